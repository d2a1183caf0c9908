"""What charts show, read back from their SVG, with awkward data too."""

import math
import re
from itertools import combinations
from xml.etree import ElementTree

import numpy as np
import pytest
from PIL import ImageFont

from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.calc.exhibits import Axis, Bars, Chart, Label, Rule, Series
from pipebasis.document.figures.bars import bars_drawing
from pipebasis.document.figures.charts import chart_drawing
from pipebasis.document.figures.outlines import Ring, Route
from pipebasis.document.figures.rose_data import Rose
from pipebasis.document.figures.roses import roses_drawing
from pipebasis.document.figures.sketches import cross_section_drawing, route_drawing
from pipebasis.document.figures.strip_chart import strips_drawing
from pipebasis.document.figures.strips import Piece, Strips
from pipebasis.document.figures.style import PALETTE
from pipebasis.resources import TEMPLATES

FONT = ImageFont.truetype(TEMPLATES / "fonts" / "SourceSans3-Regular.ttf", 1000)
NAN, INF, SI = math.nan, math.inf, Display()
X, Y, LOG = Axis("Along", k.NUMBER), Axis("Up", k.NUMBER), Axis("Log", k.NUMBER, log=True)
LONG = "Wide Words Make A Very Long Name For Something That An Engineer Has Typed In Full, And More Besides"
RISING = Series("Rising", (0, 10), (0, 1))
STANDINGS = ("pass", "partly", "waived", "unchecked", "unfinished", "fail")


def chart(*series, x=X, y=Y, show=SI, **more):
    return chart_drawing(Chart("Title", x, y, series, **more), show)


def noise(style):
    return Series("", np.arange(100_000.0), np.random.default_rng(1).normal(size=100_000), style)


def strips(kps):
    pieces = [
        Piece(
            LONG, kps(n), (10, 20), None, {"utilisation": (0.4 * n, "0.400")} if n not in (3, 4) else {}, {}, standing
        )
        for n, standing in enumerate(STANDINGS)
    ]
    return strips_drawing(Strips(pieces, {"depth": "Depth [m]", "utilisation": "Utilisation"}, "KP [km]"))


AWKWARD = {
    "no series": chart,
    "empty": lambda: chart(Series("a", (), ()), Series("b", (), (), "points"), x=LOG),
    "one point": lambda: chart(Series("a", (3,), (2,))),
    "one point on logs": lambda: chart(Series("a", (3,), (2,), "points"), x=LOG, y=LOG),
    "one point to scale": lambda: chart(Series("a", (3,), (2,), utilisations=(0.5,)), to_scale=True),
    "zeros": lambda: chart(Series("a", (0, 1), (0, 0))),
    "not numbers": lambda: chart(Series("a", range(6), (1, NAN, INF, 2, 3, -INF)), rules=(Rule("Far", "y", INF),)),
    "not positive on logs": lambda: chart(Series("a", (0, 1, 10, 100), (5, 1, 2, -1)), x=LOG, y=LOG),
    "huge": lambda: chart(Series("a", (-1e90, 1e90, 1e308), (-1.25e60, 1e-320, 1))),
    "huge on logs": lambda: chart(Series("a", (1e-90, 1e90), (1e-30, 1e-2)), x=LOG, y=LOG),
    "narrow": lambda: chart(Series("a", (5_900_000, 5_900_001), (-1e6, -1e6 - 1e-2))),
    "over the top": lambda: chart(Series("a", (0, 1, 2), (0.5, 1e50, 0.5)), y=Axis("Up", k.NUMBER, top=1.5)),
    "all over the top": lambda: chart(Series("a", (0, 1), (5, 6)), y=Axis("Up", k.NUMBER, log=True, top=1.5)),
    "long curve": lambda: chart(noise("curve")),
    "many points": lambda: chart(noise("points")),
    "long legend": lambda: chart(*(Series(f"{n} {LONG}"[: 9 * n + 1], (0, 1), (0, n)) for n in range(12))),
    "long titles": lambda: chart(RISING, x=Axis(LONG * 2, k.LENGTH), y=Axis(LONG, k.LENGTH)),
    "close rules": lambda: chart(
        RISING, rules=tuple(Rule(f"Rule number {n}", axis, 0.5 + n / 99) for axis in "xy" for n in range(3))
    ),
    "close labels": lambda: chart(RISING, labels=tuple(Label(f"Label {n}", 9, 0.8) for n in range(4))),
    "bars": lambda: bars_drawing(
        Bars("", Axis("U", k.NUMBER, top=2), [LONG, "b"], {LONG: (INF, NAN), "B": (1e9, 0)}, 0.5, (Rule("L", "x", 1),))
    ),
    "no bars": lambda: bars_drawing(Bars("", X, [], {})),
    "roses": lambda: roses_drawing([Rose(LONG, LONG[:44], "m", {1e9 * n: {None: n} for n in range(1, 13)})] * 4, SI),
    "calm rose": lambda: roses_drawing([Rose("A", "B", "m", {1e9: {0: 0, 1: 0, 2: 0}})], SI),
    "rings": lambda: cross_section_drawing([Ring(LONG[:70], 1 + n / 9, 1.1 + n / 9, "red") for n in range(10)]),
    "short sections": lambda: route_drawing(
        Route({"a": (0, 5, 9, 9), "b": (5, 9, -2, 9), "c": (9, 9e4, 5, 3000)}, {}, dict.fromkeys("abc", LONG)), SI
    ),
    "strips": lambda: strips(lambda n: (n, n + 1)),
    "strips with few KPs": lambda: strips(lambda n: None if n else (1000.25, 1000.5)),
}


