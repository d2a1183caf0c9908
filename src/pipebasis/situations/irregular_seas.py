"""The irregular seas that a situation must stand: each row of each storm, at each station of the section.

There can be tens of thousands. A check writes its steps once, for one `BedFlow`. `Stations.along` runs those steps
on arrays for them all, and only the flows that govern are built as steps to print.
"""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.replay import Array, Replay, replay
from pipebasis.calc.terms import CalculationError, Found, Input, Term, constant
from pipebasis.physics import seabed_motion, spectrum, waves
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.regular_seas import Approach, approaches, return_periods
from pipebasis.situations.seabed_velocities import PEAK_FACTORS
from pipebasis.situations.shoaling import Wave, wave_at
from pipebasis.situations.storm_extremes import Current, bed_current

_SEARCH = derived("search")
SLACKENINGS = np.linspace(0, 1, 41)[:-1]
_SLACK = project_choice(
    "The current may be weaker than the tabulated one, or more oblique to the pipe. Where tabulated coefficients make "
    "such a current fail a pipe that the full one passes, it governs."
).named("current.slackening", "Shares of the current that are tried", SLACKENINGS)
_last: dict[Term, dict[Term, Array]] = {}  # a method often asks again for much the same steps


@dataclass(frozen=True)
class Spectral:
    """How a sea state becomes a flow. `spreading` is an exponent, or the word `worst` or `none`."""

    spreading: Term | Input[str]
    peak_factor: Term | None


@dataclass(frozen=True)
class BedWaves:
    depth: Term
    offered: Term  # the significant height before the limit of breaking
    height: Term
    peak_period: Term | None  # None where the metocean gives the velocity. The heights are then implied.
    peak_factor: Term
    significant: Term  # the velocity of a long-crested sea, along its own direction
    velocity: Term  # normal to the pipe
    period: Term

    @property
    def terms(self) -> dict[str, Term]:
        """Those that every sea has, by field."""
        return {name: term for name, term in vars(self).items() if name != "peak_period"}

    @property
    def sea_state(self) -> tuple[Term, Term]:
        """H_s and T_p."""
        if self.peak_period:
            return self.height, self.peak_period
        return seabed_motion.fitted_sea(self.significant, self.period, self.depth, self.peak_factor)


@dataclass(frozen=True, eq=False)
class BedFlow:
    waves: BedWaves | None
    current: Current | None
    governing: dict[str, Term]
    stands_for_all: bool = False  # its steps must then hold for any values

    def slackened(self, share: float) -> "BedFlow":
        """With only this share of its current."""
        assert self.current
        factor = constant("r_c", "Share of the current that loads the pipe most", share, k.NUMBER, _SLACK)
        speed = factored.of("U_c,s", "Reduced current", factor=factor, x=self.current.speed)
        return replace(
            self, current=replace(self.current, speed=speed), governing={**self.governing, "current_share": factor}
        )


@dataclass(frozen=True)
class _Run:
    """One approach of one storm, along the section."""

    storm: int
    approach: Approach
    peak_factor: Term | None
    current: Current | None
    named: dict[str, Term]
    listed: list[Term]  # depths that are terms already. The profile's stations follow them.
    kps: Array
    columns: dict[str, Array]


