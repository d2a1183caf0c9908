"""Boxes and lines on the page, in points from its top left corner."""

from collections.abc import Iterator
from itertools import chain, pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from pipebasis.calc.replay import Array

Point = tuple[float, float]

_COLUMN = 0.25  # points: too narrow to see
_FEW = 64  # points: thinning them costs more than it saves
_HAIR = 1e-6  # by which a point on an edge may miss it


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def corners(self) -> list[Point]:
        return [(self.left, self.top), (self.right, self.top), (self.right, self.bottom), (self.left, self.bottom)]

    def grown(self, by: float) -> "Box":
        return Box(self.left - by, self.top - by, self.right + by, self.bottom + by)

    def holds(self, point: Point) -> bool:
        x, y = point
        return self.left - _HAIR <= x <= self.right + _HAIR and self.top - _HAIR <= y <= self.bottom + _HAIR

    def shared_area(self, other: "Box") -> float:
        across = min(self.right, other.right) - max(self.left, other.left)
        return across * max(min(self.bottom, other.bottom) - max(self.top, other.top), 0) if across > 0 else 0


def unbroken(x: Array, y: Array) -> Iterator[list[Point]]:
    """The parts of a line between its NaNs, without the points that could not be seen."""
    edges = np.flatnonzero(np.diff(np.isfinite(x) & np.isfinite(y), prepend=False, append=False)).tolist()
    for start, end in zip(edges[::2], edges[1::2], strict=True):
        kept = slice(start, end) if end - start < _FEW else start + _telling(x[start:end], y[start:end])
        yield list(zip(x[kept].tolist(), y[kept].tolist(), strict=True))


def _telling(x: Array, y: Array) -> NDArray[np.intp]:
    """Of neighbours in one narrow column: the first, the last, the highest and the lowest. So no peak is lost."""
    enters = np.diff(x // _COLUMN, prepend=np.nan) != 0
    firsts = np.flatnonzero(enters)
    lasts = np.append(firsts[1:], len(x)) - 1
    by_height = np.lexsort((y, np.cumsum(enters)))
    kept = np.zeros(len(x), dtype=bool)
    kept[firsts] = kept[lasts] = kept[by_height[firsts]] = kept[by_height[lasts]] = True
    return np.flatnonzero(kept)


def inside(line: list[Point], box: Box) -> list[list[Point]]:
    """The parts of a line that lie in a box."""
    xs, ys = zip(*line, strict=True)
    if box.holds((min(xs), min(ys))) and box.holds((max(xs), max(ys))):
        return [line]
    parts: list[list[Point]] = []
    for start, end in pairwise(line):
        if cut := _cut(start, end, box):
            if parts and box.holds(start):
                parts[-1].append(cut[1])
            else:
                parts.append(cut)
    return parts


def segments_of(lines: list[list[Point]]) -> Array:
    """Four rows: x and y of the starts, then of the ends."""
    each = [np.fromiter(chain.from_iterable(line), float).reshape(-1, 2) for line in lines]
    return np.concatenate([np.hstack([points[:-1], points[1:]]) for points in each]).T.copy()


def crossings(segments: Array, box: Box) -> int:
    """How many pass through the box: they reach it both ways, and it does not lie to one side of them."""
    x0, y0, x1, y1 = segments
    half_x, half_y, dx, dy = (box.right - box.left) / 2, (box.bottom - box.top) / 2, x1 - x0, y1 - y0
    to_x, to_y = (x0 + x1) / 2 - box.left - half_x, (y0 + y1) / 2 - box.top - half_y
    reach = (abs(to_x) <= half_x + abs(dx) / 2) & (abs(to_y) <= half_y + abs(dy) / 2)
    return int(np.count_nonzero(reach & (abs(to_x * dy - to_y * dx) <= half_x * abs(dy) + half_y * abs(dx))))


def _cut(start: Point, end: Point, box: Box) -> list[Point]:
    """By Liang and Barsky's method. Empty if the segment misses the box."""
    (x, y), dx, dy, box = start, end[0] - start[0], end[1] - start[1], box.grown(_HAIR)
    enters, leaves = 0.0, 1.0
    for at, step, low, high in ((x, dx, box.left, box.right), (y, dy, box.top, box.bottom)):
        if step:
            near, far = sorted(((low - at) / step, (high - at) / step))
            enters, leaves = max(enters, near), min(leaves, far)
        elif not low <= at <= high:
            return []
    return [(x + share * dx, y + share * dy) for share in (enters, leaves)] if enters <= leaves else []
