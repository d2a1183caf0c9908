"""The chapter of design data, read back from its HTML."""

import math
from dataclasses import replace

import pytest
from support import BASES, N05A, STARTER, overlay
from support.markup import parse

import pipebasis
from pipebasis.basis.model import PAPERWORK
from pipebasis.document import anchors
from pipebasis.document.chapters import design_data
from pipebasis.document.figures.outlines import cross_sections
from pipebasis.document.figures.rose_data import roses_of
from pipebasis.document.figures.roses import roses_drawing
from pipebasis.document.front_matter import title_block_of
from pipebasis.document.input_cells import leaves_table, value_in_words
from pipebasis.document.tables import decimals_aligned, num
from pipebasis.document.tree.blocks import Chapter, Table
from pipebasis.document.tree.document import Document
from pipebasis.document.tree.plain_text import plain
from pipebasis.writers.html.text import text_html

REV_B = BASES / "n05a" / "rev-b.toml"
EXAMPLES = sorted(BASES.glob("*/*.toml"))


def tables_of(basis, unused=()):
    chapter = Chapter("3", "Design data", "design-data")
    design_data.design_data_chapter(basis, chapter, unused, lambda _: None)
    return [block for block in chapter.blocks if isinstance(block, Table)]


def titled(basis, title, unused=()):
    return next(table for table in tables_of(basis, unused) if table.caption.title.startswith(title))


def lines(table):
    return [[plain(cell.content).replace("\u00a0", " ") for cell in row.cells] for row in table.rows]


def line(table, label):
    return next(cells[1:] for cells in lines(table) if cells[0].startswith(label))


def head(table):
    return [plain(cell.content) for cell in table.head]


def many_sections(folder, count):
    sections = "".join(
        f'[sections.s_{n}]\ntitle = "Leg {n}"\nfrom = "{n} km"\nto = "{n + 1} km"\nmetocean = "platform"\n'
        f'cover = {{ value = "1 m", status = "hold", note = "By the trencher" }}\n'
        + f'pipe.wall_thickness = "{20 + n} mm"\n'
        * (n % 2)
        for n in range(count)
    )
    return pipebasis.load(overlay(folder, f'remove = ["sections", "checks"]\n{sections}', N05A))


def assert_nothing_is_lost(basis):
    tables = tables_of(basis)
    texts = [text for t in tables for text in (t.note, *(cell.content for row in t.rows for cell in row.cells))]
    page = parse("".join(map(text_html, texts)))
    ids = [*(element.attributes.get("id") for element in page.walk()), *(table.anchor for table in tables)]
    inputs = [given for key, given in basis.inputs.items() if key.partition(".")[0] not in (*PAPERWORK, "waivers")]
    assert sorted(filter(None, ids)) == sorted(anchors.given(given.key) for given in inputs)
    assert {key for t in tables for row in t.rows for key in row.about.split()} == {given.key for given in inputs}
    words = " ".join(map(plain, texts))
    inputs = [given for given in inputs if ".examples." not in given.key]  # their check's chapter gives their sources
    assert [given.key for given in inputs if given.note.rstrip(".") not in words or given.source not in words] == []
    assert all(sum(cell.span for cell in row.cells) == len(t.widths) for t in tables for row in t.rows)


@pytest.mark.parametrize("path", EXAMPLES, ids=lambda path: f"{path.parent.name}/{path.name}")
def test_every_input_has_one_anchor_a_row_to_bar_and_its_remarks(path):
    assert_nothing_is_lost(pipebasis.load(path))


@pytest.mark.parametrize("count", [1, 6, 7, 40])
def test_that_holds_for_any_number_of_sections(tmp_path, count):
    assert_nothing_is_lost(many_sections(tmp_path, count))


def test_sections_stand_side_by_side_with_what_they_take_from_the_line():
    table = titled(pipebasis.load(REV_B), "Sections", unused={"sections.tie_in.min_depth"})
    assert head(table)[2:] == ["Platform", "Midline", "Tie-in"]
    assert line(table, "Minimum depth") == ["m", "25.3", "17.5 assumed (a)", "9.8 not used"]
    assert line(table, "Backfill") == ["", "Rock dump", "Backfill", "Backfill"]
    assert line(table, "Concrete thickness") == ["mm", "[40]", "85 (c)", "85 (c)"]
    assert plain(table.note).count("Even slope between the two ends") == 1


