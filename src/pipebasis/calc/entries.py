"""The formula, table, default or procedure that a term comes from, as a firm confirms it."""

from functools import cache, lru_cache

from pipebasis.calc.citations import Entry, Evidence
from pipebasis.calc.expression import Expression
from pipebasis.calc.fingerprints import fingerprint
from pipebasis.calc.terms import Computed, Root, Term


def formula_of(term: Term) -> Expression | None:
    return term.origin.formula if isinstance(term.origin, Computed | Root) else None


@lru_cache(4096)
def formula_id(formula: Expression) -> str:
    """Empty for bare arithmetic, such as a sum."""
    if formula.citation.entry:
        return formula.citation.entry.id
    return "" if repr(formula).startswith("pipebasis.calc.") else repr(formula).split(".", 2)[-1].lower()


def id_of(term: Term) -> str:
    """Empty where there is nothing to confirm: an input, a copy of one, or bare arithmetic."""
    if formula := formula_of(term):
        return formula_id(formula)
    return citation.entry.id if (citation := term.citation) and citation.entry else ""


def title_of(term: Term) -> str:
    if term.citation and term.citation.entry and term.citation.entry.title:
        return term.citation.entry.title
    return formula.label if (formula := formula_of(term)) else term.label


def fingerprint_of(term: Term) -> str:
    """It covers the id too, so that two factors of one value cannot stand in for each other."""
    assert term.citation
    if (formula := formula_of(term)) and term.citation.evidence is not Evidence.AUTHORS:
        return _of_formula(formula)
    assert term.citation.entry
    entry = term.citation.entry
    return _of_content(id(entry), entry) if entry.content else fingerprint(entry.id, term.value, term.kind.si)


@cache
def _of_formula(formula: Expression) -> str:
    return fingerprint(
        formula_id(formula), formula, *(formula.citation.entry.content if formula.citation.entry else ())
    )


@lru_cache(1024)
def _of_content(identity: int, entry: Entry) -> str:
    """Entries compare equal whatever their content, so `identity` keeps them apart."""
    return fingerprint(entry.id, *entry.content)
