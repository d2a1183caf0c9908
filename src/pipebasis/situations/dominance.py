"""Drops the waves that another outdoes at the pipe in every way that a load can grow."""

from collections.abc import Sequence
from functools import lru_cache

import numpy as np

from pipebasis.calc.replay import Array
from pipebasis.physics import spectrum
from pipebasis.situations.shoaling import Wave

_HEIGHTS = np.array([0.0, 3.0, 10.0])  # m above the seabed: a pipe, or a span, lies between
_LEAST, _MOST = 0.8, 1.05  # a stream-function wave against the linear one, and against the second-order one
_PHASES = np.linspace(0, np.pi, 73)


def unbeaten(measures: Array) -> list[int]:
    """The rows that no other matches or exceeds in every column. Of equal rows, the first."""
    covers = (measures[:, None] >= measures[None]).all(axis=-1)
    earlier = np.tri(len(measures), k=-1, dtype=bool).T
    return [int(n) for n in np.flatnonzero(~(covers & (earlier | ~covers.T)).any(axis=0))]


def _columns(waves: Sequence[Wave]) -> Array:
    values = [(w.height.value, w.period.value, w.depth.value, w.share.value if w.share else 1.0) for w in waves]
    return np.array(values).T[..., None]


def _motion(velocity: Array, period: Array) -> Array:
    """Velocity for drag and lift, acceleration for inertia, and excursion for sliding."""
    return np.hstack([velocity, velocity / period, velocity * period])


def linear(waves: Sequence[Wave]) -> Array:
    H, T, h, share = _columns(waves)
    return _motion(share * H / 2 * spectrum.velocity_transfer(2 * np.pi / T, h, np.minimum(_HEIGHTS, h)), T)


def spectral(waves: Sequence[Wave]) -> Array:
    """As seas, with any spreading: its square is a blend of all the flow and the flow normal to the pipe."""
    H, T, h, share = _columns(waves)
    motion = _spectral_motion(*(tuple(column.ravel()) for column in (H, T, h)))
    return np.hstack([motion, share * motion, linear(waves)])


@lru_cache(64)  # cases share their storms
def _spectral_motion(*columns: tuple[float, ...]) -> Array:
    H, T, h = np.array(columns)[..., None]
    return _motion(*spectrum.seabed_flow(H, T, h, height=np.minimum(_HEIGHTS, h)))


def at_the_seabed(waves: Sequence[Wave]) -> Array:
    """For those that are known by their velocity there, with any spreading."""
    _, T, _, share = _columns(waves)
    U, number = np.array([[wave.velocity.value, wave.number.value] for wave in waves if wave.velocity]).T[..., None]
    motion = _motion(U * np.cosh(number * _HEIGHTS), T)
    return np.hstack([motion, share * motion])


def exposure(waves: Sequence[Wave]) -> Array:
    """How low the trough of a breaking wave falls. A pipe that stands above it is slammed, however slow the flow."""
    return np.array([[wave.height.value / 2 - wave.depth.value] for wave in waves])


def through_the_depth(waves: Sequence[Wave]) -> Array:
    """For waves in the same water. One that is higher, longer and steeper is faster at every height."""
    H, T, _, _ = _columns(waves)
    return np.hstack([H, T, H / T**2])


def in_reach(waves: Sequence[Wave]) -> list[int]:
    """Those that no other is sure to outdo, whatever the stream function gives."""
    H, _, h, _ = _columns(waves)
    number, z = np.array([[wave.number.value] for wave in waves]), np.minimum(_HEIGHTS, h)
    # Stokes's second harmonic over the first. It overstates the nonlinearity wherever that matters.
    second = (
        3 / 8 * number * H * np.cosh(2 * number * z) / np.cosh(number * z) / np.sinh(np.minimum(number * h, 50)) ** 3
    )
    motion = linear(waves)
    most = _MOST * motion * np.hstack([1 + second, 1 + 2 * second, 1 + second])
    return [int(n) for n in np.flatnonzero(~(_LEAST * motion[:, None] > most[None]).all(axis=-1).any(axis=0))]


def solved(waves: Sequence[Wave]) -> Array:
    """The excursion and, for nine blends of velocity and acceleration, the most over the cycle."""
    blends, rows = np.linspace(0, np.pi / 2, 9), []
    for wave, amplitudes in zip(waves, linear(waves)[:, : len(_HEIGHTS)], strict=True):
        stream, share = None if wave.is_low else wave.stream, wave.share.value if wave.share else 1.0
        row = []
        for z, amplitude in zip(np.minimum(_HEIGHTS, wave.depth.value), amplitudes, strict=True):
            harmonics = share * stream.harmonics(z) if stream else np.array([amplitude])
            orders = np.arange(1, len(harmonics) + 1)
            angles = np.outer(_PHASES, orders)
            u, a = np.cos(angles) @ harmonics, wave.omega.value * np.sin(angles) @ (orders * harmonics)
            row += [*(np.outer(np.cos(blends), u) + np.outer(np.sin(blends), np.abs(a))).max(axis=1)]
            row.append(harmonics[0] * wave.period.value)
        rows.append(row)
    return np.array(rows)