@dataclass
class Stations:
    inputs: Inputs
    spectral: Spectral
    roughness: Callable[[], Term]
    _flows: dict[int, BedFlow] = field(default_factory=dict)

    @cached_property
    def calm(self) -> list[BedFlow]:
        """The storms with no waves, or the case with no storm."""
        flows = [BedFlow(None, current, named) for named, current, offered in self._storms if not offered]
        return flows if self._storms else [BedFlow(None, None, {})]

    def __len__(self) -> int:
        return len(self.kps)

    @cached_property
    def kps(self) -> Array:
        """NaN where a section has no profile."""
        return np.concatenate([np.empty(0), *(run.kps for run in self._runs)])

    @cached_property
    def storms(self) -> Array:
        return np.concatenate([np.full(len(run.kps), run.storm) for run in self._runs])

    @cached_property
    def columns(self) -> dict[str, Array]:
        """Each of `BedWaves.terms`, with the `charted` depth and the current's `speed` and `reference`."""
        return {name: np.concatenate([run.columns[name] for run in self._runs]) for name in self._runs[0].columns}

    def flow(self, station: int) -> BedFlow:
        if station not in self._flows:
            run, n = self._locate(station)
            profile = self.inputs.depth_profile
            depth = run.listed[n] if n < len(run.listed) or profile is None else profile.at(float(run.kps[n]))
            kp = None if np.isnan(run.kps[n]) else float(run.kps[n])
            wave = wave_at(run.approach.inputs, run.approach.tabulated, depth)
            self._flows[station] = BedFlow(
                self._at_bed(wave, run.peak_factor), run.current, run.approach.governing(depth, run.named, kp)
            )
        return self._flows[station]

    @property
    def every_flow(self) -> BedFlow:
        return self._any_flow[1]

    def along(self, ends: Sequence[Term]) -> dict[Term, Array]:
        """The value at every station of steps that were built on `every_flow`."""
        index = self._any_flow[0]
        moved = replay(ends, index, np.arange(len(self), dtype=float), _last.get(index))
        _last.clear()
        _last[index] = moved
        found = {term: moved[term] if term in moved else np.full(len(self), term.value) for term in ends}
        if not np.isfinite(np.concatenate(list(found.values()), axis=None)).all():
            stopped = next(term for term, values in found.items() if not np.isfinite(values).all())
            raise CalculationError(f"the step “{stopped.label}” has no finite value at some station")
        return found

    def in_slacker_currents(self, among: Array, steps: Callable[[BedFlow], Sequence[Term]]) -> list[Array]:
        """The value of each step, with a row for each of these stations and a column for each of `SLACKENINGS`."""
        index, flow = self._any_flow[0], self.every_flow.slackened(1.0)
        varied = {index: among[:, None], flow.governing["current_share"]: SLACKENINGS}
        ends = steps(flow)
        value_of = Replay(ends, varied)(varied)
        return [np.broadcast_to(value_of(term), (len(among), len(SLACKENINGS))) for term in ends]

    @cached_property
    def _any_flow(self) -> tuple[Term, BedFlow]:
        """A flow whose terms follow a station's number, so that a replay covers all stations."""
        index, like = constant("i", "Station", 0.0, k.COUNT, _SEARCH), self.flow(0).waves
        assert like

        def following(name: str, kind: k.Kind) -> Term:
            values = self.columns[name]
            origin = Found("", (index,), _SEARCH, recompute=lambda n: values[n.astype(int)])
            return Term(name, name, float(values[0]), kind, origin)

        at_bed = BedWaves(peak_period=None, **{name: following(name, term.kind) for name, term in like.terms.items()})
        flowing = any(run.current for run in self._runs)
        current = Current(following("speed", k.SPEED), following("reference", k.LENGTH)) if flowing else None
        return index, BedFlow(at_bed, current, {}, stands_for_all=True)

    @cached_property
    def _storms(self) -> list[tuple[dict[str, Term], Current | None, list[Approach]]]:
        found = []
        for storm in self.inputs.listed("case.storms"):
            offered = approaches(self.inputs, storm.waves, "significant") if isinstance(storm.waves, Term) else []
            flowing = isinstance(storm.current, Term)
            current = bed_current(self.inputs, storm.current, self.roughness()) if flowing else None
            named = return_periods(storm) | (current.governing if current else {})
            found.append((named, current, [one for one in offered if one.tabulated.size.value > 0]))
        return found

    @cached_property
    def _runs(self) -> list[_Run]:
        return list(self._each_run())

    def _each_run(self) -> Iterator[_Run]:
        profile = self.inputs.depth_profile
        for n, (named, current, offered) in enumerate(self._storms):
            for approach, peak_factor in self._with_peak_factors(offered):
                listed = list(approach.waves)
                depths = np.array([depth.value for depth in listed])
                kps = np.array([profile.nearest(depth) if profile else np.nan for depth in depths])
                if profile:
                    depths, kps = np.append(depths, profile.values), np.append(kps, profile.kps)
                columns = self._along(approach, peak_factor, listed[0], depths)
                columns["charted"] = depths
                # With no current, any reference height under water will do.
                columns["speed"] = np.full(len(kps), current.speed.value if current else 0.0)
                columns["reference"] = np.full(len(kps), current.height.value) if current else columns["depth"]
                yield _Run(n, approach, peak_factor, current, named, listed, kps, columns)

    def _with_peak_factors(self, offered: list[Approach]) -> Iterator[tuple[Approach, Term | None]]:
        """None is that of the sea's own steepness."""
        given = self.spectral.peak_factor
        for approach in offered:
            unknown = approach.tabulated.is_velocity and not given
            yield from ((approach, peak_factor) for peak_factor in (PEAK_FACTORS if unknown else [given]))

    def _along(self, approach: Approach, peak_factor: Term | None, like: Term, depths: Array) -> dict[str, Array]:
        trial = replace(like)
        wave = wave_at(approach.inputs, approach.tabulated, trial, waves.replayable_wave_number)
        terms = self._at_bed(wave, peak_factor).terms
        distinct, places = np.unique(depths, return_inverse=True)
        moved = replay(list(terms.values()), trial, distinct)
        return {
            name: np.broadcast_to(moved.get(term, term.value), distinct.shape)[places] for name, term in terms.items()
        }

    def _locate(self, station: int) -> tuple[_Run, int]:
        for run in self._runs:
            if station < len(run.kps):
                return run, station
            station -= len(run.kps)
        raise IndexError(station)

    def _at_bed(self, wave: Wave, peak_factor: Term | None) -> BedWaves:
        if wave.velocity and peak_factor:
            steps = spectrum.SeabedSteps(peak_factor, wave.velocity, wave.period)
        else:
            steps = spectrum.seabed_steps(wave.height, wave.period, wave.depth, peak_factor)
        velocity = steps.velocity
        if reduction := self._reduction(wave):
            velocity = factored.of("U_s,n", "Significant velocity normal to the pipe", factor=reduction, x=velocity)
        return BedWaves(
            wave.depth,
            wave.offered,
            wave.height,
            None if wave.velocity else wave.period,
            steps.peak_factor,
            steps.velocity,
            velocity,
            steps.period,
        )

    def _reduction(self, wave: Wave) -> Term | None:
        spreading, share = self.spectral.spreading, wave.share
        if isinstance(spreading, Term):
            if share:
                return spectrum.spreading_reduction.of(s=spreading, n=share)
            return spectrum.square_spreading_reduction.of(s=spreading)
        if spreading.value == "worst":
            if wave.velocity:
                return seabed_motion.direction_reduction.of(n=share) if share else None
            if share:
                return spectrum.worst_spreading_reduction.of(n=share)
            return spectrum.square_spreading_reduction.of(s=spectrum.NARROWEST_SPREADING)
        return spectrum.long_crested_reduction.of(n=share) if share else None
