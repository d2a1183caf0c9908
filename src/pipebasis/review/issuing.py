"""Decides what goes into a review package, and whether it is fit to issue."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from pipebasis.calc.phrases import listed
from pipebasis.engine.results import Results
from pipebasis.engine.tally import tally
from pipebasis.reading.problems import BasisError, Problem
from pipebasis.review.comparison import Diff, compare_sides
from pipebasis.review.packages import open_package
from pipebasis.review.sides import Side, Source, is_package, side_in, side_of
from pipebasis.review.stretched_analyses import stretched_analyses
from pipebasis.study.parts import Studied
from pipebasis.study.studies import run_studies

_SIGN_OFFS = ("prepared", "checked", "approved")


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
    studies: Mapping[str, Studied]

    @property
    def number(self) -> str:
        return self.results.basis.document.number.value


def fit_to_issue(sources: Sequence[Source], path: Path, previous: Sequence[Source], *, draft: bool) -> list[Issued]:
    """The documents of a package that is to be at `path`. Raises `IssueRefused` with every reason."""
    sides = [side_of(source) for source in sources]
    documents = _documents(sides, previous)
    reasons = [already_there(path)] if path.exists() else []
    for document in documents:
        faults = [*_departures(document.results), *(() if draft else _unfit(document))]
        reasons += [f"{document.number}: {fault}" for fault in faults]
    if reasons:
        raise IssueRefused(reasons)
    return documents


def already_there(path: Path) -> str:
    return f"{path} exists. A package is never overwritten: give another name."


def _bad_input(message: str) -> BasisError:
    return BasisError([Problem("", None, "", message)])


def _documents(sides: list[Side], previous: Sequence[Source]) -> list[Issued]:
    numbers = [side.basis.document.number.value for side in sides]
    folders = [f"{re.sub(r'[^A-Za-z0-9_-]+', '-', number).strip('-')[:60] or 'document'}/" for number in numbers]
    if not sides or any(side.package for side in sides):
        raise _bad_input("a package is made from one or more bases.")
    if len({folder.casefold() for folder in folders}) < len(folders):
        raise _bad_input(f"the documents of one package need different numbers, but found {', '.join(numbers)}.")
    studies = [run_studies(side.results) for side in sides]  # the crew works them during the comparison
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
            side.results,
            compare_sides(earlier[number], side) if number in earlier else None,
            folder * (len(sides) > 1),
            begun,
        )
        for side, number, folder, begun in zip(sides, numbers, folders, studies, strict=True)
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
    waived = {key for ruling in results.waivers for key in ruling.covers}
    if held := [item.key for item in results.open_items if item.status == "hold" and item.key not in waived]:
        yield f"on hold: {listed(held, 12)}."
    if document.diff:
        yield from _unfit_after(document.diff)


def _unfit_after(diff: Diff) -> Iterator[str]:
    old = diff.old
    if old.package and old.package.manifest.draft:
        return
    if old.package and not diff.same and old.basis.document.revision == diff.new.basis.document.revision:
        yield f"{old.name} was issued in {old.label}, and its content has changed. Add a new revision."
    for name, gained in diff.widened_waivers.items():
        yield (
            f"waiver {name} stands as it was approved for {old.name}, and now also accepts {listed(gained, 12)}. "
            "Have it approved again and say so in its reason, or give each a waiver of its own."
        )
    for name, more in stretched_analyses(diff.old_renamed, diff.new.basis):
        yield (
            f"outside analysis {name} has the source that it had in {old.name}, and now stands for {more}. "
            "Have it repeated or confirmed, and say so in its source."
        )
