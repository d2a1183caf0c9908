"""The checklist of a run: what the firm has filled in, a blank row for each other formula, and its slips."""

import importlib
import pkgutil
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cache

from pipebasis.basis.confirmations import Confirmation
from pipebasis.basis.model import Basis
from pipebasis.calc.citations import NAMED
from pipebasis.calc.entries import formula_id
from pipebasis.calc.formula import FORMULAS
from pipebasis.calc.phrases import listed
from pipebasis.engine.formulas import Used

_HOMES = ("physics", "codes", "basis", "situations", "methods")
_LAPSED = "LAPSED. Check it again, then give it the fingerprint"


@cache
def known_ids() -> frozenset[str]:
    """Of every method. It imports them all, and so is asked only about an id that is not in use."""
    for home in _HOMES:
        package = importlib.import_module(f"pipebasis.{home}")
        for module in pkgutil.walk_packages(package.__path__, f"{package.__name__}."):
            importlib.import_module(module.name)
    return frozenset(filter(None, (*NAMED, *map(formula_id, FORMULAS))))


def _is_known(name: str, in_use: Iterable[str]) -> bool:
    """An author's formula may be another project's, unless its check has been run here."""
    if not name.startswith("own."):
        return name in known_ids()
    check = ".".join(name.split(".")[:2])
    return not any(other.startswith(f"{check}.") for other in in_use)


def checklist_of(formulas: Sequence[Used], earlier: Iterable[Confirmation]) -> list[Confirmation]:
    """Earlier rows keep their places. One that is begun keeps its fingerprint: a new one would renew a signature."""
    rows = {row.id: row for row in earlier}
    for used in (used for used in formulas if used.id):
        row, title = rows.get(used.id), f"{used.owner.short}: {used.title}" if used.owner else used.title
        title += " (plain mechanics)" * used.is_mechanics + " (the author's own)" * used.is_authors
        if not (row and row.is_begun):
            rows[used.id] = Confirmation(used.id, title, used.fingerprint)
        elif row.fingerprint != used.fingerprint:
            rows[used.id] = replace(row, title=f"{_LAPSED} {used.fingerprint}. {title}")
        elif not row.title or row.title.startswith(_LAPSED):
            rows[used.id] = replace(row, title=title)
    return list(rows.values())


def slips(basis: Basis, formulas: Sequence[Used]) -> Iterator[str]:
    """Rows that were meant to confirm something, and do not. Those of formulas that other projects use are no slip."""
    for used in formulas:
        row, state = used.standing.row, used.standing.state
        if row and state == "lapsed":
            yield f"The confirmation of “{used.title}” has lapsed: the row of {row.date} is for another version of it."
    lacking: dict[str, list[str]] = {}
    for used in formulas:
        if (row := used.standing.row) and used.standing.state == "incomplete":
            lacking.setdefault(listed(row.lacks), []).append(f"“{used.title}” (line {row.line})")
    for lacks, titles in lacking.items():
        yield f"A confirmation that lacks {lacks} does not count: {listed(titles)}."
    astray: dict[tuple[str, str], list[str]] = {}
    for used in formulas:
        if (row := used.standing.row) and used.standing.state == "other_code" and used.standing.is_astray:
            astray.setdefault((row.standard, used.owner_name), []).append(f"“{used.title}” (line {row.line})")
    for (named, owner), titles in astray.items():
        yield f"A confirmation against {named} does not count for a formula of {owner}: {listed(titles)}."
    in_use = {used.id for used in formulas}
    for row in basis.document.checklist.values():
        if row.is_begun and row.id not in in_use and not _is_known(row.id, in_use):
            yield f"Line {row.line} of the confirmations does not count: no formula has the id “{row.id}”."
