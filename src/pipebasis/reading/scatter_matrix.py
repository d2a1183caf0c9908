"""A scatter table laid out as a matrix, turned into one row for each of its cells."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import replace
from typing import Any

from pipebasis.reading.cells import OMNI, Numerals, compass_point
from pipebasis.reading.files import FileError
from pipebasis.reading.headings import SHARE, Heading, heading_for
from pipebasis.reading.table_files import RawRow, RawTable, is_blank

_SUMS = re.compile(r"(?i)\s*(total|sum|all|omni|cum|exceed|marginal|Σ)")
_CORNER = re.compile(r"\s*(?:\\|/|\bvs\b\.?)\s*(?![^\[(]*[\])])")  # not the slash of a unit in brackets
_NOTHING = ("-", "–", "—")
_SLACK = 0.1  # on the total, for rounded cells and for those given as <0.01


def corner_titles(cell: Any) -> list[str]:
    """Both titles of a corner such as "Hs [m] \\ Tp [s]": that of the rows, then that of the columns."""
    return _CORNER.split(str(cell)[:200]) if isinstance(cell, str) else []


def unfolded(raw: RawTable, top: int, headings: Sequence[Heading], decimal: str | None) -> RawTable | None:
    """None unless the table is a scatter table, and the row at `top` has classes where its last titles would be."""
    line, cells = raw.rows[top]
    filled = [n for n, cell in enumerate(cells) if not is_blank(cell)]
    named = [n for n in filled if any(heading_for(title, headings) for title in corner_titles(cells[n]))]
    classes = [n for n in filled if n not in named and not _SUMS.match(str(cells[n]))]
    if not (any(h.name == SHARE for h in headings) and named and classes) or max(named) > min(classes):
        return None
    if not all(compass_point(cells[n]) or re.match(r"\s*[<>]?[0-9]", str(cells[n])) for n in classes):
        return None
    titles = [title for n in named for title in corner_titles(cells[n])]
    above = [cell for _, row in raw.rows[:top] for cell in row if heading_for(cell, headings)]
    share = [title for title in above if heading_for(title, headings) is heading_for(SHARE, headings)]
    if len(titles) == len(named):
        compass = all(compass_point(cells[n]) not in (None, OMNI) for n in classes)
        across = [h.name for h in headings if h.direction] if compass else [t for t in above if t not in share]
        titles += across[-1:]
    if len(titles) != len(named) + 1:
        raise FileError('the matrix does not say what its columns are; write both in its corner, as "Hs [m] \\ Tp [s]"')

    rows: list[RawRow] = []
    for number, row in raw.rows[top + 1 :]:
        row = [*row, *[None] * (len(cells) - len(row))]
        if any(_SUMS.match(str(row[n])) and (n == named[-1] or not compass_point(row[n])) for n in named):
            continue
        if any(not is_blank(cell) for n, cell in enumerate(row) if n not in filled):
            raise FileError(f"line {number} of the matrix has a cell with no heading")
        entered = (n for n in classes if not is_blank(row[n]) and str(row[n]).strip() not in _NOTHING)
        rows += [(number, [*(row[m] for m in named), cells[n], row[n]]) for n in entered]
    title = share[-1] if share else _share_title([row[-1] for _, row in rows], decimal)
    return replace(raw, rows=[(line, [*titles, title]), *rows])


def _share_title(cells: list[Any], decimal: str | None) -> str:
    """Where the matrix names no unit, its total tells percentages from fractions."""
    numerals, total = Numerals(lambda: cells, decimal), 0.0
    if any("%" in str(cell) for cell in cells):
        return f"{SHARE} [%]"
    for cell in cells:
        with suppress(ValueError):  # it is reported with the rows. A bound such as <0.01 is not counted.
            total += float(numerals.read(cell))
    for whole, unit in ((100, "%"), (1, "-")):
        if abs(total / whole - 1) <= _SLACK:
            return f"{SHARE} [{unit}]"
    raise FileError(f'the matrix adds up to {total:.4g}, not to 100 or 1; write "{SHARE} [%]" in a cell above it')
