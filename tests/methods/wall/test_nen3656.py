import pytest
from support import STARTER, run
from support.line import TEST, G
from support.spans import keyed


def test_a_case_cannot_lower_the_pressure_for_hoop_stress():
    hoop = "wall/platform/operation_corroded/hoop"
    low, high = (
        run("wall", {"cases.operation_corroded.pressure": p})[hoop].utilisation for p in ("50 barg", "222.2 barg")
    )
    assert (low, high) == pytest.approx((0.64763, 2 * 0.64763), rel=1e-4)


def test_a_hot_case_still_fails_where_the_stated_strength_is_not_enough():
    settings = {"cases.operation.temperature": "70 °C", "process.design_pressure": "160 barg"}
    results = run("wall", settings | {"pipe.bend_radius": "500 mm"}, STARTER)
    found = keyed(result for result in results if result.case == "operation")
    # On the minimum wall of 9.51 mm the factored hoop stress is 330 MPa, and 409 MPa in the bend, against 368 MPa.
    assert (found["hoop"].status, found["bend"].status) == ("out_of_range", "fail")


def test_the_wall_must_stand_the_lines_test_pressure_where_the_case_states_less():
    settings = {"cases.hydrotest.pressure": "130 barg", "process.test_pressure": "400 barg"}
    greatest = run("wall", settings, STARTER)["wall/field/hydrotest/test_maximum"]
    assert (greatest.demand.value, greatest.status) == (pytest.approx(400e5), "fail")


def test_a_low_test_pressure_is_mended_by_a_higher_one_and_not_by_the_wall():
    results = run("wall", {"process.test_pressure": "120 barg"}, STARTER)
    assert results["wall/field/hydrotest/test_minimum"].remedy.startswith("A test pressure of at least")
    assert results.outcome("wall", "field", "required_wall_all_criteria").value


NEN = {"checks.wall": {"method": "wall.nen3656", "bending_moment": "50 kN.m"}, "material.yield_strength_hot": "450 MPa"}


def test_with_no_test_case_the_test_pressure_must_still_prove_the_line(line):
    least = line(NEN | {"process.test_pressure": "100 barg", "process.fluid": "gas"})["wall/a/op/test_minimum"]
    assert (least.status, least.utilisation) == ("fail", pytest.approx(1.3))


@pytest.mark.parametrize("datum", ["-300 m", "pipe"])
def test_a_test_that_is_stated_under_water_proves_less_and_the_remedy_allows_for_that(line, datum):
    water = {"process.fluid": "water", "process.max_content_density": "1025 kg/m3", "sections.a.max_depth": "300 m"}
    settings = NEN | TEST | water | {"process.test_pressure": "130 barg", "process.test_reference_elevation": datum}
    least = line(settings)["wall/a/test/test_minimum"]
    assert least.utilisation == pytest.approx(125e5 / (130e5 - 1025 * G * 300))
    advised = least.remedy.removeprefix("A test pressure of at least ").removesuffix(".")
    assert 0.999 < line(settings | {"process.test_pressure": advised})["wall/a/test/test_minimum"].utilisation <= 1
