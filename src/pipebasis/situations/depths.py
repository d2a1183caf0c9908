"""The depths of water, from low water at the least to high water at the greatest, at which a wave can be worst."""

from collections.abc import Callable
from itertools import pairwise

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import total
from pipebasis.calc.citations import project_choice
from pipebasis.calc.searches import first_passing
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.physics import spectrum, waves
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.shoaling import Wave, rises, wave_at, waves_at
from pipebasis.situations.storm_extremes import VELOCITIES, TabulatedWave, WaveMeasure, serves

_UNBOUNDED = ", above LAT (tide and surge are not both specified)"
_STEEP = 0.7  # of the breaking height; a lower wave only slows as the water deepens
_DEEPER = 1.03
CLEAR_OF_BREAKING = 2.5  # depth over height, beyond which every wave slows as the water deepens
_BEYOND_THE_WAVES = 1000.0  # m: a sea of 18 m and 20 s moves the water there by under 5 mm/s


def beyond_the_waves(inputs: Inputs) -> bool:
    """Whether the whole section is so deep that it needs no table of waves."""
    least = inputs.get("section.min_depth")
    return bool(least and least.value >= _BEYOND_THE_WAVES)


def is_still(inputs: Inputs, period: Term, measure: WaveMeasure, depth: float) -> bool:
    """Whether no wave reaches this depth. A table that has what the storm asks of it is still read."""
    return depth >= _BEYOND_THE_WAVES and not (inputs.find(VELOCITIES) or serves(inputs, period, measure))


def high_water(inputs: Inputs, height: float) -> Term:
    """The deepest water that matters to a wave of this height."""
    greatest, levels = inputs["section.max_depth"], rises(inputs)
    known = total("h_hw", "Maximum depth at high water", [greatest, *levels])
    if len(levels) == 2 or known.value >= CLEAR_OF_BREAKING * height:
        return known
    origin = Found("Deep enough that the waves no longer break.", (known,), _ANY_LEVEL)
    return Term("h_hw", f"Depth at high water{_UNBOUNDED}", CLEAR_OF_BREAKING * height, k.LENGTH, origin)


def depths_to_check(inputs: Inputs, tabulated: TabulatedWave) -> dict[Term, Wave]:
    """For a linear wave: the greatest, the least, high water, the break point, and any at which the flow peaks."""
    at = _ends_and_breaking(inputs, tabulated)
    if any(wave.sine for wave in at.values()):
        at |= {depth: wave_at(inputs, tabulated, depth) for depth in _refracted_peaks(inputs, tabulated, list(at))}
    return at


def _refracted_peaks(inputs: Inputs, tabulated: TabulatedWave, known: list[Term]) -> list[Term]:
    """Where the flow across the pipe is greatest: as one wave, and as a sea of any spreading."""
    assert tabulated.direction
    least, greatest, levels = inputs["section.min_depth"], inputs["section.max_depth"], rises(inputs)
    deepest = greatest.value + sum(level.value for level in levels)
    steps = np.geomspace(least.value, deepest, 2 + int(np.log(deepest / least.value) / np.log(_DEEPER)))
    depths, period = np.append([depth.value for depth in known], steps), tabulated.period.value
    at = waves_at(inputs, np.array(tabulated.size.value), np.array(period), depths, tabulated.direction.value)
    n, sea = at["share"], spectrum.seabed_flow(at["height"], period, at["depth"])[0]
    flows = [n * at["height"] * spectrum.velocity_transfer(at["omega"], at["depth"]), n * sea]
    flows.append(sea * spectrum.worst_spreading_reduction.on({"n": n}))
    peaks = {float(depths[flow.argmax()]) for flow in flows if flow.max() > flow[: len(known)].max() * (1 + 1e-4)}
    # A stream-function wave gains on the linear one as the water shallows, so some lesser depths are tried too.
    rivals = (depths < depths[flows[0].argmax()]) & (flows[0] > flows[0].max() / 2) & (at["height"] == at["offered"])
    peaks |= set(steps[rivals[len(known) :]][3::4].tolist())
    how = "Of the depths tried, this wave drives most flow across the pipe here."
    origin = Found(how, (least, greatest, *levels, tabulated.period, tabulated.direction), _TURNING)
    return [_found(inputs, "h_p", "Depth at which the flow peaks", depth, origin) for depth in sorted(peaks)]


def _ends_and_breaking(inputs: Inputs, tabulated: TabulatedWave) -> dict[Term, Wave]:
    least, greatest = inputs["section.min_depth"], inputs["section.max_depth"]
    at = {depth: wave_at(inputs, tabulated, depth) for depth in {greatest.value: greatest, least.value: least}.values()}
    if not any(wave.broken for wave in at.values()):
        return at
    greatest = greatest if greatest in at else least
    if at[greatest].broken:
        greatest = _raised(inputs, tabulated, at)
    if at[least].broken and not at[greatest].broken:
        depth = _break_depth(inputs, tabulated, least, greatest)
        at[depth] = wave_at(inputs, tabulated, depth)
    return _with_peaks(inputs, tabulated, at, lambda wave: wave.broken, _linear_speed)


