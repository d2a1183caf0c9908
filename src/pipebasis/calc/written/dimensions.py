"""The dimension of a kind, by pint, and a kind for any dimension or unit."""

from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from pipebasis.calc import kinds as k
from pipebasis.calc.kinds import Kind, Unit, is_temperature
from pipebasis.calc.parsing import QuantityError, read_quantity
from pipebasis.calc.units import KINDS, measure

if TYPE_CHECKING:
    from pint.util import UnitsContainer as Dimension

_BASE = {"[mass]": "kg", "[length]": "m", "[time]": "s", "[temperature]": "K", "[current]": "A"}
_IN_US_UNITS = {"kg": "lb", "m": "ft", "N": "lbf", "K": "Δ°F"}
_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
# Of the kinds with one dimension, the first that a formula's arguments have, or else the first of all.
_USUAL = (
    *(k.NUMBER, k.LENGTH, k.SIZE, k.AREA, k.SECTION_AREA, k.PERIOD, k.LIFE, k.TEMPERATURE_RANGE, k.UNIT_WEIGHT),
    *(k.STRESS, k.PRESSURE_RANGE, k.SOIL_STRENGTH),
)
_AKIN = {k.SIZE: k.SECTION_AREA, k.LENGTH: k.AREA, k.PRESSURE: k.PRESSURE_RANGE, k.MODULUS: k.STRESS}


@dataclass(frozen=True, eq=False)
class MadeKind(Kind):
    """It takes any unit of its dimension. None is declared, so none changes how another basis is read."""

    made_by: tuple[Any, ...] = field(repr=False)
    dimension: "Dimension" = field(repr=False)

    def unit(self, spelling: str) -> Unit | None:
        with suppress(QuantityError):
            return unit_for(self, spelling)
        return None

    def __reduce__(self) -> Any:
        return self.made_by


def _dimension(powers: Mapping[str, Any]) -> "Dimension":
    from pint.util import UnitsContainer

    return UnitsContainer({name: Fraction(power) for name, power in powers.items()}, non_int_type=Fraction)


@cache
def _of_si(si: str) -> "Dimension":
    import pint

    registry = pint.get_application_registry()  # type: ignore[no-untyped-call]
    return _dimension(registry.Unit(si).dimensionality)


def dimension_of(kind: Kind) -> "Dimension":
    return kind.dimension if isinstance(kind, MadeKind) else _of_si(kind.si)


def is_pure(kind: Kind) -> bool:
    return not dimension_of(kind)


def alike(first: Kind, second: Kind) -> bool:
    return dimension_of(first) == dimension_of(second) and is_temperature(first) == is_temperature(second)


def described(kind: Kind) -> str:
    """Such as "a length", for a message."""
    if is_temperature(kind):
        return "a temperature"
    usual = kind_of(dimension_of(kind))
    name = {k.NUMBER: "pure number", k.STRESS: "pressure or stress"}.get(usual, usual.name)
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"


def kind_of(dimension: "Dimension", near: Iterable[Kind] = ()) -> Kind:
    """Printed as the quantities `near` it are, where they give a hint."""
    known = _with_dimension(dimension)
    hinted = {one for kind in near for one in (kind, _AKIN.get(kind))}
    return next((kind for kind in known if kind in hinted and kind in _USUAL), known[0])


@cache
def _with_dimension(dimension: "Dimension") -> tuple[Kind, ...]:
    known = tuple(kind for kind in (*_USUAL, *KINDS) if dimension_of(kind) == dimension)
    return known or (_unnamed(tuple((name, dimension[name]) for name in _BASE if name in dimension)),)


