"""Holds the editions that the contract names against those that the program implements."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Literal

from pipebasis.basis.editions import code_key, is_called, named_for, same_edition
from pipebasis.basis.model import Basis
from pipebasis.calc.citations import Publication
from pipebasis.engine.formulas import Used, by_owner
from pipebasis.physics import publications
from pipebasis.reading.headings import key_of

CodeState = Literal["same_edition", "confirmed", "open", "not_named", "not_used"]


@dataclass(frozen=True)
class Code:
    """A standard that the contract names or a check uses."""

    name: str
    title: str = ""
    key: str = ""  # in the basis
    edition: str = ""  # the contract's
    formulas: Sequence[Used] = ()

    @property
    def implemented(self) -> list[str]:
        """An empty one is not known."""
        return sorted({used.owner.edition for used in self.formulas if used.owner}, reverse=True)

    @property
    def checks(self) -> list[str]:
        return list(dict.fromkeys(check for used in self.formulas for check in used.checks))

    @property
    def of_another_edition(self) -> list[Used]:
        return [used for used in self.formulas if used.owner and not same_edition(used.owner.edition, self.edition)]

    @property
    def pending(self) -> list[Used]:
        """Those still to be confirmed for the contract's edition."""
        return [used for used in self.of_another_edition if self.edition and used.standing.state != "confirmed"]

    @property
    def state(self) -> CodeState:
        if not (self.edition and self.formulas):
            return "not_used" if self.edition else "not_named"
        return "open" if self.pending else "confirmed" if self.of_another_edition else "same_edition"


def codes_of(basis: Basis, formulas: Sequence[Used]) -> Iterator[Code]:
    """Those of the contract, in its order, and then the others in use."""
    owned = [(used.owner, used) for used in formulas if used.owner]
    for name, given in basis.codes.items():
        own = [used for owner, used in owned if is_called(owner, name)]
        yield Code(*_name_and_title(name), given.key, given.value, own)
    others = (used for owner, used in owned if owner.is_standard and not named_for(owner, basis.codes))
    for name, own in by_owner(others):
        yield Code(name, own[0].owner.full if own[0].owner else "", formulas=own)


def _name_and_title(name: str) -> tuple[str, str]:
    """A key holds no space or point, so a standard that is known is spelt as its publisher does."""
    known = [one for one in vars(publications).values() if isinstance(one, Publication) and is_called(one, name)]
    if not known:
        return re.sub(r"^([A-Za-z]+)-(?=[0-9])", r"\1 ", name).replace("_", " "), ""
    names = [called for one in known for called in (one.short, *one.also_called)]
    exact = (called for called in names if key_of(called) == key_of(name))
    near = (called for called in names if code_key(called) == code_key(name))
    return next(exact, None) or next(near), known[0].full
