"""Enters an own calculation on the sheet of one state, at each point that may govern."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace

from pipebasis.calc import kinds as k
from pipebasis.calc import syntax
from pipebasis.calc.result import Aim, Limit, worst
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.methods import flawed
from pipebasis.methods.method import Others
from pipebasis.methods.own.calculation import Calculation, Condition, step_title
from pipebasis.methods.own.evaluation import Evaluation, Worked
from pipebasis.methods.own.names import AtPoint, Outside
from pipebasis.methods.own.options import Options
from pipebasis.methods.own.survey import Survey
from pipebasis.situations.offered import waves_of
from pipebasis.situations.point_pipe import RELIEVED
from pipebasis.situations.points import Place, Points
from pipebasis.situations.situation import Situation
from pipebasis.situations.storm_extremes import WaveMeasure

_NEGATIVE = (
    "The demand is negative, at {}, which would pass whatever its size. Write abs(...) if its size counts, or "
    "max(..., 0) if only a positive one does."
)
_PARTLY = "“{}” is not checked at every depth, sea, pressure or filling: the author applies it only where {}."
_NOT_WITHOUT = {
    "sea": "“{}” is checked in the storms, which govern. The calculation does not hold all the way down to a calm.",
    "pressure": "“{}” is checked at full pressure, which governs. The calculation does not hold at every lesser one.",
}
_RELIEVED = (
    "“{}” does not pass with the line depressurised. If it is meant for the flowing line alone, give the case the "
    "pressure at which it flows."
)
_IS_OPEN = "It was not found, since the calculation does not hold everywhere in the section."


@dataclass
class Filling:
    sheet: Sheet
    s: Situation
    options: Options
    calculation: Calculation
    others: Others
    worked: Worked
    _surveys: dict[WaveMeasure | None, Survey] = field(default_factory=dict)
    _is_open: bool = False  # some point supports no pass, though a failure elsewhere may be what the sheet shows

    def _survey(self, names: Iterable[str], conditions: Iterable[Condition | None]) -> Survey:
        """Only what takes the waves has its depth from them."""
        pending = [*names, *(name for one in conditions if one for name in syntax.names_in(one.tree))]
        steps, reached = self.calculation.steps, set(pending)
        while pending:
            if step := steps.get(pending.pop()):
                pending += (new := [name for name in syntax.names_in(step.tree) if name not in reached])
                reached.update(new)
        if (waves := waves_of(reached, self.s)) not in self._surveys:
            outside = Outside(Points(self.s, self.sheet, waves), self.options, self.others)
            self._surveys[waves] = Survey(self.calculation, outside, self._at(outside, {})[1])
        return self._surveys[waves]

    def _at(self, outside: Outside, place: Place) -> tuple[AtPoint, Evaluation]:
        source = AtPoint(outside, place)
        return source, Evaluation(self.calculation, source, self.sheet.show, self.worked)

    def criterion(self, name: str, loose: Sequence[str]) -> None:
        sheet, comparison = self.sheet, self.calculation.criteria[name]
        title = step_title(name, self.options.criteria_[name])
        with sheet.attempting(name):
            was_open, self._is_open = self._is_open, True
            conditions = (comparison.applies, *self.calculation.valid, *comparison.valid)
            survey = self._survey([comparison.demand, comparison.capacity, *loose], conditions)
            found = survey.of_criterion(comparison, loose)
            self._is_open, each = was_open, []
            for place in found.places:
                apart = replace(sheet, results={})  # so that no point hides what another finds
                with apart.attempting(name):
                    self._compare(apart, name, loose, *self._at(survey.outside, place))
                each.append(apart.results[name])
                if place.get(RELIEVED) and each[-1].status not in ("pass", "not_applicable"):
                    sheet.warn(_RELIEVED.format(title))
            self._is_open |= any(one.unfinished for one in each)
            sheet.results[name] = worst(each)
            if comparison.applies and found.partly_idle and sheet.results[name].status != "not_applicable":
                sheet.warn(_PARTLY.format(title, comparison.applies.text))
            for load in sorted(found.not_without):
                sheet.warn(_NOT_WITHOUT[load].format(title))

    def _compare(self, sheet: Sheet, name: str, loose: Sequence[str], source: AtPoint, evaluation: Evaluation) -> None:
        comparison = self.calculation.criteria[name]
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
        s, values = self.s, _values(evaluation)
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
        sheet, step, given = self.sheet, self.calculation.steps[name], self.options.steps[name].outcome
        least = bool(given and given.value == "minimum")
        aim = Aim(name, step.title, step.kind or k.NUMBER, "least" if least else "greatest")
        try:
            survey = self._survey([name], self.calculation.valid)
            for place in [] if self._is_open else survey.of_step(name, 1 if least else -1).places:
                source, evaluation = self._at(survey.outside, place)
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
