"""What a run checked and what it did not: sections and cases against limit states, and inputs that served nothing."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from pipebasis.basis.model import Basis
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Input, Term, inputs_behind
from pipebasis.engine.check_run import CheckRun
from pipebasis.engine.limit_states import LIMIT_STATES, LimitState, limit_state_of
from pipebasis.reading.tables import Rows
from pipebasis.situations.situation import Situation

Standing = Literal["checked", "not_applicable", "not_checked"]

_NOT_DATA = ("document", "report", "references", "waivers", "studies", "sizing", "checks")
_UNFINISHED = ("out_of_range", "not_evaluated")
_PLACE_ONLY = (".from", ".to")  # they say where a section is, whatever is checked there


@dataclass(frozen=True)
class Coverage:
    """One limit state, in one section and case."""

    limit_state: str
    title: str
    section: str
    case: str
    status: Standing
    checks: tuple[str, ...] = ()
    reason: str | None = None  # why it does not apply


def coverage_of(basis: Basis, results: Sequence[Result]) -> Iterator[Coverage]:
    found: dict[LimitState, dict[tuple[str, str | None], list[Result]]] = {one: {} for one in LIMIT_STATES}
    for result in results:
        state = limit_state_of(result.method, result.criterion)
        place = result.section, None if state.lifelong else result.case
        found.setdefault(state, {}).setdefault(place, []).append(result)
    situations = [Situation(basis, section, case) for section in basis.sections for case in basis.cases]
    for state, by_place in found.items():
        if by_place or state.of_every_line:
            for s in situations:
                yield _coverage(state, s, by_place.get((s.section, None if state.lifelong else s.case), ()))


def _coverage(state: LimitState, s: Situation, results: Sequence[Result]) -> Coverage:
    place = state.name, state.title, s.section, s.case
    applying = dict.fromkeys(result.check for result in results if result.status != "not_applicable")
    found = {(result.check, result.waived_status or result.status) for result in results}
    unfinished = {check for check, status in found if status in _UNFINISHED and (check, "fail") not in found}
    if checks := tuple(check for check in applying if check not in unfinished):
        return Coverage(*place, "checked", checks)
    if applying:
        return Coverage(*place, "not_checked", tuple(applying))
    reasons = (*(excuse(s) for excuse in state.excuses), *(result.message for result in results if not state.lifelong))
    reason = next(filter(None, reasons), None)
    return Coverage(*place, "not_applicable" if reason else "not_checked", (), reason)


def unused_inputs(basis: Basis, runs: Collection[CheckRun]) -> Iterator[Input[Any]]:
    """Quantities and tables of the design data that no check read, in any state."""
    used = {place for run in runs for worked in run.worked for place in worked.seen.places}
    results = [result for run in runs for result in run.results]
    ends: list[Term | Input[Any]] = [end for result in results for end in result.ends]
    ends += [choice for result in results for choice in result.choices]
    ends += [outcome.term for run in runs for outcome in run.outcomes if outcome.term]
    used.update(given.key for given in inputs_behind(ends))
    for key, given in basis.inputs.items():
        datum = (given.kind or isinstance(given.value, Rows)) and key.partition(".")[0] not in _NOT_DATA
        if datum and not key.endswith(_PLACE_ONLY) and key not in used and key.partition("[")[0] not in used:
            yield given
