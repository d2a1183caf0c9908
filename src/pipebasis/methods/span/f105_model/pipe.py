"""The pipe on its soil: all of a span that does not depend on its length or its gap."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any, Literal

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import total
from pipebasis.calc.citations import Citation, derived
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Input, Term, constant, looked_up
from pipebasis.codes.dnv_f105 import F105, soil, structure, vortex
from pipebasis.methods.span.f105_model.options import F105Options
from pipebasis.physics import section
from pipebasis.situations import pressures
from pipebasis.situations.layers import Weight
from pipebasis.situations.situation import Situation

Plane = Literal["IL", "CF", "S"]  # in line, across the flow, and static

PLANES = {"IL": "in line", "CF": "cross-flow", "S": "static"}
_NO_STIFFENING = constant("CSF", "Concrete stiffening factor", 0.0, k.NUMBER, derived("none is credited"))


@dataclass(frozen=True)
class Pipe:
    sheet: Sheet
    s: Situation
    options: F105Options
    weight: Weight

    @property
    def D(self) -> Term:
        return self.s.layers.diameter

    @property
    def contents(self) -> dict[str, Term]:
        return {"content_density": self.weight.content_density} if self.weight.content_density else {}

    @cached_property
    def force(self) -> Term:
        return pressures.effective_force(self.s, self.sheet.check, self.options.effective_force, self.s.pressure)

    @cached_property
    def CSF(self) -> Term:
        s, strength, diameters = self.s, self.options.concrete_strength, self.s.layers.diameters
        if "concrete" not in diameters:
            return _NO_STIFFENING
        if strength is None:
            self.sheet.warn("The check gives no concrete_strength, so the stiffness of the concrete is left out.")
            return _NO_STIFFENING
        ring = {"D": diameters["concrete"], "t": s["concrete.thickness"]}
        return structure.concrete_stiffening.of(
            k_c=self.options.concrete_slip_factor,
            E_c=structure.concrete_modulus.of(f_cn=strength),
            I_c=section.second_moment.of("I_c", "Second moment of area of the concrete", **ring),
            EI=s.steel.stiffness,
        )

    @cached_property
    def EI(self) -> Term:
        bare = self.s.steel.stiffness
        return structure.stiffened.of(CSF=self.CSF, EI=bare) if self.CSF.value else bare

    @cached_property
    def soil_class(self) -> tuple[str, Citation, Term | Input[Any]]:
        """Its name, how sure that is, and the input that it follows from."""
        if given := self.options.soil_class:
            return given.value, F105, given
        s, named = self.s, self.s.word("soil.type")
        family = s.soil_family("soil")
        measured = s.get({"sand": "soil.friction_angle"}.get(family, "soil.undrained_strength"))
        # "Medium sand" may name the size of the grains, so a friction angle goes before it.
        of_name = None if measured and named.value == "medium sand" else soil.CLASSES.get(named.value)
        if of_name and measured is None:
            return named.value, F105, named
        if measured is None or family == "rock":
            s.refuse(
                f"checks.{self.sheet.check}.soil_class",
                f'missing. A soil of type "{named.value}" needs it'
                f"{'' if family == 'rock' else ', or its friction_angle or undrained_strength'}. "
                f"Write one of: {', '.join(soil.CLASSES)}.",
            )
        strength = math.degrees(measured.value) if family == "sand" else measured.value / 1000
        by_strength = soil.class_by_strength(family, strength)
        # Where name and strength disagree, the softer class gives the lower frequency.
        if of_name and of_name.lateral <= soil.CLASSES[by_strength].lateral:
            return named.value, F105, named
        return by_strength, soil.CLASS_LIMITS, measured

    def _of_soil(self, symbol: str, label: str, value: float, kind: k.Kind, citation: Citation | None = None) -> Term:
        name, evidence, given = self.soil_class
        return looked_up(symbol, label, value, kind, citation or evidence, f"The row for {name}.", given)

    @cached_property
    def _bedding(self) -> dict[str, Term]:
        r = soil.mass_ratio.of(m=self.weight.mass, rho=self.s["seawater.density"], D=self.D)
        low, high = soil.MASS_RATIOS
        if not low <= r.value <= high:
            self.sheet.warn(
                f"The pipe's mass is not within {low:g} to {high:g} times that of the water it displaces, "
                "the range for which the soil stiffness is stated."
            )
        nu = soil.POISSON_RATIOS[self.soil_class[0].split()[-1]]
        return {"r": r, "D": self.D, "nu": self._of_soil("ν_s", "Poisson's ratio of the soil", nu, k.NUMBER, F105)}

    @cached_property
    def _stiffnesses(self) -> dict[Plane, Term]:
        return {}

    def stiffness(self, plane: Plane) -> Term:
        o = self.options
        if given := {"IL": o.lateral_stiffness, "CF": o.vertical_stiffness, "S": o.static_stiffness}[plane]:
            return given
        if plane not in self._stiffnesses:
            row, kind = soil.CLASSES[self.soil_class[0]], k.FOUNDATION_MODULUS
            if plane == "S":
                found = self._of_soil("K_S", "Static soil stiffness", 1e3 * row.static, kind, soil.STATIC_STIFFNESS)
            elif plane == "IL":
                C = self._of_soil("C_L", "Lateral stiffness factor, for 1 m of diameter", 1e3 * row.lateral, kind)
                found = soil.lateral_stiffness.of(C=C, **self._bedding)
            else:
                C = self._of_soil("C_V", "Vertical stiffness factor, for 1 m of diameter", 1e3 * row.vertical, kind)
                found = soil.vertical_stiffness.of(C=C, **self._bedding)
            self._stiffnesses[plane] = found
        return self._stiffnesses[plane]

    def coefficient(self, symbol: str, label: str, name: str) -> Term:
        ends = self.options.ends
        value = getattr(structure.ENDS[ends.value], name)
        return looked_up(symbol, label, float(value), k.NUMBER, F105, f"For {ends.value} ends.", ends)

    def damping(self, plane: Plane, L: Term) -> Term:
        o = self.options
        if o.damping:
            return o.damping
        surface = "concrete" if "concrete" in self.s.layers.diameters else "bare"
        naming, value = ("ζ_str", "Structural damping ratio"), vortex.STRUCTURAL_DAMPING[surface]
        own = looked_up(*naming, value, k.NUMBER, F105, f"{'With' if surface == 'concrete' else 'Without'} concrete.")
        if isinstance(o.soil_damping, Term):
            return total("ζ_T", "Total damping ratio", [own, o.soil_damping])
        name, _, given = self.soil_class
        column = soil.CLASSES[name].inline_damping if plane == "IL" else soil.CLASSES[name].crossflow_damping

        def read(length: Any, D: Any, *_: Any) -> Any:
            return np.interp(length / D, soil.DAMPED_AT, column) / 100

        how = f"For {name}: {', '.join(f'{share:g} %' for share in column)} at 40, 100 and 160 diameters, interpolated."
        origin = Found(how, (L, self.D, given, o.soil_damping), soil.DAMPING_TABLE, recompute=read)
        label = f"Damping ratio of the soil, {PLANES[plane]}"
        of_soil = Term(f"ζ_soil,{plane}", label, float(read(L.value, self.D.value)), k.NUMBER, origin)
        return total(f"ζ_T,{plane}", f"Total damping ratio, {PLANES[plane]}", [own, of_soil])
