"""Runs a worked example with some of its values replaced, as a validation case needs."""

from collections.abc import Mapping
from typing import Any

from pipebasis import api
from pipebasis.calc.result import Result
from pipebasis.engine.results import Results
from pipebasis.resources import BASES

# Enersea takes its pressures as those at the pipe.
_NO_HEAD = {"process.reference_elevation": "pipe", "process.test_reference_elevation": "pipe"}


def run_example(file: str, check: str, section: str, case: str, settings: Mapping[str, Any] | None = None) -> Results:
    """One check in one situation."""
    limited = {f"checks.{check}.sections": [section], f"checks.{check}.cases": [case]}
    return api.run(api.load(BASES / file, {**limited, **(settings or {})}), [check])


def run_enersea(check: str, section: str, case: str, settings: Mapping[str, Any] | None = None) -> Results:
    return run_example("n05a/rev-a.toml", check, section, case, {**_NO_HEAD, **(settings or {})})


def by_criterion(results: Results) -> dict[str, Result]:
    return {result.key: result for result in results}


def design_value(results: Results, name: str) -> float | None:
    return next(outcome.value for outcome in results.outcomes if outcome.name == name)
