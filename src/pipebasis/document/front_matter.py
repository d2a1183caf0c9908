"""What surrounds the chapters: the title block, the house style, and the fixed words of the cover and contents."""

from dataclasses import fields

from pipebasis.basis.model import Basis
from pipebasis.calc.phrases import shortened
from pipebasis.document.documents import BASIS, SUMMARY
from pipebasis.document.tree.blocks import Chapter
from pipebasis.document.tree.document import COLOURS, Document, HouseTemplates, Look, Revision, TitleBlock, WordTemplate
from pipebasis.reading.specs import Model

# Every writer prints these. A new line in one is a space.
WORDS = {
    "report": "Calculation report",
    **{"number": "Document", "revision": "Revision", "client": "Client"},
    **{"id": "Rev.", "date": "Date", "purpose": "Purpose of issue"},
    **{"prepared": "Prepared", "checked": "Checked", "approved": "Approved"},
    "departs": "▲ This report departs from its basis.",
    **{"contents": "Contents", "introduction": "Introduction", "guide_title": "How to read the working"},
    "abbreviations": "Abbreviations",
    "guide": (
        "Each check's chapter gives its results first. It then works the governing situation of each criterion in\n"
        "numbered steps: the formula, the same formula in numbers, and the result, with the source at the right.\n"
        "A situation is one section of the route in one load case. A step that several checks share is printed once,\n"
        "and recalled by its number. Numbers carry their units, so convert them to repeat a step."
    ),
    "guide_on_screen": (
        "Every number in a formula links to its origin. "
        "The working of every other situation unfolds at the end of each chapter."
    ),
    "draft": "DRAFT",
    "running": "",  # before the title, at the head of each page
}
# What the shorter documents say instead.
_OWN_WORDS = {
    SUMMARY: {
        **{"report": "Summary report", "running": "Summary report: ", "guide_title": "About this document"},
        "guide": (
            "This is the short version of the calculation report of the same number and revision. It gives the\n"
            "results of each check, and leaves the working to that report. A situation is one section of the route in\n"
            "one load case."
        ),
        "guide_on_screen": "",
    },
    BASIS: {
        **{"report": "Basis of Design", "running": "Basis of Design: ", "guide_title": "About this document"},
        "guide": (
            "This document states the data, codes and methods on which the design rests. It does not say whether the\n"
            "design meets them: that is for the calculation report of the same number and revision."
        ),
        "guide_on_screen": "",
    },
}


def words_of(document: Document) -> dict[str, str]:
    return WORDS | _OWN_WORDS.get(document.kind, {})


def title_block_of(basis: Basis) -> TitleBlock:
    def written(model: Model, *names: str) -> dict[str, str]:
        return {name: str(given.value) if (given := getattr(model, name)) else "" for name in names}

    document, columns = basis.document, [column.name for column in fields(Revision)]
    return TitleBlock(
        **written(document, "title", "number", "project", "client", "company"),
        revision=document.revision,
        revisions=[Revision(**written(revision, *columns)) for revision in document.revisions],
    )


def running_heads(document: Document) -> dict[str, str]:
    """What every page bears, cut to what a margin holds."""
    titles, kind = document.title_block, words_of(document)["running"]
    revision = f", revision {shortened(titles.revision, 20)}" if titles.revision else ""
    return {
        "title": kind + shortened(titles.title, 80),
        "company": shortened(titles.company or titles.project, 40),
        "number": shortened(titles.number, 60) + revision,
    }


def look_of(basis: Basis, *, house_templates: bool = True) -> Look:
    style = basis.report
    own_colours = {name: given.value for name in ("primary", "accent") if (given := getattr(style, f"{name}_colour"))}
    folder, word_file = (style.templates, style.word_template) if house_templates else (None, None)
    return Look(
        style.paper.value,
        COLOURS | own_colours,
        style.logo.value if style.logo else None,
        HouseTemplates(folder.value, basis.record.problem(folder.key, "")) if folder else None,
        style.pdf_engine.value if style.pdf_engine else "weasyprint" if folder else "typst",
        style.fonts.value if style.fonts else (),
        WordTemplate(word_file.value.data, basis.record.problem(word_file.key, "")) if word_file else None,
    )


def note_of(chapter: Chapter, basis: Basis, *, draft: bool = False, house_templates: bool = True) -> Document:
    look = look_of(basis, house_templates=house_templates)
    return Document("note", title_block_of(basis), look, [chapter], draft=draft)
