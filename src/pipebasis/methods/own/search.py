"""Looks for the worst point on some axes, knowing nothing of how the score varies.

Every combination of the axes' first positions is tried. From the worst of those, each axis is searched by itself, more
finely where the worst lies inside a range. A peak there has rivals that the samples understate, so those are
climbed too. Where a condition turns between two samples, the search closes in on the turn, since a band such as that of
lock-in may lie between them.
"""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import pairwise, product
from typing import Any, NamedTuple

import numpy as np

from pipebasis.situations.point_flow import ALONG_THE_WAVE, LESSER, SEAS
from pipebasis.situations.point_pipe import RELIEVED
from pipebasis.situations.points import Axis, Place

_PARTS = 16  # of a range, in the search along it
_PARTS_OF_THE_SEA = {ALONG_THE_WAVE: 4, **dict.fromkeys(LESSER, 8)}  # each depth needs a stream-function wave
_FINEST = 1 / 1024  # of a range
_LATTICE = 2200  # points
_MOST_PASSES = 12
_MOST_RIVALS, _IN_REACH = 8, 0.2  # and how far below the worst they may be
_MOST_TURNS, _PASSES_AT_TURNS = 24, 6  # in a pass; and enough to come from a whole range to the finest, by quarters
_TIE = 1e-9
_LOAD_OF = {**dict.fromkeys(LESSER, "sea"), RELIEVED: "pressure"}  # the axes along which a load falls to nothing

Row = tuple[float, ...]  # a position on each axis


class Judged(NamedTuple):
    """Each is an array over the rows, or one value for all."""

    score: Any  # the greatest governs. NaN where the point has none
    hindrances: Sequence[Any]  # each is true where the point supports no pass, for a reason of its own
    idle: Any = False
    regardless: Any = math.nan  # the score, were the calculation to hold everywhere
    regimes: Sequence[Any] = ()  # each changes where the calculation turns to another case


@dataclass(frozen=True)
class Found:
    places: list[Place]  # to be worked in full, the worst first
    scored: bool
    partly_idle: bool
    not_without: frozenset[str]  # the loads that govern in full, and without which it does not hold