def texts_of(drawing):
    """Each text, with the box of its ink as FreeType measures it."""
    for text in ElementTree.fromstring(drawing.svg).iterfind("{*}text"):
        size, anchor = re.search(r"font-size: ([\d.]+)px.*text-anchor: (\w)", text.get("style")).groups()
        ink = FONT.getbbox(text.text, anchor={"s": "ls", "m": "ms", "e": "rs"}[anchor])
        left, top, right, bottom = (float(size) * one / 1000 for one in ink)
        if text.get("transform"):
            left, top, right, bottom = top, -right, bottom, -left
        x, y = float(text.get("x")), float(text.get("y"))
        yield text.text, (x + left, y + top, x + right, y + bottom)


def points_of(drawing, attribute, colour):
    paths = ElementTree.fromstring(drawing.svg).iterfind(f"{{*}}path[@{attribute}='{colour}']")
    return [(float(x), float(y)) for one in paths for x, y in re.findall(r"[ML]([-\d.]+) ([-\d.]+)", one.get("d"))]


@pytest.mark.parametrize("case", AWKWARD)
def test_nothing_leaves_the_figure_and_no_text_covers_another(case):
    drawing = AWKWARD[case]()
    texts, right, bottom = list(texts_of(drawing)), 72 * drawing.width, 72 * drawing.height
    assert texts and not re.search(r"nan|inf", drawing.svg) and len(drawing.svg) < 6e5
    slack = 0.3  # points, by which a bracket outreaches the other letters
    assert not [w for w, (a, b, c, d) in texts if min(a, b, right - c, bottom - d) < -slack]
    assert not [
        (one, other)
        for (one, a), (other, b) in combinations(texts, 2)
        if max(a[0], b[0]) < min(a[2], b[2]) and max(a[1], b[1]) < min(a[3], b[3])
    ]
    assert all(0 <= x <= right and 0 <= y <= bottom for x, y in points_of(drawing, "stroke", PALETTE[0]))


@pytest.mark.parametrize("downward", [False, True])
def test_a_point_lies_at_the_ticks_of_its_values_in_the_reports_units(downward):
    foot, y = 0.3048, Axis("Depth", k.LENGTH, downward=downward)
    series = Series("", (0, 4 * foot, 8 * foot), (100 * foot, 300 * foot, 700 * foot), "points")
    drawing = chart(series, x=Axis("Span", k.LENGTH), y=y, show=Display("US"))
    middles = {words: ((a + c) / 2, (b + d) / 2) for words, (a, b, c, d) in texts_of(drawing)}
    # Within half a point: the ink of a figure is not quite centred.
    assert points_of(drawing, "fill", PALETTE[0])[1] == pytest.approx((middles["4"][0], middles["300"][1]), abs=0.5)
    assert (middles["700"][1] > middles["300"][1]) == downward and "Depth [ft]" in middles


def test_a_plan_has_one_scale():
    drawing = chart(Series("", (0, 30, 30), (0, 0, 10)), to_scale=True)
    start, corner, end = points_of(drawing, "stroke", PALETTE[0])
    assert math.dist(start, corner) == pytest.approx(3 * math.dist(corner, end), abs=0.04)  # each is rounded to 0.01


def test_a_stretch_takes_the_colour_of_its_worse_end_and_no_result_is_the_worst():
    drawing = chart(Series("", range(6), range(6), utilisations=(0.1, 1.2, 0.1, 0.1, 0.1, NAN)))
    failing, low = (points_of(drawing, "stroke", colour)[:-2] for colour in ("#b3261e", "#9dbbd8"))  # less the legend's
    places = sorted({*failing, *low})
    assert [places.index(point) for point in failing] == [0, 1, 2, 4, 5]
    assert [places.index(point) for point in low] == [2, 3, 4]


def test_a_title_that_is_cut_short_keeps_its_unit():
    assert sum(words.endswith("… [m]") for words, _ in texts_of(AWKWARD["long titles"]())) == 2


def test_a_lone_point_of_a_curve_is_seen():
    assert len(points_of(chart(Series("", range(20), (1, NAN, *range(18)))), "fill", PALETTE[0])) == 1


def test_a_users_text_stays_text():
    words = '<b>&"海底 σ₁ $x_1$'
    drawing = chart_drawing(Chart(words, Axis(words + "\x0b", k.NUMBER), Y, (RISING,)), SI)
    assert words + " " in dict(texts_of(drawing)) and ElementTree.fromstring(drawing.svg).get("aria-label") == words
