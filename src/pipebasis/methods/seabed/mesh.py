"""The nodes of a pipeline on a surveyed profile: one on each sounding, and more between those that are far apart."""

from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise

import numpy as np

from pipebasis.methods.seabed.options import Options, profile_faults, reaches_of
from pipebasis.physics.beams.frame import Array, Frame
from pipebasis.situations.situation import Situation
from pipebasis.situations.table_rows import refuse_rows

_MOST_ELEMENTS = 1_000_000
_SHORTEST = 0.1 - 1e-6  # m; a much shorter element is too stiff for its forces to be resolved


@dataclass(frozen=True, eq=False)
class Mesh:
    reaches: dict[str, tuple[float, float]]
    KP: Array
    seabed: Array  # above LAT
    elements: dict[str, slice]

    @classmethod
    def of(cls, s: Situation, options: Options) -> "Mesh":
        rows, longest = options.profile.value.rows, options.element_length.value
        refuse_rows(s, options.profile, profile_faults(s, options))
        surveyed, depths = (np.array([row.number(name) for row in rows]) for name in ("KP", "depth"))
        reaches = reaches_of(s, options, surveyed[0], surveyed[-1])
        if sum(end - start for start, end in reaches.values()) > _MOST_ELEMENTS * longest:
            s.refuse(options.profile.key, f"the model would need over {_MOST_ELEMENTS} elements. Check the unit of KP.")
        pieces = [_nodes(*reach, surveyed, longest) for reach in reaches.values()]
        KP = np.concatenate([pieces[0][:1], *(piece[1:] for piece in pieces)])
        seabed = -np.interp(KP, surveyed, depths)
        # A sounding too close to a node to have its own raises that node, so that no crest is lost.
        inside = (surveyed > KP[0]) & (surveyed < KP[-1])
        nearest = np.interp(surveyed[inside], KP, np.arange(len(KP))).round().astype(int)
        np.maximum.at(seabed, nearest, -depths[inside])
        ends = pairwise(np.cumsum([0, *(len(piece) - 1 for piece in pieces)]).tolist())
        return cls(reaches, KP, seabed, {name: slice(*pair) for name, pair in zip(reaches, ends, strict=True)})

    @cached_property
    def frame(self) -> Frame:
        return Frame(np.outer(self.KP, [1.0, 0.0, 0.0]), plane=True)

    def spread(self, values: list[float]) -> Array:
        """From a value for each section to one for each element."""
        return np.repeat(values, [part.stop - part.start for part in self.elements.values()])


def _nodes(start: float, end: float, surveyed: Array, longest: float) -> Array:
    corners = [start]
    for KP in surveyed[(surveyed > start) & (surveyed <= end - _SHORTEST)].tolist():
        if KP - corners[-1] >= _SHORTEST:
            corners.append(KP)
    corners.append(end)
    numbers = np.cumsum([0, *np.ceil(np.diff(corners) / longest - 1e-6)])
    return np.asarray(np.interp(np.arange(numbers[-1] + 1), numbers, corners))
