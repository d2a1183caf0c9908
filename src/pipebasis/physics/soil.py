"""What the soil resists, per unit length of pipe."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum, minimum, sin, sqrt
from pipebasis.physics.publications import DNV_F110, PALMER_1990
from pipebasis.physics.sources import ENERSEA, MELINDA

_PASSIVE = owned_by(None, "passive earth pressure", ENERSEA.at("§6.2.3"))
_INVERSE = derived("the uplift resistance, solved for cover")


@formula("K_p", "Passive earth pressure coefficient", _PASSIVE)
def passive_coefficient(phi: q.Angle) -> q.Number:
    return (1 + sin(phi)) / (1 - sin(phi))


@formula("F_p", "Passive resistance of the soil", _PASSIVE)
def passive_resistance(gamma: q.UnitWeight, embedment: q.Size, K_p: q.Number) -> q.LineLoad:
    return 1 / 2 * gamma * embedment**2 * K_p


@formula(
    "Q_b", "Bearing capacity of the clay", owned_by(None, "bearing capacity, after Terzaghi", MELINDA.at("§2.2.15.2"))
)
def clay_bearing(D: q.Size, s_u: q.Stress, gamma: q.UnitWeight, H: q.Length) -> q.LineLoad:
    return D * (3.3 * s_u + gamma * (H + D))


@formula(
    "q", "Uplift resistance of sand or rock cover", owned_by(DNV_F110, "uplift resistance", ENERSEA.at("§5.3.6 and §9"))
)
def granular_uplift(gamma: q.UnitWeight, H: q.Length, D: q.Size, f: q.Number) -> q.LineLoad:
    return gamma * H * D * (1 + f * (H / D))


@formula("q", "Uplift resistance of clay cover", owned_by(PALMER_1990, "uplift resistance", MELINDA))
def clay_uplift(s_u: q.Stress, H: q.Length, D: q.Size) -> q.LineLoad:
    return s_u * D * minimum(3, H / D)


@formula("q_req", "Download required of the cover", _INVERSE)
def download_short(required: q.LineLoad, W_s: q.LineLoad) -> q.LineLoad:
    return maximum(required - W_s, 0)


@formula("H_req", "Required cover", _INVERSE)
def granular_cover(short: q.LineLoad, gamma: q.UnitWeight, D: q.Size, f: q.Number) -> q.Length:
    return 2 * short / (gamma * (D + sqrt(D**2 + 4 * f * short / gamma)))


@formula("H_req", "Required cover", _INVERSE)
def clay_cover(short: q.LineLoad, s_u: q.Stress) -> q.Length:
    return short / s_u
