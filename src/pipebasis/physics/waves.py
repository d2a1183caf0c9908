"""Linear waves: length, shoaling, breaking, and the motion of the water near the seabed."""

from functools import lru_cache
from typing import Any

import numpy as np
from numpy.typing import NDArray

from pipebasis.calc import kinds
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import cos, cosh, ln, minimum, pi, sin, sinh, sqrt, tanh
from pipebasis.calc.terms import Found, Root, Term
from pipebasis.physics.sources import MELINDA, RASCHII
from pipebasis.physics.weight import GRAVITY

LINEAR = derived("linear wave theory", RASCHII)
REFRACTION = derived(
    "refraction by Snell's law", MELINDA, erratum="Melinda misprints a factor of ½ in the coefficient."
)
_SHOALING = derived("linear shoaling", MELINDA)
_DEFINITION = derived("definition")
ALONG_THE_SHORE = 0.001  # the cosine to the shore normal below which the formulas of refraction leave a wave alone


@formula("ω", "Angular frequency of the wave", _DEFINITION)
def angular_frequency(T: q.Period) -> q.AngularFrequency:
    return 2 * pi / T


@formula("k", "Wave number", LINEAR)
def dispersion(omega: q.AngularFrequency, g: q.Acceleration, k: q.WaveNumber, h: q.Length) -> q.AngularAcceleration:
    return omega**2 - g * k * tanh(k * h)


def wave_number(omega: Term, depth: Term) -> Term:
    origin = Root(dispersion, {"omega": omega, "g": GRAVITY, "h": depth}, "k")
    return Term(dispersion.symbol, dispersion.label, _one_number(omega.value, depth.value), kinds.WAVE_NUMBER, origin)


@lru_cache(4096)
def _one_number(omega: float, depth: float) -> float:
    return float(wave_numbers(omega, depth))


def wave_numbers(omega: Any, depth: Any) -> NDArray[np.float64]:
    """The roots of `dispersion` for arrays: Newton's method, from Guo's estimate, which is within 1 %."""
    target = np.asarray(omega**2 * depth / GRAVITY.value)
    kh = target * (-np.expm1(-(target**1.25))) ** -0.4
    for _ in range(3):
        slope = np.tanh(kh)
        kh = kh - (kh * slope - target) / (slope + kh * (1 - slope**2))
    return np.asarray(kh / depth)


_ROOT = LINEAR.named("waves.wave_number", "Root of the dispersion relation", wave_numbers)


def replayable_wave_number(omega: Term, depth: Term) -> Term:
    origin = Found("The root of the dispersion relation.", (omega, depth), _ROOT, recompute=wave_numbers)
    return Term("k", "Wave number", _one_number(omega.value, depth.value), kinds.WAVE_NUMBER, origin)


@formula("c_g", "Group velocity", _SHOALING)
def group_velocity(omega: q.AngularFrequency, k: q.WaveNumber, h: q.Length) -> q.Speed:
    return omega / (2 * k) * (1 + 2 * k * h / sinh(2 * k * h))


@formula("H_sh", "Wave height after shoaling", _SHOALING)
def shoaled_height(H: q.Length, cg_0: q.Speed, cg: q.Speed) -> q.Length:
    return H * sqrt(cg_0 / cg)


@formula("S_β", "Sine of the angle to the shore normal, after refraction", REFRACTION)
def refracted_sine(k_0: q.WaveNumber, k: q.WaveNumber, direction: q.Angle, normal: q.Angle) -> q.Number:
    """Snell's law. Seaward of the data point a wave keeps its direction, since a ray may not reach there."""
    return minimum(k_0 / k, 1) * sin(direction - normal)


@formula("H_rf", "Wave height after refraction", REFRACTION)
def refracted_height(H: q.Length, direction: q.Angle, normal: q.Angle, sine: q.Number) -> q.Length:
    """A wave along the shore or from the land keeps its height and direction."""
    return H * sqrt(cos(direction - normal) / sqrt(1 - sine**2)) if cos(direction - normal) > 0.001 else H


@formula("n_w", "Share of the refracted waves that is normal to the pipe", derived("geometry"))
def refracted_share(direction: q.Angle, normal: q.Angle, heading: q.Angle, sine: q.Number) -> q.Number:
    return (
        abs(sin(normal - heading) * sqrt(1 - sine**2) + cos(normal - heading) * sine)
        if cos(direction - normal) > 0.001
        else abs(sin(direction - heading))
    )


@formula(
    "H",
    "Wave height, limited by breaking",
    project_choice("A wave is limited to 0.78 of the depth, and to a steepness of 0.142 tanh kh."),
)
def unbroken_height(H: q.Length, h: q.Length, k: q.WaveNumber) -> q.Length:
    return minimum(H, 0.78 * h, 0.142 * (2 * pi / k) * tanh(k * h))


@formula("U_w", "Amplitude of the wave velocity at the pipe", LINEAR)
def velocity_amplitude(omega: q.AngularFrequency, H: q.Length, k: q.WaveNumber, z: q.Length, h: q.Length) -> q.Speed:
    return omega * H / 2 * (cosh(k * z) / sinh(k * h))


@formula("u", "Wave velocity at this phase", LINEAR)
def velocity(U: q.Speed, theta: q.Angle) -> q.Speed:
    return U * cos(theta)


@formula("a", "Acceleration at this phase", LINEAR)
def acceleration(omega: q.AngularFrequency, U: q.Speed, theta: q.Angle) -> q.Acceleration:
    return -omega * U * sin(theta)


@formula("n", "Share of the flow that is normal to the pipe", derived("geometry"))
def normal_share(direction: q.Angle, heading: q.Angle) -> q.Number:
    return abs(sin(direction - heading))


@formula("z", "Height of the pipe's centre above the seabed", derived("geometry"))
def centre_height(D: q.Size) -> q.Length:
    return D / 2


@formula("z", "Height of the pipe's centre above the seabed", derived("geometry"))
def raised_centre_height(clearance: q.Size, D: q.Size) -> q.Length:
    return clearance + D / 2


@formula(
    "y",
    "Interpolation between return periods",
    project_choice("A return period that is not tabulated is interpolated on the logarithm of years."),
)
def between_return_periods(T: q.Life, T_1: q.Life, T_2: q.Life, y_1: q.Y, y_2: q.Y) -> q.Y:
    return y_1 + (y_2 - y_1) * (ln(T / T_1) / ln(T_2 / T_1))
