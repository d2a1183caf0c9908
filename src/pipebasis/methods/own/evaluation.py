"""Works the steps of a calculation, as far as they are needed, with one set of values."""

import ast
import math
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any, Protocol, TypeGuard

from pipebasis.calc import syntax
from pipebasis.calc.display import Display
from pipebasis.calc.result import Limit
from pipebasis.calc.terms import CalculationError, Input, Term, Unsupported
from pipebasis.calc.written.steps import Step, needs, settled
from pipebasis.methods.own.calculation import Calculation, Condition
from pipebasis.methods.own.interpolation import interpolated
from pipebasis.reading.tables import Rows

_UPPER = (ast.Lt, ast.LtE)


class Source(Protocol):
    """What a name stands for, if it is no step. Each raises `CalculationError` if it has no value."""

    def term(self, name: str) -> Term: ...

    def word(self, name: str) -> Input[Any]: ...

    def table(self, name: str) -> Input[Rows]: ...


Worked = dict[tuple[Any, ...], Term]  # by all that went into a step, so that states and sections share their terms


@dataclass
class Evaluation:
    calculation: Calculation
    source: Source
    show: Display
    worked: Worked = field(default_factory=dict)
    known: dict[str, Term | CalculationError] = field(default_factory=dict)  # each after those that it uses
    tested: dict[str, None] = field(default_factory=dict)  # what conditions read, and no printed limit shows

    def term(self, name: str) -> Term:
        """Raises `CalculationError`. A chain of steps may be long, so this keeps its own stack."""
        known, stack = self.known, [name]
        while stack:
            if (top := stack[-1]) in known:
                stack.pop()
                continue
            try:
                if (step := self.calculation.steps.get(top)) is None:
                    known[top] = self._given(top)
                    continue
                tree, words = step.for_words(self._said)
                if pending := [one for one in needs(tree) if one not in known]:
                    stack += reversed(pending)
                else:
                    known[top] = self._step(step, tree, words)
            except CalculationError as error:
                known[top] = error
        return self._known(name)

    def _given(self, name: str) -> Term:
        term = self.source.term(name)
        if name in self.calculation.absent:
            raise Unsupported(f"“{term.label}” had no value when the dimensions were proved.")
        return term

    def _said(self, name: str) -> object:
        return self.source.word(name).value

    def _known(self, name: str) -> Term:
        if isinstance(found := self.known[name], CalculationError):
            raise found.with_traceback(None)
        return found

    def _step(self, step: Step, tree: ast.expr, words: tuple[str, ...]) -> Term:
        arguments = {name: term for name in needs(tree) if isinstance(term := self.known[name], Term)}
        if len(arguments) < len(needs(tree)):
            tree = self._case_taken(tree)
            arguments |= {name: self._known(name) for name in needs(tree)}
        said = "; ".join(_as_said(self.source.word(name)) for name in words)
        label = f"{step.title} ({said})" if said else step.title
        read = self.table_read(tree)
        if (key := (step, tree, label, read, *arguments.values())) not in self.worked:
            self.worked[key] = (
                interpolated(step, *read, arguments[needs(tree)[0]], self.show)
                if read
                else step.term(tree, arguments, label, self.show)
            )
        return self.worked[key]

    def table_read(self, tree: ast.expr) -> tuple[Input[Rows], str, str] | None:
        """With its two columns, if the step is a look-up."""
        if not _reads_a_table(tree):
            return None
        (table, _, x), (_, _, y) = (syntax.names_in(one)[0].rpartition(".") for one in tree.args[1:])
        return self.source.table(table), x, y

    def _case_taken(self, tree: ast.expr) -> ast.expr:
        """A case that is not taken may have no value, as where the condition guards a division."""
        return next(body for body, test in syntax.cases(tree) if test is None or self._is_true(test))

    def _is_true(self, test: ast.expr) -> bool:
        try:
            return bool(syntax.value_of(test, lambda name: float(self.term(name).value)))
        except CalculationError:
            raise
        except (ArithmeticError, ValueError) as error:
            raise Unsupported("A condition has no finite value for these inputs.") from error

    def _holds(self, test: ast.expr) -> bool:
        """Of `valid` or `applies`. What it reads is kept, to be printed."""
        if isinstance(test, ast.BoolOp):
            return (any if isinstance(test.op, ast.Or) else all)(map(self._holds, test.values))
        met = all(limit and limit.met for limit in list(self._limits_of(test)))
        self.tested |= dict.fromkeys(syntax.names_in(test))
        return met

    def holds(self, condition: Condition) -> bool:
        test = settled(condition.tree, self._said)
        return test if isinstance(test, bool) else self._holds(test)

    def limits(self, conditions: Iterable[Condition]) -> Iterator[Limit | Condition]:
        """The bounds that the conditions come to, one by one; and any other condition that does not hold."""
        for condition in conditions:
            test = settled(condition.tree, self._said)
            parts = test.values if isinstance(test, ast.BoolOp) and isinstance(test.op, ast.And) else [test]
            for part in parts:
                if isinstance(part, ast.Compare):
                    yield from (limit or condition for limit in self._limits_of(part))
                elif not (part if isinstance(part, bool) else self._holds(part)):
                    yield condition

    def _limits_of(self, test: ast.expr) -> Iterator[Limit | None]:
        """None for a value at a bound that is itself ruled out, which a `Limit` cannot say. Rounding is no way in."""
        assert isinstance(test, ast.Compare)
        for (left, right), sign in zip(pairwise([test.left, *test.comparators]), test.ops, strict=True):
            subject, other = (left, right) if syntax.names_in(left) else (right, left)
            upper = isinstance(sign, _UPPER) == (subject is left)
            term, bound = self.term(syntax.names_in(subject)[0]), syntax.value_of(other, lambda n: self.term(n).value)
            self.tested |= dict.fromkeys(syntax.names_in(other))
            strict = isinstance(sign, ast.Lt | ast.Gt)
            is_at_it = strict and math.isclose(term.value, bound, rel_tol=syntax.AT_A_BOUND)
            if is_at_it:
                self.tested |= dict.fromkeys(syntax.names_in(subject))
            low, high = (None, bound) if upper else (bound, None)
            yield None if is_at_it else Limit(term, low, high, strict=strict)


def _reads_a_table(tree: ast.expr) -> TypeGuard[ast.Call]:
    return syntax.is_call(tree, "interpolate")


def _as_said(given: Input[Any]) -> str:
    word = ("no", "yes")[given.value] if isinstance(given.value, bool) else given.value
    return f"{given.title}: {word}"
