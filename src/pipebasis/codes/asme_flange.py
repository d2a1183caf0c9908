"""Bolted flanges with ring-type gaskets, by Appendix 2 of ASME VIII Division 1."""

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import Citation, derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import ln, log10, maximum, minimum, pi, sqrt, unit
from pipebasis.calc.terms import constant
from pipebasis.physics.publications import ASME_VIII_1, ASME_VIII_2, KELLOGG
from pipebasis.physics.sources import KELLOGG_NOTE, PRJFLANGE, QNTY, START_PROF, VINAYKA


def clause(number: str = "Appendix 2") -> Citation:
    return owned_by(ASME_VIII_1, number, VINAYKA)


TRANSCRIBED = owned_by(ASME_VIII_1, "Appendix 2", PRJFLANGE)
_GEOMETRY = derived("geometry")
_RING_RIGIDITY = owned_by(ASME_VIII_2, "Table 4.16.10", QNTY)

HUB_RIGIDITY = constant(
    "K_I",
    "Rigidity factor of an integral flange",
    0.3,
    k.NUMBER,
    clause("Table 2-14").named("asme_flange.integral_rigidity_factor"),
)
RING_RIGIDITY = constant(
    "K_L", "Rigidity factor of a loose flange", 0.2, k.NUMBER, _RING_RIGIDITY.named("asme_flange.loose_rigidity_factor")
)
MOST_RIGIDITY_INDEX = constant(
    "J_all", "Maximum rigidity index", 1.0, k.NUMBER, clause("Table 2-14").named("asme_flange.maximum_rigidity_index")
)


@formula("B", "Corroded bore of the flange", _GEOMETRY)
def corroded_bore(B: q.Size, loss: q.Size) -> q.Size:
    return B + 2 * loss


@formula("b_0", "Basic seating width of a flat gasket", TRANSCRIBED)
def flat_width(N: q.Size) -> q.Size:
    return N / 2


@formula("b_0", "Basic seating width of a ring joint", TRANSCRIBED)
def ring_joint_width(N: q.Size) -> q.Size:
    return N / 8


@formula("b_e", "Effective seating width", clause())
def effective_width(b_0: q.Size) -> q.Size:
    return b_0 if b_0 <= unit(0.25, "in") else 0.5 * sqrt(b_0 * unit(1, "in"))


@formula("G", "Diameter of the gasket's reaction", clause())
def reaction_diameter(G_o: q.Size, N: q.Size, b_0: q.Size, b: q.Size) -> q.Size:
    return G_o - N if b_0 <= unit(0.25, "in") else G_o - 2 * b


@formula(
    "P",
    "Pressure, with the equivalent of the external loads",
    owned_by(KELLOGG, "equivalent pressure", KELLOGG_NOTE, START_PROF),
)
def equivalent_pressure(p: q.Pressure, F: q.Force, M: q.Moment, G: q.Size) -> q.Pressure:
    return p + 4 * maximum(F, 0) / (pi * G**2) + 16 * abs(M) / (pi * G**3)


@formula("H_end", "Hydrostatic end force", clause())
def end_force(d: q.Size, P: q.Pressure) -> q.Force:
    return pi / 4 * d**2 * P


@formula("H_G", "Gasket load that keeps the joint tight", clause())
def gasket_load(b: q.Size, G: q.Size, m: q.Number, P: q.Pressure) -> q.Force:
    return 2 * pi * b * G * m * P


@formula("W_m2", "Bolt load that seats the gasket", clause())
def seating_load(b: q.Size, G: q.Size, y: q.Stress) -> q.Force:
    return pi * b * G * y


@formula("A_m", "Required bolt area", clause())
def required_area(W_m1: q.Force, S_b: q.Stress, W_m2: q.Force, S_a: q.Stress) -> q.SectionArea:
    return maximum(W_m1 / S_b, W_m2 / S_a)


@formula("W", "Design bolt load at seating", clause())
def design_bolt_load(A_m: q.SectionArea, A_b: q.SectionArea, S_a: q.Stress) -> q.Force:
    return (A_m + A_b) / 2 * S_a


@formula("h", "Lever arm", clause("Table 2-6"))
def arm(C: q.Size, d: q.Size) -> q.Size:
    return (C - d) / 2


@formula("h_D", "Arm of the end force in the bore", clause("Table 2-6"))
def hub_arm(C: q.Size, B: q.Size, g_1: q.Size) -> q.Size:
    return (C - B - g_1) / 2


@formula("h_T", "Arm of the end force on the face", clause("Table 2-6"))
def face_arm(C: q.Size, B: q.Size, G: q.Size) -> q.Size:
    return (2 * C - B - G) / 4


@formula("B_s", "Bolt spacing", _GEOMETRY)
def bolt_spacing(C: q.Size, n: q.Count) -> q.Size:
    return pi * C / n


