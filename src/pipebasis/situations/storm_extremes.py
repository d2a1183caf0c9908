"""Reads the wave and the current of a storm from the metocean tables."""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Literal

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, subscripted
from pipebasis.calc.citations import derived
from pipebasis.calc.display import Display
from pipebasis.calc.terms import Input, Term, constant, looked_up
from pipebasis.physics import waves
from pipebasis.physics.boundary_layer import current_at
from pipebasis.reading.tables import OMNI, Row, Rows, bearing
from pipebasis.situations.inputs import Inputs

WaveMeasure = Literal["maximum", "significant"]

_TABLE = derived("metocean table")
_COLUMNS: dict[WaveMeasure, tuple[str, str]] = {"maximum": ("Hmax", "THmax"), "significant": ("Hs", "Tp")}
_years = Display().value


@dataclass(frozen=True)
class TabulatedWave:
    height: Term
    period: Term
    direction: Term | None = None  # None where it is taken square to the pipe
    share: Term | None = None


@dataclass(frozen=True)
class Current:
    speed: Term  # square to the pipe
    height: Term  # above the seabed, at which it has that speed


class Extremes:
    """A metocean table, read at one return period."""

    def __init__(self, inputs: Inputs, key: str, period: Term, direction: str, *columns: str) -> None:
        self.inputs, self.period, self.direction = inputs, period, direction
        self.table = inputs.table(key)
        self.heading = inputs.get("section.heading")
        rows = self.table.value
        if absent := [name for name in columns if name not in rows.headings]:
            inputs.refuse(
                self.table.key, f"the checks need the columns {' and '.join(absent)}, which this table lacks."
            )
        tabulated = sorted({row.number("return_period") for row in rows.rows})
        below = [years for years in tabulated if years <= period.value * (1 + 1e-9)]
        above = [years for years in tabulated if years >= period.value * (1 - 1e-9)]
        if not (below and above):
            assert isinstance(period.origin, Input)
            covered = " to ".join(dict.fromkeys(str(_years(years, k.LIFE)) for years in (tabulated[0], tabulated[-1])))
            inputs.refuse(
                period.origin.key,
                f'found "{period.origin.written}", but {self.table.key} covers only {covered}. '
                "Return periods are never extrapolated: add rows to the table.",
            )
        self.brackets = {
            years: [row for row in rows.rows if row.number("return_period") == years] for years in (below[-1], above[0])
        }

    def direction_of(self, row: Row) -> str:
        return str(row.cells.get(self.direction, OMNI))

    def directions(self) -> list[str]:
        """Those to be resolved against the heading. An omni row serves unless the others go right round."""
        found = [list(dict.fromkeys(map(self.direction_of, rows))) for rows in self.brackets.values()]
        if any(set(names) != set(found[0]) for names in found):
            self.inputs.refuse(
                self.table.key, "to interpolate by direction, each return period needs the same directions."
            )
        angles = sorted(angle % math.tau for angle in map(bearing, found[0]) if angle is not None)
        gaps = (after - before for before, after in pairwise([*angles, angles[0] + math.tau])) if angles else [math.tau]
        return found[0] if max(gaps) > math.pi / 2 + 1e-9 else [name for name in found[0] if name != OMNI]

    def read(self, column: str, pick: Callable[[list[Row]], Row], why: str) -> Term:
        heading = self.table.value.headings[column]
        assert heading.kind
        entries = []
        for n, (years, rows) in enumerate(self.brackets.items(), 1):
            row, when = pick(rows), _years(years, k.LIFE)
            symbol = subscripted(heading.symbol, str(n)) if len(self.brackets) > 1 else heading.symbol
            side = f", {self.direction} {self.direction_of(row)}" if self.direction in row.cells else ""
            uses = (self.table,) if len(self.brackets) > 1 else (self.table, self.period)
            how = f"Row {when}{side}: {why}."
            entry = looked_up(symbol, f"{heading.title}, {when}", row.number(column), heading.kind, _TABLE, how, *uses)
            entries.append((constant(f"T_R,{n}", "Tabulated return period", years, k.LIFE, _TABLE), entry))
        if len(entries) == 1:
            return entries[0][1]
        (T_1, y_1), (T_2, y_2) = entries
        label = f"{heading.title}, {_years(self.period.value, k.LIFE)}"
        return waves.between_return_periods.of(heading.symbol, label, T=self.period, T_1=T_1, T_2=T_2, y_1=y_1, y_2=y_2)

    def resolved(self, name: str, letter: str, what: str) -> tuple[Term, Term] | tuple[None, None]:
        """The bearing of a direction, and the share of its flow that is square to the pipe."""
        angle = bearing(name)
        if angle is None or self.heading is None:
            return None, None
        direction = looked_up(f"β_{letter}", f"Bearing of the {what}", angle, k.ANGLE, _TABLE, f"{name}.", self.table)
        label = f"Share of the {what} that is square to the pipe"
        return direction, waves.normal_share.of(f"n_{letter}", label, direction=direction, heading=self.heading)


