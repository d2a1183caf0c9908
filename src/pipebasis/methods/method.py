"""What a method declares, and one situation worked by it."""

import math
from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, TypeVar

from pipebasis.basis.route import CheckOptions
from pipebasis.calc.exhibits import Exhibit
from pipebasis.calc.result import Outcome, Result, worst
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Input, Term
from pipebasis.reading.fields import Quantity
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation

O = TypeVar("O", bound=CheckOptions)


@dataclass(frozen=True)
class Criterion:
    title: str
    headline: bool = True  # false where the utilisation is near 1 by construction
    expected: bool = False  # a check in which this applies nowhere gets a warning


@dataclass(frozen=True, eq=False)
class Method(Generic[O]):
    """A way of checking, such as `wall.nen3656`. A check of the basis is a method with its options filled in.

    For each section and case of a check, the engine calls `work` with a `Situation`. That starts an empty `Sheet`, and
    `fill` takes terms from the situation and the options, passes them through each `Formula`, and enters a result for
    every criterion. The answer is a `Worked`, which can work itself again with one value changed: that is how `design`
    searches and `illustrate` draws. The report, diff, sizing and schema need nothing more of a method.
    """

    name: str
    title: str
    purpose: str = field(repr=False)  # what is checked and how, in a few plain sentences
    leaves_out: str = field(repr=False)
    verification: str = field(repr=False)  # what the tests hold it to
    criteria: Mapping[str, Criterion] = field(repr=False)
    options: type[O] = field(repr=False)
    # Gives every criterion a result.
    fill: Callable[[Sheet, Situation, O], None] = field(repr=False)
    # Adds outcomes and remedies. It may search, so quick runs leave it out.
    design: Callable[["Worked[O]"], None] | None = field(default=None, repr=False)
    # Outcomes for the whole line, from all situations.
    take_off: Callable[[Sequence["Worked[O]"]], Iterable[Outcome]] | None = field(default=None, repr=False)
    # Figures and tables, from the situations that have a utilisation or fail. Only a report asks for them.
    illustrate: Callable[[Sequence["Worked[O]"]], Iterable[Exhibit]] | None = field(default=None, repr=False)
    advice: str = field(default="", repr=False)  # other ways to mend a failure

    def work(self, check: str, situation: Situation, options: O) -> "Worked[O]":
        show = situation.basis.display
        sheet = Sheet(check, self.name, situation.section, situation.case, tuple(self.criteria), show)
        sheet.steered_by(*situation.choices)
        try:
            with sheet.attempting():
                self.fill(sheet, situation, options)
        except CannotGoOn:
            for criterion in self.criteria:
                sheet.not_evaluated(criterion, "The basis lacks an input.", None)
        if forgotten := set(self.criteria) - {result.criterion for result in sheet.results.values()}:
            raise RuntimeError(f"{self.name} gave no result for {', '.join(sorted(forgotten))}")
        return Worked(self, options, situation, sheet)


@dataclass(frozen=True, eq=False)
class Worked(Generic[O]):
    method: Method[O]
    options: O
    situation: Situation
    sheet: Sheet

    def results(self, *criteria: str) -> list[Result]:
        """Of the criteria named, or of all."""
        return [result for result in self.sheet.results.values() if not criteria or result.criterion in criteria]

    def worst(self, *criteria: str) -> Result:
        return worst(self.results(*criteria))

    def passes(self, *criteria: str) -> bool:
        statuses = {result.status for result in self.results(*criteria)}
        return not self.situation.problems and statuses <= {"pass", "not_applicable"}

    def utilisation(self, *criteria: str) -> float:
        """Infinite where there is no capacity, and NaN where there is no result."""
        result = self.worst(*criteria)
        if self.situation.problems or result.status not in ("pass", "fail"):
            return math.nan
        return math.inf if result.utilisation is None else result.utilisation

    def complete_design(self) -> None:
        if self.method.design and self.worst().status != "not_applicable":
            try:
                self.method.design(self)
            except CalculationError as error:
                self.sheet.warn(f"Not every design value was found: {error}.")

    def varied(self, key: str, value: float) -> "Worked[O]":
        """Worked again with one quantity changed: a key of the situation, or the name of an option."""
        # What only the variation lacks is no fault of the basis, so its problems are kept apart.
        if "." in key:
            situation, options = replace(self.situation.varied(key, value), problems=[]), self.options
        else:
            situation = replace(self.situation, problems=[])
            options = self.options.model_copy(update={key: replace(self._like(key), value=value)})
        return self.method.work(self.sheet.check, situation, options)

    def _like(self, option: str) -> Term:
        given: Any = getattr(self.options, option)
        if isinstance(given, Term):
            return given
        spec = self.options.specs()[option][1]
        assert isinstance(spec, Quantity)
        return Term(spec.symbol, spec.title, 0.0, spec.kind, Input(option, spec.title, 0.0, kind=spec.kind))


@dataclass(frozen=True)
class Overview:
    """A chapter that sets several checks side by side. It is left out if it has no exhibits."""

    title: str
    purpose: str
    exhibits: Callable[[Mapping[str, Sequence[Worked[Any]]]], Iterable[Exhibit]]  # from each check, by its name


def governing(run: Iterable[Worked[O]], *criteria: str) -> Worked[O]:
    return max(run, key=lambda worked: worked.worst(*criteria).gravity)
