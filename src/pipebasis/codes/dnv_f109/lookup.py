"""Reads a table of two arguments, for one point or for arrays, and shows the entries that were used."""

from collections.abc import Sequence
from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import Citation
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.terms import Found, Term


def bracket(axis: Sequence[float], value: Any) -> tuple[Any, Any]:
    """The entry at or below a value, and the share of the way to the next. Values beyond an end are held there."""
    position = np.interp(value, axis, np.arange(len(axis)))
    below = np.minimum(position.astype(int), len(axis) - 2)
    return below, position - below


@dataclass(frozen=True, eq=False)
class Grid:
    rows: Sequence[float]
    columns: Sequence[float]
    values: Sequence[Sequence[float]]
    citation: Citation

    @classmethod
    def named(cls, citation: Citation, id: str, title: str, *table: Any) -> "Grid":
        """`table` is the rows, the columns and the values, and a firm confirms them as one."""
        rows, columns, values = table
        return cls(rows, columns, values, citation.named(id, title, *table))

    @cached_property
    def _arrays(self) -> tuple[Any, ...]:
        """The axes, the values, and the rise from each value to the next in its row."""
        values = np.array(self.values)
        return np.array(self.rows, float), np.array(self.columns, float), values, np.diff(values)

    def __call__(self, row: Any, column: Any) -> Any:
        rows, columns, values, rises = self._arrays
        (i, down), (j, across) = bracket(rows, row), bracket(columns, column)
        upper, lower = (values[n, j] + across * rises[n, j] for n in (i, i + 1))
        return upper + down * (lower - upper)

    @lru_cache(2048)  # noqa: B019  The grids last as long as the process
    def _at(self, row: float, column: float) -> float:
        return float(self(row, column))

    @lru_cache(128)  # noqa: B019  A step that is asked for again is the same step
    def read(self, symbol: str, label: str, row: Term, column: Term) -> Term:
        def table() -> Table:
            i, j = int(bracket(self.rows, row.value)[0]), int(bracket(self.columns, column.value)[0])
            heads = (Column(f"{column.symbol} = {self.columns[n]:g}", k.NUMBER) for n in (j, j + 1))
            cells = tuple((f"{self.rows[n]:g}", self.values[n][j], self.values[n][j + 1]) for n in (i, i + 1))
            return Table("", (Column("", None, row.symbol), *heads), cells)

        how = "Linear in both directions between these values, and held beyond the table's ends."
        origin = Found(how, (row, column), self.citation, table, recompute=self)
        return Term(symbol, label, self._at(row.value, column.value), k.NUMBER, origin)
