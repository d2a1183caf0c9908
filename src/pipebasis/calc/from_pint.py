"""A caller's pint quantity as the text that a basis would have for it.

Units are matched by what they measure and by size, never by name alone: pint's `mil` is an angle. The number is kept
wherever the allow-list has the unit, so that `20 * inch` is exactly `"20 in"`.
"""

import math
import re
import sys
from collections.abc import Iterable, Sequence
from contextlib import suppress
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from numbers import Real
from typing import Any, Literal

from pipebasis.calc import kinds as k
from pipebasis.calc.parsing import QuantityError
from pipebasis.calc.units import KINDS

Dimension = frozenset[tuple[str, float]]  # powers of pint's root units, among which is the radian
Sense = Literal["", "temperature", "temperature difference", "gauge pressure", "absolute pressure"]

_BASE_UNITS = {"gram": "kg", "meter": "m", "second": "s", "ampere": "A", "kelvin": "K", "radian": "rad"}
_IN_NO_KIND = ("mW", "W", "kW", "MW", "MJ")  # but in the compound units of a basis's own calculations
_ATMOSPHERE = 101325
_FIGURES = 14  # of a converted number; beyond them lies the rounding of pint's factors
_ABSOLUTE = re.compile(r"(?i).*(?:(?:bar|psi|pa)_?a|abs|absolute)|ata")
_GAUGE = re.compile(r"(?i).*(?:(?:bar|psi|pa)_?g|gau?ge)")


def is_quantity(value: object) -> bool:
    """Of any registry. There can be none unless the caller has imported pint."""
    plain = sys.modules.get("pint.facets.plain")
    return plain is not None and isinstance(value, plain.PlainQuantity)


def written(quantity: Any, kinds: Sequence[k.Kind] = ()) -> str | float:
    """As one of `kinds`, or with none as whatever it measures. A pure number is not text. Raises `QuantityError`."""
    from pint import PintError

    number = _number(quantity.magnitude)
    try:
        unit = _unit_of(quantity)
        number, spelling = _as_one_of(number, unit, kinds) if kinds else _as_it_is(number, unit)
    except PintError as error:
        raise QuantityError(f"its registry cannot give it in SI ({error})") from error
    except OverflowError:
        number = math.inf
    if number and not 1e-99 < abs(number) < 1e99:
        raise QuantityError("it is not a number of a size that can be used")
    if spelling:
        return f"{repr(number).removesuffix('.0')} {spelling}"
    return int(number) if number.is_integer() else number


def _number(magnitude: Any) -> float:
    if getattr(magnitude, "ndim", 0):
        raise QuantityError("it is an array. Give one value, or list(quantity) where a list is due")
    if hasattr(magnitude, "ndim"):
        magnitude = magnitude[()]
    if hasattr(magnitude, "std_dev"):
        raise QuantityError("it has an uncertainty. Give the one value that the design is to rest on")
    if isinstance(magnitude, bool) or not isinstance(magnitude, Real | Decimal):
        raise QuantityError("its magnitude is not a real number")
    with suppress(OverflowError):
        # By its figures, since a float32 of 20.62 is 20.6200008 as a float.
        if math.isfinite(number := float(str(magnitude) if hasattr(magnitude, "dtype") else magnitude)):
            return number
    raise QuantityError("its magnitude is not a finite number")


@dataclass(frozen=True)
class _Unit:
    make: Any  # the quantity class of its registry
    parts: tuple[tuple[str, float], ...]
    symbol: str
    dimension: Dimension
    factor: float
    zero: float  # in SI, on a scale of temperature
    sense: Sense

    def measures(self, kind: k.Kind) -> bool:
        if self.dimension != _rooted(self.make, kind.si)[0]:
            return False
        if self.sense.endswith("pressure"):
            return kind is k.PRESSURE
        if self.sense:
            return k.is_temperature(kind) == (self.sense == "temperature")
        # Only its unit can say that a number counts diameters or joints.
        return bool(kind.si or kind.unit("") or kind.unit("%"))

    def is_(self, unit: k.Unit | None) -> bool:
        offset = -_ATMOSPHERE if self.sense == "absolute pressure" else self.zero
        return unit is not None and _close(unit.factor, self.factor) and _close(unit.offset, offset)

    def spelling_in(self, kinds: Iterable[k.Kind]) -> str | None:
        """Its own symbol where the allow-list reads that rightly, or else the label of the same unit."""
        fitting = [kind for kind in kinds if self.measures(kind)]
        if any(self.is_(kind.unit(self.symbol)) for kind in fitting):
            return self.symbol
        return next((unit.label for kind in fitting for unit in kind.units.values() if self.is_(unit)), None)


def _close(ours: Any, pints: float) -> bool:
    return math.isclose(ours, pints, rel_tol=1e-13)


@lru_cache(maxsize=1024)
def _rooted(make: Any, unit: str) -> tuple[Dimension, float]:
    """The dimension of a unit with no offset, and its size in SI."""
    root = make(1, unit).to_root_units()
    powers = {name: float(power) for name, power in root.unit_items() if name != "count"}
    return frozenset(powers.items()), float(root.magnitude) / 1000 ** powers.get("gram", 0)


