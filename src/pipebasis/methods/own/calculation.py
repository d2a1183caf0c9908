"""An own calculation with its names bound, its steps in order and its dimensions proved."""

import ast
import math
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import lru_cache, partial
from graphlib import CycleError, TopologicalSorter
from itertools import count
from typing import Any, NamedTuple, TypeVar

from pipebasis.basis.titles import title_of
from pipebasis.calc import kinds as k
from pipebasis.calc import syntax
from pipebasis.calc.arithmetic import subscripted
from pipebasis.calc.citations import Citation
from pipebasis.calc.kinds import Kind
from pipebasis.calc.terms import Input, Term
from pipebasis.calc.written import dimensions as d
from pipebasis.calc.written import rules
from pipebasis.calc.written.grammar import FormulaError, fault_at, free_names, parsed, spelt_plainly
from pipebasis.calc.written.proof import Column, Proof, Sort, Words, absolute, is_name, kind_told_by, unit_read_at
from pipebasis.calc.written.rules import Proved
from pipebasis.calc.written.steps import Step
from pipebasis.methods.own.authorship import cited
from pipebasis.methods.own.fields import OwnChoice, symbol_of, untitled
from pipebasis.methods.own.options import Options, OwnCriterion, OwnStep
from pipebasis.reading.problems import NoSuchName, suggest

T = TypeVar("T")

LONGEST_CHAIN = 250  # steps, each of which uses the one before
MOST_CHARACTERS = 50_000  # in all the formulas of a check
MOST_OPERATIONS = 250_000  # to work all its steps once

Fault = tuple[str, str]  # a key of the basis, and what is wrong there


@dataclass(frozen=True)
class Condition:
    text: str
    tree: ast.expr


@dataclass(frozen=True)
class Comparison:
    """A criterion. Its two sides are names."""

    demand: str
    capacity: str
    valid: tuple[Condition, ...]
    applies: Condition | None


@dataclass
class Calculation:
    """It can be worked only if it has no `faults`."""

    steps: dict[str, Step] = field(default_factory=dict)  # the author's, their parts, and the sides of criteria
    absent: frozenset[str] = frozenset()  # names that were proved as having no value here
    valid: tuple[Condition, ...] = ()
    criteria: dict[str, Comparison] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)
    citations: dict[str, Citation] = field(default_factory=dict)  # of each formula as written, by the end of its id


def formulas_in(options: Options) -> Iterator[tuple[Input[Any], str]]:
    """Each with the input that holds it."""
    held: list[Input[Any] | None] = [options.valid, *(step.formula for step in options.steps.values())]
    held += [one for c in options.criteria_.values() for one in (c.demand, c.capacity, c.valid, c.applies)]
    for given in filter(None, held):
        yield from ((given, text) for text in ((given.value,) if isinstance(given.value, str) else given.value))


@lru_cache(8192)
def names_used(text: str) -> tuple[str, ...]:
    try:
        return tuple(dict.fromkeys(name.id for name in free_names(parsed(text))))
    except FormulaError:  # it was reported as it was read
        return ()


def outside_names(options: Options) -> list[str]:
    """Keys of the basis, what the situation offers, and the results of other checks."""
    names = dict.fromkeys(name for _, text in formulas_in(options) for name in names_used(text))
    return [name for name in names if "." in name and name.partition(".")[0] not in options.tables]


def step_title(name: str, step: OwnStep | OwnCriterion) -> str:
    otherwise = untitled if isinstance(step, OwnStep) else title_of
    return step.title.value if step.title and step.title.value else otherwise(name)


def calculation_of(check: str, options: Options, outside: Mapping[str, Sort | NoSuchName]) -> Calculation:
    return _Builder(check, options, outside).build()


class _Unproved(Exception):
    """It uses a step whose own fault is reported."""


class _Naming(NamedTuple):
    """Of a step that is to be made."""

    name: str
    symbol: str
    title: str
    citation: Citation

    def further(self, mark: str, title: str) -> "_Naming":
        return _Naming(f"{self.name}#{mark}", subscripted(self.symbol, mark), f"{self.title}, {title}", self.citation)


