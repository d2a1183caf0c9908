"""The columns that a table may have, and how a row of titles is matched to them."""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import KW_ONLY, dataclass
from functools import lru_cache
from typing import Any

from pipebasis.calc.kinds import ANGLE, POSITION, Kind, Unit
from pipebasis.calc.parsing import parse_number, parse_quantity, parse_unit
from pipebasis.reading.cells import Numerals, compass_point
from pipebasis.reading.fields import Bounds, plain_text
from pipebasis.reading.problems import suggest
from pipebasis.reading.specs import describe
from pipebasis.reading.table_files import Chainage, Unreadable, is_blank

SHARE = "probability"  # the column that makes a table a scatter table

_TITLE = re.compile(r"(.*?)\s*(?:\[(.*)\]|\((.*)\))?", re.DOTALL)
_WITH_UNIT = re.compile(r"(.*?[0-9])\s*(?![eE][+-]?[0-9])([^\s0-9.,+-][^,]*)")
_REMARKS = ("note", "notes", "remark", "remarks", "comment", "comments")


@dataclass(frozen=True)
class Heading(Bounds):
    """A column that a table may have. With no kind it holds text, or directions."""

    name: str
    title: str
    kind: Kind | None = None
    symbol: str = ""
    _: KW_ONLY
    required: bool = False
    direction: bool = False
    aliases: tuple[str, ...] = ()
    blank: float | str | None = None  # what an empty cell means, where it may be empty
    in_full: bool = False  # kept as text, to a thousandth of its SI unit, so that the report does not round it

    @property
    def sample(self) -> str:
        unit = self.kind.shown["SI"].label if self.kind else ""
        return f"{self.name} [{unit}]" if unit else self.name

    def unit(self, spelling: str) -> Unit | None:
        kind = ANGLE if self.direction and spelling else self.kind
        if kind is None:
            return None
        return kind.unit(spelling) or parse_unit(spelling, [kind])[0]

    def cell(self, data: Any, unit: Unit | None, numerals: Numerals) -> float | str:
        if isinstance(data, Unreadable):
            raise ValueError(data.reason)
        if is_blank(data):
            if self.blank is None:
                raise ValueError("the cell is empty")
            return self.blank
        if self.direction:
            return compass_point(data) or self._bearing(data, unit, numerals)
        if self.kind is None or unit is None:
            return " ".join(plain_text(str(data)).split())
        value = self._number(data, self.kind, unit, numerals)
        self.require(value, self.kind)
        return f"{value:.3f}".removesuffix("0") if self.in_full else value

    def _number(self, data: Any, kind: Kind, unit: Unit, numerals: Numerals) -> float:
        if self.name == SHARE and isinstance(data, str):
            data = data.strip().removeprefix("<")  # the bound itself, which is on the safe side
        if isinstance(data, Chainage) and kind is POSITION and unit.factor > 1:
            return float(data.held)  # the figures after the plus are metres, as in a cell of text
        try:
            return unit.to_si(numerals.read(data))
        except ValueError:
            text = str(data).strip()[:100]
            if kind is POSITION and re.fullmatch(r"(?i)(KP\s*)?[0-9]+\+[0-9.]+", text):
                return parse_quantity(text, [kind])[0]
            if (parts := _WITH_UNIT.fullmatch(text)) and (own := kind.unit(parts[2])):
                if own != unit:
                    raise ValueError("its unit is not that of the heading") from None
                return unit.to_si(numerals.read(parts[1]) if isinstance(data, str) else parse_number(parts[1]))
            raise

    def _bearing(self, data: Any, unit: Unit | None, numerals: Numerals) -> str:
        if unit is None:
            raise ValueError('write a compass point such as NW, or omni; for bearings, add "[deg]" to the heading')
        degrees = ANGLE.shown["SI"].from_si(self._number(data, ANGLE, unit, numerals))
        if abs(degrees) > 360.001:
            raise ValueError("a bearing is at most 360°")
        return f"{round(degrees, 3) % 360:g}°"


Columns = dict[int, tuple[Heading, Unit | None]]


@lru_cache(4096)
def _key(name: str) -> str:
    return re.sub(r"[\W_]", "", name).lower()


def _unit_or_none(spelling: str) -> str:
    return "" if spelling.strip() in ("-", "–") else spelling.strip()


def split_title(title: Any) -> tuple[str, str]:
    """The name and the unit."""
    parts = _TITLE.fullmatch(str(title).strip()[:200])
    assert parts
    return parts[1], _unit_or_none(parts[2] or parts[3] or "")


def heading_for(title: Any, headings: Sequence[Heading]) -> Heading | None:
    name = split_title(title)[0]
    if is_blank(title) or not (key := _key(name)):
        return None
    matches = (
        *(h for h in headings if h.name == name),
        *(h for h in headings if _key(h.name) == key),
        *(h for h in headings if key in map(_key, (h.title, *h.aliases))),
    )
    return matches[0] if matches else None


def units_in(row: Sequence[Any], titles: Sequence[Any], headings: Sequence[Heading]) -> list[str] | None:
    """If the row under the titles holds their units: it has one at least, and no number where a number is due."""
    units = [split_title(cell)[1] if str(cell).strip()[:1] in "[(" else _unit_or_none(str(cell or "")) for cell in row]
    found = False
    for title, cell, spelling in zip(titles, row, units, strict=False):
        if (heading := heading_for(title, headings)) and heading.kind and not is_blank(cell):
            if re.match(r"[\s<+−.,-]*(?!1/)[0-9]", str(cell)):
                return None
            with suppress(ValueError):
                found |= bool(spelling and heading.unit(spelling))
    return units if found else None


def columns_of(titles: Sequence[Any], units: Sequence[str], headings: Sequence[Heading]) -> tuple[Columns, list[str]]:
    """Each column by its place, and what is wrong with the titles. A column of remarks is passed over."""
    columns: Columns = {}
    faults, named = [], set()
    for n, title in enumerate(titles):
        heading, (name, spelling) = heading_for(title, headings), split_title(title)
        if heading is None:
            if not is_blank(title) and _key(name) not in _REMARKS:
                faults.append(f"unknown column {describe(title)}. {suggest(name, (h.name for h in headings))}")
        elif heading.name in named:
            faults.append(f'column "{heading.name}" appears twice.')
        else:
            named.add(heading.name)
            try:
                spellings = [text for text in (spelling, *units[n : n + 1]) if text] or [""]
                unit, *others = map(heading.unit, spellings)
                if others and others != [unit]:
                    raise ValueError(f'the unit is not that of the row below, "{spellings[1]}"')
                columns[n] = (heading, unit)
            except ValueError as error:
                faults.append(f'in the heading {describe(title)}, {error}. Write, for example: "{heading.sample}"')
    absent = [heading for heading in headings if heading.required and heading.name not in named]
    return columns, [*faults, *(f'the column "{heading.sample}" is missing.' for heading in absent)]
