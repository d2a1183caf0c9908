"""What makes a build under `--watch` quick: workers that stay, and no work on a save that is outdated."""

import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from pipebasis.work import progress
from pipebasis.work.crew import at_work, crew

_TO_LOAD, _GLANCE = 0.5, 0.05  # seconds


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


def let_the_page_load() -> None:
    """The rest of the build would take every core from the browser."""
    for _ in range(round(_TO_LOAD / _GLANCE)):
        progress.say("Showing the page")
        time.sleep(_GLANCE)
