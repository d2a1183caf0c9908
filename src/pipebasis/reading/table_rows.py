"""Reads the rows under a table's headings into SI, and keeps note of each conversion."""

import math
import re
import textwrap
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any

from pipebasis.calc.kinds import LENGTH
from pipebasis.calc.phrases import listed
from pipebasis.reading.cells import OMNI, Numerals, bearing, bearing_text, is_open_class, range_in
from pipebasis.reading.columns import REMARKS, Column, Columns
from pipebasis.reading.doubts import unsafe_by_its_notes
from pipebasis.reading.fields import number_of
from pipebasis.reading.headings import RETURN_PERIOD, SHARE, Heading, is_water_depth, key_of
from pipebasis.reading.provenance import Provenance, Source
from pipebasis.reading.raw_tables import AS_VERSION_0_1, RawTable, is_blank, padded, text_of
from pipebasis.reading.scatter_matrix import are_counts
from pipebasis.reading.specs import describe
from pipebasis.reading.stand_ins import Cells, StandIns
from pipebasis.reading.summary_rows import is_footnote, is_rule, is_statistic, is_total, label_of
from pipebasis.reading.table_options import TableOptions
from pipebasis.reading.titles import PERIODS, Vocabulary, bare, grows_worse

Fault = tuple[int | None, str]

_ADDITIVE = ("length", SHARE, "cycles")
_THOUSANDS = re.compile(r"\s*[1-9][0-9]{0,2}\.[0-9]{3}\s*")
_ROUNDING = 0.01


@dataclass(frozen=True)
class Row:
    line: int | None
    cells: Cells

    def number(self, name: str) -> float:
        return float(self.cells[name])


