"""A notebook asks an object itself for its HTML. This lets a result answer without importing a writer."""

from collections.abc import Callable
from typing import ClassVar


class Showable:
    _writer: ClassVar[Callable[["Showable"], str]]

    def _repr_html_(self) -> str:
        return Showable._writer(self)


def show_with(writer: Callable[[Showable], str]) -> None:
    """`api.py` calls this once."""
    Showable._writer = writer
