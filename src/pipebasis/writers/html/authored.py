"""An author's text as the HTML that CommonMark specifies, which is what a house style sheet expects."""

from collections.abc import Sequence
from html import escape

from pipebasis.document.tree import blocks as b
from pipebasis.document.tree import text as t
from pipebasis.writers.html.fonts import data_url
from pipebasis.writers.html.text import text_html
from pipebasis.writers.logos import portable

_TAGS = {"strong": "strong", "emphasis": "em", "code": "code"}


def authored_html(blocks: Sequence[b.AuthoredBlock]) -> str:
    return "".join(map(_block, blocks))


def picture_html(picture: b.Picture) -> str:
    """As an image, an SVG can run no script and load no file."""
    image = portable(picture.image)
    style = f"display:block;margin:0 auto 0.2em;width:{100 * picture.share:.1f}%"
    return f'<img src="{data_url(image.media_type, image.data)}" alt="{_text(picture.caption.title)}" style="{style}">'


def abbreviations_html(table: b.Table) -> str:
    whole = sum(table.widths)
    columns = "".join(f'<col style="width:{99.9 * width / whole:.1f}%">' for width in table.widths)
    rows = "".join(_row(row.cells, "td") for row in table.rows)
    return f'<div class="grid dense"><table style="width:100%"><colgroup>{columns}</colgroup>\n{rows}</table></div>\n'


def _block(block: b.AuthoredBlock) -> str:
    match block:
        case b.Prose():
            return f"<p>{_text(block.text)}</p>\n"
        case b.Subheading(level, text):
            return f"<h{level}>{_text(text)}</h{level}>\n"
        case b.ItemList():
            items = "".join(f"<li>{_inside(item, tight=block.tight)}</li>\n" for item in block.items)
            if block.start is None:
                return f"<ul>\n{items}</ul>\n"
            return f"<ol{_attribute('start', '' if block.start == 1 else str(block.start))}>\n{items}</ol>\n"
        case b.Quote():
            return f"<blockquote>{_inside(block.blocks)}</blockquote>\n"
        case b.Listing(code, language):
            return f"<pre><code{_attribute('class', language and f'language-{language}')}>{_text(code)}</code></pre>\n"
        case b.Divider():
            return "<hr />\n"
        case b.Table():
            rows = "".join(_row(row.cells, "td") for row in block.rows)
            body = rows and f"<tbody>\n{rows}</tbody>\n"
            return f"<table>\n<thead>\n{_row(block.head, 'th')}</thead>\n{body}</table>\n"


def _inside(blocks: Sequence[b.AuthoredBlock], *, tight: bool = False) -> str:
    """The prose of a tight list stands bare. Any other block starts on a line of its own, but for code after it."""
    html = ""
    for block in blocks:
        if tight and isinstance(block, b.Prose):
            html += _text(block.text)
        else:
            joins_on = html.endswith("\n") or (html and isinstance(block, b.Listing))
            html += ("" if joins_on else "\n") + _block(block)
    return html


def _row(cells: Sequence[b.Cell], tag: str) -> str:
    written = (
        f"<{tag}{_attribute('style', cell.align and f'text-align:{cell.align}')}>{_text(cell.content)}</{tag}>\n"
        for cell in cells
    )
    return f"<tr>\n{''.join(written)}</tr>\n"


def _attribute(name: str, value: str) -> str:
    return f' {name}="{_text(value)}"' if value else ""


def _text(text: t.Text) -> str:
    match text:
        case str():
            return escape(text, quote=False).replace('"', "&quot;")
        case t.Run():
            return "".join(map(_text, text.parts))
        case t.Styled(role, content) if role in _TAGS:
            return f"<{_TAGS[role]}>{_text(content)}</{_TAGS[role]}>"
        case t.Url():
            return f'<a href="{_text(text.address)}"{_attribute("title", text.title)}>{_text(text.content)}</a>'
        case t.Break():
            return "<br />\n"
    return text_html(text)
