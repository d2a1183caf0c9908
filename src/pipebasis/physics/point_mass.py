"""A pipe as a point mass that sticks and slides on the seabed, under Morison loads on the relative flow."""

import math
from collections.abc import Callable
from dataclasses import dataclass

import numpy as np
from numpy.typing import NDArray

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import pi

Array = NDArray[np.float64]

MODEL = project_choice(
    "The pipe is a point mass under Morison loads with constant coefficients. There is no wake model and no growth of "
    "penetration, so this is screening, not a dynamic analysis to DNV-RP-F109."
)
RAMP = 0.2  # of the storm
_CHUNK = 256


@formula("m_e", "Effective mass, with the added mass", derived("mechanics"))
def moving_mass(W: q.LineLoad, g: q.Acceleration, rho: q.Density, D: q.Size, C_M: q.Number, D_h: q.Size) -> q.LineMass:
    return W / g + rho * (pi / 4) * (D**2 + (C_M - 1) * D_h**2)


@dataclass(frozen=True)
class Track:
    positions: Array  # after each step
    lifted: bool

    @property
    def excursion(self) -> float:
        return float(np.abs(self.positions).max())


@dataclass(frozen=True)
class Slider:
    """`drag` and `lift` are the loads in a unit flow, and `inertia` that in a unit acceleration."""

    mass: float
    weight: float
    friction: float
    drag: float
    lift: float
    inertia: float
    passive: Callable[[float], float] | None = None  # from the contact force

    def slide(self, flow: Array, acceleration: Array, step: float) -> Track:
        """From rest. Each step speeds the pipe up with no resistance, then slows it, stopping at rest."""
        pushes = self.inertia * acceleration
        contact = self.weight - self.lift * flow**2
        # The pipe is stuck for most of a storm, so steps are taken only from where friction alone could give way.
        loose = np.flatnonzero(np.abs(self.drag * flow * np.abs(flow) + pushes) > self.friction * contact)
        speeds, lifted, n = np.zeros(len(flow)), False, 0
        while (after := loose.searchsorted(n)) < len(loose):
            n, speed = int(loose[after]), 0.0
            while n < len(flow):
                moved, left = self._steps(flow[n : n + _CHUNK].tolist(), pushes[n : n + _CHUNK].tolist(), speed, step)
                speeds[n : n + len(moved)] = moved
                n, speed, lifted = n + len(moved), moved[-1], lifted or left
                if speed == 0:
                    break
        return Track(np.cumsum(speeds) * step, lifted)

    def _steps(self, flow: list[float], pushes: list[float], speed: float, step: float) -> tuple[list[float], bool]:
        drag, lift, weight, friction, passive = self.drag, self.lift, self.weight, self.friction, self.passive
        pace, speeds, lifted = step / self.mass, [], False
        for u, push in zip(flow, pushes, strict=True):
            relative = u - speed
            speed += (drag * relative * abs(relative) + push) * pace
            contact = weight - lift * relative * relative
            if contact > 0:
                loss = (friction * contact + passive(contact) if passive else friction * contact) * pace
                speed = speed - loss if speed > loss else speed + loss if speed < -loss else 0.0
            else:
                lifted = True
            speeds.append(speed)
        return speeds, lifted


@dataclass(frozen=True)
class RandomSea:
    """Components evenly spaced at one cycle for each storm, so that the record does not repeat within it."""

    amplitudes: Array
    omega: Array
    duration: float

    @classmethod
    def of(cls, velocity_spectrum: Callable[[Array], Array], highest: float, duration: float) -> "RandomSea":
        spacing = 2 * math.pi / duration
        omega: Array = spacing * np.arange(1, math.ceil(highest / spacing) + 1, dtype=np.float64)
        return cls(np.sqrt(2 * velocity_spectrum(omega) * spacing), omega, duration)

    @property
    def significant(self) -> float:
        """Twice the standard deviation of any record."""
        return math.sqrt(2 * float(np.sum(self.amplitudes**2)))

    def record(self, seed: int, count: int) -> tuple[Array, Array]:
        """Velocity and acceleration at `count` even times. The seed gives the same waves at any count."""
        # numpy keeps PCG64's integers the same in every release, but not what a Generator makes of them.
        phases = 2 * math.pi * ((np.random.PCG64(seed).random_raw(len(self.omega)) >> 11) / 2**53)
        waves = np.append(0, self.amplitudes * np.exp(1j * phases) * (count / 2))
        return np.fft.irfft(waves, count), np.fft.irfft(1j * np.append(0, self.omega) * waves, count)

    def ramped(self, seed: int, count: int) -> tuple[Array, Array]:
        velocity, acceleration = self.record(seed, count)
        ramp = np.minimum(np.arange(count) / (RAMP * count), 1)
        return ramp * velocity, ramp * acceleration + (ramp < 1) * velocity / (RAMP * self.duration)
