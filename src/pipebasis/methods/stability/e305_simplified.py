"""The simplified stability method of DNV-RP-E305."""

from dataclasses import replace
from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, total
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import Term, constant
from pipebasis.codes import dnv_e305
from pipebasis.methods.method import Criterion, Method
from pipebasis.methods.stability import e305_steps, irregular_sea, lateral
from pipebasis.methods.stability.irregular_sea import IrregularOptions
from pipebasis.methods.stability.soil_resistance import ask_for_friction
from pipebasis.physics.waves import angular_frequency
from pipebasis.reading.fields import Quantity, factor
from pipebasis.situations.flow import Flow, linear_motion
from pipebasis.situations.friction import lateral_friction
from pipebasis.situations.irregular_seas import BedFlow, Stations
from pipebasis.situations.situation import Situation

_SAND_FRICTION = constant(
    "μ", "Friction of pipe on sand", 0.7, k.NUMBER, dnv_e305.SAND_FRICTION.named("dnv_e305.sand_friction")
)
_DRAG = constant("C_D", "Drag coefficient", 0.7, k.NUMBER, dnv_e305.SIMPLIFIED.named("dnv_e305.drag_coefficient"))
_SUBCRITICAL_DRAG = constant(
    "C_D",
    "Drag coefficient, subcritical flow",
    1.2,
    k.NUMBER,
    dnv_e305.LOW_REYNOLDS.named("dnv_e305.subcritical_drag_coefficient"),
)
_STEADY_M, _CRITICAL_REYNOLDS = 0.8, 3e5


class Options(IrregularOptions):
    calibration_factor: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "F_w", "Calibration factor, as read from the chart", 1.6, least=1)
    ] = None
    friction: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "μ", "Friction, as read from the chart", 0.2, above=0, most=3)
    ] = None
    drag_coefficient: Annotated[OptionalTerm, lateral.coefficient("C_D", "Drag", 0.7)] = None
    lift_coefficient: Annotated[
        Term, factor("C_L", "Lift coefficient", 0.9, dnv_e305.SIMPLIFIED.named("dnv_e305.lift_coefficient"))
    ]
    inertia_coefficient: Annotated[
        Term, factor("C_M", "Inertia coefficient", 3.29, dnv_e305.SIMPLIFIED.named("dnv_e305.inertia_coefficient"))
    ]


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if (stations := irregular_sea.stations_on_soil(sheet, s, options)) is None:
        return
    if options.calibration_factor and options.calibration_factor.value > dnv_e305.GREATEST_CALIBRATION:
        sheet.warn(
            "The calibration factor is above 1.6, which is taken as the highest on the chart. That limit is not "
            "checked against the text of DNV-RP-E305."
        )
    for flow in stations.calm:
        _work(sheet, s, options, flow)
    if len(stations):
        _in_waves(sheet, s, options, stations)
    if options.friction is None:
        ask_for_friction(sheet, s, "lateral")


def _in_waves(sheet: Sheet, s: Situation, options: Options, stations: Stations) -> None:
    irregular_sea.enter_if_dry(sheet, s, stations)
    velocity = stations.columns["velocity"]
    for front in irregular_sea.strongest(stations, velocity, velocity / stations.columns["period"]):
        weakest = float(velocity[stations.storms == stations.storms[front[0]]].min())
        for flow in map(stations.flow, front):
            _work(sheet, s, options, flow)
            if not options.drag_coefficient and (weaker := _at_the_jump(s, flow, weakest)):
                _work(sheet, s, options, weaker, _SUBCRITICAL_DRAG)


def _at_the_jump(s: Situation, flow: BedFlow, weakest: float) -> BedFlow | None:
    """The drag coefficient jumps, so a weaker wave elsewhere in the section can load the pipe more."""
    V = irregular_sea.mean_current(s, flow)
    if flow.waves is None or weakest * _STEADY_M > V.value:
        return None
    U = dnv_e305.subcritical_velocity.of(V=V, nu=s["seawater.kinematic_viscosity"], D=s.bundle.diameter)
    if not weakest <= U.value < flow.waves.velocity.value:
        return None
    return replace(flow, waves=replace(flow.waves, velocity=U))


