"""Generalised lateral stability to DNV-RP-F109."""

from collections.abc import Iterator, Sequence
from functools import partial
from typing import Annotated

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import ratio
from pipebasis.calc.exhibits import Column, Exhibit, Table
from pipebasis.calc.result import Aim, Limit
from pipebasis.calc.searches import first_greatest
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term
from pipebasis.codes.dnv_f109 import absolute, generalised
from pipebasis.methods.method import Criterion, Method, Worked
from pipebasis.methods.stability import irregular_sea, lateral
from pipebasis.methods.stability.figures import weight_exhibits
from pipebasis.methods.stability.irregular_sea import Assessment, StormOptions
from pipebasis.methods.stability.soil_resistance import clay_strength
from pipebasis.methods.stability.weighting import FINE_STEP, size_weight
from pipebasis.physics.weight import GRAVITY
from pipebasis.reading.fields import Quantity
from pipebasis.situations.irregular_seas import BedFlow
from pipebasis.situations.situation import Situation

DISPLACEMENT = Aim("estimated_displacement", "Estimate of displacement", k.LENGTH, "least")

_USE_ABSOLUTE = "Use stability.f109-absolute."
_SMALL_K, _LARGE_M = 5.0, 10.0  # where the tables end
_MOST_IN_ALL = 10  # diameters


class Options(StormOptions):
    allowed_displacement: Annotated[
        Term, Quantity(k.NUMBER, "Y", "Displacement allowed, in diameters", 10, generalised.METHOD, least=0.5, most=10)
    ]


def assess(s: Situation, options: Options, flow: BedFlow) -> Assessment:
    waves, light, D, rho = flow.waves, s.bundle.lightest, s.bundle.flow_diameter, s["seawater.density"]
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
        limits.append(Limit(values["G_c"], high=generalised.GREATEST_STRENGTH, advice=_USE_ABSOLUTE))
        L_st, L_10 = generalised.on_clay(K, M, N, values["G_c"])
    p = generalised.displacement_share.of(Y=options.allowed_displacement, tau=tau)
    L_Y = generalised.for_displacement.of(L_st=L_st, L_10=L_10, p=p)
    values |= {"L_stable": L_st, "L_10": L_10, "L_required": L_Y}
    values["L"] = generalised.weight_parameter.of(W=light.submerged, rho=rho, D=D, U=waves.velocity)
    values["allowed_displacement"] = generalised.in_metres.of(Y=options.allowed_displacement, D=s.bundle.diameter)
    if values["L"].value >= L_10.value and not flow.stands_for_all:
        values["estimated_displacement"] = generalised.displacement.of(
            D=s.bundle.diameter, tau=tau, L=values["L"], L_st=L_st, L_10=L_10
        )
    required = generalised.weight_from.of(L=L_Y, rho=rho, D=D, U=waves.velocity)
    return Assessment({"lateral": (required, light.submerged)}, values, tuple(limits))


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if (stations := irregular_sea.stations_on_soil(sheet, s, options)) is None:
        return
    lateral.warn_of_low_friction(sheet, s)
    for flow in stations.calm:
        if flow.current and flow.current.speed.value > 0:
            sheet.out_of_range(f"A storm has a current but no waves, and the method needs waves. {_USE_ABSOLUTE}")
        else:
            sheet.warn(lateral.NO_FLOW)
            sheet.unlimited("lateral", lateral.NO_FLOW, None, values=lateral.pipe_values(s))
    irregular_sea.enter_worst(sheet, stations, partial(assess, s, options))
    values = sheet.results["lateral"].values
    if "G_c" in values and values["G_c"].value < generalised.LEAST_STRENGTH:
        sheet.warn("The clay is softer than the softest table, G_c = 0.0556, which is used in its place.")
    if "L_10" in values and values["L_10"].value > values["L_stable"].value:
        sheet.warn(
            "The weight for 10 diameters exceeds that for a stable pipe, so it is required whatever the movement."
        )


def design(worked: Worked[Options]) -> None:
    size_weight(worked, step=FINE_STEP)
    _estimate(worked)
    _warn_of_the_sum(worked)