class Search:
    def __init__(self, axes: Mapping[str, Axis], judge: Callable[[tuple[Row, ...]], Judged]) -> None:
        self._names, self._axes, self._judge = list(axes), list(axes.values()), judge
        self.size = math.prod(len(axis.first) for axis in self._axes)
        self._loads = {n: _LOAD_OF[name] for n, name in enumerate(axes) if name in _LOAD_OF}
        self._scores: dict[Row, float] = {}
        self._regimes: dict[Row, bytes] = {}
        self._best: Row | None = None
        self._hindered: dict[int, list[tuple[Row, float]]] = {}  # by the reason, each with its score regardless
        self._idle: Row | None = None

    def run(self, seed: Place) -> Found:
        """`seed` is a point that the first positions might miss."""
        first = {name: axis.first for name, axis in zip(self._names, self._axes, strict=True)}
        calm = {name: (1,) for name in LESSER if name in first}
        calm |= {name: (0,) for name in SEAS if calm and name in first}  # it is alike in every storm
        seeded = {name: (at,) for name, at in seed.items()}
        self._try(row for fixed in ({}, calm, seeded) for row in product(*(first | fixed).values()))
        self._along_each_axis()
        turns = len(set(self._regimes.values())) > 1
        if self._best and (turns or any(self._is_inside(n, self._best) for n in range(len(first)))):
            self._try(self._lattice(self._best))
            self._along_each_axis()
        if turns:
            self._try(row for name in LESSER if name in first for row in product(*(first | {name: (1,)}).values()))
            for _ in range(_PASSES_AT_TURNS):
                if not self._try(self._at_the_turns()):
                    break
            self._along_each_axis()
        if self._best and (inside := [n for n in range(len(first)) if self._is_inside(n, self._best)]):
            self._climb(self._rivals(self._best, inside), inside)
            self._along_each_axis()
        return self._found()

    def _try(self, offered: Iterable[Row]) -> bool:
        """Whether any was new."""
        if not (rows := tuple(dict.fromkeys(row for row in offered if row not in self._scores))):
            return False
        judged = self._judge(rows)
        score, idle, regardless = (
            np.broadcast_to(one, len(rows)) for one in (judged.score, judged.idle, judged.regardless)
        )
        if varying := [one for one in judged.regimes if np.ndim(one)]:
            regimes = np.nan_to_num(np.column_stack(np.broadcast_arrays(score, *varying)[1:]), nan=-1)
            self._regimes.update(zip(rows, (one.tobytes() for one in regimes.astype(np.int32)), strict=True))
        self._scores.update(zip(rows, np.where(np.isnan(score), -np.inf, score).tolist(), strict=True))
        if not np.isnan(score).all():
            most = float(np.nanmax(score))
            least = most - _TIE * abs(most) if math.isfinite(most) else most  # the first of equals, on every machine
            if self._best is None or least > self._scores[self._best]:
                self._best = rows[int(np.argmax(score >= least))]
        for reason, hindered in enumerate(judged.hindrances):
            for n in np.flatnonzero(np.broadcast_to(hindered, len(rows))):
                self._hindered.setdefault(reason, []).append((rows[n], float(regardless[n])))
        if self._idle is None and idle.any():
            self._idle = rows[int(idle.argmax())]
        return True

    def _lattice(self, centre: Row) -> Iterable[Row]:
        """Over all the ranges at once, since what is not monotonic may peak off every line that was searched."""
        ranges = [n for n, axis in enumerate(self._axes) if axis.is_range]
        if len(ranges) < 2 or ALONG_THE_WAVE in self._names:  # there, each point needs a stream-function wave
            return ()
        parts = min(int(_LATTICE ** (1 / len(ranges))) - 1, _PARTS)
        return product(
            *(
                [(len(axis.options) - 1) * step / parts for step in range(parts + 1)] if n in ranges else [centre[n]]
                for n, axis in enumerate(self._axes)
            )
        )

    def _at_the_turns(self) -> list[Row]:
        """Between neighbours that differ in regime. Each kind of turn is followed on one line before any is on two."""
        turns: dict[tuple[int, bytes, bytes], list[tuple[float, float, Row]]] = {}
        for n, axis in enumerate(self._axes):
            lines: dict[Row, list[Row]] = {}
            for row in self._regimes if axis.is_range else ():
                lines.setdefault(row[:n] + row[n + 1 :], []).append(row)
            for a, b in (pair for line in lines.values() if line[1:] for pair in pairwise(sorted(line))):
                if self._regimes[a] != self._regimes[b] and b[n] - a[n] > _FINEST * (len(axis.options) - 1):
                    gap = b[n] - a[n], -max(self._scores[a], self._scores[b]), a
                    turns.setdefault((n, self._regimes[a], self._regimes[b]), []).append(gap)
        ranked = sorted(
            (rank, score, n, width, row)
            for (n, *_), gaps in turns.items()
            for rank, (width, score, row) in enumerate(sorted(gaps)[:_MOST_TURNS])
        )
        return [_moved(row, n, row[n] + width * m / 4) for *_, n, width, row in ranked[:_MOST_TURNS] for m in (1, 2, 3)]

    def _is_inside(self, n: int, row: Row) -> bool:
        return self._axes[n].is_range and 0 < row[n] < len(self._axes[n].options) - 1

    def _along_each_axis(self) -> None:
        for _ in range(_MOST_PASSES):
            centre = self._best or (0,) * len(self._axes)
            if not self._try([_moved(centre, n, at) for n in range(len(centre)) for at in self._along(n, centre)]):
                return

    def _along(self, n: int, centre: Row) -> Iterable[float]:
        """Evenly; and once that is done, close to each side of the worst, if that lies inside the range."""
        axis, at = self._axes[n], centre[n]
        if not axis.is_range:
            return axis.first
        end, parts = len(axis.options) - 1, _PARTS_OF_THE_SEA.get(self._names[n], _PARTS)
        even = [end * step / parts for step in range(parts + 1)]
        if not self._is_inside(n, centre):  # a peak may lie just inside
            return [*even, abs(at - end / 128)]
        line = sorted(row[n] for row in self._scores if _moved(row, n, at) == centre)
        if not set(even) <= set(line):
            return even
        beside = line[line.index(at) - 1], line[line.index(at) + 1]
        return [at + (side - at) * step / 4 for side in beside if abs(side - at) > _FINEST * end for step in (1, 2, 3)]

    def _rivals(self, best: Row, inside: list[int]) -> list[Row]:
        """The worst of each other sea, and of each other quarter of the ranges."""
        seas, least = [n for n, name in enumerate(self._names) if name in SEAS], self._scores[best]
        close = [row for row, score in self._scores.items() if least - score < _IN_REACH * abs(least)]
        each: dict[Row, Row] = {}
        for row in (best, *sorted(close, key=lambda row: -self._scores[row])):
            quarters = (4 * row[n] // (len(self._axes[n].options) - 1) for n in inside)
            each.setdefault((*(row[n] for n in seas), *quarters), row)
        return list(each.values())[1 : _MOST_RIVALS + 1]

    def _climb(self, centres: list[Row], inside: list[int]) -> None:
        for share, n in product((1 / 32, 1 / 128, 1 / 512), inside):
            end = len(self._axes[n].options) - 1
            lines = [
                [_moved(row, n, min(max(row[n] + step * share * end, 0), end)) for step in (0, -1, 1, -2, 2, -3, 3)]
                for row in centres
            ]
            self._try(row for line in lines for row in line)
            centres = [max(line, key=self._scores.__getitem__) for line in lines]

    def _found(self) -> Found:
        """Where a whole load governs, the calculation need not hold for a lesser one that looks no worse."""
        most = self._scores[self._best] if self._best is not None else -math.inf
        whole = set(self._loads.values()) - self._lessened(self._best) if self._best is not None else set()
        easing = {load for n, load in self._loads.items() if load in whole and self._falls_along(n)}
        counted, not_without = [], set()
        for _, hindered in sorted(self._hindered.items()):
            for row, score in hindered:
                harmless = easing if math.isnan(score) else whole if score <= most + _TIE * abs(most) else set()
                if not (excusing := harmless & self._lessened(row)):
                    counted.append(row)
                    break
                not_without |= set() if score < 0 else excusing  # a demand that turns round is no news
        rows = [row for row in (self._best, *counted) if row is not None] or [self._idle or (0,) * len(self._axes)]
        places = [dict(zip(self._names, row, strict=True)) for row in dict.fromkeys(rows)]
        return Found(places, self._best is not None, self._idle is not None, frozenset(() if counted else not_without))

    def _lessened(self, row: Row) -> set[str]:
        return {load for n, load in self._loads.items() if row[n]}

    def _falls_along(self, n: int) -> bool:
        assert self._best is not None
        most = self._scores[self._best]
        line = (self._scores.get(_moved(self._best, n, at), -math.inf) for at in self._along(n, self._best))
        return any(-math.inf < score < most - _TIE * abs(most) for score in line)


def _moved(row: Row, n: int, at: float) -> Row:
    return (*row[:n], at, *row[n + 1 :])
