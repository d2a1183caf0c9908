"""The change note, and the same as a chapter of the report."""

import math
from collections.abc import Iterator
from dataclasses import replace

from markupsafe import Markup

from pipebasis.calc import kinds as k
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.exhibits import Axis, Bars, Rule
from pipebasis.document.blocks import Banner, Cell, Chapter, Prose, Row, aside, badge, spaced
from pipebasis.document.chapters.exhibits import add_exhibits
from pipebasis.document.input_cells import breakable
from pipebasis.document.report import Extra
from pipebasis.document.tables import grid, group, num, row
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
from pipebasis.writers.html.page import note_page

_BREAK = Markup("<br>")


def changes_extra(diff: Diff) -> Extra:
    def fill(chapter: Chapter) -> None:
        _fill(diff, chapter)
        chapter.add(Prose("In the other chapters, a bar in the margin marks each input and result that has changed."))

    return Extra(f"Changes since {diff.old.name}", "changes", fill)


def change_note(diff: Diff, *, screen: bool, draft: bool = False) -> str:
    document = diff.new.basis.document
    chapter = Chapter("", "Change note", "changes", f"{document.number.value}: {document.title.value}", new_page=False)
    _fill(diff, chapter)
    # A package comes from outside, so its templates are never run.
    return note_page(chapter, diff.new.basis, screen=screen, draft=draft, house_templates=diff.new.package is None)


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
        chapter.add(replace(grid("", ("Input", "Change"), _input_rows(diff), style="dense"), widths=(34, 66)))
    if diff.results:
        chapter.heading("Results, and what moved them")
        shown, rest = shown_moves(diff)
        rows = (
            row(
                _result_name(move.id, others),
                _standing(move.old),
                _standing(move.new),
                num(_BREAK.join(share for share, _ in parts_of(move))),
                Cell(_BREAK.join(cause for _, cause in parts_of(move)), "lines"),
            )
            for move, others in shown
        )
        how = (
            "Each share is the change in utilisation when that input alone is changed. With the interaction, "
            "the shares add up."
        )
        chapter.add(
            grid("", ("Result", old, new, "Share", "Cause"), rows, note=spaced(how, rest), style="dense")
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
        chapter.add(grid("", ("Check", "Design value", "Section", old, new), rows, style="dense"))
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
            joint = Markup("; ") if change.kind in ("added", "removed") else _BREAK
            text = _BREAK.join(filter(None, (change_text(change), aside(joint.join(details)))))
            yield row(_BREAK.join((change.title, aside(breakable(change.key)))), text)


def _result_name(result_id: str, others: str) -> Markup:
    check, section, case, *criterion = result_id.split("/")
    return _BREAK.join((f"{check}: {', '.join(criterion)}", aside(f"{section}, {case}" + f"; {others}" * bool(others))))


def _standing(standing: Standing | None) -> Cell:
    if standing is None:
        return num("–")
    return num(_BREAK.join((utilisation_text(standing.utilisation), badge(standing.status))))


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
