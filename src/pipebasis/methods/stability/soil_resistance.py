"""Friction, penetration and passive resistance of the seabed, to DNV-RP-F109."""

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.terms import Term, looked_up
from pipebasis.codes.dnv_f109 import soil as f109_soil
from pipebasis.situations.situation import Situation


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
