import math

import pytest
from scipy.optimize import brentq

from pipebasis.calc import roots


@pytest.mark.parametrize("function", [math.cos, lambda x: x**3 - 2 * x - 5, lambda x: math.exp(x) - 7])
def test_a_root_is_scipys_to_the_last_bit(function):
    assert roots.root_between(function, 0, 3) == brentq(function, 0, 3, xtol=1e-300, rtol=1e-14)


def test_no_change_of_sign_is_no_root():
    with pytest.raises(ValueError, match="sign"):
        roots.root_between(math.cosh, 0, 3)


def test_a_scipy_that_has_moved_its_routine_still_serves(monkeypatch):
    monkeypatch.setattr(roots, "PathFinder", type("Finder", (), {"find_spec": lambda *_: None}))
    assert roots._finder.__wrapped__()(math.cos, 0, 3) == pytest.approx(math.pi / 2)
