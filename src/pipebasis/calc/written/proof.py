"""Proves the dimensions of a parsed formula, on every branch, and gives it a form that can be printed.

A printed step is one formula with its cases, one root or one interpolation. Any of those that stands within another
becomes a part, which is a step of its own.
"""

import ast
import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from fractions import Fraction
from itertools import pairwise
from typing import Any, NamedTuple

from pipebasis.calc import kinds as k
from pipebasis.calc import syntax
from pipebasis.calc.kinds import Kind
from pipebasis.calc.parsing import QuantityError
from pipebasis.calc.units import measure
from pipebasis.calc.written import dimensions as d
from pipebasis.calc.written.grammar import fault_at

_HIGHEST_POWER = 30
_DENIED: dict[type, type[ast.cmpop]] = {ast.Lt: ast.GtE, ast.LtE: ast.Gt, ast.Gt: ast.LtE, ast.GtE: ast.Lt}
_ON_A_SCALE = (
    "a temperature in °C or °F cannot be {}. Take a difference of two, or absolute(T) for kelvin. "
    'An input that is itself a difference is written in K, as "30 K".'
)


@dataclass(frozen=True)
class Words:
    """A choice, flag or text. `allowed` is empty for free text."""

    allowed: tuple[str | bool, ...] = ()


@dataclass(frozen=True)
class Column:
    kind: Kind


Sort = Kind | Words | Column | None  # None where this situation does not give the name a value


class Proved(NamedTuple):
    """With no kind it is a bare zero, which suits any dimension, or it has no value here."""

    tree: ast.expr
    kind: Kind | None


def call(function: str, *arguments: ast.expr | str) -> ast.expr:
    return ast.Call(ast.Name(function), [ast.Constant(a) if isinstance(a, str) else a for a in arguments], [])


