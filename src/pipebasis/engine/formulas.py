"""The formulas, tables and defaults that a run rests on, and how far the firm has confirmed each."""

import math
from collections.abc import Hashable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from typing import get_args

from pipebasis.basis.model import Basis
from pipebasis.calc.citations import Citation, Evidence, Publication
from pipebasis.calc.entries import fingerprint_of, id_of, title_of
from pipebasis.calc.kinds import NUMBER
from pipebasis.calc.terms import Computed, Constant, Found, Input, Root, Term, trace
from pipebasis.engine.check_run import CheckRun
from pipebasis.engine.standing import Standing, State, standing_of
from pipebasis.engine.stated import statement_of


@dataclass(frozen=True, eq=False)
class Used:
    """One formula, table, default or procedure. `term` is a use of it."""

    id: str
    term: Term
    checks: tuple[str, ...]
    standing: Standing

    @property
    def title(self) -> str:
        return title_of(self.term)

    @property
    def citation(self) -> Citation:
        return self.standing.citation

    @property
    def owner(self) -> Publication | None:
        return self.citation.publication

    @property
    def is_mechanics(self) -> bool:
        return self.citation.evidence is Evidence.DERIVED

    @property
    def is_authors(self) -> bool:
        return self.citation.evidence is Evidence.AUTHORS

    @property
    def owner_name(self) -> str:
        if self.is_authors:
            return "The author's own"
        return self.owner.short if self.owner else "Plain mechanics" if self.is_mechanics else "No standard"

    @property
    def fingerprint(self) -> str:
        return fingerprint_of(self.term)


def stand_in(title: str, citation: Citation) -> Term:
    """For a formula of the author's, which can be confirmed whether or not any situation reaches it."""
    return Term("", title, math.nan, NUMBER, Constant(citation))


def cited_terms(run: CheckRun) -> Iterable[Term]:
    """A term for each distinct thing that the check uses in any situation, whether or not that is printed."""
    ends = [end for result in run.results for end in result.ends]
    ends += [term for outcome in run.outcomes for term in (outcome.term, outcome.provided) if term]
    found: dict[Hashable, Term] = {}
    for piece in statement.pieces if (statement := statement_of(run)) else ():
        assert piece.citation.entry
        found[piece.citation.entry.id] = stand_in(piece.title, piece.citation)
    for term in trace(ends):
        if isinstance(term, Input):
            continue
        origin = term.origin
        if isinstance(origin, Computed | Root):
            if origin.formula.citation.evidence is not Evidence.AUTHORS:
                found.setdefault(origin.formula, term)
        elif isinstance(origin, Constant | Found):
            entry = origin.citation.entry
            found.setdefault((id(origin.citation), entry and not entry.content and term.value), term)
    return found.values()


def formulas_in_use(basis: Basis, runs: Mapping[str, CheckRun]) -> list[Used]:
    """By owner, with plain mechanics last. Were two things to share an id, the one less confirmed would stand."""
    uses: dict[str | Citation, list[tuple[str, Term]]] = {}
    for check, run in runs.items():
        for term in cited_terms(run):
            assert term.citation
            if (name := id_of(term)) or term.citation.evidence is not Evidence.DERIVED:
                uses.setdefault(name or term.citation, []).append((check, term))
    return sorted((_used(found, basis) for found in uses.values()), key=_order)


def _used(uses: list[tuple[str, Term]], basis: Basis) -> Used:
    standings = ((term, standing_of(term, basis)) for _, term in uses)
    term, standing = min(standings, key=lambda pair: (not pair[1].is_open, get_args(State).index(pair[1].state)))
    return Used(id_of(term), term, tuple(dict.fromkeys(check for check, _ in uses)), standing)


def _order(used: Used) -> tuple[bool, bool, bool, bool, str]:
    is_standard = used.owner and used.owner.is_standard
    return not used.owner, not is_standard, used.is_mechanics, used.is_authors, used.owner_name


def by_owner(formulas: Iterable[Used]) -> Iterator[tuple[str, list[Used]]]:
    owners: dict[str, list[Used]] = {}
    for used in formulas:
        owners.setdefault(used.owner_name, []).append(used)
    yield from owners.items()
