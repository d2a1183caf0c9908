"""Values that are unlike practice. Each gets a warning or, if it is far out, an error."""

from collections.abc import Iterator
from functools import lru_cache
from typing import Any

from pipebasis.basis.impossible import flaws
from pipebasis.basis.impossible.route import junctions, stretches
from pipebasis.basis.impossible.tables import largest_cells
from pipebasis.basis.impossible.values import FREEZING, SEA_FREEZES
from pipebasis.basis.model import Basis
from pipebasis.basis.usual import is_weightless_soil, likely_slip, outside_usual, usual_range
from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.calc.terms import Input
from pipebasis.reading.fields import Quantity
from pipebasis.reading.tables import Rows

Doubt = tuple[str, str]  # key and message

FAR = 20  # times outside the usual range: an error
UNLIKE = 100  # times a field's example, either way: a warning

# In SI, for what has no example to go by: the largest cell of a column, and a field whose example is zero.
_USUAL_BY_KIND = {
    k.SIZE: (1e-3, 2),
    k.LENGTH: (0.02, 2e4),
    k.POSITION: (2, 1.5e6),
    k.PERCENT: (1e-3, 5),
    k.FORCE: (1e3, 5e6),
    k.PRESSURE: (1e5, 1e8),
    k.PRESSURE_RANGE: (1e5, 2e8),
    k.STRESS: (1e6, 1.5e9),
    k.TEMPERATURE_RANGE: (0.5, 300),
    k.SPEED: (0.02, 5),
}
# Their usual ranges are so wide that a slip of 1,000 can stay inside.
_WIDE = (k.PRESSURE, k.MOMENT)
_SECTION_LENGTHS = (20, 1.5e6)


def slips(basis: Basis) -> Iterator[Doubt]:
    """Far outside practice: errors."""
    show = basis.display
    for key, given in basis.inputs.items():
        if (text := outside_usual(given, FAR, show)) and not is_weightless_soil(given):
            yield key, text


def doubts(basis: Basis) -> Iterator[Doubt]:
    """What is merely odd. What is impossible is a flaw, and is not repeated here."""
    flawed, show = {key for flaw in flaws(basis) for key in flaw.keys}, basis.display
    found = [(key, text) for key, given in basis.inputs.items() if (text := _doubt(given, show))]
    yield from (doubt for doubt in (*found, *_route(basis)) if doubt[0] not in flawed)


@lru_cache(4096)
def _doubt(given: Input[Any], show: Display) -> str | None:
    if isinstance(given.value, Rows):
        return _odd_column(given, show)
    if not isinstance(given.spec, Quantity) or given.kind in (k.COUNT, k.POSITION):
        return None
    if given.value == 0 and given.title.startswith(("Design pressure", "Test pressure")) and not given.note:
        return f'found "{given.written}". If the line holds no pressure, say so in a note.'
    return outside_usual(given, 1, show) or _odd_sign(given, given.spec) or _unlike_example(given, given.spec, show)


def _odd_column(table: Input[Rows], show: Display) -> str | None:
    for heading, row, size in largest_cells(table):
        usual = heading.kind and _USUAL_BY_KIND.get(heading.kind)
        if heading.kind and usual and size and not usual[0] <= size <= usual[1]:
            where = f"line {row.line} of {table.value.file}"
            return f"the largest {heading.name} is {show.value(size, heading.kind)}, in {where}. Is the unit right?"
    return None


def _odd_sign(given: Input[Any], spec: Quantity) -> str | None:
    """Either sign can be meant, so a note settles it."""
    example = given.kind and spec.typical(given.kind)
    if given.note or not example:
        return None
    if not (given.value < SEA_FREEZES < example if given.kind is k.TEMPERATURE else given.value * example < 0):
        return None
    return f'found "{given.written}", where the other sign is usual, as in {spec.sample()}. If it is meant, add a note.'


def _unlike_example(given: Input[Any], spec: Quantity, show: Display) -> str | None:
    assert given.kind
    if usual_range(given) and given.kind not in _WIDE:
        return None
    zero = FREEZING if given.kind is k.TEMPERATURE else 0
    size, example = abs(given.value - zero), abs((spec.typical(given.kind) or zero) - zero)
    low, high = (example / UNLIKE, example * UNLIKE) if example else _USUAL_BY_KIND.get(given.kind, (size, size))
    if size < 1e-9 * example or size == 0 or low * (1 - 1e-9) <= size <= high * (1 + 1e-9):
        return None
    usual = spec.sample() if example else " to ".join(str(show.value(end, given.kind)) for end in (low, high))
    slip = likely_slip(given, *((example / 10 + zero, example * 10 + zero) if example else (low, high)))
    return f'found "{given.written}", which is far from the usual {usual}. {slip}'


def _route(basis: Basis) -> Iterator[Doubt]:
    route, show = stretches(basis.inputs), basis.display
    for stretch in route:
        length = stretch.end.value - stretch.start.value
        if not _SECTION_LENGTHS[0] <= length <= _SECTION_LENGTHS[1]:
            yield stretch.end.key, f"the section is {show.value(length, k.LENGTH)} long. Is the unit right?"
    for before, after, gap in junctions(route):
        if gap > 0:
            between = f"{show.value(gap, k.LENGTH)} of route between {before.name} and {after.name}"
            yield after.start.key, f"{between} is in no section, and is not checked."
