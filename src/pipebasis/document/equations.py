"""A step's equation, from the syntax tree of the formula that computed it."""

import ast
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from functools import lru_cache

from pipebasis.calc import syntax
from pipebasis.calc.display import Display, Printed, Rounding, printed
from pipebasis.calc.kinds import Kind
from pipebasis.calc.terms import Computed, Root, Term
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.maths import Maths
from pipebasis.document.tree.maths_extent import LINE_WIDTH, extent
from pipebasis.document.tree.plain_text import plain_maths

_SUM, _PRODUCT, _FRACTION, _POWER, _ATOM = range(5)
_COMPARISONS: dict[type[ast.cmpop], str] = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}
_FUNCTION_NAMES = {"minimum": "min", "maximum": "max"}

AnchorOf = Callable[[Term], str]


@dataclass(frozen=True)
class _Piece:
    maths: Maths
    binding: int  # how tightly it holds together
    negative: bool = False


@dataclass(frozen=True)
class _Setter:
    """Sets an expression, given how to set its names."""

    name: Callable[[str], _Piece]
    flat: bool = False  # in an exponent, where a fraction takes a slash

    def maths(self, node: ast.expr) -> Maths:
        return self.piece(node).maths

    def within(self, node: ast.expr, binding: int) -> Maths:
        piece = self.piece(node)
        return m.Fence(piece.maths) if piece.binding < binding or piece.negative else piece.maths

    def piece(self, node: ast.expr) -> _Piece:
        match node:
            case ast.Name(id="pi"):
                return _Piece(m.Words("π"), _ATOM)
            case ast.Name(id=name):
                return self.name(name)
            case ast.Constant(value=float() | int() as value):
                return _number(printed(value, exact=True))
            case ast.UnaryOp(operand=operand):
                return _Piece(m.Negation(self.within(operand, _PRODUCT)), _PRODUCT, negative=True)
            case ast.BinOp(left=left, op=op, right=right):
                return self._operation(left, op, right)
            case ast.Compare(left=left, ops=ops, comparators=rights):
                test = self.maths(left)
                for comparison, right in zip(ops, rights, strict=True):
                    test = m.Operation(test, _COMPARISONS[type(comparison)], self.maths(right))
                return _Piece(test, _SUM)
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self._call(function, arguments)
        raise SyntaxError(f"cannot print {ast.unparse(node)}")

    def _operation(self, left: ast.expr, op: ast.operator, right: ast.expr) -> _Piece:
        if isinstance(op, ast.Pow):
            return _Piece(m.Power(self.within(left, _ATOM), replace(self, flat=True).maths(right)), _POWER)
        if isinstance(op, ast.Div):
            return self._quotient(self.piece(left), self.piece(right))
        first = self.piece(left)
        if isinstance(op, ast.Mult):
            a, b = m.Fence(first.maths) if first.binding < _PRODUCT else first.maths, self.within(right, _PRODUCT)
            product = m.Operation(a, "·", b, may_break=extent(a).width + extent(b).width > LINE_WIDTH - 8)
            return _Piece(product, _PRODUCT, first.negative and first.binding >= _PRODUCT)
        sign, binding = ("+", _SUM) if isinstance(op, ast.Add) else ("−", _PRODUCT)
        return _Piece(m.Operation(first.maths, sign, self.within(right, binding), may_break=True), _SUM, first.negative)

    def _quotient(self, above: _Piece, below: _Piece) -> _Piece:
        if not self.flat:
            return _Piece(m.Fraction(above.maths, below.maths), _FRACTION)
        left, right = (
            side.maths if side.binding >= _POWER and not side.negative else m.Fence(side.maths)
            for side in (above, below)
        )
        return _Piece(m.Fraction(left, right, stacked=False), _PRODUCT)

    def _call(self, function: str, arguments: list[ast.expr]) -> _Piece:
        first, last = arguments[0], arguments[-1]
        if function == "power":
            return self._operation(first, ast.Pow(), last)
        if function in ("unit", "number_in"):
            assert isinstance(last, ast.Constant) and isinstance(last.value, str)
            unit = m.Unit(last.value)
            if function == "number_in":
                return self._quotient(self.piece(first), _Piece(unit, _ATOM))
            if isinstance(first, ast.Constant) and isinstance(first.value, int | float):
                return _number(printed(first.value, last.value, exact=True))
            return _Piece(m.Operation(self.within(first, _PRODUCT), "·", unit), _PRODUCT)
        inner = [self.maths(argument) for argument in arguments]
        if function == "sqrt":
            return _Piece(m.Function("√", inner) if self.flat else m.SquareRoot(*inner), _POWER)
        if function in ("abs", "ceil"):
            return _Piece(m.Fence(inner[0], "||" if function == "abs" else "⌈⌉"), _ATOM)
        if function == "log10":
            return _Piece(m.Function("log", inner, base="10"), _POWER)
        return _Piece(m.Function(_FUNCTION_NAMES.get(function, function), inner), _POWER)


def _number(number: Printed, link: str = "") -> _Piece:
    bare = not number.unit and number.exponent is None
    return _Piece(m.Quantity(number, link), _ATOM if bare else _FRACTION, number.digits.startswith("−"))


def _symbolic(symbols: Mapping[str, str]) -> _Setter:
    return _Setter(lambda name: _Piece(m.Symbol(symbols[name]), _ATOM))


def _symbols(arguments: Mapping[str, Term]) -> dict[str, str]:
    return {name: argument.symbol for name, argument in arguments.items()}


def _substituting(arguments: Mapping[str, Term], show: Display, anchor_of: AnchorOf) -> _Setter:
    return _Setter(lambda name: _number(show(arguments[name]), anchor_of(arguments[name])))


