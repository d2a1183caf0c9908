"""The change note, and the same as a chapter of the report."""

from collections.abc import Iterator
from dataclasses import replace

from pipebasis.calc.display import utilisation_text
from pipebasis.document.change_chart import before_and_after
from pipebasis.document.chapters.exhibits import add_exhibits
from pipebasis.document.formula_changes import formula_blocks
from pipebasis.document.front_matter import note_of
from pipebasis.document.tables import group, num, row, table_of
from pipebasis.document.text_changes import TextChange, TextChanges
from pipebasis.document.tree.blocks import Banner, Cell, Chapter, Prose, Row
from pipebasis.document.tree.document import Document
from pipebasis.document.tree.text import BREAK, Styled, Text, aside, badge, breakable, joined, spaced, stacked, strong
from pipebasis.document.wording.diff import change_text, details_of, outcome_texts, parts_of, shown_moves
from pipebasis.document.wording.diff_opening import Opening
from pipebasis.document.wording.diff_titles import DiffTitles
from pipebasis.review.comparison import Diff, Move, OutcomeMove
from pipebasis.review.sides import Standing


def changes_chapter(diff: Diff, chapter: Chapter) -> None:
    _fill(DiffTitles(diff), chapter, in_report=True)
    chapter.add(
        Prose("In the other chapters, a bar in the margin marks each input, formula and result that has changed.")
    )


def change_note_of(diff: Diff, *, draft: bool = False) -> Document:
    document = diff.new.basis.document
    chapter = Chapter("", "Change note", "changes", f"{document.number.value}: {document.title.value}", new_page=False)
    _fill(DiffTitles(diff), chapter, in_report=False)
    # A package comes from outside, so its templates are never run.
    return note_of(chapter, diff.new.basis, draft=draft, house_templates=diff.new.package is None)


def _fill(titles: DiffTitles, chapter: Chapter, *, in_report: bool) -> None:
    diff, (old, new) = titles.diff, titles.revisions
    texts = list(TextChanges(titles, beside_the_text=in_report))
    opening = Opening(titles, [text.title for text in texts])
    label = f"{old}: {diff.old.verdict} → {new}: {diff.new.verdict}"
    chapter.add(Banner(diff.new.verdict, label, [opening.headline], large=True))
    chapter.add(*(Prose(spaced(strong(lead), text)) for lead, text in opening.paragraphs))
    if diff.results and (chart := before_and_after(titles)).names:
        add_exhibits(chapter, [chart], diff.new.basis.display)
    if rows := list(_input_rows(titles)):
        chapter.heading("Inputs")
        chapter.add(replace(table_of(None, ("Input", "Change", "Key"), rows, role="dense"), widths=(25, 53, 22)))
    if formulas := list(formula_blocks(titles)):
        chapter.heading("The author's formulas")
        chapter.add(*formulas)
    if diff.results:
        chapter.heading("Results, and what moved them")
        _add_results(titles, chapter)
    if diff.outcomes:
        chapter.heading("Design outcomes")
        chapter.add(table_of(None, ("Design value", "Section", old, new), _outcome_rows(titles), role="dense"))
    if texts:
        chapter.heading("Text")
        _add_texts(texts, chapter)
    compared = (
        f"{side.name if side.basis.document.revision else which} "
        f"(input hash {side.basis.input_hash[:12]}, pipebasis {side.version}{', as issued' * bool(side.package)})"
        for which, side in (("the earlier basis", diff.old), ("the later basis", diff.new))
    )
    chapter.add(Prose(f"Compared: {' with '.join(compared)}.", "note"))


def _input_rows(titles: DiffTitles) -> Iterator[Row]:
    for title, paperwork in (("Design", False), ("Document", True)):
        changes = [change for change in titles.changes if change.is_paperwork is paperwork and not change.is_text]
        if changes:
            yield group(title, 3)
        for change in changes:
            by_row = titles.is_method(change) or (change.kind == "changed" and not change.old)
            joint: Text = BREAK if by_row else "; "
            said = f"{change.kind}: see the author's formulas, below" if titles.is_formula(change) else ""
            text = stacked(*filter(None, (said or change_text(change), aside(joined(joint, details_of(change))))))
            yield row(titles.change(change), text, Cell(breakable(change.key), "key"))


