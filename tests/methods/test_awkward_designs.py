"""The six families on the N05-A line, at the edges where a sheet would give a wrong pass."""

import json
import math

import pytest
from scipy.optimize import brentq
from support import N05A, example, overlay, problems, run
from support.pages import print_html

import pipebasis
from pipebasis.calc.terms import Term, trace
from pipebasis.codes import dnv_c203

BUOYANT = {"concrete.thickness": "0 mm", "pipe.wall_thickness": "9 mm", "pipe.corrosion_allowance": "0 mm"}
UNLOADED = {
    "process.design_pressure": "0 barg",
    "process.operating_pressure": "0 barg",
    "process.design_temperature": "5 °C",
    "process.operating_temperature": "5 °C",
}
CALM = {f"cases.{case}.storms": [] for case in ("installation", "flooded", "hydrotest", "operation_exposed")}
CLAY = {"soils.seabed.type": "soft clay", "soils.seabed.undrained_strength": "1.5 kPa"}
AWKWARD = {
    "buoyant": BUOYANT,
    "unloaded": UNLOADED,
    "calm": CALM,
    "breaking": {"sections.tie_in.min_depth": "1.5 m", "checks.stability.wave_theory": "auto"},
    "awash": {"sections.tie_in.min_depth": "0.3 m"},
    "no stream solution": {"checks.span.wave_theory": "stream"},
    "overloaded": {"process.design_pressure": "900 barg", "process.design_temperature": "300 °C"},
    "abyssal": {"sections.platform.max_depth": "3000 m", "sections.platform.min_depth": "2900 m"},
    "cold": {
        "process.design_temperature": "-15 °C",
        "process.operating_temperature": "-18 °C",
        "pipe.lay_tension": "900 kN",
    },
    "round": {"pipe.ovality": "0 %", "pipe.wall_tolerance": "1 mm", "coating.thickness": "0 mm"},
    "dead anode": {"checks.anodes.protection_potential": "-1.1 V"},
}


def symbols(result):
    return {term.symbol: term.value for term in trace(result.ends) if isinstance(term, Term)}


def test_revision_a_fails_on_stability_alone_and_says_what_would_mend_it():
    results = example("n05a/rev-a.toml")
    expected = {
        "platform/installation": 3.57,
        "platform/flooded": 1.89,
        "midline/installation": 5.91,
        "midline/flooded": 3.13,
    }
    assert {place: round(results[f"stability/{place}/lateral"].utilisation, 2) for place in expected} == expected
    assert round(results["wall/platform/operation_corroded/hoop"].utilisation, 3) == 0.648
    assert results.verdict == "fail"
    assert {(r.check, r.remedy[:20]) for r in results if r.status == "fail"} == {("stability", "Concrete of at least")}


@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_designs_give_finite_results_and_a_report(name):
    results = pipebasis.run(pipebasis.load(N05A, AWKWARD[name]))
    for result in json.loads(results.to_json())["results"]:
        assert (result["status"] == "pass") == (result["utilisation"] is not None and result["utilisation"] <= 1)
    troubled = [result for result in results if result.status == "fail" or result.unfinished]
    assert {r.id.rpartition("/")[0] for r in troubled} == {
        r.id.rpartition("/")[0] for r in troubled if r.message or r.remedy
    }
    html = print_html(results)
    assert ">nan" not in html.lower() and "None" not in html


@pytest.mark.parametrize(
    ("check", "outcome", "key", "unit", "step"),
    [
        ("stability", "required_concrete", "concrete.thickness", "m", -2e-5),
        ("wall", "required_wall_all_criteria", "pipe.wall_thickness", "m", -2e-5),
        ("span", "allowable_span", "checks.span.span", "m", 1e-6),
        ("bar_buckling", "allowable_span", "checks.bar_buckling.span", "m", 1e-6),
        ("upheaval", "required_cover", "sections.midline.cover", "m", -1e-6),
        ("upheaval", "allowable_imperfection", "checks.upheaval.imperfection_height", "m", 1e-6),
        ("anodes", "anode_spacing", "checks.anodes.spacing", "m", 20),
    ],
)
def test_a_design_outcome_passes_and_a_step_beyond_it_fails(check, outcome, key, unit, step):
    one = {f"checks.{check}.sections": ["midline"]}
    value = run(check, one).outcome(check, "midline", outcome).value
    verdicts = [run(check, {**one, key: f"{trial!r} {unit}"}).verdict for trial in (value - step * 1e-3, value + step)]
    assert verdicts == ["pass", "fail"]


