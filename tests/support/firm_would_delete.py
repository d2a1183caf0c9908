"""What a firm would strike out of a report before sending it to a client."""

import re
from collections.abc import Iterable, Iterator

from pipebasis.basis.model import Basis
from pipebasis.calc.citations import Source
from pipebasis.physics import sources
from pipebasis.reading.tables import Rows
from support.document_text import Said

_SOURCES = {one.short for one in vars(sources).values() if isinstance(one, Source)} - {"rainflow", "PSI"}  # words too
_FILE = r"[\w./\\-]+\.(?:toml|csv|tsv|txt|xlsx|xlsm|md|svg|png|zip)\b"
FAULTS = {
    "a name": r"\b[a-z][a-z0-9]+(?:_[a-z0-9]+)+\b",
    "a key or a method's id": r"(?<![\w.])[a-z][a-z_]+(?:\[\d+\])?(?:\.[a-z][\w-]+)+",
    "a result's id": r"[a-z][\w-]{3,}(?:/[\w*-]+){2,}",
    "TOML": r'\b[a-z_]{3,} = (?:["\[{\d]|true|false)|\b(?:true|false)\b|"[^"]*"|(?<![\w-])--[a-z]+',
    "a table of the basis": rf"\[(?:{'|'.join(Basis.specs())})[.\]]",
    "a slip": r"`|\{[a-z_.]+\}|[a-z]\.\.(?!\.)",
    "a source": rf"(?i:\b(?:{'|'.join(map(re.escape, sorted(_SOURCES)))})\b|github|repository)",
    "our own story": r"(?i:\b(?:from memory|remembered|scripts?|opened|unattributed|seen (?:in no|nowhere)|we|our)\b)",
    "a thesis": r"(?i:\bthes[ie]s\b)",
}
_ORIGINS = "How each formula, table and default was obtained"


def own_words_of(*bases: Basis) -> set[str]:
    """References, notes, titles, and the text of tables."""
    words = {f"[{name}]" for basis in bases for name in basis.references}
    for key, given in (item for basis in bases for item in basis.inputs.items()):
        words.add(given.note)
        if isinstance(given.value, Rows):
            words |= {cell for row in given.value.rows for cell in row.cells.values() if isinstance(cell, str)}
            words |= set(given.value.provenance.notes)
        elif key.startswith("references.") or key.endswith((".title", ".reason")):
            words.add(given.value)
    return {one.rstrip(".") for one in words if any(re.search(pattern, one) for pattern in FAULTS.values())}


def faults_in(said: Iterable[Said], own_words: Iterable[str] = ()) -> Iterator[tuple[str, str, Said]]:
    """The kind of each, and its letters. `own_words` are the user's, which may hold anything."""
    own = sorted(filter(None, own_words), key=len, reverse=True)
    for one in said:
        if one.is_key:
            continue
        text = one.text
        for words in own:
            text = text.replace(words, "…")
        text = re.sub(_FILE, "…", text)
        for kind, pattern in FAULTS.items():
            if not (kind == "a thesis" and one.table == _ORIGINS):
                yield from ((kind, found, one) for found in re.findall(pattern, text))
