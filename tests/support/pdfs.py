"""A PDF as a reader's program sees it."""

import io
import re

import pypdf
import pypdfium2

MM = 72 / 25.4


def page_texts(data):
    with pypdfium2.PdfDocument(data) as document:
        texts = [page.get_textpage().get_text_range() for page in document]
    return [" ".join(text.replace("\ufffe", "-").split()) for text in texts]  # that marks a hyphen at a line's end


def squeezed(data):
    """All of its text, without the spaces that depend on where lines break."""
    return re.sub(r"\s", "", "".join(page_texts(data)))


def outside_the_margins(data):
    """The letters of each page that cross a side margin, or lie above or below the body where no running head does."""
    found = []
    with pypdfium2.PdfDocument(data) as document:
        for number, page in enumerate(document, 1):
            size, text = page.get_size(), page.get_textpage()
            # Letter by letter only if a whole run is out, which a space at the end of a line may be.
            if not all(_is_inside(text.get_rect(n), *size) for n in range(text.count_rects())):
                out = (n for n in range(text.count_chars()) if not _is_inside(text.get_charbox(n), *size))
                found.append((number, "".join(text.get_text_range(n, 1).strip() for n in out)))
    return [(number, letters) for number, letters in found if letters]


def _is_inside(box, width, height):
    """These are boxes of ink: a glyph may overhang by a point, and the tail of an italic f by 0.15 em."""
    left, low, right, high = box
    bands = ((4 * MM, 14 * MM), (20 * MM, height - 24 * MM), (height - 17 * MM, height - 4 * MM))
    across = left >= 22 * MM - 1.6 and right <= width - 18 * MM + 1
    return across and any(low >= bottom - 1 and high <= top + 1 for bottom, top in bands)


def reader(data):
    return pypdf.PdfReader(io.BytesIO(data))


def fonts_of(data):
    fonts = (font.get_object() for page in reader(data).pages for font in page["/Resources"]["/Font"].values())
    return {font["/BaseFont"].partition("+")[2].removesuffix("-Identity-H"): font for font in fonts}
