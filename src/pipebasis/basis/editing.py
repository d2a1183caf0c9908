"""Makes a changed copy of a basis without reading its files again. Diffs, sweeps and sizing make thousands."""

import re
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from functools import lru_cache
from typing import Any

from pipebasis.basis import consistency
from pipebasis.basis.from_files import read_basis
from pipebasis.basis.model import Basis
from pipebasis.basis.project_data import Datum, is_datum
from pipebasis.calc.terms import Input
from pipebasis.reading.containers import SubTable
from pipebasis.reading.fields import Choice, Flag, Quantity
from pipebasis.reading.files import InMemory
from pipebasis.reading.overlays import SETTING, apply_settings
from pipebasis.reading.problems import BasisError
from pipebasis.reading.specs import Model, Reading, Spec
from pipebasis.reading.toml_tree import Group, Node

NAMED_FREELY = re.compile(r"data\.[^.]+|checks\.[^.]+\.inputs")  # tables of values that the author names


def within(key: str, table: str) -> bool:
    return key == table or key.startswith((f"{table}.", f"{table}["))


def overriding(basis: Basis, key: str) -> list[str]:
    """The sections that have their own value for a key of the whole line."""
    return [name for name in basis.sections if f"sections.{name}.{key}" in basis.inputs]


def part_at(holder: Any, key: str) -> Any:
    """The value, table or list at a dotted key, or None."""
    for name in key.split(".") if key else ():
        if isinstance(holder, Model):
            holder = getattr(holder, holder.specs()[name][0]) if name in holder.specs() else None
        else:
            holder = holder.get(name) if isinstance(holder, dict) else None
    return holder


def with_part(basis: Basis, names: Sequence[str], part: Any) -> Basis:
    """None removes a named table. A table that is not there on the way down is made empty."""
    changed: Basis = _with_part(basis, names, part)
    changed.__dict__.pop("input_hash", None)
    return changed


def _with_part(holder: Any, names: Sequence[str], part: Any, spec: Any = None) -> Any:
    if not names:
        return part
    name, *rest = names
    holder = spec.stand_in("") if holder is None else holder
    if isinstance(holder, dict):
        changed = {**holder, name: _with_part(holder.get(name), rest, part, getattr(spec, "item", None))}
        return {key: item for key, item in changed.items() if item is not None}
    attribute, spec = holder.specs()[name]
    return holder.model_copy(update={attribute: _with_part(getattr(holder, attribute), rest, part, spec)})


def with_record(basis: Basis, record: Reading) -> Basis:
    """Raises `BasisError` if the values no longer fit together."""
    changed = basis.model_copy(update={"record": record})
    for key, message in consistency.faults(changed):
        record.refuse(key, message)
    if record.problems:
        raise BasisError(record.problems)
    return changed


def grafted(basis: Basis, donor: Basis, keys: Iterable[str]) -> Basis:
    """`basis` with what `donor` has, or lacks, at each key. Raises `BasisError`."""
    inputs, places = basis.record.inputs, basis.record.places
    for key in keys:
        basis = with_part(basis, key.split("."), part_at(donor, key))
        inputs, places = _spliced(inputs, donor.record.inputs, key), _spliced(places, donor.record.places, key)
    return with_record(basis, replace(basis.record, inputs=inputs, places=places, problems=[]))


def _spliced(own: dict[str, Any], donor: dict[str, Any], table: str) -> dict[str, Any]:
    kept = {key: item for key, item in own.items() if not within(key, table)}
    return kept | {key: item for key, item in donor.items() if within(key, table)}


def spec_at(basis: Basis, key: str) -> Spec | None:
    """How the value at a key is written, if the basis has a place for it as it stands."""
    table, _, name = key.rpartition(".")
    holder = part_at(basis, table)
    if key in basis.inputs and NAMED_FREELY.fullmatch(table):
        return _told_by(basis.inputs[key])
    if holder is None and isinstance(outer := spec_at(basis, table), SubTable):
        optional = not any(field.is_required() for field in outer.model.model_fields.values())
        holder = outer.stand_in(table) if optional else None
    return holder.specs()[name][1] if isinstance(holder, Model) and name in holder.specs() else None


def _told_by(given: Input[Any]) -> Spec | None:
    """Of a datum, or an input of an own calculation, only its value tells what it is."""
    if isinstance(given.value, bool):
        return Flag(given.title)
    if is_datum(given):
        return Quantity(given.kind, "", given.title, given.written, is_the_authors=True) if given.kind else None
    return given.spec if isinstance(given.spec, Spec) else None


def with_settings(basis: Basis, settings: Mapping[str, Any]) -> Basis:
    """As if the basis were loaded with these settings too. Raises `BasisError`."""
    everything = {**basis.settings, **settings}
    specs = {key: spec_at(basis, key) for key in settings}
    if not all(isinstance(spec, Quantity | Choice | Flag) for spec in specs.values()):
        files = basis.record.files
        again = read_basis(InMemory(files.contents, rest=files.store), basis.file, basis.record.methods, everything)
        if again.record.problems:
            raise BasisError(again.record.problems)
        return again
    record = replace(basis.record, inputs=dict(basis.record.inputs), places=dict(basis.record.places), problems=[])
    for key, spec in specs.items():
        assert spec
        record.places[key] = (SETTING, None)
        node = (_node_of_text if isinstance(settings[key], str) else _node)(key, settings[key])
        spec = Datum() if within(key, "data") else spec
        basis = with_part(basis, key.split("."), spec.read(node, key, record))
    return with_record(basis.model_copy(update={"settings": everything}), record)


def _node(key: str, value: Any) -> Node:
    tree = Group(SETTING, None)
    apply_settings(tree, {key: value})
    node: Node = tree
    for name in key.split("."):
        assert isinstance(node, Group)
        node = node.children[name]
    return node


_node_of_text = lru_cache(4096)(_node)  # a sweep sets each value many times
