"""The route in strips over one KP axis: depth, wall, concrete, cover and utilisation."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from pipebasis.calc.phrases import shortened
from pipebasis.document.figures.canvas import Canvas
from pipebasis.document.figures.legend import Entry, draw_row
from pipebasis.document.figures.plot import Plot
from pipebasis.document.figures.scales import Scale, Ticks, labelled, round_values
from pipebasis.document.figures.strips import GAP, HEIGHTS, TITLES, TOP_OF_SCALE, Piece, Strips
from pipebasis.document.figures.style import INCH, INK, MUTED, PALETTE, SMALL, WIDTH, Fill, Marker, Pen
from pipebasis.document.figures.text import Text, width
from pipebasis.document.stretches import Standing
from pipebasis.document.tree.blocks import Drawing

_LEFT, _RIGHT = 0.145 * WIDTH, 0.975 * WIDTH
_POINTS = _RIGHT - _LEFT  # along the axis
_NARROWEST = 0.006  # of the axis: a shorter section is drawn this wide
_MOST_DIVIDED = 40  # sections
_STEPS = (1, 2, 5)
_LIGHT, _WATER, _GROUND = Fill("#c3d5e8"), Fill("#eaf2f9"), Fill("#e6dcc6")
_LABEL_HEIGHT = 9  # points
_NEED = Pen(INK, 1, (3, 1.5))
# The words, fill, ink, hatching and marker of each. They differ in grey too, and the worst is drawn last.
_LOOKS: dict[Standing, tuple[str, str, str, str, str]] = {
    "pass": ("Passes", "#a9cdbb", "#1b6e45", "", ""),
    "partly": ("Passes, partly checked", "white", "#1b6e45", "", ""),
    "waived": ("Waived", "#fcf1d9", "#875400", "dots", "circle"),
    "unchecked": ("Not checked", "white", MUTED, "mesh", "square"),
    "unfinished": ("No result", "#fcf1d9", "#875400", "slashes", "up"),
    "fail": ("Fails", "#e2776f", "#8c1d17", "", "cross"),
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
        return width(label, SMALL) + 3 < self.room


def strips_drawing(strips: Strips) -> Drawing:
    placed, limits = _placed(strips.pieces)
    canvas, bottom, plots = Canvas(INCH * strips.height), INCH * TITLES, []
    for strip, title in strips.titles.items():
        top = bottom + INCH * GAP
        bottom = top + INCH * strips.scale * HEIGHTS[strip]
        blank = Plot(canvas, Scale(*limits, _LEFT, _RIGHT), Scale(0, 1, bottom, top))
        canvas.write_lines(title.split(), Text("", 0, (top + bottom) / 2, "start"))
        if strip == "depth":
            plot, up = _depth(blank, placed)
        elif strip == "utilisation":
            plot, up = _utilisation(blank, placed)
        else:
            plot, up = _size(blank, placed, strip)
        plots.append(plot)
        plot.frame(_kp_ticks(plot, placed) if len(plots) == len(strips.titles) else {}, up, size=SMALL, tick=2)
    _name_sections(plots[0], placed)
    if any(piece.kps for piece in strips.pieces):
        canvas.write(Text(strips.along, _LEFT - 14, bottom + 7.3, "end"))
    draw_row(canvas, _key(strips), sample=16, size=8, share_before=1)
    return canvas.drawing("The design and its utilisation along the route")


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


def _divide(plot: Plot, placed: Sequence[_Placed]) -> None:
    if len(placed) <= _MOST_DIVIDED:
        ends = sorted({end for one in placed for end in (one.left, one.right)})
        plot.lines((((x, x), (plot.y.low, plot.y.high)) for x in ends), Pen(MUTED, 0.3))


def _level(plot: Plot, value: float, pen: Pen) -> None:
    plot.lines([((plot.x.low, plot.x.high), (value, value))], pen)


def _label(plot: Plot, one: _Placed, label: str, above: float) -> None:
    plot.canvas.write(
        Text(label, plot.x(one.middle), plot.y(above) - _LABEL_HEIGHT / 2, size=SMALL, backing="white", opacity=1)
    )


def _depth(plot: Plot, placed: Sequence[_Placed]) -> tuple[Plot, Ticks]:
    """The seabed where it is surveyed, and elsewhere the band from the least to the greatest depth."""
    depths = [depth for one in placed for depth in one.piece.depths or ()]
    highest, deepest = min(*depths, 0), max(*depths, 0)
    margin = 0.12 * (deepest - highest or 1)
    highest, floor = highest - margin * (highest < 0), deepest + margin
    plot = replace(plot, y=Scale(highest, floor, plot.box.top, plot.box.bottom))
    bands = [(one.left, one.right, *one.piece.depths) for one in placed if one.piece.depths and not one.piece.seabed]
    seabeds = [one.piece.seabed for one in placed if one.piece.seabed]
    plot.boxes(((one.left, one.right, 0, floor) for one in placed if one.piece.depths), _WATER)
    plot.boxes(((a, b, greatest, floor) for a, b, _, greatest in bands), _GROUND)
    plot.canvas.polygons(([*map(plot.at, (x[0], *x, x[-1]), (floor, *y, floor))] for x, y in seabeds), _GROUND)
    _divide(plot, placed)
    plot.boxes(bands, Fill("#9dbbd8", Pen(PALETTE[0], 0.7)))
    plot.lines(seabeds, Pen(PALETTE[0], 1))
    _level(plot, 0, Pen(PALETTE[4], 0.8))
    return plot, labelled(round_values(highest, floor, 4, _STEPS))


def _size(plot: Plot, placed: Sequence[_Placed], strip: str) -> tuple[Plot, Ticks]:
    given = [(one, *one.piece.values[strip]) for one in placed if strip in one.piece.values]
    needs = [(one, one.piece.needs[strip]) for one in placed if one.piece.needs.get(strip)]
    top = 1.1 * max([0, *(value for _, value, _ in given), *(need for _, need in needs)]) or 1
    plot = replace(plot, y=replace(plot.y, high=top))
    plot.boxes(((one.left, one.right, 0, value) for one, value, _ in given), _LIGHT)
    _divide(plot, placed)
    plot.lines((((one.left, one.right), (value,) * 2) for one, value, _ in given), Pen(PALETTE[0], 1.2))
    plot.lines(_steps(needs), _NEED)
    for one, value, label in _worth_a_label(given):
        above, need = value + 0.08 * top if value < 0.45 * top else 0.06 * top, one.piece.needs.get(strip, 0)
        # On the line of what is needed, the number would be read as that.
        if need and 0 <= plot.y(above) - plot.y(need) < _LABEL_HEIGHT and need < 0.6 * top:
            above, label = need + 0.05 * top, f"{label} given" if value < need else label
        if one.holds(label):
            _label(plot, one, label, above)
    return plot, labelled([0, round_values(0, top, 5, _STEPS)[-1]])


def _steps(levels: Sequence[tuple[_Placed, float]]) -> list[tuple[list[float], list[float]]]:
    """Very short neighbours share one line, or its dashes would start afresh in each and run together."""
    lines: list[tuple[list[float], list[float]]] = []
    for (before, _), (one, level) in pairwise([*levels[:1], *levels]):
        if before is not one and max(before.room, one.room) < SMALL and one.left <= before.right:
            lines[-1][0][-1:] = [one.middle, one.right]
            lines[-1][1][-1:] = [level, level]
        else:
            lines.append(([one.left, one.right], [level, level]))
    return lines


def _worth_a_label(given: Sequence[tuple[_Placed, float, str]]) -> list[tuple[_Placed, float, str]]:
    apart = _apart([one for one, *_ in given])
    return [(one, value, label) for one, value, label in given if one in apart and one.holds(label)]


def _utilisation(plot: Plot, placed: Sequence[_Placed]) -> tuple[Plot, Ticks]:
    """What has no number fills the strip, and what does not pass is also marked above it."""
    numbers = [(one, *one.piece.values["utilisation"]) for one in placed if "utilisation" in one.piece.values]
    top = min(max(1.2, 1.08 * max((value for _, value, _ in numbers), default=0)), TOP_OF_SCALE)
    plot = replace(plot, y=replace(plot.y, high=top))

    def height(one: _Placed) -> float:
        return max(min(one.piece.values.get("utilisation", (top,))[0], top), 0)

    _divide(plot, placed)
    for standing, (_, fill, ink, hatch, shape) in _LOOKS.items():
        alike = [one for one in placed if one.piece.standing == standing]
        edge = 0.6 if len(alike) <= _MOST_DIVIDED else 0
        plot.boxes(((one.left, one.right, 0, height(one)) for one in alike), Fill(fill, Pen(ink, edge), hatch))
        if not edge:
            plot.lines((((one.left, one.right), (height(one),) * 2) for one in alike), Pen(ink, 0.8))
        if shape:
            middles = {plot.x(one.middle) // SMALL: one.middle for one in alike}.values()
            plot.canvas.markers((plot.at(middle, 1.07 * top) for middle in middles), Marker(shape, ink, 4.2))
    for one, value, label in _worth_a_label(numbers):
        _label(plot, one, label, 0.06 * top if value > 0.3 * top else value + 0.05 * top)
    _level(plot, 1, Pen(INK, 1.1))
    return plot, labelled([0, 0.5, 1] if top < 1.6 else [0, 1, 2] if top >= 2 else [0, 1]) | {1: "Limit 1"}


def _apart(placed: Sequence[_Placed]) -> list[_Placed]:
    """Those that can bear a label: it would be read as another's where that lies over its middle."""
    if len(placed) > _MOST_DIVIDED:
        return []
    return [one for one in placed if sum(other.left < one.middle < other.right for other in placed) == 1]


