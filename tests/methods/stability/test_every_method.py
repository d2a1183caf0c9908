"""Inputs and places that stability and upheaval could miss, to the unsafe side."""

from functools import partial

import numpy as np
import pytest
from pytest import approx
from support.stability import check, current, depth, storm, warned, waves

from pipebasis.physics.point_mass import RandomSea

FRICTION = {"soils.bed.friction": 0.6}
BURIED = {
    "cases.laid.phase": "operation",
    "cases.laid.buried": True,
    "sections.a.cover": "1 m",
    "soils.bed.uplift_factor": 0.3,
}


@pytest.fixture
def run(tmp_path):
    return partial(check, tmp_path)


@pytest.mark.parametrize(
    ("sea", "least", "greatest"),
    [((90, 6.0, 13.8), 15.0, 19.0), ((90, 5.5, 6.8), 4.6, 10.9)],
    ids=["stream function near breaking", "limited by steepness"],
)
def test_the_load_can_peak_between_the_depths_of_a_section(run, sea, least, greatest):
    def utilisation(*depths):
        return run("stability.force-balance", FRICTION | waves(sea) | depth(*depths)).results[0].utilisation

    scanned = [utilisation(h) for h in np.linspace(least, greatest, 9)]
    assert max(scanned) > 1.02 * max(scanned[0], scanned[-1])
    assert utilisation(least, greatest) == approx(max(scanned), rel=0.005)  # both only sample the peak


@pytest.mark.parametrize(("bearings", "height"), [((0,), 5), ((0, 90, 180, 270), 2)])
def test_an_omni_wave_counts_unless_the_directions_go_right_round(run, bearings, height):
    sea = waves(("omni", 5, 10), *((bearing, 2, 10) for bearing in bearings)) | {"sections.a.heading": "90 deg"}
    assert run("stability.f109-generalised", sea).results[0].values["Hs"].value == height


@pytest.mark.parametrize("method", ["stability.force-balance", "stability.scandinavian"])
def test_a_regular_wave_that_breaks_throughout_points_to_the_tide(run, method):
    shallow = FRICTION | depth(4, 5)
    assert warned(run(method, shallow), "high_water = true")
    assert not warned(run(method, shallow | {"sections.a.high_water": True}), "high_water = true")
    assert not warned(run(method, FRICTION | depth(4, 30)), "high_water = true")


@pytest.mark.parametrize(
    ("method", "more", "options"),
    [
        ("stability.vertical", {}, {}),
        ("stability.f109-generalised", {}, {}),
        ("buckling.upheaval", BURIED, {"imperfection_height": "0.5 m"}),
    ],
)
def test_absorbed_water_is_not_credited_in_silence(run, method, more, options):
    soaked = more | {"concrete.water_absorption": "5 %"}
    assert warned(run(method, soaked, **options), "water absorption")
    assert not warned(run(method, soaked | {"cases.laid.absorption": "100 %"}, **options), "water absorption")


@pytest.mark.parametrize("method", ["stability.f109-generalised", "stability.e305-generalised"])
def test_a_low_friction_is_not_ignored_in_silence(run, method):
    assert warned(run(method, {"soils.bed.friction": 0.3}), "friction of 0.3 is not used")
    assert not warned(run(method, FRICTION), "is not used")


def test_a_current_that_slides_the_pipe_fails_in_a_regular_wave_too(run):
    for sea in (storm(waves="none"), waves((90, 0.2, 5))):
        (result,) = run("stability.dynamic", current(1.9) | sea, sea="regular")
        assert (result.status, result.utilisation) == ("fail", None)
        assert "current alone" in result.message


def test_the_phases_of_a_seed_are_fixed():
    """numpy's first number for PCG64(1)."""
    velocity, _ = RandomSea(np.ones(1), np.ones(1), 2 * np.pi).record(1, 8)
    assert velocity[0] == approx(np.cos(2 * np.pi * 0.5118216247002567))


def test_displacements_that_add_up_to_over_ten_diameters_get_a_warning(run):
    def cases(count):
        same = {"phase": "installation", "content": "empty", "storms": storm()["cases.laid.storms"]}
        more = {f"cases.again_{n}": same for n in range(count - 1)}
        buried = {"cases.buried": same | {"buried": True}}
        return run("stability.f109-generalised", waves((90, 6, 10)) | more | buried)

    alone = cases(1)
    each = alone.outcome("c", "a", "estimated_displacement").value / 0.6
    assert 1 < each < 10
    within, beyond = cases(int(10 / each)), cases(int(10 / each) + 1)
    assert not warned(within, "add up to")
    assert beyond.verdict == "pass"
    assert sum("add up to" in notice.message for notice in beyond.warnings) == 1


def test_the_jump_in_drag_just_beyond_the_strongest_flow_is_worked(run):
    def utilisation(*depths):
        sea = waves((90, 2.18, 11.46)) | current(0.275) | depth(*depths)
        return run("stability.e305-simplified", sea, calibration_factor=1.4).results[0].utilisation

    scanned = [utilisation(h) for h in (35, 36, 36.4, 37, 45, 65)]
    assert scanned[2] > 1.05 * scanned[0]
    # The scan misses the jump by a few centimetres, and the period changes a little with depth.
    assert max(scanned) <= utilisation(35, 65) < 1.01 * max(scanned)
    assert utilisation(35, 36) == scanned[0]


@pytest.mark.parametrize(("speed", "least", "number", "at_the_jump"), [(0.275, 35, "M", 0.8), (0.35, 30, "Re", 3e5)])
def test_the_jump_in_drag_lies_where_the_first_of_its_two_conditions_ends(run, speed, least, number, at_the_jump):
    def worked(*depths):
        sea = waves((90, 2.18, 11.46)) | current(speed) | depth(*depths)
        return run("stability.e305-simplified", sea, calibration_factor=1.4).results[0]

    found = {name: term.value for name, term in worked(least, 65).values.items()}
    found["Re"] = (found["Us_normal"] + found["V"]) * 0.6 / 1.2e-6  # the basis's diameter and viscosity
    assert found[number] == approx(at_the_jump)
    assert worked(20, 25).utilisation == worked(20).utilisation  # no wave there is weak enough


def test_upheaval_of_a_corroded_pipe_alone_points_to_the_full_wall(run):
    hot = BURIED | {"process.design_temperature": "110 °C"}
    new = {"cases.new": {"phase": "operation", "content": "empty", "buried": True, "corrosion": "0 %"}}
    corroded, both = (run("buckling.upheaval", hot | more, imperfection_height="0.5 m") for more in ({}, new))
    assert both["c/a/new/download"].utilisation > both["c/a/laid/download"].utilisation
    assert warned(corroded, "Before it corrodes")
    assert not warned(both, "Before it corrodes")
