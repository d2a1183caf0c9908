"""One check, in all of its situations."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from pipebasis.calc.exhibits import Exhibit
from pipebasis.calc.phrases import listed
from pipebasis.calc.result import Outcome, Result, worst
from pipebasis.methods import title_of_check
from pipebasis.methods.method import Method, Worked


@dataclass(frozen=True)
class Notice:
    """A warning. It changes no verdict."""

    message: str
    check: str | None = None
    section: str | None = None
    case: str | None = None


@dataclass(frozen=True, eq=False)
class CheckRun:
    name: str
    worked: tuple[Worked[Any], ...] = field(repr=False)
    waived: Mapping[str, str] = field(default_factory=dict)  # the waiver in force, by the id of its result

    @property
    def method(self) -> Method[Any]:
        return self.worked[0].method

    @property
    def title(self) -> str:
        return title_of_check(self.name, self.worked[0].situation.basis)

    @cached_property
    def by_situation(self) -> dict[tuple[str, str], list[Result]]:
        """The results of each section and case, with the waivers applied."""
        order = {criterion: n for n, criterion in enumerate(self.method.checked)}
        return {
            (worked.sheet.section, worked.sheet.case): sorted(
                map(self._ruled, worked.results(*order)), key=lambda r: order[r.criterion]
            )
            for worked in self.worked
        }

    @cached_property
    def results(self) -> tuple[Result, ...]:
        return tuple(result for found in self.by_situation.values() for result in found)

    def _ruled(self, result: Result) -> Result:
        if not self.waived or result.id not in self.waived:
            return result
        return replace(result, status="waived", waived_status=result.status, waiver=self.waived[result.id])

    @cached_property
    def headline(self) -> Result:
        return self.headline_of(self.results)

    def headline_of(self, results: Sequence[Result]) -> Result:
        """The worst result. A criterion that is near 1 by construction counts only if it does not pass."""
        counted = [r for r in results if self.method.criteria[r.criterion].headline or r.status != "pass"]
        chosen = worst(counted or results)
        return worst(results) if chosen.status == "not_applicable" else chosen

    @property
    def idle(self) -> bool:
        """It applies in none of its situations."""
        return self.headline.status == "not_applicable"

    @cached_property
    def governing(self) -> dict[str, Result]:
        """The worst result of each criterion."""
        return {name: worst(r for r in self.results if r.criterion == name) for name in self.method.checked}

    @cached_property
    def outcomes(self) -> tuple[Outcome, ...]:
        """For each section, from the case that asks most; then those of the whole line."""
        fullest_first = sorted(self.worked, key=lambda worked: -len(worked.sheet.outcomes))
        aims = list(
            dict.fromkeys(
                outcome.aim
                for worked in fullest_first
                for outcome in filter(self.reports, worked.sheet.outcomes.values())
            )
        )
        kept: dict[tuple[str | None, str], Outcome] = {}
        for worked in self.worked:
            sheet = worked.sheet
            for aim in aims:
                outcome = (found := sheet.outcomes.get(aim.name)) and self._narrowed(found, worked.left_out)
                stopped = next((r for r in worked.results(*aim.criteria) if r.unfinished and r.capacity is None), None)
                if stopped and not (outcome and outcome.term is None):
                    # A value from what was finished could be too small.
                    reason = f"“{self.method.criteria[stopped.criterion].title}” has no result."
                    outcome = Outcome(self.name, sheet.section, sheet.case, aim, None, None, reason)
                earlier = kept.get((sheet.section, aim.name))
                if outcome and (earlier is None or outcome.gravity > earlier.gravity):
                    kept[sheet.section, aim.name] = outcome
        ordered = sorted(kept.values(), key=lambda outcome: aims.index(outcome.aim))
        totals = self.method.take_off(self.worked) if self.method.take_off else ()
        return (*map(self._retitled, ordered), *(self._narrowed(total, self.left_out) for total in totals))

    def reports(self, outcome: Outcome) -> bool:
        """Not one that serves only criteria which are left out."""
        criteria = outcome.aim.criteria
        return not (self.method.left_out and criteria) or not self.method.checked.keys().isdisjoint(criteria)

    def _retitled(self, outcome: Outcome) -> Outcome:
        if not self.left_out:
            return outcome
        title = outcome.aim.title.replace("all criteria", "the criteria checked")
        term = outcome.term and title != outcome.aim.title and outcome.term.named(outcome.term.symbol, title)
        return replace(outcome, aim=replace(outcome.aim, title=title), term=term or outcome.term)

    def _narrowed(self, outcome: Outcome, left_out: list[str]) -> Outcome:
        lacking = [name for name in left_out if name in (outcome.aim.criteria or [name])]
        if not lacking:
            return outcome
        titles = listed([f"“{self.method.criteria[name].title}”" for name in lacking], len(lacking))
        return replace(outcome, message=f"{outcome.message or ''} It leaves out {titles}.".strip())

    @cached_property
    def left_out(self) -> list[str]:
        """The criteria that the check leaves out, where they may apply."""
        return [name for name in self.method.left_out if any(name in worked.left_out for worked in self.worked)]

    @property
    def warnings(self) -> Iterator[Notice]:
        for sheet in (worked.sheet for worked in self.worked):
            yield from (Notice(text, self.name, sheet.section, sheet.case) for text in sheet.warnings)
        if self.idle:
            yield Notice(f"The check applies in none of its situations. {self.headline.message}", self.name)
            return
        for name, criterion in self.method.checked.items():
            if criterion.expected and (result := self.governing[name]).status == "not_applicable":
                yield Notice(f"{criterion.title} is checked in none of the listed cases. {result.message}", self.name)

    @cached_property
    def exhibits(self) -> tuple[Exhibit, ...]:
        decided = [
            worked
            for worked in self.worked
            if any(r.status in ("pass", "fail") or r.capacity for r in worked.results())
        ]
        return tuple(self.method.illustrate(decided)) if self.method.illustrate and decided else ()
