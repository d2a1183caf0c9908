"""A firm's record that it has compared formulas with the standards: the checklist, filled in."""

import datetime
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from typing import Any

from pipebasis.calc.kinds import Unit
from pipebasis.reading.cells import Numerals
from pipebasis.reading.headings import Heading, key_of
from pipebasis.reading.raw_tables import Unreadable
from pipebasis.reading.tables import DataTable, Rows

# Before a clause or an edition, these stop a spreadsheet from making a number or a date of it.
GUARDS = {"clause": "§", "edition": "ed. "}

_NOT_YET = ("", "tbc", "tbd", "tba", "na", "todo", "pending", "none", "unknown", "open", "hold", "xx", "xxx")
_PUT_OFF = re.compile(r"(?i)(?:to be|not(?: yet)?) \w+")
_NUMBERED = re.compile(r"\d|\b(?:[A-Z]|[IVX]+)\b")  # as 5.4, Annex B and Part IV are
_DAYS = ("%Y %m %d", "%d %m %Y", "%m %d %Y", "%d %m %y", "%m %d %y", "%d %b %Y", "%d %B %Y", "%d %b %y", "%b %d %Y")
_DUE = {
    "fingerprint": "the fingerprint",
    "standard": "the standard",
    "edition": "the edition",
    "clause": "the clause",
    "confirmed_by": "a name",
    "date": "a date",
}


def _days(text: str) -> set[datetime.date]:
    """Each day that it could mean: 03/04/2026 is two."""
    words = " ".join(re.findall(r"[^\W_]+", re.sub(r"[ T][0-9]{1,2}:[0-9:]+( [AP]M)?$", "", text)))
    if re.fullmatch("[4-7][0-9]{4}", words):  # a spreadsheet's count of days, in a cell that has lost its format
        return {datetime.date(1899, 12, 30) + datetime.timedelta(int(words))}
    found = set()
    for form in (*_DAYS, "%B %d %Y"):
        with suppress(ValueError):
            found.add(datetime.datetime.strptime(words, form).date())
    return found


@dataclass(frozen=True)
class _Column(Heading):
    def cell(self, data: Any, unit: Unit | None, numerals: Numerals) -> float | str:
        if self.name == "date" and isinstance(data, Unreadable) and _days(data.shown):
            data = data.shown
        if self.name in GUARDS and isinstance(data, float | Unreadable):
            data = self._as_typed(data)
        text = re.sub(r"^'(?=[=+@-])", "", str(super().cell(data, unit, numerals)))
        if self.name == "date" and len(days := _days(text)) == 1:
            return days.pop().isoformat()
        if self.name in GUARDS:
            return text.removeprefix(GUARDS[self.name]).strip()
        if self.name == "id" and text.startswith("own."):  # an author's F is not their f
            return text
        return text.lower() if self.name in ("id", "fingerprint") else text

    def _as_typed(self, data: float | Unreadable) -> str:
        if isinstance(data, float) and (data.is_integer() or round(data, 1) != data):
            return str(data).removesuffix(".0")
        lost = data.reason if isinstance(data, Unreadable) else f"the cell is a number, so {data}0 would read as {data}"
        raise ValueError(f"{lost}. Format the column as text, and type the {self.name} again")


CONFIRMATIONS = DataTable(
    "Confirmations of the formulas",
    (
        _Column("id", "Id", required=True),
        _Column("title", "Title", blank=""),
        _Column("fingerprint", "Fingerprint", required=True, blank=""),
        _Column("standard", "Standard", required=True, blank=""),
        _Column("edition", "Edition", required=True, blank=""),
        _Column("clause", "Clause", required=True, blank=""),
        _Column("confirmed_by", "Confirmed by", required=True, blank=""),
        _Column("date", "Date", required=True, blank=""),
    ),
    identity=("id",),
)
COLUMNS = tuple(heading.name for heading in CONFIRMATIONS.headings)


@dataclass(frozen=True)
class Confirmation:
    """One row of the checklist, which may not be filled in yet."""

    id: str
    title: str = ""
    fingerprint: str = ""
    standard: str = ""
    edition: str = ""
    clause: str = ""
    confirmed_by: str = ""
    date: str = ""
    line: int | None = field(default=None, compare=False)

    @property
    def is_begun(self) -> bool:
        return any((self.standard, self.edition, self.clause, self.confirmed_by, self.date))

    @property
    def lacks(self) -> list[str]:
        """In words. A dash or "TBC" fills no cell, and a remark such as "differs" is no clause."""
        cells = {name: getattr(self, name) for name in _DUE}
        filled = {name: key_of(text) not in _NOT_YET and not _PUT_OFF.match(text) for name, text in cells.items()}
        filled |= {name: filled[name] and bool(_NUMBERED.search(cells[name])) for name in GUARDS}
        filled["date"] = filled["date"] and bool(_days(self.date))
        return [words for name, words in _DUE.items() if not filled[name]]

    @property
    def place(self) -> str:
        return "§" * self.clause[:1].isdigit() + self.clause

    @property
    def label(self) -> str:
        return f"{self.standard} ({self.edition}), {self.place}"


def confirmations_in(table: Rows) -> Iterator[Confirmation]:
    for row in table.rows:
        yield Confirmation(**{name: str(cell) for name, cell in row.cells.items()}, line=row.line)
