import math

from hypothesis import given
from hypothesis import strategies as st

from pipebasis.calc.searches import first_passing

TRIALS = [0.005 * n for n in range(1, 40)]


@given(root=st.floats(0.006, 0.19), power=st.floats(0.3, 4), jump=st.floats(0, 3))
def test_aiming_ends_where_halving_does(root, power, jump):
    def utilisation(x):
        return (root / x) ** power + (jump if x < root else 0)

    def passes(x):
        return utilisation(x) <= 1

    aimed = first_passing(passes, TRIALS, 1e-5, utilisation)
    assert aimed == first_passing(passes, TRIALS, 1e-5)
    assert passes(aimed) and math.isclose(aimed, root, abs_tol=1e-5)


def test_the_first_range_that_passes_is_found_and_none_is_none():
    assert math.isclose(first_passing(lambda x: 0.052 < x < 0.07 or x > 0.15, TRIALS, 1e-5), 0.052, abs_tol=1e-5)
    assert first_passing(lambda _: False, TRIALS, 1e-5) is None
