"""What every part of the body needs while it is written: the page, the styles, and the numbers given out so far."""

import hashlib
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from pipebasis.document.tree.document import Document
from pipebasis.writers.word.markup import properties, tag
from pipebasis.writers.word.package import WordPackage


@dataclass
class Writing:
    document: Document
    package: WordPackage
    width: int  # of the text, in twips
    height: int
    colours: Mapping[str, str]
    styles: Mapping[str, str]  # ids by name
    ids: Iterator[int]  # for bookmarks and drawings, above any of the template's
    key_points: float  # the size of a key in a table
    counts_headings: bool
    bookmarks: set[str] = field(default_factory=set)
    last_captions: dict[str, int] = field(default_factory=dict)

    def paragraph(self, style: str, content: str = "", *own: str) -> str:
        return f"<w:p>{properties('pPr', self._style(style), *own)}{content}</w:p>"

    def gap(self, *own: str) -> str:
        """Word joins two tables with no paragraph between them, and gives a table no space of its own."""
        return self.paragraph("Report Gap", "", *own)

    def bookmarked(self, anchor: str, content: str) -> str:
        name = bookmark_name(anchor)
        if not anchor or name in self.bookmarks:
            return content
        self.bookmarks.add(name)
        number = next(self.ids)
        return tag("bookmarkStart", id=number, name=name) + content + tag("bookmarkEnd", id=number)

    def _style(self, name: str) -> str:
        return tag("pStyle", val=self.styles[name])


def bookmark_name(anchor: str) -> str:
    """Word takes 40 letters and digits at most, and hides a name that starts like this."""
    return "_Ref" + hashlib.sha256(anchor.encode(errors="replace")).hexdigest()[:16]
