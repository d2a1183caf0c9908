"""How a worked example is written. It is one input of the basis, so none of its values is taken for the project's."""

import json
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Annotated, Any

from pipebasis.basis.model import meaning_of
from pipebasis.basis.titles import title_of
from pipebasis.calc.terms import Input
from pipebasis.methods.own.fields import NamedInFormulas
from pipebasis.methods.own.table_field import OwnTable
from pipebasis.reading.containers import Named, SubTable
from pipebasis.reading.fields import Text, Title, plain_text
from pipebasis.reading.specs import Model, Reading, Spec, children_of, describe
from pipebasis.reading.tables import Rows
from pipebasis.reading.toml_tree import Group, Node

MOST_EXAMPLES = 50
_MOST_VALUES = 500
_LONGEST = 100  # characters of a value


@dataclass(frozen=True)
class Written:
    """What it measures is known only once the formulas are proved."""

    value: str | bool
    tolerance: str = ""

    def __str__(self) -> str:
        return ("no", "yes")[self.value] if isinstance(self.value, bool) else self.value


@dataclass(frozen=True)
class ValuesByName(Spec):
    """A dotted name may be written with quotes or without."""

    title: str
    example: str
    with_tolerances: bool = False

    def sample(self) -> str:
        return self.example

    def stand_in(self, key: str) -> dict[str, Written]:
        return {}

    def default_at(self, key: str) -> dict[str, Written] | None:
        return None if self.with_tolerances else {}

    def read(self, node: Node, key: str, reading: Reading) -> dict[str, Written]:
        found: dict[str, Written] = {}
        for name, data in self._flat(node, key, reading):
            try:
                if name in found:
                    raise ValueError("it is given twice")
                found[name] = self._written(data)
            except ValueError as error:
                reading.refuse(f"{key}.{name}", f"found {describe(data)}: {str(error).rstrip('.')}.")
        if len(found) > _MOST_VALUES or (self.with_tolerances and isinstance(node, Group) and not node.children):
            reading.refuse(key, f"from 1 to {_MOST_VALUES} values are due. Write, for example: {self.example}")
        return found

    def _flat(self, node: Node, key: str, reading: Reading) -> Iterator[tuple[str, Any]]:
        for name, child in children_of(node, key, reading).items():
            if isinstance(child, Group):
                yield from ((f"{name}.{rest}", data) for rest, data in self._flat(child, f"{key}.{name}", reading))
            else:
                yield name, child.data

    def _written(self, data: Any) -> Written:
        parts = dict(data) if isinstance(data, dict) else {"value": data}
        value, tolerance = parts.pop("value", None), parts.pop("tolerance", "") if self.with_tolerances else ""
        if parts or not all(isinstance(one, str | int | float) for one in (value, tolerance)):
            raise ValueError("a value is due" + ", or { value = ..., tolerance = ... }" * self.with_tolerances)
        if max(len(str(value)), len(str(tolerance))) > _LONGEST:
            raise ValueError(f"it is longer than {_LONGEST} characters")
        return Written(value if isinstance(value, bool) else plain_text(str(value)), plain_text(str(tolerance)))


@dataclass(frozen=True)
class _Share(Text):
    def convert(self, data: Any, blank: Input[Any]) -> Input[Any]:
        if not (isinstance(data, str) and re.fullmatch(r"\s*[0-9.e-]{1,20}\s*%\s*", data)):
            raise ValueError("a percentage is due")
        return super().convert(data, blank)


class WorkedExample(Model):
    title: Title = None
    source: Annotated[Input[str], Text("Where the expected values come from", "Author, title, page")]
    tolerance: Annotated[Input[str] | None, _Share("Tolerance, as a share of each expected value", "0.1 %")] = None
    inputs: Annotated[dict[str, Written], ValuesByName("Inputs", '{ d = "6 mm", pipe.outer_diameter = "20 in" }')]
    tables: Annotated[dict[str, Input[Rows]], NamedInFormulas("Tables", OwnTable(), 50)]
    expected: Annotated[
        dict[str, Written], ValuesByName("Expected values", '{ p_f = "10.5 MPa", burst.status = "pass" }', True)
    ]

    def __str__(self) -> str:
        """The input hash rests on this, so its form is fixed."""
        words = [given and given.value for given in (self.title, self.source, self.tolerance)]
        values = [{n: (one.value, one.tolerance) for n, one in part.items()} for part in (self.inputs, self.expected)]
        tables = {name: meaning_of(table.value) for name, table in self.tables.items()}
        return json.dumps([*words, *values, tables], sort_keys=True)


@dataclass(frozen=True)
class _AsOneInput(SubTable):
    def read(self, node: Node, key: str, reading: Reading) -> Any:
        known = len(reading.problems)
        example = WorkedExample.read(node, key, replace(reading, inputs={}))
        if len(reading.problems) > known:
            return None
        title = example.title.value if example.title and example.title.value else title_of(key.rpartition(".")[2])
        expected = "; ".join(map(str, example.expected.values()))
        reading.inputs[key] = Input(key, title, example, expected, node.file, node.line)
        return reading.inputs[key]


@dataclass(frozen=True)
class _Examples(Named):
    def read(self, node: Node, key: str, reading: Reading) -> dict[str, Any]:
        if isinstance(node, Group) and len(node.children) > MOST_EXAMPLES:
            reading.refuse(key, f"there are {len(node.children):,}, and the limit is {MOST_EXAMPLES}.")
            return {}
        return super().read(node, key, reading)


EXAMPLES = _Examples("Worked examples", _AsOneInput("Worked example", WorkedExample))
