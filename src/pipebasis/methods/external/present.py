"""What the basis now has at a key, as one section has it in one case."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from pipebasis.basis.editing import part_at
from pipebasis.basis.line import Line
from pipebasis.basis.model import Basis
from pipebasis.basis.profiles import IN_PLACE_OF
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.terms import Input, Term, inputs_behind, looked_up
from pipebasis.methods.external.keys import AT_HAND, field_at, fields_of, is_at_hand
from pipebasis.reading.containers import SubTable
from pipebasis.reading.specs import Model
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation


@dataclass
class Present:
    """It reads the basis as written: in no other state, and with none of the engine's trials."""

    basis: Basis
    section: str
    case: str
    _situations: dict[tuple[str, str], Situation] = field(default_factory=dict)

    def situation(self, section: str = "", case: str = "") -> Situation:
        place = section or self.section, case or self.case
        if place not in self._situations:
            self._situations[place] = Situation(self.basis, *place)
        return self._situations[place]

    @property
    def asked(self) -> Iterator[Situation]:
        """Each has seen what was read of it."""
        return iter(self._situations.values())

    def at(self, key: str) -> Any:
        """A term, an input, or a table or list of them; or None. Raises `Unsupported` if the basis is at odds on it."""
        table, _, rest = key.partition(".")
        name, _, inner = rest.partition(".")
        if table == "sections" and name in self.basis.sections:
            own = inner if inner.partition(".")[0] in Line.specs() else f"section.{inner}".rstrip(".")
            return _of(self.situation(section=name), own)
        if table == "cases" and name in self.basis.cases:
            return _of(self.situation(case=name), f"case.{inner}".rstrip("."))
        if table in Line.specs() or is_at_hand(key):
            return _of(self.situation(), key)
        found = part_at(self.basis, key)
        return None if found == {} else found

    def place_of(self, key: str) -> str:
        """The key as the basis would spell it here."""
        table, dot, rest = key.partition(".")
        if not is_at_hand(key):
            own = f"sections.{self.section}.{key}"
            return own if table in Line.specs() and own in self.basis.inputs else key
        named = getattr(self.basis.sections[self.section], table, None)
        name = {"section": self.section, "case": self.case}.get(table) or (named and named.value)
        return f"{AT_HAND[table]}.{name}{dot}{rest}" if name else key


def _of(s: Situation, key: str) -> Any:
    """What could be found only with a stand-in is not there."""
    known = len(s.problems)
    try:
        found = _found(s, key)
    except CannotGoOn:
        return None
    return None if s.problems[known:] else found


def _found(s: Situation, key: str) -> Any:
    table, _, name = key.partition(".")
    build = s.build
    if table == "section" and name.partition(".")[0] in Line.specs():
        return _of(s, name)
    if key == "coating.layers":
        return [_of(s, f"{key}.{layer}") for layer in build.layers] or None
    if key.startswith("coating.layers.") and key.split(".")[2] not in build.layers:
        return None
    if isinstance(spec := field_at(key, {}), SubTable):
        parts = {name: one for name in fields_of(spec.model) if (one := _of(s, f"{key}.{name}")) is not None}
        return {name: one for name, one in parts.items() if not _is_default(one)} or None
    if key == "pipe.inner_diameter" and not build.bore:
        return _bore(s)
    if key == "coating.density" and (build.layers or not build.inherits(key)):
        return None
    if key == "process.test_pressure":
        return s.test_pressure
    if key == "case.pressure":
        return s.stated_pressure
    if key == "case.temperature":
        return s.temperature
    for quantity in IN_PLACE_OF:
        if key == f"section.{quantity}":  # only its own stretch of the route's table
            profile = s.profile(quantity)
            return profile and Along(profile.table, [profile.kps.tolist(), profile.values.tolist()])
    return s.find(key)


def _is_default(part: Any) -> bool:
    return isinstance(part, Input) and not part.file


class Along(list[list[float]]):
    """The KPs and values of a profile within one section."""

    def __init__(self, table: Input[Any], stations: list[list[float]]) -> None:
        super().__init__(stations)
        self.table = table


def _bore(s: Situation) -> Term:
    outer, *walls = filter(None, (s["pipe.outer_diameter"], s["pipe.wall_thickness"], s.get("cladding.thickness")))
    bore = outer.value - 2 * sum(wall.value for wall in walls)
    return looked_up("D_i", "Bore", bore, k.SIZE, derived("geometry"), "Inside the wall.", outer, *walls)


def inputs_in(found: Any) -> Iterator[Input[Any]]:
    """The values of the basis that what was found comes from."""
    if isinstance(found, Input):
        yield found
    elif isinstance(found, Term):
        yield from inputs_behind([found])
    elif isinstance(found, Along):
        yield found.table
    elif isinstance(found, Model | Mapping | list | tuple):
        parts = vars(found) if isinstance(found, Model) else found
        for part in parts.values() if isinstance(parts, Mapping) else parts:
            yield from inputs_in(part)
