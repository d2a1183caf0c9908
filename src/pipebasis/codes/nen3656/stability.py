"""Lateral stability with no movement allowed."""

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.arithmetic import table_reader
from pipebasis.calc.citations import owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import minimum
from pipebasis.physics.sources import ENERSEA, KHOZA

COEFFICIENTS = owned_by(None, "hydrodynamic coefficients", ENERSEA.at("Table 6-1"))
BALANCE = owned_by(
    None,
    "force balance",
    ENERSEA.at("§6.2.3"),
    erratum="Enersea misprints lift for inertia in the first term.",
)

# By embedment over total diameter.
DRAG = ((0.0, 0.70), (0.1, 0.63), (0.2, 0.53))
LIFT = ((0.0, 0.90), (0.1, 0.90), (0.2, 0.81))
INERTIA = ((0.0, 3.29), (0.1, 2.80), (0.2, 2.30))
DEEPEST_EMBEDMENT = DRAG[-1][0]
_BY_EMBEDMENT = COEFFICIENTS.named(
    "hydrodynamics.coefficients_by_embedment", "Drag, lift and inertia coefficients, by embedment", DRAG, LIFT, INERTIA
)

drag_coefficient = table_reader("C_D", "Drag coefficient", k.NUMBER, _BY_EMBEDMENT, DRAG)
lift_coefficient = table_reader("C_L", "Lift coefficient", k.NUMBER, _BY_EMBEDMENT, LIFT)
inertia_coefficient = table_reader("C_I", "Inertia coefficient", k.NUMBER, _BY_EMBEDMENT, INERTIA)


@formula("W_req", "Submerged weight required", BALANCE)
def required_weight(f_s: q.Number, F_H: q.LineLoad, mu: q.Number, F_L: q.LineLoad) -> q.LineLoad:
    return f_s * (F_H / mu + F_L)


@formula(
    "W_req",
    "Submerged weight required, with no factor on lift",
    owned_by(None, "force balance", KHOZA, ENERSEA.at("§6.2.3"), erratum="Enersea factors the lift too."),
)
def required_weight_plain_lift(f_s: q.Number, F_H: q.LineLoad, mu: q.Number, F_L: q.LineLoad) -> q.LineLoad:
    return f_s * (F_H / mu) + F_L


@formula("W_req", "Submerged weight required, with passive soil resistance", BALANCE)
def less_passive(W: q.LineLoad, F_p: q.LineLoad, F_H: q.LineLoad, mu: q.Number) -> q.LineLoad:
    return W - minimum(F_p, F_H) / mu
