"""An S-N curve that no steel has."""

import math
from collections.abc import Iterator

from pipebasis.basis.impossible.flaw import Flaw, Inputs, flaw_at
from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display

_CYCLES = 2e6
# In MPa, at that many cycles. The curves of DNV-RP-C203, from W3 to B1, run from about 25 to 160.
_STRENGTHS = (5, 600)
_SLOPES = (1.5, 25)
_STEP = 1.1  # in stress at the knee, for rounded intercepts


def flaws_among(inputs: Inputs, show: Display) -> Iterator[Flaw]:
    for prefix in (key.removesuffix("log_a_1") for key in inputs if key.endswith(".log_a_1")):
        a_1, m_1, knee, a_2, m_2 = (inputs.get(prefix + name) for name in ("log_a_1", "m_1", "knee", "log_a_2", "m_2"))
        if not (a_1 and m_1):
            continue
        if not _SLOPES[0] <= m_1.value <= _SLOPES[1]:
            yield flaw_at(m_1, f'found "{m_1.written}", but no steel has that slope. Is it inverted? Usual: 3 to 5.')
            continue
        strength = _log_stress(a_1.value, m_1.value, _CYCLES)
        if not math.log10(_STRENGTHS[0]) <= strength <= math.log10(_STRENGTHS[1]):
            stress = show.value(10 ** (strength + 6) if strength < 30 else math.inf, k.STRESS)
            endures = f"so the curve endures {stress} for 2 million cycles, which is like no steel"
            yield flaw_at(a_1, f'found "{a_1.written}", {endures}. Is it to base 10, and for stress in MPa?', m_1)
        elif knee and a_2 and m_2:
            step = _log_stress(a_2.value, m_2.value, knee.value) - _log_stress(a_1.value, m_1.value, knee.value)
            if abs(step) > math.log10(_STEP):
                meant = (a_1.value - math.log10(knee.value)) / m_1.value * m_2.value + math.log10(knee.value)
                text = f"so the two slopes do not meet at the knee. They meet with {meant:.5g}; or is the knee wrong?"
                yield flaw_at(a_2, f'found "{a_2.written}", {text}', m_2, knee)


def _log_stress(log_a: float, slope: float, cycles: float) -> float:
    return (log_a - math.log10(cycles)) / slope
