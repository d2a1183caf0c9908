"""The steel cross-section."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import pi
from pipebasis.physics.sources import ENERSEA

GEOMETRY = derived("geometry")
CLADDING = project_choice(
    "A cladding or liner moves with the steel. It adds weight, stiffness and thermal force, and no strength."
)


@formula("D", "Outer diameter of the bare pipe", GEOMETRY)
def diameter_over_bore(bore: q.Size, t: q.Size) -> q.Size:
    return bore + 2 * t


@formula("D", "Outer diameter of the bare pipe", GEOMETRY)
def diameter_over_cladding(bore: q.Size, t_cl: q.Size, t: q.Size) -> q.Size:
    return bore + 2 * (t_cl + t)


@formula("D_cl", "Outer diameter of the cladding", GEOMETRY)
def diameter_within(D: q.Size, t: q.Size) -> q.Size:
    return D - 2 * t


@formula("R", "Minimum bend radius, from the outer diameter", GEOMETRY)
def bend_radius(n: q.Number, D: q.Size) -> q.Size:
    return n * D


@formula("t_req", "Nominal wall thickness required for pressure", derived("the minimum wall, solved for the nominal"))
def nominal_wall(t: q.Size, allowance: q.Size, tolerance: q.Percent) -> q.Size:
    return (t + allowance) / (1 - tolerance)


@formula("t_tol", "Wall thickness less its tolerance", derived("geometry", ENERSEA.at("§6.1.1")))
def wall_less_tolerance(t: q.Size, tolerance: q.Percent) -> q.Size:
    return t * (1 - tolerance)


@formula("t", "Wall thickness less the corrosion of this case", GEOMETRY)
def corroded_wall(t: q.Size, share: q.Percent, allowance: q.Size) -> q.Size:
    return t - share * allowance


@formula("A_s", "Area of steel", GEOMETRY)
def steel_area(D: q.Size, t: q.Size) -> q.SectionArea:
    return pi * (D - t) * t


@formula("A_i", "Area of the bore", GEOMETRY)
def bore_area(D: q.Size, t: q.Size) -> q.SectionArea:
    return pi / 4 * (D - 2 * t) ** 2


@formula("I", "Second moment of area of the steel", GEOMETRY)
def second_moment(D: q.Size, t: q.Size) -> q.Inertia:
    return pi / 64 * (D**4 - (D - 2 * t) ** 4)


@formula("EI", "Bending stiffness, steel only", GEOMETRY)
def bending_stiffness(E: q.Stress, I: q.Inertia) -> q.Stiffness:
    return E * I


@formula("EI", "Bending stiffness, with the cladding", CLADDING)
def clad_bending_stiffness(E: q.Stress, I: q.Inertia, E_cl: q.Stress, I_cl: q.Inertia) -> q.Stiffness:
    return E * I + E_cl * I_cl


@formula("EA", "Axial stiffness, with the cladding", CLADDING)
def clad_axial_stiffness(E: q.Stress, A: q.SectionArea, E_cl: q.Stress, A_cl: q.SectionArea) -> q.Force:
    return E * A + E_cl * A_cl


@formula("α_m", "Thermal expansion of the steel and the cladding together", CLADDING)
def clad_expansion(
    E: q.Stress, A: q.SectionArea, alpha: q.Expansion, E_cl: q.Stress, A_cl: q.SectionArea, alpha_cl: q.Expansion
) -> q.Expansion:
    return (E * A * alpha + E_cl * A_cl * alpha_cl) / (E * A + E_cl * A_cl)


@formula("N_T", "Compression from temperature, with the cladding", CLADDING)
def clad_thermal_compression(
    E: q.Stress,
    A: q.SectionArea,
    alpha: q.Expansion,
    E_cl: q.Stress,
    A_cl: q.SectionArea,
    alpha_cl: q.Expansion,
    dT: q.TemperatureRange,
) -> q.Force:
    return (E * A * alpha + E_cl * A_cl * alpha_cl) * dT