@formula("B_s,max", "Maximum bolt spacing", TRANSCRIBED)
def widest_spacing(a: q.Size, t: q.Size, m: q.Number) -> q.Size:
    return 2 * a + 6 * t / (m + 0.5)


@formula("B_sc", "Factor for widely spaced bolts", TRANSCRIBED)
def spacing_factor(B_s: q.Size, a: q.Size, t: q.Size) -> q.Number:
    return maximum(1, sqrt(B_s / (2 * a + t)))


@formula("M_o", "Flange moment, operating", clause())
def operating_moment(
    B_sc: q.Number, H_D: q.Force, h_D: q.Size, H_T: q.Force, h_T: q.Size, H_G: q.Force, h_G: q.Size
) -> q.Moment:
    return B_sc * (H_D * h_D + H_T * h_T + H_G * h_G)


@formula("M_g", "Flange moment at seating", clause())
def seating_moment(B_sc: q.Number, W: q.Force, h_G: q.Size) -> q.Moment:
    return B_sc * W * h_G


@formula("T", "Shape factor T", TRANSCRIBED)
def factor_t(K: q.Number) -> q.Number:
    return (K**2 * (1 + 8.55246 * log10(K)) - 1) / ((1.0472 + 1.9448 * K**2) * (K - 1))


@formula("U", "Shape factor U", TRANSCRIBED)
def factor_u(K: q.Number) -> q.Number:
    return (K**2 * (1 + 8.55246 * log10(K)) - 1) / (1.36136 * (K**2 - 1) * (K - 1))


@formula("Y", "Shape factor Y", TRANSCRIBED)
def factor_y(K: q.Number) -> q.Number:
    return 1 / (K - 1) * (0.66845 + 5.7169 * K**2 * log10(K) / (K**2 - 1))


@formula("Z", "Shape factor Z", TRANSCRIBED)
def factor_z(K: q.Number) -> q.Number:
    return (K**2 + 1) / (K**2 - 1)


@formula("h_0", "Characteristic length of the hub", clause())
def hub_scale(B: q.Size, g_0: q.Size) -> q.Size:
    return sqrt(B * g_0)


@formula("L", "Stress factor of ring and hub", clause())
def stress_factor(t: q.Size, F: q.Number, h_0: q.Size, T: q.Number, V: q.Number, U: q.Number, g_0: q.Size) -> q.Number:
    return (t * F / h_0 + 1) / T + V * t**3 / (U * h_0 * g_0**2)


@formula("S_H", "Longitudinal stress in the hub", clause("2-7"))
def hub_stress(f: q.Number, M: q.Moment, L: q.Number, g_1: q.Size, B: q.Size) -> q.Stress:
    return f * M / (L * g_1**2 * B)


@formula("S_R", "Radial stress in the ring", clause("2-7"))
def radial_stress(t: q.Size, F: q.Number, h_0: q.Size, M: q.Moment, L: q.Number, B: q.Size) -> q.Stress:
    return (1.33 * t * F / h_0 + 1) * M / (L * t**2 * B)


@formula("S_T", "Tangential stress in the ring", clause("2-7"))
def tangential_stress(Y: q.Number, M: q.Moment, t: q.Size, B: q.Size, Z: q.Number, S_R: q.Stress) -> q.Stress:
    return abs(Y * M / (t**2 * B) - Z * S_R)


@formula("S_T", "Tangential stress in the ring", TRANSCRIBED)
def loose_stress(Y: q.Number, M: q.Moment, t: q.Size, B: q.Size) -> q.Stress:
    return Y * M / (t**2 * B)


@formula("S_C", "Mean of hub and ring stresses", clause("2-8"))
def combined_stress(S_H: q.Stress, S_R: q.Stress, S_T: q.Stress) -> q.Stress:
    return (S_H + maximum(S_R, S_T)) / 2


@formula("S_H,all", "Allowable stress in the hub", clause("2-8"))
def hub_allowable(S_f: q.Stress, S_n: q.Stress) -> q.Stress:
    return minimum(1.5 * S_f, 2.5 * S_n)


@formula("J", "Rigidity index", clause("Table 2-14"))
def hub_rigidity(
    V: q.Number, M: q.Moment, L: q.Number, E: q.Stress, g_0: q.Size, K_I: q.Number, h_0: q.Size
) -> q.Number:
    return 52.14 * V * M / (L * E * g_0**2 * K_I * h_0)


@formula("J", "Rigidity index", _RING_RIGIDITY)
def loose_rigidity(M: q.Moment, E: q.Stress, t: q.Size, K_L: q.Number, K: q.Number) -> q.Number:
    return 109.4 * M / (E * t**3 * K_L * ln(K))
