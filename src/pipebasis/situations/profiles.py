"""Depth or temperature along a section, from a table by KP."""

from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.display import Display
from pipebasis.calc.terms import Found, Input, Term
from pipebasis.reading.tables import Rows

Array = NDArray[np.float64]

_TABLE = derived("route profile")


@dataclass(frozen=True, eq=False)
class Profile:
    """Its stations are the table's rows within the section, and the section's two ends. It is linear between them."""

    table: Input[Rows]
    column: str
    start: Term | None
    end: Term | None
    show: Display

    @cached_property
    def _rows(self) -> Array:
        return np.array(sorted((row.number("KP"), row.number(self.column)) for row in self.table.value.rows)).T

    @cached_property
    def kps(self) -> Array:
        listed = self._rows[0]
        start, end = self.start.value if self.start else listed[0], self.end.value if self.end else listed[-1]
        return np.unique([start, *listed[(listed > start) & (listed < end)], end])

    @cached_property
    def values(self) -> Array:
        return self.along(self.kps)

    def along(self, kps: Array) -> Array:
        return np.asarray(np.interp(kps, self._rows[0], self._rows[1]))

    def nearest(self, value: float) -> float:
        """The first KP at which the profile has this value, or comes closest to it."""
        gaps = self.values - value
        crossings = np.flatnonzero(gaps[:-1] * gaps[1:] < 0)
        if len(crossings) == 0 or (gaps == 0).any():
            return float(self.kps[np.abs(gaps).argmin()])
        n = crossings[0]
        return float(self.kps[n] + (self.kps[n + 1] - self.kps[n]) * gaps[n] / (gaps[n] - gaps[n + 1]))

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
        return self._extreme(int(self.values.argmin()), "min", "least")

    @cached_property
    def greatest(self) -> Term:
        return self._extreme(int(self.values.argmax()), "max", "greatest")

    def _extreme(self, station: int, suffix: str, word: str) -> Term:
        heading = self.table.value.headings[self.column]
        symbol = f"{heading.symbol[0]}_{suffix}"
        return self.at(float(self.kps[station]), symbol, f"{heading.title}, {word} in the section")
