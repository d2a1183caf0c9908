"""Depth, temperature or pressure along a section, from a table by KP."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pipebasis.basis.profiles import sorted_rows, stations
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.display import Display
from pipebasis.calc.replay import Array
from pipebasis.calc.terms import Found, Input, Term
from pipebasis.reading.tables import Rows

_TABLE = derived("route profile")


@dataclass(frozen=True, eq=False)
class Profile:
    """Its stations are the table's rows within the section, and the section's two ends. It is linear between them."""

    table: Input[Rows]
    column: str
    start: Term | None
    end: Term | None
    show: Display
    floor: Term | None = None  # what stands for any lesser value

    @property
    def _rows(self) -> Array:
        return sorted_rows(self.table, self.column)

    @cached_property
    def kps(self) -> Array:
        return stations(self.table, self.column, *(end.value if end else None for end in (self.start, self.end)))[0]

    @cached_property
    def values(self) -> Array:
        return self.along(self.kps)

    def along(self, kps: Array) -> Array:
        values = np.interp(kps, *self._rows)
        return np.asarray(np.maximum(values, self.floor.value) if self.floor else values)

    def crossings(self, value: float) -> Array:
        """The KPs between stations at which the table has this value."""
        gaps = np.interp(self.kps, *self._rows) - value
        n = np.flatnonzero(gaps[:-1] * gaps[1:] < 0)
        return np.asarray(self.kps[n] + (self.kps[n + 1] - self.kps[n]) * gaps[n] / (gaps[n] - gaps[n + 1]))

    def nearest(self, value: float) -> float:
        """The first KP at which the table has this value, or comes closest to it."""
        gaps = np.abs((np.interp(self.kps, *self._rows) if self.floor else self.values) - value)
        between = self.crossings(value) if gaps.all() else np.empty(0)
        return float(between[0] if len(between) else self.kps[gaps.argmin()])

    def following(self, kp: Term) -> Term:
        """Its value at `kp`, as a step that a replay along the route can run."""
        fixed = self.at(kp.value)
        assert isinstance(fixed.origin, Found)
        return replace(
            fixed, origin=replace(fixed.origin, uses=(kp, self.table), recompute=lambda at, _: self.along(at))
        )

    def position(self, kp: float) -> Term:
        origin = Found(
            "The station that governs, of all those in the section.", (self.table,), _TABLE, exact=kp in self._rows[0]
        )
        return Term("KP", "Position along the route", float(kp), k.POSITION, origin)

    def at(self, kp: float, symbol: str = "", label: str = "") -> Term:
        if self.floor and self.along(np.array(kp)) == self.floor.value:
            return self.floor
        heading = self.table.value.headings[self.column]
        assert heading.kind
        listed = kp in self._rows[0]
        how = f"At KP {self.show.value(kp, k.POSITION, exact=listed)}{'' if listed else ', between two rows'}."
        origin = Found(how, (self.table, *filter(None, (self.start, self.end))), _TABLE, exact=listed)
        return Term(
            symbol or heading.symbol, label or heading.title, float(self.along(np.array(kp))), heading.kind, origin
        )

    @cached_property
    def least(self) -> Term:
        return self._extreme(int(self.values.argmin()), "min", "minimum")

    @cached_property
    def greatest(self) -> Term:
        return self._extreme(int(self.values.argmax()), "max", "maximum")

    def _extreme(self, station: int, suffix: str, word: str) -> Term:
        heading = self.table.value.headings[self.column]
        symbol = f"{heading.symbol[0]}_{suffix}"
        return self.at(float(self.kps[station]), symbol, f"{heading.title}, {word} in the section")
