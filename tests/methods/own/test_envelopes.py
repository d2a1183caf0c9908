"""A formula may grow or fall with anything, or peak between two ends."""

import math

import pytest
from pytest import approx
from support import line, own
from support.line import G
from support.own_at_sea import FILLINGS, SLOPE, STORM, TIDES, along, criterion, ends, judged

from pipebasis.methods.own import survey
from pipebasis.situations.offered import OFFERED

NEW = {"cases.op.corrosion": "0 %"}
BORE, STEEL = math.pi * 0.2953**2 / 4, math.pi * 0.3096 * 0.0143
AFLOAT = 1025 * G * math.pi * 0.3239**2 / 4
HOT_STRENGTH = {"material.yield_strength_hot": "420 MPa"}
LAND = {"sections.a.min_depth": "-3 m", "sections.a.max_depth": "30 m"}
CLAY = {"soils.bed.type": "clay", "soils.bed.undrained_strength": "2 kPa", "soils.bed.strength_gradient": "10 kPa/m"}


def test_every_name_has_the_dimension_that_it_declares(tmp_path):
    numbers = {name: one.kind for name, one in OFFERED.items() if one.kind}
    for group in (list(numbers)[n : n + 6] for n in range(0, len(numbers), 6)):
        found = own.result(tmp_path, {"steps": {f"y_{n}": f"situation.{n}" for n in group}}, STORM | CLAY)
        assert found.status == "pass", found.message
        assert {n: found.values[f"y_{n}"].parents[0].unit for n in group} == {n: numbers[n].si for n in group}


@pytest.mark.parametrize(
    ("formula", "settings", "least", "most"),
    [
        ("situation.depth", SLOPE, 30, 70),
        ("situation.water_depth", SLOPE | TIDES, 29.5, 78),
        ("situation.external_pressure", SLOPE | TIDES, 1025 * G * 29.5, 1025 * G * 78),
        ("situation.internal_pressure", SLOPE | FILLINGS, 0, 1e7 + 900 * G * 70),
        ("situation.design_pressure", {"cases.op.pressure": "20 barg"}, *[1e7 + 850 * G * 50] * 2),
        ("situation.wall", {}, 0.0113, 0.0143),
        ("situation.weight_in_air", FILLINGS | NEW, G * (7850 * STEEL + 200 * BORE), G * (7850 * STEEL + 900 * BORE)),
        ("situation.buoyancy", LAND | TIDES, 0, AFLOAT),
        ("situation.content_density", FILLINGS, 200, 900),
        ("situation.temperature", {}, 283.15, 318.15),
        ("situation.temperature", {"process.min_design_temperature": "-20 °C"}, 253.15, 318.15),
        ("situation.temperature", {"process.min_design_temperature": "15 °C"}, 288.15, 318.15),
        ("situation.temperature", along("temperature", "°C", (0, 40), (20, 4)), 277.15, 313.15),
        ("situation.temperature_rise", {"cases.op.temperature": "30 °C"}, 20, 20),
        ("case.pressure", along("pressure", "barg", (0, 100), (20, 60)), 0, 1e7),
        ("situation.yield_strength", HOT_STRENGTH, 420e6, 450e6),
        ("situation.lateral_friction", {"soils.bed.friction": {"low": 0.3, "best": 0.5, "high": 0.8}}, 0.3, 0.8),
        ("soil.friction", {"soils.bed.friction": {"low": 0.3, "best": 0.5, "high": 0.8}}, 0.3, 0.8),
        ("situation.undrained_strength", CLAY | line.BURIED, 12e3, 15239),
        ("situation.current", STORM, 0, 0.8),
        ("situation.wave_height", STORM, 0, 9),
        (
            "situation.current",
            STORM | {"metocean.sea.waves": {"columns": ["return period [yr]", "Hs [m]"], "rows": [[1, 2]]}},
            0,
            0.8,
        ),
        ("situation.significant_wave_height", STORM, 0, 5),
        ("situation.peak_period", STORM, 6.5, 12),
        ("situation.wave_period", STORM, 6, 11),
        ("situation.flow_velocity", STORM | line.BURIED, 0, 0),
        ("situation.cover", {"sections.a.cover": "1 m"}, 0, 0),
        ("1 if case.buried else 2", {"cases.op.buried": True}, 1, 2),
        ("1 if case.buried else 2", line.BURIED | {"sections.a.cover": "0 m"}, 2, 2),
        ("1 if situation.dry else 2", LAND | TIDES, 1, 2),
        ("case.corrosion", {}, 0, 1),
        ("case.growth", {"marine_growth": {"thickness": "50 mm", "density": "1300 kg/m3"}}, 0, 1),
        ('1 if case.content == "seawater" else 2', {"cases.t.phase": "test", "checks.c.cases": ["t"]}, 1, 1),
        ("cases.t.pressure", {"cases.t.phase": "test", "checks.c.cases": ["op"]}, 125e5, 125e5),
        ("metocean.sea.surge + metocean.highest_tide", TIDES, 3, 3),
        ("data.x.T - process.installation_temperature", {"data.x.T": "30 °C"}, 20, 20),
        ("data.x.p", {"data.x.p": "11.01325 bara"}, 1e6, 1e6),
    ],
)
def test_both_ends_are_tried(tmp_path, formula, settings, least, most):
    assert ends(tmp_path, formula, settings) == approx((least, most))


