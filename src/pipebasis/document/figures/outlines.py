"""What the sketches show, as data: the rings of the pipe's cross-section, and the bands of the route."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace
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
_MOST_SECTIONS_NAMED = 12
_MOST_THICKNESSES_NAMED = 3


@dataclass(frozen=True)
class Ring:
    label: str
    inner: float
    outer: float
    colour: str
    lift: float = 0.0  # of its centre above the main line's
    around: tuple[str, str] = ("", "")  # the words before and after its thickness, which stay when that changes


def _size(basis: Basis, value: float) -> str:
    return str(basis.display.value(round(value, 9), k.SIZE, exact=True))


def rings_of(basis: Basis, section: str) -> tuple[Ring, ...]:
    build = Build(basis, section)
    diameter, wall = build.outer_diameter, build.size("pipe.wall_thickness")
    if not (diameter and wall):
        return ()

    def size(value: float) -> str:
        return _size(basis, value)

    def layer(name: str, inner: float, t: float, colour: str) -> Ring:
        return Ring(f"{name}, {size(t)}", inner, inner + t, colour, around=(f"{name}, ", ""))

    material = "Steel" if build.wall_type == "steel" else build.wall_type
    bore = f", for a bore of {size(build.bore.value)}" if build.bore else ""
    label = f"{material}, {size(diameter)} × {size(wall)}{bore}"
    around = f"{material}, wall of " if bore else f"{material}, {size(diameter)} × ", bore
    steel = Ring(label, diameter / 2 - wall, diameter / 2, _STEEL, around=around)
    rings = [steel]
    if t := build.size("cladding.thickness"):
        name = "Liner" if (held := build.get("cladding.type")) and held.value == "lined" else "Cladding"
        rings.insert(0, layer(name, steel.inner - t, t, _CLADDING))
    outer = ((name, build.size(f"{table}.thickness"), colour) for table, (name, colour) in _OUTER_LAYERS.items())
    for name, t, colour in (*_coats(build), *outer):
        if t > 0:
            rings.append(layer(name, rings[-1].outer, t, colour))
    small, thickness, gap, coat = (
        build.get(f"piggyback.{key}") for key in ("outer_diameter", "wall_thickness", "gap", "coating_thickness")
    )
    if small and thickness and gap:
        radius = small.value / 2
        lift = rings[-1].outer + gap.value + radius + (coat.value if coat else 0)
        label = f"Piggyback, {size(small.value)} × {size(thickness.value)}, {size(gap.value)} clear"
        rings.append(Ring(label, radius - thickness.value, radius, _STEEL, lift, (label, "")))
    return tuple(rings)


@dataclass
class CrossSection:
    """Pipes that differ only in thicknesses, down to a layer that some lack. The one with the most is drawn."""

    sections: list[str]
    builds: list[tuple[Ring, ...]]

    def takes(self, rings: Sequence[Ring]) -> bool:
        mine, its = _names(self.builds[0]), _names(rings)
        same_bundle = [ring.label for ring in rings if ring.lift] == [one.label for one in self.builds[0] if one.lift]
        return same_bundle and [name for name in mine if name in its] == its

    def rings(self, basis: Basis) -> tuple[Ring, ...]:
        """Each is labelled with every thickness that it has."""
        found = [dict(zip(_names(build), build, strict=True)) for build in self.builds]
        return tuple(
            _with_thicknesses(ring, [one.get(name) for one in found], basis) for name, ring in found[0].items()
        )


def _names(rings: Sequence[Ring]) -> list[tuple[tuple[str, str], int]]:
    """Layers of one title are counted, to tell them apart."""
    words = [ring.around for ring in rings]
    return [(one, words[:n].count(one)) for n, one in enumerate(words)]


def _with_thicknesses(ring: Ring, alike: Sequence[Ring | None], basis: Basis) -> Ring:
    sizes = sorted({round(one.outer - one.inner, 9) if one else 0.0 for one in alike})
    if len(sizes) == 1:
        return ring
    *thinner, thickest = (_size(basis, size) for size in sizes)
    numbers = [text.partition(" ")[0] for text in thinner]
    span = f"{numbers[0]} to" if len(sizes) > _MOST_THICKNESSES_NAMED else f"{', '.join(numbers)} or"
    return replace(ring, label=f"{ring.around[0]}{span} {thickest}{ring.around[1]}")


def cross_sections(basis: Basis) -> list[CrossSection]:
    builds: dict[tuple[Ring, ...], list[str]] = {}
    for section in basis.sections or ("",):
        if rings := rings_of(basis, section):
            builds.setdefault(rings, []).append(section)
    found: list[CrossSection] = []
    for rings in sorted(builds, key=lambda rings: (-len(rings), -rings[-1].outer, rings[0].inner)):
        if not (alike := next((one for one in found if one.takes(rings)), None)):
            found.append(alike := CrossSection([], []))
        alike.sections += builds[rings]
        alike.builds.append(rings)
    return found


def _coats(build: Build) -> list[tuple[str, float, str]]:
    """The name, thickness and colour of each layer of the coating."""
    coats = []
    for name, colour in zip(build.layers, cycle(_COATS), strict=False):
        title = build.get(f"coating.layers.{name}.title")
        label = shortened(title.value, 34) if title else f"Coating: {shortened(name.replace('_', ' '), 26)}"
        coats.append((label, build.size(f"coating.layers.{name}.thickness"), colour))
    if len(coats) > _MOST_LAYERS_NAMED:
        return [(f"Coating of {len(coats)} layers", sum(t for _, t, _ in coats), _COATS[0])]
    return coats or [("Coating", build.size("coating.thickness"), _COATS[0])]


@dataclass(frozen=True)
class Route:
    """By section, in SI."""

    extents: Mapping[str, tuple[float, float, float, float]]  # from, to, and the least and the greatest depth
    seabeds: Mapping[str, tuple[Array, Array]]  # KP and depth, where there is a profile
    titles: Mapping[str, str] = field(default_factory=dict)  # none where there are too many to write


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
    titles = {name: basis.titles.section(name) for name in extents} if len(extents) <= _MOST_SECTIONS_NAMED else {}
    return Route(extents, seabeds, titles) if extents else None
