"""The dimension of a kind, by pint, and a kind for any dimension or unit."""

import re
from collections.abc import Iterable, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from fractions import Fraction
from functools import cache, lru_cache
from typing import TYPE_CHECKING, Any

from pipebasis.calc import kinds as k
from pipebasis.calc.kinds import Kind, Unit, is_temperature
from pipebasis.calc.parsing import QuantityError, read_quantity
from pipebasis.calc.units import KINDS, label_of, measure

if TYPE_CHECKING:
    from pint.util import UnitsContainer as Dimension

_BASE = {"[mass]": "kg", "[length]": "m", "[time]": "s", "[temperature]": "K", "[current]": "A"}
_IN_US_UNITS = {"kg": "lb", "m": "ft", "N": "lbf", "K": "Δ°F"}
# Of the kinds with one dimension, the first that a formula's arguments have, or else the first of all.
_USUAL = (
    *(k.NUMBER, k.LENGTH, k.SIZE, k.AREA, k.SECTION_AREA, k.PERIOD, k.LIFE, k.TEMPERATURE_RANGE, k.UNIT_WEIGHT),
    *(k.STRESS, k.PRESSURE_RANGE, k.SOIL_STRENGTH),
)
_AKIN = {k.SIZE: k.SECTION_AREA, k.LENGTH: k.AREA, k.PRESSURE: k.PRESSURE_RANGE, k.MODULUS: k.STRESS}
_FREQUENCIES = {k.FREQUENCY.name, k.ANGULAR_FREQUENCY.name}


@dataclass(frozen=True, eq=False)
class MadeKind(Kind):
    """It takes any unit of its dimension. None is declared, so none changes how another basis is read."""

    made_by: tuple[Any, ...] = field(repr=False)
    dimension: "Dimension | None" = field(repr=False)  # None where pint can read it from `si`

    def unit(self, spelling: str) -> Unit | None:
        with suppress(QuantityError):
            return unit_for(self, spelling)
        return None

    def __reduce__(self) -> Any:
        return self.made_by


@cache
def _variant(name: str) -> Kind:
    """It prints as another kind does, and tells the proof more."""
    like = {"zero": k.NUMBER, "absolute": k.PRESSURE_RANGE, "rate": k.ANGULAR_FREQUENCY}[name]
    called = {"absolute": "absolute pressure", "rate": "rate"}.get(name, like.name)
    return MadeKind(called, like.si, like.units, like.shown, (_variant, (name,)), None)


ZERO = _variant("zero")  # a bare zero, which suits any dimension
ABSOLUTE = _variant("absolute")  # its value is from vacuum. That of any other pressure is from the atmosphere
_RATE = _variant("rate")  # one over a time that is worked out, which may count cycles or radians


def _dimension(powers: Mapping[str, Any]) -> "Dimension":
    from pint.util import UnitsContainer

    return UnitsContainer({name: Fraction(power) for name, power in powers.items()}, non_int_type=Fraction)


@cache
def _of_si(si: str) -> "Dimension":
    import pint

    registry = pint.get_application_registry()  # type: ignore[no-untyped-call]
    return _dimension(registry.Unit(si).dimensionality)


def dimension_of(kind: Kind) -> "Dimension":
    return kind.dimension if isinstance(kind, MadeKind) and kind.dimension is not None else _of_si(kind.si)


def is_pure(kind: Kind) -> bool:
    return not dimension_of(kind)


def is_angle(kind: Kind) -> bool:
    return kind.si == k.ANGLE.si


def is_frequency(kind: Kind) -> bool:
    """One that is known to count cycles, or known to count radians."""
    return kind.name in _FREQUENCIES


def is_in_absolute_unit(kind: Kind) -> bool:
    """Such as bara. Its value is a gauge pressure all the same, as a temperature's is in kelvin."""
    return kind.si == "Pa" and bool(kind.shown["SI"].offset)


def is_absolute(kind: Kind | None) -> bool:
    return kind is not None and kind.name == ABSOLUTE.name


def is_level(kind: Kind) -> bool:
    """A pressure that is known to be gauge, in whatever unit it is printed."""
    return kind.units is k.PRESSURE.units


def says_more(kind: Kind) -> bool:
    """Than its dimension does, so it must not be lost where it meets another kind of that dimension."""
    return is_absolute(kind) or is_in_absolute_unit(kind) or is_frequency(kind) or is_angle(kind)


