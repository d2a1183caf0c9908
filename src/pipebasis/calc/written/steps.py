"""One proved step, worked on terms as a built-in formula is."""

import ast
import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc import syntax
from pipebasis.calc.citations import Citation
from pipebasis.calc.display import Display
from pipebasis.calc.expression import Expression
from pipebasis.calc.kinds import Kind
from pipebasis.calc.terms import CalculationError, Computed, Constant, Root, Term, Unsupported
from pipebasis.calc.written.proof import OF_AN_ANGLE, folded
from pipebasis.calc.written.solving import NoBalance, roots_between

_OVERHEAD = 25  # what a step costs beside its arithmetic, in operations
_TRIALS = 100  # of a root's equation, or thereabouts


class WrittenFormula(Expression):
    """It has a tree, and no Python function."""

    def __init__(self, tree: ast.expr, names: tuple[str, ...], step: "Step", result: Kind) -> None:
        self.expression, self.result = tree, result
        self.symbol, self.label, self.citation = step.symbol, step.title, step.citation
        self.kinds = dict.fromkeys(names, "")

    def __repr__(self) -> str:
        return f"<formula for {self.symbol}>"

    @property
    def function(self) -> Callable[..., float]:  # type: ignore[override]
        raise TypeError("an author's formula is never compiled")

    def on(self, values: Mapping[str, Any]) -> Any:
        return syntax.evaluate(self.expression, values)


@dataclass(frozen=True, eq=False)
class Step:
    symbol: str
    title: str
    tree: ast.expr
    kind: Kind | None  # None where it has no value in this situation
    citation: Citation
    depth: int  # of the longest chain of steps that ends in it
    balance: Kind | None = None  # of the two sides, if it is a root
    _formulas: dict[tuple[ast.expr, tuple[str, ...]], WrittenFormula] = field(default_factory=dict, repr=False)
    _settled: dict[tuple[Any, ...], ast.expr] = field(default_factory=dict, repr=False)

    @cached_property
    def words(self) -> tuple[str, ...]:
        """The choices and flags that it tests."""
        return tuple(dict.fromkeys(name for node in ast.walk(self.tree) if (name := _word_tested(node))))

    @cached_property
    def cost(self) -> int:
        """In operations, of which each name and number is one."""
        size = sum(isinstance(node, ast.expr) for node in ast.walk(self.tree))
        return _OVERHEAD + size * (_TRIALS if syntax.is_call(self.tree, "root") else 1)

    @cached_property
    def _bare_angles(self) -> list[ast.expr]:
        """What sin, cos and tan are given with no sign of its being in radians, unless a name in it has one."""
        calls = (node for node in ast.walk(self.tree) if isinstance(node, ast.Call))
        angles = (call.args[0] for call in calls if syntax.is_call(call, *OF_AN_ANGLE))
        return [angle for angle in angles if not _says_radians(angle)]

    def for_words(self, said: Callable[[str], object]) -> tuple[ast.expr, tuple[str, ...]]:
        """Without the cases that these rule out; and the names of those that had to be asked."""
        if not self.words:
            return self.tree, ()
        asked: dict[str, object] = {}
        tree = _cases_left(self.tree, lambda name: asked.setdefault(name, said(name)))
        return self._settled.setdefault(tuple(asked.items()), tree), tuple(asked)

    def term(self, tree: ast.expr, arguments: Mapping[str, Term], label: str, show: Display) -> Term:
        """Raises `CalculationError`."""
        values = {name: float(term.value) for name, term in arguments.items()}
        kind = self.kind or k.NUMBER
        for angle in self._bare_angles:
            self._refuse_degrees(angle, arguments, values)
        try:
            if isinstance(tree, ast.Call) and syntax.is_call(tree, "root"):
                return self._root(tree, arguments, values, label, kind, show)
            value = syntax.value_of(tree, values.__getitem__)
        except CalculationError:
            raise
        except NoBalance as error:
            raise CalculationError(f"the equation of the step “{self.title}” jumps between its bounds") from error
        except (ArithmeticError, ValueError, RuntimeError) as error:
            why = "divides by zero" if isinstance(error, ZeroDivisionError) else "has no finite value"
            raise CalculationError(f"the step “{self.title}” {why} for these inputs") from error
        origin = Computed(self._formula(tree, tuple(arguments), kind), tuple(arguments.values()))
        return Term(self.symbol, label, float(value), kind, origin)

    def _refuse_degrees(self, angle: ast.expr, arguments: Mapping[str, Term], values: Mapping[str, float]) -> None:
        names = syntax.names_in(angle)
        size = abs(syntax.evaluate(angle, values)) if all(name in values for name in names) else 0
        if size > 2 * math.pi and _are_bare([arguments[name] for name in names]):
            raise Unsupported(
                f"The step “{self.title}” takes {size:.4g} as an angle. It has no unit, so it would be in radians. "
                "Give it the unit deg or rad."
            )

    def _formula(self, tree: ast.expr, names: tuple[str, ...], result: Kind) -> WrittenFormula:
        if (tree, names) not in self._formulas:
            self._formulas[tree, names] = WrittenFormula(tree, names, self, result)
        return self._formulas[tree, names]

    def _root(
        self,
        tree: ast.Call,
        arguments: Mapping[str, Term],
        values: dict[str, float],
        label: str,
        kind: Kind,
        show: Display,
    ) -> Term:
        unknown, equation, *bounds = tree.args
        assert isinstance(unknown, ast.Name)
        low, high = sorted(syntax.value_of(bound, values.__getitem__) for bound in bounds)
        between = f"between {show.value(low, kind, exact=True)} and {show.value(high, kind, exact=True)}"

        def imbalance(x: float) -> float:
            return float(syntax.value_of(equation, (values | {unknown.id: x}).__getitem__))

        roots = roots_between(imbalance, low, high)
        if len(roots) != 1:
            raise CalculationError(f"the step “{self.title}” has {'more than one' if roots else 'no'} root {between}")
        formula = self._formula(equation, (*arguments, unknown.id), self.balance or k.NUMBER)
        return Term(self.symbol, f"{label}, {between}", roots[0], kind, Root(formula, arguments, unknown.id))


