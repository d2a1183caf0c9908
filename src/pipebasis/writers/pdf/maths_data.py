"""Maths as the data that templates/typst/maths.typ sets: lists of upright strings, gaps in em, and nodes."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import groupby
from typing import Any

from pipebasis.document.tree import maths as m
from pipebasis.document.tree.maths_extent import LINE_WIDTH, extent
from pipebasis.document.tree.plain_text import plain_maths

_GAP = 0.25  # em, beside a sign
_MAY_BREAK = None  # a gap in which a line may break
# Our estimate of a width is within a third of the truth. Measuring costs time, so only longer lines are measured.
_SURELY_FITS = 0.6


@dataclass
class MathsData:
    links: set[str] = field(default_factory=set)

    def line(self, node: m.Maths, room: float = LINE_WIDTH) -> dict[str, Any]:
        """`room` is in em."""
        short = extent(node).width < _SURELY_FITS * room
        parts = [self.whole(node)] if short else _parts(self._items(node))
        return {"parts": parts, "alt": plain_maths(node), "short": short}

    def whole(self, node: m.Maths) -> list[Any]:
        return [_GAP if item is _MAY_BREAK else item for item in self._items(node)]

    def _items(self, node: m.Maths) -> Iterator[Any]:
        match node:
            case m.Quantity(number, link):
                items: list[Any] = [str(number)]
                if number.exponent is not None:
                    items = [["power", [f"{number.digits}×10"], [_signed(number.exponent)]], *_upright(number.suffix)]
                self.links.add(link)
                yield from [["link", link, items]] if link else items
            case m.Symbol():
                yield ["symbol", *node.parts]
            case m.Operation(left, sign, right, may_break):
                yield from (*self._items(left), _MAY_BREAK if may_break else _GAP, sign, _GAP, *self._items(right))
            case m.Relation(left, sign, right):
                yield from (*self._items(left), _MAY_BREAK, sign, _GAP, *self._items(right))
            case m.EqualTo(right):
                yield from ("=", _GAP, *self._items(right))
            case m.Marked():
                yield from self._marked(node)
            case m.Fraction(above, below, stacked=True):
                yield ["fraction", self.whole(above), self.whole(below)]
            case m.Fraction(above, below):
                yield from (*self._items(above), "/", *self._items(below))
            case m.Fence(inner, pair):
                size = extent(inner)
                if size.width > LINE_WIDTH / 2 and not size.is_tall:  # plain brackets, within which it can wrap
                    yield from (pair[0], *self._items(inner), pair[1])
                else:
                    yield ["fence", pair[0], pair[1], self.whole(inner)]
            case m.Power(base, exponent):
                yield ["power", self.whole(base), self.whole(exponent)]
            case m.Words():
                yield from _upright(node.padded())
            case m.Unit(label):
                yield label
            case m.Negation(operand):
                yield from ("−", *self._items(operand))
            case m.SquareRoot(inner):
                yield ["root", self.whole(inner)]
            case m.Function():
                yield from (["symbol", node.name, "", node.base], *self._items(m.bracketed_arguments(node)))
            case m.Cases():
                lines = [line.parts for line in m.case_lines(node)]
                yield ["cases", [[self.whole(value), self.whole(m.Chain(test))] for value, *test in lines]]
            case m.Chain(parts):
                for part in parts:
                    yield from self._items(part)

    def _marked(self, node: m.Marked) -> Iterator[Any]:
        match node.role, node.inner:
            case "answer", m.Quantity(number) if number.exponent is not None:
                yield ["answer", f"{number.digits}×10", _signed(number.exponent), number.suffix]
            case "answer", inner:
                yield ["answer", plain_maths(inner), "", ""]
            case "word", inner:
                yield ["word", plain_maths(inner)]
            case "remark", inner:
                for item in self._items(inner):
                    yield item if item is _MAY_BREAK else ["remark", [item]]
            case _, inner:
                yield from self._items(inner)


def _signed(exponent: int) -> str:
    return str(exponent).replace("-", "−")


def _upright(text: str) -> Iterator[Any]:
    """Maths drops the spaces at either end of a string, so they become gaps."""
    before, after = len(text) - len(text.lstrip(" ")), len(text) - len(text.rstrip(" "))
    if before:
        yield _GAP * before
    if text.strip(" "):
        yield text.strip(" ")
        if after > 1:
            yield _GAP * (after - 1)
        if after:
            yield _MAY_BREAK


def _parts(items: Iterable[Any]) -> list[list[Any]]:
    return [list(part) for is_break, part in groupby(items, lambda item: item is _MAY_BREAK) if not is_break]