@cache
def _unnamed(powers: tuple[tuple[str, Fraction], ...]) -> Kind:
    dimension = _dimension(dict(powers))
    forms = [_in_terms_of(dimension, derived) for derived in ("", "N", "W")]
    shortest = min(forms, key=lambda form: sum(map(abs, form.values())))
    shown = _unit_of(shortest), _unit_of({_IN_US_UNITS.get(name, name): power for name, power in shortest.items()})
    si = "*".join(_BASE[name] + (f"^{float(power):.12g}" if power != 1 else "") for name, power in powers)
    name = f"quantity in {shown[0].label}"
    units = {unit.label: unit for unit in shown}
    return MadeKind(name, si, units, {"SI": shown[0], "US": shown[1]}, (_unnamed, (powers,)), dimension)


def _in_terms_of(dimension: "Dimension", derived: str) -> dict[str, Fraction]:
    mass: Any = dimension.get("[mass]", 0) if derived else 0
    rest: Any = dimension / _of_si(derived) ** mass if mass else dimension
    return ({derived: Fraction(mass)} if mass else {}) | {
        unit: Fraction(rest[name]) for name, unit in _BASE.items() if name in rest
    }


def _unit_of(powers: Mapping[str, Fraction]) -> Unit:
    def side(sign: int) -> list[str]:
        return [name + _exponent(power * sign) for name, power in powers.items() if power * sign > 0]

    above, below = "·".join(side(1)) or "1", side(-1)
    label = above if not below else f"{above}/{below[0]}" if len(below) == 1 else f"{above}/({'·'.join(below)})"
    factor = Fraction(1)
    for name, power in powers.items():
        factor *= Fraction(measure(name).unit.factor ** power)
    return Unit(label, factor)


def _exponent(power: Fraction) -> str:
    return "" if power == 1 else str(power).translate(_RAISED) if power.denominator == 1 else f"^{float(power):.4g}"


def kind_in(text: str) -> Kind:
    """Of a quantity that is written in this unit. It is printed so, unless the report's units have one for it."""
    found = measure(text)
    if found.kind:
        return found.kind if found.unit in found.kind.shown.values() or found.unit.offset else _shown(found.kind, text)
    return shown_in(_usual_for(text), text)


def _usual_for(text: str) -> Kind:
    found, dimension = measure(text), _dimension({})
    for si, power in found.powers:
        dimension *= _of_si(si) ** power
    return found.kind or kind_of(dimension)


def _shown(kind: Kind, text: str) -> Kind:
    """Pressures follow the unit that the basis gives them."""
    return kind if kind in (k.PRESSURE, k.PRESSURE_RANGE) else shown_in(kind, text)


def unit_for(kind: Kind, text: str) -> Unit:
    """`text` as a unit of this kind, which settles °C and pcf. Raises `QuantityError`."""
    for listed in (one for one in (kind, k.PRESSURE_RANGE, *KINDS) if alike(one, kind)):
        if unit := Kind.unit(listed, text):
            return unit
    if not alike(other := _usual_for(text), kind):
        raise QuantityError(f'"{text}" is the unit of {described(other)}, not of {described(kind)}')
    return measure(text).unit


@lru_cache(1024)
def shown_in(kind: Kind, text: str) -> Kind:
    """Always printed in this unit. Raises `QuantityError`."""
    unit = unit_for(kind, text)
    if kind.shown["SI"] == unit == kind.shown["US"]:
        return kind
    shown: dict[k.UnitSystem, Unit] = {"SI": unit, "US": unit}
    return MadeKind(kind.name, kind.si, kind.units, shown, (shown_in, (kind, text)), dimension_of(kind))


def quantity_of(text: str, like: Kind | None = None) -> tuple[float, Kind]:
    """The SI value of a quantity in any unit, or in any that suits the kind `like`. Raises `QuantityError`."""

    def unit_and_kind(spelling: str) -> tuple[Unit, Kind]:
        if spelling.strip() in ("1", "-"):
            raise QuantityError("a plain number takes no unit")
        if like is None:
            return measure(spelling).unit, kind_in(spelling)
        if not spelling.strip() and like.shown["SI"].label:
            raise QuantityError(f"the unit is missing. It is {described(like)}, as in {like.shown['SI'].label}.")
        return unit_for(like, spelling), like

    return read_quantity(text, unit_and_kind)
