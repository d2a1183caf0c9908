"""A short line on simple seabeds, through the whole method."""

import numpy as np
import pytest
from pytest import approx
from support import BASES, N05A, NO_HEAD, problems, run
from support.beams import EA, EI

import pipebasis
from pipebasis.calc.exhibits import Table
from pipebasis.methods.seabed import model
from pipebasis.methods.seabed.found_spans import spans_found
from pipebasis.physics.beams import solver
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation

KP = np.arange(501.0)
FLAT = 0 * KP
CASES = ["installation", "flooded", "hydrotest", "operation", "operation_corroded"]
EMPTY = 1941.9  # N/m, the submerged weight in the reference file's terms


def hump(height, length=80):
    return height * np.cos(np.pi * np.clip((KP - 250) / length, -0.5, 0.5)) ** 2


def trench(width):
    return -1.0 * (np.abs(KP - 250) < width / 2)


def settings(rise, more=None, rows=None, **options):
    rows = rows or np.column_stack([KP, 25.3 - rise]).tolist()
    check = {
        "method": "seabed.roughness",
        "sections": ["platform"],
        "cases": CASES,
        "profile": {"columns": ["KP [m]", "depth [m]"], "rows": rows},
        "end_stiffness": "fixed",
        "allowable_span": "20 m",
        "springs": {"coating_factor": 1.0},
    }
    return {"checks.bed": check | options, **(more or {})}


def worked(*arguments, **options):
    return {f"{r.case}/{r.key}": r for r in run("bed", settings(*arguments, **options))}


def refusal(*arguments, **options):
    return "\n".join(map(str, problems(N05A, settings(*arguments, **options))))


def test_a_restrained_pipe_on_a_flat_seabed_has_the_stress_of_the_hand_formulas():
    results = worked(FLAT, {"pipe.lay_tension": "300 kN"})
    p, D, t = 1.15 * 11.11e6, 0.508, 0.02062
    bore, area = np.pi / 4 * (D - 2 * t) ** 2, np.pi * (D - t) * t
    effective = 300e3 - 0.4 * p * bore - EA * 1.17e-5 * 1.1 * 45
    axial, hoop = (effective + p * bore) / area, p * (D - 0.927 * t) / (2 * 0.927 * t)
    stress = results["operation/stress"]
    assert stress.values["effective_force"].value == approx(effective, rel=1e-3)
    assert stress.values["axial_stress"].value == approx(axial, rel=5e-3)
    bending = stress.values["bending_stress"].value
    assert bending < 8e6  # the pinned ends do not settle with the rest
    assert stress.demand.value == approx(np.sqrt((axial - bending) ** 2 - (axial - bending) * hoop + hoop**2), rel=2e-3)
    assert stress.capacity.value == approx(556e6, rel=1e-3)  # Enersea's Table 5-2
    assert results["installation/stress"].capacity.value == approx(327e6, rel=1e-3)
    assert results["installation/stress"].values["effective_force"].value == approx(300e3, rel=1e-4)
    assert results["installation/span"].utilisation == 0
    assert {results[key].status for key in ("installation/upheaval", "operation/span", "flooded/gap")} == {
        "not_applicable"
    }


def test_a_prop_on_hard_ground_makes_the_two_spans_of_the_closed_form():
    basis = pipebasis.load(
        N05A, settings(0.3 * (KP == 250), cases=CASES[:1], springs={"bearing_stiffness": "1e7 kN/m/m"})
    )
    left, right = spans_found(Situation(basis, "platform", "installation"), "bed")
    reach = (72 * EI * 0.3 / EMPTY) ** 0.25
    assert (left.length.value, right.length.value) == approx((reach, reach), abs=1.0)  # one element
    assert (left.KP.value, right.KP.value) == approx((250 - reach, 250), abs=1.0)
    assert left.gap.value == approx(0.3, rel=0.01)
    moment = pipebasis.run(basis, ["bed"])["bed/platform/installation/moment"]
    assert moment.demand.value == approx(EMPTY * reach**2 / 6, rel=2e-3)
    assert moment.governing["KP"].value == 250


@pytest.mark.parametrize("crest", [250.5, 250.27, 250.04])
def test_a_crest_between_whole_metres_is_a_prop_too(crest):
    rows = [[x, 25.0 if x == crest else 25.3] for x in (*range(251), crest, crest + 0.5, *range(252, 501))]
    results = worked(FLAT, rows=rows, cases=CASES[:1], springs={"bearing_stiffness": "1e7 kN/m/m"})
    assert results["installation/span"].demand.value == approx((72 * EI * 0.3 / EMPTY) ** 0.25, abs=1.0)  # one element


