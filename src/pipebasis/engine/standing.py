"""Whether a firm's confirmation holds for what a term comes from."""

from dataclasses import dataclass
from typing import Literal

from pipebasis.basis.confirmations import Confirmation
from pipebasis.basis.editions import code_key, is_called, named_for, same_edition
from pipebasis.basis.model import Basis
from pipebasis.calc.citations import Citation, Evidence
from pipebasis.calc.entries import fingerprint_of, id_of
from pipebasis.calc.terms import Term

# `other_code` is whole and current, but not for the standard and edition that the contract names.
State = Literal["lapsed", "incomplete", "none", "other_code", "confirmed"]


@dataclass(frozen=True)
class Standing:
    citation: Citation
    state: State = "none"
    row: Confirmation | None = None

    @property
    def cited(self) -> Confirmation | None:
        return self.row if self.state in ("confirmed", "other_code") else None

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
    return Standing(citation, "confirmed" if _suits_the_contract(row, citation, basis) else "other_code", row)


def _suits_the_contract(row: Confirmation, citation: Citation, basis: Basis) -> bool:
    owner = citation.publication
    if owner and (due := list(named_for(owner, basis.codes).values())):
        if not is_called(owner, row.standard):
            return False
    else:
        due = [given.value for name, given in basis.codes.items() if code_key(name) == code_key(row.standard)]
    return all(same_edition(edition, row.edition) for edition in due)
