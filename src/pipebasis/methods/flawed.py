"""Withdraws the results that rest on impossible input."""

from dataclasses import replace

import numpy as np

from pipebasis.basis.editing import within
from pipebasis.basis.impossible import Flaw, flaws
from pipebasis.basis.model import Basis
from pipebasis.calc.sheet import Sheet
from pipebasis.situations.situation import Situation
from pipebasis.situations.watch import Seen

_last: list[tuple[Basis, tuple[Flaw, ...]]] = []  # every check of a run asks about the same basis


def _flaws(basis: Basis) -> tuple[Flaw, ...]:
    if not (_last and _last[0][0] is basis):
        _last[:] = [(basis, flaws(basis))]
    return _last[0][1]


def watched(s: Situation) -> Situation:
    """Where there is a flaw, a fresh copy: one that other checks share would not show all that this one reads."""
    return s.at() if _flaws(s.basis) else s


def quietly(s: Situation) -> np.errstate:
    """Impossible input may overflow on its way to being withdrawn, and numpy would print that to the user."""
    return np.errstate(all="ignore" if _flaws(s.basis) else None)


def reason(s: Situation, sheet: Sheet, seen: Seen) -> str | None:
    """The flaws of what the check read, of its own options, and of all else that its results rest on."""
    applying = [result for result in sheet.results.values() if result.status != "not_applicable"]
    if not (applying and (found := _flaws(s.basis))):
        return None
    read = {f"checks.{sheet.check}", *seen.places, *(key for result in applying for key in result.inputs)}
    tainting = (flaw for flaw in found if any(within(key, place) for key in flaw.keys for place in read))
    return " ".join(dict.fromkeys(flaw.message for flaw in tainting)) or None


def withdrawn(sheet: Sheet, why: str) -> Sheet:
    """Every result that applies is not evaluated, and keeps its id."""
    blank = replace(sheet, results={}, outcomes={}, warnings=[])
    for key, result in sheet.results.items():
        if result.status == "not_applicable":
            blank.results[key] = result
        else:
            blank.not_evaluated(result.criterion, why, None, item=result.item)
    return blank