def test_a_crest_under_a_taut_pipe_gives_the_span_that_it_gives_on_a_node():
    line = {"pipe.outer_diameter": "406.4 mm", "pipe.wall_thickness": "15.9 mm", "pipe.lay_tension": "200 kN"}
    line |= {"concrete.thickness": "50 mm", "concrete.density": "3040 kg/m3", "concrete.water_absorption": "0 %"}
    line |= {"coating.thickness": "0 mm"}
    options = {"cases": CASES[:1], "survey_spacing": "250 m", "springs": {"bearing_stiffness": "20000 kN/m/m"}}
    rows = [[0, 25.3], [250, 25.3], [250.5, 24.7], [251, 25.3], [500, 25.3]]
    # With the crest on a node of an even mesh it is 1.849. The nodes now differ, which moves a touchdown by 0.2 m.
    assert worked(FLAT, line, rows, **options)["installation/span"].utilisation == approx(1.849, abs=0.01)


def test_spans_in_a_storm_need_a_span_check():
    def storms(**span):
        check = {"method": "span.nen3656", "sections": ["platform"], "spans_from": "bed", "wave_theory": "airy"}
        more = {"checks.spans": check | span} if span else {}
        return worked(hump(0.8, 40), more, cases=CASES[:2]).get("installation/stress/storms")

    assert storms().status == "not_evaluated"
    assert 'spans_from = "bed"' in storms().message
    assert storms(cases=CASES[:2]) is None
    assert storms(cases=["flooded"]).status == "not_evaluated"
    assert storms(cases=CASES[:2], spans_case="flooded").status == "not_evaluated"  # those are shorter
    assert storms(cases=CASES[:2], criteria=["inline"]).status == "not_evaluated"
    bar = {
        "checks.spans": {"method": "buckling.bar", "sections": ["platform"], "cases": CASES[:2], "spans_from": "bed"}
    }
    assert "installation/stress/storms" in worked(hump(0.8, 40), bar, cases=CASES[:2])  # it applies no storm
    narrowed = worked(hump(0.8, 40), {}, cases=CASES[:2], criteria=["moment"])
    assert narrowed["installation/moment/storms"].status == "not_evaluated"


def test_a_sound_line_passes_with_its_spans():
    spans = {"method": "span.nen3656", "sections": ["platform"], "cases": CASES[:3], "spans_from": "bed"}
    basis = pipebasis.load(N05A, settings(trench(14), {"checks.spans": spans | {"wave_theory": "airy"}}))
    results = pipebasis.run(basis, ["bed", "spans"])
    assert {result.status for result in results} == {"pass", "not_applicable"}
    assert results["bed/platform/installation/span"].demand.value == approx(14, abs=1)


def test_light_contents_leave_the_longer_span():
    contents = {"process.min_content_density": "100 kg/m3", "cases.operation_exposed.pressure": "0 barg"}
    contents |= {"cases.operation_exposed.temperature": "5 °C", **NO_HEAD}
    light, either = (
        worked(
            hump(0.8, 40),
            contents | {"process.max_content_density": heaviest},
            cases=["installation", "operation_exposed"],
        )["operation_exposed/span"].demand.value
        for heaviest in ("100 kg/m3", "1000 kg/m3")
    )
    assert either == approx(light)


def test_the_pressure_is_taken_from_the_datum_of_the_line():
    low, high = (
        worked(FLAT, {"process.test_reference_elevation": datum}, cases=CASES[:3])["hydrotest/stress"].values
        for datum in ("0 m", "100 m")
    )
    head = 1.15 * 1025 * 9.80665 * 100
    assert high["effective_force"].value - low["effective_force"].value == approx(
        -0.4 * head * np.pi / 4 * (0.508 - 2 * 0.02062) ** 2, rel=1e-3
    )
    assert high["hoop_stress"].value / low["hoop_stress"].value == approx(1 + head / 1.15 / 14.45e6, rel=1e-3)


def test_the_sea_presses_on_an_empty_pipe():
    deep = {"sections.platform.min_depth": "500 m", "sections.platform.max_depth": "500 m"}
    hoop = worked(FLAT - 474.7, deep, cases=CASES[:1])["installation/stress"].values["hoop_stress"].value
    t = 0.927 * 0.02062
    assert hoop == approx(-1.1 * 1025 * 9.80665 * 500 * (0.508 - t) / (2 * t), rel=0.015)  # tide and surge add 1 %


