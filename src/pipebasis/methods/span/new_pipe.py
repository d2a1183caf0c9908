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
        if holds(stated) and not holds(result):
            sheet.results[stated.key] = _withheld(stated, result)
        elif result.key == stated.key and result.status == "fail" and result.gravity > stated.gravity:
            sheet.results[stated.key] = replace(result, state="new")


def _withheld(stated: Result, new: Result) -> Result:
    """With the working and the allowable length of the new pipe, if they are for the same span."""
    shown = replace(new, state="new") if new.key == stated.key else stated
    allowable = shown.capacity if shown.capacity and shown.capacity.kind is k.LENGTH else None
    which = f"span {new.item} does not" if new.item not in ("", stated.item) else "not"
    fails = f"The span passes with the corrosion that the case states, but {which} while the pipe is new."
    reason = f"{fails} {envelope.ADD_NEW_PIPE}" if stated.status == "pass" else _SPANS_NEW
    return replace(shown, status="not_evaluated", utilisation=None, demand=None, capacity=allowable, message=reason)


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
