"""Numbers as they are printed: four significant figures, in the display unit of their kind."""

import math
from dataclasses import dataclass
from decimal import ROUND_CEILING, ROUND_FLOOR, ROUND_HALF_UP, Context, Decimal
from functools import lru_cache
from typing import Literal

from pipebasis.calc.exhibits import Axis
from pipebasis.calc.kinds import COUNT, Kind, Unit, UnitSystem
from pipebasis.calc.terms import Term

Rounding = Literal["nearest", "up", "down"]

FIGURES = 4
_EXACT_FIGURES = 6
_MODES = {"nearest": ROUND_HALF_UP, "up": ROUND_CEILING, "down": ROUND_FLOOR}
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def _settled(number: float) -> Decimal:
    """The number without its last bits, which differ between machines and would tip a tie."""
    return Decimal(f"{number:.11e}").normalize()


@dataclass(frozen=True)
class Printed:
    """A number ready to print: digits × 10^exponent, then its unit."""

    digits: str
    exponent: int | None
    unit: str

    @property
    def number(self) -> str:
        return (
            self.digits if self.exponent is None else f"{self.digits}×10{str(self.exponent).translate(_SUPERSCRIPTS)}"
        )

    @property
    def suffix(self) -> str:
        return self.unit if self.unit in ("", "°") else f" {self.unit}"

    def __str__(self) -> str:
        return self.number + self.suffix


@lru_cache(4096)
def printed(number: float, unit: str = "", *, exact: bool = False, rounding: Rounding = "nearest") -> Printed:
    """An `exact` number (an input or a table's entry) keeps up to six figures if that shows it whole."""
    value = _settled(number)
    if not (exact and len(value.as_tuple().digits) <= _EXACT_FIGURES):
        value = Context(prec=FIGURES, rounding=_MODES[rounding]).normalize(value)
    if value == 0:
        return Printed("0", None, unit)
    exponent = None if -4 <= value.adjusted() < 6 else value.adjusted()
    return Printed(f"{value.scaleb(-(exponent or 0)):f}".replace("-", "−"), exponent, unit)


def utilisation_text(utilisation: float | None) -> str:
    """Three decimals, or as many more as keep the value on its own side of 1."""
    if utilisation is None:
        return "–"
    if utilisation >= 10 or 0 < utilisation < 0.0005:
        return str(printed(utilisation)) if utilisation >= 10 else "<0.001"
    for decimals in range(3, 14):
        text = str(_settled(utilisation).quantize(Decimal(10) ** -decimals, ROUND_HALF_UP))
        if (float(text) == 1) == (utilisation == 1):
            return text
    return repr(utilisation)


@dataclass(frozen=True)
class Display:
    """Prints quantities in one system of units, but for the kinds that have a unit `chosen`."""

    system: UnitSystem = "SI"
    chosen: tuple[tuple[Kind, Unit], ...] = ()

    def unit_of(self, kind: Kind) -> Unit:
        for other, unit in self.chosen:
            if other is kind:
                return unit
        return kind.shown[self.system]

    def unit(self, kind: Kind) -> str:
        return self.unit_of(kind).label

    def axis_title(self, axis: Axis) -> str:
        unit = self.unit(axis.kind)
        return f"{axis.title} [{unit}]" if unit else axis.title

    def convert(self, value: float, kind: Kind) -> float:
        unit = self.unit_of(kind)
        # An offset leaves float dust where the answer is zero, as at 0 °F.
        return round(unit.from_si(value), 9) if unit.offset else unit.from_si(value)

    def value(self, value: float, kind: Kind, *, exact: bool = False, rounding: Rounding = "nearest") -> Printed:
        if not math.isfinite(value):
            return Printed("∞", None, "")
        return printed(self.convert(value, kind), self.unit(kind), exact=exact or kind is COUNT, rounding=rounding)

    def __call__(self, term: Term, rounding: Rounding = "nearest") -> Printed:
        """Round a least value `up` and a greatest one `down`, so that the printed figure passes too."""
        return self.value(term.value, term.kind, exact=term.is_exact, rounding=rounding)
