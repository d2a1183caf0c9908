"""The generalised stability method of DNV-RP-E305."""

from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import unconfirmed
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import Term, constant
from pipebasis.codes import dnv_e305
from pipebasis.codes.dnv_f109 import absolute, generalised
from pipebasis.methods.method import ABRUPT, Criterion, Method
from pipebasis.methods.stability import e305_steps, irregular_sea, lateral
from pipebasis.methods.stability.irregular_sea import StormOptions
from pipebasis.methods.stability.soil_resistance import limit_friction
from pipebasis.physics.publications import DNV_E305
from pipebasis.physics.weight import GRAVITY
from pipebasis.reading.fields import Quantity, factor
from pipebasis.situations.irregular_seas import BedFlow
from pipebasis.situations.situation import Situation

_ON_CLAY = unconfirmed(
    "Not checked against the text of DNV-RP-E305: that the charts for clay allow no movement, and take a factor of "
    "1.1.",
    DNV_E305,
    erratum="Both are from memory.",
)
_NO_MOVEMENT = constant(
    "y_all", "Displacement allowed on clay", 0.0, k.LENGTH, _ON_CLAY.named("dnv_e305.clay_displacement")
)
_FURTHEST_CHART = 40.0


class Options(StormOptions):
    allowed_displacement: Annotated[
        Term,
        Quantity(
            k.NUMBER,
            "δ_y",
            "Displacement allowed (diameters, or a length)",
            "20 m",
            dnv_e305.GENERALISED.named("dnv_e305.allowed_displacement"),
            also=k.LENGTH,
            least=0,
        ),
    ]
    root_weight_parameter: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "l", "Root of the weight parameter, as read from the chart", 3.0, above=0),
    ] = None
    density_correction: Annotated[
        Term,
        factor(
            "f_ws", "Correction for the sand's density", 1.0, dnv_e305.CORRECTION.named("dnv_e305.density_correction")
        ),
    ]
    clay_safety_factor: Annotated[
        Term, factor("f_c", "Safety factor on clay", 1.1, _ON_CLAY.named("dnv_e305.clay_safety_factor"))
    ]


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if (stations := irregular_sea.stations_on_soil(sheet, s, options)) is None:
        return
    if stations.calm:
        sheet.out_of_range(f"With no waves K is 0, below the method's limit of 4. {e305_steps.USE_F109}")
    if len(stations):
        irregular_sea.enter_if_dry(sheet, s, stations)
        for (station,) in irregular_sea.strongest(stations, stations.columns["velocity"]):
            _work(sheet, s, options, stations.flow(station))
        limit_friction(sheet, s, "lateral")


def _work(sheet: Sheet, s: Situation, options: Options, flow: BedFlow) -> None:
    waves, weight, rho, D = flow.waves, s.bundle.lightest.submerged, s["seawater.density"], s.bundle.diameter
    assert waves
    V = irregular_sea.mean_current(s, flow)
    K, M = irregular_sea.significant_numbers(s, waves, V)
    values = lateral.pipe_values(s) | irregular_sea.wave_values(waves) | {"V": V, "K": K, "M": M}
    values["tau"] = absolute.oscillations.of(duration=options.storm_duration, T_u=waves.period)
    ranges = [(K, dnv_e305.K_RANGE), (M, dnv_e305.M_RANGE)]
    if s.soil_family("soil") == "clay":
        values |= {"S": e305_steps.clay_parameter(s), "allowed_displacement": _NO_MOVEMENT}
        ranges.append((values["S"], dnv_e305.CLAY_RANGE))
        correction, chart = options.clay_safety_factor, "the chart of critical weight on clay"
    else:
        values["G"] = dnv_e305.sand_parameter.of(gamma=s["soil.submerged_unit_weight"], rho=rho, g=GRAVITY)
        values |= lateral.allowance(options.allowed_displacement, D)
        ranges.append((values["G"], dnv_e305.DENSITY_RANGE))
        correction, chart = options.density_correction, "the charts for sand"
        if values["delta"].value > _FURTHEST_CHART:
            sheet.warn("The displacement allowed is more than 40 diameters, where the charts end. Read them at 40.")
    limits = (*e305_steps.limits(s, flow), *(Limit(term, *ends, advice=e305_steps.USE_F109) for term, ends in ranges))
    working: ResultDetails = {"governing": flow.governing, "values": values, "limits": limits}
    if options.root_weight_parameter is None:
        at = e305_steps.coordinates(sheet, values, "K", "M", "S", "delta", "tau")
        reason = f"In DNV-RP-E305, read the root_weight_parameter, which is √L, from {chart} at {at}."
        if "G" in values:
            reason += f" Read the density_correction at {e305_steps.coordinates(sheet, values, 'G')}."
        sheet.not_evaluated("lateral", reason, weight, **working)
        return
    L = values["L_required"] = dnv_e305.from_chart.of(f=correction, root=options.root_weight_parameter)
    required = generalised.weight_from.of(L=L, rho=rho, D=s.bundle.flow_diameter, U=waves.velocity)
    sheet.compare("lateral", required, weight, **working)


METHOD = Method(
    name="stability.e305-generalised",
    title="On-bottom stability to DNV-RP-E305, generalised method",
    purpose=(
        "Charts drawn from dynamic analyses give the weight with which a pipe on sand moves by no more than a set "
        "distance, or a pipe on clay is stable. The check finds where they are to be read, for the strongest flow of "
        "each storm, and turns the designer's reading into a weight. DNV-RP-F109 has superseded this method."
    ),
    leaves_out=(
        "Trenches, rock, strain from movement, and any check that the reading suits the coordinates at which it is "
        "used. Within 500 m of a platform the method allows no movement, so the displacement allowed there must be "
        "zero."
    ),
    verification=(
        "The weight reproduces a published example, once a slip in it is corrected. The charts are not part of the "
        "calculation: their reading is an input."
    ),
    criteria={"lateral": Criterion("Lateral stability")},
    options=Options,
    fill=fill,
    design=e305_steps.design,
    searches=True,
    illustrate=e305_steps.illustrate,
    wave_power=ABRUPT,  # movement sets in
)
