"""Reads the waves and the current of a storm from the metocean tables."""

import math
from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache
from itertools import pairwise, product
from typing import Any, Literal

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, subscripted
from pipebasis.calc.citations import derived
from pipebasis.calc.display import Display
from pipebasis.calc.terms import Input, Term, constant, looked_up
from pipebasis.physics import waves
from pipebasis.physics.boundary_layer import between_heights, current_at, roughness_of
from pipebasis.physics.peak_period import peak_periods
from pipebasis.reading.tables import OMNI, Row, Rows
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.sectors import ALL_ROUND, Arc, Sectors, bearing_term, squarest

WaveMeasure = Literal["maximum", "significant"]

WAVES, VELOCITIES = "metocean.waves", "metocean.seabed_velocities"
COLUMNS: dict[str, dict[WaveMeasure, tuple[str, str]]] = {
    WAVES: {"maximum": ("Hmax", "THmax"), "significant": ("Hs", "Tp")},
    VELOCITIES: {"maximum": ("Umax", "TUmax"), "significant": ("Us", "Tu")},
}
_TABLE = derived("metocean table")
_ANY_SOIL = Input("soil.type", "Type of soil", "sand", "sand")
_USUAL_HEIGHT, _NEAR_BED = 1.0, 5.0  # m above the seabed
_years = Display().value


@dataclass(frozen=True)
class Entry:
    """A row of a table; or, between two return periods, a row of each."""

    rows: tuple[Row, ...]
    name: str  # of its direction
    arcs: tuple[Arc, ...]  # the bearings that it stands for
    sources: tuple[Term | Input[Any], ...]  # of those bearings

    def bearing(self, symbol: str, what: str, angle: float, *uses: Term) -> Term:
        return bearing_term(symbol, what, angle, self.name, self.arcs, *self.sources, *uses)

    @property
    def all_round(self) -> bool:
        return self.arcs == (ALL_ROUND,)


@dataclass(frozen=True)
class TabulatedWave:
    size: Term  # its height, or its velocity at the seabed
    period: Term
    direction: Term | None = None  # None where it is taken normal to the pipe
    entry: Entry | None = None
    governing: dict[str, Term] = field(default_factory=dict)

    @property
    def is_velocity(self) -> bool:
        return self.size.kind is k.SPEED


@dataclass(frozen=True)
class Current:
    speed: Term  # normal to the pipe
    height: Term  # above the seabed, at which it has that speed
    governing: dict[str, Term] = field(default_factory=dict)


@lru_cache(32)
def _read_from(table: Input[Rows], period: Term, direction: str) -> dict[Hashable, Term]:
    """What has been read so far. Sections read the same rows, and so share these terms and what follows from them."""
    return {}


