"""The one style of every figure, and its way from matplotlib to SVG."""

import io
import re
import threading
import warnings
from collections.abc import Iterator
from contextlib import contextmanager
from functools import cache
from typing import Any
from xml.sax.saxutils import escape

import matplotlib
from matplotlib import font_manager
from matplotlib.figure import Figure

from pipebasis.document.tree.blocks import SVG_NAMESPACES, Drawing
from pipebasis.resources import TEMPLATES

INK, MUTED, RULE = "#1c2733", "#5d6b7a", "#dde3ea"
# Told apart by readers with any common colour vision deficiency; markers repeat the distinction in grey print.
PALETTE = ("#17487a", "#d1650f", "#13866f", "#a83a72", "#4fa3d6", "#8a7500", "#6b4fa3", "#555555")
WIDTH = 6.7  # inches
_STYLE: dict[Any, Any] = {
    "font.family": "Source Sans 3",
    "font.size": 9,
    "text.parse_math": False,  # the user's $x_1$ stays text
    "text.color": INK,
    "axes.labelcolor": INK,
    "axes.edgecolor": MUTED,
    "axes.linewidth": 0.6,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "grid.color": RULE,
    "grid.linewidth": 0.5,
    "xtick.color": MUTED,
    "ytick.color": MUTED,
    "axes.labelpad": 2,
    "xtick.major.pad": 1.5,
    "xtick.labelsize": 8.5,
    "ytick.labelsize": 8.5,
    "legend.frameon": False,
    "legend.fontsize": 8.5,
    "lines.linewidth": 1.5,
    "svg.fonttype": "none",
}
_TURN = threading.Lock()  # matplotlib has one style for all threads


@cache
def _register_font() -> None:
    font_manager.fontManager.addfont(TEMPLATES / "fonts" / "SourceSans3-Regular.ttf")


@contextmanager
def canvas(name: str, height: float) -> Iterator[Figure]:
    """`name` keeps the ids inside one figure apart from those of the others on the page."""
    defaults: dict[Any, Any] = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    with _TURN, matplotlib.rc_context({**defaults, **_STYLE, "svg.hashsalt": name}), warnings.catch_warnings():
        _register_font()
        warnings.filterwarnings("ignore", "Glyph .* missing")  # the text stays text, and the reader's fonts supply it
        yield Figure(figsize=(WIDTH, height))


def drawing_of(figure: Figure, title: str) -> Drawing:
    buffer = io.StringIO()
    figure.savefig(
        buffer, format="svg", transparent=True, metadata=dict.fromkeys(("Date", "Creator", "Format", "Type"))
    )
    svg = buffer.getvalue()
    box = re.search(r'viewBox="[^"]*"', svg)
    assert box
    body = svg[svg.index("</style>") :].partition("</defs>")[2]
    body = re.sub(r'<g id="[^"]*"', "<g", body)
    label = escape(title, {'"': "&#34;", "'": "&#39;"})
    whole = f'<svg {SVG_NAMESPACES} {box[0]} role="img" aria-label="{label}" stroke-linejoin="round">{body}'
    return Drawing(whole, WIDTH, float(figure.get_figheight()), title)
