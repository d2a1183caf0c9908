"""Bar charts of utilisation: before and after, and tornados."""

import math
import textwrap

from matplotlib.axes import Axes

from pipebasis.calc.display import utilisation_text
from pipebasis.calc.exhibits import Bars
from pipebasis.calc.phrases import shortened
from pipebasis.document.figures.canvas import INK, PALETTE, WIDTH, canvas, drawing_of
from pipebasis.document.figures.charts import draw_rule
from pipebasis.document.tree.blocks import Drawing

_COLOURS = ("#b4c0cd", PALETTE[0])
_COLOURS_INSIDE = (INK, "white")
_PLOT_WIDTH = 0.47  # of the figure
_LETTER, _GAP = 3.8, 2.0  # points


def bars_drawing(bars: Bars, name: str) -> Drawing:
    height = 0.75 + 0.3 * len(bars.names)
    finite = [bars.base, *(value for values in bars.series.values() for value in values if math.isfinite(value))]
    low, high = min(finite), max([*finite, *(rule.value for rule in bars.rules)])
    high = min(high, bars.axis.top or math.inf)
    room = 0.14 * (high - low or 1)
    with canvas(name, height) as figure:
        axes = figure.add_axes((0.36, 0.48 / height, _PLOT_WIDTH, 1 - 0.7 / height), xlabel=bars.axis.title)
        axes.set(xlim=(low - room * (low < bars.base), high + room), ylim=(len(bars.names) - 0.5, -0.5))
        axes.set_yticks(range(len(bars.names)), [_wrapped(label) for label in bars.names], linespacing=0.95)
        axes.tick_params(axis="y", length=0)
        handles = []
        for n, values in enumerate(bars.series.values()):
            drawn = [(row - 0.2 + 0.4 * n, value) for row, value in enumerate(values) if not math.isnan(value)]
            lengths = [min(value, high) - bars.base for _, value in drawn]
            handles.append(axes.barh([at for at, _ in drawn], lengths, 0.38, bars.base, color=_COLOURS[n]))
            for at, value in drawn:
                if bars.base and abs(value - bars.base) < 5e-4:
                    continue
                text = ("no capacity" if math.isinf(value) else utilisation_text(value)) + " ▶" * (value > high)
                _label(axes, bars, text, (min(value, high), at), _COLOURS_INSIDE[n])
        for rule in bars.rules:
            draw_rule(axes, rule, rule.value)
        axes.grid(axis="x")
        axes.legend(
            handles,
            [shortened(label, 16) for label in bars.series],
            loc="upper left",
            bbox_to_anchor=(1.04, 1),
            borderaxespad=0,
            handlelength=1.2,
        )
        return drawing_of(figure, bars.title)


def _wrapped(name: str) -> str:
    return textwrap.fill(name, 46, max_lines=2, placeholder="…")


def _label(axes: Axes, bars: Bars, text: str, end: tuple[float, float], inside: str) -> None:
    """Beyond the bar's end. Where a rule would cross it there, it stands within the bar, or else beyond the rule."""
    left, right = axes.get_xlim()
    length = (len(text) * _LETTER + 2 * _GAP) * (right - left) / (WIDTH * _PLOT_WIDTH * 72)
    (x, y), colour = end, INK
    side = -1 if x < bars.base else 1

    def crossing(way: int) -> list[float]:
        return [rule.value for rule in bars.rules if 0 < way * (rule.value - x) < length]

    if rules := crossing(side):
        if abs(x - bars.base) > length and not crossing(-side):
            side, colour = -side, inside
        else:
            x = rules[0]
    axes.annotate(
        text,
        (x, y),
        (_GAP * side, 0),
        textcoords="offset points",
        ha="left" if side > 0 else "right",
        va="center_baseline",
        color=colour,
        fontsize=7.5,
        annotation_clip=False,
    )
