"""What the methods of lateral stability share."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, ratio
from pipebasis.calc.citations import derived
from pipebasis.calc.exhibits import Axis, Chart, Exhibit, Series
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term, constant, looked_up
from pipebasis.checks.common.along_route import Curves, against_kp, resampled
from pipebasis.checks.common.charts import LIMIT, evenly, given_rule, most_used, weight_against_concrete
from pipebasis.checks.common.method import Worked, governing
from pipebasis.checks.common.sizing import CONCRETE, SPACING
from pipebasis.codes.dnv_f109 import soil as f109_soil
from pipebasis.codes.dnv_f109.generalised import in_metres
from pipebasis.codes.scandinavian import LEAST_CLEARANCE
from pipebasis.physics import morison
from pipebasis.reading.containers import Named
from pipebasis.reading.fields import Quantity
from pipebasis.reading.specs import Reading, children_of
from pipebasis.reading.toml_tree import Node
from pipebasis.situations.seas import Sea
from pipebasis.situations.situation import Situation

NO_FLOW = "The case has no waves and no current, so nothing moves the pipe."
BROKEN_THROUGHOUT = (
    "The sea breaks throughout the section at LAT, so a higher tide lets in higher waves. "
    "Write high_water = true in the section to check them."
)
STILL = constant("V_c", "Current at the pipe", 0.0, k.SPEED, derived("the case has none"))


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
        _ByCriterion("Weights of the criteria", Quantity(k.PERCENT, "", "Weight of", "25 %", least=0, most=1)),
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
    if s.bundle.ballasted:
        sheet.warn("The ballast blocks count for weight, but the flow's load on the blocks themselves is left out.")
    warn_of_absorption(sheet, s)
    return True


def warn_of_absorption(sheet: Sheet, s: Situation) -> None:
    """For a check that weight helps."""
    share = s.get("concrete.water_absorption")
    if share and share.value > 0 and not s.get("case.absorption") and "concrete" in s.bundle.main.diameters:
        sheet.warn(
            f"All of the concrete's water absorption, {sheet.show(share)}, is credited as weight. If that is the most "
            'that it may absorb, write absorption = "0 %" in the case; if it can be relied on, write "100 %".'
        )


def regular_seas(sheet: Sheet, s: Situation, theory: Input[str]) -> list[Sea]:
    """With a warning where the tide would let in a higher wave."""
    seas = s.seas("maximum", theory)
    waves = [sea.wave for sea in seas if sea.wave]
    deepest = max((wave.depth.value for wave in waves), default=0)
    if any(wave.broken and wave.depth.value == deepest for wave in waves) and not s.word("section.high_water").value:
        sheet.warn(BROKEN_THROUGHOUT)
    return seas


def warn_of_low_friction(sheet: Sheet, s: Situation) -> None:
    """For a method whose weights have a friction built in."""
    given, usual = s.get("soil.friction"), f109_soil.FRICTION[s.soil_family("soil")][0]
    if given and given.value < usual:
        sheet.warn(
            f"The soil's friction of {sheet.show(given)} is not used. The method is for a rough pipe, which has "
            f"{usual} on this seabed, so it errs on the unsafe side. stability.f109-absolute takes the friction given."
        )


def afloat(sheet: Sheet, s: Situation) -> bool:
    """A pipe with no submerged weight fails outright."""
    weight = s.bundle.lightest.submerged
    for criterion in sheet.criteria if weight.value <= 0 else ():
        reason = f"The pipe floats: its submerged weight is {sheet.show(weight)}."
        sheet.no_capacity(criterion, reason, None, values={"submerged_weight": weight})
    return weight.value <= 0


def pipe_values(s: Situation) -> dict[str, Term]:
    bundle = s.bundle
    stacked = {"flow_diameter": bundle.flow_diameter} if bundle.piggyback else {}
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


def f109_friction(s: Situation) -> Term:
    if given := s.get("soil.friction"):
        return given
    family = s.soil_family("soil")
    value, cited = f109_soil.FRICTION[family]
    return looked_up("μ", "Friction of pipe on soil", value, k.NUMBER, cited, f"On {family}.", s.word("soil.type"))


def clay_strength(s: Situation) -> Term:
    dry = s.get("soil.dry_unit_weight") or f109_soil.DRY_UNIT_WEIGHT
    return f109_soil.clay_strength.of(s_u=s["soil.undrained_strength"], D=s.bundle.diameter, gamma_s=dry)


def initial_penetration(s: Situation, weight: Term) -> Term | None:
    """Under this weight, with no lift. None on rock, and for a pipe that blocks hold clear."""
    family, D = s.soil_family("soil"), s.bundle.diameter
    if family == "rock" or s.bundle.clearance:
        return None
    if family == "sand":
        return f109_soil.sand_penetration.of(D=D, W=weight, gamma=s["soil.submerged_unit_weight"])
    load = f109_soil.clay_load.of(G_c=clay_strength(s), W=weight, s_u=s["soil.undrained_strength"], D=D)
    return f109_soil.clay_penetration.of(D=D, x=load)


def passive_resistance(s: Situation, depth: Term, contact: Term) -> Term:
    pipe = {"D": s.bundle.diameter, "z": depth, "F_C": contact}
    if s.soil_family("soil") == "sand":
        return f109_soil.sand_resistance.of(gamma=s["soil.submerged_unit_weight"], **pipe)
    return f109_soil.clay_resistance.of(s_u=s["soil.undrained_strength"], G_c=clay_strength(s), **pipe)


def as_depth(given: Term, D: Term) -> Term:
    """A penetration that may be written as a share of the diameter."""
    if given.kind is not k.PERCENT:
        return given
    return factored.of(f"{given.symbol}′", f"{given.label}, as a depth", factor=given, x=D)


def allowance(given: Term, D: Term) -> dict[str, Term]:
    """A displacement that may be written in diameters or as a length, in both forms."""
    if given.kind is k.NUMBER:
        return {"delta": given, "allowed_displacement": in_metres.of(Y=given, D=D)}
    length = given.named("y_all", "Displacement allowed")
    return {"delta": ratio.of("δ", "Displacement allowed, in diameters", x=length, y=D), "allowed_displacement": length}


def held_clear(s: Situation) -> bool:
    """Whether the gap under the pipe is wide enough to remove the lift."""
    gap = s.bundle.clearance
    return gap is not None and gap.value >= LEAST_CLEARANCE * s.bundle.diameter.value * (1 - 1e-9)


def morison_loads(s: Situation, coefficients: Sequence[Term], V: Term, a: Term) -> tuple[Term, Term, Term, Term]:
    """Drag, inertia, lift and the horizontal load, from the coefficients of drag, lift and inertia."""
    (C_D, C_L, C_I), flow = coefficients, {"rho": s["seawater.density"], "D": s.bundle.flow_diameter}
    F_D, F_I = morison.drag.of(C=C_D, V=V, **flow), morison.inertia.of(C=C_I, a=a, **flow)
    return F_D, F_I, morison.lift.of(C=C_L, V=V, **flow), morison.horizontal.of(F_D=F_D, F_I=F_I)


def weight_exhibits(run: Sequence[Worked[Any]], curves: Curves = resampled) -> Iterator[Exhibit]:
    """For a method that sets the weight required against the actual."""
    yield from against_kp(run, curves)
    if governing(run).situation.bundle.ballasted:
        yield from utilisation_against_weighting(run)
    elif governing(run).worst().demand:
        yield from weight_against_concrete(run, "lateral")


def utilisation_against_weighting(run: Sequence[Worked[Any]]) -> Iterator[Chart]:
    """Against the spacing of the blocks, or the thickness of the concrete."""
    s = governing(run).situation
    if s.bundle.ballasted:
        key, aim, axis = "ballast.spacing", SPACING, Axis("Block spacing", k.LENGTH)
    elif s.get("concrete.density"):
        key, aim, axis = "concrete.thickness", CONCRETE, Axis("Concrete thickness", k.SIZE)
    else:
        return
    alike = [worked for worked in run if worked.situation.bundle.ballasted == s.bundle.ballasted]
    shown = [governing(w for w in alike if w.sheet.section == name) for name in most_used(alike)]
    terms = [w.situation.get(key) for w in shown] + [
        found.term for w in shown if (found := w.sheet.outcomes.get(aim.name))
    ]
    marks = [term.value for term in terms if term]
    values = evenly(0.5 * min(marks), 1.3 * max(marks)) if aim is SPACING else evenly(0, 1.3 * max([0.08, *marks]), 33)
    series = tuple(
        Series(w.sheet.section, values, [w.varied(key, value).utilisation() for value in values]) for w in shown
    )
    yield Chart(
        f"Utilisation against {axis.title.lower()}",
        axis,
        Axis("Utilisation", k.NUMBER, log=any(y > 3 for one in series for y in one.y)),
        series,
        (LIMIT, *given_rule(s.get(key), f"Given in {s.section}")),
        "Each section is shown in its governing case, by its worst criterion.",
    )
