"""Compares two data tables by row and cell."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import Any

from pipebasis.calc.display import Display
from pipebasis.reading.tables import Heading, Row, Rows


def rounded(value: Any) -> Any:
    """Equal for two spellings of one number, such as degrees and radians."""
    return float(f"{value:.10e}") if isinstance(value, float) and math.isfinite(value) else value


def table_changes(
    old: Rows, new: Rows, identity: Sequence[str], show: Display, called: Callable[[Heading], str]
) -> Iterator[str]:
    """Nothing if the rows are the same, in whatever order."""
    shared = [name for name, one in new.headings.items() if name in old.headings and _alike(old.headings[name], one)]
    yield from (f"column {called(one)} removed" for name, one in old.headings.items() if name not in shared)
    yield from (f"column {called(one)} added" for name, one in new.headings.items() if name not in shared)
    naming = _fewest([name for name in identity if name in shared], old, new) or shared[:1]

    def text(row: Row, name: str) -> str:
        kind, cell = new.headings[name].kind, row.cells[name]
        return str(show.value(cell, kind, exact=True)) if kind and isinstance(cell, float) else str(cell) or "(empty)"

    def described(row: Row, names: Sequence[str]) -> str:
        return ", ".join(f"{called(new.headings[name])} {text(row, name)}" for name in names)

    _, gone, come = _paired(old.rows, new.rows, shared)
    pairs, gone, come = _paired(gone, come, naming)
    if not identity and len(gone) == len(come):
        pairs, gone, come = [*pairs, *zip(gone, come, strict=True)], [], []
    for before, after in pairs:
        cells = (
            f"{called(new.headings[name])} {text(before, name)} → {text(after, name)}"
            for name in shared
            if rounded(before.cells[name]) != rounded(after.cells[name])
        )
        yield f"row {described(before, naming)}: {'; '.join(cells)}"
    yield from (f"row removed: {described(row, shared)}" for row in gone)
    yield from (f"row added: {described(row, shared)}" for row in come)


def _alike(old: Heading, new: Heading) -> bool:
    """In an author's table, a column may keep its name and come to measure something else."""
    return (old.kind and old.kind.si) == (new.kind and new.kind.si)


def _fewest(names: list[str], *tables: Rows) -> list[str]:
    """The first two, and more only if it takes them to tell the rows apart: a period is mostly a value, not a name."""

    def enough(count: int) -> bool:
        return all(
            len({tuple(row.cells[name] for name in names[:count]) for row in t.rows}) == len(t.rows) for t in tables
        )

    return names[: next(filter(enough, range(2, len(names))), len(names))]


def _paired(
    old: Sequence[Row], new: Sequence[Row], by: Sequence[str]
) -> tuple[list[tuple[Row, Row]], list[Row], list[Row]]:
    """The rows that agree in the columns named, and those left over on each side."""
    waiting: dict[tuple[Any, ...], list[Row]] = {}
    for row in reversed(old):
        waiting.setdefault(tuple(rounded(row.cells[name]) for name in by), []).append(row)
    pairs, come = [], []
    for row in new:
        if alike := waiting.get(tuple(rounded(row.cells[name]) for name in by)):
            pairs.append((alike.pop(), row))
        else:
            come.append(row)
    used = {id(row) for row, _ in pairs}
    return pairs, [row for row in old if id(row) not in used], come
