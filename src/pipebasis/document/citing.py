"""What a step or a factor cites, and how many formulas and editions are open."""

from pipebasis.basis.model import Basis
from pipebasis.calc.citations import Evidence
from pipebasis.calc.phrases import counted, listed
from pipebasis.calc.terms import Term
from pipebasis.document.tree.text import Flag, Text, spaced
from pipebasis.engine.marks import mark_of
from pipebasis.engine.results import Results
from pipebasis.engine.standing import Standing, standing_of

TO_BE_CONFIRMED, LAPSED, ASSUMPTION = "to be confirmed", "confirmation lapsed", "assumption"


def cited(term: Term, basis: Basis | None) -> Text:
    """The clause that the firm has confirmed, or else the owner. Empty for plain mechanics."""
    assert term.citation
    return citation_words(standing_of(term, basis) if basis else Standing(term.citation))


def citation_words(standing: Standing) -> Text:
    label, words = (standing.cited or standing.citation).label, flag_words(standing)
    if standing.citation.evidence is Evidence.AUTHORS:
        label = f"Author's ({'confirmed against ' * bool(standing.cited)}{label})" if label else "Author's"
    return spaced(label, Flag(words) if words else "")


def marked(title: Text, method: str) -> Text:
    """With a flag, unless the method is built in."""
    return spaced(title, Flag(mark)) if (mark := mark_of(method)) else title


def flag_words(standing: Standing) -> str:
    if standing.is_open:
        return LAPSED if standing.state == "lapsed" else TO_BE_CONFIRMED
    return ASSUMPTION if standing.citation.evidence is Evidence.PROJECT and standing.state != "confirmed" else ""


def confirming_tally(results: Results) -> str:
    """A sentence, or nothing if none is open."""
    counts = {"formula": len(results.open_formulas), "code edition": sum(c.state == "open" for c in results.codes)}
    parts = [counted(count, noun) for noun, count in counts.items() if count]
    return f"{listed(parts)} {'is' if sum(counts.values()) == 1 else 'are'} to be confirmed." if parts else ""
