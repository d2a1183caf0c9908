"""Joins the sheets of one check, worked in each state of its situation, into that of the worst."""

from collections.abc import Mapping, Sequence
from dataclasses import replace

from pipebasis.basis.route import CheckOptions
from pipebasis.calc.result import Result
from pipebasis.calc.sheet import Sheet
from pipebasis.situations.situation import Situation
from pipebasis.situations.states import USUAL, State, state_words

ADD_NEW_PIPE = "Leave out the case's corrosion, or give the check a case for the new pipe."


def worst_of(sheets: Mapping[State, Sheet]) -> Sheet:
    """Each result is that of the state which governs it. Of equals, that is the first."""
    if len(sheets) == 1:
        return sheets[USUAL]
    keys = dict.fromkeys(key for sheet in sheets.values() for key in sheet.results)
    joined = replace(sheets[USUAL], results={key: _worst(sheets, key) for key in keys}, outcomes={}, warnings=[])
    _gather(joined, list(sheets.values()))
    return joined


def _worst(sheets: Mapping[State, Sheet], key: str) -> Result:
    found = {state: sheet.results[key] for state, sheet in sheets.items() if key in sheet.results}
    state = max(found, key=lambda state: found[state].gravity)
    telling = [
        variation
        for variation in max(sheets, key=len)
        if (other := found.get(state ^ {variation})) is None or other.gravity != found[state].gravity
    ]
    return replace(found[state], state=state_words(state, telling)) if telling else found[state]


def _gather(joined: Sheet, sheets: Sequence[Sheet]) -> None:
    for sheet in sheets:
        for outcome in sheet.outcomes.values():
            joined.outcome(outcome.aim, outcome.term, outcome.provided, outcome.message)
        for warning in sheet.warnings:
            joined.warn(warning)


def join_designs(joined: Sheet, sheets: Sequence[Sheet]) -> None:
    """Each design value is that of the state which asks most, and so is each remedy."""
    _gather(joined, sheets)

    def asked(sheet: Sheet, key: str) -> tuple[list[float], tuple[int, float]]:
        found = (sheet.outcomes.get(name) for name in joined.outcomes)
        return [outcome.gravity if outcome else float("-inf") for outcome in found], sheet.results[key].gravity

    for key in [key for key, result in joined.results.items() if result.status == "fail"]:
        if advising := [sheet for sheet in sheets if key in sheet.results and sheet.results[key].remedy]:
            joined.remedy(max(advising, key=lambda sheet: asked(sheet, key)).results[key].remedy or "", key)


def only_corroded(s: Situation, options: CheckOptions) -> bool:
    """Whether every operating case of the check that lies as this one does states some corrosion."""
    own = s.basis.cases[s.case]
    if s.phase != "operation" or not own.corrosion or not ((lost := s.get("pipe.corrosion_allowance")) and lost.value):
        return False
    cases = (case for name, case in s.basis.cases.items() if options.takes_case(name))
    alike = (case for case in cases if case.phase.value == "operation" and case.buried.value == own.buried.value)
    return all(case.corrosion and case.corrosion.value > 0 for case in (own, *alike))


def excuse(s: Situation, known: int) -> str | None:
    """Takes back the problems after the first `known`, if they arose only because the section has no cover.

    A basis that buries the pipe need not hold what an exposed pipe needs, so that is no fault of its form.
    """
    if not s.meant_buried or s.buried:
        return None
    first = s.problems[known]
    del s.problems[known:]
    return (
        f"Section “{s.section_title}” has no cover, so the pipe is taken as exposed. Give the section its cover, or "
        f"what an exposed pipe needs: {first.key}: {first.message}"
    )
