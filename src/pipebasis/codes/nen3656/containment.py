"""Pressure containment, the strength test and ratcheting."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import sqrt
from pipebasis.codes.nen3656 import as_applied
from pipebasis.physics.publications import NEN_3656
from pipebasis.physics.sources import ENERSEA

LOAD_FACTORS = owned_by(NEN_3656, "load factors", ENERSEA.at("Table 5-3"))
MATERIAL = owned_by(NEN_3656, "stress limits", ENERSEA.at("§5.1"))
DESIGN = owned_by(NEN_3656, "pressure containment", ENERSEA.at("§6.1.1"))
TEST = owned_by(NEN_3656, "§10.18.3", ENERSEA.at("§6.1.2"))
_TEST_LIMITS = as_applied("the upper limits of the test pressure", "§6.1.2")
RATCHETING = as_applied(
    "the criterion for ratcheting, and in it that the factor of 0.9 stands under the root for the cold state, and not "
    "under that for the hot",
    "§6.4",
    "No second source confirms the place of the 0.9.",
)
LOCAL_BUCKLING = owned_by(NEN_3656, "local buckling", ENERSEA.at("§6.5"))

TIGHT_BEND = 10  # diameters
GAS_TEST_FACTOR, LIQUID_TEST_FACTOR = 1.30, 1.25


@formula("k_i", "Torus factor, inside of the bend", DESIGN)
def bend_factor_inside(R: q.Size, D: q.Size) -> q.Number:
    return (2 * R - 0.5 * D) / (2 * R - D)


@formula("k_o", "Torus factor, outside of the bend", DESIGN)
def bend_factor_outside(R: q.Size, D: q.Size) -> q.Number:
    return (2 * R + 0.5 * D) / (2 * R + D)


@formula("t_p", "Minimum wall thickness for pressure containment", derived("the hoop criterion, solved for the wall"))
def wall_for_pressure(P: q.Pressure, D: q.Size, R_d: q.Stress) -> q.Size:
    return P * D / (2 * R_d + P)


@formula("p_t,min", "Minimum test pressure", TEST)
def least_test_pressure(C_p: q.Number, p_d: q.Pressure, R_e: q.Stress, R_hot: q.Stress) -> q.Pressure:
    return C_p * p_d * (R_e / R_hot)


@formula("p_y", "Yield pressure at the minimum wall thickness", _TEST_LIMITS)
def yield_pressure(R_e: q.Stress, t: q.Size, D: q.Size) -> q.Pressure:
    return 2 * R_e * t / (D - t)


@formula("p_mill", "Mill test pressure", _TEST_LIMITS)
def mill_pressure(R_e: q.Stress, t: q.Size, D: q.Size) -> q.Pressure:
    return 0.9 * (2 * R_e * t / D)


@formula("ε", "Factored thermal strain range", RATCHETING)
def thermal_strain(factor: q.Number, alpha: q.Expansion, dT: q.TemperatureRange) -> q.Number:
    return factor * alpha * abs(dT)


@formula("σ_hot", "Available axial stress range, hot", RATCHETING)
def hot_range(R_hot: q.Stress, S_h: q.Stress) -> q.Stress:
    return sqrt(R_hot**2 - 0.75 * S_h**2)


@formula("σ_cold", "Available axial stress range, cold", RATCHETING)
def cold_range(R_e: q.Stress, S_h: q.Stress) -> q.Stress:
    return sqrt(0.9 * R_e**2 - 0.75 * S_h**2)


@formula("ε_all", "Allowable strain range against ratcheting", RATCHETING)
def shakedown_strain(hot: q.Stress, cold: q.Stress, E: q.Stress) -> q.Number:
    return (hot + cold) / E
