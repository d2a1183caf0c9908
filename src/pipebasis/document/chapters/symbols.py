"""The list of symbols, run in under each letter."""

import unicodedata
from collections.abc import Iterable, Mapping
from itertools import groupby

from pipebasis.calc.terms import Term, trace
from pipebasis.document.tables import row, table_of
from pipebasis.document.tree.blocks import Chapter
from pipebasis.document.tree.text import Text, aside, inline, joined, spaced, strong, symbol
from pipebasis.engine.results import Results

Meaning = tuple[str, str]  # a symbol, and what it stands for


def symbols_section(results: Results, chapter: Chapter, terms: Iterable[Term], numbers: Mapping[str, str]) -> None:
    units: dict[str, dict[str, str]] = {}
    for term in terms:
        if term.symbol and not term.symbol.endswith((",1", ",2")):  # the two ends of an interpolation
            units.setdefault(term.symbol, {}).setdefault(_meaning(term)[1], results.basis.display.unit(term.kind))
    if not units:
        return
    chapters = _chapters(results, numbers)

    def entry(name: str) -> Text:
        def told(words: str, unit: str) -> Text:
            where = ", ".join(chapters.get((name, words), ())) if len(units[name]) > 1 else ""
            return spaced(words, aside(f"[{unit}]" if unit else ""), aside(f"(ch.\u00a0{where})" if where else ""))

        return inline(symbol(name), "\u00a0\u00a0", joined(" / ", (told(*one) for one in units[name].items())))

    names = sorted(units, key=lambda name: (_letter(name), name.lower(), name))
    rows = [row(strong(letter), joined(";\u2003", map(entry, own))) for (_, letter), own in groupby(names, _letter)]
    chapter.heading("Symbols")
    chapter.add(table_of(None, ("", "Symbol, meaning and unit"), rows, role="dense"))


def _meaning(term: Term) -> Meaning:
    return term.symbol, term.label.split(", ")[0]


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
