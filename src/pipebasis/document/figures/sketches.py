"""Drawings of the design data: the pipe's cross-section, and the route by section."""

from collections.abc import Sequence

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.calc.exhibits import Axis
from pipebasis.calc.phrases import shortened
from pipebasis.document.figures.canvas import Canvas
from pipebasis.document.figures.geometry import Point
from pipebasis.document.figures.outlines import Ring, Route
from pipebasis.document.figures.plot import Plot, room_beside, ticks_along, ticks_up
from pipebasis.document.figures.scales import Scale, limits_of
from pipebasis.document.figures.style import INCH, INK, LARGE, MUTED, PALETTE, WIDTH, Fill, Marker, Pen
from pipebasis.document.figures.text import Text, fitted, width
from pipebasis.document.tree.blocks import Drawing

_WATER = "#eaf2f9"
_MOST_DIVIDED = 40  # sections
_EDGE, _LEADER, _CENTRE_LINE = Pen(MUTED, 0.3), Pen(INK, 0.5), Pen(MUTED, 0.4, (14, 4, 2, 4))


def cross_section_drawing(rings: Sequence[Ring]) -> Drawing:
    longest = max(width(ring.label, LARGE) for ring in rings)
    piggybacks, rings = [ring for ring in rings if ring.lift], [ring for ring in rings if not ring.lift]
    radius = rings[-1].outer
    top = max([radius, *(ring.lift + ring.outer for ring in piggybacks)])
    canvas = Canvas(INCH * (1.9 if piggybacks or len(rings) > 5 else 1.45))
    scale = canvas.box.bottom / (1.06 * (top + radius))
    centre = max(min(0.36 * WIDTH, WIDTH - longest - 1.36 * radius * scale - 2), 1.06 * radius * scale)

    def at(x: float, y: float) -> Point:
        return centre + scale * x, scale * (1.06 * top - y)

    def name(ring: Ring, y: float, *leader: Point) -> None:
        canvas.lines([[*leader, at(1.3 * radius, y)]], _LEADER)
        canvas.write(Text(ring.label, *at(1.36 * radius, y), "start", LARGE))

    for ring in (*reversed(rings), *piggybacks):
        canvas.circle(at(0, ring.lift), scale * ring.outer, Fill(ring.colour, _EDGE))
    for ring in (rings[0], *piggybacks):
        canvas.circle(at(0, ring.lift), scale * max(ring.inner, 0), Fill("white", _EDGE))
    reach = 1.05 * radius
    canvas.lines([[at(-reach, 0), at(reach, 0)], [at(0, -reach), at(0, reach)]], _CENTRE_LINE)
    pitch = min(0.36, 1.8 / len(rings))
    for n, ring in enumerate(rings):
        middle, share = (ring.inner + ring.outer) / 2, pitch * (n - (len(rings) - 1) / 2)
        across = (1 - share**2) ** 0.5
        name(ring, radius * share, dot := at(middle * across, middle * share), at(radius * across, radius * share))
        canvas.markers([dot], Marker("circle", INK, 3))
    for ring in piggybacks:
        name(ring, ring.lift, at(ring.outer, ring.lift))
    return canvas.drawing("Cross-section of the pipe")


def route_drawing(route: Route, show: Display) -> Drawing:
    """Each section as the band between its least and greatest depth, with its profile if it has one."""
    bands = {
        section: (
            show.convert(start, k.POSITION),
            show.convert(end, k.POSITION),
            show.convert(least, k.LENGTH),
            show.convert(greatest, k.LENGTH),
        )
        for section, (start, end, least, greatest) in route.extents.items()
    }
    starts, ends, shallowest, depths = zip(*bands.values(), strict=True)
    canvas = Canvas(1.8 * INCH)
    y = Scale(1.15 * min(*shallowest, 0), 1.15 * max(*depths, 1), 14.3, canvas.box.bottom - 31.8)
    up, kps = ticks_up(y), limits_of(np.array(starts + ends), 0)
    plot = Plot(canvas, Scale(*kps, max(0.075 * WIDTH, room_beside(up)), 0.975 * WIDTH), y)
    dividing = Pen("white", 1) if len(bands) <= _MOST_DIVIDED else None
    plot.boxes(((a, b, 0, max(least, 0)) for a, b, least, _ in bands.values()), Fill(_WATER, dividing))
    plot.boxes(bands.values(), Fill("#9dbbd8", Pen(PALETTE[0], 1)))
    for places, seabed in (route.seabeds[section] for section in bands if section in route.seabeds):
        line = [show.convert(v, k.POSITION) for v in places], [show.convert(v, k.LENGTH) for v in seabed]
        plot.curve(*line, Pen(INK, 1.2))
    plot.frame(ticks_along(plot.x), up)
    plot.title_below(show.axis_title(Axis("KP", k.POSITION)))
    plot.title_beside(show.axis_title(Axis("Depth below LAT", k.LENGTH)), up)
    for section, title in route.titles.items():
        _name_section(plot, title, *map(plot.x, bands[section][:2]))
    return canvas.drawing("The route by section")


def _name_section(plot: Plot, title: str, left: float, right: float) -> None:
    """Above the water, where it hides no shallow seabed. In a short section it stands on end."""
    middle, words = (left + right) / 2, shortened(title, 34)
    if width(words, LARGE) + 1 < right - left:
        plot.canvas.write(Text(words, middle, plot.box.top - 6, size=LARGE))
    else:
        words, top = fitted(title, LARGE, 0.8 * (plot.box.bottom - plot.y(0))), plot.y(0) + 3.5
        shifts = sorted(range(-30, 31, 2), key=abs)
        plot.canvas.place(Text(words, middle + by, top, "end", LARGE, upright=True, backing=_WATER) for by in shifts)
