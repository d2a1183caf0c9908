"""The client's comment sheet, filled in."""

from dataclasses import dataclass
from typing import Any

from pipebasis.calc.kinds import Unit
from pipebasis.reading.cells import Numerals
from pipebasis.reading.headings import Heading
from pipebasis.reading.problems import suggest
from pipebasis.reading.tables import DataTable

_STATUSES = {"": "open", "open": "open", "closed": "closed", "resolved": "closed", "accepted": "closed"}


class Lines(str):
    """A cell's words on one line, as the input hash takes them."""

    as_typed: str


@dataclass(frozen=True)
class _Prose(Heading):
    def cell(self, data: Any, unit: Unit | None, numerals: Numerals) -> float | str:
        lines = data.splitlines() if isinstance(data, str) else []
        words = Lines(super().cell("\n".join(lines) or data, unit, numerals))
        words.as_typed = "\n".join(" ".join(line.split()) for line in lines if line.strip()) or str(words)
        return words


@dataclass(frozen=True)
class _Status(Heading):
    def cell(self, data: Any, unit: Unit | None, numerals: Numerals) -> float | str:
        word = str(super().cell(data, unit, numerals)).lower()
        if word not in _STATUSES:
            raise ValueError(suggest(word, ("open", "closed")))
        return _STATUSES[word]


COMMENTS = DataTable(
    "Comments on the last revision",
    (
        Heading("number", "Number", blank="", aliases=("no", "no.", "#")),
        Heading("document", "Document", blank=""),
        Heading("reference", "Reference", blank="", aliases=("page", "section")),
        _Prose("comment", "Comment", required=True, blank=""),
        Heading("raised_by", "Raised by", blank="", aliases=("by",)),
        _Prose("reply", "Reply", blank="", aliases=("response",)),
        _Status("status", "Status", blank=""),
    ),
)
