"""How a value of the basis is shown, wherever the report lists one."""

from collections.abc import Iterable
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.basis.value_text import value_text
from pipebasis.calc.display import Display
from pipebasis.calc.terms import Input, Term
from pipebasis.document import anchors
from pipebasis.document.tables import num, row, table_of
from pipebasis.document.tree.blocks import Caption, Cell, Row, Table
from pipebasis.document.tree.text import (
    Flag,
    Link,
    Text,
    breakable,
    inline,
    spaced,
    symbol,
)
from pipebasis.document.working import Node, cited
from pipebasis.reading.overlays import SETTING

_LONGEST_NUMBER = 22


def value_cell(given: Input[Any], show: Display) -> Cell:
    text = value_text(given, show)
    return Cell(text, "num" if len(text) <= _LONGEST_NUMBER else "num long")


def flags(given: Input[Any]) -> Text:
    words = (
        given.status != "confirmed" and given.status,
        given.replaces and "override",
        given.file == SETTING and "set",
    )
    return spaced(*(Flag(word) for word in words if isinstance(word, str)))


def key_link(given: Input[Any]) -> Text:
    return Link(anchors.given(given.key), breakable(given.key))


def source_text(given: Input[Any], basis: Basis) -> str:
    """A source that names a reference is shown as its tag."""
    source = f"[{given.source}]" if given.source in basis.references else given.source
    return ", ".join(filter(None, (source, given.note)))


def leaves_table(caption: Caption | None, leaves: Iterable[tuple[str, Node]], show: Display) -> Table:
    """Values of the basis, then the method's factors and constants."""
    rows = sorted((_leaf_row(anchor, leaf, show) for anchor, leaf in leaves), key=lambda found: found.role)
    return table_of(caption, ("Symbol", "Quantity", "Value", "Origin"), rows, role="dense")


def _leaf_row(anchor: str, leaf: Node, show: Display) -> Row:
    origin = leaf.origin if isinstance(leaf, Term) else leaf
    name = symbol(leaf.symbol)
    if isinstance(origin, Input):
        where = spaced(key_link(origin), flags(origin)) if origin.file else inline("default")
        return row(
            name,
            origin.title,
            value_cell(origin, show),
            Cell(where, "key"),
            anchor=anchor,
            role="" if origin.file else "fixed",
            about=origin.key,
        )
    assert isinstance(leaf, Term) and leaf.citation
    return row(name, leaf.label, num(show(leaf)), Cell(cited(leaf.citation), "key"), anchor=anchor, role="fixed")
