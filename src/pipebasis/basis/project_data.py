"""`[data]`: what a project states for the record, and no method reads."""

import datetime
import math
import re
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pipebasis.basis.titles import title_of
from pipebasis.calc import kinds as k
from pipebasis.calc.parsing import QuantityError, parse_quantity
from pipebasis.calc.terms import Input, Term
from pipebasis.reading.containers import Named
from pipebasis.reading.fields import Single, plain_text
from pipebasis.reading.specs import Reading, describe
from pipebasis.reading.toml_tree import Entry, Node

Items = dict[str, Term | Input[Any]]  # a number or a quantity is a term

_QUANTITY = re.compile(
    r"[-+−]?[0-9.]+(?:[eE][-+]?[0-9]+|\s*[×x]\s*10\^[-+−]?[0-9]+)?"
    r"(?:[ -][0-9]+/[0-9]+|/[0-9]+)?(?P<gap>\s*)(?P<unit>.+)"
)
_TEMPERATURES = (k.TEMPERATURE, k.TEMPERATURE_RANGE)
_ALIKE_IN_EVERY_SYSTEM = (k.PERIOD, k.LIFE, k.ANGLE)


@dataclass(frozen=True)
class Datum(Single):
    """A quantity, a number, text, a flag or a date. A quantity in a unit that is not known is text."""

    title: str = "Item"

    def sample(self) -> str:
        return '"60 J"'

    def read(self, node: Node, key: str, reading: Reading) -> Any:
        title = title_of(key.rpartition(".")[2])
        if isinstance(node, Entry) and isinstance(node.data, dict) and "title" in node.data:
            own, node = node.data["title"], replace(node, data=_untitled(node.data))
            try:
                title = _text(own) or title
            except ValueError as error:
                reading.refuse(f"{key}.title", f"found {describe(own)}: {error}")
        return Single.read(replace(self, title=title), node, key, reading)

    def convert(self, data: Any, blank: Input[Any]) -> Input[Any]:
        blank = replace(blank, spec=self)
        if blank.key.endswith(".title"):
            return replace(blank, value=_text(data))
        if blank.key.lower().endswith(".status") and str(data).strip().lower() in ("hold", "on hold", "assumed"):
            raise ValueError(
                f'a group has no status. Give it to each item, as in {{ value = {self.sample()}, status = "hold" }}.'
            )
        if isinstance(data, bool | datetime.date | datetime.time):
            return replace(blank, value=data)
        if isinstance(data, float) and not math.isfinite(data):
            raise ValueError("it is not a number that can be used")
        if isinstance(data, int | float) and abs(data) < 1e15:  # a longer one would lose figures
            return replace(blank, value=float(data), kind=k.NUMBER)
        items = data if isinstance(data, list) else [data]
        if any(isinstance(item, dict | list) for item in items):
            raise ValueError("a quantity, a number, text, true or false, or a date is due")
        text = plain_text(blank.written)
        if isinstance(data, str) and (readings := _readings(text)):
            with suppress(QuantityError):
                value, kind = parse_quantity(text, [readings[0][0]])
                return replace(blank, value=value, kind=kind, written=text)
        return replace(blank, value=text)

    def wrap(self, given: Input[Any]) -> Any:
        return Term(given.key.rpartition(".")[2], given.title, given.value, given.kind, given) if given.kind else given

    def stand_in(self, key: str) -> Input[str]:
        return Input(key, self.title, "")


@dataclass(frozen=True)
class DataGroup(Named):
    def read(self, node: Node, key: str, reading: Reading) -> Items:
        if isinstance(node, Entry):
            reading.refuse(
                key,
                f"found {describe(node.data)}, where a group is due. Write its items under a heading such as "
                "[data.line_pipe]. No item can be named value, file, columns or rows.",
            )
            return {}
        return super().read(node, key, reading)


DATA = Named("Data for the record", DataGroup("Group of data", Datum()))


def is_datum(given: Input[Any]) -> bool:
    return isinstance(given.spec, Datum)


def as_written(given: Input[Any]) -> tuple[float, str] | None:
    """The number and unit of a datum that cannot safely be converted, since nothing says what it measures.

    10 °C may be a temperature or a difference, 5 bara is not gauge, and a pcf may be a mass or a weight.
    """
    if not (given.kind and is_datum(given)):
        return None
    if given.kind is k.NUMBER:
        return given.value, ""
    readings = _readings(given.written)
    kind, unit = readings[0]
    one_meaning = len({other.si for other, _ in readings}) == 1
    if one_meaning and not unit.offset and kind not in (*_TEMPERATURES, *_ALIKE_IN_EVERY_SYSTEM):
        return None
    return float(f"{round(unit.from_si(given.value), 12):.12g}"), unit.label


def _readings(text: str) -> list[tuple[k.Kind, k.Unit]]:
    """The kinds that have this text's unit. Those that are printed in it come first."""
    found = _QUANTITY.fullmatch(text)
    # 3A and 5D are names.
    if not found or (not found["gap"] and len(found["unit"]) == 1 and found["unit"].isalpha()):
        return []
    readings = [(kind, unit) for kind in k.KINDS.values() if (unit := kind.unit(found["unit"])) and unit.label]
    return sorted(readings, key=lambda reading: reading[1] not in reading[0].shown.values())


def _text(data: Any) -> str:
    if not isinstance(data, str):
        raise ValueError("text in quotes is due.")
    return plain_text(data)


def _untitled(data: dict[str, Any]) -> dict[str, Any]:
    return {name: item for name, item in data.items() if name != "title"}
