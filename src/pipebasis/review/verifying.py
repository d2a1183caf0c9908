"""Says whether a package is as it was issued and, apart from that, whether this version reproduces it."""

import json
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any, Literal

from pipebasis.basis.model import Basis
from pipebasis.engine.running import run_checks
from pipebasis.reading.attachments import Attachment
from pipebasis.reading.files import FileError
from pipebasis.reading.problems import BasisError
from pipebasis.reading.raw_tables import as_version_0_1_read
from pipebasis.review.comment_sheet import COMMENT_SHEET, count_comments
from pipebasis.review.packages import MANIFEST, Enclosed, Package, open_package, sha256
from pipebasis.review.reproducing import NOT_PASSING, Reproduction, repeating, reproduce
from pipebasis.review.rezipping import is_litter
from pipebasis.review.sides import StoredResults
from pipebasis.version import __version__

# What a results file of the wrong shape raises.
_MALFORMED = (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError)
# A package that names no version gets no allowance for being of another.
_RELEASE = re.compile(r"\d+\.\d+\.\d+[a-z0-9.+]*")


@dataclass(frozen=True)
class Finding:
    kind: Literal["altered", "added", "missing", "differs", "unreadable"]
    subject: str
    detail: str = ""

    def __str__(self) -> str:
        return printable(f"{self.kind}: {self.subject}{f' ({self.detail})' if self.detail else ''}")


@dataclass(frozen=True)
class Verification:
    findings: tuple[Finding, ...]
    files: int = 0
    results: int = 0  # that were recomputed
    draft: bool = False
    version: str = ""  # of the pipebasis that made the package
    reproduced: bool = False
    documents: tuple[Reproduction, ...] = ()  # without those whose basis or results file is not theirs
    comments: int | None = None  # None if the comment sheet is as issued
    ignored: tuple[str, ...] = ()  # files that an operating system added

    @property
    def intact(self) -> bool:
        return not self.findings


def printable(text: str) -> str:
    """Text from a package must not steer the terminal."""
    return "".join(letter if letter.isprintable() else "?" for letter in text)


def verify_package(path: Path) -> Verification:
    package = open_package(path)
    try:
        manifest = package.manifest
    except BasisError as error:
        if "format 1" in str(error):
            raise
        return Verification((Finding("unreadable" if MANIFEST in package.members else "missing", MANIFEST),))
    findings: list[Finding] = []
    comments = _check_hashes(package, findings)
    extra = [name for name in package.members if name not in manifest.files and name != MANIFEST]
    findings += [Finding("added", name) for name in extra if not is_litter(name)]
    documents = [found for one in manifest.documents if (found := _check_document(package, one, findings))]
    return Verification(
        tuple(findings),
        len(manifest.files),
        sum(document.results for document in documents),
        manifest.draft,
        package.version,
        len(documents) == len(manifest.documents) and all(document.reproduced for document in documents),
        tuple(documents),
        comments,
        tuple(filter(is_litter, extra)),
    )


def _check_hashes(package: Package, findings: list[Finding]) -> int | None:
    """Adds to `findings`, and gives the number of comments if the sheet has been written in."""
    manifest, comments = package.manifest, None
    used = [name for one in manifest.documents for name in (one.results, *one.basis_files.values())]
    for name in package.altered(dict.fromkeys([*manifest.files, *used])):
        data = package.members.get(name)
        if name == COMMENT_SHEET and name not in used and data is not None:
            try:
                comments = count_comments(data)
            except FileError as error:
                findings.append(Finding("altered", name, str(error)))
        elif data and sha256(data.replace(b"\r\n", b"\n")) == manifest.files.get(name):
            findings.append(Finding("altered", name, "only its line ends differ, as after a checkout by git"))
        else:
            findings.append(Finding("altered" if name in package.members else "missing", name))
    return comments


def _check_document(package: Package, document: Enclosed, findings: list[Finding]) -> Reproduction | None:
    """Adds to `findings` what a change of version cannot explain."""
    data = package.members.get(document.results) or b""
    try:
        StoredResults.model_validate_json(data, strict=True)
        stored = json.loads(data)
        findings += _contradictions(package, document, stored)
    except _MALFORMED:
        findings.append(Finding("unreadable", document.results))
        return None
    same_version = package.version == __version__ or not _RELEASE.fullmatch(package.version)
    basis = None
    try:
        basis = package.basis_of(document)
        input_hash = _hash_as_issued(basis, document)
        if input_hash != document.input_hash and package.version.startswith("0.1."):
            with as_version_0_1_read(), suppress(BasisError):
                input_hash = _hash_as_issued(package.basis_of(document), document)
        identity = _identity(basis.document.number.value, basis.document.revision, input_hash)
        if wrong := list(_against_manifest(document, identity, "the basis gives")):
            findings += wrong
            if not same_version:  # a move could come from the edit as well as from the version
                return None
        results = run_checks(basis)
    except BasisError as error:
        if same_version or not package.parses(document):
            subject = f"the basis of {document.number}"
            findings += [Finding("unreadable", subject, str(problem)) for problem in error.problems[:5]]
            return None
        return Reproduction(document.number, stored["verdict"], problems=error.problems, hash_checked=basis is not None)
    found = reproduce(stored, results, same_version=same_version)
    if same_version:
        findings += _against_manifest(document, {"verdict": results.verdict}, "the basis gives")
        findings += [Finding("differs", one.subject, one.detail) for one in found.differences]
    return None if wrong else found


def _hash_as_issued(basis: Basis, document: Enclosed) -> str:
    """Earlier versions hashed an SVG logo with the line ends that it had."""
    if basis.input_hash == document.input_hash:
        return basis.input_hash
    as_saved = {
        key: replace(given, value=replace(given.value, data=given.value.as_saved))
        for key, given in basis.inputs.items()
        if isinstance(given.value, Attachment)
    }
    earlier = basis.model_copy(update={"record": replace(basis.record, inputs={**basis.inputs, **as_saved})})
    del earlier.__dict__["input_hash"]  # the copy has the one that was cached
    return earlier.input_hash if earlier.input_hash == document.input_hash else basis.input_hash


def _identity(number: str, revision: str, input_hash: str) -> dict[str, str]:
    return {"number": number, "revision": revision, "input_hash": input_hash}


def _against_manifest(document: Enclosed, facts: dict[str, str], source: str) -> Iterator[Finding]:
    for name, fact in facts.items():
        if (claim := getattr(document, name)) != fact:
            yield Finding("differs", f"{name} in {MANIFEST}", f"it says {claim}, and {source} {fact}")


def _contradictions(package: Package, document: Enclosed, stored: dict[str, Any]) -> Iterator[Finding]:
    """Where the results file disagrees with the manifest or with itself, as no version would write it."""
    file, verdict = document.results, stored["verdict"]
    identity = _identity(stored["document"]["number"], stored["document"]["revision"], stored["input_hash"])
    yield from _against_manifest(document, identity | {"verdict": verdict}, f"{file} says")
    if (version := stored["tool"]["version"]) != package.version:
        yield Finding("differs", f"version in {MANIFEST}", f"it says {package.version}, and {file} says {version}")
    if verdict == "pass" and any(result["status"] in NOT_PASSING for result in stored["results"]):
        yield Finding("differs", f"verdict in {file}", "it says pass, and not all of its results do")
    yield from (Finding("differs", f"{part} in {file}", "one is listed twice") for part in repeating(stored))
