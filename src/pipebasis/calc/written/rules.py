"""Which quantities may be added, compared, multiplied and raised, and the kind of what comes of it.

A kind of None has no value in this situation, and `ZERO` has no value but zero. Neither can put a number of an unproved
dimension into a result.
"""

import ast
from collections.abc import Sequence
from fractions import Fraction
from itertools import combinations
from typing import Any, NamedTuple

from pipebasis.calc import kinds as k
from pipebasis.calc import syntax
from pipebasis.calc.kinds import Kind
from pipebasis.calc.written import dimensions as d
from pipebasis.calc.written.grammar import fault_at

HIGHEST_POWER = 30  # of a base dimension
_DEGREES = " A temperature is written in °C or °F, and a difference in K."
_WHICH_SCALE = "zero on which scale? Write 0 [°C] or 0 [°F]."
_WHICH_ANGLE = "is this in degrees or radians? Write 30 [deg] or 0.5 [rad], or give it a unit where it is defined."


class Proved(NamedTuple):
    tree: ast.expr  # to work and to print
    kind: Kind | None
    at: ast.expr  # what the author wrote, which has a place in the formula
    balance: Kind | None = None  # of the two sides of a root's equation

    @property
    def is_fixed(self) -> bool:
        return not syntax.names_in(self.tree)

    @property
    def bare_size(self) -> float:
        """Of a fixed number with no unit and no π. Otherwise zero."""
        is_bare = self.is_fixed and self.kind is k.NUMBER and not syntax.holds(self.tree, "pi", "unit")
        return abs(syntax.evaluate(self.tree, {})) if is_bare else 0


def off_the_scale(one: Proved, done: str) -> Proved:
    """What is measured from a zero other than that of the arithmetic cannot be scaled."""
    if one.kind and k.is_temperature(one.kind):
        advice = "Take a difference of two, or absolute(T) for kelvin. An input that is itself a difference is written"
        raise fault_at(one.at, f'a temperature in °C or °F cannot be {done}. {advice} in K, as "30 K".')
    if one.kind and d.is_in_absolute_unit(one.kind):
        raise fault_at(
            one.at, f"a pressure in an absolute unit cannot be {done} as it is. Write absolute(p) or gauge(p)."
        )
    return one


def pure(one: Proved, role: str) -> Proved:
    if one.kind and not d.is_pure(one.kind):
        advice = 'In an empirical formula, say its unit: number_in(x, "mm").'
        raise fault_at(one.at, f"{role} must be a pure number, and this is {d.described(one.kind)}. {advice}")
    return one


def _require_alike(first: Kind, second: Kind, fault: str, at: ast.expr) -> None:
    if not d.alike(first, second):
        raise fault_at(at, f"{fault.format(d.described(first), d.described(second))}.{_advice(first, second)}")


def _advice(first: Kind, second: Kind) -> str:
    if d.dimension_of(first) == d.dimension_of(second):
        return _DEGREES if first.si == "K" else " An angular frequency is 2*pi times a frequency."
    if d.is_pure(first) or d.is_pure(second):
        return " A number takes its unit in brackets, as in 25 [mm]."
    return d.mass_for_force(first, second)


def common(parts: Sequence[Proved], fault: str, at: ast.expr | None = None) -> Kind | None:
    """The kind of several values, any one of which may stand for the rest. `fault` has a place for two kinds."""
    known = [(one, one.kind) for one in parts if one.kind and one.kind is not d.ZERO]
    for (_, first), (one, second) in combinations(known, 2):
        _require_alike(first, second, fault, at or one.at)
        if not d.share_a_datum(first, second):
            advice = "Write both in barg or bara, or give both to absolute."
            raise fault_at(at or one.at, f"these pressures may not be measured from the same zero. {advice}")
    zero = next((one for one in parts if one.kind is d.ZERO), None)
    for _, kind in known if zero else ():
        if zero and (k.is_temperature(kind) or d.is_in_absolute_unit(kind)):
            raise fault_at(
                zero.at, _WHICH_SCALE if kind.si == "K" else "zero on which scale? Write 0 [barg] or 0 [bara]."
            )
    kinds = [kind for _, kind in known]
    return next((kind for kind in kinds if d.says_more(kind)), kinds[0]) if kinds else zero and d.ZERO


def compared(parts: Sequence[Proved], fault: str, at: ast.expr | None = None) -> Kind | None:
    """As `common`. An angle and a percentage are pure numbers, so dimensions alone would let 30 pass for 30°."""
    kind = common(parts, fault, at)
    kinds = [one.kind for one in parts if one.kind]
    for one in (one for one in parts if one.kind and one.kind is not d.ZERO and not d.is_angle(one.kind)):
        if any(map(d.is_angle, kinds)) and not syntax.holds(one.tree, "pi"):
            raise fault_at(one.at, _WHICH_ANGLE)
        if k.PERCENT in kinds and one.bare_size >= 1:
            raise fault_at(one.at, "a bare 1 is 100 %. Beside a percentage, write this as in 3 [%].")
    return None if kind is d.ZERO and len(kinds) < len(parts) else kind


