"""The fonts that a basis names, for the letters that the shipped ones lack."""

import re
from collections.abc import Sequence

from pipebasis.reading.attachments import Attachment
from pipebasis.writers.html.fonts import Face, data_url, face_of, shipped_letters, subset

# Spaces and joiners, which WeasyPrint takes from the font of the letter before, even if it has none.
_BETWEEN = frozenset(" \u00a0\u202f\u3000" + "".join(map(chr, range(0x2000, 0x200E))))
_STYLED = re.compile(rb"<style\b.*?</style>|<text style=\"[^\"]*\"", re.DOTALL)
_TEXT_FONT = re.compile(rb"@font-face\s*\{[^}]*\}|([\"'])Source Sans 3\1")


def font_faces(fonts: Sequence[Attachment], rare: frozenset[str]) -> dict[str, str]:
    """The CSS of each family that is needed, by its name there. A letter comes from the first to have it."""
    if not (fonts and rare):
        return {}
    families: dict[str, dict[tuple[bool, bool], tuple[Face, bytes]]] = {}
    for font in fonts:
        face = face_of(font.data)
        families.setdefault(face.family, {}).setdefault((face.bold, face.italic), (face, font.data))
    lacking, rules = rare - shipped_letters() - _BETWEEN, {}
    for n, family in enumerate(families.values(), 1):
        name = f"Declared {n}"
        if css := "".join(_rule(name, face, data, lacking) for face, data in family.values()):
            rules[name] = css
        lacking -= frozenset.intersection(*(face.letters for face, _ in family.values()))
    return rules


def falling_back_on(families: Sequence[str], page: bytes) -> bytes:
    """Names them after the text font wherever a style sheet or a figure names that, a house's own included."""

    def extended(found: re.Match[bytes]) -> bytes:
        quote = found[1]
        return b", ".join((found[0], *(quote + name.encode() + quote for name in families if quote)))

    return _STYLED.sub(lambda styled: _TEXT_FONT.sub(extended, styled[0]), page)


def _rule(family: str, face: Face, data: bytes, lacking: frozenset[str]) -> str:
    if not (letters := lacking & face.letters):
        return ""
    name = family + " Bold" * face.bold + " Italic" * face.italic
    url = data_url("font/woff", subset(data, letters | _BETWEEN, name))
    variant = "font-weight: bold; " * face.bold + "font-style: italic; " * face.italic
    return f'@font-face {{ font-family: "{family}"; {variant}src: url("{url}"); }}\n'
