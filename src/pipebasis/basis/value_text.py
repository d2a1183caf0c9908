"""A value of the basis as plain text."""

from dataclasses import replace
from typing import Any

from pipebasis.basis.display_units import pressure_unit_in
from pipebasis.basis.project_data import as_written, is_datum
from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.calc.phrases import counted
from pipebasis.calc.terms import Input
from pipebasis.reading.tables import Rows


def value_text(given: Input[Any], show: Display) -> str:
    if given.kind and not as_written(given):
        return str(display_for(given, show).value(given.value, given.kind, exact=True))
    if isinstance(given.value, Rows):
        return f"table of {counted(len(given.value.rows), 'row')}"
    if isinstance(given.value, bool):
        return "yes" if given.value else "no"
    return given.value if isinstance(given.value, str) else given.written


def display_for(given: Input[Any], show: Display) -> Display:
    """A datum in MPa may be a stress, and one in bar a difference. Only one that says so is a gauge pressure."""
    if not (given.kind is k.PRESSURE and is_datum(given)) or (unit := pressure_unit_in(given.written)).endswith("g"):
        return show
    return replace(show, chosen=((k.PRESSURE, show.unit_of(k.PRESSURE_RANGE)),) if unit == "bar" else ())
