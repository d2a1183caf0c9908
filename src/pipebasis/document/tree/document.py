"""A whole document: its chapters, and all that a writer needs to dress them."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Literal

from pipebasis.document.tree.blocks import AuthoredBlock, Chapter, Table
from pipebasis.reading.attachments import Attachment
from pipebasis.reading.problems import Problem

COLOURS = {
    **{"primary": "#12355b", "accent": "#1f7a9e", "ink": "#1c2733", "muted": "#5d6b7a", "rule": "#d3dae2"},
    **{"wash": "#f1f4f8", "good": "#1b6e45", "bad": "#b3261e", "open": "#875400"},
}


@dataclass(frozen=True)
class Revision:
    id: str
    date: str
    purpose: str
    prepared: str
    checked: str
    approved: str


@dataclass(frozen=True)
class TitleBlock:
    title: str
    number: str
    project: str = ""
    client: str = ""
    company: str = ""
    revision: str = ""
    revisions: Sequence[Revision] = ()  # oldest first


@dataclass(frozen=True)
class HouseTemplates:
    """A firm's own files, which only the HTML writer reads."""

    sources: tuple[tuple[str, str], ...]  # name and text
    named_at: Problem  # the line of the basis to report if one fails


@dataclass(frozen=True)
class WordTemplate:
    """A firm's own `.docx` or `.dotx`, which only the Word writer reads."""

    data: bytes = field(repr=False)
    named_at: Problem


@dataclass(frozen=True)
class Look:
    paper: str = "A4"
    colours: Mapping[str, str] = field(default_factory=lambda: COLOURS)
    logo: Attachment | None = None
    templates: HouseTemplates | None = None
    pdf_engine: str = "typst"
    fonts: Sequence[Attachment] = ()  # for the letters that the shipped ones lack
    word_template: WordTemplate | None = None


class _Revised(frozenset[str]):
    """A row that holds several keys has one to a line in its `about`, and is revised if any of them is."""

    def __contains__(self, about: object) -> bool:
        return not self.isdisjoint(str(about).split("\n")) or super().__contains__(about)


@dataclass(frozen=True)
class Document:
    """A report has a cover and contents. A note is one chapter under a letterhead. A plain one is its introduction."""

    form: Literal["report", "note", "plain"]
    title_block: TitleBlock
    look: Look = field(default_factory=Look)
    chapters: Sequence[Chapter] = ()
    introduction: Sequence[AuthoredBlock] = ()
    departures: Sequence[str] = ()  # how the run differs from the basis as it is filed
    revised: frozenset[str] = frozenset()  # the keys, results, situations and checks that get a revision bar
    draft: bool = False
    abbreviations: Table | None = None
    kind: str = "calculation"  # which of `documents.EVERY` a report is

    def __post_init__(self) -> None:
        object.__setattr__(self, "revised", _Revised(self.revised))
