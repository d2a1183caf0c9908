"""Roses of the waves and currents, as plain polygons on one pair of axes. Polar axes take many times as long."""

import math
from collections.abc import Mapping, Sequence
from functools import partial
from typing import Any

from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Circle
from matplotlib.ticker import MaxNLocator

from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.calc.phrases import shortened
from pipebasis.document.figures.canvas import INK, MUTED, PALETTE, WIDTH, canvas, drawing_of
from pipebasis.document.figures.rose_data import Rose
from pipebasis.document.tree.blocks import Drawing

# In inches.
_HEIGHT, _CENTRE, _RADIUS, _PITCH = 2.05, 0.95, 0.6, WIDTH / 4
_GRID = "#c3ccd6"
_DASHES = ("-", (0, (4, 1.5)), (0, (1, 1.2)), (0, (5, 1.2, 1, 1.2)))  # these and the markers serve in grey print
_MARKERS = "os^Dv"
_WIDEST_JOINED = math.pi / 2 + 1e-9  # a wider step is a gap in the table


def roses_drawing(roses: Sequence[Rose], show: Display, name: str) -> Drawing:
    """Up to four, side by side."""
    periods = sorted({period for rose in roses for period in rose.outlines}, reverse=True)
    styles = {period: _style(n) for n, period in enumerate(periods)}
    with canvas(name, _HEIGHT) as figure:
        axes = figure.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(0, _HEIGHT), autoscale_on=False)
        axes.set_axis_off()
        for n, rose in enumerate(roses):
            _draw(axes, rose, WIDTH / 2 + (n - (len(roses) - 1) / 2) * _PITCH, styles)
        figure.legend(
            [Line2D([], [], **styles[period]) for period in reversed(periods)],
            [str(show.value(period, k.LIFE, exact=True)) for period in reversed(periods)],
            loc="lower center",
            ncols=len(periods),
            borderpad=0,
            borderaxespad=0.1,
            handlelength=3 if len(periods) < 7 else 1.5,
        )
        return drawing_of(figure, "Roses of the waves and currents")


def _style(n: int) -> dict[str, Any]:
    marks = {"linestyle": _DASHES[n % len(_DASHES)], "marker": _MARKERS[n % len(_MARKERS)]}
    return {"color": PALETTE[n % len(PALETTE)], "linewidth": 1.1, "markersize": 2.2, **marks}


def _draw(axes: Axes, rose: Rose, centre: float, styles: Mapping[float, dict[str, Any]]) -> None:
    greatest = max(size for outline in rose.outlines.values() for size in outline.values()) or 1
    rings = [float(size) for size in MaxNLocator(3, steps=[1, 2, 2.5, 4, 5, 10]).tick_values(0, greatest) if size > 0]
    rim = rings[-1]

    def at(angle: float, size: float) -> tuple[float, float]:
        return centre + _RADIUS * size / rim * math.sin(angle), _CENTRE + _RADIUS * size / rim * math.cos(angle)

    spokes = [at(n * math.pi / 4, size) for n in range(4) for size in (-rim, rim, math.nan)]
    axes.plot(*zip(*spokes, strict=True), color=_GRID, linewidth=0.4)
    quiet = min((math.pi * n / 4 for n in (1, 3, 5, 7)), key=partial(_reach, rose))  # where the scale is written
    small: dict[str, Any] = {"fontsize": 7, "color": MUTED, "ha": "center", "va": "center"}
    for size in rings:
        axes.add_artist(Circle((centre, _CENTRE), _RADIUS * size / rim, fill=False, edgecolor=_GRID, linewidth=0.4))
        if size == rim:
            axes.text(*at(quiet, 1.22 * rim), f"{size:g} {rose.unit}", zorder=4, **small)
        elif size > _reach(rose, quiet) + 0.12 * rim:  # clear of the outlines
            axes.text(*at(quiet, size), f"{size:g}", zorder=4, **small)
    for n, point in enumerate("NESW"):
        axes.text(*at(n * math.pi / 2, 1.13 * rim), point, **small)
    for period, outline in rose.outlines.items():
        style = styles[period]
        if angles := sorted(angle for angle in outline if angle is not None):
            points = []
            for angle, following in zip(angles, [*angles[1:], angles[0] + math.tau], strict=True):
                points += [at(angle, outline[angle]), *[at(0, math.nan)] * (following - angle > _WIDEST_JOINED)]
            axes.plot(*zip(*points, points[0], strict=True), **style)
        else:
            line = {"edgecolor": style["color"], "linestyle": style["linestyle"], "linewidth": style["linewidth"]}
            axes.add_artist(Circle((centre, _CENTRE), _RADIUS * outline[None] / rim, fill=False, **line))
    axes.text(centre, _HEIGHT - 0.13, shortened(rose.site, 28), ha="center", color=INK)
    axes.text(centre, _HEIGHT - 0.27, rose.title, ha="center", fontsize=7.5, color=MUTED)


def _reach(rose: Rose, bearing: float) -> float:
    """The greatest size near a bearing."""
    sizes = (item for outline in rose.outlines.values() for item in outline.items())
    return max((size for angle, size in sizes if angle is not None and math.cos(angle - bearing) > 0.8), default=0)
