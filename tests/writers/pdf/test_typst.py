"""The Typst PDF of the examples: its pages, links, tags and archive form."""

import re
import shutil
import subprocess
from dataclasses import replace
from functools import cache

import pypdfium2
import pytest
from support import EXAMPLES, N05A, example_report, run
from support.pages import report
from support.pdfs import outside_the_margins, page_texts, reader, squeezed
from support.small import members, small_basis

import pipebasis
from pipebasis.document.tree.blocks import Steps
from pipebasis.writers.pdf import pdf_of

pytestmark = pytest.mark.slow


@cache
def wall_report():
    return report(run("wall"))


@cache
def wall_pdf():
    return pdf_of(wall_report())


@pytest.mark.parametrize("name", EXAMPLES)
def test_nothing_runs_off_a_page_of_any_example(name):
    document = example_report(name)
    blocks = (block for chapter in document.chapters for block in chapter.blocks if isinstance(block, Steps))
    numbers = [f"({step.number})" for block in blocks for step in block.steps]
    for paper in ("A4", "Letter"):
        data = pdf_of(replace(document, look=replace(document.look, paper=paper)))
        assert outside_the_margins(data) == [], paper
        text = squeezed(data)
        assert [number for number in numbers if number not in text] == [], paper


@pytest.mark.parametrize("result", ["113.9 bar", "69.56 bar", "1404 kN·m", "0.061"])
def test_a_search_finds_a_result(result):
    with pypdfium2.PdfDocument(wall_pdf()) as document:
        pages = [page.get_textpage() for page in document]
        working = [page for page in pages if "Allowable external pressure" in page.get_text_range()]
        assert any(page.search(result).get_next() for page in pages[pages.index(working[0]) :][:2])


def links_of(data):
    """The text of each link within the document, and that of the line or two to which it leads."""
    file = reader(data)
    with pypdfium2.PdfDocument(data) as document:
        texts = [page.get_textpage() for page in document]
        for number, page in enumerate(file.pages):
            for link in (annotation.get_object() for annotation in page.get("/Annots", ())):
                place = link["/Dest"].get_object()
                if isinstance(place, str):
                    continue  # a heading
                top, there = float(place[3]), texts[file.get_page_number(place[0].get_object())]
                label = texts[number].get_text_bounded(*map(float, link["/Rect"]))
                yield " ".join(label.split()), " ".join(there.get_text_bounded(0, top - 34, 600, top).split())


def test_a_number_links_to_its_origin():
    links = list(links_of(wall_pdf()))
    for number, origin in (("508 mm", "Outer diameter"), ("207 GPa", "Young's modulus"), ("491.9 mm", "Mean diameter")):
        leads_to = [there for label, there in links if number in label]
        assert len(leads_to) >= 1 and all(origin in there for there in leads_to), number
    assert len(links) > 200


def tags_of(element):
    element = element.get_object()
    if isinstance(element, list):
        for child in element:
            yield from tags_of(child)
    elif isinstance(element, dict):
        yield element
        yield from tags_of(element["/K"]) if "/K" in element else ()


def test_the_tags_give_headings_tables_and_the_words_of_equations_and_figures():
    tags = list(tags_of(reader(wall_pdf()).root_object["/StructTreeRoot"]))
    assert {"/H1", "/H2", "/P", "/Table", "/TH", "/TD", "/Formula", "/Figure", "/Link"} <= {t.get("/S") for t in tags}
    assert all(tag.get("/Alt") for tag in tags if tag.get("/S") in ("/Formula", "/Figure"))
    assert "= D − t_min = 508 mm − 16.11 mm = 491.9 mm" in [tag.get("/Alt") for tag in tags]


def test_the_date_is_the_revisions():
    facts = reader(wall_pdf()).metadata
    assert str(facts.creation_date.date()) == str(pipebasis.load(N05A).document.revisions[-1].date.value)
    assert facts.title.startswith("N05A-EXAMPLE-001 rev. A: ")


@pytest.fixture(scope="module")
def package(tmp_path_factory):
    folder = tmp_path_factory.mktemp("package")
    old = small_basis(folder / "a")
    new = small_basis(folder / "b", 'concrete.thickness = "75 mm"', revisions="AB")
    found = members(pipebasis.issue(new, folder / "b.zip", old, draft=True))
    return {name: data for name, data in found.items() if name.endswith(".pdf")}


def test_every_page_of_a_draft_package_is_marked(package):
    assert sorted(package) == ["changes.pdf", "report.pdf", "transmittal.pdf"]
    for data in package.values():
        assert reader(data).metadata.creator.startswith("Typst")
        assert all(text.count("DRAFT") == 2 for text in page_texts(data))
    assert "DRAFT" not in squeezed(wall_pdf())


def test_a_revision_bar_stands_in_the_margin_beside_what_changed(package):
    beside = []
    with pypdfium2.PdfDocument(package["report.pdf"]) as document:
        for page in document:
            boxes = (shape.get_bounds() for shape in page.get_objects([pypdfium2.raw.FPDF_PAGEOBJ_PATH]))
            text = page.get_textpage()
            beside += [text.get_text_bounded(0, low, 600, high) for _, low, right, high in boxes if right < 60]
    assert any(re.match(r"Concrete thickness.*75 mm", row, re.DOTALL) for row in beside)
    assert not any("Outer diameter" in row for row in beside)


@pytest.mark.skipif(not shutil.which("verapdf"), reason="needs verapdf on the PATH")
def test_verapdf_finds_them_to_be_pdf_a(package, tmp_path):
    validator, files = shutil.which("verapdf"), package | {"wall.pdf": wall_pdf()}
    for name, data in files.items():
        (tmp_path / name).write_bytes(data)
    ran = subprocess.run([validator, "-f", "2a", "--format", "text", *files], cwd=tmp_path, capture_output=True)
    assert [line.split()[0] for line in ran.stdout.decode().splitlines()] == ["PASS"] * len(files)
