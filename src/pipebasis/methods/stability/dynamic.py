"""Sliding in the time domain: through one regular wave, or through seeded irregular storms."""

import statistics
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Annotated, ClassVar

import numpy as np

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import total
from pipebasis.calc.citations import project_choice
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Series, Table
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import CalculationError, Found, Input, Term
from pipebasis.codes.dnv_f109 import generalised
from pipebasis.methods.kp_charts import against_kp, resampled
from pipebasis.methods.method import ABRUPT, Criterion, Method, Worked, governing
from pipebasis.methods.stability import irregular_sea, lateral, movement
from pipebasis.methods.stability.f109_generalised import by_the_tables
from pipebasis.methods.stability.movement import TEN, TOTAL, MovementOptions
from pipebasis.methods.stability.sliding_pipe import SlidingPipe
from pipebasis.methods.stability.soil_resistance import ask_for_friction
from pipebasis.physics import point_mass
from pipebasis.reading.fields import Choice, Flag, Quantity
from pipebasis.situations.flow import WAVE_THEORY, flow_at
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.irregular_seas import BedFlow, Stations
from pipebasis.situations.regular_seas import Sea
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import submerged

_STORMS = project_choice("Seven storms are run, from seeds 1 to 7, in steps of 0.02 s.")
_WAVE_STEPS = 2000
_ALIKE = 0.005  # two seas that differ by less, in acceleration and in orbit, are run as one
_PLOTTED = 400
_MOTION = point_mass.MODEL.named(
    "dynamic_stability.motion",
    "Motion of the pipe in the time domain",
    point_mass.Slider,
    point_mass.RandomSea,
    _WAVE_STEPS,
)


class Options(MovementOptions):
    criterion: ClassVar[str] = "displacement"
    sea: Annotated[Input[str], Choice("Sea", ("irregular", "regular"), "irregular")]
    allowed_displacement: Annotated[
        Term,
        Quantity(
            k.NUMBER,
            "Y",
            "Displacement allowed (diameters, or a length)",
            10,
            generalised.METHOD.named("dynamic_stability.allowed_displacement"),
            also=k.LENGTH,
            above=0,
        ),
    ]
    wave_theory: Annotated[Input[str], WAVE_THEORY]
    seeds: Annotated[
        Term, Quantity(k.COUNT, "n", "Number of storms", 7, _STORMS.named("dynamic_stability.seeds"), least=2, most=100)
    ]
    first_seed: Annotated[
        Term, Quantity(k.COUNT, "n_0", "First seed", 1, _STORMS.named("dynamic_stability.first_seed"), least=0)
    ]
    time_step: Annotated[
        Term,
        Quantity(
            k.PERIOD,
            "Δt",
            "Time step of a storm",
            "0.02 s",
            _STORMS.named("dynamic_stability.time_step"),
            least=0.005,
            most=0.05,
        ),
    ]
    passive_resistance: Annotated[Input[bool], Flag("The soil resists from the initial penetration")]
    drag_coefficient: Annotated[OptionalTerm, lateral.coefficient("C_D", "Drag", 0.7)] = None
    lift_coefficient: Annotated[OptionalTerm, lateral.coefficient("C_L", "Lift", 0.9)] = None
    inertia_coefficient: Annotated[OptionalTerm, lateral.coefficient("C_M", "Inertia", 3.29, least=1)] = None

    @property
    def estimates(self) -> bool:
        return bool(self.sea.value == "irregular")

    def one_case(self, sheet: Sheet, s: Situation) -> Callable[[], Term | None]:
        if not lateral.exposed(sheet, s) or lateral.afloat(sheet, s):
            return lambda: None
        _slide(sheet, s, self)
        moved = _confirmed(sheet, s, self)
        ask_for_friction(sheet, s, "displacement")
        return lambda: None if sheet.results["displacement"].unfinished else moved


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    movement.fill(sheet, s, options)
    result = sheet.results["displacement"]
    if result.demand and result.demand.value > 0 and not movement.cases_moved(s).get(s.case):
        reason = (
            "The highest wave moves the pipe, and one wave does not show what a storm adds up to. "
            'Use sea = "irregular", or waive this result.'
        )
        sheet.not_evaluated(TOTAL if options.takes_criteria(TOTAL) else "displacement", reason, None)


