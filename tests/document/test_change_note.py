import re

import pytest
from support import STARTER
from support.markup import chapters, text_of
from support.small import small_basis

import pipebasis
from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Bars, Rule
from pipebasis.document.change_chart import before_and_after
from pipebasis.document.change_note import change_note_of
from pipebasis.document.chapters.comments import comments_of
from pipebasis.document.figures.bars import bars_drawing
from pipebasis.document.tree.blocks import Banner, Prose, Table
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.wording.diff_titles import DiffTitles
from pipebasis.writers.html.page import html_of
from pipebasis.writers.terminal.diff import diff_text

# With no concrete, the empty pipe weighs 110 kg/m and displaces 88: it needs a factor below 1.26 to pass.
BARE = '[concrete]\nthickness = "0 mm"\n'
TWO_CASES = '[checks.flotation]\ncases = ["installation", "hydrotest"]\n'
FAILING = BARE + TWO_CASES + "safety_factor = 1.5\n"
WAIVER = '[waivers.calm_days]\nresult = "flotation/field/installation/flotation"\nutilisation = 1.3\n'
WAIVER += 'reason = "Short"\napprover = "TA"\n'


@pytest.fixture
def compared(tmp_path):
    def diff(old, new):
        return pipebasis.diff(small_basis(tmp_path / "a", old), small_basis(tmp_path / "b", new))

    return diff


def blocks(diff, kind):
    return [block for block in change_note_of(diff).chapters[0].blocks if isinstance(block, kind)]


def opening(diff):
    """The banner's sentence, and the paragraphs under it."""
    leads = ("What changed.", "What that did.", "To be weighed.")
    texts = (plain(block.text) for block in blocks(diff, Prose))
    return plain(blocks(diff, Banner)[0].lines[0]), " ".join(text for text in texts if text.startswith(leads))


def test_nothing_changed_still_gives_the_verdict(compared):
    assert opening(compared(FAILING, FAILING)) == (
        "The two are the same, in every input and result. The verdict is still fail.",
        "",
    )


def test_paperwork_is_called_so_and_causes_nothing(compared):
    words = '[document]\nclient = "Operator"\n[codes]\nNEN-3656 = "{}"\n[checks.flotation]\nremarks = "{}"\n'
    diff = compared(words.format(2012, "Calm."), words.format(2015, "Rough."))
    headline, text = opening(diff)
    assert headline == "Only the document changes, and no design input or result. The verdict is still pass."
    assert "edition changes: NEN-3656 from 2012 to 2015." in text and "No result moves." in text
    assert not any(change.may_move_results for change in diff.inputs)


def test_a_worse_verdict_names_the_result_and_its_cause(compared):
    headline, text = opening(compared(TWO_CASES + "safety_factor = 1.5\n", FAILING))
    assert headline == "The verdict goes from pass to fail."
    assert "Concrete thickness goes from 60 mm to 0 mm." in text
    assert re.search(r"1 result that passed no longer does: .*Field; Installation.*“Concrete thickness”", text)


@pytest.mark.parametrize(
    "new",
    [
        FAILING.replace('"installation", ', ""),
        'remove = ["cases.installation"]\n' + FAILING.replace('"installation", ', ""),
    ],
)
def test_a_failure_that_vanishes_is_not_called_mended(compared, new):
    headline, text = opening(compared(FAILING, new))
    assert headline == "The verdict goes from fail to pass, but 1 result that did not pass is no longer checked."
    assert "is not mended, but no longer checked" in text and "now does" not in text


def test_an_eased_factor_qualifies_the_pass(compared):
    headline, text = opening(compared(FAILING, FAILING.replace("1.5", "1.05")))
    assert headline == "The verdict goes from fail to pass, but 1 factor or limit is eased."
    assert re.search(r"Eased, .* from 1.5 to 1.05\.", text)


def test_a_waiver_mends_nothing(compared):
    headline, text = opening(compared(FAILING, FAILING + WAIVER))
    assert headline == "The verdict goes from fail to pass, but 1 waiver is in force."
    assert "1 result still does not pass" in text and "The new waiver “Calm days” accepts “" in text


def test_hundreds_of_changes_take_a_few_sentences(compared):
    data = "[data.record]\n" + "".join(f"item_{n} = {{0}}{n}\n" for n in range(300))
    _, text = opening(compared(data.format(1), data.format(2)))
    assert "295 more inputs change" in text and len(text) < 600


