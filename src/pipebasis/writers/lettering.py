"""Whether there is a font for every letter. Whatever draws text prints a box where there is none, and says nothing."""

import io
import unicodedata
from collections.abc import Iterable, Sequence
from functools import cache
from pathlib import Path
from xml.etree import ElementTree

from pipebasis.calc.phrases import listed
from pipebasis.reading.attachments import Attachment
from pipebasis.resources import TEMPLATES
from pipebasis.writers.installed_fonts import installed_fonts
from pipebasis.writers.saving import OutputError, PdfUnavailable

_MOST_SHOWN = 8  # letters of each script
_TEXT_FONTS = ("SourceSans3-Regular.ttf", "STIXGeneral.ttf")
_ALL_FONTS = (*_TEXT_FONTS, "STIXTwoMath-Regular.otf")  # WeasyPrint is not given this one
_FREE = "A Noto Sans font exists for each script, and is free."


def require_fonts(text: str, supplied: Sequence[Attachment] = (), *, or_installed: bool = False) -> None:
    """Raises `PdfUnavailable` if a letter is neither in the fonts that come with pipebasis nor in those `supplied`.

    The computer's own fonts count only if `or_installed`. Otherwise the message names them, as ones to supply.
    """
    lacking = _lacking(text, _TEXT_FONTS if or_installed else _ALL_FONTS, supplied)
    helpful, nowhere = _installed_with(lacking)
    if lacking := nowhere if or_installed else lacking:
        offer = _FREE
        if helpful and not or_installed:
            offer = f"On this computer, {'some' if nowhere else 'they'} are in {listed(list(map(str, helpful)))}."
        raise PdfUnavailable(f"no PDF was made, because {_no_font_has(lacking)} {offer}")


def installed_fonts_for(svg: str, supplied: Sequence[Attachment], title: str) -> list[Path]:
    """Those that a picture needs besides the shipped and `supplied` ones. Raises `OutputError` if they do not do."""
    helpful, nowhere = _installed_with(_lacking(lettering_of(svg), _ALL_FONTS, supplied))
    if nowhere:
        raise OutputError(f"{title} cannot be drawn for Word, because {_no_font_has(nowhere)} {_FREE}")
    return helpful


def lettering_of(svg: str | bytes) -> str:
    """What it shows. A drawing program also names layers, in its user's language."""
    return "".join(words for text in ElementTree.fromstring(svg).iterfind(".//{*}text") for words in text.itertext())


def _lacking(text: str, own: tuple[str, ...], supplied: Sequence[Attachment]) -> list[str]:
    lacking = [
        letter
        for letter in dict.fromkeys(text)
        if _is_drawn(letter) and not any(ord(letter) in _shipped(name) for name in own)
    ]
    for font in supplied if lacking else ():
        lacking = _not_in(io.BytesIO(font.data), lacking)
    return lacking


def _no_font_has(letters: list[str]) -> str:
    return (
        f"no font of the report has these letters, which would print as boxes: {_by_script(letters)}.\n"
        "Put a font that has them beside the basis, and name it under [report], "
        'as in fonts = ["NotoSansKR-Regular.ttf"].'
    )


def _installed_with(letters: list[str]) -> tuple[list[Path], list[str]]:
    """The computer's fonts that have some of them, and the letters that none has."""
    helpful = []
    for path in installed_fonts() if letters else ():
        if (rest := _not_in(path, letters)) != letters:
            helpful.append(path)
        if not (letters := rest):
            break
    return helpful, letters


def _is_drawn(letter: str) -> bool:
    unseen = unicodedata.category(letter) in ("Cc", "Cf", "Zs", "Zl", "Zp") or "\ufe00" <= letter <= "\ufe0f"
    return not (letter.isascii() or unseen)


@cache
def _shipped(font: str) -> frozenset[int]:
    """Without the private-use glyphs, which mean something else in every font."""
    return frozenset(
        code for code in _letters_of(TEMPLATES / "fonts" / font) if unicodedata.category(chr(code)) != "Co"
    )


def _not_in(font: Path | io.BytesIO, letters: Iterable[str]) -> list[str]:
    present = _letters_of(font)
    return [letter for letter in letters if ord(letter) not in present]


def _letters_of(file: Path | io.BytesIO) -> set[int]:
    from fontTools.ttLib import TTFont

    try:
        with TTFont(file, fontNumber=0, lazy=True) as font:
            return set(font.getBestCmap() or ())
    except Exception:  # a damaged font can raise anything, and prints nothing either
        return set()


def _by_script(letters: list[str]) -> str:
    from fontTools.unicodedata import script, script_name

    found: dict[str, list[str]] = {}
    for letter in letters:
        name = script_name(script(letter))
        found.setdefault("signs" if name in ("Common", "Inherited", "Unknown") else name, []).append(letter)
    return listed(
        [
            f"{' '.join(own[:_MOST_SHOWN])}{' ...' * (len(own) > _MOST_SHOWN)} ({name}, as U+{ord(own[0]):04X})"
            for name, own in found.items()
        ]
    )
