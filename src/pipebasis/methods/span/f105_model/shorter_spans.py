"""The worst of every length up to a span's own. Past resonance a longer span can take less damage than a shorter."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

import numpy as np

from pipebasis.calc.replay import Array
from pipebasis.codes.dnv_f105.structure import LONGEST
from pipebasis.methods.span.f105_model.length_search import BEYOND, SOUND

# In steel diameters. The peaks of the response models are many steps wide.
TRIED: Array = np.concatenate([[1, 3, 6], np.geomspace(10, LONGEST + 1, 55)])

Assess = Callable[[Array, Array], tuple[Any, Array]]  # from lengths and gaps: states, and values by row and span

_GAPS = 3
_ZOOMS, _POINTS = 4, 9  # each zoom narrows a peak to a quarter, so it is placed to 0.02 %
_PEAKS_MOVE = 1.15  # more than a peak moves between two gaps, with the added mass


@dataclass(frozen=True)
class Worst:
    state: Any
    values: Array  # by row and span; zero where no length is sound
    lengths: Array  # at which each is reached


@dataclass(frozen=True)
class _Curve:
    lengths: Array
    state: Any
    values: Array
    first_peak: float


def worst_up_to(assess: Assess, diameter: float, L: Array, gaps: Array) -> Worst:
    """Many gaps are first scanned at three. A span that has a peak behind it at either neighbour gets its own scan."""
    state, values = assess(L, gaps)
    found = Worst(state.copy(), values.copy(), np.tile(L, (len(values), 1)))
    distinct = np.unique(gaps)
    nodes = distinct[np.unique(np.linspace(0, len(distinct) - 1, _GAPS).round().astype(int))]
    scanned = np.isin(gaps, nodes)
    if not scanned.all():
        peaks = np.array([_curve(assess, diameter, gap, _PEAKS_MOVE * L.max()).first_peak for gap in nodes])
        nearest = np.minimum(peaks[np.searchsorted(nodes, gaps, "right") - 1], peaks[np.searchsorted(nodes, gaps)])
        scanned |= (nearest < _PEAKS_MOVE * L) | (state == BEYOND)  # beyond the range, a shorter span may fail
    for gap in np.unique(gaps[scanned]):
        at = np.flatnonzero(gaps == gap)
        _fold(found, at, L[at], _curve(assess, diameter, gap, L[at].max()))
    return found


def _curve(assess: Assess, diameter: float, gap: float, longest: float) -> _Curve:
    def at(lengths: Array) -> tuple[Any, Array]:
        return assess(lengths, np.full_like(lengths, gap))

    # Two steps further, to show a peak that lies just short of the longest.
    lengths = diameter * TRIED[: np.searchsorted(diameter * TRIED, longest) + 2]
    if (unsound := at(lengths)[0] != SOUND).any():
        lengths = np.union1d(lengths[: unsound.argmax() + 1], [longest])
    state, values = at(lengths)
    peaks = (values[:, 1:-1] > values[:, :-2]) & (values[:, 1:-1] >= values[:, 2:]) & (state[2:] == SOUND)
    rows, before = np.nonzero(peaks)
    rows, before = rows[lengths[before] < longest], before[lengths[before] < longest]
    low, high, each = lengths[before], lengths[before + 2], np.arange(len(rows))
    first_peak = float(low.min(initial=np.inf))
    for _ in range(_ZOOMS if rows.size else 0):
        tried = np.linspace(low, high, _POINTS, axis=1)
        best = at(tried.ravel())[1].reshape(-1, *tried.shape)[rows, each].argmax(axis=1)
        low, high = tried[each, np.maximum(best - 1, 0)], tried[each, np.minimum(best + 1, _POINTS - 1)]
        lengths = np.union1d(lengths, tried)
    return _Curve(lengths, *at(lengths), first_peak)


def _fold(found: Worst, at: Any, L: Array, curve: _Curve) -> None:
    last = np.searchsorted(curve.lengths, L) - 1
    at, last = at[last >= 0], last[last >= 0]
    greatest = np.maximum.accumulate(curve.values, axis=1)
    where = np.maximum.accumulate(np.where(curve.values == greatest, curve.lengths, 0), axis=1)
    worse = greatest[:, last] > found.values[:, at]
    found.values[:, at] = np.where(worse, greatest[:, last], found.values[:, at])
    found.lengths[:, at] = np.where(worse, where[:, last], found.lengths[:, at])
    unsound = np.logical_or.accumulate(curve.state != SOUND)[last]
    found.state[at] = np.maximum(found.state[at], np.where(unsound, BEYOND, SOUND))
