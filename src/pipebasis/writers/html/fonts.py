"""The fonts of a page, cut down to the letters that it needs."""

import base64
import io
import logging
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from typing import Any, NamedTuple

from markupsafe import Markup

from pipebasis.reading.attachments import Attachment
from pipebasis.resources import TEMPLATES

WHOLE, READY_MADE = TEMPLATES / "fonts", TEMPLATES / "fonts" / "web"
# Each file, and the name of a subset of it. The licences reserve "Source" and "STIX" for fonts that are unchanged.
FACES = {
    "STIXGeneral": "Pipebasis Maths",
    "STIXGeneralBol": "Pipebasis Maths Bold",
    "STIXGeneralItalic": "Pipebasis Maths Italic",
    "STIXSizFourSymReg": "Pipebasis Maths Four",
    "STIXSizOneSymReg": "Pipebasis Maths One",
    "STIXSizThreeSymReg": "Pipebasis Maths Three",
    "STIXSizTwoSymReg": "Pipebasis Maths Two",
    "SourceSans3-Italic": "Pipebasis Sans Italic",
    "SourceSans3-Regular": "Pipebasis Sans",
    "SourceSans3-SemiBold": "Pipebasis Sans Bold",
}
# What the ready-made subsets hold: western European and Greek letters, and every sign that pipebasis prints.
COMMON = frozenset(
    "".join(map(chr, (*range(0x20, 0x7F), *range(0xA0, 0x100), *range(0x391, 0x3A2), *range(0x3A3, 0x3AA))))
    + "".join(map(chr, range(0x3B1, 0x3CA)))
    + "ŒœŠšŸŽžˢϱ‐‑‒–—‘’‚“”„†•…‰′″⁄⁰⁴⁵⁶⁷⁸⁹⁺⁻₀₁₂₃₄€™⅛⅜⅝⅞→−∙√∞≈≠≤≥⋅⌈⌉⌊⌋▲▶●✓✗"
)

_TEXT, _MATHS = "SourceSans3-Regular", "STIXGeneral"
_ASCII = bytes(range(128))
_JOINERS = frozenset("\u200c\u200d")  # they shape their neighbours, so must come from the same font
_NAME_IDS = (1, 3, 4, 6)  # family, unique name, full name, PostScript name
_NOTICE_IDS = (0, 2, 5, 7, 13, 14)  # copyright, style, version, trademark, licence and its address
_VARIANTS = {"": (False, False), "font-style: italic; ": (False, True), "font-weight: bold; ": (True, False)}


class _Face(NamedTuple):
    letters: frozenset[str]
    bold: bool
    italic: bool


def data_url(media_type: str, data: bytes) -> Markup:
    return Markup(f"data:{media_type};base64,{base64.b64encode(data).decode()}")


def rare_letters(text: str) -> frozenset[str]:
    """Those that the ready-made subsets leave out, in either case, since a style sheet can change it."""
    found = "".join(set(text.encode(errors="ignore").translate(None, _ASCII).decode()) - COMMON)
    return frozenset(found + found.upper() + found.lower() + unicodedata.normalize("NFC", found)) - COMMON


def font_url(face: str, rare: frozenset[str] = frozenset()) -> Markup:
    """The ready-made subset, unless the whole font has more of what the page needs. Cutting one takes a moment."""
    if rare and face.startswith("STIX"):
        rare -= _face(_whole(_TEXT)).letters  # maths falls back on the text font
    if rare and (further := rare & _face(_whole(face)).letters):
        return data_url("font/woff", subset(_whole(face), COMMON | further, FACES[face]))
    return data_url("font/woff2", (READY_MADE / ready_made_name(face)).read_bytes())


def maths_font_urls(text: str) -> dict[str, Markup]:
    """With only the letters of this text, for where many small pages are stored together."""
    faces = (face for face in FACES if face.startswith("STIX"))
    return {face: data_url("font/woff", subset(_whole(face), frozenset(text), FACES[face])) for face in faces}


def ready_made_name(face: str) -> str:
    return f"{FACES[face].replace(' ', '')}.woff2"


def declared_fonts_css(fonts: Sequence[Attachment], rare: frozenset[str]) -> str:
    """Adds to the text font the letters that only the basis's own fonts have, so that figures get them as well."""
    if not (fonts and rare):
        return ""
    lacking = rare - _face(_whole(_TEXT)).letters - _face(_whole(_MATHS)).letters - _JOINERS
    rules = []
    for variant, (bold, italic) in _VARIANTS.items() if lacking else ():
        left, faces = lacking, [(n, font.data, _face(font.data)) for n, font in enumerate(fonts, 1)]
        for n, data, face in sorted(faces, key=lambda one: (one[2].bold != bold, one[2].italic != italic)):
            if letters := left & face.letters:
                left, letters = left - letters, letters | (_JOINERS & face.letters)
                url = data_url("font/woff", subset(data, letters, f"Pipebasis Declared {n}"))
                rules.append(
                    f'@font-face {{ font-family: "Source Sans 3"; {variant}src: url("{url}"); '
                    f"unicode-range: {_ranges(letters)}; }}\n"
                )
    return "".join(rules)


@lru_cache(32)
def subset(font_file: bytes, letters: frozenset[str], name: str, flavour: str = "woff") -> bytes:
    """Under a new name, and with the notices of the original."""
    from fontTools.subset import Options, Subsetter

    logging.getLogger("fontTools").setLevel(logging.ERROR)
    font, buffer = _opened(font_file), io.BytesIO()
    options = Options(name_IDs=[*_NAME_IDS, *_NOTICE_IDS], notdef_outline=True)
    options.layout_features += ["tnum", "pnum", "lnum"]
    options.drop_tables += ["STAT"]
    subsetter = Subsetter(options)
    subsetter.populate(unicodes=sorted(map(ord, letters)))
    subsetter.subset(font)
    for record in font["name"].names:
        if record.nameID in _NAME_IDS:
            record.string = name.replace(" ", "") if record.nameID == 6 else name
    if "CFF " in font:
        outlines = font["CFF "].cff
        outlines.fontNames = [name.replace(" ", "")]
        outlines.topDictIndex[0].FullName = outlines.topDictIndex[0].FamilyName = name
    font.flavor = flavour
    font.save(buffer)
    return buffer.getvalue()


@cache
def _whole(face: str) -> bytes:
    return (WHOLE / f"{face}.ttf").read_bytes()


@lru_cache(32)
def _face(font_file: bytes) -> _Face:
    font = _opened(font_file)
    style = font["head"].macStyle
    return _Face(frozenset(map(chr, font.getBestCmap())), bool(style & 1), bool(style & 2))


def _opened(font_file: bytes) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(io.BytesIO(font_file), fontNumber=0, recalcTimestamp=False, recalcBBoxes=False, lazy=True)


def _ranges(letters: Iterable[str]) -> str:
    return ", ".join(f"U+{ord(letter):X}" for letter in sorted(letters))
