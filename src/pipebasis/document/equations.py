"""A step's equation, from the syntax tree of the formula that computed it."""

import ast
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from operator import attrgetter
from typing import Literal

from pipebasis.calc import syntax
from pipebasis.calc.display import Display, Printed, Rounding
from pipebasis.calc.kinds import NUMBER, Kind
from pipebasis.calc.terms import Computed, Root, Term
from pipebasis.document.branches import SIGNS, Bound, Fact, case_taken, facts_behind, in_full, is_fixed, on_its_side
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.maths import Maths
from pipebasis.document.tree.maths_extent import LINE_WIDTH, LONGEST_UNBROKEN, extent
from pipebasis.document.tree.plain_text import plain_maths

SUM, PRODUCT, FRACTION, POWER, ATOM = range(5)
_BEFORE_A_BOUND = {"<": "under", "≤": "at most", ">": "over", "≥": "at least"}
_AFTER_A_NUMBER = {"≤": "or less", "≥": "or more"}
_FUNCTION_NAMES = {"minimum": "min", "maximum": "max"}
_FENCES: dict[str, Literal["||", "⌈⌉", "⌊⌋"]] = {"abs": "||", "ceil": "⌈⌉", "floor": "⌊⌋"}

AnchorOf = Callable[[Term], str]
SymbolOf = Callable[[Term], str]
_OWN_SYMBOL: SymbolOf = attrgetter("symbol")


@dataclass(frozen=True)
class Piece:
    maths: Maths
    binding: int  # how tightly it holds together
    negative: bool = False


@dataclass(frozen=True)
class Setter:
    """Sets an expression, given how to set its names. A subclass sets further kinds of node by extending `piece`."""

    name: Callable[[str], Piece]
    flat: bool = False  # in an exponent, where a fraction takes a slash
    nested: bool = False  # in a fraction, where a simple one takes a slash

    def maths(self, node: ast.expr) -> Maths:
        return self.piece(node).maths

    def within(self, node: ast.expr, binding: int) -> Maths:
        piece = self.piece(node)
        return m.Fence(piece.maths) if piece.binding < binding or piece.negative else piece.maths

    def piece(self, node: ast.expr) -> Piece:
        """A bar cannot wrap, so what is far too long to stand over or under one is set flat."""
        piece = self._piece(node)
        if not self.flat and extent(piece.maths).unbreakable > LONGEST_UNBROKEN:
            return replace(self, flat=True)._piece(node)
        return piece

    def _piece(self, node: ast.expr) -> Piece:
        match node:
            case ast.Name(id="pi"):
                return Piece(m.Words("π"), ATOM)
            case ast.Name(id=name):
                return self.name(name)
            case ast.Constant(value=float() | int() as value):
                return _number(in_full(value))
            case ast.UnaryOp(operand=operand):
                return Piece(m.Negation(self.within(operand, PRODUCT)), PRODUCT, negative=True)
            case ast.BinOp(left=left, op=op, right=right):
                return self._operation(left, op, right)
            case ast.Compare(left=left, ops=ops, comparators=rights):
                test = self.maths(left)
                for comparison, right in zip(ops, rights, strict=True):
                    test = m.Operation(test, SIGNS[type(comparison)], self.maths(right))
                return Piece(test, SUM)
            case ast.BoolOp(op=op, values=tests):
                word = m.Words("or" if isinstance(op, ast.Or) else "and", 1, 1)
                each = (m.Fence(self.maths(t)) if isinstance(t, ast.BoolOp) else self.maths(t) for t in tests)
                return Piece(m.Chain([part for one in each for part in (word, one)][1:]), SUM)
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self._call(function, arguments)
        raise SyntaxError(f"cannot print {ast.unparse(node)}")

    def _operation(self, left: ast.expr, op: ast.operator, right: ast.expr) -> Piece:
        if isinstance(op, ast.Pow):
            return Piece(m.Power(self.within(left, ATOM), replace(self, flat=True).maths(right)), POWER)
        if isinstance(op, ast.Div):
            inner = replace(self, nested=True)
            simple = all(isinstance(side, ast.Name | ast.Constant) for side in (left, right))
            return self._quotient(inner._beside_a_bar(left), inner._beside_a_bar(right), simple)
        if isinstance(op, ast.Mult):
            first, b = self._for_factor(left).piece(left), self._for_factor(right).within(right, PRODUCT)
            a = m.Fence(first.maths) if first.binding < PRODUCT else first.maths
            product = m.Operation(a, "·", b, may_break=extent(a).width + extent(b).width > LINE_WIDTH - 8)
            return Piece(product, PRODUCT, first.negative and first.binding >= PRODUCT)
        first = self.piece(left)
        sign, binding = ("+", SUM) if isinstance(op, ast.Add) else ("−", PRODUCT)
        return Piece(m.Operation(first.maths, sign, self.within(right, binding), may_break=True), SUM, first.negative)

    def _beside_a_bar(self, side: ast.expr) -> Piece:
        """Of two bars of one length, nothing shows which is the main one."""
        piece = self.piece(side)
        is_stacked = isinstance(side, ast.BinOp) and isinstance(piece.maths, m.Fraction) and piece.maths.stacked
        return Piece(m.Fence(piece.maths), ATOM) if is_stacked else piece

    def _for_factor(self, factor: ast.expr) -> "Setter":
        """A slash in a product would leave its reach in doubt."""
        divides = isinstance(factor, ast.BinOp) and isinstance(factor.op, ast.Div)
        return replace(self, nested=False) if divides or syntax.is_call(factor, "number_in") else self

    def _quotient(self, above: Piece, below: Piece, simple: bool) -> Piece:
        if not (self.flat or (self.nested and simple)):
            return Piece(m.Fraction(above.maths, below.maths), FRACTION)
        left, right = (
            side.maths if side.binding >= POWER and not side.negative else m.Fence(side.maths)
            for side in (above, below)
        )
        return Piece(m.Fraction(left, right, stacked=False), PRODUCT)

    def _call(self, function: str, arguments: list[ast.expr]) -> Piece:
        first, last = arguments[0], arguments[-1]
        if function == "power":
            return self._operation(first, ast.Pow(), last)
        if function in ("unit", "number_in"):
            assert isinstance(last, ast.Constant) and isinstance(last.value, str)
            unit = m.Unit(last.value)
            if function == "number_in":
                return self._quotient(self.piece(first), Piece(unit, ATOM), simple="/" not in unit.label)
            if isinstance(first, ast.Constant) and isinstance(first.value, int | float):
                return _number(in_full(first.value, last.value))
            return Piece(m.Operation(self.within(first, PRODUCT), "·", unit), PRODUCT)
        inner = [self.maths(argument) for argument in arguments]
        if function == "sqrt":
            return Piece(m.Function("√", inner) if self.flat else m.SquareRoot(*inner), POWER)
        if function in _FENCES and not (function == "abs" and syntax.holds(first, "abs")):  # |a·|b|·c| reads two ways
            return Piece(m.Fence(inner[0], _FENCES[function]), ATOM)
        if function == "log10":
            return Piece(m.Function("log", inner, base="10"), POWER)
        return Piece(m.Function(_FUNCTION_NAMES.get(function, function), inner), POWER)