def _slide(sheet: Sheet, s: Situation, options: Options) -> None:
    sheet.steered_by(options.sea, options.passive_resistance)
    sheet.warn("This is screening, not a dynamic analysis to DNV-RP-F109.")
    pipe = _pipe(s, options)
    if options.sea.value == "regular":
        sheet.steered_by(options.wave_theory)
        for sea in s.seas("maximum", options.wave_theory):
            with sheet.attempting():
                _in_a_wave(sheet, pipe, options, sea)
        return
    stations = irregular_sea.stations_of(sheet, s, options)
    if len(stations):
        irregular_sea.enter_if_dry(sheet, s, stations)
    for flow in (*stations.calm, *_unbeaten(stations)):
        _in_storms(sheet, pipe, options, flow)


def _confirmed(sheet: Sheet, s: Situation, options: Options) -> Term | None:
    """The movement. Near the seabed the wake adds load that the model lacks, and that the tables of F109 include."""
    result = sheet.results["displacement"]
    moved, allowed = result.demand, result.capacity
    if not (moved and allowed) or result.status != "pass" or lateral.held_clear(s):
        return moved
    tables, apart = replace(sheet, criteria=("lateral",), results={}, warnings=[]), replace(s, problems=[])
    other = None
    with suppress(CannotGoOn, CalculationError):
        other = by_the_tables(tables, apart, options, TEN)() if options.estimates else None
    more_weight = "Add weight. A check by stability.f109-generalised finds how much."
    no_promise = "They promise no less than half a diameter. Use stability.f109-absolute."
    tight = allowed.value < s.bundle.diameter.value / 2
    if other and not apart.problems:
        if other.value <= allowed.value:
            return max(moved, other, key=lambda term: term.value)
        found = f"They give {sheet.show(other)}. {more_weight}"
        found = no_promise if tight else found
    elif any(one.status == "fail" for one in tables.results.values()) and not apart.problems:
        found = f"The pipe is too light for them. {more_weight}"
    elif moved.value == 0:
        if not (tight and "Us" in result.values):
            return moved  # the forces balance throughout, and nothing speaks against that
        found = no_promise
    elif options.estimates:
        found = "They do not apply here. Use stability.f109-absolute."
        if s.bundle.ballasted:
            found += f" With ballast.clearance at {sheet.show(lateral.clearance_needed(s), 'up')} they are not needed."
    else:
        found = 'They need sea = "irregular".'
    reason = (
        f"The pipe moves {sheet.show(moved)} with no load from its wake, so it passes only if the tables of "
        f"DNV-RP-F109 agree. {found}"
    )
    sheet.out_of_range(reason, governing=result.governing, values={**result.values, "displacement": moved})
    return None


def _pipe(s: Situation, options: Options) -> SlidingPipe:
    given = options.drag_coefficient, options.lift_coefficient, options.inertia_coefficient
    return SlidingPipe(s, given, options.passive_resistance.value)


def _enter(
    sheet: Sheet, pipe: SlidingPipe, options: Options, moved: Term, lifted: bool, working: ResultDetails
) -> None:
    allowed = lateral.allowance(options.allowed_displacement, pipe.s.bundle.diameter)["allowed_displacement"]
    if lifted:
        sheet.warn("Lift takes the pipe off the seabed at times. It then slides freely, but its rise is not modelled.")
    working["values"] = {**lateral.pipe_values(pipe.s), **working["values"], "allowed_displacement": allowed}
    sheet.compare("displacement", moved, allowed, **working)


