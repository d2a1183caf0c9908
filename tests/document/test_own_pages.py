"""An own calculation in the three documents, and in every format."""

import io
import re
import zipfile

import openpyxl
import pytest
from support import own
from support.calculator import disagreements
from support.document_text import all_said
from support.firm_would_delete import faults_in, own_words_of
from support.markup import parse
from support.own_pages import results_in

import pipebasis
from pipebasis.document.checklist import checklist_note_of
from pipebasis.document.report import report_of
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree.maths_extent import LONGEST_UNBROKEN, extent
from pipebasis.document.tree.plain_text import plain, plain_maths
from pipebasis.writers.html.page import html_of
from pipebasis.writers.terminal.explanation import explanation
from pipebasis.writers.terminal.summary import summary_text
from pipebasis.writers.workbook import results_workbook

DOCUMENTS = ("calculation", "summary", "basis")
AWKWARD = "=a_b `c` $d$ #e {=pipe.outer_diameter} <b>f</b> in case op or true if g/h/i"


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return results_in(tmp_path_factory.mktemp("own"))


def report(results, document="calculation"):
    return report_of(results, {}, document=document)


def said(document, chapter=None):
    return [one.text for one in all_said(document) if chapter in (None, one.chapter)]


def chapter_of(document, title):
    return next(chapter for chapter in document.chapters if chapter.title == title)


def steps_of(chapter):
    return [step for block in chapter.blocks if isinstance(block, b.Steps) for step in block.steps]


def equations(chapter):
    lines = (f"{step.symbol.name} {' '.join(map(plain_maths, step.lines))}" for step in steps_of(chapter))
    return [" ".join(line.split()) for line in lines]


@pytest.mark.parametrize("document", DOCUMENTS)
def test_there_is_nothing_to_delete_and_no_formula_as_typed(results, document):
    made = report(results, document)
    assert [found for _, found, _ in faults_in(all_said(made), own_words_of(results.basis))] == []
    assert [text for text in said(made) if re.search(r"[<>=]=|\w \* \w|\^|\[(mm|m)\] (or|and)", text)] == []


@pytest.mark.parametrize("units", ["SI", "US"])
def test_every_substitution_works_out_and_every_link_has_a_target(tmp_path, units):
    page = parse(html_of(report(results_in(tmp_path, {"report.units": units}))))
    found = [faults for line in page.all("eq") if (faults := disagreements(line)) is not None]
    assert len(found) > 40
    assert [fault for faults in found for fault in faults] == []
    ids = [element.attributes["id"] for element in page.walk() if "id" in element.attributes]
    assert len(ids) == len(set(ids))
    assert {link.attributes["href"][1:] for link in page.all("a") if link.attributes["href"][0] == "#"} <= set(ids)


def test_the_summary_and_the_results_mark_each_own_check_and_no_other(results):
    made = report(results)
    marked = {text for text in said(made, "summary") if text.endswith(" author's own")}
    assert marked == {f"{title} author's own" for title in ("A repair clamp", "Bare", "Beyond its range")}
    assert {"A repair clamp author's own", "Beyond its range author's own"} <= set(said(made, "results"))
    assert any("11 results are from the author's own formulas." in text for text in said(made, "summary"))


@pytest.mark.parametrize("document", DOCUMENTS)
def test_the_chapter_says_whose_it_is_and_prints_nothing_empty(results, document):
    chapter = chapter_of(report(results, document), "Bare")
    prose = [plain(block.text) for block in chapter.blocks if isinstance(block, b.Prose)]
    assert chapter.tag == "Method: The author's own calculation"
    assert prose[0].startswith("The formulas, and the sources named for them, are the author's.")
    assert all(prose) and not any(text.startswith("Not covered") for text in prose)


def test_a_source_is_the_authors_word_and_uses_no_code(results):
    code = next(code for code in results.codes if code.name == "DNV-ST-F101")
    assert (code.state, code.implemented) == ("not_used", [])
    made = report(results)
    assert "Author's (DNV-ST-F101, Table 5-3)" in [
        plain(s.source) for s in steps_of(chapter_of(made, "A repair clamp"))
    ]
    assert "No built-in check uses it" in said(made, "design-data")
    origins = [one for one in all_said(made) if "Table 5-3" in one.text and one.chapter == "references"]
    assert [one.table for one in origins] == ["Where the author's formulas come from"]


