"""Values that are possible but unlike practice. Each gets a warning or, if it is far out, an error."""

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import pairwise
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.calc.display import printed
from pipebasis.calc.kinds import LENGTH
from pipebasis.calc.terms import Input
from pipebasis.reading.tables import Rows

Doubt = tuple[str, str]  # key and message

FAR = 20  # times outside the usual range: an error

_YEAR = 8766 * 3600
# The usual range in SI, by table and key. These are wide, and cover plastic pipe too; zero is always passed over.
_USUAL = {
    **dict.fromkeys(("pipe.outer_diameter", "piggyback.outer_diameter"), (0.02, 4)),
    **dict.fromkeys(("pipe.wall_thickness", "piggyback.wall_thickness"), (0.002, 0.16)),
    "pipe.corrosion_allowance": (2e-4, 0.015),
    "pipe.joint_length": (3, 600),
    **dict.fromkeys(("material.yield_strength", "material.yield_strength_hot"), (5e6, 1e9)),
    "material.tensile_strength": (1e7, 1.2e9),
    "material.youngs_modulus": (1e8, 2.3e11),
    "material.density": (900, 9000),
    "material.thermal_expansion": (5e-6, 2.5e-4),
    "coating.thickness": (1e-4, 0.2),
    "coating.density": (50, 2500),
    "concrete.thickness": (0.004, 1),
    "concrete.density": (1800, 4200),
    "marine_growth.thickness": (0.002, 0.4),
    "marine_growth.density": (1000, 2300),
    "process.design_life": (_YEAR / 12, 120 * _YEAR),
    **dict.fromkeys(("process.design_pressure", "process.test_pressure", "process.operating_pressure"), (2e4, 2e8)),
    **dict.fromkeys(("process.min_content_density", "process.max_content_density"), (0.5, 2500)),
    "seawater.kinematic_viscosity": (7e-7, 2e-6),
    "seawater.resistivity": (0.1, 6),
    **dict.fromkeys(("sections.min_depth", "sections.max_depth", "metocean.depth"), (0.1, 4000)),
    "sections.cover": (0.05, 10),
    **dict.fromkeys(("metocean.highest_tide", "metocean.surge"), (0.05, 17)),
    "soils.submerged_unit_weight": (2e3, 1.6e4),
    "soils.undrained_strength": (200, 1e6),
    "soils.friction_angle": (0.17, 0.88),
    "soils.resistivity": (0.2, 20),
    "checks.span": (1, 300),
    "checks.imperfection_height": (0.01, 10),
    "checks.misalignment": (1e-4, 0.01),
    "checks.bending_moment": (100, 5e7),
    "checks.current_density": (0.002, 0.5),
}
_NAMED = ("sections", "soils", "metocean", "checks")
# In a table of waves, the first of each pair is not less than the second.
_WAVE_PAIRS = (("Tp", "Tz"), ("Hmax", "Hs"), ("Hmax", "crest"))
_BELOW_DESIGN = (
    ("process.operating_pressure", "process.design_pressure"),
    ("process.operating_temperature", "process.design_temperature"),
)


def slips(basis: Basis) -> Iterator[Doubt]:
    """Far outside practice: errors."""
    return ((key, text) for key, text in _outside(basis, FAR) if not _is_weightless_soil(basis.inputs[key]))


def _is_weightless_soil(given: Input[Any]) -> bool:
    """It is the way to take no credit for overburden, so it gets only the warning."""
    return given.key.endswith(".submerged_unit_weight") and given.value < 1


def doubts(basis: Basis) -> Iterator[Doubt]:
    yield from _outside(basis, 1)
    yield from _above_design(basis)
    yield from _route(basis)
    for given in basis.inputs.values():
        if isinstance(given.value, Rows) and given.key.endswith(".waves"):
            yield from _waves(given)


