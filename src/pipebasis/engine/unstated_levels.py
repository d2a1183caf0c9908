"""Withdraws a pass that a tide, surge or crest could undo, where the basis gives none."""

from typing import Any

from pipebasis.engine.retrying import as_it_stands
from pipebasis.methods.counterparts import holds
from pipebasis.methods.method import Worked
from pipebasis.situations.pressures import unstated_rise, with_highest_levels

_GIVEN_BY = {"tide": "highest_tide", "surge": "surge", "wave crest": "a crest column in waves"}
_STEEPEST = 4  # no utilisation grows faster than this power of the external pressure


def doubt(worked: Worked[Any]) -> None:
    s, absent = worked.situation, worked.seen.unstated_levels
    if not absent:
        return
    rise = unstated_rise(s, absent)
    depth = s["section.max_depth"].value
    safe = (1 + rise.value / depth) ** -_STEEPEST if depth > 0 else -1
    near = [one for one in worked.results() if one.status == "pass" and (one.utilisation or 0) > safe]
    if worked.method.written:  # an author's formula may grow at any rate, or start to apply
        near = [one for one in worked.results() if holds(one)]
    if not near:
        return
    wanted = ", ".join(key for name, key in _GIVEN_BY.items() if name in absent)
    for result, raised in worked.again_in(with_highest_levels(s, rise), near):
        if raised.status == "pass" or (worked.method.written and holds(raised)):
            continue
        reason = (
            f"{as_it_stands(result)} under {worked.sheet.show(rise)} more water, which the "
            f"basis does not rule out. Give the section's metocean these, even if they are zero: {wanted}."
        )
        worked.sheet.not_evaluated(result.criterion, reason, None, item=result.item)
