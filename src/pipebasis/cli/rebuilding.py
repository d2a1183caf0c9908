"""What makes a build under `--watch` quick: workers that stay, and a first page that does not wait for the studies."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pipebasis.engine.results import Results
from pipebasis.review.comparison import Diff
from pipebasis.study.studies import run_studies
from pipebasis.work import progress
from pipebasis.work.crew import at_work, crew
from pipebasis.writers.formats import document_file

_TO_LOAD, _GLANCE = 0.8, 0.05  # seconds


class Outdated(Exception):
    """The basis was saved again during its build."""


@contextmanager
def staying_warm() -> Iterator[None]:
    """Builds inside share their workers, and neither work a study nor draw a figure that has not changed."""
    with crew(lasting=True) as hired:
        hired.start()
        yield


@contextmanager
def abandoned_once(is_outdated: Callable[[], bool]) -> Iterator[None]:
    """Raises `Outdated` at the next step of the work inside, which has then written no file."""
    outer = progress.listener()

    def listen(text: str) -> None:
        if is_outdated():
            at_work().drop_waiting()
            raise Outdated
        if outer:
            outer(text)

    with progress.heard_by(listen):
        yield


def page_before_the_studies(results: Results, changes: Diff | None = None) -> str | None:
    """The report, which says that its studies are to come. None if there are none to wait for."""
    from pipebasis.document.report import report_of

    if run_studies(results).done:
        return None
    at_work().drop_waiting()  # the figures go first
    return document_file("report.html", report_of(results, None, changes)).decode()


def let_the_page_load() -> None:
    """The studies would take every core from the browser."""
    for _ in range(round(_TO_LOAD / _GLANCE)):
        progress.say("Showing the page")
        time.sleep(_GLANCE)
