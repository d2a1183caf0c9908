"""Makes the client review package."""

import platform
import posixpath
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from importlib import metadata
from pathlib import Path

from pipebasis.basis.comments import COMMENTS
from pipebasis.basis.model import Basis
from pipebasis.calc.phrases import listed
from pipebasis.engine.results import Results
from pipebasis.engine.tally import tally
from pipebasis.reading.problems import BasisError, Problem
from pipebasis.review.comparison import Diff, compare_sides
from pipebasis.review.packages import MANIFEST, Enclosed, Manifest, open_package, sha256
from pipebasis.review.sides import Side, Source, is_package, side_in, side_of
from pipebasis.version import __version__
from pipebasis.writers.formats import FILE_NAMES, results_files
from pipebasis.writers.pdf import PdfUnavailable, pdf_of
from pipebasis.writers.saving import OutputError, save_new, zipped

_SIGN_OFFS = ("prepared", "checked", "approved")
_LIBRARIES = ("numpy", "scipy", "matplotlib", "weasyprint", "openpyxl")


class IssueRefused(Exception):
    """The revision is not fit to issue, or the package exists. `reasons` lists every cause."""

    def __init__(self, reasons: Sequence[str]) -> None:
        self.reasons = tuple(reasons)
        super().__init__("\n".join(reasons))


@dataclass(frozen=True)
class Issued:
    results: Results
    diff: Diff | None
    folder: str

    @property
    def number(self) -> str:
        return self.results.basis.document.number.value


def issue_package(sources: Sequence[Source], path: Path, previous: Sequence[Source], *, draft: bool) -> None:
    exists = f"{path} exists. A package is never overwritten: give another name."
    sides = [side_of(source) for source in sources]
    documents = _documents(sides, previous)
    reasons = [exists] if path.exists() else []
    for document in documents:
        faults = [*_departures(document.results), *(() if draft else _unfit(document))]
        reasons += [f"{document.number}: {fault}" for fault in faults]
    if reasons:
        raise IssueRefused(reasons)
    try:
        save_new(path, zipped(_members(documents, draft)))
    except PdfUnavailable as error:
        raise OutputError(f"no package was written: {error}") from error
    except FileExistsError:
        raise IssueRefused([exists]) from None


def _bad_input(message: str) -> BasisError:
    return BasisError([Problem("", None, "", message)])


def _documents(sides: list[Side], previous: Sequence[Source]) -> list[Issued]:
    numbers = [side.basis.document.number.value for side in sides]
    folders = [f"{re.sub(r'[^A-Za-z0-9_-]+', '-', number).strip('-')[:60] or 'document'}/" for number in numbers]
    if not sides or any(side.package for side in sides):
        raise _bad_input("a package is made from one or more bases.")
    if len({folder.casefold() for folder in folders}) < len(folders):
        raise _bad_input(f"the documents of one package need different numbers, but found {', '.join(numbers)}.")
    earlier: dict[str, Side] = {}
    for source in previous:
        if is_package(source) and "#" not in str(source):
            package = open_package(Path(str(source)))
            enclosed = package.manifest.documents
            found = [side_in(package, one) for one in enclosed if one.number in numbers or len(enclosed) == 1]
        else:
            found = [side_of(source)]
        # A single document may have been renumbered.
        matched = {numbers[0] if len(sides) == 1 else side.basis.document.number.value: side for side in found}
        if not matched or not matched.keys() <= set(numbers):
            raise _bad_input(f"the previous revision {source} is of none of the documents {', '.join(numbers)}.")
        earlier |= matched
    return [
        Issued(
            side.results, compare_sides(earlier[number], side) if number in earlier else None, folder * (len(sides) > 1)
        )
        for side, number, folder in zip(sides, numbers, folders, strict=True)
    ]


def _departures(results: Results) -> Iterator[str]:
    if results.only or results.basis.settings:
        yield "a package is recomputed from its files, so it cannot hold settings or leave out checks."


def _unfit(document: Issued) -> Iterator[str]:
    results, revisions = document.results, document.results.basis.document.revisions
    if not revisions:
        yield "the document has no revision. Add [[document.revisions]] with an id and its three sign-offs."
    elif unsigned := [name for name in _SIGN_OFFS if not (given := getattr(revisions[-1], name)) or not given.value]:
        yield f"revision {revisions[-1].id.value} lacks its sign-off for {listed(unsigned)}."
    if results.verdict != "pass":
        yield f"the verdict is {results.verdict}. {tally(results)}"
    waived = {ruling.subject for ruling in results.waivers if ruling.state == "in_force"}
    if held := [item.key for item in results.open_items if item.status == "hold" and item.key not in waived]:
        yield f"on hold: {listed(held, 12)}."
    diff = document.diff
    if diff and not diff.same and diff.old.basis.document.revision == diff.new.basis.document.revision:
        was_draft = diff.old.package and diff.old.package.manifest.draft
        if diff.old.package and not was_draft:
            yield f"{diff.old.name} was issued in {diff.old.label}, and its content has changed. Add a new revision."


def _members(documents: list[Issued], draft: bool) -> dict[str, bytes]:
    from pipebasis.document.changes import change_note
    from pipebasis.document.transmittal import index_page, transmittal_page
    from pipebasis.review.composing import full_report
    from pipebasis.writers.workbook import workbook

    members: dict[str, bytes] = {}
    enclosed = []
    for document in documents:
        results, diff, basis = document.results, document.diff, document.results.basis
        report = full_report(results, diff, draft=draft)
        files = {FILE_NAMES["pdf"]: pdf_of(report.for_print), FILE_NAMES["html"]: report.for_screen().encode()}
        if diff:
            files["changes.pdf"] = pdf_of(lambda: change_note(diff, screen=False, draft=draft))  # noqa: B023
            files["changes.html"] = change_note(diff, screen=True, draft=draft).encode()
            files["changes.json"] = diff.to_json().encode()
        files |= results_files(results, ("json", "xlsx"))
        places = _basis_members(basis)
        files |= {member: basis.record.files.contents[name] for name, member in places.items()}
        members |= {document.folder + name: data for name, data in files.items()}
        enclosed.append(
            Enclosed(
                number=document.number,
                revision=basis.document.revision,
                title=basis.document.title.value,
                verdict=results.verdict,
                input_hash=results.input_hash,
                results=document.folder + FILE_NAMES["json"],
                basis=basis.file,
                basis_files={name: document.folder + member for name, member in places.items()},
            )
        )
    headings = [heading.title for heading in COMMENTS.headings]
    members["comments.xlsx"] = workbook(
        {"Comments": [headings]}, {"Document": 22, "Reference": 18, "Comment": 60, "Reply": 60}
    )
    listing = {document.folder: document.results for document in documents}
    if len(documents) > 1:
        members["index.html"] = index_page(listing, draft).encode()
    members = {"transmittal.pdf": pdf_of(lambda: transmittal_page(listing, members, draft)), **members}
    manifest = Manifest(
        format=1,
        tool={"name": "pipebasis", "version": __version__},
        versions={"python": platform.python_version(), **{name: metadata.version(name) for name in _LIBRARIES}},
        draft=draft,
        documents=enclosed,
        files={name: sha256(data) for name, data in members.items()},
    )
    return members | {MANIFEST: (manifest.model_dump_json(indent=1) + "\n").encode()}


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
