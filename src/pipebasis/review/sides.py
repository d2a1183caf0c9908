"""One side of a comparison: a basis, a basis at a git revision, or a package."""

import os
import re
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any

from pydantic import BaseModel, ConfigDict, ValidationError

from pipebasis.basis.model import Basis
from pipebasis.calc.result import Status, Verdict
from pipebasis.engine.loading import load_from
from pipebasis.engine.results import Results
from pipebasis.reading.files import FileError, Folder
from pipebasis.reading.problems import BasisError, Problem
from pipebasis.review.git import at_revision, names_a_revision
from pipebasis.review.packages import Enclosed, Package, open_package
from pipebasis.study.foresight import run_in_full
from pipebasis.study.studies import with_sound_studies
from pipebasis.version import __version__

Source = str | os.PathLike[str] | Basis | Results


@dataclass(frozen=True)
class Standing:
    status: Status
    utilisation: float | None


class _Stored(BaseModel):
    model_config = ConfigDict(defer_build=True, allow_inf_nan=False)


class _StoredResult(_Stored):
    id: str
    status: Status
    utilisation: float | None


class _StoredOutcome(_Stored):
    check: str
    section: str | None
    name: str
    value: float | None


class _StoredFormula(_Stored):
    id: str
    state: str


class StoredResults(_Stored):
    verdict: Verdict
    results: list[_StoredResult]
    outcomes: list[_StoredOutcome]
    formulas: list[_StoredFormula] = []


def standings_of(results: Results) -> dict[str, Standing]:
    return {result.id: Standing(result.status, result.utilisation) for result in results}


@dataclass(frozen=True)
class Side:
    """For a package, the verdict, standings and outcomes are those that were issued."""

    label: str
    results: Results  # as this version computes them
    package: Package | None = None
    stored: StoredResults | None = None

    @property
    def basis(self) -> Basis:
        return self.results.basis

    @property
    def name(self) -> str:
        revision = self.basis.document.revision
        return f"revision {revision}" if revision else self.label

    @property
    def version(self) -> str:
        return self.package.version if self.package else __version__

    @property
    def verdict(self) -> Verdict:
        return (self.stored or self.results).verdict

    @cached_property
    def recomputed(self) -> dict[str, Standing]:
        return standings_of(self.results)

    @cached_property
    def standings(self) -> dict[str, Standing]:
        return (
            {r.id: Standing(r.status, r.utilisation) for r in self.stored.results} if self.stored else self.recomputed
        )

    @cached_property
    def issued_states(self) -> dict[str, str]:
        """Of the firm's confirmations, by id."""
        return {formula.id: formula.state for formula in self.stored.formulas} if self.stored else {}

    @property
    def outcomes(self) -> dict[tuple[str, str | None, str], float | None]:
        found: Any = (self.stored or self.results).outcomes
        return {(outcome.check, outcome.section, outcome.name): outcome.value for outcome in found}


def is_package(source: Source) -> bool:
    return isinstance(source, str | os.PathLike) and bool(re.search(r"\.zip(#.*)?$", str(source), re.IGNORECASE))


def side_of(source: Source, number: str | None = None) -> Side:
    """`number` picks the document from a package of several, unless the source ends in `#NUMBER`."""
    if isinstance(source, Basis | Results):
        results = source if isinstance(source, Results) else run_in_full(source)
        return Side(results.basis.file, results)
    text = os.fspath(source)
    if is_package(text):
        path, chosen = re.split(r"(?<=\.zip)#?", text, maxsplit=1, flags=re.IGNORECASE) if "#" in text else (text, "")
        if names_a_revision(path):
            raise BasisError([Problem(path, None, "", "there is no such file, and a package is not read from git.")])
        package = open_package(Path(path))
        return side_in(package, _document(package, chosen or number))
    if names_a_revision(text):
        try:
            store, name = at_revision(text)
        except FileError as error:
            raise BasisError([Problem("", None, "", f"{error}.")]) from error
        return Side(text, run_in_full(load_from(store, name, {})))
    return Side(
        Path(text).name, run_in_full(with_sound_studies(load_from(Folder(Path(text).parent), Path(text).name, {})))
    )


def side_in(package: Package, document: Enclosed) -> Side:
    if altered := package.altered([document.results, *document.basis_files.values()]):
        raise package.refusal(f"{altered[0]} is not as it was issued. For more, run: pipebasis verify {package.path}")
    try:
        stored = StoredResults.model_validate_json(package.members[document.results] or b"")
    except ValidationError as error:
        raise package.refusal(f"{document.results} is not a results file.") from error
    return Side(package.path.name, run_in_full(package.basis_of(document)), package, stored)


def _document(package: Package, number: str | None) -> Enclosed:
    documents = package.manifest.documents
    found = [document for document in documents if document.number == number or len(documents) == 1]
    if not found:
        numbers = ", ".join(document.number for document in documents)
        raise package.refusal(f"it holds the documents {numbers}. Name one, as in {package.path}#{documents[0].number}")
    return found[0]