def share_a_datum(first: Kind, second: Kind) -> bool:
    """A pressure in bar may be gauge or a difference, so it says nothing beside one in bara."""
    if is_in_absolute_unit(first) or is_in_absolute_unit(second):
        return is_level(first) and is_level(second)
    return not ((is_absolute(first) and is_level(second)) or (is_level(first) and is_absolute(second)))


def alike(first: Kind, second: Kind) -> bool:
    if is_temperature(first) != is_temperature(second) or {first.name, second.name} == _FREQUENCIES:
        return False
    return dimension_of(first) == dimension_of(second)


def mass_for_force(first: Kind, second: Kind) -> str:
    """Advice, where two kinds differ by an acceleration."""
    a, b = dimension_of(first), dimension_of(second)
    differ = "[mass]" in a and dimension_of(k.ACCELERATION) in (a / b, b / a)
    return " kg, t and lb are masses. A force is in N, tef or lbf, or is a mass times 9.80665 [m/s^2]." * differ


def described(kind: Kind) -> str:
    """Such as "a length", for a message."""
    if is_temperature(kind):
        return "a temperature"
    usual = kind if is_frequency(kind) else kind_of(dimension_of(kind))
    name = {k.NUMBER: "pure number", k.STRESS: "pressure or stress"}.get(usual, usual.name)
    return f"{'an' if name[0] in 'aeiou' else 'a'} {name}"


def kind_of(dimension: "Dimension", near: Iterable[Kind] = ()) -> Kind:
    """Printed as the quantities `near` it are, where they give a hint."""
    known = _with_dimension(dimension)
    hinted = {one for kind in near for one in (kind, _AKIN.get(kind))}
    return next((kind for kind in known if kind in hinted and kind in _USUAL), known[0])


@lru_cache(1024)
def _with_dimension(dimension: "Dimension") -> tuple[Kind, ...]:
    known = tuple(kind for kind in (*_USUAL, _RATE, *KINDS) if dimension_of(kind) == dimension)
    return known or (_unnamed(tuple((name, dimension[name]) for name in _BASE if name in dimension)),)


@lru_cache(1024)
def _unnamed(powers: tuple[tuple[str, Fraction], ...]) -> Kind:
    dimension = _dimension(dict(powers))
    forms = [_in_terms_of(dimension, derived) for derived in ("", "N", "W")]
    # Watts where they leave no time, as in W/(m·K); and kg/s is no shorter in them.
    shortest = min(forms, key=lambda form: ("W" not in form or "s" in form, sum(map(abs, form.values()))))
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
    factor = Fraction(1)
    for name, power in powers.items():
        factor *= Fraction(measure(name).unit.factor ** power)
    return Unit(label_of(powers.items()), factor)


def kind_in(text: str) -> Kind:
    """Of a quantity that is written in this unit. It is printed so, unless the report's units have one for it."""
    unit, kind = measure(text).unit, _usual_for(text)
    follows_the_basis = is_temperature(kind) or (kind in (k.PRESSURE, k.PRESSURE_RANGE) and not unit.offset)
    is_listed = measure(text).kind is not None
    return kind if is_listed and (follows_the_basis or unit in kind.shown.values()) else shown_in(kind, text)


def _usual_for(text: str) -> Kind:
    found, dimension = measure(text), _dimension({})
    for si, power in found.powers:
        dimension *= _of_si(si) ** power
    if dimension == dimension_of(_RATE) and found.kind in (None, k.ANGULAR_FREQUENCY):
        return k.ANGULAR_FREQUENCY if re.search("rad|deg|°", text) else k.FREQUENCY if "Hz" in text else _RATE
    return found.kind or kind_of(dimension)


def unit_for(kind: Kind, text: str) -> Unit:
    """`text` as a unit of this kind, which settles °C and pcf. Raises `QuantityError`."""
    if is_frequency(kind) and is_frequency(other := _usual_for(text)) and not alike(other, kind):
        raise QuantityError(f'"{text}" is the unit of {described(other)}, and 1 Hz is 2*pi rad/s')
    for listed in (kind, k.PRESSURE_RANGE, *KINDS):
        if (unit := Kind.unit(listed, text)) and alike(listed, kind):
            if is_absolute(kind) and (unit.offset or unit.label == "barg"):
                raise QuantityError("this pressure is absolute already, so its unit is a plain one, such as bar or psi")
            return unit
    if not alike(other := _usual_for(text), kind):
        advice = mass_for_force(other, kind)
        raise QuantityError(
            f'"{text}" is the unit of {described(other)}, not of {described(kind)}{advice and "."}{advice}'
        )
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