class Extremes:
    """A metocean table, read at one return period."""

    def __init__(self, inputs: Inputs, key: str, period: Term, direction: str, *columns: str) -> None:
        self.inputs, self.period, self.direction = inputs, period, direction
        self.table = inputs.table(key)
        self._known = _read_from(self.table, period, direction)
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

    def entries(
        self, size: str, *, directional: bool, among: Callable[[list[Row]], list[Row]] = list
    ) -> Iterator[Entry]:
        """Every row that `among` leaves of each direction. Unless `directional`, each comes from any bearing."""
        grouped: list[dict[str, list[Row]]] = []
        for rows in self.brackets.values():
            grouped.append({})
            for row in rows:
                grouped[-1].setdefault(self.direction_of(row), []).append(row)
        grouped = [{name: among(rows) for name, rows in groups.items()} for groups in grouped]
        names = list(dict.fromkeys(name for groups in grouped for name in groups))
        if directional and any(len(groups) < len(names) for groups in grouped):
            self.inputs.refuse(
                self.table.key, "to interpolate by direction, each return period needs the same directions."
            )
        sectors = Sectors.of(self.inputs, names if directional else (), map(self.direction_of, self.table.value.rows))
        omni = [max((row.number(size) for row in groups.get(OMNI, ())), default=-1.0) for groups in grouped]
        for name in names:
            choices = (groups.get(name) or [row for rows in groups.values() for row in rows] for groups in grouped)
            for picked in product(*choices):
                # An omni row speaks for the gaps only where no sector outdoes it.
                outdoes = any(row.number(size) > most for row, most in zip(picked, omni, strict=True))
                if arcs := sectors.reach(name, fills_gaps=outdoes) if directional else (ALL_ROUND,):
                    yield Entry(picked, name, arcs, (self.table, *sectors.stated))

    def number(self, column: str, rows: Sequence[Row]) -> float:
        """What `read` gives, with no working."""
        values = [row.number(column) for row in rows]
        return waves.between_return_periods(self.period.value, *self.brackets, *values) if values[1:] else values[0]

    def read(self, column: str, rows: Sequence[Row], why: str) -> Term:
        """From one row of each bracket."""
        if (key := (column, why, *map(id, rows))) not in self._known:
            self._known[key] = self._read(column, rows, why)
        return self._known[key]

    def _read(self, column: str, rows: Sequence[Row], why: str) -> Term:
        heading = self.table.value.headings[column]
        assert heading.kind
        entries = []
        for n, (years, row) in enumerate(zip(self.brackets, rows, strict=True), 1):
            symbol = subscripted(heading.symbol, str(n)) if len(rows) > 1 else heading.symbol
            uses = (self.table,) if len(rows) > 1 else (self.table, self.period)
            label, how = f"{heading.title}, {self._when[years]}", f"Row {self._named(row)}: {why}."
            entry = looked_up(symbol, label, row.number(column), heading.kind, _TABLE, how, *uses)
            entries.append((constant(f"T_R,{n}", "Tabulated return period", years, k.LIFE, _TABLE), entry))
        if len(entries) == 1:
            return entries[0][1]
        (T_1, y_1), (T_2, y_2) = entries
        label = f"{heading.title}, {_years(self.period.value, k.LIFE)}"
        return waves.between_return_periods.of(heading.symbol, label, T=self.period, T_1=T_1, T_2=T_2, y_1=y_1, y_2=y_2)

    def which(self, entry: Entry, what: str, title: str) -> dict[str, Term]:
        """Names the row for a result, where there was a choice."""
        if all(len(rows) == 1 for rows in self.brackets.values()):
            return {}
        row = entry.rows[-1]
        if (key := (what, title, entry.name, id(row))) not in self._known:
            n = next(n for n, other in enumerate(self.table.value.rows, 1) if other is row)
            side = f" {self.direction} {entry.name}" if entry.name != OMNI else ""
            label, how = f"{title}{side}, in row", "Every row of this return period is tried."
            self._known[key] = looked_up(f"i_{what[0]}", label, n, k.COUNT, _TABLE, how, self.table)
        return {f"{what}_row": self._known[key]}

    @cached_property
    def _when(self) -> dict[float, str]:
        return {years: str(_years(years, k.LIFE)) for years in self.brackets}

    def _named(self, row: Row) -> str:
        side = f", {self.direction} {self.direction_of(row)}" if self.direction in row.cells else ""
        return self._when[row.number("return_period")] + side


def serves(inputs: Inputs, period: Term, measure: WaveMeasure) -> bool:
    """Whether the table of waves has all that this storm would ask of it."""
    if (table := inputs.find(WAVES)) is None:
        return False
    years = [row.number("return_period") for row in table.value.rows]
    covered = min(years) * (1 - 1e-9) <= period.value <= max(years) * (1 + 1e-9)
    return covered and all(name in table.value.headings for name in _columns(inputs, WAVES, measure))


def _columns(inputs: Inputs, key: str, measure: WaveMeasure) -> tuple[str, str]:
    """Tz stands in for a Tp that is not given."""
    (size, period), table = COLUMNS[key][measure], inputs.find(key)
    given = table.value.headings if table else ()
    return size, "Tz" if period == "Tp" and "Tp" not in given and "Tz" in given else period


def tabulates(inputs: Inputs, key: str, measure: WaveMeasure) -> bool:
    """Whether the table has this height or velocity. Its period must then be there too."""
    table = inputs.find(key)
    return bool(table and COLUMNS[key][measure][0] in table.value.headings)


def storm_waves(
    inputs: Inputs, period: Term, measure: WaveMeasure, *, directional: bool, key: str = WAVES
) -> list[TabulatedWave]:
    """Every row of the return period, the highest first."""
    columns = _columns(inputs, key, measure)
    table = Extremes(inputs, key, period, "from", *columns)
    naming = ("wave", "Waves") if key == WAVES else ("velocity", "Seabed velocities")
    found = []
    for entry in table.entries(columns[0], directional=directional):
        size, wave_period = (table.read(column, entry.rows, "the worst at the pipe") for column in columns)
        periods = peak_periods(wave_period) if columns[1] == "Tz" else [wave_period]
        found += [TabulatedWave(size, one, None, entry, table.which(entry, *naming)) for one in periods]
    return sorted(found, key=lambda wave: (-wave.size.value, -wave.period.value))


