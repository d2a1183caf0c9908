"""Whether a firm's confirmation holds for what a term comes from."""

from dataclasses import dataclass
from typing import Literal

from pipebasis.basis.confirmations import Confirmation
from pipebasis.basis.editions import code_key, is_called, named_for, same_edition
from pipebasis.basis.model import Basis
from pipebasis.calc.citations import Citation, Evidence
from pipebasis.calc.entries import fingerprint_of, id_of
from pipebasis.calc.terms import Term

# `other_code` is whole and current, but for another standard than the owner, or another edition than the contract's.
State = Literal["lapsed", "incomplete", "none", "other_code", "confirmed"]


@dataclass(frozen=True)
class Standing:
    citation: Citation
    state: State = "none"
    row: Confirmation | None = None

    @property
    def cited(self) -> Confirmation | None:
        """A step never cites another standard in place of its owner."""
        return self.row if self.state in ("confirmed", "other_code") and not self.is_astray else None

    @property
    def is_astray(self) -> bool:
        """The row names another standard than the owner. What a paper owns, or is assumed, may be found in any."""
        owner = self.citation.publication
        is_bound = owner and owner.is_standard and self.citation.evidence is not Evidence.PROJECT
        return bool(is_bound and owner and self.row and not is_called(owner, self.row.standard))

    @property
    def is_open(self) -> bool:
        return self.state == "lapsed" or (self.citation.evidence is Evidence.UNCONFIRMED and self.state != "confirmed")


def standing_of(term: Term, basis: Basis) -> Standing:
    citation, rows = term.citation, basis.document.checklist
    assert citation
    row = rows.get(id_of(term)) if rows else None
    if not (row and row.is_begun):
        return Standing(citation)
    if row.lacks:
        return Standing(citation, "incomplete", row)
    if row.fingerprint != fingerprint_of(term):
        return Standing(citation, "lapsed", row)
    confirmed = Standing(citation, "confirmed", row)
    holds = not confirmed.is_astray and _suits_the_contract(row, citation, basis)
    return confirmed if holds else Standing(citation, "other_code", row)


def _suits_the_contract(row: Confirmation, citation: Citation, basis: Basis) -> bool:
    owner = citation.publication
    if owner and (due := list(named_for(owner, basis.codes).values())):
        if not is_called(owner, row.standard):
            return False
    else:
        due = [given.value for name, given in basis.codes.items() if code_key(name) == code_key(row.standard)]
    return all(same_edition(edition, row.edition) for edition in due)
