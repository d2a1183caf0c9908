"""What holds for a PDF whichever engine sets it."""

import html
import io
import re
import subprocess
import sys
from collections import Counter
from dataclasses import replace
from functools import cache

import pdfplumber
import pytest
from support import N05A, ROOT, STARTER, example_report, run
from support.markup import parse
from support.pages import report
from support.pdfs import MM, fonts_of, outside_the_margins, page_texts, reader
from support.small import small_basis
from support.tools import pango

import pipebasis
from pipebasis.writers.html.page import html_of
from pipebasis.writers.pdf import pdf_of

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("pdf")]

MAIN = "n05a/rev-a.toml"


@pytest.fixture(params=["typst", "weasyprint"])
def engine(request):
    if request.param == "weasyprint":
        pango()
    return request.param


@cache
def main_pdf(engine):
    document = example_report(MAIN)
    return pdf_of(replace(document, look=replace(document.look, pdf_engine=engine)))


@pytest.fixture
def pdf(engine):
    return main_pdf(engine)


def assert_well_set(data):
    """Nothing crosses the margins, and no heading ends a page."""
    assert outside_the_margins(data) == []
    with pdfplumber.open(io.BytesIO(data)) as document:
        for page in document.pages:
            body = [one for one in page.chars if one["text"].strip() and one["top"] < page.height - 20 * MM]
            last = max(body, key=lambda letter: letter["bottom"])
            assert not (last["size"] > 12 and "bold" in last["fontname"].lower()), page
            page.close()


def test_both_engines_print_the_same_numbers():
    pango()
    by_typst, by_weasyprint = (" ".join(page_texts(main_pdf(engine))) for engine in ("typst", "weasyprint"))
    written = parse(html_of(example_report(MAIN), screen=False)).all("main")[0].text
    due = Counter(re.findall(r"\d+\.\d+", written))
    assert len(due) > 600
    assert Counter(re.findall(r"\d+\.\d+", by_typst)) == due
    # WeasyPrint's text runs an exponent together with its base, so 0.32 also stands for Typst's "0.3 2".
    for number in due:
        run_together = re.findall(" ?".join(map(re.escape, number)), by_typst)
        assert by_typst.count(number) <= by_weasyprint.count(number) <= len(run_together), number


def test_text_on_every_page(pdf):
    pages = page_texts(pdf)
    assert len(pages) <= 62  # about 60 is what a checker will read
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text
        assert "N05A-EXAMPLE-001, revision A" in text
    assert "5.907" in pages[2] and "Concrete of at least 455 mm" in pages[2]


def test_bookmarks_lead_to_the_pages_that_the_contents_name(pdf):
    file = reader(pdf)
    marks = {
        " ".join(mark.title.split()): file.get_destination_page_number(mark) + 1
        for mark in file.outline
        if not isinstance(mark, list)
    }
    titles = [f"{chapter.number} {chapter.title}" for chapter in example_report(MAIN).chapters]
    assert list(marks) == ["Contents", *titles]
    with pdfplumber.open(io.BytesIO(pdf), pages=[2]) as document:
        contents = document.pages[0].extract_text()
    assert all(f"{title} {marks[title]}" in contents for title in titles)
    assert marks["2 Results"] - marks["1 Summary"] <= 2


def test_only_the_shipped_fonts_are_used_and_all_are_embedded(pdf):
    fonts = fonts_of(pdf)
    assert [name for name in fonts if not re.match("Source-?Sans|Maths|STIX", name)] == []
    descriptors = (font["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts.values())
    assert all("/FontFile2" in one or "/FontFile3" in one for one in descriptors)


def test_no_word_is_broken_to_fit_its_column(pdf):
    written = html.unescape(re.sub("<[^>]*>", " ", html_of(example_report(MAIN), screen=False)))
    words = set(re.findall("[A-Za-z]+", written.lower()))
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        upright = (
            page.filter(lambda one: "Source" in one.get("fontname", "") and abs(one["matrix"][1]) < 0.01)
            for page in document.pages
        )
        printed = " ".join(word["text"] for page in upright for word in page.extract_words(x_tolerance=1))
    assert set(re.findall("[A-Za-z]+", printed.lower())) - words == set()


def test_margins(pdf):
    assert_well_set(pdf)


def test_letter_paper_in_us_units_with_long_names(engine):
    long = "Hyperlongword" * 12
    settings = {"report.paper": "Letter", "report.units": "US", "document.title": long, "checks.span.title": long}
    settings |= {"pipe.ovality": {"value": "1 %", "status": "hold", "note": long}, "report.pdf_engine": engine}
    data = pdf_of(report(run("span", settings, STARTER)))
    assert list(reader(data).pages[0].mediabox) == [0, 0, 612, 792]
    assert_well_set(data)


def test_two_builds_give_the_same_bytes(tmp_path, engine, monkeypatch):
    for name, folder, basis, zone, threads in (("a", ROOT, N05A, "UTC0", 1), ("b", N05A.parent, N05A.name, "NZ-13", 4)):
        monkeypatch.setenv("TZ", zone)
        monkeypatch.setenv("RAYON_NUM_THREADS", str(threads))
        arguments = ["build", basis, "--only", "bar_buckling", "--format", "html,pdf,json,xlsx", "-o", tmp_path / name]
        arguments += ["--set", f"report.pdf_engine={engine}"]
        subprocess.run([sys.executable, "-m", "pipebasis", *arguments], cwd=folder, check=True, capture_output=True)
    first = sorted((tmp_path / "a").iterdir())
    assert len(first) == 4
    assert [path.name for path in first if path.read_bytes() != (tmp_path / "b" / path.name).read_bytes()] == []


@pytest.mark.parametrize(
    ("keys", "maker", "housed"),
    [
        ("", "Typst", False),
        ('templates = "house"', "WeasyPrint", True),
        ('pdf_engine = "weasyprint"', "WeasyPrint", False),
        ('templates = "house"\npdf_engine = "typst"', "Typst", False),
    ],
)
def test_the_basis_chooses_the_engine(tmp_path, keys, maker, housed):
    if maker == "WeasyPrint":
        pango()
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / "cover.html").write_text("<p>Our own cover</p>")
    data = pdf_of(report(pipebasis.run(small_basis(tmp_path, f"[report]\n{keys}"))))
    facts = reader(data).metadata
    assert maker in f"{facts.creator} {facts.producer}"
    assert ("Our own cover" in page_texts(data)[0]) == housed
