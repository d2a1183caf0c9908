"""How far each assumed or held input moves the governing result of each check."""

import math
from collections.abc import Iterator
from typing import Any

from pipebasis.basis.editing import spec_at, with_settings
from pipebasis.basis.studies import Study
from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Bars, Column, Exhibit, Rule, Table
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Input
from pipebasis.engine.results import Results
from pipebasis.engine.running import run_checks
from pipebasis.reading.problems import BasisError

_MOST_BARS = 6
_NOTICEABLE = 5e-4

Ends = tuple[float, float]  # the utilisation with the input lower, and higher


def tornado_exhibits(results: Results, study: Study) -> Iterator[Exhibit]:
    basis, show = results.basis, results.basis.display
    runs = {name: run for name, run in results.checks.items() if not study.checks or name in study.checks.value}
    used = {name: {key for result in run.results for key in result.inputs} for name, run in runs.items()}
    swings: dict[str, dict[str, Ends]] = {name: {} for name in runs}
    skipped = []
    for given in results.open_items:
        users = [name for name in runs if given.key in used[name]]
        if not (given.kind and given.value and spec_at(basis, given.key)):
            skipped += [
                (given.key, "It is zero." if given.kind and not given.value else "It is not a single quantity.")
            ]
        elif users:
            lower, higher = (_utilisations(results, given, sign, study, users) for sign in (-1, 1))
            for name in users:
                swings[name][given.key] = lower.get(name, math.nan), higher.get(name, math.nan)

    note = (
        f"Each input is varied alone, by {show(study.variation)} of its value; "
        f"a temperature by {show(study.temperature_variation)}."
    )
    for name, run in runs.items():
        base = run.headline.utilisation
        if base is None:
            continue
        reach = {
            key: max((abs(end - base) for end in ends if not math.isnan(end)), default=0)
            for key, ends in swings[name].items()
        }
        keys = sorted((key for key in reach if reach[key] >= _NOTICEABLE), key=lambda key: -round(reach[key], 9))[
            :_MOST_BARS
        ]
        if keys:
            series = {
                label: [swings[name][key][n] for key in keys] for n, label in enumerate(("Input lower", "Input higher"))
            }
            near = any(end > 0.9 for ends in series.values() for end in ends) and base < 1.5
            rules = (Rule("Limit", "x", 1),) if near else ()
            yield Bars(
                f"{run.title}: what moves the governing utilisation",
                Axis("Utilisation", k.NUMBER),
                keys,
                series,
                base,
                rules,
                note,
            )
            note = ""
    if skipped:
        yield Table("Open items that were not varied", (Column("Key"), Column("Why")), tuple(skipped))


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
