"""Whether there is a font for every letter. A PDF engine prints a box where there is none, and says nothing."""

import unicodedata
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from pipebasis.calc.phrases import listed
from pipebasis.resources import TEMPLATES
from pipebasis.writers.saving import PdfUnavailable

_MOST_SHOWN = 8  # letters of each script


def require_fonts(text: str) -> None:
    """Raises `PdfUnavailable` if a letter is neither in the fonts that come with pipebasis nor in the system's."""
    lacking = [letter for letter in dict.fromkeys(text) if _is_drawn(letter) and ord(letter) not in _own_letters()]
    for letters in _letters_of(installed_fonts()) if lacking else ():
        if not (lacking := [letter for letter in lacking if ord(letter) not in letters]):
            break
    if lacking:
        raise PdfUnavailable(
            f"no PDF was made, because no font on this computer has these letters, which would print as boxes: "
            f"{_by_script(lacking)}.\nInstall a font that has them, such as the Noto Sans of each script (on Debian or "
            "Ubuntu: fonts-noto-core and fonts-noto-cjk; on Windows: the supplemental fonts, under Optional features). "
            "Or write that text in other letters."
        )


def installed_fonts() -> list[Path]:
    from matplotlib.font_manager import findSystemFonts

    return sorted(Path(name) for name in findSystemFonts() if "LastResort" not in name)  # that one is all boxes


def _is_drawn(letter: str) -> bool:
    unseen = unicodedata.category(letter) in ("Cc", "Cf", "Zs", "Zl", "Zp") or "\ufe00" <= letter <= "\ufe0f"
    return not (letter.isascii() or unseen)


@cache
def _own_letters() -> frozenset[int]:
    fonts = (TEMPLATES / "fonts" / name for name in ("SourceSans3-Regular.ttf", "STIXGeneral.ttf"))
    return frozenset().union(*_letters_of(fonts))


def _letters_of(fonts: Iterable[Path]) -> Iterator[set[int]]:
    from fontTools.ttLib import TTFont

    for path in fonts:
        try:
            with TTFont(path, fontNumber=0, lazy=True) as font:
                letters = set(font.getBestCmap() or ())
        except Exception:  # a damaged font can raise anything, and prints nothing either
            continue
        yield letters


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
