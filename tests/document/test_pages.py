"""What a reader of the pages must not be misled by, or be left to guess."""

import math
import re

import pytest
from lxml import etree
from support import BASES, run
from support.markup import parse
from support.pages import print_html
from support.small import small_basis
from support.word import opened

import pipebasis
from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Chart, Series
from pipebasis.document.figures.charts import chart_drawing
from pipebasis.document.figures.rose_data import Rose
from pipebasis.document.figures.roses import roses_drawing
from pipebasis.document.report import report_of
from pipebasis.document.tables import row, table_of
from pipebasis.document.tree.blocks import Figure, Heading, Table
from pipebasis.writers.table_breaks import rows_held

DNV = BASES / "starter-dnv" / "basis.toml"


def words(results):
    return parse(print_html(results)).all("body")[0].text


def texts_of(drawing):
    return {one.text: one for one in etree.fromstring(drawing.svg).iter("{*}text")}


@pytest.fixture(scope="module")
def small(tmp_path_factory):
    return pipebasis.run(small_basis(tmp_path_factory.mktemp("small")))


@pytest.fixture(scope="module")
def wall():
    return words(run("wall", {"process.reference_elevation": "pipe"}, DNV))


def test_a_legend_names_only_what_is_drawn(small):
    series = (
        Series("Rising", (0, 1), (0, 1)),
        Series("Short", (0, 1), (1, 0)),
        Series("Absent", (0, 1), (math.nan,) * 2),
    )
    drawing = chart_drawing(Chart("", Axis("x", k.NUMBER), Axis("y", k.NUMBER), series), small.basis.display)
    texts = texts_of(drawing)
    assert {"Rising", "Short"} <= texts.keys() and "Absent" not in texts


def test_a_rose_turns_clockwise_from_north_and_its_scale_is_clear_of_it(small):
    sizes = {n * math.pi / 4: 12.0 if n == 2 else 4.0 for n in range(8)}
    drawing = roses_drawing([Rose(site="Site", title="Waves", unit="m", outlines={1.0: sizes})], small.basis.display)
    texts = texts_of(drawing)
    marks = [(float(x), float(y)) for x, y in re.findall(r"M([\d.]+) ([\d.]+)m", drawing.svg)][-9:-1]  # and the key's
    east = float(texts["E"].get("x")), float(texts["E"].get("y"))
    assert float(texts["N"].get("y")) < east[1] and float(texts["N"].get("x")) < east[0]
    assert math.dist(marks[2], east) < 8  # points; the letter stands just outside the rim
    assert {"8", "12 m"} <= texts.keys() and "4" not in texts


def test_a_choice_behind_a_step_gives_its_answer(wall):
    assert "supplementary requirement U: no]" in wall and "supplementary requirement U]" not in wall


def test_a_pressure_stated_at_the_pipe_says_so(wall):
    assert "at the pipe" in wall[wall.index("Pipe, coatings and process") : wall.index("Sections of the route")]


def test_a_tabulated_value_that_no_standard_owns_has_an_origin():
    assert re.search(r"Drag coefficient \|[^|]*\| 0\.7 \| See the references", words(run("stability")))


def test_a_silent_section_is_not_shown_as_a_no():
    assert re.search(r"Waves shoaled[ |]+default \| no", words(run("vertical_stability")))


def test_the_reason_for_an_unfinished_result_says_where():
    text = words(run("wall", {"pipe.wall_thickness": "40 mm"}, DNV))
    assert re.search(r"▲ Diameter to thickness ratio[^▲]*\(Field; Installation", text)


def test_rows_stay_with_the_label_above_them():
    rows = [row(str(n) if n % 6 == 0 else "", "value") for n in range(18)]
    held = rows_held(table_of(None, ("Return period", "Value"), rows))
    assert [n for n, one in enumerate(held) if not one] == [5, 11, 17]


def test_a_dozen_brief_rows_stay_on_one_page_but_wordy_ones_need_not():
    brief, wordy = (table_of(None, ("Case", "Value"), [row("Label", text)] * 12) for text in ("1", "word " * 40))
    assert all(rows_held(brief)[:-1]) and not all(rows_held(wordy)[:-1])


def test_a_chapter_that_runs_on_has_room_above_it_in_word(small, tmp_path):
    (path,) = pipebasis.render(small, tmp_path, "docx")
    headings = {p.text.split("\t")[-1]: p for p in opened(path.read_bytes()).paragraphs if p.style.name == "Heading 1"}
    follows = headings["Design data"]
    assert follows.paragraph_format.space_before.pt > 24 and follows.style.paragraph_format.keep_with_next
    assert headings["Summary"].paragraph_format.space_before is None


def captions(chapter):
    return [one.caption.title for one in chapter.blocks if isinstance(one, Table | Figure) and one.caption]


def test_the_summary_report_lists_situations_only_where_one_does_not_pass(small, tmp_path):
    thin = 'concrete.thickness = "0 mm"\npipe.wall_thickness = "7 mm"'
    passing, failing = (
        report_of(results, {}, document="summary").chapters
        for results in (small, pipebasis.run(small_basis(tmp_path, thin)))
    )
    assert captions(passing[-2]) == [f"The governing result of each criterion: {passing[-2].title}"]
    assert "Every section in every case" in captions(failing[-2])
    headings = {one.title for chapter in passing for one in chapter.blocks if isinstance(one, Heading)}
    assert {"Pipe and process", "Route", "Load cases", "This calculation"} <= headings
    assert not headings & {"Soils", "Options of the checks", "Origin of the formulas"}


def test_the_basis_of_design_opens_with_its_data(small):
    titles = [chapter.title for chapter in report_of(small, {}, document="basis").chapters]
    assert titles[0] == "Design data" and titles[-2:] == ["Open items", "References"]
