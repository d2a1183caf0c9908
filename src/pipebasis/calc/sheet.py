"""The calculation sheet that a check fills for one situation."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from typing import Any, TypedDict, Unpack

from pipebasis.calc.display import Display
from pipebasis.calc.result import Aim, Limit, Outcome, Result, Status, worst
from pipebasis.calc.terms import CalculationError, Input, OutOfRange, Term, Unsupported

LEFT_OUT = "The check's criteria leave it out."


class ResultDetails(TypedDict, total=False):
    governing: Mapping[str, Term]  # the depth, storm or contents that this entry is for
    values: Mapping[str, Term]  # steps to print and to name in the results file, in reading order
    limits: tuple[Limit, ...]
    item: str


@dataclass
class Sheet:
    """The results of one check in one `Situation`, which the check's `Method` fills in.

    The method enters a demand and a capacity, both `Term`s, and the sheet alone decides the status: it holds the entry
    to its limits, divides, and compares with 1. A criterion may be entered once for each depth, storm and contents,
    and the sheet keeps the worst. It also gathers the design values, remedies and warnings. It holds no list of steps,
    because the terms carry their own working.
    """

    check: str
    method: str
    section: str
    case: str
    criteria: Sequence[str]
    show: Display
    only: Sequence[str] = ()  # the criteria that the check or a search looks at, if not all
    results: dict[str, Result] = field(default_factory=dict)
    outcomes: dict[str, Outcome] = field(default_factory=dict)
    warnings: list[str] = field(default_factory=list)
    choices: list[Input[Any]] = field(default_factory=list)

    def wants(self, *criteria: str) -> bool:
        """A method may skip what is not wanted, to save time and to ask for no more inputs than it must."""
        return not self.only or any(criterion in self.only for criterion in criteria)

    def compare(self, criterion: str, demand: Term, capacity: Term, **working: Unpack[ResultDetails]) -> None:
        if not self.within(working.get("limits", ()), criterion, item=working.get("item", "")):
            return
        if capacity.value <= 0:
            reason = f"There is no capacity: “{capacity.label}” is {self.show(capacity)}."
            self._enter(criterion, "fail", None, demand, capacity, reason, working)
            return
        utilisation = max(demand.value, 0.0) / capacity.value
        if not math.isfinite(utilisation):
            raise CalculationError("the utilisation has no finite value")
        if math.isclose(utilisation, 1, rel_tol=1e-14):
            utilisation = 1.0  # a value written exactly at its limit must not fail on its last bit
        self._enter(criterion, "pass" if utilisation <= 1 else "fail", utilisation, demand, capacity, None, working)

    def unlimited(self, criterion: str, reason: str, demand: Term | None, **working: Unpack[ResultDetails]) -> None:
        """Nothing drives this failure mode here, as with no compression or no flow."""
        if self.within(working.get("limits", ()), criterion, item=working.get("item", "")):
            self._enter(criterion, "pass", 0.0, demand, None, reason, working)

    def no_capacity(self, criterion: str, reason: str, demand: Term | None, **working: Unpack[ResultDetails]) -> None:
        self._enter(criterion, "fail", None, demand, None, reason, working)

    def not_evaluated(
        self, criterion: str, reason: str, capacity: Term | None, **working: Unpack[ResultDetails]
    ) -> None:
        if self.within(working.get("limits", ()), criterion, item=working.get("item", "")):
            self._enter(criterion, "not_evaluated", None, None, capacity, reason, working)

    def not_applicable(self, reason: str, *criteria: str) -> None:
        """Marks the criteria named, or all of them."""
        for criterion in criteria or self.criteria:
            self._enter(criterion, "not_applicable", None, None, None, reason, {})

    def leave_out(self, criterion: str) -> None:
        """Whatever was entered for it now counts for nothing. Its steps stay, since design values may share them."""
        entered = [self.results.pop(key) for key, one in list(self.results.items()) if one.criterion == criterion]
        last = worst(entered) if entered else None
        reason = last.message if last and last.status == "not_applicable" else LEFT_OUT
        self._enter(criterion, "not_applicable", None, None, None, reason, {"values": last.values if last else {}})

    def out_of_range(self, reason: str, *criteria: str, **working: Unpack[ResultDetails]) -> None:
        for criterion in criteria or self.criteria:
            self._enter(criterion, "out_of_range", None, None, None, reason, working)

    def within(self, limits: tuple[Limit, ...], *criteria: str, item: str = "") -> bool:
        """Whether all limits are met. If not, the criteria named, or all of them, are out of range."""
        broken = [limit for limit in limits if not limit.met]
        if broken:
            last = {limit.advice: limit for limit in broken}  # advice that several share is given once
            said = (self._describe(one if last[one.advice] is one else replace(one, advice="")) for one in broken)
            self.out_of_range(" ".join(said), *criteria, limits=limits, item=item)
        return not broken

    @contextmanager
    def attempting(self, *criteria: str) -> Iterator[None]:
        """If a step inside has no answer, these criteria cannot pass, whatever else was entered for them."""
        try:
            yield
        except CalculationError as error:
            reason = str(error) if isinstance(error, Unsupported) else f"The calculation stopped: {error}."
            status: Status = "out_of_range" if isinstance(error, OutOfRange) else "not_evaluated"
            for criterion in criteria or self.criteria:
                entered = self.results.get(criterion)
                if not entered or entered.status != "not_applicable":
                    self._enter(criterion, status, None, None, None, reason, {})

    def outcome(self, aim: Aim, term: Term | None, provided: Term | None = None, message: str | None = None) -> None:
        outcome = Outcome(self.check, self.section, self.case, aim, term, provided, message)
        if aim.name not in self.outcomes or outcome.gravity > self.outcomes[aim.name].gravity:
            self.outcomes[aim.name] = outcome

    def remedy(self, text: str, *keys: str) -> None:
        """Says what would mend those that fail, of the results named or of all."""
        for key in keys or list(self.results):
            if key in self.results and self.results[key].status == "fail":
                self.results[key] = replace(self.results[key], remedy=text)

    def add_to_remedies(self, text: str, results: Iterable[Result]) -> None:
        for result in results:
            self.remedy(f"{result.remedy or ''} {text}".strip(), result.key)

    def qualify_outcomes(self, text: str, results: Sequence[Result]) -> None:
        """Adds to the message of each design value that rests on one of these results."""
        for name, outcome in self.outcomes.items():
            if outcome.value and any(one.criterion in (outcome.aim.criteria or self.criteria) for one in results):
                self.outcomes[name] = replace(outcome, message=f"{outcome.message or ''} {text}".strip())

    def warn(self, text: str) -> None:
        if text not in self.warnings:
            self.warnings.append(text)

    def steered_by(self, *choices: Input[Any]) -> None:
        """Names inputs that pick a formula without appearing in one."""
        self.choices.extend(choice for choice in choices if choice not in self.choices)

    def _describe(self, limit: Limit) -> str:
        below = limit.low is not None and limit.term.value < limit.low
        bound = limit.low if below else limit.high
        assert bound is not None
        return (
            f"{limit.term.label} is {self.show(limit.term)}, {'below' if below else 'above'} the method's limit of "
            f"{self.show.value(bound, limit.term.kind)}. {limit.advice}"
        ).strip()

    def _enter(
        self,
        criterion: str,
        status: Status,
        utilisation: float | None,
        demand: Term | None,
        capacity: Term | None,
        message: str | None,
        working: ResultDetails,
    ) -> None:
        if criterion not in self.criteria:
            raise KeyError(f"{self.method} has no criterion {criterion}")
        result = Result(
            *(self.check, self.method, self.section, self.case, criterion, status, utilisation, demand, capacity),
            message=message,
            choices=tuple(self.choices),
            show=self.show,
            **working,
        )
        self.results[result.key] = _joined(self.results[result.key], result) if result.key in self.results else result


def _joined(first: Result, second: Result) -> Result:
    """The worse. A bare doubt that overrules a pass keeps the steps that led to it."""
    kept = worst([first, second])
    other = second if kept is first else first
    if kept.unfinished and other.status == "pass" and not kept.ends:
        return replace(kept, governing=other.governing, values=other.values)
    return kept
