"""An own calculation with its names bound, its steps in order and its dimensions proved."""

import ast
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter
from typing import Any

from pipebasis.basis.titles import title_of
from pipebasis.calc import kinds as k
from pipebasis.calc import syntax
from pipebasis.calc.arithmetic import subscripted
from pipebasis.calc.citations import Citation, Entry, authors
from pipebasis.calc.parsing import QuantityError
from pipebasis.calc.terms import Input, Term
from pipebasis.calc.written import dimensions as d
from pipebasis.calc.written.grammar import FormulaError, fault_at, parsed, spelt_plainly
from pipebasis.calc.written.proof import Column, Proof, Proved, Sort, Words, in_kelvin
from pipebasis.calc.written.steps import Step
from pipebasis.methods.own.fields import OwnChoice, symbol_of
from pipebasis.methods.own.options import Options, OwnCriterion, OwnStep
from pipebasis.reading.problems import NoSuchName, suggest

LONGEST_CHAIN = 250  # steps, each of which uses the one before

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
    valid: tuple[Condition, ...] = ()
    criteria: dict[str, Comparison] = field(default_factory=dict)
    faults: list[Fault] = field(default_factory=list)


def formulas_in(options: Options) -> Iterator[tuple[Input[Any], str]]:
    """Each with the input that holds it."""
    held: list[Input[Any] | None] = [options.valid, *(step.formula for step in options.steps.values())]
    held += [one for c in options.criteria_.values() for one in (c.demand, c.capacity, c.valid, c.applies)]
    for given in filter(None, held):
        yield from ((given, text) for text in ((given.value,) if isinstance(given.value, str) else given.value))


def names_used(text: str) -> tuple[str, ...]:
    try:
        tree = parsed(text)
    except FormulaError:  # it was reported as it was read
        return ()
    roots = (node for node in ast.walk(tree) if isinstance(node, ast.Call) and syntax.is_call(node, "root"))
    unknowns = {name for root in roots for name in syntax.names_in(root.args[0])}
    return tuple(name for name in syntax.names_in(tree) if name not in unknowns)


def outside_names(options: Options) -> list[str]:
    """Keys of the basis, what the situation offers, and the results of other checks."""
    names = dict.fromkeys(name for _, text in formulas_in(options) for name in names_used(text))
    return [name for name in names if "." in name and name.partition(".")[0] not in options.tables]


def step_title(name: str, step: OwnStep | OwnCriterion) -> str:
    return step.title.value if step.title and step.title.value else title_of(name)


def calculation_of(check: str, options: Options, outside: Mapping[str, Sort | NoSuchName]) -> Calculation:
    return _Builder(check, options, outside).build()


class _Unproved(Exception):
    """It uses a step whose own fault is reported."""