def summed(node: ast.BinOp, left: Proved, right: Proved) -> Kind | None:
    adding, a, b = isinstance(node.op, ast.Add), left.kind, right.kind
    if not (a and b):
        other = a or b  # with a temperature or a pressure, what the sum is depends on what the absent side is
        return other if other and other is not d.ZERO and other.si not in ("K", "Pa", "rad") else None
    if b is d.ZERO:
        return a
    hot = k.is_temperature(a), k.is_temperature(b)
    if all(hot) and adding:
        raise fault_at(node, "two temperatures cannot be added. Write a rise in K, and a mean as a + (b - a)/2.")
    if hot == (False, True) and not adding:
        raise fault_at(node, "a temperature can be taken only from another temperature." + _DEGREES)
    if a is d.ZERO:
        return b if adding else off_the_scale(right, "negated").kind
    first, second = (k.TEMPERATURE_RANGE if k.is_temperature(kind) else kind for kind in (a, b))
    if not d.alike(first, second):
        _require_alike(a, b, "{} and {} cannot be added" if adding else "{1} cannot be taken from {0}", node)
    if any(hot):
        return k.TEMPERATURE_RANGE if all(hot) else k.TEMPERATURE
    if d.is_angle(a) != d.is_angle(b):
        if (number := right if d.is_angle(a) else left).bare_size > 1:
            raise fault_at(number.at, _WHICH_ANGLE)
        return k.ANGLE if syntax.holds(number.tree, "pi") else k.NUMBER
    return _sum_of_pressures(node, a, b) if a.si == "Pa" else b if d.says_more(b) else a


def _sum_of_pressures(node: ast.BinOp, a: Kind, b: Kind) -> Kind:
    adding, levels = isinstance(node.op, ast.Add), (d.is_level(a), d.is_level(b))
    is_unclear = all(levels) if adding else levels == (False, True)
    if (is_unclear and (d.is_in_absolute_unit(a) or d.is_in_absolute_unit(b))) or (
        any(map(d.is_absolute, (a, b))) and any(levels)
    ):
        raise fault_at(node, "these pressures are not measured from the same zero. Write absolute(p) or gauge(p).")
    if not adding and (all(levels) or (d.is_absolute(a) and d.is_absolute(b))):
        return k.PRESSURE_RANGE
    return b if adding and d.says_more(b) else a


def multiplied(node: ast.BinOp, left: Proved, right: Proved) -> Kind | None:
    dividing = isinstance(node.op, ast.Div)
    if dividing and right.is_fixed and syntax.evaluate(right.tree, {}) == 0:
        raise fault_at(node, "this divides by zero")
    a, b = (k.NUMBER if side.kind is d.ZERO and side.is_fixed else side.kind for side in (left, right))
    if not (a and b) or (dividing and b is d.ZERO):
        return None
    if d.ZERO in (a, b):
        return d.ZERO
    if d.is_pure(a) and d.is_pure(b):
        is_a_share = dividing and (d.is_angle(b) or syntax.holds(right.tree, "pi"))
        return k.ANGLE if d.is_angle(a) != d.is_angle(b) and not is_a_share else k.NUMBER
    scaled = a if d.is_pure(b) else b if d.is_pure(a) and not dividing else None
    if scaled and scaled not in (k.PRESSURE, k.MODULUS) and not d.is_frequency(scaled):
        return scaled
    first, second = d.dimension_of(a), d.dimension_of(b)
    return _of_dimension(node, first / second if dividing else first * second, a, b)


def raised(node: ast.expr, base: Kind | None, exponent: ast.expr) -> Kind | None:
    value = None if syntax.names_in(exponent) else syntax.evaluate(exponent, {})
    if base is None or (base is d.ZERO and value):
        return base
    if d.is_pure(base):
        return k.NUMBER
    if value is None:
        advice = 'Write the exponent as a number, or make the base a pure one: number_in(x, "mm").'
        raise fault_at(node, f"the dimension of this would change with its exponent. {advice}")
    power = Fraction(value).limit_denominator(10_000)
    if abs(power - value) > 1e-12:
        raise fault_at(node, f"{d.described(base)} cannot take this power. Write a third as (1/3).")
    return _of_dimension(node, d.dimension_of(base) ** power, base) if power else k.NUMBER


def _of_dimension(node: ast.expr, dimension: Any, *near: Kind) -> Kind:
    if any(abs(power) > HIGHEST_POWER for power in dimension.values()):
        raise fault_at(node, f"this has a dimension that no quantity has, with a power over {HIGHEST_POWER}")
    if any(power.denominator > 10**6 for power in dimension.values()):
        raise fault_at(node, "this has a dimension that no quantity has. Say the units of an empirical formula.")
    return d.kind_of(dimension, near)


def refuse_second_conversion(factors: Sequence[tuple[Proved, bool]]) -> None:
    """A formula copied from a spreadsheet converts what needs no converting. Each factor says whether it divides."""
    kinds = [one.kind for one, _ in factors if one.kind]
    for one, divides in factors:
        size = one.bare_size if isinstance(one.tree, ast.Constant) else 0
        is_for_degrees = size in (180, 360) or 57.29 <= size <= 57.3 or 0.01745 <= size <= 0.0175
        if is_for_degrees and any(map(d.is_angle, kinds)):
            advice = 'Write 360 [deg] for a full turn, or number_in(a, "deg") for its number of degrees.'
            raise fault_at(one.at, f"an angle carries its unit, so it needs no converting. {advice}")
        if size == 100 and divides and any(other.kind is k.PERCENT and not under for other, under in factors):
            raise fault_at(one.at, "a percentage is a fraction already: 5 % is 0.05. Leave this out.")
