"""How much room a piece of maths takes, in em. It decides where lines break and how tall brackets are."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from pipebasis.calc.display import Printed
from pipebasis.document.tree import maths as m

LINE_WIDTH = 37.0  # to the right of a step's symbol, on the narrowest paper
LONGEST_UNBROKEN = 1.1 * LINE_WIDTH  # which is set smaller. What is longer must wrap
AXIS = 0.22  # height of a fraction bar
SCRIPT = 0.7  # size of an exponent

# Lowest and highest point of the glyph in each STIX size font. The first is the text font.
_BRACKETS = ((-0.177, 0.676), (-0.164, 1.066), (-0.279, 1.566), (-0.394, 2.066), (-0.509, 2.566))
_RADICALS = ((-0.259, 0.973), (-0.295, 1.552), (-0.404, 2.056), (-0.510, 2.565))


class Extent(NamedTuple):
    width: float  # an estimate
    height: float = 0.9
    depth: float = 0.3
    widest_part: float = 0.0  # of the parts that cannot wrap, where that is less than all

    @property
    def unbreakable(self) -> float:
        return self.widest_part or self.width

    @property
    def is_tall(self) -> bool:
        """Whether it outgrows the brackets of the text font."""
        return self.height + self.depth >= 1.5


class Glyph(NamedTuple):
    """A bracket or radical sign, fitted to what it encloses."""

    size: int
    scale: float
    lift: float


@lru_cache(8192)
def extent(node: m.Maths) -> Extent:
    match node:
        case m.Quantity():
            return _words(str(node.number))
        case m.Symbol():
            upright, italic, subscript = node.parts
            return Extent(0.65 * len(upright + italic) + 0.37 * len(subscript))
        case m.Operation():
            left, right = extent(node.left), extent(node.right)
            whole = _beside((left, _words(f" {node.operator} "), right))
            widest_part = max(left.unbreakable, right.unbreakable + 1.5)
            return whole._replace(widest_part=widest_part) if node.may_break else _wrapping(whole, left, right)
        case m.Marked():
            return extent(node.inner)
        case m.EqualTo():
            right = extent(node.right)
            return _beside((_words("= "), right))._replace(widest_part=right.unbreakable + 1)
        case m.Fraction():
            above, below = extent(node.above), extent(node.below)
            return _stacked(above, below) if node.stacked else _running(above, _words("/"), below)
        case m.Fence():
            return _fenced(extent(node.inner), node.pair)
        case m.Power():
            base = extent(node.base)
            return Extent(base.width + SCRIPT * extent(node.exponent).width, base.height, base.depth)
        case m.Words():
            return _words(node.padded())
        case m.Unit():
            return _words(str(Printed("", None, node.label)))
        case m.Relation():
            return _beside((extent(node.left), _words(f" {node.sign} "), extent(node.right)))
        case m.Negation():
            return _running(_words("−"), extent(node.operand))
        case m.SquareRoot():
            inner = extent(node.inner)
            return Extent(inner.width + 1.2 * radical(inner).scale, inner.height + 0.09 + 0.03, inner.depth)
        case m.Function():
            name = Extent(2.0) if node.base else _words(node.name)
            return _running(name, extent(m.bracketed_arguments(node)))
        case m.Cases():
            return _fenced(piled([extent(line) for line in m.case_lines(node)]), "{")
        case m.Chain():
            return _running(*map(extent, node.parts))


def bracket(inner: Extent) -> Glyph:
    needed = inner.height + inner.depth - 0.25
    size = next((n for n, (low, high) in enumerate(_BRACKETS) if high - low >= needed), len(_BRACKETS) - 1)
    low, high = _BRACKETS[size]
    scale = max(1.0, needed / (high - low))
    return Glyph(size, scale, (inner.height - inner.depth) / 2 - scale * (low + high) / 2)


def radical(inner: Extent) -> Glyph:
    top = inner.height + 0.09
    needed = top + inner.depth - 0.08
    size = min(range(len(_RADICALS)), key=lambda n: abs(_RADICALS[n][1] - _RADICALS[n][0] - needed))
    low, high = _RADICALS[size]
    scale = needed / (high - low)
    return Glyph(size, scale, top - scale * high)


def piled(lines: list[Extent]) -> Extent:
    """Lines one above another, centred on the axis."""
    total = sum(line.height + line.depth for line in lines)
    return Extent(max(line.width for line in lines) + 0.4, total / 2 + AXIS, total / 2 - AXIS)


@lru_cache(4096)
def _words(text: str) -> Extent:
    return Extent(sum(0.27 if letter in " .,·()|/il" else 0.72 if letter in "mMW=+−×%" else 0.52 for letter in text))


def _beside(parts: Iterable[Extent]) -> Extent:
    width = height = depth = 0.0
    for part in parts:
        width, height, depth = width + part.width, max(height, part.height), max(depth, part.depth)
    return Extent(width, height, depth)


def _running(*parts: Extent) -> Extent:
    return _wrapping(_beside(parts), *parts)


def _wrapping(whole: Extent, *parts: Extent) -> Extent:
    """Parts that are joined fast still wrap within themselves. That matters only to what is longer than a line."""
    if whole.width <= LONGEST_UNBROKEN or not any(part.widest_part for part in parts):
        return whole
    return whole._replace(widest_part=sum(part.unbreakable for part in parts))


def _stacked(above: Extent, below: Extent) -> Extent:
    height = AXIS + 0.05 + above.height + above.depth
    return Extent(max(above.width, below.width) + 0.4, height, below.height + below.depth - AXIS)


def _fenced(inner: Extent, pair: str) -> Extent:
    if not inner.is_tall:
        return inner._replace(width=inner.width + 0.7)
    return Extent(inner.width + (0.5 if pair == "||" else 1.4 * bracket(inner).scale), inner.height, inner.depth)
