"""`build --document`: the summary report, and the Basis of Design."""

import re

import pytest
from support import STARTER, command
from support.markup import parse
from support.pdfs import page_texts
from support.small import small_basis
from support.word import body_words, parts

import pipebasis
from pipebasis.calc.display import utilisation_text
from pipebasis.cli.live.board import Board
from pipebasis.cli.live.watch import Watch
from pipebasis.cli.watching import Save

# It fails, has a waiver that has lapsed, and prints live results wherever an author can.
FAILING = """
concrete.thickness = "0 mm"
pipe.wall_thickness = { value = "7 mm", status = "hold" }
document.introduction = "The verdict is {=verdict}."
checks.flotation.remarks = "The line floats, at {=flotation}."
studies.s.vary = ["concrete.thickness=40,50 mm"]
text.scope.title = "Scope"
text.scope.before = "design-data"
text.scope.markdown = "A wall of {=pipe.wall_thickness} gives {=flotation}."
text.findings = { title = "Findings", after = "summary", markdown = "It needs concrete." }
[waivers.w]
result = "flotation/field/installation/flotation"
utilisation = 1.01
reason = "It is laid flooded"
approver = "Authority"
"""
KINDS = {"summary": "Summary report", "basis": "Basis of Design"}


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    return pipebasis.run(small_basis(tmp_path_factory.mktemp("failing"), FAILING))


def page(results, folder, document, **options):
    (path,) = pipebasis.render(results, folder, "html", document=document, **options)
    return parse(path.read_text(encoding="utf-8")).all("body")[0]


def test_no_document_replaces_another(tmp_path):
    basis, out = small_basis(tmp_path), tmp_path / "out"
    for document in ("calculation", "summary", "basis"):
        assert command("build", basis, "-o", out, "--format", "html", "--document", document).exit_code == 0
    assert sorted(path.name for path in out.iterdir()) == ["basis.html", "report.html", "summary.html"]


def test_an_unknown_document_is_refused(tmp_path, results):
    refusal = command("build", small_basis(tmp_path), "-o", tmp_path / "out", "--document", "sumary")
    assert refusal.exit_code == 2 and '"summary"' in refusal.stderr
    with pytest.raises(ValueError, match="not a document"):
        pipebasis.render(results, tmp_path / "out", document="short")
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("document", KINDS)
def test_it_says_what_it_is_and_has_no_dead_link_or_working(tmp_path, results, document):
    body = page(results, tmp_path, document)
    assert body.all("kind")[0].text.strip() == KINDS[document]
    assert body.all("running-title")[0].text.startswith(KINDS[document])
    targets = {one.attributes.get("id") for one in body.walk()}
    assert not [link for a in body.all("a") if (link := a.attributes["href"])[1:] not in targets]
    assert not (body.all("step") or body.all("details") or "How to read the working" in body.text)


def test_the_summary_report_has_the_results_and_the_author(tmp_path, results):
    text = page(results, tmp_path, "summary").text
    utilisation = utilisation_text(results.checks["flotation"].headline.utilisation)
    for words in ("✗ Fail", "Waiver lapsed", f"The line floats, at {utilisation}", "It needs concrete", "A wall of 7"):
        assert words in text


def test_the_basis_of_design_has_no_result(tmp_path, results):
    body = page(results, tmp_path, "basis", previous=small_basis(tmp_path / "old"))
    utilisation = utilisation_text(results.checks["flotation"].headline.utilisation)
    assert not re.findall(
        rf"{utilisation}|Fail|Pass\b|Utilisation|[Ww]aive|Warning|line floats|needs concrete", body.text
    )
    assert not body.all("status")
    for words in ("A wall of 7", "(see the calculation report)", "Flotation; Sinking", "Safety factor on buoyancy"):
        assert words in body.text


def test_a_factor_with_two_values_says_where_each_holds(tmp_path):
    results = pipebasis.run(STARTER.parent.with_name("starter-dnv") / "basis.toml", ["wall"])
    found = re.findall(
        r"class factor for containment, in cases?: (\w+)[^|]*\| ([\d.]+)", page(results, tmp_path, "basis").text
    )
    assert dict(found) == {"Hydrotest": "1.046", "Operation": "1.138"}  # safety classes low and medium


def test_the_basis_of_design_has_a_results_file_only_if_asked(tmp_path, results):
    assert [path.name for path in pipebasis.render(results, tmp_path, "json", document="basis")] == ["results.json"]


@pytest.mark.slow
@pytest.mark.parametrize(("document", "others"), [("summary", []), ("basis", [])])
def test_every_format_bears_its_kind(tmp_path, results, document, others):
    written = pipebasis.render(results, tmp_path, document=document)
    assert sorted(path.name for path in written) == sorted([f"{document}.html", f"{document}.pdf", *others])
    cover, *pages = page_texts((tmp_path / f"{document}.pdf").read_bytes())
    assert KINDS[document].upper().replace(" ", "") in "".join(cover.split())
    assert all(f"{KINDS[document]}: " in text for text in pages)
    word = pipebasis.render(results, tmp_path, "docx", document=document)[0].read_bytes()
    assert KINDS[document] in body_words(word) and "How to read the working" not in body_words(word)
    assert any(f"{KINDS[document]}: ".encode() in data for name, data in parts(word).items() if "header" in name)


@pytest.mark.parametrize("document", KINDS)
def test_watch_serves_and_writes_the_document(tmp_path, document):
    basis, board = small_basis(tmp_path, FAILING), Board()
    save = Save(basis, {})
    board.begin(save.is_outdated)
    Watch(basis, {}, (), None, tmp_path / "out", ["html"], document).rebuild(save, board)
    assert [path.name for path in (tmp_path / "out").iterdir()] == [f"{document}.html"]
    assert f"{KINDS[document]}: " in board.now().html