def storm_waves(inputs: Inputs, period: Term, measure: WaveMeasure) -> list[TabulatedWave]:
    """The highest wave of any direction or, where the section has a heading, the wave of each direction."""
    height, wave_period = _COLUMNS[measure]
    table = Extremes(inputs, "metocean.waves", period, "from", height, wave_period)

    def wave(name: str | None) -> TabulatedWave:
        def highest(rows: list[Row]) -> Row:
            candidates = (row for row in rows if name in (None, table.direction_of(row)))
            return max(candidates, key=lambda row: (row.number(height), row.number(wave_period)))

        why = "one of the directions tried" if name else "the highest wave of any direction"
        values = table.read(height, highest, why), table.read(wave_period, highest, why)
        return TabulatedWave(*values, *table.resolved(name or OMNI, "w", "waves"))

    return [wave(name) for name in table.directions()] if table.heading else [wave(None)]


def storm_current(inputs: Inputs, period: Term) -> Term:
    """The fastest current square to the pipe, at the lowest tabulated height."""
    table = Extremes(inputs, "metocean.currents", period, "towards", "speed")
    currents = [speed for speed, _ in _currents(table, lambda row: row.number("speed"))]
    return max(currents, key=lambda term: round(term.value, 12))


def bed_current(inputs: Inputs, period: Term, roughness: Term) -> Current:
    """The current square to the pipe that is fastest once carried down the boundary layer."""
    table = Extremes(inputs, "metocean.currents", period, "towards", "speed", "height")

    def near_bed(speed: float, height: float) -> float:
        return round(current_at(speed, 1.0, height, roughness.value), 12)

    found = _currents(table, lambda row: near_bed(row.number("speed"), row.number("height")))
    currents = [Current(speed, table.read("height", pick, "that of the current")) for speed, pick in found]
    return max(currents, key=lambda current: near_bed(current.speed.value, current.height.value))


def _currents(table: Extremes, pace: Callable[[Row], float]) -> list[tuple[Term, Callable[[list[Row]], Row]]]:
    """The speed square to the pipe of each direction to be tried, with what picks its row."""

    def current(name: str | None) -> tuple[Term, Callable[[list[Row]], Row]]:
        def fastest(rows: list[Row]) -> Row:
            # Each direction at its own lowest height: a fast one must not drop out for lacking the lowest of all.
            lowest: dict[str, Row] = {}
            for row in sorted(rows, key=lambda row: row.number("height") if "height" in row.cells else -math.inf):
                lowest.setdefault(table.direction_of(row), row)
            return lowest[name] if name else max(lowest.values(), key=pace)

        which = "the fastest square to the pipe" if name else "the fastest of any direction"
        speed = table.read("speed", fastest, f"{which}, at the lowest height")
        _, share = table.resolved(name or OMNI, "c", "current")
        return factored.of("U_c,n", "Current square to the pipe", factor=share, x=speed) if share else speed, fastest

    return [current(name) for name in table.directions()] if table.heading else [current(None)]


def highest_crest(inputs: Inputs) -> Term | None:
    table = inputs.find("metocean.waves")
    if table is None or "crest" not in table.value.headings:
        return None
    return _crest_of(table)


@lru_cache(16)  # so that the steps that follow from it are shared too
def _crest_of(table: Input[Rows]) -> Term:
    crest = max(row.number("crest") for row in table.value.rows)
    return looked_up("η_c", "Highest crest", crest, k.LENGTH, _TABLE, "The largest in the table of waves.", table)
