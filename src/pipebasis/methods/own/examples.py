"""Works a calculation's examples. Each has only the values that it gives itself, and none of the project's."""

from collections.abc import Hashable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from typing import Any, get_args

from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.calc.parsing import QuantityError
from pipebasis.calc.result import Limit, Result, Status
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Input, Term, Unsupported
from pipebasis.calc.written import dimensions as d
from pipebasis.calc.written.proof import Sort, Words, folded
from pipebasis.methods.own.calculation import Calculation, Fault, calculation_of, formulas_in, step_title
from pipebasis.methods.own.evaluation import Evaluation
from pipebasis.methods.own.example_fields import WorkedExample, Written
from pipebasis.methods.own.example_names import outside_sorts, outside_title, own_sort
from pipebasis.methods.own.expected import Compared, compared
from pipebasis.methods.own.fields import symbol_of
from pipebasis.methods.own.options import Options
from pipebasis.reading.problems import NoSuchName, suggest
from pipebasis.reading.tables import Rows

_OF_A_CRITERION = ("demand", "capacity", "utilisation", "status")
_OR_ITS_OWN = " A check that alters its calculation may give examples of its own, which replace these."


@dataclass(frozen=True)
class Tried:
    title: str
    source: str
    inputs: tuple[tuple[str, str], ...]  # the title of each, and its value as written
    values: tuple[Compared, ...]


@dataclass
class Trial:
    """An example that has a fault is not among those `tried`."""

    tried: list[Tried] = field(default_factory=list)
    faults: list[Fault] = field(default_factory=list)


def faults_of_examples(options: Options) -> list[Fault]:
    return trial_of(options).faults if options.examples else []


def disagreement(options: Options) -> str:
    """Why the calculation cannot be trusted, if its examples show that."""
    if not options.examples:
        return ""
    if (trial := trial_of(options)).faults:
        return "A worked example of the calculation cannot be worked."
    wrong = [(tried, value) for tried in trial.tried for value in tried.values if not value.agrees]
    if not wrong:
        return ""
    tried, value = wrong[0]
    others = f" It is one of {len(wrong)} values that disagree." * (len(wrong) > 1)
    return (
        f"The calculation fails its worked example “{tried.title}”: for “{value.title}” it gives {value.ours}, "
        f"against {value.expected} {value.tolerance}".strip()
        + f".{others}{_OR_ITS_OWN * bool(options.departures.altered)}"
    )


@dataclass(frozen=True)
class _Same:
    """Options that differ only in the project's values, as a study's do."""

    options: Options = field(compare=False)
    content: Hashable


def trial_of(options: Options) -> Trial:
    units = [(step.title, step.unit, *step.empirical.values()) for step in options.steps.values()]
    inputs = [(name, own_sort(given)) for name, given in options.inputs.items()]
    held = (*formulas_in(options), *units, *inputs, *options.tables.values(), *options.examples.values())
    return _trial(_Same(options, held))


@lru_cache(64)
def _trial(same: _Same) -> Trial:
    options, trial = same.options, Trial()
    proved: dict[Hashable, Calculation] = {}
    for example in options.examples.values():
        sorts = outside_sorts(options, example.value.inputs)
        if (key := tuple(sorts.values())) not in proved:
            proved[key] = calculation_of("", options, sorts)
        try:
            if faults := proved[key].faults:
                raise _Slip("inputs", f"with these, {faults[0][0]} has a fault: {faults[0][1]}")
            trial.tried.append(_Example(options, example, proved[key], sorts).tried())
        except _Slip as slip:
            advice = _OR_ITS_OWN * bool(options.departures.altered)
            trial.faults.append((f"{example.key}.{slip.args[0]}", slip.args[1] + advice))
    return trial


class _Slip(Exception):
    """A key within the example, and what is wrong there."""