def _in_a_wave(sheet: Sheet, pipe: SlidingPipe, options: Options, sea: Sea) -> None:
    bundle = pipe.s.bundle
    if not sheet.within(limits := submerged(sea, bundle.top)):
        return
    flow = flow_at(sheet, sea, bundle.height, options.wave_theory.value, bundle.clearance)
    # One period would hide a drift that never stops.
    if sea.wave is None or _drifts(pipe, flow.current):
        _in_a_current(sheet, pipe, options, flow.current, {"governing": sea.governing, "limits": limits})
        return
    period = sea.wave.period.value
    rough, track = (pipe.through_wave(flow, period, steps) for steps in (_WAVE_STEPS // 2, _WAVE_STEPS))
    if abs(rough.excursion - track.excursion) > max(0.01 * track.excursion, 1e-3):
        raise CalculationError("halving the time step moves the excursion by more than 1 %")

    def table() -> Table:
        return _history(track, period, 8)

    how = f"The pipe starts at rest in the trough, and is followed through one period in {_WAVE_STEPS} steps."
    uses = (*flow.values.values(), *filter(None, [sea.wave.share]), *pipe.terms)
    moved = Term("y", "Maximum excursion", track.excursion, k.LENGTH, Found(how, uses, _MOTION, table))
    left = Found("The last row of the table above.", (moved,), _MOTION)
    residual = Term("y_res", "Displacement left after the wave", float(track.positions[-1]), k.LENGTH, left)
    working: ResultDetails = {
        "governing": sea.governing,
        "values": {**flow.values, "residual": residual},
        "limits": limits,
    }
    _enter(sheet, pipe, options, moved, track.lifted, working)


def _drifts(pipe: SlidingPipe, current: Term) -> bool:
    return pipe.slider.slide(np.array([current.value]), np.zeros(1), 1e-3).excursion > 0


def _in_a_current(sheet: Sheet, pipe: SlidingPipe, options: Options, current: Term, working: ResultDetails) -> None:
    working["values"] = {"current": current}
    if current.value == 0:
        sheet.warn(lateral.NO_FLOW)
    if _drifts(pipe, current):
        reason = "The current alone slides the pipe, and goes on doing so for as long as it runs."
        sheet.no_capacity("displacement", reason, None, **working)
        return
    origin = Found("The current alone does not overcome the soil.", (current, *pipe.terms), _MOTION)
    _enter(sheet, pipe, options, Term("y", "Displacement", 0.0, k.LENGTH, origin), False, working)


def _unbeaten(stations: Stations) -> Iterator[BedFlow]:
    """Every sea that no other of its storm outdoes in both acceleration and orbit, and so in velocity too."""
    if not len(stations):
        return
    velocity, period = stations.columns["velocity"], stations.columns["period"]
    orbit = velocity * period
    for front in irregular_sea.strongest(stations, velocity / period, orbit):
        last = -1.0
        for station in front:
            if orbit[station] > last * (1 + _ALIKE) or station == front[-1]:
                last = orbit[station]
                yield from _in_each_spectrum(stations, station)


def _in_each_spectrum(stations: Stations, station: int) -> Iterator[BedFlow]:
    """A velocity that is tabulated comes once for each peak factor."""
    columns, same = stations.columns, stations.storms == stations.storms[station]
    for name in ("velocity", "period"):
        same &= columns[name] == columns[name][station]
    among = np.flatnonzero(same)
    return map(stations.flow, among[np.unique(columns["peak_factor"][among], return_index=True)[1]].tolist())


def _in_storms(sheet: Sheet, pipe: SlidingPipe, options: Options, flow: BedFlow) -> None:
    s, waves = pipe.s, flow.waves
    working: ResultDetails = {"governing": flow.governing, "limits": irregular_sea.under_water(s, flow)}
    if not sheet.within(working["limits"]):
        return
    V = irregular_sea.mean_current(s, flow)
    if waves is None:
        _in_a_current(sheet, pipe, options, V, working)
        return
    seeds = [int(options.first_seed.value) + n for n in range(int(options.seeds.value))]
    excursions, lifted = pipe.excursions(flow, options.storm_duration.value, options.time_step.value, seeds)

    def table() -> Table:
        columns = Column("Seed", k.COUNT), Column("Maximum displacement", k.LENGTH)
        return Table("", columns, tuple(zip(map(float, seeds), excursions, strict=True)))

    how = "Each storm is a random sum of waves with this spectrum at the seabed, ramped up over its first fifth."
    values = irregular_sea.wave_values(waves) | dict(zip(("Hs", "Tp"), waves.sea_state, strict=True)) | {"V": V}
    uses = (*values.values(), *pipe.terms, options.storm_duration, options.time_step, options.seeds, options.first_seed)
    mean = Term(
        "y_m",
        "Mean of the maximum displacements",
        statistics.fmean(excursions),
        k.LENGTH,
        Found(how, uses, _MOTION, table),
    )
    spread = Found("The sample standard deviation of the table above.", (mean,), _MOTION)
    deviation = Term("y_sd", "Their standard deviation", statistics.stdev(excursions), k.LENGTH, spread)
    working["values"] = values | {"mean_displacement": mean, "standard_deviation": deviation}
    _enter(sheet, pipe, options, total("y_d", "Design displacement", [mean, deviation]), lifted, working)


def _history(track: point_mass.Track, duration: float, rows: int) -> Table:
    picks = (np.arange(1, rows + 1) * len(track.positions)) // rows
    cells = zip((picks * duration / len(track.positions)).tolist(), track.positions[picks - 1].tolist(), strict=True)
    return Table("", (Column("Time", k.PERIOD), Column("Position", k.LENGTH)), tuple(cells))


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    worked = governing(run, "displacement")
    result, s, options = worked.worst("displacement"), worked.situation, worked.options
    if options.sea.value == "regular":
        yield from against_kp(run, resampled)
    if result.demand is None or result.demand.value == 0:
        return
    pipe = _pipe(s, options)
    if options.sea.value == "regular":
        sea = next(sea for sea in s.seas("maximum", worked.options.wave_theory) if sea.governing is result.governing)
        assert sea.wave
        flow = flow_at(worked.sheet, sea, s.bundle.height, options.wave_theory.value, s.bundle.clearance)
        duration = sea.wave.period.value
        tracks: Iterator[tuple[str, point_mass.Track]] = iter([("", pipe.through_wave(flow, duration, _WAVE_STEPS))])
    else:
        storm = next(flow for flow in _unbeaten(options.stations(s)) if flow.governing is result.governing)
        seeds = [int(options.first_seed.value) + n for n in range(min(int(options.seeds.value), 5))]
        duration = options.storm_duration.value
        tracks = zip(
            (f"Seed {seed}" for seed in seeds),
            pipe.through_storms(storm, duration, options.time_step.value, seeds),
            strict=True,
        )
    histories = [(label, np.array(_history(track, duration, _PLOTTED).rows).T.tolist()) for label, track in tracks]
    yield Chart(
        f"Position of the pipe through the governing sea: {worked.situation.place}",
        Axis("Time", k.PERIOD),
        Axis("Lateral position", k.LENGTH),
        tuple(Series(label, times, positions) for label, (times, positions) in histories),
        note="At most the first five storms are drawn." if len(histories) > 1 else "",
    )


METHOD = Method(
    name="stability.dynamic",
    title="On-bottom stability in the time domain (screening)",
    purpose=(
        "The pipe is a point mass that sticks while friction holds it, and slides when Morison's loads on the relative "
        "flow overcome it. In a regular sea it is followed through the storm's highest wave. In an irregular sea it is "
        "followed through several seeded storms, and the design displacement is the mean of their maxima plus one "
        "standard deviation. The movements of a section's cases are added. This is screening, not a dynamic analysis "
        "to DNV-RP-F109, so a pipe on the seabed passes only if that standard's tables agree. Where they do not "
        "apply, it must not slide at all."
    ),
    leaves_out=(
        "The wake behind the pipe, growth of penetration, bending stiffness, tension and the pipe's ends. "
        "A regular sea is one wave, so it does not give the movement that adds up over many."
    ),
    verification=(
        "Agrees with closed forms for sliding, and within 2 % with an independent integration of the same model for "
        "19 published cases of outfalls. Against the excursions published there, with a period chosen to fit, it is "
        "within 30 % or 0.1 m for the 0.9 m pipe in deep water, and 1.7 to 3.6 times too large for the 0.61 m pipe. "
        "No published case checks the irregular sea."
    ),
    criteria={"displacement": Criterion("Displacement"), TOTAL: movement.CRITERION},
    options=Options,
    fill=fill,
    illustrate=illustrate,
    wave_power=ABRUPT,  # movement sets in
)
