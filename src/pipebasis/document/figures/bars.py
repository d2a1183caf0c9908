"""Bar charts of utilisation: before and after, and tornados."""

import math

from pipebasis.calc.display import utilisation_text
from pipebasis.calc.exhibits import Bars
from pipebasis.document.figures.canvas import Canvas
from pipebasis.document.figures.legend import Column, Entry
from pipebasis.document.figures.plot import Plot, ticks_along
from pipebasis.document.figures.scales import Scale
from pipebasis.document.figures.style import INCH, INK, MUTED, NORMAL, PALETTE, SMALL, WIDTH, Fill
from pipebasis.document.figures.text import Text, width, wrapped
from pipebasis.document.tree.blocks import Drawing

_FILLS = (Fill("#b4c0cd"), Fill(PALETTE[0]))
_COLOURS_INSIDE = (INK, "white")
# In points.
_LEFT, _RIGHT, _LEGEND = 0.36 * WIDTH, 0.83 * WIDTH, 0.85 * WIDTH
_TOP, _FOOT, _GAP = 16, 34.5, 2.0


def bars_drawing(bars: Bars) -> Drawing:
    legend = Column([Entry(label, fill=_FILLS[n]) for n, label in enumerate(bars.series)], _LEGEND, sample=10)
    canvas = Canvas(max(INCH * (0.75 + 0.3 * len(bars.names)), _TOP + legend.height))
    finite = [bars.base, *(value for values in bars.series.values() for value in values if math.isfinite(value))]
    low, high = min(finite), max([*finite, *(rule.value for rule in bars.rules)])
    high = min(high, bars.axis.top or math.inf)
    room = 0.14 * (high - low if high - low > 1e-9 * abs(high) else max(abs(high), 1))
    x = Scale(low - room * (low < bars.base), high + room, _LEFT, _RIGHT)
    plot = Plot(canvas, x, Scale(-0.5, max(len(bars.names), 1) - 0.5, _TOP, canvas.box.bottom - _FOOT))
    plot.grid(ticks := ticks_along(x))
    for n, values in enumerate(bars.series.values()):
        drawn = [(row - 0.2 + 0.4 * n, value) for row, value in enumerate(values) if not math.isnan(value)]
        plot.boxes(((bars.base, max(min(v, high), low), at - 0.19, at + 0.19) for at, v in drawn), _FILLS[n])
        for at, value in drawn:
            if not (bars.base and abs(value - bars.base) < 5e-4):
                words = ("no capacity" if math.isinf(value) else utilisation_text(value)) + " ▶" * (value > high)
                canvas.write(_label(plot, bars, words, max(min(value, high), low), at, _COLOURS_INSIDE[n]))
    plot.frame(ticks, {})
    plot.title_below(bars.axis.title)
    for row, name in enumerate(bars.names):
        canvas.write_lines(wrapped(name, NORMAL, _LEFT - 4, 2), Text("", _LEFT - 3.5, plot.y(row), "end", colour=MUTED))
    legend.draw(canvas, _TOP)
    plot.rules([(rule.value, rule.label) for rule in bars.rules])
    return canvas.drawing(bars.title)


def _label(plot: Plot, bars: Bars, words: str, end: float, at: float, inside: str) -> Text:
    """Beyond the bar's end. Where it would meet something there, it stands within the bar, or else beyond the rule."""
    (x, y), colour, length = plot.at(end, at), INK, width(words, SMALL) + 2 * _GAP
    side, rules = -1 if end < bars.base else 1, [plot.x(rule.value) for rule in bars.rules]

    def crossing(way: int, places: list[float]) -> list[float]:
        return [place for place in places if 0 < way * (place - x) < length]

    if crossing(side, [*rules, _LEFT, _LEGEND]):
        if abs(x - plot.x(bars.base)) > length and not crossing(-side, rules):
            side, colour = -side, inside
        else:
            x = next(iter(crossing(side, rules)), x)
    return Text(words, x + _GAP * side, y, "start" if side > 0 else "end", SMALL, colour)
