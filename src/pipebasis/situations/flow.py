"""The motion of the water at the pipe, through a wave cycle."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, subscripted, total
from pipebasis.calc.citations import derived, owned_by
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.searches import worst_phase
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Found, Term, constant
from pipebasis.physics import seabed_motion, waves
from pipebasis.physics.publications import RIENECKER_FENTON
from pipebasis.physics.sources import RASCHII
from pipebasis.physics.stream import StreamWave, solve_stream_wave
from pipebasis.reading.fields import Choice
from pipebasis.situations.regular_seas import Sea
from pipebasis.situations.shoaling import Wave

WAVE_THEORY = Choice("Wave theory", ("auto", "airy", "stream"), "auto")

Motion = Callable[[Term], tuple[Term, Term]]  # velocity and acceleration at a phase

_STEADY = constant("a", "Acceleration", 0.0, k.ACCELERATION, derived("there is no wave"))


@dataclass(frozen=True)
class Flow:
    current: Term
    motion: Motion | None
    values: dict[str, Term]

    def at_worst_phase(self, steps: Callable[[Term, Term], Sequence[Term]]) -> tuple[dict[str, Term], Sequence[Term]]:
        """The flow, and `steps(velocity, acceleration)`, at the phase where the last of those steps is greatest."""
        motion = self.motion
        if motion is None:
            return self.values, steps(self.current, _STEADY)

        def at(phase: Term) -> list[Term]:
            velocity, acceleration = motion(phase)
            velocity = total("V", "Flow at this phase", [self.current, velocity])
            return [velocity, acceleration, *steps(velocity, acceleration)]

        phase, (velocity, acceleration, *rest) = worst_phase(at)
        return {**self.values, "phase": phase, "velocity": velocity, "acceleration": acceleration}, rest


def flow_at(sheet: Sheet, sea: Sea, diameter: Term, theory: str, clearance: Term | None = None) -> Flow:
    """At the centre of a pipe that rests on the seabed or is held `clearance` above it."""
    wave, current = sea.wave, centre_current(sea, diameter, clearance)
    if wave is None:
        return Flow(current, None, {"current": current})
    size = {"seabed_velocity": wave.velocity} if wave.velocity else {"wave_height": wave.height}
    values = {"current": current, **size, "wave_period": wave.period}
    if stream := stream_wave(wave, theory):
        amplitude, motion = _stream_motion(wave, stream, _centre(diameter, clearance))
        return Flow(current, motion, {**values, "wave_velocity": amplitude})
    amplitude = linear_amplitude(sheet, wave, diameter, clearance)
    return Flow(current, linear_motion(amplitude, wave.omega), {**values, "wave_velocity": amplitude})


def centre_current(sea: Sea, diameter: Term, clearance: Term | None = None) -> Term:
    """It is not reduced towards the seabed, but grows above the lowest tabulated height."""
    return sea.current_at(_centre(diameter, clearance))


def linear_motion(amplitude: Term, omega: Term) -> Motion:
    return lambda phase: (
        waves.velocity.of(U=amplitude, theta=phase),
        waves.acceleration.of(omega=omega, U=amplitude, theta=phase),
    )


def linear_amplitude(sheet: Sheet, wave: Wave, diameter: Term, clearance: Term | None = None) -> Term:
    limit_breaking(sheet, wave, diameter.value + (clearance.value if clearance else 0))
    z = _centre(diameter, clearance)
    if wave.velocity:
        return _square(wave, seabed_motion.above_the_seabed.of(U=wave.velocity, k=wave.number, z=z))
    return _square(wave, waves.velocity_amplitude.of(omega=wave.omega, H=wave.height, k=wave.number, z=z, h=wave.depth))


def _centre(diameter: Term, clearance: Term | None) -> Term:
    if clearance:
        return waves.raised_centre_height.of(clearance=clearance, D=diameter)
    return waves.centre_height.of(D=diameter)


def _square(wave: Wave, term: Term) -> Term:
    if wave.share is None:
        return term

    return factored.of(subscripted(term.symbol, "n"), f"{term.label}, normal to it", factor=wave.share, x=term)


def limit_breaking(sheet: Sheet, wave: Wave, top: float, *criteria: str) -> None:
    """A breaking wave slams what stands above its trough. Below that, its flow is all that there is to check."""
    if top <= wave.depth.value - wave.height.value / 2:
        return
    if wave.velocity:
        sheet.out_of_range(
            f"It takes a wave of about {sheet.show(wave.height)} to give the velocity at the seabed, and the pipe "
            "stands above its trough. Give the section a metocean with waves only, so that breaking can be judged.",
            *criteria,
        )
    elif wave.broken:
        sheet.out_of_range(
            f"A wave of {sheet.show(wave.offered)} breaks in {sheet.show(wave.depth)} of water, and the pipe stands "
            "above its trough. No method here gives the load of a breaking wave: bury the pipe, or work that load "
            "elsewhere and waive this result.",
            *criteria,
        )


def stream_wave(wave: Wave, theory: str) -> StreamWave | None:
    """None where the linear wave serves."""
    if theory == "airy" or wave.velocity or (theory == "auto" and wave.is_low):
        return None
    if wave.stream is None and theory == "stream":
        raise CalculationError(
            'the stream function has no solution for a wave at the limit of breaking; wave_theory = "auto" would '
            "fall back to the linear wave"
        )
    return wave.stream


def _stream_motion(wave: Wave, stream: StreamWave, z: Term) -> tuple[Term, Motion]:
    harmonics = stream.harmonics(z.value)
    orders = np.arange(1, len(harmonics) + 1)

    def table() -> Table:
        # Harmonics are listed down to where they no longer move the fourth figure of the acceleration.
        count = int(orders[orders * np.abs(harmonics) >= 2e-5 * abs(harmonics[0])].max())
        rows = tuple((float(j), float(u)) for j, u in zip(orders[:count], harmonics[:count], strict=True))
        return Table("", (Column("Harmonic", k.COUNT, "j"), Column("Velocity", k.SPEED, "u_j")), rows)

    def velocity(_: Any, phase: Any) -> Any:
        return np.cos(np.multiply.outer(phase, orders)) @ harmonics

    def acceleration(_: Any, omega: Any, phase: Any) -> Any:
        return -omega * (np.sin(np.multiply.outer(phase, orders)) @ (orders * harmonics))

    how = f"A stream-function wave of order {len(orders)} gives these harmonics at the pipe. `U_w` is their sum."
    origin = Found(how, (wave.height, wave.period, wave.depth, z), _STREAM, table)
    crest = Term("U_w", "Wave velocity at the pipe, under the crest", float(harmonics.sum()), k.SPEED, origin)

    def motion(phase: Term) -> tuple[Term, Term]:
        u = Found("The sum of `u_j` cos `jθ` over the harmonics.", (crest, phase), _STREAM, recompute=velocity)
        how = "The sum of −`jω` `u_j` sin `jθ` over the harmonics."
        a = Found(how, (crest, wave.omega, phase), _STREAM, recompute=acceleration)
        at = phase.value
        return (
            _square(wave, Term("u", "Wave velocity at the pipe", float(velocity(None, at)), k.SPEED, u)),
            _square(
                wave,
                Term(
                    "a", "Acceleration at the pipe", float(acceleration(None, wave.omega.value, at)), k.ACCELERATION, a
                ),
            ),
        )

    return crest, motion


_STREAM = owned_by(RIENECKER_FENTON, "stream-function wave", RASCHII).named(
    "waves.stream_function",
    "Velocity and acceleration under a stream-function wave",
    solve_stream_wave,
    StreamWave.harmonics,
    _stream_motion,
)
