"""The free spans that a `seabed.roughness` check finds, for the checks that assess them."""

from dataclasses import dataclass

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Term, inputs_behind
from pipebasis.methods.beam_model.solution import from_model
from pipebasis.methods.option_lookups import options_of
from pipebasis.methods.seabed.model import Route, route_of
from pipebasis.methods.seabed.options import Options
from pipebasis.situations.situation import Situation


@dataclass(frozen=True)
class FoundSpan:
    name: str  # fit for the item of a result
    KP: Term  # of its start
    length: Term
    gap: Term  # the greatest along it


def spans_found(s: Situation, check: str, key: str = "") -> list[FoundSpan]:
    """Those that reach into the situation's section, in its case, in order of KP. A buried pipe has none.

    `key` is where the basis names `check`, for the message if there is no such check.
    Raises `CalculationError` if the model found no equilibrium.
    """
    return spans_on(route_of(s, check, options_of(s, check, Options, "seabed.roughness", key)), s)


def spans_on(route: Route, s: Situation) -> list[FoundSpan]:
    gaps = route.gaps(s.case)
    if s.buried:
        return []
    KP, (start, end), least = route.KP, route.reaches[s.section], route.options.least_gap
    light = route.stretches[s.section, s.case, "lightest"].weight
    uses = (*route.uses(s.section, s.case, "unfactored"), *inputs_behind([light]), least)

    def touchdown(free: int, resting: int) -> float:
        if not 0 <= resting < len(KP):
            return float(KP[free])
        return float(np.interp(0, gaps[[resting, free]], KP[[resting, free]]))

    spans = []
    for first, beyond in runs(gaps > 0):
        gap = gaps[first:beyond].max()
        if gap <= least.value or KP[min(beyond, len(KP) - 1)] <= start or KP[max(first - 1, 0)] >= end:
            continue
        left, right = touchdown(first, first - 1), touchdown(beyond - 1, beyond)
        how = "The model is followed to this case under unfactored loads, with the heaviest contents and the lightest. "
        how += "The pipe leaves the seabed here."
        at = from_model("KP", "Start of the span", left, k.POSITION, how, *uses)
        length = from_model("L", "Length of the span", right - left, k.LENGTH, "To where it touches down again.", at)
        below = from_model("e", "Gap under the span", gap, k.LENGTH, "The maximum along it.", at)
        spans.append(FoundSpan(f"KP{left / 1000:.3f}", at, length, below))
    return spans


def runs(flags: np.typing.NDArray[np.bool_]) -> list[tuple[int, int]]:
    """The first index of each run of true values, and the index beyond its last."""
    edges = np.flatnonzero(np.diff(flags, prepend=False, append=False)).tolist()
    return list(zip(edges[::2], edges[1::2], strict=True))
