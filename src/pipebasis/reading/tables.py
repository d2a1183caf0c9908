"""Data tables, written inline or kept in a file, with units in their headings."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from itertools import islice
from typing import Any

from pipebasis.calc.terms import Input
from pipebasis.reading.cells import COMPASS, OMNI, Numerals, bearing
from pipebasis.reading.fields import remarked
from pipebasis.reading.files import FileError, beside
from pipebasis.reading.headings import Heading, columns_of, heading_for, units_in
from pipebasis.reading.scatter_matrix import corner_titles, unfolded
from pipebasis.reading.specs import Reading, Spec, describe
from pipebasis.reading.table_files import HEAD, RawTable, is_blank, read_raw_table
from pipebasis.reading.toml_tree import Entry, Node

__all__ = ["COMPASS", "OMNI", "DataTable", "Heading", "Row", "Rows", "bearing"]

Fault = tuple[int | None, str]

_FILE_KEYS = ("file", "sheet", "encoding", "decimal")
_INLINE_KEYS = ("columns", "rows", "decimal")
_MOST_PROBLEMS = 20


@dataclass(frozen=True)
class Row:
    line: int | None
    cells: dict[str, float | str]

    def number(self, name: str) -> float:
        return float(self.cells[name])


@dataclass(frozen=True)
class Rows:
    """A table in SI. One with no rows stands in for a table that could not be read."""

    file: str
    headings: dict[str, Heading]
    rows: tuple[Row, ...]


@dataclass(frozen=True)
class DataTable(Spec):
    title: str
    headings: tuple[Heading, ...]
    identity: tuple[str, ...] = ()  # columns in which no two rows may agree

    def sample(self) -> str:
        return f'{{ file = "table.csv" }}, with the columns {", ".join(heading.sample for heading in self.headings)}'

    def stand_in(self, key: str) -> Input[Rows]:
        return Input(key, self.title, Rows("", {}, ()))

    def read(self, node: Node, key: str, reading: Reading) -> Input[Rows]:
        data = node.data if isinstance(node, Entry) and isinstance(node.data, dict) else {}
        in_file = "file" in data and all(isinstance(data.get(name, ""), str) for name in _FILE_KEYS)
        inline = isinstance(data.get("columns"), list) and isinstance(data.get("rows"), list)
        if not isinstance(node, Entry) or in_file == inline:
            reading.refuse(key, f"a table is due, as either columns and rows, or {self.sample()}")
            return self.stand_in(key)
        blank = remarked(node, key, self.title, reading, _FILE_KEYS if in_file else _INLINE_KEYS)
        file, decimal = beside(node.file, data["file"]) if in_file else node.file, data.get("decimal")
        try:
            if decimal not in (None, ",", "."):
                raise FileError('write decimal = "," or decimal = "."')
            sheet, encoding = data.get("sheet"), data.get("encoding")
            raw = read_raw_table(reading.files, file, sheet, encoding, self._fit) if in_file else _inline_table(node)
            table = _Interpreter(self, self._from_headings(raw, decimal, HEAD if in_file else 1), decimal)
        except FileError as error:
            reading.refuse(key, f"{str(error).rstrip('.')}.".replace("?.", "?"))
            return self.stand_in(key)
        faults = list(islice(table.faults(), _MOST_PROBLEMS + 1))
        reading.problems.extend(reading.problem_at(file, line, key, fault) for line, fault in faults[:_MOST_PROBLEMS])
        if len(faults) > _MOST_PROBLEMS:
            reading.refuse(key, f"the table has more problems than the {_MOST_PROBLEMS} listed.")
        if faults:
            return self.stand_in(key)
        rows = Rows(file, {heading.name: heading for heading, _ in table.columns.values()}, tuple(table.rows))
        reading.inputs[key] = given = replace(blank, value=rows, written=data["file"] if in_file else "inline table")
        return given

    def _fit(self, cells: list[Any]) -> int:
        """How many of this table's headings a row names."""
        return len({heading_for(title, self.headings) for cell in cells for title in corner_titles(cell)} - {None})

    def _from_headings(self, raw: RawTable, decimal: str | None, among: int) -> RawTable:
        """Without the titles above the headings."""
        merits = [(self._fit(cells), _count(cells)) for _, cells in raw.rows[:among]]
        top = merits.index(max(merits)) if any(fit for fit, _ in merits) else 0
        for line, cells in raw.rows[:top]:
            numbers = sum(bool(re.fullmatch(r"\s*[+−-]?[0-9.,]+\s*", str(cell))) for cell in cells)
            if numbers > 1:
                raise FileError(
                    f"line {line} looks like data, but stands above the headings on line {raw.rows[top][0]}"
                )
        if raw.rows:
            raw = unfolded(raw, top, self.headings, decimal) or replace(raw, rows=raw.rows[top:])
        if len(raw.rows) < 2:
            raise FileError("the table needs headings and at least one row")
        return raw


