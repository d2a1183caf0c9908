"""Figures that several methods draw: what a check comes to as a design variable changes."""

import math
from collections.abc import Iterable, Sequence
from typing import Any

from pipebasis.calc.exhibits import Rule, Series
from pipebasis.calc.terms import Term
from pipebasis.methods.method import Worked

LIMIT = Rule("Limit", "y", 1.0)


def evenly(low: float, high: float, count: int = 25) -> list[float]:
    return [low + (high - low) * n / (count - 1) for n in range(count)]


def given_rule(term: Term | None, label: str = "Given") -> tuple[Rule, ...]:
    return (Rule(label, "x", term.value),) if term else ()


def highest(values: Iterable[float]) -> float:
    return max((value for value in values if not math.isnan(value)), default=math.nan)


def utilisation_curves(
    run: Sequence[Worked[Any]], key: str, values: Sequence[float], criteria: Iterable[str]
) -> list[Series]:
    """For each criterion that applies, the highest utilisation of all the situations in `run`."""
    trials = [[worked.varied(key, value) for worked in run] for value in values]
    curves = [
        Series(
            run[0].method.criteria[name].title, values, [highest(t.utilisation(name) for t in row) for row in trials]
        )
        for name in criteria
    ]
    return [curve for curve in curves if not all(map(math.isnan, curve.y))]