def test_a_profile_at_other_depths_than_the_section_is_out_of_range():
    stress = worked(FLAT - 10, cases=CASES[:1])["installation/stress"]
    assert stress.status == "out_of_range"
    assert "sections.platform.max_depth" in stress.message


def test_rock_needs_its_bearing_stiffness():
    rock = {"sections.platform.soil": "rock_dump", "soils.rock_dump.friction": 0.6}
    assert "springs.bearing_stiffness" in worked(FLAT, rock, cases=CASES[:1])["installation/stress"].message
    given = worked(FLAT, rock, cases=CASES[:1], springs={"bearing_stiffness": "1e5 kN/m/m"})
    assert given["installation/stress"].status == "pass"


def test_the_stiffness_that_clay_needs_does_not_serve_for_rock():
    soils = {"sections.platform.soil": "rock_dump", "soils.rock_dump.friction": 0.6, "soils.seabed.type": "soft clay"}
    options = {"cases": CASES[:1], "springs": {"bearing_stiffness": "200 kN/m/m"}}
    both, alone = (worked(0, soils, [[x, 25.3] for x in range(0, end, 10)], **options) for end in (601, 501))
    assert both["installation/span"].status == "out_of_range"
    assert "“Midline”" in both["installation/span"].message
    assert alone["installation/span"].status == "pass"


def test_a_long_span_fails_and_gets_supports_and_a_row_of_seabed_work():
    results = run("bed", settings(trench(44), cases=CASES[:1], allowable_gap="0.5 m"))
    span, gap = (results[f"bed/platform/installation/{name}"] for name in ("span", "gap"))
    assert (span.status, gap.status) == ("fail", "fail")
    assert span.demand.value == approx(44, abs=1)
    assert [outcome.value for outcome in results.outcomes] == [2]
    work = next(e for e in results.checks["bed"].exhibits if isinstance(e, Table) and e.title.startswith("Seabed work"))
    assert {row[-1] for row in work.rows} == {"2 supports, or sweep the shoulders", "Fill, or sweep the shoulders"}


def test_lay_tension_lengthens_the_spans_beside_a_crest():
    slack, taut = (
        worked(hump(0.8, 40), {"pipe.lay_tension": tension}, cases=CASES[:1])["installation/span"].demand.value
        for tension in ("0 kN", "1000 kN")
    )
    assert taut > 1.1 * slack


def test_upheaval_passes_under_deep_cover_and_never_under_thin():
    sand = {"sections.platform.backfill": "backfill"}
    deep, thin = (worked(hump(0.6), sand | {"sections.platform.cover": cover}) for cover in ("2 m", "0.15 m"))
    assert deep["operation/upheaval"].status == "pass"
    assert 0.2 < deep["operation/upheaval"].utilisation < 1
    assert deep["operation/upheaval"].governing["KP"].value == approx(250, abs=30)
    for key in ("operation/upheaval", "operation/stress", "operation_corroded/stress"):
        assert thin[key].status == "fail"
        assert "load step “Operation”" in thin[key].message
        assert "KP 0.25" in thin[key].message
    assert thin["hydrotest/stress"].status == "pass"


def test_upheaval_starts_near_the_cover_that_palmer_asks_for():
    """Palmer's curve is a fit to other finite-element runs, on other shapes of crest, so it can only bracket this."""
    base = {"sections.platform.backfill": "backfill", "checks.upheaval.imperfection_height": "0.6 m"}
    palmer = next(
        o.value for o in run("upheaval", base).outcomes if o.name == "required_cover" and o.section == "platform"
    )
    plain = dict.fromkeys(("combination_pressure_factor", "temperature_factor", "helpful_weight_factor"), 1.0)

    def status(share):
        more = base | {"sections.platform.cover": f"{share * palmer} m"}
        return worked(0.6 * (np.abs(KP - 250) < 2), more, cases=["installation", "operation"], **plain)[
            "operation/upheaval"
        ].status

    assert (status(0.75), status(1.25)) == ("fail", "pass")


def test_a_run_that_does_not_converge_names_the_step_and_the_place(monkeypatch):
    monkeypatch.setattr(solver, "_ITERATIONS", 1)
    results = worked(hump(0.6))
    assert {r.status for r in results.values()} == {"not_evaluated", "not_applicable"}
    assert "does not converge near KP" in results["operation/stress"].message
    assert "load step “Laid empty”" in results["operation/stress"].message


