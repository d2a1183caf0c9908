"""The bearings that a row of a directional table stands for."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import project_choice
from pipebasis.calc.terms import Input, Term, looked_up
from pipebasis.reading.tables import bearing
from pipebasis.situations.inputs import Inputs

_WIDEST = math.pi / 2  # a wider step between rows is a gap in the table, not its spacing
_DUST = 1e-9


@dataclass(frozen=True)
class Arc:
    """Bearings, clockwise from `start`."""

    start: float
    width: float
    own: bool = False  # a row's sector, and not a gap that it fills

    def holds(self, angle: float) -> bool:
        return (angle - self.start + _DUST) % math.tau <= self.width + 2 * _DUST


ALL_ROUND = Arc(0.0, math.tau)


@dataclass(frozen=True)
class Sectors:
    """How the directions of one table share out the compass."""

    width: float
    gaps: tuple[Arc, ...]
    calm: bool
    stated: tuple[Term | Input[Any], ...]

    @classmethod
    def of(cls, inputs: Inputs, names: Iterable[str], neighbours: Iterable[str] = ()) -> "Sectors":
        """`neighbours` are the directions of the table's other return periods, which show its spacing too."""
        names = set(names)
        given, others = inputs.get("metocean.sector_width"), inputs.find("metocean.other_directions")
        centres = _centres(names)
        steps = _steps(centres)
        # The median, so that neither a row added between two others nor one left out changes the rest.
        near = sorted(step for step in _steps(_centres(names.union(neighbours))) if step <= _WIDEST + _DUST)
        spacing = near[len(near) // 2] if near else _WIDEST
        width = given.value if given else spacing
        gaps = [
            Arc(c + width / 2, step - width) for c, step in zip(centres, steps, strict=True) if step > width + _DUST
        ]
        if not centres:
            gaps = [ALL_ROUND]
        elif width == 0 and max(steps) <= spacing + _DUST:
            gaps = []  # exact bearings that go right round lack no direction
        return cls(width, tuple(gaps), bool(others and others.value == "calm"), tuple(filter(None, (given, others))))

    def reach(self, name: str, *, fills_gaps: bool = True) -> tuple[Arc, ...]:
        """Of a row with this direction. An omni row has only the gaps, and has them even if they are called calm."""
        centre = bearing(name)
        if centre is None:
            return self.gaps
        return Arc(centre - self.width / 2, self.width, own=True), *(self.gaps if fills_gaps and not self.calm else ())

    def reach_of_share(self, name: str) -> tuple[Arc, ...]:
        """Of a row that is a share of the time. An omni row then adds to the others, and stands in for none."""
        return (ALL_ROUND,) if bearing(name) is None else self.reach(name)


def _centres(names: Iterable[str]) -> list[float]:
    return sorted({round(angle % math.tau, 12) for angle in map(bearing, names) if angle is not None})


def _steps(centres: list[float]) -> list[float]:
    return [after - before for before, after in pairwise([*centres, *(first + math.tau for first in centres[:1])])]


def bearings_in(arcs: Sequence[Arc], wanted: Iterable[float]) -> list[float]:
    """The middle of a row's own sector, the ends of each arc, and those wanted that lie within one."""
    middles = [arc.start + arc.width / 2 for arc in arcs if arc.own]
    inside = [angle for angle in wanted if any(arc.holds(angle) for arc in arcs)]
    ends = [end for arc in arcs for end in (arc.start, arc.start + arc.width)]
    distinct: dict[float, float] = {}
    for angle in (*middles, *inside, *ends):
        angle = 0.0 if abs(math.remainder(angle, math.tau)) < _DUST else angle % math.tau
        distinct.setdefault(round(angle, 8), angle)
    return list(distinct.values())


def every(degrees: float) -> list[float]:
    return [math.radians(n * degrees) for n in range(round(360 / degrees))]


def square_to(heading: float) -> list[float]:
    return [heading + math.pi / 2, heading - math.pi / 2]


def squarest(arcs: Sequence[Arc], heading: float) -> float:
    """The bearing that is nearest to square with the pipe; in the row's own sector, if that is as near."""
    tried = [angle for arc in arcs for angle in bearings_in([arc], square_to(heading))]
    return max(tried, key=lambda angle: round(abs(math.sin(angle - heading)), 11))


def bearing_term(
    symbol: str, what: str, angle: float, name: str, arcs: Sequence[Arc], *uses: Term | Input[Any]
) -> Term:
    own = next((arc for arc in arcs if arc.own and arc.holds(angle)), None)
    if bearing(name) is None:
        how = "The worst of those that the omni row stands for."
    elif own is None:
        how = "No row's sector covers this bearing, so this row is taken there."
    elif own.width:
        how = f"The worst within the sector of {name}, which is {math.degrees(own.width):.4g}° wide."
    else:
        how = f"{name}, as an exact bearing."
    return looked_up(symbol, f"Bearing of the {what}", angle, k.ANGLE, _SECTORS, how, *uses)


_SECTORS = project_choice(
    "A row holds for every bearing of its sector. Directions that no sector covers take the omni row, or else every "
    "row, unless the metocean data state that they are calm."
).named(
    "metocean.sectors",
    "Bearings for which a row of the metocean data holds",
    Sectors.reach,
    bearings_in,
    squarest,
    _WIDEST,
)
