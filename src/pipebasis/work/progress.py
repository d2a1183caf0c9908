"""Long work says what it is doing, to whoever listens. By default nobody does."""

from collections.abc import Callable, Collection, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import TypeVar

T = TypeVar("T")
Listener = Callable[[str], object]

_listener: ContextVar[Listener | None] = ContextVar("listener", default=None)


@contextmanager
def heard_by(listening: Listener) -> Iterator[None]:
    """A listener may raise, to abandon the work."""
    token = _listener.set(listening)
    try:
        yield
    finally:
        _listener.reset(token)


def listener() -> Listener | None:
    return _listener.get()


def say(text: str) -> None:
    if listening := listener():
        listening(text)


def counting(what: str, items: Collection[T]) -> Iterator[T]:
    """Says "`what` 3 of 9" before it gives the third."""
    for n, item in enumerate(items, 1):
        say(f"{what} {n:,} of {len(items):,}")
        yield item
