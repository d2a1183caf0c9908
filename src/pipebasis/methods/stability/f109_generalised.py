"""Generalised lateral stability to DNV-RP-F109."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from functools import cache, partial
from typing import Annotated, ClassVar

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import ratio
from pipebasis.calc.citations import derived
from pipebasis.calc.exhibits import Column, Exhibit, Table
from pipebasis.calc.replay import Array
from pipebasis.calc.result import Aim, Limit, Result
from pipebasis.calc.searches import first_greatest
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term, constant
from pipebasis.codes.dnv_f109 import absolute, generalised
from pipebasis.methods.method import ABRUPT, Criterion, Method, Worked
from pipebasis.methods.stability import irregular_sea, lateral, movement
from pipebasis.methods.stability.figures import weight_exhibits
from pipebasis.methods.stability.irregular_sea import Assess, Assessment, StormOptions
from pipebasis.methods.stability.movement import TOTAL, MovementOptions
from pipebasis.methods.stability.soil_resistance import clay_strength, limit_friction
from pipebasis.methods.stability.weighting import FINE_STEP, size_weight
from pipebasis.physics.weight import GRAVITY
from pipebasis.reading.fields import Quantity
from pipebasis.situations.irregular_seas import BedFlow
from pipebasis.situations.situation import Situation

DISPLACEMENT = Aim("estimated_displacement", "Estimate of displacement", k.LENGTH, "least", ("lateral",))

_USE_ABSOLUTE = "Use stability.f109-absolute."
_SMALL_K, _LARGE_M = 5.0, 10.0  # where the tables end
_MOST = 10.0  # diameters
_BEYOND = "More than 10 diameters in 1000 waves, where the tables end."
_AT_REST = constant("y", "Displacement", 0.0, k.LENGTH, derived("nothing moves the pipe"))


class Options(MovementOptions):
    criterion: ClassVar[str] = "lateral"
    allowed_displacement: Annotated[
        Term,
        Quantity(
            k.NUMBER,
            "Y",
            "Displacement allowed, in diameters",
            10,
            generalised.METHOD.named("dnv_f109.allowed_displacement"),
            least=0.5,
            most=10,
        ),
    ]

    def one_case(self, sheet: Sheet, s: Situation) -> Callable[[], Term | None]:
        return by_the_tables(sheet, s, self, self.allowed_displacement)


def assess(s: Situation, options: StormOptions, Y: Term, flow: BedFlow) -> Assessment:
    bundle = s.bundle
    waves, light, D, rho = flow.waves, bundle.lightest, bundle.flow_diameter, s["seawater.density"]
    assert waves
    V, family = irregular_sea.mean_current(s, flow), s.soil_family("soil")
    K, M = irregular_sea.significant_numbers(s, waves, V)
    N = generalised.acceleration_parameter.of(U=waves.velocity, g=GRAVITY, T=waves.period)
    tau = absolute.oscillations.of(duration=options.storm_duration, T_u=waves.period)
    s_g = ratio.of("s_g", "Specific gravity", x=light.in_air, y=light.buoyancy)
    values = lateral.pipe_values(s) | irregular_sea.wave_values(waves) | {"V": V, "K": K, "M": M, "N": N, "tau": tau}
    limits = [
        *irregular_sea.under_water(s, flow),
        Limit(N, high=generalised.GREATEST_N[family], advice=_USE_ABSOLUTE),
        Limit(s_g, *generalised.SPECIFIC_GRAVITY, advice=_USE_ABSOLUTE),
        Limit(tau, low=generalised.FEWEST_WAVES, advice=_USE_ABSOLUTE),
    ]
    # Every sea has directions from which the waves hardly act, so this limit binds only the flow that governs.
    if not flow.stands_for_all and K.value < _SMALL_K:
        limits.append(Limit(M, high=_LARGE_M, advice=f"The current dominates. {_USE_ABSOLUTE}"))
    if family == "sand":
        L_st, L_10 = generalised.on_sand(K, M, N)
    else:
        values["G_c"] = clay_strength(s)
        limits.append(Limit(values["G_c"], generalised.LEAST_STRENGTH, generalised.GREATEST_STRENGTH, _USE_ABSOLUTE))
        L_st, L_10 = generalised.on_clay(K, M, N, values["G_c"])
    p = generalised.displacement_share.of(Y=Y, tau=tau)
    L_Y = generalised.for_displacement.of(L_st=L_st, L_10=L_10, p=p)
    values |= {"L_stable": L_st, "L_10": L_10, "L_required": L_Y}
    values["L"] = generalised.weight_parameter.of(W=light.submerged, rho=rho, D=D, U=waves.velocity)
    values["allowed_displacement"] = generalised.in_metres.of(Y=Y, D=bundle.diameter)
    if values["L"].value >= L_10.value and not flow.stands_for_all:
        values["estimated_displacement"] = generalised.displacement.of(
            D=bundle.diameter, tau=tau, L=values["L"], L_st=L_st, L_10=L_10
        )
    required = generalised.weight_from.of(L=L_Y, rho=rho, D=D, U=waves.velocity)
    return Assessment({"lateral": (required, light.submerged)}, values, tuple(limits))


def by_the_tables(sheet: Sheet, s: Situation, options: StormOptions, Y: Term) -> Callable[[], Term | None]:
    """Enters the weight for `Y` diameters of movement, and gives a way to the movement of this pipe."""
    if (stations := irregular_sea.stations_on_soil(sheet, s, options)) is None:
        return lambda: None
    for flow in stations.calm:
        if flow.current and flow.current.speed.value > 0:
            sheet.out_of_range(f"A storm has a current but no waves, and the method needs waves. {_USE_ABSOLUTE}")
        else:
            sheet.warn(lateral.NO_FLOW)
            sheet.unlimited("lateral", lateral.NO_FLOW, None, values=lateral.pipe_values(s))
    steps = cache(partial(assess, s, options, Y))  # the estimate asks about the same flows
    irregular_sea.enter_worst(sheet, stations, steps)
    limit_friction(sheet, s, "lateral")
    result = sheet.results["lateral"]
    if "L_10" in result.values and result.values["L_10"].value > result.values["L_stable"].value:
        sheet.warn(
            "The weight for 10 diameters exceeds that for a stable pipe, so it is required whatever the movement."
        )
    return lambda: _AT_REST if result.status == "pass" and not len(stations) else _estimate(s, options, steps, result)


def _estimate(s: Situation, options: StormOptions, steps: Assess, result: Result) -> Term | None:
    """The greatest of all stations. None beyond the tables."""
    if result.demand is None:
        return None
    stations = options.stations(s)
    general = steps(stations.every_flow).values
    terms = {"tau": general["tau"], "L": general["L"], "L_st": general["L_stable"], "L_10": general["L_10"]}
    found = stations.along(list(terms.values()))
    along = {name: found[term] for name, term in terms.items()}
    if (along["L"] < along["L_10"]).any():
        return None
    if (along["L"] >= along["L_st"]).all():
        return result.values["estimated_displacement"]
    moved = generalised.displacement.on({**along, "D": s.bundle.diameter.value})
    return steps(stations.flow(first_greatest(moved))).values["estimated_displacement"]


def design(worked: Worked[Options]) -> None:
    options = worked.options
    summed = movement.rests_on_weight(worked)
    size_weight(worked, "lateral", *[TOTAL] * summed, step=FINE_STEP)
    if summed and any(outcome.term for outcome in worked.sheet.outcomes.values()):
        worked.sheet.add_to_remedies("That also holds the sum over all cases.", worked.results("lateral"))
    fails = worked.worst("lateral").status == "fail"
    if fails and options.allowed_displacement.value < _MOST and worked.varied("allowed_displacement", _MOST).passes():
        more = f"With a displacement of {_MOST:g} diameters allowed instead, this case passes."
        worked.sheet.add_to_remedies(more, worked.results("lateral"))
    for state in worked.states or (worked,):
        if (result := state.worst("lateral")).demand:
            steps = partial(assess, state.situation, options, options.allowed_displacement)
            found = _estimate(state.situation, options, steps, result)
            stable = found and found.value <= state.situation.bundle.diameter.value / 2
            note = "At most this: the pipe is stable." if stable else None if found else _BEYOND
            worked.sheet.outcome(DISPLACEMENT, found, result.values["allowed_displacement"], note)


def _diameters_moved(worked: Worked[Options]) -> float | None:
    found = worked.sheet.outcomes.get(DISPLACEMENT.name)
    if not (found and found.term and found.provided):
        return None
    return found.term.value / found.provided.value * worked.options.allowed_displacement.value


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    def along(w: Worked[Options]) -> tuple[Array, Mapping[str, Array]] | None:
        steps = partial(assess, w.situation, w.options, w.options.allowed_displacement)
        return irregular_sea.by_kp(w.options.stations(w.situation), steps) if w.worst("lateral").demand else None

    yield from weight_exhibits(run, along)
    cases = list(dict.fromkeys(worked.sheet.case for worked in run))
    moved: dict[str, dict[str, float | None]] = {}
    for worked in run:
        moved.setdefault(worked.sheet.section, {})[worked.sheet.case] = _diameters_moved(worked)
    if any(value for row in moved.values() for value in row.values()):
        titles = run[0].situation.basis.titles
        yield Table(
            "Estimated displacement, in diameters",
            (Column("Section"), *(Column(titles.case(case), k.NUMBER) for case in cases)),
            tuple((titles.section(section), *map(row.get, cases)) for section, row in moved.items()),
            note="A dash means that the tables give no estimate.",
        )


METHOD: Method[Options] = Method(
    name="stability.f109-generalised",
    title="On-bottom stability to DNV-RP-F109, generalised method",
    purpose=(
        "The pipe may move on sand or clay, by up to a set number of diameters. Tables drawn from dynamic analyses "
        "give the weight that keeps it within half a diameter, and the weight that keeps it within ten in 1000 waves. "
        "The weight for the movement allowed lies between them, and is compared with the submerged weight of the pipe "
        "with its lightest contents. No safety factor applies. Every storm, direction and station is worked. "
        "The movements of a section's cases are added, and held to ten diameters."
    ),
    leaves_out=("Trenches, rock, friction above that of the tables, and the stress from movement."),
    verification=(
        "The tables agree with a published transcription and with a public program's, but for three cells. A second "
        "program confirms only the stable weights on sand for K from 10; its weights for ten diameters differ, and "
        "are mostly lower. The weights reproduce a published example on sand, once a slip in it is corrected, and "
        "three independently worked points on sand and clay within 0.1 %. No published case checks the stable weight "
        "on clay or the interpolation for movement."
    ),
    criteria={"lateral": Criterion("Lateral stability"), TOTAL: movement.CRITERION},
    options=Options,
    fill=movement.fill,
    design=design,
    searches=True,
    illustrate=illustrate,
    wave_power=ABRUPT,  # movement sets in
)
