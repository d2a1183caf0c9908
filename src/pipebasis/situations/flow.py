"""The motion of the water at the pipe, through a wave cycle."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, subscripted, total
from pipebasis.calc.citations import derived, seen_in
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.searches import worst_phase
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Found, Term, constant
from pipebasis.physics import waves
from pipebasis.physics.publications import RASCHII
from pipebasis.physics.stream import StreamWave, solve_stream_wave
from pipebasis.reading.fields import Choice
from pipebasis.situations.regular_seas import Sea, Wave

WAVE_THEORY = Choice("Wave theory", ("auto", "airy", "stream"), "auto")

Motion = Callable[[Term], tuple[Term, Term]]  # velocity and acceleration at a phase

_STREAM = seen_in(RASCHII, "stream-function wave")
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
    """At the centre of a pipe that rests on the seabed or is held `clearance` above it, with the current unreduced."""
    wave = sea.wave
    if wave is None:
        return Flow(sea.current, None, {"current": sea.current})
    warn_of_breaking(sheet, wave)
    values = {"current": sea.current, "wave_height": wave.height, "wave_period": wave.period}
    stream = None if theory == "airy" or (theory == "auto" and is_low(wave)) else stream_wave(sheet, wave, theory)
    if stream:
        amplitude, motion = _stream_motion(wave, stream, _centre(diameter, clearance))
        return Flow(sea.current, motion, {**values, "wave_velocity": amplitude})
    amplitude = linear_amplitude(sheet, wave, diameter, clearance)
    return Flow(sea.current, linear_motion(amplitude, wave.omega), {**values, "wave_velocity": amplitude})


def linear_motion(amplitude: Term, omega: Term) -> Motion:
    return lambda phase: (
        waves.velocity.of(U=amplitude, theta=phase),
        waves.acceleration.of(omega=omega, U=amplitude, theta=phase),
    )


def linear_amplitude(sheet: Sheet, wave: Wave, diameter: Term, clearance: Term | None = None) -> Term:
    warn_of_breaking(sheet, wave)
    z = _centre(diameter, clearance)
    return _square(wave, waves.velocity_amplitude.of(omega=wave.omega, H=wave.height, k=wave.number, z=z, h=wave.depth))


def _centre(diameter: Term, clearance: Term | None) -> Term:
    if clearance:
        return waves.raised_centre_height.of(clearance=clearance, D=diameter)
    return waves.centre_height.of(D=diameter)


def _square(wave: Wave, term: Term) -> Term:
    if wave.share is None:
        return term

    return factored.of(subscripted(term.symbol, "n"), f"{term.label}, square to it", factor=wave.share, x=term)


def warn_of_breaking(sheet: Sheet, wave: Wave) -> None:
    """Once for each wave, however many depths it is worked at."""
    if not wave.broken:
        return
    which = f"A wave of {sheet.show(wave.offered)} breaks"
    if not any(message.startswith(which) for message in sheet.warnings):
        sheet.warn(
            f"{which} in {sheet.show(wave.depth)} of water, and is limited to {sheet.show(wave.height)}. "
            "Loads from breaking itself are not covered."
        )


def is_low(wave: Wave) -> bool:
    """With an Ursell number under 1 and a steepness under 1/100, the two theories agree within about 1 %."""
    length = 2 * math.pi / wave.number.value
    return wave.height.value < min(wave.depth.value**3 / length**2, length / 100)


def stream_wave(sheet: Sheet, wave: Wave, theory: str) -> StreamWave | None:
    # A wave at the breaking limit can give a root that looks sound and is not.
    values = (term.value for term in (wave.height, wave.period, wave.depth, wave.number))
    stream = None if wave.broken else solve_stream_wave(*values)
    if stream is None:
        fault = (
            f"the stream function has no solution for a wave of {sheet.show(wave.height)} and "
            f"{sheet.show(wave.period)} "
            f"in {sheet.show(wave.depth)} of water"
        )
        if theory == "stream":
            raise CalculationError(f'{fault}; wave_theory = "auto" would fall back to the linear wave')
        sheet.warn(f"The linear wave is used, because {fault}.")
    return stream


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
