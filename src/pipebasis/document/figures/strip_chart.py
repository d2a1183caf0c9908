"""The route in strips over one KP axis: depth, wall, concrete, cover and utilisation."""

import math
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import Any

from matplotlib import ticker
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path

from pipebasis.calc.display import printed
from pipebasis.calc.phrases import shortened
from pipebasis.document.column_widths import width_of
from pipebasis.document.figures.canvas import INK, MUTED, PALETTE, WIDTH, canvas, drawing_of
from pipebasis.document.figures.strips import GAP, HEIGHTS, TITLES, TOP_OF_SCALE, Piece, Strips
from pipebasis.document.stretches import Standing
from pipebasis.document.tree.blocks import Drawing

Box = tuple[float, float, float, float]  # left, right, and the two levels

_LEFT, _RIGHT = 0.145, 0.975  # of the figure
_POINTS = (_RIGHT - _LEFT) * WIDTH * 72  # along the axis
_NARROWEST = 0.006  # of the axis: a shorter section is drawn this wide
_SMALL = 7.5  # points
_MOST_DIVIDED = 40  # sections
_LIGHT, _WATER, _GROUND = "#c3d5e8", "#eaf2f9", "#e6dcc6"
_NEED: dict[str, Any] = {"color": INK, "linewidth": 1, "linestyle": (0, (3, 1.5))}
_BACKING = {"facecolor": "white", "edgecolor": "none", "pad": 0.6}
# The words, fill, ink, hatching and marker of each. They differ in grey too, and the worst is drawn last.
_LOOKS: dict[Standing, tuple[str, str, str, str, str]] = {
    "pass": ("Passes", "#a9cdbb", "#1b6e45", "", ""),
    "partly": ("Passes, partly checked", "white", "#1b6e45", "", ""),
    "waived": ("Waived", "#fcf1d9", "#875400", "....", "o"),
    "unchecked": ("Not checked", "white", MUTED, "xxxx", "s"),
    "unfinished": ("No result", "#fcf1d9", "#875400", "/////", "^"),
    "fail": ("Fails", "#e2776f", "#8c1d17", "", "X"),
}


@dataclass(frozen=True, eq=False)
class _Placed:
    piece: Piece
    left: float
    right: float
    room: float  # for a label, in points

    @property
    def middle(self) -> float:
        return (self.left + self.right) / 2

    def holds(self, label: str) -> bool:
        return width_of(label) * _SMALL + 3 < self.room


def strips_drawing(strips: Strips, name: str) -> Drawing:
    placed, limits = _placed(strips.pieces)
    with canvas(name, strips.height) as figure:
        top, drawn = strips.height - TITLES, []
        for strip, title in strips.titles.items():
            height = strips.scale * HEIGHTS[strip]
            top -= height + GAP
            axes = figure.add_axes((_LEFT, top / strips.height, _RIGHT - _LEFT, height / strips.height))
            axes.set(xlim=limits, xticks=[])
            axes.tick_params(labelsize=_SMALL, length=2, pad=1.5)
            figure.text(0, (top + height / 2) / strips.height, title.replace(" ", "\n"), va="center", size=8.5)
            if strip == "depth":
                _depth(axes, placed)
            elif strip == "utilisation":
                _utilisation(axes, placed)
            else:
                _size(axes, placed, strip)
            if len(placed) <= _MOST_DIVIDED:
                ends = sorted({end for one in placed for end in (one.left, one.right)})
                _lines(axes, (((x, x), axes.get_ylim()) for x in ends), color=MUTED, linewidth=0.3, zorder=0)
            drawn.append(axes)
        _name_sections(drawn[0], placed)
        _kp_axis(drawn[-1], placed, strips.along)
        key = _key(strips)
        figure.legend(handles=key, loc="lower right", ncols=len(key), fontsize=8, borderaxespad=0, columnspacing=1.1)
        return drawing_of(figure, "The design and its utilisation along the route")


def _placed(pieces: Sequence[Piece]) -> tuple[list[_Placed], tuple[float, float]]:
    """Sections with no KP stand in equal slots, apart from the route and after it."""
    kps = [kp for piece in pieces for kp in piece.kps or ()]
    start, end = min(kps, default=0), max(kps, default=0)
    length, loose = end - start or 1, sum(piece.kps is None for piece in pieces)
    slot, free = min(0.2, 0.6 / max(loose, 1)) * length, end + 0.04 * length * bool(kps)
    whole = max((free + loose * slot if loose else end) - start, 0) or length
    placed = []
    for piece in pieces:
        left, right = piece.kps or (free, free := free + slot)
        widening = max(_NARROWEST * whole - (right - left), 0) / 2
        room = (right - left) / whole * _POINTS
        placed.append(_Placed(piece, left - widening, right + widening, room))
    return placed, (min(one.left for one in placed), max(one.right for one in placed))


