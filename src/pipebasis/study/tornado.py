"""How far each assumed or held input moves the governing result of each check."""

import gc
import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import partial
from typing import Any

from pipebasis.basis.editing import spec_at
from pipebasis.basis.model import Basis
from pipebasis.basis.studies import Study
from pipebasis.calc import kinds as k
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Input
from pipebasis.engine.results import Results
from pipebasis.engine.running import run_checks
from pipebasis.reading.problems import BasisError
from pipebasis.study.parcel import Parcel

Ends = tuple[float, float]  # the utilisation with the input lower, and higher. NaN where it has none


@dataclass(frozen=True)
class Tornado:
    swings: Mapping[str, Mapping[str, Ends]]  # by check, and then by the key of the input
    not_varied: Sequence[Input[Any]]  # those that are zero, or not a single quantity


@dataclass(frozen=True)
class Trial:
    """One input at one of its ends, with the checks whose results rest on it."""

    key: str
    value: str
    checks: tuple[str, ...]


def trials_of(results: Results, study: Study) -> list[Trial]:
    """For each input in turn, the lower and then the higher."""
    used = {
        name: {key for result in results.checks[name].results for key in result.inputs}
        for name in _checks(results, study)
    }
    return [
        Trial(given.key, _shifted(given, sign, study), users)
        for given in results.open_items
        if _can_vary(results.basis, given) and (users := tuple(name for name in used if given.key in used[name]))
        for sign in (-1, 1)
    ]


def utilisations_in(parcel: Parcel, trial: Trial) -> dict[str, float]:
    """Empty if the varied value is not possible."""
    gc.collect(0)  # the command line seldom collects, and each trial leaves its working behind
    try:
        checks = parcel.varied({trial.key: trial.value}, partial(run_checks, only=trial.checks, design=False)).checks
    except BasisError:
        return {}
    return {name: _height(run.headline) for name, run in checks.items()}


def tornado_of(results: Results, study: Study, found: Mapping[Trial, Mapping[str, float]]) -> Tornado:
    swings: dict[str, dict[str, Ends]] = {name: {} for name in _checks(results, study)}
    trials = trials_of(results, study)
    for lower, higher in zip(trials[::2], trials[1::2], strict=True):
        for name in lower.checks:
            swings[name][lower.key] = found[lower].get(name, math.nan), found[higher].get(name, math.nan)
    return Tornado(swings, [given for given in results.open_items if not _can_vary(results.basis, given)])


def _checks(results: Results, study: Study) -> list[str]:
    return [name for name in results.checks if not study.checks or name in study.checks.value]


def _can_vary(basis: Basis, given: Input[Any]) -> bool:
    return bool(given.kind and given.value and spec_at(basis, given.key))


def _shifted(given: Input[Any], sign: int, study: Study) -> str:
    assert given.kind
    shift = (
        study.temperature_variation.value if k.is_temperature(given.kind) else study.variation.value * abs(given.value)
    )
    unit = given.kind.shown["SI"]
    return f"{unit.from_si(given.value + sign * shift)!r} {unit.label}".strip()


def _height(result: Result) -> float:
    if result.utilisation is not None:
        return result.utilisation
    return math.inf if result.status == "fail" else math.nan
