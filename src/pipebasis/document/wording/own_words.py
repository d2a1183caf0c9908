"""The user's own words, which reach a message as they were typed and must leave it so."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from functools import lru_cache

from pipebasis.basis.model import Basis
from pipebasis.document.wording.authors import is_authors_value, is_formula
from pipebasis.reading.tables import Rows

HIDDEN = "\ue000"  # of private use, so in no message
_LIKE_A_KEY = re.compile(r'[_"=\[/]|--|\bor (?:true|false)|[^\W\d]\.\w|\b(?:[Ss]ection|[Cc]ase|[Cc]heck) ')
_FREE_TEXT = (".title", ".weld", ".point")


def sparing_own_words(message: str, basis: Basis, reword: Callable[[str], str]) -> str:
    """`reword` sees `HIDDEN` and a numeral in place of each."""
    present = [words for words in _own_words(_Known(id(basis), basis)) if words in message]
    if not present or HIDDEN in message:
        return reword(message)
    whole = rf"(?<!\w)(?<!\w\.)(?:{'|'.join(map(re.escape, present))})(?!\.?\w)"
    hidden = re.sub(whole, lambda found: f"{HIDDEN}{present.index(found[0])}{HIDDEN}", message)
    return re.sub(rf"{HIDDEN}(\d+){HIDDEN}", lambda found: present[int(found[1])], reword(hidden))


@dataclass(frozen=True)
class _Known:
    identity: int
    basis: Basis = field(compare=False)


@lru_cache(2)
def _own_words(known: _Known) -> list[str]:
    """Those that could be taken for the engine's, the longest first."""
    return sorted(filter(_LIKE_A_KEY.search, set(_typed(known.basis))), key=lambda words: (-len(words), words))


def _typed(basis: Basis) -> Iterator[str]:
    for key, given in basis.inputs.items():
        yield from (given.note, given.file or "")
        if is_authors_value(key):
            yield given.title
        elif is_formula(key) and ".steps." in key:
            yield key.split(".")[3]  # which a step with no title goes by
        if isinstance(value := given.value, Rows):
            yield value.file
            names = [name for name, heading in value.headings.items() if not heading.kind]
            yield from (cell for name in names for row in value.rows if isinstance(cell := row.cells.get(name), str))
        elif isinstance(value, str) and (key.endswith(_FREE_TEXT) or '"' in value):
            yield value
