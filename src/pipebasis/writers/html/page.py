"""Fills the templates, for the screen or for print."""

import base64
import re
import traceback
from collections.abc import Collection
from functools import cache, lru_cache
from typing import Any

from jinja2 import ChoiceLoader, Environment, FileSystemLoader, FunctionLoader, StrictUndefined
from jinja2.sandbox import ImmutableSandboxedEnvironment
from markupsafe import Markup

from pipebasis.basis.model import Basis
from pipebasis.document.blocks import Chapter
from pipebasis.reading.problems import BasisError
from pipebasis.resources import TEMPLATES
from pipebasis.writers.pdf import FONT_SCHEME

# Filled into the style sheets, because WeasyPrint resolves a CSS variable anew for every element.
COLOURS = {
    **{"primary": "#12355b", "accent": "#1f7a9e", "ink": "#1c2733", "muted": "#5d6b7a", "rule": "#d3dae2"},
    **{"wash": "#f1f4f8", "good": "#1b6e45", "bad": "#b3261e", "open": "#875400"},
}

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
    '<style>@page { @bottom-center { content: "DRAFT"; font-weight: bold; color: #b3261e; } }</style>'
    '<div style="position:fixed;top:40%;left:0;width:100%;text-align:center;font-size:110pt;font-weight:bold;'
    'color:rgba(179,38,30,0.11);transform:rotate(-35deg);pointer-events:none">DRAFT</div>'
)


def data_url(media_type: str, data: bytes) -> Markup:
    return Markup(f"data:{media_type};base64,{base64.b64encode(data).decode()}")


@cache
def _fonts(embedded: bool) -> dict[str, str]:
    files = sorted((TEMPLATES / "fonts").glob("*.ttf"))
    return {f.stem: data_url("font/ttf", f.read_bytes()) if embedded else f"{FONT_SCHEME}:{f.name}" for f in files}


@lru_cache(maxsize=8)
def environment(overrides: tuple[tuple[str, str], ...] = ()) -> Environment:
    """The built-in templates alone need no sandbox, which doubles the time to render."""
    if not overrides:
        return Environment(loader=FileSystemLoader(TEMPLATES), **_SETTINGS)
    sources = {name: (text, _HOUSE + name, None) for name, text in overrides}
    loader = ChoiceLoader([FunctionLoader(sources.get), FileSystemLoader(TEMPLATES)])
    return ImmutableSandboxedEnvironment(loader=loader, **_SETTINGS)


def page(
    template: str,
    basis: Basis,
    *,
    screen: bool,
    draft: bool = False,
    revised: Collection[str] = (),
    house_templates: bool = True,
    **context: Any,
) -> str:
    """For the screen it is one file with its fonts inside. For print, the PDF writer supplies them.

    The context holds only plain data and blocks: nothing from which a template could reach a file.
    """
    style, overrides = basis.report, basis.report.templates if house_templates else None
    own_colours = {name: given.value for name in ("primary", "accent") if (given := getattr(style, f"{name}_colour"))}
    context = {
        "fonts": _fonts(screen),
        "colours": COLOURS | own_colours,
        "paper": style.paper.value,
        "logo": data_url(style.logo.value.media_type, style.logo.value.data) if style.logo else "",
        "document": _document(basis),
        **context,
    }
    try:
        html = (
            environment(overrides.value if overrides else ())
            .get_template(template)
            .render(screen=screen, revised=revised, **context)
        )
    except Exception as error:  # a template can raise anything
        if overrides is None:
            raise
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith(_HOUSE)]
        where = f"line {frames[-1].lineno} of {frames[-1].filename.removeprefix(_HOUSE)}" if frames else "a template"
        raise BasisError([basis.record.problem(overrides.key, f"{where} fails: {error}.")]) from error
    return _finished(html, screen=screen, draft=draft)


def plain_page(title: str, body: Markup, *, screen: bool) -> str:
    """A page that belongs to no basis."""
    document = {"title": title, "number": "pipebasis", "revision": "", "company": "", "project": ""}
    look = {"fonts": _fonts(screen), "colours": COLOURS, "paper": "A4", "screen": screen}
    html = environment().get_template("plain.html").render(document=document, text=body, chapters=[], **look)
    return _finished(html, screen=screen, draft=False)


def _finished(html: str, *, screen: bool, draft: bool) -> str:
    html = html.replace("<head>", f"<head>\n{_FETCH_NOTHING}", 1) if "<head>" in html else _FETCH_NOTHING + html
    if draft:
        html = html.replace("</body>", f"{_DRAFT}</body>", 1) if "</body>" in html else html + _DRAFT
    if screen:
        return html.replace('<a data-fold="', '<a href="#')
    # In print a fold has no target, and a link on every number would slow the layout by a tenth.
    return re.sub(r'<(a|span) class="q"[^>]*>([^</]*)</\1>', r"\2", html)


def note_page(chapter: Chapter, basis: Basis, **options: Any) -> str:
    """A short document of one chapter, under a letterhead."""
    return page("note.html", basis, chapters=[], chapter=chapter, **options)


def _document(basis: Basis) -> dict[str, Any]:
    def written(model: Any, *names: str) -> dict[str, str]:
        return {name: str(given.value) if (given := getattr(model, name)) else "" for name in names}

    document = basis.document
    revisions = [written(r, "id", "date", "purpose", "prepared", "checked", "approved") for r in document.revisions]
    return {
        **written(document, "title", "number", "project", "client", "company"),
        "revision": document.revision,
        "revisions": revisions,
    }
