"""The base of every model of the basis, and the state of one reading.

A bad value is recorded and replaced by its field's example, so that reading goes on and finds the other problems.
"""

from abc import ABC, abstractmethod
from collections.abc import Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import Any, Self

from pydantic import BaseModel, ConfigDict

from pipebasis.calc.terms import Input
from pipebasis.reading.files import Files
from pipebasis.reading.overlays import SETTING
from pipebasis.reading.problems import Problem, suggest
from pipebasis.reading.toml_tree import Entry, Group, Node


@dataclass
class Reading:
    files: Files
    methods: Mapping[str, type["Model"]]  # the options of each method, by its name
    problems: list[Problem] = field(default_factory=list)
    inputs: dict[str, Input[Any]] = field(default_factory=dict)
    places: dict[str, tuple[str, int | None]] = field(default_factory=dict)  # of every key and table
    misspelt: set[str] = field(default_factory=set)  # keys that an unknown key was taken to mean

    def problem(self, key: str, message: str) -> Problem:
        """A problem at `key`, or at the nearest table around it that was written."""
        near = key
        while near not in self.places:
            near = near[: max(near.rfind("."), near.rfind("["), 0)]
        return self.problem_at(*self.places[near], key, message)

    def problem_at(self, file: str, line: int | None, key: str, message: str) -> Problem:
        return Problem(file if file == SETTING else self.files.store.locate(file), line, key, message)

    def refuse(self, key: str, message: str) -> None:
        self.problems.append(self.problem(key, message))


class Spec(ABC):
    """How one field is written. It goes in the field's `Annotated`."""

    title: str

    @abstractmethod
    def read(self, node: Node, key: str, reading: Reading) -> Any: ...

    @abstractmethod
    def stand_in(self, key: str) -> Any:
        """A plausible value, for going on after a problem. It never reaches a result."""

    @abstractmethod
    def sample(self) -> str:
        """How the value is written in TOML."""

    def default_at(self, key: str) -> Any:
        return None

    def missing(self, key: str) -> str:
        return (
            f"missing ({self.title[0].lower()}{self.title[1:]}). Write, for example: "
            f"{key.rpartition('.')[2]} = {self.sample()}"
        )


class Model(BaseModel):
    """A table of the basis. Its specs do the validating. A field whose name would be a Python keyword ends in `_`."""

    model_config = ConfigDict(frozen=True, extra="forbid", arbitrary_types_allowed=True, defer_build=True)

    @classmethod
    @cache
    def specs(cls) -> dict[str, tuple[str, Spec]]:
        """Attribute name and spec, by key."""
        return {
            name.rstrip("_"): (name, spec)
            for name, info in cls.model_fields.items()
            for spec in info.metadata
            if isinstance(spec, Spec)
        }

    @classmethod
    def read(cls, node: Node, key: str, reading: Reading, **extra: Any) -> Self:
        children = children_of(node, key, reading)
        prefix = f"{key}." if key else ""
        specs = cls.specs()
        meant: set[str] = set()
        for name in (name for name in children if name not in specs):
            hint = suggest(name, specs)
            meant.update(known for known in specs if f'"{known}"' in hint)
            reading.refuse(prefix + name, f"unknown key. {hint}")
        reading.misspelt.update(prefix + name for name in meant if name not in children)
        values = dict(extra)
        for name, (attribute, spec) in specs.items():
            if name in children:
                values[attribute] = spec.read(children[name], prefix + name, reading)
            elif (default := spec.default_at(prefix + name)) is not None:
                values[attribute] = default
            elif name in meant or cls.model_fields[attribute].is_required():
                if name not in meant and isinstance(node, Group):
                    reading.refuse(prefix + name, spec.missing(prefix + name))
                values[attribute] = spec.stand_in(prefix + name)
        return cls.model_construct(**values)

    @classmethod
    def stand_in(cls, key: str) -> Self:
        values = {
            attribute: spec.default_at(f"{key}.{name}") or spec.stand_in(f"{key}.{name}")
            for name, (attribute, spec) in cls.specs().items()
            if cls.model_fields[attribute].is_required()
        }
        return cls.model_construct(**values)


def children_of(node: Node, key: str, reading: Reading) -> dict[str, Node]:
    reading.places[key] = (node.file, node.line)
    if isinstance(node, Entry):
        reading.refuse(key, f"found {describe(node.data)}, where a table of keys is due. Write [{key}] and its keys.")
        return {}
    for name, child in node.children.items():
        reading.places[f"{key}.{name}" if key else name] = (child.file, child.line)
    return node.children


def describe(data: Any) -> str:
    """What the user wrote, for a message."""
    if isinstance(data, dict | list):
        return "a table" if isinstance(data, dict) else "a list"
    text = f'"{data}"' if isinstance(data, str) else str(data).lower()
    text = "".join(letter if letter.isprintable() or letter == "\u00a0" else repr(letter)[1:-1] for letter in text[:61])
    return text if len(text) <= 60 else f"{text[:57]}..."