def test_a_peak_between_the_depths_is_found_and_named(tmp_path):
    found = judged(tmp_path, "1.01 - ((situation.depth - 43.7 [m]) / 50 [m])^2", "1", SLOPE)
    assert found.status == "fail"
    assert found.governing["depth"].value == approx(43.7, abs=40 / 1024)  # the finest step of the search


def test_the_higher_of_two_peaks_is_found_though_it_lies_between_samples(tmp_path):
    peaks = "max(1 - abs(situation.depth - 40 [m]) / 99 [m], 1.05 - abs(situation.depth - 58.8 [m]) / 10 [m])"
    assert judged(tmp_path, peaks, "1.02", SLOPE).status == "fail"


def test_a_peak_just_inside_an_end_is_found(tmp_path):
    found = judged(tmp_path, "2 - abs(situation.depth - 69.5 [m]) / 50 [m]", "1", SLOPE)
    assert found.governing["depth"].value == approx(69.5, abs=40 / 1024)


def test_a_peak_between_the_levels_of_the_sea_is_found(tmp_path):
    assert judged(tmp_path, "1.1 - abs(situation.water_depth - 53 [m]) / 9 [m]", "1", TIDES).status == "fail"


def test_an_unstated_shoaling_withdraws_what_it_could_bring_in(tmp_path):
    shallower = STORM | {"metocean.sea.depth": "200 m", "sections.a.min_depth": "13 m", "sections.a.max_depth": "13 m"}
    shallower["metocean.sea.waves"] = {"columns": ["return period [yr]", "Hs [m]", "Tp [s]"], "rows": [[100, 3, 15]]}
    applies = "situation.significant_wave_height > 3.05 [m]"
    assert (
        judged(tmp_path, "2", "1", shallower | {"sections.a.shoaling": False}, applies=applies).status
        == "not_applicable"
    )
    assert judged(tmp_path, "2", "1", shallower, applies=applies).status == "not_evaluated"


def test_the_density_of_another_fluid_decides_nothing(tmp_path):
    light = {"process.fluid": "dense phase CO2"} | {
        f"process.{end}_content_density": "90 kg/m3" for end in ("min", "max")
    }
    found = judged(tmp_path, "2", "1", light, applies="process.max_content_density > 500 [kg/m3]")
    assert found.status == "out_of_range"


def test_a_peak_at_a_lesser_current_is_found(tmp_path):
    found = judged(tmp_path, "2 * exp(-((situation.current - 0.33 [m/s]) / 0.1 [m/s])^2)", "1", STORM)
    assert found.utilisation == approx(2, rel=1e-3)  # within a step of the search from the peak


def test_weight_and_head_have_one_filling(tmp_path):
    held = {"cases.op.pressure": "100 barg"}
    head = f"(situation.internal_pressure - 100 [bar]) / ({G} [m/s2] * situation.depth)"
    assert ends(tmp_path, f"{head} / situation.content_density", SLOPE | FILLINGS | held) == approx((1, 1))


