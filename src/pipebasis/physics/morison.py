"""Drag, lift and inertia on a fixed pipe, per unit length."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import pi
from pipebasis.physics.sources import ENERSEA

_LOADS = owned_by(None, "Morison's equation", ENERSEA.at("§6.2.2"))


@formula("F_D", "Drag force", _LOADS)
def drag(rho: q.Density, C: q.Number, D: q.Size, V: q.Speed) -> q.LineLoad:
    return 1 / 2 * rho * C * D * V * abs(V)


@formula("F_L", "Lift force", _LOADS)
def lift(rho: q.Density, C: q.Number, D: q.Size, V: q.Speed) -> q.LineLoad:
    return 1 / 2 * rho * C * D * V**2


@formula("F_I", "Inertia force", _LOADS)
def inertia(rho: q.Density, C: q.Number, D: q.Size, a: q.Acceleration) -> q.LineLoad:
    return pi / 4 * rho * C * D**2 * a


@formula("F_H", "Horizontal load", derived("statics", ENERSEA.at("§7.1")))
def horizontal(F_D: q.LineLoad, F_I: q.LineLoad) -> q.LineLoad:
    return abs(F_D + F_I)
