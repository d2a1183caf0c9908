"""Hobbs's lateral buckles of a straight pipe on a flat seabed."""

from dataclasses import dataclass
from functools import cache

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import pi, sqrt
from pipebasis.calc.replay import Array, replay
from pipebasis.calc.terms import CalculationError, Found, Term, constant
from pipebasis.physics.publications import HOBBS_1984
from pipebasis.physics.sources import BENRANDERSON_PIPE, DIGITALMODEL

HOBBS = owned_by(
    HOBBS_1984,
    "",
    DIGITALMODEL,
    BENRANDERSON_PIPE,
    erratum="The formulas are digitalmodel's transcription. The constants of modes 1 to 4 agree with "
    "benranderson/pipe.",
)

# k1 to k5. The infinite mode has no k3, since no pipe slides into it.
MODES = {
    "mode 1": (80.76, 6.391e-5, 0.5, 2.407e-3, 6.938e-2),
    "mode 2": (4 * pi**2, 1.743e-4, 1.0, 5.532e-3, 1.088e-1),
    "mode 3": (34.06, 1.668e-4, 1.294, 1.032e-2, 1.434e-1),
    "mode 4": (28.20, 2.144e-4, 1.608, 1.047e-2, 1.483e-1),
    "infinite mode": (4 * pi**2, 4.7050e-5, 0.0, 4.4495e-3, 5.066e-2),
}
_CONSTANTS = HOBBS.named("hobbs.mode_constants", "Constants of the lateral buckling modes", MODES)
_SEARCH = derived("search")
_LENGTHS = np.geomspace(0.1, 1e5, 400)


@formula("P_b", "Compression left in the buckle", HOBBS)
def force_in_buckle(k_1: q.Number, EI: q.Stiffness, L: q.Length) -> q.Force:
    return k_1 * EI / L**2


@formula("z", "Feed-in parameter", HOBBS)
def feed_in(
    k_2: q.Number, EA: q.Force, lateral: q.LineLoad, L: q.Length, axial: q.LineLoad, EI: q.Stiffness
) -> q.Number:
    return k_2 * EA * lateral**2 * L**5 / (axial * EI**2)


@formula("P_0", "Compression that sustains the buckle", HOBBS)
def sustaining_force(P: q.Force, k_3: q.Number, axial: q.LineLoad, L: q.Length, z: q.Number) -> q.Force:
    return P + k_3 * axial * L * (sqrt(1 + z) - 1)


@formula("P_0", "Compression that sustains the buckle", HOBBS)
def periodic_force(
    P: q.Force, k_2: q.Number, EA: q.Force, lateral: q.LineLoad, L: q.Length, EI: q.Stiffness
) -> q.Force:
    return P + k_2 * EA * lateral**2 * L**6 / EI**2


@formula("y", "Amplitude of the buckle", HOBBS)
def amplitude(k_4: q.Number, lateral: q.LineLoad, L: q.Length, EI: q.Stiffness) -> q.Length:
    return k_4 * lateral * L**4 / EI


@formula("M", "Maximum bending moment in the buckle", HOBBS)
def moment(k_5: q.Number, lateral: q.LineLoad, L: q.Length) -> q.Moment:
    return k_5 * lateral * L**2


@formula("q_l,w", "Lateral resistance left in a storm", derived("statics"))
def left_by_storms(lateral: q.LineLoad, share: q.Percent) -> q.LineLoad:
    return lateral * (1 - share)


@formula("P_R", "Compression that pushes a route curve outwards", derived("statics"))
def curve_force(lateral: q.LineLoad, R: q.Length) -> q.Force:
    return lateral * R


@formula("ΔT_all", "Allowable temperature rise", derived("the restrained force, solved for temperature"))
def allowable_rise(
    P: q.Force, factor: q.Number, N_p: q.Force, lay: q.Force, EA: q.Force, alpha: q.Expansion
) -> q.TemperatureRange:
    return (P / factor - N_p + lay) / (EA * alpha)


@cache
def _constant(mode: str, n: int) -> Term:
    return constant(f"k_{n}", f"Hobbs's constant, {mode}", MODES[mode][n - 1], k.NUMBER, _CONSTANTS)


@dataclass(frozen=True)
class Buckle:
    mode: str
    EI: Term
    EA: Term
    axial: Term
    lateral: Term

    def force(self, L: Term) -> Term:
        P = force_in_buckle.of(k_1=_constant(self.mode, 1), EI=self.EI, L=L)
        shared = {"k_2": _constant(self.mode, 2), "EA": self.EA, "lateral": self.lateral, "L": L, "EI": self.EI}
        label = f"Compression that sustains {self.mode}"
        if self.mode == "infinite mode":
            return periodic_force.of("", label, P=P, **shared)
        z = feed_in.of(axial=self.axial, **shared)
        return sustaining_force.of("", label, P=P, k_3=_constant(self.mode, 3), axial=self.axial, L=L, z=z)

    def forces(self, lengths: Array) -> Array:
        trial = constant("L", "Length of the buckle", 1.0, k.LENGTH, _SEARCH)
        force = self.force(trial)
        return replay([force], trial, lengths)[force]

    def critical_length(self) -> Term:
        """The force has one minimum, so each pass narrows the search to the neighbours of its best length."""
        lengths = _LENGTHS
        for step in range(3):
            best = int(np.clip(np.argmin(self.forces(lengths)), 1, len(lengths) - 2))
            if step == 0 and best in (1, len(lengths) - 2):
                raise CalculationError("the critical buckle is not between 0.1 m and 100 km long")
            found, lengths = float(lengths[best]), np.linspace(lengths[best - 1], lengths[best + 1], 101)
        how = "The length at which `P_0`, below, is a minimum."
        uses = (self.EI, self.EA, self.axial, self.lateral)
        return Term("L", f"Critical length of {self.mode}", found, k.LENGTH, Found(how, uses, _CRITICAL))

    def length_under(self, force: float) -> float | None:
        """Of the long, stable buckle. None if the force sustains no buckle."""
        lengths = self.critical_length().value * np.geomspace(1, 100, 2000)
        forces = self.forces(lengths)
        return float(np.interp(force, forces, lengths)) if forces[0] <= force <= forces[-1] else None

    def shape(self, length: float) -> tuple[float, float]:
        """The amplitude and the greatest moment."""
        *_, k_4, k_5 = MODES[self.mode]
        return amplitude(k_4, self.lateral.value, length, self.EI.value), moment(k_5, self.lateral.value, length)


_CRITICAL = _SEARCH.named("hobbs.critical_length", "Search for the critical buckle length", Buckle.critical_length)