def with_stream_peaks(inputs: Inputs, tabulated: TabulatedWave, linear: dict[Term, Wave]) -> dict[Term, Wave]:
    """`depths_to_check`, and those at which a stream-function wave is fastest."""

    def steep(wave: Wave) -> bool:
        return not wave.broken and wave.steepness > _STEEP

    at = dict(linear)
    if steep(at[max(at, key=lambda depth: depth.value)]):
        _raised(inputs, tabulated, at)
    return _with_peaks(inputs, tabulated, at, steep, _stream_speed)


def _raised(inputs: Inputs, tabulated: TabulatedWave, at: dict[Term, Wave]) -> Term:
    """Adds high water, and gives the greatest depth."""
    deepest = max(at, key=lambda depth: depth.value)
    high = high_water(inputs, max(tabulated.size.value, at[deepest].offered.value))
    if high.value <= deepest.value:
        return deepest
    at[high] = wave_at(inputs, tabulated, high)
    return high


def _with_peaks(
    inputs: Inputs,
    tabulated: TabulatedWave,
    at: dict[Term, Wave],
    may_grow: Callable[[Wave], bool],
    speed: Callable[[Wave], float],
) -> dict[Term, Wave]:
    for shallow, deep in pairwise(sorted(at, key=lambda depth: depth.value)):
        if may_grow(at[shallow]) and (depth := _peak_depth(inputs, tabulated, shallow, deep, speed)):
            at[depth] = wave_at(inputs, tabulated, depth)
    # A level that nothing limits only ends the search.
    return {depth: wave for depth, wave in at.items() if depth.citation is not _ANY_LEVEL}


def _found(inputs: Inputs, symbol: str, label: str, value: float, origin: Found) -> Term:
    if value > inputs["section.max_depth"].value:
        known = sum(term.value for term in (inputs["section.max_depth"], *rises(inputs)))
        label += _UNBOUNDED if value > known else ", above LAT"
    return Term(symbol, label, value, k.LENGTH, origin)


def _break_depth(inputs: Inputs, tabulated: TabulatedWave, least: Term, greatest: Term) -> Term:
    found = first_passing(lambda h: not _tried(inputs, tabulated, h).broken, (least.value, greatest.value), 1e-4)
    assert found is not None
    how = "The minimum depth at which this wave has not yet broken."
    uses = (least, greatest, tabulated.size, tabulated.period)
    return _found(inputs, "h_b", "Depth at the break point", found, Found(how, uses, _BREAK_POINT))


def _tried(inputs: Inputs, tabulated: TabulatedWave, depth: float) -> Wave:
    return wave_at(inputs, tabulated, constant("h", "Trial depth", depth, k.LENGTH, _BREAK_POINT))


def _linear_speed(wave: Wave) -> float:
    with np.errstate(over="ignore"):  # a very short wave gives zero
        return waves.velocity_amplitude(
            omega=wave.omega.value, H=wave.height.value, k=wave.number.value, z=0.0, h=wave.depth.value
        )


def _stream_speed(wave: Wave) -> float:
    """Zero where there is no solution, as there often is none just beyond the break point."""
    return float(wave.stream.harmonics(0.0).sum()) if wave.stream else 0.0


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
        if found < fastest or depth == deep.value or wave.steepness <= _STEEP:
            break
        depth = min(depth * _DEEPER, deep.value)
    if best in (shallow.value, deep.value):
        return None
    how = "The depth is raised by 3 % at a time. This wave's velocity at the seabed is at its maximum here."
    uses = (shallow, deep, tabulated.size, tabulated.period)
    return _found(inputs, "h_p", "Depth at which the flow peaks", best, Found(how, uses, _PEAK))


_BREAK_POINT = project_choice(
    "A wave that breaks within a section loads the pipe most where it starts to break, so that depth is checked too."
).named("waves.break_point", "Depth at which a wave starts to break", _break_depth)


_PEAK = project_choice(
    "A broken wave that its steepness limits, and a stream-function wave close to breaking, can be faster at the "
    "seabed in deeper water. The depth at which it is fastest is checked too."
).named(
    "waves.peak_depth",
    "Depth at which a steep wave is fastest",
    _peak_depth,
    _linear_speed,
    _stream_speed,
    _STEEP,
    _DEEPER,
)


_TURNING = project_choice(
    "Refraction may turn a wave along the pipe in the shallows, so that it loads the pipe most in deeper water. That "
    "depth is checked too."
).named("waves.refracted_peak_depth", "Depth at which a refracted wave loads the pipe most", _refracted_peaks, _DEEPER)


_ANY_LEVEL = project_choice(
    "Unless both the highest tide and the surge are specified, the water may rise as far as a breaking wave needs."
).named("waves.unbounded_high_water", "High water, where tide or surge is not specified", high_water, CLEAR_OF_BREAKING)