@dataclass
class _Builder:
    check: str
    options: Options
    outside: Mapping[str, Sort | NoSuchName]
    made: Calculation = field(default_factory=Calculation)

    def build(self) -> Calculation:
        options = self.options
        for name in options.steps.keys() & options.inputs.keys():
            self.made.faults.append((options.steps[name].formula.key, f"{name} is the name of an input too."))
        for name in self._ordered():
            self._attempt(options.steps[name].formula, options.steps[name].formula.value, lambda: self._step(name))  # noqa: B023
        self.made.valid = self._conditions(options.valid, "valid", options.source)
        for name, criterion in options.criteria_.items():
            self._criterion(name, criterion)
        return self.made

    def _ordered(self) -> list[str]:
        steps = self.options.steps
        uses = {name: [n for n in names_used(step.formula.value) if n in steps] for name, step in steps.items()}
        try:
            ordered = list(TopologicalSorter(uses).static_order())
        except CycleError as error:
            circle = error.args[1][::-1]
            given = steps[circle[0]].formula
            place = next(n for n in ast.walk(parsed(given.value)) if isinstance(n, ast.Name) and n.id == circle[1])
            path = (
                " uses ".join(circle) if len(circle) < 12 else f"{circle[0]} uses {circle[1]}, which leads back to it"
            )
            reason = f"the steps go in a circle: {path}. To solve an equation, write root(x, left == right, low, high)."
            self.made.faults.append((given.key, fault_at(place, reason).pointing_into(given.value)))
            return []
        return ordered

    def _attempt(self, given: Input[Any], text: str, prove: Callable[[], Any]) -> Any:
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
        source = source or self.options.source
        return authors(source.value if source else "", Entry(f"own.{self.check}.{name}", "", content))

    def _proof(self, name: str, symbol: str, title: str, citation: Citation, **empirical: str) -> Proof:
        parts = 0

        def part(proved: Proved) -> str:
            nonlocal parts
            parts += 1
            self._add(f"{name}#{parts}", subscripted(symbol, str(parts)), f"{title}, part {parts}", proved, citation)
            return f"{name}#{parts}"

        return Proof(self._sort_of, part, empirical)

    def _add(self, name: str, symbol: str, title: str, proved: Proved, citation: Citation) -> None:
        steps = self.made.steps
        depth = 1 + max((steps[used].depth for used in syntax.names_in(proved.tree) if used in steps), default=0)
        if depth > LONGEST_CHAIN:
            raise FormulaError(f"this ends a chain of more than {LONGEST_CHAIN} steps", 0, 1000)
        steps[name] = Step(symbol, title, proved.tree, proved.kind, citation, depth)

    def _step(self, name: str) -> None:
        step = self.options.steps[name]
        text, unit = step.formula.value, step.unit.value if step.unit else None
        tree, empirical = parsed(text), {name: given.value for name, given in step.empirical.items()}
        for idle in (given for name, given in step.empirical.items() if name not in names_used(text)):
            self.made.faults.append((idle.key, "the formula does not use this name."))
        if empirical and unit is None:
            raise fault_at(
                tree, 'an empirical formula needs the unit of its result. For a pure number write unit = "".'
            )
        citation = self._cited(
            name, step.source, spelt_plainly(text), *((sorted(empirical.items()), unit) * bool(empirical))
        )
        naming = name, symbol_of(name), step_title(name, step)
        proof = self._proof(*naming, citation)
        proof.empirical = empirical
        proved = proof.step(tree, unit if empirical else None)
        if unit is not None:
            proved = proved._replace(kind=self._in_unit(proved, unit, tree))
        self._add(*naming, proved, citation)

    def _in_unit(self, proved: Proved, unit: str, tree: ast.expr) -> Any:
        try:
            return d.shown_in(proved.kind or d.kind_in(unit), unit)
        except QuantityError as error:
            raise fault_at(tree, f"the step's unit does not suit this: {error}") from error

    def _conditions(self, given: Input[Any] | None, name: str, source: Input[str] | None) -> tuple[Condition, ...]:
        def proved(n: int, text: str) -> Condition:
            citation = self._cited(f"{name}.{n}", source, spelt_plainly(text))
            proof = self._proof(f"{name}#{n}", f"v_{n}", "Quantity that is limited", citation)
            return Condition(text, proof.condition(parsed(text), in_terms=True))

        texts = () if given is None else (given.value,) if isinstance(given.value, str) else given.value
        each = (self._attempt(given, text, lambda: proved(n, text)) for n, text in enumerate(texts, 1) if given)  # noqa: B023
        return tuple(filter(None, each))

    def _criterion(self, name: str, criterion: OwnCriterion) -> None:
        title, source = step_title(name, criterion), criterion.source
        sides = {"demand": ("S_d", criterion.demand), "capacity": ("R_d", criterion.capacity)}
        naming = {
            side: (f"{name}#{side}", symbol, f"{side.capitalize()}, for “{title}”")
            for side, (symbol, _) in sides.items()
        }

        def proved(side: str, text: str) -> tuple[Proved, Citation]:
            citation = self._cited(f"{name}.{side}", source, spelt_plainly(text))
            return self._proof(*naming[side], citation).step(parsed(text)), citation

        found = {side: self._attempt(g, g.value, lambda: proved(side, g.value)) for side, (_, g) in sides.items()}  # noqa: B023
        valid = self._conditions(criterion.valid, f"{name}.valid", source)
        applies = self._conditions(criterion.applies, f"{name}.applies", source)
        if not all(found.values()):
            return
        (demand, _), (capacity, _) = found.values()
        if demand.kind and capacity.kind and not d.alike(demand.kind, capacity.kind):
            reason = f"this is {d.described(capacity.kind)}, and the demand is {d.described(demand.kind)}"
            text = criterion.capacity.value
            self.made.faults.append((criterion.capacity.key, fault_at(parsed(text), reason).pointing_into(text)))
            return
        if not syntax.names_in(demand.tree) and syntax.evaluate(demand.tree, {}) <= 0:
            self.made.faults.append((criterion.demand.key, "with this demand the criterion could never fail."))
        # Both sides are printed in one unit: that of a side which is a name, if one is.
        bare = [one for one in (demand, capacity) if isinstance(one.tree, ast.Name)]
        kind = next((one.kind for one in (*bare, demand, capacity) if one.kind), None)

        def named(side: str) -> str:
            one, citation = found[side]
            key, symbol, label = naming[side]
            if not isinstance(one.tree, ast.Name) or one.tree.id == "pi":
                self._add(key, symbol, label, Proved(one.tree, kind), citation)
                one = Proved(ast.Name(key), kind)
            if kind and k.is_temperature(kind):  # their ratio means something only from absolute zero
                self._add(
                    key := f"{key}#K", subscripted(symbol, "K"), f"{label}, in kelvin", in_kelvin(one.tree), citation
                )
                return key
            return str(one.tree.id)

        names = [self._attempt(given, given.value, lambda: named(side)) for side, (_, given) in sides.items()]  # noqa: B023
        self.made.criteria[name] = Comparison(names[0], names[1], valid, applies[0] if applies else None)
