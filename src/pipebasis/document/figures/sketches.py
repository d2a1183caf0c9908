"""Drawings of the design data: the pipe's cross-section, and the route by section."""

from collections.abc import Sequence

from matplotlib.patches import Circle, Rectangle

from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.calc.exhibits import Axis
from pipebasis.calc.phrases import shortened
from pipebasis.document.figures.canvas import INK, MUTED, PALETTE, canvas, drawing_of
from pipebasis.document.figures.outlines import Ring, Route
from pipebasis.document.tree.blocks import Drawing

_WATER = "#eaf2f9"
_CLEAR = {"facecolor": _WATER, "edgecolor": "none", "alpha": 0.75, "pad": 0.5}  # of a profile behind a name


def cross_section_drawing(rings: Sequence[Ring], name: str) -> Drawing:
    piggybacks, rings = [ring for ring in rings if ring.lift], [ring for ring in rings if not ring.lift]
    radius = rings[-1].outer
    top = max([radius, *(ring.lift + ring.outer for ring in piggybacks)])
    wide = (top + radius) / 2
    with canvas(name, 1.9 if piggybacks or len(rings) > 5 else 1.45) as figure:
        axes = figure.add_axes((0, 0, 1, 1), xlim=(-2.6 * wide, 4.9 * wide), ylim=(-1.06 * radius, 1.06 * top))
        axes.set_aspect("equal")
        axes.set_axis_off()
        for ring in reversed(rings):
            axes.add_patch(Circle((0, 0), ring.outer, facecolor=ring.colour, edgecolor=MUTED, linewidth=0.3))
        axes.add_patch(Circle((0, 0), rings[0].inner, facecolor="white", edgecolor=MUTED, linewidth=0.3))
        for xs, ys in (((-1.05, 1.05), (0, 0)), ((0, 0), (-1.05, 1.05))):
            axes.plot(
                [radius * v for v in xs], [radius * v for v in ys], color=MUTED, linewidth=0.4, dashes=(14, 4, 2, 4)
            )
        pitch = min(0.36, 1.8 / len(rings))
        for n, ring in enumerate(rings):
            middle, share = (ring.inner + ring.outer) / 2, pitch * (n - (len(rings) - 1) / 2)
            x, y = middle * (1 - share**2) ** 0.5, radius * share
            leader = [x, radius * (1 - share**2) ** 0.5, 1.3 * radius], [middle * share, y, y]
            axes.plot(*leader, color=INK, linewidth=0.5, marker="o", markersize=2, markevery=[0])
            axes.text(1.36 * radius, y, ring.label, va="center")
        for ring in piggybacks:
            for size, colour in ((ring.outer, ring.colour), (ring.inner, "white")):
                axes.add_patch(Circle((0, ring.lift), size, facecolor=colour, edgecolor=MUTED, linewidth=0.3))
            axes.plot([ring.outer, 1.3 * radius], [ring.lift] * 2, color=INK, linewidth=0.5)
            axes.text(1.36 * radius, ring.lift, ring.label, va="center")
        return drawing_of(figure, "Cross-section of the pipe")


def route_drawing(route: Route, show: Display, name: str) -> Drawing:
    """Each section as the band between its least and greatest depth, with its profile if it has one."""
    bands = {
        section: (*(show.convert(v, k.POSITION) for v in extent[:2]), *(show.convert(v, k.LENGTH) for v in extent[2:]))
        for section, extent in route.extents.items()
    }
    starts, ends, shallowest, depths = zip(*bands.values(), strict=True)
    deepest, highest, length = max(*depths, 1), min(*shallowest, 0), max(ends) - min(starts)
    with canvas(name, 1.8) as figure:
        levels = 1.15 * deepest, 1.15 * highest
        axes = figure.add_axes((0.075, 0.245, 0.9, 0.645), xlim=(min(starts), max(ends)), ylim=levels)
        axes.set(
            xlabel=show.axis_title(Axis("KP", k.POSITION)), ylabel=show.axis_title(Axis("Depth below LAT", k.LENGTH))
        )
        for section, (start, end, least, greatest) in bands.items():
            axes.add_patch(
                Rectangle((start, 0), end - start, max(least, 0), facecolor=_WATER, edgecolor="white", linewidth=1)
            )
            axes.add_patch(
                Rectangle(
                    (start, least),
                    end - start,
                    greatest - least,
                    facecolor="#9dbbd8",
                    edgecolor=PALETTE[0],
                    linewidth=1,
                )
            )
            if section in route.seabeds:
                kps, seabed = route.seabeds[section]
                line = [show.convert(v, k.POSITION) for v in kps], [show.convert(v, k.LENGTH) for v in seabed]
                axes.plot(*line, color=INK, linewidth=1.2)
            if title := route.titles.get(section):
                middle = (start + end) / 2
                if (end - start) / length < 0.011 * min(len(title), 34):
                    label = shortened(title, 16)
                    axes.text(middle, 0.05 * deepest, label, ha="center", va="top", rotation=90, bbox=_CLEAR)
                else:  # above the water, where it hides no shallow seabed
                    axes.text(middle, 1.04, shortened(title, 34), ha="center", transform=axes.get_xaxis_transform())
        return drawing_of(figure, "The route by section")
