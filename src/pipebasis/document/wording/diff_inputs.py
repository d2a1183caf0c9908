"""The changed inputs in a few sentences, those that matter most first."""

from collections.abc import Iterator, Sequence

from pipebasis.calc.phrases import counted, listed
from pipebasis.document.wording.diff import short
from pipebasis.document.wording.diff_titles import DiffTitles
from pipebasis.review.confirmation_changes import KEY as CONFIRMATIONS
from pipebasis.review.input_changes import Change
from pipebasis.review.own_formulas import inner, own_at, step_of

_MOST_SENTENCES = 5
_MOST_NAMED = 4
_PAPERS = {
    "codes": "the table of codes",
    "references": "the references",
    "report": "the style of the report",
    "studies": "the studies",
    "sizing": "the limits for sizing",
    "document.revisions": "the record of revisions",
    "document.comments": "the comments",
    "document.confirmations": "the confirmations of formulas",
    "document": "the title block",
}


def what_changed(titles: DiffTitles, texts: Sequence[str]) -> Iterator[str]:
    diff = titles.diff
    design = [one for one in titles.changes if one.may_move_results]
    groups = _alike(titles, design)
    yield from (_sentence(titles, group) for group in groups[:_MOST_SENTENCES])
    if rest := sum(map(len, groups[_MOST_SENTENCES:])):
        yield f"{counted(rest, 'more input changes', 'more inputs change')}, as listed below."
    if not design and not diff.same:
        yield "No value of the design changes."
    new = diff.new.basis.inputs
    was_open = (key for key, given in diff.old_renamed.inputs.items() if given.status != "confirmed")
    closed = {key for key in was_open if key in new and new[key].status == "confirmed"}
    if closed:
        yield f"{counted(len(closed), 'input that was open is', 'inputs that were open are')} now confirmed."
    remarked = [one for one in titles.changes if not one.is_paperwork and one.key not in closed]
    if annotated := sum(one.kind == "annotated" for one in remarked):
        yield f"{counted(annotated, 'input has', 'inputs have')} another status, source or note."
    if renamed := sum(one.kind == "renamed" for one in remarked):
        yield f"{counted(renamed, 'part is', 'parts are')} renamed."
    codes = [
        one for one in titles.changes if one.key.startswith("codes.") and one.old and one.new and one.old != one.new
    ]
    if editions := [f"{titles.holders(one.key)[0]} from {one.old} to {one.new}" for one in codes]:
        yield f"The contract's edition changes: {listed(editions)}."
    if turns := [f"{len(found)} {turn}" for turn, found in diff.confirmations.items()]:
        yield f"Confirmations of formulas: {listed(turns)}."
    if texts:
        yield f"The text changes in {listed([f'the {text[0].lower()}{text[1:]}' for text in texts], _MOST_NAMED)}."
    others = (one for one in titles.changes if one.is_paperwork and not one.is_text and one not in codes)
    others = (one for one in others if not (turns and one.key == CONFIRMATIONS))
    if papers := list(dict.fromkeys(_paper(one.key) for one in others)):
        yield f"The document {'also ' * bool(texts)}changes in {listed(papers, len(papers))}."


def _paper(key: str) -> str:
    names = key.split(".")
    return _PAPERS.get(".".join(names[:2])) or _PAPERS.get(names[0], "its titles")


def _alike(titles: DiffTitles, changes: list[Change]) -> list[list[Change]]:
    """One change made in several places is said once."""
    effect: dict[str, tuple[bool, float]] = {}
    for move in titles.diff.results:
        for cause in move.causes:
            turns = bool(move.old and cause.status != move.old.status)
            effect[cause.key] = max(effect.get(cause.key, (False, 0.0)), (turns, round(abs(cause.change or 0), 6)))

    def weight(change: Change) -> tuple[bool, bool, tuple[bool, float]]:
        gone = change.kind == "removed" and titles.is_whole(change)
        return titles.is_method(change), gone, effect.get(change.key, (False, 0.0))

    groups: dict[tuple[object, ...], list[Change]] = {}
    for change in sorted(changes, key=weight, reverse=True):
        table, *names = change.key.split(".")
        groups.setdefault((table, *names[1:], change.title, change.kind, change.old, change.new), []).append(change)
    return list(groups.values())


def _sentence(titles: DiffTitles, group: list[Change]) -> str:
    first = group[0]
    title, old, new = first.title, short(first.old), short(first.new)
    holders = list(filter(None, ("; ".join(titles.holders(one.key)) for one in group)))
    named = listed([f"“{holder}”" for holder in holders], _MOST_NAMED)
    where = f" for {named}" * bool(holders)
    if titles.is_method(first):
        return f"The method “{old}” is replaced by “{new}”{where * (holders != [new])}."
    if titles.is_formula(first):
        what = titles.input(first.key).partition(" (")[0]
        return (
            f"The {what.lower()} is {first.kind} in {listed([titles.own_part(one.key) for one in group], _MOST_NAMED)}."
        )
    if step_of(titles.diff.new.basis, first.key):
        which = "the result" if first.key.endswith(".unit") else "the quantities"
        return f"The empirical formula for {titles.own_part(first.key)} has other units for {which}."
    if titles.is_whole(first) and first.kind in ("added", "removed"):
        if own_at(titles.basis_with(first.key), first.key) and inner(first.key):
            own = titles.holders(first.key)[-1]
            checks = listed([f"“{titles.holders(one.key)[0]}”" for one in group], _MOST_NAMED)
            return f"The {title.lower()} “{own}” is {'added to' if first.kind == 'added' else 'removed from'} {checks}."
        noun = title.lower() + "s" * (len(group) > 1 and not title.endswith(("s", "ocean")))
        return f"The {noun} {named} {'are' if group[1:] else 'is'} {first.kind}."
    if new.partition(" ")[0] in ("yes", "no") and old.partition(" ")[0] in ("yes", "no", ""):
        return f"“{title}” {'now holds' if new.startswith('yes') else 'does not now hold'}{where}."
    subject = f"“{title}”" if "," in title else title
    if old and new and old != new:
        return f"{subject} goes from {old} to {new}{where}."
    if new and not old:
        return f"{subject} is now stated{where}: {new}."
    if old and not new:
        return f"{subject} is no longer stated{where}; it was {old}."
    return f"“{title}” is {'revised' if first.kind == 'changed' else first.kind}{where}."
