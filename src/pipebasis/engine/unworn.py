"""Withdraws a pass that holds only for the corroded pipe, where a check has no case for the new one."""

from typing import Any

from pipebasis.methods.envelope import ADD_NEW_PIPE, only_corroded
from pipebasis.methods.method import Worked

_STEEPEST = 6  # no utilisation grows faster than this power of the wall
_TRY_IT_THEMSELVES = ("span.", "buckling.bar")  # so that an allowable span holds for both


def doubt(worked: Worked[Any]) -> None:
    s, sheet = worked.situation, worked.sheet
    if worked.method.name.startswith(_TRY_IT_THEMSELVES) or not only_corroded(s, worked.options):
        return
    wall, lost = s.get("pipe.wall_thickness"), s["pipe.corrosion_allowance"]
    growth = (wall.value / (wall.value - lost.value)) ** _STEEPEST if wall and wall.value > lost.value else 1
    near = [one for one in worked.results() if (one.utilisation or 0) * growth > 1]
    if not near:
        return
    worse = [(one, new) for one, new in worked.again_in(s.uncorroded, near) if new.gravity > one.gravity]
    for stated, unworn in worse:
        if stated.status == "pass" and unworn.status != "pass":
            figure = f"fails at {unworn.utilisation:.3f}" if unworn.utilisation else "does not pass"
            reason = f"It passes at {stated.utilisation:.3f} as corroded, but {figure} while it is new. {ADD_NEW_PIPE}"
            sheet.not_evaluated(stated.criterion, reason, None, item=stated.item)
        elif stated.remedy:
            sheet.add_to_remedies(f"The new pipe needs more. {ADD_NEW_PIPE}", [stated])
    sheet.qualify_outcomes("That is for the corroded pipe, and the new one is worse.", [one for one, _ in worse])
