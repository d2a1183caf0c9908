"""Shares work between this process and a few others."""

import os
import threading
from collections import deque
from collections.abc import Callable, Hashable, Iterator
from concurrent.futures import Executor, Future
from contextlib import contextmanager, suppress
from contextvars import Context, ContextVar
from functools import partial
from typing import Any, TypeVar

from pipebasis.work.thread import WAKE_EVERY
from pipebasis.work.worker import NotDone, Worker, WorkerLost

T = TypeVar("T")

CORES_FOR_A_REPORT = 4  # each process takes its own memory and time to start, and a report has little more to share
_MOST_REMEMBERED = 2048


def cores() -> int:
    """Those that this process may use, or as many as PIPEBASIS_CORES says."""
    with suppress(ValueError):
        return max(int(os.environ.get("PIPEBASIS_CORES", "")), 1)
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


class _Job(Future[Any]):
    def __init__(self, crew: "Crew", call: Callable[[], Any]) -> None:
        super().__init__()
        self.crew, self.call = crew, call
        self.add_done_callback(lambda job: delattr(job, "call"))  # an answer is kept, but not all that it came from

    def result(self, timeout: float | None = None) -> Any:
        self.crew.work_until(self)
        return super().result()


def _take(jobs: deque[_Job]) -> _Job | None:
    while jobs:
        if (job := jobs.popleft()).running() or job.set_running_or_notify_cancel():
            return job
    return None


class Crew(Executor):
    """Workers take the jobs in order, and so does this process while it waits for a result.

    A job must be a function of its arguments alone. It then does not matter who does it, so whatever a worker cannot
    do, or dies in, is done here, and with no workers everything is.
    """

    def __init__(self, workers: int, *, lasting: bool = False) -> None:
        self._size, self._lasting = workers, lasting
        self._workers: dict[Worker, threading.Thread] = {}
        self._waiting: deque[_Job] = deque()
        self._own: deque[_Job] = deque()  # those that no worker may do, or could
        self._remembered: dict[Hashable, Future[Any]] = {}
        self._changed = threading.Condition()

    def start(self) -> None:
        """The first job does this too. Sooner, the workers load while this process is busy."""
        with self._changed, suppress(WorkerLost):
            while len(self._workers) < self._size:
                worker = Worker()
                self._workers[worker] = threading.Thread(target=self._feed, args=(worker,), daemon=True)
                self._workers[worker].start()

    def submit(self, fn: Callable[..., T], /, *args: Any, **kwargs: Any) -> Future[T]:
        return self._queued(partial(fn, *args, **kwargs), here=False)

    def once(self, key: Hashable, fn: Callable[..., T], /, *args: Any, here: bool = False) -> Future[T]:
        """As `submit`, unless a job had this key, which must tell all that the result rests on.

        With `here`, it is kept from the workers.
        """
        job = self._remembered.pop(key, None)
        if job is None or job.cancelled() or (job.done() and job.exception()):
            job = self._queued(partial(fn, *args), here=here)
        self._remembered[key] = job
        if len(self._remembered) > _MOST_REMEMBERED:
            del self._remembered[next(iter(self._remembered))]
        return job

    def work_until(self, wanted: Future[Any]) -> None:
        while not wanted.done():
            if job := self._next_here(wanted):
                try:
                    job.set_result(Context().run(job.call))  # as in a worker, it has no crew and no listener
                except BaseException as error:
                    job.set_exception(error)
                    if not isinstance(error, Exception):
                        raise

    def drop_waiting(self) -> None:
        with self._changed:
            for job in (*self._waiting, *self._own):
                job.cancel()
            self._waiting.clear()

    def rest(self) -> None:
        """Frees the memory of the workers until there is another job, unless one is sure to come."""
        if not self._lasting:
            self.shutdown()

    def shutdown(self, wait: bool = True, *, cancel_futures: bool = False) -> None:
        """Stops the workers at once. A job that is left is still done, here, if its result is asked for."""
        if cancel_futures:
            self.drop_waiting()
        with self._changed:
            workers, self._workers = self._workers, {}
            self._changed.notify_all()
        for worker in workers:
            worker.stop()
        for feeder in workers.values():
            feeder.join()

    def _queued(self, call: Callable[[], Any], *, here: bool) -> _Job:
        job = _Job(self, call)
        with self._changed:
            (self._own if here else self._waiting).append(job)
            self._changed.notify_all()
        if not here:
            self.start()
        return job

    def _next_here(self, wanted: Future[Any]) -> _Job | None:
        with self._changed:
            if isinstance(wanted, _Job) and wanted in self._waiting:
                self._waiting.remove(wanted)
                self._waiting.appendleft(wanted)
            if not (job := _take(self._own) or _take(self._waiting)) and not wanted.done():
                self._changed.wait(WAKE_EVERY)
            return job

    def _next_for(self, worker: Worker) -> _Job | None:
        with self._changed:
            self._changed.notify_all()  # of the last result
            while worker in self._workers:
                if job := _take(self._waiting):
                    return job
                self._changed.wait()
        return None

    def _feed(self, worker: Worker) -> None:
        try:
            with suppress(WorkerLost):
                worker.wait_until_ready()
                while job := self._next_for(worker):
                    self._hand(job, worker)
        finally:
            worker.close()

    def _hand(self, job: _Job, worker: Worker) -> None:
        try:
            with suppress(NotDone):
                job.set_result(worker.call(job.call))
        finally:
            if not job.done():
                with self._changed:
                    self._own.append(job)
                    self._changed.notify_all()


_current: ContextVar[Crew | None] = ContextVar("crew", default=None)


@contextmanager
def crew(most_cores: int = CORES_FOR_A_REPORT, *, lasting: bool = False) -> Iterator[Crew]:
    """The one that is at work, or else a new one, which leaves no process behind."""
    if current := _current.get():
        yield current
        return
    hired = Crew(min(cores(), most_cores) - 1, lasting=lasting)
    token = _current.set(hired)
    try:
        yield hired
    finally:
        _current.reset(token)
        hired.shutdown(cancel_futures=True)


def at_work() -> Crew:
    """Outside any `crew`, one with no workers."""
    return _current.get() or Crew(0)
