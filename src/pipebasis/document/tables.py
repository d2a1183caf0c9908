"""Tables: their cells, and those made from a check's data."""

import math
import re
from collections.abc import Iterable, Sequence
from dataclasses import replace

from pipebasis.calc import exhibits
from pipebasis.calc.display import FIGURES, Display, Printed, utilisation_text
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Term
from pipebasis.document.column_widths import column_widths
from pipebasis.document.tree.blocks import Caption, Cell, Row, RowRole, Table, TableRole
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.tree.text import (
    Bar,
    Text,
    aside,
    spaced,
    symbol,
)

_BAR_SCALE = 1.5  # the utilisation that fills a bar


def num(content: Text | Printed) -> Cell:
    return Cell(str(content) if isinstance(content, Printed) else content, "num")


def row(*cells: Cell | Text, role: RowRole = "", anchor: str = "", about: str = "") -> Row:
    return Row([cell if isinstance(cell, Cell) else Cell(cell) for cell in cells], role, anchor, about)


def group(title: Text, columns: int) -> Row:
    return Row([Cell(title, span=columns)], "group")


def bar(result: Result) -> Cell:
    if result.utilisation is None and (result.waived_status or result.status) != "fail":
        return Cell("", "bar")
    share = 1.0 if result.utilisation is None else result.utilisation / _BAR_SCALE
    return Cell(Bar(share, result.status), "bar")


def term_cell(term: Term | None, show: Display) -> Cell:
    return num(show(term) if term else "–")


def utilisation(result: Result) -> Cell:
    return num(utilisation_text(result.utilisation))


def outcome_label(title: str) -> Text:
    """An author's step with no title goes by its symbol, which is set as one."""
    return symbol(title) if "_" in title and " " not in title else title


def table_of(
    caption: Caption | None,
    head: Sequence[Cell | Text],
    rows: Iterable[Row],
    *,
    note: Text = "",
    role: TableRole = "",
    anchor: str = "",
    stretch: bool = True,
) -> Table:
    """Without `stretch`, the table is no wider than its text needs."""
    body, titles = list(rows), list(row(*head).cells)
    whole = [line.cells for line in body if len(line.cells) == len(titles)]
    columns = [[cells[n] for cells in whole] for n in range(len(titles))]
    # A heading is aligned as its column is.
    titles = [
        replace(title, role="num") if not title.role and cells and "num" in cells[0].role else title
        for title, cells in zip(titles, columns, strict=True)
    ]
    return Table(caption, titles, body, column_widths(titles, columns, stretch), note, role, anchor)


def exhibit_table(
    table: exhibits.Table, show: Display, caption: Caption | None = None, *, exact: bool = False
) -> Table:
    def title(column: exhibits.Column) -> Text:
        unit = show.unit(column.kind) if column.kind else ""
        return spaced(column.title, symbol(column.symbol), aside(f"[{unit}]" if unit else ""))

    def cell(value: exhibits.Cell, column: exhibits.Column) -> Cell:
        if isinstance(value, str) or column.kind is None:
            return Cell("" if value is None else str(value), "num" if column.kind else "")
        if value is None or math.isnan(value):
            return num("–")
        if column.title.startswith("Utilisation") and math.isfinite(value):
            return num(utilisation_text(value))
        return num(show.value(value, column.kind, exact=exact).number)

    columns = [[cell(values[n], column) for values in table.rows] for n, column in enumerate(table.columns)]
    lines = zip(*(map(decimals_aligned, columns) if exact else columns), strict=True)
    rows = (Row(cells, "marked" if n == table.marked else "") for n, cells in enumerate(lines))
    return table_of(
        caption, [title(column) for column in table.columns], rows, note=table.note, stretch=len(table.columns) > 6
    )


def decimals_aligned(cells: list[Cell]) -> list[Cell]:
    """5 among 5.3 and 4.7 becomes 5.0. None gains a fifth figure, which a rounded number does not have."""
    if not all(cell.role == "num" and re.fullmatch(r"−?[0-9.]+", plain(cell.content)) for cell in cells):
        return cells
    parts = [plain(cell.content).partition(".") for cell in cells]
    places = max((len(decimals) for *_, decimals in parts), default=0)

    def padded(whole: str, decimals: str) -> Cell:
        room = max(min(places, FIGURES - len(whole.lstrip("−0"))), 0)
        return num(f"{whole}.{decimals.ljust(room, '0')}".rstrip("."))

    return [padded(whole, decimals) for whole, _, decimals in parts] if 0 < places < 4 else cells


def evened(table: Table, count: int, least: float) -> Table:
    """Its last `count` columns get one width, of at least `least` per cent, which the widest before them gives up."""
    first, shared = list(table.widths[:-count]), sum(table.widths[-count:])
    widest = first.index(max(first))
    taken = min(max(least * count - shared, 0), first[widest] / 5)
    first[widest] = round(first[widest] - taken, 1)
    return replace(table, widths=[*first, *[math.floor(10 * (shared + taken) / count) / 10] * count])


def side_by_side(long: Table) -> Table:
    """A long, narrow table as two or three panels across the page."""
    panels = min(int(104 // sum(long.widths)), 3, len(long.rows) // 8)
    if panels < 2:
        return long
    count, columns = math.ceil(len(long.rows) / panels), len(long.head)
    blank = [Cell("")] * columns

    def across(parts: Iterable[Sequence[Cell]]) -> list[Cell]:
        return [cell for part in parts for cell in (Cell("", "gutter"), *part)][1:]

    rows = [
        Row(across(long.rows[n].cells if n < len(long.rows) else blank for n in range(start, panels * count, count)))
        for start in range(count)
    ]
    scale = (100 - 3 * (panels - 1)) / panels / sum(long.widths)
    widths = [width for _ in range(panels) for width in (3.0, *(round(w * scale, 1) for w in long.widths))][1:]
    return Table(long.caption, across([long.head] * panels), rows, widths, long.note, "dense", long.anchor)
