"""The review package: each document's files and its basis, under a transmittal and a manifest."""

import platform
import posixpath
import re
from collections.abc import Sequence
from importlib import metadata
from pathlib import Path

from pipebasis.basis.comments import COMMENTS
from pipebasis.basis.model import Basis
from pipebasis.document.change_note import change_note_of
from pipebasis.document.report import report_of
from pipebasis.document.transmittal import index_of, transmittal_of
from pipebasis.review.comment_sheet import COMMENT_SHEET
from pipebasis.review.issuing import Issued, IssueRefused, already_there
from pipebasis.review.packages import MANIFEST, Enclosed, Manifest, sha256
from pipebasis.version import __version__
from pipebasis.work import progress
from pipebasis.writers.formats import FILE_NAMES, Content, document_file, make_files, results_files
from pipebasis.writers.saving import OutputError, PdfUnavailable, save_new, zipped
from pipebasis.writers.workbook import workbook

_LIBRARIES = ("numpy", "scipy", "weasyprint", "typst", "python-docx", "openpyxl")
_PAGES = ("pdf", "html", "docx")
_COMMENT_WIDTHS = {"Document": 22, "Reference": 18, "Comment": 60, "Reply": 60}


def save_package(documents: Sequence[Issued], path: Path, *, draft: bool) -> None:
    try:
        save_new(path, zipped(_members(documents, draft)))
    except PdfUnavailable as error:
        raise OutputError(f"no package was written: {error}") from error
    except FileExistsError:
        raise IssueRefused([already_there(path)]) from None


def _members(documents: Sequence[Issued], draft: bool) -> dict[str, bytes]:
    contents = {one.folder + name: content for one in documents for name, content in _own_files(one, draft).items()}
    made, no_pdf = make_files(contents)
    if no_pdf:
        raise no_pdf
    members = {name: data if isinstance(data, bytes) else b"".join(data) for name, data in made.items()}
    members[COMMENT_SHEET] = workbook({"Comments": [[one.title for one in COMMENTS.headings]]}, _COMMENT_WIDTHS)
    listing = {one.folder: one.results for one in documents}
    if len(documents) > 1:
        members["index.html"] = document_file("index.html", index_of(listing, draft))
    progress.say("Writing transmittal.pdf")
    members = {"transmittal.pdf": document_file("transmittal.pdf", transmittal_of(listing, members, draft)), **members}
    manifest = Manifest(
        format=1,
        tool={"name": "pipebasis", "version": __version__},
        versions={"python": platform.python_version(), **{name: metadata.version(name) for name in _LIBRARIES}},
        draft=draft,
        documents=[_enclosed(one) for one in documents],
        files={name: sha256(data) for name, data in members.items()},
    )
    return members | {MANIFEST: (manifest.model_dump_json(indent=1) + "\n").encode()}


def _own_files(issued: Issued, draft: bool) -> dict[str, Content]:
    results, diff, basis = issued.results, issued.diff, issued.results.basis
    report = report_of(results, issued.studies, diff, draft=draft)
    files: dict[str, Content] = {FILE_NAMES[name]: report for name in _PAGES}
    if diff:
        note = change_note_of(diff, draft=draft)
        files |= {f"changes.{name}": note for name in _PAGES}
        files["changes.json"] = diff.to_json().encode()
    files |= results_files(results, ("json", "xlsx"))
    return files | {member: basis.record.files.contents[name] for name, member in _basis_members(basis).items()}


def _enclosed(issued: Issued) -> Enclosed:
    results, basis = issued.results, issued.results.basis
    return Enclosed(
        number=issued.number,
        revision=basis.document.revision,
        title=basis.document.title.value,
        verdict=results.verdict,
        input_hash=results.input_hash,
        results=issued.folder + FILE_NAMES["json"],
        basis=basis.file,
        basis_files={name: issued.folder + member for name, member in _basis_members(basis).items()},
    )


def _basis_members(basis: Basis) -> dict[str, str]:
    """Where each file goes. They keep their places relative to each other, so that the unpacked basis runs."""
    names = sorted(basis.record.files.contents)
    home = "basis/" + "main/" * max(name.count("../") for name in names)
    members: dict[str, str] = {}
    for n, name in enumerate(names, 1):
        member = posixpath.normpath(home + name)
        if re.match("/|[A-Za-z]:", name) or member.casefold() in map(str.casefold, members.values()):
            member = f"basis/elsewhere/{n}/{posixpath.basename(name)}"
        members[name] = member
    return members
