"""What a sweep found, in words."""

from collections import Counter

from pipebasis.basis.editing import overriding
from pipebasis.calc.phrases import counted, listed
from pipebasis.document.wording.names import holder_title
from pipebasis.study.sweeping import Point, Sweep
from pipebasis.study.variables import Variable

_MOST_VALUES = 6
_NAMES_OF = {"metocean": "metocean", "soil": "soils", "backfill": "soils"}  # keys whose values name a part


def variable_title(sweep: Sweep, variable: Variable) -> str:
    checks = sweep.results.checks
    goes_unsaid = len(checks) == 1 and variable.key.startswith(f"checks.{next(iter(checks))}.")
    holder = "" if goes_unsaid else holder_title(variable.key, sweep.results.basis)
    return f"{variable.title} ({holder})" if holder else variable.title


def _value(sweep: Sweep, variable: Variable, text: str) -> str:
    table = _NAMES_OF.get(variable.key.rpartition(".")[2])
    return sweep.results.basis.titles.of(table, text) if table else text


def value_words(sweep: Sweep, point: Point) -> list[str]:
    return [_value(sweep, variable, text) for variable, text in zip(sweep.variables, point.values, strict=True)]


def what_is_varied(sweep: Sweep) -> str:
    def values(variable: Variable) -> str:
        texts = [_value(sweep, variable, text) for text in variable.texts]
        if not variable.kind or len(texts) <= _MOST_VALUES:
            return listed(texts, 2 * _MOST_VALUES)
        low, high = (texts[list(variable.numbers).index(end(variable.numbers))] for end in (min, max))
        return f"{len(texts)} values from {low} to {high}"

    return " ".join(f"{variable_title(sweep, one)} is varied: {values(one)}." for one in sweep.variables)


def scope_words(sweep: Sweep) -> str:
    """Such as "section Zone 2; case Operation"."""
    titles, scope = sweep.results.basis.titles, sweep.scope
    parts = ("section", [*map(titles.section, scope.sections)]), ("case", [*map(titles.case, scope.cases)])
    return "; ".join(f"{noun}{'s' * (len(own) > 1)} {' and '.join(own)}" for noun, own in parts if own)


def sweep_tally(sweep: Sweep, *, titled: bool = False) -> str:
    """Inputs and sections are `titled` for a client, and else named."""
    counts = Counter(point.verdict for point in sweep.points)
    words = {
        "pass": ("passes", "pass"),
        "fail": ("fails", "fail"),
        "incomplete": ("is incomplete", "are incomplete"),
        "error": ("could not be run",) * 2,
    }
    parts = [counted(counts[verdict], *verbs) for verdict, verbs in words.items() if counts[verdict]]
    basis = sweep.results.basis
    own = {
        variable_title(sweep, v) if titled else v.key: [*map(basis.titles.section, names)] if titled else names
        for v in sweep.variables
        if (names := overriding(basis, v.key))
    }
    unmoved = (
        f" {key} is not varied in {listed(names)}, where the section's own value holds." for key, names in own.items()
    )
    on_results = any(ruling.accepted != "hold" for ruling in sweep.results.waivers)
    waived = " The basis's waivers apply, so a point may pass above 1." if on_results else ""
    return f"Of {counted(len(sweep.points), 'point')}, {listed(parts)}.{''.join(unmoved)}{waived}"
