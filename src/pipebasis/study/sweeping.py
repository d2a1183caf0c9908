"""Runs the checks at every combination of some inputs' values."""

import gc
import itertools
import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import Executor
from dataclasses import dataclass, field

from pipebasis.basis.model import Basis
from pipebasis.calc.kinds import Kind
from pipebasis.calc.to_pint import PintQuantity, to_pint
from pipebasis.engine.results import Results
from pipebasis.engine.rows import Row, heading, number
from pipebasis.reading.problems import BasisError, suggest
from pipebasis.study.parcel import Parcel
from pipebasis.study.scope import WHOLE, Scope
from pipebasis.study.variables import MOST_POINTS, Variable, bad_variable, variable_of
from pipebasis.work.crew import cores

POINTS_IN_A_RANGE = 11

_LARGEST_BATCH = 400

Batch = tuple[tuple[str, ...], ...]  # the values of each point


@dataclass(frozen=True, slots=True)
class Point:
    """A point that cannot be run has the verdict `error`, and a `reason`."""

    values: tuple[str, ...]
    verdict: str
    utilisations: Mapping[str, float | None]  # by check, and by check/criterion; infinite for no capacity
    outcomes: Mapping[tuple[str, str], float | None]  # by check and name, for the governing section
    governing: str = ""
    reason: str = ""
    kinds: tuple[Kind, ...] = field(default=(), repr=False)  # of the outcomes, in their order


@dataclass(frozen=True)
class Sweep:
    results: Results  # of the basis as it stands
    variables: tuple[Variable, ...]
    points: tuple[Point, ...]  # the last variable changes fastest
    scope: Scope = WHOLE

    def rows(self) -> list[Row]:
        """One for each point, ready for a data frame."""
        points, measured = self.points, self._measured()
        named = {heading(name, kind): values for name, (kind, values) in measured.items()}
        columns: dict[str, Sequence[str | float | None]] = {}
        for n, variable in enumerate(self.variables):
            title = heading(variable.key, variable.kind) if variable.kind else variable.key
            columns[title] = named.pop(title) if variable.kind else [point.values[n] for point in points]
        columns["verdict"] = [point.verdict for point in points]
        columns["governing"] = [point.governing or None for point in points]
        for name in dict.fromkeys(name for point in points for name in point.utilisations):
            columns[f"{name} utilisation [-]"] = [number(point.utilisations.get(name)) for point in points]
        columns |= named
        columns["reason"] = [point.reason or None for point in points]
        return [dict(zip(columns, cells, strict=True)) for cells in zip(*columns.values(), strict=True)]

    def quantity(self, name: str) -> PintQuantity:
        """A varied key, or an outcome as `check/name`, at every point. NaN stands where there is no value."""
        if name not in (measured := self._measured()):
            raise KeyError(f'this sweep has no quantity "{name}". {suggest(name, measured)}')
        kind, values = measured[name]
        return to_pint([math.nan if value is None else value for value in values], kind)

    def _measured(self) -> dict[str, tuple[Kind, list[float | None]]]:
        """Each varied quantity and each outcome, in SI at every point."""
        found: dict[str, tuple[Kind, list[float | None]]] = {}
        for n, variable in enumerate(self.variables):
            if variable.kind:
                numbers = dict(zip(variable.texts, variable.numbers, strict=True))
                found[variable.key] = variable.kind, [numbers[point.values[n]] for point in self.points]
        kinds = {name: kind for point in self.points for name, kind in zip(point.outcomes, point.kinds, strict=True)}
        for (check, name), kind in kinds.items():
            found[f"{check}/{name}"] = kind, [number(point.outcomes.get((check, name))) for point in self.points]
        return found


def variables_of(basis: Basis, texts: Sequence[str]) -> tuple[Variable, ...]:
    variables = tuple(variable_of(basis, text, POINTS_IN_A_RANGE) for text in texts)
    if not variables or len({variable.key for variable in variables}) < len(variables):
        raise bad_variable(", ".join(texts), "name one or more keys, each once")
    if (count := math.prod(len(variable.texts) for variable in variables)) > MOST_POINTS:
        raise bad_variable(", ".join(texts), f"that is {count:,} points, and the limit is {MOST_POINTS:,}")
    return variables


def run_sweep(
    basis: Basis,
    variables: Sequence[Variable],
    only: Sequence[str] = (),
    *,
    outcomes: bool = False,
    scope: Scope = WHOLE,
    executor: Executor | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Sweep:
    standing = scope.run(basis, only, design=outcomes)
    job = Points(Parcel(basis), tuple(variable.key for variable in variables), tuple(only), outcomes, scope)
    total = math.prod(len(variable.texts) for variable in variables)
    points: list[Point] = []
    for done in (executor.map if executor else map)(job, batches_of(variables)):
        points += done
        if progress:
            progress(len(points), total)
    return Sweep(standing, tuple(variables), tuple(points), scope)


def batches_of(variables: Sequence[Variable]) -> Iterator[Batch]:
    """Enough of them to keep every core busy to the end."""
    total = math.prod(len(variable.texts) for variable in variables)
    size = min(max(total // (16 * cores()), 1), _LARGEST_BATCH)
    combinations = itertools.product(*(variable.texts for variable in variables))
    return iter(lambda: tuple(itertools.islice(combinations, size)), ())


@dataclass(frozen=True)
class Points:
    """Works a batch of points, in any process."""

    parcel: Parcel
    keys: tuple[str, ...]
    only: tuple[str, ...]
    outcomes: bool
    scope: Scope

    def __call__(self, batch: Batch) -> list[Point]:
        points = []
        for values in batch:
            points.append(self.at(values))
            gc.collect(0)  # the command line seldom collects, and each point leaves its working behind
        return points

    def at(self, values: tuple[str, ...]) -> Point:
        def work(changed: Basis) -> Point:
            return _point(values, self.scope.run(changed, self.only, design=self.outcomes), self.outcomes)

        try:
            return self.parcel.varied(dict(zip(self.keys, values, strict=True)), work)
        except BasisError as error:
            return Point(values, "error", {}, {}, reason=" ".join(f"{p.key}: {p.message}" for p in error.problems))


def _point(values: tuple[str, ...], results: Results, with_outcomes: bool) -> Point:
    utilisations = {}
    for name, run in results.checks.items():
        for column, result in ((name, run.headline), *((f"{name}/{c}", r) for c, r in run.governing.items())):
            if result.status != "not_applicable":
                no_capacity = result.utilisation is None and (result.waived_status or result.status) == "fail"
                utilisations[column] = math.inf if no_capacity else result.utilisation
    ranked = sorted(results.outcomes, key=lambda outcome: outcome.gravity) if with_outcomes else ()
    worst = max((run.headline for run in results.checks.values()), key=lambda result: result.gravity, default=None)
    outcomes = {(outcome.check, outcome.name): outcome for outcome in ranked}
    return Point(
        values,
        results.verdict,
        utilisations,
        {name: outcome.value for name, outcome in outcomes.items()},
        worst.id if worst else "",
        (worst.message or "") if worst else "",
        tuple(outcome.aim.kind for outcome in outcomes.values()),
    )
