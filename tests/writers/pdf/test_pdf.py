import html
import io
import re
import subprocess
import sys

import pdfplumber
import pypdf
import pytest
from support import N05A, ROOT, STARTER, example_report, run
from support.pages import report

from pipebasis.writers.html.page import html_of
from pipebasis.writers.pdf import pdf_of

pytestmark = [pytest.mark.slow, pytest.mark.xdist_group("pdf")]

MM = 72 / 25.4


@pytest.fixture(scope="module")
def pdf():
    return pdf_of(example_report("n05a/rev-a.toml"))


def assert_well_set(data):
    """Nothing crosses the margins, and no heading ends a page."""
    with pdfplumber.open(io.BytesIO(data)) as document:
        for page in document.pages:
            letters = [letter for letter in page.chars if letter["text"].strip()]
            assert min(letter["x0"] for letter in letters) >= 22 * MM - 1, page
            assert max(letter["x1"] for letter in letters) <= page.width - 18 * MM + 1, page
            body = [letter for letter in letters if letter["top"] < page.height - 20 * MM]
            last = max(body, key=lambda letter: letter["bottom"])
            assert not (last["size"] > 12 and "Bold" in last["fontname"]), page
            page.close()


def test_text_on_every_page(pdf):
    pages = [" ".join(page.extract_text().split()) for page in pypdf.PdfReader(io.BytesIO(pdf)).pages]
    assert len(pages) <= 62  # about 60 is what a checker will read
    for number, text in enumerate(pages, 1):
        assert f"Page {number} of {len(pages)}" in text
        assert "N05A-EXAMPLE-001, revision A" in text
    assert "5.907" in pages[2] and "Concrete of at least 455 mm" in pages[2]


def test_bookmarks_lead_to_the_pages_that_the_contents_name(pdf):
    reader = pypdf.PdfReader(io.BytesIO(pdf))
    marks = {
        mark.title: reader.get_destination_page_number(mark) + 1
        for mark in reader.outline
        if not isinstance(mark, list)
    }
    titles = [f"{chapter.number} {chapter.title}" for chapter in example_report("n05a/rev-a.toml").chapters]
    assert list(marks) == ["Contents", *titles]
    with pdfplumber.open(io.BytesIO(pdf), pages=[2]) as document:
        contents = document.pages[0].extract_text()
    assert all(f"{title} {marks[title]}" in contents for title in titles)
    assert marks["2 Open items"] - marks["1 Summary"] <= 2


def test_only_the_shipped_fonts_are_used_and_all_are_embedded(pdf):
    fonts = [
        font.get_object()
        for page in pypdf.PdfReader(io.BytesIO(pdf)).pages
        for font in page["/Resources"]["/Font"].values()
    ]
    assert {re.match(r"/\w+\+(Source-Sans|Maths|.*)", font["/BaseFont"])[1] for font in fonts} == {
        "Source-Sans",
        "Maths",
    }
    assert all("/FontFile2" in font["/DescendantFonts"][0]["/FontDescriptor"] for font in fonts)


def test_no_word_is_broken_to_fit_its_column(pdf):
    written = html.unescape(re.sub("<[^>]*>", " ", html_of(example_report("n05a/rev-a.toml"), screen=False)))
    words = set(re.findall("[A-Za-z]+", written.lower()))
    with pdfplumber.open(io.BytesIO(pdf)) as document:
        upright = (
            page.filter(lambda one: "Source" in one.get("fontname", "") and one["upright"]) for page in document.pages
        )
        printed = " ".join(word["text"] for page in upright for word in page.extract_words(x_tolerance=1))
    assert set(re.findall("[A-Za-z]+", printed.lower())) - words == set()


def test_margins(pdf):
    assert_well_set(pdf)


def test_letter_paper_in_us_units_with_long_names():
    long = "Hyperlongword" * 12
    settings = {"report.paper": "Letter", "report.units": "US", "document.title": long, "checks.span.title": long}
    settings |= {"pipe.ovality": {"value": "1 %", "status": "hold", "note": long}}
    data = pdf_of(report(run("span", settings, STARTER)))
    assert list(pypdf.PdfReader(io.BytesIO(data)).pages[0].mediabox) == [0, 0, 612, 792]
    assert_well_set(data)


def test_two_builds_give_the_same_bytes(tmp_path):
    for name, folder, basis in (("a", ROOT, N05A), ("b", N05A.parent, N05A.name)):
        arguments = ["build", basis, "--only", "bar_buckling", "--format", "html,pdf,json,xlsx", "-o", tmp_path / name]
        subprocess.run([sys.executable, "-m", "pipebasis", *arguments], cwd=folder, check=True, capture_output=True)
    first = sorted((tmp_path / "a").iterdir())
    assert len(first) == 4
    assert [path.name for path in first if path.read_bytes() != (tmp_path / "b" / path.name).read_bytes()] == []
