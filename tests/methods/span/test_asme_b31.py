import math

import pytest
from support.spans import COLD, keyed, spanned, steps

B31 = {"method": "span.asme-b31", "wave_theory": "airy", "span": "10 m"}
SHORT = B31 | {"span": "4 m"}


def static(settings=None, **options):
    return keyed(spanned(B31, settings, **options))["static"]


@pytest.mark.parametrize("theory", ["tresca", "von mises"])
@pytest.mark.parametrize(("ends", "divisor", "C"), [("fixed", 12, 4), ("fixed-pinned", 10, 2.05), ("pinned", 8, 1)])
@pytest.mark.parametrize("case", ["installation", "design"])
def test_at_the_allowable_span_the_worse_fibre_is_at_a_limit(theory, ends, divisor, C, case):
    result = static(theory=theory, ends=ends, cases=[case])
    v, L = steps(result), result.capacity.value
    bending = v["q"] * L**2 / divisor * 0.2731 / (2 * v["I"]) / (1 + v["S_eff"] * L**2 / (C * math.pi**2 * v["EI"]))
    hoop, shares = v["S_h"], []
    for along in (v["S_a"] + bending, v["S_a"] - bending):
        combined = abs(along - hoop) if theory == "tresca" else math.sqrt(along**2 - along * hoop + hoop**2)
        shares += [abs(along) / (0.8 * 359e6), combined / (0.9 * 359e6)]
    assert max(shares) == pytest.approx(1)
    assert result.values["buckling_span"].value > L


def test_tension_earns_no_credit_and_waves_shorten_the_span():
    result = static(COLD | {"pipe.lay_tension": "200 kN"})
    assert result.capacity is result.values["span_without_amplification"]
    assert (
        result.capacity.value
        < static(COLD | {"pipe.lay_tension": "200 kN", "cases.operation.storms": []}).capacity.value
    )


def test_the_hoop_limit_is_higher_in_the_test():
    # 31 MPa gives 0.74 of yield.
    test, operation = (
        static({f"cases.{case}.pressure": "31 MPa"}, cases=[case]) for case in ("hydrotest", "operation")
    )
    assert test.capacity
    assert (operation.status, operation.message) == ("fail", "The hoop stress is above its limit.")


def test_heat_can_leave_nothing_for_bending():
    result = static({"cases.operation.temperature": "160 °C"})
    assert (result.status, result.utilisation) == ("fail", None)


def test_a_reference_elevation_adds_the_head_of_the_contents():
    v = steps(static({"process.reference_elevation": "20 m"}))
    assert v["p_i"] == pytest.approx(12.5e6 + 1140 * 9.80665 * 39.5)


def test_a_hot_span_needs_a_hot_strength():
    relaxed = {"effective_force": {"operation": "0 kN"}}
    warm, hot = (static({"cases.operation.temperature": f"{T} °C"}, **relaxed) for T in (120, 121))
    assert (warm.status, hot.status) == ("pass", "out_of_range")
    assert "yield_strength_hot" in hot.message


def test_a_hoop_stress_beyond_yield_in_compression_fails_the_static_span():
    deep = {f"sections.zone1.{end}_depth": "2500 m" for end in ("min", "max")}
    settings = deep | {"sections.zone1.pipe.wall_thickness": "9 mm", "cases.installation.temperature": "15 °C"}
    result = keyed(spanned(SHORT, settings, cases=["installation"]))["static"]
    assert result.values["hoop_stress"].value == pytest.approx(-1033 * 9.80665 * 2500 * 273.1 / (2 * 9))  # −384 MPa
    assert result.status == "fail"


@pytest.mark.parametrize(("gap", "z"), [("1 m", 1.95), ("4 m", 4 + 0.3249 / 2)])
@pytest.mark.parametrize("method", ["span.asme-b31", "span.nen3656"])
def test_the_current_is_carried_up_to_a_high_span_and_never_down(method, gap, z):
    settings = {"cases.operation.storms": [{"waves": "none", "current": "100 yr"}]}
    results = spanned(B31, settings | {"material.yield_strength_hot": "340 MPa"}, method=method, gap=gap)
    for result in results:
        expected = 0.664 * math.log(z / 5e-6) / math.log(1.95 / 5e-6)
        assert result.values["current"].value == pytest.approx(expected, rel=1e-5)
