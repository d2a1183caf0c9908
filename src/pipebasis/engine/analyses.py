"""What the engine asks of outside analyses."""

from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.calc.result import Result
from pipebasis.methods.external.comparing import Comparison
from pipebasis.methods.external.options import External

EXTERNAL = "external"


def is_stale_failure(basis: Basis, result: Result) -> bool:
    """Going out of date does not mend it, so no waiver of what is unfinished accepts it."""
    options = basis.checks.get(result.check)
    return result.unfinished and isinstance(options, External) and options.utilisation.value > 1


def record_of(basis: Basis, result: Result) -> dict[str, Any]:
    """What the results file adds to the result of an outside analysis."""
    if not isinstance(options := basis.checks[result.check], External):
        return {}
    compared = Comparison.of(basis, options, result.section, result.case).compared
    rests_on = [{"key": one.key, "analysed": one.analysed, "now": one.now, "same": one.same} for one in compared]
    return {EXTERNAL: {"source": options.source.value, "utilisation": options.utilisation.value, "rests_on": rests_on}}