def test_a_wave_is_that_of_its_own_depth(tmp_path):
    """The deepest water has the slowest flow, so their greatest values do not meet."""
    fastest = ends(tmp_path, "situation.wave_velocity", SLOPE | STORM)[1]
    assert ends(tmp_path, "situation.wave_velocity * situation.depth", SLOPE | STORM)[1] < 0.6 * fastest * 70


def test_a_buried_pipe_needs_no_storms(tmp_path):
    assert ends(tmp_path, "situation.depth + situation.flow_velocity * 1 [s]", SLOPE | line.BURIED) == (30, 70)


def test_a_calm_can_govern(tmp_path):
    assert judged(tmp_path, "0.1 [m/s]", "situation.flow_velocity", STORM).status == "fail"


def test_a_range_for_storms_need_not_reach_a_calm(tmp_path):
    run = own.run(tmp_path, criterion("situation.current", "1 [m/s]", valid="situation.current > 0.2 [m/s]"), STORM)
    assert run.checks["c"].headline.utilisation == approx(0.8)
    assert any("down to a calm" in one.message for one in run.warnings)


def test_a_range_must_reach_a_calm_that_would_govern(tmp_path):
    found = judged(tmp_path, "0.01 [m/s]", "situation.current", STORM, valid="situation.current > 0.2 [m/s]")
    assert found.status == "out_of_range"


@pytest.mark.parametrize("depths", [("5 m", "30 m"), ("-1 m", "30 m")])
def test_breaking_waves_touch_only_what_takes_the_flow(tmp_path, depths):
    settings = STORM | {"sections.a.min_depth": depths[0], "sections.a.max_depth": depths[1]}
    settings |= {"concrete": {"thickness": "1500 mm", "density": "3000 kg/m3"}}
    criteria = {"flow": {"demand": "situation.flow_velocity", "capacity": "99 [m/s]"}, "other": own.ONE_IN_TWO}
    found = own.run(tmp_path, {"criteria": criteria}, settings).checks["c"].governing
    assert (found["flow"].status, found["other"].status) == ("out_of_range", "pass")


@pytest.mark.parametrize("name", ["situation.yield_strength", "material.yield_strength_hot"])
@pytest.mark.parametrize(("stress", "status"), [(100, "out_of_range"), (440, "fail")])
def test_a_hot_strength_holds_only_to_its_temperature(tmp_path, name, stress, status):
    hotter = HOT_STRENGTH | {"cases.op.temperature": "90 °C"}
    assert judged(tmp_path, f"{stress} [MPa]", name, hotter).status == status


def test_a_plastic_pipe_has_no_known_strength(tmp_path):
    plastic = {"material.type": "HDPE", "material.yield_strength": "23 MPa", "material.density": "960 kg/m3"}
    plastic |= {"material.youngs_modulus": "1 GPa", "material.tensile_strength": "30 MPa"}
    assert judged(tmp_path, "1 [MPa]", "situation.yield_strength", plastic).status == "out_of_range"


@pytest.mark.parametrize(
    "valid",
    ["situation.depth > 31 [m]", "situation.depth < 45 [m] or situation.depth > 55 [m]", "situation.wall < 13 [mm]"],
)
def test_a_stated_range_holds_everywhere_and_for_outcomes(tmp_path, valid):
    check = {"valid": valid, "steps": {"y": {"formula": "situation.depth", "outcome": "minimum"}}}
    run = own.run(tmp_path, check, SLOPE).checks["c"]
    assert (run.headline.status, run.outcomes[0].value) == ("out_of_range", None)


def test_a_failure_does_not_hide_from_an_outcome_that_the_range_is_left(tmp_path):
    check = criterion("y", "40 [m]", valid="y < 60 [m]")
    check["steps"] = {"y": {"formula": "situation.depth", "outcome": "minimum"}}
    run = own.run(tmp_path, check, SLOPE).checks["c"]
    assert (run.headline.status, run.outcomes[0].value) == ("fail", None)


def test_no_value_at_one_depth_is_no_pass_though_it_does_not_apply_at_another(tmp_path):
    found = judged(tmp_path, "sqrt(situation.depth / 40 [m] - 1)", "9", SLOPE, applies="situation.depth < 60 [m]")
    assert found.status == "not_evaluated"


