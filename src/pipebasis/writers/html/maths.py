"""Mathematics as HTML and CSS, which wraps, can be searched, and looks alike on screen and in the PDF.

Each piece knows its size in em, so that brackets and roots can be given a glyph tall enough.
"""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from html import escape

from pipebasis.calc.display import Printed

NBSP = "\u00a0"

_AXIS = 0.22  # height of a fraction bar
_SCRIPT = 0.7
# Lowest and highest point of the glyph in each STIX size font, in em. The first is the text font.
_BRACKETS = ((-0.177, 0.676), (-0.164, 1.066), (-0.279, 1.566), (-0.394, 2.066), (-0.509, 2.566))
_RADICALS = ((-0.259, 0.973), (-0.295, 1.552), (-0.404, 2.056), (-0.510, 2.565))
_UPRIGHT = {"SCF", "CA", "KP", "Re", "KC"}


@dataclass(frozen=True, slots=True)
class Box:
    html: str
    width: float  # an estimate
    height: float = 0.9
    depth: float = 0.3
    widest_part: float = 0.0  # of the parts that cannot wrap, where that is less than all

    @property
    def unbreakable(self) -> float:
        return self.widest_part or self.width


@lru_cache(4096)
def text(words: str) -> Box:
    width = sum(0.27 if letter in f" {NBSP}.,·()|/il" else 0.72 if letter in "mMW=+−×%" else 0.52 for letter in words)
    return Box(escape(words), width)


def row(*boxes: Box) -> Box:
    html, width, height, depth = "", 0.0, 0.0, 0.0
    for box in boxes:
        html, width = html + box.html, width + box.width
        height, depth = max(height, box.height), max(depth, box.depth)
    return Box(html, width, height, depth)


def joined(left: Box, operator: str, right: Box, *, may_break: bool) -> Box:
    """A line may break before the operator, never after it."""
    box = row(left, text(f"{' ' if may_break else NBSP}{operator}{NBSP}"), right)
    return replace(box, widest_part=max(left.unbreakable, right.unbreakable + 1.5)) if may_break else box


def tagged(box: Box, opening: str, closing: str = "</span>") -> Box:
    return Box(f"{opening}{box.html}{closing}", box.width, box.height, box.depth, box.widest_part)


@lru_cache(4096)
def symbol(name: str) -> Box:
    """`σ_h,d` is an italic σ with the upright subscript h,d."""
    base, _, subscript = name.partition("_")
    delta, letters = ("Δ", base[1:]) if base.startswith("Δ") else ("", base)
    html = escape(base) if base in _UPRIGHT else f"{delta}<i>{escape(letters)}</i>"
    return Box(
        html + (f"<sub>{escape(subscript)}</sub>" if subscript else ""), 0.65 * len(base) + 0.37 * len(subscript)
    )


def quantity(number: Printed, link: str = "") -> Box:
    power = "" if number.exponent is None else f"×10<sup>{str(number.exponent).replace('-', '−')}</sup>"
    html = number.digits + power + escape(number.suffix).replace(" ", NBSP)
    return Box(
        f'<a class="q" href="#{link}">{html}</a>' if link else f'<span class="q">{html}</span>', text(str(number)).width
    )


def fraction(above: Box, below: Box) -> Box:
    html = (
        f'<span class="fr" style="vertical-align:{_AXIS - below.height:.2f}em">'
        f'<span class="nu">{above.html}</span><span class="de">{below.html}</span></span>'
    )
    height = _AXIS + 0.05 + above.height + above.depth
    return Box(html, max(above.width, below.width) + 0.4, height, below.height + below.depth - _AXIS)


def raised(base: Box, exponent: Box) -> Box:
    lift = f' style="vertical-align:{(base.height - 0.62) / _SCRIPT:.2f}em"' if base.height > 1 else ""
    html = f'{base.html}<sup class="pw"{lift}>{exponent.html}</sup>'
    return Box(html, base.width + _SCRIPT * exponent.width, base.height, base.depth)


def _glyph(letter: str, size: int, scale: float, lift: float) -> str:
    stretch = f"font-size:{scale:.2f}em;" if abs(scale - 1) > 0.005 else ""
    return f'<span class="z{size}" style="{stretch}top:{-lift / scale:.2f}em">{letter}</span>'


def fenced(inner: Box, pair: str = "()") -> Box:
    """`pair` is the opening bracket and, if there is one, the closing one."""
    if inner.height + inner.depth < 1.5:
        return tagged(replace(inner, width=inner.width + 0.7), pair[0], pair[1:])
    if pair == "||":
        return tagged(replace(inner, width=inner.width + 0.5, widest_part=0), '<span class="ab">')
    needed = inner.height + inner.depth - 0.25
    size = next((n for n, (low, high) in enumerate(_BRACKETS) if high - low >= needed), len(_BRACKETS) - 1)
    low, high = _BRACKETS[size]
    scale = max(1.0, needed / (high - low))
    lift = (inner.height - inner.depth) / 2 - scale * (low + high) / 2
    opening, *closing = (_glyph(letter, size, scale, lift) for letter in pair)
    return Box(
        f'<span class="nw">{opening}{inner.html}{"".join(closing)}</span>',
        inner.width + 1.4 * scale,
        inner.height,
        inner.depth,
    )


def root(inner: Box) -> Box:
    top = inner.height + 0.09
    needed = top + inner.depth - 0.08
    size = min(range(len(_RADICALS)), key=lambda n: abs(_RADICALS[n][1] - _RADICALS[n][0] - needed))
    low, high = _RADICALS[size]
    scale = needed / (high - low)
    html = f'<span class="nw">{_glyph("√", size, scale, top - scale * high)}<span class="rt">{inner.html}</span></span>'
    return Box(html, inner.width + 1.2 * scale, top + 0.03, inner.depth)


def braced(lines: Sequence[Box]) -> Box:
    """The cases of a piecewise formula, centred on the axis."""
    total = sum(line.height + line.depth for line in lines)
    shift = _AXIS - total / 2 + lines[-1].depth
    body = "".join(f'<span class="cs">{line.html}</span>' for line in lines)
    html = f'<span class="pc" style="vertical-align:{shift:.2f}em">{body}</span>'
    return fenced(Box(html, max(line.width for line in lines) + 0.4, total / 2 + _AXIS, total / 2 - _AXIS), "{")
