"""The axial force in a span, where a check may give its own."""

from collections.abc import Mapping
from dataclasses import replace

from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Term, Unsupported
from pipebasis.situations import pressures
from pipebasis.situations.facts import quoted, vouched_for
from pipebasis.situations.situation import Situation


def span_force(s: Situation, check: str, by_case: Mapping[str, Term], pressure: Term) -> Term:
    """Only laying and cooling stretch the pipe, so more tension than they give is likely to be a slip of the sign."""
    force = pressures.effective_force(s, check, by_case, pressure)
    stretched = s.case in by_case and s.phase != "installation" and force.value > s.lay_tension.value
    if stretched and not vouched_for(force) and force.value > (most := s.lay_tension.value + _by_cooling(s)):
        raise Unsupported(
            f"{quoted(force)} is a tension, and more than the {s.basis.display.value(most, k.FORCE)} that "
            "pipe.lay_tension and cooling can leave. Compression is negative. "
            "Correct it, or give it a source or a note."
        )
    return force


def _by_cooling(s: Situation) -> float:
    """The tension of the whole wall, fully restrained. A check that gives its force need not give what that takes."""
    apart = replace(s.uncorroded, problems=[])
    rise = apart.temperature_rise
    tension = -apart.steel.thermal_compression(rise).value if rise.value < 0 else 0.0
    return 0.0 if apart.problems else tension
