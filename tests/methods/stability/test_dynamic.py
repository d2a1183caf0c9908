"""The E305, Scandinavian and dynamic methods, and the page that compares them all."""

import math
from functools import partial

import numpy as np
import pytest
from support import BASES, example, run
from support.stability import BALLAST, check, current, depth, profile, storm, values, warned, waves

from pipebasis import BasisError
from pipebasis.methods.stability.comparison import exhibits
from pipebasis.physics.point_mass import RandomSea, Slider
from pipebasis.physics.spectrum import seabed_flow, velocity_spectrum
from pipebasis.validation.cases.richards_bay import movement
from pipebasis.validation.comparison import Case, reference_file, si

G, D = 9.80665, 0.6
LATERAL, MOVED = "c/a/laid/lateral", "c/a/laid/displacement"
CLAY = {"soils.bed.type": "soft clay"}
SHORT = {"storm_duration": "20 min", "seeds": 3}


def test_e305_simplified_is_the_peak_of_the_balance_over_a_cycle(tmp_path):
    result = check(tmp_path, "stability.e305-simplified", calibration_factor=1.3)[LATERAL]
    U, T, V = (values(result)[name] for name in ("Us_normal", "Tu", "V"))
    theta = np.linspace(0, 2 * np.pi, 100_001)
    u = U * np.cos(theta) + V
    horizontal = 1025 * D * (0.35 * u * abs(u) - np.pi / 4 * D * 3.29 * 2 * np.pi * U / T * np.sin(theta))
    assert result.demand.value == pytest.approx(1.3 * (abs(horizontal) / 0.7 + 1025 * D * 0.45 * u**2).max(), rel=1e-5)


def test_a_slow_steady_flow_takes_the_subcritical_drag(tmp_path):
    for speed, C_D in ((0.3, 1.2), (1.0, 0.7)):
        found = values(
            check(tmp_path, "stability.e305-simplified", storm("none") | current(speed), calibration_factor=1.2)[
                LATERAL
            ]
        )
        assert found["drag"] == pytest.approx(1025 / 2 * D * C_D * found["V"] ** 2)


@pytest.mark.parametrize(
    ("method", "settings", "options", "words"),
    [
        ("simplified", {}, {}, ["calibration_factor", "chart of F_w", "K = ", "M = "]),
        ("simplified", CLAY, {"calibration_factor": 1.3}, ["friction", "S = "]),
        ("generalised", {}, {}, ["root_weight_parameter", "K = ", "M = ", "δ = 33.33", "τ = ", "G = "]),
        ("generalised", CLAY, {}, ["critical weight", "S = "]),
    ],
)
def test_a_missing_reading_says_where_to_take_it(tmp_path, method, settings, options, words):
    results = check(tmp_path, f"stability.e305-{method}", settings, **options)
    assert results[LATERAL].status == "not_evaluated"
    assert [word for word in words if word not in results[LATERAL].message] == []
    assert results.checks["c"].exhibits[0].title == "Where the charts are to be read"


def test_a_calibration_factor_is_refused_below_one_and_queried_above_the_chart(tmp_path):
    with pytest.raises(BasisError, match="at least 1"):
        check(tmp_path, "stability.e305-simplified", calibration_factor=0.7)
    assert warned(check(tmp_path, "stability.e305-simplified", calibration_factor=1.7), "above 1.6")


@pytest.mark.parametrize(("settings", "factor"), [({}, 1.2), (CLAY, 1.1)])
def test_e305_generalised_turns_the_reading_into_a_weight(tmp_path, settings, factor):
    results = check(tmp_path, "stability.e305-generalised", settings, root_weight_parameter=3, density_correction=1.2)
    result = results[LATERAL]
    assert result.demand.value == pytest.approx(factor * 9 * 1025 / 2 * D * values(result)["Us_normal"] ** 2)
    assert "Read the chart again" in results.outcome("c", "a", "required_concrete").message


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"pipe.outer_diameter": "250 mm"}, "limit of 400 mm"),
        (waves((90, 10, 15)), "limit of 40"),
        (waves((90, 1, 9)) | current(0.01), "limit of 4."),
        (current(1.5), "limit of 0.8"),
        ({"soils.bed.submerged_unit_weight": "12 kN/m3"}, "Relative weight of the sand"),
        (CLAY | {"soils.bed.undrained_strength": "200 kPa"}, "limit of 0.05"),
    ],
)
def test_the_limits_of_e305_generalised(tmp_path, settings, words):
    result = check(tmp_path, "stability.e305-generalised", settings, root_weight_parameter=3)[LATERAL]
    assert result.status == "out_of_range"
    assert words in result.message