def _warn_of_the_sum(worked: Worked[Options]) -> None:
    """Once for each section, in the last of its cases in which the pipe is exposed."""
    s = worked.situation
    cases = [name for name, case in s.basis.cases.items() if not case.buried.value and worked.options.takes_case(name)]
    if len(cases) < 2 or s.case != cases[-1]:
        return
    earlier = [
        METHOD.work(worked.sheet.check, Situation(s.basis, s.section, name), worked.options) for name in cases[:-1]
    ]
    for other in earlier:
        _estimate(other)
    moved = {one.sheet.case: diameters for one in (*earlier, worked) if (diameters := _diameters_moved(one))}
    if len(moved) > 1 and (whole := sum(moved.values())) > _MOST_IN_ALL:
        worked.sheet.warn(
            f"The estimated displacements of the cases {', '.join(moved)} add up to "
            f"{worked.sheet.show.value(whole, k.NUMBER)} diameters. The recommended limit of {_MOST_IN_ALL} is for the "
            "sum over the cases that one pipe goes through: share it among them with allowed_displacement."
        )


def _diameters_moved(worked: Worked[Options]) -> float | None:
    found = worked.sheet.outcomes.get(DISPLACEMENT.name)
    return found.term.value / worked.situation.bundle.diameter.value if found and found.term else None


def _estimate(worked: Worked[Options]) -> None:
    s, result = worked.situation, worked.worst()
    if result.demand is None:
        return
    stations, steps = worked.options.stations(s), partial(assess, s, worked.options)
    along = irregular_sea.assess_stations(stations, steps, "tau", "L", "L_stable", "L_10").values
    allowed = result.values["allowed_displacement"]
    if (along["L"] < along["L_10"]).any():
        worked.sheet.outcome(DISPLACEMENT, None, allowed, "More than 10 diameters in 1000 waves, where the tables end.")
        return
    along = {"L_st" if name == "L_stable" else name: values for name, values in along.items()}
    moved = generalised.displacement.on({**along, "D": s.bundle.diameter.value})
    found = steps(stations.flow(first_greatest(moved))).values["estimated_displacement"]
    stable = (along["L"] >= along["L_st"]).all()
    found = result.values["estimated_displacement"] if stable else found
    worked.sheet.outcome(DISPLACEMENT, found, allowed, "At most this: the pipe is stable." if stable else None)


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    yield from weight_exhibits(
        run,
        lambda w: (
            irregular_sea.by_kp(w.options.stations(w.situation), partial(assess, w.situation, w.options))
            if w.worst().demand
            else None
        ),
    )
    cases = list(dict.fromkeys(worked.sheet.case for worked in run))
    moved: dict[str, dict[str, float | None]] = {}
    for worked in run:
        moved.setdefault(worked.sheet.section, {})[worked.sheet.case] = _diameters_moved(worked)
    if any(value for row in moved.values() for value in row.values()):
        yield Table(
            "Estimated displacement, in diameters",
            (Column("Section"), *(Column(case, k.NUMBER) for case in cases)),
            tuple((section, *map(row.get, cases)) for section, row in moved.items()),
            note="Each case is checked alone. The recommended 10 diameters is for the sum over the cases that one "
            "pipe goes through. A dash means that the tables give no estimate.",
        )


METHOD: Method[Options] = Method(
    name="stability.f109-generalised",
    title="Generalised lateral stability to DNV-RP-F109",
    purpose=(
        "The pipe may move on sand or clay, by up to a set number of diameters. Tables drawn from dynamic analyses "
        "give the weight that keeps it within half a diameter, and the weight that keeps it within ten in 1000 waves. "
        "The weight for the movement allowed lies between them, and is compared with the submerged weight of the pipe "
        "with its lightest contents. No safety factor applies. Every storm, direction and station is worked."
    ),
    leaves_out=(
        "Trenches, rock, the friction of the soil as given, and the stress from movement. "
        "Each case is checked alone: a sum of movements over ten diameters gets only a warning."
    ),
    verification=(
        "The tables agree with Khoza's and with a public program's, but for three cells. A second program "
        "confirms only the stable weights on sand for K from 10; its weights for ten diameters differ, "
        "and are mostly lower. The weights reproduce "
        "Khoza's example on sand once its slip is corrected, and three independently worked points on sand and clay "
        "within 0.1 %. No published case checks the stable weight on clay or the interpolation for movement."
    ),
    criteria={"lateral": Criterion("Lateral stability")},
    options=Options,
    fill=fill,
    design=design,
    illustrate=illustrate,
    advice="Allowing more movement, or laying the pipe flooded, would need less.",
)