def test_a_buoyant_pipe_fails_with_no_capacity_even_in_still_water():
    lateral = run("stability", BUOYANT | CALM)["stability/platform/installation/lateral"]
    assert (lateral.status, lateral.utilisation) == ("fail", None)
    assert run("vertical_stability", BUOYANT).verdict == "fail"


def test_no_load_is_a_utilisation_of_zero():
    assert run("wall", UNLOADED)["wall/platform/operation_corroded/hoop"].utilisation == 0
    assert {r.utilisation for check in ("upheaval", "bar_buckling") for r in run(check, UNLOADED)} == {0}
    calm = run("stability", CALM)
    assert {r.utilisation for r in calm} == {0}
    assert "no waves and no current" in calm.warnings[0].message


def test_a_wall_thinner_than_its_allowances_is_refused():
    (problem,) = problems(settings={"pipe.wall_thickness": "3.2 mm"})
    assert problem.key == "pipe.wall_thickness" and "leaves no steel" in problem.message


def test_a_breaking_wave_is_limited_and_the_break_point_is_checked():
    results = run("stability", {"sections.tie_in.min_depth": "3 m"})
    lateral = results["stability/tie_in/installation/lateral"]
    assert any("breaks in 3 m" in notice.message for notice in results.warnings)
    # A scan of the section's depths finds nothing worse.
    for depth in (3, 5, 6.5, 7, 8, 12):
        at = {"sections.tie_in.min_depth": f"{depth} m", "sections.tie_in.max_depth": f"{depth} m"}
        assert run("stability", at)[lateral.id].utilisation <= lateral.utilisation


def test_a_stream_function_that_fails_is_no_pass_unless_it_may_fall_back():
    strict, lenient = (run("span", {"checks.span.wave_theory": theory}) for theory in ("stream", "auto"))
    assert strict["span/midline/operation_exposed/static"].status == "not_evaluated"
    assert strict.verdict == "incomplete"
    assert strict.outcome("span", "midline", "allowable_span").value is None
    assert lenient["span/midline/operation_exposed/static"].status == "pass"
    assert any("linear wave is used" in notice.message for notice in lenient.warnings)


def test_a_root_that_is_not_found_is_no_pass(monkeypatch):
    def diverge(*_, **__):
        raise RuntimeError("failed to converge")

    monkeypatch.setattr("scipy.optimize.brentq", diverge)
    results = run("wall")
    assert results["wall/platform/installation/collapse"].status == "not_evaluated"
    assert results.verdict == "incomplete"


@pytest.mark.parametrize(
    ("embedment", "status"), [("20 %", "fail"), ("21 %", "out_of_range"), ("130 mm", "out_of_range")]
)
def test_embedment_beyond_the_table_is_out_of_range(embedment, status):
    assert {r.status for r in run("stability", {"checks.stability.embedment": embedment})} == {status}


def test_passive_resistance_is_not_credited_on_clay():
    lateral = run("stability", {**CLAY, "checks.stability.embedment": "10 %"})["stability/platform/flooded/lateral"]
    assert "passive_resistance" not in lateral.values


def test_sinking_is_judged_flooded_whatever_the_case_holds():
    sinking = run("vertical_stability", CLAY)["vertical_stability/platform/installation/sinking"]
    assert sinking.demand.value == pytest.approx(3663.1, rel=1e-3)  # the reference's flooded weight, at its g
    assert sinking.capacity.value == pytest.approx(0.594 * (3.3 * 1500 + 10_000 * 0.594))


def test_compressed_spans_agree_with_a_direct_solution():
    results = run("span")
    static, crossflow = (results[f"span/platform/operation_exposed/{name}"] for name in ("static", "crossflow"))

    def unbuckled(v, length):
        return 1 - v["N_e"] * length**2 / (2.05 * math.pi**2 * v["EI"])

    v = symbols(static)
    stress = brentq(lambda L: v["q"] * L**2 / 10 * v["D"] / (2 * v["I"]) - v["σ_b"] * unbuckled(v, L), 1, 28)
    v = symbols(crossflow)
    onset = v["V_s"] / (3 * v["D_t"])
    frequency = brentq(
        lambda L: 15.4 / (2 * math.pi) * math.sqrt(v["EI"] / (v["m_e"] * L**4) * unbuckled(v, L)) - onset, 1, 28
    )
    assert (static.capacity.value, crossflow.capacity.value) == pytest.approx((stress, frequency), rel=1e-9)


