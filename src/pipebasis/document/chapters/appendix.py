"""References, where the formulas come from, how far each method is verified, symbols, and what made this report."""

from collections.abc import Iterable, Iterator, Mapping
from typing import Any

from pipebasis.calc.citations import Evidence
from pipebasis.calc.phrases import listed
from pipebasis.calc.terms import Term
from pipebasis.document import anchors
from pipebasis.document.chapters.symbols import symbols_section
from pipebasis.document.citing import ASSUMPTION, flag_words
from pipebasis.document.tables import group, row, table_of
from pipebasis.document.tree.blocks import Cell, Chapter, Prose, Row, Table
from pipebasis.document.tree.text import Flag, Link, Styled, Text, aside, spaced
from pipebasis.document.wording.authors import WHOSE
from pipebasis.engine.formulas import Used, by_owner
from pipebasis.engine.marks import OWN
from pipebasis.engine.results import Results
from pipebasis.methods.method import Method
from pipebasis.version import __version__

_AS_GIVEN = "As the author gives it: "
_LONGEST_BESIDE = 130  # letters; a longer list of titles runs across the page
_NOT_OURS = (
    "The program's tests cover the arithmetic and the proof of dimensions, and not the formulas. Those are compared "
    "only with the author's worked examples, where the calculation's chapter shows any."
)


def appendix_chapter(results: Results, chapter: Chapter, terms: Iterable[Term], numbers: Mapping[str, str]) -> None:
    """`terms` are those that are printed, and `numbers` gives each check's chapter."""
    _references(results, chapter)
    _origins(results, chapter)
    _authors_formulas(results, chapter)
    _verification(results, chapter)
    symbols_section(results, chapter, terms, numbers)
    _facts(results, chapter)


def short_appendix_chapter(results: Results, chapter: Chapter) -> None:
    chapter.add(Prose("The calculation report gives the origin of each formula, and how each method is verified."))
    _references(results, chapter)
    _facts(results, chapter)


def _references(results: Results, chapter: Chapter) -> None:
    owners = {used.owner.short: used.owner.full for used in results.formulas if used.owner}
    rows = [row(f"[{name}]", given.value) for name, given in results.basis.references.items()]
    if rows := rows + [row(short, full) for short, full in owners.items()]:
        chapter.heading("Documents cited")
        chapter.add(table_of(None, ("Cited as", "Document"), rows, role="dense"))


def _origins(results: Results, chapter: Chapter) -> None:
    told = (used for used in results.formulas if not used.is_authors and (not used.is_mechanics or used.standing.cited))
    if rows := [line for owner, own in by_owner(told) for line in (group(owner, 2), *_origin_rows(own))]:
        chapter.heading("Origin of the formulas")
        chapter.add(
            Prose(
                "The program follows each standard through the kind of source given here, which its validation manual "
                "names. A formula has been compared with the standard's own text where an engineer's confirmation is "
                "shown. Geometry and plain mechanics are derived, and are not listed.",
                "lead",
            ),
            Table(
                chapter.caption("Table", "How each formula, table and default was obtained"),
                row("Formula, table or default", "Origin").cells,
                rows,
                (33.0, 67.0),
                role="dense",
            ),
        )


def _authors_formulas(results: Results, chapter: Chapter) -> None:
    by_check: dict[str, list[Used]] = {}
    for used in (used for used in results.formulas if used.is_authors):
        for check in used.checks:
            by_check.setdefault(check, []).append(used)
    if by_check := {check: by_check[check] for check in results.checks if check in by_check}:
        rows = [
            line
            for check, own in by_check.items()
            for line in (group(results.checks[check].title, 2), *_authors_rows(own))
        ]
        chapter.heading("The author's own formulas")
        caption = chapter.caption("Table", "Where the author's formulas come from")
        head = row("Formula", "Origin, as the author gives it").cells
        chapter.add(Prose(WHOSE, "lead"), Table(caption, head, rows, (45.0, 55.0), role="dense"))


def _authors_rows(formulas: list[Used]) -> Iterator[Row]:
    """The commonest origin comes last, and its formulas are not named."""
    titles: dict[Text, list[str]] = {}
    for used in formulas:
        clause = f" ({used.standing.cited.place})" if used.standing.cited else ""
        titles.setdefault(_origin(used), []).append(used.title + clause)
    commonest = max(titles, key=lambda origin: len(titles[origin]))
    if any(used.standing.cited and _origin(used) == commonest for used in formulas):  # each has its own clause
        commonest = ""
    yield from (row("; ".join(own), origin) for origin, own in titles.items() if origin != commonest)
    if commonest:
        yield row("All others" if len(titles) > 1 else "All", commonest)


def _origin_rows(formulas: Iterable[Used]) -> Iterator[Row]:
    """Those of one origin share a row."""
    titles: dict[Text, dict[str, None]] = {}
    for used in formulas:
        clause = f" ({used.standing.cited.place})" if used.standing.cited else ""
        titles.setdefault(_origin(used), {})[used.title + clause] = None
    for origin, own in titles.items():
        names = "; ".join(own)
        beside = len(names) <= _LONGEST_BESIDE
        yield row(names, origin) if beside else row(Cell(spaced(f"{names}.", Styled("emphasis", origin)), span=2))


def _origin(used: Used) -> Text:
    citation, signed, flag = used.citation, used.standing.cited, flag_words(used.standing)
    remark = citation.remark * (citation.evidence is not Evidence.UNCONFIRMED)  # the open items have the others
    if signed:
        how = f"Confirmed against {signed.standard} ({signed.edition}) by {signed.confirmed_by}, {signed.date}."
        remark *= citation.evidence is Evidence.PROJECT
    else:
        how = origin_words(used).removeprefix(_AS_GIVEN)  # the heading says it
    see = Link(anchors.OPEN_ITEMS, "See the open items.") if flag and flag != ASSUMPTION else ""
    return spaced(Flag(flag) if flag else "", how, remark, see)


def origin_words(used: Used) -> str:
    if used.is_authors:
        source = used.citation.where
        return f"{_AS_GIVEN}{source.removesuffix('.')}." if source else "The author gives no source."
    kinds = list(dict.fromkeys(source.kind for source in used.citation.seen if source.kind))
    taken = "From" if used.citation.evidence is Evidence.CONFIRMED else "In part from"
    return f"{taken} {listed(kinds)}." if kinds else ""


def _verified(method: Method[Any]) -> tuple[str, str]:
    return method.title, _NOT_OURS if method.name == OWN else method.verification


def _verification(results: Results, chapter: Chapter) -> None:
    if methods := dict.fromkeys(_verified(run.method) for run in results.checks.values()):
        chapter.heading("Verification of the methods")
        chapter.add(
            Prose(
                "The program's tests prove the dimensions of every formula, and hold each method to the values below. "
                "They do not replace the engineer's check of this report.",
                "lead",
            ),
            Table(
                chapter.caption("Table", "What each method has been compared with"),
                row("Method", "Verification").cells,
                [row(*method) for method in methods],
                (22.0, 78.0),
                role="dense",
            ),
        )


def _facts(results: Results, chapter: Chapter) -> None:
    basis = results.basis
    facts = [
        row("Program", f"pipebasis {__version__}"),
        row("Basis", basis.file),
        row("Input hash", spaced(basis.input_hash, aside("(SHA-256 of the inputs, whatever their units or layout)"))),
        row("Numbers", "Calculated unrounded, in SI. Printed to four significant figures; inputs to at most six."),
    ]
    chapter.heading("This calculation")
    chapter.add(table_of(None, ("", ""), facts, role="headless"))