def _boxes(axes: Axes, boxes: Iterable[Box], **style: Any) -> None:
    """As one path, which is quick to draw and small."""
    corners = [[(a, c), (b, c), (b, d), (a, d), (a, c)] for a, b, c, d in boxes]
    if corners:
        path = Path.make_compound_path(*(Path(box, closed=True) for box in corners))
        axes.add_artist(PathPatch(path, **{"linewidth": 0, **style}))


def _lines(axes: Axes, lines: Iterable[tuple[Sequence[float], Sequence[float]]], **style: Any) -> None:
    xs: list[float] = []
    ys: list[float] = []
    for x, y in lines:
        xs += [*x, math.nan]
        ys += [*y, math.nan]
    if xs:
        axes.add_artist(Line2D(xs, ys, solid_capstyle="butt", **style))


def _numbered(axes: Axes, values: Iterable[float]) -> None:
    ticks = list(values)
    axes.set_yticks(ticks, [_tick(value) for value in ticks])


def _round_values(low: float, high: float, most: int) -> list[float]:
    found = ticker.MaxNLocator(most, steps=[1, 2, 5, 10]).tick_values(low, high)
    dust = 1e-9 * (high - low)
    return [float(value) for value in found if low - dust <= value <= high + dust]


def _tick(value: float) -> str:
    return printed(round(value, 9), exact=True).number


def _depth(axes: Axes, placed: Sequence[_Placed]) -> None:
    """The seabed where it is surveyed, and elsewhere the band from the least to the greatest depth."""
    depths = [depth for one in placed for depth in one.piece.depths or ()]
    highest, deepest = min(*depths, 0), max(*depths, 0)
    margin = 0.12 * (deepest - highest or 1)
    highest, floor = highest - margin * (highest < 0), deepest + margin
    bands = [(one.left, one.right, *one.piece.depths) for one in placed if one.piece.depths and not one.piece.seabed]
    seabeds = [one.piece.seabed for one in placed if one.piece.seabed]
    _boxes(axes, ((one.left, one.right, 0, floor) for one in placed if one.piece.depths), facecolor=_WATER, zorder=-2)
    _boxes(axes, ((a, b, greatest, floor) for a, b, _, greatest in bands), facecolor=_GROUND, zorder=-1)
    under = [Path([(x[0], floor), *zip(x, y, strict=True), (x[-1], floor)]) for x, y in seabeds]
    if under:
        axes.add_artist(PathPatch(Path.make_compound_path(*under), facecolor=_GROUND, linewidth=0, zorder=-1))
    _boxes(axes, bands, facecolor="#9dbbd8", edgecolor=PALETTE[0], linewidth=0.7)
    _lines(axes, seabeds, color=PALETTE[0], linewidth=1)
    _lines(axes, [(axes.get_xlim(), (0, 0))], color=PALETTE[4], linewidth=0.8)
    _numbered(axes, _round_values(highest, floor, 4))
    axes.set_ylim(floor, highest)


def _size(axes: Axes, placed: Sequence[_Placed], strip: str) -> None:
    given = [(one, *one.piece.values[strip]) for one in placed if strip in one.piece.values]
    needs = [(one, one.piece.needs[strip]) for one in placed if one.piece.needs.get(strip)]
    top = 1.1 * max([*(value for _, value, _ in given), *(need for _, need in needs)])
    _boxes(axes, ((one.left, one.right, 0, value) for one, value, _ in given), facecolor=_LIGHT, zorder=-1)
    _lines(axes, (((one.left, one.right), (value,) * 2) for one, value, _ in given), color=PALETTE[0], linewidth=1.2)
    _lines(axes, _steps(needs), **_NEED)
    for one, value, label in _worth_a_label(given):
        low = value < 0.45 * top
        level = value + 0.08 * top if low else 0.06 * top
        axes.text(one.middle, level, label, ha="center", va="bottom", size=_SMALL, bbox=_BACKING)
    _numbered(axes, [0, _round_values(0, top, 5)[-1]])
    axes.set_ylim(0, top)


def _steps(levels: Sequence[tuple[_Placed, float]]) -> list[tuple[list[float], list[float]]]:
    """Very short neighbours share one line, or its dashes would start afresh in each and run together."""
    lines: list[tuple[list[float], list[float]]] = []
    for (before, _), (one, level) in pairwise([*levels[:1], *levels]):
        if before is not one and max(before.room, one.room) < _SMALL and one.left <= before.right:
            lines[-1][0][-1:] = [one.middle, one.right]
            lines[-1][1][-1:] = [level, level]
        else:
            lines.append(([one.left, one.right], [level, level]))
    return lines


