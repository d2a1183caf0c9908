"""A short text that stands for a table, a list or a file, and changes when what it says does."""

import hashlib
import json
from collections.abc import Mapping
from functools import lru_cache
from typing import Any

from pipebasis.basis.model import meaning_of
from pipebasis.calc.terms import Input, Term
from pipebasis.reading.specs import Model
from pipebasis.reading.tables import Rows

_PROSE = ("title", "remarks")


def digest_of(value: Any) -> str:
    """Units, sources, notes and titles do not count. Bases store these, so their form is fixed."""
    text = json.dumps(_plain(value), sort_keys=True, default=str)
    return f"sha256:{hashlib.sha256(text.encode()).hexdigest()[:16]}"


def _plain(value: Any) -> Any:
    if isinstance(value, Input) and isinstance(value.value, Rows):
        return _of_table(value)
    if isinstance(value, Term | Input):
        meaning = _plain(meaning_of(value.value))
        return [meaning, value.kind.si] if value.kind else meaning
    if isinstance(value, Model):
        return _plain({name: _unless_default(getattr(value, field)) for name, (field, _) in value.specs().items()})
    if isinstance(value, Mapping):
        parts = {name: _plain(one) for name, one in value.items() if name not in _PROSE}
        return {name: one for name, one in parts.items() if one not in (None, {}, [])}
    if isinstance(value, list | tuple):
        return [*map(_plain, value)]
    return f"{value + 0.0:.9e}" if isinstance(value, float) else value  # the last bits vary with the unit


def _unless_default(value: Any) -> Any:
    """Or an option that a later release adds would change every digest."""
    origin = value.origin if isinstance(value, Term) else value
    written = isinstance(origin, Input) and origin.file
    return value if written or not isinstance(value, Term | Input) else None


@lru_cache(64)
def _of_table(table: Input[Rows]) -> str:
    return digest_of([row.cells for row in table.value.rows])
