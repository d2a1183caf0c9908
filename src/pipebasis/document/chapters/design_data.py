"""Every value of the basis, with its source and status."""

from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence
from dataclasses import replace
from itertools import groupby
from pathlib import PureWindowsPath
from typing import Any

from pipebasis.basis.editing import part_at
from pipebasis.basis.line import Line
from pipebasis.basis.model import PAPERWORK, Basis, meaning_of
from pipebasis.basis.project_data import as_written
from pipebasis.basis.titles import title_of
from pipebasis.basis.value_text import value_text
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.phrases import listed
from pipebasis.calc.terms import Input
from pipebasis.document import anchors
from pipebasis.document.chapters.long_route import is_long_route, route_table
from pipebasis.document.figures.drawing import add_figure
from pipebasis.document.figures.outlines import Ring, rings_of, route_of
from pipebasis.document.input_cells import flags, source_text, value_cell
from pipebasis.document.provenance import how_read
from pipebasis.document.tables import exhibit_table, group, row, side_by_side, table_of
from pipebasis.document.tree.blocks import Cell, Chapter, Prose, Row
from pipebasis.document.tree.text import (
    Flag,
    aside,
    inline,
    joined,
    spaced,
    symbol,
)
from pipebasis.reading.tables import Rows

_PARTS = {
    "Pipe and process": tuple(Line.specs()),
    "Route": ("route", "sections"),
    "Sea and seabed": ("seawater", "metocean", "soils"),
    "Load cases": ("cases",),
    "Options of the checks": ("checks",),
}
_SHOWN_ELSEWHERE = (*PAPERWORK, "waivers", "data")
_NAMED = {"sections": "Section", "metocean": "Metocean", "soils": "Soil", "cases": "Case", "checks": "Check"}
_MOST_CROSS_SECTIONS = 3
_MOST_ROWS = 120  # a longer table shows only its start
_ROWS_OF_A_LONG_TABLE = 30


def design_data_chapter(basis: Basis, chapter: Chapter, unused: Collection[str]) -> None:
    chapter.add(
        Prose(
            f"These are the values of {basis.file}, with the line on which each stands. "
            "A value is confirmed unless it is marked. Pressures are gauge, and depths are below LAT."
        )
    )
    by_table: dict[str, list[Input[Any]]] = {}
    for given in basis.inputs.values():
        by_table.setdefault(given.key.partition(".")[0], []).append(given)
    known = {*_SHOWN_ELSEWHERE, *(table for tables in _PARTS.values() for table in tables)}
    for title, tables in (*_PARTS.items(), ("Other data", tuple(table for table in by_table if table not in known))):
        inputs = [given for table in tables for given in by_table.get(table, ())]
        if not inputs:
            continue
        chapter.heading(title)
        if "pipe" in tables:
            _cross_sections(basis, chapter)
        if "sections" in tables and (route := route_of(basis)):
            note = "Each band spans the least to the greatest depth of its section."
            add_figure(chapter, "The route by section", note, "sketches.route_drawing", route, basis.display, "route")
        if "sections" in tables and is_long_route(basis):
            overview, inputs = route_table(basis, inputs)
            chapter.add(overview)
            if not inputs:
                continue
        head = ("Quantity", "Symbol", "Value", "Status, source and note", "Line")
        chapter.add(table_of(None, head, _rows(basis, inputs, unused), role="dense"))
        for alike in _data_tables(inputs):
            _data_table(basis, chapter, alike)
    if recorded := list(_recorded_rows(basis, by_table.get("data", ()))):
        chapter.heading(basis.specs()["data"][1].title)
        chapter.add(table_of(None, ("Item", "Value", "Status, source and note", "Line"), recorded, role="dense"))


def _recorded_rows(basis: Basis, inputs: Iterable[Input[Any]]) -> Iterator[Row]:
    for name, items in groupby(inputs, key=lambda given: given.key.split(".")[1]):
        titled = basis.inputs.get(f"data.{name}.title")
        yield group(titled.value if titled and titled.value else title_of(name), 4)
        for given in (given for given in items if given is not titled or given.status != "confirmed"):
            text = value_text(given, basis.display)
            converted = given.kind and not as_written(given) and text != given.written
            yield row(
                given.title,
                text,
                spaced(
                    flags(given), source_text(given, basis), aside(f"(written {given.written})" if converted else "")
                ),
                _line_cell(basis, given),
                anchor=anchors.given(given.key),
                about=given.key,
            )