def _work(sheet: Sheet, s: Situation, options: Options, flow: BedFlow, drag: Term | None = None) -> None:
    V, waves, weight = irregular_sea.mean_current(s, flow), flow.waves, s.bundle.lightest.submerged
    values, clay = lateral.pipe_values(s) | {"V": V}, s.soil_family("soil") == "clay"
    if waves:
        values |= irregular_sea.wave_values(waves) | dict(
            zip("KM", irregular_sea.significant_numbers(s, waves, V), strict=True)
        )
    elif V.value == 0:
        sheet.warn(lateral.NO_FLOW)
        sheet.unlimited("lateral", lateral.NO_FLOW, None, values=values)
        return
    values |= {"S": e305_steps.clay_parameter(s)} if clay else {}
    working: ResultDetails = {"governing": flow.governing, "values": values, "limits": e305_steps.limits(s, flow)}
    F_w, mu = options.calibration_factor, _friction(s, options, clay)
    if F_w is None or mu is None:
        at = e305_steps.coordinates(sheet, values, "K", "M") or "its highest K and M, for a steady current"
        wanted = [f"the calibration_factor from the chart of F_w at {at}"] * (F_w is None)
        wanted += [f"the friction from the chart for clay at {e305_steps.coordinates(sheet, values, 'S')}"] * (
            mu is None
        )
        sheet.not_evaluated("lateral", f"In DNV-RP-E305, read {', and '.join(wanted)}.", weight, **working)
        return
    C_D = options.drag_coefficient or drag or _drag(s, values)

    def steps(velocity: Term, a: Term) -> list[Term]:
        coefficients = C_D, options.lift_coefficient, options.inertia_coefficient
        F_D, F_I, F_L, F_H = lateral.morison_loads(s, coefficients, velocity, a)
        return [F_D, F_I, F_L, dnv_e305.balancing_weight.of(F_H=F_H, mu=mu, F_L=F_L)]

    motion = linear_motion(waves.velocity, angular_frequency.of(T=waves.period)) if waves else None
    phase, (F_D, F_I, F_L, balancing) = Flow(V, motion, {}).at_worst_phase(steps)
    values |= phase | {"drag": F_D, "inertia": F_I, "lift": F_L}
    sheet.compare(
        "lateral", factored.of("W_req", "Submerged weight required", factor=F_w, x=balancing), weight, **working
    )


def _friction(s: Situation, options: Options, clay: bool) -> Term | None:
    """A reading from the chart for clay never gives more than the soil has, or than sand has."""
    read, own = options.friction, lateral_friction(s) or (None if clay else _SAND_FRICTION)
    if read is None:
        return None if clay else own
    return own if own and own.value < read.value else read


def _drag(s: Situation, values: dict[str, Term]) -> Term:
    if "M" in values and values["M"].value < _STEADY_M:
        return _DRAG
    peak = total("V_max", "Peak flow", [values[name] for name in ("Us_normal", "V") if name in values])
    values["Re"] = dnv_e305.reynolds_number.of(V=peak, D=s.bundle.diameter, nu=s["seawater.kinematic_viscosity"])
    return _SUBCRITICAL_DRAG if values["Re"].value < _CRITICAL_REYNOLDS else _DRAG


METHOD = Method(
    name="stability.e305-simplified",
    title="On-bottom stability to DNV-RP-E305, simplified method",
    purpose=(
        "A balance of Morison's loads against friction, in a regular oscillation of the sea's significant velocity, "
        "with the current taken through its boundary layer. A calibration factor ties the result to dynamic analyses "
        "that allowed up to 20 m of movement. That factor, and the friction on clay, are read from charts by the "
        "designer. DNV-RP-F109 has superseded this method."
    ),
    leaves_out="Trenches, rock, and any check that the readings suit the coordinates at which they are used.",
    verification=(
        "The balance reproduces a published example, once a slip in it is corrected, and a closed form over the wave "
        "cycle. No published case checks the method as a whole."
    ),
    criteria={"lateral": Criterion("Lateral stability")},
    options=Options,
    fill=fill,
    design=e305_steps.design,
    searches=True,
    illustrate=e305_steps.illustrate,
)
