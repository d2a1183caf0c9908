"""Absolute lateral static stability: the single design oscillation, its peak loads and the safety factors."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import owned_by, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import ln, maximum, minimum, sqrt
from pipebasis.codes.dnv_f109 import peak_loads
from pipebasis.codes.dnv_f109.lookup import Grid
from pipebasis.physics.publications import DNV_F109, DNV_F109_2010
from pipebasis.physics.sources import KHOZA, MELINDA, UNATTRIBUTED

OSCILLATION = owned_by(DNV_F109, "design oscillation", MELINDA)
METHOD = owned_by(DNV_F109, "absolute stability", MELINDA)
FACTORS = owned_by(DNV_F109_2010, "safety factors", MELINDA)
_LOW_K = unconfirmed(
    "Not checked against the text of DNV-RP-F109: that below K* = 2.5 the horizontal coefficient grows as "
    "2.5/K*. Above M* = 2.6 only the share from inertia, 13/(1 + M*)², is made to grow, so that a steady "
    "current keeps a finite load. That gives a lower load: at K* = 1 and M* = 10 the coefficient is 1.16, "
    "where 2.5/K* alone gives 2.5.",
    DNV_F109,
    UNATTRIBUTED,
    erratum="The growth as 2.5/K* is as remembered from the standard, and as in one unattributed public program. "
    "Above M* = 2.6 this check departs from that program.",
)

HORIZONTAL = Grid.named(
    owned_by(DNV_F109_2010, "Table 3-9 (2010)", MELINDA.at("Table 2.2"), KHOZA),
    "dnv_f109.horizontal_peak_loads",
    "Peak horizontal load coefficients",
    peak_loads.M_STAR,
    peak_loads.K_STAR,
    peak_loads.HORIZONTAL,
)
VERTICAL = Grid.named(
    owned_by(DNV_F109_2010, "Table 3-10 (2010)", MELINDA.at("Table 2.3"), KHOZA),
    "dnv_f109.vertical_peak_loads",
    "Peak vertical load coefficients",
    peak_loads.M_STAR,
    peak_loads.K_STAR,
    peak_loads.VERTICAL,
)

# For the low, medium and high safety class: on sand or rock, and then on clay.
_SOUTHERN = ((0.95, 1.41, 1.99), (0.97, 1.50, 2.16))
SAFETY_FACTORS = {
    "north sea winter": ((0.98, 1.32, 1.67), (1.00, 1.40, 1.83)),
    "gulf of mexico winter": _SOUTHERN,
    "southern ocean winter": _SOUTHERN,
    "north west shelf cyclonic": ((0.95, 1.50, 2.16), (0.95, 1.56, 2.31)),
    "gulf of mexico cyclonic": ((0.95, 1.64, 2.46), (0.93, 1.64, 2.54)),
}


def safety_factor(climate: str, soil_family: str, safety_class: str) -> float:
    return SAFETY_FACTORS[climate][soil_family == "clay"][("low", "medium", "high").index(safety_class)]


@formula("τ", "Number of oscillations in the storm", OSCILLATION)
def oscillations(duration: q.Period, T_u: q.Period) -> q.Number:
    return duration / T_u


@formula("k_U", "Ratio of design to significant velocity", OSCILLATION)
def velocity_ratio(tau: q.Number) -> q.Number:
    return 1 / 2 * (sqrt(2 * ln(tau)) + 0.5772 / sqrt(2 * ln(tau)))


@formula("T_n", "Reference period of the depth", OSCILLATION)
def reference_period(h: q.Length, g: q.Acceleration) -> q.Period:
    return sqrt(h / g)


@formula("k_t", "Period constant, interpolated on the peak factor", OSCILLATION)
def period_constant(gamma: q.Number) -> q.Number:
    return minimum(1.25 - 0.04 * ((gamma - 1) / 2.3), 1.21 - 0.04 * ((gamma - 3.3) / 1.7))


@formula("k_T", "Ratio of design to mean period", OSCILLATION)
def period_ratio(k_t: q.Number, T_n: q.Period, T_u: q.Period) -> q.Number:
    return maximum(k_t - 5 * (k_t - 1) * (T_n / T_u), 1)


@formula("K", "Keulegan–Carpenter number", OSCILLATION)
def keulegan_carpenter(U: q.Speed, T: q.Period, D: q.Size) -> q.Number:
    return U * T / D


@formula("C_Y", "Peak horizontal load coefficient, extended below K* = 2.5", _LOW_K)
def low_k_coefficient(C: q.Number, K: q.Number, M: q.Number) -> q.Number:
    return C * (1 + maximum(2.5 / K - 1, 0) * minimum(13 / (1 + M) ** 2, 1))


@formula("F", "Peak load", METHOD)
def peak_load(r: q.Number, rho: q.Density, D: q.Size, C: q.Number, V: q.Speed) -> q.LineLoad:
    return r * (1 / 2) * rho * D * C * V**2


@formula("F_lat", "Factored lateral load", METHOD)
def lateral_load(gamma: q.Number, F_Y: q.LineLoad, mu: q.Number, F_Z: q.LineLoad) -> q.LineLoad:
    return gamma * (F_Y + mu * F_Z)


@formula("R_lat", "Lateral resistance", METHOD)
def lateral_resistance(mu: q.Number, W: q.LineLoad, F_R: q.LineLoad) -> q.LineLoad:
    return mu * W + F_R
