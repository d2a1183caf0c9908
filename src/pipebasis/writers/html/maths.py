"""Mathematics as HTML and CSS, which wraps, can be searched, and looks alike on screen and in the PDF."""

from functools import lru_cache
from html import escape

from pipebasis.calc.display import Printed
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.maths_extent import AXIS, SCRIPT, Extent, Glyph, bracket, extent, piled, radical

_NBSP = "\u00a0"
_MARKS = {
    "substitution": ("span", "sub"),
    "answer": ("b", "ans"),
    "side": ("span", "ans"),
    "remark": ("span", "why"),
    "word": ("span", "word"),
}
_escaped = lru_cache(4096)(escape)


@lru_cache(4096)  # every situation prints the same formulas in symbols
def maths_html(node: m.Maths) -> str:
    match node:
        case m.Quantity():
            html = _number(node.number)
            return (
                f'<a class="q" href="#{_escaped(node.link)}">{html}</a>'
                if node.link
                else f'<span class="q">{html}</span>'
            )
        case m.Symbol():
            return symbol_html(node.name)
        case m.Operation():
            before = " " if node.may_break else _NBSP
            return f"{maths_html(node.left)}{before}{_escaped(node.operator)}{_NBSP}{maths_html(node.right)}"
        case m.Marked():
            tag, name = _MARKS[node.role]
            return f'<{tag} class="{name}">{maths_html(node.inner)}</{tag}>'
        case m.EqualTo():
            return f"={_NBSP}{maths_html(node.right)}"
        case m.Relation():
            return f"{maths_html(node.left)} {escape(node.sign)} {maths_html(node.right)}"
        case m.Fraction():
            return _stacked(node) if node.stacked else f"{maths_html(node.above)}/{maths_html(node.below)}"
        case m.Fence():
            return _fenced(maths_html(node.inner), extent(node.inner), node.pair)
        case m.Power():
            height = extent(node.base).height
            lift = f' style="vertical-align:{(height - 0.62) / SCRIPT:.2f}em"' if height > 1 else ""
            return f'{maths_html(node.base)}<sup class="pw"{lift}>{maths_html(node.exponent)}</sup>'
        case m.Words():
            return escape(node.padded(_NBSP))
        case m.Unit():
            return f'<span class="q">{escape(node.label).replace(" ", _NBSP)}</span>'
        case m.Negation():
            return f"−{maths_html(node.operand)}"
        case m.SquareRoot():
            sign = _glyph("√", radical(extent(node.inner)))
            return f'<span class="nw">{sign}<span class="rt">{maths_html(node.inner)}</span></span>'
        case m.Function():
            return escape(node.name) + _subscript(escape(node.base)) + maths_html(m.bracketed_arguments(node))
        case m.Cases():
            return _braced(m.case_lines(node))
        case m.Chain():
            return "".join(map(maths_html, node.parts))


def _subscript(html: str) -> str:
    return f"<sub>{html}</sub>" if html else ""


@lru_cache(2048)
def symbol_html(name: str) -> str:
    upright, italic, subscript = map(escape, m.Symbol(name).parts)
    return upright + ("" if upright in m.UPRIGHT else f"<i>{italic}</i>") + _subscript(subscript)


@lru_cache(4096)
def _number(number: Printed) -> str:
    power = "" if number.exponent is None else f"×10<sup>{str(number.exponent).replace('-', '−')}</sup>"
    return number.digits + power + escape(number.suffix).replace(" ", _NBSP)


def _stacked(node: m.Fraction) -> str:
    return (
        f'<span class="fr" style="vertical-align:{AXIS - extent(node.below).height:.2f}em">'
        f'<span class="nu">{maths_html(node.above)}</span><span class="de">{maths_html(node.below)}</span></span>'
    )


def _glyph(letter: str, glyph: Glyph) -> str:
    stretch = f"font-size:{glyph.scale:.2f}em;" if abs(glyph.scale - 1) > 0.005 else ""
    return f'<span class="z{glyph.size}" style="{stretch}top:{-glyph.lift / glyph.scale:.2f}em">{letter}</span>'


def _fenced(html: str, inner: Extent, pair: str) -> str:
    """`pair` is the opening bracket and, if there is one, the closing one."""
    if not inner.is_tall:
        return pair[0] + html + pair[1:]
    if pair == "||":
        return f'<span class="ab">{html}</span>'
    opening, *closing = (_glyph(letter, bracket(inner)) for letter in pair)
    return f'<span class="nw">{opening}{html}{"".join(closing)}</span>'


def _braced(lines: list[m.Chain]) -> str:
    extents = [extent(line) for line in lines]
    pile = piled(extents)
    body = "".join(f'<span class="cs">{maths_html(line)}</span>' for line in lines)
    html = f'<span class="pc" style="vertical-align:{extents[-1].depth - pile.depth:.2f}em">{body}</span>'
    return _fenced(html, pile, "{")
