"""Some figures work their check again for every point. From one save to the next, a worker makes those."""

import time
from collections.abc import Callable, Sequence

from pipebasis.basis.model import Basis
from pipebasis.calc.exhibits import Exhibit
from pipebasis.engine.check_run import CheckRun
from pipebasis.engine.results import Results
from pipebasis.engine.running import run_checks
from pipebasis.study.parcel import Parcel
from pipebasis.work import progress
from pipebasis.work.crew import at_work

_SLOW = 0.07  # seconds


class Illustrator:
    """It keeps only the names of the checks whose exhibits were slow, and never an exhibit."""

    def __init__(self) -> None:
        self._slow: list[str] = []

    def beside(self, run_all: Callable[[Basis, Sequence[str]], Results], basis: Basis, only: Sequence[str]) -> Results:
        """The results of `run_all`, with their exhibits made too."""
        parcel, wanted = Parcel(basis), only or basis.checks
        jobs = {name: at_work().submit(_in_a_run_of, parcel, name) for name in self._slow if name in wanted}
        try:
            results, self._slow = run_all(basis, only), []
            for name in progress.counting("Illustrating check", sorted(results.checks, key=jobs.__contains__)):
                run, job = results.checks[name], jobs.get(name)
                vars(run)["exhibits"], seconds = job.result() if job and not job.cancel() else _timed(run)
                self._slow += [name] * (seconds > _SLOW)
        finally:
            for job in jobs.values():
                job.cancel()
        return results


def _in_a_run_of(parcel: Parcel, check: str) -> tuple[tuple[Exhibit, ...], float]:
    return _timed(run_checks(parcel.basis, [check]).checks[check])


def _timed(run: CheckRun) -> tuple[tuple[Exhibit, ...], float]:
    start = time.thread_time()
    return run.exhibits, time.thread_time() - start
