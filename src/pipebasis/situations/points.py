"""What varies within one state of a situation: the depth, the contents, the sea. Every combination is tried."""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from typing import Any, TypeVar

from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term, Unsupported
from pipebasis.situations.situation import Situation

T = TypeVar("T")

MOST_POINTS = 5000


@dataclass
class Point:
    """One combination. It learns what varies as it is asked, so a calculation pays only for what it uses."""

    s: Situation
    sheet: Sheet
    options: dict[Hashable, Sequence[Any]]  # of each thing that varies. The points of a sheet share them
    chosen: dict[Hashable, int] = field(default_factory=dict)
    governing: dict[str, Term] = field(default_factory=dict)  # what a result names it by

    def one_of(self, varying: Hashable, options: Callable[[], Sequence[T]]) -> T:
        if varying not in self.options:
            self.options[varying] = options()
        found: T = self.options[varying][self.chosen.setdefault(varying, 0)]
        return found


def every_point(s: Situation, sheet: Sheet, options: dict[Hashable, Sequence[Any]]) -> Iterator[Point]:
    """Work each before asking for the next."""
    pending: list[dict[Hashable, int]] = [{}]
    for _ in range(MOST_POINTS):
        if not pending:
            return
        fixed = pending.pop()
        yield (point := Point(s, sheet, options, dict(fixed)))
        for varying in [one for one in point.chosen if one not in fixed]:
            pending += [{**fixed, varying: n} for n in reversed(range(1, len(options[varying])))]
            fixed = {**fixed, varying: 0}
    if pending:
        raise Unsupported(
            f"It would take more than {MOST_POINTS:,} combinations of depth, sea, contents and estimates."
        )
