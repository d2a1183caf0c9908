"""A figure's sheet, which writes what is drawn on it as SVG. Shapes lie in the order drawn, and text above them all."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property

from pipebasis.calc.replay import Array
from pipebasis.document.figures.geometry import Box, Point, crossings, segments_of
from pipebasis.document.figures.marks import HATCHES, number, outline
from pipebasis.document.figures.style import INCH, WIDTH, Fill, Marker, Pen
from pipebasis.document.figures.text import LEADING, Text, one_line
from pipebasis.document.tree.blocks import SVG_NAMESPACES, Drawing

_ESCAPES = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;"})
_QUOTES = str.maketrans({'"': "&#34;", "'": "&#39;"})
_CLEARANCE = 1.0  # points round a text that is placed
_CROWD = 2000  # markers


class Canvas:
    def __init__(self, height: float) -> None:
        self.box = Box(0, 0, WIDTH, height)
        self.taken: list[Box] = []  # by text, and by whatever else `place` is to keep clear of
        self.curves: list[list[Point]] = []
        self._patterns: dict[str, str] = {}
        self._shapes: list[str] = []
        self._texts: list[str] = []

    def lines(self, lines: Iterable[Sequence[Point]], pen: Pen) -> None:
        self._path("".join(map(_through, lines)), f'fill="none"{_stroke(pen)}')

    def polygons(self, polygons: Iterable[Sequence[Point]], fill: Fill) -> None:
        self._filled("".join(f"{_through(corners)}z" for corners in polygons), fill)

    def circle(self, centre: Point, radius: float, fill: Fill) -> None:
        self._filled(_through([centre]) + outline("circle", 2 * radius), fill)

    def markers(self, points: Iterable[Point], marker: Marker) -> None:
        """Of those that would all but cover each other, one is drawn. In a crowd they are dots, to save bytes."""
        cell, shape = marker.size / 4, outline(marker.shape, marker.size)
        apart = {(x // cell, y // cell): (x, y) for x, y in points}.values()
        if len(apart) > _CROWD:
            dots = "".join(f"M{x:.1f} {y:.1f}h.1" for x, y in apart)
            self._path(dots, f'fill="none"{_stroke(Pen(marker.colour, marker.size, rounded=True))}')
        else:
            self._filled("".join(_through([point]) + shape for point in apart), Fill(marker.colour))

    def write(self, text: Text) -> None:
        """It is moved in from the edge if it would be cut off."""
        if not text.words:
            return
        text = self._on_the_sheet(replace(text, words=one_line(text.words)))
        self.taken.append(box := text.box)
        if text.backing:
            corners = _through(box.grown(0.8).corners)
            self._texts.append(f'<path d="{corners}z" fill="{text.backing}" fill-opacity="{text.opacity:g}"/>')
        x, y = map(number, (text.x + text.drop, text.y) if text.upright else (text.x, text.y + text.drop))
        # The writers look for the font's name in just this place.
        style = f"font-size: {text.size:g}px; font-family: 'Source Sans 3'; text-anchor: {text.anchor}"
        turn = f' transform="rotate(-90 {x} {y})"' * text.upright
        words = text.words.translate(_ESCAPES)
        self._texts.append(f'<text style="{style}; fill: {text.colour}" x="{x}" y="{y}"{turn}>{words}</text>')

    def write_lines(self, lines: Sequence[str], like: Text) -> None:
        """Centred, from top to bottom, on the place of `like`."""
        for n, line in enumerate(lines):
            self.write(replace(like, words=line, y=like.y + (n - (len(lines) - 1) / 2) * LEADING * like.size))

    def place(self, choices: Iterable[Text]) -> None:
        """Writes the first that is clear of what is `taken` and of the `curves`, or else the one that covers least."""
        tried = []
        for text in map(self._on_the_sheet, choices):
            covered = sum(map(text.box.grown(_CLEARANCE).shared_area, self.taken))
            tried.append(((covered, crossings(self._segments, text.box) if self.curves else 0), text))
            if not any(tried[-1][0]):
                break
        self.write(min(tried, key=lambda one: one[0])[1])

    @cached_property
    def _segments(self) -> Array:
        """Labels are placed once the curves are drawn."""
        return segments_of(self.curves)

    def drawing(self, title: str) -> Drawing:
        label = one_line(title).translate(_ESCAPES).translate(_QUOTES)
        patterns = ["<defs>", *self._patterns.values(), "</defs>"] if self._patterns else []
        opening = (
            f'<svg {SVG_NAMESPACES} viewBox="0 0 {WIDTH:g} {self.box.bottom:.8g}" role="img" aria-label="{label}" '
            'stroke-linejoin="round">'
        )
        svg = "\n".join((opening, *patterns, *self._shapes, *self._texts, "</svg>\n"))
        return Drawing(svg, round(WIDTH / INCH, 9), round(self.box.bottom / INCH, 9), title)

    def _on_the_sheet(self, text: Text) -> Text:
        box = text.box
        across = max(-box.left, 0) or min(self.box.right - box.right, 0)
        down = max(-box.top, 0) or min(self.box.bottom - box.bottom, 0)
        return replace(text, x=text.x + across, y=text.y + down) if across or down else text

    def _filled(self, data: str, fill: Fill) -> None:
        self._path(data, f'fill="{self._paint(fill) if data else ""}"{_stroke(fill.edge)}')

    def _paint(self, fill: Fill) -> str:
        if not (fill.hatch and fill.edge):
            return fill.colour
        name = f"{fill.hatch}-{fill.edge.colour}-{fill.colour}".replace("#", "")
        side, strokes = HATCHES[fill.hatch]
        tile = f'width="{side}" height="{side}"'
        self._patterns[name] = (
            f'<pattern id="{name}" patternUnits="userSpaceOnUse" {tile}><rect {tile} fill="{fill.colour}"/>'
            f'<path d="{strokes}" fill="none"{_stroke(Pen(fill.edge.colour, 0.9))}/></pattern>'
        )
        return f"url(#{name})"

    def _path(self, data: str, look: str) -> None:
        if data:
            self._shapes.append(f'<path d="{data}" {look}/>')


def _through(points: Sequence[Point]) -> str:
    return "M" + "L".join([f"{x:.2f} {y:.2f}" for x, y in points])


def _stroke(pen: Pen | None) -> str:
    if not (pen and pen.width):
        return ""
    dashes = " ".join(number(pen.width * length) for length in pen.dashes)
    return (
        f' stroke="{pen.colour}" stroke-width="{pen.width:g}"'
        + f' stroke-dasharray="{dashes}"' * bool(dashes)
        + ' stroke-linecap="round"' * pen.rounded
    )
