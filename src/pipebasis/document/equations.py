"""A step's equation, from the syntax tree of the formula that computed it."""

import ast
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from pipebasis.calc import syntax
from pipebasis.calc.display import Display, Printed, Rounding, printed
from pipebasis.calc.kinds import Kind
from pipebasis.calc.terms import Computed, Root, Term
from pipebasis.writers.html import maths as t
from pipebasis.writers.html.maths import NBSP, Box

LINE_WIDTH = 37.0  # em, to the right of the symbol, on the narrowest paper

_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)
_COMPARISONS: dict[type[ast.cmpop], str] = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}
_FUNCTION_NAMES = {"minimum": "min", "maximum": "max"}

Link = Callable[[Term], str]


@dataclass(frozen=True)
class Line:
    """One printed line. One that cannot wrap to fit is set smaller."""

    html: str
    scale: float = 1.0


@dataclass(frozen=True)
class _Piece:
    box: Box
    binding: int  # how tightly it holds together
    negative: bool = False


@dataclass(frozen=True)
class _Setter:
    """Sets an expression, given how to set its names."""

    name: Callable[[str], _Piece]
    flat: bool = False  # in an exponent, where a fraction takes a slash

    def box(self, node: ast.expr) -> Box:
        return self.piece(node).box

    def within(self, node: ast.expr, binding: int, *, leading: bool = False) -> Box:
        piece = self.piece(node)
        loose = piece.binding < binding or (piece.negative and not leading)
        return t.fenced(piece.box) if loose else piece.box

    def piece(self, node: ast.expr) -> _Piece:
        match node:
            case ast.Name(id="pi"):
                return _Piece(t.text("π"), _ATOM)
            case ast.Name(id=name):
                return self.name(name)
            case ast.Constant(value=float() | int() as value):
                return _number(printed(value, exact=True))
            case ast.UnaryOp(operand=operand):
                return _Piece(t.row(t.text("−"), self.within(operand, _PRODUCT)), _PRODUCT, negative=True)
            case ast.BinOp(left=left, op=op, right=right):
                return self._operation(left, op, right)
            case ast.Compare(left=left, ops=ops, comparators=rights):
                box = self.box(left)
                for comparison, right in zip(ops, rights, strict=True):
                    box = t.joined(box, _COMPARISONS[type(comparison)], self.box(right), may_break=False)
                return _Piece(box, _SUM)
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self._call(function, arguments)
        raise SyntaxError(f"cannot print {ast.unparse(node)}")

    def _operation(self, left: ast.expr, op: ast.operator, right: ast.expr) -> _Piece:
        if isinstance(op, ast.Pow):
            return _Piece(t.raised(self.within(left, _ATOM), replace(self, flat=True).box(right)), _POWER)
        if isinstance(op, ast.Div):
            return self._quotient(self.piece(left), self.piece(right))
        first = self.piece(left)
        if isinstance(op, ast.Mult):
            a, b = t.fenced(first.box) if first.binding < _PRODUCT else first.box, self.within(right, _PRODUCT)
            box = t.joined(a, "·", b, may_break=a.width + b.width > LINE_WIDTH - 8)
            return _Piece(box, _PRODUCT, first.negative and first.binding >= _PRODUCT)
        sign, binding = ("+", _SUM) if isinstance(op, ast.Add) else ("−", _PRODUCT)
        return _Piece(t.joined(first.box, sign, self.within(right, binding), may_break=True), _SUM, first.negative)

    def _quotient(self, above: _Piece, below: _Piece) -> _Piece:
        if not self.flat:
            return _Piece(t.fraction(above.box, below.box), _FRACTION)
        sides = (
            side.box if side.binding >= _POWER and not side.negative else t.fenced(side.box) for side in (above, below)
        )
        return _Piece(t.row(next(sides), t.text("/"), next(sides)), _PRODUCT)

    def _call(self, function: str, arguments: list[ast.expr]) -> _Piece:
        first, last = arguments[0], arguments[-1]
        if function == "power":
            return self._operation(first, ast.Pow(), last)
        if function in ("unit", "number_in"):
            assert isinstance(last, ast.Constant) and isinstance(last.value, str)
            unit = t.quantity(Printed("", None, last.value))
            unit = replace(unit, html=unit.html.replace(NBSP, "", 1))
            if function == "number_in":
                return self._quotient(self.piece(first), _Piece(unit, _ATOM))
            if isinstance(first, ast.Constant) and isinstance(first.value, int | float):
                return _number(printed(first.value, last.value, exact=True))
            return _Piece(t.joined(self.within(first, _PRODUCT), "·", unit, may_break=False), _PRODUCT)
        inner = self.box(first)
        if function == "sqrt":
            return _Piece(t.row(t.text("√"), t.fenced(inner)) if self.flat else t.root(inner), _POWER)
        if function in ("abs", "ceil"):
            return _Piece(t.fenced(inner, "||" if function == "abs" else "⌈⌉"), _ATOM)
        for argument in arguments[1:]:
            inner = t.row(inner, t.text(f",{NBSP}"), self.box(argument))
        name = Box("log<sub>10</sub>", 2.0) if function == "log10" else t.text(_FUNCTION_NAMES.get(function, function))
        return _Piece(t.row(name, t.fenced(inner)), _POWER)


