"""The current and the waves at the height of a span."""

from dataclasses import dataclass
from functools import cached_property

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import greater, lesser
from pipebasis.calc.citations import derived, project_choice, unconfirmed
from pipebasis.calc.terms import Term, constant
from pipebasis.codes.dnv_f105 import vortex
from pipebasis.methods.span.f105_model.pipe import Pipe
from pipebasis.methods.span.span_current import tabulated_height
from pipebasis.physics import boundary_layer, spectrum
from pipebasis.situations.regular_seas import Sea

_SPREADING = unconfirmed(
    "That the exponent of wave spreading lies between 2 and 8 was seen in no opened source. The worse end is taken."
)
USUAL_SPREADINGS = tuple(constant("s", "Exponent of wave spreading", s, k.NUMBER, _SPREADING) for s in (2.0, 8.0))
_WIDEST, _NARROWEST = USUAL_SPREADINGS
_NO_HEIGHT = project_choice(
    "A current with no height is taken as given at the span, or 1 m above the seabed if that is lower."
)
_USUAL_HEIGHT = constant("z_1", "Usual height of a seabed current", 1.0, k.LENGTH, _NO_HEIGHT)
_CALM = constant("U_w", "Wave velocity", 0.0, k.SPEED, derived("there are no waves"))


@dataclass(frozen=True)
class SeaState:
    H_s: Term
    T_p: Term
    depth: Term
    share: Term | None  # the sine of the angle between waves and pipe; None for square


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
        state = self.state
        return spectrum.seabed_steps(state.H_s, state.T_p, state.depth, self.pipe.options.peak_factor, self.height)

    @cached_property
    def velocity(self) -> Term:
        given, share = self.pipe.options.spreading, self.state.share
        if share is None:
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
    wave = sea.wave
    waves = Waves(pipe, SeaState(wave.height, wave.period, wave.depth, wave.share), gap) if wave else None
    if sea.current.value == 0:
        return Flow(sea.current, waves)
    if (reference := tabulated_height(pipe.s)) is None:
        centre = vortex.centre_height.of(e=gap, D=pipe.D)
        reference = lesser.of("z_r", "Height taken for the tabulated current", x=_USUAL_HEIGHT, y=centre)
    return Flow(current_at(pipe, sea.current, reference, gap), waves)
