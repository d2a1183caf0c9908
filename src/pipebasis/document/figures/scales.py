"""From values to places on the page, and the round values that an axis is marked with."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from decimal import Decimal

import numpy as np

from pipebasis.calc.display import Printed, printed
from pipebasis.calc.replay import Array

Limits = tuple[float, float]
Ticks = dict[float, str]  # each value with its label

_STEPS = (1, 2, 2.5, 5)
_DUST = 1e-9  # a share that is only rounding
_FAR = 1e5  # lengths of the axis: a line to anything further has the same slope, to the eye


@dataclass(frozen=True)
class Scale:
    """`low` is drawn at `start` and `high` at `end`."""

    low: float
    high: float
    start: float
    end: float
    log: bool = False

    @property
    def length(self) -> float:
        return abs(self.end - self.start)

    def places(self, values: Sequence[float] | Array) -> Array:
        """On a log scale, what is not positive lies far beyond the low end."""
        numbers, low, high = np.asarray(values, dtype=float), self.low, self.high
        with np.errstate(divide="ignore", over="ignore"):
            if self.log:
                numbers, low, high = np.log10(np.maximum(numbers, 0)), math.log10(low), math.log10(high)
            shares: Array = np.minimum(np.maximum((numbers - low) / (high - low), -_FAR), _FAR)
        return self.start + shares * (self.end - self.start)

    def __call__(self, value: float) -> float:
        if self.log:
            return float(self.places([value])[0])
        return self.start + (value - self.low) / (self.high - self.low) * (self.end - self.start)

    def ticks(self, most: int) -> Ticks:
        """At `most` intervals. A log scale too short for two of its own round values takes a linear one's."""
        if self.log and len(values := _log_values(self.low, self.high, most)) > 1:
            is_plain = self.low > 1e-5 and self.high <= 1e5
            return labelled(values) if is_plain else {value: _power(value) for value in values}
        return labelled(round_values(self.low, self.high, most))


def limits_of(values: Array, margin: float, *, log: bool = False) -> Limits:
    """Those that hold the values, with a share of their range to spare at each end. They are never equal."""
    shown = np.log10(values[values > 0]) if log else values
    low, high = (float(shown.min()), float(shown.max())) if len(shown) else (0.0, 1.0)
    if high - low <= _DUST * (1 if log else max(abs(low), abs(high))):
        spread = 0.5 if log else 0.05 * abs(low) or 0.05
        low, high = low - spread, high + spread
    low, high = low - margin * (high - low), high + margin * (high - low)
    return (10**low, 10**high) if log else (low, high)


def round_steps(least: float, steps: Sequence[float] = _STEPS) -> Iterator[float]:
    """Downwards, from the first that is as large as `least`."""
    exponent = math.floor(math.log10(least))
    every = [float(f"{step}e{power}") for power in range(exponent - 1, exponent + 2) for step in steps]
    first = next(n for n, step in enumerate(every) if step >= least * (1 - _DUST))
    return reversed(every[: first + 1])


def round_values(low: float, high: float, most: int, steps: Sequence[float] = _STEPS) -> list[float]:
    """At least two, and otherwise at `most` intervals."""
    for step in round_steps((high - low) / most, steps):
        counts = range(math.ceil(low / step - _DUST), math.floor(high / step + _DUST) + 1)
        if len(counts) > 1:
            break
    return [float(count * Decimal(repr(step))) for count in counts]


def labelled(values: Sequence[float]) -> Ticks:
    """As the report prints numbers, or in full where that would round one."""
    short = {value: printed(value, exact=True) for value in values}
    if all(float(f"{one.digits}e{one.exponent or 0}".replace("−", "-")) == value for value, one in short.items()):
        return {value: one.number for value, one in short.items()}
    return {value: f"{Decimal(f'{value:.12g}'):f}".replace("-", "−") for value in values}


def _log_values(low: float, high: float, most: int) -> list[float]:
    first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
    decades = math.log10(high) - math.log10(low)
    stride = math.ceil(decades / most)
    leading = (1, 2, 3, 4, 5, 6, 8) if decades < 1 and most > 6 else (1, 2, 5) if decades < 3 else (1,)
    every = (float(f"{n}e{power}") for power in range(first, last + 1) if power % stride == 0 for n in leading)
    return [value for value in every if low * (1 - _DUST) <= value <= high * (1 + _DUST)]


def _power(value: float) -> str:
    digit, exponent = f"{value:.0e}".split("e")
    return Printed(digit, int(exponent), "").number.removeprefix("1×")
