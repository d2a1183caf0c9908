"""A value that a worked example expects, beside that which the calculation gives."""

import math
import re
from dataclasses import dataclass
from decimal import Decimal

from pipebasis.calc import kinds as k
from pipebasis.calc.display import printed
from pipebasis.calc.kinds import Kind
from pipebasis.calc.parsing import QuantityError
from pipebasis.calc.written.dimensions import quantity_of, unit_for

_NUMBER = re.compile(r"([+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][+-]?[0-9]{1,2})?)\s*(.*)")
_WIDEST = 0.1  # of the expected value
_DUST = 1e-9


@dataclass(frozen=True)
class Compared:
    """As text, with ours in the unit of the expected value."""

    title: str
    expected: str
    ours: str
    tolerance: str
    agrees: bool


def compared(title: str, expected: str, tolerance: str, kind: Kind, value: float | None) -> Compared:
    """By default, half a unit in the last figure written is allowed, up to the widest. Raises `QuantityError`."""
    wanted = quantity_of(expected, kind)[0]
    number, spelling = _parts(expected)
    unit, last = unit_for(kind, spelling), int(number.as_tuple().exponent)
    widest = _WIDEST * abs(wanted / unit.factor) if wanted else math.inf
    if not tolerance:  # a zero has no figures, so it is held to three decimals at least
        allowed = min(float(Decimal(5).scaleb((last if wanted else min(last, -3)) - 1)), widest)
    elif _parts(tolerance)[1] == "%":
        allowed = float(_parts(tolerance)[0]) / 100 * abs(float(number))
    else:
        allowed = quantity_of(tolerance, k.TEMPERATURE_RANGE if k.is_temperature(kind) else kind)[0] / unit.factor
    if allowed < 0:
        raise QuantityError("a tolerance cannot be negative")
    if allowed > widest * (1 + _DUST):
        raise QuantityError(f"a tolerance of more than {100 * _WIDEST:g} % would show nothing")
    label = "percentage points" if spelling == "%" else spelling
    within = "± " + (tolerance or f"{printed(allowed, exact=True).number} {label}".strip())
    if value is None:
        return Compared(title, expected, "no value", within, False)
    ours = unit.from_si(value)
    agrees = abs(ours - float(number)) <= allowed * (1 + _DUST) + 1e-13 * abs(ours)
    figures = min(max(len(number.as_tuple().digits) + 1, 4), 12)
    return Compared(title, expected, f"{ours:.{figures}g} {spelling}".strip(), within, agrees)


def _parts(text: str) -> tuple[Decimal, str]:
    if not (found := _NUMBER.fullmatch(text.replace("−", "-"))) or re.match(
        r"[0-9×xX*·/,]", found[2].removeprefix("1/")
    ):
        raise QuantityError("write a plain number, as in 1.25 or 1.25e-3, and then its unit")
    return Decimal(found[1]), found[2]
