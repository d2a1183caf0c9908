"""A unit whose kind is not known beforehand: one of the allow-list, or a product of those. pint sees none."""

import re
import unicodedata
from collections.abc import Iterable
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

from pipebasis.calc import kinds as k
from pipebasis.calc.kinds import Kind, Unit
from pipebasis.calc.parsing import QuantityError

_LONGEST = 60
_HIGHEST_POWER = 12
# Those that other modules declare are left out, since a basis must read alike whichever are imported.
KINDS = tuple(kind for kind in vars(k).values() if isinstance(kind, Kind))
# Where a spelling has two meanings. So a value in MPa is not printed in barg, and one in K is a difference.
_PREFERRED = (k.NUMBER, k.STRESS, k.PRESSURE_RANGE, k.TEMPERATURE_RANGE)
_GALLON = 231 * Fraction("0.0254") ** 3
_FURTHER: dict[str, tuple[Fraction, str]] = {
    "g": (Fraction(1, 1000), "kg"),
    **{f"{prefix}W": (Fraction(10) ** power, "W") for prefix, power in (("m", -3), ("", 0), ("k", 3), ("M", 6))},
    "MJ": (Fraction(10**6), "J"),
    "Btu": (Fraction("1055.05585262"), "J"),
    **dict.fromkeys(("l", "L", "litre"), (Fraction(1, 1000), "m^3")),
    "gal": (_GALLON, "m^3"),
    "bbl": (42 * _GALLON, "m^3"),
    "mPa": (Fraction(1, 1000), "Pa"),
    "cP": (Fraction(1, 1000), "Pa*s"),
    "Ah": (Fraction(3600), "A*s"),
    "ppm": (Fraction(1, 10**6), ""),
}
_RAISED = str.maketrans("⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "-0123456789")
_TO_RAISED = str.maketrans("0123456789", "⁰¹²³⁴⁵⁶⁷⁸⁹")
_FACTOR = re.compile(r"(Δ?°?[^\W\d_]+|°|%|1(?![0-9]))(?:\^?(-?[0-9]{1,2}(?:\.[0-9]{1,12})?))?[\s·*]*")


class Measure(NamedTuple):
    """`powers` are of the SI units that it is made of. A product that is no unit of the allow-list has no `kind`."""

    unit: Unit
    kind: Kind | None
    powers: tuple[tuple[str, Fraction], ...]


@lru_cache(1024)
def measure(text: str) -> Measure:
    """Raises `QuantityError`."""
    text = text.strip()
    if len(text) > _LONGEST:
        raise QuantityError(f"the unit is longer than {_LONGEST} characters")
    if listed := _listed(text):
        return Measure(listed[1], listed[0], ((listed[0].si, Fraction(1)),))
    factor, powers = Fraction(1), []
    for name, power in (factors := _factors(text)):
        scale, si = _simple(name, text)
        factor *= Fraction(scale**power)
        powers.append((si, power))
    if not 1e-60 < factor < 1e60:
        raise QuantityError(f'"{text}" is not a unit of a size that can be used')
    label = label_of(factors)
    # A formula holds the label. kg·cm⁻² must not come back as the pressure kg/cm², nor °C¹ as a temperature.
    other = _listed(label)
    if len(label) > _LONGEST or (other and (other[1].factor, other[1].offset) != (factor, 0)):
        label = " ".join(text.split())
    return Measure(Unit(label, factor), None, tuple(powers))


def label_of(factors: Iterable[tuple[str, Fraction]]) -> str:
    """Such as W/(m²·K), however it was typed."""
    above, below = list[str](), list[str]()
    for name, power in factors:
        size = abs(power)
        raised = str(size).translate(_TO_RAISED) if size.denominator == 1 else f"^{_decimal(size)}"
        (below if power < 0 else above).append(name + raised * (size != 1))
    top = "·".join(above) or "1"
    return top if not below else f"{top}/{below[0]}" if len(below) == 1 else f"{top}/({'·'.join(below)})"


def _decimal(power: Fraction) -> str:
    is_simple = power.denominator <= 12  # as `_power` reads it
    return f"{float(power):.{4 if is_simple else 12}f}".rstrip("0")


def _listed(text: str) -> tuple[Kind, Unit] | None:
    """A kind that prints in the unit is preferred. °C is a temperature, and a difference is in K or Δ°C."""
    if (degrees := k.TEMPERATURE.unit(text)) and degrees.offset:
        return k.TEMPERATURE, degrees
    found = [(kind, unit) for kind in (*_PREFERRED, *KINDS) if (unit := kind.unit(text))]
    if found and found[0][0].si == "Pa":
        return next((one for one in found if one[0] is not k.PRESSURE and one[1] in one[0].shown.values()), found[0])
    return next((one for one in found if one[1] in one[0].shown.values()), found[0] if found else None)


def _factors(text: str) -> list[tuple[str, Fraction]]:
    plain = re.sub("[⁻⁰¹²³⁴-⁹]+", lambda raised: f"^{raised[0].translate(_RAISED)}", text)
    plain = unicodedata.normalize("NFKC", plain.replace("º", "°")).replace("**", "^").replace("−", "-")
    plain = re.sub(r"√([^\W\d_]+)", r" \1^0.5", plain)  # as in MPa√m
    above, *below = (part.strip() for part in re.sub("[⋅∙×]", "·", plain).split("/"))
    factors = _product(above or "1", text)
    for part in below:
        bracketed = part.startswith("(") and part.endswith(")")
        found = _product(part[1:-1].strip() if bracketed else part, text)
        if len(found) > 1 and not bracketed:
            raise QuantityError(f'"{text}" could be read two ways. Put all that divides in brackets, as in W/(m·K).')
        factors += [(name, -power) for name, power in found]
    return factors


def _product(part: str, text: str) -> list[tuple[str, Fraction]]:
    factors, at = list[tuple[str, Fraction]](), 0
    while at < len(part) or not factors:
        if not (found := _FACTOR.match(part, at)):
            raise QuantityError(f'"{text}" is not a known unit. A product is written as in kN·m² or W/(m·K).')
        power = _power(found[2] or "1")
        if not 0 < abs(power) <= _HIGHEST_POWER:
            raise QuantityError(f'"{text}" has a power of zero, or one over {_HIGHEST_POWER}')
        factors.append((found[1], power))
        at = found.end()
    return factors


def _power(written: str) -> Fraction:
    """0.333 is a third, which a unit has no other way to write."""
    exact, places = Fraction(written), len(written.partition(".")[2])
    simple = exact.limit_denominator(12)
    return simple if places >= 3 and abs(simple - exact) < Fraction(1, 10**places) else exact


def _simple(name: str, text: str) -> tuple[Fraction, str]:
    """Within a product, a degree is a difference."""
    if name in _FURTHER:
        return _FURTHER[name]
    if degree := k.TEMPERATURE_RANGE.unit(name):
        return degree.factor, "K"
    if (listed := _listed(name)) and not listed[1].offset:
        return listed[1].factor, listed[0].si
    raise QuantityError(f'"{name}" is not a known unit' + (f', in "{text}"' if name != text else ""))
