"""A diff in words, for the terminal and the change note alike."""

import math
from collections.abc import Callable, Hashable
from functools import partial

from pipebasis.calc.display import Display, utilisation_text
from pipebasis.calc.phrases import counted, listed
from pipebasis.document.wording.diff_titles import DiffTitles
from pipebasis.document.wording.results import NOT_FOUND, STATUS_WORDS
from pipebasis.review.comparison import Diff, Move, OutcomeMove
from pipebasis.review.input_changes import Change
from pipebasis.review.sides import Standing

_MOST_DETAILS = 12
_MOST_MOVES = 24
_LONGEST_TEXT = 160


def version_remark(diff: Diff) -> str:
    if not any(move.tool_version != 0 for move in diff.results):
        return ""
    versions = listed(list(dict.fromkeys(side.version for side in (diff.old, diff.new) if side.package)))
    return (
        f"The enclosed inputs no longer give some of the results that were issued with pipebasis {versions}. "
        "That part of each move is put down to a change of tool version."
    )


def short(text: str) -> str:
    flat = " ".join(text.split())
    return flat if len(flat) <= _LONGEST_TEXT else f"{flat[:_LONGEST_TEXT].rsplit(' ', 1)[0]}…"


def change_text(change: Change) -> str:
    old, new = change.old, change.new
    if max(len(old), len(new)) > _LONGEST_TEXT:  # show long texts from where they part
        start = max(
            next((n for n, (a, b) in enumerate(zip(old, new, strict=False)) if a != b), min(len(old), len(new))) - 30, 0
        )
        start = old.rfind(" ", 0, start) + 1
        old, new = ("…" * (start > 0) + text[start:] if text else "" for text in (old, new))
    match change.kind:
        case "renamed":
            return f"renamed from {old}"
        case "added" | "removed" if not (old and new):
            return f"{change.kind}: {short(new or old)}" if new or old else change.kind
        case "reordered":
            return "reordered"
        case "changed" | "added" | "removed" if old != new:
            return f"{short(old)} → {short(new)}"
    return short(new)


def details_of(change: Change) -> list[str]:
    more = len(change.details) - _MOST_DETAILS
    return [*change.details[:_MOST_DETAILS], *([f"and {more} more"] if more > 0 else ())]


def standing_text(standing: Standing | None) -> str:
    if standing is None:
        return "–"
    number = "" if standing.utilisation is None else f"{utilisation_text(standing.utilisation)} "
    return number + STATUS_WORDS[standing.status].lower()


def signed(change: float) -> str:
    size = f"{abs(change):.3f}" if abs(change) >= 0.0005 else "<0.001"
    return f"{'−' if change < 0 else '+'}{size}"


def parts_of(move: Move, called: Callable[[str], str] = str) -> list[tuple[str, str]]:
    """Each cause with its share. `called` gives the words for a key."""
    parts = [
        (signed(c.change) if c.change is not None else f"→ {STATUS_WORDS[c.status].lower()}", called(c.key))
        for c in move.causes
    ]
    if move.tool_version != 0:
        parts.append((signed(move.tool_version) if move.tool_version else "", "change of tool version"))
    if move.interaction and (len(parts) != 1 or abs(move.interaction) >= 0.0005):
        parts.append((signed(move.interaction), "interaction of the changes"))
    if not parts and move.old and move.new:
        parts.append(("", "the changes together"))
    return parts or [("", "new result" if move.new else "no longer checked")]


def shown_moves(diff: Diff, titles: DiffTitles | None = None) -> tuple[list[tuple[Move, str]], str]:
    """Every change of status, then the largest moves; and a sentence on the rest.

    Cases of one section that move alike are shown once, and the text beside the move names the others.
    With no `titles`, cases and checks go by their names.
    """
    case = partial(titles.part, "cases") if titles else str
    alike: dict[Hashable, list[Move]] = {}
    for move in diff.results:
        check, section, _, criterion = move.id.split("/", 3)
        texts = standing_text(move.old), standing_text(move.new), *parts_of(move)
        alike.setdefault((check, section, criterion, *texts), []).append(move)
    groups = [moves for moves in alike.values() if moves[0].weight[0] > 2]
    groups += [moves for moves in alike.values() if moves[0].weight[0] == 2][: max(_MOST_MOVES - len(groups), 0)]
    shown = [
        (first, f"also {listed(list(dict.fromkeys(case(m.id.split('/')[2]) for m in others)), 3)}" if others else "")
        for first, *others in groups
    ]
    kept = {move.id for moves in groups for move in moves}
    rest = [move for move in diff.results if move.id not in kept]
    small = [abs(move.change or 0) for move in rest if move.old and move.new]
    sentences = (
        [
            f"{counted(len(small), 'more result moves', 'more results move')} by at most "
            f"{math.ceil(max(small) * 1000) / 1000:.3f}, with no change of status."
        ]
        if small
        else []
    )
    for word, old, ids in (
        ("New", False, [m.id for m in rest if not m.old]),
        ("No longer checked", True, [m.id for m in rest if not m.new]),
    ):
        if ids:
            names = dict.fromkeys(result_id.partition("/")[0] for result_id in ids)
            checks = listed([f"“{titles.check(name, old=old)}”" if titles else name for name in names])
            count = counted(len(ids), "result that passes or does", "results that pass or do")
            sentences.append(f"{word}: {count} not apply, in {checks}.")
    whole = "The data file of the changes lists them all." if titles else "The JSON form of the diff lists them all."
    return shown, " ".join([*sentences, whole]) if rest else ""


def outcome_texts(move: OutcomeMove, show: Display) -> list[str]:
    least = move.aim.sense == "least"
    return [
        NOT_FOUND if value is None else str(show.value(value, move.aim.kind, rounding="up" if least else "down"))
        for value in (move.old, move.new)
    ]
