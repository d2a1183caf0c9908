"""The parts of a cover that the PDF and Word set as they would any other block."""

from dataclasses import astuple, fields

from pipebasis.document.front_matter import WORDS
from pipebasis.document.tree.blocks import Banner, Cell, Row, Table
from pipebasis.document.tree.document import Document, Revision
from pipebasis.document.tree.text import strong


def facts_of(document: Document) -> list[tuple[str, str]]:
    stated = ((WORDS[name], getattr(document.title_block, name)) for name in ("number", "revision", "client"))
    return [(name, fact) for name, fact in stated if fact or name == WORDS["number"]]


def departures_of(document: Document) -> Banner | None:
    lines = document.departures
    return Banner("incomplete", "", [strong(WORDS["departs"]), *lines]) if lines else None


def revisions_of(document: Document) -> Table | None:
    head = [Cell(WORDS[column.name]) for column in fields(Revision)]
    rows = [Row([Cell(entry) for entry in astuple(revision)]) for revision in reversed(document.title_block.revisions)]
    return Table(None, head, rows, (8, 13, 31, 16, 16, 16), role="signing") if rows else None
