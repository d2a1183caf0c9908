"""A table as the data that templates/typst/tables.typ sets."""

import math
import re
from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, replace
from typing import Any

from pipebasis.document.column_widths import least_and_whole_width
from pipebasis.document.tree.blocks import Caption, Cell, Row, Table
from pipebasis.writers.pdf.text_data import (
    BOLD,
    MOST_LINES_KEPT_WHOLE,
    PAGE_WIDTH,
    TEXT_SIZE,
    TextData,
    lines_in,
    one_line_width,
)
from pipebasis.writers.table_breaks import is_short, rows_held

_SIZES = {"": 8.8, "dense": 8.4, "in a step": 8.36}  # points
_SMALLEST = 5.5
_PADDING = 1.15  # em, at most, on both sides of a cell together
_INSETS = 0.9  # and as a rule
_KERNED, _WIDEST_KERN = 1.02, 0.08  # allowed for kerning: on a whole line, and for one pair in em
_AFTER_HYPHEN = re.compile(r"(?<=[^\W\dA-Z]{3}-)(?=\D)")  # of a word, and not of a date or a code


@dataclass
class TableData:
    text: TextData
    revised: Collection[str]

    def caption(self, caption: Caption | None) -> dict[str, Any] | None:
        if caption is None:
            return None
        return {
            "label": f"{caption.kind} {caption.number}",
            "title": self.text(caption.title, PAGE_WIDTH / TEXT_SIZE),
            "anchor": self.text.target(caption.anchor),
        }

    def __call__(self, table: Table, width: float = PAGE_WIDTH, *, in_step: bool = False) -> dict[str, Any]:
        """`width` is in points."""
        shares = [share * 100 / max(sum(table.widths), 100) for share in table.widths]
        columns = [width * share / 100 for share in shares]
        kind = "in a step" if in_step else "dense" if "dense" in table.role else ""
        size = _size_to_fit(table, columns, _SIZES[kind])
        rooms = [column / size for column in columns]
        head = None if table.role == "headless" else self._row(Row(table.head, "marked"), rooms)
        rows = [self._row(row, rooms) for row in table.rows]
        note_room = width / _SIZES[""]
        note_lines = lines_in(table.note, note_room)
        lines = note_lines + sum(row["lines"] for row in (*rows, *filter(None, [head])))
        return {
            "kind": "table",
            "role": table.role,
            "anchor": self.text.target(table.anchor),
            "caption": self.caption(table.caption),
            "widths": shares,
            "size": size,
            "padding": {"": 0.28, "dense": 0.15, "in a step": 0.1}[kind],
            "head": head,
            "rows": rows,
            "note": self.text(table.note, note_room),
            "short": is_short(table) and lines <= 1.5 * MOST_LINES_KEPT_WHOLE,
            "ties": _ties(table, [*(row["lines"] for row in rows), note_lines]),
        }

    def _row(self, row: Row, columns: Sequence[float]) -> dict[str, Any]:
        weight = BOLD if row.role in ("group", "marked") else 1
        rooms = [(cell, max(room - _PADDING, 1) / weight) for cell, room in _spanning(row.cells, columns)]
        lines = max((lines_in(cell.content, room) for cell, room in rooms), default=1)
        anchor, befores = self.text.target(row.anchor), (Cell(""), *row.cells)
        cells = [self._cell(cell, room, before) for before, (cell, room) in zip(befores, rooms, strict=False)]
        return {
            "role": row.role,
            "anchor": anchor,
            "revised": row.about in self.revised,
            "cells": cells,
            "lines": lines,
            "short": lines <= MOST_LINES_KEPT_WHOLE,
            "one-line": not row.role and _is_one_line(cells, [room for _, room in _spanning(row.cells, columns)]),
        }

    def _cell(self, cell: Cell, room: float, before: Cell) -> dict[str, Any]:
        """Only what is not usual is stated, since a report has thousands of cells."""
        small = "key" in cell.role
        stated = {
            "text": self.text(cell.content, room / 0.92 if small else room),
            "align": cell.align or "right" * ("num" in cell.role),
            "after-number": "num" in before.role and not cell.role,
            "small": small,
            "gutter": cell.role == "gutter",
            "span": cell.span > 1 and cell.span,
        }
        return {name: value for name, value in stated.items() if value}


def _is_one_line(cells: Sequence[dict[str, Any]], columns: Sequence[float]) -> bool:
    """Whether a row is sure to be just as tall as one line of plain text. Typst then need not measure it."""
    texts = [cell.get("text", "") for cell in cells]
    insets = [_PADDING if "after-number" in cell else _INSETS for cell in cells]
    return all(
        not text or _KERNED * one_line_width(text) + _WIDEST_KERN <= column - inset
        for text, column, inset in zip(texts, columns, insets, strict=True)
    ) and any(
        isinstance(text, str) and text.strip() and "small" not in cell for text, cell in zip(texts, cells, strict=True)
    )


def _ties(table: Table, lines: Sequence[int]) -> list[int]:
    """For each row and then the note: how many stay on one page from it on, or 0 if it stays with the one before.

    A group's row is a header, which Typst holds to the next by itself.
    """
    ties, first = [1] * len(lines), 0
    roles = [*(row.role for row in table.rows), ""]
    for n, held in enumerate(rows_held(table), 1):
        if held and "group" not in roles[n - 1 : n + 1] and sum(lines[first : n + 1]) <= MOST_LINES_KEPT_WHOLE:
            ties[first], ties[n] = ties[first] + 1, 0
        else:
            first = n
    return ties


def _spanning(cells: Sequence[Cell], columns: Sequence[float]) -> Iterator[tuple[Cell, float]]:
    start = 0
    for cell in cells:
        yield cell, sum(columns[start : start + cell.span])
        start += cell.span


def _size_to_fit(table: Table, columns: Sequence[float], size: float) -> float:
    """A table of many columns is set smaller, rather than break its numbers and words."""
    for cells, weight in (
        (table.head, BOLD),
        *((row.cells, BOLD if row.role == "marked" else 1) for row in table.rows),
    ):
        for cell, room in _spanning(cells, columns):
            if cell.content and cell.role != "bar":
                measured = Cell(cell.content) if cells is table.head else cell
                if isinstance(cell.content, str):
                    measured = replace(measured, content=_AFTER_HYPHEN.sub(" ", cell.content))
                size = min(size, room / (weight * least_and_whole_width(measured)[0] + _PADDING))
    return max(math.floor(100 * size) / 100, _SMALLEST)
