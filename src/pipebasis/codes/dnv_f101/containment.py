"""Strength, local pressures, burst and the two pressure tests."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import minimum, sqrt, unit
from pipebasis.physics.publications import DNV_F101
from pipebasis.physics.sources import PDOVER2T, WALLTHICK

F101 = owned_by(DNV_F101, "", PDOVER2T)
TEST_STATE = unconfirmed(
    "Not checked against the text of DNV-ST-F101: that the system test is checked as a temporary phase, "
    "in safety class low, on the uncorroded wall and at test temperature.",
    DNV_F101,
    WALLTHICK,
    erratum="wallthick gives safety class low for every temporary phase. The rest was seen in no opened source.",
)

CONTAINMENT_FACTORS = {"low": 1.046, "medium": 1.138, "high": 1.308}
MILL_TEST_FACTORS = {"low": 1.000, "medium": 1.088, "high": 1.251}
SYSTEM_TEST_FACTORS = {"low": 1.03, "medium": 1.05, "high": 1.05}
STRENGTH_FACTOR = 0.96

_DERATED_AT = (20, 50, 100, 150, 200)
DERATING = {
    steel: [(unit(celsius, "°C"), unit(loss, "MPa")) for celsius, loss in zip(_DERATED_AT, losses, strict=True)]
    for steel, losses in (("C-Mn", (0, 0, 30, 50, 70)), ("duplex", (0, 40, 90, 120, 140)))
}
HOTTEST = unit(_DERATED_AT[-1], "°C")


@formula("f", "Characteristic strength", F101)
def derated_strength(specified: q.Stress, derating: q.Stress, alpha_U: q.Number) -> q.Stress:
    return (specified - derating) * alpha_U


@formula("f_cb", "Strength against burst", F101)
def burst_strength(f_y: q.Stress, f_u: q.Stress) -> q.Stress:
    return minimum(f_y, f_u / 1.15)


@formula("p_b", "Burst pressure", F101)
def burst_pressure(t: q.Size, D: q.Size, f_cb: q.Stress) -> q.Pressure:
    return 2 * t / (D - t) * f_cb * (2 / sqrt(3))


@formula("p_Rd", "Design resistance", F101)
def design_resistance(p: q.Pressure, gamma_m: q.Number, gamma_SC: q.Number) -> q.Pressure:
    return p / (gamma_m * gamma_SC)


@formula("p_mpt", "Mill test pressure, with no credit for end load", F101)
def mill_pressure(t: q.Size, D: q.Size, R_e: q.Stress, R_m: q.Stress) -> q.Pressure:
    return 2 * t / (D - t) * minimum(0.96 * R_e, 0.84 * R_m)


@formula("p_all,t", "Overpressure that the system test proves", F101)
def proved_by_test(p_lt: q.Pressure, alpha_spt: q.Number, p_e: q.Pressure) -> q.Pressure:
    return p_lt / alpha_spt - p_e


@formula("p_all,m", "Overpressure that the mill test proves", F101)
def proved_by_mill(p_mpt: q.Pressure, alpha_U: q.Number, alpha_mpt: q.Number) -> q.Pressure:
    return p_mpt * alpha_U / alpha_mpt


@formula(
    "t_1,req", "Minimum wall thickness for pressure containment", derived("the burst criterion, solved for the wall")
)
def wall_for_burst(gamma_m: q.Number, gamma_SC: q.Number, dp: q.Pressure, D: q.Size, f_cb: q.Stress) -> q.Size:
    return gamma_m * gamma_SC * dp * D / (4 * f_cb / sqrt(3) + gamma_m * gamma_SC * dp)


@formula("p_t,req", "Minimum test pressure", derived("the test margin, solved for the test pressure"))
def least_test_pressure(p_t: q.Pressure, alpha_spt: q.Number, p_li: q.Pressure, p_lt: q.Pressure) -> q.Pressure:
    return p_t + alpha_spt * p_li - p_lt
