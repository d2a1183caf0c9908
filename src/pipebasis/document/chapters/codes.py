"""The table of codes and editions."""

from collections.abc import Collection, Mapping

from pipebasis.calc.phrases import listed
from pipebasis.document import anchors
from pipebasis.document.citing import TO_BE_CONFIRMED
from pipebasis.document.tables import row
from pipebasis.document.tree.blocks import Chapter, Table
from pipebasis.document.tree.text import Flag, Link, Text, aside, inline, joined, spaced, strong
from pipebasis.engine.editions import Code
from pipebasis.engine.marks import mark_of
from pipebasis.engine.results import Results
from pipebasis.methods import title_of_check

_STANDINGS = {
    "same_edition": "Same edition",
    "confirmed": "Confirmed for the contract's edition",
    "not_named": "Not in the contract",
    "not_used": "No check uses it",
}
_ONLY_BUILT_IN = (
    "This table is of the program's methods. A code that the author names for a calculation of their own, or for an "
    "outside analysis, is not counted"
)


def codes_section(results: Results, chapter: Chapter, numbers: Mapping[str, str]) -> None:
    """`numbers` gives each check's chapter. Where the basis names no codes, it lists those in use."""
    if not results.codes:
        return
    head = ("Code", "Contract's edition", "Edition implemented", "Used in", "Standing")
    kept = range(len(head)) if results.basis.codes else (0, 2, 3)
    rows, written = [], [name for name, run in results.checks.items() if mark_of(run.method.name)]
    for code in results.codes:
        cells = (
            spaced(strong(code.name), aside(code.title.partition(", ")[2])) if code.title else strong(code.name),
            code.edition or "–",
            implemented(code) or "–",
            _used_in(code.checks, results, numbers) or "–",
            _standing(code, bool(written)),
        )
        rows.append(row(*(cells[n] for n in kept), about=code.key, anchor=anchors.given(code.key) if code.key else ""))
    chapter.heading("Codes and editions")
    caption = chapter.caption("Table", "Codes and editions")
    widths = (44.0, 11.0, 13.0, 15.0, 17.0) if results.basis.codes else (62.0, 18.0, 20.0)
    note = inline(_ONLY_BUILT_IN, " (", _used_in(written, results, numbers), ").") if written else ""
    chapter.add(Table(caption, row(*(head[n] for n in kept)).cells, rows, widths, note, role="dense"))


def implemented(code: Code) -> str:
    known = [edition for edition in code.implemented if edition]
    unknown = "in part not known" if known else "not known"
    return "; ".join(filter(None, (listed(known), unknown * ("" in code.implemented))))


def _used_in(checks: Collection[str], results: Results, numbers: Mapping[str, str]) -> Text:
    """By chapter, or by title in a document that has no chapters for the checks."""
    ordered = [name for name in results.checks if name in checks]
    if not (ordered and all(name in numbers for name in ordered)):
        return listed(list(dict.fromkeys(title_of_check(name, results.basis) for name in ordered)), 4)
    links = joined(", ", (Link(anchors.check(name), numbers[name]) for name in ordered))
    return joined("\u00a0", ("Chapters" if ordered[1:] else "Chapter", links))


def _standing(code: Code, any_written: bool) -> Text:
    if any_written and code.state == "not_used":
        return "No built-in check uses it"
    return Flag(TO_BE_CONFIRMED) if code.state == "open" else _STANDINGS[code.state]
