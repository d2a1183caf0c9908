"""The seas that a situation must stand: each storm, at each depth that could be the worst."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import pairwise

from pipebasis.basis.route import Storm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import difference, total
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.searches import first_passing
from pipebasis.calc.terms import CalculationError, Found, Term, constant
from pipebasis.physics import waves
from pipebasis.physics.stream import solve_stream_wave
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.storm_extremes import TabulatedWave, WaveMeasure, storm_current, storm_waves

_NO_CURRENT = constant("U_c", "Current speed", 0.0, k.SPEED, derived("the case has none"))
_BREAK_POINT = project_choice(
    "A wave that breaks within a section loads the pipe most where it starts to break, so that depth is checked too."
)
_PEAK = project_choice(
    "A broken wave that its steepness limits, and a stream-function wave close to breaking, can be faster at the "
    "seabed in deeper water. The depth at which it is fastest is checked too."
)
_STEEP = 0.7  # of the breaking height; a lower wave only slows as the water deepens
_DEEPER = 1.03


@dataclass(frozen=True)
class Wave:
    """A regular wave at the pipe."""

    offered: Term  # its height before the limit of breaking
    height: Term
    period: Term
    depth: Term
    omega: Term
    number: Term
    share: Term | None  # of its motion that is square to the pipe; None for all

    @property
    def broken(self) -> bool:
        return self.height.value < self.offered.value


@dataclass(frozen=True)
class Sea:
    depth: Term | None  # of the water, where there is a wave
    wave: Wave | None
    current: Term
    governing: dict[str, Term]


def seas_of(inputs: Inputs, measure: WaveMeasure, *, nonlinear: bool = False) -> list[Sea]:
    storms: tuple[Storm, ...] = inputs.listed("case.storms")
    return [sea for storm in storms for sea in _storm_seas(inputs, storm, measure, nonlinear)] or [
        Sea(None, None, _NO_CURRENT, {})
    ]


def _storm_seas(inputs: Inputs, storm: Storm, measure: WaveMeasure, nonlinear: bool) -> Iterator[Sea]:
    named = return_periods(storm)
    if not isinstance(storm.waves, Term):
        yield Sea(None, None, _current(inputs, storm), named)
        return
    _depth_range(inputs)  # asked for first, since a missing table of waves ends the sheet
    tabulated_waves = storm_waves(inputs, storm.waves, measure)
    current = _current(inputs, storm)
    for tabulated in tabulated_waves:
        for depth, wave in depths_to_check(inputs, tabulated, nonlinear=nonlinear).items():
            governing = governing_of(inputs, depth, named, tabulated)
            yield Sea(wave.depth, wave if wave.height.value > 0 else None, current, governing)


def return_periods(storm: Storm) -> dict[str, Term]:
    periods = {"wave_return_period": storm.waves, "current_return_period": storm.current}
    return {name: period for name, period in periods.items() if isinstance(period, Term)}


def governing_of(
    inputs: Inputs, depth: Term, named: dict[str, Term], tabulated: TabulatedWave, kp: float | None = None
) -> dict[str, Term]:
    profile = inputs.depth_profile
    place = {"kp": profile.position(profile.nearest(depth.value) if kp is None else kp)} if profile else {}
    direction = {"wave_direction": tabulated.direction} if tabulated.direction else {}
    return {**place, "depth": depth, **named, **direction}


def depths_to_check(inputs: Inputs, tabulated: TabulatedWave, *, nonlinear: bool = False) -> dict[Term, Wave]:
    """The greatest, the least, the break point, and any between at which the flow peaks."""
    at = _ends_and_break(inputs, tabulated)
    for shallow, deep in pairwise(sorted(at, key=lambda depth: depth.value)):
        broken = at[shallow].broken
        if not (broken or (nonlinear and _is_steep(at[shallow]))):
            continue
        if depth := _peak_depth(inputs, tabulated, shallow, deep, _linear_speed if broken else _stream_speed):
            at[depth] = wave_at(inputs, tabulated, depth)
    return at


def _ends_and_break(inputs: Inputs, tabulated: TabulatedWave) -> dict[Term, Wave]:
    least, greatest = _depth_range(inputs)
    at = {depth: wave_at(inputs, tabulated, depth) for depth in {greatest.value: greatest, least.value: least}.values()}
    if not at[least].broken:
        return at
    greatest = greatest if greatest in at else least
    if at[greatest].broken and inputs.word("section.high_water").value:
        greatest = total("h_HAT", "Greatest depth at the highest tide", [greatest, inputs["metocean.highest_tide"]])
        at[greatest] = wave_at(inputs, tabulated, greatest)
    if not at[greatest].broken:
        depth = _break_depth(inputs, tabulated, least, greatest)
        at[depth] = wave_at(inputs, tabulated, depth)
    return at


def _depth_range(inputs: Inputs) -> tuple[Term, Term]:
    return inputs["section.min_depth"], inputs["section.max_depth"]


def _current(inputs: Inputs, storm: Storm) -> Term:
    return storm_current(inputs, storm.current) if isinstance(storm.current, Term) else _NO_CURRENT


def wave_at(
    inputs: Inputs, tabulated: TabulatedWave, charted: Term, solve: Callable[[Term, Term], Term] = waves.wave_number
) -> Wave:
    depth = _water_depth(inputs, charted, "h", "Water depth")
    omega = waves.angular_frequency.of(T=tabulated.period)
    number = solve(omega, depth)
    offered, share = tabulated.height, tabulated.share
    if inputs.word("section.shoaling").value:
        origin = _water_depth(inputs, inputs["metocean.depth"], "h_0,n", "Water depth at the data point")
        number_0 = waves.wave_number(omega, origin).named("k_0", "Wave number at the data point")
        cg_0 = waves.group_velocity.of("c_g,0", "Group velocity at the data point", omega=omega, k=number_0, h=origin)
        offered = waves.shoaled_height.of(
            H=offered, cg_0=cg_0, cg=waves.group_velocity.of(omega=omega, k=number, h=depth)
        )
        normal, direction = inputs.get("section.shore_normal"), tabulated.direction
        # A wave along the shore or from the land keeps its height and direction.
        if normal and direction and math.cos(direction.value - normal.value) > 1e-6:
            sine = waves.refracted_sine.of(k_0=number_0, k=number, direction=direction, normal=normal)
            offered = waves.refracted_height.of(H=offered, direction=direction, normal=normal, sine=sine)
            share = waves.refracted_share.of(normal=normal, heading=inputs["section.heading"], sine=sine)
    height = waves.unbroken_height.of(H=offered, h=depth, k=number)
    return Wave(offered, height, tabulated.period, depth, omega, number, share)


def _water_depth(inputs: Inputs, charted: Term, symbol: str, label: str) -> Term:
    drop = inputs.get("metocean.negative_surge")
    depth = difference.of(symbol, f"{label} in a negative surge", x=charted, y=drop) if drop else charted
    if depth.value <= 0:
        raise CalculationError("the negative surge leaves the seabed dry")
    return depth


def _break_depth(inputs: Inputs, tabulated: TabulatedWave, least: Term, greatest: Term) -> Term:
    found = first_passing(lambda h: not _tried(inputs, tabulated, h).broken, (least.value, greatest.value), 1e-4)
    assert found is not None
    how = "The least depth within the section at which this wave has not yet broken."
    uses = (least, greatest, tabulated.height, tabulated.period)
    return Term("h_b", "Depth at the break point", found, k.LENGTH, Found(how, uses, _BREAK_POINT))


def _tried(inputs: Inputs, tabulated: TabulatedWave, depth: float) -> Wave:
    return wave_at(inputs, tabulated, constant("h", "Trial depth", depth, k.LENGTH, _BREAK_POINT))


def _is_steep(wave: Wave) -> bool:
    return wave.height.value > _STEEP * waves.unbroken_height(math.inf, wave.depth.value, wave.number.value)


def _linear_speed(wave: Wave) -> float:
    return waves.velocity_amplitude(
        omega=wave.omega.value, H=wave.height.value, k=wave.number.value, z=0.0, h=wave.depth.value
    )


def _stream_speed(wave: Wave) -> float:
    """Zero where there is no solution, as there often is none just beyond the break point."""
    stream = solve_stream_wave(*(term.value for term in (wave.height, wave.period, wave.depth, wave.number)))
    return float(stream.harmonics(0.0).sum()) if stream else 0.0


def _peak_depth(
    inputs: Inputs, tabulated: TabulatedWave, shallow: Term, deep: Term, speed: Callable[[Wave], float]
) -> Term | None:
    """Goes deeper until the speed at the seabed falls. None if it is greatest at either end."""
    best, fastest, depth = shallow.value, 0.0, shallow.value
    while True:
        wave = _tried(inputs, tabulated, depth)
        found = speed(wave) * (wave.share.value if wave.share else 1)
        if found > fastest:
            best, fastest = depth, found
        if found < fastest or depth == deep.value or not _is_steep(wave):
            break
        depth = min(depth * _DEEPER, deep.value)
    if best in (shallow.value, deep.value):
        return None
    how = "The depth is raised by 3 % at a time. This wave's velocity at the seabed is greatest here."
    uses = (shallow, deep, tabulated.height, tabulated.period)
    return Term("h_p", "Depth at which the flow peaks", best, k.LENGTH, Found(how, uses, _PEAK))
