"""The spans of a whole route, as a span check takes them from a `seabed.roughness` check."""

from dataclasses import dataclass
from typing import Any
from weakref import WeakKeyDictionary

import numpy as np

from pipebasis.calc.replay import Array
from pipebasis.calc.terms import CalculationError, Input, inputs_behind
from pipebasis.methods import title_of_check
from pipebasis.methods.option_lookups import options_of
from pipebasis.methods.seabed.found_spans import FoundSpan, spans_found, spans_on
from pipebasis.methods.seabed.model import Route, route_of
from pipebasis.methods.seabed.options import Options, history_of
from pipebasis.physics.beams.model import GREATEST_SLOPE
from pipebasis.reading.problems import suggest
from pipebasis.situations.situation import Situation


@dataclass(frozen=True, eq=False)
class Modelled:
    case: str
    kps: Array
    lengths: Array
    gaps: Array
    inputs: tuple[Input[Any], ...]  # of the model, up to that case


_KEPT: WeakKeyDictionary[Route, dict[str, Modelled]] = WeakKeyDictionary()


def modelled_spans(s: Situation, check: str, source: Input[str], named_case: Input[str] | None) -> Modelled:
    """In the case named, or else the situation's own. Raises `CalculationError` if the model has no sound answer."""
    key, case = f"checks.{check}.spans_case", named_case.value if named_case else s.case
    options = options_of(s, source.value, Options, "seabed.roughness", source.key)
    if case not in s.basis.cases:
        s.refuse(key, f'there is no case "{case}". {suggest(case, s.basis.cases)}')
    if case not in (history := history_of(s, source.value, options)):
        s.refuse(key, f'the load history of "{source.value}" has no case "{case}". Write one of: {", ".join(history)}.')
    there = s.at(case=case)
    if there.buried:
        s.refuse(key, f'the pipe is buried in "{case}", so it has no spans there. Name a case in which it lies open.')
    route = route_of(there, source.value, options)
    if route.lie(case, "unfactored").slope[route.nodes(s.section)].max() > GREATEST_SLOPE:
        raise CalculationError(
            f"the pipe is steeper than the model of “{title_of_check(source.value, s.basis)}” covers"
        )
    kept = _KEPT.setdefault(route, {})
    if case not in kept:
        # Those of the other sections are needed too, as neighbours and to say what goes unchecked.
        others = (s.at(name, case) for name in route.reaches if name != s.section)
        found = [*spans_found(there, source.value), *(span for one in others for span in spans_on(route, one))]
        kept[case] = _listed(route, case, found)
    return kept[case]


def _listed(route: Route, case: str, found: list[FoundSpan]) -> Modelled:
    by_start = dict(sorted((span.KP.value, span.length.value) for span in found))
    kps, lengths = np.array(list(by_start)), np.array(list(by_start.values()))
    # DNV-RP-F105 takes the mean gap over the middle third. The greatest would put off the cross-flow onset.
    middles = kps[:, None] + lengths[:, None] * np.linspace(1 / 3, 2 / 3, 21)
    gaps = np.interp(middles, route.KP, route.gaps(case)).mean(axis=1)
    uses = [use for name in route.reaches for use in route.uses(name, case, "unfactored")]
    return Modelled(case, kps, lengths, gaps, tuple(inputs_behind([*uses, route.options.least_gap])))
