"""What the basis records of an outside analysis."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pipebasis.basis.limit_states import LIMIT_STATE
from pipebasis.basis.project_data import Datum
from pipebasis.basis.route import CheckOptions
from pipebasis.basis.titles import title_of
from pipebasis.basis.waivers import Statement
from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Input, Term
from pipebasis.methods.external.keys import field_at
from pipebasis.reading.fields import Names, Quantity, Single
from pipebasis.reading.overlays import SETTING
from pipebasis.reading.specs import Reading, Spec, children_of
from pipebasis.reading.toml_tree import Entry, Group, Node
from pipebasis.situations.facts import input_of

NOT_GIVEN = "not given"
ASKING = "?"
DIGEST = re.compile(r"sha256:[0-9a-f]{16}")
AS_ANALYSED = ", as analysed"


@dataclass(frozen=True)
class Record:
    """One input, as the analysis had it."""

    key: str
    data: Any  # as it is written
    given: Input[Any]

    @property
    def is_a_value(self) -> bool:
        """And not a digest, or a word that stands in place of one."""
        return not (self.given.value in (NOT_GIVEN, ASKING) or DIGEST.fullmatch(str(self.given.value)))


@dataclass(frozen=True)
class _AsAnalysed(Single):
    """Reads a value as its own field would. With no such field to hand, it is read as an item of `[data]` is."""

    title: str
    field: Single | None

    def sample(self) -> str:
        return (self.field or Datum()).sample()

    def convert(self, data: Any, blank: Input[Any]) -> Input[Any]:
        if isinstance(data, str) and (DIGEST.fullmatch(word := data.strip().lower()) or word in (NOT_GIVEN, ASKING)):
            return replace(blank, value=word)
        if self.field is None or isinstance(self.field, Datum):
            return Datum().convert(data, blank)
        # Without its field, the value is not taken for design data and doubted a second time.
        return replace(self.field.convert(data, blank), spec=None, replaces=None, symbol="")

    def stand_in(self, key: str) -> None:
        return None


@dataclass(frozen=True)
class RestsOn(Spec):
    """Gives a `Record` for each key. They are sorted and numbered as a list is, since a key holds dots."""

    title: str = "Inputs that the analysis rested on"

    def sample(self) -> str:
        return '{ "pipe.wall_thickness" = "<as analysed>" }'

    def stand_in(self, key: str) -> tuple[Record, ...]:
        return ()

    def read(self, node: Node, key: str, reading: Reading) -> tuple[Record, ...]:
        entries: dict[str, Entry] = {}
        for name, entry in _flattened(children_of(node, key, reading)):
            reading.places[f"{key}.{name}"] = entry.file, entry.line
            if name not in entries or entry.file == SETTING:
                entries[name] = entry
            elif entries[name].file != SETTING:
                reading.refuse(f"{key}.{name}", "it is written both with quotes and without. Write it one way.")
        if isinstance(node, Group) and not entries:
            reading.refuse(key, f"it is empty, so no change could put the analysis out of date. Write {self.sample()}")
        found = (_record(key, n, name, entries[name], reading) for n, name in enumerate(sorted(entries), 1))
        return tuple(filter(None, found))


def _flattened(children: dict[str, Node]) -> Iterator[tuple[str, Entry]]:
    """TOML makes tables of a dotted key that has no quotes."""
    for name, child in children.items():
        if isinstance(child, Entry):
            yield name.strip(), child
        elif child.children:
            yield from ((f"{name}.{inner}", entry) for inner, entry in _flattened(child.children))
        else:
            yield name, Entry({}, child.file, child.line)


def _record(table: str, number: int, key: str, entry: Entry, reading: Reading) -> Record | None:
    typed = f"{table}.{key}"
    try:
        field = field_at(key, {})
    except ValueError as error:
        reading.refuse(typed, str(error))
        return None
    free = field is None or key.startswith("data.")
    known = reading.inputs.get(key) if key.startswith("data.") else None
    title = known.title if known else field.title if field and not free else title_of(key.rpartition(".")[2] or "item")
    reader = _AsAnalysed(title + AS_ANALYSED, field if isinstance(field, Single) else None)
    if reader.read(entry, typed, reading) is None:
        return None
    # Many rules know an input by the end of its key, and none of them is meant for this one.
    given = replace(reading.inputs.pop(typed), key=f"{table}[{number}].{key}.analysed")
    reading.inputs[given.key], reading.places[given.key] = given, (entry.file, entry.line)
    return Record(key, entry.data["value"] if isinstance(entry.data, dict) else entry.data, given)


@dataclass(frozen=True)
class _Utilisation(Quantity):
    def convert(self, data: Any, blank: Input[Any]) -> Input[Any]:
        if "%" in str(data):
            raise ValueError("write a ratio that passes at 1 or less, such as 0.81 for 81 %.")
        return super().convert(data, blank)


class External(CheckOptions):
    # Both are required, or a section or case that is added later would pass by an analysis that never saw it.
    sections: Annotated[Input[tuple[str, ...]], Names("Sections that the analysis covers", "offshore")]
    cases: Annotated[Input[tuple[str, ...]], Names("Cases that the analysis covers", "operation")]
    source: Annotated[Input[str], Statement("Document of the analysis", "its number and revision")]
    utilisation: Annotated[Term, _Utilisation(k.NUMBER, "U", "Utilisation that the analysis reports", 0.8, above=0)]
    rests_on: Annotated[tuple[Record, ...], RestsOn()]
    limit_state: Annotated[Input[str] | None, LIMIT_STATE] = None

    @property
    def reported(self) -> Input[Any]:
        return input_of(self.utilisation)


def analyses(checks: dict[str, CheckOptions]) -> dict[str, External]:
    return {name: options for name, options in checks.items() if isinstance(options, External)}