def test_scandinavian_is_the_peak_of_drag_and_inertia_at_the_raised_centre(tmp_path):
    settings = BALLAST | storm(current="none") | waves((30, 5, 12)) | {"sections.a.heading": "0 deg"}
    results = check(tmp_path, "stability.scandinavian", settings, wave_theory="airy")
    omega, number = 2 * math.pi / 12, 0.035
    for _ in range(200):
        number = math.sqrt(number * omega**2 / (G * math.tanh(30 * number)))
    U = 0.5 * omega * 9 / 2 * math.cosh(0.45 * number) / math.sinh(30 * number)
    drag, inertia = 1025 / 2 * 0.7 * D * U**2, 1025 * 2 * math.pi / 4 * D**2 * omega * U
    peak = drag + inertia**2 / (4 * drag) if inertia < 2 * drag else inertia
    assert results[LATERAL].demand.value == pytest.approx(peak, rel=1e-5)
    assert not warned(results, "Lift then matters")
    assert warned(check(tmp_path, "stability.scandinavian"), "Lift then matters")


@pytest.mark.parametrize("name", ["scandinavian", "force_balance", "f109_absolute", "flotation"])
def test_the_block_spacing_is_where_the_check_just_passes(name):
    spacing = example("richards-bay/basis.toml").outcome(name, "ch4000", "required_block_spacing").value
    results = run(name, {"ballast.spacing": f"{spacing} m"}, BASES / "richards-bay" / "basis.toml")
    assert results.checks[name].headline.utilisation == pytest.approx(1, abs=1e-4)


def test_a_steady_push_accelerates_the_pipe_as_newton_says():
    pipe = Slider(mass=500, weight=1000, friction=0.5, drag=0, lift=0, inertia=800)
    assert pipe.slide(np.zeros(5000), np.ones(5000), 1e-3).excursion == pytest.approx(0.6 * 25 / 2, rel=1e-3)
    assert pipe.slide(np.zeros(5000), np.full(5000, 0.62), 1e-3).excursion == 0


def test_in_a_current_the_pipe_settles_where_drag_equals_friction():
    pipe = Slider(mass=500, weight=1000, friction=0.5, drag=300, lift=400, inertia=0)
    track = pipe.slide(np.full(60_000, 2.0), np.zeros(60_000), 1e-3)
    assert np.diff(track.positions)[-1] / 1e-3 == pytest.approx(2 - math.sqrt(500 / (300 + 200)), rel=1e-6)
    assert track.lifted


def test_a_pulse_slides_the_pipe_until_friction_stops_it():
    pipe = Slider(mass=500, weight=1000, friction=0.5, drag=0, lift=0, inertia=1000)
    push = np.zeros(10_000)
    push[1000:2000] = push[6000:7000] = 1
    assert pipe.slide(np.zeros(10_000), push, 1e-3).positions[[4000, -1]] == pytest.approx([1, 2], rel=1e-3)


def test_a_random_record_has_the_spectrum_s_velocity_and_period():
    sea = RandomSea.of(lambda omega: velocity_spectrum(omega, 4, 10, 1.0, 30), 4.0, 10800)
    velocity, acceleration = sea.record(1, 108_000)
    U_s, T_u = seabed_flow(4, 10, 30, 1.0)
    assert 2 * velocity.std() == pytest.approx(U_s, rel=1e-4)
    assert 10800 / np.sum((velocity[:-1] < 0) & (velocity[1:] >= 0)) == pytest.approx(T_u, rel=0.03)  # a count of 1000
    assert np.gradient(velocity, 0.1)[1:-1] == pytest.approx(acceleration[1:-1], abs=2e-3)


@pytest.fixture
def dynamic(tmp_path):
    return partial(check, tmp_path, "stability.dynamic", **SHORT)


def test_storms_repeat_by_seed_and_hardly_depend_on_the_step(dynamic):
    sea = waves((90, 6, 12))
    first, again, other, finer = (
        dynamic(sea, **options) for options in ({}, {}, {"first_seed": 9}, {"time_step": "0.01 s"})
    )
    moved = first[MOVED].demand.value
    assert again.to_json() == first.to_json()
    assert other[MOVED].demand.value != moved > 0.5
    assert finer[MOVED].demand.value == pytest.approx(moved, rel=0.01)
    maxima = [row[1] for row in first[MOVED].values["mean_displacement"].origin.table().rows]
    assert moved == pytest.approx(np.mean(maxima) + np.std(maxima, ddof=1))
    assert warned(first, "screening")
    assert len(first.checks["c"].exhibits[-1].series) == 3


