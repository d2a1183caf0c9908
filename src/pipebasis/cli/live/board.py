"""What the page should show now. The build posts to it, and the server's threads read it."""

import secrets
import threading
import time
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from typing import Literal

from pipebasis.reading.problems import Problem

# Only "current", "pending" (more is to come) and "unwritten" (a file is not) show the basis as it is saved.
State = Literal["current", "pending", "unwritten", "building", "refused", "failed"]

_POLL = 0.05  # seconds


@dataclass(frozen=True)
class Posted:
    state: State = "building"
    problems: Sequence[Problem] = ()
    html: str = ""  # the last report that was made
    edition: str = ""  # names that report, among those of every watch
    serial: int = 0


class Board:
    def __init__(self) -> None:
        self._posted = Posted(serial=secrets.randbits(48))  # a page left open by an earlier watch must differ
        self._is_outdated: Callable[[], bool] = lambda: False
        self._opened: frozenset[str] = frozenset()
        self._changed = threading.Condition()

    def begin(self, is_outdated: Callable[[], bool]) -> None:
        """A build starts. Once `is_outdated`, all that it posts is stale, however long it goes on."""
        with self._changed:
            self._is_outdated, self._opened = is_outdated, frozenset()  # at the news, each page tells its folds again
            self.post("building")

    def post(self, state: State, problems: Sequence[Problem] = (), html: str | None = None) -> None:
        with self._changed:
            posted = replace(self._posted, state=state, problems=problems, serial=self._posted.serial + 1)
            if html is not None and html != posted.html:
                posted = replace(posted, html=html, edition=str(posted.serial))
            self._posted = posted
            self._changed.notify_all()

    def note_opened(self, folds: Iterable[str]) -> None:
        with self._changed:
            self._opened = self._opened.union(folds)

    def opened(self) -> frozenset[str]:
        """The anchors of folds that any page has had open since the build began."""
        return self._opened

    def now(self) -> Posted:
        with self._changed:
            if self._posted.state != "building" and self._is_outdated():
                self.post("building")
            return self._posted

    def after(self, serial: str, most: float) -> Posted:
        """Waits for what follows `serial`, for `most` seconds at the most."""
        end = time.monotonic() + most
        with self._changed:
            while str((posted := self.now()).serial) == serial and time.monotonic() < end:
                self._changed.wait(_POLL)
            return posted