@dataclass
class Proof:
    sort_of: Callable[[ast.Name], Sort]  # raises `FormulaError` for a name that is none
    part: Callable[[Proved], str]  # makes a step of it, and gives that step's name
    empirical: Mapping[str, str] = field(default_factory=dict)  # the unit in which each name stands for a number
    _unknown: tuple[str, Kind | None] | None = None  # of the root that is being proved

    def step(self, node: ast.expr, unit: str | None = None) -> Proved:
        """`unit` is that of an empirical formula's number."""
        if isinstance(node, ast.IfExp):
            test, body, rest = self.condition(node.test), self.step(node.body, unit), self.step(node.orelse, unit)
            kind = self._common([(node.body, body), (node.orelse, rest)], "one case gives {}, and another {}")
            rest_tree = rest.tree if isinstance(rest.tree, ast.IfExp) else self._plain(rest, node)
            return Proved(ast.IfExp(test, self._plain(body, node), rest_tree), kind)
        if unit is not None:
            return self._unit(node, self.number(node), unit, node)
        if syntax.is_call(node, "root") and isinstance(node, ast.Call):
            return self._root(*node.args)
        if syntax.is_call(node, "interpolate") and isinstance(node, ast.Call):
            return self._interpolation(*node.args)
        return self.number(node)

    def _plain(self, proved: Proved, node: ast.expr) -> ast.expr:
        is_plain = not (isinstance(proved.tree, ast.IfExp) or syntax.is_call(proved.tree, "root", "interpolate"))
        return proved.tree if is_plain else self._named(proved, node)

    def _named(self, proved: Proved, node: ast.expr) -> ast.expr:
        if self._unknown and self._unknown[0] in syntax.names_in(proved.tree):
            raise fault_at(node, f"{self._unknown[0]} is being solved for, so no condition or table can rest on it")
        return proved.tree if isinstance(proved.tree, ast.Name) else ast.Name(self.part(proved))

    def number(self, node: ast.expr) -> Proved:
        proved = self._number(node)
        if not syntax.names_in(proved.tree) and not math.isfinite(syntax.evaluate(proved.tree, {})):
            raise fault_at(node, "this has no finite value")
        return proved

    def _number(self, node: ast.expr) -> Proved:
        match node:
            case ast.Constant(value=float() as value):
                return Proved(node, k.NUMBER if value else None)
            case ast.Name():
                return self._name(node)
            case ast.UnaryOp(op=ast.USub(), operand=operand):
                tree, kind = self._off_the_scale(operand, "negated")
                return Proved(ast.UnaryOp(ast.USub(), tree), kind)
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return self._sum(node)
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                base, exponent = self._off_the_scale(left, "raised to a power"), self._pure(right, "an exponent")
                return Proved(ast.BinOp(base.tree, ast.Pow(), exponent), self._raised(node, base.kind, exponent))
            case ast.BinOp():
                return self._product(node)
            case ast.IfExp() | ast.Call(func=ast.Name(id="root" | "interpolate")):
                inner = self.step(node)
                return Proved(self._named(inner, node), inner.kind)
            case ast.Call(func=ast.Name(id=function), args=arguments):
                return self._function(node, function, arguments)
            case ast.Constant(value=str()):
                raise fault_at(node, "a number is due, and this is text. Write a quantity as in 25 [mm].")
        raise fault_at(node, "a number is due, and this is a condition. Write: a if condition else b")

    def _name(self, node: ast.Name) -> Proved:
        if node.id == "pi":
            return Proved(node, k.NUMBER)
        if self._unknown and node.id == self._unknown[0]:
            return Proved(node, self._unknown[1])
        sort = self.sort_of(node)
        if isinstance(sort, Words):
            raise fault_at(node, f'this is no number. Test it in a condition, as in: a if {node.id} == "..." else b')
        if isinstance(sort, Column):
            raise fault_at(node, "this is a column. Read it with interpolate(x, table.x, table.y).")
        if node.id in self.empirical:
            return self._number_in(Proved(node, sort), self.empirical[node.id], node)
        return Proved(node, sort)

    def _off_the_scale(self, node: ast.expr, done: str) -> Proved:
        proved = self.number(node)
        if proved.kind and k.is_temperature(proved.kind):
            raise fault_at(node, _ON_A_SCALE.format(done))
        return proved

    def _pure(self, node: ast.expr, role: str) -> ast.expr:
        tree, kind = self.number(node)
        if kind and not d.is_pure(kind):
            advice = 'In an empirical formula, say its unit: number_in(x, "mm").'
            raise fault_at(node, f"{role} must be a pure number, and this is {d.described(kind)}. {advice}")
        return tree

    def _common(self, parts: Sequence[tuple[ast.expr, Proved]], fault: str, at: ast.expr | None = None) -> Kind | None:
        first = next((proved.kind for _, proved in parts if proved.kind), None)
        for node, (tree, kind) in parts if first else ():
            assert first
            if kind is None and k.is_temperature(first) and not syntax.names_in(tree):
                raise fault_at(node, "zero on which scale? Write 0 [°C] or 0 [°F].")
            if kind and not d.alike(first, kind):
                degrees = " A temperature is written in °C or °F, and a difference in K." * (first.si == kind.si)
                raise fault_at(at or node, fault.format(d.described(first), d.described(kind)) + "." + degrees)
        return first

    def _sum(self, node: ast.BinOp) -> Proved:
        left, right, adding = self.number(node.left), self.number(node.right), isinstance(node.op, ast.Add)
        tree = ast.BinOp(left.tree, node.op, right.tree)
        hot = [bool(side.kind and k.is_temperature(side.kind)) for side in (left, right)]
        if all(hot) and adding:
            raise fault_at(node, "two temperatures cannot be added. Write a rise in K, and a mean as a + (b - a)/2.")
        if hot[1] and not hot[0] and not adding and (left.kind or not syntax.names_in(left.tree)):
            raise fault_at(node, "a temperature can be taken only from another temperature")
        sides = [
            Proved(s.tree, k.TEMPERATURE_RANGE) if is_hot else s for s, is_hot in zip((left, right), hot, strict=True)
        ]
        fault = "{} and {} cannot be added" if adding else "{1} cannot be taken from {0}"
        kind = self._common(list(zip((node.left, node.right), sides, strict=True)), fault, node)
        if any(side.kind is None and syntax.names_in(side.tree) for side in (left, right)) and kind and kind.si == "K":
            return Proved(tree, None)  # it may prove to be a temperature or a difference
        if hot[0] != hot[1]:
            return Proved(tree, k.TEMPERATURE)
        is_difference = left.kind is right.kind is k.PRESSURE and not adding
        return Proved(tree, k.PRESSURE_RANGE if is_difference else kind)

    def _product(self, node: ast.BinOp) -> Proved:
        dividing = isinstance(node.op, ast.Div)
        left, right = (self._off_the_scale(side, "multiplied or divided") for side in (node.left, node.right))
        if dividing and not syntax.names_in(right.tree) and syntax.evaluate(right.tree, {}) == 0:
            raise fault_at(node, "this divides by zero")
        tree = ast.BinOp(left.tree, node.op, right.tree)
        a, b = (side.kind or (None if syntax.names_in(side.tree) else k.NUMBER) for side in (left, right))
        if not (a and b):
            return Proved(tree, None)
        scaled = a if d.is_pure(b) else b if d.is_pure(a) and not dividing else None
        if scaled and not d.is_pure(scaled) and scaled not in (k.PRESSURE, k.MODULUS):
            return Proved(tree, scaled)
        if [a, b].count(k.ANGLE) == 1 and scaled and d.is_pure(scaled) and not (dividing and b is k.ANGLE):
            return Proved(tree, k.ANGLE)
        first, second = d.dimension_of(a), d.dimension_of(b)
        return Proved(tree, self._of_dimension(node, first / second if dividing else first * second, a, b))

    def _raised(self, node: ast.expr, base: Kind | None, exponent: ast.expr) -> Kind | None:
        if base is None or d.is_pure(base):
            return base and k.NUMBER
        if syntax.names_in(exponent):
            advice = 'Write the exponent as a number, or make the base a pure one: number_in(x, "mm").'
            raise fault_at(node, f"the dimension of this would change with its exponent. {advice}")
        value = syntax.evaluate(exponent, {})
        power = Fraction(value).limit_denominator(10_000)
        if abs(power - value) > 1e-12:
            raise fault_at(node, f"{d.described(base)} cannot take this power. Write a third as (1/3).")
        return self._of_dimension(node, d.dimension_of(base) ** power if power else d.dimension_of(k.NUMBER), base)

    def _of_dimension(self, node: ast.expr, dimension: Any, *near: Kind) -> Kind:
        if any(abs(power) > _HIGHEST_POWER or power.denominator > 10**6 for power in dimension.values()):
            raise fault_at(node, f"this has a dimension that no quantity has, with a power over {_HIGHEST_POWER}")
        return d.kind_of(dimension, near)

    def _function(self, node: ast.expr, function: str, arguments: list[ast.expr]) -> Proved:
        first, last = arguments[0], arguments[-1]
        if function in ("unit", "number_in"):
            if not (isinstance(last, ast.Constant) and isinstance(last.value, str)):
                raise fault_at(last, 'a unit in quotes is due, such as "mm"')
            inner = self.number(first)
            return (
                self._unit(first, inner, last.value, last)
                if function == "unit"
                else self._number_in(inner, last.value, last)
            )
        if function in ("min", "max"):
            each = [(argument, self.number(argument)) for argument in arguments]
            kind = self._common(each, "{} cannot be compared with {}")
            return Proved(call({"min": "minimum", "max": "maximum"}[function], *(one.tree for _, one in each)), kind)
        if function == "absolute":
            return self._absolute(first)
        if function in ("abs", "sqrt"):
            tree, kind = self._off_the_scale(first, f"given to {function}")
            return Proved(
                call(function, tree), kind if function == "abs" else self._raised(node, kind, ast.Constant(0.5))
            )
        tree = self._pure(first, f"what {function} takes")
        is_bare = isinstance(tree, ast.Constant) and isinstance(tree.value, float) and tree.value > 2 * math.pi
        if is_bare and function in ("sin", "cos", "tan"):
            raise fault_at(first, "a bare angle is in radians. Write degrees as in 30 [deg].")
        return Proved(call(function, tree), k.ANGLE if function in ("asin", "acos", "atan") else k.NUMBER)

    def _absolute(self, node: ast.expr) -> Proved:
        tree, kind = self.number(node)
        if kind and not k.is_temperature(kind):
            raise fault_at(
                node, f"absolute takes a temperature, and this is {d.described(kind)}. For a size, write abs."
            )
        return in_kelvin(tree)

    def _unit(self, node: ast.expr, inner: Proved, text: str, at: ast.expr) -> Proved:
        if inner.kind and not d.is_pure(inner.kind):
            advice = "Each quantity in an empirical formula needs its unit."
            raise fault_at(node, f"this must be a pure number, and it is {d.described(inner.kind)}. {advice}")
        try:
            kind, label = d.kind_in(text), measure(text).unit.label
        except QuantityError as error:
            raise fault_at(at, str(error)) from error
        return Proved(call("unit", inner.tree, label) if label else inner.tree, kind)

    def _number_in(self, inner: Proved, text: str, at: ast.expr) -> Proved:
        try:
            label = (d.unit_for(inner.kind, text) if inner.kind else measure(text).unit).label
        except QuantityError as error:
            raise fault_at(at, str(error)) from error
        return Proved(call("number_in", inner.tree, label) if label else inner.tree, k.NUMBER)

    def _root(self, unknown: ast.expr, equation: ast.expr, low: ast.expr, high: ast.expr) -> Proved:
        """As `root(x, left - right, low, high, zero)`, where `zero` stands for the kind of the two sides."""
        form = "Write, for example: root(x, x^3 + x == 10, 0, 5)"
        if not isinstance(unknown, ast.Name) or "." in unknown.id or unknown.id == "pi":
            raise fault_at(unknown, f"the name of the unknown is due. {form}")
        if not (isinstance(equation, ast.Compare) and [type(sign) for sign in equation.ops] == [ast.Eq]):
            raise fault_at(equation, f"an equation is due. {form}")
        if self._unknown:
            raise fault_at(unknown, "one root cannot stand within the equation of another. Give it a step of its own.")
        bounds = [(bound, self.number(bound)) for bound in (low, high)]
        kind = self._common(bounds, "one bound is {}, and the other {}")
        self._unknown = unknown.id, kind
        try:
            sides = [(side, self.number(side)) for side in (equation.left, equation.comparators[0])]
        finally:
            self._unknown = None
        balance = self._common(sides, "one side is {}, and the other {}", equation)
        difference = ast.BinOp(sides[0][1].tree, ast.Sub(), sides[1][1].tree)
        if unknown.id not in syntax.names_in(difference):
            raise fault_at(equation, f"{unknown.id} is not in this equation")
        tree = call("root", unknown, difference, *(bound.tree for _, bound in bounds))
        vars(tree)["balance"] = balance
        return Proved(tree, kind)

    def _interpolation(self, at: ast.expr, *columns: ast.expr) -> Proved:
        kinds = []
        for column in columns:
            if not (isinstance(column, ast.Name) and isinstance(sort := self.sort_of(column), Column)):
                raise fault_at(column, "a column is due. Write: interpolate(x, table.x, table.y)")
            kinds.append(sort.kind)
        if len({column.id.rpartition(".")[0] for column in columns if isinstance(column, ast.Name)}) > 1:
            raise fault_at(columns[1], "the two columns must be of one table")
        x = self.number(at)
        self._common([(columns[0], Proved(columns[0], kinds[0])), (at, x)], "the column holds {}, and this is {}")
        return Proved(call("interpolate", self._named(Proved(x.tree, x.kind or kinds[0]), at), *columns), kinds[1])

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
            case ast.Name(id=name) if name != "pi" and self.sort_of(node) == Words((True, False)):
                return self._word_test(node, node, ast.Constant(True), not denied)
        raise fault_at(node, "a condition is due, such as x <= 0.8")

    def _comparison(self, node: ast.Compare, denied: bool, in_terms: bool) -> ast.expr:
        each = [(side, self.number(side)) for side in (node.left, *node.comparators)]
        kind = self._common(each, "{} cannot be compared with {}", node)
        sides = [
            self._named(Proved(one.tree, kind), side) if in_terms and syntax.names_in(one.tree) else one.tree
            for side, one in each
        ]
        if not all(syntax.names_in(a) or syntax.names_in(b) for a, b in pairwise(sides)):
            raise fault_at(node, "this compares two fixed numbers")
        if not denied:
            return ast.Compare(sides[0], node.ops, sides[1:])
        links = zip(sides, node.ops, sides[1:], strict=False)
        parts: list[ast.expr] = [ast.Compare(a, [_DENIED[type(sign)]()], [b]) for a, sign, b in links]
        return ast.BoolOp(ast.Or(), parts) if parts[1:] else parts[0]

    def _word_test(self, node: ast.expr, name: ast.expr, word: ast.expr, same: bool) -> ast.expr:
        is_name = isinstance(name, ast.Name) and name.id != "pi"
        if not (is_name and isinstance(name, ast.Name) and isinstance(sort := self.sort_of(name), Words)):
            raise fault_at(node, "only a choice or a flag can be tested for equality. Compare numbers with <= or >=.")
        if not (isinstance(word, ast.Constant) and isinstance(word.value, str | bool)):
            raise fault_at(word, "text in quotes is due, or true or false")
        allowed = {folded(one) for one in sort.allowed}
        if (folded(word.value) not in allowed) if allowed else isinstance(word.value, bool):
            due = ", ".join(f'"{one}"' if isinstance(one, str) else str(one).lower() for one in sort.allowed)
            raise fault_at(
                word if hasattr(word, "col_offset") else node,
                f"{name.id} is never this. It is {f'one of {due}' if due else 'text'}.",
            )
        return ast.Compare(name, [ast.Eq() if same else ast.NotEq()], [ast.Constant(folded(word.value))])


def folded(word: object) -> str | bool:
    return word if isinstance(word, bool) else " ".join(str(word).casefold().split())


def in_kelvin(temperature: ast.expr) -> Proved:
    zero = call("unit", ast.Constant(-273.15), "°C")
    return Proved(ast.BinOp(temperature, ast.Sub(), zero), d.shown_in(k.TEMPERATURE_RANGE, "K"))
