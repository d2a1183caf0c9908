"""The part of the route and of the pipe's life that a study looks at."""

from collections.abc import Collection
from dataclasses import dataclass

from pipebasis.basis.model import Basis
from pipebasis.basis.studies import Study
from pipebasis.engine.results import Results
from pipebasis.engine.running import places, run_checks


@dataclass(frozen=True)
class Scope:
    """Where nothing is named, all is taken."""

    sections: tuple[str, ...] = ()
    cases: tuple[str, ...] = ()

    @classmethod
    def of(cls, study: Study) -> "Scope":
        return cls(*(listed.value if listed else () for listed in (study.sections, study.cases)))

    def holds(self, section: str, case: str) -> bool:
        return section in (self.sections or [section]) and case in (self.cases or [case])

    def reaches(self, basis: Basis, check: str) -> bool:
        return any(self.holds(*place) for place in places(basis, basis.checks[check]))

    def run(self, basis: Basis, only: Collection[str], *, design: bool) -> Results:
        """The checks keep their own lists of cases, because an earlier case can bear on a later one."""
        return run_checks(basis, only, design=design, where=None if self == WHOLE else self.holds)

    @property
    def words(self) -> str:
        """Such as "section zone2, case operation"."""
        named = (("section", self.sections), ("case", self.cases))
        return ", ".join(f"{what}{'s' * (len(names) > 1)} {' and '.join(names)}" for what, names in named if names)


WHOLE = Scope()
