"""The storms that a riser must stand: from each direction, at each level of the water."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache
from itertools import product

import numpy as np

from pipebasis.basis.route import Storm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import subscripted, total
from pipebasis.calc.citations import derived
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.physics import waves
from pipebasis.physics.beams.frame import Array
from pipebasis.physics.kinematics import WaveField
from pipebasis.reading.tables import Row
from pipebasis.situations import dominance
from pipebasis.situations.depths import depths_to_check, is_still
from pipebasis.situations.flow import stream_wave
from pipebasis.situations.regular_seas import return_periods
from pipebasis.situations.seabed_velocities import require_waves
from pipebasis.situations.sectors import bearings_in, every
from pipebasis.situations.shoaling import Wave, rises, water_states, wave_at
from pipebasis.situations.situation import Situation
from pipebasis.situations.storm_extremes import Extremes, TabulatedWave, WaveMeasure, storm_waves

BEARINGS = every(22.5)
_SURELY_STEADY = 0.9  # of the breaking height
_EACH_WAY = derived("each direction is tried")
_NORTH = constant("ψ", "Heading", 0.0, k.ANGLE, _EACH_WAY)
_ANY_WAY = [constant("β_w", "Bearing of the waves", angle, k.ANGLE, _EACH_WAY) for angle in BEARINGS]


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

    def field(self, theory: str) -> WaveField:
        return _field(self.wave, theory) if self.wave else WaveField.still(self.level.value)


_stream_field = lru_cache(64)(WaveField.stream)  # a wave comes from several bearings, and in several cases


def _field(wave: Wave, theory: str) -> WaveField:
    if stream := stream_wave(wave, theory):
        return _stream_field(stream, wave.omega.value)
    return WaveField.linear(wave.height.value, wave.omega.value, wave.number.value, wave.depth.value)


def weathers(s: Situation, depth: Term, top: float, measure: WaveMeasure) -> Iterator[Weather]:
    """With no storm the sea is calm, but still has each direction, for the platform to lean in."""
    storms: tuple[Storm, ...] = s.listed("case.storms")
    if not storms:
        yield from (Weather(depth, None, Current(), origin, {}) for origin in _ANY_WAY)
    site, levels = site_at(s, depth), _levels(s, depth)
    for storm in storms:
        current = _current(s, storm.current) if isinstance(storm.current, Term) else Current()
        named = return_periods(storm)
        if not isinstance(storm.waves, Term) or is_still(s, storm.waves, measure, depth.value - top):
            for level, origin in product(levels, _ANY_WAY):
                yield Weather(level, None, current, origin, {**named, "wave_direction": origin, "depth": level})
            continue
        require_waves(s, storm.waves, measure)
        found = []
        for row, state in product(storm_waves(site, storm.waves, measure, directional=True), water_states(site)):
            # High water and a negative surge do not come together.
            own = levels[:1] if state is site and len(water_states(site)) > 1 else levels
            for wave, origin in _arrivals(state, row, own):
                governing = {**named, **row.governing, "wave_direction": origin, "depth": wave.depth}
                found.append(Weather(wave.depth, wave, current, origin, governing))
        yield from (one if one.wave and one.wave.height.value else replace(one, wave=None) for one in _unbeaten(found))


def site_at(s: Situation, depth: Term) -> Situation:
    # The model has its own bearings, so any heading serves.
    trials = {"section.min_depth": depth, "section.max_depth": depth, "section.heading": _NORTH}
    return replace(s, trials={**s.trials, **trials})


def _unbeaten(found: list[Weather]) -> Iterator[Weather]:
    """Of the waves that share a bearing and a level, those that no other outdoes."""
    rivals: dict[tuple[float, float], list[Weather]] = {}
    for one in found:
        rivals.setdefault((round(one.origin.value, 6), one.level.value), []).append(one)
    for same in rivals.values():
        measures = dominance.through_the_depth([one.wave for one in same if one.wave])
        # A wave at the limit is taken as linear, so it does not bound a lower one that is not.
        steady = [[one.wave is not None and one.wave.steepness < _SURELY_STEADY] for one in same]
        yield from (same[n] for n in dominance.unbeaten(np.hstack([measures, steady])))


def _arrivals(site: Situation, row: TabulatedWave, levels: list[Term]) -> Iterator[tuple[Wave, Term]]:
    """A row's wave at each level, with each bearing that it can come from."""

    def at_each_level(tabulated: TabulatedWave) -> list[Wave]:
        found = {depth.value: wave for depth, wave in depths_to_check(site, tabulated).items()}
        return [*found.values(), *(wave_at(site, tabulated, level) for level in levels if level.value not in found)]

    entry, normal = row.entry, site.get("section.shore_normal")
    assert entry
    angles = bearings_in(entry.arcs, BEARINGS)
    origins = _ANY_WAY if entry.all_round else [entry.bearing("β_w", "waves", angle) for angle in angles]
    if normal is None:
        yield from product(at_each_level(row), origins)
        return
    for origin in origins:
        yield from ((wave, refracted(wave, origin, normal)) for wave in at_each_level(replace(row, direction=origin)))


def refracted(wave: Wave, origin: Term, normal: Term) -> Term:
    """The bearing that the wave comes from at the pipe."""
    assert wave.sine
    if math.cos(origin.value - normal.value) <= waves.ALONG_THE_SHORE:
        return origin
    how = Found("The shore normal, plus the angle whose sine is `S_β`.", (normal, wave.sine), _REFRACTED)
    turned = normal.value + math.asin(wave.sine.value)
    return Term("β_r", "Bearing of the refracted waves", turned % math.tau, k.ANGLE, how)


def _levels(s: Situation, depth: Term) -> list[Term]:
    return [depth, total("h_hw", "Depth at high water", [depth, *rises(s)])] if rises(s) else [depth]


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
        rows = [fastest(height, rows) for rows in table.brackets.values()]
        speed = table.read("speed", rows, f"the maximum of any direction, {where}")
        speeds.append(speed.named(subscripted(speed.symbol, f"z{n}")))
    return Current(tuple(heights), tuple(speeds))


_REFRACTED = waves.REFRACTION.named("waves.refracted_bearing", "Bearing of a refracted wave", refracted)
