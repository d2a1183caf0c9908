"""What is still to be settled, and how each item is closed."""

from collections.abc import Hashable, Iterable, Iterator, Sequence
from typing import Any

from pipebasis.calc.citations import Evidence
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.phrases import counted, listed
from pipebasis.calc.terms import Input
from pipebasis.document import anchors
from pipebasis.document.chapters.codes import implemented
from pipebasis.document.chapters.long_route import is_long_route
from pipebasis.document.citing import LAPSED, cited, confirming_tally
from pipebasis.document.design_data.labels import item_of
from pipebasis.document.input_cells import source_text, value_cell
from pipebasis.document.tables import num, row, table_of
from pipebasis.document.tree.blocks import Chapter, Prose, Row, Table
from pipebasis.document.tree.text import Flag, Link, Text, aside, spaced, stacked
from pipebasis.document.wording.messages import for_the_client
from pipebasis.document.wording.names import holder_title, input_title, place
from pipebasis.document.wording.results import grouped_warnings
from pipebasis.engine.check_run import Notice
from pipebasis.engine.editions import Code
from pipebasis.engine.formulas import Used
from pipebasis.engine.results import Results
from pipebasis.engine.tally import open_tally
from pipebasis.engine.waiving import Ruling
from pipebasis.methods import title_of_check

_MOST_NAMED = 6


def open_items_chapter(results: Results, chapter: Chapter, *, with_results: bool = True) -> None:
    """A kind of item that does not arise gets no heading."""
    unconfirmed = _authors_unconfirmed(results)
    parts = {
        "No input is on hold or assumed.": _inputs,
        f"No formula or edition{' of the program' * bool(unconfirmed)} is open.": _formulas,
    }
    if with_results:
        parts["There are no warnings."] = _warnings
        _waivers(results, chapter)
    settled = [words for words, add in parts.items() if not add(results, chapter)]
    _overrides(results, chapter)
    chapter.blocks.insert(0, Prose(spaced(open_tally(results), confirming_tally(results), *settled, unconfirmed)))


def _authors_unconfirmed(results: Results) -> str:
    """The program cannot tell which of them are in doubt, so it must not say that none is."""
    count = sum(used.is_authors and used.standing.state != "confirmed" for used in results.formulas)
    return f"No confirmation is recorded for {count} of the author's own formulas." if count else ""


def _waivers(results: Results, chapter: Chapter) -> None:
    if not results.waivers:
        return
    rows = (
        row(
            _subject(ruling, results),
            ruling.accepted_text,
            ruling.state.replace("_", " "),
            ruling.reason,
            ruling.approver,
            about=f"waivers.{ruling.name}",
        )
        for ruling in results.waivers
    )
    note = "A waiver lapses when its result becomes worse than it accepts. It is closed when the result passes."
    chapter.heading("Waivers", anchors.WAIVERS)
    chapter.add(table_of(None, ("Result or hold", "Accepted", "State", "Reason", "Approver"), rows, note=note))


def _subject(ruling: Ruling, results: Results) -> Text:
    basis = results.basis
    if ruling.accepted == "hold":
        return stacked(*(input_title(basis.inputs[key], basis) for key in ruling.covers))
    named = [one for one in results if one.id in ruling.covers or one.id == ruling.subject]
    lines = (
        spaced(
            f"{results.checks[one.check].method.criteria[one.criterion].title}: {place(one, basis)}",
            aside(f"({utilisation_text(one.utilisation)})" if ruling.is_wild and one.utilisation else ""),
        )
        for one in named
    )
    return stacked(*lines) if named else for_the_client(ruling.subject, basis)


def _inputs(results: Results, chapter: Chapter) -> bool:
    basis = results.basis
    rows = [
        row(
            Flag(item.status),
            spaced(Link(anchors.given(item.key), item.title), aside(_holders([item, *others], results))),
            value_cell(item, basis.display, basis),
            source_text(item, basis),
            about=item.key,
        )
        for item, *others in _alike(results)
    ]
    if rows:
        chapter.heading("Inputs on hold or assumed")
        chapter.add(
            Prose("Each is closed when its value is confirmed or replaced, and the calculation is run again.", "lead"),
            table_of(None, ("Status", "Input", "Value", "Source and note"), rows, role="dense"),
        )
    return bool(rows)


def _holders(items: Sequence[Input[Any]], results: Results) -> str:
    titles = [title for item in items if (title := holder_title(item.key, results.basis))]
    others = f" and in {counted(len(titles) - 1, 'other section')}" if titles[1:] else ""
    parts = [*titles[:1], *filter(None, [item_of(items[0].key, results.basis)])]
    return f"({'; '.join(parts)}{others})" if parts else ""


