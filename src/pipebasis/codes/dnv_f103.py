"""Current demand and anode alloys to DNV-RP-F103, in its 2010 and 2019 editions."""

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import unit
from pipebasis.codes.anode_alloys import AlloyRow, AlloyTable
from pipebasis.physics.publications import DNV_B401_2010, DNV_F103, DNV_F103_2010, DNV_F103_2019
from pipebasis.physics.sources import DIGITALMODEL

EDITIONS = {one.edition: owned_by(one, "", DIGITALMODEL) for one in (DNV_F103_2019, DNV_F103_2010)}

_BANDS = (25, 50, 80, 120, float("inf"))  # greatest fluid temperature, °C
# In mA/m², by edition and whether buried.
_CURRENT_DENSITY = {
    ("2019", False): (50, 60, 75, 100, 130),
    ("2019", True): (20, 30, 40, 60, 80),
    ("2010", False): (50, 50, 60, 70, 100),
    ("2010", True): (20, 20, 25, 30, 40),
}

# Initial breakdown a, and its yearly rise b.
Constants = dict[str, tuple[float, float]]
_LINE: Constants = {"3LPE": (0.001, 0.00003), "3LPP": (0.001, 0.00003), "FBE/PP insulation": (0.0003, 0.00001)}
LINE_COATINGS: dict[str, Constants] = {
    "2019": _LINE
    | {"FBE": (0.030, 0.0010), "asphalt enamel": (0.01, 0.0003), "polychloroprene": (0.010, 0.001)}
    | {"FBE/PU insulation": (0.01, 0.003)},
    "2010": _LINE
    | {"FBE": (0.010, 0.0003), "asphalt enamel": (0.003, 0.0001), "polychloroprene": (0.001, 0.0001)}
    | {"coal tar enamel": (0.003, 0.0001)},
}
FBE_UNDER_CONCRETE = {"2019": (0.030, 0.0003), "2010": (0.010, 0.0003)}
NEEDS_CONCRETE = {"2019": ("asphalt enamel",), "2010": ("asphalt enamel", "coal tar enamel", "FBE")}

_JOINT: Constants = {
    "bare steel under infill": (0.30, 0.030),
    "tape or mastic sleeve": (0.10, 0.010),
    "sleeve on liquid epoxy": (0.03, 0.003),
    "FBE with infill": (0.03, 0.003),
    "FBE with PE or PP": (0.01, 0.0003),
}
JOINT_COATINGS: dict[str, Constants] = {
    "2019": _JOINT | {"FBE": (0.10, 0.010), "polychloroprene": (0.03, 0.001)},
    "2010": _JOINT | {"FBE": (0.03, 0.003), "polychloroprene": (0.01, 0.0003)},
}

# The 2019 edition ties its utilisation of 0.8 to this thickness. The lower value is one project's.
THIN_BRACELET, THIN_UTILISATION = unit(50, "mm"), 0.7

ALLOYS = {
    "2019": AlloyTable.named(
        owned_by(
            DNV_F103_2019,
            "Table 6-3 (2019)",
            DIGITALMODEL,
            remark="An anode between two rows takes the hotter. Nothing is interpolated.",
            erratum="Taking the hotter row follows digitalmodel.",
        ),
        "dnv_f103.anode_alloys_2019",
        {
            ("aluminium", False): (AlloyRow(30, -1.05, 2000), AlloyRow(60, -1.05, 1500), AlloyRow(80, -1.00, 720)),
            ("aluminium", True): (AlloyRow(30, -1.00, 1500), AlloyRow(60, -1.00, 680), AlloyRow(80, -1.00, 320)),
            ("zinc", False): (AlloyRow(50, -1.03, 780),),
            ("zinc", True): (AlloyRow(30, -0.98, 750), AlloyRow(50, -0.98, 580)),
        },
    ),
    "2010": AlloyTable.named(
        owned_by(
            DNV_B401_2010,
            "Table 10-6 (2010)",
            DIGITALMODEL,
            remark="DNV-RP-F103 (2010) refers to this table, which is for ambient temperature. It is used up to 30 °C.",
            erratum="The limit of 30 °C is digitalmodel's.",
        ),
        "dnv_b401.anode_alloys_2010",
        {
            ("aluminium", False): (AlloyRow(30, -1.05, 2000),),
            ("aluminium", True): (AlloyRow(30, -0.95, 1500),),
            ("zinc", False): (AlloyRow(30, -1.00, 780),),
            ("zinc", True): (AlloyRow(30, -0.95, 700),),
        },
    ),
}


@formula("L_fj", "Length of a field joint's coating", derived("geometry"))
def field_joint_length(cutback: q.Size) -> q.Length:
    return 2 * cutback


def current_density(edition: str, buried: bool, temperature: float) -> float:
    band = next(n for n, celsius in enumerate(_BANDS) if temperature <= unit(celsius, "°C") + 1e-9)
    return _CURRENT_DENSITY[edition, buried][band] / 1000


@formula("f", "Breakdown of line pipe and joints, by their areas", owned_by(DNV_F103, "", DIGITALMODEL))
def weighted_breakdown(share: q.Number, line: q.Number, joint: q.Number) -> q.Number:
    return (1 - share) * line + share * joint