def _count(cells: list[Any]) -> int:
    return sum(not is_blank(cell) for cell in cells)


class _Interpreter:
    """`rows` is whole once `faults` has run out."""

    def __init__(self, table: DataTable, raw: RawTable, decimal: str | None) -> None:
        (self.line, self.titles), *self.body = raw.rows
        units = units_in(self.body[0][1], self.titles, table.headings) or []
        del self.body[: bool(units)]
        self.columns, self.wrong = columns_of(self.titles, units, table.headings)
        if not self.body:
            self.wrong.append("the table needs at least one row.")
        self.identity = table.identity
        self.numerals = Numerals(self._numbers, decimal, raw.delimiter == ";")
        self.remarks = [
            n for n, title in enumerate(self.titles) if not (self.wrong or is_blank(title) or n in self.columns)
        ]
        # Where cells may be empty, a stray comma would move the rest of its row along unnoticed.
        optional = self.remarks or any(heading.blank is not None for heading, _ in self.columns.values())
        self.rigid = raw.delimiter == "," and bool(optional)
        self.rows: list[Row] = []

    def _numbers(self) -> Iterator[Any]:
        numeric = [n for n, (_, unit) in self.columns.items() if unit]
        return (cells[n] for _, cells in self.body for n in numeric if n < len(cells))

    def faults(self) -> Iterator[Fault]:
        yield from ((self.line, fault) for fault in self.wrong)
        untitled = [n for n, title in enumerate(self.titles) if is_blank(title)]
        width = len(self.titles)
        seen: dict[tuple[float | str | None, ...], int | None] = {}
        for line, cells in self.body if self.columns else ():
            if self.rigid and len(cells) != width:
                yield line, f"the row has {len(cells)} cells under {width} headings. Is there a decimal comma in it?"
                continue
            cells = [*cells, *[None] * (width - len(cells))]
            if not all(map(is_blank, (*cells[width:], *(cells[n] for n in untitled)))):
                yield line, "the row has a cell with no heading. Is there a decimal comma in it?"
                continue
            if self.rigid and any(str(cells[n]).isdigit() for n in self.remarks):
                yield line, "the row's remark is a bare number. Is there a decimal comma before it?"
            row = Row(line, {})
            for n, (heading, unit) in self.columns.items():
                try:
                    row.cells[heading.name] = heading.cell(cells[n], unit, self.numerals)
                except ValueError as error:
                    found = "" if is_blank(cells[n]) else f"found {describe(cells[n])} "
                    yield line, f'{found}in column "{heading.name}": {str(error).rstrip(".")}.'
            identity = tuple(row.cells.get(name) for name in self.identity)
            if identity and not self.wrong and len(row.cells) == len(self.columns) and identity in seen:
                yield line, f"the row repeats the {' and '.join(self.identity)} of line {seen[identity]}."
            seen.setdefault(identity, line)
            self.rows.append(row)


def _inline_table(entry: Entry) -> RawTable:
    if not all(isinstance(row, list) for row in entry.data["rows"]):
        raise FileError("each row must be a list, as in rows = [[10, 5e7], [30, 5e5]]")
    rows = zip(entry.items, entry.data["rows"], strict=True)
    return RawTable(
        [(entry.line, entry.data["columns"]), *((item.line or entry.line, cells) for item, cells in rows)], ","
    )
