"""How the examples use their paper."""

from functools import cache

import pypdfium2
import pytest
from support import example, example_report
from support.pdfs import MM, page_texts
from support.small import small_basis

import pipebasis
from pipebasis.document.report import report_of
from pipebasis.writers.pdf import pdf_of

pytestmark = pytest.mark.slow

REVISION_B = "n05a/rev-b.toml"
TOP, BOTTOM = 24 * MM, 20 * MM  # the margins


@cache
def pdf(name):
    return pdf_of(example_report(name))


def fills(data):
    """For each page, how far down its body the last line of text stands."""
    with pypdfium2.PdfDocument(data) as document:
        for page in document:
            top, text = page.get_height() - TOP, page.get_textpage()
            lows = (text.get_rect(n)[1] for n in range(text.count_rects()))
            yield (top - min((low for low in lows if low > BOTTOM - 1), default=top)) / (top - BOTTOM)


@pytest.mark.parametrize("name", [REVISION_B, "gresik/basis.toml", "starter-us/basis.toml"])
def test_no_page_but_the_cover_and_the_last_is_under_half_full(name):
    _, *pages, _ = fills(pdf(name))
    assert len(pages) > 20
    assert {number: round(fill, 2) for number, fill in enumerate(pages, 2) if fill < 0.5} == {}


def test_long_contents_do_not_spill_onto_a_page_of_their_own(tmp_path):
    texts = "".join(f'text.t{n} = {{ title = "Topic {n}", markdown = "Words." }}\n' for n in range(20))
    pages = page_texts(pdf_of(report_of(pipebasis.run(small_basis(tmp_path, texts)), {})))
    assert "recalled by its number" in pages[1] and "1 Summary" in pages[2]


def test_revision_b_has_at_most_71_pages():
    assert len(page_texts(pdf(REVISION_B))) <= 71


def test_its_summary_report_has_at_most_a_quarter_of_that():
    assert len(page_texts(pdf_of(report_of(example(REVISION_B), {}, document="summary")))) <= 71 // 4


def test_no_table_of_the_design_data_is_set_too_small_to_read():
    with pypdfium2.PdfDocument(pdf("gresik/basis.toml")) as document:
        pages = [page.get_textpage() for page in document]
        text = next(page for page in pages if "Options that the basis sets" in page.get_text_range())
        start, _ = text.search("Spreading exponent").get_next()
        _, low, _, high = text.get_charbox(start)
    assert high - low > 0.65 * 8  # a capital of this font is 0.66 em high, and a dense table is set in 8.4 points
