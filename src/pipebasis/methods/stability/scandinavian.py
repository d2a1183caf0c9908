"""The Scandinavian procedure, for plastic pipe on ballast blocks."""

from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term, constant
from pipebasis.codes import scandinavian
from pipebasis.methods.method import Criterion, Method
from pipebasis.methods.stability import lateral
from pipebasis.methods.stability.figures import weight_exhibits
from pipebasis.methods.stability.lateral import StabilityOptions
from pipebasis.methods.stability.regular_sea import severest
from pipebasis.methods.stability.weighting import size_weight
from pipebasis.reading.fields import Quantity, factor
from pipebasis.situations.flow import WAVE_THEORY
from pipebasis.situations.friction import lateral_friction
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import submerged

_FRICTION = constant(
    "μ",
    "Friction of the blocks on the seabed",
    scandinavian.FRICTION,
    k.NUMBER,
    scandinavian.PROCEDURE.named("scandinavian.friction"),
)
_NO_LIFT = constant(
    "C_L",
    "Lift coefficient",
    scandinavian.LIFT,
    k.NUMBER,
    scandinavian.PROCEDURE.named("scandinavian.lift_coefficient"),
)


class Options(StabilityOptions):
    wave_theory: Annotated[Input[str], WAVE_THEORY]
    drag_coefficient: Annotated[
        Term,
        factor(
            "C_D", "Drag coefficient", scandinavian.DRAG, scandinavian.PROCEDURE.named("scandinavian.drag_coefficient")
        ),
    ]
    inertia_coefficient: Annotated[
        Term,
        factor(
            "C_M",
            "Inertia coefficient",
            scandinavian.INERTIA,
            scandinavian.PROCEDURE.named("scandinavian.inertia_coefficient"),
        ),
    ]
    friction: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "μ", "Friction, where the soil gives none", 1.0, above=0, most=3)
    ] = None


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if not lateral.exposed(sheet, s):
        return
    sheet.steered_by(options.wave_theory)
    bundle, mu = s.bundle, lateral_friction(s) or _FRICTION

    def steps(V: Term, a: Term) -> list[Term]:
        F_D, F_I, _, F_H = lateral.morison_loads(
            s, (options.drag_coefficient, _NO_LIFT, options.inertia_coefficient), V, a
        )
        return [F_D, F_I, scandinavian.required_weight.of(F_H=F_H, mu=mu)]

    weight, displaced = bundle.lightest.submerged, bundle.main.buoyancy
    for sea, flow in severest(sheet, s, options.wave_theory, steps):
        with sheet.attempting():
            phase, (F_D, F_I, required) = flow.at_worst_phase(steps)
            values = lateral.pipe_values(s) | phase | {"drag": F_D, "inertia": F_I}
            values["required_weighting"] = scandinavian.weighting.of(
                "w_req", "Weighting required", W=required, b=displaced
            )
            values["weighting"] = scandinavian.weighting.of(W=weight, b=displaced)
            limits = submerged(sea, bundle.top)
            sheet.compare("lateral", required, weight, governing=sea.governing, values=values, limits=limits)
    if sheet.results["lateral"].utilisation == 0:
        return
    if not lateral.held_clear(s):
        sheet.out_of_range(
            "The pipe is less than a quarter of its diameter clear of the seabed, so it takes lift, which this method "
            "leaves out. Use stability.force-balance or stability.f109-absolute, or raise ballast.clearance to "
            f"{sheet.show(lateral.clearance_needed(s), 'up')}."
        )
    elif mu is _FRICTION and not s.find("soil.type"):
        reason = "The procedure's friction of 1 is not for every seabed. Give the section a soil, or give a friction."
        sheet.not_evaluated("lateral", reason, None)
    elif mu is _FRICTION and s.soil_family("soil") == "clay":
        reason = f"The procedure's friction of 1 is not for clay. Give soils.{s.word('section.soil').value}.friction."
        sheet.not_evaluated("lateral", reason, None)


METHOD = Method(
    name="stability.scandinavian",
    title="On-bottom stability by the Scandinavian procedure",
    purpose=(
        "A flexible pipe that ballast blocks hold clear of the seabed is weighted to be stable in the highest wave of "
        "one year, and may move in rarer storms. Drag and inertia come from Morison's equation at the pipe's centre, "
        "for the part of the flow that is normal to it; the gap removes the lift. Friction holds the pipe, with no "
        "safety factor. The check uses the storms of its cases, which are to be those of the 1-year wave."
    ),
    leaves_out=(
        "Bending of the pipe between the blocks, air in the line, and the movement in rarer storms, "
        "which a time-domain analysis estimates."
    ),
    verification=(
        "The weights of pipe, contents and blocks reproduce those published for outfalls that were built this way. "
        "The weightings required there come within a tenth of those installed, with no load on the blocks and a wave "
        "period that was chosen to fit."
    ),
    criteria={"lateral": Criterion("Lateral stability")},
    options=Options,
    fill=fill,
    design=size_weight,
    searches=True,
    illustrate=weight_exhibits,
)
