"""Searches that run through the printed steps themselves, so that no formula is written twice."""

import math
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import lru_cache, partial
from typing import Any

import numpy as np

from pipebasis.calc.citations import derived
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.kinds import ANGLE
from pipebasis.calc.replay import Array, replay
from pipebasis.calc.terms import CalculationError, Found, Term, constant

SEARCH = derived("search")
_PHASES: Array = np.radians(np.arange(3600) / 10)
_ANY_PHASE = constant("θ", "Wave phase", 0.0, ANGLE, SEARCH)
_TABULATED_EVERY = 450
_MOST_AIMED = 5  # trials; at a jump, halving is quicker

Ends = dict[Hashable, float | None]  # what the searches of one situation end on
_ends: ContextVar[Ends | None] = ContextVar("ends of searches", default=None)


@contextmanager
def ending_as(ends: Ends | None) -> Iterator[None]:
    """Inside, `end_of` makes no search whose end is among these, and adds those that it does make."""
    token = _ends.set(ends)
    try:
        yield
    finally:
        _ends.reset(token)


def end_of(key: Hashable, search: Callable[[], float | None]) -> float | None:
    """`key` tells the search from any other in its situation."""
    if (ends := _ends.get()) is None:
        return search()
    if key not in ends:
        with ending_as(None):  # a trial may make searches of its own
            ends[key] = search()
    return ends[key]


def worst_phase(steps_at: Callable[[Term], Sequence[Term]]) -> tuple[Term, Sequence[Term]]:
    """The wave phase at which the last of `steps_at(phase)` is greatest, and those steps at that phase."""
    phase = _worst_phase(*steps_at(_ANY_PHASE))
    return phase, steps_at(phase)


@lru_cache(128)  # most trials leave the sea and the diameter alone, and so ask about the very same steps
def _worst_phase(*steps: Term) -> Term:
    moved = replay(steps, _ANY_PHASE, _PHASES)
    target = moved.get(steps[-1], np.full_like(_PHASES, steps[-1].value))
    if not np.isfinite(target).all():
        raise CalculationError(f"the step “{steps[-1].label}” has no finite value at some wave phase")
    # The first of equal peaks, so that a symmetric cycle gives one answer on every machine.
    peak = int(np.argmax(target >= target.max() - 1e-12 * abs(target.max())))
    fixed = dict.fromkeys(parent for term in moved for parent in term.parents if parent not in moved)
    how = f"The steps that follow are repeated over the wave cycle, every 0.1°. `{steps[-1].symbol}` is greatest here."
    origin = Found(how, tuple(fixed), SEARCH, partial(_over_the_cycle, steps, peak))
    return Term("θ", "Worst wave phase", float(_PHASES[peak]), ANGLE, origin)


def _over_the_cycle(steps: Sequence[Term], peak: int) -> Table:
    picks = sorted({*range(0, len(_PHASES), _TABULATED_EVERY), peak})
    moved = replay(steps, _ANY_PHASE, _PHASES[picks])
    shown = [_ANY_PHASE, *(step for step in steps if step in moved)]
    # sin 180° is dust, not a number.
    columns = (np.where(abs(moved[t]) > 1e-9 * abs(moved[t]).max(), moved[t], 0.0).tolist() for t in shown)
    heads = tuple(Column("", term.kind, term.symbol) for term in shown)
    return Table("", heads, tuple(zip(*columns, strict=True)), picks.index(peak))


def first_passing(
    passes: Callable[[float], bool],
    trials: Iterable[float],
    tolerance: float,
    utilisation: Callable[[float], float] = lambda _: math.nan,
) -> float | None:
    """The first value that passes along `trials`, closed in on to within `tolerance`, on the passing side.

    Scanning first, and halving only inside the bracket, keeps this right where utilisation jumps or turns back.
    Given the `utilisation`, it aims for the point at which halving would end, and so needs fewer trials.
    """
    failing = math.nan
    for passing in trials:
        if passes(passing):
            return passing if math.isnan(failing) else _closed_in(passes, utilisation, failing, passing, tolerance)
        failing = passing
    return None


def _closed_in(
    passes: Callable[[float], bool],
    utilisation: Callable[[float], float],
    failing: float,
    passing: float,
    tolerance: float,
) -> float:
    steps = 2 ** max(0, math.ceil(math.log2(abs(passing - failing) / tolerance)))
    low, high, aimed = 0, steps, 0

    def at(n: int) -> float:
        return passing if n == steps else failing + (passing - failing) * n / steps

    while high - low > 1:
        over, under = utilisation(at(low)), utilisation(at(high))
        if aimed < _MOST_AIMED and 0 < under <= 1 < over < math.inf:
            share = math.log(over) / math.log(over / under)  # nearly a power law
            middle, aimed = min(max(low + round((high - low) * share), low + 1), high - 1), aimed + 1
        else:
            middle = (low + high) // 2
        low, high = (low, middle) if passes(at(middle)) else (middle, high)
    return at(high)


def first_greatest(values: Array) -> int:
    """The first of near ties, so that machines agree."""
    greatest = np.fmax.reduce(values, axis=None)  # as `np.nanmax`, which takes several times as long
    return int(np.argmax(values >= greatest - 1e-11 * abs(greatest)))


def last_passing_of_each(
    passes: Callable[[Array], Any], trials: Array, count: int, rounds: int, split: int = 8
) -> Array:
    """For each of `count` rows, the value just short of the first trial that fails; zero if that is the first.

    `passes` takes an array with a row for each. The last trial counts as failing. Scanning first keeps this right
    where a criterion passes again further on.
    """
    rows = np.arange(count)

    def first_failing(values: Array) -> Any:
        passing = np.broadcast_to(passes(values), values.shape)
        return np.column_stack([passing, np.zeros(count, bool)]).argmin(axis=1)

    first = first_failing(np.tile(trials[:-1], (count, 1)))
    low, high = trials[np.maximum(first - 1, 0)], trials[first]
    for _ in range(rounds):
        tried = np.linspace(low, high, split + 1, axis=1)
        at = first_failing(tried[:, 1:-1])
        low, high = tried[rows, at], tried[rows, at + 1]
    return np.where(first > 0, low, 0.0)
