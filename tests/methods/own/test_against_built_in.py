"""Three built-in criteria, written as an author would, must govern alike over every state."""

import pytest
from pytest import approx
from support import line
from support.own_at_sea import FILLINGS, SLOPE, STORM, along

HOOP = {
    "steps": {"p": "max(process.design_pressure, situation.design_pressure - seawater.density * g * situation.depth)"},
    "inputs": {"g": "9.80665 m/s2"},
    "criteria": {
        "hoop": {
            "demand": "1.25 * p * (situation.outer_diameter - situation.minimum_wall) / (2 * situation.minimum_wall)",
            "capacity": "material.yield_strength_hot / 1.1",
        }
    },
}
FLOTATION = {"criteria": {"flotation": {"demand": "1.1 * situation.buoyancy", "capacity": "situation.weight_in_air"}}}
BALANCE = {
    "steps": {
        "q": "0.5 * seawater.density * situation.flow_diameter * situation.instant_velocity",
        "F_D": "0.7 * q * abs(situation.instant_velocity)",
        "F_I": "3.29 * pi / 4 * seawater.density * situation.flow_diameter^2 * situation.instant_acceleration",
        "W": "1.1 * (abs(F_D + F_I) / situation.lateral_friction + 0.9 * q * situation.instant_velocity)",
    },
    "criteria": {"lateral": {"demand": "W", "capacity": "situation.submerged_weight"}},
}
COEFFICIENTS = {"drag_coefficient": 0.7, "lift_coefficient": 0.9, "inertia_coefficient": 3.29}
PAIRS = {
    "hoop": (HOOP, {"method": "wall.nen3656", "criteria": ["hoop"]}, 1e-12),
    "flotation": (FLOTATION, {"method": "stability.vertical", "criteria": ["flotation"]}, 1e-12),
    # The two searches step through the wave cycle differently, by up to 0.2°.
    "lateral": (BALANCE, {"method": "stability.force-balance"} | COEFFICIENTS, 1e-4),
}

USUAL = SLOPE | FILLINGS | STORM | {"material.yield_strength_hot": "430 MPa"}
USUAL |= {"concrete": {"thickness": "50 mm", "density": "3040 kg/m3", "water_absorption": "3 %"}}
PIGGYBACK = {"outer_diameter": "114.3 mm", "wall_thickness": "8 mm", "corrosion_allowance": "1 mm", "gap": "50 mm"}
PIGGYBACK |= {"coating_thickness": "0 mm", "min_content_density": "10 kg/m3", "max_content_density": "900 kg/m3"}
LINES = {
    "fouled, on a range of friction": {
        "marine_growth": {"thickness": "40 mm", "density": "1100 kg/m3"},
        "soils.bed.friction": {"low": 0.4, "best": 0.6, "high": 0.9},
    },
    "heavy, from a high datum": {"process.max_content_density": "1300 kg/m3", "process.reference_elevation": "40 m"},
    "with a piggyback and blocks": {
        "piggyback": PIGGYBACK,
        "ballast": {"block_mass": "500 kg", "density": "2400 kg/m3", "spacing": "4 m", "clearance": "100 mm"},
    },
    "askew, with no cover given": {"sections.a.heading": "40 deg", "cases.op.buried": True},
    "surveyed": along("depth", "m", (0, 50), (20, 50), (29, 18), (40, 64))
    | {
        "sections.b": {"from": "20 km", "to": "40 km", "soil": "bed", "metocean": "sea"},
        "checks.own.sections": ["b"],
        "checks.theirs.sections": ["b"],
    },
}


@pytest.mark.parametrize("which", LINES)
@pytest.mark.parametrize("criterion", PAIRS)
def test_an_own_version_agrees(tmp_path, criterion, which):
    written, built_in, tolerance = PAIRS[criterion]
    checks = {"checks.own": {"method": "own"} | written, "checks.theirs": built_in}
    results = line.check(tmp_path, USUAL | checks | LINES[which])
    own, theirs = (results.checks[name].governing[criterion] for name in ("own", "theirs"))
    assert (own.status, own.utilisation) == (theirs.status, approx(theirs.utilisation, rel=tolerance))
    assert own.utilisation