def _number(number: Printed, link: str = "") -> _Piece:
    bare = not number.unit and number.exponent is None
    return _Piece(t.quantity(number, link), _ATOM if bare else _FRACTION, number.digits.startswith("−"))


def _symbolic(arguments: Mapping[str, Term]) -> _Setter:
    return _Setter(lambda name: _Piece(t.symbol(arguments[name].symbol), _ATOM))


def _substituting(arguments: Mapping[str, Term], show: Display, link: Link) -> _Setter:
    return _Setter(lambda name: _number(show(arguments[name]), link(arguments[name])))


@lru_cache(2048)  # every situation prints the same
def _in_symbols(expression: ast.expr, names: tuple[tuple[str, str], ...]) -> Box:
    symbols = dict(names)
    return _equal_to(_Setter(lambda name: _Piece(t.symbol(symbols[name]), _ATOM)).box(expression))


def _in_numbers(box: Box) -> Box:
    return t.tagged(box, '<span class="sub">')


def _line(*parts: Box) -> Line:
    box = parts[0]
    for part in parts[1:]:
        box = t.joined(box, "=", part, may_break=True)
    return Line(box.html, min(1.0, round(LINE_WIDTH / (box.unbreakable + 1), 2)))


def _equal_to(box: Box) -> Box:
    return replace(t.row(t.text(f"={NBSP}"), box), widest_part=box.unbreakable + 1)


def _answer(number: Printed) -> Box:
    return t.tagged(t.quantity(number), '<b class="ans">', "</b>")


def lines_of(term: Term, show: Display, link: Link, rounding: Rounding = "nearest") -> list[Line]:
    """What follows the step's symbol: its formula, the same in numbers, and its result."""
    origin, answer = term.origin, _answer(show(term))
    if isinstance(origin, Root):
        return _root_lines(term, origin, show, link)
    if not isinstance(origin, Computed):
        return [_line(_equal_to(_answer(show(term, rounding))))]
    symbols, numbers = _symbolic(origin.arguments), _substituting(origin.arguments, show, link)
    cases = syntax.cases(origin.formula.expression)
    if len(cases) > 1:
        return _piecewise_lines(origin, symbols, numbers, answer)
    names = tuple((name, argument.symbol) for name, argument in origin.arguments.items())
    symbolic, substituted = _in_symbols(cases[0][0], names), _in_numbers(numbers.box(cases[0][0]))
    if symbolic.width + substituted.width + answer.width + 3 <= LINE_WIDTH:
        return [_line(symbolic, substituted, answer)]
    return [_line(symbolic), _line(_equal_to(substituted), answer)]


