"""Tells whether two bases must give the same numbers."""

import hashlib
from dataclasses import fields, is_dataclass
from typing import Any

from pipebasis.basis.authored import is_remarks
from pipebasis.basis.model import PAPERWORK, Basis
from pipebasis.calc.kinds import Kind
from pipebasis.reading.specs import Model
from pipebasis.reading.tables import Row


def fingerprint(basis: Basis) -> str:
    """Of all that a check can read, notes and order included, but not the line that each value stands on."""
    tables = [getattr(basis, name) for name in type(basis).model_fields if name not in (*PAPERWORK, "record")]
    written = [
        [key for key in keys if key.partition(".")[0] not in PAPERWORK and not is_remarks(key)]
        for keys in (basis.inputs, basis.record.places)
    ]
    whole = _plain([tables, [basis.inputs[key] for key in written[0]], basis.display]), written
    return hashlib.sha256(ascii(whole).encode()).hexdigest()


def _plain(part: Any) -> Any:
    if part is None or isinstance(part, str | float):
        return part
    if isinstance(part, Kind):
        return part.name, part.shown["SI"].label  # an author's unit makes a kind of the same name
    if isinstance(part, Row):
        return part.cells
    if isinstance(part, Model):
        return type(part).__name__, _plain({name: one for name, one in vars(part).items() if name != "remarks"})
    if is_dataclass(part):
        return [_plain(getattr(part, one.name)) for one in fields(part) if one.name not in ("line", "spec")]
    if isinstance(part, dict):
        return {key: _plain(item) for key, item in part.items()}
    return list(map(_plain, part)) if isinstance(part, list | tuple) else part
