"""Which formulas are confirmed in one revision and not in the other."""

from collections.abc import Iterator
from dataclasses import replace

from pipebasis.basis.confirmations import Confirmation
from pipebasis.engine.standing import standing_of
from pipebasis.review.input_changes import Change
from pipebasis.review.sides import Side

KEY = "document.confirmations"
CONFIRMED, AMENDED = "newly confirmed", "amended"
# Worst first, which is the order in which they are told.
TURNS = ("lapsed", "withdrawn", "for another standard or edition", AMENDED, CONFIRMED)
_LAPSED, _WITHDRAWN, _OTHER_CODE, *_ = TURNS


def confirmation_turns(old: Side, new: Side) -> dict[str, list[str]]:
    """The formulas in use that took each turn, by title. A package says how each stood when it was issued."""
    if not (old.basis.document.confirmations or new.basis.document.confirmations):
        return {}
    turns: dict[str, list[str]] = {turn: [] for turn in TURNS}
    for used in (used for used in new.results.formulas if used.id):
        before, after = standing_of(used.term, old.basis), used.standing
        was, now = old.issued_states.get(used.id, before.state), new.issued_states.get(used.id, after.state)
        if turn := _turn(was, now, _signed(before.row) == _signed(after.row)):
            row = after.row if now in ("confirmed", "other_code") else before.row or after.row
            turns[turn].append(used.title + (f" ({row.label}; {row.confirmed_by}, {row.date})" if row else ""))
    return {turn: titles for turn, titles in turns.items() if titles}


def _signed(row: Confirmation | None) -> Confirmation | None:
    return replace(row, title="") if row and row.is_begun else None


def _turn(was: str, now: str, same_row: bool) -> str:
    if was == now:
        return AMENDED * (now == "confirmed" and not same_row)
    if now in ("none", "incomplete"):
        return _WITHDRAWN * (was not in ("none", "incomplete"))
    return {"confirmed": CONFIRMED, "other_code": _OTHER_CODE}.get(now, _LAPSED)


def with_confirmations_told(changes: list[Change], turns: dict[str, list[str]]) -> Iterator[Change]:
    """In place of the table's cells. A confirmation can lapse with no change to the table."""
    own = next((change for change in changes if change.key == KEY), None)
    yield from (change for change in changes if change is not own)
    details = tuple(f"{turn}: {title}" for turn, titles in turns.items() for title in titles)
    if own and not details and own.kind == "changed":
        yield replace(own, details=("no confirmation of a formula in use changes",))
    elif own and not details:
        yield own
    elif details:
        summary = "; ".join(f"{len(titles)} {turn}" for turn, titles in turns.items())
        yield Change(
            KEY,
            own.kind if own and own.kind in ("added", "removed") else "changed",
            "Confirmations of the formulas",
            details=(summary, *details),
        )
