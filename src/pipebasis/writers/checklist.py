"""The checklist of formulas as a file. One that exists is added to, and nothing that was written in it is lost."""

import csv
import io
import re
import zipfile
from collections.abc import Sequence
from pathlib import Path

from pipebasis.basis.confirmations import COLUMNS, CONFIRMATIONS, GUARDS, Confirmation, confirmations_in
from pipebasis.basis.model import Basis
from pipebasis.engine.checklist import checklist_of
from pipebasis.engine.results import Results
from pipebasis.reading.files import Files, Folder
from pipebasis.reading.specs import Reading
from pipebasis.reading.tables import Rows
from pipebasis.reading.toml_tree import Entry
from pipebasis.writers.formats import save_outputs
from pipebasis.writers.saving import OutputError, save_all

ENDINGS = (".csv", ".xlsx", ".pdf")

_WIDTHS = {"id": 46, "title": 70, "fingerprint": 16, "standard": 18, "edition": 12, "clause": 16, "confirmed_by": 20}
_WRITTEN_ON = re.compile(rb"/Subtype\s*/(?:FreeText|Text|Ink|Highlight|Stamp|Widget)\b|%%EOF.*%%EOF", re.DOTALL)
_ANOTHER_NAME = "It is left as it is. Give another name"


def require_ending(path: Path) -> None:
    if path.suffix.lower() not in ENDINGS:
        raise ValueError(f'"{path.name}" does not end in .csv, .xlsx or .pdf.')


def save_checklist(results: Results, path: Path) -> None:
    if path.suffix.lower() == ".pdf":
        _save_pdf(results, path)
        return
    there, extras = _rows_in(path, results.basis) if path.is_file() and path.stat().st_size else ([], "")
    earlier = {row.id: row for row in there}
    for row in results.basis.document.checklist.values():
        if not (row.id in earlier and earlier[row.id].is_begun):
            earlier[row.id] = row
    rows = checklist_of(results.formulas, earlier.values())
    if there and rows == there:
        return
    if extras:
        raise OutputError(f"{path} has {extras}, which would be lost. {_ANOTHER_NAME}, and copy the new rows from it.")
    save_all({path: _csv(rows) if path.suffix.lower() == ".csv" else _xlsx(rows)})


def _save_pdf(results: Results, path: Path) -> None:
    from pipebasis.document.checklist import checklist_note_of

    if path.is_file() and not _is_as_printed(_bytes_of(path)):
        raise OutputError(f"{path} is not a checklist as it was made, and may have been written on. {_ANOTHER_NAME}.")
    save_outputs(path.parent, {path.name: checklist_note_of(results)})


def _is_as_printed(pdf: bytes) -> bool:
    return not pdf or (b"Checklist of formulas" in pdf and not _WRITTEN_ON.search(pdf))


def _bytes_of(path: Path) -> bytes:
    try:
        return path.read_bytes()
    except OSError as error:
        raise OutputError(
            f"cannot read {path}: {error.strerror}. If it is open in another program, close it."
        ) from error


def _table_in(path: Path, data: bytes, basis: Basis) -> Rows:
    """The basis's own file is taken as the basis read it, with its sheet and encoding."""
    if (own := basis.document.confirmations) and basis.record.files.contents.get(own.value.file) == data:
        return own.value
    reading = Reading(Files(Folder(path.parent), {path.name: data}), {}, places={"": (path.name, None)})
    table = CONFIRMATIONS.read(Entry({"file": path.name}, path.name, None), "", reading).value
    if reading.problems:
        raise OutputError(f"{path} cannot be read as a checklist. {_ANOTHER_NAME}, or mend it:\n{reading.problems[0]}")
    return table


def _rows_in(path: Path, basis: Basis) -> tuple[list[Confirmation], str]:
    """Its rows, and in words whatever else it holds."""
    table = _table_in(path, data := _bytes_of(path), basis)
    read = table.provenance
    extras = {
        "columns of its own": bool(read.passed_over),
        "notes or sheets of its own": bool(read.notes),
        "comments, pictures or formulas": _is_annotated(data),
    }
    return list(confirmations_in(table)), " and ".join(words for words, found in extras.items() if found)


def _is_annotated(data: bytes) -> bool:
    if not zipfile.is_zipfile(io.BytesIO(data)):
        return False
    with zipfile.ZipFile(io.BytesIO(data)) as book:
        sheets = (book.read(name) for name in book.namelist() if "/worksheets/" in name)
        parts = any(re.search("(?i)comment|media/", name) for name in book.namelist())
        return parts or any(re.search(rb"<(?:\w+:)?(?:f|hyperlink)[ >]", sheet) for sheet in sheets)


def _csv(rows: Sequence[Confirmation]) -> bytes:
    """With the mark by which Excel knows UTF-8."""
    text = io.StringIO()
    csv.writer(text).writerows([COLUMNS, *([_guarded(name, getattr(row, name)) for name in COLUMNS] for row in rows)])
    return text.getvalue().encode("utf-8-sig")


def _guarded(column: str, text: str) -> str:
    """Excel opens 5.10 as 5.1, 2021-08 as a date, and =A1 as a formula."""
    if column in GUARDS and re.fullmatch(r"[0-9]+(?:[-./,:E][0-9]+)+|0[0-9]+|[A-Za-z]{3,9}[ -][0-9]{4}", text):
        return GUARDS[column] + text if column == "edition" or text[0].isdigit() else text
    return "'" * text.startswith(("=", "+", "-", "@")) + text


def _xlsx(rows: Sequence[Confirmation]) -> bytes:
    from pipebasis.writers.workbook import workbook

    page = [COLUMNS, *([getattr(row, name) for name in COLUMNS] for row in rows)]
    return workbook({"Formulas": page}, _WIDTHS | {"date": 14}, as_text=COLUMNS[:-1])
