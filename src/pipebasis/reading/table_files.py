"""The cells of a CSV or XLSX file, before any meaning is given to them."""

import csv
import datetime
import io
import re
import warnings
import zipfile
from collections.abc import Callable, Iterable, Iterator
from contextlib import closing, contextmanager, suppress
from contextvars import ContextVar
from dataclasses import dataclass
from decimal import Decimal
from itertools import islice
from typing import Any

from pipebasis.reading import limits
from pipebasis.reading.files import FileError, Files
from pipebasis.reading.problems import suggest

RawRow = tuple[int | None, list[Any]]  # a row, with its number in the file

HEAD = 50  # the rows among which the headings are looked for
_DELIMITERS = "\t;,|"
_CHAINAGE = re.compile(r"[0#] ?\+ ?[0#]{3}(?![0#])")
_AS_SHOWN = ContextVar("chainage_as_shown", default=True)


@contextmanager
def as_version_0_1_read() -> Iterator[None]:
    """It took a cell that shows 2+500 for 2,500 of the heading's unit, and its input hashes rest on that."""
    token = _AS_SHOWN.set(False)
    try:
        yield
    finally:
        _AS_SHOWN.reset(token)


@dataclass(frozen=True)
class RawTable:
    rows: list[RawRow]  # those that hold something
    delimiter: str = ""


@dataclass(frozen=True)
class Unreadable:
    """A cell of a workbook that must not pass for a number, or for an empty cell."""

    shown: str
    reason: str

    def __str__(self) -> str:
        return self.shown


@dataclass(frozen=True)
class Percentage:
    """A cell that shows 7.3 % and holds 0.073."""

    shown: Decimal

    def __str__(self) -> str:
        return f"{self.shown:f} %"


@dataclass(frozen=True)
class Chainage:
    """A cell that shows 2+500 and holds 2500."""

    held: float

    def __str__(self) -> str:
        return str(self.held)


def is_blank(cell: Any) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip())


def read_raw_table(
    files: Files, name: str, sheet: str | None, encoding: str | None, fit: Callable[[list[Any]], int]
) -> RawTable:
    """`fit` says how much a row looks like the headings. It picks the delimiter."""
    data, place = files.read(name), files.store.locate(name)
    if data.startswith(b"PK\3\4") or name.lower().endswith((".xlsx", ".xlsm")):
        return RawTable(_workbook_rows(data, place, sheet))
    if sheet is not None or data.startswith(b"\xd0\xcf\x11\xe0"):
        raise FileError(f"{place} is not an XLSX workbook; save it as XLSX, or as CSV with no sheet")
    text = files.text(name, encoding)
    if text.count("\n") > 2 * limits.MOST_TABLE_ROWS:
        raise _too_long(place)

    def merit(delimiter: str) -> tuple[int, int]:
        head: list[RawRow] = []
        with suppress(FileError):
            head.extend(islice(_filled(_csv_rows(text, delimiter, place), place), HEAD))
        return max(((fit(cells), len(cells)) for _, cells in head), default=(0, 0))

    delimiter = max(_DELIMITERS, key=merit)
    return RawTable(list(_filled(_csv_rows(text, delimiter, place), place)), delimiter)


def _too_long(place: str) -> FileError:
    return FileError(f"{place} has more than {limits.MOST_TABLE_ROWS:,} rows, which is the limit")


def _filled(rows: Iterable[RawRow], place: str) -> Iterator[RawRow]:
    for count, (line, cells) in enumerate(row for row in rows if not all(map(is_blank, row[1]))):
        if count > limits.MOST_TABLE_ROWS:
            raise _too_long(place)
        if not all(map(is_blank, cells[limits.MOST_TABLE_COLUMNS :])):
            raise FileError(f"line {line} of {place} has more than {limits.MOST_TABLE_COLUMNS} columns")
        yield line, cells[: limits.MOST_TABLE_COLUMNS]


def _csv_rows(text: str, delimiter: str, place: str) -> Iterator[RawRow]:
    reader = csv.reader(io.StringIO(text), delimiter=delimiter, strict=True, skipinitialspace=True)
    line = 1
    try:
        for cells in reader:
            yield line, list(cells)
            line = reader.line_num + 1
    except csv.Error as error:
        raise FileError(f"line {line} of {place} is not CSV ({error}); look at its quotation marks") from error


def _workbook_rows(data: bytes, place: str, sheet: str | None) -> list[RawRow]:
    from openpyxl import load_workbook

    try:
        if (
            sum(part.file_size for part in zipfile.ZipFile(io.BytesIO(data)).infolist())
            > limits.LARGEST_UNPACKED_WORKBOOK
        ):
            most = limits.LARGEST_UNPACKED_WORKBOOK // limits.MEGABYTE
            raise FileError(f"{place} unpacks to more than {most} MB, which is the limit; save the table as CSV")
        with (
            warnings.catch_warnings(action="ignore"),
            closing(load_workbook(io.BytesIO(data), read_only=True, data_only=True)) as values,
            closing(load_workbook(io.BytesIO(data), read_only=True)) as formulas,
        ):
            title = _sheet_title(values, sheet, place)
            pairs = zip(_cells(values[title]), _cells(formulas[title]), strict=True)
            return list(_filled(((n, list(map(_value, *pair))) for n, pair in enumerate(pairs, 1)), place))
    except FileError:
        raise
    except Exception as error:  # openpyxl passes on whatever its zip and XML readers raise
        raise FileError(f"{place} is not an XLSX workbook, or has a password; save it again as XLSX") from error


def _cells(page: Any) -> Iterator[tuple[Any, ...]]:
    page.reset_dimensions()  # some programs record too small a size, which would cut the table short
    yield from page.iter_rows()


def _sheet_title(book: Any, sheet: str | None, place: str) -> str:
    titles: list[str] = [page.title for page in book.worksheets]
    if sheet is not None:
        if named := [title for title in titles if title.strip().lower() == sheet.strip().lower()]:
            return sheet if sheet in named else named[0]
        raise FileError(f'there is no sheet "{sheet}" in {place}. {suggest(sheet, titles)}')
    used = [title for title in titles if any(cell.value is not None for row in _cells(book[title]) for cell in row)]
    if len(used) > 1:
        raise FileError(f"{place} has several sheets; name one with sheet = ({', '.join(used)})")
    return (used or titles)[0]


def _value(cell: Any, written: Any) -> Any:
    value = cell.value
    if value is None and written.data_type == "f" and cell.data_type != "str":
        reason = "the formula has no stored result; open the workbook in a spreadsheet program, and save it"
        return Unreadable(str(written.value), reason)
    if cell.data_type == "e":
        return Unreadable(str(value), "its formula has failed")
    if isinstance(value, datetime.date | datetime.time | datetime.timedelta):
        return Unreadable(str(value), "the spreadsheet has made a date or a time of it")
    if type(value) in (int, float) and "%" in re.sub(r'"[^"]*"|\\.', "", cell.number_format or ""):
        return Percentage(Decimal(str(value)) * 100)
    if type(value) in (int, float) and _CHAINAGE.search(re.sub(r'["\\]', "", cell.number_format or "")):
        return Chainage(value) if _AS_SHOWN.get() else value
    return value
