"""Chapters and their blocks. What is folded on the screen is left out, as it is in print."""

from collections.abc import Sequence

from pipebasis.document.tree import blocks as b
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.maths_extent import extent
from pipebasis.document.tree.text import inline, joined
from pipebasis.writers.tints import banner_ground, status_ink
from pipebasis.writers.word import markup as x
from pipebasis.writers.word.authored import authored, barred
from pipebasis.writers.word.headings import heading
from pipebasis.writers.word.maths import EM, RUN_ON, displayed, lines_of
from pipebasis.writers.word.pictures import authors_picture, figure_picture
from pipebasis.writers.word.styles import STEP_INDENT
from pipebasis.writers.word.tables import BAR_OFFSET, WHOLE_ROW, caption, grid, grid_cell, grid_row, revision_bar, table
from pipebasis.writers.word.text import runs
from pipebasis.writers.word.writing import Writing

_PROSE_STYLES: dict[b.ProseRole, str] = {
    "": "Body Text",
    "lead": "Body Text",
    "small": "Report Small",
    "lead small": "Report Small",
    "note": "Report Note",
    "subheading": "Report Subheading",
}
_PADDING, _VERDICT_WIDTH = 160, 1650  # twips
_ABOVE_A_CHAPTER = 560  # twips, where it runs on from the one before

_LONGEST_LEAD = 12  # em


def chapter(w: Writing, given: b.Chapter) -> str:
    new_page = x.tag("pageBreakBefore", val=int(given.new_page and w.document.form == "report"))
    room = x.tag("spacing", before=_ABOVE_A_CHAPTER) * (not given.new_page and w.document.form == "report")
    parts = [heading(w, 1, x.run(given.title), new_page, room, number=given.number, anchor=given.anchor)]
    if given.tag:
        parts.append(w.paragraph("Report Tag", x.run(given.tag)))
    printed = [block for block in given.blocks if not isinstance(block, b.Fold)]
    for block, following in zip(printed, [*printed[1:], None], strict=False):
        parts.append(_block(w, block, following))
    return "".join(parts)


def _block(w: Writing, block: b.Block, following: b.Block | None) -> str:
    match block:
        case b.Heading(number, title, anchor, level):
            return heading(w, level, x.run(title), number=number, anchor=anchor)
        case b.Prose(text, role):
            return w.paragraph(_PROSE_STYLES[role], runs(w, text), x.KEEP_WITH_NEXT * ("lead" in role))
        case b.Banner():
            return banner(w, block)
        case b.Table():
            return table(w, block)
        case b.Figure(title, drawing, note):
            below = caption(w, title, x.tag("keepNext", val=int(bool(note))))
            below += note and w.paragraph("Report Note", x.run(note))
            return w.paragraph("Report Figure", figure_picture(w, drawing)) + below
        case b.Picture():
            bar = barred(w, block.about)
            picture = w.paragraph("Report Figure", authors_picture(w, block), x.aligned("center"), bar)
            return picture + caption(w, block.caption, x.tag("keepNext", val=0), bar)
        case b.Passage(blocks, about):
            return authored(w, blocks, bar=barred(w, about))
        case b.Steps(recalled, steps):
            above = runs(w, inline("From above: ", joined(", ", recalled), "."))
            parts = [w.paragraph("Report Recalled", above)] if recalled else []
            before_verdict = isinstance(following, b.Banner)
            return "".join([*parts, *(_step(w, step, keep=before_verdict and step is steps[-1]) for step in steps)])
        case b.Fold():
            return ""


