"""Friction, penetration and passive resistance of the seabed, to DNV-RP-F109."""

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term, looked_up
from pipebasis.codes.dnv_f109 import soil as f109_soil
from pipebasis.situations.situation import Situation


def f109_friction(s: Situation) -> Term:
    """Where the soil gives none it is concrete's, so `ask_for_friction` must follow."""
    if given := s.get("soil.friction"):
        return given
    family = s.soil_family("soil")
    value, cited = f109_soil.FRICTION[family]
    how = f"Of concrete on {family}."
    return looked_up("μ", "Friction of pipe on soil", value, k.NUMBER, cited, how, s.word("soil.type"))


def ask_for_friction(sheet: Sheet, s: Situation, criterion: str) -> None:
    """A pipe with no concrete may fail on concrete's friction, but cannot pass on it."""
    found, bundle = sheet.results.get(criterion), s.bundle
    rough = "concrete" in bundle.main.diameters or bundle.clearance
    if not (rough or s.get("soil.friction")) and found and found.status == "pass" and s.listed("case.storms"):
        reason = (
            f"The pipe has no concrete, whose friction the method assumes. Give soils.{s.word('section.soil').value}"
            ".friction for its coating."
        )
        sheet.not_evaluated(criterion, reason, None)


def limit_friction(sheet: Sheet, s: Situation, criterion: str) -> None:
    """For weights that have concrete's friction built in. A failure stands, since less friction mends nothing."""
    given = s.get("soil.friction")
    if given and s.listed("case.storms"):
        advice = "Its weights are for that friction. Use stability.f109-absolute, which takes the soil's."
        sheet.within((Limit(given, low=f109_soil.FRICTION[s.soil_family("soil")][0], advice=advice),), criterion)
    ask_for_friction(sheet, s, criterion)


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
