"""A check whose inputs, steps and criteria are written in the basis."""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property

from pipebasis.calc import kinds as k
from pipebasis.calc.result import Aim, Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.calc.written.proof import Sort
from pipebasis.methods.method import ABRUPT, Criterion, Method, Others
from pipebasis.methods.own.calculation import (
    Calculation,
    Comparison,
    calculation_of,
    formulas_in,
    names_used,
    outside_names,
    step_title,
)
from pipebasis.methods.own.evaluation import Evaluation, Worked
from pipebasis.methods.own.names import InSituation, sort_of
from pipebasis.methods.own.options import Options
from pipebasis.reading.problems import NoSuchName
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.points import Point, Points
from pipebasis.situations.situation import Situation

_NEGATIVE = (
    "The demand is negative, at {}, which would pass whatever its size. Write abs(...) if its size counts, or "
    "max(..., 0) if only a positive one does."
)
_MOST_KEPT = 50_000  # steps


@dataclass
class OwnCheck:
    """One check's calculation, through a run."""

    options: Options
    others: Others
    _proved: dict[tuple[Sort | str, ...], Calculation] = field(default_factory=dict)
    _worked: Worked = field(default_factory=dict)

    @cached_property
    def outside(self) -> list[str]:
        return outside_names(self.options)

    @cached_property
    def _idle(self) -> set[str]:
        """The inputs, tables and steps that no formula uses."""
        used = {name.partition(".")[0] for _, text in formulas_in(self.options) for name in names_used(text)}
        return {*self.options.inputs, *self.options.tables, *self.options.steps} - used

    def proved(self, check: str, s: Situation) -> Calculation:
        """A key may be a length in one section and a percentage in the next, so each way is proved."""
        sorts: dict[str, Sort | NoSuchName] = {}
        for name in self.outside:
            try:
                sorts[name] = sort_of(name, s, self.others)
            except NoSuchName as error:
                sorts[name] = error
        key = tuple(str(sort) if isinstance(sort, NoSuchName) else sort for sort in sorts.values())
        if key not in self._proved:
            self._proved[key] = calculation_of(check, self.options, sorts)
        return self._proved[key]

    def fill(self, sheet: Sheet, s: Situation, options: Options) -> None:
        calculation = self.proved(sheet.check, s)
        if calculation.faults:
            s.problems.extend(s.basis.record.problem(*fault) for fault in calculation.faults)
            raise CannotGoOn
        if len(self._worked) > _MOST_KEPT:
            self._worked.clear()
        points = Points(s, sheet)

        def at_each_point() -> Iterator[tuple[Point, Evaluation]]:
            for point in points.every():
                source = InSituation(point, options, self.others)
                yield point, Evaluation(calculation, source, sheet.show, self._worked)

        # A step that nothing uses is there to be read, so it is worked with the first criterion.
        loose = [name for name in options.steps if name in self._idle]
        for name, comparison in calculation.criteria.items():
            if sheet.wants(name):
                with sheet.attempting(name):
                    for point, evaluation in at_each_point():
                        with sheet.attempting(name):
                            _compare(point, evaluation, name, comparison, loose)
            loose = []
        if any(result.status in ("pass", "fail") for result in sheet.results.values()):
            for name in (name for name, step in options.steps.items() if step.outcome):
                _outcome(sheet, name, options, calculation, at_each_point())
        for given in (one for name, one in (options.inputs | options.tables).items() if name in self._idle):
            sheet.warn(f"No formula uses “{given.label if isinstance(given, Term) else given.title}”.")


def _compare(point: Point, evaluation: Evaluation, name: str, comparison: Comparison, loose: list[str]) -> None:
    sheet, calculation = point.among.sheet, evaluation.calculation
    if comparison.applies and not evaluation.holds(comparison.applies):
        sheet.not_applicable(f"The author applies it only where {comparison.applies.text}.", name)
        return

    def values() -> dict[str, Term]:
        known = evaluation.known.items()
        steps = {n: t for n, t in known if isinstance(t, Term) and n in calculation.steps and "#" not in n}
        return steps | {n: evaluation.term(n) for n in evaluation.tested if n not in steps}

    limits: tuple[Limit, ...] = ()
    for limit in evaluation.limits((*calculation.valid, *comparison.valid)):
        if not isinstance(limit, Limit):
            sheet.out_of_range(f"The author's calculation holds only where {limit.text}.", name, values=values())
            return
        if not sheet.within(limits := (*limits, limit), name):
            return
    demand, capacity = evaluation.term(comparison.demand), evaluation.term(comparison.capacity)
    for step in loose:
        with sheet.attempting(name):
            evaluation.term(step)
    if demand.value < 0 < capacity.value:
        reason = _NEGATIVE.format(sheet.show(demand))
        sheet.not_evaluated(name, reason, None, governing=point.governing, values=values() | {"demand": demand})
    else:
        sheet.compare(name, demand, capacity, governing=point.governing, values=values(), limits=limits)


def _outcome(
    sheet: Sheet, name: str, options: Options, calculation: Calculation, points: Iterator[tuple[Point, Evaluation]]
) -> None:
    step, given = calculation.steps[name], options.steps[name].outcome
    aim = Aim(name, step.title, step.kind or k.NUMBER, "least" if given and given.value == "minimum" else "greatest")
    try:
        for _, evaluation in points:
            sheet.outcome(aim, evaluation.term(name))
    except CalculationError as error:
        sheet.outcome(aim, None, None, f"It was not found: {str(error).rstrip('.')}.")


def _written(options: Options, others: Others) -> Method[Options]:
    own = OwnCheck(options, others)
    return replace(
        METHOD,
        purpose=options.purpose.value if options.purpose else "",
        leaves_out=options.leaves_out.value if options.leaves_out else "",
        criteria={name: Criterion(step_title(name, one)) for name, one in options.criteria_.items()},
        fill=own.fill,
        prove=lambda check, s: own.proved(check, s).faults,
    )


def _unwritten(sheet: Sheet, s: Situation, options: Options) -> None:
    raise RuntimeError("an own calculation is worked as its check writes it")


METHOD: Method[Options] = Method(
    name="own",
    title="The author's own calculation",
    purpose="Inputs, steps and criteria that are written in the basis, and worked in every state of the pipe.",
    leaves_out="The program proves the dimensions and does the arithmetic. The formulas are the author's.",
    verification="The worked examples that a calculation carries.",
    criteria={},
    options=Options,
    fill=_unwritten,
    wave_power=ABRUPT,
    wall_power=ABRUPT,
    written=_written,
)
