"""The one look of every figure. Lengths are in points."""

from dataclasses import dataclass

INK, MUTED, RULE = "#1c2733", "#5d6b7a", "#dde3ea"
# Told apart by readers with any common colour vision deficiency; markers repeat the distinction in grey print.
PALETTE = ("#17487a", "#d1650f", "#13866f", "#a83a72", "#4fa3d6", "#8a7500", "#6b4fa3", "#555555")
INCH = 72
WIDTH = 6.7 * INCH
LARGE, NORMAL, SMALL = 9.0, 8.5, 7.5  # of text


@dataclass(frozen=True)
class Pen:
    colour: str
    width: float
    dashes: tuple[float, ...] = ()  # on and off, in widths
    rounded: bool = False  # at its ends


@dataclass(frozen=True)
class Marker:
    shape: str  # one of `marks.SHAPES`
    colour: str
    size: float


@dataclass(frozen=True)
class Fill:
    colour: str = "none"
    edge: Pen | None = None
    hatch: str = ""  # one of `marks.HATCHES`, in the colour of the edge