def test_a_section_of_another_grade_is_not_shown_with_the_strength_of_the_line():
    own = {"sections.platform.material.grade": "X65", "sections.midline.material.yield_strength": "370 MPa"}
    table = titled(pipebasis.load(N05A, own), "Sections")
    assert next(cells[2:] for cells in lines(table) if "370 set" in cells) == ["–", "370 set", "[360]"]


def test_many_sections_have_a_row_each_and_one_note(tmp_path):
    first, own = (table for table in tables_of(many_sections(tmp_path, 8)) if "Sections" in table.caption.title)
    assert lines(first)[1][:5] == ["Leg 1", "1", "2", "Platform", "1 † (a)"]
    assert plain(first.note) == "† hold. (a) By the trencher."
    assert [cells[:2] for cells in lines(own)] == [[f"Leg {n}", f"{20 + n}"] for n in (1, 3, 5, 7)]


def test_a_line_is_traced_to_its_file(tmp_path):
    path = overlay(tmp_path, '[pipe]\nwall_thickness = "0.75 in"\n', STARTER)
    number = path.read_text().splitlines().index('wall_thickness = "0.75 in"') + 1
    cells = next(cells for cells in lines(titled(pipebasis.load(path), "Pipe")) if "19.05" in "".join(cells))
    at = next(n for n, cell in enumerate(cells) if "19.05" in cell)
    assert cells[at : at + 2] == ["19.05 mm (0.75 in)", f"2:{number}"]


def test_a_row_is_barred_if_any_of_its_values_changed():
    basis = pipebasis.load(REV_B)
    revised = Document("report", title_block_of(basis), revised=frozenset({"sections.tie_in.cover"})).revised
    barred = [plain(row.cells[0].content) for table in tables_of(basis) for row in table.rows if row.about in revised]
    assert barred == ["Cover H_c"]


def test_a_case_shows_what_its_phase_implies(tmp_path):
    text = 'remove = ["checks", "cases"]\n' + "".join(
        f'[cases.in_{phase}]\nphase = "{phase}"\n' for phase in ("installation", "test", "operation")
    )
    table = titled(pipebasis.load(overlay(tmp_path, text, N05A)), "Load cases")
    assert line(table, "Contents") == ["empty", "seawater", "product"]
    assert line(table, "Pressure") == ["none", "test, 144.5 barg", "design, 111.1 barg"]
    assert line(table, "Temperature") == ["as laid, 5 °C", "as laid, 5 °C", "hot and cold, 50 °C and −20 °C"]
    assert line(table, "Corrosion") == ["none", "none", "new and corroded"]
    assert line(table, "Marine growth") == ["none", "none", "clean and fouled"]


def test_a_case_gives_no_one_pressure_where_a_section_has_its_own():
    basis = pipebasis.load(N05A, {"sections.platform.process.design_pressure": "130 barg"})
    assert line(titled(basis, "Load cases"), "Pressure")[3] == "design, by section"


def test_metocean_is_set_by_direction_as_in_the_n05a_document():
    """Tables 3-7 and 3-8 of Enersea's Basis of Design."""
    basis = pipebasis.load(N05A)
    waves, currents = titled(basis, "Extreme waves"), titled(basis, "Extreme currents")
    assert "come from" in waves.caption.title and "flow towards" in currents.caption.title
    assert head(waves)[2:] == head(currents)[2:] == ["N", "NE", "E", "SE", "S", "SW", "W", "NW"]
    assert lines(waves)[6][2:] == ["8.1", "5.9", "4.0", "3.1", "3.7", "4.9", "7.2", "9.9"]
    assert lines(currents)[3] == ["100", "26", "0.46", "1.21", "1.27", "0.91", "0.55", "1.00", "1.27", "0.76"]


