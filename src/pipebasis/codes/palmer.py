"""Upheaval buckling after Palmer et al. (OTC 6335, 1990)."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import power, sqrt
from pipebasis.physics.publications import PALMER_1990
from pipebasis.physics.sources import ENERSEA, MELINDA

PALMER = owned_by(PALMER_1990, "", ENERSEA.at("§9"))
MARGIN = owned_by(None, "margin against upheaval", MELINDA)
_AS_LAID = unconfirmed(
    "Not checked against the paper of Palmer et al.: that the length over a prop takes the weight as laid.",
    PALMER_1990,
    MELINDA,
    erratum="Melinda gives the length over a prop. Which weight it takes is from memory.",
)


@formula(
    "L_i",
    "Critical imperfection length",
    project_choice(
        "With no surveyed length, the imperfection takes the length at the peak of Palmer's download curve.",
        PALMER_1990,
    ),
)
def worst_length(EI: q.Stiffness, N: q.Force) -> q.Length:
    return sqrt(2 * 88.35 / 5.68 * (EI / N))


@formula("L_i", "Length from crest to touchdown over a prop", _AS_LAID)
def prop_length(EI: q.Stiffness, delta: q.Length, w_0: q.LineLoad) -> q.Length:
    return power(72 * EI * delta / w_0, 0.25)


@formula("Φ_L", "Dimensionless imperfection length", PALMER)
def length_parameter(L: q.Length, N: q.Force, EI: q.Stiffness) -> q.Number:
    return L * sqrt(N / EI)


@formula("Φ_w", "Dimensionless download", PALMER)
def download_parameter(phi: q.Number) -> q.Number:
    return 0.0646 if phi < 4.49 else 5.68 / phi**2 - 88.35 / phi**4 if phi <= 8.06 else 9.6 / phi**2 - 343 / phi**4


@formula("w", "Required download", PALMER)
def required_download(phi_w: q.Number, delta: q.Length, N: q.Force, EI: q.Stiffness) -> q.LineLoad:
    return phi_w * delta * N**2 / EI


@formula("δ_all", "Maximum allowable imperfection height", derived("download is proportional to height"))
def allowable_height(delta: q.Length, available: q.LineLoad, required: q.LineLoad) -> q.Length:
    return delta * (available / required)
