"""The tables that a basis gives: metocean by direction and return period, and any other as it is written."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from pipebasis.basis.model import meaning_of
from pipebasis.calc import exhibits
from pipebasis.calc.display import Display
from pipebasis.calc.phrases import listed
from pipebasis.calc.terms import Input
from pipebasis.document import anchors
from pipebasis.document.design_data.entries import Entries, Given, Record, about, targets
from pipebasis.document.input_cells import source_text
from pipebasis.document.provenance import how_read
from pipebasis.document.tables import decimals_aligned, evened, exhibit_table, num, row, side_by_side, table_of
from pipebasis.document.tree.blocks import Caption, Cell, Chapter, Table
from pipebasis.document.tree.text import Text, aside, inline, joined, spaced, symbol
from pipebasis.document.wording.authors import is_authors_value
from pipebasis.document.wording.names import holder_title
from pipebasis.reading.tables import OMNI, Heading, Rows, bearing

_MOST_ROWS = 120  # a longer table shows only its start
_ROWS_OF_A_LONG_TABLE = 30
_MOST_ACROSS = 17  # sixteen points and omni
_MOST_ACROSS_WITH_TITLES = 9
_SIDE_WIDTHS = (17, 30)  # per cent of the page, for the return period and the quantity
_DOWN = ("return_period", "height")
_CONVENTIONS = {"from": "by the direction they come from", "towards": "by the direction they flow towards"}


def add_data_tables(record: Record, chapter: Chapter, inputs: Iterable[Given]) -> None:
    """A table that several sections or checks share is printed once."""
    alike: dict[tuple[str, str], list[Input[Rows]]] = {}
    for given in inputs:
        if isinstance(given.value, Rows):
            alike.setdefault((given.title, repr(meaning_of(given.value))), []).append(given)
    for tables in alike.values():
        chapter.add(_table(record, chapter, tables))


def _table(record: Record, chapter: Chapter, alike: Sequence[Input[Rows]]) -> Table:
    given, basis = alike[0], record.basis
    holders = [holder_title(one.key, basis) or "Whole route" for one in alike]
    plan = _plan(given)
    convention = f", {_CONVENTIONS[plan[0].name]}" if plan and plan[0].direction else ""
    whose = "" if all(one.key.startswith("route.") for one in alike) else f": {listed(holders)}"
    unit = _only_unit(given.value, plan, basis.display) if plan else ""
    caption = chapter.caption("Table", f"{given.title}{unit}{convention}{whose}")
    rows_given = _named_once(given.value) if is_authors_value(given.key) else given.value
    table = _crossed(rows_given, *plan, basis.display, caption) if plan else _listed(rows_given, basis.display, caption)
    note = spaced(targets(alike[1:]), *_remarks(record, alike, holders), table.note, how_read(alike, basis.display))
    rows = [replace(line, about=about(alike)) for line in table.rows]
    return replace(table, rows=rows, note=note, anchor=anchors.given(given.key), role="dense")


def _named_once(table: Rows) -> Rows:
    """An author's heading is a symbol or else words, and never both."""
    headings = {
        name: replace(one, title="") if one.title == one.symbol else replace(one, symbol="")
        for name, one in table.headings.items()
    }
    return replace(table, headings=headings)


def _remarks(record: Record, alike: Sequence[Input[Rows]], holders: Sequence[str]) -> Iterable[Text]:
    """The flags, source, note and line of each, with like ones gathered."""
    entries = Entries(record)
    gathered: dict[tuple[Text, str], list[int]] = {}
    for n, given in enumerate(alike):
        gathered.setdefault((entries.flags(given), source_text(given, record.basis)), []).append(n)
    for (flags, source), places in gathered.items():
        whose = f"{listed([holders[n] for n in places])}:" if len(gathered) > 1 else ""
        lines = record.lines(alike[n] for n in places)
        word = "Lines" if "," in lines or "–" in lines else "Line"
        yield spaced(whose, flags, source and f"{source.rstrip('.')}.", f"{word} {lines} of the basis.")


def _plan(given: Input[Rows]) -> tuple[Heading, list[Heading]] | None:
    """The column to set across and those to set down the side, if each cell then has at most one row."""
    headings, rows = given.value.headings, given.value.rows
    if not given.key.startswith("metocean."):
        return None
    if "return_period" in headings:
        across = next((heading for heading in headings.values() if heading.direction), None)
        down = [headings[name] for name in _DOWN if name in headings]
    else:
        across = headings.get("Tp") or headings.get("Tz")
        down = [heading for heading in headings.values() if heading is not across and heading.name in ("from", "Hs")]
        if len(headings) != len(down) + 2:
            return None
    if across is None:
        return None
    columns = {line.cells[across.name] for line in rows}
    sides = {tuple(line.cells[one.name] for one in down) for line in rows}
    places = {tuple(line.cells[one.name] for one in (across, *down)) for line in rows}
    fits = 1 < len(columns) <= _MOST_ACROSS and len(sides) <= _MOST_ROWS and len(places) == len(rows)
    fits = fits and len(headings) > len(down) + 1 and len(rows) > len(sides)
    return (across, down) if fits else None


