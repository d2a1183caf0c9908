"""Reads a quantity as an engineer writes it: a strict number, then a unit from the kind's allow-list."""

import re
import unicodedata
from collections.abc import Callable, Sequence
from decimal import Decimal
from fractions import Fraction

from pipebasis.calc.kinds import KINDS, POSITION, Kind, Unit

_LONGEST = 100
_DECIMAL = r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2}(?![0-9]))?"
_NUMBER = re.compile(_DECIMAL)
# A PDF loses the raising of an exponent: ×10-5 is still clear, but ×105 is not.
_POWER = re.compile(r"(?<=[0-9.])\s*[×xX*·⋅]\s*10(?:\s*(?:\^|\*\*)\s*[({]?([+-]?[0-9]+)[)}]?|(-[0-9]+))")
_RAISED = str.maketrans("⁺⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "+-0123456789")
_LOOK_ALIKES = str.maketrans("−–‑‒⁄", "----/", "\u200b\u200e\u200f\u2060\ufeff\u00ad")
_PLAIN = re.compile(rf"({_DECIMAL})\s*(.*)", re.DOTALL)
_FRACTION = re.compile(r"(?:([0-9]+)[\s-]+)?([0-9]+)/([0-9]+)\s*(.*)", re.DOTALL)
_CHAINAGE = re.compile(r"(?:KP\s*)?([0-9]+)\+([0-9]{3}(?:\.[0-9]+)?)", re.IGNORECASE)
_KILOMETRE_POINT = re.compile(rf"KP\s*({_DECIMAL})", re.IGNORECASE)


class QuantityError(ValueError):
    """Text that is not a quantity of the kind wanted. The message says why."""


def parse_number(text: str) -> Decimal:
    """A plain decimal number, exactly."""
    if len(text) > _LONGEST or not _NUMBER.fullmatch(text):
        text = _tidy(text)
        if not _NUMBER.fullmatch(text):
            _refuse_separators(text)
            raise QuantityError("this is not a number")
    return Decimal(text)


def parse_quantity(text: str, kinds: Sequence[Kind]) -> tuple[float, Kind]:
    """The SI value of `text`, and the first of `kinds` that takes its unit."""
    text = _tidy(text)
    if POSITION in kinds:
        _refuse_separators(re.sub(r"(?i)^KP\s*", "", text))
        if match := _CHAINAGE.fullmatch(text):
            return float(1000 * int(match[1]) + Fraction(match[2])), POSITION
        if match := _KILOMETRE_POINT.fullmatch(text):
            return float(1000 * Fraction(match[1])), POSITION
    return _read(text, lambda spelling: parse_unit(spelling, kinds))


def read_quantity(text: str, unit_spelt: Callable[[str], tuple[Unit, Kind]]) -> tuple[float, Kind]:
    """The same, where it is the unit that tells the kind."""
    return _read(_tidy(text), unit_spelt)


def _read(text: str, unit_spelt: Callable[[str], tuple[Unit, Kind]]) -> tuple[float, Kind]:
    if match := _FRACTION.fullmatch(text):
        unit, kind = unit_spelt(match[4])
        whole, numerator, denominator = int(match[1] or 0), int(match[2]), int(match[3])
        if unit.label != "in" or not 0 < numerator < denominator:
            raise QuantityError("a fraction must be a proper one, in inches")
        return unit.to_si(whole + Fraction(numerator, denominator)), kind
    _refuse_separators(text)
    match = _PLAIN.fullmatch(text)
    if not match:
        raise QuantityError("it does not start with a number")
    if re.match(r"[×xX*·⋅]\s*10", match[2]):
        raise QuantityError("the power of ten is not clear; write it as in 1.17e-5 or 1.17×10^-5")
    unit, kind = unit_spelt(re.sub(r"^-(?=[A-Za-z])", "", match[2]))  # as in 100-year
    return unit.to_si(Decimal(match[1])), kind


def parse_unit(spelling: str, kinds: Sequence[Kind]) -> tuple[Unit, Kind]:
    for kind in kinds:
        # A lone "1" or "-" marks a pure number in a heading; after a number it is a typing slip.
        if (unit := kind.unit(spelling)) and (unit.label or not spelling.strip()):
            return unit, kind
    for kind in kinds:
        if unit := kind.unit_in_any_case(spelling):
            return unit, kind
    wanted = " or ".join(kind.name for kind in kinds)
    labels = ", ".join(label for kind in kinds for label in kind.labels if label)
    if not labels:
        raise QuantityError("this is a plain number and takes no unit")
    if not spelling.strip():
        raise QuantityError(f"the unit is missing (units of {wanted}: {labels})")
    other = next((kind for kind in KINDS.values() if kind.unit(spelling) and kind.si), None)
    if other:
        name = "length" if other.si == "m" else other.name
        raise QuantityError(f'"{spelling}" is a unit of {name}, not of {wanted} (use {labels})')
    raise QuantityError(f'"{spelling}" is not a known unit of {wanted} (use {labels})')


def _tidy(text: str) -> str:
    if len(text) > _LONGEST:
        raise QuantityError(f"it is longer than {_LONGEST} characters")
    # The spaces keep a fraction or an exponent apart from any figures that follow it.
    text = re.sub("[¼-¾⅛-⅞]", lambda part: f" {unicodedata.normalize('NFKC', part[0])} ", text)
    text = text.translate(_LOOK_ALIKES).strip()
    text = re.sub("(?<=10)[⁺⁻]?[⁰¹²³⁴-⁹]+", lambda power: f"^{power[0].translate(_RAISED)} ", text)
    text = re.sub(r"^(?=10\^)", "1×", text)
    return _POWER.sub(lambda power: f"e{power[1] or power[2]}", text, count=1).strip()


def _refuse_separators(text: str) -> None:
    if re.match(r"[+-]?[0-9.]*,[0-9]", text):
        raise QuantityError("a comma could mark decimals or thousands; use a point for decimals and no separator")
    if re.match(r"[+-]?[0-9]+[\s'’]+[0-9]{3}(?![0-9/])", text):
        raise QuantityError("the number is split; write it with no thousands separator")
