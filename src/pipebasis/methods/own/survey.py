"""Finds the points of one state that may govern a criterion or a design value.

Every combination of the axes' first positions is tried. From the worst of those, each axis is then searched by itself,
more finely wherever the worst lies inside a range.
"""

import ast
import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

import numpy as np

from pipebasis.calc import syntax
from pipebasis.calc.replay import Array
from pipebasis.calc.terms import Unsupported
from pipebasis.calc.written.steps import needs, settled
from pipebasis.methods.own.calculation import Calculation, Comparison, Condition
from pipebasis.methods.own.evaluation import Evaluation
from pipebasis.methods.own.names import Outside
from pipebasis.methods.own.on_arrays import OnArrays
from pipebasis.situations.point_flow import ALONG_THE_WAVE, LESSER
from pipebasis.situations.points import Place

MOST_COST = 50_000_000  # steps times points, in one state of a situation
MOST_POINTS = 200_000

_PARTS = 16  # of a range, in the search along it
_PARTS_OF_THE_SEA = {ALONG_THE_WAVE: 4, **dict.fromkeys(LESSER, 8)}  # each depth needs a stream-function wave
_FINEST = 1 / 1024  # of a range
_MOST_PASSES = 12
_TIE = 1e-9
_TOO_COSTLY = (
    "It is too large to work: its steps times its points of depth, sea, contents, temperature and soil come to more "
    f"than {MOST_COST:,}, or the points to more than {MOST_POINTS:,}. Divide it into smaller checks."
)

Row = tuple[float, ...]  # a position on each axis


class Judged(NamedTuple):
    score: Any  # the greatest governs. NaN where the point has none
    hindrances: Sequence[Any]  # each is true where the point supports no pass, for a reason of its own
    idle: Any = False


@dataclass
class Found:
    places: list[Place]  # to be worked in full, the worst first
    partly_idle: bool = False
    not_in_lesser_seas: bool = False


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

            start, scored = self._search(deciding, applying, {})
            if not scored:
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
            return Judged(np.where(sound, score, np.nan), hindrances, holds == 0)

        names = [*deciding, *self._names_in(valid), comparison.demand, comparison.capacity, *loose]
        return self._search(names, judged, start.places[0] if applies else {})[0]

    def of_step(self, name: str, sense: int) -> Found:
        valid = self.calculation.valid

        def judged(on: OnArrays) -> Judged:
            invalid, unsettled = self._validity(on, valid)
            return Judged(np.where(invalid, np.nan, sense * on[name]), [invalid, unsettled | np.isnan(on[name])])

        return self._search([*self._names_in(valid), name], judged, {})[0]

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

    def _search(self, names: Sequence[str], judge: Callable[[OnArrays], Judged], seed: Place) -> tuple[Found, bool]:
        """And whether any point has a score."""
        steps, others = self._reached(names)
        axes = tuple(dict.fromkeys(axis for name in others for axis in self.outside.axes_of(name)))
        if not axes:
            return Found([{}]), bool(np.any(~np.isnan(self._judged(steps, others, (), ((),), judge)[0].score)))
        search = _Search(axes, self.outside)
        if math.prod(len(first) for first in search.first) > MOST_POINTS:
            raise Unsupported(_TOO_COSTLY)
        rows = search.opening(seed)
        for _ in range(_MOST_PASSES):
            search.learn(rows, *self._judged(steps, others, axes, rows, judge))
            if not (rows := search.next_rows()):
                break
        return search.found(), search.best is not None

    def _judged(
        self,
        steps: list[tuple[str, ast.expr]],
        others: list[str],
        axes: tuple[str, ...],
        rows: tuple[Row, ...],
        judge: Callable[[OnArrays], Judged],
    ) -> tuple[Judged, Array]:
        doubted = np.zeros(len(rows), dtype=bool)
        if (on := self._worked.get((axes, rows))) is None:
            on = OnArrays(self.one, lambda name: self.outside.along(name, axes, rows)[0], self._spend)
            self._worked[axes, rows] = on
        self._spend(len(rows) * sum(name not in on.known for name, _ in steps))
        for name in others:
            on.known[name], doubts = self.outside.along(name, axes, rows)
            doubted |= doubts
        on.values(steps)
        return judge(on), doubted


