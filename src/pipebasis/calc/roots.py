"""SciPy's root finder, without the rest of `scipy.optimize`, which takes longer to import than most bases to run."""

from collections.abc import Callable
from functools import cache
from importlib.machinery import PathFinder
from importlib.util import module_from_spec
from pathlib import Path

Finder = Callable[[Callable[[float], float], float, float], float]

_XTOL, _RTOL, _MOST_STEPS = 1e-300, 1e-14, 100


def root_between(function: Callable[[float], float], low: float, high: float) -> float:
    """By Brent's method. The function must never give NaN. Raises `ValueError` or `RuntimeError` if there is none."""
    return _finder()(function, low, high)


def _public(function: Callable[[float], float], low: float, high: float) -> float:
    from scipy.optimize import brentq

    return float(brentq(function, low, high, xtol=_XTOL, rtol=_RTOL, maxiter=_MOST_STEPS))


@cache
def _finder() -> Finder:
    """The compiled routine that `brentq` calls. SciPy does not promise its name, so it is tried before it is used."""
    import scipy

    def compiled(function: Callable[[float], float], low: float, high: float) -> float:
        return float(zeros._brentq(function, low, high, _XTOL, _RTOL, _MOST_STEPS, (), False, True))

    spec = PathFinder.find_spec("scipy.optimize._zeros", [str(Path(scipy.__file__).with_name("optimize"))])
    if not (spec and spec.loader):
        return _public
    try:
        zeros = module_from_spec(spec)
        spec.loader.exec_module(zeros)
        return compiled if abs(compiled(lambda x: x**3 - 8, 0, 3) - 2) < 1e-13 else _public
    except (ImportError, AttributeError, TypeError):
        return _public
