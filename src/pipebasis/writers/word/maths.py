"""Mathematics as Office Math, which Word's equation editor can change.

Word wraps an equation only at its outermost operators, and LibreOffice never does. So lines are broken here.
"""

import re
from collections.abc import Iterable

from pipebasis.document.tree import maths as m
from pipebasis.document.tree.maths_extent import extent
from pipebasis.writers.word.markup import BOLD, Format, colour, escaped, font, properties

POINTS = 10
# The twips that an em of the estimate may take. LibreOffice sets every equation in 12 points of whatever serif it has.
EM = 280
RUN_ON = 2  # em, by which the rest of a broken line is indented

_NBSP = "\u00a0"
_HANG = m.Words("", before=10)
_BRACKETS = 1.6  # em, for a pair or for a radical sign


def lines_of(node: m.Maths, room: float) -> list[m.Maths]:
    """Broken before its loosest operators, to fit so many em. A part that is still too wide is broken inside."""
    lines: list[list[m.Maths]] = []
    left = 0.0
    for piece in _pieces(node, room):
        is_comma = isinstance(piece, m.Words) and piece.text == ","
        if not lines or (extent(piece).width > left and not is_comma):
            left = room
            lines.append([])
        lines[-1].append(piece)
        left -= extent(piece).width
    return [m.Chain(line) for line in lines]


def _hanging(case: m.Maths, room: float) -> list[m.Maths]:
    """What runs on is indented, or it would read as the value of another case."""
    if extent(case).width <= room:
        return [case]
    first, *rest = lines_of(case, room - extent(_HANG).width)
    return [first, *(m.chain(_HANG, line) for line in rest)]


def _pieces(node: m.Maths, room: float) -> list[m.Maths]:
    if extent(node).width > room:
        match node:
            case m.Operation(left, sign, right) | m.Relation(left, sign, right):
                first, *rest = _pieces(right, room - 1.5)
                return [*_pieces(left, room), m.Operation(m.chain(), sign, first), *rest]
            case m.Fraction(above, below, stacked=False):
                return _pieces(m.Operation(above, "/", below), room)
            case m.EqualTo(right):
                return _pieces(m.Operation(m.chain(), "=", right), room)[1:]
            case m.Marked(role, inner):
                return [m.Marked(role, piece) for piece in _pieces(inner, room)]
            case m.Chain(parts):
                return [piece for part in parts for piece in _pieces(part, room)]
    return [node]


def equation(line: m.Maths, room: float, muted: str) -> str:
    return f"<m:oMath>{_Setter(muted).line(line, room, ())}</m:oMath>"


def displayed(line: m.Maths, room: float, muted: str) -> str:
    """All that its paragraph may hold."""
    return (
        f'<m:oMathPara><m:oMathParaPr><m:jc m:val="left"/></m:oMathParaPr>{equation(line, room, muted)}</m:oMathPara>'
    )


