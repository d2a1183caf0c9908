"""How much paper some blocks take, before any writer has set them. It follows the built-in styles, and errs high."""

from collections.abc import Iterable, Sequence

from pipebasis.document.column_widths import width_of
from pipebasis.document.tree.blocks import Banner, Block, Cell, Figure, Heading, Prose, Table
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.tree.text import Text

# All in points.
_HEIGHTS = {"A4": 717, "Letter": 667}  # between the margins
_WIDTH = 482  # of A4, which is the narrower
_CHAPTER_TITLE, _HEADING, _SPARE = 41, 37, 8
_BOLDER = 1.03  # some of a text may be


def pages_of(groups: Iterable[Sequence[Block]], paper: str) -> float:
    """For a chapter of these groups, each of which stays on one page. One that is too long for any has no end."""
    page, used, room = 0, float(_CHAPTER_TITLE), _HEIGHTS[paper] - _SPARE
    for group in groups:
        height = sum(map(_height, group))
        if height > room:
            return float("inf")
        page, used = (page, used + height) if used + height <= room else (page + 1, height)
    return page + used / room


def _height(block: Block) -> float:
    match block:
        case Heading():
            return _HEADING
        case Prose(text):
            return 6 + 13.8 * _lines(text, _WIDTH / 10)
        case Banner(large=True):
            return 52 + sum(1.5 + 13.8 * _lines(line, (_WIDTH - 27) / 10) for line in block.lines)
        case Banner():
            return 20 + sum(1.5 + 12.7 * _lines(line, (_WIDTH - 120) / 9.2) for line in block.lines)
        case Figure():
            return 34 + 74.5 * block.drawing.height + 11.6 * _lines(block.note, _WIDTH / 8.4)
        case Table():
            rows = sum(_row(line.cells, block.widths) for line in block.rows) + _row(block.head, block.widths) + 3
            return 18 + 14.5 * bool(block.caption) + rows + 11.6 * _lines(block.note, _WIDTH / 8.4)
    raise TypeError(f"{type(block).__name__} has no known height")


def _row(cells: Sequence[Cell], widths: Sequence[float]) -> float:
    """Of a dense table."""
    lines, column = 1, 0
    for cell in cells:
        room = sum(widths[column : column + cell.span]) / 100 * _WIDTH / 8.4 - 1.15
        column += cell.span
        lines = max(lines, plain(cell.content).count("\n") + 1 if cell.role == "num" else _lines(cell.content, room))
    return 3.3 + 10.5 * lines + 2.5 * any(cell.role == "bar" for cell in cells) * (lines == 1)


def _lines(text: Text, room: float) -> int:
    """`room` is in em."""
    count, room = 0, max(room, 1)
    for line in plain(text).splitlines():
        count, used = count + 1, 0.0
        for width in (_BOLDER * width_of(word) for word in line.split(" ")):
            if used and used + width > room:
                count, used = count + 1, 0.0
            count, used = count + int(width // room), used + width % room + width_of(" ")
    return count