def with_waves(folder, rows):
    columns = '["return_period [yr]", "from", "Hs [m]", "Tp [s]"]'
    return pipebasis.load(
        overlay(folder, f"[metocean.platform]\nwaves = {{ columns = {columns}, rows = {rows} }}", N05A)
    )


def test_bearings_go_clockwise_with_omni_last_and_a_gap_stays_a_gap(tmp_path):
    rows = [[1, "omni", 5, 9], [1, "240 deg", 4, 9], [1, "0 deg", 3, 9], [100, "120 deg", 7, 11]]
    table = titled(with_waves(tmp_path, rows), "Extreme waves")
    assert head(table)[2:] == ["0°", "120°", "240°", "Omni"]
    assert [cells[2:] for cells in lines(table)[::2]] == [["3", "–", "4", "5"], ["–", "7", "–", "–"]]


@pytest.mark.parametrize(
    "rows", [[[1, "omni", 5, 9], [100, "omni", 8, 11]], [[1, "N", 5, 9], [1, "N", 5, 12], [1, "S", 4, 9]]]
)
def test_an_omni_sea_or_two_periods_for_one_direction_is_listed_whole_and_has_no_rose(tmp_path, rows):
    basis = with_waves(tmp_path, rows)
    assert lines(titled(basis, "Extreme waves")) == [[str(cell) for cell in row] for row in rows]
    assert [rose.unit for rose in roses_of(basis) if rose.site == "Platform"] == ["m/s"]


def test_roses_have_the_waves_and_the_current_nearest_the_seabed():
    basis = pipebasis.load(N05A)
    waves, current, *_ = roses = list(roses_of(basis))
    century = max(waves.outlines)
    assert waves.outlines[century][math.radians(315)] == 9.9
    assert current.outlines[century][math.radians(90)] == 0.96
    svg = roses_drawing([replace(roses[0], site="$x$ <b>")], basis.display).svg
    assert "$x$ &lt;b&gt;" in svg and "100 yr" in svg and "stroke-dasharray" in svg


def test_pipes_that_differ_only_in_thicknesses_share_a_drawing():
    own = {"sections.platform.concrete.thickness": "0 mm", "sections.midline.pipe.wall_thickness": "25.4 mm"}
    basis = pipebasis.load(REV_B, own)
    (one,) = cross_sections(basis)
    assert [ring.label for ring in one.rings(basis)][:3] == [
        "Steel, 508 mm × 20.62 or 25.4 mm",
        "Coating, 3 mm",
        "Concrete, 0 or 85 mm",
    ]
    assert len(cross_sections(pipebasis.load(REV_B, {"sections.midline.pipe.outer_diameter": "610 mm"}))) == 2


def test_names_and_methods_are_printed_by_title():
    basis = pipebasis.load(N05A, {"cases.hydrotest.title": "System test", "soils.rock_dump.title": "Rock berm"})
    keys = ("checks.wall.cases", "checks.wall.method", "sections.platform.backfill")
    assert [value_in_words(basis.inputs[key], basis.display, basis) for key in keys] == [
        "Laid empty; System test; Corroded in operation",
        pipebasis.run(basis, ["wall"]).checks["wall"].title,
        "Rock berm",
    ]


def test_factors_go_two_to_a_row_and_keep_their_anchors():
    basis = pipebasis.load(N05A)
    options = basis.checks["wall"]
    factors = [term for name, term in options if name.endswith("factor") and term][:7]
    leaves = [(f"in{n}", leaf) for n, leaf in enumerate([basis.pipe.wall_thickness, *factors])]
    table = leaves_table(None, leaves, basis.display, basis)
    inside = parse("".join(text_html(cell.content) for row in table.rows for cell in row.cells))
    ids = {row.anchor for row in table.rows} | {element.attributes.get("id") for element in inside.walk()}
    assert len(table.rows) == 6 and ids - {None, ""} == {anchor for anchor, _ in leaves}
    assert lines(table)[0][-1] == "pipe.wall_thickness hold"


def test_a_rounded_number_gains_no_false_figure():
    cells = decimals_aligned([num(text) for text in ("17.39", "8.53", "6.562", "5")])
    assert [cell.content for cell in cells] == ["17.39", "8.530", "6.562", "5.000"]
