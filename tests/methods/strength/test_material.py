"""Every method that judges steel must stop where its strength does not hold."""

import pytest
from support import BASES, STARTER, run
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


@pytest.mark.parametrize("check", ["roughness", "riser"])
def test_nor_does_the_hot_strength_serve_a_beam_model_above_the_design_temperature(check):
    case = {"roughness": "operation", "riser": "storm"}[check]
    hot = {f"cases.{case}.temperature": "66 °C", f"checks.{check}.sections": ["platform"]}
    hot |= {"checks.riser.cases": ["storm"], "checks.roughness.cases": ["flooded", "operation"]}
    assert run(check, hot, BASES / "n05a" / "detailed.toml")[f"{check}/platform/{case}/stress"].status == "out_of_range"
