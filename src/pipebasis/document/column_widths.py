"""Column widths, from the text and the font. Fixed widths are quick to lay out, and nothing can overflow them."""

import re
from collections.abc import Sequence
from functools import cache, lru_cache

from pipebasis.document.tree.blocks import Cell
from pipebasis.document.tree.maths import Symbol
from pipebasis.document.tree.plain_text import atoms, plain
from pipebasis.document.tree.text import (
    Atom,
    Badge,
    Flag,
    InlineMaths,
    Key,
    Tinted,
)
from pipebasis.resources import TEMPLATES

# All in em of table text.
_PAGE = 54.5
_PADDING = 1.15
_BAR = 8.0
_LONGEST_WORD = 12.0
_LONGEST_LINE = 36.0
_BOLD = 1.07
_SMALL = 0.92
_STATUS = 1.12
_PARAGRAPH, _PARAGRAPH_WEIGHT = 200, 3  # letters, and how much more of the spare room its column claims


@cache
def _advances() -> dict[str, float]:
    from fontTools.ttLib import TTFont

    with TTFont(TEMPLATES / "fonts" / "SourceSans3-Regular.ttf", lazy=True) as font:
        font.setGlyphOrder([str(n) for n in range(font["maxp"].numGlyphs)])  # reading their names takes longer
        metrics, em = font["hmtx"], font["head"].unitsPerEm
        return {chr(code): metrics[glyph][0] / em for code, glyph in font.getBestCmap().items()}


def has_widths(text: str) -> bool:
    """Whether the text font has all its letters. `width_of` guesses at the others."""
    return all(map(_advances().__contains__, text))


@lru_cache(4096)
def width_of(text: str) -> float:
    """In em."""
    advances = _advances()
    return sum(advances.get(letter, 1.0) for letter in text)


def _letters(piece: Atom) -> str:
    """What takes up room, with a space wherever a line may break."""
    match piece:
        case Key(parts):
            return " ".join(parts)
        case InlineMaths(Symbol() as name):
            return "".join(name.parts)
    return plain(piece)


def least_and_whole_width(cell: Cell) -> tuple[float, float]:
    """The least width that the cell can wrap to, and its width on as few lines as it has."""
    if cell.role == "bar":
        return _BAR, _BAR
    pieces = list(atoms(cell.content))
    text, scale = "".join(map(_letters, pieces)), _SMALL if "key" in cell.role else 1.0
    scale *= _STATUS if any(isinstance(piece, Badge | Flag | Tinted) for piece in pieces) else 1
    line = scale * max(map(width_of, text.split("\n")))
    word = (
        line
        if cell.role in ("num", "lines")
        else min(scale * max(map(width_of, re.split("[ \n]", text))), _LONGEST_WORD)
    )
    return word, min(line, _LONGEST_LINE / 3 if "long" in cell.role else _LONGEST_LINE)


def _holds_paragraphs(cells: Sequence[Cell]) -> bool:
    return 2 * sum(isinstance(cell.content, str) and len(cell.content) > _PARAGRAPH for cell in cells) >= len(cells) > 0


def column_widths(titles: Sequence[Cell], columns: Sequence[Sequence[Cell]], stretch: bool) -> list[float]:
    """In per cent of the page. Without `stretch` they may add up to less than all of it."""
    least, wanted, roomy = [], [], []
    for title, cells in zip(titles, columns, strict=True):
        (title_word, title_line), sizes = (
            least_and_whole_width(Cell(title.content)),
            [least_and_whole_width(cell) for cell in cells],
        )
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
    weights = [_PARAGRAPH_WEIGHT if _holds_paragraphs(cells) else 1 for cells in columns]
    order = sorted(range(len(least)), key=lambda n: (wanted[n] - least[n]) / weights[n] ** 2)
    for place, n in enumerate(order):
        claims = [weights[m] * (wanted[m] - least[m]) ** 0.5 for m in order[place:]]
        extra = min(wanted[n] - least[n], spare * claims[0] / (sum(claims) or 1))
        widths[n] += extra
        spare -= extra
    return [round(100 * width / sum(widths), 1) for width in widths]
