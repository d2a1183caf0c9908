"""What the strip chart of the route shows, as plain data in the report's units."""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from pipebasis.basis.model import Basis
from pipebasis.basis.profiles import along_section
from pipebasis.calc import kinds as k
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.exhibits import Axis
from pipebasis.document.stretches import Range, Standing, Stretch

# In inches.
TITLES, AXIS_AND_KEY, GAP = 0.1, 0.44, 0.13
HEIGHTS = {"depth": 0.62, "wall": 0.33, "concrete": 0.33, "cover": 0.33, "utilisation": 0.72}

_KINDS = {"depth": k.LENGTH, "wall": k.SIZE, "concrete": k.SIZE, "cover": k.LENGTH, "utilisation": k.NUMBER}
TOP_OF_SCALE = 2.2  # of utilisation
_SIZES = ("wall", "concrete", "cover")
_SOUNDINGS = 400  # that a drawing can show


@dataclass(frozen=True)
class Piece:
    """One section."""

    title: str
    kps: Range | None
    depths: Range | None
    seabed: tuple[Sequence[float], Sequence[float]] | None
    values: Mapping[str, tuple[float, str]]  # by strip, with the number as it is printed
    needs: Mapping[str, float]
    standing: Standing


@dataclass(frozen=True)
class Strips:
    pieces: Sequence[Piece]
    titles: Mapping[str, str]  # of the strips that have something to show
    along: str
    scale: float = 1  # of the height of each strip

    @property
    def height(self) -> float:
        return TITLES + sum(self.scale * HEIGHTS[name] + GAP for name in self.titles) + AXIS_AND_KEY


def strips_of(sections: Sequence[Stretch], basis: Basis) -> Strips:
    show, most = basis.display, max(_SOUNDINGS // len(sections), 2)
    pieces = [_piece(section, basis, most) for section in sections]
    shown = {"utilisation", *(["depth"] if any(piece.depths for piece in pieces) else [])}
    shown |= {name for p in pieces for name in _SIZES if p.needs.get(name) or p.values.get(name, [0])[0]}
    titles = {name: show.axis_title(Axis(name.capitalize(), kind)) for name, kind in _KINDS.items() if name in shown}
    return Strips(pieces, titles, show.axis_title(Axis("KP", k.POSITION)))


def _piece(section: Stretch, basis: Basis, soundings: int) -> Piece:
    show, (name,) = basis.display, section.sections

    def converted(ends: Range | None, kind: k.Kind) -> Range | None:
        return ends and (show.convert(ends[0], kind), show.convert(ends[1], kind))

    values, needs, seabed = {}, {}, None
    for size in _SIZES:
        if (given := getattr(section.given, size)) is not None:
            values[size] = show.convert(given, _KINDS[size]), show.value(given, _KINDS[size], exact=True).number
        if (need := section.gravest(size)) and need.term:
            needs[size] = show.convert(need.term.value, _KINDS[size])
    result = section.governing
    if result and result.utilisation is not None and (result.waived_status or result.status) in ("pass", "fail"):
        values["utilisation"] = result.utilisation, utilisation_text(result.utilisation)
    elif result and (result.waived_status or result.status) == "fail":
        values["utilisation"] = math.inf, "no capacity"
    if profile := along_section(basis.inputs, name, "depth"):
        kps, depths = profile
        kept = _extremes(depths.tolist(), soundings)
        seabed = [show.convert(kps[n], k.POSITION) for n in kept], [show.convert(depths[n], k.LENGTH) for n in kept]
    extent = converted(section.kps, k.POSITION), converted(section.depths, k.LENGTH)
    return Piece(basis.titles.section(name), *extent, seabed, values, needs, section.standing)


def _extremes(depths: Sequence[float], parts: int) -> list[int]:
    """The ends, and the least and greatest of each part, so that a long survey loses no peak."""
    size, kept = math.ceil(len(depths) / parts), {0, len(depths) - 1}
    for start in range(0, len(depths), size):
        part = depths[start : start + size]
        kept |= {start + int(np.argmin(part)), start + int(np.argmax(part))}
    return sorted(kept)
