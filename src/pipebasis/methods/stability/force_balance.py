"""Lateral stability by a balance of forces through the wave cycle."""

from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, ratio
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term, constant
from pipebasis.codes.nen3656 import stability
from pipebasis.methods.method import Criterion, Method
from pipebasis.methods.stability.figures import weight_exhibits
from pipebasis.methods.stability.lateral import StabilityOptions, exposed, morison_loads, pipe_values
from pipebasis.methods.stability.regular_sea import severest
from pipebasis.methods.stability.weighting import size_weight
from pipebasis.physics import soil
from pipebasis.reading.fields import Flag, Quantity, factor
from pipebasis.situations.flow import WAVE_THEORY
from pipebasis.situations.friction import Friction
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import submerged

_ON_THE_SURFACE = project_choice("Unless an embedment is given, the pipe rests on the surface of the seabed.")
_ON_ROCK = constant("e", "Embedment in the seabed", 0.0, k.PERCENT, derived("the pipe does not dig into rock"))
_TOO_DEEP = "Give drag_coefficient, lift_coefficient and inertia_coefficient, or credit less embedment."


def _coefficient(symbol: str, name: str, example: float) -> Quantity:
    return Quantity(k.NUMBER, symbol, f"{name} coefficient, in place of the table's", example, least=0)


class Options(StabilityOptions):
    wave_theory: Annotated[Input[str], WAVE_THEORY]
    embedment: Annotated[
        Term,
        Quantity(
            k.PERCENT,
            "e",
            "Embedment in the seabed",
            "0 %",
            _ON_THE_SURFACE.named("force_balance.embedment"),
            also=k.SIZE,
            least=0,
            most=1,
        ),
    ]
    safety_factor: Annotated[
        Term, factor("f_s", "Safety factor", 1.1, stability.BALANCE.named("force_balance.safety_factor"))
    ]
    factor_on_lift: Annotated[Input[bool], Flag("The safety factor applies to lift too", default=True)]
    drag_coefficient: Annotated[OptionalTerm, _coefficient("C_D", "Drag", 0.7)] = None
    lift_coefficient: Annotated[OptionalTerm, _coefficient("C_L", "Lift", 0.9)] = None
    inertia_coefficient: Annotated[OptionalTerm, _coefficient("C_I", "Inertia", 3.29)] = None


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if not exposed(sheet, s):
        return
    sheet.steered_by(options.wave_theory, options.factor_on_lift)
    bundle, weight, mu = s.bundle, s.bundle.lightest, Friction(s, "lateral").tried
    share, depth = _embedment(_credited(sheet, s, options.embedment), bundle.diameter)
    if depth.value > 0 and bundle.clearance:
        s.refuse(f"checks.{sheet.check}.embedment", "a pipe that blocks hold clear of the seabed has no embedment.")
    if depth.value > 0 and bundle.piggyback:
        share = ratio.of("e_h", "Embedment over the height that the flow meets", x=depth, y=bundle.height)
    tabulated = not (options.drag_coefficient and options.lift_coefficient and options.inertia_coefficient)
    limits = (Limit(share, high=stability.DEEPEST_EMBEDMENT if tabulated else 1, advice=_TOO_DEEP * tabulated),)
    if not sheet.within(limits):
        return
    C_D = options.drag_coefficient or stability.drag_coefficient(share)
    C_L = options.lift_coefficient or stability.lift_coefficient(share)
    C_I = options.inertia_coefficient or stability.inertia_coefficient(share)
    passive = _passive_resistance(sheet, s, depth)
    balance = stability.required_weight if options.factor_on_lift.value else stability.required_weight_plain_lift

    def steps(V: Term, a: Term) -> list[Term]:
        F_D, F_I, F_L, F_H = morison_loads(s, (C_D, C_L, C_I), V, a)
        required = balance.of(f_s=options.safety_factor, F_H=F_H, mu=mu, F_L=F_L)
        if passive:
            alone = required.named("W_0", "Submerged weight required, on friction alone")
            required = stability.less_passive.of(W=alone, F_p=passive, F_H=F_H, mu=mu)
        return [F_D, F_I, F_L, required]

    pipe = pipe_values(s) | ({"passive_resistance": passive} if passive else {})
    for sea, motion in severest(sheet, s, options.wave_theory, steps):
        with sheet.attempting():
            flow, (F_D, F_I, F_L, required) = motion.at_worst_phase(steps)
            values = {**pipe, **flow, "drag": F_D, "inertia": F_I, "lift": F_L}
            all_limits = (*limits, *submerged(sea, bundle.top))
            sheet.compare(
                "lateral", required, weight.submerged, governing=sea.governing, values=values, limits=all_limits
            )


def _credited(sheet: Sheet, s: Situation, given: Term) -> Term:
    if given.value == 0 or s.soil_family("soil") != "rock":
        return given
    sheet.steered_by(s.word("soil.type"))
    sheet.warn("No embedment is credited on rock.")
    return _ON_ROCK


def _embedment(given: Term, D: Term) -> tuple[Term, Term]:
    """As a share of the total diameter, and as a depth."""
    if given.kind is k.PERCENT:
        return given, factored.of("z_e", "Depth of embedment", factor=given, x=D)
    depth = given.named("z_e")
    return ratio.of("e", "Embedment over total diameter", x=depth, y=D), depth


def _passive_resistance(sheet: Sheet, s: Situation, depth: Term) -> Term | None:
    if depth.value == 0 or Friction(s, "lateral").apart:  # a lateral friction holds it already
        return None
    sheet.steered_by(s.word("soil.type"))
    if s.soil_family("soil") != "sand":
        sheet.warn("No passive resistance is credited: the method gives it only for sand.")
        return None
    K_p = soil.passive_coefficient.of(phi=s["soil.friction_angle"])
    return soil.passive_resistance.of(gamma=s["soil.submerged_unit_weight"], embedment=depth, K_p=K_p)


METHOD = Method(
    name="stability.force-balance",
    title="On-bottom stability by force balance",
    purpose=(
        "The pipe on the seabed must not slide at any moment of the storm's highest wave. "
        "Drag, inertia and lift come from Morison's equation, with the current added unreduced; friction and the "
        "soil's passive resistance hold the pipe. The weight needed is found at every phase of the wave, and the "
        "maximum is compared with the submerged weight of the pipe with its lightest contents. "
        "The method allows no movement at all, so it requires more weight than one that does."
    ),
    leaves_out="The current's boundary layer, trenches, scour, loads from breaking waves, and any sliding.",
    verification=(
        "Agrees within 0.1 % with an independent recomputation of a published design, with and without embedment. "
        "Stream-function velocities agree with an independent implementation within 0.1 %."
    ),
    criteria={"lateral": Criterion("Lateral stability")},
    options=Options,
    fill=fill,
    design=size_weight,
    searches=True,
    illustrate=weight_exhibits,
)
