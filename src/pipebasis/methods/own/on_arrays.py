"""Works a calculation at many points at once, only to find those that may govern. No result takes these numbers."""

import ast
import math
from collections.abc import Callable, Iterable
from contextlib import suppress
from dataclasses import dataclass, field
from itertools import pairwise
from typing import Any

import numpy as np

from pipebasis.calc import maths, syntax
from pipebasis.calc.citations import derived
from pipebasis.calc.replay import Array
from pipebasis.calc.terms import CalculationError, constant
from pipebasis.calc.written.steps import needs, settled
from pipebasis.methods.own.calculation import Condition
from pipebasis.methods.own.evaluation import Evaluation

ONE_BY_ONE = 300  # what a step costs at one point if it cannot be worked on arrays, where one that can costs 1
_OF_A_ROOT = 20  # times that

_TRIAL = derived("a trial value")
_DUST = 2e-12  # as `Evaluation` allows at a bound


def _power(x: Any, y: Any) -> Any:
    return np.float_power(x, y) + 0 * (x + y)  # NaN to the power 0 would be 1


_FUNCTIONS: dict[Any, Callable[..., Any]] = {
    **{name: getattr(maths, name) for name in syntax.FUNCTIONS},
    **{name: getattr(np, f"arc{name[1:]}") for name in ("asin", "acos", "atan", "asinh", "acosh", "atanh")},
    **{"floor": maths.floor, "abs": np.abs, "power": _power},
    **{ast.Add: np.add, ast.Sub: np.subtract, ast.Mult: np.multiply, ast.Div: np.divide, ast.Pow: _power},
}
_SIGNS = {ast.Lt: np.less, ast.LtE: np.less_equal, ast.Gt: np.greater, ast.GtE: np.greater_equal}


class _NotOnArrays(Exception):
    """A root, or a look-up in a table."""


@dataclass
class OnArrays:
    """NaN stands for no value, and a condition is 1, 0 or NaN. What is the same at every point is a plain number."""

    one: Evaluation  # at any one point, for the words and the tables
    outside: Callable[[str], Any]
    spend: Callable[[int], None]
    known: dict[str, Any] = field(default_factory=dict)

    def values(self, steps: Iterable[tuple[str, ast.expr]]) -> None:
        """Each step comes after those that it uses."""
        with np.errstate(all="raise", under="ignore"):
            for name, tree in steps:
                if name not in self.known:
                    try:
                        self.known[name] = self._value(tree)
                    except _NotOnArrays:
                        self.known[name] = self._one_by_one(name, tree)

    def __getitem__(self, name: str) -> Any:
        if name not in self.known:
            self.known[name] = self.outside(name)
        return self.known[name]

    def holds(self, condition: Condition) -> Any:
        test = settled(condition.tree, lambda name: self.one.source.word(name).value)
        with np.errstate(all="raise", under="ignore"):
            return float(test) if isinstance(test, bool) else self._test(test, _DUST)

    def _value(self, node: Any) -> Any:
        sort = type(node)
        if sort is ast.Name:
            return math.pi if node.id == "pi" else self[node.id]
        if sort is ast.Constant:
            return node.value if isinstance(node.value, str) else float(node.value)
        if sort is ast.BinOp:
            return _finite(_FUNCTIONS[type(node.op)], self._value(node.left), self._value(node.right))
        if sort is ast.UnaryOp:
            return -self._value(node.operand)
        if sort is ast.IfExp:
            test = self._test(node.test, 0)
            return np.where(test == 1, self._value(node.body), np.where(test == 0, self._value(node.orelse), np.nan))
        if sort is ast.Call and node.func.id in _FUNCTIONS:
            return _finite(_FUNCTIONS[node.func.id], *map(self._value, node.args))
        raise _NotOnArrays

    def _test(self, node: Any, dust: float) -> Any:
        """From left to right, since a part that is not reached may have no value."""
        if isinstance(node, ast.BoolOp):
            parts, goes_on = [self._test(part, dust) for part in node.values], isinstance(node.op, ast.And)
        else:
            sides = pairwise(map(self._value, [node.left, *node.comparators]))
            parts, goes_on = [_compared(sign, a, b, dust) for (a, b), sign in zip(sides, node.ops, strict=True)], True
        found = parts[0]
        for part in parts[1:]:
            found = np.where(found == goes_on, part, found)
        return found

    def _one_by_one(self, name: str, tree: ast.expr) -> Array:
        names, one = needs(tree), self.one
        columns = np.broadcast_arrays(np.zeros(1), *(self[used] for used in names))
        rows, back = np.unique(np.column_stack(columns), axis=0, return_inverse=True)
        self.spend(len(rows) * ONE_BY_ONE * (_OF_A_ROOT if syntax.is_call(tree, "root") else 1))
        found, kind = np.full(len(rows), np.nan), one.calculation.steps[name].kind
        for n, row in enumerate(rows[:, 1:].tolist() if kind else ()):
            assert kind
            given: dict[str, Any] = {
                used: CalculationError() if math.isnan(value) else constant("", "", value, kind, _TRIAL)
                for used, value in zip(names, row, strict=True)
            }
            with suppress(CalculationError):
                found[n] = Evaluation(one.calculation, one.source, one.show, known=given).term(name).value
        return found[back.ravel()]


def _finite(function: Callable[..., Any], *arguments: Any) -> Any:
    """An infinity could turn into a number further on."""
    try:
        return function(*arguments)
    except ArithmeticError:
        with np.errstate(all="ignore"):
            value = function(*arguments)
        return np.where(np.isfinite(value), value, np.nan)


def _compared(sign: ast.cmpop, a: Any, b: Any, dust: float) -> Array:
    with np.errstate(all="ignore"):
        at_the_bound = np.abs(a - b) <= dust * np.abs(b)
        holds = np.where(at_the_bound, isinstance(sign, ast.LtE | ast.GtE), _SIGNS[type(sign)](a, b))
        return np.where(np.isnan(a) | np.isnan(b), np.nan, holds)
