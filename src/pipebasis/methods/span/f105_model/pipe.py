"""The pipe on its soil: all of a span that does not depend on its own length or gap."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import total
from pipebasis.calc.citations import Citation, derived, project_choice
from pipebasis.calc.result import Limit
from pipebasis.calc.terms import Found, Input, Term, constant, looked_up
from pipebasis.codes.dnv_f105 import F105, soil, structure, vortex
from pipebasis.methods.span.f105_model.options import F105Options
from pipebasis.methods.span.own_force import span_force
from pipebasis.methods.span.span_listing import section_spans
from pipebasis.physics import section
from pipebasis.situations.clay import Clay
from pipebasis.situations.facts import Given, quoted, vouched_for
from pipebasis.situations.layers import Weight
from pipebasis.situations.situation import Situation

Plane = Literal["IL", "CF", "S"]  # in line, across the flow, and static
SoilClass = tuple[str, Citation, Term | Input[Any]]  # its name, how sure that is, and the input that it follows from

PLANES = {"IL": "in line", "CF": "cross-flow", "S": "static"}
_NO_STIFFENING = constant("CSF", "Concrete stiffening factor", 0.0, k.NUMBER, derived("none is credited"))
_STRONG = constant(
    "f_cn",
    "Compressive strength of the concrete",
    60e6,
    k.STRESS,
    project_choice(
        "Concrete raises the frequency of a span, but also the stress at its field joints. Where its strength is not "
        "given, stress is found both with no stiffening and with that of a strong concrete."
    ).named("dnv_f105.strong_concrete"),
)
_STIFFNESSES = {name: (row.lateral, row.vertical) for name, row in soil.CLASSES.items()}
_BY_NAME = F105.named("dnv_f105.dynamic_soil_stiffness", "Dynamic stiffness factors, by class of soil", _STIFFNESSES)
_BY_STRENGTH = soil.CLASS_LIMITS.named(
    "dnv_f105.soil_classes",
    "Class of soil by its strength, and its dynamic stiffness factors",
    soil.class_by_strength,
    _STIFFNESSES,
)
_POISSON = F105.named("dnv_f105.soil_poisson_ratios", "Poisson's ratio of sand and of clay", soil.POISSON_RATIOS)
_STATIC = soil.STATIC_STIFFNESS.named(
    "dnv_f105.static_soil_stiffness",
    "Static stiffness, by class of soil",
    {name: row.static for name, row in soil.CLASSES.items()},
)
_SOIL_DAMPING = soil.DAMPING_TABLE.named(
    "dnv_f105.modal_soil_damping",
    "Modal damping, by class of soil and length of span",
    soil.DAMPED_AT,
    {name: (row.inline_damping, row.crossflow_damping) for name, row in soil.CLASSES.items()},
)
_OWN_DAMPING = F105.named(
    "dnv_f105.structural_damping", "Structural damping, with and without concrete", vortex.STRUCTURAL_DAMPING
)
_ENDS = F105.named("dnv_f105.boundary_coefficients", "Coefficients for the ends of a span", structure.ENDS)


@dataclass(frozen=True)
class Pipe:
    s: Situation
    check: str
    options: F105Options
    weight: Weight
    strong: bool = False  # takes a strong concrete where the check states none

    @classmethod
    def each(cls, s: Situation, check: str, options: F105Options, *, for_stress: bool = False) -> list["Pipe"]:
        either = for_stress and options.concrete_strength is None and "concrete" in s.layers.diameters
        stiffenings = (False, True) if either else (False,)
        return [cls(s, check, options, weight, strong) for strong in stiffenings for weight in s.layers.extremes]

    @cached_property
    def D(self) -> Term:
        return self.s.layers.diameter

    @property
    def contents(self) -> dict[str, Term]:
        return {"content_density": self.weight.content_density} if self.weight.content_density else {}

    @cached_property
    def greatest_gap(self) -> float:
        """Of the check's spans in this section."""
        if self.options.gap:
            return self.options.gap.value
        spans = section_spans(self.s, self.check, self.options)
        return float(spans.gaps.max(initial=0)) if spans and spans.gaps is not None else 0.0

    @cached_property
    def force(self) -> Term:
        return span_force(self.s, self.check, self.options.effective_force, self.s.pressure)

    @cached_property
    def CSF(self) -> Term:
        s, diameters = self.s, self.s.layers.diameters
        strength = _STRONG if self.strong else self.options.concrete_strength
        if "concrete" not in diameters or strength is None:
            return _NO_STIFFENING
        ring = {"D": diameters["concrete"], "t": s["concrete.thickness"]}
        return structure.concrete_stiffening.of(
            k_c=self.options.concrete_slip_factor,
            E_c=structure.concrete_modulus.of(f_cn=strength),
            I_c=section.second_moment.of("I_conc", "Second moment of area of the concrete", **ring),
            EI=s.steel.stiffness,
        )

    @cached_property
    def EI(self) -> Term:
        bare = self.s.steel.stiffness
        return structure.stiffened.of(CSF=self.CSF, EI=bare) if self.CSF.value else bare

    @cached_property
    def trench_depth(self) -> Term | None:
        """The check's, but no deeper than the route's own trench if the basis has one anywhere."""
        s, given = self.s, self.options.trench_depth
        if not (given and any(section.trench_depth for section in s.basis.sections.values())):
            return given
        dug = s.get("section.trench_depth") if s.word("case.trenched").value else None
        return dug and min(given, dug, key=lambda depth: depth.value)

    @cached_property
    def _several_soils(self) -> bool:
        taken = (section for name, section in self.s.basis.sections.items() if self.options.takes_section(name))
        return len({section.soil and section.soil.value for section in taken}) > 1

    @cached_property
    def soil_class(self) -> SoilClass:
        """The check's does not stiffen the section's soil, unless it is vouched for and can mean no other soil."""
        s, given, own = self.s, self.options.soil_class, self._class_of_soil
        if given:
            meant = vouched_for(given) and not self._several_soils
            softer = own and soil.CLASSES[own[0]].lateral < soil.CLASSES[given.value].lateral
            return own if own and softer and not meant else (given.value, _BY_NAME, given)
        if own is None:
            named = s.word("soil.type")
            s.refuse(
                f"checks.{self.check}.soil_class",
                f'missing. A soil of type "{named.value}" needs it'
                f"{'' if s.soil_family('soil') == 'rock' else ', or its friction_angle or undrained_strength'}. "
                f"Write one of: {', '.join(soil.CLASSES)}.",
            )
        return own

    @cached_property
    def _class_of_soil(self) -> SoilClass | None:
        if self.options.soil_class and self.s.find("soil.type") is None:
            return None
        s, named = self.s, self.s.word("soil.type")
        family = s.soil_family("soil")
        measured = s.get("soil.friction_angle") if family == "sand" else Clay(s).under_shoulders(self.D)
        # "Medium sand" may name the size of the grains, so a friction angle goes before it.
        of_name = None if measured and named.value == "medium sand" else soil.CLASSES.get(named.value)
        if of_name and measured is None:
            return named.value, _BY_NAME, named
        if measured is None or family == "rock":
            return None
        strength = math.degrees(measured.value) if family == "sand" else measured.value / 1000
        by_strength = soil.class_by_strength(family, strength)
        # Where name and strength disagree, the softer class gives the lower frequency.
        if of_name and of_name.lateral <= soil.CLASSES[by_strength].lateral:
            return named.value, _BY_NAME, named
        return by_strength, _BY_STRENGTH, measured

    def _of_soil(self, symbol: str, label: str, value: float, kind: k.Kind, citation: Citation | None = None) -> Term:
        name, evidence, given = self.soil_class
        return looked_up(symbol, label, value, kind, citation or evidence, f"The row for {name}.", given)

    @cached_property
    def mass_ratio(self) -> Term:
        return soil.mass_ratio.of(m=self.weight.mass, rho=self.s["seawater.density"], D=self.D)

    @cached_property
    def bedding_limits(self) -> tuple[Limit, ...]:
        """A pipe that hardly presses on the soil may be held less stiffly than the formulas say."""
        o = self.options
        if o.ends.value != "seabed" or (o.lateral_stiffness and o.vertical_stiffness):
            return ()
        advice = "The soil's formulas are not for so light a pipe. Give lateral_stiffness and vertical_stiffness."
        return (Limit(self.mass_ratio, low=soil.LEAST_MASS_RATIO, advice=advice),)

    @cached_property
    def _soil_poisson_ratio(self) -> Term:
        nu = soil.POISSON_RATIOS[self.soil_class[0].split()[-1]]
        return self._of_soil("ν_s", "Poisson's ratio of the soil", nu, k.NUMBER, _POISSON)

    def dynamic_stiffness(self, plane: Plane, mass_ratio: Term) -> Term:
        row, kind = soil.CLASSES[self.soil_class[0]], k.FOUNDATION_MODULUS
        bedding = {"r": mass_ratio, "D": self.D, "nu": self._soil_poisson_ratio}
        if plane == "IL":
            C = self._of_soil("C_L", "Lateral stiffness factor, for 1 m of diameter", 1e3 * row.lateral, kind)
            return soil.lateral_stiffness.of(C=C, **bedding)
        C = self._of_soil("C_V", "Vertical stiffness factor, for 1 m of diameter", 1e3 * row.vertical, kind)
        return soil.vertical_stiffness.of(C=C, **bedding)

    @cached_property
    def _stiffnesses(self) -> dict[Plane, Term]:
        return {}

    @property
    def _given_stiffnesses(self) -> dict[Plane, Term | None]:
        o = self.options
        return {"IL": o.lateral_stiffness, "CF": o.vertical_stiffness, "S": o.static_stiffness}

    def stiffness(self, plane: Plane) -> Term:
        """One value cannot be that of several soils, so there it counts only up to each soil's own."""
        given = self._given_stiffnesses[plane]
        if given and not (self._several_soils and self.s.find("soil.type") and self._class_of_soil):
            return given
        own = self._stiffness_of_class(plane)
        return min(given, own, key=lambda term: term.value) if given else own

    def uncredited(self) -> Iterator[str]:
        """Says which of the check's options give way to the section's own facts."""
        o = self.options
        if o.trench_depth and self.trench_depth is not o.trench_depth:
            yield f"{quoted(o.trench_depth)} counts only as deep as the section's trench, in a case that is trenched."
        if o.ends.value != "seabed":
            return
        outranked: list[Given] = [
            K for plane, K in self._given_stiffnesses.items() if K and self.stiffness(plane) is not K
        ]
        if o.soil_class and self.soil_class[2] is not o.soil_class:
            outranked.append(o.soil_class)
        for given in outranked:
            mend = "give each soil a check of its own" if self._several_soils else "give it a source or a note"
            yield f"{quoted(given)} is stiffer than the section's soil, whose own is taken. If it is meant, {mend}."

    def _stiffness_of_class(self, plane: Plane) -> Term:
        if plane not in self._stiffnesses:
            if plane == "S":
                value, kind = 1e3 * soil.CLASSES[self.soil_class[0]].static, k.FOUNDATION_MODULUS
                found = self._of_soil("K_S", "Static soil stiffness", value, kind, _STATIC)
            else:
                r = self.mass_ratio
                heavy = r.value > soil.GREATEST_MASS_RATIO
                found = self.dynamic_stiffness(plane, soil.credited_mass_ratio.of(r=r) if heavy else r)
            self._stiffnesses[plane] = found
        return self._stiffnesses[plane]

    def coefficient(self, symbol: str, label: str, name: str) -> Term:
        ends = self.options.ends
        value = getattr(structure.ENDS[ends.value], name)
        return looked_up(symbol, label, float(value), k.NUMBER, _ENDS, f"For {ends.value} ends.", ends)

    def damping(self, plane: Plane, L: Term) -> Term:
        o = self.options
        if o.damping:
            return o.damping
        surface = "concrete" if "concrete" in self.s.layers.diameters else "bare"
        naming, value = ("ζ_str", "Structural damping ratio"), vortex.STRUCTURAL_DAMPING[surface]
        own = looked_up(
            *naming, value, k.NUMBER, _OWN_DAMPING, f"{'With' if surface == 'concrete' else 'Without'} concrete."
        )
        if isinstance(o.soil_damping, Term):
            return total("ζ_T", "Total damping ratio", [own, o.soil_damping])
        name, _, given = self.soil_class
        column = soil.CLASSES[name].inline_damping if plane == "IL" else soil.CLASSES[name].crossflow_damping

        def read(length: Any, D: Any, *_: Any) -> Any:
            return np.interp(length / D, soil.DAMPED_AT, column) / 100

        how = f"For {name}: {', '.join(f'{share:g} %' for share in column)} at 40, 100 and 160 diameters, interpolated."
        origin = Found(how, (L, self.D, given, o.soil_damping), _SOIL_DAMPING, recompute=read)
        label = f"Damping ratio of the soil, {PLANES[plane]}"
        of_soil = Term(f"ζ_soil,{plane}", label, float(read(L.value, self.D.value)), k.NUMBER, origin)
        return total(f"ζ_T,{plane}", f"Total damping ratio, {PLANES[plane]}", [own, of_soil])
