"""Mass by layer, buoyancy and submerged weight, all per unit length."""

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import pi
from pipebasis.calc.terms import constant
from pipebasis.physics.section import GEOMETRY
from pipebasis.physics.sources import KHOZA

GRAVITY = constant("g", "Standard gravity", 9.80665, k.ACCELERATION, derived("by definition"))
FRESH_WATER = constant(
    "ρ_f",
    "Density of fresh water",
    1000.0,
    k.DENSITY,
    owned_by(None, "fresh water", KHOZA.at("§4.1.3")).named("water.fresh_density"),
)
_STATICS = derived("statics")
_STACKED = project_choice(
    "The flow meets a piggyback bundle as one cylinder, of the height of both lines and their gap."
)


@formula("m_s", "Mass of steel", GEOMETRY)
def steel_mass(rho: q.Density, D: q.Size, t: q.Size) -> q.LineMass:
    return rho * pi * (D - t) * t


@formula("m", "Mass of a layer", GEOMETRY)
def layer_mass(rho: q.Density, inner: q.Size, t: q.Size) -> q.LineMass:
    return rho * pi * (inner + t) * t


@formula("f", "Share of the length that is cut back", GEOMETRY)
def cutback_share(cutback: q.Size, joint: q.Length) -> q.Percent:
    return 2 * cutback / joint


@formula("m", "Mass of a layer, less its cutbacks", GEOMETRY)
def cut_layer_mass(rho: q.Density, inner: q.Size, t: q.Size, f: q.Percent) -> q.LineMass:
    return rho * pi * (inner + t) * t * (1 - f)


@formula("m", "Mass of what fills the cutbacks", GEOMETRY)
def filling_mass(rho: q.Density, inner: q.Size, t: q.Size, f: q.Percent) -> q.LineMass:
    return rho * pi * (inner + t) * t * f


@formula("D_h", "Hydrodynamic diameter of the bundle", _STACKED)
def stacked_height(D: q.Size, gap: q.Size, D_pb: q.Size) -> q.Size:
    return D + gap + D_pb


@formula("m_b", "Mass of ballast", _STATICS)
def ballast_mass(M: q.Mass, spacing: q.Length) -> q.LineMass:
    return M / spacing


@formula("b_b", "Buoyancy of the ballast", _STATICS)
def ballast_buoyancy(rho: q.Density, g: q.Acceleration, m: q.LineMass, rho_b: q.Density) -> q.LineLoad:
    return rho * g * (m / rho_b)


@formula("W_b", "Submerged weight of one block", _STATICS)
def block_weight(M: q.Mass, g: q.Acceleration, rho: q.Density, rho_b: q.Density) -> q.Force:
    return M * g * (1 - rho / rho_b)


@formula("w_b", "Submerged weight of the ballast", _STATICS)
def spread_weight(W: q.Force, spacing: q.Length) -> q.LineLoad:
    return W / spacing


@formula("D", "Diameter over a layer", GEOMETRY)
def diameter_over(inner: q.Size, t: q.Size) -> q.Size:
    return inner + 2 * t


@formula("m_i", "Mass of contents", GEOMETRY)
def content_mass(rho: q.Density, D: q.Size, t: q.Size) -> q.LineMass:
    return rho * (pi / 4) * (D - 2 * t) ** 2


@formula("W_air", "Weight in air", _STATICS)
def weight_in_air(m: q.LineMass, g: q.Acceleration) -> q.LineLoad:
    return m * g


@formula("b", "Buoyancy", _STATICS)
def buoyancy(rho: q.Density, g: q.Acceleration, D: q.Size) -> q.LineLoad:
    return rho * g * (pi / 4) * D**2


@formula("p_ext", "External water pressure", _STATICS)
def water_pressure(rho: q.Density, g: q.Acceleration, h: q.Length) -> q.Pressure:
    return rho * g * h
