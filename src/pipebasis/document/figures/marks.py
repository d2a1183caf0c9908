"""The outlines of markers and hatching, as the data of SVG paths."""

from functools import cache

_ARMS = ((-0.6, -1.2), (0, -0.6), (0.6, -1.2), (1.2, -0.6), (0.6, 0), (1.2, 0.6))
_BARS = ((-0.45, -1.2), (0.45, -1.2), (0.45, -0.45), (1.2, -0.45), (1.2, 0.45), (0.45, 0.45))
# Their corners, in half sizes. The circle has none.
SHAPES: dict[str, tuple[tuple[float, float], ...]] = {
    "circle": (),
    "square": ((-1, -1), (1, -1), (1, 1), (-1, 1)),
    "diamond": ((0, -1.4), (1.4, 0), (0, 1.4), (-1.4, 0)),
    "up": ((0, -1.15), (1.1, 1), (-1.1, 1)),
    "down": ((0, 1.15), (1.1, -1), (-1.1, -1)),
    "plus": (*_BARS, *((-x, -y) for x, y in _BARS)),
    "left": ((-1.15, 0), (1, -1.1), (1, 1.1)),
    "cross": (*_ARMS, *((-x, -y) for x, y in _ARMS)),
}
# The side of a tile, and its strokes.
HATCHES = {
    "dots": (6, "M1 1.5h1M4 1.5h1M2.5 4.5h1M-.5 4.5h1M5.5 4.5h1"),
    "mesh": (6, "M-1 -1L7 7M7 -1L-1 7"),
    "slashes": (5, "M-1 6L6 -1M-1 1L1 -1M4 6L6 4"),
}


def number(value: float) -> str:
    """To a hundredth of a point."""
    return f"{round(value, 2) + 0.0:g}"


@cache
def outline(shape: str, size: float) -> str:
    """Drawn from its centre."""
    half = size / 2
    if not (corners := SHAPES[shape]):
        arc = f"a{number(half)} {number(half)} 0 1 0"
        return f"m{number(-half)} 0{arc} {number(2 * round(half, 2))} 0{arc} {number(-2 * round(half, 2))} 0z"
    steps = zip(((0, 0), *corners), corners, strict=False)
    return "m" + " ".join(f"{number(half * (x - a))} {number(half * (y - b))}" for (a, b), (x, y) in steps) + "z"
