"""Text in a figure, and the room that it takes in the report's font."""

import unicodedata
from dataclasses import dataclass
from typing import Literal

from pipebasis.document.column_widths import width_of
from pipebasis.document.figures.geometry import Box
from pipebasis.document.figures.style import INK, NORMAL

Anchor = Literal["start", "middle", "end"]

# In em.
_ABOVE, _BELOW = 0.72, 0.2  # the baseline
_HALF_A_FIGURE = 0.31
LEADING = 1.18
_SHARE_BEFORE = {"start": 0, "middle": 0.5, "end": 1}


@dataclass(frozen=True)
class Text:
    """One line. `y` is half way up its figures. If `upright`, it is turned about (x, y) to be read from the right."""

    words: str
    x: float
    y: float
    anchor: Anchor = "middle"
    size: float = NORMAL
    colour: str = INK
    upright: bool = False
    backing: str = ""  # a colour between it and what is drawn behind
    opacity: float = 0.8  # of that

    @property
    def drop(self) -> float:
        """From `y` to the baseline."""
        return _HALF_A_FIGURE * self.size

    @property
    def box(self) -> Box:
        length = width(self.words, self.size)
        before, over, under = length * _SHARE_BEFORE[self.anchor], _ABOVE * self.size, _BELOW * self.size
        over, under = over - self.drop, under + self.drop
        if self.upright:
            return Box(self.x - over, self.y + before - length, self.x + under, self.y + before)
        return Box(self.x - before, self.y - over, self.x - before + length, self.y + under)


def one_line(words: str) -> str:
    """Without the control codes that XML cannot hold."""
    if words.isprintable():
        return words
    return "".join(" " if unicodedata.category(c) in ("Cc", "Cs") or c in "\ufffe\uffff" else c for c in words)


def width(words: str, size: float) -> float:
    return width_of(words) * size


def fitted(words: str, size: float, room: float) -> str:
    """Cut short if need be."""
    if width(words, size) <= room:
        return words
    return words[: _fitting(words, size, room - width("…", size))].rstrip() + "…"


def wrapped(words: str, size: float, room: float, most_lines: int) -> list[str]:
    """A word that is longer than a line is broken, as is a script that has no spaces."""
    lines: list[str] = []
    rest = one_line(words).strip()
    while len(lines) < most_lines - 1 and width(rest, size) > room:
        most = max(_fitting(rest, size, room), 1)
        end = max(rest.rfind(" ", 0, most + 1), rest.rfind("-", 1, most)) + 1 or most
        lines.append(rest[:end].rstrip())
        rest = rest[end:].lstrip()
    return [*lines, fitted(rest, size, room)]


def _fitting(words: str, size: float, room: float) -> int:
    """How many of its letters."""
    for count, letter in enumerate(words):
        if (room := room - width(letter, size)) < 0:
            return count
    return len(words)
