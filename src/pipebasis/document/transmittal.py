"""The transmittal sheet of a package, and the index of one that holds several documents."""

from collections.abc import Iterator, Mapping
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.calc.phrases import counted, listed
from pipebasis.document.chapters.comments import comments_of
from pipebasis.document.front_matter import note_of
from pipebasis.document.tables import num, row, table_of
from pipebasis.document.tree.blocks import Cell, Chapter, Prose, Row, Table
from pipebasis.document.tree.document import Document
from pipebasis.document.tree.text import (
    Badge,
    Text,
    Url,
    aside,
    joined,
    spaced,
    stacked,
    strong,
)
from pipebasis.document.wording.names import input_title
from pipebasis.engine.results import Results
from pipebasis.engine.tally import left_out_tally, open_tally
from pipebasis.reading.authored_text import Markdown
from pipebasis.reading.tables import Rows
from pipebasis.review.packages import MANIFEST, sha256

_PURPOSES = {
    "report.pdf": "The calculation report",
    "report.html": "The same, with the working of every situation",
    "report.docx": "The same for Word, with equations that can be edited",
    "changes.pdf": "What has changed since the last revision, and why",
    "changes.html": "The same, for the screen",
    "changes.docx": "The same for Word",
    "changes.json": "The same, as data",
    "results.json": "Every result, as data",
    "results.xlsx": "Inputs and results, as a spreadsheet",
    "comments.xlsx": "For your comments",
    "index.html": "Links to the documents",
}
_LINKED = {"report.html": "HTML", "report.pdf": "PDF", "report.docx": "Word", "results.xlsx": "XLSX"}


def _standing(results: Results) -> Text:
    waivers = sum(ruling.state == "in_force" for ruling in results.waivers)
    still_open = sum(comment["status"] == "open" for comment in comments_of(results.basis))
    verdict = results.verdict.capitalize() + (f", with {counted(waivers, 'waiver')}" if waivers else "")
    remarks = spaced(
        left_out_tally(results),
        open_tally(results),
        f"{counted(still_open, 'comment is', 'comments are')} open." if still_open else "",
    )
    return stacked(Badge(results.verdict, verdict), aside(remarks))


def _documents(documents: Mapping[str, Results], *, linked: bool) -> Table:
    rows = []
    for folder, results in documents.items():
        document = results.basis.document
        last = document.revisions[-1] if document.revisions else None
        issue = (str(given.value) for given in ((last.purpose, last.date) if last else ()) if given)
        links = joined(", ", (Url(folder + name, label) for name, label in _LINKED.items()))
        title = stacked(document.title.value, *([links] if linked else ()))
        rows.append(row(document.number.value, document.revision, title, ", ".join(issue), _standing(results)))
    return table_of(None, ("Document", "Rev.", "Title", "Issue", "Verdict"), rows)


def _content(data: bytes, documents: Mapping[str, Results]) -> str:
    """A table, a picture or a chapter that has a file of its own goes by its title."""
    titles = (title for results in documents.values() for title in _held_in(data, results.basis))
    return listed(list(dict.fromkeys(titles)), 3) or "Part of the basis"


def _held_in(data: bytes, basis: Basis) -> Iterator[str]:
    files = {name for name, content in basis.record.files.contents.items() if content == data}
    for given in basis.inputs.values():
        if isinstance(given.value, Rows) and given.value.file in files - {given.file}:
            yield input_title(given, basis)
        elif isinstance(given.value, Markdown) and any(
            data in (one.data, one.as_saved) for one in given.value.pictures.values()
        ):
            yield "Picture in the text"
    for chapter in basis.text.values():
        if chapter.markdown and chapter.markdown.file in files and not chapter.markdown.file.endswith(".toml"):
            yield f"Chapter “{chapter.title.value}”"


def index_of(documents: Mapping[str, Results], draft: bool) -> Document:
    chapter = Chapter("", "Index of documents", "index", new_page=False)
    chapter.add(_documents(documents, linked=True))
    return note_of(chapter, next(iter(documents.values())).basis, draft=draft)


def transmittal_of(documents: Mapping[str, Results], members: Mapping[str, bytes], draft: bool) -> Document:
    basis = next(iter(documents.values())).basis
    chapter = Chapter("", "Transmittal", "transmittal", new_page=False)
    parties: dict[str, Any] = {
        "To": basis.document.client,
        "From": basis.document.company,
        "Project": basis.document.project,
    }
    if facts := [row(label, given.value) for label, given in parties.items() if given]:
        chapter.add(table_of(None, ("", ""), facts, role="headless", stretch=False))
    if draft:
        chapter.add(
            Prose(spaced(strong("This package is a draft."), "It has not been held to the conditions of issue."))
        )
    chapter.heading("Documents")
    chapter.add(_documents(documents, linked=False))
    chapter.heading("Files")
    rows = (
        row(
            name,
            _PURPOSES.get(name.rpartition("/")[2], "") if "basis/" not in name else _content(data, documents),
            num(sha256(data)[:16]),
        )
        for name, data in members.items()
    )
    note = f"{MANIFEST} holds each hash in full, and the versions of the software."
    chapter.add(table_of(None, ("File", "Content", "SHA-256 begins"), rows, note=note, role="dense"))
    chapter.heading("Review")
    chapter.add(
        Prose(
            "Please enter your comments in comments.xlsx, one to a row, and return it. "
            "The next revision prints each with its reply.",
            "lead",
        ),
        Prose(
            "The command “pipebasis verify”, followed by the name of this package, "
            "checks every hash and recomputes the "
            "results from the enclosed basis. That shows that the package is consistent. "
            "It does not show who signed it.",
            "lead",  # or the box to sign may have a page to itself
        ),
        Table(
            None,
            [Cell("Received by"), Cell("Date"), Cell("Signature")],
            [Row([Cell("")] * 3)],
            [40, 20, 40],
            role="signing",
        ),
    )
    return note_of(chapter, basis, draft=draft)
