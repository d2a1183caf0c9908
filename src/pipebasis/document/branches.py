"""Why one case of a piecewise formula holds: the comparisons that settle it, from the formula's syntax tree."""

import ast
import operator
from collections.abc import Callable, Iterator, Mapping, Sequence
from decimal import ROUND_HALF_UP, Context, Decimal
from itertools import pairwise
from typing import NamedTuple

from pipebasis.calc import syntax
from pipebasis.calc.display import FIGURES, Display, Printed, printed
from pipebasis.calc.kinds import Kind

SIGNS: dict[type[ast.cmpop], str] = {ast.Lt: "<", ast.LtE: "≤", ast.Gt: ">", ast.GtE: "≥"}
_HOLDS: dict[str, Callable[[float, float], bool]] = {
    "<": operator.lt,
    "≤": operator.le,
    ">": operator.gt,
    "≥": operator.ge,
}
_DENIED = {"<": "≥", "≤": ">", ">": "≤", "≥": "<"}
_MIRRORED = {"<": ">", "≤": "≥", ">": "<", "≥": "≤"}
_ALL_FIGURES = 17  # of a float


class Fact(NamedTuple):
    """A comparison that is true."""

    subject: ast.expr
    sign: str
    bound: ast.expr


def case_taken(expression: ast.expr, values: Mapping[str, float]) -> int:
    cases = syntax.cases(expression)
    return next(n for n, (_, test) in enumerate(cases) if test is None or syntax.evaluate(test, values))


def facts_behind(expression: ast.expr, values: Mapping[str, float]) -> list[list[Fact]]:
    """What rules out the earlier cases and admits this one, by subject. Over 5 need not be said to be over 3."""
    by_subject: dict[str, list[Fact]] = {}
    for _, test in syntax.cases(expression)[: case_taken(expression, values) + 1]:
        for fact in _settling(test, values) if test else ():
            by_subject.setdefault(ast.dump(fact.subject), []).append(fact)
    return [_tightest(facts, values) for facts in by_subject.values()]


def is_fixed(node: ast.expr) -> bool:
    """Whether no argument is in it."""
    return not syntax.names_in(node)


def _settling(test: ast.expr, values: Mapping[str, float]) -> Iterator[Fact]:
    """One false part settles an `and` or a chain, and one true part an `or`. Otherwise it takes them all."""
    if isinstance(test, ast.BoolOp):
        parts, decisive = test.values, isinstance(test.op, ast.Or)
    elif isinstance(test, ast.Compare) and len(test.ops) > 1:
        links = zip(pairwise([test.left, *test.comparators]), test.ops, strict=True)
        parts = [type(test)(left, [op], [right]) for (left, right), op in links]
        decisive = False
    else:
        assert isinstance(test, ast.Compare)
        left, sign, right = test.left, SIGNS[type(test.ops[0])], test.comparators[0]
        sign = sign if syntax.evaluate(test, values) else _DENIED[sign]
        yield Fact(right, _MIRRORED[sign], left) if is_fixed(left) else Fact(left, sign, right)
        return
    for part in [part for part in parts if bool(syntax.evaluate(part, values)) == decisive][:1] or parts:
        yield from _settling(part, values)


def _tightest(facts: Sequence[Fact], values: Mapping[str, float]) -> list[Fact]:
    kept = []
    for signs, tightest in ((">≥", max), ("<≤", min)):
        side = [fact for fact in facts if fact.sign in signs]
        if fixed := [fact for fact in side if is_fixed(fact.bound)]:
            kept.append(tightest(fixed, key=lambda fact: syntax.evaluate(fact.bound, values)))
        kept += [fact for fact in side if not is_fixed(fact.bound)]
    return kept


class Bound(NamedTuple):
    sign: str
    value: float
    fixed: bool  # then it is printed whole, and not rounded


def on_its_side(value: float, bounds: Sequence[Bound], kind: Kind, show: Display) -> list[Printed]:
    """The value, then each bound, to as many figures as it takes for the comparisons to read true."""
    numbers = [show.convert(number, kind) for number in (value, *(bound.value for bound in bounds))]
    for figures in range(FIGURES, _ALL_FIGURES + 1):
        subject, *limits = rounded = [
            Context(figures, ROUND_HALF_UP).normalize(Decimal(str(number))) for number in numbers
        ]
        read = zip(bounds, limits, numbers[1:], strict=True)
        # A change of unit leaves dust in the last figures, which must not part a value from a bound that it meets.
        if all(
            _HOLDS[bound.sign](float(subject), float(f"{whole:.{max(figures, 12)}g}") if bound.fixed else float(limit))
            for bound, limit, whole in read
        ):
            break
    usual = [show.value(number, kind) for number in (value, *(bound.value for bound in bounds))]
    return usual if figures == FIGURES else [*map(_with_figures, usual, rounded)]


def in_full(number: float, unit: str = "") -> Printed:
    """A formula's own constant, with the figures that it was written with."""
    usual = printed(number, unit, exact=True)
    return _with_figures(usual, Decimal(f"{number:.11e}").normalize()) if number else usual


def _with_figures(usual: Printed, number: Decimal) -> Printed:
    return Printed(f"{number.scaleb(-(usual.exponent or 0)):f}".replace("-", "−"), usual.exponent, usual.unit)
