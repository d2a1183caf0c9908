"""The key to a figure's lines, markers and fills."""

from collections.abc import Sequence
from dataclasses import dataclass

from pipebasis.document.figures.canvas import Canvas
from pipebasis.document.figures.geometry import Box
from pipebasis.document.figures.style import NORMAL, WIDTH, Fill, Marker, Pen
from pipebasis.document.figures.text import LEADING, Text, width, wrapped

# In points.
_AFTER_SAMPLE, _BETWEEN_ROWS, _BETWEEN_COLUMNS = 6, 3.6, 11
_SPARE = 4  # in case the reader's font is wider
_MOST_LINES = 3


@dataclass(frozen=True)
class Entry:
    label: str
    pen: Pen | None = None
    marker: Marker | None = None
    fill: Fill | None = None


@dataclass(frozen=True)
class Column:
    """Entries one under another, wrapped to the room between `left` and the edge of the figure."""

    entries: Sequence[Entry]
    left: float
    sample: float  # its length

    @property
    def height(self) -> float:
        return sum(_height(self._lines(entry)) for entry in self.entries)

    def draw(self, canvas: Canvas, top: float) -> None:
        for entry in self.entries:
            lines = self._lines(entry)
            middle = top + _height(lines) / 2
            _sample(canvas, entry, self.left, middle, self.sample)
            canvas.write_lines(lines, Text("", self.left + self.sample + _AFTER_SAMPLE, middle, "start"))
            top += _height(lines)

    def _lines(self, entry: Entry) -> list[str]:
        return wrapped(entry.label, NORMAL, WIDTH - self.left - self.sample - _AFTER_SAMPLE - _SPARE, _MOST_LINES)


def draw_row(canvas: Canvas, entries: Sequence[Entry], *, sample: float, size: float, share_before: float) -> None:
    """Along the foot of the figure, with this share of the spare room before it. A long one is set smaller."""
    widths = [sample + _AFTER_SAMPLE + width(entry.label, size) + _BETWEEN_COLUMNS for entry in entries]
    whole, room = sum(widths) - _BETWEEN_COLUMNS, WIDTH - 4
    scale = room / max(whole, room)
    left, middle = 2 + share_before * (room - scale * whole), canvas.box.bottom - 0.8 * size
    for entry, taken in zip(entries, widths, strict=True):
        _sample(canvas, entry, left, middle, scale * sample)
        canvas.write(Text(entry.label, left + scale * (sample + _AFTER_SAMPLE), middle, "start", scale * size))
        left += scale * taken


def _height(lines: Sequence[str]) -> float:
    return len(lines) * LEADING * NORMAL + _BETWEEN_ROWS


def _sample(canvas: Canvas, entry: Entry, left: float, middle: float, length: float) -> None:
    if entry.fill:
        canvas.polygons([Box(left, middle - 3, left + length, middle + 3).corners], entry.fill)
    if entry.pen:
        canvas.lines([[(left, middle), (left + length, middle)]], entry.pen)
    if entry.marker:
        canvas.markers([(left + length / 2, middle)], entry.marker)
