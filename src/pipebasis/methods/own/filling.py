"""Enters an own calculation on the sheet of one state, at each point that may govern."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property

from pipebasis.calc import kinds as k
from pipebasis.calc.result import Aim, Limit, worst
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.methods import flawed
from pipebasis.methods.own.calculation import Calculation, Condition, step_title
from pipebasis.methods.own.evaluation import Evaluation, Worked
from pipebasis.methods.own.names import AtPoint, Outside
from pipebasis.methods.own.survey import Survey
from pipebasis.situations.points import Place

_NEGATIVE = (
    "The demand is negative, at {}, which would pass whatever its size. Write abs(...) if its size counts, or "
    "max(..., 0) if only a positive one does."
)
_PARTLY = "“{}” is not checked at every depth, sea or filling: the author applies it only where {}."
_LESSER = "“{}” is checked in the storms, which govern. The calculation does not hold all the way down to a calm."
_IS_OPEN = "It was not found, since the calculation does not hold everywhere in the section."


@dataclass
class Filling:
    calculation: Calculation
    outside: Outside
    worked: Worked
    _is_open: bool = False  # some point supports no pass, though a failure elsewhere may be what the sheet shows

    @property
    def _sheet(self) -> Sheet:
        return self.outside.points.sheet

    @cached_property
    def _survey(self) -> Survey:
        return Survey(self.calculation, self.outside, self._at({})[1])

    def _at(self, place: Place) -> tuple[AtPoint, Evaluation]:
        source = AtPoint(self.outside, place)
        return source, Evaluation(self.calculation, source, self._sheet.show, self.worked)

    def criterion(self, name: str, loose: Sequence[str]) -> None:
        sheet, comparison = self._sheet, self.calculation.criteria[name]
        title = step_title(name, self.outside.options.criteria_[name])
        with sheet.attempting(name):
            was_open, self._is_open = self._is_open, True
            found = self._survey.of_criterion(comparison, loose)
            self._is_open, each = was_open, []
            for place in found.places:
                apart = replace(sheet, results={})  # so that no point hides what another finds
                with apart.attempting(name):
                    self._compare(apart, place, name, loose)
                each.append(apart.results[name])
            self._is_open |= any(one.unfinished for one in each)
            sheet.results[name] = worst(each)
            if comparison.applies and found.partly_idle and sheet.results[name].status != "not_applicable":
                sheet.warn(_PARTLY.format(title, comparison.applies.text))
            if found.not_in_lesser_seas:
                sheet.warn(_LESSER.format(title))

    def _compare(self, sheet: Sheet, place: Place, name: str, loose: Sequence[str]) -> None:
        (source, evaluation), comparison = self._at(place), self.calculation.criteria[name]
        if comparison.applies and not evaluation.holds(comparison.applies):
            self._pass_over(sheet, name, comparison.applies, evaluation, source)
            return
        limits: tuple[Limit, ...] = ()
        for limit in evaluation.limits((*self.calculation.valid, *comparison.valid)):
            if not isinstance(limit, Limit):
                reason = f"The author's calculation holds only where {limit.text}."
                sheet.out_of_range(reason, name, values=_values(evaluation))
            if not (isinstance(limit, Limit) and sheet.within(limits := (*limits, limit), name)):
                sheet.results[name] = replace(sheet.results[name], governing=source.governing)
                return
        demand, capacity = evaluation.term(comparison.demand), evaluation.term(comparison.capacity)
        for step in loose:
            with sheet.attempting(name):
                evaluation.term(step)
        values = _values(evaluation)
        if demand.value < 0 < capacity.value:
            reason = _NEGATIVE.format(sheet.show(demand))
            sheet.not_evaluated(name, reason, None, governing=source.governing, values=values | {"demand": demand})
        else:
            sheet.compare(name, demand, capacity, governing=source.governing, values=values, limits=limits)
        if source.doubts:
            self._is_open = True
            sheet.out_of_range(" ".join(source.doubts), name)

    def _pass_over(self, sheet: Sheet, name: str, applies: Condition, evaluation: Evaluation, source: AtPoint) -> None:
        """What decides that a criterion does not apply must be as sound as what would pass it."""
        s, values = self.outside.points.s, _values(evaluation)
        sheet.not_evaluated(name, "", None, values=values)
        flaw = flawed.reason(s, sheet, s.watch.seen)
        del sheet.results[name]
        if flaw:
            sheet.not_evaluated(name, flaw, None)
        elif source.doubts:
            sheet.out_of_range(" ".join(source.doubts), name)
        else:
            sheet.not_applicable(f"The author applies it only where {applies.text}.", name)
            sheet.results[name] = replace(sheet.results[name], values=values)

    def outcome(self, name: str) -> None:
        sheet, step, given = self._sheet, self.calculation.steps[name], self.outside.options.steps[name].outcome
        least = bool(given and given.value == "minimum")
        aim = Aim(name, step.title, step.kind or k.NUMBER, "least" if least else "greatest")
        try:
            for place in [] if self._is_open else self._survey.of_step(name, 1 if least else -1).places:
                source, evaluation = self._at(place)
                holds = all(isinstance(one, Limit) and one.met for one in evaluation.limits(self.calculation.valid))
                if holds and (term := evaluation.term(name)) and not source.doubts:
                    sheet.outcome(aim, term)
                else:
                    sheet.outcome(aim, None, None, " ".join(source.doubts) or _IS_OPEN)
        except CalculationError as error:
            sheet.outcome(aim, None, None, f"It was not found: {str(error).rstrip('.')}.")
        if self._is_open:
            sheet.outcome(aim, None, None, _IS_OPEN)


def _values(evaluation: Evaluation) -> dict[str, Term]:
    known, steps = evaluation.known.items(), evaluation.calculation.steps
    found = {name: term for name, term in known if isinstance(term, Term) and name in steps and "#" not in name}
    return found | {name: evaluation.term(name) for name in evaluation.tested if name not in found}