@lru_cache(2048)  # every situation prints the same
def _in_symbols(expression: ast.expr, names: tuple[tuple[str, str], ...]) -> Maths:
    return m.EqualTo(_symbolic(dict(names)).maths(expression))


def _equated(line: Maths, *rest: Maths) -> Maths:
    for part in rest:
        line = m.Operation(line, "=", part, may_break=True)
    return line


def _answer(number: Printed) -> Maths:
    return m.Marked("answer", m.Quantity(number))


def lines_of(term: Term, show: Display, anchor_of: AnchorOf, rounding: Rounding = "nearest") -> list[Maths]:
    """What follows the step's symbol: its formula, the same in numbers, and its result."""
    origin = term.origin
    if isinstance(origin, Root):
        return _root_lines(term, origin, show, anchor_of)
    if not isinstance(origin, Computed):
        return [m.EqualTo(_answer(show(term, rounding)))]
    shown = tuple((name, given.symbol, show(given), anchor_of(given)) for name, given in origin.arguments.items())
    return list(_formula_lines(origin.formula.expression, shown, _case_taken(origin), show(term)))


@lru_cache(4096)  # most steps read the same in many situations, and from one save to the next
def _formula_lines(
    expression: ast.expr, shown: tuple[tuple[str, str, Printed, str], ...], taken: int, result: Printed
) -> list[Maths]:
    """`shown` has the name, symbol, number and anchor of each argument."""
    names, answer = tuple((name, symbol) for name, symbol, _, _ in shown), _answer(result)
    numbers = _Setter({name: _number(number, anchor) for name, _, number, anchor in shown}.__getitem__)
    cases = syntax.cases(expression)
    if len(cases) > 1:
        return _piecewise_lines(expression, taken, _symbolic(dict(names)), numbers, answer)
    symbolic, substituted = _in_symbols(cases[0][0], names), m.Marked("substitution", numbers.maths(cases[0][0]))
    if extent(symbolic).width + extent(substituted).width + extent(answer).width + 3 <= LINE_WIDTH:
        return [_equated(symbolic, substituted, answer)]
    return [symbolic, _equated(m.EqualTo(substituted), answer)]


def flat_forms(term: Term, show: Display) -> list[str]:
    """The same as plain text, with no stacked fractions. Of a piecewise formula, only the governing case."""
    origin = term.origin
    assert isinstance(origin, Computed | Root)
    arguments = {**origin.arguments, **({origin.unknown: term} if isinstance(origin, Root) else {})}
    symbols, numbers = _symbolic(_symbols(arguments)), _substituting(arguments, show, lambda _: "")

    def flat(setter: _Setter, node: ast.expr) -> str:
        return plain_maths(replace(setter, flat=True).maths(node))

    expression = origin.formula.expression
    if isinstance(origin, Root):
        assert isinstance(expression, ast.BinOp)
        sides = (f"{flat(setter, expression.left)} = {flat(setter, expression.right)}" for setter in (symbols, numbers))
        return [f"= {show(term)}, the root of {next(sides)}", f"  that is, {next(sides)}"]
    cases, taken = syntax.cases(expression), _case_taken(origin)
    tests = [
        f"{flat(symbols, test)} is {str(n == taken).lower()}" for n, (_, test) in enumerate(cases[: taken + 1]) if test
    ]
    body = cases[taken][0]
    return [
        f"= {flat(symbols, body)}" + f", as {' and '.join(tests)}" * bool(tests),
        f"= {flat(numbers, body)} = {show(term)}",
    ]


def _case_taken(origin: Computed) -> int:
    values = {name: argument.value for name, argument in origin.arguments.items()}
    cases = syntax.cases(origin.formula.expression)
    return next(n for n, (_, test) in enumerate(cases) if test is None or syntax.evaluate(test, values))


def _piecewise_lines(
    expression: ast.expr, taken: int, symbols: _Setter, numbers: _Setter, answer: Maths
) -> list[Maths]:
    """All cases under a brace; then, in numbers, the governing case and the tests that lead to it."""
    cases = syntax.cases(expression)
    reasons = [
        m.chain(m.Words(", and " if n else "where "), numbers.maths(test), m.Words(f" is {str(n == taken).lower()}"))
        for n, (_, test) in enumerate(cases[: taken + 1])
        if test
    ]
    return [
        m.EqualTo(m.Cases([(symbols.maths(body), symbols.maths(test) if test else None) for body, test in cases])),
        _equated(m.EqualTo(m.Marked("substitution", numbers.maths(cases[taken][0]))), answer),
        m.Marked("remark", m.Chain(reasons)),
    ]


def _root_lines(term: Term, origin: Root, show: Display, anchor_of: AnchorOf) -> list[Maths]:
    """The root; the equation that it solves; and each side of that equation with the root put in."""
    equation, kind = origin.formula.expression, origin.formula.result
    assert isinstance(equation, ast.BinOp) and isinstance(equation.op, ast.Sub) and isinstance(kind, Kind)
    arguments = {**origin.arguments, origin.unknown: term}
    symbols, numbers = _symbolic(_symbols(arguments)), _substituting(arguments, show, anchor_of)
    values = {name: argument.value for name, argument in arguments.items()}
    balance = _equated(symbols.maths(equation.left), symbols.maths(equation.right))
    lines: list[Maths] = [m.chain(m.EqualTo(_answer(show(term))), m.Words(", the root of", after=3), balance)]
    for name, side in (("left", equation.left), ("right", equation.right)):
        label = m.Marked("remark", m.Words(f"{name}:", after=2))
        value = m.Marked("side", m.Quantity(show.value(syntax.evaluate(side, values), kind)))
        lines.append(_equated(m.chain(label, m.Marked("substitution", numbers.maths(side))), value))
    return lines