@pytest.mark.parametrize(
    "hiding",
    ["min(1 / x, 1)", "(1 / x)^0", "1 / (1 / x)", "min(1 / abs(x + 0.3 - 0.1 - 0.2), 1)", "1 if 1 / x > 0 else 0.5"],
)
def test_a_division_by_zero_at_one_point_cannot_be_hidden(tmp_path, hiding):
    check = criterion(hiding, "2") | {"steps": {"x": "abs(situation.depth / 50 [m] - 1)"}}
    assert own.result(tmp_path, check, SLOPE).status == "not_evaluated"


def test_a_root_and_a_table_are_worked_at_every_point(tmp_path):
    table = {"columns": ["h [m]", "y [-]"], "rows": [[0, 1], [50, 9], [100, 1]]}
    steps = {"y": "interpolate(situation.depth, t.h, t.y)", "r": "root(x, x^2 == y, 0, 10)"}
    found = own.result(tmp_path, criterion("r", "6") | {"steps": steps, "tables": {"t": table}}, SLOPE)
    assert found.utilisation == approx(0.5)


def test_it_is_said_where_a_criterion_applies_only_in_part(tmp_path):
    run = own.run(tmp_path, criterion("situation.depth", "60 [m]", applies="situation.depth < 53 [m]"), SLOPE)
    assert run.checks["c"].headline.demand.value == approx(53, abs=40 / 1024)
    assert any("applies it only where “Depth” is under 53 m" in one.message for one in run.warnings)


def test_what_does_not_apply_asks_for_nothing(tmp_path):
    assert (
        judged(tmp_path, "concrete.thickness", "1 [m]", applies="situation.depth > 99 [m]").status == "not_applicable"
    )


@pytest.mark.parametrize("condition", ["applies", "valid"])
@pytest.mark.parametrize("sign", ["<", ">"])
def test_impossible_input_in_a_condition_supports_nothing(tmp_path, condition, sign):
    slip = {"process.min_content_density": "9000 kg/m3", "process.max_content_density": "9000 kg/m3"}
    test = {condition: f"process.max_content_density {sign} 1000 [kg/m3]"}
    assert judged(tmp_path, "1", "2", slip, **test).status == "not_evaluated"


@pytest.mark.parametrize(
    ("demand", "capacity", "more"),
    [
        ("(situation.water_depth / 55 [m])^30", "1", {}),
        ("2", "1", {"applies": "situation.water_depth > 55 [m]"}),
    ],
)
def test_an_unstated_tide_withdraws_what_it_could_undo(tmp_path, demand, capacity, more):
    assert judged(tmp_path, demand, capacity, **more).status == "not_evaluated"


@pytest.mark.parametrize("more", [{}, {"applies": "case.pressure > 90 [bar]"}])
def test_a_shut_in_withdraws_a_pass_of_the_flowing_line(tmp_path, more):
    falling = along("pressure", "barg", (0, 80), (20, 60))
    assert judged(tmp_path, "case.pressure", "90 [bar]", falling, **more).status == "not_evaluated"


def test_the_new_pipe_is_tried_where_every_case_is_corroded(tmp_path):
    assert judged(tmp_path, "situation.wall", "13 [mm]", {"cases.op.corrosion": "100 %"}).status == "not_evaluated"


def test_what_only_a_condition_reads_is_used(tmp_path):
    results = own.run(
        tmp_path,
        criterion("1", "2", applies="data.x.a > 1 [m] and situation.buried"),
        line.BURIED | {"data.x.a": "2 m"},
    )
    assert {"data.x.a", "sections.a.cover"} <= set(results.checks["c"].headline.inputs)
    assert "pipe.ovality" in {one.key for one in results.unused_inputs}


def test_too_much_work_is_no_pass(tmp_path, monkeypatch):
    monkeypatch.setattr(survey, "MOST_COST", 10)
    found = judged(tmp_path, "2 * situation.internal_pressure", "999 [bar]", SLOPE | FILLINGS)
    assert (found.status, "too large" in found.message) == ("not_evaluated", True)
