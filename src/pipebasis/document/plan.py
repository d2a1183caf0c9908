"""The chapters that a document is to have, before they are put in order, numbered and filled."""

from collections.abc import Callable
from dataclasses import dataclass

from pipebasis.document.tree.blocks import Chapter


@dataclass(frozen=True)
class Planned:
    name: str  # as `before`, `after` and a reference name it
    title: str
    anchor: str
    fill: Callable[[Chapter], object]
    documents: tuple[str, ...] = ("calculation",)  # those in which it stands
    tag: str = ""