def test_the_terminal_and_the_workbook_mark_them(results):
    lines = summary_text(results).splitlines()
    assert [line.split()[0] for line in lines if line.endswith("(author's own)")] == ["clamp", "bare", "short"]
    assert explanation(results["bare/a/op/loss"], results.basis, "Loss").startswith(
        "bare/a/op/loss: Loss (author's own)"
    )
    head, *rows = openpyxl.load_workbook(io.BytesIO(results_workbook(results)))["Results"].values
    assert head[-1] == "Origin"
    assert {(row[1], row[-1]) for row in rows} == {
        ("stress", None),
        *((name, "Author's own") for name in ("clamp", "bare", "short")),
    }


def test_an_authors_symbol_gives_way_to_the_pipes(results):
    assert any(line.startswith("y = ((D_own^2)/D) · y_1") for line in equations(chapter_of(report(results), "Bare")))
    assert "y = D_own^2/D · y_1" in explanation(results["bare/a/op/loss"], results.basis, "Loss")


def test_two_results_of_other_checks_never_share_a_symbol(tmp_path):
    criteria = {"sum": {"demand": "checks.s.hoop.utilisation + checks.s.combined.utilisation", "capacity": 2}}
    found = own.run(tmp_path, {"criteria": criteria}, {"checks.s": {"method": "stress.asme-b31"}})
    texts = [
        line for document in ("calculation", "basis") for line in equations(chapter_of(report(found, document), "C"))
    ]
    texts += explanation(found["c/a/op/sum"], found.basis, "Sum").splitlines()
    sums = [match for text in texts if (match := re.match(r"\s*S_d = (\S+) \+ (\S+)", text))]
    assert len(sums) == 3 and all(match[1] != match[2] for match in sums)


def test_what_has_no_title_reads_well(results):
    chapter = chapter_of(report(results), "Bare")
    labels = {step.symbol.name: step.label for step in steps_of(chapter)}
    assert labels["y"] == labels["y_1"] == labels["λ_1"] == "Intermediate value"
    assert labels["total\u00a0wall\u00a0loss"] == "Total wall loss"


def test_no_heading_is_inferred_from_an_authors_titles(tmp_path):
    steps = {f"w_{n}": {"title": "Submerged weight", "formula": f"{n} [kN/m] + w_{n - 1}"} for n in range(1, 9)}
    steps["w_0"] = {"title": "Weight of a clamp", "formula": "1 [kN/m]"}
    steps |= {"R": {"title": "Allowable, of a sling", "formula": "2 * Q"}, "Q": "90 [kN/m]"}
    found = own.run(tmp_path, {"steps": steps, "criteria": {"lift": {"demand": "w_8", "capacity": "R"}}})
    blocks = chapter_of(report(found), "C").blocks
    assert [plain(one.text) for one in blocks if getattr(one, "role", "") == "lead small"] == ["Demand", "Capacity"]


def test_conditions_are_put_in_words(results):
    assert results["short/a/op/either"].message == (
        "The author's calculation holds only where “Class of the repair” is “high”, or “d / D” is under 0.01, or "
        "“Relative depth” is under 0.5."
    )
    assert results["short/a/op/never"].message == "The author applies it only where “Depth of the patch” is over 20 mm."


def test_the_basis_states_the_formulas_and_no_result(results):
    stated = equations(chapter_of(report(results, "basis"), "A repair clamp"))
    for line in (
        "n = 2 · ⌊(L/pitch)⌋",
        "f_1 = loss, interpolated at T = T_d",
        "γ = {1.5 if “Class of the repair” is “high” and “The ends are sealed” holds; 1.3 if x > 0.1; 1.1 otherwise}",
        "where 0 < depth < 100 m",
        "R_d = n · A · f",
    ):
        assert line in stated
    assert all(line.count(" = ") <= 2 for line in stated) and not re.search(r"\d kN|MPa", " ".join(stated))


