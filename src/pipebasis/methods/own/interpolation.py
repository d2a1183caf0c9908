"""Reads between the rows of a table of the basis, and never beyond them."""

import math
from bisect import bisect_left
from itertools import pairwise
from weakref import WeakKeyDictionary

from pipebasis.calc.arithmetic import linear, subscripted
from pipebasis.calc.display import Display
from pipebasis.calc.terms import Computed, Input, OutOfRange, Term, Unsupported, looked_up
from pipebasis.calc.written.steps import Step
from pipebasis.reading.tables import Rows
from pipebasis.situations.table_rows import TABLE_ENTRY

Points = list[tuple[float, float, int]]

_READ: WeakKeyDictionary[Input[Rows], dict[tuple[str, str], Points | str]] = WeakKeyDictionary()


def _points(table: Input[Rows], x: str, y: str) -> Points:
    """A long table is sorted once, and forgotten with its basis."""
    read = _READ.setdefault(table, {})
    if (x, y) not in read:
        try:
            read[x, y] = _sorted(table, x, y)
        except Unsupported as error:
            read[x, y] = str(error)
    if isinstance(points := read[x, y], str):
        raise Unsupported(points)
    return points


def _sorted(table: Input[Rows], x: str, y: str) -> Points:
    """In order of `x`, each with the number of its row."""
    rows = [(row.cells.get(x), row.cells.get(y), n) for n, row in enumerate(table.value.rows, 1)]
    points = sorted((a, b, n) for a, b, n in rows if isinstance(a, float) and isinstance(b, float))
    if len(points) < len(rows) or not rows:
        raise Unsupported(f"The table “{table.title}” lacks numbers in the column {x} or {y}.")
    if twice := next(((a[2], b[2]) for a, b in pairwise(points) if a[0] == b[0] and a[1] != b[1]), None):
        raise Unsupported(
            f"Rows {min(twice)} and {max(twice)} of the table “{table.title}” have the same {x}, but not the same {y}."
        )
    return points


def turning_points(table: Input[Rows], x: str, y: str) -> list[float]:
    """The values of `x` at which `y` starts or stops rising or falling."""
    points = _points(table, x, y)
    trends = [(b[1] > a[1]) - (b[1] < a[1]) for a, b in pairwise(points)]
    return [point[0] for point, (before, after) in zip(points[1:], pairwise(trends), strict=False) if before != after]


def interpolated(step: Step, table: Input[Rows], x: str, y: str, at: Term, show: Display) -> Term:
    points, kind = _points(table, x, y), step.kind or at.kind
    n = bisect_left(points, (at.value,))
    for given, value, row in points[max(n - 1, 0) : n + 1]:
        if math.isclose(given, at.value, rel_tol=1e-12):
            return looked_up(step.symbol, step.title, value, kind, TABLE_ENTRY, f"Row {row} of the table.", table, at)
    if not 0 < n < len(points):
        ends = " to ".join(str(show.value(point[0], at.kind, exact=True)) for point in (points[0], points[-1]))
        raise OutOfRange(f"{at.label} is {show(at)}, and the table “{table.title}” goes from {ends}.")
    cells, column = {}, table.value.headings[y]
    for side, (given, value, row) in enumerate(points[n - 1 : n + 1], 1):
        for letter, like, number in (
            ("x", (at.symbol, at.label, at.kind), given),
            ("y", (column.symbol or step.symbol, column.title, kind), value),
        ):
            symbol, label = subscripted(like[0], str(side)), f"{like[1]}, in the row {('below', 'above')[side - 1]}"
            cells[f"{letter}_{side}"] = looked_up(
                symbol, label, number, like[2], TABLE_ENTRY, f"Row {row} of the table.", table
            )
    found = linear.of(x=at, **cells).origin
    assert isinstance(found, Computed)
    return step.term(linear.expression, found.arguments, f"{step.title}, interpolated", show)
