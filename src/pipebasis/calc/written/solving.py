"""The roots of an author's equation between two bounds."""

from collections.abc import Callable
from itertools import pairwise

from pipebasis.calc.roots import root_between

INTERVALS = 64  # between the bounds, in each of which a change of sign is looked for
_INSIDE = 1e-12  # of the way from a bound at which the equation has no value
_BESIDE = 1e-7  # of a root. This far from it, the imbalance must be far larger


class NoBalance(ArithmeticError):
    """The two sides pass each other without meeting, at a pole or a jump."""


def roots_between(imbalance: Callable[[float], float], low: float, high: float) -> list[float]:
    """No more than two are looked for. Raises what `imbalance` raises anywhere but at a bound."""
    within = {low + (high - low) * n / INTERVALS for n in range(1, INTERVALS)} | {0.0}
    points = {x: imbalance(x) for x in within if low < x < high}
    for bound, other in ((low, high), (high, low)):
        try:
            points[bound] = imbalance(bound)
        except (ArithmeticError, ValueError):  # as where a wall is looked for from zero
            inside = bound + (other - bound) * _INSIDE
            points[inside] = imbalance(inside)
    found = [x for x, y in points.items() if y == 0]
    for (x_1, y_1), (x_2, y_2) in pairwise(sorted(points.items())):
        if len(found) < 2 and y_1 and y_2 and (y_1 < 0) != (y_2 < 0):
            root = root_between(imbalance, x_1, x_2)
            beside = max(root - _BESIDE * abs(root), x_1), min(root + _BESIDE * abs(root), x_2)
            if abs(imbalance(root)) > 1e-3 * max(abs(imbalance(x)) for x in beside):
                raise NoBalance
            found.append(root)
    return found