def test_a_formula_that_no_working_shows_is_stated(results):
    assert "q = (1/(x − x))" in equations(chapter_of(report(results), "Beyond its range"))


def test_a_step_is_stated_after_those_that_it_uses(tmp_path):
    found = own.run(tmp_path, {"steps": {"c": "b + 1", "z": "2", "b": "a + 1", "a": "1"}})
    assert [step.symbol.name for step in steps_of(chapter_of(report(found, "basis"), "C"))][:4] == ["a", "b", "c", "z"]


def test_a_step_that_another_check_draws_on_is_printed_once(tmp_path):
    later = own.settings_of({"criteria": {"next": {"demand": "checks.c.limit.demand", "capacity": 9}}}, "later")
    check = {"steps": {"y": "sqrt(pipe.outer_diameter / pipe.wall_thickness)"}}
    found = own.run(tmp_path, check | {"criteria": {"limit": {"demand": "y", "capacity": 9}}}, later)
    assert sum("√" in line for chapter in report(found).chapters for line in equations(chapter)) == 1


def test_a_long_formula_wraps(tmp_path):
    series = " + ".join(f"0.123 * x_long^{n}" for n in range(1, 16))
    found = own.run(tmp_path, {"inputs": {"x_long": 0.5}, "steps": {"y": f"2 * sqrt(({series}) / (1 + {series}))"}})
    lines = [line for step in steps_of(chapter_of(report(found), "C")) for line in step.lines]
    assert max(extent(line).width for line in lines) > 4 * LONGEST_UNBROKEN
    assert max(extent(line).unbreakable for line in lines) < LONGEST_UNBROKEN


def test_a_formula_on_hold_or_set_for_the_run_is_named_and_not_quoted(tmp_path):
    formula = {"value": "pipe.outer_diameter * 2", "status": "hold"}
    found = own.run(tmp_path, {"steps": {"y": {"title": "Twice", "formula": formula}}})
    made = report(found)
    assert any("Formula (C: Twice)" in text for text in said(made, "summary"))
    assert not any("outer_diameter" in one.text for one in all_said(made) if not one.is_key)


@pytest.fixture(scope="module")
def awkward(tmp_path_factory):
    check = {name: f"{AWKWARD} {name}" for name in ("title", "purpose", "leaves_out", "source")}
    check["inputs"] = {"x": {"value": 2, "title": f"{AWKWARD} input"}}
    check["steps"] = {"y": {"title": f"{AWKWARD} step", "formula": "floor(x) + asin(1/x)"}}
    check["criteria"] = {
        "a": {"title": f"{AWKWARD} criterion", "demand": "y", "capacity": 9},
        **{name: {"demand": "y", "capacity": 9, "valid": f"{name} < 1"} for name in "xy"},
    }
    later = own.settings_of({"criteria": {"next": {"demand": "checks.c.a.utilisation", "capacity": 1}}}, "later")
    return own.run(tmp_path_factory.mktemp("awkward"), check, later)


def test_the_authors_text_stays_as_typed(awkward):
    texts = [text for document in DOCUMENTS for text in said(report(awkward, document))]
    texts += [*said(checklist_note_of(awkward)), explanation(awkward["later/a/op/next"], awkward.basis, "Next")]
    whole = " ".join(" ".join(texts).split())
    assert whole.count(AWKWARD) == whole.count("$d$") > 40
    assert "<b>f" not in html_of(report(awkward))


@pytest.mark.slow
@pytest.mark.parametrize("document", ["calculation", "basis"])
def test_the_pdf_and_word_have_the_text_and_the_glyphs(awkward, tmp_path, document):
    """A PDF is refused if a font lacks a letter."""
    written = {path.suffix: path for path in pipebasis.render(awkward, tmp_path, ["pdf", "docx"], document=document)}
    assert written[".pdf"].read_bytes().startswith(b"%PDF")
    xml = zipfile.ZipFile(written[".docx"]).read("word/document.xml").decode()
    assert '<m:begChr m:val="⌊"/>' in xml and ">asin<" in xml
    assert AWKWARD.replace("<", "&lt;").replace(">", "&gt;") in xml
