"""Text and maths as a string: for the terminal, for measuring, and as alternative text."""

from collections.abc import Iterator

from pipebasis.document.tree import maths as m
from pipebasis.document.tree import text as t


def atoms(text: t.Text) -> Iterator[t.Atom]:
    """Its pieces, without their styles and links."""
    if isinstance(text, t.Atom):
        yield text
    else:
        for part in text.parts if isinstance(text, t.Run) else (text.content,):
            yield from atoms(part)


def plain(text: t.Text) -> str:
    match text:
        case str():
            return text
        case t.Badge() | t.Tinted() | t.Flag():
            return text.words
        case t.Key():
            return "".join(text.parts)
        case t.Break():
            return "\n"
        case t.Bar():
            return ""
        case t.InlineMaths():
            return plain_maths(text.maths)
        case t.Styled("inserted", content) if content:
            return f"{{+{plain(content)}+}}"
        case t.Styled("deleted", content) if content:
            return f"[-{plain(content)}-]"
        case t.Run():
            return "".join(map(plain, text.parts))
    return plain(text.content)


def plain_maths(node: m.Maths) -> str:
    match node:
        case m.Symbol(text) | m.Unit(text):
            return text
        case m.Words():
            return node.padded()
        case m.Quantity():
            return str(node.number)
        case m.Operation(left, sign, right) | m.Relation(left, sign, right):
            return f"{plain_maths(left)} {sign} {plain_maths(right)}"
        case m.EqualTo():
            return f"= {plain_maths(node.right)}"
        case m.Negation():
            return f"−{plain_maths(node.operand)}"
        case m.Fraction(stacked=True):
            return f"({_as_one(node.above)}/{_as_one(node.below)})"
        case m.Fraction():
            return f"{plain_maths(node.above)}/{plain_maths(node.below)}"
        case m.Power(base, exponent):
            return f"{plain_maths(base)}^{plain_maths(exponent if _is_bare_number(exponent) else m.Fence(exponent))}"
        case m.Fence():
            return node.pair[0] + plain_maths(node.inner) + node.pair[1]
        case m.SquareRoot():
            return f"√({plain_maths(node.inner)})"
        case m.Function():
            return node.name + node.base + plain_maths(m.bracketed_arguments(node))
        case m.Cases():
            lines = (plain_maths(v) + (f" if {plain_maths(test)}" if test else " otherwise") for v, test in node.cases)
            return f"{{{'; '.join(lines)}}}"
        case m.Marked():
            return plain_maths(node.inner)
        case m.Chain():
            return "".join(map(plain_maths, node.parts))


def _is_bare_number(node: m.Maths) -> bool:
    return isinstance(node, m.Quantity) and str(node.number) == node.number.digits


def _as_one(node: m.Maths) -> str:
    """A fraction bar groups what it covers. On one line, brackets must."""
    whole = isinstance(node, m.Symbol | m.Fence) or (isinstance(node, m.Fraction) and node.stacked)
    return plain_maths(node if whole or _is_bare_number(node) else m.Fence(node))
