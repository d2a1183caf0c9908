"""Has the crew draw the figures of a document, and remember them by their data. Only a drawing imports matplotlib."""

import hashlib
import importlib
import pickle
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from typing import Any, Literal

from pipebasis.document.tree.blocks import Chapter, Drawing, Figure
from pipebasis.work import progress
from pipebasis.work.crew import at_work

Painter = Literal[
    "charts.chart_drawing",
    "bars.bars_drawing",
    "sketches.cross_section_drawing",
    "sketches.route_drawing",
    "roses.roses_drawing",
    "strip_chart.strips_drawing",
]

_BLANK = Drawing("", 0, 0, "")


@dataclass
class _Batch:
    here: bool
    unfinished: list[Callable[[], None]] = field(default_factory=list)


_batch: ContextVar[_Batch | None] = ContextVar("figures", default=None)


@contextmanager
def drawn_together(*, here: bool) -> Iterator[None]:
    """Figures that are added inside stay blank until its end, so that other work can go on meanwhile.

    Draw them `here` if the workers have other work, which saves each from importing matplotlib.
    """
    token = _batch.set(batch := _Batch(here))
    try:
        yield
    finally:
        _batch.reset(token)
    for finish in progress.counting("Drawing figure", batch.unfinished[::-1]):  # the workers begin at the other end
        finish()


def add_figure(chapter: Chapter, title: str, note: str, painter: Painter, *data: Any) -> None:
    batch = _batch.get()
    job = at_work().once(_digest(painter, data), _draw, painter, data, here=batch is None or batch.here)
    place, blank = len(chapter.blocks), Figure(chapter.caption("Figure", title), _BLANK, note)
    chapter.add(blank)

    def finish() -> None:
        chapter.blocks[place] = replace(blank, drawing=job.result())

    if batch:
        batch.unfinished.append(finish)
    else:
        finish()


def _digest(*parts: Any) -> bytes:
    return hashlib.sha256(pickle.dumps(parts)).digest()


def _draw(painter: Painter, data: tuple[Any, ...]) -> Drawing:
    module, name = painter.split(".")
    drawing: Drawing = getattr(importlib.import_module(f"{__package__}.{module}"), name)(*data)
    return drawing
