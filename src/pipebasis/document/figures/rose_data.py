"""What a rose shows, as data: the size of the waves or the current by bearing, for each return period."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pipebasis.basis.model import Basis
from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.reading.tables import OMNI, Rows, bearing

# By table: the column of its directions, and what can be drawn, the first choice first.
_DRAWN = {
    "waves": (
        "from",
        {
            "Hs": "Significant height, waves from",
            "Hmax": "Maximum height, waves from",
            "crest": "Crest height, waves from",
        },
    ),
    "seabed_velocities": ("from", {"Us": "Significant bed velocity, from", "Umax": "Maximum bed velocity, from"}),
    "currents": ("towards", {"speed": "Current towards"}),
}
_FEWEST_DIRECTIONS = 3


@dataclass(frozen=True)
class Rose:
    site: str
    title: str
    unit: str
    outlines: Mapping[float, Mapping[float | None, float]]  # by return period in SI, and bearing; None is omni


def roses_of(basis: Basis) -> Iterator[Rose]:
    for name in basis.metocean:
        for table, (direction, titles) in _DRAWN.items():
            given = basis.inputs.get(f"metocean.{name}.{table}")
            if given and (
                rose := _rose(basis.titles.of("metocean", name), given.value, direction, titles, basis.display)
            ):
                yield rose


def _rose(site: str, table: Rows, direction: str, titles: Mapping[str, str], show: Display) -> Rose | None:
    """Of currents, those at the lowest height that has directions. Of two rows for one bearing, the greater."""
    column = next((table.headings[name] for name in titles if name in table.headings), None)
    if not (column and column.kind):
        return None
    by_height: dict[float, dict[float, dict[float | None, float]]] = {}
    for row in table.rows:
        outline = by_height.setdefault(float(row.cells.get("height", 0)), {}).setdefault(
            row.number("return_period"), {}
        )
        angle, size = bearing(str(row.cells.get(direction, OMNI))), show.convert(row.number(column.name), column.kind)
        outline[angle] = max(size, outline.get(angle, 0))
    for height, outlines in sorted(by_height.items()):
        if any(len(outline.keys() - {None}) >= _FEWEST_DIRECTIONS for outline in outlines.values()):
            level = f", {show.value(height, k.LENGTH)} above bed" if height else ""
            return Rose(site, titles[column.name] + level, show.unit(column.kind), outlines)
    return None
