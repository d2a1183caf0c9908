"""Direct wave loading in line with the flow, and fatigue damage."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import ln, log10, maximum, minimum, number_in, pi, power, sqrt
from pipebasis.codes.dnv_f105 import F105, F105_WAVES
from pipebasis.physics.publications import DNV_F105

_COEFFICIENTS = unconfirmed(
    "Not checked against the text of DNV-RP-F105: the effects of current, of a trench and of vibration on "
    "the force coefficients, and the limits on the Keulegan–Carpenter number.",
    DNV_F105,
    erratum="Seen in no opened source.",
)
ROUGHNESS = unconfirmed(
    "Not checked against the text of DNV-RP-F105: the surface roughness of coated steel and of marine growth.",
    DNV_F105,
    erratum="Seen in no opened source.",
)
SPECTRAL_DAMAGE = unconfirmed(
    "Not checked against the text of DNV-RP-F105: the two-slope spectral damage, which is taken as the "
    "Rayleigh integral with the factor of Wirsching and Light.",
    DNV_F105,
    erratum="Seen in no opened source.",
)
EXTREME = unconfirmed(
    "Not checked against the text of DNV-RP-F105: that the ultimate limit state takes a storm of three "
    "hours, and none of the safety factors of fatigue.",
    DNV_F105,
    erratum="Seen in no opened source.",
)
RESPONSE = project_choice("The response to waves takes no credit for hydrodynamic damping.", DNV_F105)

SURFACES = {"marine growth": 1 / 200, "concrete": 1 / 300, "coated steel": 1e-6}


@formula("C_D0", "Drag coefficient in a current", F105_WAVES)
def basic_drag(k: q.Size, D: q.Size, e: q.Length) -> q.Number:
    return minimum(maximum(0.65 * (29 + 4 * log10(k / D)) / 13, 0.65), 1.05) * maximum(0.9 + 0.5 / (1 + 5 * (e / D)), 1)


@formula("ψ_M", "Effect of roughness and the seabed on inertia", F105_WAVES)
def inertia_correction(k: q.Size, D: q.Size, e: q.Length) -> q.Number:
    return (0.75 - 0.115 * log10(k / D)) * maximum(0.84 + 0.8 / (1 + 5 * (e / D)), 1)


@formula("C", "Force coefficient, reduced by the trench", _COEFFICIENTS)
def sheltered(C: q.Number, thirds: q.Number, trench: q.Number) -> q.Number:
    return C * (1 - thirds / 3 * trench)


@formula("C_D,v", "Drag coefficient, amplified by cross-flow VIV", _COEFFICIENTS)
def vibrating_drag(C: q.Number, a_Z: q.Number) -> q.Number:
    return C * (1 + 1.043 * power(sqrt(2) * a_Z, 0.65))


@formula("C_D", "Drag coefficient in waves", _COEFFICIENTS)
def wave_drag(C: q.Number, KC: q.Number, alpha: q.Number) -> q.Number:
    return C * (0.85 + 6 / minimum(maximum(KC, 5), 40) - minimum(alpha, 0.5) / 2)


@formula("f_α", "Inertia coefficient in long waves", F105_WAVES)
def long_wave_inertia(alpha: q.Number) -> q.Number:
    return maximum(1.6 - 2 * alpha, 0.6)


@formula("C_M", "Inertia coefficient", F105_WAVES)
def inertia_coefficient(f: q.Number, KC: q.Number, psi: q.Number) -> q.Number:
    return (f + 5 * (2 - f) / (KC + 5)) * psi


@formula("x_c", "Current over the standard deviation of the wave velocity", F105_WAVES)
def current_ratio(U_c: q.Speed, U_w: q.Speed) -> q.Number:
    return 2 * U_c / U_w


@formula("ω_0", "Design angular frequency, in line", F105_WAVES)
def design_frequency(f: q.Frequency, gamma_f: q.Number) -> q.AngularFrequency:
    return 2 * pi * f / gamma_f


@formula("q_D", "Linearised drag, standard deviation", F105_WAVES)
def drag_load(g_c: q.Number, rho: q.Density, D: q.Size, C_D: q.Number, U_w: q.Speed) -> q.LineLoad:
    return 2.11 * g_c * (rho * D * C_D / 2) * (U_w / 2) ** 2


@formula("q_I", "Inertia load of that velocity at the span's frequency", F105_WAVES)
def inertia_load(rho: q.Density, D: q.Size, C_M: q.Number, omega: q.AngularFrequency, U_w: q.Speed) -> q.LineLoad:
    return rho * (pi / 4) * D**2 * C_M * omega * (U_w / 2)


@formula("s", "Modal stress", F105_WAVES)
def modal_stress(
    weighting: q.Number, A: q.Stress, load: q.LineLoad, D: q.Size, m_e: q.LineMass, omega: q.AngularFrequency
) -> q.Stress:
    return weighting * A * load / (D * m_e * omega**2)


@formula("σ", "Root of a moment of the stress spectrum", F105_WAVES)
def spectral_stress(s_D: q.Stress, J_D: q.Number, s_I: q.Stress, J_I: q.Number) -> q.Stress:
    return sqrt(s_D**2 * J_D + s_I**2 * J_I)


@formula("f_v", "Frequency of the stress cycles", derived("spectral moments"))
def cycle_frequency(omega: q.AngularFrequency, sigma_2: q.Stress, sigma: q.Stress) -> q.Frequency:
    return omega / (2 * pi) * (sigma_2 / sigma)


@formula("ε", "Bandwidth of the stress", derived("spectral moments"))
def bandwidth(sigma_2: q.Stress, sigma: q.Stress, sigma_4: q.Stress) -> q.Number:
    return sqrt(maximum(1 - (sigma_2**2 / (sigma * sigma_4)) ** 2, 0))


@formula("σ_FM", "Maximum stress from waves in the storm", EXTREME)
def largest_stress(f_v: q.Frequency, T: q.Period, sigma: q.Stress, s_I: q.Stress, J_2: q.Number) -> q.Stress:
    return sqrt(2 * ln(f_v * T)) * ((1 + sigma / (s_I * sqrt(J_2))) / 2) * sigma


@formula("a_κ", "Minimum rainflow factor", SPECTRAL_DAMAGE)
def rainflow_floor(m: q.Number) -> q.Number:
    return 0.926 - 0.033 * m


@formula("κ", "Rainflow factor", SPECTRAL_DAMAGE)
def rainflow_factor(a: q.Number, epsilon: q.Number, m: q.Number) -> q.Number:
    return a + (1 - a) * power(1 - epsilon, 1.587 * m - 2.323)


@formula("S_FM", "Scale of the stress ranges from waves, at the weld", SPECTRAL_DAMAGE)
def range_scale(sigma: q.Stress, gamma_s: q.Number, K: q.Number) -> q.Stress:
    return 2 * sqrt(2) * sigma * gamma_s * K


@formula("x_sw", "Knee of the S-N curve, on that scale", SPECTRAL_DAMAGE)
def knee_ratio(S_sw: q.Stress, S: q.Stress) -> q.Number:
    return (S_sw / S) ** 2


@formula("r", "Rate of damage on one slope", SPECTRAL_DAMAGE)
def slope_rate(f: q.Frequency, kappa: q.Number, S: q.Stress, m: q.Number, G: q.Number, log_a: q.Number) -> q.YearlyRate:
    return f * kappa * power(number_in(S, "MPa"), m) * G / power(10, log_a)


@formula("r", "Rate of fatigue damage", F105)
def damage_rate(
    f: q.Frequency, S: q.Stress, S_sw: q.Stress, log_a_1: q.Number, m_1: q.Number, log_a_2: q.Number, m_2: q.Number
) -> q.YearlyRate:
    """Frequency over endurance, written so that it is zero, not undefined, for a span at rest."""
    return (
        f * power(number_in(S, "MPa"), m_1) / power(10, log_a_1)
        if S >= S_sw  # noqa: SIM300
        else f * power(number_in(S, "MPa"), m_2) / power(10, log_a_2)
    )


@formula("T", "Fatigue life", F105)
def life(rate: q.YearlyRate) -> q.Life:
    return 1 / rate


@formula("t_eq", "Exposure, with the time that would do the damage of earlier phases", derived("Miner's sum"))
def equivalent_exposure(t: q.Life, earlier: q.Number, T: q.Life) -> q.Life:
    return t + earlier * T
