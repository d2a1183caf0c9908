"""The change note, and the same as a chapter of the report."""

import math
from collections.abc import Iterator
from dataclasses import replace

from pipebasis.calc import kinds as k
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.exhibits import Axis, Bars, Rule
from pipebasis.document.chapters.exhibits import add_exhibits
from pipebasis.document.front_matter import note_of
from pipebasis.document.tables import group, num, row, table_of
from pipebasis.document.tree.blocks import Banner, Cell, Chapter, Prose, Row
from pipebasis.document.tree.document import Document
from pipebasis.document.tree.text import (
    BREAK,
    Text,
    aside,
    badge,
    breakable,
    joined,
    spaced,
    stacked,
)
from pipebasis.document.wording.diff import (
    change_text,
    details_of,
    headline,
    outcome_texts,
    parts_of,
    shown_moves,
    version_remark,
)
from pipebasis.review.comparison import Diff
from pipebasis.review.renames import new_id
from pipebasis.review.sides import Side, Standing


def changes_chapter(diff: Diff, chapter: Chapter) -> None:
    _fill(diff, chapter)
    chapter.add(Prose("In the other chapters, a bar in the margin marks each input and result that has changed."))


def change_note_of(diff: Diff, *, draft: bool = False) -> Document:
    document = diff.new.basis.document
    chapter = Chapter("", "Change note", "changes", f"{document.number.value}: {document.title.value}", new_page=False)
    _fill(diff, chapter)
    # A package comes from outside, so its templates are never run.
    return note_of(chapter, diff.new.basis, draft=draft, house_templates=diff.new.package is None)


def _names(diff: Diff) -> tuple[str, str]:
    old, new = (f"Rev. {side.basis.document.revision}" for side in (diff.old, diff.new))
    return (
        (old, new)
        if old != new and diff.old.basis.document.revision and diff.new.basis.document.revision
        else ("Before", "After")
    )


def _fill(diff: Diff, chapter: Chapter) -> None:
    old, new = _names(diff)
    label = f"{old}: {diff.old.verdict} → {new}: {diff.new.verdict}"
    lines = [text for text in (headline(diff), version_remark(diff)) if text]
    chapter.add(Banner(diff.new.verdict, label, lines, large=True))
    if diff.results:
        add_exhibits(chapter, [_before_and_after(diff)], diff.new.basis.display)
    if diff.inputs:
        chapter.heading("Inputs")
        chapter.add(replace(table_of(None, ("Input", "Change"), _input_rows(diff), role="dense"), widths=(34, 66)))
    if diff.results:
        chapter.heading("Results, and what moved them")
        shown, rest = shown_moves(diff)
        rows = (
            row(
                _result_name(move.id, others),
                _standing(move.old),
                _standing(move.new),
                num(stacked(*(share for share, _ in parts_of(move)))),
                Cell(stacked(*(cause for _, cause in parts_of(move))), "lines"),
            )
            for move, others in shown
        )
        how = (
            "Each share is the change in utilisation when that input alone is changed. With the interaction, "
            "the shares add up."
        )
        chapter.add(
            table_of(None, ("Result", old, new, "Share", "Cause"), rows, note=spaced(how, rest), role="dense")
            if shown
            else Prose(rest)
        )
    if diff.outcomes:
        chapter.heading("Design outcomes")
        show = diff.new.basis.display
        rows = (
            row(o.check, o.aim.title, o.section or "whole line", *map(num, outcome_texts(o, show)))
            for o in diff.outcomes
        )
        chapter.add(table_of(None, ("Check", "Design value", "Section", old, new), rows, role="dense"))
    compared = (
        f"{side.label} (input hash {side.basis.input_hash[:12]}, pipebasis {side.version})"
        for side in (diff.old, diff.new)
    )
    chapter.add(Prose(f"Compared: {' with '.join(compared)}.", "note"))


def _input_rows(diff: Diff) -> Iterator[Row]:
    for title, paperwork in (("Design", False), ("Document", True)):
        changes = [change for change in diff.inputs if change.is_paperwork is paperwork]
        if changes:
            yield group(title, 2)
        for change in changes:
            details = details_of(change)
            joint: Text = "; " if change.kind in ("added", "removed") else BREAK
            text = stacked(*filter(None, (change_text(change), aside(joined(joint, details)))))
            yield row(stacked(change.title, aside(breakable(change.key))), text)


def _result_name(result_id: str, others: str) -> Text:
    check, section, case, *criterion = result_id.split("/")
    return stacked(f"{check}: {', '.join(criterion)}", aside(f"{section}, {case}" + f"; {others}" * bool(others)))


def _standing(standing: Standing | None) -> Cell:
    if standing is None:
        return num("–")
    return num(stacked(utilisation_text(standing.utilisation), badge(standing.status)))


def _before_and_after(diff: Diff) -> Bars:
    def highest(side: Side) -> dict[str, float]:
        found: dict[str, float] = {}
        for result_id, standing in side.standings.items():
            check, _, _, criterion, *_ = result_id.split("/")
            run = side.results.checks.get(check)
            by_construction = run and criterion in run.method.criteria and not run.method.criteria[criterion].headline
            value = math.inf if standing.utilisation is None and standing.status == "fail" else standing.utilisation
            if value is not None and not (by_construction and standing.status == "pass"):
                name = new_id(diff.renames, check) if side is diff.old else check
                found[name] = max(found.get(name, 0.0), value)
        return found

    sides = highest(diff.old), highest(diff.new)
    checks = [name for name in sides[1] | sides[0] if name in (diff.new.results.only or (name,))]
    titles = [
        run.title if (run := diff.new.results.checks.get(name) or diff.old.results.checks.get(name)) else name
        for name in checks
    ]
    names = titles if len(set(titles)) == len(titles) else checks
    series = {
        label: [found.get(name, math.nan) for name in checks] for label, found in zip(_names(diff), sides, strict=True)
    }
    axis = Axis("Utilisation", k.NUMBER, top=2.0)
    return Bars(
        "The governing utilisation of each check, before and after",
        axis,
        names,
        series,
        rules=(Rule("Limit", "x", 1.0),),
    )
