"""The axial force in a span, where a check may give its own."""

from collections.abc import Mapping

from pipebasis.calc.terms import Term, Unsupported
from pipebasis.situations import pressures
from pipebasis.situations.facts import quoted, vouched_for
from pipebasis.situations.situation import Situation


def span_force(s: Situation, check: str, by_case: Mapping[str, Term], pressure: Term) -> Term:
    """Pressure and heat only take from the lay tension, so more than that is likely to be a slip of the sign."""
    force = pressures.effective_force(s, check, by_case, pressure)
    stretched = s.case in by_case and s.phase != "installation" and force.value > s.lay_tension.value
    if stretched and not (vouched_for(force) or _cooled(s)):
        raise Unsupported(
            f"{quoted(force)} is a tension, and more than pipe.lay_tension leaves. Compression is negative. "
            "Correct it, or give it a source or a note."
        )
    return force


def _cooled(s: Situation) -> bool:
    own = s.get("case.temperature") or s.get("process.design_temperature")
    laid = s.get("process.installation_temperature")
    return bool(own and laid and own.value < laid.value)
