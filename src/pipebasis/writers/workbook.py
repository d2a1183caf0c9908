"""Inputs and results as a spreadsheet: numbers as numbers, text as text, and the same bytes every time."""

import datetime
import io
import zipfile
from collections.abc import Iterable, Mapping, Sequence
from typing import Any

from openpyxl import Workbook
from openpyxl.styles import Alignment, Font, PatternFill
from openpyxl.utils import get_column_letter
from openpyxl.writer.excel import ExcelWriter

from pipebasis.basis.project_data import as_written
from pipebasis.basis.value_text import display_for, value_text
from pipebasis.calc.display import Display
from pipebasis.calc.kinds import Kind
from pipebasis.calc.terms import Input
from pipebasis.document.wording.coverage import only_by
from pipebasis.document.wording.results import STATUS_WORDS, departures
from pipebasis.engine.check_run import CheckRun
from pipebasis.engine.results import Results
from pipebasis.reading.tables import Rows
from pipebasis.writers.saving import zipped

Page = Sequence[Sequence[Any]]  # headings, then rows

_FIXED_DATE = datetime.datetime(2000, 1, 1)


def workbook(
    pages: Mapping[str, Page], widths: Mapping[str, float] | None = None, as_text: Sequence[str] = ()
) -> bytes:
    """For columns that the reader is to fill in, by heading: `widths`, and those that keep what is typed `as_text`."""
    book = Workbook()
    book.remove(book.worksheets[0])
    for title, rows in pages.items():
        sheet = book.create_sheet(title)
        for r, values in enumerate(rows, 1):
            for c, value in enumerate(values, 1):
                cell = sheet.cell(r, c, None if value == "" else value)
                if as_text and rows[0][c - 1] in as_text:
                    cell.number_format = "@"
                if isinstance(value, str) and value:
                    cell.data_type = "s"  # or text that starts with = would be a formula
                    cell.quotePrefix = value[0] in "=+-@"
        for c, heading in enumerate(rows[0], 1):
            longest = max(len(value) if isinstance(value, str) else 11 for value in (row[c - 1] for row in rows[:200]))
            sheet.column_dimensions[get_column_letter(c)].width = (widths or {}).get(heading, min(longest + 3, 60))
            cell = sheet.cell(1, c)
            cell.font, cell.fill = Font(bold=True, color="FFFFFF"), PatternFill("solid", fgColor="12355B")
            cell.alignment = Alignment(vertical="top", wrap_text=True)
        sheet.freeze_panes = "A2"
    book.properties.creator, book.properties.created, book.properties.modified = "pipebasis", _FIXED_DATE, _FIXED_DATE
    buffer = io.BytesIO()
    # Workbook.save would stamp the time of saving.
    ExcelWriter(book, zipfile.ZipFile(buffer, "w")).save()
    with zipfile.ZipFile(buffer) as archive:
        return zipped({name: archive.read(name) for name in archive.namelist()})


def results_workbook(results: Results) -> bytes:
    basis, show = results.basis, results.basis.column_display
    about = [
        ("Document", basis.document.number.value),
        ("Title", basis.document.title.value),
        ("Revision", basis.document.revision),
        ("Verdict", results.verdict),
        ("Input hash", basis.input_hash),
        *(("Note", line) for line in departures(results)),
    ]
    pages: dict[str, Page] = {
        "About": [("Item", "Value"), *about],
        "Results": _results(results, show),
        "Outcomes": _outcomes(results, show),
        "Coverage": _coverage(results),
        "Inputs": _inputs(basis.inputs.values(), show),
    }
    for n, run in enumerate(results.checks.values(), 1):
        pages[f"C{n} {run.name}"[:31]] = _check(run, show)
    tables = [given for given in basis.inputs.values() if isinstance(given.value, Rows)]
    for n, given in enumerate(tables, 1):
        pages[f"T{n} {given.key.partition('.')[2]}"[:31]] = _table(given.value, show)
    return workbook(pages)


