"""Tries a check in a state of the line that none of its cases has, and withdraws what does not hold there."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from pipebasis.calc.result import Result
from pipebasis.methods.counterparts import holds
from pipebasis.methods.method import Worked
from pipebasis.situations.situation import Situation


@dataclass(frozen=True)
class MissingCase:
    """What is said of it."""

    as_stated: str  # "as corroded"
    as_tried: str  # "while it is new"
    settle: str
    of_a_remedy: str
    of_a_design_value: str

    def reason(self, stated: Result, tried: Result) -> str:
        now = f"passes at {stated.utilisation:.3f}" if stated.status == "pass" else "does not apply"
        then = f"fails at {tried.utilisation:.3f}" if tried.utilisation else "does not pass"
        other = f"{tried.item} " if tried.item and tried.item != stated.item else ""
        return f"It {now} {self.as_stated}, but {other}{then} {self.as_tried}. {self.settle}"


def as_it_stands(result: Result) -> str:
    """Opens the reason for withdrawing it."""
    if result.status == "pass":
        return f"It passes at {result.utilisation:.3f}, but not"
    return "It does not apply as things are stated, but would not pass"


def retry(worked: Worked[Any], situation: Situation, results: Sequence[Result], words: MissingCase) -> None:
    """With these results go those that do not apply, since a span, for one, may form only in the trial."""
    sheet = worked.sheet
    idle = [one for one in worked.results(*worked.method.checked) if one.status == "not_applicable"]
    if not (results := [*results, *idle]):
        return
    worse = [(one, tried) for one, tried in worked.again_in(situation, results) if tried.gravity > one.gravity]
    for stated, tried in worse:
        if holds(stated) and not holds(tried):
            sheet.not_evaluated(stated.criterion, words.reason(stated, tried), None, item=stated.item)
        elif stated.remedy:
            sheet.add_to_remedies(words.of_a_remedy, [stated])
    sheet.qualify_outcomes(words.of_a_design_value, [one for one, _ in worse])