@dataclass
class _Example:
    options: Options
    given: Input[WorkedExample]
    calculation: Calculation
    sorts: Mapping[str, Sort | NoSuchName]
    values: dict[str, Input[Any]] = field(default_factory=dict)

    def tried(self) -> Tried:
        example = self.given.value
        known = {*self.options.inputs, *self.options.steps, *self.sorts}
        # An altered formula may have no more use for a value.
        written = {n: one for n, one in example.inputs.items() if n in known or not self.options.departures.altered}
        self.values = {name: self._input(name, one) for name, one in written.items()}
        for name in example.tables:
            self._require_like_the_checks(name)
        in_place_of_steps: dict[str, Any] = {n: self.term(n) for n in self.values if n in self.options.steps}
        evaluation = Evaluation(self.calculation, self, Display(), known=in_place_of_steps)
        values = tuple(self._compared(evaluation, name, one) for name, one in example.expected.items())
        inputs = [(self.values[name].title, str(one)) for name, one in written.items()]
        inputs += [
            (self.options.tables[n].title, f"a table of {len(t.value.rows)} rows") for n, t in example.tables.items()
        ]
        return Tried(self.given.title, example.source.value, tuple(inputs), values)

    def _input(self, name: str, written: Written) -> Input[Any]:
        options, key = self.options, f"inputs.{name}"
        sort: Sort | NoSuchName
        if name in options.steps:
            title, sort = step_title(name, options.steps[name]), self.calculation.steps[name].kind
        elif own := options.inputs.get(name):
            title, sort = own.label if isinstance(own, Term) else own.title, own_sort(own)
        elif name in self.sorts:
            title, sort = outside_title(name), self.sorts[name]
        else:
            known = [*options.inputs, *self.sorts, *options.steps][:60]
            raise _Slip(key, f"the calculation does not use this name. {suggest(name, known)}")
        if isinstance(sort, Words):
            if sort.allowed and folded(written.value) not in map(folded, sort.allowed):
                raise _Slip(key, f"not a choice here. {suggest(str(written), (str(w).lower() for w in sort.allowed))}")
            return Input(name, title, written.value)
        try:
            value, kind = d.quantity_of(str(written), sort if isinstance(sort, k.Kind) else None)
        except QuantityError as error:
            raise _Slip(key, f'found "{written}": {str(error).rstrip(".")}.') from error
        return Input(name, title, value, kind=kind)

    def _require_like_the_checks(self, name: str) -> None:
        if name not in self.options.tables:
            raise _Slip(f"tables.{name}", f"the calculation has no such table. {suggest(name, self.options.tables)}")
        theirs = self.given.value.tables[name].value.headings
        for heading in self.options.tables[name].value.headings.values():
            kind = theirs[heading.name].kind if heading.name in theirs else None
            if kind and heading.kind and not d.alike(kind, heading.kind):
                raise _Slip(f"tables.{name}", f"its column {heading.name} must hold {d.described(heading.kind)}.")

    def term(self, name: str) -> Term:
        given = self.word(name)
        return Term(symbol_of(name.rpartition(".")[2]), given.title, given.value, given.kind or k.NUMBER, given)

    def word(self, name: str) -> Input[Any]:
        if name not in self.values:
            raise _Slip("inputs", f"{name} is missing. An example gives every value that it needs.")
        return self.values[name]

    def table(self, name: str) -> Input[Rows]:
        """A table that the calculation itself holds is part of it. One that the check gives is the project's."""
        held = {} if f"tables.{name}" in self.options.departures.added else self.options.tables
        if found := self.given.value.tables.get(name) or held.get(name):
            return found
        if "." in name:
            raise _Slip("expected", f"this rests on the table {name}. Give the step that reads it among the inputs.")
        raise _Slip("tables", f"{name} is missing. An example gives every table that the calculation does not hold.")

    def _compared(self, evaluation: Evaluation, name: str, expected: Written) -> Compared:
        options, key = self.options, f"expected.{name}"
        criterion, _, what = name.partition(".")
        value, kind = None, None
        if name in self.values:
            raise _Slip(key, "it is among the inputs too, so it would agree whatever the formula.")
        if name in options.steps:
            title, kind = step_title(name, options.steps[name]), self.calculation.steps[name].kind
            with suppress(CalculationError):
                value = evaluation.term(name).value
        elif criterion in options.criteria_ and what in _OF_A_CRITERION:
            title = f"{step_title(criterion, options.criteria_[criterion])}: {what}"
            if what == "status":
                return _status(key, title, expected, self._judged(evaluation, criterion).status)
            if what == "utilisation":
                value, kind = self._judged(evaluation, criterion).utilisation, k.NUMBER
            else:
                value, kind = self._side(evaluation, getattr(self.calculation.criteria[criterion], what))
        else:
            known = [*options.steps, *(f"{one}.{what}" for one in options.criteria_ for what in _OF_A_CRITERION)]
            raise _Slip(key, f"this is no step, nor a value of a criterion. {suggest(name, known[:60])}")
        whole = self.given.value.tolerance
        try:
            kind = kind or d.quantity_of(str(expected))[1]
            return compared(title, str(expected), expected.tolerance or (whole.value if whole else ""), kind, value)
        except QuantityError as error:
            raise _Slip(key, f'found "{expected}": {str(error).rstrip(".")}.') from error

    def _side(self, evaluation: Evaluation, name: str) -> tuple[float | None, k.Kind | None]:
        try:
            term = evaluation.term(name)
        except CalculationError:
            return None, None
        return term.value, k.TEMPERATURE if name.endswith("#K") else term.kind

    def _judged(self, evaluation: Evaluation, name: str) -> Result:
        sheet, comparison = Sheet("", "own", "", "", (name,), evaluation.show), self.calculation.criteria[name]
        with sheet.attempting():
            if comparison.applies and not evaluation.holds(comparison.applies):
                sheet.not_applicable("")
            elif not all(
                isinstance(limit, Limit) and limit.met
                for limit in evaluation.limits((*self.calculation.valid, *comparison.valid))
            ):
                sheet.out_of_range("")
            else:
                demand, capacity = evaluation.term(comparison.demand), evaluation.term(comparison.capacity)
                if demand.value < 0 < capacity.value:
                    raise Unsupported
                sheet.compare(name, demand, capacity)
        return sheet.results[name]


def _status(key: str, title: str, expected: Written, ours: str) -> Compared:
    if (word := str(expected).lower().replace(" ", "_")) not in get_args(Status):
        raise _Slip(key, f'found "{expected}", which is no status. {suggest(word, get_args(Status))}')
    return Compared(title, word.replace("_", " "), ours.replace("_", " "), "", word == ours)
