"""A girth weld in fatigue: its S-N curve, stress concentration and thickness correction."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np

from pipebasis.basis.line import OptionalTerm
from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.replay import Array, Replay
from pipebasis.calc.searches import SEARCH
from pipebasis.calc.terms import Input, Term, constant
from pipebasis.codes import dnv_c203 as c203
from pipebasis.reading.containers import SubTable
from pipebasis.reading.fields import Choice, Quantity
from pipebasis.reading.specs import Model
from pipebasis.situations.situation import Situation


def _number(symbol: str, title: str, example: float) -> Quantity:
    return Quantity(k.NUMBER, symbol, title, example, above=0)


def _offset(symbol: str, title: str, example: str) -> Quantity:
    return Quantity(k.SIZE, symbol, title, example, least=0)


class UserCurve(Model):
    m_1: Annotated[Term, _number("m_1", "Slope of the curve", 3)]
    log_a_1: Annotated[Term, _number("A_1", "Logarithm of the curve's intercept, for stress in MPa", 11.455)]
    knee: Annotated[OptionalTerm, _number("N_sw", "Cycles at the knee of the curve", 1e6)] = None
    m_2: Annotated[OptionalTerm, _number("m_2", "Slope beyond the knee", 5)] = None
    log_a_2: Annotated[OptionalTerm, _number("A_2", "Logarithm of the intercept beyond the knee", 15.091)] = None


class WeldOptions(CheckOptions):
    curve: Annotated[Input[str] | None, Choice("S-N curve of DNV-RP-C203", c203.CURVE_NAMES)] = None
    environment: Annotated[Input[str] | None, Choice("Environment", c203.ENVIRONMENTS)] = None
    user_curve: Annotated[UserCurve | None, SubTable("S-N curve, in place of a tabulated one", UserCurve)] = None
    thickness_exponent: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "k_th", "Thickness exponent", 0.25, least=0, most=1)
    ] = None
    reference_thickness: Annotated[
        Term,
        Quantity(
            k.SIZE,
            "t_ref",
            "Reference thickness",
            "25 mm",
            c203.REFERENCE_THICKNESS.named("dnv_c203.reference_thickness"),
            above=0,
        ),
    ]
    scf: Annotated[OptionalTerm, Quantity(k.NUMBER, "SCF", "Stress concentration factor", 1.25, least=1)] = None
    misalignment: Annotated[OptionalTerm, _offset("δ_m", "Misalignment at the weld", "2 mm")] = None
    wall_misalignment: Annotated[OptionalTerm, _offset("δ_t", "Misalignment from wall tolerance", "1.5 mm")] = None
    ovality_misalignment: Annotated[OptionalTerm, _offset("δ_o", "Misalignment from ovality", "1.5 mm")] = None
    root_width_ratio: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "r_w", "Width of the weld's root over its cap, to check the root", 0.5, above=0, most=1),
    ] = None


@dataclass(frozen=True)
class Weld:
    check: str
    s: Situation
    options: WeldOptions

    @cached_property
    def curve(self) -> dict[str, Term]:
        """The arguments of the endurance formula, and the curve's own thickness exponent `k`."""
        o, key = self.options, f"checks.{self.check}"
        if (o.curve is None) == (o.user_curve is None):
            self.s.refuse(f"{key}.curve", 'give either a curve, such as curve = "F", or a user_curve table.')
        if own := o.user_curve:
            lower = {"N_sw": own.knee, "m_2": own.m_2, "log_a_2": own.log_a_2}
            if any(lower.values()) and not all(lower.values()):
                self.s.refuse(f"{key}.user_curve", "a second slope needs all of knee, m_2 and log_a_2.")
            if o.thickness_exponent is None:
                self.s.refuse(
                    f"{key}.thickness_exponent", "missing. A user_curve needs it; write 0 for no thickness effect."
                )
            return {"m_1": own.m_1, "log_a_1": own.log_a_1, **{name: term for name, term in lower.items() if term}}
        if o.environment is None:
            self.s.refuse(f"{key}.environment", f"missing. Write one of: {', '.join(c203.ENVIRONMENTS)}.")
        assert o.curve
        return c203.curve_terms(o.curve, o.environment)

    @cached_property
    def scf(self) -> Term:
        o, parts = self.options, (self.options.wall_misalignment, self.options.ovality_misalignment)
        if sum(map(bool, (o.scf, o.misalignment, any(parts)))) != 1 or any(parts) != all(parts):
            message = "give one of: scf; misalignment; or both wall_misalignment and ovality_misalignment."
            self.s.refuse(f"checks.{self.check}.misalignment", message)
        scf = o.scf
        if scf is None:
            offset = o.misalignment
            if parts[0] and parts[1]:
                offset = c203.misalignment.of(from_wall=parts[0], from_ovality=parts[1])
            assert offset
            scf = c203.girth_weld_scf.of(delta=offset, t=self.s.steel.wall, D=self.s.steel.diameter)
        return c203.root_scf.of(scf=scf, widths=o.root_width_ratio) if o.root_width_ratio else scf

    @cached_property
    def multiplier(self) -> Term:
        """From nominal stress to stress on the curve."""
        curve = self.curve
        exponent = self.options.thickness_exponent or curve["k"]
        if exponent.value == 0:
            return self.scf
        wall = self.s.steel.nominal_wall
        correction = c203.thickness_correction.of(t=wall, t_ref=self.options.reference_thickness, k=exponent)
        return factored.of("K", "Concentration with the thickness correction", factor=correction, x=self.scf)

    def endurance(self, S: Term) -> Term:
        c = self.curve
        if "N_sw" not in c:
            return c203.one_slope_endurance.of(S=S, log_a=c["log_a_1"], m=c["m_1"])
        knee = c203.knee_stress.of(log_a=c["log_a_1"], N=c["N_sw"], m=c["m_1"])
        slopes = {name: c[name] for name in ("log_a_1", "m_1", "log_a_2", "m_2")}
        return c203.two_slope_endurance.of(S=S, S_sw=knee, **slopes)

    def endurances(self, stresses: Array) -> Array:
        """Infinite for a range of zero."""
        trial = constant("S", "Stress range", 1e8, k.STRESS, SEARCH)
        endurance = self.endurance(trial)
        return np.asarray(Replay([endurance], [trial])({trial: stresses})(endurance))
