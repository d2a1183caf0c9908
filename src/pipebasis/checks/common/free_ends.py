"""The line as seen from a free end: its sections in turn, and the force that friction builds up along them."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from typing import Annotated

import numpy as np

from pipebasis.basis.line import Given
from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import difference, total
from pipebasis.calc.citations import project_choice
from pipebasis.calc.searches import Array, replay
from pipebasis.calc.terms import CalculationError, Input, Term
from pipebasis.physics import axial, axial_soil, sliding
from pipebasis.reading.fields import Names, Quantity
from pipebasis.reading.problems import suggest
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation

ENDS = ("start", "end")
FREE_ENDS = {"both": ENDS, "start": ENDS[:1], "end": ENDS[1:], "none": ()}

_NO_HELP = project_choice("Unless it is given, the spool is taken not to resist the end of the line.")


class LineOptions(CheckOptions):
    line: Annotated[Input[tuple[str, ...]] | None, Names("Sections that make up the line", "offshore")] = None
    axial_friction: Annotated[
        Given, Quantity(k.NUMBER, "μ_a", "Axial friction on the seabed, in place of the soil's", 0.5, above=0, most=3)
    ] = None
    end_resistance: Annotated[
        Term, Quantity(k.FORCE, "R_0", "Force with which a free end is resisted", "0 kN", _NO_HELP, least=0)
    ]


def line_of(s: Situation, options: LineOptions, check: str) -> list[str]:
    """The names of the line's sections, by KP."""
    sections = s.basis.sections
    names = options.line.value if options.line else tuple(sections)
    for name in (name for name in names if name not in sections):
        s.refuse(f"checks.{check}.line", f'found "{name}", which is not a section. {suggest(name, sections)}')
    if not names:
        raise CannotGoOn
    spans = {}
    for name in names:
        start, end = sections[name].from_, sections[name].to
        if not (start and end):
            key = f"sections.{name}.{'to' if start else 'from'}"
            s.refuse(key, f'missing. Check "{check}" follows the line from its ends, and needs both from and to.')
        spans[name] = start, end
    ordered = sorted(names, key=lambda name: spans[name][0].value)
    for before, after in pairwise(ordered):
        if not math.isclose(spans[before][1].value, spans[after][0].value, abs_tol=0.01):
            s.refuse(
                f"sections.{after}.from",
                f'it is not where section {before} ends, and check "{check}" needs an unbroken line. '
                f"Mend the KP, or list the sections of the line in checks.{check}.line.",
            )
    return ordered


def seabed_friction(s: Situation, options: LineOptions) -> Term:
    weight = s.layers.lightest.submerged
    if weight.value <= 0:
        raise CalculationError(f"the pipe floats in section {s.section}, so the seabed does not hold it")
    return axial_soil.on_seabed.of(mu=options.axial_friction or s["soil.friction"], W_s=weight)


@dataclass(frozen=True)
class Stretch:
    """One section. Its terms carry its name, since several sections are worked on one page."""

    s: Situation

    def own(self, term: Term) -> Term:
        return term.named(term.symbol, f"{term.label}, section {self.s.section}")

    @cached_property
    def length(self) -> Term:
        return self.own(difference.of("L_s", "Length", x=self.s["section.to"], y=self.s["section.from"]))

    @cached_property
    def stiffness(self) -> Term:
        return self.own(sliding.axial_stiffness.of(E=self.s["material.youngs_modulus"], A=self.s.steel.area))

    @cached_property
    def restrained(self) -> Term:
        """At the hottest point, with no credit for lay tension."""
        parts = self.s.effective_compression(self.s.pressure, self.s.temperature_rise).parents[:2]
        terms = [part for part in parts if isinstance(part, Term)]
        return self.own(total("N_0", "Compression if fully restrained", terms))

    @cached_property
    def kps(self) -> Array:
        profile = self.s.temperature_profile
        return profile.kps if profile else np.array([self.s["section.from"].value, self.s["section.to"].value])

    def rises(self, kps: Array) -> Array:
        profile = self.s.temperature_profile
        if profile is None:
            return np.full(len(kps), self.s.temperature_rise.value)
        laid = self.s["process.installation_temperature"].value
        return np.asarray(axial.temperature_rise.on({"T": profile.along(kps), "T_i": laid}))

    def along(self, force: Term, kps: Array) -> Array:
        """A force that was worked for the section's hottest point, at other points."""
        return replay([force], self.s.temperature_rise, self.rises(kps))[force]


def stretches(s: Situation, names: list[str]) -> Iterator[Stretch]:
    return (Stretch(s if name == s.section else Situation(s.basis, name, s.case, s.problems)) for name in names)