def needs(tree: ast.expr) -> tuple[str, ...]:
    """The names whose values it takes."""
    names = syntax.names_in(tree)
    if syntax.is_call(tree, "root"):
        return names[1:]
    return names[:1] if syntax.is_call(tree, "interpolate") else names


def _says_radians(tree: ast.expr) -> bool:
    return syntax.holds(tree, "pi", "unit", "asin", "acos", "atan")


def _are_bare(terms: list[Term]) -> bool:
    """Whether they come from plain numbers alone. A length times a wave number does not, and may be many radians."""
    met = set(terms)
    while terms:
        if (term := terms.pop()).kind.si or isinstance(term.origin, Constant):
            return False
        if isinstance(term.origin, Computed) and isinstance(term.origin.formula, WrittenFormula):
            if _says_radians(term.origin.formula.expression):
                return False
            terms += [used for used in term.origin.uses if used not in met]
            met.update(term.origin.uses)
    return True


def _word_tested(node: ast.AST) -> str | None:
    is_test = isinstance(node, ast.Compare) and isinstance(node.ops[0], ast.Eq | ast.NotEq)
    return syntax.names_in(node)[0] if is_test else None


def _cases_left(tree: ast.expr, said: Callable[[str], object]) -> ast.expr:
    if not isinstance(tree, ast.IfExp):
        return tree
    test = settled(tree.test, said)
    if test is True:
        return tree.body
    rest = _cases_left(tree.orelse, said)
    return rest if test is False else ast.IfExp(test, tree.body, rest)


def settled(test: ast.expr, said: Callable[[str], object]) -> ast.expr | bool:
    """What is left of a condition once its choices and flags are known."""
    if isinstance(test, ast.Compare) and (name := _word_tested(test)):
        word = test.comparators[0]
        assert isinstance(word, ast.Constant)
        return (folded(said(name)) == word.value) == isinstance(test.ops[0], ast.Eq)
    if not isinstance(test, ast.BoolOp):
        return test
    decisive, left = isinstance(test.op, ast.Or), []
    for part in test.values:
        if (found := settled(part, said)) is decisive:
            return decisive
        left += [found] if isinstance(found, ast.expr) else []
    return ast.BoolOp(test.op, left) if left[1:] else left[0] if left else not decisive
