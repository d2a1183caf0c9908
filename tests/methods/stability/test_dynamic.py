from functools import partial

import numpy as np
import pytest
from support.stability import BALLAST, check, current, depth, storm, values, warned, waves

from pipebasis.validation.cases.richards_bay import movement
from pipebasis.validation.comparison import Case, reference_file, si

LATERAL, MOVED = "c/a/laid/lateral", "c/a/laid/displacement"
CLAY = {"soils.bed.type": "soft clay"}
SHORT = {"storm_duration": "20 min", "seeds": 3}


@pytest.fixture
def dynamic(tmp_path):
    return partial(check, tmp_path, "stability.dynamic", **SHORT)


def slid(results):
    return (results[MOVED].demand or results[MOVED].values["displacement"]).value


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
    free, held = (slid(dynamic(soil | waves((90, 6, 12)), passive_resistance=flag)) for flag in (False, True))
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
        moved = dynamic(settings, sea="regular", allowed_displacement="1 m")
        assert (static.status == "fail") == (slid(moved) > 0) == slides
        assert moved[MOVED].status == ("out_of_range" if slides else "pass")
        assert values(moved[MOVED])["allowed_displacement"] == 1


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


def test_a_current_that_slides_the_pipe_fails_in_a_regular_wave_too(tmp_path):
    for sea in (storm(waves="none"), waves((90, 0.2, 5))):
        result = check(tmp_path, "stability.dynamic", current(1.9) | sea, sea="regular")[MOVED]
        assert (result.status, result.utilisation) == ("fail", None)
        assert "current alone" in result.message


def test_a_pipe_that_slides_on_the_seabed_passes_only_if_the_tables_agree(tmp_path, dynamic):
    sea = waves((90, 8, 10)) | storm(current="none")
    tables = check(tmp_path, "stability.f109-generalised", sea, storm_duration="20 min")
    estimate = tables.outcome("c", "a", "estimated_displacement").value
    assert 0 < slid(dynamic(sea)) < 0.9 * estimate
    assert dynamic(sea, allowed_displacement=f"{1.1 * estimate} m").verdict == "pass"
    assert dynamic(sea, allowed_displacement=f"{0.9 * estimate} m")[MOVED].status == "out_of_range"
    assert dynamic(sea | {"soils.bed.type": "rock"})[MOVED].status == "out_of_range"


def test_one_wave_that_moves_the_pipe_says_nothing_of_the_storm(dynamic):
    light = BALLAST | {"concrete.thickness": "0 mm", "ballast.spacing": "20 m"}
    calm, rough = (dynamic(light | waves((90, H_s, 10)), sea="regular") for H_s in (1, 5))
    assert (slid(calm), calm.verdict) == (0, "pass")
    assert (rough[MOVED].status, rough["c/a/laid/total_displacement"].status) == ("pass", "not_evaluated")


def test_the_sea_that_moves_the_pipe_furthest_need_lead_in_nothing(dynamic):
    """The first row accelerates most, the second is fastest, and the last has the longest orbit."""
    rows = [(90, 7.6, 8), (90, 6.4, 10), (90, 5.3, 14), (90, 3.6, 22)]
    assert slid(dynamic(waves(*rows))) == max(slid(dynamic(waves(row))) for row in rows)


def test_a_pipe_left_at_rest_is_held_to_the_tables_too(dynamic):
    sea = waves((90, 6, 10)) | storm(current="none")
    assert slid(dynamic(sea)) == 0
    assert dynamic(sea).verdict == dynamic(sea | {"soils.bed.type": "rock"}).verdict == "pass"
    assert dynamic(sea, allowed_displacement="0.1 m")[MOVED].status == "out_of_range"  # they promise only D/2
    held = dynamic(waves((90, 7.5, 13)) | {"soils.bed.friction": 1.5}, drag_coefficient=0.5, lift_coefficient=0.5)
    assert (slid(held), held[MOVED].status, "too light" in held[MOVED].message) == (0, "out_of_range", True)


@pytest.mark.parametrize("soil", ["medium sand", "rock"])
def test_rest_without_a_wake_does_not_show_that_a_storm_moves_the_pipe_under_half_a_diameter(dynamic, tmp_path, soil):
    settings = {"soils.bed.type": soil}
    assert check(tmp_path, "stability.f109-absolute", settings, safety_factor=1)[LATERAL].status == "fail"
    tight, usual = (dynamic(settings, allowed_displacement=allowed)[MOVED] for allowed in ("10 mm", 10))
    assert (tight.status, usual.status, usual.utilisation) == ("out_of_range", "pass", 0)
