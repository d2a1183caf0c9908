"""The values that sizing tries for a section's wall, concrete and cover."""

import math
from collections.abc import Iterable

from pipebasis.basis.model import Basis
from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Term
from pipebasis.codes.api5l import WALLS_IN_INCHES
from pipebasis.situations.situation import Situation
from pipebasis.study.variables import Variable

WALL, CONCRETE, COVER = "pipe.wall_thickness", "concrete.thickness", "section.cover"


def trial_sizes(basis: Basis, section: str, reads: set[str]) -> dict[str, Variable]:
    """By key in the situation, in the order in which they are made least. Only what a check reads is sized."""
    limits, situation = basis.sizing, Situation(basis, section, next(iter(basis.cases)))

    def variable(key: str, title: str, kind: k.Kind, values: Iterable[float]) -> Variable:
        unit = kind.shown[basis.display.system]  # a unit chosen for print could round a size
        texts = tuple(f"{unit.from_si(value):.6g} {unit.label}" for value in values)
        return Variable(f"sections.{section}.{key.removeprefix('section.')}", title, texts, kind)

    found = {}
    if WALL in reads and (limits.walls or not situation.steel.is_plastic):  # the usual series is for steel
        digits = 5 if basis.display.system == "SI" else 9  # a metric wall is written to 0.01 mm
        walls = limits.walls.value if limits.walls else [round(inches * 0.0254, digits) for inches in WALLS_IN_INCHES]
        found[WALL] = variable(WALL, "Wall", k.SIZE, walls)
    if CONCRETE in reads and situation.get("concrete.density"):
        thicknesses = _steps(limits.min_concrete, limits.max_concrete, limits.concrete_step)
        found[CONCRETE] = variable(CONCRETE, "Concrete", k.SIZE, dict.fromkeys([0.0, *thicknesses]))
    # Burying a section that the basis leaves exposed would only switch its checks off.
    cover = situation.get(COVER)
    if COVER in reads and (cover.value > 0 if cover else any(case.buried.value for case in basis.cases.values())):
        covers = _steps(limits.min_cover, limits.max_cover, limits.cover_step)
        found[COVER] = variable(COVER, "Cover", k.LENGTH, covers or [limits.max_cover.value])
    return found


def _steps(low: Term, high: Term, step: Term) -> list[float]:
    return [low.value + n * step.value for n in range(math.floor((high.value - low.value) / step.value + 1e-9) + 1)]
