"""The current and the waves at the height of a span."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import greater, lesser
from pipebasis.calc.citations import derived, project_choice, unconfirmed
from pipebasis.calc.terms import Found, Input, Term, constant, looked_up
from pipebasis.codes.dnv_f105 import vortex
from pipebasis.methods.span.f105_model.pipe import Pipe
from pipebasis.physics import boundary_layer, seabed_motion, spectrum
from pipebasis.physics.publications import DNV_F105
from pipebasis.reading.tables import Rows
from pipebasis.situations.regular_seas import Sea
from pipebasis.situations.seabed_velocities import PEAK_FACTORS
from pipebasis.situations.shoaling import Wave

_EXPONENTS = (2.0, 8.0)
_SPREADING = unconfirmed(
    "Not checked against the text of DNV-RP-F105: that the exponent of wave spreading lies between 2 and 8. The "
    "worse end is taken.",
    DNV_F105,
).named("dnv_f105.wave_spreading", "Range of the exponent of wave spreading", _EXPONENTS)
USUAL_SPREADINGS = tuple(constant("s", "Exponent of wave spreading", s, k.NUMBER, _SPREADING) for s in _EXPONENTS)
_WIDEST, _NARROWEST = USUAL_SPREADINGS
_NO_HEIGHT = project_choice(
    "A current with no height is taken as given at the span, or 1 m above the seabed if that is lower."
).named("current.usual_height")
_USUAL_HEIGHT = constant("z_1", "Usual height of a seabed current", 1.0, k.LENGTH, _NO_HEIGHT)
_TABLE = derived("metocean table")
_SQUARE = constant("n_w", "Share of the waves that is normal to the pipe", 1.0, k.NUMBER, derived("no angle is known"))
_FAR_ABOVE = 1000
_CALM = constant("U_w", "Wave velocity", 0.0, k.SPEED, derived("there are no waves"))


@dataclass(frozen=True)
class SeaState:
    H_s: Term
    T_p: Term
    depth: Term
    share: Term | None  # the sine of the angle between waves and pipe; None for square
    fitted_with: Term | None = None  # the peak factor, where the sea is fitted to a velocity at the seabed

    @classmethod
    def of(cls, wave: Wave, peak_factor: Term | None) -> "SeaState":
        if wave.velocity is None:
            return cls(wave.height, wave.period, wave.depth, wave.share)
        gamma = peak_factor or PEAK_FACTORS[0]
        # The span's own velocity and period, at its height, take the plain symbols.
        H_s, T_p = seabed_motion.fitted_sea(wave.velocity.named("U_s,0"), wave.period.named("T_u,0"), wave.depth, gamma)
        return cls(H_s, T_p, wave.depth, wave.share, gamma)


@dataclass(frozen=True)
class Waves:
    """A sea state as the span feels it."""

    pipe: Pipe
    state: SeaState
    gap: Term

    @cached_property
    def height(self) -> Term:
        return vortex.top_height.of(e=self.gap, D=self.pipe.D)

    @cached_property
    def steps(self) -> spectrum.SeabedSteps:
        state, gamma = self.state, self.state.fitted_with or self.pipe.options.peak_factor
        return spectrum.seabed_steps(state.H_s, state.T_p, state.depth, gamma, self.height)

    @cached_property
    def velocity(self) -> Term:
        given, share = self.pipe.options.spreading, self.state.share
        if self.state.fitted_with and not given:
            R_D = seabed_motion.direction_reduction.of(n=share or _SQUARE)
        elif share is None:
            R_D = spectrum.square_spreading_reduction.of(s=given or _NARROWEST)
        elif given:
            R_D = spectrum.spreading_reduction.of(s=given, n=share)
        else:
            wide = spectrum.spreading_reduction.of("R_D,2", s=_WIDEST.named("s_1"), n=share)
            narrow = spectrum.spreading_reduction.of("R_D,8", s=_NARROWEST.named("s_2"), n=share)
            R_D = greater.of("R_D", "Reduction for spreading, the worse", x=wide, y=narrow)
        return vortex.wave_velocity.of(R_D=R_D, U_s=self.steps.velocity)


@dataclass(frozen=True)
class Flow:
    current: Term
    waves: Waves | None

    @property
    def wave_velocity(self) -> Term:
        return self.waves.velocity if self.waves else _CALM


def current_at(pipe: Pipe, speed: Term, reference: Term, gap: Term) -> Term:
    z, z_0 = vortex.centre_height.of(e=gap, D=pipe.D), pipe.s.roughness
    return boundary_layer.current_at.of("U_c,z", "Current at the span", U_r=speed, z=z, z_r=reference, z_0=z_0)


def storm_flow(pipe: Pipe, sea: Sea, gap: Term) -> Flow:
    waves = Waves(pipe, SeaState.of(sea.wave, pipe.options.peak_factor), gap) if sea.wave else None
    if sea.current.value == 0:
        return Flow(sea.current, waves)
    table = pipe.s.table("metocean.currents")
    if "height" not in table.value.headings:
        centre = vortex.centre_height.of(e=gap, D=pipe.D)
        reference = lesser.of("z_r", "Height taken for the tabulated current", x=_USUAL_HEIGHT, y=centre)
        return Flow(current_at(pipe, sea.current, reference, gap), waves)
    heights = sorted({row.number("height") for row in table.value.rows})
    naming, how = ("z_r", "Height of the tabulated current"), "The lowest in the table."
    reference = looked_up(*naming, heights[0], k.LENGTH, _TABLE, how, table)
    current = current_at(pipe, sea.current, reference, gap)
    if len(heights) > 1 and pipe.greatest_gap + pipe.D.value / 2 > heights[0]:
        tabulated = _between_heights(sea, heights, vortex.centre_height.of(e=gap, D=pipe.D), table)
        current = greater.of("U_c,max", "Current at the span, the faster", x=current, y=tabulated)
    return Flow(current, waves)


def _between_heights(sea: Sea, heights: list[float], z: Term, table: Input[Rows]) -> Term:
    """A measured profile may grow faster than that of the boundary layer."""
    nodes = [*filter(None, heights), _FAR_ABOVE * heights[-1]]
    speeds = [sea.current_at(replace(z, value=height)).value for height in nodes]

    def read(height: Any, *_: Any) -> Any:
        return np.interp(np.log(height), np.log(nodes), speeds, left=0)

    how = f"At `{z.symbol}`, logarithmic between the table's heights and above them. Below them it is not used."
    origin = Found(how, (z, sea.current, table), _TABLE, recompute=read)
    return Term("U_c,t", "Current of the tabulated profile", float(read(z.value)), k.SPEED, origin)
