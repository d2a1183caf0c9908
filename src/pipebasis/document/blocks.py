"""The parts that a chapter is made of, ready for the templates. Any text that is not `Markup` is escaped there."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import ClassVar

from markupsafe import Markup, escape

from pipebasis.calc.result import Status
from pipebasis.document.equations import Line
from pipebasis.document.wording.results import STATUS_WORDS
from pipebasis.writers.html import maths

_MARKS: dict[str, str] = {"pass": "✓", "fail": "✗", "out_of_range": "▲", "not_evaluated": "▲", "waived": "●"}


@dataclass(frozen=True)
class Heading:
    kind: ClassVar[str] = "heading"
    number: str
    title: str
    anchor: str


@dataclass(frozen=True)
class Prose:
    kind: ClassVar[str] = "prose"
    text: str
    style: str = ""


@dataclass(frozen=True)
class Banner:
    """A verdict, of the whole report or of one criterion."""

    kind: ClassVar[str] = "banner"
    status: str
    label: str
    lines: Sequence[str]
    equation: str = ""
    large: bool = False
    about: str = ""


@dataclass(frozen=True)
class Cell:
    content: str
    style: str = ""  # "num" is set to the right, and "key" small
    span: int = 1


@dataclass(frozen=True)
class Row:
    cells: Sequence[Cell]
    style: str = ""  # "group" heads the rows below it, and "marked" governs
    anchor: str = ""
    about: str = ""  # the key, result or check that earns it a revision bar


@dataclass(frozen=True)
class Grid:
    kind: ClassVar[str] = "grid"
    caption: str
    head: Sequence[Cell]
    rows: Sequence[Row]
    widths: Sequence[float]  # per cent of the page
    note: str = ""
    style: str = ""
    anchor: str = ""


@dataclass(frozen=True)
class Figure:
    kind: ClassVar[str] = "figure"
    caption: str
    svg: Markup
    note: str = ""


@dataclass(frozen=True)
class Step:
    number: str
    anchor: str
    label: str
    source: Markup
    symbol: Markup
    lines: Sequence[Line]
    how: Markup = field(default_factory=Markup)
    table: Grid | None = None


@dataclass(frozen=True)
class Steps:
    kind: ClassVar[str] = "steps"
    recalled: Sequence[Markup]  # values from earlier steps
    steps: Sequence[Step]


@dataclass(frozen=True)
class Fold:
    """Shown only on screen, and built only then."""

    kind: ClassVar[str] = "fold"
    summary: str
    anchor: str
    blocks: Callable[[], Sequence["Block"]]


Block = Heading | Prose | Banner | Grid | Figure | Steps | Fold


@dataclass
class Chapter:
    number: str
    title: str
    anchor: str
    tag: str = ""
    new_page: bool = True
    blocks: list[Block] = field(default_factory=list)
    _counts: dict[str, int] = field(default_factory=dict)

    @property
    def headings(self) -> list[Heading]:
        return [block for block in self.blocks if isinstance(block, Heading)]

    def add(self, *blocks: Block) -> None:
        self.blocks.extend(blocks)

    def heading(self, title: str, anchor: str = "") -> None:
        n = self._next("heading")
        self.add(Heading(f"{self.number}.{n}".lstrip("."), title, anchor or f"{self.anchor}.{n}"))

    def caption(self, kind: str, title: str) -> Markup:
        """`kind` is Table or Figure."""
        return Markup("<b>{} {}</b> {}").format(kind, f"{self.number}-{self._next(kind)}".lstrip("-"), title)

    def _next(self, counter: str) -> int:
        self._counts[counter] = self._counts.get(counter, 0) + 1
        return self._counts[counter]


def link(anchor: str, content: str) -> Markup:
    return Markup('<a href="#{}">{}</a>').format(anchor, content)


def badge(status: Status) -> Markup:
    """In a mark and a word, as well as a colour."""
    mark = f"{_MARKS[status]}\u00a0" if status in _MARKS else ""
    return Markup('<span class="status {}">{}{}</span>').format(status, mark, STATUS_WORDS[status])


def flag(word: str) -> Markup:
    """Marks an input as held, assumed or overriding, or a formula as unconfirmed."""
    return Markup('<span class="flag {}">{}</span>').format(word.replace(" ", "-"), word)


def aside(text: str) -> Markup:
    return Markup('<span class="aside">{}</span>').format(text) if text else Markup()


def spaced(*parts: str) -> Markup:
    return Markup(" ").join(part for part in parts if part)


def symbol(name: str) -> Markup:
    return Markup(f'<span class="m">{maths.symbol(name).html}</span>') if name else Markup()


def with_symbols(text: str) -> Markup:
    """Sets what stands between backticks as symbols."""
    parts = re.split(r"`([^`]*)`", text)
    return Markup().join(symbol(part) if n % 2 else escape(part) for n, part in enumerate(parts))


def markdown(text: str, *, own_headings: bool = False) -> Markup:
    """The user's Markdown. HTML in it stays text, and it can load no picture."""
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image")
    tokens = parser.parse(text)
    for token in tokens:
        if token.type in ("heading_open", "heading_close") and not own_headings:
            token.tag = "h4"  # below the report's own headings, and out of its bookmarks
    return Markup(parser.renderer.render(tokens, parser.options, {}))
