"""The motion of the water through its whole depth, and its load on a pipe that lies in any direction."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Self

import numpy as np

from pipebasis.physics import morison, waves
from pipebasis.physics.beams.frame import Array
from pipebasis.physics.stream import StreamWave

_LEVELS = 80


@dataclass(frozen=True, eq=False)
class WaveField:
    """Heights are above the seabed. The phase is zero at the crest, and grows in the direction of travel."""

    number: float
    omega: float
    harmonics: Callable[[Array], Array]  # of the horizontal velocity, by height and order
    surface: Callable[[Array], Array]  # its height, by phase

    @classmethod
    def still(cls, depth: float) -> Self:
        return cls(0.0, 0.0, lambda z: np.zeros((len(z), 1)), lambda phase: np.full_like(phase, depth))

    @classmethod
    def linear(cls, height: float, omega: float, number: float, depth: float) -> Self:
        """Above still water, the motion is that at still water."""

        def harmonics(z: Array) -> Array:
            # Deeper than this the water is still, and the formula would overflow.
            reach = min(depth, 100 / number)
            wave = {"omega": omega, "H": height, "k": number, "h": reach}
            amplitudes: Array = waves.velocity_amplitude.on({**wave, "z": np.clip(z - depth + reach, 0, reach)})
            return amplitudes[:, None]

        return cls(number, omega, harmonics, lambda phase: depth + height / 2 * np.cos(phase))

    @classmethod
    def stream(cls, wave: StreamWave, omega: float) -> Self:
        top, number = wave.depth + wave.crest, wave.wave_number

        at_height = cache(wave.harmonics)  # each bearing and state asks for the same heights

        def harmonics(z: Array) -> Array:
            return np.array([at_height(height) for height in np.minimum(z, top).tolist()])

        # The surface is the streamline through the crest, seen from the travelling wave.
        levels, phases = np.linspace(wave.depth - 1.05 * wave.crest, top, _LEVELS), np.linspace(0, np.pi, 91)
        orders = np.arange(1, len(wave.coefficients) + 1)
        terms = harmonics(levels) * np.tanh(number * np.outer(levels, orders)) / (number * orders)
        flux = omega / number * levels - np.cos(np.outer(phases, orders)) @ terms.T
        heights = [np.interp(flux[0, -1], np.maximum.accumulate(column), levels) for column in flux]
        return cls(number, omega, harmonics, lambda phase: np.interp(np.arccos(np.cos(phase)), phases, heights))


@dataclass(frozen=True, eq=False)
class Exposure:
    """The elements of a pipe as the water meets them."""

    middles: Array  # east, north and height
    along: Array
    rises: Array  # from the lowest point of each to its highest
    diameters: Array
    drag: Array
    inertia: Array
    lift: Array
    density: float

    def loads(self, wave: WaveField, towards: float, phases: Array, *currents: Array) -> Array:
        """Force per length by current, phase and element. `towards` is a bearing; the currents run along it."""
        heading, up = np.array([np.sin(towards), np.cos(towards), 0.0]), np.array([0.0, 0.0, 1.0])
        z = self.middles[:, 2]
        forward = wave.harmonics(z)
        orders = np.arange(1, forward.shape[1] + 1)
        upward = forward * np.tanh(wave.number * np.outer(z, orders))
        ahead = wave.number * (self.middles @ heading)
        place, time = np.exp(1j * np.outer(orders, ahead)), np.exp(-1j * np.outer(phases, orders))

        def summed(amplitudes: Array) -> Array:
            return np.asarray(time @ (amplitudes.T * place))[..., None]

        wet = np.clip((wave.surface(ahead - phases[:, None]) - z) / self.rises + 0.5, 0, 1)[..., None]
        heading, rising = (way - self.along * (self.along @ way)[:, None] for way in (heading, up))
        orbital = summed(forward).real * heading + summed(upward).imag * rising
        a = wave.omega * (summed(orders * forward).imag * heading - summed(orders * upward).real * rising)
        velocity = orbital + np.array(currents)[:, None, :, None] * heading
        speed = np.maximum(np.linalg.norm(velocity, axis=-1, keepdims=True), 1e-12)
        pipe = {"rho": self.density, "D": self.diameters[:, None]}
        loads: Array = wet * (
            morison.drag.on({**pipe, "C": self.drag[:, None], "V": speed}) * velocity / speed
            + morison.inertia.on({**pipe, "C": self.inertia[:, None], "a": a})
            + morison.lift.on({**pipe, "C": self.lift[:, None], "V": speed}) * rising
        )
        return loads
