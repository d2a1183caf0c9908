"""What a basis may say of how its table is to be read."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any, Self

from pipebasis.calc.kinds import LENGTH
from pipebasis.reading.fields import number_of, plain_text
from pipebasis.reading.files import FileError
from pipebasis.reading.headings import RETURN_PERIOD, key_of
from pipebasis.reading.problems import suggest
from pipebasis.reading.raw_tables import text_of
from pipebasis.reading.titles import PERIODS, Vocabulary, bare

OPTION_KEYS = ("decimal", "map", "units", "ignore", "classes", "datum_above_lat", "every_row")


@dataclass(frozen=True)
class TableOptions:
    decimal: str | None = None
    mapped: Mapping[str, list[str]] = field(default_factory=dict)  # titles, by column
    units: Mapping[str, str] = field(default_factory=dict)  # by column
    ignore: tuple[str, ...] = ()
    middles: bool = False  # of classes given as ranges, in place of their upper edges
    datum: float | None = None  # the height above LAT of the level from which depths are measured
    every_row: Mapping[str, str] = field(default_factory=dict)  # the one cell of each column that the file lacks

    def ignores(self, title: Any) -> bool:
        text = text_of(title)
        keys = {key_of(text), key_of(bare(text))} - {""}
        return any(name == text or key_of(name) in keys for name in self.ignore)

    @classmethod
    def of(cls, data: Mapping[str, Any], known: Vocabulary) -> Self:
        if data.get("decimal") not in (None, ",", "."):
            raise FileError('write decimal = "," or decimal = "."')
        if data.get("classes") not in (None, "upper", "middle"):
            raise FileError('write classes = "upper" or classes = "middle"')
        mapped = {slot: _texts(names, f"map.{slot}") for slot, names in _by_column(data, "map", known).items()}
        for slot, names in mapped.items():
            if len(names) != 1 and not (names and known.of_extremes and slot in PERIODS):
                raise FileError(f"map.{slot} takes one heading")
        named = [name.casefold() for names in mapped.values() for name in names]
        if twice := next((name for name in named if named.count(name) > 1), None):
            raise FileError(f'map gives the heading "{twice}" to two columns')
        units = {
            slot: "".join(_texts([unit], f"units.{slot}")) for slot, unit in _by_column(data, "units", known).items()
        }
        ignore = tuple(_texts(data.get("ignore", []), "ignore"))
        middles = data.get("classes") == "middle"
        return cls(data.get("decimal"), mapped, units, ignore, middles, _datum(data, known), _every_row(data, known))


def _texts(given: Any, key: str) -> list[str]:
    texts = given if isinstance(given, list) else [given]
    try:
        if all(isinstance(text, str) and plain_text(text.replace("\n", " ")) for text in texts):
            return [text.strip() for text in texts]
    except ValueError:
        pass
    raise FileError(f"{key} needs plain text in quotes")


def _by_column(data: Mapping[str, Any], key: str, known: Vocabulary) -> dict[str, Any]:
    given, first = data.get(key, {}), next((h for h in known.headings if h.kind), known.headings[0])
    if not isinstance(given, dict):
        raise FileError(f'write {key} = {{ {first.name} = "{"its heading" if key == "map" else "its unit"}" }}')
    slots = {slot.lower(): slot for slot in known.slots} | ({"center": "centre"} if "centre" in known.slots else {})
    for name, value in given.items():
        if name.lower() not in slots:
            if key == "map" and isinstance(value, str) and value.lower() in slots:
                raise FileError(f'in map, the column comes first: write {slots[value.lower()]} = "{name}"')
            raise FileError(f'{key} names the column "{name}", which this table lacks. {suggest(name, known.slots)}')
    return {name if name in known.slots else slots[name.lower()]: value for name, value in given.items()}


def _every_row(data: Mapping[str, Any], known: Vocabulary) -> dict[str, str]:
    if "every_row" not in data:
        return {}
    if not known.of_extremes:
        raise FileError("every_row is only for a table of extremes")
    allowed = [name for name in (RETURN_PERIOD, "height") if name in known.slots]
    given = data["every_row"]
    if not (isinstance(given, dict) and given.keys() <= set(allowed)):
        raise FileError(f'every_row takes {" and ".join(allowed)}, as in every_row = {{ {RETURN_PERIOD} = "100 yr" }}')
    for name, value in given.items():
        heading = known.slots[name]
        assert heading.kind
        try:
            heading.require(number_of(value, (heading.kind,))[0], heading.kind)
        except ValueError as error:
            raise FileError(f"in every_row.{name}, {error}") from error
    return {name: text_of(value) for name, value in given.items()}


def _datum(data: Mapping[str, Any], known: Vocabulary) -> float | None:
    if "datum_above_lat" not in data:
        return None
    if not known.of_water_depths:
        raise FileError("datum_above_lat is only for a table of water depths")
    try:
        height = number_of(data["datum_above_lat"], (LENGTH,))[0]
    except ValueError as error:
        raise FileError(f"in datum_above_lat, {error}") from error
    if not -1 <= height <= 20:  # no tide has such a range, and a chart's datum is at most a little under LAT
        raise FileError("datum_above_lat is the height of the table's datum above LAT, from −1 m to 20 m")
    return height
