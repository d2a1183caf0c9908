"""Running text as the data that templates/typst/text.typ sets: a string, or a list of strings and nodes.

Typst lets a long word run over the margin, and a tall block that cannot break run off the page, and says nothing.
So text is made for the room that it has, in em.
"""

import math
import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from pipebasis.document.column_widths import has_widths, width_of
from pipebasis.document.tree import maths as m
from pipebasis.document.tree import text as t
from pipebasis.document.tree.plain_text import plain
from pipebasis.writers.pdf.maths_data import MathsData
from pipebasis.writers.tints import bar_fill, flag_ink_and_ground, status_ink

PAGE_WIDTH = 481.0  # points between the margins, on the narrowest paper
TEXT_SIZE = 10.0
BOLD = 1.08  # how much wider it is
BOLDEST = 1.2  # and at most
MOST_LINES_KEPT_WHOLE = 16  # by `lines_in`, which would have to be out by three times for a page to overflow

_WIDEST_LETTER = 1.1
_MAY_BREAK, _BREAK = ["may break"], ["break"]
_BLANK = re.compile(r"[ \t\n\r\x0b\x0c\x85\u2028\u2029]+")
_UNSEEN = re.compile(r"[\xad\ufeff]")
_JOINT = re.compile(r"(?<=[-/_@])(?=\D)")
_UNPRINTABLE = re.compile(r"[\x00-\x1f\x7f-\x9f\ud800-\udfff\ufffe\uffff]")
_LONGEST_ADDRESS = 8000  # Typst refuses more


def printable(text: str) -> str:
    """As a browser shows it, with one space for any run of them. A search finds it as it would be typed."""
    return _UNPRINTABLE.sub("\ufffd", _BLANK.sub(" ", unicodedata.normalize("NFC", _UNSEEN.sub("", text))))


def lines_in(text: t.Text, room: float) -> int:
    """About how many it takes."""
    return sum(1 + int(0.55 * len(line) / room) for line in plain(text).split("\n"))


def one_line_width(pieces: str | list[Any]) -> float:
    """The most that this data of text can take, in em. Infinite if it may break, or be taller than plain text."""

    def most(piece: Any) -> float:
        match piece:
            case str():
                return width_of(piece) if has_widths(piece) else math.inf
            case ["target", _] | ["bar", _, _]:
                return 0
            case ["link", _, inner] | ["aside", inner]:
                return one_line_width(inner)
            case ["status", _, inner]:
                return BOLDEST * one_line_width(inner)
        return math.inf

    return most(pieces) if isinstance(pieces, str) else sum(map(most, pieces))


@dataclass
class TextData:
    """Notes every link and target, so that only the links that lead somewhere are made."""

    maths: MathsData = field(default_factory=MathsData)
    targets: set[str] = field(default_factory=set)

    @property
    def linked(self) -> list[str]:
        return sorted(self.targets & self.maths.links - {""})

    def target(self, anchor: str) -> str:
        """Empty if it has been met before: Typst cannot link to a label that stands twice."""
        first = anchor not in self.targets
        self.targets.add(anchor)
        return anchor if first else ""

    def __call__(self, text: t.Text, room: float) -> str | list[Any]:
        pieces: list[Any] = []
        for piece in self._pieces(text, room):
            if isinstance(piece, str) and pieces and isinstance(pieces[-1], str):
                pieces[-1] += piece
            elif piece:
                pieces.append(piece)
        return "".join(pieces) if all(isinstance(piece, str) for piece in pieces) else pieces

    def _pieces(self, text: t.Text, room: float) -> Iterator[Any]:
        match text:
            case str():
                yield from _wrappable(printable(text), room)
            case t.Run(parts):
                for part in parts:
                    yield from self._pieces(part, room)
            case t.Styled(role, content) if content:
                yield [role, self(content, room / BOLD if role == "strong" else room)]
            case t.InlineMaths(maths):
                yield from self._maths(maths, room)
            case t.Link(anchor, content):
                self.maths.links.add(anchor)
                yield ["link", anchor, self(content, room)]
            case t.Url(address, content) if content and 0 < len(address) < _LONGEST_ADDRESS:
                yield ["url", address, self(content, room)]
            case t.Url(_, content):
                yield from self._pieces(content, room)
            case t.Target(anchor, content):
                yield from (["target", self.target(anchor)], *self._pieces(content, room))
            case t.Tinted("pass", words):
                yield words
            case t.Badge(status, words) | t.Tinted(status, words):
                yield ["status", status_ink(status), self(words, room)]
            case t.Flag(words):
                yield ["flag", words, *flag_ink_and_ground(words)]
            case t.Key(parts):
                for n, part in enumerate(parts):
                    yield from (*[_MAY_BREAK] * (n > 0), *self._pieces(part, room))
            case t.Break():
                yield _BREAK
            case t.Bar(share, status):
                yield ["bar", min(max(share, 0.0), 1.0), bar_fill(status)]

    def _maths(self, node: m.Maths, room: float) -> Iterator[Any]:
        """A symbol and its value need no equation, and as text they can be searched."""
        match node:
            case m.Symbol():
                yield ["symbol", *node.parts]
            case m.Relation(m.Symbol() as symbol, sign, m.Quantity(number, link)):
                value = self(t.inline(f" {sign} ", t.Link(link, str(number))), room)
                yield ["unbroken", [["symbol", *symbol.parts], ["serif", value]]]
            case _:
                yield ["maths", self.maths.line(node, room), room]


def _wrappable(text: str, room: float) -> Iterator[Any]:
    """With a place to break within any word that is wider than its room: at a joint, if it has one."""
    if len(text) * _WIDEST_LETTER <= room:
        yield text
        return
    for word in re.split("( )", text):
        if len(word) * _WIDEST_LETTER <= room or width_of(word) <= room:
            yield word
            continue
        for n, part in enumerate(_JOINT.split(word)):
            yield from [_MAY_BREAK] * (n > 0)
            used = 0.0
            for letter in part:
                if not unicodedata.category(letter).startswith("M") and (used := used + width_of(letter)) > room:
                    yield _MAY_BREAK
                    used = width_of(letter)
                yield letter
