import math
from functools import partial

import pytest
from support.stability import PIGGYBACK, check, depth, profile, values

SERVICE = {"cases.laid.phase": "operation", "cases.laid.corrosion": "100 %"}


@pytest.fixture
def stress(tmp_path):
    return partial(check, tmp_path, "stress.asme-b31")


def hoop_at(h, p=10e6, D=0.5, t=0.018):
    return (p - 1025 * 9.80665 * h) * D / (2 * t)


def restrained(h, rise=50, p=10e6, D=0.5, t=0.018):
    """From the effective force of a pipe laid empty, as DNV-ST-F101 has it, and the pressures on its ends."""
    outer, bore = math.pi * D**2 / 4, math.pi * (D - 2 * t) ** 2 / 4
    effective = -p * bore * (1 - 2 * 0.3) - 200e9 * (outer - bore) * 1.2e-5 * rise
    return (effective + p * bore - 1025 * 9.80665 * h * outer) / (outer - bore)


def test_hoop_governs_in_the_shallows_and_compression_in_the_deep(stress):
    hoop, along, combined = stress(SERVICE | depth(20, 200))
    assert hoop.utilisation == pytest.approx(hoop_at(20) / (0.72 * 450e6))
    assert along.utilisation == pytest.approx(-restrained(200) / (0.8 * 450e6))
    a, b = hoop_at(20), restrained(20)
    assert combined.utilisation == pytest.approx(math.sqrt(a * a - a * b + b * b) / (0.9 * 450e6))


def test_a_test_has_its_own_limits_and_the_uncorroded_wall(stress):
    hoop, along, combined = stress({"cases.laid.phase": "test"}, external_pressure=False)
    assert hoop.utilisation == pytest.approx(hoop_at(0, 15e6, t=0.02) / (0.9 * 450e6))
    assert along.status == "not_applicable"
    assert combined.capacity.value == pytest.approx(0.96 * 450e6)


def test_external_pressure_alone_counts_by_its_size(stress):
    assert stress(depth(1000))["c/a/laid/hoop"].demand.value == pytest.approx(-hoop_at(1000, 0, t=0.02))


def test_bending_adds_at_the_worse_fibre_and_a_hot_yield_strength_is_used(stress):
    settings = SERVICE | {"material.yield_strength_hot": "400 MPa"}
    _, along, combined = stress(settings, bending_stress="50 MPa", combination="Tresca", external_pressure=False)
    assert along.demand.value == pytest.approx(50e6 - restrained(30))
    assert combined.utilisation == pytest.approx((50e6 - restrained(30) + hoop_at(0)) / (0.9 * 400e6))


def test_a_piggyback_is_a_line_of_its_own_and_can_fail_the_check(stress):
    results = stress(SERVICE | PIGGYBACK | {"piggyback.yield_strength": "140 MPa"}, external_pressure=False)
    small = results["c/a/laid/combined/piggyback"]
    assert values(small)["longitudinal_stress"] == pytest.approx(0.3 * hoop_at(0, 20e6, 0.1, 0.009) - 72e6)
    assert (results["c/a/laid/hoop"].status, results["c/a/laid/hoop/piggyback"].status) == ("pass", "fail")
    assert results.outcome("c", "a", "required_piggyback_wall").value == pytest.approx(
        0.001 + 20e6 * 0.1 / (2 * 0.72 * 140e6)
    )


def test_depth_and_temperature_are_taken_together_at_each_kp(stress):
    route = profile("depth", "m", [[0, 300], [10, 20]]) | profile("temperature", "°C", [[0, 30], [4, 60], [10, 20]])
    results = stress(SERVICE | PIGGYBACK | route)
    hoop, along = results["c/a/laid/hoop"], results["c/a/laid/longitudinal"]
    assert (hoop.governing["kp"].value, along.governing["kp"].value) == (10_000, 4000)
    assert along.demand.value == pytest.approx(-restrained(188))
    assert results.checks["c"].exhibits[0].title == "Utilisation along the route"


def test_a_thick_wall_in_deep_water_is_compressed_more_than_the_thin_wall_formula_says(stress):
    thick = SERVICE | depth(2000) | {"pipe.wall_thickness": "72 mm", "process.design_pressure": "80 MPa"}
    thick |= {"process.design_temperature": "110 °C"}
    for credit in (True, False):
        along = stress(thick, external_pressure=credit)["c/a/laid/longitudinal"]
        assert along.demand.value == pytest.approx(-restrained(2000, 100, 80e6, t=0.07))
        assert along.demand.value > -1.2 * values(along)["longitudinal_stress"]


def test_plastic_is_out_of_range(stress):
    assert {result.status for result in stress({"material.type": "HDPE"})} == {"out_of_range"}


def test_the_least_design_temperature_adds_to_the_pull_of_pressure(stress):
    mild = SERVICE | {"process.design_temperature": "20 °C", "process.min_design_temperature": "-30 °C"}
    _, along, _ = stress(mild)
    assert along.demand.value == pytest.approx(0.3 * hoop_at(30) + 200e9 * 1.2e-5 * 40)
    _, along, _ = stress(mild | {"cases.laid.temperature": "10 °C"})
    assert along.demand.value == pytest.approx(0.3 * hoop_at(30))


def test_a_hot_line_with_no_hot_strength_is_out_of_range(stress):
    hot = SERVICE | {"process.design_temperature": "140 °C"}
    hoop = stress(hot)["c/a/laid/hoop"]
    assert (hoop.status, "material.yield_strength_hot" in hoop.message) == ("out_of_range", True)
    assert stress(hot | {"material.yield_strength_hot": "400 MPa"})["c/a/laid/hoop"].status == "pass"


def test_a_flooded_test_in_deep_water_gains_nothing_from_the_sea(stress):
    flooded = {"cases.laid.phase": "test", "cases.laid.content": "seawater"} | depth(2000)
    assert stress(flooded)["c/a/laid/hoop"].demand.value == pytest.approx(hoop_at(0, 15e6, t=0.02))


def test_the_lightest_contents_relieve_compression_least(stress):
    oil = {"cases.laid.content": "product", "process.max_content_density": "950 kg/m3"}
    along = stress(SERVICE | oil | depth(1000))["c/a/laid/longitudinal"]
    assert along.demand.value == pytest.approx(-restrained(1000, p=10e6 + 100 * 9.80665 * 1000))


def test_hoop_stress_is_worked_at_the_design_pressure_if_no_case_has_it(stress):
    low = SERVICE | {"cases.laid.pressure": "6 MPa"}
    assert stress(low)["c/a/laid/hoop"].demand.value == pytest.approx(hoop_at(30))
    both = stress(low | {"cases.design": {"phase": "operation", "content": "empty"}})
    assert both["c/a/laid/hoop"].demand.value == pytest.approx(hoop_at(30, 6e6))


@pytest.mark.parametrize("strength", [{}, {"material.yield_strength_hot": "440 MPa"}])
def test_a_hot_piggyback_does_not_take_the_strength_of_a_cool_line(stress, strength):
    results = stress(SERVICE | PIGGYBACK | strength | {"piggyback.design_temperature": "150 °C"})
    assert [results[f"c/a/laid/hoop{item}"].status for item in ("", "/piggyback")] == ["pass", "out_of_range"]
