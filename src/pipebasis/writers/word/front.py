"""What comes before the chapters: the cover or letterhead, the revisions, and the contents."""

from pipebasis.document.front_matter import WORDS, words_of
from pipebasis.writers.cover import departures_of, facts_of, revisions_of
from pipebasis.writers.word import markup as x
from pipebasis.writers.word.authored import authored
from pipebasis.writers.word.blocks import banner
from pipebasis.writers.word.headings import heading
from pipebasis.writers.word.pictures import logo_picture
from pipebasis.writers.word.tables import grid, grid_cell, grid_row, table
from pipebasis.writers.word.writing import Writing, bookmark_name

CHAPTERS_FIELD = r'TOC \o "1-1" \h \z'

_INSET = 680  # twips, of the title from the edge of its panel


def letterhead(w: Writing, name: str) -> str:
    logo, half = logo_picture(w), w.width // 2
    words = w.paragraph("Report Letterhead", x.run(name))
    if not logo:
        return words
    cells = (words, w.paragraph("Report Letterhead", logo, x.aligned("right")))
    return grid([half, half], [grid_row(grid_cell(half, content) for content in cells)]) + w.gap()


def cover(w: Writing, *, with_revisions: bool) -> str:
    block = w.document.title_block
    words = w.paragraph("Report Cover Kind", x.run(words_of(w.document)["report"]))
    words += w.paragraph("Report Cover Title", x.run(block.title))
    words += block.project and w.paragraph("Report Cover Project", x.run(block.project))
    panel = grid_cell(
        w.width,
        words,
        x.tag("tcBorders", x.border("bottom", 8, w.colours["accent"])),
        x.shade(w.colours["primary"]),
        x.margins("tcMar", top=1200, left=_INSET, bottom=900, right=_INSET),
    )
    return (
        letterhead(w, block.company)
        + _space(w, 30 if w.document.look.logo else 70)
        + grid([w.width], [grid_row([panel])])
        + _space(w, 18)
        + _facts(w, _INSET)
        + _space(w, 18)
        + _departures(w)
        + (_space(w, 30) + revisions(w) if with_revisions else "")
    )


def title_block(w: Writing, *, with_revisions: bool) -> str:
    """It follows a template's cover, which need not say any of this."""
    block = w.document.title_block
    return (
        letterhead(w, block.company)
        + w.paragraph("Report Tag", x.run(words_of(w.document)["report"]), x.spacing(12, 2))
        + w.paragraph("Report Letterhead", x.run(block.title))
        + (block.project and w.paragraph("Report Fact", x.run(block.project)))
        + w.gap()
        + _facts(w, 0)
        + _space(w, 6)
        + _departures(w)
        + (revisions(w) if with_revisions else "")
    )


def _space(w: Writing, points: int) -> str:
    return w.gap(x.spacing(points, 0))


def _facts(w: Writing, indent: int) -> str:
    widths, rows = (1600, w.width - indent - 1600), []
    for name, fact in facts_of(w.document):
        pair = (x.run(name, x.colour(w.colours["muted"])), x.run(fact, x.BOLD))
        rows.append(grid_row(map(grid_cell, widths, (w.paragraph("Report Fact", words) for words in pair))))
    return grid(widths, rows, indent=indent)


def _departures(w: Writing) -> str:
    return banner(w, departures) if (departures := departures_of(w.document)) else ""


def revisions(w: Writing) -> str:
    return table(w, given) if (given := revisions_of(w.document)) else w.gap()


def contents(w: Writing, instruction: str = CHAPTERS_FIELD) -> str:
    """Only Word knows on which page a chapter starts, and it fills that in."""
    entries = []
    for chapter in w.document.chapters:
        name = bookmark_name(chapter.anchor)
        words = x.run(chapter.number) + x.TAB + x.run(chapter.title) + x.TAB + x.field(rf"PAGEREF {name} \h", "")
        entries.append(x.tag("hyperlink", words, anchor=name))
    entries = entries or [""]
    entries[0] = x.field_start(instruction) + entries[0]
    stops = x.tag("tabs", x.tag("tab", val="left", pos=480) + x.right_tab(w.width, "dot"))
    return "".join(w.paragraph("toc 1", entry, stops) for entry in entries) + w.paragraph("Report Gap", x.FIELD_END)


def opening_page(w: Writing, *, with_contents: bool) -> str:
    parts = []
    if with_contents:
        gallery = x.tag("docPartObj", x.tag("docPartGallery", val="Table of Contents") + x.tag("docPartUnique"))
        listed = w.paragraph("TOC Heading", x.run(WORDS["contents"]), x.NEW_PAGE) + contents(w)
        parts.append(x.tag("sdt", x.tag("sdtPr", gallery) + x.tag("sdtContent", listed)))
    if w.document.introduction:
        parts += [heading(w, 3, x.run(WORDS["introduction"])), authored(w, w.document.introduction)]
    if w.document.abbreviations:
        parts += [heading(w, 3, x.run(WORDS["abbreviations"])), table(w, w.document.abbreviations)]
    words = words_of(w.document)
    parts += [heading(w, 3, x.run(words["guide_title"])), w.paragraph("Body Text", x.run(words["guide"]))]
    return "".join(parts)
