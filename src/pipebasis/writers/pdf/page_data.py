"""A whole document as the files that templates/typst/main.typ reads."""

import datetime
import json
from collections.abc import Sequence
from typing import Any

from pipebasis.document.front_matter import running_heads, words_of
from pipebasis.document.tree.document import Document, TitleBlock
from pipebasis.writers.cover import departures_of, facts_of, revisions_of
from pipebasis.writers.pdf.block_data import BlockData
from pipebasis.writers.pdf.text_data import BOLD, PAGE_WIDTH, TextData, printable

_PAPERS = {"A4": ("a4", 481.9), "Letter": ("us-letter", 498.6)}  # and the points between its margins
_UNDATED = datetime.date(1980, 1, 1)  # PDF/A needs a date, and today's would change the bytes


def date_of(title_block: TitleBlock) -> datetime.date:
    dates = [revision.date for revision in title_block.revisions if revision.date]
    return datetime.date.fromisoformat(dates[-1]) if dates else _UNDATED


def texts_of(document: Document, families: Sequence[str], logo: str | None) -> dict[str, str]:
    """`data.json` and the figures, by name. `families` are those of the basis's own fonts."""
    text, titles, date = TextData(), document.title_block, date_of(document.title_block)
    blocks, (paper, width) = BlockData(text, document.revised), _PAPERS[document.look.paper]
    heads = running_heads(document)
    data = {
        "form": document.form,
        "title": printable(_file_title(document)),
        "authors": [printable(titles.company)] if titles.company else [],
        "date": {"year": date.year, "month": date.month, "day": date.day},
        "paper": paper,
        "width": width,
        "colours": dict(document.look.colours),
        "families": families,
        "logo": logo,
        "draft": document.draft,
        "words": {name: printable(words) for name, words in words_of(document).items()},
        "running": {name: text(heads[name], room) for name, room in (("title", 37), ("company", 21), ("number", 26))},
        "front": _front(document, blocks),
        "introduction": blocks.introduction(document.introduction, 1 if document.form == "plain" else 2),
        "abbreviations": document.abbreviations and blocks.table(document.abbreviations),
        "chapters": [blocks.chapter(chapter) for chapter in document.chapters],
        "linked": dict.fromkeys(text.linked, True),
    }
    return {"data.json": json.dumps(data, ensure_ascii=False, separators=(",", ":")), **blocks.figures}


def _file_title(document: Document) -> str:
    titles = document.title_block
    if document.form == "note":
        return f"{document.chapters[0].title}: {titles.number}"
    return f"{titles.number}{f' rev. {titles.revision}' * bool(titles.revision)}: {titles.title}"


def _front(document: Document, blocks: BlockData) -> dict[str, Any]:
    text, titles = blocks.text, document.title_block
    departures, revisions = departures_of(document), revisions_of(document)
    company = titles.company or (titles.project if document.form == "note" else "")
    return {
        "company": text(company, (PAGE_WIDTH - 185) / 14 / BOLD),
        "title": text(titles.title, (PAGE_WIDTH - 68) / 27 / BOLD),
        "project": text(titles.project, (PAGE_WIDTH - 68) / 14),
        "facts": [[name, text(fact, (PAGE_WIDTH - 125) / 11.5 / BOLD)] for name, fact in facts_of(document)],
        "departures": departures and blocks.banner(departures),
        "revisions": revisions and blocks.table(revisions),
    }