def _number(number: Printed, link: str = "") -> Piece:
    bare = not number.unit and number.exponent is None
    return Piece(m.Quantity(number, link), ATOM if bare else FRACTION, number.digits.startswith("−"))


def _symbolic(symbols: Mapping[str, str]) -> Setter:
    return Setter(lambda name: Piece(m.Symbol(symbols[name]), ATOM))


def _symbols(arguments: Mapping[str, Term], symbol_of: SymbolOf = _OWN_SYMBOL) -> dict[str, str]:
    return {name: symbol_of(argument) for name, argument in arguments.items()}


def _substituting(arguments: Mapping[str, Term], show: Display, anchor_of: AnchorOf) -> Setter:
    return Setter(lambda name: _number(show(arguments[name]), anchor_of(arguments[name])))


@lru_cache(2048)  # every situation prints the same
def _in_symbols(expression: ast.expr, names: tuple[tuple[str, str], ...]) -> Maths:
    return m.EqualTo(_symbolic(dict(names)).maths(expression))


def stated_in_symbols(expression: ast.expr, symbols: Mapping[str, str], *, is_root: bool) -> Maths:
    """What follows a formula's symbol, with all its cases and no numbers put in."""
    setter, cases = _symbolic(symbols), syntax.cases(expression)
    if is_root and isinstance(expression, ast.BinOp):
        balance = _equated(setter.maths(expression.left), setter.maths(expression.right))
        return m.chain(m.EqualTo(m.Words("the root of", after=3)), balance)
    branches = [(setter.maths(body), setter.maths(test) if test else None) for body, test in cases]
    return m.EqualTo(m.Cases(branches) if cases[1:] else branches[0][0])


def _equated(line: Maths, *rest: Maths) -> Maths:
    for part in rest:
        line = m.Operation(line, "=", part, may_break=True)
    return line


