import pytest
from support import run
from support.n05a import CLAY


def test_sinking_is_judged_flooded_whatever_the_case_holds():
    sinking = run("vertical_stability", CLAY)["vertical_stability/platform/installation/sinking"]
    assert sinking.demand.value == pytest.approx(3663.1, rel=1e-3)  # the reference's flooded weight, at its g
    assert sinking.capacity.value == pytest.approx(0.594 * (3.3 * 1500 + 10_000 * 0.594))
