"""A sweep as a table, a page and figures."""

import csv
import io
import itertools
import math
from collections.abc import Sequence
from typing import Any

from pipebasis.document.sweep_exhibits import aims_of
from pipebasis.study.sweeping import Sweep
from pipebasis.writers.formats import document_file

SWEEP_FORMATS = ("csv", "xlsx", "html", "svg")


def sweep_rows(sweep: Sweep) -> list[Sequence[Any]]:
    """Headings, then a row for each point, in the report's units."""
    show, aims = sweep.results.basis.column_display, aims_of(sweep)
    columns = list(dict.fromkeys(column for point in sweep.points for column in point.utilisations))
    inputs: list[Sequence[Any]] = [
        [float(f"{show.convert(n, v.kind):.12g}") for n in v.numbers] if v.kind else v.texts for v in sweep.variables
    ]
    rows: list[Sequence[Any]] = [
        [
            *(f"{v.key} [{show.unit(v.kind) or '-'}]" if v.kind else v.key for v in sweep.variables),
            *("verdict", "governing"),
            *(f"{column} utilisation [-]" for column in columns),
            *(f"{check}/{name} [{show.unit(aim.kind) or '-'}]" for (check, name), aim in aims.items()),
            "reason",
        ]
    ]
    for values, point in zip(itertools.product(*inputs), sweep.points, strict=True):
        utilisations = ("no capacity" if value == math.inf else value for value in map(point.utilisations.get, columns))
        outcomes = (
            None if (value := point.outcomes.get(name)) is None else show.convert(value, aim.kind)
            for name, aim in aims.items()
        )
        rows.append([*values, point.verdict, point.governing, *utilisations, *outcomes, point.reason])
    return rows


def sweep_files(sweep: Sweep, formats: Sequence[str], stem: str = "sweep") -> dict[str, bytes]:
    files = {}
    if "csv" in formats:
        text = io.StringIO()
        # A spreadsheet would run text that starts like a formula.
        safe = (
            ["'" + c if isinstance(c, str) and c.startswith(("=", "+", "-", "@")) else c for c in row]
            for row in sweep_rows(sweep)
        )
        csv.writer(text).writerows(safe)
        files[f"{stem}.csv"] = text.getvalue().encode()
    if "xlsx" in formats:
        from pipebasis.writers.workbook import workbook

        files[f"{stem}.xlsx"] = workbook({"Sweep": sweep_rows(sweep)})
    if "html" in formats or "svg" in formats:
        files |= _plots(sweep, formats, stem)
    return files


def _plots(sweep: Sweep, formats: Sequence[str], stem: str) -> dict[str, bytes]:
    from pipebasis.document.sweep_note import sweep_note_of
    from pipebasis.writers.svg import svg_files

    note, page = sweep_note_of(sweep), f"{stem}.html"
    files = svg_files(note, stem) if "svg" in formats else {}
    return files | ({page: document_file(page, note)} if "html" in formats else {})
