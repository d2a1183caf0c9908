"""The seas that a situation must stand: each row of each storm, from its worst bearing, at its worst depths."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from functools import partial

from pipebasis.basis.route import Storm
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.replay import Array
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.physics.weight import GRAVITY
from pipebasis.situations import dominance
from pipebasis.situations.depths import depths_to_check, high_water, is_still, with_stream_peaks
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.seabed_velocities import peaked, tabulated_velocities
from pipebasis.situations.shoaling import Wave, aimed, angle_is_known, water_states, wave_at
from pipebasis.situations.storm_extremes import (
    COLUMNS,
    VELOCITIES,
    WAVES,
    StormCurrent,
    TabulatedWave,
    WaveMeasure,
    storm_waves,
    tabulates,
)

_NO_CURRENT = constant("U_c", "Current speed", 0.0, k.SPEED, derived("the case has none"))
_LONG = 10  # T √(g/h); in a shorter wave the linear one at the limit is the worse


@dataclass(frozen=True)
class Sea:
    depth: Term | None  # of the water, where there is a wave
    wave: Wave | None
    currents: StormCurrent | None
    governing: dict[str, Term]

    @property
    def current(self) -> Term:
        """At the lowest tabulated height."""
        return self.currents.lowest if self.currents else _NO_CURRENT

    def current_at(self, z: Term) -> Term:
        return self.currents.at(z) if self.currents else _NO_CURRENT


@dataclass(frozen=True)
class Approach:
    """One row of waves, from one bearing, with or without the negative surge."""

    inputs: Inputs
    tabulated: TabulatedWave
    waves: dict[Term, Wave]  # by charted depth

    def governing(self, depth: Term, named: dict[str, Term], kp: float | None = None) -> dict[str, Term]:
        profile, direction = self.inputs.depth_profile, self.tabulated.direction
        place = {"kp": profile.position(profile.nearest(depth.value) if kp is None else kp)} if profile else {}
        optional = {"wave_direction": direction, "negative_surge": self.inputs.get("metocean.negative_surge")}
        given = {name: term for name, term in optional.items() if term}
        return {**place, "depth": depth, **named, **self.tabulated.governing, **given}


def approaches(inputs: Inputs, period: Term, measure: WaveMeasure) -> list[Approach]:
    """Of the waves, and then of the velocities at the seabed. Where the metocean has both, both are tried."""
    least, velocities = inputs["section.min_depth"], inputs.find(VELOCITIES)
    if is_still(inputs, period, measure, least.value):
        return []
    inputs["section.max_depth"]  # asked for first, since a missing table of waves ends the sheet
    of_waves, of_velocities = (tabulates(inputs, key, measure) for key in (WAVES, VELOCITIES))
    if velocities and not (of_waves or of_velocities):
        own, other = (" and ".join(COLUMNS[key][measure]) for key in (VELOCITIES, WAVES))
        inputs.refuse(velocities.key, f"the checks need the columns {own}, or a table of waves with {other}.")
    found = _wave_approaches(inputs, period, measure) if of_waves or not velocities else []
    rows = tabulated_velocities(inputs, period, measure) if of_velocities else []
    return [*found, *(Approach(inputs, row, {least: wave_at(inputs, row, least)}) for row in rows)]


def _wave_approaches(inputs: Inputs, period: Term, measure: WaveMeasure) -> list[Approach]:
    rows = storm_waves(inputs, period, measure, directional=angle_is_known(inputs))
    return [
        Approach(state, tabulated, depths_to_check(state, tabulated))
        for state in water_states(inputs)
        for row in rows
        for tabulated in aimed(state, row, partial(high_water, state, row.size.value))
    ]


def return_periods(storm: Storm) -> dict[str, Term]:
    periods = {"wave_return_period": storm.waves, "current_return_period": storm.current}
    return {name: period for name, period in periods.items() if isinstance(period, Term)}


def seas_of(inputs: Inputs, measure: WaveMeasure, *, nonlinear: bool = False) -> list[Sea]:
    """For a pipe on the seabed or spanning near it. A sea that another of its storm outdoes there is left out."""
    storms: tuple[Storm, ...] = inputs.listed("case.storms")
    return [sea for storm in storms for sea in _storm_seas(inputs, storm, measure, nonlinear)] or [
        Sea(None, None, None, {})
    ]


def _storm_seas(inputs: Inputs, storm: Storm, measure: WaveMeasure, nonlinear: bool) -> Iterator[Sea]:
    found = approaches(inputs, storm.waves, measure) if isinstance(storm.waves, Term) else []
    current = StormCurrent(inputs, storm.current) if isinstance(storm.current, Term) else None
    named = return_periods(storm) | (current.governing if current else {})
    if not found:
        yield Sea(None, None, current, named)
        return
    tried = _each_wave(found)
    # Depth also decides whether the pipe is under water, so the highest row keeps both ends of the section.
    ends = {inputs["section.min_depth"], inputs["section.max_depth"]}
    kept = {id(one[2]): one for one in tried if one[0] is found[0] and one[1] in ends}
    if stated := [one for one in tried if one[2].velocity and one[2].velocity.value > 0]:
        fastest = _unbeaten(stated, dominance.at_the_seabed)
        if nonlinear:
            fastest += [(approach, depth, steep) for approach, depth, wave in fastest if (steep := peaked(wave))]
        kept |= {id(one[2]): one for one in fastest}
    if moving := [one for one in tried if one[2].height.value > 0 and not one[2].velocity]:
        measures = dominance.spectral if measure == "significant" else dominance.linear
        kept |= {id(one[2]): one for one in (_stream_contenders(moving) if nonlinear else _unbeaten(moving, measures))}
        if broken := [one for one in moving if one[2].broken]:
            kept |= {id(one[2]): one for one in _unbeaten(broken, dominance.exposure)}
    for approach, depth, wave in kept.values():
        yield Sea(wave.depth, wave if wave.height.value > 0 else None, current, approach.governing(depth, named))


Tried = tuple[Approach, Term, Wave]


def _each_wave(found: list[Approach]) -> list[Tried]:
    return [(approach, depth, wave) for approach in found for depth, wave in approach.waves.items()]


def _unbeaten(tried: list[Tried], measures: Callable[[list[Wave]], Array]) -> list[Tried]:
    return [tried[n] for n in dominance.unbeaten(measures([wave for *_, wave in tried]))]


def _stream_contenders(tried: list[Tried]) -> list[Tried]:
    """The stream function is slow, so it is solved only for the waves that could win."""

    def in_reach(some: list[Tried]) -> list[Tried]:
        return [some[n] for n in dominance.in_reach([wave for *_, wave in some])]

    rows = {id(approach): approach for approach, *_ in in_reach(tried)}.values()
    tried = in_reach(_each_wave([replace(a, waves=with_stream_peaks(a.inputs, a.tabulated, a.waves)) for a in rows]))
    tried += [(approach, depth, lower) for approach, depth, wave in tried if (lower := _highest_steady(wave))]
    return _unbeaten(tried, dominance.solved)


def _highest_steady(wave: Wave) -> Wave | None:
    if wave.period.value * math.sqrt(GRAVITY.value / wave.depth.value) < _LONG or wave.is_low or wave.stream:
        return None
    for share in (0.9, 0.85, 0.8, 0.7):
        how = f"{share:g} of the height at which the wave breaks, for which the stream function has a solution."
        value, origin = wave.height.value * share / wave.steepness, Found(how, (wave.height,), _STEADY)
        height = Term("H_st", "Height of the highest steady wave", value, k.LENGTH, origin)
        if share < wave.steepness and (lower := replace(wave, offered=height, height=height)).stream:
            return lower
    return None


_STEADY = project_choice(
    "A long wave just short of breaking accelerates the water more than the linear wave at the limit does. Where the "
    "stream function has no solution, the highest lower wave that has one is checked too."
).named("waves.highest_steady", "Highest wave for which the stream function has a solution", _highest_steady, _LONG)
