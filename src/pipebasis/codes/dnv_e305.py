"""The simplified and generalised methods of DNV-RP-E305 (1988, superseded)."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import minimum
from pipebasis.physics.publications import DNV_E305
from pipebasis.physics.sources import KHOZA

SIMPLIFIED = owned_by(DNV_E305, "simplified method", KHOZA)
GENERALISED = owned_by(DNV_E305, "generalised method", KHOZA)
SAND_FRICTION = unconfirmed(
    "Not checked against the text of DNV-RP-E305: the friction coefficient of 0.7 on sand.",
    DNV_E305,
    erratum="From memory of the standard.",
)
LOW_REYNOLDS = unconfirmed(
    "Not checked against the text of DNV-RP-E305: the drag coefficient of 1.2, for a Reynolds number "
    "under 3×10⁵ with M of 0.8 or more.",
    DNV_E305,
    erratum="From memory of the standard.",
)
CORRECTION = unconfirmed(
    "Not checked against the text of DNV-RP-E305: that the correction for the sand's density multiplies the weight.",
    DNV_E305,
    erratum="From memory of the standard.",
)

LEAST_DIAMETER = 0.4
GREATEST_CALIBRATION = 1.6
K_RANGE = (4.0, 40.0)
M_RANGE = (0.0, 0.8)
DENSITY_RANGE = (0.7, 1.0)
CLAY_RANGE = (0.05, 8.0)


@formula("Re", "Reynolds number", derived("definition"))
def reynolds_number(V: q.Speed, D: q.Size, nu: q.Viscosity) -> q.Number:
    return V * D / nu


@formula("U_j", "Maximum wave velocity at which the drag coefficient is subcritical", LOW_REYNOLDS)
def subcritical_velocity(V: q.Speed, nu: q.Viscosity, D: q.Size) -> q.Speed:
    return minimum(V / 0.8, 3e5 * nu / D - V)


@formula("W_0", "Submerged weight that balances the loads", SIMPLIFIED)
def balancing_weight(F_H: q.LineLoad, mu: q.Number, F_L: q.LineLoad) -> q.LineLoad:
    return (F_H + mu * F_L) / mu


@formula("S", "Strength parameter of the clay", GENERALISED)
def clay_parameter(W: q.LineLoad, D: q.Size, s_u: q.Stress) -> q.Number:
    return W / (D * s_u)


@formula("G", "Relative weight of the sand", GENERALISED)
def sand_parameter(gamma: q.UnitWeight, rho: q.Density, g: q.Acceleration) -> q.Number:
    return gamma / (rho * g)


@formula("L", "Weight parameter, from the chart", GENERALISED)
def from_chart(f: q.Number, root: q.Number) -> q.Number:
    return f * root**2