def _unit_of(quantity: Any) -> _Unit:
    make: Any = type(quantity)
    parts = tuple((name, float(power)) for name, power in quantity.unit_items())
    zeros = {name: float(make(0, name).to_root_units().magnitude) for name, _ in parts}
    if any(zero and make(1, name).dimensionless for name, zero in zeros.items()):
        raise QuantityError("its unit is logarithmic")
    parts_as_steps = tuple((f"delta_{name}" if zeros[name] else name, power) for name, power in parts)
    powers: dict[str, float] = {}
    factor = 1.0
    for name, power in parts_as_steps:
        roots, size = _rooted(make, name)
        factor *= size**power
        for root, times in roots:
            powers[root] = powers.get(root, 0) + times * power
    dimension = frozenset((root, power) for root, power in powers.items() if power)
    name = parts[0][0] if len(parts) == 1 and parts[0][1] == 1 else ""
    zero = zeros.get(name, 0.0)
    sense: Sense = ""
    if dimension == _rooted(make, "Pa")[0]:
        sense, zero = _sense_of_pressure(name, zero / 1000), 0.0  # pint's root is the gram
    elif dimension == _rooted(make, "K")[0] and name not in ("kelvin", "degree_Rankine"):
        sense = "temperature" if zero else "temperature difference"
    elif zero:
        raise QuantityError("its unit has an offset, and is not one of temperature or pressure")
    symbol = format(quantity.units, "~P")
    return _Unit(make, parts_as_steps, symbol, dimension, factor, zero, sense)


def _sense_of_pressure(name: str, zero: float) -> Sense:
    """pint has neither gauge nor absolute units. Callers define them, with or without an offset."""
    if name.startswith("delta_"):
        return ""
    if zero and not math.isclose(abs(zero), _ATMOSPHERE, rel_tol=0.04):  # 1 bar and 1 kgf/cm² stand for it too
        raise QuantityError(f"its unit is offset by {zero:g} Pa, which is not an atmosphere")
    if zero:
        return "gauge pressure" if zero > 0 else "absolute pressure"
    return "absolute pressure" if _ABSOLUTE.fullmatch(name) else "gauge pressure" if _GAUGE.fullmatch(name) else ""


def _as_one_of(number: float, unit: _Unit, kinds: Sequence[k.Kind]) -> tuple[float, str]:
    if (spelling := unit.spelling_in(kinds)) is not None:
        return number, spelling
    kind = next(filter(unit.measures, kinds), None)
    if kind is None:
        raise QuantityError(_mismatch(unit, kinds))
    if unit.sense == "absolute pressure":
        return _rounded(number * unit.factor / 10**5), "bara"
    if k.is_temperature(kind):
        return _rounded(number * unit.factor + unit.zero), "K"
    shown = kind.shown["SI"]
    return _rounded(number * unit.factor / shown.factor), shown.label


def _as_it_is(number: float, unit: _Unit) -> tuple[float, str]:
    """Where nothing says what the key measures, the text must."""
    if unit.sense == "temperature difference":  # K might be taken for a temperature
        return (number, "Δ°F") if unit.is_(k.TEMPERATURE_RANGE.unit("Δ°F")) else (_rounded(number * unit.factor), "Δ°C")
    if unit.dimension == _rooted(unit.make, "K")[0] and not unit.sense:
        return _rounded(number * unit.factor) if unit.factor != 1 else number, "K"
    kinds = [kind for kind in KINDS if unit.measures(kind)]
    if unit.sense or not unit.dimension or any(unit.is_(kind.unit(unit.symbol)) for kind in kinds):
        return _as_one_of(number, unit, kinds)
    spelt = [(_simple_spelling(unit.make(1, name)), power) for name, power in unit.parts]
    if all(spelling for spelling, _ in spelt):
        return number, _product(spelt)
    if kinds:
        return _as_one_of(number, unit, kinds)
    if unknown := sorted(root for root, _ in unit.dimension if root not in _BASE_UNITS):
        raise QuantityError(f"a basis has no unit for {' or '.join(unknown)}")
    powers = dict(unit.dimension)
    base = [(symbol, powers[root]) for root, symbol in _BASE_UNITS.items() if root in powers]
    return _rounded(number * unit.factor), _product(base)


def _simple_spelling(one: Any) -> str:
    """Of one factor of a compound unit, or nothing."""
    unit = _unit_of(one)
    spelling = unit.symbol if unit.symbol in _IN_NO_KIND else unit.spelling_in(KINDS) or ""
    spelling = spelling.replace("Δ°C", "K")
    return spelling if spelling.replace("°F", "").isalpha() else ""


def _product(parts: Sequence[tuple[str, float]]) -> str:
    def side(sign: int) -> list[str]:
        return [name + f"^{abs(power):.15g}" * (abs(power) != 1) for name, power in parts if power * sign > 0]

    above, below = "*".join(side(1)) or "1", side(-1)
    return f"{above}/({'*'.join(below)})" if len(below) > 1 else "/".join([above, *below])


def _rounded(number: float) -> float:
    return float(f"{number:.{_FIGURES}g}")


def _mismatch(unit: _Unit, kinds: Sequence[k.Kind]) -> str:
    other = next((kind for kind in KINDS if unit.measures(kind)), None)
    name = unit.sense or ("length" if other and other.si == "m" else other.name if other else "")
    wanted = " or ".join(kind.name for kind in kinds)
    found = f"its unit is one of {name}, not of {wanted}" if name else f"its unit is not one of {wanted}"
    if not unit.dimension:
        return f"it is a pure number, and a unit of {wanted} is due"
    if unit.sense.startswith("temperature") and kinds[0].si == "K":
        return f"{found}. Use {'degC, degF' if k.is_temperature(kinds[0]) else 'delta_degC, delta_degF'} or kelvin"
    weight = _unit_of(
        math.prod((unit.make(1, name) ** power for name, power in unit.parts), start=unit.make(1, "m/s^2"))
    )
    return found + ". In pint, kg and lb are masses: the forces are kgf and lbf" * any(map(weight.measures, kinds))
