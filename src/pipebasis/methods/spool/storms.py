"""The storms that a riser must stand: from each direction, at low and at high water."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import partial

import numpy as np

from pipebasis.basis.route import Storm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import subscripted, total
from pipebasis.calc.citations import derived
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term, constant
from pipebasis.physics.beams.frame import Array
from pipebasis.physics.kinematics import WaveField
from pipebasis.reading.tables import Row
from pipebasis.situations.flow import is_low, stream_wave, warn_of_breaking
from pipebasis.situations.regular_seas import Wave
from pipebasis.situations.situation import Situation
from pipebasis.situations.storm_extremes import Extremes, WaveMeasure

BEARINGS = np.radians(np.arange(0, 360, 45)).tolist()
_EACH_WAY = derived("each direction is tried")
_NORTH = constant("ψ", "Heading", 0.0, k.ANGLE, _EACH_WAY)


@dataclass(frozen=True, eq=False)
class Current:
    """The fastest of any direction at each tabulated height. It is straight between them, and steady beyond."""

    heights: tuple[float, ...] = ()
    speeds: tuple[Term, ...] = ()

    def at(self, heights: Array) -> Array:
        return np.interp(heights, self.heights or [0.0], [speed.value for speed in self.speeds] or [0.0])


@dataclass(frozen=True, eq=False)
class Weather:
    level: Term  # of still water above the seabed
    wave: Wave | None
    current: Current
    origin: Term  # the bearing that it comes from
    governing: dict[str, Term]

    @property
    def towards(self) -> float:
        return self.origin.value + math.pi

    @property
    def terms(self) -> list[Term]:
        wave = (self.wave.height, self.wave.period) if self.wave else ()
        return [self.level, *wave, *self.current.speeds]

    def field(self, sheet: Sheet, theory: str) -> WaveField:
        wave = self.wave
        if wave is None:
            return WaveField.still(self.level.value)
        warn_of_breaking(sheet, wave)
        linear = theory == "airy" or (theory == "auto" and is_low(wave))
        if stream := None if linear else stream_wave(sheet, wave, theory):
            return WaveField.stream(stream, wave.omega.value)
        return WaveField.linear(wave.height.value, wave.omega.value, wave.number.value, wave.depth.value)


def weathers(s: Situation, depth: Term, measure: WaveMeasure) -> Iterator[Weather]:
    """With no storm the sea is calm, but still has each direction, for the platform to lean in."""
    storms: tuple[Storm, ...] = s.listed("case.storms")
    if not storms:
        yield from (Weather(depth, None, Current(), origin, {}) for origin in _origins(None))
    for storm in storms:
        current = _current(s, storm.current) if isinstance(storm.current, Term) else Current()
        for level in _levels(s, depth):
            # Given a heading, a section gets the wave of each direction.
            trials = {
                "section.min_depth": level,
                "section.max_depth": level,
                "section.heading": _NORTH,
                "case.storms": (storm,),
            }
            if level is not depth:
                trials["metocean.negative_surge"] = None
            for sea in replace(s, trials={**s.trials, **trials}, _seas={}).seas(measure):  # type: ignore[dict-item]
                periods = {name: term for name, term in sea.governing.items() if name.endswith("period")}
                for origin in _origins(sea.governing.get("wave_direction")):
                    governing = {**periods, "wave_direction": origin, "depth": sea.depth or level}
                    yield Weather(sea.depth or level, sea.wave, current, origin, governing)


def _origins(tabulated: Term | None) -> list[Term]:
    return (
        [tabulated] if tabulated else [constant("β_w", "Bearing of the waves", b, k.ANGLE, _EACH_WAY) for b in BEARINGS]
    )


def _levels(s: Situation, depth: Term) -> list[Term]:
    rises = [rise for name in ("highest_tide", "surge") if (rise := s.get(f"metocean.{name}"))]
    return [depth, total("h_hw", "Depth at high water", [depth, *rises])] if rises else [depth]


def _current(s: Situation, period: Term) -> Current:
    table = Extremes(s, "metocean.currents", period, "towards", "speed")

    def height_of(row: Row) -> float:
        return float(row.cells.get("height", 0.0))

    def fastest(height: float, rows: list[Row]) -> Row:
        # A direction that lacks this height takes its next one up, or else its highest.
        nearest: dict[str, Row] = {}
        for row in sorted(rows, key=lambda row: (height_of(row) < height, abs(height_of(row) - height))):
            nearest.setdefault(table.direction_of(row), row)
        return max(nearest.values(), key=lambda row: row.number("speed"))

    heights = sorted({height_of(row) for rows in table.brackets.values() for row in rows})
    speeds = []
    for n, height in enumerate(heights, 1):
        where = f"{s.basis.display.value(height, k.LENGTH)} above the seabed" if height else "at all heights"
        speed = table.read("speed", partial(fastest, height), f"the fastest of any direction, {where}")
        speeds.append(speed.named(subscripted(speed.symbol, f"z{n}")))
    return Current(tuple(heights), tuple(speeds))