@dataclass
class _Builder:
    check: str
    options: Options
    outside: Mapping[str, Sort | NoSuchName]
    made: Calculation = field(default_factory=Calculation)

    def build(self) -> Calculation:
        options = self.options
        if (length := sum(len(text) for _, text in formulas_in(options))) > MOST_CHARACTERS:
            reason = f"its formulas have {length:,} characters, and the limit is {MOST_CHARACTERS:,}. Divide the check."
            return Calculation(faults=[(f"checks.{self.check}", reason)])
        self.made.absent = frozenset(name for name, sort in self.outside.items() if sort is None)
        for name in (name for name in options.steps if name in options.inputs):
            self.made.faults.append((options.steps[name].formula.key, f"{name} is the name of an input too."))
        for name in self._ordered():
            self._attempt(options.steps[name].formula, partial(self._step, name))
        self.made.valid = self._conditions(options.valid, "valid", options.source)
        for name, criterion in options.criteria_.items():
            self._criterion(name, criterion)
        if (cost := sum(step.cost for step in self.made.steps.values())) > MOST_OPERATIONS:
            reason = f"its steps take about {cost:,} operations, and the limit is {MOST_OPERATIONS:,}."
            self.made.faults.append((f"checks.{self.check}", f"{reason} Give the roots shorter equations."))
        return self.made

    def _ordered(self) -> list[str]:
        steps = self.options.steps
        uses = {name: [n for n in names_used(step.formula.value) if n in steps] for name, step in steps.items()}
        try:
            ordered = list(TopologicalSorter(uses).static_order())
        except CycleError as error:
            circle = error.args[1][::-1]
            given = steps[circle[0]].formula
            place = next(name for name in free_names(parsed(given.value)) if name.id == circle[1])
            path = (
                " uses ".join(circle) if len(circle) < 12 else f"{circle[0]} uses {circle[1]}, which leads back to it"
            )
            reason = f"the steps go in a circle: {path}. To solve an equation, write root(x, left == right, low, high)."
            self.made.faults.append((given.key, fault_at(place, reason).pointing_into(given.value)))
            return []
        return ordered

    def _attempt(self, given: Input[Any], prove: Callable[[], T], text: str | None = None) -> T | None:
        """`text` is the formula, if `given` lists several."""
        text = given.value if text is None else text
        try:
            return prove()
        except FormulaError as error:
            among = f'in "{text}", ' * (isinstance(given.value, tuple) and len(given.value) > 1 and len(text) < 100)
            self.made.faults.append((given.key, among + error.pointing_into(text)))
        except _Unproved:
            pass
        return None

    def _sort_of(self, node: ast.Name) -> Sort:
        name, options = node.id, self.options
        table, dot, column = name.partition(".")
        if name in options.steps:
            if name not in self.made.steps:
                raise _Unproved
            return self.made.steps[name].kind
        if given := options.inputs.get(name):
            if isinstance(given, Term):
                return given.kind
            return Words(given.spec.options if isinstance(given.spec, OwnChoice) else (True, False))
        if table in options.tables:
            headings = options.tables[table].value.headings
            if column in headings and (kind := headings[column].kind):
                return Column(kind)
            raise fault_at(node, f"this is no column. {suggest(name, (f'{table}.{one}' for one in headings))}")
        if not dot or name not in self.outside:
            known = suggest(name, [*options.inputs, *options.steps][:60])
            raise fault_at(node, f"this is no input or step of the check. {known}")
        if isinstance(sort := self.outside[name], NoSuchName):
            raise fault_at(node, str(sort))
        return sort

    def _cited(self, name: str, source: Input[str] | None, *content: object) -> Citation:
        return self.made.citations.setdefault(name, cited(self.check, self.options, name, source, content))

    def _proof(self, naming: _Naming, empirical: Mapping[str, str] | None = None) -> Proof:
        numbers = map(str, count(1))

        def part(proved: Proved) -> str:
            return self._add(naming.further(n := next(numbers), f"part {n}"), proved)

        return Proof(self._sort_of, part, empirical or {})

    def _add(self, naming: _Naming, proved: Proved) -> str:
        steps = self.made.steps
        depth = 1 + max((steps[used].depth for used in syntax.names_in(proved.tree) if used in steps), default=0)
        if depth > LONGEST_CHAIN:
            raise fault_at(proved.at, f"this ends a chain of more than {LONGEST_CHAIN} steps")
        name, symbol, title, citation = naming
        steps[name] = Step(symbol, title, proved.tree, proved.kind, citation, depth, proved.balance)
        return name

    def _step(self, name: str) -> None:
        step = self.options.steps[name]
        text, unit = step.formula.value, step.unit.value if step.unit else None
        tree, empirical = parsed(text), {name: given.value for name, given in step.empirical.items()}
        for idle in (given for name, given in step.empirical.items() if name not in names_used(text)):
            self.made.faults.append((idle.key, "the formula does not use this name."))
        if empirical and unit is None:
            reason = 'an empirical formula needs the unit of its result. For a pure number write unit = "".'
            raise fault_at(tree, reason)
        units = (sorted(empirical.items()), unit) if empirical else ()
        citation = self._cited(name, step.source, spelt_plainly(text), *units)
        naming = _Naming(name, symbol_of(name), step_title(name, step), citation)
        proved = self._proof(naming, empirical).step(tree, unit if empirical else None)
        self._add(naming, proved._replace(kind=_printed_as(proved, unit)))

    def _conditions(self, given: Input[Any] | None, name: str, source: Input[str] | None) -> tuple[Condition, ...]:
        def proved(n: int, text: str) -> Condition:
            citation = self._cited(f"{name}.{n}", source, spelt_plainly(text))
            proof = self._proof(_Naming(f"{name}#{n}", f"v_{n}", "Quantity that is limited", citation))
            return Condition(text, proof.condition(parsed(text), in_terms=True))

        if given is None:
            return ()
        texts = (given.value,) if isinstance(given.value, str) else given.value
        each = (self._attempt(given, partial(proved, n, text), text) for n, text in enumerate(texts, 1))
        return tuple(filter(None, each))

    def _criterion(self, name: str, criterion: OwnCriterion) -> None:
        def side(role: str, symbol: str, text: str) -> tuple[_Naming, Proved]:
            title = f"{role.capitalize()}, for “{step_title(name, criterion)}”"
            citation = self._cited(f"{name}.{role}", criterion.source, spelt_plainly(text))
            naming = _Naming(f"{name}#{role}", symbol, title, citation)
            return naming, self._proof(naming).step(parsed(text))

        demand = self._attempt(criterion.demand, partial(side, "demand", "S_d", criterion.demand.value))
        capacity = self._attempt(criterion.capacity, partial(side, "capacity", "R_d", criterion.capacity.value))
        valid = self._conditions(criterion.valid, f"{name}.valid", criterion.source)
        applies = self._conditions(criterion.applies, f"{name}.applies", criterion.source)
        if not (demand and capacity):
            return
        sides = demand[1], capacity[1]
        # Both are printed in one unit: that of a side which is a name, if one is.
        kinds = [one.kind for one in sorted(sides, key=lambda one: not is_name(one.tree)) if one.kind is not d.ZERO]
        kind = next(filter(None, kinds), d.ZERO)
        faults = len(self.made.faults)
        self._attempt(criterion.demand, partial(_require_a_demand, demand[1]))
        self._require_comparable(criterion, *sides)
        if len(self.made.faults) > faults:
            return
        from_zero = any(one and (k.is_temperature(one) or d.is_in_absolute_unit(one)) for one in kinds)
        first = self._attempt(criterion.demand, partial(self._side, *demand, kind, from_zero))
        second = self._attempt(criterion.capacity, partial(self._side, *capacity, kind, from_zero))
        if first and second:
            self.made.criteria[name] = Comparison(first, second, valid, applies[0] if applies else None)

    def _require_comparable(self, criterion: OwnCriterion, demand: Proved, capacity: Proved) -> None:
        try:
            rules.compared([demand, capacity], "this is {1}, and the demand is {0}")
        except FormulaError as error:
            given = criterion.demand if error.node is demand.at else criterion.capacity
            self.made.faults.append((given.key, error.pointing_into(given.value)))

    def _side(self, naming: _Naming, side: Proved, kind: Kind, from_zero: bool) -> str:
        """The name of a demand or a capacity. A ratio of temperatures means something only `from_zero`."""
        name = syntax.names_in(side.tree)[0] if is_name(side.tree) else self._add(naming, side._replace(kind=kind))
        if not from_zero:
            return name
        further = naming.further("K", "in kelvin") if k.is_temperature(kind) else naming.further("abs", "absolute")
        return self._add(further, absolute(Proved(ast.Name(name), kind, side.at)))


def _require_a_demand(demand: Proved) -> None:
    is_on_a_scale = demand.kind and d.is_in_absolute_unit(demand.kind)
    if demand.is_fixed and syntax.evaluate(demand.tree, {}) <= 0 and not is_on_a_scale:
        raise fault_at(demand.at, "with this demand the criterion could never fail")


def _printed_as(step: Proved, unit: str | None) -> Kind | None:
    if unit is None:
        return k.NUMBER if step.kind is d.ZERO and step.is_fixed else step.kind
    with unit_read_at(step.at, "the step's unit does not suit this: "):
        kind = kind_told_by(step.kind, unit)
        d.unit_for(kind, unit)
        told = d.kind_in(unit)
    # The unit may say what the formula does not: that a number is an angle, a rate is in Hz, or a pressure is gauge.
    says_more = d.is_pure(kind) or d.says_more(told) or d.is_level(told)
    if d.is_angle(told) and step.bare_size > 2 * math.pi:
        raise fault_at(step.at, "a bare angle is in radians, whatever it is printed in. Write degrees as in 30 [deg].")
    return told if told is k.PERCENT else d.shown_in(told if says_more and d.alike(told, kind) else kind, unit)
