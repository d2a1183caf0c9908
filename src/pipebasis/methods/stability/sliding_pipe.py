"""Puts a situation's pipe and flow into the point-mass model."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, partial

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import Citation
from pipebasis.calc.replay import Array, replay
from pipebasis.calc.searches import SEARCH
from pipebasis.calc.terms import CalculationError, Computed, Term, constant
from pipebasis.codes import scandinavian
from pipebasis.codes.dnv_f109 import soil
from pipebasis.codes.nen3656 import stability as on_bed
from pipebasis.methods.stability import irregular_sea, lateral
from pipebasis.methods.stability.soil_resistance import f109_friction, initial_penetration, passive_resistance
from pipebasis.physics import morison, point_mass, spectrum
from pipebasis.physics.weight import GRAVITY
from pipebasis.situations.flow import Flow
from pipebasis.situations.irregular_seas import BedFlow
from pipebasis.situations.situation import Situation

_NAMES = (("C_D", "Drag"), ("C_L", "Lift"), ("C_M", "Inertia"))


def _default(
    values: tuple[float, ...], where: str, cited: Citation, id: str
) -> tuple[tuple[float, ...], str, Citation]:
    return values, where, cited.named(id, f"Drag, lift and inertia coefficients of a pipe {where}", values)


_RAISED = _default(
    (scandinavian.DRAG, scandinavian.LIFT, scandinavian.INERTIA),
    "clear of the seabed",
    scandinavian.PROCEDURE,
    "dynamic_stability.raised_coefficients",
)
_RESTING = _default(
    (on_bed.DRAG[0][1], on_bed.LIFT[0][1], on_bed.INERTIA[0][1]),
    "on the seabed",
    on_bed.COEFFICIENTS,
    "dynamic_stability.resting_coefficients",
)


@dataclass
class SlidingPipe:
    s: Situation
    given: Sequence[Term | None]  # the coefficients of drag, lift and inertia
    digs_in: bool

    @cached_property
    def coefficients(self) -> list[Term]:
        values, where, cited = _RAISED if lateral.held_clear(self.s) else _RESTING
        return [
            given or constant(symbol, f"{name} coefficient, {where}", value, k.NUMBER, cited)
            for given, (symbol, name), value in zip(self.given, _NAMES, values, strict=True)
        ]

    @cached_property
    def mass(self) -> Term:
        bundle, rho = self.s.bundle, self.s["seawater.density"]
        pipe = {
            "W": bundle.lightest.submerged,
            "D": bundle.over_blocks(bundle.diameter, "D_e,m"),
            "D_h": bundle.flow_diameter,
        }
        return point_mass.moving_mass.of(g=GRAVITY, rho=rho, C_M=self.coefficients[2], **pipe)

    @cached_property
    def friction(self) -> Term:
        return f109_friction(self.s)

    @cached_property
    def embedded(self) -> tuple[Term, Term, Term] | None:
        """The passive resistance at rest, and the reductions of the horizontal load and of lift."""
        weight, D = self.s.bundle.lightest.submerged, self.s.bundle.flow_diameter
        z = initial_penetration(self.s, weight) if self.digs_in else None
        if z is None:
            return None
        resistance = passive_resistance(self.s, z, weight)
        return resistance, soil.horizontal_shelter.of(z=z, D=D), soil.vertical_shelter.of(z=z, D=D)

    @property
    def terms(self) -> tuple[Term, ...]:
        return (*self.coefficients, self.mass, self.friction, *(self.embedded or ()))

    @cached_property
    def slider(self) -> point_mass.Slider:
        rho, D = self.s["seawater.density"].value, self.s.bundle.flow_diameter.value
        C_D, C_L, C_M = (term.value for term in self.coefficients)
        r_y, r_z = (term.value for term in self.embedded[1:]) if self.embedded else (1.0, 1.0)
        return point_mass.Slider(
            self.mass.value,
            self.s.bundle.lightest.submerged.value,
            self.friction.value,
            r_y * morison.drag(rho, C_D, D, 1.0),
            r_z * morison.lift(rho, C_L, D, 1.0),
            r_y * morison.inertia(rho, C_M, D, 1.0),
            self._passive(),
        )

    def through_wave(self, flow: Flow, period: float, steps: int) -> point_mass.Track:
        """From the trough of the velocity to the next, with the flow taken at the middle of each step."""
        assert flow.motion
        phase = constant("θ", "Wave phase", 0.0, k.ANGLE, SEARCH)
        velocity, acceleration = flow.motion(phase)
        moved = replay([velocity, acceleration], phase, math.pi * (1 + (2 * np.arange(steps) + 1) / steps))
        return self.slider.slide(moved[velocity] + flow.current.value, moved[acceleration], period / steps)

    def through_storms(
        self, flow: BedFlow, duration: float, step: float, seeds: Sequence[int]
    ) -> Iterator[point_mass.Track]:
        waves, count = flow.waves, 2 * math.ceil(duration / step / 2)
        assert waves
        sea = [term.value for term in (*waves.sea_state, waves.peak_factor, waves.depth)]
        square = (waves.velocity.value / waves.significant.value) ** 2

        def density(omega: Array) -> Array:
            return square * spectrum.velocity_spectrum(omega, *sea)

        highest = min(float(spectrum.frequencies(sea[1], sea[3])[0].max()), 0.9 * math.pi / step)
        random = point_mass.RandomSea.of(density, highest, duration)
        if abs(random.significant - waves.velocity.value) > 0.03 * waves.velocity.value + 1e-9:
            raise CalculationError("the storm is too short for its waves to add up to the significant velocity")
        current = irregular_sea.mean_current(self.s, flow).value
        for seed in seeds:
            velocity, acceleration = random.ramped(seed, count)
            yield self.slider.slide(velocity + current, acceleration, duration / count)

    def excursions(self, flow: BedFlow, duration: float, step: float, seeds: Sequence[int]) -> tuple[list[float], bool]:
        """In each storm, and whether any lifts the pipe. States of the pipe that come to the same are run once."""
        assert flow.waves
        terms = (*self.terms, *flow.waves.terms.values(), irregular_sea.mean_current(self.s, flow))
        key = ("slid", replace(self.slider, passive=None), *(term.value for term in terms), duration, step, *seeds)
        if key not in self.s.kept:
            tracks = [(track.excursion, track.lifted) for track in self.through_storms(flow, duration, step, seeds)]
            self.s.kept[key] = [excursion for excursion, _ in tracks], any(lifted for _, lifted in tracks)
        found: tuple[list[float], bool] = self.s.kept[key]
        return found

    def _passive(self) -> Callable[[float], float] | None:
        if self.embedded is None:
            return None
        step = self.embedded[0].origin
        assert isinstance(step, Computed)
        # The contact force is the formula's last argument.
        return partial(step.formula.function, *(term.value for term in list(step.arguments.values())[:-1]))
