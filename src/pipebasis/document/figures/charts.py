"""Charts of curves and points."""

import itertools
import math
from collections.abc import Sequence
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib import ticker
from matplotlib.axes import Axes
from matplotlib.lines import Line2D

from pipebasis.calc.display import Display, printed
from pipebasis.calc.exhibits import Axis, Chart, Rule, Series
from pipebasis.calc.phrases import shortened
from pipebasis.document.figures.canvas import INK, PALETTE, canvas, drawing_of
from pipebasis.document.tree.blocks import Drawing

_BANDS = (
    (0.25, "#9dbbd8", "Utilisation to 0.25"),
    (0.5, "#17487a", "0.25 to 0.5"),
    (0.75, "#13866f", "0.5 to 0.75"),
    (1.0, "#e0a020", "0.75 to 1"),
    (math.inf, "#b3261e", "Over 1: fails"),
)
_LEGEND_LETTERS = 23  # to a line, which fits the room beside the axes
_MARKERS = "osD^vP<X"
_BACKING = {"facecolor": "white", "edgecolor": "none", "alpha": 0.75, "pad": 0.5}


def chart_drawing(chart: Chart, show: Display, name: str) -> Drawing:
    def converted(values: Any, axis: Axis) -> Any:
        unit = show.unit_of(axis.kind)
        numbers = (np.asarray(values, dtype=float) - float(unit.offset)) / float(unit.factor)
        return np.where(np.isfinite(numbers), numbers, np.nan)

    with canvas(name, 4.0 if chart.to_scale else 2.85) as figure:
        shaded = any(len(series.utilisations) for series in chart.series)
        named = [series for series in chart.series if series.label and not len(series.utilisations)]
        legend = shaded or len(named) > 1
        axes = figure.add_axes((0.1, 0.19, 0.63 if legend else 0.88, 0.74))
        groups = list(dict.fromkeys(series.group or series.label for series in chart.series))
        handles = []
        for series in chart.series:
            n = groups.index(series.group or series.label) % len(PALETTE)
            x, y = converted(series.x, chart.x), converted(series.y, chart.y)
            if len(series.utilisations):
                _shade(axes, x, y, series.utilisations)
                continue
            style: dict[str, Any] = {"linestyle": {"curve": "-", "dashed": (0, (4, 2)), "points": "none"}[series.style]}
            if series.style == "points":
                style |= {"marker": _MARKERS[n], "markersize": 5 if len(x) < 100 else 2, "rasterized": len(x) > 3000}
            elif len(groups) > 2 and not chart.to_scale:
                every = max(len(x) // 4, 1)
                style |= {
                    "marker": _MARKERS[n],
                    "markersize": 3.5,
                    "markevery": ((n * every // len(groups)) % every, every),
                }
            lines = axes.plot(x, y, color=PALETTE[n], **style)
            handles += lines if series.label and _is_drawn(series) else []
        for label in chart.labels:
            at = float(converted(label.x, chart.x)), float(converted(label.y, chart.y))
            axes.annotate(shortened(label.text), at, (4, 4), textcoords="offset points", fontsize=8, bbox=_BACKING)
        for rule in chart.rules:
            at_rule = float(converted(rule.value, chart.x if rule.axis == "x" else chart.y))
            draw_rule(axes, rule, at_rule, under=_is_crowded(rule, chart.rules))
        _dress(axes, chart, show)
        _clear_of_the_top(axes, [converted(rule.value, chart.y) for rule in chart.rules if rule.axis == "y"])
        if chart.y.top is not None:
            axes.set_ylim(top=float(converted(chart.y.top, chart.y)))
        if chart.y.downward:
            axes.invert_yaxis()
        if chart.to_scale:
            axes.set_aspect("equal", adjustable="datalim")
        if legend:
            labels = [fill(shortened(series.label, 52), _LEGEND_LETTERS) for series in named if _is_drawn(series)]
            for _, colour, words in _BANDS if shaded else ():
                handles.append(Line2D([], [], color=colour, linewidth=3))
                labels.append(words)
            axes.legend(handles, labels, loc="upper left", bbox_to_anchor=(1.02, 1), borderaxespad=0, handlelength=2.2)
        return drawing_of(figure, chart.title)


def _is_drawn(series: Series) -> bool:
    return bool(np.isfinite(np.asarray(series.y, dtype=float)).any())


def _shade(axes: Axes, x: Any, y: Any, utilisations: Sequence[float]) -> None:
    """Each stretch takes the band of its worse end. A higher band is also drawn thicker."""
    ends = np.nan_to_num(np.asarray(utilisations, dtype=float), nan=np.inf)
    bands = np.searchsorted([top for top, *_ in _BANDS[:-1]], np.maximum(ends[:-1], ends[1:]))
    for n, (_, colour, _) in enumerate(_BANDS):
        xs, ys = (np.column_stack([v[:-1], v[1:], np.full(len(bands), np.nan)])[bands == n].ravel() for v in (x, y))
        axes.plot(xs, ys, color=colour, linewidth=2 + 0.6 * n, solid_capstyle="round")


def _is_crowded(rule: Rule, rules: Sequence[Rule]) -> bool:
    """Whether another level runs just above this one, where its label would go."""
    levels = sorted((other for other in rules if other.axis == "y"), key=lambda other: other.value)
    return any(low is rule and high.value < 1.4 * low.value for low, high in itertools.pairwise(levels))


def draw_rule(axes: Axes, rule: Rule, at: float, *, under: bool = False) -> None:
    line: dict[str, Any] = {"color": INK, "linewidth": 0.8, "linestyle": (0, (1, 1.6))}
    label: dict[str, Any] = {"textcoords": "offset points", "fontsize": 8.5, "annotation_clip": False}
    if rule.axis == "x":
        axes.axvline(at, **line)
        axes.annotate(rule.label, (at, 1), (0, 3), ("data", "axes fraction"), ha="center", **label)
    else:
        axes.axhline(at, **line)
        axes.annotate(
            rule.label,
            (1, at),
            (-2, -10 if under else 3),
            ("axes fraction", "data"),
            ha="right",
            bbox=_BACKING,
            **label,
        )


def _clear_of_the_top(axes: Axes, levels: Sequence[float]) -> None:
    """Leaves room for the label of a level, below those of the upright rules."""
    low, high = axes.get_ylim()
    if levels and axes.get_yscale() == "linear":
        axes.set_ylim(top=max(high, max(levels) + 0.11 * (high - low)))


def _dress(axes: Axes, chart: Chart, show: Display) -> None:
    axes.set(xlabel=show.axis_title(chart.x), ylabel=show.axis_title(chart.y))
    axes.set(xscale="log" if chart.x.log else "linear", yscale="log" if chart.y.log else "linear")
    for axis, drawn, (low, high) in ((chart.x, axes.xaxis, axes.get_xlim()), (chart.y, axes.yaxis, axes.get_ylim())):
        if axis.log:
            few_decades = math.log10(high / low) < 3
            drawn.set_major_locator(ticker.LogLocator(subs=(1, 2, 5) if few_decades else (1,), numticks=12))
            drawn.set_minor_locator(ticker.NullLocator())
        drawn.set_major_formatter(ticker.FuncFormatter(_power_tick if axis.log and high > 1e5 else _tick))
    values = itertools.chain.from_iterable(series.y for series in chart.series)
    if chart.to_scale:
        axes.margins(0.08)
    elif not chart.y.log and chart.y.from_zero and not any(value < 0 for value in values):
        axes.set_ylim(bottom=0)
    if not any(series.style == "points" for series in chart.series) and not (chart.x.log or chart.to_scale):
        axes.margins(x=0.01)
    axes.grid(visible=True)


def _tick(value: float, _: Any) -> str:
    return printed(round(value, 12), exact=True).number


def _power_tick(value: float, _: Any) -> str:
    exponent = math.floor(math.log10(value) + 1e-9)
    power = "10" + str(exponent).translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))
    return power if round(value / 10**exponent) == 1 else f"{value / 10**exponent:.0f}×{power}"
