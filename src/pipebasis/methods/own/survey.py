"""Finds the points of one state that may govern a criterion or a design value."""

import ast
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

import numpy as np

from pipebasis.calc import syntax
from pipebasis.calc.terms import Unsupported
from pipebasis.calc.written.steps import needs, settled
from pipebasis.methods.own.calculation import Calculation, Comparison, Condition
from pipebasis.methods.own.evaluation import Evaluation
from pipebasis.methods.own.names import Outside
from pipebasis.methods.own.on_arrays import OnArrays, weight_of
from pipebasis.methods.own.search import Found, Judged, Row, Search
from pipebasis.situations.points import Place

MOST_COST = 20_000_000  # steps times points, in one state of a situation
MOST_POINTS = 200_000

_TOO_COSTLY = (
    "It is too large to work: its steps times its points of depth, sea, contents, temperature and soil come to more "
    f"than {MOST_COST:,}, or the points to more than {MOST_POINTS:,}. Divide it into smaller checks."
)


@dataclass
class Survey:
    calculation: Calculation
    outside: Outside
    one: Evaluation
    _cost: int = 0
    _worked: dict[tuple[tuple[str, ...], tuple[Row, ...]], OnArrays] = field(default_factory=dict)

    def of_criterion(self, comparison: Comparison, loose: Sequence[str]) -> Found:
        applies, valid = comparison.applies, (*self.calculation.valid, *comparison.valid)
        deciding = self._names_in(filter(None, [applies]))
        if applies:  # where it applies nowhere, the basis need not hold what the rest would ask for

            def applying(on: OnArrays) -> Judged:
                holds = on.holds(applies)
                return Judged(np.where(holds == 1, 0.0, np.nan), [np.isnan(holds)], holds == 0)

            start = self._search(deciding, [applies], applying, {})
            if not start.scored:
                return start

        def judged(on: OnArrays) -> Judged:
            demand, capacity = on[comparison.demand], on[comparison.capacity]
            holds = on.holds(applies) if applies else 1.0
            with np.errstate(all="ignore"):
                score = np.where(capacity <= 0, np.inf + 0 * demand, np.divide(demand, capacity))
            invalid, unsettled = self._validity(on, valid)
            lacking = np.isnan(score + sum(0 * on[step] for step in loose)) | unsettled | np.isnan(holds)
            hindrances = [one & (holds != 0) for one in (invalid, lacking, (demand < 0) & (capacity > 0))]
            sound = (holds == 1) & ~invalid & ~unsettled
            return Judged(np.where(sound, score, np.nan), hindrances, holds == 0, score)

        names = [*deciding, *self._names_in(valid), comparison.demand, comparison.capacity, *loose]
        return self._search(names, [*filter(None, [applies]), *valid], judged, start.places[0] if applies else {})

    def of_step(self, name: str, sense: int) -> Found:
        valid = self.calculation.valid

        def judged(on: OnArrays) -> Judged:
            invalid, unsettled = self._validity(on, valid)
            score = sense * on[name]
            return Judged(np.where(invalid, np.nan, score), [invalid, unsettled | np.isnan(score)], regardless=score)

        return self._search([*self._names_in(valid), name], valid, judged, {})

    def _validity(self, on: OnArrays, valid: Iterable[Condition]) -> tuple[Any, Any]:
        invalid = unsettled = np.False_
        for holds in map(on.holds, valid):
            invalid, unsettled = invalid | (holds == 0), unsettled | np.isnan(holds)
        return invalid, unsettled

    def _said(self, name: str) -> object:
        return self.one.source.word(name).value

    def _names_in(self, conditions: Iterable[Condition]) -> list[str]:
        tests = (settled(condition.tree, self._said) for condition in conditions)
        return [name for test in tests if not isinstance(test, bool) for name in syntax.names_in(test)]

    def _reached(self, names: Sequence[str]) -> tuple[list[tuple[str, ast.expr]], list[str]]:
        """The steps, each after those that it uses, and the other names."""
        steps, pending = self.calculation.steps, list(names)[::-1]
        trees: dict[str, ast.expr] = {}
        others: dict[str, None] = {}
        while pending:
            if (name := pending.pop()) not in steps:
                others[name] = None
            elif name not in trees:
                trees[name] = tree = steps[name].for_words(self._said)[0]
                pending += needs(tree)[::-1]
        return sorted(trees.items(), key=lambda item: steps[item[0]].depth), list(others)

    def _spend(self, cost: int) -> None:
        self._cost += cost
        if self._cost > MOST_COST:
            raise Unsupported(_TOO_COSTLY)

    def _search(
        self, names: Sequence[str], conditions: Sequence[Condition], judge: Callable[[OnArrays], Judged], seed: Place
    ) -> Found:
        steps, others = self._reached(names)
        axes = tuple(dict.fromkeys(axis for name in others for axis in self.outside.axes_of(name)))
        search = Search(
            {name: self.outside.points.axes[name] for name in axes},
            lambda rows: self._judged(steps, conditions, others, axes, rows, judge),
        )
        if search.size > MOST_POINTS:
            raise Unsupported(_TOO_COSTLY)
        return search.run(seed)

    def _judged(
        self,
        steps: list[tuple[str, ast.expr]],
        conditions: Sequence[Condition],
        others: list[str],
        axes: tuple[str, ...],
        rows: tuple[Row, ...],
        judge: Callable[[OnArrays], Judged],
    ) -> Judged:
        doubted = np.zeros(len(rows), dtype=bool)
        if (on := self._worked.get((axes, rows))) is None:
            on = OnArrays(self.one, lambda name: self.outside.along(name, axes, rows)[0], self._spend)
            self._worked[axes, rows] = on
        self._spend(
            len(rows) * sum(weight_of(self.calculation.steps[name]) for name, _ in steps if name not in on.known)
        )
        for name in others:
            values, doubts = self.outside.along(name, axes, rows)
            on.known[name] = np.nan if name in self.calculation.absent else values
            doubted |= doubts
        on.values(steps)
        judged = judge(on)
        worked: list[str | Condition] = [*(name for name, _ in steps), *conditions]
        # Where a criterion does not apply, a doubt of its demand comes to nothing, and must not stand for the others.
        hindrances = [*judged.hindrances, doubted & np.logical_not(judged.idle), doubted & judged.idle]
        return judged._replace(hindrances=hindrances, regimes=[one for each in worked for one in on.regimes[each]])
