"""On a long route, the workers make the searches for design values while this process runs the checks.

Only the value that each search ends on comes back. Its working is made here, as for any other.
"""

from collections.abc import Collection, Sequence
from concurrent.futures import Future

from pipebasis.basis.model import Basis
from pipebasis.calc.searches import Ends, ending_as
from pipebasis.engine.results import Results
from pipebasis.engine.running import method_of, places, run_checks
from pipebasis.methods import method_named
from pipebasis.situations.situation import Situation
from pipebasis.study.parcel import Parcel
from pipebasis.work.crew import cores, crew

Place = tuple[str, str]

_FEWEST = 100  # situations; for fewer, a worker takes longer to start than it saves
_BATCH = 24


def run_in_full(basis: Basis, only: Collection[str] = ()) -> Results:
    """As `run_checks`."""
    searching = {
        name: list(places(basis, options))
        for name, options in basis.checks.items()
        if (not only or name in only) and method_named(options.method.value).searches
    }
    if cores() == 1 or sum(map(len, searching.values())) < _FEWEST:
        return run_checks(basis, only)
    jobs: dict[tuple[str, Place], Future[dict[Place, Ends]]] = {}

    def found(check: str, place: Place) -> Ends:
        """It never waits. What the workers have not begun is left to this process."""
        job = jobs.get((check, place))
        return job.result()[place] if job and not job.cancel() and job.done() else {}

    with crew() as hired:
        try:
            parcel = Parcel(basis)
            for check, listed in searching.items():
                for batch in (listed[n : n + _BATCH] for n in range(0, len(listed), _BATCH)):
                    job = hired.submit(_searches, parcel, check, batch)
                    jobs |= {(check, place): job for place in batch}
            return run_checks(basis, only, found=found)
        finally:
            for job in jobs.values():
                job.cancel()


def _searches(parcel: Parcel, check: str, batch: Sequence[Place]) -> dict[Place, Ends]:
    basis = parcel.basis
    options, found = basis.checks[check], {place: Ends() for place in batch}
    for place in batch:
        worked = method_of(options).work(check, Situation(basis, *place), options)
        if not worked.situation.problems:
            with ending_as(found[place]):
                worked.complete_design()
    return found