@lru_cache(4096)
def _usual(key: str) -> tuple[float, float] | None:
    names = key.split(".")
    return _USUAL.get(f"{names[0] if len(names) == 3 and names[0] in _NAMED else names[-2]}.{names[-1]}")


def _outside(basis: Basis, margin: float) -> Iterator[Doubt]:
    for key, given in basis.inputs.items():
        if given.kind and given.value:
            usual = _usual(key)
            if usual and not usual[0] / margin <= abs(given.value) <= usual[1] * margin:
                low, high = (basis.display.value(bound, given.kind) for bound in usual)
                how = "far outside" if margin > 1 else "outside"
                yield (
                    key,
                    f'found "{given.written}", which is {how} the usual {low} to {high}. {_likely(given, *usual)}',
                )


def _likely(given: Input[Any], low: float, high: float) -> str:
    """The same figures in another unit, or with the point moved by three places."""
    assert given.kind
    parts = re.fullmatch(r"\s*([0-9.]+(?:[eE][-+]?[0-9]+)?)\s*(.*?)\s*", given.written)
    own = given.kind.unit(parts[2]) if parts else None
    if not (parts and own):
        return "Is its unit right?"
    number, units = float(parts[1]), [given.kind.shown["SI"], *given.kind.units.values()]
    readings = [(number, units[0]), (number * 1000, own), (number / 1000, own), *((number, unit) for unit in units)]
    likely = dict.fromkeys(
        f'"{printed(n, unit.label, exact=True)}"' for n, unit in readings if low <= unit.to_si(n) <= high
    )
    return f"Did you mean {' or '.join(list(likely)[:2])}?" if likely else "Is its unit right?"


def _above_design(basis: Basis) -> Iterator[Doubt]:
    for pair in _BELOW_DESIGN:
        for prefix in ("", *(f"sections.{name}." for name in basis.sections)):
            if any(prefix + key in basis.inputs for key in pair):
                operating, design = (basis.inputs.get(prefix + key) or basis.inputs.get(key) for key in pair)
                if operating and design and operating.value > design.value:
                    swapped = f'above {design.key} ("{design.written}"), which the checks use. Are the two swapped?'
                    yield operating.key, f'found "{operating.written}", which is {swapped}'


def _route(basis: Basis) -> Iterator[Doubt]:
    stretches = sorted((s.from_.value, s.to.value, name) for name, s in basis.sections.items() if s.from_ and s.to)
    reached = stretches[0] if stretches else None
    for _, stretch in pairwise(stretches):
        assert reached
        start, (_, end, before) = stretch[0], reached
        size = basis.display.value(abs(start - end) if start > end else min(end, stretch[1]) - start, LENGTH)
        if start > end + 1e-3:
            yield (
                f"sections.{stretch[2]}.from",
                f"{size} of route between {before} and {stretch[2]} is in no section, and is not checked.",
            )
        elif start < end - 1e-3:
            yield (
                f"sections.{stretch[2]}.from",
                f"{stretch[2]} overlaps {before} by {size}, so a take-off counts that length twice.",
            )
        reached = max(reached, stretch, key=lambda one: one[1])


def _waves(table: Input[Rows]) -> Iterator[Doubt]:
    for longer, shorter in _WAVE_PAIRS:
        if {longer, shorter} <= table.value.headings.keys():
            lines = [str(row.line) for row in table.value.rows if row.number(longer) < row.number(shorter)]
            if lines:
                where = f"line {', '.join(lines[:5])} of {table.value.file}"
                yield table.key, f"{longer} is less than {shorter} in {where}. Are the two columns swapped?"
    for column in (name for name in ("Hs", "Hmax") if name in table.value.headings):
        highest: dict[float, float] = {}
        for row in table.value.rows:
            highest[row.number("return_period")] = max(highest.get(row.number("return_period"), 0), row.number(column))
        if any(highest[rarer] < highest[commoner] for commoner, rarer in pairwise(sorted(highest))):
            yield table.key, f"{column} falls as the return period grows. Are the rows mixed up?"
