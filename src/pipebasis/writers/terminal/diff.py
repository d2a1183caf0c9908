"""A diff as plain text."""

from collections.abc import Iterator

from pipebasis.document.wording.diff import (
    change_text,
    details_of,
    headline,
    outcome_texts,
    parts_of,
    shown_moves,
    standing_text,
    version_remark,
)
from pipebasis.review.comparison import Diff
from pipebasis.writers.terminal.layout import aligned, paragraph


def diff_text(diff: Diff) -> str:
    titles = [
        f"{word}: {side.label}, {side.name}, {side.verdict.upper()}"
        for word, side in (("Old", diff.old), ("New", diff.new))
    ]
    blocks = [titles, [paragraph(text) for text in (headline(diff), version_remark(diff)) if text]]
    blocks += [list(_inputs(diff)), list(_results(diff)), list(_outcomes(diff))]
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _inputs(diff: Diff) -> Iterator[str]:
    if diff.inputs:
        yield "Inputs"
    for change in diff.inputs:
        yield paragraph(f"{change.key}: {change_text(change)}".rstrip(": "), 2)
        yield from (paragraph(detail, 6) for detail in details_of(change))


def _results(diff: Diff) -> Iterator[str]:
    shown, rest = shown_moves(diff)
    if diff.results:
        yield "Results, with the cause of each move"
    for move, others in shown:
        yield f"  {move.id}: {standing_text(move.old)} → {standing_text(move.new)}" + f" ({others})" * bool(others)
        yield from aligned([(share.rjust(6), cause) for share, cause in parts_of(move)], right=(0,), indent=6)
    if rest:
        yield paragraph(rest, 2)


def _outcomes(diff: Diff) -> Iterator[str]:
    rows = [
        (o.check, o.aim.title, o.section or "", " → ".join(outcome_texts(o, diff.new.basis.display)))
        for o in diff.outcomes
    ]
    if rows:
        yield "Design outcomes"
        yield from aligned(rows, indent=2)
