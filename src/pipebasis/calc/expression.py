"""The part of a formula that a finished step keeps: enough to print it, and to run it again."""

import ast
from collections.abc import Callable, Mapping
from functools import cached_property
from typing import Any

import numpy as np

from pipebasis.calc import syntax
from pipebasis.calc.citations import Citation
from pipebasis.calc.kinds import Kind


class Expression:
    """A function of one `return`, with its source. `Formula` adds the making of terms."""

    def __init__(self, function: Callable[..., float], symbol: str, label: str, citation: Citation) -> None:
        self.function = function
        self.symbol = symbol
        self.label = label
        self.citation = citation
        # A str in place of a kind stands for "any, but the same as others of that letter".
        self.kinds: dict[str, Kind | str] = {
            name: annotation.__metadata__[0] for name, annotation in function.__annotations__.items()
        }
        self.result = self.kinds.pop("return")

    def __repr__(self) -> str:
        return f"{self.function.__module__}.{self.function.__name__}"

    @cached_property
    def expression(self) -> ast.expr:
        return syntax.returned_expression(self.function, self.kinds)

    def on(self, values: Mapping[str, Any]) -> Any:
        """The value for floats or arrays, by argument name."""
        function = self.function
        if isinstance(self.expression, ast.IfExp):
            function = np.vectorize(function, otypes=[float])
        return function(**values)
