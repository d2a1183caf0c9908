"""A value of a result as a pint quantity. pint is slow to import, so that waits until one is asked for."""

from typing import TYPE_CHECKING, Any, TypeAlias

from pipebasis.calc.kinds import Kind, is_temperature

if TYPE_CHECKING:
    import pint

PintQuantity: TypeAlias = "pint.Quantity[Any]"


def to_pint(value: Any, kind: Kind) -> PintQuantity:
    """In the application registry, and in SI, so that its magnitude is `value`."""
    import pint

    # pint would turn a difference of 10 K into −263.15 °C.
    return pint.Quantity(value, "delta_degC" if kind.si == "K" and not is_temperature(kind) else kind.si)