def _answer(number: Printed) -> Maths:
    return m.Marked("answer", m.Quantity(number))


def lines_of(
    term: Term, show: Display, anchor_of: AnchorOf, rounding: Rounding = "nearest", symbol_of: SymbolOf = _OWN_SYMBOL
) -> list[Maths]:
    """What follows the step's symbol: its formula, the same in numbers, and its result. Then why, if it has cases."""
    origin = term.origin
    if isinstance(origin, Root):
        return _root_lines(term, origin, show, anchor_of, symbol_of)
    if not isinstance(origin, Computed):
        return [m.EqualTo(_answer(show(term, rounding)))]
    arguments, body = origin.arguments, origin.formula.expression
    shown = tuple((name, symbol_of(given), show(given), anchor_of(given)) for name, given in arguments.items())
    if not isinstance(body, ast.IfExp):
        return list(_formula_lines(body, shown, show(term)))
    taken = case_taken(body, _values(arguments))
    symbols = tuple(_symbols(arguments, symbol_of).items())
    why = _why(body, arguments, dict(symbols), show, anchor_of)
    remark = m.Marked("remark", m.chain(*why, m.Words(" "), _other_cases(body, taken, symbols)))
    return [*_formula_lines(syntax.cases(body)[taken][0], shown, show(term)), remark]


def _values(arguments: Mapping[str, Term]) -> dict[str, float]:
    return {name: argument.value for name, argument in arguments.items()}


@lru_cache(4096)  # most steps read the same in many situations, and from one save to the next
def _formula_lines(body: ast.expr, shown: tuple[tuple[str, str, Printed, str], ...], result: Printed) -> list[Maths]:
    """`shown` has the name, symbol, number and anchor of each argument."""
    names, answer = tuple((name, symbol) for name, symbol, _, _ in shown), _answer(result)
    numbers = Setter({name: _number(number, anchor) for name, _, number, anchor in shown}.__getitem__).maths(body)
    symbolic, substituted = _in_symbols(body, names), m.Marked("substitution", numbers)
    if _says_the_same(numbers, result):
        if is_fixed(body):
            return [m.EqualTo(answer)]
        origin = next(anchor for name, _, _, anchor in shown if name in syntax.names_in(body))
        return [_equated(symbolic, m.Marked("answer", m.Quantity(result, origin)))]
    if is_fixed(body):
        return [_equated(m.EqualTo(substituted), answer)]
    if extent(symbolic).width + extent(substituted).width + extent(answer).width + 3 <= LINE_WIDTH:
        return [_equated(symbolic, substituted, answer)]
    return [symbolic, _equated(m.EqualTo(substituted), answer)]


def _says_the_same(numbers: Maths, result: Printed) -> bool:
    return isinstance(numbers, m.Quantity | m.Negation) and plain_maths(numbers) == str(result)


def _words(text: str) -> Iterator[Maths]:
    """One by one, so that a line can break between them."""
    return (m.Words(word) for word in re.findall(r"\S* |\S+", text))


def _why(
    expression: ast.expr, arguments: Mapping[str, Term], symbols: Mapping[str, str], show: Display, anchor_of: AnchorOf
) -> Iterator[Maths]:
    """Such as “φ = 6.127 is 5 or more, so this case applies.”"""
    values, setter = _values(arguments), replace(_symbolic(symbols), flat=True)

    def stated(node: ast.expr, number: Printed | None) -> Maths:
        maths = setter.maths(node)
        # A fixed bound is given again only in another unit.
        if number is None or (is_fixed(node) and (not number.unit or plain_maths(maths).endswith(number.unit))):
            return maths
        if isinstance(node, ast.Constant):  # a bare zero
            return maths
        link = anchor_of(arguments[node.id]) if isinstance(node, ast.Name) and node.id in arguments else ""
        return m.Operation(maths, "=", m.Quantity(number, link))

    for n, facts in enumerate(facts_behind(expression, values)):
        numbers: Sequence[Printed | None] = [None] * (len(facts) + 1)
        if kind := _kind_compared(facts, arguments):
            bounds = [Bound(sign, syntax.evaluate(bound, values), is_fixed(bound)) for _, sign, bound in facts]
            numbers = on_its_side(syntax.evaluate(facts[0].subject, values), bounds, kind, show)
        yield from (*_words(", and " * bool(n)), stated(facts[0].subject, numbers[0]))
        for nth, ((_, sign, bound), number) in enumerate(zip(facts, numbers[1:], strict=True)):
            yield from _words(" and " if nth else " is ")
            if sign in _AFTER_A_NUMBER and is_fixed(bound):
                yield from (stated(bound, number), *_words(f" {_AFTER_A_NUMBER[sign]}"))
            else:
                yield from (*_words(f"{_BEFORE_A_BOUND[sign]} "), stated(bound, number))
    yield from _words(", so this case applies.")