def test_a_pipe_that_floats_fails_and_still_makes_a_report():
    results = run("bed", settings(FLAT, {"concrete.thickness": "0 mm", "pipe.wall_thickness": "12 mm"}))
    assert results["bed/platform/installation/stress"].status == "fail"
    assert "floats" in results["bed/platform/operation/upheaval"].message
    assert results.checks["bed"].exhibits


def test_a_steep_seabed_is_out_of_range():
    assert worked(np.clip(KP - 150, 0, 100) / 5, cases=CASES[:1])["installation/stress"].status == "out_of_range"


def test_lay_tension_is_let_go_gently_at_free_ends():
    """All at once, it would turn this slender pipe so far in one step as to look like a snap."""
    slender = {"pipe.outer_diameter": "219 mm", "pipe.wall_thickness": "12.7 mm", "pipe.lay_tension": "500 kN"}
    results = worked(
        0.4 * np.sin(KP / 7), slender | {"concrete.thickness": "10 mm"}, cases=CASES[:1], end_stiffness="free"
    )
    assert results["installation/stress"].demand
    assert abs(results["installation/stress"].values["effective_force"].value) < 1e5


def test_a_pipe_that_is_uncovered_spans_again():
    results = worked(trench(16), cases=[*CASES, "operation_exposed"])
    assert results["operation_exposed/span"].demand.value == approx(16, abs=1)
    assert results["operation_exposed/moment"].demand.value > 1.2 * results["operation_corroded/moment"].demand.value


def test_halving_the_elements_changes_little():
    coarse, fine = (worked(hump(0.5, 50), element_length=length) for length in ("1 m", "0.5 m"))
    for key, result in coarse.items():
        if result.utilisation:
            assert fine[key].utilisation == approx(result.utilisation, rel=0.01), key


def test_the_model_follows_a_temperature_profile():
    cooling = {"columns": ["KP [m]", "temperature [°C]"], "rows": [[0, 50], [500, 5]]}
    hot, cooled = (
        worked(FLAT, more)["operation/stress"].values["effective_force"].value
        for more in ({}, {"sections.platform.temperature": cooling})
    )
    # Between fixed ends the force lies between that of the mean temperature and that of the hottest.
    assert hot + 1e5 < cooled < hot + EA * 1.17e-5 * 1.1 * 45 / 2


def test_ends_that_are_free_let_the_force_go():
    fixed, sprung, free = (
        -worked(FLAT, end_stiffness=end)["hydrotest/stress"].values["effective_force"].value
        for end in ("fixed", "50000 kN/m", "free")
    )
    assert fixed > sprung > free


@pytest.mark.parametrize(("gap", "restrained"), [(0, True), (20, False)])
def test_an_end_is_fixed_where_the_line_runs_on(gap, restrained):
    ends = {"sections.platform.to": f"{500 - gap} m", "sections.midline.to": "700 m", "sections.tie_in.from": "700 m"}
    options = {"sections": ["midline"], "cases": CASES[:3], "end_stiffness": "free"}
    results = worked(0, ends, [[x, 25.3] for x in range(500, 701, 10)], **options)
    force = results["hydrotest/stress"].values["effective_force"].value
    bore, tested = np.pi / 4 * (0.508 - 2 * 0.02062) ** 2, 14.45e6 + 1025 * 9.80665 * 25.3
    assert (force == approx(-0.4 * 1.15 * tested * bore, rel=0.01)) == restrained  # the pinned ends bend it a little


def test_sections_are_one_model_with_their_own_pipe_and_it_is_solved_once(monkeypatch):
    laid = []
    monkeypatch.setattr(model, "lowered", lambda *given: laid.append(1) or solver.lowered(*given))
    rows = [[x, 25.3 + (abs(x - 500) < 15)] for x in range(1001)]
    shorter = {"sections.midline.to": "1 km", "sections.midline.pipe.wall_thickness": "30 mm"}
    basis = pipebasis.load(N05A, settings(FLAT, shorter, rows, sections=["platform", "midline"], cases=CASES[:2]))
    results = pipebasis.run(basis, ["bed"])
    spans = [spans_found(Situation(basis, name, "flooded"), "bed") for name in ("platform", "midline")]
    assert [span.name for span in spans[0]] == [span.name for span in spans[1]] == ["KP0.485"]
    assert "sections.midline.pipe.wall_thickness" in results["bed/platform/flooded/stress"].inputs
    assert len(laid) == 3  # heavy, light and unfactored


