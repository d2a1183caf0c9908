"""Sections, soils or seas side by side: one to a column if they are few, and else one to a row."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass

from pipebasis.document.design_data.entries import Entries, Given, Record, about, in_parts, is_remarked
from pipebasis.document.design_data.labels import in_order, label_of
from pipebasis.document.tables import evened, row, table_of
from pipebasis.document.tree.blocks import Cell, Chapter, Row, Table
from pipebasis.document.tree.text import Text, aside, spaced, symbol
from pipebasis.reading.specs import Model

MOST_SIDE_BY_SIDE = 6
_MOST_EVENED = 4
_MOST_WITH_WRITTEN_VALUES = 30
_MOST_QUANTITIES_ACROSS = 9


@dataclass(frozen=True)
class Part:
    """One section, soil, sea or case."""

    name: str
    title: str
    values: Mapping[str, Given]  # by key within the part
    unseen: Sequence[Given]


def parts_of(record: Record, table: str, inputs: Sequence[Given]) -> list[Part]:
    by_name: dict[str, dict[str, Given]] = {name: {} for name in getattr(record.basis, table)}
    for given in inputs:
        _, name, key = given.key.split(".", 2)
        by_name[name][key] = given
    titles, parts = record.basis.titles, []
    for name, values in by_name.items():
        unseen = [values.pop("title")] if "title" in values and not is_remarked(values["title"]) else []
        parts.append(Part(name, titles.of(table, name), values, unseen))
    return parts


@dataclass(frozen=True)
class Matrix:
    record: Record
    noun: str
    model: type[Model]
    parts: Sequence[Part]
    inherited: Callable[[str, str], Given | None] | None = None  # what holds where a part is silent

    def add_to(self, chapter: Chapter, title: str) -> None:
        if not any(part.values or part.unseen for part in self.parts):
            return
        keys = in_order((key for part in self.parts for key in part.values), self.model)
        if len(self.parts) <= MOST_SIDE_BY_SIDE:
            chapter.add(self._side_by_side(chapter, title, keys))
            return
        own = [key for key in keys if "." not in key]
        batches = [*in_parts(own, _MOST_QUANTITIES_ACROSS), *in_parts(keys[len(own) :], MOST_SIDE_BY_SIDE)] or [[]]
        for n, batch in enumerate(batches):
            chapter.add(self._one_to_a_row(chapter, f"{title}, continued" if n else title, batch, first=not n))

    def _heading(self, key: str) -> tuple[str, Text, str]:
        """Its label and symbol, and its unit if all the values have one."""
        stated = [part.values[key] for part in self.parts if key in part.values]
        kinds, basis = {given.kind for given in stated}, self.record.basis
        unit = basis.display.unit(kind) if len(kinds) == 1 and (kind := stated[0].kind) else ""
        return label_of(stated[0], basis), symbol(stated[0].symbol), unit

    def _side_by_side(self, chapter: Chapter, title: str, keys: Sequence[str]) -> Table:
        entries, rows, any_inherited = Entries(self.record), [], False
        for key in keys:
            label, sign, unit = self._heading(key)
            stated = next(part.values[key] for part in self.parts if key in part.values)
            cells: list[Text] = []
            behind = []
            for part in self.parts:
                if given := part.values.get(key):
                    cells.append(entries.value(given, bare=bool(unit)))
                elif given := self.inherited(part.name, key) if self.inherited else None:
                    text = entries.text(given, bare=bool(unit) and given.kind is stated.kind)
                    cells.append(spaced(aside(f"[{text}]"), entries.flags(given)))
                    any_inherited = True
                else:  # beside a yes, a dash would read as no
                    cells.append(aside("default") if isinstance(stated.value, bool) else "–")
                behind += [given] if given else []
            rows.append(row(spaced(label, sign), aside(unit), *cells, about=about(behind)))
        traces = (self._trace(part, keys, part.unseen, right=False) for part in self.parts)
        unseen = (given for part in self.parts for given in part.unseen)
        rows.append(row(Cell("Lines", "key"), "", *traces, about=about(unseen)))
        note = entries.note("A value in square brackets is that of the whole line." * any_inherited)
        head = (self.noun, "Unit", *(part.title for part in self.parts))
        table = table_of(chapter.caption("Table", title), head, rows, note=note, role="dense")
        return evened(table, len(self.parts), 18) if len(self.parts) <= _MOST_EVENED else table

    def _one_to_a_row(self, chapter: Chapter, title: str, keys: Sequence[str], *, first: bool) -> Table:
        """After the first table, only the parts that have something to say."""
        crowded = first and len(self.parts) > _MOST_WITH_WRITTEN_VALUES
        entries = Entries(self.record, signs=True, as_written=not crowded)
        headings = {key: self._heading(key) for key in keys}

        def rows() -> Iterator[Row]:
            for part in self.parts:
                stated, unseen = [part.values[key] for key in keys if key in part.values], part.unseen if first else ()
                if stated or first:
                    cells = (
                        entries.value(part.values[key], bare=bool(headings[key][2])) if key in part.values else "–"
                        for key in keys
                    )
                    yield row(part.title, *cells, self._trace(part, keys, unseen), about=about([*unseen, *stated]))

        body = list(rows())
        head = (spaced(label, aside(f"[{unit}]" if unit else "")) for label, _, unit in headings.values())
        overrides = self.inherited is not None and any("." in key for key in keys)
        silent = "These are the values that sections have of their own, in place of the whole line's." * overrides
        caption = chapter.caption("Table", title)
        return table_of(
            caption,
            (self.noun, *head, "Lines"),
            body,
            note=entries.note(silent, "The spreadsheet of results has each value as it is written." * crowded),
            role="dense",
        )

    def _trace(self, part: Part, keys: Sequence[str], unseen: Sequence[Given], *, right: bool = True) -> Cell:
        stated = (part.values[key] for key in keys if key in part.values)
        return self.record.trace([*unseen, *stated], unseen, right=right)
