"""The chapters that a document is to have, before they are numbered and filled."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

from pipebasis.basis.authored import CLOSING, OPENING
from pipebasis.basis.model import Basis
from pipebasis.document.documents import CALCULATION
from pipebasis.document.tree.blocks import Chapter


@dataclass(frozen=True)
class Planned:
    name: str  # as `before`, `after` and a reference name it
    title: str
    anchor: str
    fill: Callable[[Chapter], object]
    documents: tuple[str, ...] = (CALCULATION,)  # those in which it stands
    tag: str = ""


def arranged(own: Sequence[Planned], texts: Mapping[str, Planned], basis: Basis) -> list[Planned]:
    """The author's chapters among the report's own. One whose neighbour is absent stands where that would have."""
    places: list[tuple[str, Planned | None]] = [(one.name, one) for one in own]
    last = -1
    for name in (*OPENING, *basis.checks, *CLOSING):
        if name not in dict(places):
            places.insert(last + 1, (name, None))
        last = [one for one, _ in places].index(name)
    waiting = dict(basis.text)
    n = 0
    while n < len(places):
        beside = {name: waiting.pop(name) for name in list(waiting) if waiting[name].neighbour == places[n][0]}
        before = [(name, texts[name]) for name, text in beside.items() if not text.after]
        after = [(name, texts[name]) for name, text in beside.items() if text.after]
        places[n : n + 1] = [*before, places[n], *after]
        n += not before  # those that came before it may have neighbours too
    return [one for _, one in places if one]
