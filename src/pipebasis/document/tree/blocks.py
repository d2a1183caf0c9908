"""A chapter, and the blocks that it is made of. A role says what a part is for; each writer decides how it looks."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Literal

from pipebasis.calc.result import Status, Verdict
from pipebasis.document.tree.maths import Maths, Symbol
from pipebasis.document.tree.text import Run, Text
from pipebasis.reading.attachments import Attachment

# "num" is set to the right, and does not wrap unless it is "long". "key" is small. "lines" breaks only where told to.
CellRole = Literal["", "num", "num long", "key", "key num long", "lines", "bar", "gutter"]
# "group" heads the rows below it, "marked" governs, and "fixed" is a value that the basis does not give.
RowRole = Literal["", "group", "marked", "remark", "fixed"]
TableRole = Literal["", "dense", "dense matrix", "headless", "wordy", "signing"]
ProseRole = Literal["", "lead", "small", "lead small", "note", "subheading"]

SVG_NAMESPACES = 'xmlns="http://www.w3.org/2000/svg" xmlns:xlink="http://www.w3.org/1999/xlink"'


@dataclass(frozen=True)
class Heading:
    number: str
    title: str
    anchor: str
    level: int = 2  # a chapter's title has 1


@dataclass(frozen=True)
class Prose:
    text: Text
    role: ProseRole = ""


@dataclass(frozen=True)
class Banner:
    """A verdict, of the whole report or of one criterion."""

    status: Status | Verdict
    label: Text
    lines: Sequence[Text]
    equation: Maths | Text = ""
    large: bool = False
    about: str = ""


@dataclass(frozen=True)
class Caption:
    kind: Literal["Table", "Figure"]
    number: str
    title: str
    anchor: str = ""


@dataclass(frozen=True)
class Cell:
    content: Text
    role: CellRole = ""
    span: int = 1
    align: str = ""  # left, center or right, where an author's table says so


@dataclass(frozen=True)
class Row:
    cells: Sequence[Cell]
    role: RowRole = ""
    anchor: str = ""
    about: str = ""  # the key, result or check that earns it a revision bar


@dataclass(frozen=True)
class Table:
    caption: Caption | None
    head: Sequence[Cell]
    rows: Sequence[Row]
    widths: Sequence[float]  # per cent of the page
    note: Text = ""
    role: TableRole = ""
    anchor: str = ""


@dataclass(frozen=True)
class Drawing:
    svg: str  # a whole file
    width: float  # inches
    height: float
    alternative_text: str


@dataclass(frozen=True)
class Figure:
    caption: Caption
    drawing: Drawing
    note: str = ""


@dataclass(frozen=True)
class Step:
    number: str
    anchor: str
    label: str
    source: Text
    symbol: Symbol
    lines: Sequence[Maths]  # what follows the symbol
    how: Text = field(default_factory=Run)  # in words, where no formula gives the value
    table: Table | None = None
    about: str = ""  # the keys of an author's formula


@dataclass(frozen=True)
class Steps:
    recalled: Sequence[Text]  # values from earlier steps
    steps: Sequence[Step]


@dataclass(frozen=True)
class Fold:
    """Shown only on screen, and built only then."""

    summary: Text
    anchor: str
    blocks: Callable[[], Sequence["Block"]]


@dataclass(frozen=True)
class Passage:
    """An author's paragraph, list or quotation."""

    blocks: Sequence["AuthoredBlock"]
    about: str = ""


@dataclass(frozen=True)
class Picture:
    """An author's. No writer may put an SVG's own markup into its page."""

    caption: Caption
    image: Attachment
    share: float  # of the page's width
    shape: float  # its width over its height
    file: str  # for messages
    about: str = ""


Block = Heading | Prose | Banner | Table | Figure | Steps | Fold | Passage | Picture


@dataclass
class Chapter:
    number: str
    title: str
    anchor: str
    tag: str = ""
    new_page: bool = True
    blocks: list[Block] = field(default_factory=list)
    _counts: dict[str, int] = field(default_factory=dict)

    def add(self, *blocks: Block) -> None:
        self.blocks.extend(blocks)

    def heading(self, title: str, anchor: str = "") -> Heading:
        n = self._next("heading")
        self.add(heading := Heading(f"{self.number}.{n}".lstrip("."), title, anchor or f"{self.anchor}.{n}"))
        return heading

    def minor_heading(self, title: str) -> Heading:
        """Under the last heading, if there is one."""
        if not (above := self._counts.get("heading")):
            return self.heading(title)
        n = f"{above}.{self._next(f'under heading {above}')}"
        self.add(heading := Heading(f"{self.number}.{n}".lstrip("."), title, f"{self.anchor}.{n}", 3))
        return heading

    def caption(self, kind: Literal["Table", "Figure"], title: str) -> Caption:
        return Caption(kind, f"{self.number}-{self._next(kind)}".lstrip("-"), title)

    def _next(self, counter: str) -> int:
        self._counts[counter] = self._counts.get(counter, 0) + 1
        return self._counts[counter]


# An author's Markdown gives prose, tables, and the blocks below.


@dataclass(frozen=True)
class Subheading:
    """It has no number."""

    level: int
    text: Text


@dataclass(frozen=True)
class ItemList:
    items: Sequence[Sequence["AuthoredBlock"]]
    start: int | None  # None for bullets
    tight: bool  # with no space between the items


@dataclass(frozen=True)
class Listing:
    code: str
    language: str = ""


@dataclass(frozen=True)
class Quote:
    blocks: Sequence["AuthoredBlock"]


@dataclass(frozen=True)
class Divider:
    pass


AuthoredBlock = Prose | Table | Subheading | ItemList | Listing | Quote | Divider
