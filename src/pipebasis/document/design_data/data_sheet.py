"""A data sheet: groups of values under their headings, two to a row."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import zip_longest

from pipebasis.document.column_widths import least_and_whole_width
from pipebasis.document.design_data.entries import Entries, Given, Record, about
from pipebasis.document.design_data.labels import label_of, symbol_beside
from pipebasis.document.tables import group
from pipebasis.document.tree.blocks import Caption, Cell, Row, Table
from pipebasis.document.tree.text import Text, aside, spaced, symbol

_HALF = (26.6, 17.6, 5.2)  # per cent of the page
_GUTTER = 1.2
_WIDEST_VALUE = 10.0  # em. A wider one takes a whole row


@dataclass(frozen=True)
class Group:
    title: Text
    inputs: Sequence[Given]
    unseen: Sequence[Given] = ()  # what the heading shows, or another chapter does
    words: Mapping[str, str] = field(default_factory=dict)  # in place of a value, by key
    notes: Mapping[str, str] = field(default_factory=dict)  # of the table's own, by key


def data_sheet(record: Record, caption: Caption, groups: Iterable[Group]) -> Table:
    entries = Entries(record)
    rows = [line for one in groups for line in _rows(entries, one)]
    head = Cell("Quantity"), Cell("Value"), Cell("Line", "num")
    return Table(caption, [*head, Cell("", "gutter"), *head], rows, [*_HALF, _GUTTER, *_HALF], entries.note(), "dense")


def _rows(entries: Entries, one: Group) -> Iterator[Row]:
    record = entries.record

    def cells(given: Given, span: int = 1) -> list[Cell]:
        value = entries.value(given, words=one.words.get(given.key, ""))
        return [
            Cell(spaced(label_of(given, record.basis), symbol(symbol_beside(given)))),
            Cell(spaced(value, aside(entries.mark(one.notes.get(given.key, "")))), span=span),
            record.trace([given], one.unseen if given is (*wide, *narrow)[0] else ()),
        ]

    def is_wide(given: Given) -> bool:
        return least_and_whole_width(Cell(one.words.get(given.key) or entries.text(given)))[1] > _WIDEST_VALUE

    wide = [given for given in one.inputs if is_wide(given)]
    narrow = [given for given in one.inputs if given not in wide]
    if one.unseen:
        yield Row(
            [Cell(one.title, span=5), replace(record.trace(one.unseen), span=2)], "group", about=about(one.unseen)
        )
    else:
        yield group(one.title, 7)
    yield from (Row(cells(given, 5), about=given.key) for given in wide)
    # Down the left half, and then down the right, which is the order of the notes too.
    filled, half = [(given, cells(given)) for given in narrow], (len(narrow) + 1) // 2
    for (left, first), right in zip_longest(filled[:half], filled[half:]):
        second = right[1] if right else [Cell("")] * 3
        yield Row([*first, Cell(""), *second], about=about([left, right[0]] if right else [left]))