class _Setter:
    def __init__(self, muted: str) -> None:
        self._marks: dict[str, Format] = {"answer": (BOLD,), "remark": (colour(muted),)}

    def line(self, node: m.Maths, room: float, form: Format) -> str:
        """LibreOffice takes an operator with nothing before it for an error."""
        return _upright(_NBSP, form) * _starts_with_operator(node) + self._set(node, room, form)

    def _within(self, node: m.Maths, room: float, form: Format) -> str:
        lines = [self.line(line, room, form) for line in lines_of(node, room)]
        return lines[0] if len(lines) == 1 else _pile(lines)

    def _set(self, node: m.Maths, room: float, form: Format) -> str:
        match node:
            case m.Quantity(number):
                digits = _signs(number.digits, form) if _is_number(number.digits) else _upright(number.digits, form)
                if number.exponent is not None:
                    exponent = _signs(str(number.exponent).replace("-", "−"), form)
                    digits += _signs("×", form) + _of("sSup", e=_signs("10", form), sup=exponent)
                return digits + _upright(number.suffix, form)
            case m.Symbol():
                upright, italic, subscript = node.parts
                letters = re.findall(r"([^\W\d_]+)|(.)", italic)
                base = _upright(upright, form) + "".join(_signs(a, form) + _upright(b, form) for a, b in letters)
                return _of("sSub", e=base, sub=_upright(subscript, form)) if subscript else base
            case m.Operation(left, sign, right) | m.Relation(left, sign, right):
                return self._set(left, room, form) + _signs(sign, form) + self._set(right, room - 1.5, form)
            case m.EqualTo(right):
                return _signs("=", form) + self._set(right, room - 1.5, form)
            case m.Marked(role, inner):
                return self._set(inner, room, (*form, *self._marks.get(role, ())))
            case m.Words():
                return _signs(node.text, form) if _is_number(node.padded()) else _upright(node.padded(), form)
            case m.Unit(label):
                return _upright(label, form)
            case m.Negation(operand):
                return _signs("−", form) + self._set(operand, room - 1, form)
            case m.Fraction(above, below, stacked):
                kind = "" if stacked else '<m:type m:val="lin"/>'
                return _of("f", kind, num=self._within(above, room, form), den=self._within(below, room, form))
            case m.Power(base, exponent):
                beside = room - extent(node).width + extent(base).width
                return _of("sSup", e=self._set(base, beside, form), sup=self._set(exponent, room, form))
            case m.Fence(inner, pair):
                return _fenced(self._within(inner, room - _BRACKETS, form), *pair)
            case m.SquareRoot(inner):
                return _of("rad", '<m:degHide m:val="1"/>', deg="", e=self._within(inner, room - _BRACKETS, form))
            case m.Function(name, _, base):
                called = _of("sSub", e=_upright(name, form), sub=_signs(base, form)) if base else _upright(name, form)
                return _of("func", fName=called, e=self._set(m.bracketed_arguments(node), room - 2, form))
            case m.Cases():
                inside = room - _BRACKETS
                lines = (line for case in m.case_lines(node) for line in _hanging(case, inside))
                return _fenced(_pile(self.line(line, inside, form) for line in lines), "{", "")
            case m.Chain(parts):
                return "".join(self._set(part, room, form) for part in parts)


def _starts_with_operator(node: m.Maths) -> bool:
    match node:
        case m.Operation(first) | m.Relation(first) | m.Marked(_, first) | m.Chain([first, *_]):
            return _starts_with_operator(first)
    return isinstance(node, m.EqualTo | m.Chain)


def _is_number(text: str) -> bool:
    return bool(re.fullmatch(r"−?[0-9]+(\.[0-9]+)?", text))


def _signs(text: str, form: Format) -> str:
    """Word sets the letters in italic, and spaces the operators."""
    style = '<m:rPr><m:sty m:val="b"/></m:rPr>' * (BOLD in form)
    return _run(text, style, form)


def _upright(text: str, form: Format) -> str:
    return _run(text.replace(" ", _NBSP), "<m:rPr><m:nor/></m:rPr>", form)


_FONT = font("Cambria Math")


def _run(text: str, style: str, form: Format) -> str:
    return f"<m:r>{style}{properties('rPr', _FONT, *form)}<m:t>{escaped(text)}</m:t></m:r>" if text else ""


def _of(kind: str, settings: str = "", **parts: str) -> str:
    inner = "".join(f"<m:{name}>{part}</m:{name}>" for name, part in parts.items())
    return f"<m:{kind}>{settings and f'<m:{kind}Pr>{settings}</m:{kind}Pr>'}{inner}</m:{kind}>"


def _fenced(inner: str, opening: str, closing: str) -> str:
    return _of("d", f'<m:begChr m:val="{opening}"/><m:endChr m:val="{closing}"/>', e=inner)


def _pile(lines: Iterable[str]) -> str:
    """A matrix of one column. LibreOffice sets a line to the left only if it starts with text."""
    column = '<m:mcs><m:mc><m:mcPr><m:count m:val="1"/><m:mcJc m:val="left"/></m:mcPr></m:mc></m:mcs>'
    return f"<m:m><m:mPr>{column}</m:mPr>{''.join(_of('mr', e=_upright(_NBSP, ()) + line) for line in lines)}</m:m>"
