"""Walks a parsed formula, holds each part to the `rules` on every branch, and gives it a form that can be printed.

A printed step is one formula with its cases, one root or one interpolation. Any of those that stands within another
becomes a part, which is a step of its own.
"""

import ast
import math
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from itertools import pairwise

from pipebasis.calc import kinds as k
from pipebasis.calc import syntax
from pipebasis.calc.kinds import Kind
from pipebasis.calc.parsing import QuantityError
from pipebasis.calc.units import measure
from pipebasis.calc.written import dimensions as d
from pipebasis.calc.written import rules
from pipebasis.calc.written.grammar import fault_at
from pipebasis.calc.written.rules import Proved

OF_AN_ANGLE = ("sin", "cos", "tan")
_DENIED: dict[type, type[ast.cmpop]] = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}
_COMPARED = "{} cannot be compared with {}"


@dataclass(frozen=True)
class Words:
    """A choice, flag or text. `allowed` is empty for free text."""

    allowed: tuple[str | bool, ...] = ()


@dataclass(frozen=True)
class Column:
    kind: Kind


Sort = Kind | Words | Column | None  # None where this situation does not give the name a value


def call(function: str, *arguments: ast.expr | str) -> ast.expr:
    return ast.Call(ast.Name(function), [ast.Constant(a) if isinstance(a, str) else a for a in arguments], [])


def is_name(tree: ast.expr) -> bool:
    return isinstance(tree, ast.Name) and tree.id != "pi"


