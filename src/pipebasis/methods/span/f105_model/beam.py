"""A span as a beam, in each of its planes."""

from collections.abc import Iterable
from dataclasses import dataclass, replace
from functools import cached_property

from pipebasis.calc.arithmetic import ratio
from pipebasis.calc.result import Limit
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.codes.dnv_f105 import structure, vortex
from pipebasis.methods.span.f105_model.pipe import PLANES, Pipe, Plane
from pipebasis.physics import axial

_SHORTEN = "Shorten the span to the allowable one."
_RELIEVE = "Shorten the span or, if the pipe is not fully restrained, give the check an effective_force for this case."
_RELIEVE_OR_STIFFEN = (
    "No shorter span is in range either. Give the soil's stiffness from site data, such as static_stiffness, "
    "or, if the pipe is not fully restrained, an effective_force for this case."
)


def at_any_length(limits: Iterable[Limit]) -> tuple[Limit, ...]:
    """With the advice for a pipe whose shortest span is out of range too."""
    return tuple(replace(one, advice=_RELIEVE_OR_STIFFEN) if one.advice == _RELIEVE else one for one in limits)


class Buckled(CalculationError):
    """The span has no stiffness left."""

    def __init__(self, span: "Span", planes: tuple[Plane, ...]) -> None:
        super().__init__("the span buckles")
        self.span, self.planes = span, planes

    @property
    def ratios(self) -> tuple[Term, ...]:
        return tuple(Mode(self.span, plane).axial_ratio for plane in self.planes)

    def at(self, L: Term, gap: Term) -> "Buckled":
        return Buckled(Span(self.span.pipe, L, gap), self.planes)


@dataclass(frozen=True)
class Mode:
    """A span in one plane."""

    span: "Span"
    plane: Plane

    def naming(self, symbol: str, label: str) -> tuple[str, str]:
        return f"{symbol}{',' if '_' in symbol else '_'}{self.plane}", f"{label}, {PLANES[self.plane]}"

    @cached_property
    def length(self) -> Term:
        pipe, L = self.span.pipe, self.span.L
        if pipe.options.ends.value != "seabed":
            return L
        naming = self.naming("β", "Relative soil stiffness")
        beta = structure.relative_stiffness.of(*naming, K=pipe.stiffness(self.plane), L=L, EI=pipe.EI)
        return structure.effective_length.of(*self.naming("L_eff", "Effective length"), L=L, beta=beta)

    @cached_property
    def axial_ratio(self) -> Term:
        pipe = self.span.pipe
        C = pipe.coefficient("C_2", "Buckling coefficient", "buckling")
        P_cr = axial.buckling_load.of(*self.naming("P_cr", "Buckling load"), C=C, EI=pipe.EI, L=self.length)
        return ratio.of(*self.naming("r_cr", "Axial force over buckling load"), x=pipe.force, y=P_cr)

    @property
    def limit(self) -> Limit:
        return Limit(self.axial_ratio, low=structure.GREATEST_COMPRESSION, advice=_RELIEVE)

    @cached_property
    def frequency(self) -> Term:
        span, pipe, naming = self.span, self.span.pipe, self.naming("f", "Natural frequency")
        C = pipe.coefficient("C_1", "Frequency coefficient", "frequency")
        beam = {"C": C, "EI": pipe.EI, "m_e": span.mass, "L": self.length, "r": self.axial_ratio}
        if self.plane == "IL" or not pipe.options.sag.value:
            return structure.frequency.of(*naming, **beam)
        C_3 = pipe.coefficient("C_3", "Sag coefficient", "sag")
        return structure.frequency_with_sag.of(*naming, C_3=C_3, sag=span.sag, **beam)

    @cached_property
    def unit_stress(self) -> Term:
        pipe, steel, naming = self.span.pipe, self.span.pipe.s.steel, self.naming("C_4", "Stress coefficient")
        if pipe.options.ends.value == "seabed":
            C = structure.stress_coefficient.of(*naming, L=self.span.L, L_eff=self.length)
        else:
            C = pipe.coefficient("C_4", "Stress coefficient", "stress")
        section = {"D_s": steel.diameter, "t": steel.wall, "E": pipe.s["material.youngs_modulus"]}
        naming = self.naming("A", structure.unit_stress.label)
        return structure.unit_stress.of(*naming, C=C, CSF=pipe.CSF, D=pipe.D, L=self.length, **section)

    def moment(self, symbol: str, label: str, load: Term) -> Term:
        pipe = self.span.pipe
        if pipe.options.ends.value == "seabed":
            c = structure.moment_divisor.of(*self.naming("c", "Moment divisor"), L_eff=self.length, L=self.span.L)
        else:
            c = pipe.coefficient("c", "Moment divisor", "moment_divisor")
        return structure.static_moment.of(symbol, label, load=load, L=self.length, c=c, r=self.axial_ratio)

    @cached_property
    def damping(self) -> Term:
        return self.span.pipe.damping(self.plane, self.span.L)


@dataclass(frozen=True)
class Span:
    pipe: Pipe
    L: Term
    gap: Term

    @cached_property
    def inline(self) -> Mode:
        return Mode(self, "IL")

    @cached_property
    def crossflow(self) -> Mode:
        return Mode(self, "CF")

    @cached_property
    def static(self) -> Mode:
        return Mode(self, "S")

    @cached_property
    def mass(self) -> Term:
        pipe, C_a = self.pipe, structure.added_mass.of(e=self.gap, D=self.pipe.D)
        return structure.effective_mass.of(m=pipe.weight.mass, C_a=C_a, rho=pipe.s["seawater.density"], D=pipe.D)

    @cached_property
    def sag(self) -> Term:
        """In diameters."""
        pipe, static = self.pipe, self.static
        C = pipe.coefficient("C_6", "Deflection coefficient, in 384ths", "deflection")
        sag = structure.sag.of(C=C, load=pipe.weight.submerged, L=static.length, EI=pipe.EI, r=static.axial_ratio)
        return ratio.of("δ_D", "Sag over diameter", x=sag, y=pipe.D)

    @cached_property
    def trench(self) -> Term | None:
        depth = self.pipe.trench_depth
        return vortex.trench_ratio.of(d=depth, e=self.gap, D=self.pipe.D) if depth else None

    def limits(self, *modes: Mode) -> tuple[Limit, ...]:
        slenderness = ratio.of("λ_L", "Span over steel diameter", x=self.L, y=self.pipe.s.steel.diameter)
        sags = any(mode.plane != "IL" for mode in modes)
        sagging = [Limit(self.sag, high=structure.DEEPEST_SAG, advice=_SHORTEN)] if sags else []
        longest = Limit(slenderness, high=structure.LONGEST, advice=_SHORTEN)
        return (longest, *(mode.limit for mode in modes), *sagging, *self.pipe.bedding_limits)

    def standing(self, *modes: Mode) -> tuple[Term, ...]:
        """The ratios of axial force to buckling load. Raises `Buckled` if one of them reaches −1."""
        ratios = tuple(mode.axial_ratio for mode in modes)
        if any(term.value <= -1 for term in ratios):
            raise Buckled(self, tuple(mode.plane for mode in modes))
        return ratios
