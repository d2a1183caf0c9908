"""The list of symbols, in two columns."""

import re
import unicodedata
from collections import Counter
from collections.abc import Iterable, Mapping

from pipebasis.calc.terms import Term, trace
from pipebasis.document.notation import without_choices
from pipebasis.document.tables import table_of
from pipebasis.document.tree.blocks import Cell, Chapter, Row
from pipebasis.document.tree.text import aside, spaced, symbol
from pipebasis.document.wording.authors import is_authors, says_the_same, untitled_part
from pipebasis.engine.results import Results

Meaning = tuple[str, str]  # a symbol, and what it stands for
_MADE_UP = re.compile(r"^(?:Demand|Capacity), for “|, part \d+|^The value of “")
_AUTHORS = "In the chapter of an author's own calculation, a symbol means what that chapter says."


def symbols_section(results: Results, chapter: Chapter, terms: Iterable[Term], numbers: Mapping[str, str]) -> None:
    alike: dict[Meaning, list[Term]] = {}
    note = ""
    for term in terms:
        if is_authors(term):
            note, term = _AUTHORS, term.named(term.symbol, without_choices(term.label))
        if term.symbol and not (term.symbol.endswith((",1", ",2")) or _is_passing(term)):  # ends of an interpolation
            alike.setdefault(_meaning(term), []).append(term)
    if not alike:
        return
    chapters, counts = _chapters(results, numbers), Counter(name for name, _ in alike)

    def entry(meaning: Meaning) -> list[Cell]:
        (name, words), (first, *others) = meaning, alike[meaning]
        unit = results.basis.display.unit(first.kind)
        where = ", ".join(chapters.get(meaning, ())) if counts[name] > 1 else ""
        # What follows the comma is part of the meaning, unless it is a condition such as a return period.
        is_whole = all(other.label == first.label for other in others) and not re.search(r", .*\d", first.label)
        remarks = spaced(f"[{unit}]" if unit else "", f"(ch.\u00a0{where})" if where else "")
        return [Cell(symbol(name)), Cell(spaced(first.label if is_whole else words, aside(remarks)))]

    entries = [entry(one) for one in sorted(alike, key=lambda one: (_letter(one[0]), one[0].lower(), one))]
    entries += [[Cell(""), Cell("")]] * (len(entries) % 2)
    rows = [Row([*left, *right]) for left, right in zip(entries[::2], entries[1::2], strict=True)]
    chapter.heading("Symbols")
    chapter.add(table_of(None, ("Symbol", "Meaning [unit]") * 2, rows, note=note, role="dense"))


def _is_passing(term: Term) -> bool:
    """An author's, with no title of its own to list it under."""
    label, name = term.label, term.symbol
    return is_authors(term) and bool(says_the_same(label, name) or untitled_part(label, name) or _MADE_UP.search(label))


def _meaning(term: Term) -> Meaning:
    return term.symbol, re.split(r", (?![^(]*\))", term.label)[0]  # not within brackets


def _letter(name: str) -> tuple[bool, str]:
    first = unicodedata.normalize("NFKD", name)[0]
    greek = "GREEK" in unicodedata.name(first, "")
    return greek, first.lower() if greek else first.upper()


def _chapters(results: Results, numbers: Mapping[str, str]) -> dict[Meaning, dict[str, None]]:
    """Where each meaning is printed."""
    found: dict[Meaning, dict[str, None]] = {}
    for name, run in ((name, run) for name, run in results.checks.items() if name in numbers):
        ends = [end for result in run.governing.values() for end in result.ends]
        ends += {outcome.name: outcome.term for outcome in run.outcomes if outcome.term}.values()
        for term in trace(ends):
            if isinstance(term, Term):
                found.setdefault(_meaning(term), {})[numbers[name]] = None
    return found
