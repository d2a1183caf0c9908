import pytest
from support import run
from support.n05a import CLAY
from support.stability import check


def test_sinking_is_judged_flooded_whatever_the_case_holds():
    sinking = run("vertical_stability", CLAY)["vertical_stability/platform/installation/sinking"]
    assert sinking.demand.value == pytest.approx(3663.1, rel=1e-3)  # the reference's flooded weight, at its g
    assert sinking.capacity.value == pytest.approx(0.594 * (3.3 * 1500 + 10_000 * 0.594))


@pytest.mark.parametrize("cover", [{"sections.a.cover": "2 m"}, {}])
def test_cover_does_not_hold_a_pipe_up_and_need_not_be_given(tmp_path, cover):
    mud = {"type": "very soft clay", "undrained_strength": "0.6 kPa", "submerged_unit_weight": "4 kN/m3"}
    settings = {f"soils.bed.{key}": value for key, value in mud.items()} | {"cases.laid.buried": True} | cover
    sinking = check(tmp_path, "stability.vertical", settings)["c/a/laid/sinking"]
    bearing, soil_above = 0.6 * (3.3 * 600 + 4000 * (2 + 0.6)), 0.6 * 2 * 4000
    assert (sinking.status, sinking.capacity.value) == ("fail", pytest.approx(bearing - soil_above))
