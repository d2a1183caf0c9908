"""An author's Markdown, with Word's own lists."""

from collections.abc import Sequence

from docx.oxml.ns import qn

from pipebasis.document.tree import blocks as b
from pipebasis.writers.word import markup as x
from pipebasis.writers.word.headings import heading
from pipebasis.writers.word.styles import LIST_INDENT
from pipebasis.writers.word.tables import table
from pipebasis.writers.word.text import runs
from pipebasis.writers.word.writing import Writing

_DEEPEST = 8  # Word has nine levels


def authored(
    w: Writing, blocks: Sequence[b.AuthoredBlock], depth: int = 0, style: str = "Body Text", bar: str = ""
) -> str:
    return "".join(_block(w, block, min(depth, _DEEPEST), style, bar) for block in blocks)


def barred(w: Writing, about: str) -> str:
    """The property of a paragraph that gives it a revision bar, if it has earned one."""
    return x.tag("pBdr", x.border("left", 2.25, w.colours["ink"], 8)) if about in w.document.revised else ""


def _block(w: Writing, block: b.AuthoredBlock, depth: int, style: str, bar: str) -> str:
    indent = x.tag("ind", left=LIST_INDENT * depth) if depth else ""
    match block:
        case b.Prose(text):
            return w.paragraph(style, runs(w, text), "" if (style, depth) == ("Quote", 1) else indent, bar)
        case b.Subheading(level, text):
            return heading(w, level, runs(w, text), indent)
        case b.Table():
            return table(w, block, indent=LIST_INDENT * depth)
        case b.Listing(code):
            lines = map(x.run, code.removesuffix("\n").expandtabs(4).split("\n"))
            return w.paragraph("Report Code", x.LINE_BREAK.join(lines), indent, bar)
        case b.Quote(blocks):
            return authored(w, blocks, depth + 1, "Quote", bar)
        case b.Divider():
            return w.paragraph(style, "", x.tag("pBdr", x.border("bottom", 0.5, w.colours["rule"])), indent)
        case b.ItemList():
            return _list(w, block, depth, bar)


def _list(w: Writing, given: b.ItemList, depth: int, bar: str) -> str:
    marker = x.tag("numPr", x.tag("ilvl", val=depth) + x.tag("numId", val=_numbering(w, given.start)))
    parts = []
    for item in given.items:
        words = item[0] if item and isinstance(item[0], b.Prose) else None
        close = x.tag("contextualSpacing", val=int(given.tight))
        parts.append(w.paragraph("List Paragraph", runs(w, words.text) if words else "", marker, close, bar))
        parts.append(authored(w, item[words is not None :], depth + 1, "List Paragraph", bar))
    return "".join(parts)


def _numbering(w: Writing, start: int | None) -> int:
    """Each list has its own, so that it counts from its own start."""
    root = w.package.root("numbering")
    taken = [int(value) for child in root for name, value in child.items() if name.endswith(("numId", "NumId"))]
    number = max(taken, default=0) + 1
    levels = "".join(
        x.tag(
            "lvl",
            x.tag("start", val=1 if start is None else start)
            + x.tag("numFmt", val="bullet" if start is None else "decimal")
            + x.tag("lvlText", val="•–"[level % 2] if start is None else f"%{level + 1}.")
            + x.tag("lvlJc", val="left")
            + x.tag("pPr", x.tag("ind", left=LIST_INDENT * (level + 1), hanging=LIST_INDENT)),
            ilvl=level,
        )
        for level in range(_DEEPEST + 1)
    )
    shape, use = x.parsed(
        x.tag("abstractNum", levels, abstractNumId=number)
        + x.tag("num", x.tag("abstractNumId", val=number), numId=number)
    )
    root.insert(len(root.findall(qn("w:numPicBullet")) + root.findall(qn("w:abstractNum"))), shape)
    root.insert(root.index(shape) + 1 + len(root.findall(qn("w:num"))), use)
    return number