def _name_sections(plot: Plot, placed: Sequence[_Placed]) -> None:
    """A title may overhang its section, where a longer neighbour can spare the room."""
    low, high = plot.x.low, plot.x.high
    named = sorted(_apart(placed), key=lambda one: one.middle)
    ends = [0.1 * (low - high) + low, *(_between(*pair) for pair in pairwise(named)), high + 0.025 * (high - low)]
    for before, one, after in zip(ends, named, ends[1:], strict=False):
        room = 2 * min(one.middle - before, after - one.middle) / (high - low) * _POINTS
        title = " ".join(one.piece.title.split())
        cuts = (shortened(title, most) for most in range(min(len(title), 90), min(len(title), 7) - 1, -1))
        if label := next(filter(replace(one, room=room).holds, cuts), ""):
            plot.canvas.write(Text(label, plot.x(one.middle), plot.box.top - 6.3, size=SMALL))


def _between(first: _Placed, second: _Placed) -> float:
    """Where one title must end and the next begin."""
    return (first.middle + second.middle + first.right + second.left) / 4


def _kp_ticks(plot: Plot, placed: Sequence[_Placed]) -> Ticks:
    """Fewer where sections with no KP take up part of the axis."""
    kps = [kp for one in placed for kp in one.piece.kps or ()]
    ticks = labelled(kps[:1])
    if len(set(kps)) > 1:
        most = min(int((plot.x(max(kps)) - plot.x(min(kps))) / (3 * SMALL)), 10)
        ticks = labelled(round_values(min(kps), max(kps), max(most, 1), _STEPS))
    if loose := [one.middle for one in placed if not one.piece.kps]:
        ticks[(loose[0] + loose[-1]) / 2] = "No KP given"
    return ticks


def _key(strips: Strips) -> list[Entry]:
    found = {piece.standing for piece in strips.pieces}
    return [Entry("Needed", _NEED)] * any(any(piece.needs.values()) for piece in strips.pieces) + [
        Entry(words, fill=Fill(fill, Pen(ink, 0.6), hatch))
        for standing, (words, fill, ink, hatch, _) in _LOOKS.items()
        if standing in found
    ]
