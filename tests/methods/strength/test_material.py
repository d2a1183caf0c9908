"""Bases that the wall, span, anode and fatigue methods must not pass."""

import pytest
from support import BASES, STARTER, run
from support.spans import F105, keyed, spanned, warnings
from support.variants import Variant, ending, one_check_of_each_method

B31 = {"method": "span.asme-b31", "wave_theory": "airy", "span": "4 m"}
FOR_STEEL = (
    *("wall.nen3656", "wall.dnv-st-f101", "span.nen3656", "span.asme-b31", "span.f105", "span.f105-fatigue"),
    *("buckling.bar", "cp.iso15589", "cp.dnv-f103", "fatigue.sn", "fatigue.cycles"),
)


@pytest.mark.parametrize("method", FOR_STEEL)
def test_a_plastic_pipe_is_out_of_range(method):
    name, check = one_check_of_each_method()[method]
    variant = Variant(name)
    variant["material.type"] = "HDPE"
    results = ending(variant, check)
    assert {result.status for result in results} - {"not_applicable"} == {"out_of_range"}
    assert all(outcome.value is None for outcome in results.outcomes)


@pytest.mark.parametrize(
    ("check", "criteria"),
    [
        ({"method": "wall.nen3656", "bending_moment": "50 kN.m"}, {"hoop", "ratcheting"}),
        ({"method": "span.nen3656", "span": "4 m"}, {"static"}),
        (B31, {"static"}),
        ({"method": "stress.asme-b31"}, {"hoop", "longitudinal", "combined"}),
    ],
)
def test_the_hot_strength_does_not_serve_a_case_above_the_design_temperature(check, criteria):
    def worked(celsius):
        settings = {"checks.own": check | {"cases": ["operation"]}, "cases.operation.temperature": f"{celsius} °C"}
        return run("own", settings, STARTER)

    assert worked(45).verdict == "pass"  # the starter's design temperature
    assert {result.criterion for result in worked(70) if result.status == "out_of_range"} == criteria
    assert all(outcome.value is None for outcome in worked(70).outcomes)


def test_a_hot_span_with_no_hot_strength_is_warned_of():
    assert "not derated" not in warnings(spanned(B31, {"cases.operation.temperature": "120 °C"}))
    assert "not derated" in warnings(spanned(B31, {"cases.operation.temperature": "121 °C"}))


def test_a_hot_case_still_fails_where_the_stated_strength_is_not_enough():
    settings = {"cases.operation.temperature": "70 °C", "process.design_pressure": "160 barg"}
    results = run("wall", settings | {"pipe.bend_radius": "500 mm"}, STARTER)
    found = keyed(result for result in results if result.case == "operation")
    # On the minimum wall of 9.51 mm the factored hoop stress is 330 MPa, and 409 MPa in the bend, against 368 MPa.
    assert (found["hoop"].status, found["bend"].status) == ("out_of_range", "fail")


def test_a_hoop_stress_beyond_yield_in_compression_fails_the_static_span():
    deep = {f"sections.zone1.{end}_depth": "2500 m" for end in ("min", "max")}
    settings = deep | {"sections.zone1.pipe.wall_thickness": "9 mm", "cases.installation.temperature": "15 °C"}
    result = keyed(spanned(B31, settings, cases=["installation"]))["static"]
    assert result.values["hoop_stress"].value == pytest.approx(-1033 * 9.80665 * 2500 * 273.1 / (2 * 9))  # −384 MPa
    assert result.status == "fail"


@pytest.mark.parametrize("check", [B31, F105])
def test_a_pressure_with_no_elevation_is_warned_of_in_deep_water(check):
    deep = {f"sections.zone1.{end}_depth": "1200 m" for end in ("min", "max")}
    assert "add 12.16 MPa" in warnings(spanned(check, deep, cases=["hydrotest"]))  # 1033 × 9.80665 × 1200 Pa
    assert "reference_elevation" not in warnings(spanned(check, deep, cases=["hydrotest"], reference_elevation="0 m"))
    assert "reference_elevation" not in warnings(spanned(check, cases=["hydrotest"]))


def test_a_test_case_below_the_stated_test_pressure_is_warned_of():
    settings = {"cases.hydrotest.pressure": "130 barg"}
    assert "process.test_pressure" not in warnings(run("wall", settings, STARTER))
    assert "process.test_pressure" in warnings(run("wall", settings | {"process.test_pressure": "300 barg"}, STARTER))


@pytest.mark.parametrize("check", ["roughness", "riser"])
def test_nor_does_the_hot_strength_serve_a_beam_model_above_the_design_temperature(check):
    case = {"roughness": "operation", "riser": "storm"}[check]
    hot = {f"cases.{case}.temperature": "66 °C", f"checks.{check}.sections": ["platform"]}
    hot |= {"checks.riser.cases": ["storm"], "checks.roughness.cases": ["flooded", "operation"]}
    assert run(check, hot, BASES / "n05a" / "detailed.toml")[f"{check}/platform/{case}/stress"].status == "out_of_range"


@pytest.mark.parametrize(("stress", "status"), [(720, "pass"), (721, "out_of_range")])
def test_a_range_over_twice_the_yield_strength_is_beyond_an_sn_curve(stress, status):
    blocks = {"columns": ["stress_range [MPa]", "cycles"], "rows": [[stress, 1], [30, 5e5], [2000, 0]]}
    (result,) = run("weld_fatigue", {"checks.weld_fatigue.blocks": blocks})  # of 360 MPa steel
    assert result.status == status


def test_hot_buried_pipe_on_the_cold_current_density_is_warned_of():
    def warned(more):
        buried = {"cases.operation.buried": True, "sections.field.cover": "1 m", "sections.field.backfill": "seabed"}
        buried["soils.seabed.resistivity"] = "1.5 ohm.m"
        return "not raised" in warnings(run("anodes", buried | more, STARTER))

    assert warned({})
    assert not warned({"process.design_temperature": "25 °C"})
    assert not warned({"checks.anodes.temperature_uplift": True})
    assert not warned({"checks.anodes.current_density": "20 mA/m2"})