def _worth_a_label(given: Sequence[tuple[_Placed, float, str]]) -> list[tuple[_Placed, float, str]]:
    apart = _apart([one for one, *_ in given])
    return [(one, value, label) for one, value, label in given if one in apart and one.holds(label)]


def _utilisation(axes: Axes, placed: Sequence[_Placed]) -> None:
    """What has no number fills the strip, and what does not pass is also marked above it."""
    numbers = [(one, *one.piece.values["utilisation"]) for one in placed if "utilisation" in one.piece.values]
    top = min(max(1.2, 1.08 * max((value for _, value, _ in numbers), default=0)), TOP_OF_SCALE)

    def height(one: _Placed) -> float:
        return min(one.piece.values.get("utilisation", (top,))[0], top)

    for standing, (_, fill, ink, hatch, marker) in _LOOKS.items():
        alike = [one for one in placed if one.piece.standing == standing]
        bars = ((one.left, one.right, 0, height(one)) for one in alike)
        edge = 0.6 if len(alike) <= _MOST_DIVIDED else 0
        _boxes(axes, bars, facecolor=fill, edgecolor=ink, hatch=hatch or None, linewidth=edge)
        if not edge:
            _lines(axes, (((one.left, one.right), (height(one),) * 2) for one in alike), color=ink, linewidth=0.8)
        if marker and alike:
            spacing = _SMALL * (axes.get_xlim()[1] - axes.get_xlim()[0]) / _POINTS
            middles = list({one.middle // spacing: one.middle for one in alike}.values())
            marks = middles, [1.07 * top] * len(middles)
            axes.add_artist(Line2D(*marks, color=ink, marker=marker, markersize=4.5, mew=0, ls="none", clip_on=False))
    for one, value, label in _worth_a_label(numbers):
        level = 0.06 * top if value > 0.3 * top else value + 0.05 * top
        axes.text(one.middle, level, label, ha="center", va="bottom", size=_SMALL, bbox=_BACKING)
    _lines(axes, [(axes.get_xlim(), (1, 1))], color=INK, linewidth=1.1, zorder=4)
    ticks = [0, 0.5, 1] if top < 1.6 else [0, 1, 2] if top >= 2 else [0, 1]
    axes.set_yticks(ticks, ["Limit 1" if value == 1 else _tick(value) for value in ticks])
    axes.set_ylim(0, top)


def _apart(placed: Sequence[_Placed]) -> list[_Placed]:
    """Those that can bear a label: it would be read as another's where that lies over its middle."""
    if len(placed) > _MOST_DIVIDED:
        return []
    return [one for one in placed if sum(other.left < one.middle < other.right for other in placed) == 1]


def _name_sections(axes: Axes, placed: Sequence[_Placed]) -> None:
    """A title may overhang its section, where a longer neighbour can spare the room."""
    low, high = axes.get_xlim()
    named = sorted(_apart(placed), key=lambda one: one.middle)
    ends = [0.1 * (low - high) + low, *(_between(*pair) for pair in pairwise(named)), high + 0.025 * (high - low)]
    for before, one, after in zip(ends, named, ends[1:], strict=False):
        room = 2 * min(one.middle - before, after - one.middle) / (high - low) * _POINTS
        title = " ".join(one.piece.title.split())
        cuts = (shortened(title, most) for most in range(min(len(title), 90), min(len(title), 7) - 1, -1))
        if label := next(filter(replace(one, room=room).holds, cuts), ""):
            axes.annotate(
                label, (one.middle, 1), (0, 4), ("data", "axes fraction"), "offset points", ha="center", size=_SMALL
            )


def _between(first: _Placed, second: _Placed) -> float:
    """Where one title must end and the next begin."""
    return (first.middle + second.middle + first.right + second.left) / 4


def _kp_axis(axes: Axes, placed: Sequence[_Placed], title: str) -> None:
    kps = [kp for one in placed for kp in one.piece.kps or ()]
    ticks = _round_values(min(kps), max(kps), 10) if len(set(kps)) > 1 else kps[:1]
    labels = [_tick(value) for value in ticks]
    if loose := [one.middle for one in placed if not one.piece.kps]:
        ticks, labels = [*ticks, (loose[0] + loose[-1]) / 2], [*labels, "No KP given"]
    axes.set_xticks(ticks, labels)
    axes.annotate(title if kps else "", (-0.02, 0), (-6, -10), "axes fraction", "offset points", ha="right", size=8.5)


def _key(strips: Strips) -> list[Artist]:
    found = {piece.standing for piece in strips.pieces}
    key: list[Artist] = [Line2D([], [], label="Needed", **_NEED)] * any(any(p.needs.values()) for p in strips.pieces)
    return key + [
        Patch(label=words, facecolor=fill, edgecolor=ink, hatch=hatch or None, linewidth=0.6)
        for standing, (words, fill, ink, hatch, _) in _LOOKS.items()
        if standing in found
    ]