class RowReader:
    """`rows` is whole once `faults` has run out."""

    def __init__(self, raw: RawTable, known: Vocabulary, options: TableOptions, identity: tuple[str, ...]) -> None:
        self._raw, self._known, self._options, self._identity = raw, known, options, identity
        self._layout = layout = Columns(raw, known, options)
        self._columns = sorted((one for slot in layout.chosen.values() for one in slot), key=lambda one: one.place)
        self._numerals = Numerals(self._numbers, options.decimal, raw.delimiter == ";")
        self._remarks = [n for n in layout.passed_over if key_of(bare(text_of(layout.titles[n]))) in REMARKS]
        self._untitled = [n for n, title in enumerate(layout.titles) if is_blank(title) and not self._is_index(n)]
        self._labels = [one.place for one in self._columns if not one.title.heading.kind] + layout.passed_over
        # Where cells may be empty or unread, a stray comma would move the rest of its row along unnoticed.
        optional = layout.passed_over or any(one.title.heading.blank is not None for one in self._columns)
        self._rigid = raw.delimiter == " " or (raw.delimiter == "," and bool(optional))
        self._plain = all(slot == one.title.heading.name for slot, (one, *_) in layout.chosen.items())
        self._stand_ins = StandIns(known, layout, options, self._note)
        self._notes = dict.fromkeys((*raw.notes, *layout.notes))
        self._unpaired = False  # whether some Tp has no Tz of its own
        self._has_ranges = False
        self._given = {
            name: number_of(cell, (kind,))[0]
            for name, cell in options.every_row.items()
            if (kind := known.slots[name].kind)
        }
        self._sector_widths: list[float] = []
        self._total_lines: list[int | None] = []
        self.rows: list[Row] = []

    @property
    def headings(self) -> dict[str, Heading]:
        slots, cells = self._known.slots, self.rows[0].cells
        return {name: slots[name] for name in (slots if self._given else cells) if name in cells}

    @property
    def provenance(self) -> Provenance:
        def unit(column: Column) -> str:
            return "count" if column.counted else column.unit.label if column.unit else ""

        titles = [column.title for column in self._columns]
        above = " ".join(str(cell) for _, cells in self._raw.above for cell in cells if not is_blank(cell))
        notes = [
            *[f"Above the headings: “{textwrap.shorten(above[:1000], 300, placeholder='…')}”."] * bool(above),
            *self._notes,
            *(f"“{one.text}” is read as {one.slot}, as is usual." for one in titles if one.unsaid),
        ]
        notes += [
            f"The basis gives every row the {name.replace('_', ' ')} {cell}."
            for name, cell in self._options.every_row.items()
        ]
        lone_values = self._known.of_classes and not self._has_ranges
        return Provenance(
            self._raw.sheet,
            self._raw.rows[0][0],
            tuple(Source(column.title.text, column.title.slot, unit(column)) for column in self._columns),
            tuple(text_of(self._layout.titles[n]) for n in self._layout.passed_over),
            tuple(notes),
            self._layout.other_datum,
            tuple(unsafe_by_its_notes(titles, self._layout.prose, lone_values=lone_values)),
        )

    def _numbers(self) -> Iterator[Any]:
        numeric = [column.place for column in self._columns if column.unit]
        found = (cells[n] for _, cells in self._raw.rows[1:] for n in numeric if n < len(cells))
        return (end for cell in found for end in range_in(cell) or (cell,))

    def _is_index(self, place: int) -> bool:
        """The first column, if it only numbers the rows."""
        numbers = [text_of(cells[0]) if cells else "" for _, cells in self._raw.rows[1:]] if place == 0 else []
        return bool(numbers) and any(numbers == [str(n + first) for n in range(len(numbers))] for first in (0, 1))

    def _note(self, note: str) -> None:
        self._notes[note] = None

    def faults(self) -> Iterator[Fault]:
        top, *body = self._raw.rows
        if self._layout.faults:
            yield from ((top[0], fault) for fault in self._layout.faults)
            return
        footnotes = []
        while len(body) > 1 and is_footnote(body[-1][1]) and self._read(body[-1][1])[1]:
            footnotes.append(body.pop())
        seen: dict[tuple[float | str | None, ...], int | None] = {}
        sound = True
        for line, cells in body:
            records, faults = self._read(cells)
            if faults or (self._labels and any(is_total(cells[n]) for n in self._labels if n < len(cells))):
                records, faults = self._unless_summary(line, cells, records, faults)
            sound &= not faults
            yield from ((line, fault) for fault in faults)
            for record in records:
                identity = tuple(map(record.get, self._identity))
                if identity and identity in seen:
                    sound = False
                    yield line, self._repeats(record, seen[identity])
                seen.setdefault(identity, line)
                self.rows.append(Row(line, record))
        for line, cells in reversed(footnotes):
            self._note(f"Line {line} is a note: “{', '.join(filter(None, map(text_of, cells)))}”.")
        if sound:
            yield from ((top[0], fault) for fault in self._as_a_whole())

    def _repeats(self, record: Cells, line: int | None) -> str:
        names = " and ".join(name for name in self._identity if name in record)
        others = listed([describe(text_of(self._layout.titles[n])) for n in self._layout.passed_over])
        absent = (self._known.slots[name] for name in self._identity if name not in record)
        columns = " or ".join(f"{one.name} (“{one.title}”)" for one in absent if one.name not in PERIODS)
        hint = f" If {others} tells them apart, keep only the rows that apply"
        hint += f", or give it as the column {columns}." if columns else "."
        return f"the row repeats the {names} of line {line}.{hint * bool(others)}"

    def _read(self, cells: list[Any]) -> tuple[list[Cells], list[str]]:
        """The records of one row, or else its faults."""
        width = len(self._layout.titles)
        if self._rigid and len(cells) != width:
            hint = "Is there a decimal comma in it?"
            if self._raw.delimiter == " ":
                hint = "Write - in an empty cell, and put two spaces between the columns."
            return [], [f"the row has {len(cells)} cells under {width} headings. {hint}"]
        cells = padded(cells, width)
        unheaded = cells[width:] + [cells[n] for n in self._untitled] if self._untitled else cells[width:]
        if unheaded and not all(map(is_blank, unheaded)):
            return [], ["the row has a cell with no heading. Is there a decimal comma in it?"]
        if self._remarks and self._raw.delimiter == "," and any(str(cells[n]).isdigit() for n in self._remarks):
            return [], ["the row's remark is a bare number. Is there a decimal comma before it?"]
        record: Cells = dict(self._given)
        several: dict[str, list[float | str]] = {}
        faults = []
        for column in self._columns:
            cell, slot = cells[column.place], column.title.slot
            try:
                values = self._values(column, cell)
            except ValueError as error:
                found = "" if is_blank(cell) else f"found {describe(cell)} "
                faults.append(f'{found}in column "{slot}": {str(error).rstrip(".")}.')
                continue
            if slot in record or len(values) > 1:
                several.setdefault(slot, [record[slot]] if slot in record else []).extend(values)
            if values:
                record[slot] = values[0]
        if faults:
            return [], faults
        if not self._plain or self._options.datum:
            try:
                record = self._stand_ins.converted(record)
            except ValueError as error:
                return [], [f"{error}."]
        return self._each_period(record, several) if several else [record], []

    def _each_period(self, record: Cells, several: dict[str, list[float | str]]) -> list[Cells]:
        """Periods that go together stay together, so that each Tp keeps its own Tz."""
        self._note("A height with several periods has a row for each, and the worst governs.")
        self._unpaired |= {"Tp", "Tz"} <= record.keys() and len(several.get("Tp", ())) != len(several.get("Tz", ()))
        periods = {name: sorted(values) for name, values in several.items() if not (self._unpaired and name == "Tz")}
        together = len({len(values) for values in periods.values()}) == 1
        choices = zip(*periods.values(), strict=True) if together else product(*periods.values())
        return [record | dict(zip(periods, choice, strict=True)) for choice in dict.fromkeys(choices)]

    def _values(self, column: Column, cell: Any) -> list[float | str]:
        """One, but for a range of periods."""
        title, heading = column.title, column.title.heading
        if is_water_depth(heading) and (title.slot == "elevation" or self._options.datum):
            return [_unbounded(heading).cell(cell, column.unit, self._numerals)]
        try:
            return [heading.cell(cell, column.unit, self._numerals)]
        except ValueError as error:
            if (values := self._as_published(column, cell)) is not None:
                return values
            if is_water_depth(heading) and re.match(r"\s*[-−][0-9.,]", str(cell)):
                raise ValueError(
                    f'{error}. If these are elevations, write map = {{ elevation = "{title.text}" }}'
                ) from None
            raise

    def _as_published(self, column: Column, cell: Any) -> list[float | str] | None:
        """What a report puts in a cell in place of one number."""
        heading, known, text = column.title.heading, self._known, text_of(cell)

        def number(part: str) -> float:
            return float(_unbounded(heading).cell(part, column.unit, self._numerals))

        def checked(*values: float) -> list[float | str]:
            for value in values:
                heading.require(value, heading.kind or LENGTH)
            return list(values)

        if text in ("-", "–", "—") and heading.blank is not None:
            return [heading.blank]
        if not text and column.title.slot == "end" and "length" in self._layout.chosen and "KP" in self._layout.chosen:
            return []
        if not text and heading.name == RETURN_PERIOD and self.rows:
            self._note("A row with no return period has that of the row above.")
            return [self.rows[-1].cells[RETURN_PERIOD]]
        ends = range_in(cell)
        if heading.direction:
            if known.of_extremes and (is_total(cell) or text.lower() in ("max", "maximum")):
                self._note(f"The direction “{text}” is read as omni.")
                return [OMNI]
            return [self._sector(column, *ends)] if ends else None
        if known.of_extremes and heading.name in PERIODS and ends:
            low, high = map(number, ends)
            self._note("A range of periods is read at its ends and its middle.")
            return checked(low, (low + high) / 2, high)
        if not (known.of_classes and grows_worse(heading)):
            return None
        if is_open_class(cell):
            raise ValueError("the class has no upper edge. Write it as a range, up to the greatest value in the source")
        if not (ends := ends or (("0", text.lstrip("<≤= ")) if text[:1] in ("<", "≤") else None)):
            return None
        low, high = map(number, ends)
        if low >= high:
            raise ValueError("a range goes from its lower edge to its upper")
        self._has_ranges = True
        where = "middle, as the basis asks" if self._options.middles else "upper edge, where the flow is strongest"
        self._note(f"Each class of {heading.name} is a range, and is read at its {where}.")
        return checked((low + high) / 2 if self._options.middles else high)

    def _sector(self, column: Column, start: str, end: str) -> str:
        heading = column.title.heading
        unit = column.unit or heading.unit("deg")
        first, last = (heading.degrees(edge, unit, self._numerals) for edge in (start, end))
        if (width := (last - first) % 360) == 0:
            return OMNI
        self._sector_widths.append(width)
        self._note("A sector is named by its middle.")
        return bearing_text(first + width / 2)

    def _unless_summary(
        self, line: int | None, cells: list[Any], records: list[Cells], faults: list[str]
    ) -> tuple[list[Cells], list[str]]:
        """A row that reads as data is taken for a total only if it is one: Total is also an operator's name."""
        label = label_of(cells)
        label = label if is_total(label) or (faults and is_statistic(label)) else ""
        if faults and list(map(text_of, cells)) == list(map(text_of, self._layout.titles)):
            self._note("The headings are repeated among the rows.")
            return [], []
        if faults and (is_rule(cells) or set(map(text_of, cells)) <= {"", "-", "[-]"}):
            return [], []
        if not (label and self.rows) or AS_VERSION_0_1.get() or (self._known.of_extremes and not faults):
            return records, faults
        if "easting" in self._known.slots and not self._adds_positions(cells):
            return records, faults
        sums = [(name, *pair) for name in _ADDITIVE if is_total(label) and (pair := self._sums(name, cells))]
        agrees = any(math.isclose(stated, one, rel_tol=_ROUNDING) for _, stated, found in sums for one in found)
        if not (faults or agrees or "easting" in self._known.slots):
            return records, faults
        for name, stated, found in sums:
            if not agrees and stated > max(found):
                return [], [f"the total of {name} is {stated / max(found) - 1:.0%} more than its rows. Is one missing?"]
        if label.lower().startswith("max") and (beyond := self._beyond_the_rows(cells)):
            return [], [f"the greatest {beyond} is more than in any row above. Is one missing?"]
        self._note(f"Line {line}, “{label}”, sums up other rows and is left out.")
        self._total_lines.append(line)
        return [], []

    def _beyond_the_rows(self, cells: list[Any]) -> str:
        for column in () if self._options.datum or self._options.middles else self._columns:
            heading = column.title.heading
            if heading.kind and column.title.slot == heading.name and not heading.in_full:
                with suppress(ValueError, IndexError):
                    stated = float(heading.cell(cells[column.place], column.unit, self._numerals))
                    if stated > (1 + _ROUNDING) * max(abs(row.number(heading.name)) for row in self.rows):
                        return heading.name
        return ""

    def _adds_positions(self, cells: list[Any]) -> bool:
        sums = [self._sums(name, cells) for name in ("easting", "northing")]
        return len(self.rows) > 1 and all(pair and math.isclose(pair[0], pair[1][0], abs_tol=0.5) for pair in sums)

    def _sums(self, name: str, cells: list[Any]) -> tuple[float, list[float]] | None:
        """What a total states; and the sums of all rows above it, and of those since the last total."""
        for column in self._layout.chosen.get(name, ()):
            with suppress(ValueError, IndexError):
                stated = float(column.title.heading.cell(cells[column.place], column.unit, self._numerals))
                since = (self._total_lines[-1] or 0) if self._total_lines else 0
                parts = (self.rows, [row for row in self.rows if (row.line or 0) > since])
                return stated, [max(sum(row.number(name) for row in rows), 1e-30) for rows in parts]
        return None

    def _as_a_whole(self) -> Iterator[str]:
        if not self.rows:
            yield "the table needs at least one row."
            return
        if self._unpaired:
            self._note("Tz is passed over, as it does not go with each Tp.")
            for row in self.rows:
                del row.cells["Tz"]
        if self._sector_widths and (name := self._known.direction and self._known.direction.name):
            angles = sorted({a for row in self.rows if (a := bearing(str(row.cells[name]))) is not None})
            spacing = min(math.degrees(b - a) for a, b in zip(angles, [*angles[1:], angles[0] + math.tau], strict=True))
            if max(self._sector_widths) > spacing + 1:
                yield "the sectors differ in width. Split the wide ones, so that all are alike."
        if SHARE in self._layout.chosen and not AS_VERSION_0_1.get():
            yield from self._counts_made_shares(self._layout.chosen[SHARE][0])

    def _counts_made_shares(self, column: Column) -> Iterator[str]:
        assert column.unit
        counts = [column.unit.from_si(row.number(SHARE)) for row in self.rows]
        if not (column.counted or are_counts(counts)) or not (total := sum(counts)):
            return
        by_direction: dict[float | str | None, float] = {}
        for row, count in zip(self.rows, counts, strict=True):
            by_direction[row.cells.get("from")] = by_direction.get(row.cells.get("from"), 0) + count
        above = " ".join(text_of(cell) for _, cells in self._raw.above for cell in cells)
        cells = (row[column.place] for _, row in self._raw.rows[1:] if column.place < len(row))
        if not self._options.decimal and any(isinstance(cell, str) and _THOUSANDS.fullmatch(cell) for cell in cells):
            yield 'a point in a count could mark thousands; give the table decimal = "," if so, or else decimal = ".".'
        elif len(by_direction) > 1 and OMNI in by_direction:
            yield "the omni rows count the same seas as the directions. Keep one or the other."
        elif len(by_direction) > 1 and all(abs(part / 100 - 1) <= _ROUNDING for part in by_direction.values()):
            yield "each direction adds up to 100. Multiply its rows by its own share of the whole time."
        elif (
            len(by_direction) > 1
            and not column.counted
            and max(by_direction.values()) < 1.1 * min(by_direction.values())
        ):
            yield (
                "every direction adds up to the same, as if each were a table of its own. Give shares of the whole "
                f'time; or, if these are counts, give the table units = {{ {SHARE} = "count" }}.'
            )
        elif not (column.counted and are_counts(counts)) and re.search("(?i)exceed|cumul", above):
            yield "the table seems to be cumulative. Give the share of each class alone."
        self._note(f"The cells are counts, and each is divided by their total of {total:,.10g}.")
        for row, count in zip(self.rows, counts, strict=True):
            row.cells[SHARE] = round(count, 9) / round(total, 6)


def _unbounded(heading: Heading) -> Heading:
    return Heading(heading.name, heading.title, heading.kind)
