"""The span as a beam: its effective length, frequency, sag, moment and stress."""

from dataclasses import dataclass, replace

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import log10, maximum, minimum, number_in, pi, power, sqrt, unit
from pipebasis.codes.dnv_f105 import F105
from pipebasis.physics.publications import DNV_F105
from pipebasis.physics.sources import HANIFA

LONGEST, DEEPEST_SAG, GREATEST_COMPRESSION = 140, 2.5, -0.5  # L/D, δ/D and S_eff/P_cr

FREQUENCY = owned_by(
    DNV_F105,
    "natural frequency",
    HANIFA,
    erratum="Hanifa's sheets let compression stiffen the span; her text has it right.",
)
_SHORT = replace(
    F105,
    remark="The fit of effective length in DNV-RP-F105 turns upward again for very short spans. "
    "Below β = 0 the effective length is held at its value there.",
)
_SAG = replace(
    F105, remark="Sag stiffens the span only while its static compression is within the range of DNV-RP-F105."
)


@dataclass(frozen=True)
class Ends:
    frequency: float
    buckling: float
    sag: float
    stress: float | None  # None where it depends on the effective length
    moment_divisor: float | None
    deflection: float  # in 384ths


ENDS = {
    "seabed": Ends(3.56, 4.0, 0.4, None, None, 1),
    "pinned": Ends(1.57, 1.0, 0.8, 4.93, 8, 5),
    "fixed": Ends(3.56, 4.0, 0.2, 14.1, 12, 1),
}


@formula("C_a", "Added mass coefficient", F105)
def added_mass(e: q.Length, D: q.Size) -> q.Number:
    return maximum(0.68 + 1.6 / (1 + 5 * (e / D)), 1)


@formula("m_e", "Effective mass", F105)
def effective_mass(m: q.LineMass, C_a: q.Number, rho: q.Density, D: q.Size) -> q.LineMass:
    return m + C_a * rho * (pi / 4) * D**2


@formula("E_c", "Young's modulus of the concrete", owned_by(DNV_F105, "", HANIFA))
def concrete_modulus(f_cn: q.Stress) -> q.Stress:
    return unit(10000, "MPa") * power(number_in(f_cn, "MPa"), 0.3)


@formula("CSF", "Concrete stiffening factor", F105)
def concrete_stiffening(k_c: q.Number, E_c: q.Stress, I_c: q.Inertia, EI: q.Stiffness) -> q.Number:
    return k_c * power(E_c * I_c / EI, 0.75)


@formula("EI_c", "Bending stiffness, with the concrete", F105)
def stiffened(CSF: q.Number, EI: q.Stiffness) -> q.Stiffness:
    return (1 + CSF) * EI


@formula("β", "Relative soil stiffness", F105)
def relative_stiffness(K: q.FoundationModulus, L: q.Length, EI: q.Stiffness) -> q.Number:
    return log10(K * L**4 / EI)


@formula("L_eff", "Effective length", _SHORT)
def effective_length(L: q.Length, beta: q.Number) -> q.Length:
    return (
        4.73 * L / (-0.066 * beta**2 + 1.02 * beta + 0.63)
        if beta >= 2.7
        else 4.73 * L / (0.036 * beta**2 + 0.61 * beta + 1)
        if beta >= 0
        else 4.73 * L * power(10, -beta / 4)
    )


@formula("f", "Natural frequency", FREQUENCY)
def frequency(C: q.Number, EI: q.Stiffness, m_e: q.LineMass, L: q.Length, r: q.Number) -> q.Frequency:
    return C * sqrt(EI / (m_e * L**4) * (1 + r))


@formula("f", "Natural frequency", FREQUENCY)
def frequency_with_sag(
    C: q.Number, EI: q.Stiffness, m_e: q.LineMass, L: q.Length, r: q.Number, C_3: q.Number, sag: q.Number
) -> q.Frequency:
    return C * sqrt(EI / (m_e * L**4) * (1 + r + C_3 * sag**2))


@formula("δ_sag", "Static sag, within its formula's range", _SAG)
def sag(C: q.Number, load: q.LineLoad, L: q.Length, EI: q.Stiffness, r: q.Number) -> q.Size:
    return C * abs(load) * L**4 / (384 * EI * (1 + r)) if r >= -0.5 else unit(0, "mm")


@formula("C_4", "Stress coefficient, the worse of shoulder and mid-span", F105)
def stress_coefficient(L: q.Length, L_eff: q.Length) -> q.Number:
    return maximum(14.1 * (L / L_eff) ** 2, 8.6)


@formula("A", "Unit stress amplitude, at a deflection of one diameter", F105)
def unit_stress(C: q.Number, CSF: q.Number, D: q.Size, D_s: q.Size, t: q.Size, E: q.Stress, L: q.Length) -> q.Stress:
    return C * (1 + CSF) * D * (D_s - t) * E / L**2


@formula("c", "Moment divisor, the worse of shoulder and mid-span", F105)
def moment_divisor(L_eff: q.Length, L: q.Length) -> q.Number:
    return minimum(18 * (L_eff / L) ** 2 - 6, 24)


@formula("M", "Static moment", F105)
def static_moment(load: q.LineLoad, L: q.Length, c: q.Number, r: q.Number) -> q.Moment:
    return abs(load) * L**2 / (c * (1 + r))


@formula("M_E", "Moment from a dynamic stress", derived("beam theory"))
def dynamic_moment(stress: q.Stress, I: q.Inertia, D_s: q.Size, t: q.Size) -> q.Moment:
    return stress * 2 * I / (D_s - t)


@formula("M_Sd", "Design moment, both planes together", derived("vector sum"))
def resultant_moment(M_V: q.Moment, M_H: q.Moment) -> q.Moment:
    return sqrt(M_V**2 + M_H**2)
