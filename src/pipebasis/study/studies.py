"""The studies that a basis lists."""

import math
from collections.abc import Iterator

from pipebasis.basis.model import Basis
from pipebasis.basis.studies import Study
from pipebasis.engine.results import Results
from pipebasis.reading.problems import BasisError, Problem, suggest
from pipebasis.study.parts import Begun
from pipebasis.study.scope import WHOLE, Scope
from pipebasis.study.sweeping import variables_of

MOST_POINTS_IN_A_REPORT = 2000


def run_studies(results: Results) -> Begun:
    return Begun(results)


def with_sound_studies(basis: Basis) -> Basis:
    """Raises `BasisError` now for what would otherwise stop the report."""
    if problems := list(_problems(basis)):
        raise BasisError(problems)
    return basis


def _problems(basis: Basis) -> Iterator[Problem]:
    for name, study in basis.studies.items():
        key = f"studies.{name}"
        for option, message in _faults_of_scope(basis, study):
            yield basis.record.problem(f"{key}.{option}", message)
        if study.tornado.value == (study.vary is not None):
            yield basis.record.problem(key, "give either vary, for a sweep, or tornado = true.")
        elif study.vary:
            try:
                count = math.prod(len(variable.texts) for variable in variables_of(basis, study.vary.value))
            except BasisError as error:
                yield from (basis.record.problem(f"{key}.vary", f"{p.key} {p.message}".strip()) for p in error.problems)
                continue
            if count > MOST_POINTS_IN_A_REPORT:
                limit = f"the limit in a report is {MOST_POINTS_IN_A_REPORT:,}. For more, run pipebasis sweep."
                yield basis.record.problem(f"{key}.vary", f"that is {count:,} points, and {limit}")


def _faults_of_scope(basis: Basis, study: Study) -> Iterator[tuple[str, str]]:
    lists = {
        "check": (study.checks, list(basis.checks)),
        "section": (study.sections, list(basis.sections)),
        "case": (study.cases, list(basis.cases)),
    }
    unknown = [
        (f"{what}s", f'there is no {what} "{name}". {suggest(name, known)}')
        for what, (listed, known) in lists.items()
        for name in (listed.value if listed else ())
        if name not in known
    ]
    yield from unknown
    scope, option = Scope.of(study), "sections" if study.sections else "cases"
    if unknown or scope == WHOLE:
        return
    if study.tornado.value:
        yield option, "this limits a sweep. A tornado follows the governing result of each check."
    idle = [name for name in (study.checks.value if study.checks else basis.checks) if not scope.reaches(basis, name)]
    if idle and (study.checks or len(idle) == len(basis.checks)):
        yield option, f'the check "{idle[0]}" is not made in {scope.words}.'
