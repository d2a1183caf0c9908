"""A value that a worked example expects, beside that which the calculation gives."""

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
    """With no tolerance, half a unit in the last figure written is allowed. Raises `QuantityError`."""
    quantity_of(expected, kind)
    number, spelling = _parts(expected)
    unit, last = unit_for(kind, spelling), int(number.as_tuple().exponent)
    if not tolerance:
        allowed = float(Decimal(5).scaleb(last - 1))
    elif _parts(tolerance)[1] == "%":
        if (share := float(_parts(tolerance)[0]) / 100) > _WIDEST:
            raise QuantityError(f"a tolerance of more than {100 * _WIDEST:g} % would show nothing")
        allowed = share * abs(float(number))
    else:
        allowed = quantity_of(tolerance, k.TEMPERATURE_RANGE if k.is_temperature(kind) else kind)[0] / unit.factor
    if allowed < 0:
        raise QuantityError("a tolerance cannot be negative")
    within = "± " + (tolerance or f"{printed(allowed, exact=True).number} {spelling}".strip())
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
