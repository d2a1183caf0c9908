"""Chapters as the templates see them. House templates rely on every name here, so add but never rename or remove.

Rich text is real `Markup`: with an object that only has `__html__`, Jinja's filters fail or give other results.
A view holds nothing from which a template could reach the basis or a file.
"""

from collections.abc import Iterable
from types import SimpleNamespace as View

from markupsafe import Markup

from pipebasis.document.tree import blocks as b
from pipebasis.document.tree.maths import Marked, Maths
from pipebasis.document.tree.maths_extent import LINE_WIDTH, extent
from pipebasis.document.tree.text import Text, inline, strong
from pipebasis.writers.html.maths import maths_html
from pipebasis.writers.html.text import text_html


def chapter_view(chapter: b.Chapter) -> View:
    blocks = block_views(chapter.blocks)
    return View(
        number=chapter.number,
        title=chapter.title,
        anchor=chapter.anchor,
        tag=chapter.tag,
        new_page=chapter.new_page,
        blocks=blocks,
        headings=[block for block in blocks if block.kind == "heading"],
    )


def block_views(blocks: Iterable[b.Block]) -> list[View]:
    return [_block(block) for block in blocks]


def _block(block: b.Block) -> View:
    match block:
        case b.Heading():
            return View(kind="heading", number=block.number, title=block.title, anchor=block.anchor)
        case b.Prose():
            return View(kind="prose", text=_text(block.text), style=block.role)
        case b.Banner(equation=equation):
            return View(
                kind="banner",
                status=block.status,
                label=_text(block.label),
                lines=[_text(line) for line in block.lines],
                equation=Markup(maths_html(equation)) if isinstance(equation, Maths) else _text(equation),
                large=block.large,
                about=block.about,
            )
        case b.Table():
            return _table(block)
        case b.Figure():
            inline_svg = Markup(block.drawing.svg.replace(f" {b.SVG_NAMESPACES}", "", 1))
            return View(kind="figure", caption=_caption(block.caption), svg=inline_svg, note=block.note)
        case b.Steps():
            recalled = [_text(value) for value in block.recalled]
            return View(kind="steps", recalled=recalled, steps=[_step(step) for step in block.steps])
        case b.Fold(summary, anchor, unfold):
            return View(kind="fold", summary=_text(summary), anchor=anchor, blocks=lambda: block_views(unfold()))


def _text(text: Text) -> str:
    """A plain string stays one, and Jinja escapes it."""
    return text if isinstance(text, str) else Markup(text_html(text))


def _caption(caption: b.Caption | None) -> str:
    return _text(inline(strong(f"{caption.kind} {caption.number}"), " ", caption.title)) if caption else ""


def _cells(cells: Iterable[b.Cell]) -> list[View]:
    return [View(content=_text(cell.content), style=cell.role, span=cell.span) for cell in cells]


def _table(table: b.Table) -> View:
    return View(
        kind="grid",
        caption=_caption(table.caption),
        head=_cells(table.head),
        rows=[View(cells=_cells(row.cells), style=row.role, anchor=row.anchor, about=row.about) for row in table.rows],
        widths=table.widths,
        note=_text(table.note),
        style=table.role,
        anchor=table.anchor,
    )


def _step(step: b.Step) -> View:
    return View(
        number=step.number,
        anchor=step.anchor,
        label=step.label,
        source=_text(step.source),
        symbol=Markup(maths_html(step.symbol)),
        lines=[View(html=maths_html(line), scale=_scale_to_fit(line)) for line in step.lines],
        how=_text(step.how),
        table=_table(step.table) if step.table else None,
    )


def _scale_to_fit(line: Maths) -> float:
    """A line that cannot wrap to fit is set smaller. A remark wraps between its words."""
    if isinstance(line, Marked) and line.role == "remark":
        return 1.0
    return min(1.0, round(LINE_WIDTH / (extent(line).unbreakable + 1), 2))
