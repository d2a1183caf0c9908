"""Runs printed steps again on arrays, so that a search or a figure needs no second copy of a formula."""

import ast
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property
from types import CodeType
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pipebasis.calc import syntax
from pipebasis.calc.expression import Expression
from pipebasis.calc.terms import Computed, Found, Input, Term, trace

Array = NDArray[np.float64]


class Replay:
    """The steps behind `ends` that depend on `varied`, ready to be run for other values of those terms.

    A search builds the working once, on placeholders, and then calls this with arrays in their place. Each formula on
    the way is run once for the whole array, and no term is made. Only the value found is worked again as terms.
    """

    def __init__(self, ends: Iterable[Term], varied: Iterable[Term]) -> None:
        moving: set[Term | Input[Any]] = set(varied)
        self.steps: list[Term] = []
        for term in trace(ends):
            if isinstance(term, Term) and term not in moving and not moving.isdisjoint(term.parents):
                moving.add(term)
                self.steps.append(term)
        self.fixed = tuple(dict.fromkeys(p for term in self.steps for p in term.parents if p not in moving))

    @cached_property
    def _plan(self) -> list[tuple[Term, Callable[..., Any], tuple[Any, ...]]]:
        return [(term, _function(term), term.parents) for term in self.steps]

    @cached_property
    def _held(self) -> dict[Any, Any]:
        return {use: np.float64(use.value) if isinstance(use, Term) else use for use in self.fixed}

    def __call__(self, values: Mapping[Term, Any]) -> Callable[[Term], Any]:
        """Gives the value of any term, whether it moved or not. The arrays broadcast against each other."""
        moved = self._held | {term: np.asarray(value, float) for term, value in values.items()}
        with np.errstate(all="ignore"):
            for term, function, uses in self._plan:
                moved[term] = function(*[moved[use] for use in uses])
        return lambda term: moved.get(term, term.value)


def _function(term: Term) -> Callable[..., Any]:
    """Gives its value from those of its parents."""
    origin = term.origin
    if isinstance(origin, Computed):
        return _on_arrays(origin.formula)
    if isinstance(origin, Found) and origin.recompute:
        return origin.recompute
    raise TypeError(f"the step {term.label!r} cannot be replayed")


@cache
def _on_arrays(formula: Expression) -> Callable[..., Any]:
    """As `Expression.on`, but a piecewise formula is worked branch by branch, not element by element."""

    def compiled(node: ast.expr) -> CodeType:
        return compile(ast.Expression(node), repr(formula), "eval")

    function = formula.function  # an author's formula has none, and so gets no further
    if not isinstance(formula.expression, ast.IfExp):
        return function
    branches = [(compiled(body), compiled(test) if test else None) for body, test in syntax.cases(formula.expression)]

    def piecewise(*values: Any) -> Any:
        scope, arrays, result = function.__globals__, dict(zip(formula.kinds, values, strict=True)), None
        for body, test in reversed(branches):
            value = eval(body, scope, arrays)
            result = np.where(eval(test, scope, arrays), value, result) if test else value
        return result

    return piecewise


def replay(
    ends: Sequence[Term], varied: Term, values: Array, known: Mapping[Term, Array] | None = None
) -> dict[Term, Array]:
    """Runs the steps behind `ends` again with `varied` taking `values`. Returns each term that moves.

    `known` is what an earlier call with these same values returned. Its steps are not run again.
    """
    moved = {varied: values}
    unmoved = moved.keys().isdisjoint
    with np.errstate(all="ignore"):
        for term in trace(ends):
            if not isinstance(term, Term) or unmoved(uses := term.origin.uses):
                continue
            if known and term in known:
                moved[term] = known[term]
            else:
                arguments = [moved.get(use, use.value) if isinstance(use, Term) else use for use in uses]
                moved[term] = _function(term)(
                    *[np.float64(one) if isinstance(one, float) else one for one in arguments]
                )
    return moved
