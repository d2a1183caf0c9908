"""Calculations of the trade whose worst point is not where the samples lie, each against a sum made by hand."""

import math

import pytest
from pytest import approx
from support import line, own
from support.line import G
from support.own_at_sea import CURRENTS, SLOPE, STORM, TIDES, criterion, ends, judged

DEEP = TIDES | {"sections.a.min_depth": "1500 m", "sections.a.max_depth": "1500 m"}
COLLAPSE = "max(-situation.pressure_difference, 0)"


@pytest.mark.parametrize("demand", [COLLAPSE, "situation.external_pressure - case.pressure"])
def test_an_operating_line_collapses_without_its_pressure_or_its_head(tmp_path, demand):
    run = own.run(tmp_path, criterion(demand, "100 [bar]"), DEEP)
    assert run.checks["c"].headline.utilisation == approx(1025 * G * 1508 / 1e7)
    assert any("depressurised" in one.message for one in run.warnings)


def test_a_case_that_states_its_pressure_keeps_it(tmp_path):
    found = judged(tmp_path, COLLAPSE, "100 [bar]", DEEP | {"cases.op.pressure": "10 barg"})
    assert found.demand.value == approx(G * (1025 * 1508 - 850 * 1500) - 1e6)


def test_an_anchor_is_pulled_hardest_by_the_new_cold_pipe_with_no_pressure(tmp_path):
    cold = {"process.min_design_temperature": "-15 °C"}
    found = judged(tmp_path, "max(situation.effective_force, 0)", "700 [kN]", cold)
    assert (found.status, found.demand.value) == ("fail", approx(-line.compression(0.0143, 0, -25)))


def test_a_hoop_stress_may_turn_round_as_the_pressure_goes(tmp_path):
    run = own.run(tmp_path, criterion("situation.hoop_stress", "300 [MPa]"), TIDES)
    across = 1e7 + G * (850 * 50 - 1025 * 49.5)
    assert run.checks["c"].headline.demand.value == approx(across * (0.3239 - 0.0103) / (2 * 0.0103))
    assert not run.warnings


def test_a_leak_needs_no_value_once_the_sea_presses_more(tmp_path):
    run = own.run(tmp_path, criterion("sqrt(2 * situation.pressure_difference / 850 [kg/m3])", "200 [m/s]"), TIDES)
    assert run.checks["c"].headline.status == "pass"
    assert any("at full pressure" in one.message for one in run.warnings)


def test_the_design_pressure_and_that_of_a_named_case_are_never_lessened(tmp_path):
    assert ends(tmp_path, "cases.op.pressure + situation.stated_design_pressure") == approx((2e7, 2e7))


LOCK_IN = "0.42 [m/s] < situation.current < 0.48 [m/s]"  # between two of the even samples
RESPONSE = {"columns": ["U [m/s]", "A [-]"], "rows": [[0, 0.1], [0.42, 0.1], [0.45, 2], [0.48, 0.1], [2, 0.1]]}


@pytest.mark.parametrize(
    "check",
    [
        criterion("2", "1", applies=LOCK_IN),
        criterion(f"2 if {LOCK_IN} else 0.1", "1"),
        criterion("2 if abs(situation.current - 0.45 [m/s]) < 0.01 [m/s] else situation.current / 2 [m/s]", "1"),
        criterion("interpolate(situation.current, r.U, r.A)", "1") | {"tables": {"r": RESPONSE}},
    ],
)
def test_lock_in_is_found_between_the_samples(tmp_path, check):
    # The finest step is 0.8 mm/s, over which the table falls by 0.05.
    assert own.result(tmp_path, check, STORM).utilisation == approx(2, abs=0.05)


def test_lock_in_is_found_in_a_current_that_only_the_second_storm_reaches(tmp_path):
    two = {"metocean.sea.currents": CURRENTS | {"rows": [[1, 1, 0.3], [10, 1, 0.8]]}}
    two["cases.op.storms"] = [{"waves": "100 yr", "current": period} for period in ("1 yr", "10 yr")]
    assert judged(tmp_path, f"2 if {LOCK_IN} else 0.1", "1", STORM | two).status == "fail"