def _line_cell(basis: Basis, given: Input[Any]) -> Cell:
    # An absolute path means nothing to the client, and names the author's folders.
    file = path.name if (path := PureWindowsPath(given.file or "")).root else given.file
    return Cell(f"{'' if given.file == basis.file else file} {given.line or ''}".strip(), "key num long")


def _cross_sections(basis: Basis, chapter: Chapter) -> None:
    builds: dict[tuple[Ring, ...], list[str]] = {}
    for section in basis.sections or ("",):
        if rings := rings_of(basis, section):
            builds.setdefault(rings, []).append(section)
    for n, (rings, sections) in enumerate(list(builds.items())[:_MOST_CROSS_SECTIONS]):
        where = f", in {listed(sections)}" if len(builds) > 1 else ""
        title = f"Cross-section of the pipe, to scale{where}"
        add_figure(chapter, title, "", "sketches.cross_section_drawing", rings, f"section{n}")


def _holder(basis: Basis, key: str) -> str:
    """The heading of the table that holds a key."""
    table, name, *_ = key.split(".")
    return f"{_NAMED[table]} {name}" if table in _NAMED else basis.specs()[table][1].title


def _rows(basis: Basis, inputs: Sequence[Input[Any]], unused: Collection[str]) -> Iterator[Row]:
    holder = ""
    for given in inputs:
        if _holder(basis, given.key) != holder:
            holder = _holder(basis, given.key)
            yield group(holder, 5)
        remarks = spaced(
            flags(given),
            Flag("not used") if given.key in unused else "",
            source_text(given, basis),
            aside(f"({written})" if (written := _as_written(basis, given)) else ""),
        )
        yield row(
            spaced(given.title, aside(f"({item})" if (item := _item(basis, given.key)) else "")),
            symbol(given.symbol),
            value_cell(given, basis.display),
            remarks,
            _line_cell(basis, given),
            anchor=anchors.given(given.key),
            about=given.key,
        )


def _item(basis: Basis, key: str) -> str:
    """Which of its kind a value is for, where the heading above does not say: a storm, or a case of a check."""
    if storm := key.partition("storms[")[2].partition("]")[0]:
        return f"storm {storm}"
    parts = key.split(".")
    named = (n for n in range(2, len(parts)) if isinstance(part_at(basis, ".".join(parts[:n])), Mapping))
    return ", ".join(parts[n] for n in named)


def _as_written(basis: Basis, given: Input[Any]) -> str:
    """Where the unit was converted, what the checker will find in the file."""
    if not given.kind:
        return given.written if isinstance(given.value, Rows) and given.value.file != given.file else ""

    def digits(text: str) -> str:
        return "".join(letter for letter in text.split(" ")[0] if letter in "0123456789.").strip("0.")

    shown = value_text(given, basis.display)
    return "" if "×" in shown or digits(shown) == digits(given.written) else f"written {given.written}"


def _data_tables(inputs: Sequence[Input[Any]]) -> Iterable[list[Input[Rows]]]:
    """A table that several sections or checks share is printed once."""
    alike: dict[tuple[str, str], list[Input[Rows]]] = {}
    for given in inputs:
        if isinstance(given.value, Rows):
            alike.setdefault((given.title, repr(meaning_of(given.value))), []).append(given)
    return alike.values()


def _data_table(basis: Basis, chapter: Chapter, alike: Sequence[Input[Rows]]) -> None:
    given = alike[0]
    headings, count = list(given.value.headings.values()), len(given.value.rows)
    kept = count if count <= _MOST_ROWS else _ROWS_OF_A_LONG_TABLE
    rows: Iterable[Any] = (tuple(line.cells[h.name] for h in headings) for line in given.value.rows[:kept])
    columns = tuple(Column("" if h.symbol else h.title, h.kind, h.symbol) for h in headings)
    names = (inline(symbol(h.symbol), ": ", h.title[0].lower(), h.title[1:]) for h in headings if h.symbol)
    cut = f"The first {kept} of {count} rows. The spreadsheet of results holds them all." if kept < count else ""
    holders = (_holder(basis, one.key) for one in alike)
    caption = chapter.caption("Table", f"{given.title}: {listed([name[0].lower() + name[1:] for name in holders])}")
    shown = exhibit_table(Table("", columns, tuple(rows)), basis.display, caption, exact=True)
    note = spaced(inline(joined("; ", names), "."), cut) if any(h.symbol for h in headings) else cut
    chapter.add(side_by_side(replace(shown, note=spaced(note, how_read(alike)), role="dense")))
