from functools import partial

import numpy as np
import pytest
from support.stability import check, current, depth, storm, warned, waves

from pipebasis.validation.cases.richards_bay import movement
from pipebasis.validation.comparison import Case, reference_file, si

LATERAL, MOVED = "c/a/laid/lateral", "c/a/laid/displacement"
CLAY = {"soils.bed.type": "soft clay"}
SHORT = {"storm_duration": "20 min", "seeds": 3}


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


def test_a_current_that_slides_the_pipe_fails_in_a_regular_wave_too(tmp_path):
    for sea in (storm(waves="none"), waves((90, 0.2, 5))):
        (result,) = check(tmp_path, "stability.dynamic", current(1.9) | sea, sea="regular")
        assert (result.status, result.utilisation) == ("fail", None)
        assert "current alone" in result.message
