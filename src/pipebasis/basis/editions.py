"""The codes that the contract names, and when two spellings mean one code or one edition."""

import re
import unicodedata
from collections.abc import Mapping
from functools import lru_cache

from pipebasis.calc.citations import Publication
from pipebasis.calc.terms import Input
from pipebasis.reading.containers import Named
from pipebasis.reading.fields import Text
from pipebasis.reading.headings import key_of


class _Edition(Text):
    def convert(self, data: object, blank: Input[object]) -> Input[object]:
        edition = super().convert(str(data) if type(data) is int else data, blank)
        if not edition.value:
            raise ValueError("an edition is due")
        return edition


CODES = Named("Codes and editions", _Edition("Edition that the contract names", "2021"))

MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")

_YEAR = r"(?:19|20)[0-9]{2}"
_PUBLISHER = re.compile(
    r"^(?:dnv(?:gl)?)?(?:rp|st|os)?(?=[a-f][0-9]{3}$)|^[a-z]*(?=iso[0-9])|^(?:ansi|asme)+(?=b[0-9])"
)
_MONTH = re.compile(
    rf"\b({'|'.join(MONTHS)})[a-z]*\b|(?<=\b[0-9]{{4}})[-/.]([01]?[0-9])\b|\b([01]?[0-9])[-/.](?={_YEAR})"
)


@lru_cache(1024)
def code_key(name: str) -> str:
    """One spelling for DNV-RP-F109, DNVGL-RP-F109:2017 and F109."""
    return _PUBLISHER.sub("", key_of(re.sub(rf"(?<=[0-9])[\s:,(_-]+{_YEAR}\)?$", "", name)))


def is_called(publication: Publication, name: str) -> bool:
    return code_key(name) in map(code_key, (publication.short, *publication.also_called))


def same_edition(one: str, other: str) -> bool:
    """A month counts only if both give one. An amendment makes another edition."""
    (words, months), (other_words, other_months) = _edition(one), _edition(other)
    return bool(words) and words == other_words and (months == other_months or not (months and other_months))


def _edition(text: str) -> tuple[list[str], list[int]]:
    text = unicodedata.normalize("NFKC", text).lower()
    months = [MONTHS.index(name) + 1 if name else int(after or before) for name, after, before in _MONTH.findall(text)]
    return [word for word in re.findall(r"[^\W_]+", _MONTH.sub(" ", text)) if word not in ("ed", "edition")], months


def named_for(publication: Publication | None, codes: Mapping[str, Input[str]]) -> dict[str, str]:
    """The contract's names for it, each with its edition."""
    return {name: given.value for name, given in codes.items() if publication and is_called(publication, name)}
