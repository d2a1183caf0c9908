"""Roses of the waves and currents."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from itertools import pairwise

from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.document.figures.canvas import Canvas
from pipebasis.document.figures.geometry import Point
from pipebasis.document.figures.legend import Entry, draw_row
from pipebasis.document.figures.rose_data import Rose
from pipebasis.document.figures.scales import round_steps
from pipebasis.document.figures.style import INCH, LARGE, MUTED, NORMAL, PALETTE, SMALL, WIDTH, Fill, Marker, Pen
from pipebasis.document.figures.text import Text, fitted, width
from pipebasis.document.tree.blocks import Drawing

_HEIGHT, _CENTRE, _RADIUS, _PITCH = 2.05 * INCH, 1.1 * INCH, 0.6 * INCH, WIDTH / 4
_GRID = Pen("#c3ccd6", 0.4)
_DASHES = ((), (4, 1.5), (1, 1.2), (5, 1.2, 1, 1.2))  # these and the markers serve in grey print
_SHAPES = ("circle", "square", "up", "diamond", "down")
_WIDEST_JOINED = math.pi / 2 + 1e-9  # a wider step is a gap in the table

_Look = tuple[Pen, Marker]


def roses_drawing(roses: Sequence[Rose], show: Display) -> Drawing:
    """Up to four, side by side. Those in one unit share a scale, since the eye compares them."""
    periods = sorted({period for rose in roses for period in rose.outlines}, reverse=True)
    looks, canvas = {period: _look(n) for n, period in enumerate(periods)}, Canvas(_HEIGHT)
    for n, rose in enumerate(roses):
        greatest = max(_greatest(one) for one in roses if one.unit == rose.unit) or 1
        _draw(canvas, rose, WIDTH / 2 + (n - (len(roses) - 1) / 2) * _PITCH, greatest, looks)
    key = [Entry(str(show.value(period, k.LIFE, exact=True)), *looks[period]) for period in reversed(periods)]
    draw_row(canvas, key, sample=25 if len(periods) < 7 else 13, size=NORMAL, share_before=0.5)
    return canvas.drawing("Roses of the waves and currents")


def _look(n: int) -> _Look:
    colour = PALETTE[n % len(PALETTE)]
    return Pen(colour, 1.1, _DASHES[n % len(_DASHES)]), Marker(_SHAPES[n % len(_SHAPES)], colour, 3.1)


def _greatest(rose: Rose) -> float:
    return max(0, *(size for outline in rose.outlines.values() for size in outline.values()))


def _draw(canvas: Canvas, rose: Rose, centre: float, greatest: float, looks: Mapping[float, _Look]) -> None:
    step = next(round_steps(greatest / 3, (1, 2, 2.5, 4, 5)))
    rings = [step * n for n in range(1, math.ceil(greatest / step - 1e-9) + 1)]
    rim = rings[-1]

    def at(angle: float, size: float) -> Point:
        return centre + _RADIUS * size / rim * math.sin(angle), _CENTRE - _RADIUS * size / rim * math.cos(angle)

    def note(words: str, angle: float, size: float) -> None:
        canvas.write(Text(words, *at(angle, size), size=7, colour=MUTED))

    canvas.lines(([at(n * math.pi / 4, -rim), at(n * math.pi / 4, rim)] for n in range(4)), _GRID)
    quiet = min((math.pi * n / 4 for n in (1, 3, 5, 7)), key=partial(_reach, rose))  # where the scale is written
    for size in rings:
        canvas.circle(at(0, 0), _RADIUS * size / rim, Fill(edge=_GRID))
        if size == rim:
            note(f"{size:g} {rose.unit}", quiet, 1.22 * rim)
        elif size > _reach(rose, quiet) + 0.12 * rim:  # clear of the outlines
            note(f"{size:g}", quiet, size)
    for n, point in enumerate("NESW"):
        note(point, n * math.pi / 2, 1.13 * rim)
    for period, outline in rose.outlines.items():
        pen, marker = looks[period]
        if angles := sorted(angle for angle in outline if angle is not None):
            points = [at(angle, outline[angle]) for angle in angles]
            canvas.lines(_joined(angles, points), pen)
            canvas.markers(points, marker)
        else:
            canvas.circle(at(0, 0), _RADIUS * abs(outline[None]) / rim, Fill(edge=pen))
    room = _PITCH - 4
    canvas.write(Text(fitted(rose.site, LARGE, room), centre, 6.5, size=LARGE))
    canvas.write(Text(rose.title, centre, 17, size=min(SMALL, room / width(rose.title, 1)), colour=MUTED))


def _joined(angles: Sequence[float], points: Sequence[Point]) -> list[list[Point]]:
    """Each to the next, all the way round."""
    lines = [[points[0]]]
    for n, (angle, following) in enumerate(pairwise([*angles, angles[0] + math.tau]), 1):
        if following - angle > _WIDEST_JOINED:
            lines.append([])
        lines[-1].append(points[n % len(points)])
    return [line for line in lines if len(line) > 1]


def _reach(rose: Rose, bearing: float) -> float:
    """The greatest size near a bearing."""
    sizes = (item for outline in rose.outlines.values() for item in outline.items())
    return max((size for angle, size in sizes if angle is not None and math.cos(angle - bearing) > 0.8), default=0)