class _Search:
    def __init__(self, axes: tuple[str, ...], outside: Outside) -> None:
        self.names, self.axes = axes, [outside.points.axes[name] for name in axes]
        self.first = [axis.first for axis in self.axes]
        self.lesser = [n for n, name in enumerate(axes) if name in LESSER]
        self.tried: set[Row] = set()
        self.best: Row | None = None
        self.score = -math.inf
        self.hindered: dict[tuple[bool, int], Row] = {}  # by whether it is in a lesser sea, and by the reason
        self.idle: Row | None = None

    def opening(self, seed: Place) -> tuple[Row, ...]:
        """A calm is alike in every storm, so it is tried in the first."""
        calm = [
            (1,) if name in LESSER else (0,) if name == "sea" else at
            for name, at in zip(self.names, self.first, strict=True)
        ]
        seeded = [(seed[name],) if name in seed else at for name, at in zip(self.names, self.first, strict=True)]
        grids = [self.first, *[calm] * bool(self.lesser), *[seeded] * any(seed.values())]
        return tuple(dict.fromkeys(row for grid in grids for row in product(*grid)))

    def learn(self, rows: tuple[Row, ...], judged: Judged, doubted: Array) -> None:
        self.tried.update(rows)
        score, idle = (np.broadcast_to(one, len(rows)) for one in (judged.score, judged.idle))
        if not np.isnan(score).all():
            most = float(np.nanmax(score))
            least = most - _TIE * abs(most) if math.isfinite(most) else most  # the first of equals, on every machine
            if self.best is None or least > self.score:
                self.best, self.score = rows[int(np.argmax(score >= least))], most
        for reason, hindered in enumerate([*judged.hindrances, doubted]):
            for n in np.flatnonzero(np.broadcast_to(hindered, len(rows))):
                self.hindered.setdefault((self._is_lesser(rows[n]), reason), rows[n])
        if self.idle is None and idle.any():
            self.idle = rows[int(idle.argmax())]

    def _is_lesser(self, row: Row) -> bool:
        return any(row[n] for n in self.lesser)

    def next_rows(self) -> tuple[Row, ...]:
        centre = self.best or (0,) * len(self.axes)
        rows = ((*centre[:n], at, *centre[n + 1 :]) for n in range(len(centre)) for at in self._along(n, centre))
        return tuple(dict.fromkeys(row for row in rows if row not in self.tried))

    def _along(self, n: int, centre: Row) -> Iterable[float]:
        """Evenly; and once that is done, close to each side of the worst, if that lies inside the range."""
        axis, at = self.axes[n], centre[n]
        if not axis.is_range:
            return axis.first
        end, parts = len(axis.options) - 1, _PARTS_OF_THE_SEA.get(self.names[n], _PARTS)
        even = [end * step / parts for step in range(parts + 1)]
        if at in (0, end):  # a peak may lie just inside
            return [*even, abs(at - end / parts / 8)]
        line = sorted({row[n] for row in self.tried if row[:n] == centre[:n] and row[n + 1 :] == centre[n + 1 :]})
        if not set(even) <= set(line):
            return even
        beside = line[line.index(at) - 1], line[line.index(at) + 1]
        return [at + (side - at) * step / 4 for side in beside if abs(side - at) > _FINEST * end for step in (1, 2, 3)]

    def found(self) -> Found:
        """Where the storm governs, a lesser sea need not be one in which the calculation holds."""
        in_the_storm = self.best is not None and not self._is_lesser(self.best)
        counted = [row for (lesser, _), row in sorted(self.hindered.items()) if not (lesser and in_the_storm)]
        rows = [row for row in (self.best, *counted) if row is not None] or [self.idle or (0,) * len(self.axes)]
        places = [dict(zip(self.names, row, strict=True)) for row in dict.fromkeys(rows)]
        return Found(places, self.idle is not None, len(counted) < len(self.hindered) and not counted)
