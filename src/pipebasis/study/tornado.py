"""How far each assumed or held input moves the governing result of each check."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from pipebasis.basis.editing import spec_at, with_settings
from pipebasis.basis.studies import Study
from pipebasis.calc import kinds as k
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Input
from pipebasis.engine.results import Results
from pipebasis.engine.running import run_checks
from pipebasis.reading.problems import BasisError

Ends = tuple[float, float]  # the utilisation with the input lower, and higher. NaN where it has none


@dataclass(frozen=True)
class Tornado:
    swings: Mapping[str, Mapping[str, Ends]]  # by check, and then by the key of the input
    not_varied: Sequence[Input[Any]]  # those that are zero, or not a single quantity


def run_tornado(results: Results, study: Study) -> Tornado:
    runs = {name: run for name, run in results.checks.items() if not study.checks or name in study.checks.value}
    used = {name: {key for result in run.results for key in result.inputs} for name, run in runs.items()}
    swings: dict[str, dict[str, Ends]] = {name: {} for name in runs}
    not_varied = []
    for given in results.open_items:
        users = [name for name in runs if given.key in used[name]]
        if not (given.kind and given.value and spec_at(results.basis, given.key)):
            not_varied.append(given)
        elif users:
            lower, higher = (_utilisations(results, given, sign, study, users) for sign in (-1, 1))
            for name in users:
                swings[name][given.key] = lower.get(name, math.nan), higher.get(name, math.nan)
    return Tornado(swings, not_varied)


def _utilisations(results: Results, given: Input[Any], sign: int, study: Study, checks: list[str]) -> dict[str, float]:
    """Empty if the varied value is not possible."""
    assert given.kind
    shift = (
        study.temperature_variation.value if given.kind is k.TEMPERATURE else study.variation.value * abs(given.value)
    )
    unit = given.kind.shown["SI"]
    try:
        changed = with_settings(
            results.basis, {given.key: f"{unit.from_si(given.value + sign * shift)!r} {unit.label}".strip()}
        )
        return {name: _height(run.headline) for name, run in run_checks(changed, checks, design=False).checks.items()}
    except BasisError:
        return {}


def _height(result: Result) -> float:
    if result.utilisation is not None:
        return result.utilisation
    return math.inf if result.status == "fail" else math.nan
