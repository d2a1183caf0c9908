"""Charts of curves and points."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace

import numpy as np

from pipebasis.calc.display import Display
from pipebasis.calc.exhibits import Axis, Chart, Series
from pipebasis.calc.phrases import shortened
from pipebasis.calc.replay import Array
from pipebasis.document.figures.canvas import Canvas
from pipebasis.document.figures.geometry import Point
from pipebasis.document.figures.legend import Column, Entry
from pipebasis.document.figures.marks import SHAPES
from pipebasis.document.figures.plot import Plot, Values, room_beside, ticks_along, ticks_up
from pipebasis.document.figures.scales import Limits, Scale, limits_of
from pipebasis.document.figures.style import INCH, PALETTE, WIDTH, Marker, Pen
from pipebasis.document.figures.text import Anchor, Text
from pipebasis.document.tree.blocks import Drawing

_BANDS = (
    (0.25, "#9dbbd8", "Utilisation to 0.25"),
    (0.5, "#17487a", "0.25 to 0.5"),
    (0.75, "#13866f", "0.5 to 0.75"),
    (1.0, "#e0a020", "0.75 to 1"),
    (math.inf, "#b3261e", "Over 1: fails"),
)
# In points.
_LEFT, _TOP, _FOOT = 0.1 * WIDTH, 14.5, 39
_RIGHT, _RIGHT_BY_A_LEGEND, _LEGEND = 0.98 * WIDTH, 0.73 * WIDTH, 0.75 * WIDTH
_FEW_POINTS = 12  # each is marked, since what lies between them was not calculated
_HUGE = 1e100  # beyond it a number counts as infinite, and below its inverse as zero, so that no scale overflows


def chart_drawing(chart: Chart, show: Display) -> Drawing:
    chart = _converted(chart, show)
    looks = _looks(chart)
    legend = Column(_entries(chart, looks), _LEGEND, sample=18.7)
    canvas = Canvas(max(INCH * (4.0 if chart.to_scale else 2.85), _TOP + legend.height))
    plot = _plot(canvas, chart, _RIGHT_BY_A_LEGEND if legend.entries else _RIGHT)
    along, up = ticks_along(plot.x), ticks_up(plot.y)
    plot.grid(along, up)
    plot.frame(along, up)
    plot.title_below(show.axis_title(chart.x))
    plot.title_beside(show.axis_title(chart.y), up)
    groups = _groups(chart)
    for series, look in zip(chart.series, looks, strict=True):
        if len(series.utilisations):
            _shade(plot, series)
        else:
            _draw(plot, series, look, groups.index(series.group or series.label) / len(groups))
    legend.draw(canvas, _TOP)
    plot.rules(*([(rule.value, rule.label) for rule in chart.rules if rule.axis == axis] for axis in "xy"))
    for label in chart.labels:
        if plot.box.holds(point := plot.at(label.x, label.y)):
            canvas.place(_round_about(point, shortened(label.text), plot))
    return canvas.drawing(chart.title)


def _converted(chart: Chart, show: Display) -> Chart:
    """In the report's units, with NaN for what is infinite."""

    def values(given: Values, axis: Axis) -> Array:
        unit = show.unit_of(axis.kind)
        numbers = np.asarray(given, dtype=float)
        numbers = np.where(abs(numbers) < _HUGE, numbers, np.nan)
        return (np.where(abs(numbers) < 1 / _HUGE, 0, numbers) - float(unit.offset)) / float(unit.factor)

    def value(given: float, axis: Axis) -> float:
        return float(values([given], axis)[0])

    x, y = chart.x, chart.y
    return replace(
        chart,
        y=replace(y, top=None if y.top is None else value(y.top, y)),
        series=tuple(replace(one, x=values(one.x, x).tolist(), y=values(one.y, y).tolist()) for one in chart.series),
        rules=tuple(replace(one, value=value(one.value, x if one.axis == "x" else y)) for one in chart.rules),
        labels=tuple(replace(one, x=value(one.x, x), y=value(one.y, y)) for one in chart.labels),
    )


def _groups(chart: Chart) -> list[str]:
    return list(dict.fromkeys(series.group or series.label for series in chart.series))


