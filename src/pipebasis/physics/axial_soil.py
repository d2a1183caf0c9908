"""What the soil resists along the pipe's axis, per unit length."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import pi, sin, tan
from pipebasis.physics.publications import ALA
from pipebasis.physics.sources import ENERSEA

_BURIED = owned_by(ALA, "axial soil springs", ENERSEA.at("§5.3.4"))


@formula("T_u", "Axial resistance of the seabed", derived("Coulomb friction", ENERSEA.at("§5.3.1")))
def on_seabed(mu: q.Number, W_s: q.LineLoad) -> q.LineLoad:
    return mu * W_s


@formula("T_u", "Axial resistance of sand or rock cover", _BURIED)
def in_sand(D: q.Size, H: q.Length, gamma: q.UnitWeight, phi: q.Angle, f: q.Number) -> q.LineLoad:
    return pi * D * (H + D / 2) * gamma * ((2 - sin(phi)) / 2) * tan(f * phi)


@formula("T_u", "Axial resistance of clay cover", _BURIED)
def in_clay(D: q.Size, alpha: q.Number, s_u: q.Stress) -> q.LineLoad:
    return pi * D * alpha * s_u
