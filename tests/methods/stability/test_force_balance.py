import numpy as np
import pytest
from pytest import approx
from support import run
from support.n05a import BUOYANT, CALM, CLAY
from support.stability import FRICTION, PIGGYBACK, TIDELESS, check, depth, values, waves


def test_a_buoyant_pipe_fails_with_no_capacity_even_in_still_water():
    lateral = run("stability", BUOYANT | CALM)["stability/platform/installation/lateral"]
    assert (lateral.status, lateral.utilisation) == ("fail", None)
    assert run("vertical_stability", BUOYANT).verdict == "fail"


def test_a_breaking_wave_is_limited_and_the_break_point_is_checked():
    results = run("stability", {"sections.tie_in.min_depth": "3 m"})
    lateral = results["stability/tie_in/installation/lateral"]
    # A scan of the section's depths finds nothing worse.
    for h in (3, 5, 6.5, 7, 8, 12):
        at = {"sections.tie_in.min_depth": f"{h} m", "sections.tie_in.max_depth": f"{h} m"}
        assert run("stability", at)[lateral.id].utilisation <= 1.0001 * lateral.utilisation  # both sample a peak


@pytest.mark.parametrize(
    ("embedment", "status"), [("20 %", "fail"), ("21 %", "out_of_range"), ("130 mm", "out_of_range")]
)
def test_embedment_beyond_the_table_is_out_of_range(embedment, status):
    assert {r.status for r in run("stability", {"checks.stability.embedment": embedment})} == {status}


def test_passive_resistance_is_not_credited_on_clay():
    lateral = run("stability", {**CLAY, "checks.stability.embedment": "10 %"})["stability/platform/flooded/lateral"]
    assert "passive_resistance" not in lateral.values


@pytest.mark.parametrize(
    ("sea", "least", "greatest"),
    [((90, 6.0, 13.8), 15.0, 19.0), ((90, 5.5, 6.8), 4.6, 10.9)],
    ids=["stream function near breaking", "limited by steepness"],
)
def test_the_load_can_peak_between_the_depths_of_a_section(tmp_path, sea, least, greatest):
    def utilisation(*depths):
        settings = FRICTION | TIDELESS | waves(sea) | depth(*depths)
        return check(tmp_path, "stability.force-balance", settings).results[0].utilisation

    scanned = [utilisation(h) for h in np.linspace(least, greatest, 9)]
    assert max(scanned) > 1.02 * max(scanned[0], scanned[-1])
    assert utilisation(least, greatest) == approx(max(scanned), rel=0.005)  # both only sample the peak


def test_the_force_balance_loads_the_stacked_height(tmp_path):
    settings = {"soils.bed.friction": 0.6} | PIGGYBACK
    found = values(check(tmp_path, "stability.force-balance", settings, wave_theory="airy")["c/a/laid/lateral"])
    assert found["lift"] == pytest.approx(1025 / 2 * 0.9 * 0.75 * found["velocity"] ** 2)
