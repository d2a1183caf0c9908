"""Friction, penetration and passive resistance of the seabed, to DNV-RP-F109."""

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.citations import project_choice
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term, constant, looked_up
from pipebasis.codes.dnv_f109 import soil as f109_soil
from pipebasis.situations.clay import Clay
from pipebasis.situations.friction import Friction, lateral_friction
from pipebasis.situations.situation import Situation

_HELD_ALREADY = project_choice(
    "A soil's lateral friction is its whole lateral resistance, so no passive part is added."
).named("soil.passive_within_friction")
_NO_PASSIVE = constant(
    "F_R", "Passive resistance, beyond that in the lateral friction", 0.0, k.LINE_LOAD, _HELD_ALREADY
)


def f109_friction(s: Situation) -> Term:
    """Where the soil gives none it is concrete's, so `ask_for_friction` must follow."""
    if given := lateral_friction(s):
        return given
    family = s.soil_family("soil")
    value, cited = f109_soil.FRICTION[family]
    how = f"Of concrete on {family}."
    return looked_up("μ", "Friction of pipe on soil", value, k.NUMBER, cited, how, s.word("soil.type"))


def ask_for_friction(sheet: Sheet, s: Situation, criterion: str) -> None:
    """A pipe with no concrete may fail on concrete's friction, but cannot pass on it."""
    found, bundle = sheet.results.get(criterion), s.bundle
    rough = "concrete" in bundle.main.diameters or bundle.clearance
    if not (rough or lateral_friction(s)) and found and found.status == "pass" and s.listed("case.storms"):
        reason = (
            f"The pipe has no concrete, whose friction the method assumes. Give soils.{s.word('section.soil').value}"
            ".friction for its coating."
        )
        sheet.not_evaluated(criterion, reason, None)


def limit_friction(sheet: Sheet, s: Situation, criterion: str) -> None:
    """For weights that have concrete's friction built in. A failure stands, since less friction mends nothing."""
    given = lateral_friction(s)
    if given and s.listed("case.storms"):
        least, built_in, W = f109_soil.FRICTION[s.soil_family("soil")][0], "that friction", s.bundle.lightest.submerged
        if Friction(s, "lateral").apart and W.value > 0 and (depth := initial_penetration(s, W)):
            least += _passive_resistance(s, depth, W).value / W.value
            built_in = "that much, with the passive resistance at the initial penetration"
        advice = f"Its weights are for {built_in}. Use stability.f109-absolute, which takes the soil's."
        sheet.within((Limit(given, low=least, advice=advice),), criterion)
    ask_for_friction(sheet, s, criterion)


def clay_strength(s: Situation) -> Term:
    """The parameter of the clay that the pipe must dig into."""
    return _strength_parameter(s, Clay(s).against_penetration(s.bundle.diameter))


def _strength_parameter(s: Situation, s_u: Term, *naming: str) -> Term:
    dry = s.get("soil.dry_unit_weight") or f109_soil.DRY_UNIT_WEIGHT
    return f109_soil.clay_strength.of(*naming, s_u=s_u, D=s.bundle.diameter, gamma_s=dry)


def initial_penetration(s: Situation, weight: Term) -> Term | None:
    """Under this weight, with no lift. None on rock, and for a pipe that blocks hold clear."""
    family, D = s.soil_family("soil"), s.bundle.diameter
    if family == "rock" or s.bundle.clearance:
        return None
    if family == "sand":
        return f109_soil.sand_penetration.of(D=D, W=weight, gamma=s["soil.submerged_unit_weight"])
    s_u = Clay(s).against_penetration(D)
    load = f109_soil.clay_load.of(G_c=_strength_parameter(s, s_u), W=weight, s_u=s_u, D=D)
    return f109_soil.clay_penetration.of(D=D, x=load)


def passive_resistance(s: Situation, depth: Term, contact: Term) -> Term:
    return _NO_PASSIVE if Friction(s, "lateral").apart else _passive_resistance(s, depth, contact)


def _passive_resistance(s: Situation, depth: Term, contact: Term) -> Term:
    pipe = {"D": s.bundle.diameter, "z": depth, "F_C": contact}
    if s.soil_family("soil") == "sand":
        return f109_soil.sand_resistance.of(gamma=s["soil.submerged_unit_weight"], **pipe)
    clay = Clay(s)
    s_u, naming = clay.against_sliding(depth), ("G_c,r", "Strength parameter of the clay beside the pipe") * clay.varies
    return f109_soil.clay_resistance.of(s_u=s_u, G_c=_strength_parameter(s, s_u, *naming), **pipe)


def as_depth(given: Term, D: Term) -> Term:
    """A penetration that may be written as a share of the diameter."""
    if given.kind is not k.PERCENT:
        return given
    return factored.of(f"{given.symbol}′", f"{given.label}, as a depth", factor=given, x=D)
