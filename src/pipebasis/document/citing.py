"""What a step, or a factor among a check's inputs, cites."""

from pipebasis.basis.model import Basis
from pipebasis.calc.citations import Evidence
from pipebasis.calc.terms import Term
from pipebasis.document.tree.text import Flag, Text, spaced
from pipebasis.engine.standing import Standing, standing_of

TO_BE_CONFIRMED, LAPSED, ASSUMPTION = "to be confirmed", "confirmation lapsed", "assumption"


def cited(term: Term, basis: Basis) -> Text:
    """The clause that the firm has confirmed, or else the owner. Empty for plain mechanics."""
    standing = standing_of(term, basis)
    words = flag_words(standing)
    return spaced((standing.cited or standing.citation).label, Flag(words) if words else "")


def flag_words(standing: Standing) -> str:
    if standing.is_open:
        return LAPSED if standing.state == "lapsed" else TO_BE_CONFIRMED
    return ASSUMPTION if standing.citation.evidence is Evidence.PROJECT and not standing.cited else ""