class StormCurrent:
    """The fastest current normal to the pipe."""

    def __init__(self, inputs: Inputs, period: Term) -> None:
        self._table = Extremes(inputs, "metocean.currents", period, "towards", "speed")
        self._heights = sorted({_height_of(row) for rows in self._table.brackets.values() for row in rows})
        self.lowest, _, self.governing = _fastest(self._table, self._speed_of)
        self._tabulated: dict[float, tuple[Term, Term]] = {}

    def at(self, z: Term) -> Term:
        """The fastest that any lower row gives, alone or with any higher one. So no further row can relieve it."""
        below = [height for height in self._heights if 0 < height < z.value]
        if not below:
            return self.lowest
        inputs, naming = self._table.inputs, ("U_c,z", "Current at the height of the pipe")
        z_0 = inputs.get("soil.roughness") or roughness_of(inputs.find("soil.type") or _ANY_SOIL)
        found = [self.lowest]
        for U_1, z_1 in map(self._at_tabulated, below):
            found.append(current_at.of(*naming, U_r=U_1, z=z, z_r=z_1, z_0=z_0))
            for U_2, z_2 in map(self._at_tabulated, self._heights[len(below) :]):
                found.append(between_heights.of(*naming, U_1=U_1, U_2=U_2, z=z, z_1=z_1, z_2=z_2))
        return max(found, key=lambda speed: speed.value)

    def _speed_of(self, entry: Entry) -> float:
        return self._table.number("speed", entry.rows)

    def _at_tabulated(self, height: float) -> tuple[Term, Term]:
        if height not in self._tabulated:
            n, speed = self._heights.index(height) + 1, _fastest(self._table, self._speed_of, height)[0]
            label, how = "Height of the tabulated current", "That of this speed."
            self._tabulated[height] = (
                speed.named(f"U_c,{n}"),
                looked_up(f"z_r,{n}", label, height, k.LENGTH, _TABLE, how, self._table.table),
            )
        return self._tabulated[height]


def bed_current(inputs: Inputs, period: Term, roughness: Term) -> Current:
    """The current normal to the pipe that is fastest once carried down the boundary layer."""
    table = Extremes(inputs, "metocean.currents", period, "towards", "speed", "height")

    def near_bed(entry: Entry) -> float:
        return current_at(table.number("speed", entry.rows), 1.0, table.number("height", entry.rows), roughness.value)

    # A row just above the seabed says little of the flow over the whole pipe, so those up to its height are read too.
    heights = sorted({_height_of(row) for rows in table.brackets.values() for row in rows})
    least = inputs.get("section.min_depth")
    reach = min(_NEAR_BED, least.value) if least else _NEAR_BED
    higher = [upper for lower, upper in pairwise(heights) if lower < _USUAL_HEIGHT and upper <= reach]
    found = [
        Current(speed, table.read("height", entry.rows, "that of the current"), governing)
        for speed, entry, governing in (_fastest(table, near_bed, height) for height in (0, *higher))
    ]
    return max(found, key=lambda one: current_at(one.speed.value, 1.0, one.height.value, roughness.value))


def _height_of(row: Row) -> float:
    return float(row.cells.get("height", 0.0))


def _fastest(table: Extremes, pace: Callable[[Entry], float], height: float = 0) -> tuple[Term, Entry, dict[str, Term]]:
    heading = table.inputs.get("section.heading")
    where = f"at {table.inputs.basis.display.value(height, k.LENGTH)}" if height else "at the lowest height"

    def lowest(rows: list[Row]) -> list[Row]:
        # A fast direction must not drop out for lacking this height. It takes its next one up, or else its highest.
        return [min(rows, key=lambda row: (_height_of(row) < height, abs(_height_of(row) - height)))]

    def square(entry: Entry) -> float:
        share = abs(math.sin(squarest(entry.arcs, heading.value) - heading.value)) if heading else 1
        return round(pace(entry) * share, 12)

    entry = max(table.entries("speed", directional=bool(heading), among=lowest), key=square)
    row = table.which(entry, "current", "Currents")
    if heading is None or entry.all_round:
        return table.read("speed", entry.rows, f"the maximum of any direction, {where}"), entry, row
    speed = table.read("speed", entry.rows, f"the maximum normal to the pipe, {where}")
    direction = entry.bearing("β_c", "current", squarest(entry.arcs, heading.value), heading)
    label = "Share of the current that is normal to the pipe"
    share = waves.normal_share.of("n_c", label, direction=direction, heading=heading)
    speed = factored.of("U_c,n", "Current normal to the pipe", factor=share, x=speed)
    return speed, entry, {**row, "current_direction": direction}


def highest_crest(inputs: Inputs) -> Term | None:
    table = inputs.find("metocean.waves")
    if table is None or "crest" not in table.value.headings:
        return None
    return _crest_of(table)


def crest_bound(inputs: Inputs) -> float:
    """For a table with no crests: none is higher than its wave, and a storm's highest wave is about twice Hs."""
    table = inputs.find("metocean.waves")
    for column, times in (("Hmax", 1), ("Hs", 2)):
        if table and column in table.value.headings:
            return float(times * max(row.number(column) for row in table.value.rows))
    return math.inf


@lru_cache(16)  # so that the steps that follow from it are shared too
def _crest_of(table: Input[Rows]) -> Term:
    crest = max(row.number("crest") for row in table.value.rows)
    return looked_up("η_c", "Highest crest", crest, k.LENGTH, _TABLE, "The maximum in the table of waves.", table)