@pytest.fixture(scope="module")
def other_method():
    old = pipebasis.load(STARTER, {"checks.stability.title": "Stability"})
    settings = {"checks.stability.title": "Stability", "checks.stability.method": "stability.f109-absolute"}
    settings["checks.stability.climate"] = "north sea winter"
    settings["soils.seabed.submerged_unit_weight"] = "10 kN/m3"
    new = pipebasis.load(STARTER, settings | {"concrete.thickness": "80 mm", "sections.field.safety_class": "medium"})
    return pipebasis.diff(*(pipebasis.run(basis, only=["stability"]) for basis in (old, new)))


def test_each_method_keeps_its_own_results(other_method):
    old, new = (side.results.checks["stability"].method.title for side in (other_method.old, other_method.new))
    chart = before_and_after(DiffTitles(other_method))
    assert chart.names == [f"Stability ({old})", f"Stability ({new})"]
    assert [[value == value for value in values] for values in chart.series.values()] == [[True, False], [False, True]]
    results = blocks(other_method, Table)[1]
    for row in results.rows:
        if row.role == "group":
            heading = plain(row.cells[0].content)
        else:
            was, now = (plain(cell.content) != "–" for cell in row.cells[1:3])
            assert (old in heading, new in heading) == (was, now)
    assert f"old: {old}" in diff_text(other_method) and f"new: {new}" in diff_text(other_method)
    assert "1 check is made by another method" in opening(other_method)[0]


def test_names_and_keys_stay_in_the_trace_column(compared):
    parts = '[cases.wet_lay]\nphase = "installation"\ncontent = "seawater"\n'
    parts += '[studies.thin_wall]\nvary = ["pipe.wall_thickness=12..15 mm:2"]\n'
    diff = compared(FAILING, FAILING.replace('"hydrotest"', '"wet_lay"') + WAIVER + parts)
    cells = [cell for table in blocks(diff, Table) for row in table.rows for cell in row.cells if cell.role != "key"]
    text = " ".join([*opening(diff), *(plain(cell.content) for cell in cells)])
    assert "Wet lay" in text and not re.findall(r"\w+_\w+|[a-z]+[./][a-z]+|=", text)


def test_the_limit_line_crosses_no_label():
    values = [n / 20 for n in range(12, 24)]
    bars = Bars("", Axis("", k.NUMBER), ["a"] * len(values), {"A": values}, rules=(Rule("Limit", "x", 1.0),))
    svg = bars_drawing(bars).svg
    limit = float(re.search(r'x="([0-9.]+)"[^>]*>Limit<', svg)[1])
    labels = re.findall(r'text-anchor: (start|end)[^>]* x="([0-9.]+)"[^>]*>\d\.\d{3}<', svg)
    width = 17  # points: five figures of Source Sans at 7.5
    assert len(labels) == len(values)
    assert not [x for anchor, x in labels if 0 < (limit - float(x)) * (1 if anchor == "start" else -1) < width]


def test_a_comment_keeps_its_lines_and_the_hash_ignores_them(tmp_path):
    def basis(comment):
        (tmp_path / "c.csv").write_bytes(f'number,comment,reply\n1,"{comment}",Done\n'.encode())
        return pipebasis.load(small_basis(tmp_path, '[document]\ncomments = { file = "c.csv" }'))

    broken, flat = basis("Two points:\r\na) wall\r\nb) cover"), basis("Two points: a) wall b) cover")
    assert comments_of(broken)[0]["comment"] == "Two points:\na) wall\nb) cover"
    assert broken.input_hash == flat.input_hash
    pipebasis.render(pipebasis.run(broken), tmp_path, ["html"])
    assert "Two points:<br>a) wall<br>" in chapters((tmp_path / "report.html").read_text(encoding="utf-8"))["comments"]


def test_a_long_preamble_is_cut_at_a_word(tmp_path):
    (tmp_path / "d.csv").write_text("Soundings " * 50 + "\nKP [km],depth [m]\n0,60\n5,70\n")
    basis = pipebasis.load(small_basis(tmp_path, '[route]\ndepth = { file = "d.csv" }'))
    assert basis.route.depth.value.provenance.notes[0].endswith("Soundings Soundings…”.")


def test_a_title_stays_text(compared):
    note = html_of(change_note_of(compared("", BARE + '[sections.field]\ntitle = "<b>A</b>"')), screen=False)
    assert "<b>A</b>" not in note and "&lt;b&gt;A" in note and "Flotation" in text_of(note)
