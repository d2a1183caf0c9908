"""Vortex-induced vibration: onset, screening and the two response models."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum, minimum, pi, power, sqrt, unit
from pipebasis.codes.dnv_f105 import F105, F105_WAVES
from pipebasis.physics.publications import DNV_F105
from pipebasis.physics.sources import DIGITALMODEL, HANIFA, OFFSHOREANALYSES

SCREENING = owned_by(DNV_F105, "screening", HANIFA)
FREQUENCY_FACTOR = unconfirmed(
    "Not checked against the text of DNV-RP-F105: the safety factors on frequency.",
    DNV_F105,
    erratum="Seen in no opened source.",
)
TURBULENCE = unconfirmed(
    "Not checked against the text of DNV-RP-F105: the turbulence intensity of 5 %, and its effect on the "
    "in-line VIV amplitude.",
    DNV_F105,
    OFFSHOREANALYSES,
    DIGITALMODEL,
    erratum="The 5 % was seen in no opened source. The sources that give its effect had not checked that against "
    "the standard.",
)
SECOND_MODE = unconfirmed(
    "Not checked against the text of DNV-RP-F105: that the second mode lies near 2.7 times the frequency of the first.",
    DNV_F105,
    erratum="Seen in no opened source.",
)
_ENVELOPE = project_choice(
    "For strength, the response is the maximum at any flow up to the extreme. Calmer seas raise the share of "
    "current, so its reduction of the in-line response is not credited.",
    DNV_F105,
)

STABILITY_FACTORS = {"low": 1.0, "medium": 1.15, "high": 1.30}
ALLOWABLE_DAMAGE = {"low": 1.0, "medium": 0.5, "high": 0.25}
FREQUENCY_FACTORS = {
    "not well defined": {"low": 1.1, "medium": 1.2, "high": 1.3},
    "well defined": {"low": 1.05, "medium": 1.1, "high": 1.15},
    "very well defined": {"low": 1.0, "medium": 1.0, "high": 1.0},
}
STRUCTURAL_DAMPING = {"bare": 0.005, "concrete": 0.01}
CURRENT_DOMINATES = 2 / 3


@formula("z", "Height of the span's centre", derived("geometry"))
def centre_height(e: q.Length, D: q.Size) -> q.Length:
    return e + D / 2


@formula("z_w", "Height of the span's top", derived("geometry"))
def top_height(e: q.Length, D: q.Size) -> q.Length:
    return e + D


@formula("U_w", "Significant wave velocity, normal to the pipe", F105_WAVES)
def wave_velocity(R_D: q.Number, U_s: q.Speed) -> q.Speed:
    """The floor spares still water a case of its own in all that follows."""
    return maximum(R_D * U_s, unit(0.000001, "m/s"))


@formula("α", "Current flow velocity ratio", F105)
def flow_ratio(U_c: q.Speed, U_w: q.Speed) -> q.Number:
    return U_c / (U_c + U_w)


@formula("KC", "Keulegan–Carpenter number", F105)
def keulegan_carpenter(U_w: q.Speed, T_u: q.Period, D: q.Size) -> q.Number:
    return U_w * T_u / D


@formula("K_sd", "Design stability parameter", F105)
def stability_parameter(m_e: q.LineMass, zeta: q.Number, rho: q.Density, D: q.Size, gamma_k: q.Number) -> q.Number:
    return 4 * pi * m_e * zeta / (rho * D**2 * gamma_k)


@formula("V_on,IL", "Reduced velocity at the onset of in-line VIV", F105)
def inline_onset(K_sd: q.Number, gamma: q.Number) -> q.Number:
    return minimum(maximum(0.6 + K_sd, 1), 2.2) / gamma


@formula("ψ_p", "Seabed proximity factor on cross-flow onset", F105)
def proximity(e: q.Length, D: q.Size) -> q.Number:
    return minimum((4 + 1.25 * (e / D)) / 5, 1)


@formula("Δ_t", "Relative depth of the trench", F105_WAVES)
def trench_ratio(d: q.Length, e: q.Length, D: q.Size) -> q.Number:
    return minimum(maximum((1.25 * d - e) / D, 0), 1)


@formula("ψ_p,t", "Seabed proximity and trench factor on cross-flow onset", F105)
def with_trench(psi: q.Number, trench: q.Number) -> q.Number:
    return psi * (1 + 0.5 * trench)


@formula("V_on,CF", "Reduced velocity at the onset of cross-flow VIV", F105)
def crossflow_onset(psi: q.Number, gamma: q.Number) -> q.Number:
    return 3 * psi / gamma


@formula("f_req,IL", "Natural frequency required against in-line VIV", SCREENING)
def required_inline(
    gamma: q.Number, U_c: q.Speed, V_on: q.Number, D: q.Size, L: q.Length, alpha: q.Number
) -> q.Frequency:
    return gamma * U_c / (V_on * D) * ((1 - L / (250 * D)) / maximum(alpha, 0.6))


@formula("f_req,CF", "Natural frequency required against cross-flow VIV", SCREENING)
def required_crossflow(gamma: q.Number, U_c: q.Speed, U_w: q.Speed, V_on: q.Number, D: q.Size) -> q.Frequency:
    return gamma * (U_c + U_w) / (V_on * D)


@formula("V_Rd", "Design reduced velocity", F105)
def reduced_velocity(gamma_f: q.Number, U_c: q.Speed, U_w: q.Speed, f: q.Frequency, D: q.Size) -> q.Number:
    return gamma_f * (U_c + U_w) / (f * D)


@formula("a_2", "In-line VIV amplitude at the end of the plateau", TURBULENCE)
def second_amplitude(K_sd: q.Number, I_c: q.Percent) -> q.Number:
    return 0.13 * maximum(1 - K_sd / 1.8, 0) * minimum(maximum(1 - (I_c - 0.03) / 0.17, 0), 1)


@formula("a_1", "Maximum in-line VIV amplitude", F105)
def first_amplitude(K_sd: q.Number, a_2: q.Number) -> q.Number:
    return maximum(0.18 * (1 - K_sd / 1.2), a_2)


@formula("V_1,IL", "Reduced velocity at the in-line peak", F105)
def inline_peak(V_on: q.Number, a_1: q.Number) -> q.Number:
    return V_on + 10 * a_1


@formula("V_end", "Reduced velocity at which in-line VIV ends", F105)
def inline_end(K_sd: q.Number) -> q.Number:
    return maximum(4.5 - 0.8 * K_sd, 3.7)


@formula("V_2,IL", "Reduced velocity at the end of the in-line plateau", F105)
def inline_fall(V_end: q.Number, a_2: q.Number) -> q.Number:
    return V_end - 2 * a_2


@formula("a_Y", "In-line VIV amplitude over diameter", F105)
def inline_amplitude(
    V: q.Number, V_on: q.Number, V_1: q.Number, V_2: q.Number, V_end: q.Number, a_1: q.Number, a_2: q.Number
) -> q.Number:
    return (
        maximum(V - V_on, 0) / 10
        if V < V_1
        else a_1 + (a_2 - a_1) * ((V - V_1) / (V_2 - V_1))
        if V < V_2
        else maximum(V_end - V, 0) / 2
    )


@formula("ψ_α", "Reduction of in-line VIV by waves", F105)
def wave_reduction(alpha: q.Number) -> q.Number:
    return minimum(maximum((alpha - 0.5) / 0.3, 0), 1)


@formula("a_z,c", "Maximum cross-flow VIV amplitude, where current dominates", F105)
def steady_plateau(modes: q.Number) -> q.Number:
    return minimum(maximum(0.9 + 0.5 * (modes - 1.5), 0.9), 1.3)


@formula("a_z", "Maximum cross-flow VIV amplitude", F105)
def crossflow_plateau(alpha: q.Number, steady: q.Number, KC: q.Number) -> q.Number:
    return steady if alpha > 0.8 else minimum(maximum(0.7 + 0.01 * (KC - 10), 0.7), 0.9)


@formula("V_1,CF", "Reduced velocity at the start of the cross-flow plateau", F105)
def crossflow_peak(V_on: q.Number, a_z: q.Number) -> q.Number:
    return 7 - (7 - V_on) * ((1.3 - a_z) / 1.15)


@formula("V_2,CF", "Reduced velocity at the end of the cross-flow plateau", F105)
def crossflow_fall(a_z: q.Number) -> q.Number:
    return 16 - 7 * a_z / 1.3


@formula("a_Z", "Cross-flow VIV amplitude over diameter", F105)
def crossflow_amplitude(V: q.Number, V_on: q.Number, V_1: q.Number, V_2: q.Number, a_z: q.Number) -> q.Number:
    return (
        0
        if V <= minimum(V_on, 2)  # noqa: SIM300
        else 0.15 * ((V - 2) / (V_on - 2))
        if V < V_on  # noqa: SIM300
        else minimum(0.15 + (a_z - 0.15) * ((V - V_on) / (V_1 - V_on)), a_z)
        if V < V_2
        else a_z * (maximum(16 - V, 0) / (16 - V_2))
    )


@formula("R_k", "Reduction of cross-flow VIV by damping", F105)
def damping_reduction(K_sd: q.Number) -> q.Number:
    return 1 - 0.15 * K_sd if K_sd <= 4 else 3.2 * power(K_sd, -1.5)


@formula("S", "VIV stress range", F105)
def stress_range(A: q.Stress, a: q.Number, reduction: q.Number, gamma_s: q.Number) -> q.Stress:
    return 2 * A * a * reduction * gamma_s


@formula("S_IL,d", "In-line stress range, with that induced by cross-flow VIV", F105_WAVES)
def induced_range(S_IL: q.Stress, S_CF: q.Stress, A_IL: q.Stress, A_CF: q.Stress) -> q.Stress:
    return maximum(S_IL, 0.4 * S_CF * (A_IL / A_CF))


@formula("a_Y", "Maximum in-line VIV amplitude over diameter, up to this flow", _ENVELOPE)
def largest_inline(U_c: q.Speed, U_w: q.Speed, f: q.Frequency, D: q.Size, V_on: q.Number, a_1: q.Number) -> q.Number:
    """In-line motion needs half of the flow to be current."""
    return minimum(maximum(minimum(U_c + U_w, 2 * U_c) / (f * D) - V_on, 0) / 10, a_1)


@formula("f_2", "Frequency of the second mode", SECOND_MODE)
def second_frequency(modes: q.Number, f: q.Frequency, r: q.Number) -> q.Frequency:
    """Tension stiffens it less than the first, since its buckling load is up to four times as high."""
    return modes * f * sqrt((1 + maximum(r, 0) / 4) / (1 + maximum(r, 0)))


@formula("r_2,IL", "Flow over that which starts the second in-line mode", SECOND_MODE)
def second_inline(gamma_f: q.Number, U_c: q.Speed, U_w: q.Speed, f: q.Frequency, D: q.Size, V_on: q.Number) -> q.Number:
    """In-line motion needs half of the flow to be current."""
    return gamma_f * minimum(U_c + U_w, 2 * U_c) / (f * D * V_on)


@formula("r_2,CF", "Flow over that which starts the second cross-flow mode", SECOND_MODE)
def second_crossflow(
    gamma_f: q.Number, U_c: q.Speed, U_w: q.Speed, f: q.Frequency, D: q.Size, V_on: q.Number
) -> q.Number:
    return gamma_f * (U_c + U_w) / (f * D * V_on)