@pytest.mark.parametrize("soil", [{}, CLAY])
def test_passive_resistance_lessens_the_movement(dynamic, soil):
    free, held = (
        dynamic(soil | waves((90, 6, 12)), passive_resistance=flag)[MOVED].demand.value for flag in (False, True)
    )
    assert 0 < held < free


@pytest.mark.parametrize("sea", ["regular", "irregular"])
def test_a_current_alone_holds_or_slides_without_end(dynamic, sea):
    assert dynamic(storm("none"), sea=sea)[MOVED].utilisation == 0
    result = dynamic(storm("none") | current(3), sea=sea)[MOVED]
    assert (result.status, result.utilisation) == ("fail", None)


def test_a_regular_wave_moves_the_pipe_only_where_the_force_balance_fails(tmp_path, dynamic):
    for H_s, slides in ((2.5, False), (5, True)):
        settings = waves((90, H_s, 10)) | {"soils.bed.friction": 0.6}
        static = check(tmp_path, "stability.force-balance", settings, safety_factor=1.0)[LATERAL]
        moved = dynamic(settings, sea="regular", allowed_displacement="1 m")[MOVED]
        assert (static.status == "fail") == (moved.demand.value > 0) == slides
        assert moved.capacity.value == 1


@pytest.mark.parametrize(
    "name", [case["id"] for case in reference_file("richards_bay")["case"] if case.get("hold") == "above"]
)
def test_the_small_pipe_at_richards_bay_errs_on_the_safe_side(name):
    case = Case("richards_bay", name, "stability.dynamic")
    published = si(case.data["published"]["excursion"])
    ours = next(found.ours for found in movement(case) if found.quantity == "stream_excursion")
    assert published <= ours <= 2 * published + 0.3


def test_a_wave_with_no_stream_solution_is_not_evaluated(dynamic):
    assert dynamic(depth(6), sea="regular", wave_theory="stream")[MOVED].status == "not_evaluated"


@pytest.mark.parametrize("method", ["force-balance", "scandinavian", "e305-simplified", "e305-generalised", "dynamic"])
def test_every_method_finds_and_plots_the_governing_kp(tmp_path, method):
    options = {
        "e305-simplified": {"calibration_factor": 1.3},
        "e305-generalised": {"root_weight_parameter": 3},
    }.get(method, {"wave_theory": "airy"} | ({"sea": "regular"} if method == "dynamic" else {}))
    settings = profile("depth", "m", [[0, 34], [1, 24], [2, 30]]) | {"soils.bed.friction": 0.6}
    run = check(tmp_path, f"stability.{method}", settings, **options).checks["c"]
    chart = next(exhibit for exhibit in run.exhibits if exhibit.title == "Utilisation along the route")
    assert run.headline.governing["kp"].value == 1000
    assert np.nanmax(chart.series[0].y) == pytest.approx(run.headline.utilisation)


def comparison(results):
    return list(exhibits({name: run.worked for name, run in results.checks.items()}))


def test_a_method_outside_its_limits_is_shown_but_not_ranked():
    side_by_side, scores, sensitivity = comparison(example("richards-bay/basis.toml"))
    standing = {row[0]: row[2] for row in side_by_side.rows}
    assert (standing["f109_generalised"], standing["movement"]) == ("No: out of range", "Yes: passes")
    ranks = {row[0]: row[-1] for row in scores.rows}
    assert [ranks[name] for name in ("f109_absolute", "scandinavian", "force_balance", "f109_generalised")] == [
        "1",
        "2",
        "3",
        "not ranked",
    ]
    # Scandinavian has 2.8 with displacement first, and 3.0 with age first, as has the absolute method.
    assert sensitivity.rows[-1][1:4] == ("f109_absolute", "scandinavian", "scandinavian, f109_absolute")
    assert "The winner changes with the emphasis on displacement" in sensitivity.note


def test_one_method_is_not_compared():
    assert comparison(example("gresik/basis.toml")) == []


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("scandinavian.score_weights.age", "10 %", "add up to 85 %"),
        ("force_balance.scores.cost", 3, "the criteria must be those of"),
        ("force_balance.scores.age", 6, "at most 5"),
    ],
)
def test_bad_scores_are_refused(key, value, words):
    with pytest.raises(BasisError, match=words):
        run("flotation", {f"checks.{key}": value}, BASES / "richards-bay" / "basis.toml")