def test_spans_of_a_check_that_is_not_there_are_refused():
    s = Situation(pipebasis.load(BASES / "n05a" / "detailed.toml"), "platform", "flooded")
    with pytest.raises(CannotGoOn):
        spans_found(s, "rough", "checks.span.title")
    assert 'Did you mean "roughness"' in s.problems[0].message


def test_clay_needs_what_no_formula_gives_and_then_runs():
    clay = {"type": "soft clay", "undrained_strength": "10 kPa", "friction": 0.4}
    more = {"soils.mud": clay, "sections.platform.soil": "mud", "sections.platform.backfill": "mud"}
    assert "springs.bearing_stiffness: missing" in refusal(FLAT, more)
    assert "springs.uplift_mobilisation: missing" in refusal(FLAT, more, springs={"bearing_stiffness": "200 kN/m/m"})
    results = worked(hump(0.2), more, springs={"bearing_stiffness": "200 kN/m/m", "uplift_mobilisation": "30 mm"})
    assert results["operation/upheaval"].capacity.value == approx(10e3 * 1.0)  # strength times cover


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"rows": [[0, 25], [5, 25], [4, 25]]}, "row 3 goes back"),
        ({"rows": [[0, 25], [5, 25], [5, 25]]}, "row 3 repeats it"),
        ({"rows": [[0, 25], [5, 25], [500, 25]]}, "row 3 is 495 m beyond"),
        ({"rows": [[0, 25]]}, "at least two rows"),
        ({"rows": [[0, 25], [5, ""]]}, "empty"),
        ({"rows": [[0, 25], [5, 25]]}, 'does not cover section "platform"'),
        ({"rows": [[-20, 25], [-15, 25]]}, "outside every section"),
        ({"cases": ["operation"]}, 'history starts with "operation"'),
        ({"history": ["installation", "flooded"]}, '"hydrotest" is checked, but is not in the load history'),
        ({"history": ["instalation"]}, 'Did you mean "installation"'),
        ({"springs": {}}, "springs.coating_factor: missing"),
        ({"element_length": "2 m"}, "at most 1 m"),
    ],
)
def test_bad_input_is_refused(options, words):
    assert words in refusal(FLAT, **options)


def test_a_fault_in_a_file_names_its_line(tmp_path):
    (tmp_path / "bed.csv").write_text("KP [m],depth [m]\n0,25\n5,25\n3,25\n")
    (problem,) = problems(N05A, settings(FLAT, profile={"file": str(tmp_path / "bed.csv")}))
    assert (problem.file.endswith("bed.csv"), problem.line) == (True, 4)


def test_plastic_pipe_is_out_of_range():
    assert {result.status for result in worked(FLAT, {"material.type": "HDPE"}).values()} == {"out_of_range"}


@pytest.mark.parametrize(("height", "too_little", "enough"), [(0.15, 0.11, 0.14), (0.3, 0.28, 0.31), (0.6, 0.56, 0.59)])
def test_over_a_sharp_crest_the_download_goes_as_the_root_of_the_height(height, too_little, enough):
    """As the curvature of a pipe over a prop does. Palmer's goes as the height, and limits no rise, so it asks less."""
    base = {"sections.platform.backfill": "backfill", "checks.upheaval.imperfection_height": f"{height} m"}
    options = dict.fromkeys(("combination_pressure_factor", "temperature_factor", "helpful_weight_factor"), 1.0)
    options |= {"springs": {"coating_factor": 1.0, "bearing_stiffness": "1e5 kN/m/m"}, "cases": CASES[::3]}
    thin, deep = (
        worked(height * (np.abs(KP - 250) < 2), base | {"sections.platform.cover": f"{cover} m"}, **options)
        for cover in (too_little, enough)
    )
    assert (thin["operation/upheaval"].status, deep["operation/upheaval"].status) == ("fail", "pass")
    palmer = run("upheaval", base)["upheaval/platform/operation/download"]
    download = deep["operation/upheaval"].capacity.value + palmer.values["submerged_weight"].value
    curvature = (height * EMPTY / EI) ** 0.5
    # The covers bracket the download to about 5 %.
    assert download / (palmer.values["effective_compression"].value * curvature) == approx(0.53, rel=0.05)
    assert download > palmer.demand.value
