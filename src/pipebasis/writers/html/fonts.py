"""The fonts of a page, cut down to the letters that it needs."""

import base64
import io
import logging
import unicodedata
from functools import cache, lru_cache
from typing import Any, NamedTuple

from markupsafe import Markup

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
_NAME_IDS = (1, 3, 4, 6)  # family, unique name, full name, PostScript name
_NOTICE_IDS = (0, 2, 5, 7, 13, 14)  # copyright, style, version, trademark, licence and its address


class Face(NamedTuple):
    family: str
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
        rare -= face_of(_whole(_TEXT)).letters  # maths falls back on the text font
    if rare and (further := rare & face_of(_whole(face)).letters):
        return data_url("font/woff", subset(_whole(face), COMMON | further, FACES[face]))
    return data_url("font/woff2", (READY_MADE / ready_made_name(face)).read_bytes())


def maths_font_urls(text: str) -> dict[str, Markup]:
    """With only the letters of this text, for where many small pages are stored together."""
    faces = (face for face in FACES if face.startswith("STIX"))
    return {face: data_url("font/woff", subset(_whole(face), frozenset(text), FACES[face])) for face in faces}


def ready_made_name(face: str) -> str:
    return f"{FACES[face].replace(' ', '')}.woff2"


def shipped_letters() -> frozenset[str]:
    """Without the private-use glyphs, which mean something else in every font."""
    letters = face_of(_whole(_TEXT)).letters | face_of(_whole(_MATHS)).letters
    return frozenset(letter for letter in letters if unicodedata.category(letter) != "Co")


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
def face_of(font_file: bytes) -> Face:
    font = _opened(font_file)
    style = font["head"].macStyle
    return Face(
        font["name"].getDebugName(1) or "", frozenset(map(chr, font.getBestCmap())), bool(style & 1), bool(style & 2)
    )


def _opened(font_file: bytes) -> Any:
    from fontTools.ttLib import TTFont

    return TTFont(io.BytesIO(font_file), fontNumber=0, recalcTimestamp=False, recalcBBoxes=False, lazy=True)