@dataclass
class Proof:
    """Each method raises `FormulaError`."""

    sort_of: Callable[[ast.Name], Sort]
    part: Callable[[Proved], str]  # makes a step of it, and gives that step's name
    empirical: Mapping[str, str] = field(default_factory=dict)  # the unit in which each name stands for a number
    _unknown: tuple[str, Kind | None] | None = None  # of the root that is being proved
    _proved: dict[ast.expr, Proved] = field(default_factory=dict)

    def step(self, node: ast.expr, unit: str | None = None) -> Proved:
        """`unit` is that of an empirical formula's number."""
        match node:
            case ast.IfExp():
                test, body, rest = self.condition(node.test), self.step(node.body, unit), self.step(node.orelse, unit)
                kind = rules.common([body, rest], "one case gives {}, and another {}")
                otherwise = rest.tree if isinstance(rest.tree, ast.IfExp) else self._plain(rest)
                return Proved(ast.IfExp(test, self._plain(body), otherwise), kind, node)
            case _ if unit is not None:
                return self._unit(self.number(node), unit, node)
            case ast.Call(func=ast.Name(id="root")):
                return self._root(node, *node.args)
            case ast.Call(func=ast.Name(id="interpolate")):
                return self._interpolation(node, *node.args)
        return self.number(node)

    def _plain(self, proved: Proved) -> ast.expr:
        is_plain = not (isinstance(proved.tree, ast.IfExp) or syntax.is_call(proved.tree, "root", "interpolate"))
        return proved.tree if is_plain else self._named(proved)

    def _named(self, proved: Proved) -> ast.expr:
        if self._unknown and self._unknown[0] in syntax.names_in(proved.tree):
            reason = f"{self._unknown[0]} is being solved for, so no condition or table can rest on it"
            raise fault_at(proved.at, reason)
        return proved.tree if is_name(proved.tree) else ast.Name(self.part(proved))

    def number(self, node: ast.expr) -> Proved:
        self._proved[node] = proved = Proved(*self._number(node), node)
        if proved.is_fixed and math.isnan(syntax.evaluate(proved.tree, {})):
            raise fault_at(node, f"this has no finite value, or one over {syntax.LARGEST:g}")
        return proved

    def _number(self, node: ast.expr) -> tuple[ast.expr, Kind | None]:
        match node:
            case ast.Constant(value=float() as value):
                return node, k.NUMBER if value else d.ZERO
            case ast.Name():
                return self._name(node)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                inner = rules.off_the_scale(self.number(operand), "negated")
                return ast.UnaryOp(ast.USub(), inner.tree), inner.kind
            case ast.BinOp():
                left, right = self.number(node.left), self.number(node.right)
                return ast.BinOp(left.tree, node.op, right.tree), self._kind_of(node, left, right)
            case ast.IfExp() | ast.Call(func=ast.Name(id="root" | "interpolate")):
                inner = self.step(node)
                return self._named(inner), inner.kind
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self._function(node, function, arguments)
            case ast.Constant(value=str()):
                raise fault_at(node, "a number is due, and this is text. Write a quantity as in 25 [mm].")
        raise fault_at(node, "a number is due, and this is a condition. Write: a if condition else b")

    def _name(self, node: ast.Name) -> tuple[ast.expr, Kind | None]:
        if node.id == "pi":
            return node, k.NUMBER
        if self._unknown and node.id == self._unknown[0]:
            return node, self._unknown[1]
        sort = self.sort_of(node)
        if isinstance(sort, Words):
            test = node.id if sort.allowed == (True, False) else f'{node.id} == "{next(iter(sort.allowed), "...")}"'
            raise fault_at(node, f"this is no number. Test it in a condition, as in: a if {test} else b")
        if isinstance(sort, Column):
            raise fault_at(node, "this is a column. Read it with interpolate(x, table.x, table.y).")
        if node.id in self.empirical:
            return self._number_in(Proved(node, sort, node), self.empirical[node.id], node), k.NUMBER
        return node, sort

    def _kind_of(self, node: ast.BinOp, left: Proved, right: Proved) -> Kind | None:
        if isinstance(node.op, ast.Add | ast.Sub):
            return rules.summed(node, left, right)
        if isinstance(node.op, ast.Pow):
            base = rules.off_the_scale(left, "raised to a power")
            return rules.raised(node, base.kind, rules.pure(right, "an exponent").tree)
        for side in (left, right):
            rules.off_the_scale(side, "multiplied or divided")
        rules.refuse_second_conversion(list(self._factors(node, divides=False)))
        return rules.multiplied(node, left, right)

    def _factors(self, node: ast.expr, *, divides: bool) -> Iterator[tuple[Proved, bool]]:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
            yield from self._factors(node.left, divides=divides)
            yield from self._factors(node.right, divides=divides != isinstance(node.op, ast.Div))
        else:
            yield self._proved[node], divides

    def _function(self, node: ast.expr, function: str, arguments: list[ast.expr]) -> tuple[ast.expr, Kind | None]:
        first, last = self.number(arguments[0]), arguments[-1]
        match function:
            case "unit":
                return self._unit(first, _text(last), last)[:2]
            case "number_in":
                return self._number_in(first, _text(last), last), k.NUMBER
            case "min" | "max":
                each = [first, *map(self.number, arguments[1:])]
                return call(f"{function}imum", *(one.tree for one in each)), rules.compared(each, _COMPARED)
            case "absolute":
                return absolute(first)[:2]
            case "gauge":
                return _gauge(first)[:2]
            case "abs":
                return call(function, first.tree), rules.off_the_scale(first, "given to abs").kind
            case "sqrt":
                kind = rules.off_the_scale(first, "given to sqrt").kind
                return call(function, first.tree), rules.raised(node, kind, ast.Constant(0.5))
        rules.pure(first, f"what {function} takes")
        if function in OF_AN_ANGLE and first.bare_size > 2 * math.pi:
            raise fault_at(first.at, "a bare angle is in radians. Write degrees as in 30 [deg].")
        if function in OF_AN_ANGLE and _is_a_number_of_degrees(first.tree):
            raise fault_at(first.at, f'this is a number of degrees, and no angle. Write {function}(unit(a, "deg")).')
        return call(function, first.tree), k.ANGLE if function in ("asin", "acos", "atan") else k.NUMBER

    def _unit(self, inner: Proved, text: str, at: ast.expr) -> Proved:
        if inner.kind and not d.is_pure(inner.kind):
            advice = "Each quantity in an empirical formula needs its unit."
            raise fault_at(inner.at, f"this must be a pure number, and it is {d.described(inner.kind)}. {advice}")
        with unit_read_at(at):
            kind, unit = d.kind_in(text), measure(text).unit
        if inner.kind and d.is_angle(inner.kind) and d.is_angle(kind) and unit.factor != 1:
            raise fault_at(inner.at, 'this is an angle already. For its number of degrees write number_in(a, "deg").')
        return Proved(call("unit", inner.tree, unit.label) if unit.label else inner.tree, kind, inner.at)

    def _number_in(self, inner: Proved, text: str, at: ast.expr) -> ast.expr:
        with unit_read_at(at):
            label = d.unit_for(kind_told_by(inner.kind, text), text).label
        return call("number_in", inner.tree, label) if label else inner.tree

    def _root(self, node: ast.expr, unknown: ast.expr, equation: ast.expr, low: ast.expr, high: ast.expr) -> Proved:
        """As `root(x, left - right, low, high)`."""
        form = "Write, for example: root(x, x^3 + x == 10, 0, 5)"
        if not isinstance(unknown, ast.Name) or "." in unknown.id or unknown.id == "pi":
            raise fault_at(unknown, f"the name of the unknown is due. {form}")
        if not (isinstance(equation, ast.Compare) and [type(sign) for sign in equation.ops] == [ast.Eq]):
            raise fault_at(equation, f"an equation is due. {form}")
        if self._unknown:
            raise fault_at(unknown, "one root cannot stand within the equation of another. Give it a step of its own.")
        bounds = [self.number(low), self.number(high)]
        kind = rules.compared(bounds, "one bound is {}, and the other {}")
        # In a bound, the unknown's name is that of an input or a step.
        ends = [ast.Name(self.part(one)) if unknown.id in syntax.names_in(one.tree) else one.tree for one in bounds]
        self._unknown = unknown.id, kind
        left, right = self.number(equation.left), self.number(equation.comparators[0])
        self._unknown = None
        balance = rules.compared([left, right], "one side is {}, and the other {}", equation)
        difference = ast.BinOp(left.tree, ast.Sub(), right.tree)
        if unknown.id not in syntax.names_in(difference):
            raise fault_at(equation, f"{unknown.id} is not in this equation")
        return Proved(call("root", unknown, difference, *ends), kind, node, balance)

    def _interpolation(self, node: ast.expr, at: ast.expr, *columns: ast.expr) -> Proved:
        kinds = []
        for column in columns:
            if not (isinstance(column, ast.Name) and isinstance(sort := self.sort_of(column), Column)):
                raise fault_at(column, "a column is due. Write: interpolate(x, table.x, table.y)")
            kinds.append(sort.kind)
        if len({name.rpartition(".")[0] for column in columns for name in syntax.names_in(column)}) > 1:
            raise fault_at(columns[1], "the two columns must be of one table")
        x = self.number(at)
        kind = rules.compared([Proved(columns[0], kinds[0], columns[0]), x], "the column holds {}, and this is {}")
        return Proved(call("interpolate", self._named(x._replace(kind=kind)), *columns), kinds[1], node)

    def condition(self, node: ast.expr, *, denied: bool = False, in_terms: bool = False) -> ast.expr:
        """With no `not` left in it. `in_terms` makes a part of each side that is worked out, so that it is printed."""
        match node:
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return self.condition(operand, denied=not denied, in_terms=in_terms)
            case ast.BoolOp(op=op, values=parts):
                either = isinstance(op, ast.Or) != denied
                each = [self.condition(part, denied=denied, in_terms=in_terms) for part in parts]
                return ast.BoolOp(ast.Or() if either else ast.And(), each)
            case ast.Compare(ops=[ast.Eq() | ast.NotEq() as sign], left=left, comparators=[right]):
                name, word = (left, right) if isinstance(left, ast.Name) else (right, left)
                return self._word_test(node, name, word, isinstance(sign, ast.Eq) != denied)
            case ast.Compare(ops=signs) if all(type(sign) in _DENIED for sign in signs):
                return self._comparison(node, denied, in_terms)
            case ast.Name() if self._words(node) == Words((True, False)):
                return self._word_test(node, node, ast.Constant(True), not denied)
        raise fault_at(node, "a condition is due, such as x <= 0.8")

    def _comparison(self, node: ast.Compare, denied: bool, in_terms: bool) -> ast.expr:
        each = [self.number(side) for side in (node.left, *node.comparators)]
        kind = rules.compared(each, _COMPARED, node)
        if any(a.is_fixed and b.is_fixed for a, b in pairwise(each)):
            raise fault_at(node, "this compares two fixed numbers")
        sides = [self._named(one._replace(kind=kind)) if in_terms and not one.is_fixed else one.tree for one in each]
        if not denied:
            return syntax.Lenient(sides[0], node.ops, sides[1:])
        links = zip(sides, node.ops, sides[1:], strict=False)
        parts: list[ast.expr] = [syntax.Lenient(a, [_DENIED[type(sign)]()], [b]) for a, sign, b in links]
        return ast.BoolOp(ast.Or(), parts) if parts[1:] else parts[0]

    def _words(self, node: ast.expr) -> Words | None:
        is_free = isinstance(node, ast.Name) and node.id not in ("pi", self._unknown and self._unknown[0])
        sort = self.sort_of(node) if is_free and isinstance(node, ast.Name) else None
        return sort if isinstance(sort, Words) else None

    def _word_test(self, node: ast.expr, name: ast.expr, word: ast.expr, same: bool) -> ast.expr:
        if not (sort := self._words(name)):
            raise fault_at(node, "only a choice or a flag can be tested for equality. Compare numbers with <= or >=.")
        if not (isinstance(word, ast.Constant) and isinstance(word.value, str | bool)):
            raise fault_at(word, "text in quotes is due, or true or false")
        allowed = {folded(one) for one in sort.allowed}
        if (folded(word.value) not in allowed) if allowed else isinstance(word.value, bool):
            due = ", ".join(f'"{one}"' if isinstance(one, str) else str(one).lower() for one in sort.allowed)
            subject = syntax.names_in(name)[0]
            raise fault_at(word, f"{subject} is never this. It is {f'one of {due}' if due else 'text'}.")
        return ast.Compare(name, [ast.Eq() if same else ast.NotEq()], [ast.Constant(folded(word.value))])


