"""A document as one HTML page, through the templates."""

import base64
import re
import traceback
from dataclasses import asdict, replace
from functools import cache, lru_cache
from html import escape
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, FunctionLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from pipebasis.document.front_matter import WORDS
from pipebasis.document.tree.document import Document
from pipebasis.reading.problems import BasisError
from pipebasis.resources import TEMPLATES
from pipebasis.writers.html.authored import authored_html
from pipebasis.writers.html.view import chapter_view

FONT_SCHEME = "pipebasis-font"

_SETTINGS: dict[str, Any] = {
    "autoescape": True,
    "undefined": StrictUndefined,
    "trim_blocks": True,
    "lstrip_blocks": True,
}
_HOUSE = "house template "
# Added to the finished page, so that no house template can leave them out.
_FETCH_NOTHING = (
    '<meta http-equiv="Content-Security-Policy" '
    "content=\"default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:\">"
)
_DRAFT = (
    f'<style>@page {{ @bottom-center {{ content: "{WORDS["draft"]}"; font-weight: bold; color: #b3261e; }} }}</style>'
    '<div style="position:fixed;top:40%;left:0;width:100%;text-align:center;font-size:110pt;font-weight:bold;'
    f'color:rgba(179,38,30,0.11);transform:rotate(-35deg);pointer-events:none">{WORDS["draft"]}</div>'
)


def html_of(document: Document, *, screen: bool = True) -> str:
    """For the screen it is one file with its fonts inside. For print, the PDF writer supplies them."""
    house, context = document.look.templates, _context(document, screen=screen)
    try:
        html = environment(house.sources if house else ()).get_template(f"{document.form}.html").render(context)
    except Exception as error:  # a template can raise anything
        if house is None:
            raise
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith(_HOUSE)]
        where = f"line {frames[-1].lineno} of {frames[-1].filename.removeprefix(_HOUSE)}" if frames else "a template"
        raise BasisError([replace(house.named_at, message=f"{where} fails: {error}.")]) from error
    return _finished(html, screen=screen, draft=document.draft)


def data_url(media_type: str, data: bytes) -> Markup:
    return Markup(f"data:{media_type};base64,{base64.b64encode(data).decode()}")


@lru_cache(maxsize=8)
def environment(overrides: tuple[tuple[str, str], ...] = ()) -> Environment:
    """The built-in templates alone need no sandbox, which doubles the time to render."""
    if not overrides:
        return Environment(loader=FileSystemLoader(TEMPLATES), **_SETTINGS)
    sources = {name: (text, _HOUSE + name, None) for name, text in overrides}
    loader = ChoiceLoader([FunctionLoader(sources.get), FileSystemLoader(TEMPLATES)])
    return ImmutableSandboxedEnvironment(loader=loader, **_SETTINGS)


def _context(document: Document, *, screen: bool) -> dict[str, Any]:
    """What the templates get. As in the views, house templates rely on these names."""
    look, chapters = document.look, [chapter_view(chapter) for chapter in document.chapters]
    introduction = Markup(authored_html(document.introduction)) if document.introduction else ""
    context = {
        "screen": screen,
        "fonts": _fonts(screen),
        "colours": look.colours,  # filled into the style sheets: WeasyPrint resolves a CSS variable for every element
        "paper": look.paper,
        "logo": data_url(look.logo.media_type, look.logo.data) if look.logo else "",
        "document": asdict(document.title_block),
        "revised": document.revised,
        "words": {name: Markup(escape(text, quote=False)) for name, text in WORDS.items()},
    }
    match document.form:
        case "report":
            front = {"kind": WORDS["report"], "introduction": introduction, "departures": document.departures}
            return {**context, **front, "chapters": chapters}
        case "note":
            return {**context, "chapters": [], "chapter": chapters[0]}
        case "plain":
            return {**context, "chapters": [], "text": introduction}


@cache
def _fonts(embedded: bool) -> dict[str, str]:
    files = sorted((TEMPLATES / "fonts").glob("*.ttf"))
    return {f.stem: data_url("font/ttf", f.read_bytes()) if embedded else f"{FONT_SCHEME}:{f.name}" for f in files}


def _finished(html: str, *, screen: bool, draft: bool) -> str:
    """Links are settled on the finished page, so that a house template gets the same text for screen and print."""
    html = html.replace("<head>", f"<head>\n{_FETCH_NOTHING}", 1) if "<head>" in html else _FETCH_NOTHING + html
    if draft:
        html = html.replace("</body>", f"{_DRAFT}</body>", 1) if "</body>" in html else html + _DRAFT
    if screen:
        return html.replace('<a data-fold="', '<a href="#')
    # In print a fold has no target, and a link on every number would slow the layout by a tenth.
    return re.sub(r'<(a|span) class="q"[^>]*>([^</]*)</\1>', r"\2", html)
