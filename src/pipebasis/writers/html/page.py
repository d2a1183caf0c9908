"""A document as one HTML page, through the templates."""

import re
import traceback
from collections.abc import Iterator
from dataclasses import asdict, replace
from html import escape, unescape
from typing import Any

from markupsafe import Markup

from pipebasis.document.front_matter import WORDS, words_of
from pipebasis.document.tree.document import Document
from pipebasis.reading.problems import BasisError
from pipebasis.writers.html.authored import abbreviations_html, authored_html
from pipebasis.writers.html.declared_fonts import falling_back_on, font_faces
from pipebasis.writers.html.fonts import FACES, data_url, font_url, rare_letters
from pipebasis.writers.html.templates import HOUSE, environment
from pipebasis.writers.html.view import chapter_view

FONT_SCHEME = "pipebasis-font"
CONTENT_POLICY = "default-src 'none'; style-src 'unsafe-inline'; font-src data:; img-src data:"

_SET_BLOCKS = ("report.html", "chapter.html", "blocks.html")  # a house's own may rely on the markup being as it was
# Stands for a font until the letters of the page are known. Users' text cannot hold it, as its "<" would be escaped.
_FONT_TO_COME = re.compile(f"<font ({'|'.join(FACES)})>".encode())
# Added to the finished page, so that no house template can leave them out.
FETCH_NOTHING = f'<meta http-equiv="Content-Security-Policy" content="{CONTENT_POLICY}">'
_DRAFT = (
    f'<style>@page {{ @bottom-center {{ content: "{WORDS["draft"]}"; font-weight: bold; color: #b3261e; }} }}</style>'
    '<div style="position:fixed;top:40%;left:0;width:100%;text-align:center;font-size:110pt;font-weight:bold;'
    f'color:rgba(179,38,30,0.11);transform:rotate(-35deg);pointer-events:none">{WORDS["draft"]}</div>'
)


def html_of(document: Document, *, screen: bool = True) -> str:
    """For the screen it is one file with its fonts inside. For print, the PDF writer supplies the shipped ones."""
    return html_file(document, screen=screen).decode()


def html_file(document: Document, *, screen: bool = True) -> bytes:
    """Each piece is encoded as it comes: as one string, a long report would take several times the memory."""
    page, rare = bytearray(), frozenset[str]()
    for piece in _rendered(document, screen=screen):
        page += str(piece).replace('<a data-fold="', '<a href="#').encode() if screen else piece.encode()
        rare |= rare_letters(piece)
    for _, source in document.look.templates.sources if document.look.templates else ():
        rare |= rare_letters(_spelt_out(source))
    return _finished(page, document, rare, screen=screen)


def _rendered(document: Document, *, screen: bool) -> Iterator[str]:
    house, context = document.look.templates, _context(document, screen=screen)
    try:
        yield from environment(house.sources if house else ()).get_template(f"{document.form}.html").generate(context)
    except Exception as error:  # a template can raise anything
        if house is None:
            raise
        frames = [frame for frame in traceback.extract_tb(error.__traceback__) if frame.filename.startswith(HOUSE)]
        where = f"line {frames[-1].lineno} of {frames[-1].filename.removeprefix(HOUSE)}" if frames else "a template"
        raise BasisError([replace(house.named_at, message=f"{where} fails: {error}.")]) from error


def _context(document: Document, *, screen: bool) -> dict[str, Any]:
    """What the templates get. As in the views, house templates rely on these names."""
    look = document.look
    house = frozenset(name for name, _ in look.templates.sources) if look.templates else frozenset()
    compact = screen and house.isdisjoint(_SET_BLOCKS)
    chapters = [chapter_view(chapter, compact=compact, revised=document.revised) for chapter in document.chapters]
    introduction = Markup(authored_html(document.introduction)) if document.introduction else ""
    context = {
        "screen": screen,
        "fonts": {face: Markup(f"<font {face}>") if screen else f"{FONT_SCHEME}:{face}.ttf" for face in FACES},
        "house": house,
        "colours": look.colours,  # filled into the style sheets: WeasyPrint resolves a CSS variable for every element
        "paper": look.paper,
        "logo": data_url(look.logo.media_type, look.logo.data) if look.logo else "",
        "document": asdict(document.title_block),
        "revised": document.revised,
        "words": {name: Markup(escape(text, quote=False)) for name, text in words_of(document).items()},
    }
    match document.form:
        case "report":
            front: dict[str, Any] = {
                "kind": words_of(document)["report"],
                "introduction": introduction,
                "departures": document.departures,
            }
            abbreviations = Markup(abbreviations_html(document.abbreviations)) if document.abbreviations else ""
            if abbreviations and not _prints_abbreviations(document):
                front["introduction"] = introduction + Markup(f"<h3>{WORDS['abbreviations']}</h3>") + abbreviations
                abbreviations = ""
            return {**context, **front, "abbreviations": abbreviations, "chapters": chapters}
        case "note":
            return {**context, "chapters": [], "chapter": chapters[0]}
        case "plain":
            return {**context, "chapters": [], "text": introduction}


def _prints_abbreviations(document: Document) -> bool:
    """A house's own page of contents may know only of the introduction."""
    house = dict(document.look.templates.sources) if document.look.templates else {}
    own = "".join(house.get(name, "") for name in ("contents.html", "report.html"))
    return "abbreviations" in own or "introduction" not in own


def _finished(page: bytearray, document: Document, rare: frozenset[str], *, screen: bool) -> bytes:
    """Links and fonts are settled on the finished page, so that a house template need know of neither."""
    if (head := page.find(b"<head>")) >= 0:
        page[head : head + len("<head>")] = f"<head>\n{FETCH_NOTHING}".encode()
    else:
        page[:0] = FETCH_NOTHING.encode()
    ending = _DRAFT * document.draft
    if declared := font_faces(document.look.fonts, rare):
        page[:] = falling_back_on(list(declared), bytes(page))
        ending += f"<style>\n{''.join(declared.values())}</style>"
    end = found if (found := page.find(b"</body>")) >= 0 else len(page)
    page[end:end] = ending.encode()
    if not screen:
        # In print a fold has no target, and a link on every number would slow the layout by a tenth.
        return re.sub(rb'<(a|span) class="q"[^>]*>([^</]*)</\1>', rb"\2", bytes(page))
    for start, end, face in reversed([(*font.span(), font[1].decode()) for font in _FONT_TO_COME.finditer(page)]):
        page[start:end] = font_url(face, rare).encode()
    return bytes(page)


def _spelt_out(source: str) -> str:
    """With the letters that HTML and CSS write as codes."""
    return unescape(re.sub(r"\\([0-9a-fA-F]{2,6})", r"&#x\1;", source))