def _alike(results: Results) -> Iterable[list[Input[Any]]]:
    """On a long route, the sections that assume the same thing share a row."""
    groups: dict[Hashable, list[Input[Any]]] = {}
    for item in results.open_items:
        shared = item.key.startswith("sections.") and is_long_route(results.basis)
        groups.setdefault(
            (item.key.split(".", 2)[2], item.status, item.written, item.note) if shared else item.key, []
        ).append(item)
    return groups.values()


def _formulas(results: Results, chapter: Chapter) -> bool:
    rows = [*(_edition_row(code) for code in results.codes if code.state == "open"), *_formula_rows(results)]
    if rows:
        chapter.heading("Formulas and editions to be confirmed")
        chapter.add(
            Prose(
                "Each is closed when an engineer has compared it with the standard, and has recorded the clause, "
                "a name and a date. The results stand on these formulas as they are printed.",
                "lead",
            ),
            Table(None, row("Item", "What is open", "To close it").cells, rows, (38.0, 40.0, 22.0), role="dense"),
        )
    return bool(rows)


def _edition_row(code: Code) -> Row:
    ours = f"the calculation follows {implemented(code)}" if any(code.implemented) else "the one followed is not known"
    due, left = len(code.of_another_edition), code.pending
    count = f"its {counted(due, 'formula or value', 'formulas and values')}"
    if len(left) < due:
        count = f"the remaining {len(left)} of {count}"
    named = f": {titles_of(left)}" if len(left) <= _MOST_NAMED else ""
    return row(
        f"Edition of {code.name}",
        f"The contract names the edition {code.edition}, and {ours}.",
        f"Confirm {count} against {code.name} ({code.edition}){named}.",
        about=code.key,
    )


def _formula_rows(results: Results) -> Iterator[Row]:
    """Formulas that are open for one reason share a row."""
    rows: dict[tuple[Text, str], list[Used]] = {}
    for used in results.open_formulas:
        rows.setdefault((_doubt(used), _closing(used, results)), []).append(used)
    for (doubt, closing), alike in rows.items():
        yield row(titles_of(alike), doubt, closing)


def _doubt(used: Used) -> Text:
    state, signed = used.standing.state, used.standing.row
    remark = used.citation.remark * (used.citation.evidence is Evidence.UNCONFIRMED)
    if signed and state == "lapsed":
        changed = f"It has changed since {signed.confirmed_by} confirmed it on {signed.date}."
        return spaced(Flag(LAPSED), changed, remark)
    if signed and state == "other_code":
        due = "the standard that owns it" if used.standing.is_astray else "what the contract names"
        return f"It is confirmed against {signed.label}, which is not {due}. {remark}"
    return f"{remark} Its confirmation lacks {listed(signed.lacks)}." if signed else remark


def _closing(used: Used, results: Results) -> str:
    named = (f"{code.name} ({code.edition})" for code in results.codes if code.edition and used in code.formulas)
    against = next(named, used.owner.short if used.owner else "a standard or a company procedure")
    return f"Confirm{' again' * (used.standing.state == 'lapsed')} against {against.removesuffix('.')}."


def titles_of(formulas: Iterable[Used]) -> str:
    return "; ".join(dict.fromkeys(used.title for used in formulas))


def _warnings(results: Results, chapter: Chapter) -> bool:
    basis, titles = results.basis, results.basis.titles
    titled = (
        Notice(
            notice.message,
            notice.check and title_of_check(notice.check, basis),
            notice.section and titles.section(notice.section),
            notice.case and titles.case(notice.case),
        )
        for notice in results.warnings
    )
    rows = [row(for_the_client(message, basis), where) for where, message in grouped_warnings(titled)]
    if rows:
        chapter.heading("Warnings")
        chapter.add(
            Prose(
                "A warning changes no result. It is closed by removing its cause, or by approval of this report.",
                "lead",
            ),
            table_of(None, ("Warning", "Check; section; case"), rows, role="dense"),
        )
    return bool(rows)


def _overrides(results: Results, chapter: Chapter) -> None:
    basis, show = results.basis, results.basis.display
    rows = [
        row(
            Link(anchors.given(given.key), input_title(given, basis)),
            value_cell(given, show, basis),
            num(show(own)),
            cited(own, basis),
            about=given.key,
        )
        for given in basis.inputs.values()
        if (own := given.replaces)
    ]
    if rows:
        chapter.heading("Departures from default values")
        chapter.add(
            Prose("Each is this project's own value. Approval of this report closes it.", "lead"),
            table_of(None, ("Quantity", "Used", "Default", "Source of the default"), rows, role="dense"),
        )
