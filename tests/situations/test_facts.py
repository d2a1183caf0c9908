"""What is true of the steel is the line's, and holds only at its own conditions."""

import pytest
from pytest import approx
from support.line import STRESS, TEST, WALL, utilisations

PRESSED = WALL | TEST | {"checks.wall.reference_elevation": "20 m", "checks.wall.effective_force": {"op": "-500 kN"}}
HOT = PRESSED | {
    "material.tensile_strength": "570 MPa",
    "process.design_pressure": "205 barg",
    "process.test_pressure": "245 barg",
    "process.design_temperature": "40 °C",
    "sections.a.process.design_temperature": "140 °C",
}
DUPLEX = PRESSED | {
    "material.tensile_strength": "620 MPa",
    "process.design_pressure": "200 barg",
    "process.test_pressure": "240 barg",
    "process.design_temperature": "100 °C",
}


def test_a_hot_section_does_not_inherit_the_strength_stated_for_a_cool_line(line):
    results = line(HOT | STRESS | {"material.yield_strength_hot": "450 MPa", "process.design_pressure": "205 barg"})
    assert round(results["wall/a/op/burst"].utilisation, 3) == 1.007
    assert results["wall/a/op/burst"].utilisation == line(HOT)["wall/a/op/burst"].utilisation
    assert results["stress/a/op/hoop"].status == "out_of_range"


def test_a_section_may_state_its_own_hot_strength(line):
    own = line(HOT | {"sections.a.material.yield_strength_hot": "450 MPa"})
    assert own["wall/a/op/burst"].status == "pass"


@pytest.mark.parametrize(
    "said",
    [
        {"material.grade": "22Cr duplex"},
        {"material.grade": "UNS S32750"},
        {"material.steel": "duplex"},
        {"checks.wall.steel": "duplex"},
    ],
)
def test_duplex_is_derated_as_duplex_wherever_the_basis_says_so(line, said):
    assert round(line(DUPLEX | said)["wall/a/op/burst"].utilisation, 3) == 1.102


@pytest.mark.parametrize("grade", ["L450", "X65 QS", "API 5L X70 PSL2"])
def test_a_carbon_grade_is_not_taken_for_duplex(line, grade):
    carbon = {"material.grade": grade, "material.tensile_strength": "535 MPa"}
    assert round(line(DUPLEX | carbon)["wall/a/op/burst"].utilisation, 3) == 0.945


@pytest.mark.parametrize("other", [{"material.grade": "22Cr duplex"}, {"checks.wall.steel": "duplex"}])
def test_two_steels_contradict_each_other(line, other):
    burst = line(DUPLEX | other | {"material.steel": "C-Mn"})["wall/a/op/burst"]
    assert burst.status == "not_evaluated"
    assert all(key in burst.message for key in ("material.steel", *other))


def test_requirement_u_is_the_same_in_the_line_and_in_the_check(line):
    by_line, by_check, without = (
        utilisations(line(PRESSED | said))
        for said in ({"material.supplementary_u": True}, {"checks.wall.supplementary_u": True}, {})
    )
    assert by_line == by_check
    assert by_line["wall/a/op/burst"] == approx(0.96 * without["wall/a/op/burst"])


X52 = {"sections.a.material.grade": "X52"}
SECOND_SECTION = {
    "sections.b": {"from": "20 km", "to": "21 km", "min_depth": "50 m", "max_depth": "50 m", "safety_class": "medium"}
}


@pytest.mark.parametrize(
    ("settings", "credited"),
    [
        (X52 | {"material.supplementary_u": True}, False),
        (X52 | {"checks.wall.supplementary_u": True}, False),
        ({"sections.a.material.yield_strength": "360 MPa", "material.supplementary_u": True}, False),
        (X52 | {"material.supplementary_u": True, "sections.a.material.supplementary_u": True}, True),
        (X52 | {"checks.wall.supplementary_u": True, "checks.wall.sections": ["a"]}, True),
        ({"sections.a.material.grade": "L450", "material.supplementary_u": True}, True),
    ],
)
def test_requirement_u_holds_only_for_the_steel_that_it_is_stated_for(line, settings, credited):
    results = line(PRESSED | SECOND_SECTION | {"material.grade": "X65"} | settings)
    strength = 450e6 if "L450" in settings.values() else 360e6
    assert results["wall/a/op/burst"].values["f_y"].value == approx(strength * (1 if credited else 0.96))
    assert any("sections.a.material.supplementary_u" in one.message for one in results.warnings) != credited


def test_a_duplex_section_does_not_inherit_the_hot_strength_of_a_carbon_line(line):
    results = line(DUPLEX | {"sections.a.material.grade": "22Cr", "material.yield_strength_hot": "420 MPa"})
    assert round(results["wall/a/op/burst"].utilisation, 3) == 1.102


@pytest.mark.parametrize(("note", "loss"), [({}, 50e6), ({"note": "From hot tensile tests"}, 0)])
def test_a_hot_strength_that_shows_no_loss_at_150_degrees_needs_a_note(line, note, loss):
    hot = {"process.design_temperature": "150 °C", "material.yield_strength_hot": {"value": "450 MPa", **note}}
    assert line(PRESSED | hot)["wall/a/op/burst"].values["f_y"].value == approx(0.96 * (450e6 - loss))


@pytest.mark.parametrize(("grade", "strength"), [("X52", 360e6), ("L360MB", 360e6), ("L450/X65", 450e6)])
def test_a_section_of_a_weaker_grade_does_not_inherit_the_lines_strength(line, grade, strength):
    hoop = line(STRESS | {"sections.a.material.grade": grade})["stress/a/op/hoop"]
    assert hoop.capacity.value == approx(0.72 * strength)
