"""Tells a renamed section, case, check, soil or metocean from one that was removed and another added."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any

from pipebasis.basis.editing import with_part, within
from pipebasis.basis.model import Basis, meaning_of

# Those that are referred to come first, so that references already match when the others are compared.
TABLES = ("soils", "metocean", "sections", "cases", "checks")

_REFERENCES = {"soils": ("soil", "backfill"), "metocean": ("metocean",), "sections": ("sections",), "cases": ("cases",)}
_LEAST_SHARED = 0.6


@dataclass(frozen=True)
class Rename:
    table: str
    old: str
    new: str


def renamed_like(old: Basis, new: Basis) -> tuple[Basis, list[Rename]]:
    """The old basis under the new one's names."""
    renames: list[Rename] = []
    for table in TABLES:
        for rename in list(_renames(old, new, table)):
            old = _renamed(old, rename)
            renames.append(rename)
    return old, renames


def _renames(old: Basis, new: Basis, table: str) -> Iterator[Rename]:
    gone = {name: _contents(old, f"{table}.{name}") for name in getattr(old, table) if name not in getattr(new, table)}
    come = {name: _contents(new, f"{table}.{name}") for name in getattr(new, table) if name not in getattr(old, table)}
    pairs = [(_likeness(gone[a], come[b]), a, b) for a in gone for b in come]
    for likeness, a, b in sorted(pairs, key=lambda pair: -pair[0]):
        if likeness >= _LEAST_SHARED and a in gone and b in come:
            del gone[a], come[b]
            yield Rename(table, a, b)


def _contents(basis: Basis, table: str) -> dict[str, Any]:
    inside = {key[len(table) + 1 :]: given for key, given in basis.inputs.items() if within(key, table)}
    return {key: meaning_of(given.value) for key, given in inside.items() if key not in ("title", "remarks")}


def _likeness(a: dict[str, Any], b: dict[str, Any]) -> float:
    if any(a.get(key) != b.get(key) for key in ("method", "phase")):
        return 0.0
    shared = sum(key in b and a[key] == b[key] for key in a) / (len(a.keys() | b.keys()) or 1)
    if "from" in a and "to" in a:  # a section is the stretch of route that it covers
        return shared + 1 if (a["from"], a["to"]) == (b.get("from"), b.get("to")) else shared * 0.75
    return shared


def _renamed(basis: Basis, rename: Rename) -> Basis:
    before, after = f"{rename.table}.{rename.old}", f"{rename.table}.{rename.new}"

    def moved(key: str) -> str:
        return after + key[len(before) :] if within(key, before) else key

    inputs = {moved(key): replace(given, key=moved(key)) for key, given in basis.inputs.items()}
    named = {rename.new if name == rename.old else name: part for name, part in getattr(basis, rename.table).items()}
    basis = with_part(basis, [rename.table], named)
    for key, given in inputs.items():
        names = key.split(".")
        if (
            len(names) == 3
            and names[0] in ("sections", "checks", "studies")
            and names[2] in _REFERENCES.get(rename.table, ("checks",))
        ):
            if isinstance(given.value, tuple):
                value: Any = tuple(rename.new if name == rename.old else name for name in given.value)
            else:
                value = rename.new if given.value == rename.old else given.value
            if value != given.value:
                inputs[key] = replace(given, value=value, written=value if isinstance(value, str) else ", ".join(value))
                basis = with_part(basis, names, inputs[key])
    places = {moved(key): place for key, place in basis.record.places.items()}
    return basis.model_copy(update={"record": replace(basis.record, inputs=inputs, places=places)})


def new_name(renames: list[Rename], table: str, name: str) -> str:
    return next((rename.new for rename in renames if (rename.table, rename.old) == (table, name)), name)


def new_id(renames: list[Rename], result_id: str) -> str:
    names = result_id.split("/", 3)
    tables = ("checks", "sections", "cases")
    return "/".join([*(new_name(renames, table, name) for table, name in zip(tables, names, strict=False)), *names[3:]])
