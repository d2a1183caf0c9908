"""Stress limits for restrained offshore pipe in ASME B31.8 and B31.4."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum, sqrt
from pipebasis.physics.publications import ASME_B31_8
from pipebasis.physics.sources import MELINDA

STRESSES = owned_by(ASME_B31_8, "stresses", MELINDA)
LIMITS = owned_by(ASME_B31_8, "Table A842.22", MELINDA)
_MECHANICS = derived("mechanics")


@formula("σ_H", "Hoop stress", STRESSES)
def hoop_stress(p: q.Pressure, D: q.Size, t: q.Size) -> q.Stress:
    return p * D / (2 * t)


@formula("σ", "Magnitude of the stress", _MECHANICS)
def magnitude(stress: q.Stress) -> q.Stress:
    return abs(stress)


@formula("σ_L,max", "Maximum longitudinal stress, in magnitude", _MECHANICS)
def greater_size(pulled: q.Stress, pushed: q.Stress) -> q.Stress:
    return maximum(abs(pulled), abs(pushed))


@formula("σ_e", "Von Mises stress", STRESSES)
def von_mises(hoop: q.Stress, axial: q.Stress) -> q.Stress:
    return sqrt(hoop**2 + axial**2 - hoop * axial)


@formula("σ_e", "Tresca stress", _MECHANICS)
def tresca(hoop: q.Stress, axial: q.Stress) -> q.Stress:
    return maximum(abs(hoop - axial), abs(hoop), abs(axial))


@formula(
    "t_req",
    "Nominal wall thickness required for hoop stress",
    derived("hoop stress is inversely proportional to the wall"),
)
def required_wall(t_nom: q.Size, t: q.Size, hoop: q.Stress, limit: q.Stress) -> q.Size:
    return t_nom + t * (hoop / limit - 1)
