"""What the results file adds to the result of an own calculation."""

from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.calc.result import Result
from pipebasis.methods.own.options import Options


def authors_record(basis: Basis, result: Result) -> dict[str, Any]:
    if not isinstance(options := basis.checks[result.check], Options):
        return {}
    criterion = options.criteria_[result.criterion]
    source = criterion.source or options.source
    own = {
        "calculation": options.calculation.value if options.calculation else None,
        "altered": list(options.departures.altered),
        "source": source.value if source else None,
        "demand": criterion.demand.value,
        "capacity": criterion.capacity.value,
    }
    return {"own": own}
