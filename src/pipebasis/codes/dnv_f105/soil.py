"""The stiffness and damping of the soil under a span's shoulders."""

from dataclasses import dataclass

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import minimum, number_in, pi, sqrt
from pipebasis.codes.dnv_f105 import F105
from pipebasis.physics.publications import DNV_F105

CLASS_LIMITS = unconfirmed(
    "Not checked against the text of DNV-RP-F105: the limits of the soil classes.",
    DNV_F105,
    erratum="Seen in no opened source.",
)
DAMPING_TABLE = unconfirmed(
    "Not checked against the text of DNV-RP-F105: the table of modal soil damping.",
    DNV_F105,
    erratum="Seen in no opened source.",
)
STATIC_STIFFNESS = project_choice(
    "Where DNV-RP-F105 gives a range of static soil stiffness, the low end is taken.", DNV_F105
)
_HEAVY = project_choice(
    "The soil stiffness of DNV-RP-F105 is stated for a pipe of 1.2 to 2 times the mass of the water that it displaces. "
    "A heavier pipe is given the stiffness at 2, and a lighter one the lower stiffness that the formula gives.",
    DNV_F105,
)

POISSON_RATIOS = {"sand": 0.35, "clay": 0.45}
LEAST_MASS_RATIO, GREATEST_MASS_RATIO = 1.2, 2.0
DAMPED_AT = (40, 100, 160)  # span over diameter


@dataclass(frozen=True)
class SoilClass:
    below: float  # friction angle in degrees, or undrained strength in kPa
    vertical: float  # kN/m^2.5
    lateral: float
    static: float  # kN/m²
    inline_damping: tuple[float, float, float]  # per cent
    crossflow_damping: tuple[float, float, float]


_SOFT, _FIRM, _HARD = ((4, 2, 1), (3, 2, 1)), ((2, 1.4, 0.8), (1.2, 1, 0.8)), ((1.4, 1, 0.6), (0.7, 0.6, 0.5))
CLASSES = {
    "loose sand": SoilClass(30, 10500, 9000, 250, (3, 2, 1), (2, 1.4, 0.8)),
    "medium sand": SoilClass(36, 14500, 12500, 530, (1.5, 1.5, 1.5), (1.2, 1.2, 1.2)),
    "dense sand": SoilClass(float("inf"), 21000, 18000, 1350, (1.5, 1.5, 1.5), (1.2, 1.2, 1.2)),
    "very soft clay": SoilClass(12.5, 600, 500, 50, *_SOFT),
    "soft clay": SoilClass(25, 1400, 1200, 160, *_SOFT),
    "firm clay": SoilClass(50, 3000, 2600, 500, *_FIRM),
    "stiff clay": SoilClass(100, 4500, 3900, 1000, *_FIRM),
    "very stiff clay": SoilClass(200, 11000, 9500, 2000, *_HARD),
    "hard clay": SoilClass(float("inf"), 12000, 10500, 2600, *_HARD),
}


def class_by_strength(family: str, strength: float) -> str:
    """A value on a limit takes the softer class."""
    return next(name for name, row in CLASSES.items() if name.endswith(family) and strength <= row.below + 1e-9)


@formula("r_m", "Specific mass ratio", derived("definition"))
def mass_ratio(m: q.LineMass, rho: q.Density, D: q.Size) -> q.Number:
    return m / (rho * (pi / 4) * D**2)


@formula("r_m,c", "Mass ratio credited", _HEAVY)
def credited_mass_ratio(r: q.Number) -> q.Number:
    return minimum(r, 2)


@formula("K_V", "Vertical dynamic soil stiffness", F105)
def vertical_stiffness(C: q.FoundationModulus, nu: q.Number, r: q.Number, D: q.Size) -> q.FoundationModulus:
    return C / (1 - nu) * ((2 * r + 1) / 3) * sqrt(number_in(D, "m"))


@formula("K_L", "Lateral dynamic soil stiffness", F105)
def lateral_stiffness(C: q.FoundationModulus, nu: q.Number, r: q.Number, D: q.Size) -> q.FoundationModulus:
    return C * (1 + nu) * ((2 * r + 1) / 3) * sqrt(number_in(D, "m"))
