"""A call beside this thread, for a library that lets go of Python while it works."""

import threading
from collections.abc import Callable, Iterator
from concurrent.futures import Future
from contextlib import contextmanager
from typing import TypeVar

T = TypeVar("T")

WAKE_EVERY = 0.1  # seconds; on Windows, Ctrl-C does not end a wait


@contextmanager
def meanwhile(function: Callable[[], T]) -> Iterator[Future[T]]:
    """The result is there after the block. Ctrl-C does not wait for it, as it would with a thread pool."""
    answer: Future[T] = Future()

    def call() -> None:
        try:
            answer.set_result(function())
        except BaseException as error:
            answer.set_exception(error)

    def wait() -> None:
        while thread.is_alive():
            thread.join(WAKE_EVERY)

    thread = threading.Thread(target=call, daemon=True)
    thread.start()
    try:
        yield answer
    except Exception:
        wait()
        raise
    wait()
