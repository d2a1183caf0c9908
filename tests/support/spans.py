"""One check of a span on the water-injection line."""

import pytest

import pipebasis
from pipebasis.calc.terms import Term, trace
from support import BASES

WATER = BASES / "water-injection" / "basis.toml"
F105 = {"method": "span.f105", "gap": "0.2 m", "damping": 0.03, "concrete_strength": "28 MPa"}
FATIGUE = F105 | {"method": "span.f105-fatigue", "curve": "F", "environment": "free corrosion", "scf": 1.0}
COLD = {"cases.operation.pressure": "0 MPa", "cases.operation.temperature": "15 °C"}


def settings_for(check, settings=None, **options):
    own = {"sections": ["zone1"], "cases": ["operation"], **check, **options}
    # The example's own fatigue check would pass on the damage of its earlier cases.
    settings = {"checks.span_fatigue.cases": ["design"], **(settings or {})}
    return {**settings, "checks.own": {key: value for key, value in own.items() if value is not None}}


def spanned(check, settings=None, **options):
    """An option set to None is left out."""
    return pipebasis.run(pipebasis.load(WATER, settings_for(check, settings, **options)), ["own"])


def refused(check, settings=None, **options):
    """The key and message of the first problem."""
    with pytest.raises(pipebasis.BasisError) as caught:
        spanned(check, settings, **options)
    found = caught.value.problems[0]
    return found.key, found.message


def keyed(results):
    return {result.key: result for result in results}


def steps(result):
    return {term.symbol: term.value for term in trace(result.ends) if isinstance(term, Term)}


def table(columns, *rows):
    return {"columns": columns.split(", "), "rows": [list(row) for row in rows]}


def survey(*rows):
    return table("KP [m], length [m], gap [m]", *rows)


def warnings(results):
    return " ".join(notice.message for notice in results.warnings)
