"""What the methods of lateral stability share."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import ratio
from pipebasis.calc.citations import derived
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term, constant
from pipebasis.codes.dnv_f109.generalised import in_metres
from pipebasis.codes.scandinavian import LEAST_CLEARANCE, PROCEDURE
from pipebasis.physics import morison
from pipebasis.reading.containers import Named
from pipebasis.reading.fields import Quantity
from pipebasis.reading.specs import Reading, children_of
from pipebasis.reading.toml_tree import Node
from pipebasis.situations.situation import Situation

NO_FLOW = "The case has no waves and no current, so nothing moves the pipe."
STILL = constant("V_c", "Current at the pipe", 0.0, k.SPEED, derived("the case has none"))
_CLEARANCE = PROCEDURE.named("scandinavian.clearance", "Clearance that removes the lift, in diameters", LEAST_CLEARANCE)


@dataclass(frozen=True)
class _ByCriterion(Named):
    """Names each value after its criterion, since the user chooses the criteria."""

    def read(self, node: Node, key: str, reading: Reading) -> dict[str, Any]:
        assert isinstance(self.item, Quantity)
        return {
            name: replace(self.item, title=f"{self.item.title} {name}").read(child, f"{key}.{name}", reading)
            for name, child in children_of(node, key, reading).items()
        }


class StabilityOptions(CheckOptions):
    scores: Annotated[
        dict[str, Term],
        _ByCriterion("Scores of this method, by criterion", Quantity(k.NUMBER, "", "Score for", 3, least=1, most=5)),
    ]
    score_weights: Annotated[
        dict[str, Term],
        _ByCriterion("Weights of the criteria", Quantity(k.PERCENT, "", "Importance of", "25 %", least=0, most=1)),
    ]


def coefficient(symbol: str, name: str, example: float, least: float = 0) -> Quantity:
    return Quantity(k.NUMBER, symbol, f"{name} coefficient, in place of the method's", example, least=least)


def exposed(sheet: Sheet, s: Situation, *, credits_trench: bool = False) -> bool:
    """Whether the pipe is open to the flow. If it is, says what the method leaves out of this pipe."""
    if s.buried:
        sheet.not_applicable("The pipe is buried.")
        return False
    if s.trench and not credits_trench:
        sheet.warn("No shelter from the trench is credited. Only stability.f109-absolute allows for it.")
    return True


def afloat(sheet: Sheet, s: Situation) -> bool:
    """A pipe with no submerged weight fails outright."""
    weight = s.bundle.lightest.submerged
    for criterion in sheet.criteria if weight.value <= 0 else ():
        reason = f"The pipe floats: its submerged weight is {sheet.show(weight)}."
        sheet.no_capacity(criterion, reason, None, values={"submerged_weight": weight})
    return weight.value <= 0


def pipe_values(s: Situation) -> dict[str, Term]:
    bundle = s.bundle
    stacked = {"flow_diameter": bundle.flow_diameter} if bundle.piggyback or bundle.ballasted else {}
    light = bundle.lightest
    return {"total_diameter": bundle.diameter, **stacked, "mass": light.mass, "submerged_weight": light.submerged}


def lies_on_soil(sheet: Sheet, s: Situation) -> bool:
    """For methods whose weights count on the pipe digging into sand or clay. If it cannot, they are out of range."""
    soil, gap = s.word("soil.type"), s.bundle.clearance
    sheet.steered_by(soil)
    if s.soil_family("soil") == "rock":
        reason = f"The seabed is {soil.value}, and the method covers only sand and clay."
        sheet.out_of_range(f"{reason} Use stability.f109-absolute.")
        return False
    advice = "The method is for a pipe that lies on the soil. Use stability.scandinavian or stability.f109-absolute."
    return sheet.within((Limit(gap, high=0.0, advice=advice),) if gap else ())


def allowance(given: Term, D: Term) -> dict[str, Term]:
    """A displacement that may be written in diameters or as a length, in both forms."""
    if given.kind is k.NUMBER:
        return {"delta": given, "allowed_displacement": in_metres.of(Y=given, D=D)}
    length = given.named("y_all", "Displacement allowed")
    return {
        "delta": ratio.of("δ_y", "Displacement allowed, in diameters", x=length, y=D),
        "allowed_displacement": length,
    }


def clearance_needed(s: Situation) -> Term:
    """For a gap wide enough to remove the lift. The blocks hold the clean pipe, so marine growth narrows it."""
    main = s.bundle.main
    growth = main.thickness("marine_growth").value if "marine_growth" in main.diameters else 0.0
    return constant("c_req", "Clearance needed", LEAST_CLEARANCE * main.diameter.value + growth, k.SIZE, _CLEARANCE)


def held_clear(s: Situation) -> bool:
    gap = s.bundle.clearance
    return gap is not None and gap.value >= clearance_needed(s).value * (1 - 1e-9)


def morison_loads(s: Situation, coefficients: Sequence[Term], V: Term, a: Term) -> tuple[Term, Term, Term, Term]:
    """Drag, inertia, lift and the horizontal load, from the coefficients of drag, lift and inertia."""
    (C_D, C_L, C_I), flow = coefficients, {"rho": s["seawater.density"], "D": s.bundle.flow_diameter}
    F_D, F_I = morison.drag.of(C=C_D, V=V, **flow), morison.inertia.of(C=C_I, a=a, **flow)
    return F_D, F_I, morison.lift.of(C=C_L, V=V, **flow), morison.horizontal.of(F_D=F_D, F_I=F_I)