def _looks(chart: Chart) -> list[Entry]:
    groups, looks = _groups(chart), []
    # One solid curve may hide another, and in grey print nothing else tells them apart.
    solid = {series.group or series.label for series in chart.series if series.style == "curve"}
    for series in chart.series:
        place = groups.index(series.group or series.label)
        # When the colours come round again, each has another marker.
        colour, shape = PALETTE[place % len(PALETTE)], list(SHAPES)[(place + place // len(PALETTE)) % len(SHAPES)]
        if series.style == "points":
            looks.append(Entry(series.label, marker=Marker(shape, colour, 6 if len(series.x) < 100 else 3)))
        else:
            pen = Pen(colour, 1.5, (4, 2) if series.style == "dashed" else ())
            is_coarse = series.style == "curve" and 2 < len(series.x) <= _FEW_POINTS
            marked = (len(groups) > 2 or len(solid) > 1 or is_coarse) and not chart.to_scale
            looks.append(Entry(series.label, pen, Marker(shape, colour, 4.4) if marked else None))
    return looks


def _entries(chart: Chart, looks: Sequence[Entry]) -> list[Entry]:
    """One series alone needs no legend."""
    pairs = zip(chart.series, looks, strict=True)
    named = [(series, look) for series, look in pairs if series.label and not len(series.utilisations)]
    drawn = [look for series, look in named if np.isfinite(series.y).any()]
    if any(len(series.utilisations) for series in chart.series):
        return drawn + [Entry(words, Pen(colour, 3)) for _, colour, words in _BANDS]
    return drawn if len(named) > 1 else []


def _plot(canvas: Canvas, chart: Chart, right: float) -> Plot:
    """Its left side gives way to long numbers."""
    x_limits, y_limits = _limits(chart)
    ends = (_TOP, canvas.box.bottom - _FOOT)

    def from_left(left: float) -> Plot:
        x = Scale(*x_limits, left, right, chart.x.log)
        y = Scale(*y_limits, *(ends if chart.y.downward else ends[::-1]), chart.y.log)
        return Plot(canvas, *_to_one_scale(x, y)) if chart.to_scale else Plot(canvas, x, y)

    return from_left(max(_LEFT, room_beside(ticks_up(from_left(_LEFT).y))))


def _limits(chart: Chart) -> tuple[Limits, Limits]:
    x, y = (np.concatenate([[], *(getattr(series, axis) for series in chart.series)]) for axis in "xy")
    drawn = np.isfinite(x) & np.isfinite(y)
    upright, level = ([r.value for r in chart.rules if r.axis == axis and not math.isnan(r.value)] for axis in "xy")
    x, y = np.append(x[drawn], upright), np.append(y[drawn], level)
    if chart.to_scale:
        return limits_of(x, 0.08), limits_of(y, 0.08)
    only_lines = not (chart.x.log or any(series.style == "points" for series in chart.series))
    return limits_of(x, 0.01 if only_lines else 0.05, log=chart.x.log), _upright_limits(chart.y, y, level)


def _upright_limits(axis: Axis, values: Array, levels: Sequence[float]) -> Limits:
    top = math.nan if axis.top is None else axis.top
    low, high = limits_of(np.fmin(values, top), 0.05, log=axis.log)
    if not axis.log:
        if axis.from_zero and not (values < 0).any():
            low = 0
        # Room for the label of a level, below those of the upright rules.
        high = max([high, *(level + 0.11 * (high - low) for level in levels)])
    return low, top if top > low else high


def _to_one_scale(*scales: Scale) -> Iterator[Scale]:
    per_point = max((scale.high - scale.low) / scale.length for scale in scales)
    for scale in scales:
        middle, half = (scale.low + scale.high) / 2, per_point * scale.length / 2
        yield replace(scale, low=middle - half, high=middle + half)


def _draw(plot: Plot, series: Series, look: Entry, stagger: float) -> None:
    """A curve has a few markers, staggered from those of the others."""
    if look.pen:
        plot.curve(series.x, series.y, look.pen)
    if look.marker:
        drawn = np.flatnonzero(np.isfinite(series.y))
        every = len(drawn) // 4 if look.pen and len(drawn) > _FEW_POINTS else 1
        some = drawn[int(stagger * every) :: every].tolist()
        plot.points([series.x[n] for n in some], [series.y[n] for n in some], look.marker)


def _shade(plot: Plot, series: Series) -> None:
    """Each stretch takes the band of its worse end. A higher band is also drawn thicker."""
    ends = np.nan_to_num(np.asarray(series.utilisations, dtype=float), nan=np.inf)
    bands = np.searchsorted([top for top, *_ in _BANDS[:-1]], np.maximum(ends[:-1], ends[1:]))
    for n, (_, colour, _) in enumerate(_BANDS):
        # Points and the stretches between them take turns. A stretch of another band leaves a gap.
        joined, gap = np.append(bands == n, False), np.append(bands != n, True)
        kept = np.column_stack([used := joined | np.roll(joined, 1), used & gap]).ravel()
        x, y = (np.column_stack([v, np.full(len(v), np.nan)]).ravel()[kept] for v in (series.x, series.y))
        plot.curve(x, y, Pen(colour, 2 + 0.6 * n, rounded=True))


def _round_about(point: Point, words: str, plot: Plot) -> Iterator[Text]:
    """The places for a point's label, the best first. The last resort may lie outside the axes."""
    x, y = point
    sides: tuple[tuple[Anchor, float], ...] = (("start", 4), ("end", -4))
    places = [
        Text(words, x + across, y + down, anchor, 8, backing="white")
        for down in (-6.5, 6.5, -16, 16)
        for anchor, across in sides
    ]
    yield from (text for text in places if all(map(plot.box.holds, text.box.corners)))
    yield places[0]
