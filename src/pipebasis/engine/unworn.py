"""Withdraws a pass that holds only for the corroded pipe, where a check has no case for the new one."""

from typing import Any

from pipebasis.engine.retrying import MissingCase, retry
from pipebasis.methods.envelope import ADD_NEW_PIPE, only_corroded
from pipebasis.methods.method import Worked

_NEW_PIPE = MissingCase(
    as_stated="as corroded",
    as_tried="while it is new",
    settle=ADD_NEW_PIPE,
    of_a_remedy=f"The new pipe needs more. {ADD_NEW_PIPE}",
    of_a_design_value="That is for the corroded pipe, and the new one is worse.",
)


def doubt(worked: Worked[Any]) -> None:
    s, method = worked.situation, worked.method
    if method.tries_new_pipe or not only_corroded(s, worked.options):
        return
    wall, lost = s.get("pipe.wall_thickness"), s["pipe.corrosion_allowance"]
    gain = wall.value / (wall.value - lost.value) if wall and wall.value > lost.value else 1
    if near := worked.near_their_limits(gain, method.wall_power):
        retry(worked, s.uncorroded, near, _NEW_PIPE)
