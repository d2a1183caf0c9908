"""Withdraws a pass that holds only for the corroded pipe, where a check has no case for the new one."""

from dataclasses import replace
from typing import Any

from pipebasis.methods.envelope import only_corroded
from pipebasis.methods.method import Worked

_STEEPEST = 6  # no utilisation grows faster than this power of the wall
_TRY_IT_THEMSELVES = ("span.", "buckling.bar")  # so that an allowable span holds for both
_SETTLE = "Leave out the case's corrosion, or give the check a case for the new pipe."


def doubt(worked: Worked[Any]) -> None:
    s, sheet = worked.situation, worked.sheet
    if worked.method.name.startswith(_TRY_IT_THEMSELVES) or not only_corroded(s, worked.options):
        return
    wall, lost = s.get("pipe.wall_thickness"), s["pipe.corrosion_allowance"]
    growth = (wall.value / (wall.value - lost.value)) ** _STEEPEST if wall and wall.value > lost.value else 1
    near = [one for one in worked.results() if (one.utilisation or 0) * growth > 1]
    if not near:
        return
    criteria = list(dict.fromkeys(one.criterion for one in near))
    new = worked.method.work(sheet.check, replace(s.uncorroded, problems=[]), worked.options, criteria).sheet.results
    worse = [(one, new[one.key]) for one in near if one.key in new and new[one.key].gravity > one.gravity]
    for stated, unworn in worse:
        if stated.status == "pass" and unworn.status != "pass":
            figure = f"fails at {unworn.utilisation:.3f}" if unworn.utilisation else "does not pass"
            reason = f"It passes at {stated.utilisation:.3f} as corroded, but {figure} while it is new. {_SETTLE}"
            sheet.not_evaluated(stated.criterion, reason, None, item=stated.item)
        elif stated.remedy:
            sheet.remedy(f"{stated.remedy} The new pipe needs more. {_SETTLE}", stated.key)
    for name, outcome in sheet.outcomes.items():
        if outcome.value and any(one.criterion in (outcome.aim.criteria or sheet.criteria) for one, _ in worse):
            words = f"{outcome.message or ''} That is for the corroded pipe, and the new one is worse."
            sheet.outcomes[name] = replace(outcome, message=words.strip())
