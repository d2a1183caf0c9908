"""A clay whose strength grows with depth, and the depths that a pipe disturbs."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum

_LINEAR = derived("a steady gradient")
_PENETRATION = project_choice(
    "The formulas for penetration and weight on clay name no depth for its strength. The maximum is taken, down to "
    "half a diameter below the pipe's bed, where their fits end."
)
_BEARING = project_choice(
    "Against sinking, a clay has its minimum strength within one diameter below a pipe that has sunk to its top."
)
_UPLIFT = project_choice(
    "Against uplift, a clay has its mean strength over no more than three diameters of cover next to the pipe, or its "
    "minimum strength round the pipe if that is less."
)
_TRENCH = project_choice(
    "In a trench, the clay beside the pipe has its minimum strength as far above the floor as below."
)


@formula("s_u", "Undrained shear strength at that depth", _LINEAR)
def strength_at(s_u0: q.Stress, k: q.UnitWeight, z: q.Length) -> q.SoilStrength:
    return s_u0 + k * z


@formula("s_u", "Mean undrained shear strength", _LINEAR)
def mean_strength(s_u0: q.Stress, k: q.UnitWeight, z_1: q.Length, z_2: q.Length) -> q.SoilStrength:
    return s_u0 + k * (z_1 + z_2) / 2


@formula("z_p,max", "Maximum depth of penetration", _PENETRATION)
def deepest_penetration(z: q.Length, D: q.Size) -> q.Length:
    return z + D / 2


@formula("z_r1", "Depth of the top of the face that resists", _TRENCH)
def face_top(z: q.Length, z_p: q.Size) -> q.Length:
    return maximum(z - z_p, 0)


@formula("z_i", "Depth of the pipe's underside", derived("geometry"))
def invert(z: q.Length, D: q.Size) -> q.Length:
    return z + D


@formula("z_b", "Depth to which the clay bears the pipe", _BEARING)
def bearing_reach(z: q.Length, D: q.Size) -> q.Length:
    return z + D


@formula("z_c", "Depth from which the cover shears", _UPLIFT)
def sheared_top(H: q.Length, D: q.Size) -> q.Length:
    return maximum(H - 3 * D, 0)
