"""One value that cannot be true, judged by its kind of quantity and by what its field declares."""

import math
import re
from functools import lru_cache
from typing import Any

from pipebasis.basis.impossible.flaw import Flaw, flaw_at
from pipebasis.basis.line import PIPE_IN_PIPE
from pipebasis.basis.usual import YEAR, is_weightless_soil, likely_slip, outside_usual, plain_key, usual_range
from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display, printed
from pipebasis.calc.terms import Input
from pipebasis.reading.fields import Quantity

FREEZING = 273.15
SEA_FREEZES = FREEZING - 2

# The most that a quantity can be on a pipeline, in SI.
MOST = {
    k.SIZE: 100,
    k.LENGTH: 2.5e6,
    k.POSITION: 1e7,
    k.PRESSURE: 4e8,
    k.PRESSURE_RANGE: 4e8,
    k.STRESS: 2.5e9,
    k.MODULUS: 2.6e11,
    k.DENSITY: 12_000,
    k.UNIT_WEIGHT: 4e4,
    k.FORCE: 2e8,
    k.SPEED: 12,
    k.TEMPERATURE: FREEZING + 400,
    k.TEMPERATURE_RANGE: 500,
    k.LIFE: 2e5 * YEAR,
    k.ANODE_CAPACITY: 2980 * 3600,  # pure aluminium, by Faraday's law
}
_BEYOND_USUAL = 1.5
# Above their usual ranges these are rare, but real: a drilled landfall, fresh water, rock, extruded pipe.
_RARE = {
    "sections.cover": 80,
    "seawater.resistivity": math.inf,
    "soils.resistivity": math.inf,
    "soils.undrained_strength": math.inf,
    "pipe.joint_length": math.inf,
}
_STEEL = (7000, 9000)  # kg/m3
_HOTTEST_SEA = FREEZING + 70  # with room for a pipe that lay in the sun

# A field's title tells what a number does.
_NEVER_ZERO = re.compile(r"(?i)thermal expansion|poisson|maximum.* density|(drag|inertia) coef")
_MARGIN = re.compile(r"(?i)\b(safety|class|load|material|resistance|effect|screening|test) factor\b(?!.*helps)")
_FORCE_COEFFICIENT = re.compile(r"(?i)(drag|inertia|added mass) coefficient")
_OFF_DEFAULT = 3


@lru_cache(4096)
def flaw_of(given: Input[Any], show: Display) -> Flaw | None:
    if not isinstance(spec := given.spec, Quantity) or spec.is_the_authors:
        return None
    if plain_key(given.key) == "coating.density" and _STEEL[0] < given.value < _STEEL[1]:
        return flaw_at(given, f'found "{given.written}", which is that of steel, and {PIPE_IN_PIPE}')
    if text := _beyond_usual(given, spec, show):
        return flaw_at(given, text)
    reason = _zero(given) or _temperature(given, spec) or _beyond_nature(given, spec, show) or _factor(given, spec)
    return flaw_at(given, f'found "{given.written}", {reason}') if reason else None


def _beyond_usual(given: Input[Any], spec: Quantity, show: Display) -> str | None:
    """What may be zero may also be small."""
    usual = usual_range(given)
    if not usual or is_weightless_soil(given):
        return None
    possible = spec.least == 0 and spec.above is None if given.value < usual[0] else _is_rare(given)
    return None if possible else outside_usual(given, _BEYOND_USUAL, show)


def _is_rare(given: Input[Any]) -> bool:
    return bool(given.value <= _RARE.get(plain_key(given.key), 0))


def _zero(given: Input[Any]) -> str | None:
    if given.value == 0 and _NEVER_ZERO.search(given.title):
        return "but this is never zero. Is it a placeholder?"
    return None


def _temperature(given: Input[Any], spec: Quantity) -> str | None:
    if given.kind is not k.TEMPERATURE:
        return None
    celsius, warm = given.value - FREEZING, (spec.typical(k.TEMPERATURE) or 0) > FREEZING
    if given.written.strip().endswith("K") and given.value < (FREEZING - 50 if warm else FREEZING - 110):
        meant = printed(given.value, "°C", exact=True)
        return f'which is {printed(celsius, "°C")}. Did you mean "{meant}"? If it is so cold, write it in °C.'
    if given.title.startswith("Design temperature") and given.value < SEA_FREEZES:
        return "but an idle line is as warm as the sea. Is it the minimum design temperature, or is its sign wrong?"
    if given.title.startswith("Installation") and given.value > _HOTTEST_SEA:
        return "but no pipe is laid so hot. Is its unit right?"
    return None


def _beyond_nature(given: Input[Any], spec: Quantity, show: Display) -> str | None:
    assert given.kind
    most = MOST.get(given.kind, math.inf)
    if abs(given.value) <= most:
        return None
    example = abs(spec.typical(given.kind) or most / 10)
    slip = likely_slip(given, example / 10, min(example * 10, most))
    return f"but no {given.kind.name} here is over {show.value(most, given.kind)}. {slip}"


def _factor(given: Input[Any], spec: Quantity) -> str | None:
    """Only a change that relieves the design, where the title tells which way that is."""
    example = spec.typical(k.NUMBER)
    if given.kind is not k.NUMBER or not example or spec.also:
        return None
    value, point = given.value, f"Is its point misplaced? The usual value is {example:g}."
    if _MARGIN.search(given.title):
        if value < 1 <= example:
            return f"but a factor of safety is at least 1. Is it inverted, or its point misplaced? Usual: {example:g}."
        return f"which takes off most of the load. {point}" if value < example / 2 and value < 1 else None
    if "coefficient" in given.title:
        slight = _FORCE_COEFFICIENT.search(given.title) and value < example / 5
        return f"which takes off most of the load. {point}" if slight else None
    if "factor" in given.title.lower() and example < 1 < value and spec.most is None:
        return f"but a factor that reduces is at most 1. Is it inverted, or in per cent? Usual: {example:g}."
    too_high = spec.most is None and value > example * _OFF_DEFAULT
    too_low = spec.most is None and spec.least is None and value < example / _OFF_DEFAULT**2
    return f"which is far from the method's own value. {point}" if spec.cite and (too_high or too_low) else None