def flat_forms(term: Term, show: Display) -> list[str]:
    """The same with no stacked fractions, for plain text. Of a piecewise formula, only the governing case."""
    origin = term.origin
    assert isinstance(origin, Computed | Root)
    arguments = {**origin.arguments, **({origin.unknown: term} if isinstance(origin, Root) else {})}
    symbols, numbers = (
        replace(setter, flat=True) for setter in (_symbolic(arguments), _substituting(arguments, show, lambda _: ""))
    )
    expression = origin.formula.expression
    if isinstance(origin, Root):
        assert isinstance(expression, ast.BinOp)
        sides = (
            f"{setter.box(expression.left).html} = {setter.box(expression.right).html}" for setter in (symbols, numbers)
        )
        return [f"= {show(term)}, the root of {next(sides)}", f"  that is, {next(sides)}"]
    cases, taken = syntax.cases(expression), _case_taken(origin)
    tests = [
        f"{symbols.box(test).html} is {str(n == taken).lower()}"
        for n, (_, test) in enumerate(cases[: taken + 1])
        if test
    ]
    body = cases[taken][0]
    return [
        f"= {symbols.box(body).html}" + f", as {' and '.join(tests)}" * bool(tests),
        f"= {numbers.box(body).html} = {show(term)}",
    ]


def _case_taken(origin: Computed) -> int:
    values = {name: argument.value for name, argument in origin.arguments.items()}
    cases = syntax.cases(origin.formula.expression)
    return next(n for n, (_, test) in enumerate(cases) if test is None or syntax.evaluate(test, values))


def _piecewise_lines(origin: Computed, symbols: _Setter, numbers: _Setter, answer: Box) -> list[Line]:
    """All cases under a brace; then, in numbers, the tests that lead to the governing case, and that case."""
    cases = syntax.cases(origin.formula.expression)
    gap = NBSP * 5
    listed = [
        t.row(symbols.box(body), t.text(f"{gap}if{NBSP}"), symbols.box(test))
        if test
        else t.row(symbols.box(body), t.text(f"{gap}otherwise"))
        for body, test in cases
    ]
    taken = _case_taken(origin)
    tests = [
        t.row(numbers.box(test), t.text(" is true" if n == taken else " is false"))
        for n, (_, test) in enumerate(cases[: taken + 1])
        if test
    ]
    reason = Line(f'<span class="why">where {", and ".join(box.html for box in tests)}</span>')
    return [
        _line(_equal_to(t.braced(listed))),
        _line(_equal_to(_in_numbers(numbers.box(cases[taken][0]))), answer),
        reason,
    ]


def _root_lines(term: Term, origin: Root, show: Display, link: Link) -> list[Line]:
    """The root; the equation that it solves; and each side of that equation with the root put in."""
    equation, kind = origin.formula.expression, origin.formula.result
    assert isinstance(equation, ast.BinOp) and isinstance(equation.op, ast.Sub) and isinstance(kind, Kind)
    arguments = {**origin.arguments, origin.unknown: term}
    symbols = _symbolic(arguments)
    numbers = _substituting(arguments, show, link)
    values = {name: argument.value for name, argument in arguments.items()}
    balance = t.joined(symbols.box(equation.left), "=", symbols.box(equation.right), may_break=True)
    lines = [_line(t.row(_equal_to(_answer(show(term))), t.text(f", the root of{NBSP * 3}"), balance))]
    for name, side in (("left", equation.left), ("right", equation.right)):
        value = t.tagged(t.quantity(show.value(syntax.evaluate(side, values), kind)), '<span class="ans">')
        label = t.tagged(t.text(f"{name}:{NBSP * 2}"), '<span class="why">')
        lines.append(_line(t.row(label, _in_numbers(numbers.box(side))), value))
    return lines