def _converted(value: float, kind: Kind, show: Display) -> float:
    return float(f"{show.convert(value, kind):.14g}")  # 20.62, not 20.619999999999997


def _results(results: Results, show: Display) -> Page:
    rows: list[Sequence[Any]] = [
        (
            "Id",
            "Check",
            "Section",
            "Case",
            "Criterion",
            "Status",
            "Utilisation [-]",
            "Demand",
            "Capacity",
            "Unit",
            "Message",
            "Remedy",
            "State",
        )
    ]
    for r in results:
        kind = next((term.kind for term in (r.demand, r.capacity) if term), None)
        sides = (_converted(term.value, kind, show) if term and kind else None for term in (r.demand, r.capacity))
        unit = show.unit(kind) if kind else ""
        rows.append(
            (
                r.id,
                r.check,
                r.section,
                r.case,
                r.criterion,
                STATUS_WORDS[r.status],
                r.utilisation,
                *sides,
                unit,
                r.message,
                r.remedy,
                r.state,
            )
        )
    return rows


def _check(run: CheckRun, show: Display) -> Page:
    """One row for each situation or item, so that each column has one unit."""
    rows: dict[tuple[str, str, str], dict[str, float | None]] = {}
    for result in run.results:
        cells = rows.setdefault((result.section, result.case, result.item), {})
        for side, term in (("demand", result.demand), ("capacity", result.capacity)):
            if term:
                cells[f"{result.criterion} {side} [{show.unit(term.kind) or '-'}]"] = _converted(
                    term.value, term.kind, show
                )
        cells[f"{result.criterion} utilisation [-]"] = result.utilisation
    order = list(run.method.criteria)
    names = sorted(
        {name for cells in rows.values() for name in cells},
        key=lambda name: (order.index(name.split()[0]), "dcu".index(name.split()[1][0]), name),
    )
    return [("Section", "Case", "Item", *names), *((*place, *map(cells.get, names)) for place, cells in rows.items())]


def _outcomes(results: Results, show: Display) -> Page:
    rows = (
        (
            o.check,
            o.section,
            o.case,
            o.name,
            *(_converted(t.value, o.aim.kind, show) if t else None for t in (o.term, o.provided)),
            show.unit(o.aim.kind),
            o.message,
        )
        for o in results.outcomes
    )
    return [("Check", "Section", "Case", "Name", "Value", "Given", "Unit", "Message"), *rows]


def _coverage(results: Results) -> Page:
    rows: list[Sequence[Any]] = [("Limit state", "Section", "Case", "Status", "Checks", "Reason")]
    for c in results.coverage:
        reason = f"Left out: {', '.join(c.left_out)}" if c.left_out else c.reason
        reason = " ".join(filter(None, (only_by(c), reason)))
        rows.append((c.title, c.section, c.case, c.status.replace("_", " ").capitalize(), ", ".join(c.checks), reason))
    return rows


def _inputs(inputs: Iterable[Input[Any]], show: Display) -> Page:
    rows: list[Sequence[Any]] = [
        ("Key", "Quantity", "Value", "Unit", "Status", "Source", "Note", "As written", "File", "Line")
    ]
    for g in inputs:
        own = display_for(g, show)
        value = (_converted(g.value, g.kind, own), own.unit(g.kind)) if g.kind else (value_text(g, show), "")
        rows.append((g.key, g.title, *(as_written(g) or value), g.status, g.source, g.note, g.written, g.file, g.line))
    return rows


def _table(table: Rows, show: Display) -> Page:
    headings = list(table.headings.values())
    titles = [f"{h.name} [{show.unit(h.kind) or '-'}]" if h.kind else h.name for h in headings]
    rows = (
        [_converted(row.number(h.name), h.kind, show) if h.kind else row.cells[h.name] for h in headings]
        for row in table.rows
    )
    return [titles, *rows]
