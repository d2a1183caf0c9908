"""How far a pipe sinks into sand or clay, what the soil then resists, and how much it shelters the pipe."""

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import owned_by, project_choice, unconfirmed
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum, minimum, number_in, power, tan, unit
from pipebasis.calc.terms import constant
from pipebasis.physics.publications import DNV_F109
from pipebasis.physics.sources import ENERSEA, KHOZA, MELINDA

CLAY = owned_by(DNV_F109, "soil resistance, clay", MELINDA)
SAND = owned_by(DNV_F109, "soil resistance, sand", ENERSEA.at("§5.3.2"))
REDUCTION = owned_by(DNV_F109, "load reduction", MELINDA)
PERMEABLE = unconfirmed(
    "Not checked against the text of DNV-RP-F109: that the factor of 0.7 on lift over a permeable seabed "
    "suits the peak load coefficients, which are taken to assume a sealed bed.",
    DNV_F109,
    MELINDA,
    erratum="Melinda quotes the factor. That it suits these coefficients is from memory.",
)
_TYPICAL = unconfirmed(
    "Not checked against the text of DNV-RP-F109: the dry unit weight of 18 kN/m³ for clay.",
    DNV_F109,
    erratum="From memory of the standard. Melinda takes 18.14.",
).named("dnv_f109.clay_dry_unit_weight")
_NEAR = project_choice(
    "A trench counts only as deep as its side rises within three diameters of the pipe, and no steeper than 45°.",
    DNV_F109,
)
_FITTED = project_choice(
    "Penetration in clay is held at its value for a load parameter of 2.5, where its fit ends.", DNV_F109
)

DRY_UNIT_WEIGHT = constant("γ_s", "Dry unit weight of the clay", 18e3, k.UNIT_WEIGHT, _TYPICAL)
_ROUGH = unconfirmed(
    "Not checked against the text of DNV-RP-F109: that the friction coefficient of concrete coating on "
    "sand and on rock is 0.6.",
    DNV_F109,
    KHOZA,
    erratum="Khoza plots the standard's weights for a friction of 0.6. What it is the value for is from memory.",
).named("dnv_f109.friction_on_sand_and_rock")
FRICTION = {"sand": (0.6, _ROUGH), "rock": (0.6, _ROUGH), "clay": (0.2, CLAY.named("dnv_f109.friction_on_clay"))}
SAND_PERMEABILITY = 0.7


@formula("G_c", "Strength parameter of the clay", CLAY)
def clay_strength(s_u: q.Stress, D: q.Size, gamma_s: q.UnitWeight) -> q.Number:
    return s_u / (D * gamma_s)


@formula("x_c", "Load parameter of the clay", _FITTED)
def clay_load(G_c: q.Number, W: q.LineLoad, s_u: q.Stress, D: q.Size) -> q.Number:
    return minimum(G_c**0.3 * (W / (s_u * D)), 2.5)


@formula("z_pi", "Initial penetration in clay", CLAY)
def clay_penetration(D: q.Size, x: q.Number) -> q.Size:
    return D * (0.0071 * power(x, 3.2) + 0.062 * power(x, 0.7))


@formula("z_pi", "Initial penetration in sand", SAND)
def sand_penetration(D: q.Size, W: q.LineLoad, gamma: q.UnitWeight) -> q.Size:
    return 0.037 * D * power(W / (gamma * D**2), 0.67)


@formula("F_R", "Passive resistance of clay", CLAY)
def clay_resistance(s_u: q.Stress, D: q.Size, G_c: q.Number, z: q.Size, F_C: q.LineLoad) -> q.LineLoad:
    return 4.1 * (s_u * D / G_c**0.39) * (z / D) ** 1.31 if F_C > 0 else unit(0, "N/m")


@formula("F_R", "Passive resistance of sand", SAND)
def sand_resistance(gamma: q.UnitWeight, D: q.Size, z: q.Size, F_C: q.LineLoad) -> q.LineLoad:
    return (
        unit(0, "N/m")
        if F_C <= 0
        else gamma * D**2 * (5 - 0.15 * (gamma * D**2 / F_C)) * (z / D) ** 1.25
        if gamma * D**2 / F_C <= 26.7
        else gamma * D**2 * (z / D) ** 1.25
    )


@formula("r_pen,y", "Reduction of horizontal load by penetration", REDUCTION)
def horizontal_shelter(z: q.Size, D: q.Size) -> q.Number:
    return maximum(1 - 1.4 * (z / D), 0.3)


@formula("r_pen,z", "Reduction of lift by penetration", REDUCTION)
def vertical_shelter(z: q.Size, D: q.Size) -> q.Number:
    return minimum(maximum(1 - 1.3 * (z / D - 0.1), 0), 1)


@formula("θ_c", "Effective trench slope", _NEAR)
def credited_slope(slope: q.Angle) -> q.Angle:
    return minimum(slope, unit(45, "°"))


@formula("z_t,c", "Effective trench depth", _NEAR)
def credited_depth(z_t: q.Length, D: q.Size, slope: q.Angle) -> q.Length:
    return minimum(z_t, 3 * D * tan(slope))


@formula("r_tr,y", "Reduction of horizontal load by the trench", REDUCTION)
def horizontal_trench_shelter(slope: q.Angle, z_t: q.Length, D: q.Size) -> q.Number:
    return maximum(1 - 0.18 * power(maximum(number_in(slope, "°") - 5, 0), 0.25) * (z_t / D) ** 0.42, 0)


@formula("r_tr,z", "Reduction of lift by the trench", REDUCTION)
def vertical_trench_shelter(slope: q.Angle, z_t: q.Length, D: q.Size) -> q.Number:
    return maximum(1 - 0.14 * power(maximum(number_in(slope, "°") - 5, 0), 0.43) * (z_t / D) ** 0.46, 0)


@formula("z", "Effective penetration, with the trench's side", owned_by(DNV_F109, "trenches", MELINDA))
def trench_penetration(z_p: q.Size, D: q.Size, slope: q.Angle, z_t: q.Length) -> q.Size:
    return z_p + minimum(D * tan(slope), z_t) / 2
