"""Chapters and their blocks as the data that templates/typst/blocks.typ sets."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field
from itertools import zip_longest
from typing import Any

from pipebasis.document.column_widths import width_of
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree import text as t
from pipebasis.document.tree.maths import Maths
from pipebasis.document.tree.maths_extent import LINE_WIDTH, extent
from pipebasis.document.tree.plain_text import plain, plain_maths
from pipebasis.writers.pdf.table_data import TableData
from pipebasis.writers.pdf.text_data import (
    BOLD,
    MOST_LINES_KEPT_WHOLE,
    PAGE_WIDTH,
    TEXT_SIZE,
    TextData,
    lines_in,
    printable,
)
from pipebasis.writers.tints import banner_ground, status_ink

_LINE = PAGE_WIDTH / TEXT_SIZE  # em
_STEP_INDENT = 31.0  # points
_WIDEST_FOUND_VALUE = 11.0  # em, with its symbol, for how it was found to stand beside it
_HIGHEST_FIGURE = 560.0  # points, which leaves room for its caption on the shortest paper
_LIST_INDENT = 2.5  # em

Data = dict[str, Any]


@dataclass
class BlockData:
    text: TextData
    revised: Collection[str]
    figures: dict[str, str] = field(default_factory=dict)  # SVG, by file name
    _level: int = 1  # of the last heading

    @property
    def table(self) -> TableData:
        return TableData(self.text, self.revised)

    def chapter(self, chapter: b.Chapter) -> Data:
        self.text.maths.links.add(chapter.anchor)
        heading = self._heading(1, chapter.number, chapter.title, chapter.anchor)
        tag = self.text(chapter.tag, _LINE)
        return heading | {"tag": tag, "new-page": chapter.new_page, "blocks": self.blocks(chapter.blocks)}

    def blocks(self, blocks: Sequence[b.Block | b.AuthoredBlock], room: float = _LINE) -> list[Data]:
        printed = [block for block in blocks if not isinstance(block, b.Fold)]
        return [self._block(block, following, room) for block, following in zip_longest(printed, printed[1:])]

    def introduction(self, blocks: Sequence[b.AuthoredBlock], under_level: int) -> list[Data]:
        self._level = under_level
        return self.blocks(blocks)

    def _block(self, block: b.Block | b.AuthoredBlock, following: object, room: float) -> Data:
        match block:
            case b.Heading(number, title, anchor, level):
                return self._heading(level, number, title, anchor)
            case b.Subheading(level, text) if plain(text).strip():
                return self._heading(max(level, 2), "", text, "", room)
            case b.Prose(text, role):
                return {"kind": "prose", "role": role, "text": self.text(text, room / BOLD), "short": _short(text)}
            case b.Table():
                return self.table(block, room * TEXT_SIZE)
            case b.Steps(recalled, steps):
                from_above = t.inline("From above: ", t.joined(", ", recalled), ".") if recalled else ""
                worked = [self._step(step, step is steps[-1] and isinstance(following, b.Banner)) for step in steps]
                shown = self.text(from_above, room)
                return {"kind": "steps", "recalled": shown, "short": _short(from_above), "steps": worked}
            case b.Banner():
                return self.banner(block)
            case b.Figure():
                return self._figure(block)
            case b.Picture():
                return self._picture(block)
            case b.Passage(blocks, about):
                return {"kind": "passage", "blocks": self.blocks(blocks, room), "revised": about in self.revised}
            case b.ItemList(items, start, tight):
                inner = room - _LIST_INDENT - 0.5 * len(str(start or ""))
                listed = [self.blocks(item, max(inner, 4)) for item in items]
                return {"kind": "list", "items": listed, "start": start, "tight": tight}
            case b.Quote(blocks):
                return {"kind": "quote", "blocks": self.blocks(blocks, max(room - 1.5, 4))}
            case b.Listing(code):
                lines = (_spaces_kept(line.expandtabs(4)) for line in code.rstrip("\n").split("\n"))
                return {"kind": "listing", "text": self.text(t.stacked(*lines), room - 1)}
            case b.Divider():
                return {"kind": "divider"}
        return {"kind": "nothing"}

    def _heading(self, level: int, number: str, title: t.Text, anchor: str, room: float = _LINE) -> Data:
        """A tagged PDF may skip no level. A small heading with no number has no bookmark."""
        self._level = min(level, self._level + 1)
        size = {1: 1.9, 2: 1.25}.get(self._level, 1.05)
        return {
            "kind": "heading",
            "level": self._level,
            "number": number,
            "title": self.text(title, room / size / BOLD - 2),
            "anchor": self.text.target(anchor),
            "bookmarked": level <= 2 or bool(number),
        }

    def banner(self, banner: b.Banner) -> Data:
        room = _LINE - 3 - (0 if banner.large else 1 + 1.1 * BOLD * width_of(plain(banner.label)))
        equation = t.InlineMaths(banner.equation) if isinstance(banner.equation, Maths) else banner.equation
        return {
            "kind": "banner",
            "ink": status_ink(banner.status),
            "ground": banner_ground(banner.status),
            "large": banner.large,
            "label": self.text(banner.label, _LINE / 2),
            "equation": self.text(equation, room),
            "lines": [self.text(line, room) for line in banner.lines],
            "revised": banner.about in self.revised,
            "short": _short(t.stacked(*banner.lines), room),
        }

    def _figure(self, figure: b.Figure) -> Data:
        drawing, file = figure.drawing, f"figure-{len(self.figures) + 1}.svg"
        self.figures[file] = drawing.svg
        return {
            "kind": "figure",
            "file": file,
            "width": min(1, _HIGHEST_FIGURE / PAGE_WIDTH * drawing.width / drawing.height),
            "alt": drawing.alternative_text or figure.caption.kind,
            "caption": self.table.caption(figure.caption),
            "note": self.text(figure.note, _LINE),
            "short": _short(t.stacked(figure.caption.title, figure.note)),
        }

    def _picture(self, picture: b.Picture) -> Data:
        return {
            "kind": "picture",
            "picture": picture_file(picture),
            "width": picture.share,
            "alt": printable(picture.caption.title) or picture.caption.kind,
            "caption": self.table.caption(picture.caption),
            "revised": picture.about in self.revised,
        }

    def _step(self, step: b.Step, before_verdict: bool) -> Data:
        sizes, name = [extent(line) for line in step.lines], extent(step.symbol).width
        beside = max(name, 3.8) + sizes[0].width <= _WIDEST_FOUND_VALUE
        lines = sum((size.height + size.depth) * (1 + size.width // LINE_WIDTH) for size in sizes)
        lines += lines_in(step.how, LINE_WIDTH) + lines_in(t.inline(step.label, step.source), _LINE)
        return {
            "number": step.number,
            "revised": step.about in self.revised,
            "anchor": self.text.target(step.anchor),
            "label": self.text(step.label, _LINE),
            "source": self.text(step.source, _LINE),
            "symbol": self.text.maths.whole(step.symbol),
            "name": plain_maths(step.symbol),
            "lines": [self.text.maths.line(line) for line in step.lines],
            "how": self.text(step.how, LINE_WIDTH - 3),
            "beside": beside,
            "table": step.table and self.table(step.table, PAGE_WIDTH - _STEP_INDENT, in_step=True),
            "short": lines <= 1.25 * MOST_LINES_KEPT_WHOLE,
            "before-verdict": before_verdict,
        }


def picture_file(picture: b.Picture) -> str:
    """Typst tells a PNG from a JPEG by its contents."""
    return f"picture-{picture.caption.number}{'.svg' * ('svg' in picture.image.media_type)}"


def _short(text: t.Text, room: float = _LINE) -> bool:
    return lines_in(text, room) <= MOST_LINES_KEPT_WHOLE


def _spaces_kept(line: str) -> str:
    return line.replace("  ", "\u00a0\u00a0")
