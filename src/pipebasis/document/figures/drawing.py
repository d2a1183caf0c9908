"""Has the crew draw the figures of a document, and remember them by their data. Only a drawing imports matplotlib."""

import hashlib
import importlib
import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import replace
from typing import Any, Literal

from pipebasis.document.tree.blocks import Chapter, Drawing, Figure
from pipebasis.work import progress
from pipebasis.work.crew import at_work

Painter = Literal[
    "charts.chart_drawing", "bars.bars_drawing", "sketches.cross_section_drawing", "sketches.route_drawing"
]

_BLANK = Drawing("", 0, 0, "")
_unfinished: ContextVar[list[Callable[[], None]] | None] = ContextVar("unfinished figures", default=None)


@contextmanager
def drawn_together() -> Iterator[None]:
    """Figures that are added inside stay blank until its end, so that other work can go on meanwhile."""
    unfinished: list[Callable[[], None]] = []
    token = _unfinished.set(unfinished)
    try:
        yield
    finally:
        _unfinished.reset(token)
    for finish in progress.counting("Drawing figure", unfinished[::-1]):  # the workers begin at the other end
        finish()


def add_figure(chapter: Chapter, title: str, note: str, painter: Painter, *data: Any) -> None:
    job = at_work().once(_digest(painter, data), _draw, painter, data)
    place, blank = len(chapter.blocks), Figure(chapter.caption("Figure", title), _BLANK, note)
    chapter.add(blank)

    def finish() -> None:
        chapter.blocks[place] = replace(blank, drawing=job.result())

    if (unfinished := _unfinished.get()) is None:
        finish()
    else:
        unfinished.append(finish)


def _digest(*parts: Any) -> bytes:
    return hashlib.sha256(pickle.dumps(parts)).digest()


def _draw(painter: Painter, data: tuple[Any, ...]) -> Drawing:
    module, name = painter.split(".")
    drawing: Drawing = getattr(importlib.import_module(f"{__package__}.{module}"), name)(*data)
    return drawing
