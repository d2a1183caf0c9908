"""Checks a package's hashes, and recomputes its results from the basis that it encloses."""

import json
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Literal

from pipebasis.engine.running import run_checks
from pipebasis.reading.problems import BasisError
from pipebasis.review.causes import differ
from pipebasis.review.packages import MANIFEST, Enclosed, Package, open_package

# Wording may improve between versions; what was calculated may not.
_COMPARED = {
    "results": (("id",), ("status", "waived_status", "utilisation", "demand", "capacity", "governing", "values")),
    "outcomes": (("check", "section", "name"), ("value", "unit")),
    "open_items": (("key",), ("status",)),
}


@dataclass(frozen=True)
class Finding:
    kind: Literal["altered", "added", "missing", "differs", "unreadable"]
    subject: str
    detail: str = ""

    def __str__(self) -> str:
        text = f"{self.kind}: {self.subject}{f' ({self.detail})' if self.detail else ''}"
        return "".join(letter if letter.isprintable() else "?" for letter in text)


@dataclass(frozen=True)
class Verification:
    findings: tuple[Finding, ...]
    files: int = 0
    results: int = 0  # that were recomputed
    draft: bool = False
    version: str = ""  # of the pipebasis that made the package

    @property
    def intact(self) -> bool:
        return not self.findings


def verify_package(path: Path) -> Verification:
    package = open_package(path)
    try:
        manifest = package.manifest
    except BasisError as error:
        if "format 1" in str(error):
            raise
        return Verification((Finding("unreadable" if MANIFEST in package.members else "missing", MANIFEST),))
    findings = [
        Finding("altered" if name in package.members else "missing", name) for name in package.altered(manifest.files)
    ]
    findings += [Finding("added", name) for name in package.members if name not in manifest.files and name != MANIFEST]
    recomputed = 0
    for document in manifest.documents:
        try:
            ours = run_checks(package.basis_of(document)).to_dict()
        except BasisError as error:
            findings += [
                Finding("unreadable", f"the basis of {document.number}", str(problem)) for problem in error.problems[:5]
            ]
            continue
        recomputed += len(ours["results"])
        findings += _differences(package, document, ours)
    return Verification(
        tuple(findings), len(manifest.files), recomputed, manifest.draft, manifest.tool.get("version", "")
    )


def _differences(package: Package, document: Enclosed, ours: dict[str, Any]) -> Iterator[Finding]:
    claims = {
        "number": document.number,
        "revision": document.revision,
        "verdict": document.verdict,
        "input_hash": document.input_hash,
    }
    for name, claim in claims.items():
        if claim != (ours["document"] | ours)[name]:
            yield Finding(
                "differs",
                f"{name} in {MANIFEST}",
                f"it says {claim}, and the basis gives {(ours['document'] | ours)[name]}",
            )
    try:
        stored = json.loads(package.members.get(document.results) or b"")
        for name in ("document", "verdict", "input_hash"):
            if stored[name] != ours[name]:
                yield Finding(
                    "differs",
                    f"{name} in {document.results}",
                    f"it says {stored[name]}, and the basis gives {ours[name]}",
                )
        for part, (naming, fields) in _COMPARED.items():
            theirs, mine = (
                {"/".join(str(item[key] or "") for key in naming): item for item in side[part]}
                for side in (stored, ours)
            )
            if len(theirs) < len(stored[part]):
                yield Finding("differs", f"{part} in {document.results}", "one is listed twice")
            for name in mine | theirs:
                yield from _item_differences(name, theirs.get(name), mine.get(name), fields)
    except (ValueError, TypeError, KeyError, AttributeError, OverflowError, RecursionError):
        yield Finding("unreadable", document.results)


def _item_differences(
    name: str, stored: dict[str, Any] | None, ours: dict[str, Any] | None, fields: tuple[str, ...]
) -> Iterator[Finding]:
    if stored is None or ours is None:
        yield Finding("differs", name, "the basis does not give it" if stored else "it is not in the results file")
    elif field := next((field for field in fields if not _agrees(stored.get(field), ours.get(field))), None):
        values = (
            f"{side.get(field):.6g}" if isinstance(side.get(field), float) else side.get(field)
            for side in (stored, ours)
        )
        plain = not isinstance(ours.get(field), dict)
        yield Finding(
            "differs",
            name,
            f"{field}: issued {next(values)}, recomputed {next(values)}" if plain else f"in its {field}",
        )


def _agrees(stored: Any, ours: Any) -> bool:
    """A later version may add named values, so only those that were stored are compared."""
    if isinstance(stored, dict) and isinstance(ours, dict):
        return all(name in ours and _agrees(value, ours[name]) for name, value in stored.items())
    if isinstance(stored, int | float) and isinstance(ours, float):
        return not differ(stored, ours)
    return bool(stored == ours)