def test_the_higher_of_two_resonances_is_found(tmp_path):
    def response(x):
        return sum(0.2 / math.hypot(1 - (x / at) ** 2, 0.2 * x / at) for at in (0.601, 0.331))

    steps = {"x": "situation.current / 0.8 [m/s]"}
    demand = " + ".join(f"0.2 / sqrt((1 - (x/{at})^2)^2 + (0.2*x/{at})^2)" for at in (0.601, 0.331))
    found = own.result(tmp_path, criterion(demand, "1") | {"steps": steps}, STORM)
    # The search ends within a thousandth of the range from a smooth peak.
    assert found.utilisation == approx(max(response(n / 5000) for n in range(5001)), rel=1e-3)


def test_a_gap_in_the_range_is_found_between_the_samples(tmp_path):
    valid = "situation.depth < 43 [m] or situation.depth > 44 [m]"
    assert judged(tmp_path, "situation.depth", "99 [m]", SLOPE, valid=valid).status == "out_of_range"


@pytest.mark.parametrize(
    "check",
    [
        criterion("2 if situation.current < 0.4 [m/s] else 0.1", "1", valid="situation.current > 0.5 [m/s]"),
        criterion("interpolate(situation.current, r.U, r.A)", "1")
        | {"tables": {"r": RESPONSE | {"rows": RESPONSE["rows"][3:]}}},
    ],
)
def test_a_lesser_sea_is_not_excused_unless_it_looks_milder(tmp_path, check):
    assert own.result(tmp_path, check, STORM).status == "out_of_range"


def test_breaking_waves_where_it_does_not_apply_do_not_hide_those_where_it_does(tmp_path):
    surf = STORM | {"sections.a.min_depth": "5 m", "sections.a.max_depth": "30 m"}
    surf |= {"concrete": {"thickness": "1500 mm", "density": "3000 kg/m3"}}  # it stands above the troughs
    demand = "situation.depth + situation.flow_velocity * 0.01 [s]"
    assert judged(tmp_path, demand, "99 [m]", surf, applies="situation.depth > 5.5 [m]").status == "out_of_range"


@pytest.mark.parametrize(
    ("slip", "capacity", "words"),
    [
        ("-6 mm", "9 [mm] - x", "seldom negative"),
        ("-400 °C", "20 [°C] - x", "absolute zero"),
        ("-5 bara", "9 [bar] - gauge(x)", "vacuum"),
    ],
)
def test_a_slip_of_sign_supports_no_pass_of_what_takes_it(tmp_path, slip, capacity, words):
    criteria = {"takes": {"demand": "y / 2", "capacity": "y"}, "other": own.ONE_IN_TWO}
    check = {"inputs": {"x": slip}, "steps": {"y": capacity}, "criteria": criteria}
    found = own.run(tmp_path, check).checks["c"].governing
    assert (found["takes"].status, found["other"].status) == ("not_evaluated", "pass")
    assert words in found["takes"].message


@pytest.mark.parametrize(("more", "status"), [({}, "not_evaluated"), ({"note": "Towards the jacket"}, "pass")])
def test_a_negative_size_is_taken_if_it_is_meant(tmp_path, more, status):
    data = {"data.site.offset": {"value": "-6 mm"} | more}
    assert judged(tmp_path, "10 [mm] + data.site.offset", "9 [mm]", data).status == status


@pytest.mark.parametrize(
    ("formula", "unit", "value"),
    [("U * pi * 1 [m] * 40 [K]", "W/m", 120 * math.pi), ("U * 1 [m]", "W/(m·K)", 3), ("U * 2 [K]", "W/m²", 6)],
)
def test_heat_is_printed_in_watts(tmp_path, formula, unit, value):
    term = own.step(tmp_path, formula, {"U": "3 W/(m^2*K)"})
    assert (term.kind.shown["SI"].label, term.value) == (unit, approx(value))


def test_two_bands_and_a_resonance_are_found_where_they_cross(tmp_path):
    steps = {
        "x": "(situation.depth - 30 [m]) / 40 [m]",
        "y": "situation.current / 0.8 [m/s]",
        "z": "situation.temperature_rise / 35 [K]",
        "a": "0.415 if 0.158 < y < 0.218 else 0",
        "b": "0.872 if 0.453 < z * (0.64 + 0.3*x) < 0.505 else 0",
        "c": "0.2 / sqrt((1 - (x/0.166)^2)^2 + (0.2*x/0.166)^2)",
    }
    found = own.result(tmp_path, criterion("a + b + c", "1") | {"steps": steps}, STORM | SLOPE)
    # At 10 % damping the resonance peaks at 1 / sqrt(1 - 0.1^2) of its value at the natural frequency.
    assert found.utilisation == approx(0.415 + 0.872 + 1 / math.sqrt(0.99), abs=1e-3)  # within the finest step
