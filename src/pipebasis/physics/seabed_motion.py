"""From the velocity that waves give at the seabed, back to the water above it."""

import math
from functools import lru_cache

from pipebasis.calc import kinds
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import cosh, minimum, sinh, sqrt
from pipebasis.calc.terms import CalculationError, Found, Term
from pipebasis.physics import spectrum
from pipebasis.physics.stream import solve_stream_wave
from pipebasis.physics.waves import LINEAR

_MAY_BE_SPREAD = project_choice(
    "A tabulated velocity may be reduced for spreading already. Unless the spreading exponent is given, "
    "it is taken in full normal to the pipe, and with the widest usual spreading along it."
)
_DEPTH_LIMITED = project_choice(
    "Where the depth at the data point may limit the waves, deeper water lets in higher ones. Their velocity is taken "
    "to grow as the root of the depth, as that of a breaking long wave does."
)
_TRIES = 12


@formula("U_w", "Amplitude of the wave velocity at the pipe", LINEAR)
def above_the_seabed(U: q.Speed, k: q.WaveNumber, z: q.Length) -> q.Speed:
    return U * cosh(k * z)


@formula("H_e", "Height of a linear wave with this velocity at the seabed", LINEAR)
def implied_height(U: q.Speed, omega: q.AngularFrequency, k: q.WaveNumber, h: q.Length) -> q.Length:
    return 2 * U / omega * sinh(minimum(k * h, 50))


@formula("R_D", "Reduction for direction, of a velocity that may be spread already", _MAY_BE_SPREAD)
def direction_reduction(n: q.Number) -> q.Number:
    return sqrt((1 + 2 * n**2) / 3)


@formula("U_d", "Velocity at the seabed, where deeper water lets in higher waves", _DEPTH_LIMITED)
def in_deeper_water(U: q.Speed, h: q.Length, h_0: q.Length) -> q.Speed:
    return U * sqrt(h / h_0)


def fitted_sea(U_s: Term, T_u: Term, depth: Term, gamma: Term) -> tuple[Term, Term]:
    """H_s and T_p."""
    peak, gain = _fit(T_u.value, depth.value, gamma.value)
    how = f"That for which the spectrum has the period `{T_u.symbol}` at the seabed."
    T_p = Term("T_p", "Peak period of the fitted sea", peak, kinds.PERIOD, Found(how, (T_u, depth, gamma), _FITTED))
    how = f"That for which the spectrum has the velocity `{U_s.symbol}` at the seabed."
    origin = Found(how, (U_s, T_p, depth, gamma), _FITTED)
    return Term("H_s", "Significant height of the fitted sea", U_s.value / gain, kinds.LENGTH, origin), T_p


@lru_cache(256)
def _fit(T_u: float, depth: float, gamma: float) -> tuple[float, float]:
    """The peak period, and the velocity for each metre of height. T_u grows steadily with the peak period."""
    from scipy.optimize import brentq

    def excess(T_p: float) -> float:
        return float(spectrum.seabed_flow(1.0, T_p, depth, gamma)[1]) - T_u

    if not excess(T_u / 3) < 0 < excess(2 * T_u):
        raise CalculationError("no sea has so short a period at this depth; check Tu and the metocean's depth")
    peak = float(brentq(excess, T_u / 3, 2 * T_u, xtol=1e-10))
    return peak, float(spectrum.seabed_flow(1.0, peak, depth, gamma)[0])


_FITTED = project_choice(
    "Where only a velocity at the seabed and its period are given, the sea is the JONSWAP spectrum that gives them."
).named("waves.fitted_sea", "Sea state fitted to a velocity and period at the seabed", _fit)


def stream_height(velocity: float, period: float, depth: float, number: float, guess: float) -> float | None:
    """Of the stream-function wave with this velocity under its crest. None if that wave would break."""
    height, last = 0.8 * guess, (0.0, 0.0)
    for _ in range(_TRIES):
        if (wave := solve_stream_wave(height, period, depth, number)) is None:
            return None
        found = float(wave.harmonics(0.0).sum())
        if math.isclose(found, velocity, rel_tol=1e-7):
            return height
        height, last = height + (velocity - found) * (height - last[0]) / (found - last[1]), (height, found)
        if not 0 < height < depth:
            return None
    return None
