"""A case that states its corrosion must not pass a span that fails while the pipe is still new."""

from collections.abc import Callable, Hashable
from dataclasses import replace
from typing import Any

from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.result import Result
from pipebasis.calc.sheet import Sheet
from pipebasis.methods import envelope
from pipebasis.methods.counterparts import counterparts, holds
from pipebasis.methods.method import Worked
from pipebasis.situations.situation import Situation

_FAILS_NEW = (
    f"The span passes with the corrosion that the case states, but not while the pipe is new. {envelope.ADD_NEW_PIPE}"
)
_SPANS_NEW = (
    "The pipe has no span here with the corrosion that the case states, but does not pass while it is new. "
    f"{envelope.ADD_NEW_PIPE}"
)


def _key(sheet: Sheet, s: Situation) -> Hashable:
    return "new pipe", sheet.check, s.state, tuple(s.trials.items())


def try_new(sheet: Sheet, s: Situation, options: CheckOptions, fill: Callable[[Sheet, Situation], None]) -> None:
    """After `fill` has worked the case as it is stated."""
    if not envelope.only_corroded(s, options):
        return
    new = replace(sheet, results={}, outcomes={}, warnings=[])
    with new.attempting():
        fill(new, s.uncorroded)
    s.kept[_key(sheet, s)] = new
    for stated, result in list(counterparts(sheet, new, list(sheet.results.values()))):
        same = result.key == stated.key
        if holds(stated) and not holds(result):
            sheet.results[stated.key] = _withheld(stated, result if same else stated)
        elif same and result.status == "fail" and result.gravity > stated.gravity:
            sheet.results[stated.key] = replace(result, state="new")


def _withheld(stated: Result, shown: Result) -> Result:
    """It keeps the working and the allowable length of `shown`."""
    allowable = shown.capacity if shown.capacity and shown.capacity.kind is k.LENGTH else None
    withheld = replace(shown, status="not_evaluated", utilisation=None, demand=None, capacity=allowable)
    reason = _FAILS_NEW if stated.status == "pass" else _SPANS_NEW
    return replace(withheld, message=reason, state=stated.state if shown is stated else "new")


def also_when_new(design: Callable[[Worked[Any]], None]) -> Callable[[Worked[Any]], None]:
    """So that an allowable span, and a remedy, give a length that the check passes."""

    def design_both(worked: Worked[Any]) -> None:
        sheet, s = worked.sheet, worked.situation
        if not _has_a_span(sheet):
            return
        design(worked)
        if (new := s.kept.get(_key(sheet, s))) and _has_a_span(new):
            for criterion in worked.method.left_out:
                new.leave_out(criterion)
            design(replace(worked, situation=s.uncorroded, sheet=new))
            envelope.join_designs(sheet, [replace(sheet, outcomes=dict(sheet.outcomes)), new])

    return design_both


def _has_a_span(sheet: Sheet) -> bool:
    return any(one.status != "not_applicable" and one.message != _SPANS_NEW for one in sheet.results.values())
