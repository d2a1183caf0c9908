"""Tables, with their captions, repeating headings and revision bars."""

from collections.abc import Iterable, Sequence

from pipebasis.document.tree.blocks import Caption, Cell, Row, Table
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.tree.text import Bar
from pipebasis.writers.table_breaks import rows_held
from pipebasis.writers.word import markup as x
from pipebasis.writers.word.pictures import bar_picture
from pipebasis.writers.word.styles import CELL_MARGIN
from pipebasis.writers.word.text import runs
from pipebasis.writers.word.writing import Writing

BAR_OFFSET = 200  # twips from the text to a revision bar
WHOLE_ROW = x.tag("cantSplit")

_MOST_LINES = 12  # Word cuts off a row that may not break and is taller than the page
_LETTER = 90  # twips, about
_AFTER_NUMBER = 50  # twips more, or the number and the words after it read as one
_NO_RULES = x.tag("top", val="nil") + x.tag("bottom", val="nil")


def grid(widths: Sequence[int], rows: Iterable[str], *, style: str = "", indent: int = 0) -> str:
    settings = (
        (style and x.tag("tblStyle", val=style))
        + x.tag("tblW", w=sum(widths), type="dxa")
        + x.tag("tblInd", w=indent, type="dxa")
        + x.tag("tblLayout", type="fixed")
        + (x.tag("tblLook", val="0620") if style else x.margins("tblCellMar", left=0, right=0))
    )
    columns = "".join(x.tag("gridCol", w=width) for width in widths)
    return x.tag("tbl", x.tag("tblPr", settings) + x.tag("tblGrid", columns) + "".join(rows))


def grid_row(cells: Iterable[str], *own: str) -> str:
    return f"<w:tr>{x.properties('trPr', *own)}{''.join(cells)}</w:tr>"


def grid_cell(width: int, paragraphs: str, *own: str) -> str:
    width_of = f'<w:tcW w:w="{width}" w:type="dxa"/>'
    return f"<w:tc>{x.properties('tcPr', width_of, *own)}{paragraphs}</w:tc>"


def revision_bar(w: Writing) -> str:
    return x.border("left", 2.25, w.colours["ink"])


def caption(w: Writing, given: Caption, *own: str, anchor: str = "") -> str:
    """The field counts as we do, so an update of the fields changes no number."""
    chapter, dash, count = given.number.rpartition("-")
    follows = w.last_captions.get(given.kind) == int(count) - 1
    w.last_captions[given.kind] = int(count)
    lighter = () if w.document.look.word_template else (x.NOT_BOLD, x.colour(w.colours["ink"]))
    counter = x.field(rf"SEQ {given.kind} \* ARABIC" + ("" if follows else rf" \r {int(count)}"), count)
    label = w.bookmarked(given.anchor, w.bookmarked(anchor, x.run(f"{given.kind} {chapter}{dash}") + counter))
    return w.paragraph("caption", label + x.run(f"\u2002{given.title}", *lighter), *own)


def table(w: Writing, given: Table, *, indent: int = 0, keep: bool = False) -> str:
    """With `keep`, it stays on the page of what follows it."""
    whole, count = sum(given.widths), len(given.rows)
    widths = [int((w.width - indent) * share / max(whole, 100)) for share in given.widths]
    overhang = BAR_OFFSET * any(row.about in w.document.revised for row in given.rows)
    widths[0] += overhang
    rows = [] if given.role == "headless" and count else [_row(w, given, None, widths, overhang, keep=True)]
    for n, (row, held) in enumerate(zip(given.rows, rows_held(given), strict=True), 1):
        rows.append(_row(w, given, row, widths, overhang, keep=held or (keep and n == count)))
    if given.caption:
        above = caption(w, given.caption, x.KEEP_WITH_NEXT, anchor=given.anchor)
    else:
        above = w.bookmarked(given.anchor, "")
    held_below = x.KEEP_WITH_NEXT * keep
    below = w.paragraph("Report Note", runs(w, given.note), held_below) if given.note else w.gap(held_below)
    return above + grid(widths, rows, style=w.styles["Report Table"], indent=indent - overhang) + below


def _row(w: Writing, given: Table, row: Row | None, widths: Sequence[int], overhang: int, *, keep: bool) -> str:
    """The heading, if there is no `row`."""
    placed, column = [], 0
    for cell in row.cells if row else given.head:
        placed.append((cell, sum(widths[column : column + cell.span])))
        column += cell.span
    placed += [(Cell(""), width) for width in widths[column:]]
    is_tall = any(_lines(cell, width) > _MOST_LINES for cell, width in placed)
    style = "Report Table Dense" if "dense" in given.role else "Report Table Text"
    role, cells = row.role if row else "head", []
    for n, (cell, width) in enumerate(placed):
        if isinstance(cell.content, Bar):
            content = bar_picture(w, cell.content, width - 2 * CELL_MARGIN)
        else:
            content = runs(w, cell.content, *_form(w, role, cell))
        if row and n == 0:
            content = w.bookmarked(row.anchor, content)
        side = cell.align or ("right" if "num" in cell.role else "")
        paragraph = w.paragraph(
            style if row else "Report Table Heading",
            content,
            x.KEEP_WITH_NEXT * (keep and not is_tall),
            side and x.aligned(side),
        )
        is_revised = n == 0 and row is not None and row.about in w.document.revised
        rules = _NO_RULES if cell.role == "gutter" else revision_bar(w) if is_revised else ""
        follows_number = n > 0 and "num" in placed[n - 1][0].role and "num" not in cell.role and cell.role != "bar"
        inset = overhang if n == 0 else _AFTER_NUMBER * follows_number
        own = (
            x.tag("gridSpan", val=cell.span) if cell.span > 1 else "",
            rules and x.tag("tcBorders", rules),
            x.shade(w.colours["wash"]) if role in ("group", "marked") else "",
            x.margins("tcMar", left=CELL_MARGIN + inset) if inset else "",
            "" if row else x.tag("vAlign", val="bottom"),
        )
        cells.append(grid_cell(width, paragraph, *own))
    to_sign = x.tag("trHeight", val=620) if given.role == "signing" and row is given.rows[0] else ""
    return grid_row(cells, WHOLE_ROW * (not is_tall), to_sign, "" if row else x.tag("tblHeader"))


def _lines(cell: Cell, width: int) -> float:
    text = plain(cell.content)
    return text.count("\n") + len(text) * _LETTER / max(width, 1)


def _form(w: Writing, role: str, cell: Cell) -> x.Format:
    quiet = (x.colour(w.colours["muted"]), x.size(w.key_points)) if "key" in cell.role and role != "head" else ()
    match role:
        case "group":
            return x.BOLD, x.colour(w.colours["primary"])
        case "marked":
            return x.BOLD, *quiet
        case "remark":
            return x.ITALIC, *quiet
    return quiet
