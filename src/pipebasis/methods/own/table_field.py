"""A table of an own calculation, whose headings are the author's."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pipebasis.basis.titles import title_of
from pipebasis.calc.parsing import QuantityError
from pipebasis.calc.written.dimensions import kind_in
from pipebasis.methods.own.fields import NAME, declaration_of, symbol_of, untitled
from pipebasis.reading.columns import REMARKS
from pipebasis.reading.fields import plain_text
from pipebasis.reading.files import FileError, beside
from pipebasis.reading.raw_tables import HEAD, padded, text_of
from pipebasis.reading.specs import Reading, Spec, describe
from pipebasis.reading.table_files import read_raw_table
from pipebasis.reading.tables import DataTable, Heading
from pipebasis.reading.titles import Title as ColumnTitle
from pipebasis.reading.titles import Vocabulary
from pipebasis.reading.toml_tree import Entry, Node

_HEADING = re.compile(rf"\s*({NAME.pattern})\s*(?:\[(.*)\]|\((.*)\))?\s*")


@dataclass(frozen=True)
class OwnTable(Spec):
    """Its headings name its columns and give their units."""

    title: str = "Table"

    def sample(self) -> str:
        return '{ columns = ["T [°C]", "loss [MPa]"], rows = [[50, 0], [100, 30]] }'

    def stand_in(self, key: str) -> None:
        return None

    def read(self, node: Node, key: str, reading: Reading) -> Any:
        if not (isinstance(node, Entry) and isinstance(node.data, dict)):
            return reading.refuse(key, f"a table is due, as a file or as in {self.sample()}")
        data = {name: item for name, item in node.data.items() if name != "title"}
        title = declaration_of(node).get("title", title_of(key.rpartition(".")[2]))
        try:
            if not isinstance(title, str):
                raise ValueError("its title is text in quotes")
            if "map" in data:
                raise ValueError("its headings are the names that formulas use, so it takes no map")
            units = data["units"] if isinstance(data.get("units"), dict) else {}
            headings = tuple(_heading(one, units) for one in self._titles(node, data, reading))
            names = [heading.name for heading in headings]
            if twice := next((name for name in names if names.count(name) > 1), None):
                raise ValueError(f"it has the column {twice} twice")
            spec = _NamedExactly(plain_text(title), headings)
        except (FileError, ValueError) as error:
            return reading.refuse(key, f"{str(error).rstrip('.')}.")
        found = spec.read(replace(node, data=data), key, reading)
        return found if found.value.rows else None

    def _titles(self, node: Entry, data: dict[str, Any], reading: Reading) -> list[Any]:
        titles = data.get("columns")
        if isinstance(data.get("file"), str) and all(isinstance(data.get(n, ""), str) for n in ("sheet", "encoding")):
            raw = read_raw_table(
                reading.files, beside(node.file, data["file"]), data.get("sheet"), data.get("encoding"), _fit
            )
            titles = _headings_among([cells for _, cells in raw.rows[:HEAD]], data.get("ignore"))
        if not (isinstance(titles, list) and 2 <= len(titles) <= 50):
            raise ValueError(f"a table of 2 to 50 columns is due, as a file or as in {self.sample()}")
        return titles


class _ExactTitles(Vocabulary):
    """The author's names mean nothing to the program, and `t` is not `T`."""

    def __init__(self, headings: Sequence[Heading]) -> None:
        super().__init__(headings)
        self.slots = {heading.name: heading for heading in headings}
        self.of_classes = self.of_extremes = self.of_spans = self.of_water_depths = False

    def _parse(self, text: str) -> ColumnTitle | None:
        if not ((found := _HEADING.fullmatch(text)) and found[1] in self.slots):
            return None
        return ColumnTitle(text, self.slots[found[1]], found[1], (unit,) if (unit := _unit_in(found)) else ())


class _NamedExactly(DataTable):
    @cached_property
    def _known(self) -> Vocabulary:
        return _ExactTitles(self.headings)


def _headings_among(rows: list[list[Any]], ignored: Any) -> list[Any]:
    """With their units, if those have a row of their own. A column of remarks is none of the table's."""
    passed_over = {*REMARKS, *(str(one).casefold() for one in (ignored if isinstance(ignored, list) else ()))}
    titles = max(rows, key=_fit, default=[])
    under = padded(next(iter(rows[rows.index(titles) + 1 :]), []), len(titles)) if rows else []
    units = [text_of(cell).removeprefix("[").removesuffix("]") for cell in under]
    if any(re.match(r"[\s+−.,-]*(?!1/)[0-9]", unit) for unit in units):  # it is the first row of data
        units = [""] * len(titles)
    return [
        f"{text_of(title)} [{unit}]" if unit else title
        for title, unit in zip(titles, units, strict=False)
        if text_of(title).casefold() not in ("", *passed_over)
    ]


def _unit_in(heading: re.Match[str]) -> str:
    unit = (heading[2] or heading[3] or "").strip()
    return "" if unit in ("-", "–", "1") else unit


def _fit(cells: list[Any]) -> int:
    return sum(isinstance(cell, str) and bool(_HEADING.fullmatch(cell)) for cell in cells)


def _heading(title: Any, units: dict[str, Any]) -> Heading:
    if isinstance(title, str) and title.strip() in units:
        title = f"{title.strip()} [{units[title.strip()]}]"
    if not (found := isinstance(title, str) and _HEADING.fullmatch(title)):
        raise ValueError(f'the heading {describe(title)} must be a name with its unit, as in "T [°C]"')
    try:
        return Heading(found[1], untitled(found[1]), kind_in(_unit_in(found)), symbol_of(found[1]), required=True)
    except QuantityError as error:
        raise ValueError(f"in the heading {describe(title)}, {error}") from error