def _each_its_own(titles: DiffTitles, old: str, new: str) -> Text:
    """Where the revisions call a thing by two titles, each is given with its revision."""
    before, after = titles.revisions
    return stacked(f"{before}: {old}", f"{after}: {new}") if old and new and old != new else new or old


def _check_titles(titles: DiffTitles, check: str, *, old: bool = True, new: bool = True) -> tuple[str, str]:
    if check not in titles.diff.other_method:
        return "", titles.check(check)
    return titles.check(check, old=True) * old, titles.check(check) * new


def _add_results(titles: DiffTitles, chapter: Chapter) -> None:
    shown, rest = shown_moves(titles.diff, titles)
    by_check: dict[tuple[str, str], list[Row]] = {}
    for move, others in shown:
        heading = _check_titles(titles, move.id.partition("/")[0], old=bool(move.old), new=bool(move.new))
        by_check.setdefault(heading, []).append(_result_row(titles, move, others))
    rows = (one for heading, own in by_check.items() for one in (group(_each_its_own(titles, *heading), 4), *own))
    how = (
        "Each share is the change in utilisation when that input alone is changed. With the interaction, "
        "the shares add up."
    )
    head = ("Result", *titles.revisions, "Causes, each with its share")
    chapter.add(table_of(None, head, rows, note=spaced(how, rest), role="dense") if shown else Prose(rest))


def _result_row(titles: DiffTitles, move: Move, others: str) -> Row:
    check, _, _, criterion, *_ = move.id.split("/")
    names = (
        titles.criterion(check, criterion, old=old) * bool(side) for old, side in ((True, move.old), (False, move.new))
    )
    place = titles.place(move.id) + f"; {others}" * bool(others)

    def cause(key: str) -> str:
        if check not in titles.diff.other_method:
            return titles.cause(key)
        return "The method, with its options" if key == f"checks.{check}" else f"{titles.cause(key)}, by the old method"

    parts = ((share, words[0].upper() + words[1:]) for share, words in parts_of(move, cause))
    return row(
        stacked(_each_its_own(titles, *names), aside(place)),
        _standing(move.old),
        _standing(move.new),
        stacked(*(joined("\N{EN SPACE}", filter(None, part)) for part in parts)),
    )


def _standing(standing: Standing | None) -> Cell:
    if standing is None:
        return num("–")
    return num(stacked(utilisation_text(standing.utilisation), badge(standing.status)))


def _outcome_rows(titles: DiffTitles) -> Iterator[Row]:
    by_check: dict[str, list[OutcomeMove]] = {}
    for move in titles.diff.outcomes:
        by_check.setdefault(move.check, []).append(move)
    for check, moves in by_check.items():
        yield group(_each_its_own(titles, *_check_titles(titles, check)), 4)
        for move in moves:
            section = titles.part("sections", move.section) if move.section else "Whole line"
            values = map(num, outcome_texts(move, titles.diff.new.basis.display))
            yield row(_each_its_own(titles, *titles.aims(move)), section, *values)


def _add_texts(texts: list[TextChange], chapter: Chapter) -> None:
    if any(text.paragraphs for text in texts):
        key = spaced("Words are", Styled("inserted", "inserted"), "or", Styled("deleted", "deleted"), "as marked.")
        chapter.add(Prose(spaced(key, "[…] stands for words that are unchanged."), "lead small"))
    for text in texts:
        chapter.add(
            Prose(spaced(strong(f"{text.title}."), aside(" ".join(text.notes))), "lead" if text.paragraphs else "")
        )
        chapter.add(*map(Prose, text.paragraphs))