def _step(w: Writing, step: b.Step, *, keep: bool) -> str:
    label = w.bookmarked(step.anchor, x.run(f"({step.number})", x.colour(w.colours["muted"])))
    # After a number that overruns the indent, a tab would go on to the right margin.
    label += x.TAB if len(step.number) <= (5 if w.document.look.word_template else 6) else x.run("\u2002")
    source = runs(w, step.source, x.colour(w.colours["muted"]))
    # Each line that starts with = repeats the symbol, so that it is a whole equation wherever it is copied to.
    lines = [(step.symbol if n == 0 or _equates(line) else m.chain(), line) for n, line in enumerate(step.lines)]
    if lines and extent(step.symbol).width > _LONGEST_LEAD:  # an author's name in words would leave no room
        lines = [(m.chain(), line) for line in (step.symbol, *step.lines)]
    held = keep or step.table is not None
    return (
        w.paragraph("Report Step", label + x.run(step.label) + (source and x.TAB + source), barred(w, step.about))
        + _equations(w, lines, w.width, STEP_INDENT, keep=held or bool(step.how))
        + (w.paragraph("Report Explanation", runs(w, step.how), x.KEEP_WITH_NEXT * held) if step.how else "")
        + (table(w, step.table, indent=STEP_INDENT, keep=keep) if step.table else "")
    )


def _equates(line: m.Maths) -> bool:
    return _equates(line.left) if isinstance(line, m.Operation) else isinstance(line, m.EqualTo)


def _equations(w: Writing, lines: Sequence[tuple[m.Maths, m.Maths]], width: int, indent: int, *, keep: bool) -> str:
    """Each line comes with what stands before it, and is never parted from it."""
    broken = []
    for lead, line in lines:
        room = (width - indent) / EM - max(extent(lead).width, RUN_ON)
        first, *rest = lines_of(line, room)
        broken.append((m.chain(lead, first) if extent(lead).width else first, room, indent))
        broken += [(part, room, indent + RUN_ON * EM) for part in rest]
    return "".join(
        w.paragraph(
            "Report Equation",
            displayed(line, room, w.colours["muted"]),
            x.KEEP_WITH_NEXT * (keep or n < len(broken)),
            x.tag("ind", left=left) * (left != STEP_INDENT),
        )
        for n, (line, room, left) in enumerate(broken, 1)
    )


def banner(w: Writing, given: b.Banner) -> str:
    """One row of a table, so that an equation in it has a paragraph to itself and is set at full size."""
    ink = w.colours[status_ink(given.status)]
    beside = _VERDICT_WIDTH if given.label and not given.large else 0
    width, content = w.width - beside, ""
    if given.label and given.large:
        content = w.paragraph("Report Verdict", runs(w, given.label, x.colour(ink)))
    if isinstance(given.equation, m.Maths):
        content += _equations(w, [(m.chain(), given.equation)], width - _PADDING, 0, keep=False)
    elif given.equation:
        content += w.paragraph("Report Banner", runs(w, given.equation))
    content += "".join(w.paragraph("Report Banner", runs(w, line)) for line in given.lines)

    ground = x.shade(banner_ground(given.status))
    edge = x.tag("tcBorders", x.border("left", 4.5 if given.large else 3, ink))
    padding = x.margins("tcMar", top=70, left=_PADDING, bottom=70, right=0 if beside else _PADDING)
    cells: list[tuple[int, str, tuple[str, ...]]] = [(width, content or w.gap(), (edge, ground, padding))]
    if beside:
        verdict = w.paragraph("Report Banner", runs(w, given.label, x.size(10.5)), x.aligned("right"))
        padding = x.margins("tcMar", top=70, bottom=70, right=_PADDING)
        cells.append((beside, verdict, (ground, padding, x.tag("vAlign", val="center"))))
    if is_revised := given.about in w.document.revised:
        cells.insert(0, (BAR_OFFSET, w.gap(), (x.tag("tcBorders", revision_bar(w)),)))
    is_short = len(content) < 12_000 and content.count("<w:p>") < 16  # or Word could cut it off at the page's foot
    row = grid_row((grid_cell(size, inner, *own) for size, inner, own in cells), WHOLE_ROW * is_short)
    return grid([size for size, *_ in cells], [row], indent=-BAR_OFFSET * is_revised) + w.gap()