def _only_unit(table: Rows, plan: tuple[Heading, list[Heading]], show: Display) -> str:
    """For the caption, where all the cells hold one quantity."""
    first, *others = (heading for heading in table.headings.values() if heading not in (plan[0], *plan[1]))
    return f" [{show.unit(first.kind)}]" if first.kind and not others else ""


def _order(cell: Any) -> float:
    """Directions go clockwise from north, with omni last."""
    if not isinstance(cell, str):
        return float(cell)
    return math.inf if (angle := bearing(cell)) is None else angle


def _crossed(table: Rows, across: Heading, down: Sequence[Heading], show: Display, caption: Caption) -> Table:
    def text(cell: Any, heading: Heading) -> str:
        if heading.kind:
            return show.value(cell, heading.kind, exact=True).number
        return "Omni" if cell == OMNI else str(cell)

    def titled(heading: Heading, *, in_full: bool) -> Text:
        unit = show.unit(heading.kind) if heading.kind else ""
        title = heading.title if in_full or not heading.symbol else ""
        return spaced(title, symbol(heading.symbol), aside(f"[{unit}]" if unit else ""))

    quantities = [heading for heading in table.headings.values() if heading is not across and heading not in down]
    columns = sorted(dict.fromkeys(line.cells[across.name] for line in table.rows), key=_order)
    blocks: dict[tuple[Any, ...], dict[Any, Any]] = {}
    for line in table.rows:
        blocks.setdefault(tuple(line.cells[one.name] for one in down), {})[line.cells[across.name]] = line.cells
    roomy, several = len(columns) <= _MOST_ACROSS_WITH_TITLES, len(quantities) > 1
    # Heights stand as they do in the sea, the highest on top.
    signs = [-1 if heading.name == "height" else 1 for heading in down]
    sides = sorted(blocks, key=lambda side: [sign * _order(cell) for sign, cell in zip(signs, side, strict=True)])
    numbers = {}
    for one in quantities:
        places = [(side, column) for side in sides for column in blocks[side]]
        cells = decimals_aligned([num(text(blocks[side][column][one.name], one)) for side, column in places])
        numbers[one.name] = dict(zip(places, cells, strict=True))
    rows = []
    for before, side in zip([(None,), *sides], sides, strict=False):
        for n, one in enumerate(quantities):
            labels = [text(cell, heading) * (n == 0) for cell, heading in zip(side, down, strict=True)]
            if len(side) > 1 and side[0] == before[0]:
                labels[0] = ""
            values = (numbers[one.name].get((side, column), num("–")) for column in columns)
            rows.append(row(*labels, *[Cell(titled(one, in_full=roomy), "" if roomy else "lines")] * several, *values))
    head = [
        *(titled(heading, in_full=roomy) for heading in down),
        *["Quantity" if roomy else ""] * several,
        *(Cell(text(column, across), "num") for column in columns),
    ]
    over = "" if across.direction else inline("Across: ", titled(across, in_full=True), ".")
    held = "" if several else f"Each cell is a {quantities[0].title.lower()}."
    key = "" if roomy else _symbols([*down, *quantities * several])
    crossed = table_of(caption, head, rows, note=spaced(over, held, key))
    if roomy and several:
        each = math.floor(10 * (100 - sum(_SIDE_WIDTHS)) / len(columns)) / 10
        return replace(crossed, widths=[*_SIDE_WIDTHS, *[each] * len(columns)])
    return evened(crossed, len(columns), 6.5) if roomy else crossed


def _listed(table: Rows, show: Display, caption: Caption) -> Table:
    headings, count = list(table.headings.values()), len(table.rows)
    kept = count if count <= _MOST_ROWS else _ROWS_OF_A_LONG_TABLE
    rows: Iterable[Any] = (tuple(line.cells[h.name] for h in headings) for line in table.rows[:kept])
    in_full = kept < 16 and len(headings) <= 5  # a longer one is set in panels, which have room only for symbols
    columns = tuple(exhibits.Column(h.title if in_full or not h.symbol else "", h.kind, h.symbol) for h in headings)
    cut = f"The first {kept} of {count} rows. The spreadsheet of results holds them all." if kept < count else ""
    shown = exhibit_table(exhibits.Table("", columns, tuple(rows)), show, caption, exact=True)
    shown = replace(shown, note=spaced("" if in_full else _symbols(headings), cut))
    return side_by_side(shown)


def _symbols(headings: Iterable[Heading]) -> Text:
    names = [inline(symbol(h.symbol), ": ", h.title[0].lower(), h.title[1:]) for h in headings if h.symbol and h.title]
    return inline(joined("; ", names), ".") if names else ""
