"""Collapse under external pressure, under bending, and under both."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum, power
from pipebasis.codes.nen3656 import as_applied
from pipebasis.physics.publications import NEN_3656
from pipebasis.physics.sources import ENERSEA

PRESSURE = as_applied("the formulas and factors for collapse under external pressure", "§6.3.1")
BENDING = as_applied("the formulas and factors for the moment capacity", "§6.3.2")
COMBINED = as_applied("the formulas and factors for external pressure with bending", "§6.3.3")


@formula(
    "D_g",
    "Mean diameter",
    project_choice(
        "The mean diameter for collapse is the outer diameter less one wall thickness.",
        NEN_3656,
        ENERSEA.at("§6.3.1"),
        erratum="Enersea prints an expression for the mean diameter that reduces to the wall; a sign is corrected.",
    ),
)
def mean_diameter(D: q.Size, t: q.Size) -> q.Size:
    return D - t


@formula("δ_0", "Initial deformation", PRESSURE)
def initial_deformation(ovality: q.Percent) -> q.Number:
    return ovality / 2


@formula("p_el", "Elastic collapse pressure", PRESSURE)
def elastic_pressure(E: q.Stress, nu: q.Number, t: q.Size, D: q.Size) -> q.Pressure:
    return 2 * E / (1 - nu**2) * (t / D) ** 3


@formula("p_p", "Plastic collapse pressure", PRESSURE)
def plastic_pressure(R_e: q.Stress, t: q.Size, D: q.Size) -> q.Pressure:
    return 2 * R_e * t / D


@formula("p_c", "Collapse pressure", PRESSURE)
def collapse(p_c: q.Pressure, p_el: q.Pressure, p_p: q.Pressure, delta: q.Number, D: q.Size, t: q.Size) -> q.Number:
    """The source's cubic, divided by p_el p_p² so that each side is a pure number."""
    return (1 - p_c / p_el) * (1 - (p_c / p_p) ** 2) - 2 * delta * (D / t) * (p_c / p_p)


@formula("p_all", "Allowable external pressure", PRESSURE)
def allowable_pressure(model: q.Number, p_c: q.Pressure, load: q.Number, material: q.Number) -> q.Pressure:
    return model * p_c / (load * material)


@formula("M_c", "Plastic moment", BENDING)
def plastic_moment(D: q.Size, t: q.Size, R_e: q.Stress) -> q.Moment:
    return D**2 * t * R_e


@formula("M_all", "Allowable moment, bending alone", BENDING)
def allowable_moment(M_c: q.Moment, load: q.Number, material: q.Number) -> q.Moment:
    return M_c / (load * material)


@formula("n", "Interaction exponent", COMBINED)
def interaction_exponent(t: q.Size, D: q.Size) -> q.Number:
    return 1 + 300 * (t / D)


@formula("r_p", "Pressure term of the interaction", COMBINED)
def pressure_term(load: q.Number, material: q.Number, p: q.Pressure, p_c: q.Pressure) -> q.Number:
    return load * material * p / p_c


@formula("r", "Interaction of pressure and bending", COMBINED)
def interaction(r_p: q.Number, load: q.Number, material: q.Number, M: q.Moment, M_c: q.Moment, n: q.Number) -> q.Number:
    return r_p + power(load * material * M / M_c, n)


@formula("M_all,c", "Allowable moment under the external pressure", derived("the interaction, solved for the moment"))
def combined_moment(
    M_c: q.Moment, load: q.Number, material: q.Number, model: q.Number, r_p: q.Number, n: q.Number
) -> q.Moment:
    return M_c / (load * material) * power(maximum(model - r_p, 0), 1 / n)
