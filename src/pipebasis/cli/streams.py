"""Output to a file or pipe in a code page, as Windows gives: what that lacks is spelt out, and never lost as `?`."""

import codecs
import io
import re
import sys
import unicodedata
from typing import TextIO

_RAISED = "⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹ˢ"
_SPELLINGS = {
    **dict.fromkeys("−‐‑‒–—", "-"),
    **dict.fromkeys("‘’‚′", "'"),
    **dict.fromkeys("“”„″", '"'),
    **dict.fromkeys("×·⋅∙•", "*"),
    **dict.fromkeys("°º˚", "deg"),
    **{"≤": "<=", "≥": ">=", "≠": "!=", "≈": "~", "±": "+/-", "→": "->", "√": "sqrt", "∞": "inf"},
    **dict.fromkeys("⁄÷", "/"),
    **{"⌈": "ceil(", "⌉": ")", "⌊": "floor(", "⌋": ")", "§": "sec.", "†": "+", "µ": "u", "λ": "lambda"},
    **{"✓": "yes", "✗": "no", "Ω": "ohm", "ϱ": "rho", "Λ": "Lambda"},
}


def spelt_in(encoding: str, text: str) -> str:
    def spelt(found: re.Match[str]) -> str:
        if _fits(found[0], encoding):
            return found[0]
        if found[0][0] in _RAISED:
            return "^" + unicodedata.normalize("NFKC", found[0]).replace("−", "-")
        return _spelling(found[0])

    return re.sub(rf"[{_RAISED}]+|[^\x00-\x7f]", spelt, text)


def _fits(text: str, encoding: str) -> bool:
    return text.encode(encoding, "ignore").decode(encoding) == text


def _spelling(letter: str) -> str:
    if letter in _SPELLINGS:
        return _SPELLINGS[letter]
    if greek := re.fullmatch(r"GREEK (SMALL|CAPITAL) LETTER (\w+)", unicodedata.name(letter, "")):
        return greek[2].lower() if greek[1] == "SMALL" else greek[2].title()
    bare = "".join(part for part in unicodedata.normalize("NFKD", letter) if not unicodedata.combining(part))
    if "⁄" in bare:
        return f" {bare.replace('⁄', '/')}"  # 12¾ is not 123/4
    return bare if bare and bare.isascii() else letter.encode("ascii", "backslashreplace").decode()


class _Spelling(io.TextIOBase):
    def __init__(self, stream: TextIO) -> None:
        self._stream = stream

    @property
    def encoding(self) -> str:  # type: ignore[override]
        return self._stream.encoding

    def spelt(self, text: str) -> str:
        return spelt_in(self.encoding, text)

    def write(self, text: str) -> int:
        self._stream.write(self.spelt(text))
        return len(text)

    def flush(self) -> None:
        self._stream.flush()

    def isatty(self) -> bool:
        return self._stream.isatty()

    def fileno(self) -> int:
        return self._stream.fileno()


def is_unicode(stream: TextIO) -> bool:
    return codecs.lookup(stream.encoding or "utf-8").name.startswith("utf")


def spell_what_streams_lack() -> None:
    for name in ("stdout", "stderr"):
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")  # for a file's name that is not valid text
            if not is_unicode(stream):
                setattr(sys, name, _Spelling(stream))
