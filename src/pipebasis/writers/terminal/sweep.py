"""A sweep as plain text."""

import math

from pipebasis.calc.display import utilisation_text
from pipebasis.document.wording.sweep import sweep_tally
from pipebasis.study.sweeping import Point, Sweep
from pipebasis.writers.terminal.layout import aligned

_MOST_ROWS = 25


def sweep_text(sweep: Sweep) -> str:
    if len(sweep.points) > _MOST_ROWS:
        return sweep_tally(sweep)
    head = (*(variable.key for variable in sweep.variables), "Verdict", "Governing")
    rows = (
        (*point.values, point.verdict.upper(), point.reason if point.verdict == "error" else _governing(point))
        for point in sweep.points
    )
    return "\n".join([*aligned([head, *rows]), "", sweep_tally(sweep)])


def _governing(point: Point) -> str:
    value = point.utilisations.get(point.governing.partition("/")[0])
    return f"{point.reason if value is None or value == math.inf else utilisation_text(value)} {point.governing}"
