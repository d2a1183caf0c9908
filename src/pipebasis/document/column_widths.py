"""Column widths, from the text and the font. Fixed widths are quick to lay out, and nothing can overflow them."""

import html
import re
from collections.abc import Sequence
from functools import cache

from markupsafe import Markup

from pipebasis.document.blocks import Cell
from pipebasis.resources import TEMPLATES

# All in em of table text.
_PAGE = 54.5
_PADDING = 1.15
_BAR = 8.0
_LONGEST_WORD = 12.0
_LONGEST_LINE = 36.0
_BOLD = 1.07


@cache
def _advances() -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(TEMPLATES / "fonts" / "SourceSans3-Regular.ttf", lazy=True) as font:
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def _width(text: str) -> float:
    advances = _advances()
    return sum(advances.get(letter, 1.0) for letter in text)


def _measure(cell: Cell) -> tuple[float, float]:
    """The least width that the cell can wrap to, and its width on as few lines as it has."""
    text, scale = str(cell.content), 0.92 if "key" in cell.style else 1.0
    if cell.style == "bar":
        return _BAR, _BAR
    if isinstance(cell.content, Markup):
        scale *= 1.12 if 'class="status' in text or 'class="flag' in text or 'class="cell' in text else 1
        text = html.unescape(re.sub("<[^>]*>", "", text.replace("<br>", "\n").replace("<wbr>", " ")))
    line = scale * max(map(_width, text.split("\n")))
    word = (
        line
        if cell.style in ("num", "lines")
        else min(scale * max(map(_width, re.split("[ \n]", text))), _LONGEST_WORD)
    )
    return word, min(line, _LONGEST_LINE / 3 if "long" in cell.style else _LONGEST_LINE)


def column_widths(titles: Sequence[Cell], columns: Sequence[Sequence[Cell]], stretch: bool) -> list[float]:
    """In per cent of the page. Without `stretch` they may add up to less than all of it."""
    least, wanted, roomy = [], [], []
    for title, cells in zip(titles, columns, strict=True):
        (title_word, title_line), sizes = _measure(Cell(title.content)), [_measure(cell) for cell in cells]
        least.append(max([_BOLD * title_word, *(word for word, _ in sizes)]) + _PADDING)
        wanted.append(max(least[-1], min(_BOLD * title_line, 8) + _PADDING, *(line + _PADDING for _, line in sizes)))
        roomy.append(max(wanted[-1], _BOLD * title_line + _PADDING))
    if sum(roomy) <= _PAGE:
        wanted = roomy  # each heading on one line
    if sum(wanted) <= _PAGE:
        whole = sum(wanted) if stretch else max(_PAGE / 1.25, sum(wanted))
        return [round(100 * width / whole, 1) for width in wanted]
    # The columns that need little more than their least get it, and the wordy ones share the rest.
    widths, spare = list(least), max(_PAGE - sum(least), 0)
    order = sorted(range(len(least)), key=lambda n: wanted[n] - least[n])
    for place, n in enumerate(order):
        claims = [(wanted[m] - least[m]) ** 0.5 for m in order[place:]]
        extra = min(wanted[n] - least[n], spare * claims[0] / (sum(claims) or 1))
        widths[n] += extra
        spare -= extra
    return [round(100 * width / sum(widths), 1) for width in widths]
