"""The strength of the soil springs round a pipe, per unit length."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import exp, maximum, minimum, number_in, pi, power, sqrt, tan
from pipebasis.physics.publications import ALA, DNV_F105_2017, DNV_F109, DNV_F110
from pipebasis.physics.sources import ENERSEA, UHB

EXPOSED_AXIAL = owned_by(None, "axial friction", ENERSEA.at("§5.3.1"))
EXPOSED_LATERAL = owned_by(None, "lateral friction", ENERSEA.at("§5.3.2"))
_ON_SAND = owned_by(DNV_F109, "soil resistance, sand", ENERSEA.at("§5.3.2"))
BEARING = owned_by(DNV_F105_2017, "vertical soil reaction", ENERSEA.at("§5.3.3"))
BURIED_AXIAL = owned_by(ALA, "axial soil springs", ENERSEA.at("§5.3.4"))
BURIED_LATERAL = owned_by(ALA, "lateral soil springs", ENERSEA.at("§5.3.5"))
UPLIFT = owned_by(DNV_F110, "uplift resistance", ENERSEA.at("§5.3.6"))
FITS = owned_by(ALA, "Appendix B", UHB)
UPLIFT_SHAPE = unconfirmed(
    "Not checked against the text of DNV-RP-F110: that at the knee of the uplift curve α is the share of "
    "the resistance, and β the share of the movement.",
    DNV_F110,
    ENERSEA.at("§5.3.6"),
    erratum="Enersea's Figure 5-3, which draws the curve, was not available.",
)

DEEPEST_FIT = 12.0  # diameters; beyond it the fits for 40° and 45° turn downward
# Coefficients of the fit for N_qh, by angle of friction in degrees.
SAND_FITS = {
    20: (2.399, 0.439, -0.030, 1.059e-3, -1.754e-5),
    25: (3.332, 0.839, -0.090, 5.606e-3, -1.319e-4),
    30: (4.565, 1.234, -0.089, 4.275e-3, -9.159e-5),
    35: (6.816, 2.019, -0.146, 7.651e-3, -1.683e-4),
    40: (10.959, 1.783, 0.045, -5.425e-3, -1.153e-4),
    45: (17.658, 3.309, 0.048, -6.443e-3, -1.299e-4),
}


@formula("κ_s", "Soil parameter for sand", _ON_SAND)
def sand_parameter(gamma: q.UnitWeight, D: q.Size, W_s: q.LineLoad) -> q.Number:
    return gamma * D**2 / W_s


@formula("z_p", "Penetration of the pipe", _ON_SAND)
def penetration(D: q.Size, kappa: q.Number, added: q.Size) -> q.Size:
    return 0.037 * D * power(kappa, -0.67) + added


@formula("μ_p", "Passive soil resistance coefficient", _ON_SAND)
def passive_friction(kappa: q.Number, z: q.Size, D: q.Size) -> q.Number:
    return (5 * kappa - 0.15 * kappa**2) * power(z / D, 1.25) if kappa <= 26.7 else kappa * power(z / D, 1.25)


@formula("N_q", "Bearing capacity factor for overburden", BEARING)
def overburden_factor(phi: q.Angle, K_p: q.Number) -> q.Number:
    return exp(pi * tan(phi)) * K_p


@formula("N_γ", "Bearing capacity factor for soil weight", BEARING)
def weight_factor(N_q: q.Number, phi: q.Angle) -> q.Number:
    return 1.5 * (N_q - 1) * tan(phi)


@formula("B_c", "Width of contact", BEARING)
def contact_width(D: q.Size, v: q.Size) -> q.Size:
    return 2 * sqrt((D - v) * v) if v <= D / 2 else D


@formula("R_V", "Bearing reaction", BEARING)
def bearing_reaction(
    gamma: q.UnitWeight, B: q.Size, N_q: q.Number, v: q.Size, D: q.Size, N_gamma: q.Number
) -> q.LineLoad:
    return gamma * B * (N_q * maximum(v - D / 4, 0) + 0.5 * N_gamma * B)


@formula("H_m", "Depth to the centre of the pipe", derived("geometry"))
def centre_depth(H: q.Length, D: q.Size) -> q.Length:
    return H + D / 2


@formula(
    "α_c",
    "Adhesion factor",
    unconfirmed(
        "Not checked against the text of the ALA guidelines: that the fit for adhesion takes the shear "
        "strength in units of 100 kPa.",
        ALA,
        UHB,
        erratum="The fit is from uhb. Its unit was seen nowhere.",
    ),
)
def adhesion(c: q.Number) -> q.Number:
    return 0.608 - 0.123 * c - 0.274 / (c**2 + 1) + 0.695 / (c**3 + 1)


@formula("c", "Strength of the clay, in units of 100 kPa", derived("definition"))
def scaled_strength(s_u: q.Stress) -> q.Number:
    return number_in(s_u, "kPa") / 100


@formula("x_H", "Depth over diameter, within the range of the fits", FITS)
def fitted_depth(H: q.Length, D: q.Size) -> q.Number:
    return minimum(H / D, 12)


@formula("N_qh", "Horizontal bearing factor for sand", FITS)
def sand_factor(a: q.Number, b: q.Number, c: q.Number, d: q.Number, e: q.Number, x: q.Number) -> q.Number:
    return a + b * x + c * x**2 + d * x**3 + e * x**4


@formula("N_ch", "Horizontal bearing factor for clay", FITS)
def clay_factor(x: q.Number) -> q.Number:
    return minimum(6.752 + 0.065 * x - 11.063 / (x + 1) ** 2 + 7.119 / (x + 1) ** 3, 9)


@formula("P_u", "Lateral resistance of sand or rock cover", BURIED_LATERAL)
def granular_lateral(N_qh: q.Number, gamma: q.UnitWeight, H: q.Length, D: q.Size) -> q.LineLoad:
    return N_qh * gamma * H * D


@formula("P_u", "Lateral resistance of clay cover", BURIED_LATERAL)
def clay_lateral(N_ch: q.Number, s_u: q.Stress, D: q.Size) -> q.LineLoad:
    return N_ch * s_u * D


@formula("Δ_p", "Lateral mobilisation displacement", BURIED_LATERAL)
def lateral_mobilisation(H: q.Length, D: q.Size, cap: q.Number) -> q.Size:
    return minimum(0.04 * (H + D / 2), cap * D)


@formula("δ_f", "Rise at which sand cover fails", UPLIFT)
def sand_uplift_mobilisation(H: q.Length) -> q.Size:
    return 0.0065 * H
