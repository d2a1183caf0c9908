"""Running text as HTML. Every string is escaped here."""

from functools import lru_cache

from markupsafe import escape

from pipebasis.document.tree import text as t
from pipebasis.document.tree.maths import Symbol
from pipebasis.writers.html.maths import maths_html

_STYLES = {
    "strong": "<b>{}</b>",
    "emphasis": "<em>{}</em>",
    "code": "<code>{}</code>",
    "aside": '<span class="aside">{}</span>',
    "unbroken": '<span class="nw">{}</span>',
    "inserted": "<ins>{}</ins>",
    "deleted": "<del>{}</del>",
}


def text_html(text: t.Text) -> str:
    match text:
        case str():
            return _escaped(text)
        case t.Run():
            return "".join(map(text_html, text.parts))
        case t.InlineMaths():
            return f'<span class="{"m" if isinstance(text.maths, Symbol) else "m nw"}">{maths_html(text.maths)}</span>'
        case t.Styled():
            return _STYLES[text.role].format(text_html(text.content))
        case t.Link():
            opening = 'data-fold="' if text.to_fold else 'href="#'
            return f'<a {opening}{_escaped(text.anchor)}">{text_html(text.content)}</a>'
        case t.Url():
            return f'<a href="{escape(text.address)}">{text_html(text.content)}</a>'
        case t.Target():
            return f'<span id="{escape(text.anchor)}">{text_html(text.content)}</span>'
        case t.Badge():
            return _span(f"status {text.status}", text.words)
        case t.Tinted():
            return _span(f"cell {text.status}", text.words)
        case t.Flag():
            return _span(f"flag {text.words.replace(' ', '-')}", text.words)
        case t.Key():
            # WeasyPrint breaks a long word anywhere rather than at a <wbr>, unless each part is a box.
            return "<wbr>".join(_span("part", part) for part in text.parts)
        case t.Break():
            return "<br>"
        case t.Bar(share, status):
            fill = f'class="fill {status}{" beyond" * (share >= 1)}" style="width:{100 * min(share, 1):.1f}%"'
            return f'<span class="track"><span {fill}></span></span>'


@lru_cache(4096)  # the same few words make up most of a report
def _escaped(text: str) -> str:
    return str(escape(text))


def _span(classes: str, words: str) -> str:
    return f'<span class="{_escaped(classes)}">{_escaped(words)}</span>'
