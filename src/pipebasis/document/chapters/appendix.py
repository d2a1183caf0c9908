"""References, symbols, how far each method has been verified, and what made this report."""

import unicodedata
from collections.abc import Iterable

from pipebasis.calc.terms import Term
from pipebasis.document.chapters.open_items import Usage
from pipebasis.document.tables import row, table_of
from pipebasis.document.tree.blocks import Cell, Chapter, Prose, Row
from pipebasis.document.tree.text import (
    aside,
    spaced,
    symbol,
)
from pipebasis.engine.results import Results
from pipebasis.version import __version__


def appendix_chapter(results: Results, chapter: Chapter, usage: Usage, terms: Iterable[Term]) -> None:
    basis = results.basis
    publications = dict.fromkeys(citation.publication for citation in usage if citation.publication)
    rows = [row(f"[{name}]", given.value) for name, given in basis.references.items()]
    rows += [row(publication.short, publication.full) for publication in publications]
    if rows:
        chapter.heading("References")
        chapter.add(
            table_of(
                chapter.caption("Table", "Sources of the inputs and of the formulas"), ("Cited as", "Source"), rows
            )
        )
    if corrections := [row(c.label, c.remark) for c in usage if c.publication and c.remark]:
        chapter.add(table_of(chapter.caption("Table", "How the sources were read"), ("Where", "Remark"), corrections))

    if methods := dict.fromkeys(run.method for run in results.checks.values()):
        chapter.heading("Verification of the methods")
        chapter.add(
            Prose(
                "The program's tests prove the dimensions of every formula, and hold each method to the values below. "
                "They do not replace the engineer's check of this report."
            ),
            table_of(
                chapter.caption("Table", "What each method has been compared with"),
                ("Method", "Verification"),
                (row(m.name, m.verification) for m in methods),
            ),
        )
        chapter.heading("Symbols")
        chapter.add(table_of(None, ("Symbol", "Meaning [unit]") * 2, _symbol_rows(results, terms), role="dense"))

    chapter.heading("This calculation")
    facts = [
        row("Program", f"pipebasis {__version__}"),
        row("Basis", basis.file),
        row("Input hash", spaced(basis.input_hash, aside("(SHA-256 of the inputs, whatever their units or layout)"))),
        row("Numbers", "Calculated unrounded, in SI. Printed to four significant figures; inputs to at most six."),
    ]
    chapter.add(table_of(None, ("", ""), facts, role="headless"))


def _symbol_rows(results: Results, terms: Iterable[Term]) -> list[Row]:
    """In two columns. A symbol that the standards use for several things has several rows."""
    meanings: dict[tuple[str, str], str] = {}
    for term in terms:
        if not term.symbol.endswith((",1", ",2")):  # the two ends of an interpolation
            meanings.setdefault((term.symbol, term.label.split(", ")[0]), results.basis.display.unit(term.kind))

    def order(entry: tuple[str, str]) -> tuple[bool, str, str, str]:
        return "GREEK" in unicodedata.name(entry[0][0]), entry[0].lower(), *entry

    entries = [
        [
            Cell(symbol(name)),
            Cell(spaced(meaning, f"[{meanings[name, meaning]}]" if meanings[name, meaning] else "")),
        ]
        for name, meaning in sorted(meanings, key=order)
    ]
    entries += [[Cell(""), Cell("")]] * (len(entries) % 2)
    return [Row([*left, *right]) for left, right in zip(entries[::2], entries[1::2], strict=True)]
