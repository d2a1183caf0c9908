"""What varies within one state of a situation: the depth, the contents, the sea. A point is one choice of each."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, TypeVar

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, subscripted
from pipebasis.calc.citations import derived
from pipebasis.calc.searches import SEARCH
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.situations.situation import Situation
from pipebasis.situations.storm_extremes import WaveMeasure

T = TypeVar("T")

Place = dict[str, float]  # the position on each axis. One that is left out is at 0

_WITHIN = derived("a search of the range")


@dataclass(frozen=True)
class Axis:
    """A whole position is one of the options. In a range, a fraction lies between two of them."""

    options: Sequence[Any]
    first: tuple[float, ...]  # the positions that are tried in every combination with those of the other axes
    is_range: bool = False


@dataclass
class Points:
    """What the points of one sheet share. It learns the axes as they are asked for, so only those cost time."""

    s: Situation
    sheet: Sheet
    waves: WaveMeasure | None = None  # those that the calculation takes. The depth is then that of the wave
    axes: dict[str, Axis] = field(default_factory=dict)
    _kept: dict[Hashable, Any] = field(default_factory=dict)

    def once(self, key: Hashable, work: Callable[[], T]) -> T:
        if key not in self._kept:
            self._kept[key] = work()
        found: T = self._kept[key]
        return found

    def every(self) -> Iterator["Point"]:
        """Each combination of the axes that the points are asked for. Work each before asking for the next."""
        pending: list[Place] = [{}]
        while pending:
            fixed = pending.pop()
            yield (point := Point(self, fixed))
            for name in [one for one in point.asked if one not in fixed]:
                pending += [{**fixed, name: at} for at in reversed(self.axes[name].first[1:])]
                fixed = {**fixed, name: 0}


@dataclass
class Point:
    among: Points
    place: Place
    asked: dict[str, None] = field(default_factory=dict)
    governing: dict[str, Term] = field(default_factory=dict)  # what a result names it by
    doubts: dict[str, None] = field(default_factory=dict)  # why a value that was taken here supports no pass

    @property
    def s(self) -> Situation:
        return self.among.s

    def position(self, name: str, axis: Callable[[], Axis]) -> float:
        if name not in self.among.axes:
            self.among.axes[name] = axis()
        self.asked[name] = None
        return self.place.get(name, 0)

    def one_of(self, name: str, options: Callable[[], Sequence[T]]) -> T:
        at = self.position(name, lambda: Axis(found := options(), tuple(range(len(found)))))
        chosen: T = self.among.axes[name].options[int(at)]
        return chosen

    def between(self, name: str, naming: tuple[str, str], marks: Callable[[], Sequence[Term]], parts: int = 4) -> Term:
        """Any value from the first mark to the last. With no `parts`, only a search leaves the first."""

        def axis() -> Axis:
            given = marks()
            found = [mark for n, mark in enumerate(given) if n == 0 or mark.value != given[n - 1].value]
            inner = (n / parts for n in range((len(found) - 1) * parts) if n % parts)
            return Axis(found, (*range(len(found)), *inner) if parts else (0,), len(found) > 1)

        at = self.position(name, axis)
        options: Sequence[Term] = self.among.axes[name].options
        if at == int(at):
            return options[int(at)]
        return self.among.once((name, at), lambda: within(options[int(at)], options[math.ceil(at)], at % 1, naming))

    def lessened(self, axis: str, naming: tuple[str, str], term: Term, when: str, parts: int = 0) -> Term:
        """From the whole of it down to none."""
        if term.value == 0:
            return term
        share = self.between(axis, naming, lambda: [constant(*naming, n, k.PERCENT, SEARCH) for n in (1.0, 0.0)], parts)
        if share.value == 1:
            return term
        self.governing[axis] = share
        return factored.of(subscripted(term.symbol, "x"), f"{term.label}, {when}", factor=share, x=term)

    def doubting(self, key: Hashable, work: Callable[[Sheet], T]) -> T:
        """For what marks a whole sheet as out of range. Here it touches only the criteria that take the value."""

        def apart() -> tuple[T, list[str]]:
            sheet = replace(self.among.sheet, criteria=("any",), results={})
            return work(sheet), [one.message for one in sheet.results.values() if one.message]

        found, doubts = self.among.once(key, apart)
        self.doubts |= dict.fromkeys(doubts)
        return found


def within(start: Term, end: Term, share: float, naming: tuple[str, str]) -> Term:
    if start.citation is SEARCH:  # its ends are no data
        origin = Found("Of the values tried over its whole range, this one governs.", (), _WITHIN)
    else:
        how = f"Of the values tried from `{start.symbol}` to `{end.symbol}`, this one governs."
        origin = Found(how, (start, end), _WITHIN)
    return Term(*naming, start.value + share * (end.value - start.value), start.kind, origin)
