"""Carries a wave from the data point to the pipe, for storms and for fatigue alike."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any, TypeVar

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import difference
from pipebasis.calc.replay import Array, Replay
from pipebasis.calc.searches import SEARCH
from pipebasis.calc.terms import CalculationError, Input, Term, constant
from pipebasis.physics import seabed_motion, spectrum, waves
from pipebasis.physics.peak_period import peak_ratios
from pipebasis.physics.stream import StreamWave, solve_stream_wave
from pipebasis.reading.tables import Rows
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.sectors import Arc, bearings_in, every, square_to, squarest
from pipebasis.situations.storm_extremes import TabulatedWave

State = TypeVar("State", bound=Inputs)

_BEARINGS = every(2.5)
_DEPTHS = 6
_DEEP = 50  # kh, beyond which depth changes nothing
_AT_THE_LIMIT = 0.995  # of breaking, where the stream function can give a root that looks sound and is not
_SPREADINGS = (2.0, 8.0, 1e9)  # the usual range, and a long-crested wave


@dataclass(frozen=True)
class Wave:
    """A regular wave at the pipe."""

    offered: Term  # its height before the limit of breaking
    height: Term
    period: Term
    depth: Term
    omega: Term
    number: Term
    share: Term | None  # of its motion that is normal to the pipe; None for all
    sine: Term | None = None  # of its angle to the shore normal, where it is refracted
    velocity: Term | None = None  # at the seabed, where that is what the metocean gives. The height is then implied.

    @property
    def broken(self) -> bool:
        return self.height.value < self.offered.value

    @property
    def steepness(self) -> float:
        """Its height, as a share of that at which it breaks."""
        return self.height.value / waves.unbroken_height(math.inf, self.depth.value, self.number.value)

    @property
    def is_low(self) -> bool:
        """With an Ursell number under 1 and a steepness under 1/100, the two theories agree within about 1 %."""
        length = 2 * math.pi / self.number.value
        return self.height.value < min(self.depth.value**3 / length**2, length / 100)

    @property
    def stream(self) -> StreamWave | None:
        if self.velocity or self.steepness > _AT_THE_LIMIT:
            return None
        return solve_stream_wave(*(term.value for term in (self.height, self.period, self.depth, self.number)))


def water_states(inputs: State) -> list[State]:
    """With the negative surge, if there is one, and without it."""
    drop = inputs.get("metocean.negative_surge")
    if not (drop and drop.value):
        return [inputs]
    trials: dict[str, Any] = {**inputs.trials, "metocean.negative_surge": None}
    return [inputs, replace(inputs, trials=trials)]


def angle_is_known(inputs: Inputs) -> bool:
    """Of waves to the pipe. Those that shoal also turn, and with no `shore_normal` they may turn square to it."""
    turned = inputs.word("section.shoaling").value and not inputs.get("section.shore_normal")
    return bool(inputs.get("section.heading")) and not turned


def rises(inputs: Inputs) -> list[Term]:
    """What lifts the water above LAT."""
    return [rise for name in ("highest_tide", "surge") if (rise := inputs.get(f"metocean.{name}"))]


def wave_at(
    inputs: Inputs, tabulated: TabulatedWave, charted: Term, solve: Callable[[Term, Term], Term] = waves.wave_number
) -> Wave:
    if tabulated.is_velocity:
        return _at_the_data_point(inputs, tabulated)
    depth = _water_depth(inputs, charted, "h", "Water depth")
    omega = waves.angular_frequency.of(T=tabulated.period)
    number = solve(omega, depth)
    offered, direction, heading = tabulated.size, tabulated.direction, inputs.get("section.heading")
    share = sine = None
    if inputs.word("section.shoaling").value:
        origin = _water_depth(inputs, inputs["metocean.depth"], "h_0,n", "Water depth at the data point")
        number_0 = solve(omega, origin).named("k_0", "Wave number at the data point")
        cg_0 = waves.group_velocity.of("c_g,0", "Group velocity at the data point", omega=omega, k=number_0, h=origin)
        offered = waves.shoaled_height.of(
            H=offered, cg_0=cg_0, cg=waves.group_velocity.of(omega=omega, k=number, h=depth)
        )
        if direction and heading and (normal := inputs.get("section.shore_normal")):
            sine = waves.refracted_sine.of(k_0=number_0, k=number, direction=direction, normal=normal)
            offered = waves.refracted_height.of(H=offered, direction=direction, normal=normal, sine=sine)
            share = waves.refracted_share.of(direction=direction, normal=normal, heading=heading, sine=sine)
    height = waves.unbroken_height.of(H=offered, h=depth, k=number)
    return Wave(offered, height, tabulated.period, depth, omega, number, share or _share(direction, heading), sine)


def _at_the_data_point(inputs: Inputs, tabulated: TabulatedWave) -> Wave:
    depth = _water_depth(inputs, inputs["metocean.depth"], "h", "Water depth at the data point")
    omega = waves.angular_frequency.of(T=tabulated.period)
    number = waves.wave_number(omega, depth)
    implied = seabed_motion.implied_height.of(U=tabulated.size, omega=omega, k=number, h=depth)
    height = waves.unbroken_height.of(H=implied, h=depth, k=number)
    share = _share(tabulated.direction, inputs.get("section.heading"))
    return Wave(height, height, tabulated.period, depth, omega, number, share, velocity=tabulated.size)


def _share(direction: Term | None, heading: Term | None) -> Term | None:
    label = "Share of the waves that is normal to the pipe"
    return waves.normal_share.of("n_w", label, direction=direction, heading=heading) if direction and heading else None


@lru_cache(64)
def greatest_gain(table: Input[Rows], origin: float, depth: float) -> float:
    """The most that shoaling from one depth to another multiplies the height of any wave of the table."""
    given = table.value.headings
    columns: list[tuple[str, float]] = [(name, 1.0) for name in ("Tp", "THmax") if name in given]
    columns += [("Tz", ratio.value) for ratio in peak_ratios()] if "Tz" in given and "Tp" not in given else []
    omega = math.tau / np.array([times * row.number(name) for row in table.value.rows for name, times in columns])
    before, after = (
        waves.group_velocity.on({"omega": omega, "k": number, "h": np.minimum(h, _DEEP / number)})
        for h in (origin, depth)
        for number in [waves.wave_numbers(omega, h)]
    )
    return math.sqrt(np.max(before / after, initial=1.0))


def _water_depth(inputs: Inputs, charted: Term, symbol: str, label: str) -> Term:
    drop = inputs.get("metocean.negative_surge")
    depth = difference.of(symbol, f"{label} in a negative surge", x=charted, y=drop) if drop else charted
    if depth.value <= 0:
        raise CalculationError("the negative surge leaves the seabed dry")
    return depth


def waves_at(inputs: Inputs, H: Any, T: Any, charted: Any, bearing: Any = None) -> dict[str, Array]:
    """The fields of `wave_at`, for arrays that broadcast against each other."""
    given = [(H, k.LENGTH), (T, k.PERIOD), (charted, k.LENGTH), *([] if bearing is None else [(bearing, k.ANGLE)])]
    varied = {constant("x", "Trial", float(np.min(values)), kind, SEARCH): values for values, kind in given}
    height, period, depth, *direction = varied
    wave = wave_at(
        inputs, TabulatedWave(height, period, next(iter(direction), None)), depth, waves.replayable_wave_number
    )
    terms = {name: term for name, term in vars(wave).items() if term}
    value_of = Replay(terms.values(), varied)(varied)
    return {name: np.asarray(value_of(term)) for name, term in terms.items()}


def worst_bearings(inputs: Inputs, arcs: Sequence[Arc], H: Any, T: Any, charted: Any, *spreadings: float) -> Array:
    """For each wave and depth, the bearing that drives most flow across the pipe, with the worst of the spreadings."""
    heading = inputs["section.heading"].value
    H, T, charted = (values[..., None] for values in np.broadcast_arrays(H, T, charted))
    if not inputs.get("section.shore_normal"):
        return np.full(H.shape[:-1], squarest(arcs, heading))
    # Along the shore a wave is not refracted, and just seaward of that it all but vanishes.
    wanted = [*square_to(heading), *square_to(inputs["section.shore_normal"].value), *_BEARINGS]
    tried = np.array(bearings_in(arcs, wanted))
    at = waves_at(inputs, H, T, charted, tried)
    reduction = np.max([spectrum.spreading_reduction(s, at["share"]) for s in spreadings], axis=0)  # type: ignore[arg-type]
    return np.asarray(tried[np.round(at["height"] * reduction, 10).argmax(axis=-1)])


def aimed(inputs: Inputs, tabulated: TabulatedWave, deepest: Callable[[], Term]) -> list[TabulatedWave]:
    """A row, from each bearing of its reach that can be the worst in this section."""
    entry, heading = tabulated.entry, inputs.get("section.heading")
    if entry is None or heading is None or entry.all_round:
        return [tabulated]
    angles = [squarest(entry.arcs, heading.value)]
    if inputs.get("section.shore_normal") and not tabulated.is_velocity:
        depths = np.geomspace(inputs["section.min_depth"].value, deepest().value, _DEPTHS)
        sea = tabulated.size.value, tabulated.period.value, depths
        angles = sorted({float(angle) for s in _SPREADINGS for angle in worst_bearings(inputs, entry.arcs, *sea, s)})
    return [replace(tabulated, direction=entry.bearing("β_w", "waves", angle, heading)) for angle in angles]
