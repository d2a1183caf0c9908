"""Withdraws a pass that holds only while the line flows, where a check has no case for the line shut in."""

import re
from typing import Any

from pipebasis.basis.profiles import sorted_rows
from pipebasis.engine.retrying import MissingCase, retry
from pipebasis.methods.method import Worked
from pipebasis.situations.facts import input_of
from pipebasis.situations.profiles import Profile
from pipebasis.situations.states import USUAL

_SHUT_IN = MissingCase(
    as_stated="while the line flows",
    as_tried="if it is shut in hot at the design pressure",
    settle=(
        "Give the check another operating case, with the highest pressure of the line when it is shut in and with no "
        'temperature or corrosion of its own. Unless that is the design pressure, write "shut in" in its title.'
    ),
    of_a_remedy="Shut in, the line needs more.",
    of_a_design_value="That is for the flowing line. Shut in, it is worse.",
)
_SAYS_SHUT_IN = re.compile(r"shut(?![\W_]?down)|settle[\W_]?out", re.IGNORECASE)


def doubt(worked: Worked[Any]) -> None:
    """A valve that closes at the outlet raises the pressure long before the line cools."""
    if "section.pressure" not in worked.seen.keys:
        return
    s = worked.situation.in_state(USUAL)
    if not (profile := s.pressure_profile):
        return
    if any(_is_shut_in(worked, profile, name) for name in s.basis.cases if worked.options.takes_case(name)):
        return
    if any(profile.table.key in one.inputs for state in worked.states for one in state.results()):
        retry(worked, s.shut_in, [one for one in worked.results() if one.status in ("pass", "fail")], _SHUT_IN)


def _is_shut_in(worked: Worked[Any], profile: Profile, name: str) -> bool:
    """A pressure alone does not tell a shut-in from a turndown. No line settles under the lowest at which it flows."""
    s = worked.situation
    case, flowing = s.basis.cases[name], s.basis.cases[s.case]
    alike = (case.phase.value, case.buried.value) == ("operation", flowing.buried.value)
    as_worn = not case.corrosion or (flowing.corrosion and flowing.corrosion.value == case.corrosion.value)
    if not (alike and as_worn and case.pressure) or case.temperature:
        return False
    if (design := s.get("process.design_pressure")) and case.pressure.value >= design.value * (1 - 1e-9):
        return True
    said = "\n".join((name, case.title.value if case.title else "", input_of(case.pressure).note))
    lowest = sorted_rows(profile.table, "pressure")[1].min()
    return case.pressure.value >= lowest and bool(_SAYS_SHUT_IN.search(said))