@contextmanager
def unit_read_at(node: ast.expr, lead: str = "") -> Iterator[None]:
    try:
        yield
    except QuantityError as error:
        raise fault_at(node, f"{lead}{error}") from error


def kind_told_by(kind: Kind | None, unit: str) -> Kind:
    """The unit settles the kind of what has none of its own. Raises `QuantityError`."""
    if kind is d.ZERO and measure(unit).unit.offset:
        raise QuantityError(f"zero on which scale? Write 0 [{unit}].")
    return d.kind_in(unit) if kind is None or kind is d.ZERO else kind


def folded(word: object) -> str | bool:
    return word if isinstance(word, bool) else " ".join(str(word).casefold().split())


def absolute(one: Proved) -> Proved:
    """A temperature from absolute zero, or a pressure from vacuum."""
    if one.kind is None:
        return one
    if k.is_temperature(one.kind):
        return _less(one, -273.15, "°C", d.shown_in(k.TEMPERATURE_RANGE, "K"))
    if d.is_absolute(one.kind):
        raise fault_at(one.at, "this pressure is absolute already")
    if d.alike(one.kind, k.PRESSURE):
        return _less(one, 0.0, "bara", d.ABSOLUTE)
    reason = f"absolute takes a temperature or a pressure, and this is {d.described(one.kind)}. For a size, write abs."
    raise fault_at(one.at, reason)


def _gauge(one: Proved) -> Proved:
    if d.is_absolute(one.kind):
        return _less(one, 1.01325, "bar", k.PRESSURE)
    if one.kind and not d.is_level(one.kind):
        raise fault_at(one.at, "gauge takes a pressure that is absolute, such as one in bara")
    return _less(one, 0.0, "barg", one.kind and k.PRESSURE)


def _less(one: Proved, number: float, unit: str, kind: Kind | None) -> Proved:
    return Proved(ast.BinOp(one.tree, ast.Sub(), call("unit", ast.Constant(number), unit)), kind, one.at)


def _text(unit: ast.expr) -> str:
    if not (isinstance(unit, ast.Constant) and isinstance(unit.value, str)):
        raise fault_at(unit, 'a unit in quotes is due, such as "mm"')
    return unit.value


def _is_a_number_of_degrees(tree: ast.expr) -> bool:
    labels = (
        node.args[1] for node in ast.walk(tree) if isinstance(node, ast.Call) and syntax.is_call(node, "number_in")
    )
    return not syntax.holds(tree, "pi", "unit") and any(_text(label) == "°" for label in labels)