def test_a_missing_span_or_moment_is_not_a_pass(tmp_path):
    basis = overlay(tmp_path, 'remove = ["checks.span.span", "checks.wall.bending_moment"]')
    spans, wall = run("span", basis=basis), run("wall", basis=basis)
    assert (spans.verdict, wall.verdict) == ("incomplete", "incomplete")
    assert (
        spans.outcome("span", "midline", "allowable_span").value
        == run("span").outcome("span", "midline", "allowable_span").value
    )


def test_a_check_that_applies_nowhere_is_incomplete():
    results = run("stability", {"checks.stability.cases": ["operation"]})
    assert results.verdict == "incomplete"
    assert "applies in none" in results.warnings[0].message


def test_a_case_cannot_lower_the_pressure_for_hoop_stress():
    hoop = "wall/platform/operation_corroded/hoop"
    low, high = (
        run("wall", {"cases.operation_corroded.pressure": p})[hoop].utilisation for p in ("50 barg", "222.2 barg")
    )
    assert (low, high) == pytest.approx((0.64763, 2 * 0.64763), rel=1e-4)


def test_upheaval_cover_depends_on_the_length_as_the_reference_has_it():
    chart, table = example("n05a/rev-a.toml").checks["upheaval"].exhibits
    _, worst, short, *others = table.rows[table.marked]
    assert short == pytest.approx(0.16221, abs=5e-4)  # the reference's value on the flat branch, at its g
    assert all(cover < worst for cover in others) and len(set(others)) == len(others)
    assert len(chart.series) == 4


def test_no_depth_of_weak_clay_holds_the_pipe_down():
    weak = {
        "soils.backfill.type": "clay",
        "soils.backfill.undrained_strength": "1 kPa",
        "sections.midline.cover": "9 m",
    }
    results = run("upheaval", weak)
    assert results["upheaval/midline/operation/download"].status == "fail"
    assert results.outcome("upheaval", "midline", "required_cover").value is None


def test_the_anode_take_off_adds_the_sections():
    results = run("anodes")
    counts = [math.ceil(length / 300) for length in (500, 6800, 7300)]
    assert results.outcome("anodes", None, "total_anode_count").value == sum(counts)
    assert results.outcome("anodes", None, "total_anode_mass").value == pytest.approx(sum(counts) * 70.867, rel=1e-4)


@pytest.mark.parametrize(
    "settings",
    [
        {"checks.anodes.anode.temperature": "81 °C"},
        {"checks.anodes.anode.alloy": "zinc", "checks.anodes.anode.temperature": "51 °C"},
        {"checks.anodes.temperature_uplift": True, "process.design_temperature": "71 °C"},
    ],
)
def test_anodes_beyond_their_tables_are_out_of_range(settings):
    results = run("anodes", settings)
    assert {r.status for r in results} == {"out_of_range"}


def test_an_unknown_coating_is_refused():
    (problem,) = problems(settings={"coating.type": "3LPX"})
    assert problem.key == "coating.type" and "initial_breakdown" in problem.message


@pytest.mark.parametrize("curve", dnv_c203.CURVE_NAMES)
@pytest.mark.parametrize("environment", dnv_c203.ENVIRONMENTS[:2])
def test_the_two_slopes_of_each_curve_meet_at_its_knee(curve, environment):
    settings = {"checks.weld_fatigue.curve": curve, "checks.weld_fatigue.environment": environment}
    v = symbols(run("weld_fatigue", settings).results[0])
    # The intercepts have three decimals, so the two slopes can miss by 0.0015 in log N.
    assert v["A_2"] - 5 * math.log10(v["S_sw"] / 1e6) == pytest.approx(math.log10(v["N_sw"]), abs=0.0015)


def test_a_users_curve_and_the_thickness_correction(tmp_path):
    text = """remove = ["checks.weld_fatigue.curve", "checks.weld_fatigue.misalignment"]
    [pipe]
    wall_thickness = "50 mm"
    [checks.weld_fatigue]
    user_curve = { m_1 = 3, log_a_1 = 12 }
    thickness_exponent = 0.25
    scf = 1.0
    """
    expected = sum(n * (S * 2**0.25) ** 3 for S, n in ((10, 5e7), (30, 5e5), (80, 2000))) / 1e12
    assert run("weld_fatigue", basis=overlay(tmp_path, text)).results[0].demand.value == pytest.approx(expected)
