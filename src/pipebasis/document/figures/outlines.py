"""What the sketches show, as data: the rings of the pipe's cross-section, and the bands of the route."""

from collections.abc import Mapping
from dataclasses import dataclass
from itertools import cycle

from pipebasis.basis.build import Build
from pipebasis.basis.model import Basis
from pipebasis.basis.profiles import along_section
from pipebasis.calc import kinds as k
from pipebasis.calc.phrases import shortened
from pipebasis.calc.replay import Array

_OUTER_LAYERS = {
    "concrete": ("Concrete", "#d5d9de"),
    "marine_growth": ("Marine growth, where exposed in operation", "#cfe5d9"),
}
_STEEL, _CLADDING, _COATS = "#3d4f63", "#8fb8de", ("#d1650f", "#f3d19c", "#8c4a1c", "#e8a95b")
_MOST_LAYERS_NAMED = 6


@dataclass(frozen=True)
class Ring:
    label: str
    inner: float
    outer: float
    colour: str
    lift: float = 0.0  # of its centre above the main line's


def rings_of(basis: Basis, section: str) -> tuple[Ring, ...]:
    build = Build(basis, section)
    diameter, wall = build.outer_diameter, build.size("pipe.wall_thickness")
    if not (diameter and wall):
        return ()

    def size(value: float) -> str:
        return str(basis.display.value(round(value, 9), k.SIZE, exact=True))

    material = "Steel" if build.wall_type == "steel" else build.wall_type
    bore = f", for a bore of {size(build.bore.value)}" if build.bore else ""
    steel = Ring(f"{material}, {size(diameter)} × {size(wall)}{bore}", diameter / 2 - wall, diameter / 2, _STEEL)
    rings = [steel]
    if t := build.size("cladding.thickness"):
        name = "Liner" if (held := build.get("cladding.type")) and held.value == "lined" else "Cladding"
        rings.insert(0, Ring(f"{name}, {size(t)}", steel.inner - t, steel.inner, _CLADDING))
    outer = ((name, build.size(f"{table}.thickness"), colour) for table, (name, colour) in _OUTER_LAYERS.items())
    for name, t, colour in (*_coats(build), *outer):
        if t > 0:
            rings.append(Ring(f"{name}, {size(t)}", rings[-1].outer, rings[-1].outer + t, colour))
    small, thickness, gap, coat = (
        build.get(f"piggyback.{key}") for key in ("outer_diameter", "wall_thickness", "gap", "coating_thickness")
    )
    if small and thickness and gap:
        radius = small.value / 2
        lift = rings[-1].outer + gap.value + radius + (coat.value if coat else 0)
        label = f"Piggyback, {size(small.value)} × {size(thickness.value)}, {size(gap.value)} clear"
        rings.append(Ring(label, radius - thickness.value, radius, _STEEL, lift))
    return tuple(rings)


def _coats(build: Build) -> list[tuple[str, float, str]]:
    """The name, thickness and colour of each layer of the coating."""
    coats = []
    for name, colour in zip(build.layers, cycle(_COATS), strict=False):
        title = build.get(f"coating.layers.{name}.title")
        label = shortened(title.value, 34) if title else f"Coating: {shortened(name, 26)}"
        coats.append((label, build.size(f"coating.layers.{name}.thickness"), colour))
    if len(coats) > _MOST_LAYERS_NAMED:
        return [(f"Coating of {len(coats)} layers", sum(t for _, t, _ in coats), _COATS[0])]
    return coats or [("Coating", build.size("coating.thickness"), _COATS[0])]


@dataclass(frozen=True)
class Route:
    """By section, in SI."""

    extents: Mapping[str, tuple[float, float, float, float]]  # from, to, and the least and the greatest depth
    seabeds: Mapping[str, tuple[Array, Array]]  # KP and depth, where there is a profile


def route_of(basis: Basis) -> Route | None:
    seabeds = {name: found for name in basis.sections if (found := along_section(basis.inputs, name, "depth"))}
    extents = {
        section: (s.from_.value, s.to.value, s.min_depth.value, s.max_depth.value)
        for section, s in basis.sections.items()
        if s.from_ and s.to and s.min_depth and s.max_depth
    } | {
        section: (kps[0], kps[-1], min(depths), max(depths))
        for section, (kps, depths) in seabeds.items()
        if kps[-1] > kps[0]
    }
    return Route(extents, seabeds) if extents else None
