"""From the forces in a pipe beam to the stresses in its wall, and what a bend does to both."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum, power, sqrt
from pipebasis.physics.publications import ASME_B31_1
from pipebasis.physics.sources import MELINDA, PSI

MODEL = derived("finite-element model")
_BEAM = derived("beam theory")
_BEND = owned_by(ASME_B31_1, "Appendix D", PSI)


@formula("ε_0", "Strain of the pipe if it were free", _BEAM)
def free_strain(N_p: q.Force, N_T: q.Force, EA: q.Force) -> q.Number:
    return (N_p + N_T) / EA


@formula("GJ", "Torsional stiffness", _BEAM)
def torsional_stiffness(EI: q.Stiffness, nu: q.Number) -> q.Stiffness:
    return EI / (1 + nu)


@formula("h_b", "Flexibility characteristic of the bend", _BEND)
def bend_characteristic(t: q.Size, R: q.Size, r: q.Size) -> q.Number:
    return t * R / r**2


@formula("r_m", "Mean radius of the wall", derived("geometry"))
def mean_radius(D: q.Size, t: q.Size) -> q.Size:
    return (D - t) / 2


@formula("c_p", "Stiffening of the bend by pressure", _BEND)
def pressure_stiffening(p: q.Pressure, E: q.Stress, r: q.Size, t: q.Size, R: q.Size) -> q.Number:
    return 1 + 6 * (p / E) * power(r / t, 7 / 3) * power(R / r, 1 / 3)


@formula("k_b", "Flexibility factor of the bend", _BEND)
def bend_flexibility(h: q.Number, stiffening: q.Number) -> q.Number:
    return maximum(1.65 / (h * stiffening), 1)


@formula("i_i", "Stress intensification factor of the bend, in plane", _BEND)
def in_plane_intensification(h: q.Number) -> q.Number:
    return maximum(0.9 / power(h, 2 / 3), 1)


@formula(
    "i_o",
    "Stress intensification factor of the bend, out of plane",
    owned_by(
        None,
        "stress intensification of a bend",
        MELINDA.at("Appendix VI"),
        erratum="Melinda prints only a value, which the formula gives.",
    ),
)
def out_of_plane_intensification(h: q.Number) -> q.Number:
    return maximum(0.75 / power(h, 2 / 3), 1)


@formula("M", "Bending moment, intensified", _BEAM)
def intensified_moment(i_i: q.Number, M_i: q.Moment, i_o: q.Number, M_o: q.Moment) -> q.Moment:
    return sqrt((i_i * M_i) ** 2 + (i_o * M_o) ** 2)


@formula("σ_a", "Axial stress in the wall", _BEAM)
def axial_stress(N: q.Force, p: q.Pressure, bore: q.SectionArea, A: q.SectionArea) -> q.Stress:
    return (N + p * bore) / A


@formula("σ_b", "Bending stress", _BEAM)
def bending_stress(M: q.Moment, D: q.Size, I: q.Inertia) -> q.Stress:
    return M * D / (2 * I)


@formula("τ", "Shear stress from torsion", _BEAM)
def torsional_stress(T: q.Moment, D: q.Size, I: q.Inertia) -> q.Stress:
    return T * D / (4 * I)


@formula("σ_eq", "Equivalent stress on the worse side of the pipe", derived("von Mises"))
def equivalent_stress(axial: q.Stress, hoop: q.Stress, bending: q.Stress, shear: q.Stress) -> q.Stress:
    return sqrt((abs(axial - 0.5 * hoop) + bending) ** 2 + 0.75 * hoop**2 + 3 * shear**2)


@formula("σ", "Longitudinal stress at a point of the wall", _BEAM)
def fibre_stress(N: q.Force, A: q.SectionArea, M: q.Moment, D: q.Size, I: q.Inertia) -> q.Stress:
    return N / A + M * D / (2 * I)
