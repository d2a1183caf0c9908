"""Every piece of text in a document, with where it stands."""

import html
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace

from pipebasis.document.tree import blocks as b
from pipebasis.document.tree import maths as m
from pipebasis.document.tree import text as t
from pipebasis.document.tree.plain_text import atoms, plain


@dataclass(frozen=True)
class Said:
    chapter: str
    table: str = ""  # its caption, or else the heading above it
    column: str = ""
    is_key: bool = False
    text: str = ""


def all_said(document) -> Iterator[Said]:
    """But for symbols, and an author's paragraphs and pictures."""
    yield from _texts(Said("cover"), *document.departures)
    yield from _blocks([document.abbreviations] if document.abbreviations else [], Said("abbreviations"))
    for chapter in document.chapters:
        yield from _texts(Said(chapter.anchor), chapter.title, chapter.tag)
        yield from _blocks(chapter.blocks, Said(chapter.anchor))


def _blocks(blocks, at):
    for block in blocks:
        match block:
            case b.Heading():
                at = replace(at, table=block.title)
                yield from _texts(at, block.title)
            case b.Prose():
                yield from _texts(at, block.text)
            case b.Banner():
                is_maths = isinstance(block.equation, m.Maths)
                yield from _texts(at, block.label, *block.lines, *(_words if is_maths else _one)(block.equation))
            case b.Table():
                yield from _table(block, at)
            case b.Figure():
                drawing = block.drawing
                yield from _texts(at, block.caption.title, block.note, drawing.alternative_text)
                yield from _texts(replace(at, column="drawing"), *_lettering(drawing.svg))
            case b.Steps():
                yield from _texts(at, *block.recalled)
                for step in block.steps:
                    yield from _texts(at, step.label, step.source, step.how, *_words(step.lines))
                    yield from _table(step.table, at) if step.table else ()
            case b.Fold():
                yield from _texts(at, block.summary)
                yield from _blocks(block.blocks(), at)
            case _:
                assert isinstance(block, b.Passage | b.Picture), f"nothing reads the text of {block}"


def _table(table, at):
    at = replace(at, table=table.caption.title) if table.caption else at
    yield from _texts(at, at.table, table.note, *(cell.content for cell in table.head))
    heads = [plain(cell.content) for cell in table.head for _ in range(cell.span)]
    for row in table.rows:
        column = 0
        for cell in row.cells:
            head = heads[column] if column < len(heads) else ""
            yield from _texts(replace(at, column=head, is_key="key" in cell.role), cell.content)
            column += cell.span


def _texts(at, *texts):
    for text in filter(None, texts):
        pieces = (
            " ".join(["◊", *_words(one.maths)]) if isinstance(one, t.InlineMaths) else plain(one) for one in atoms(text)
        )
        yield replace(at, text="".join(pieces))


def _one(text):
    return [text]


def _words(maths):
    """The upright words within it."""
    if isinstance(maths, m.Words):
        return [maths.text] if re.search(r"[^\W\d]{2}", maths.text) else []
    if isinstance(maths, m.Maths):
        return _words([getattr(maths, name) for name in maths.__slots__])
    return [word for part in maths for word in _words(part)] if isinstance(maths, list | tuple) else []


def _lettering(svg):
    return [html.unescape(text) for text in re.findall(r"<text\b[^>]*>([^<]*)", svg)]