def _kind_compared(facts: Sequence[Fact], arguments: Mapping[str, Term]) -> Kind | None:
    """That of a side which is one argument. What is compared with a bare number, other than zero, is a number too."""
    sides = [facts[0].subject, *(fact.bound for fact in facts)]
    for side in sides:
        if isinstance(side, ast.Name) and side.id in arguments:
            return arguments[side.id].kind
    bare = (side for side in sides if is_fixed(side) and not syntax.holds(side, "unit"))
    return NUMBER if any(syntax.evaluate(side, {}) for side in bare) else None


@lru_cache(512)
def _other_cases(expression: ast.expr, taken: int, symbols: tuple[tuple[str, str], ...]) -> Maths:
    """The rest of the rule, in one run of text."""
    setter, cases = replace(_symbolic(dict(symbols)), flat=True), syntax.cases(expression)
    parts: list[Maths] = []
    if isinstance(own := cases[taken][1], ast.BoolOp):  # the sentence before may name only a part of it
        parts += [*_words("It does if "), setter.maths(own), *_words(". ")]
    for n, (body, test) in enumerate(cases[:taken] + cases[taken + 1 :]):
        parts += [*_words("; else " if n else "Otherwise "), setter.maths(body)]
        parts += [*_words(" if "), setter.maths(test)] if test and (len(cases) > 2 or _is_compound(test)) else []
    return m.chain(*parts, m.Words("."))


def _is_compound(test: ast.expr) -> bool:
    return not isinstance(test, ast.Compare) or len(test.ops) > 1


def flat_forms(term: Term, show: Display) -> tuple[list[str], str]:
    """The same lines as plain text, with no stacked fractions; and the sentences on its cases, if it has any."""
    origin = term.origin
    assert isinstance(origin, Computed | Root)
    arguments = {**origin.arguments, **({origin.unknown: term} if isinstance(origin, Root) else {})}
    names, answer = _symbols(arguments), str(show(term))
    symbols, numbers = _symbolic(names), _substituting(arguments, show, lambda _: "")

    def flat(setter: Setter, node: ast.expr) -> str:
        return plain_maths(replace(setter, flat=True).maths(node))

    body, why = origin.formula.expression, ""
    if isinstance(origin, Root):
        assert isinstance(body, ast.BinOp)
        sides = (f"{flat(setter, body.left)} = {flat(setter, body.right)}" for setter in (symbols, numbers))
        return [f"= {answer}, the root of {next(sides)}", f"  that is, {next(sides)}"], why
    if isinstance(body, ast.IfExp):
        taken = case_taken(body, _values(arguments))
        others = _other_cases(body, taken, tuple(names.items()))
        why = plain_maths(m.chain(*_why(body, arguments, names, show, lambda _: ""), m.Words(" "), others))
        body = syntax.cases(body)[taken][0]
    forms = [f"= {form}" for form in dict.fromkeys((flat(symbols, body), flat(numbers, body), answer))]
    return [forms[0], " ".join(forms[1:])] if len(forms) > 2 else [" ".join(forms)], why


def _root_lines(term: Term, origin: Root, show: Display, anchor_of: AnchorOf, symbol_of: SymbolOf) -> list[Maths]:
    """The root; the equation that it solves; and each side of that equation with the root put in."""
    equation, kind = origin.formula.expression, origin.formula.result
    assert isinstance(equation, ast.BinOp) and isinstance(equation.op, ast.Sub) and isinstance(kind, Kind)
    arguments = {**origin.arguments, origin.unknown: term}
    symbols, numbers = _symbolic(_symbols(arguments, symbol_of)), _substituting(arguments, show, anchor_of)
    balance = _equated(symbols.maths(equation.left), symbols.maths(equation.right))
    lines: list[Maths] = [m.chain(m.EqualTo(_answer(show(term))), m.Words(", the root of", after=3), balance)]
    for name, side in (("left", equation.left), ("right", equation.right)):
        label, put_in = m.Marked("remark", m.Words(f"{name}:", after=2)), numbers.maths(side)
        value = show.value(syntax.evaluate(side, _values(arguments)), kind)
        if _says_the_same(put_in, value):
            lines.append(m.chain(label, put_in))
        else:
            worked = m.chain(label, m.Marked("substitution", put_in))
            lines.append(_equated(worked, m.Marked("side", m.Quantity(value))))
    return lines
