"""`@formula`: one definition gives the value, the symbolic form and the substituted form."""

import math
from collections.abc import Callable, Iterable, Mapping
from functools import lru_cache
from operator import attrgetter
from typing import Any, Generic, ParamSpec

import numpy as np

from pipebasis.calc.citations import Citation
from pipebasis.calc.expression import Expression
from pipebasis.calc.kinds import Kind, kind_of_result
from pipebasis.calc.roots import root_between
from pipebasis.calc.terms import CalculationError, Computed, Root, Term

P = ParamSpec("P")

FORMULAS: list["Formula[...]"] = []
_KIND, _VALUE = attrgetter("kind"), attrgetter("value")


class Formula(Expression, Generic[P]):
    """One equation, written once as a Python function whose body is a single `return`.

    Called with SI floats it gives a bare number, and `on` does so for arrays. `of` takes a `Term` for each argument,
    holds each to its dimension, and gives a new `Term` that remembers the formula and those arguments. The report
    prints that step from the function's own syntax tree, so the printed equation cannot differ from the one that ran.
    A method fills its `Sheet` with such terms; only a search works on bare numbers.
    """

    def __init__(self, function: Callable[P, float], symbol: str, label: str, citation: Citation) -> None:
        super().__init__(function, symbol, label, citation)
        self._names = tuple(self.kinds)
        # Sections and cases mostly share their terms, so the same step is asked for again and again.
        self._step, self._root = lru_cache(128)(self._new_step), lru_cache(16)(self._new_root)
        # Where their terms differ, the numbers are often the same, and the kinds nearly always.
        self._root_value = lru_cache(1024)(self._find_root)
        self._kinds_met: dict[tuple[Kind, ...], Kind] = {}
        # Only a formula that calls a function goes through numpy, whose warnings have to be silenced.
        self._quiet = (
            np.errstate(all="ignore")(function) if set(function.__code__.co_names) - {"pi", "abs"} else function
        )

    def __call__(self, *args: P.args, **kwargs: P.kwargs) -> float:
        return self.function(*args, **kwargs)

    def __reduce__(self) -> tuple[object, tuple[str]]:
        return _formula_named, (repr(self),)

    def of(self, symbol: str = "", label: str = "", /, **arguments: Term) -> Term:
        """A step of the working. `symbol` and `label` replace the formula's own."""
        if tuple(arguments) != self._names:
            if arguments.keys() != self.kinds.keys():
                raise TypeError(f"{self!r} takes {', '.join(self.kinds)}")
            arguments = {name: arguments[name] for name in self._names}
        return self._step(symbol, label, tuple(arguments.values()))

    def solve(self, unknown: str, low: float, high: float, /, **arguments: Term) -> Term:
        """The root between `low` and `high` of an equation whose body is `left - right`."""
        return self._root(unknown, low, high, *arguments.items())

    def _new_step(self, symbol: str, label: str, terms: tuple[Term, ...]) -> Term:
        label, origin = label or self.label, Computed(self, terms)
        if (kind := self._kinds_met.get(kinds := tuple(map(_KIND, terms)))) is None:
            kind = self._kinds_met[kinds] = self._kind_from(self.result, origin.arguments)
        return Term(symbol or self.symbol, label, self._finite(label, map(_VALUE, terms)), kind, origin)

    def _new_root(self, unknown: str, low: float, high: float, *named: tuple[str, Term]) -> Term:
        arguments = dict(named)
        kind = self._kind_from(self.kinds[unknown], arguments)
        values = (None if name == unknown else arguments[name].value for name in self.kinds)
        return Term(self.symbol, self.label, self._root_value(low, high, *values), kind, Root(self, arguments, unknown))

    def _find_root(self, low: float, high: float, *values: Any) -> float:
        """None stands for the unknown."""
        before, after = values[: values.index(None)], values[values.index(None) + 1 :]
        try:
            return root_between(lambda x: self._finite(self.label, (*before, x, *after)), low, high)
        except (ValueError, RuntimeError) as error:
            raise CalculationError(f"no root was found for the step “{self.label}”") from error

    def _finite(self, label: str, values: Iterable[float]) -> float:
        function: Callable[..., Any] = self._quiet
        try:
            value = function(*values)
        except (ZeroDivisionError, OverflowError):
            value = math.nan
        if isinstance(value, complex) or not math.isfinite(value):
            raise CalculationError(f"the step “{label}” has no finite value for these inputs")
        return float(value)

    def _kind_from(self, wanted: Kind | str, arguments: Mapping[str, Term]) -> Kind:
        """Holds each argument to its declared dimension, and settles what a letter stands for."""
        letters: dict[str, Kind] = {}
        for name, term in arguments.items():
            declared = self.kinds[name]
            kind = letters.setdefault(declared, term.kind) if isinstance(declared, str) else declared
            if kind.si != term.kind.si:
                raise TypeError(f"{self!r} takes a {kind.name} for {name}, not a {term.kind.name}")
        result = letters[wanted] if isinstance(wanted, str) else wanted
        return kind_of_result(result, [term.kind for term in arguments.values()])


def _formula_named(name: str) -> "Formula[...]":
    return next(found for found in FORMULAS if repr(found) == name)


def formula(symbol: str, label: str, citation: Citation) -> Callable[[Callable[P, float]], Formula[P]]:
    """Declares a formula: one `return`, with every argument and the result annotated from `calc.quantities`."""

    def declare(function: Callable[P, float]) -> Formula[P]:
        declared = Formula(function, symbol, label, citation)
        FORMULAS.append(declared)
        return declared

    return declare
