"""An irregular sea: the JONSWAP spectrum, carried to the seabed by linear theory, and its spreading.

`seabed_flow` works on arrays of sea states. `seabed_steps` gives the same numbers as steps of the working.
"""

from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived, owned_by, project_choice, unconfirmed
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import cosh, exp, ln, maximum, number_in, pi, power, sinh, sqrt
from pipebasis.calc.remembering import remembered
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.physics.publications import DNV_F109
from pipebasis.physics.sources import MELINDA
from pipebasis.physics.waves import LINEAR, angular_frequency, wave_numbers
from pipebasis.physics.weight import GRAVITY

Array = NDArray[np.float64]

WAVE_SPECTRUM = k.declare_kind(
    "wave spectrum", "m^2*s", ("m²·s", "ft²·s"), {"m²·s": 1, "ft²·s": k.AREA.shown["US"].factor}
)
VELOCITY_VARIANCE = k.declare_kind(
    "variance of velocity", "m^2/s^2", ("m²/s²", "ft²/s²"), {"m²/s²": 1, "ft²/s²": k.AREA.shown["US"].factor}
)
ACCELERATION_VARIANCE = k.declare_kind(
    "variance of acceleration", "m^2/s^4", ("m²/s⁴", "ft²/s⁴"), {"m²/s⁴": 1, "ft²/s⁴": k.AREA.shown["US"].factor}
)
WaveSpectrum = Annotated[float, WAVE_SPECTRUM]
ZerothMoment = Annotated[float, VELOCITY_VARIANCE]
SecondMoment = Annotated[float, ACCELERATION_VARIANCE]

SPECTRAL = owned_by(DNV_F109, "wave spectrum", MELINDA)
USUAL_SPREADING = unconfirmed(
    "With no spreading exponent given, the worst of the usual range, 2 to 8, is taken. That range is not "
    "checked against the text of DNV-RP-F109.",
    DNV_F109,
    erratum="The range is from memory. Melinda takes 8.",
)
NARROWEST_SPREADING = constant(
    "s", "Spreading exponent", 8.0, k.NUMBER, USUAL_SPREADING.named("waves.narrowest_spreading")
)

# Multiples of the peak frequency. The peak is an edge because the spectrum's width changes there.
_EDGES = np.array([0.2, 0.35, 0.5, 0.75, 1.0, 1.3, 2.0, 4.0])
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(14)
_DEEPEST = 300.0  # a kh at which the seabed is still, and its sinh can still be squared
_FAINTEST = 1e-280  # keeps a period for water that does not move


@formula("φ_J", "Steepness parameter of the sea", SPECTRAL)
def steepness_parameter(T_p: q.Period, H_s: q.Length) -> q.Number:
    return number_in(T_p, "s") / sqrt(number_in(H_s, "m"))


@formula("γ", "Peak factor of the spectrum", SPECTRAL)
def peak_factor(phi: q.Number) -> q.Number:
    return 5 if phi <= 3.6 else exp(5.75 - 1.15 * phi) if phi < 5 else 1


@formula("α_J", "Generalised Phillips constant", SPECTRAL)
def phillips_constant(H_s: q.Length, omega_p: q.AngularFrequency, g: q.Acceleration, gamma: q.Number) -> q.Number:
    return 5 / 16 * (H_s**2 * omega_p**4 / g**2) * (1 - 0.287 * ln(gamma))


@formula("S", "JONSWAP spectrum", SPECTRAL)
def jonswap(
    alpha: q.Number,
    g: q.Acceleration,
    omega: q.AngularFrequency,
    omega_p: q.AngularFrequency,
    gamma: q.Number,
    sigma: q.Number,
) -> WaveSpectrum:
    return (
        (alpha * g**2 / omega**5)
        * exp(-1.25 * (omega_p / omega) ** 4)
        * power(gamma, exp(-0.5 * ((omega - omega_p) / (sigma * omega_p)) ** 2))
    )


@formula("G", "Velocity for a wave of unit amplitude", LINEAR)
def transfer(omega: q.AngularFrequency, k: q.WaveNumber, z: q.Length, h: q.Length) -> q.AngularFrequency:
    return omega * (cosh(k * z) / sinh(k * h))


@formula("U_s", "Significant velocity at the seabed", SPECTRAL)
def significant_velocity(M_0: ZerothMoment) -> q.Speed:
    return 2 * sqrt(M_0)


@formula("T_u", "Zero-up-crossing period at the seabed", SPECTRAL)
def crossing_period(M_0: ZerothMoment, M_2: SecondMoment) -> q.Period:
    return 2 * pi * sqrt(M_0 / M_2)


@formula("R_D", "Reduction for spreading and direction", derived("the cosˢ spreading integral, in closed form"))
def spreading_reduction(s: q.Number, n: q.Number) -> q.Number:
    """`n` is the sine of the angle between the main wave direction and the pipe."""
    return sqrt((1 + s * n**2) / (s + 2))


@formula("R_D", "Reduction for spreading, with waves normal to the pipe", derived("the cosˢ spreading integral"))
def square_spreading_reduction(s: q.Number) -> q.Number:
    return sqrt((s + 1) / (s + 2))


@formula("R_D", "Reduction for spreading and direction, with the worse exponent of 2 and 8", USUAL_SPREADING)
def worst_spreading_reduction(n: q.Number) -> q.Number:
    return sqrt(maximum((1 + 2 * n**2) / 4, (1 + 8 * n**2) / 10))


@formula(
    "R_D",
    "Reduction for direction, with no spreading",
    project_choice("Long-crested waves along the pipe keep a thousandth of their velocity, so that K and M exist."),
)
def long_crested_reduction(n: q.Number) -> q.Number:
    return maximum(n, 0.001)


def peak_factors(H_s: ArrayLike, T_p: ArrayLike) -> Array:
    with np.errstate(divide="ignore"):
        phi = steepness_parameter.on({"T_p": np.asarray(T_p, float), "H_s": np.asarray(H_s, float)})
    return np.asarray(peak_factor.on({"phi": phi}))


def frequencies(T_p: ArrayLike, depth: ArrayLike) -> tuple[Array, Array]:
    """Angular frequencies and quadrature weights, along a last axis, over all that reaches the seabed."""
    omega_p, h = np.broadcast_arrays(angular_frequency.on({"T": np.asarray(T_p, float)}), np.asarray(depth, float))
    edges = omega_p[..., None] * _EDGES
    edges = np.concatenate([edges, np.maximum(edges[..., -1:], np.sqrt(25 * GRAVITY.value / h)[..., None])], axis=-1)
    # On a logarithmic scale, since the last panel can be long in shallow water.
    low, half = np.log(edges[..., :-1, None]), np.diff(np.log(edges))[..., None] / 2
    omega = np.exp(low + half * (1 + _NODES))
    return omega.reshape(*h.shape, -1), (omega * half * _WEIGHTS).reshape(*h.shape, -1)


def surface_spectrum(omega: Array, H_s: Any, T_p: Any, gamma: Any) -> Array:
    """The arguments broadcast against each other."""
    omega_p, g = angular_frequency(T_p), GRAVITY.value
    shape = {"omega": omega, "omega_p": omega_p, "gamma": gamma, "sigma": np.where(omega <= omega_p, 0.07, 0.09)}
    return np.asarray(jonswap.on({"alpha": phillips_constant(H_s, omega_p, g, gamma), "g": g, **shape}))


def velocity_transfer(omega: Array, depth: Any, height: Any = 0.0) -> Array:
    """At `height` above the seabed."""
    number = np.minimum(wave_numbers(omega, depth), _DEEPEST / depth)
    return np.asarray(transfer.on({"omega": omega, "k": number, "z": height, "h": depth}))


def velocity_spectrum(omega: Array, H_s: Any, T_p: Any, gamma: Any, depth: Any, height: Any = 0.0) -> Array:
    return velocity_transfer(omega, depth, height) ** 2 * surface_spectrum(omega, H_s, T_p, gamma)


def moments(
    H_s: ArrayLike, T_p: ArrayLike, depth: ArrayLike, gamma: ArrayLike | None = None, height: ArrayLike = 0.0
) -> tuple[Array, Array]:
    """The zeroth and second moments of the velocity spectrum, for each sea state."""
    # Each keeps its own shape, so that many heights in one sea share its spectrum and its wave numbers.
    given = [np.asarray(one) for one in (H_s, T_p, peak_factors(H_s, T_p) if gamma is None else gamma, depth, height)]
    omega, weights = frequencies(given[1], given[3])
    parts = np.maximum(velocity_spectrum(omega, *(array[..., None] for array in given)), _FAINTEST) * weights
    return parts.sum(axis=-1), (parts * omega**2).sum(axis=-1)


_moments_again = remembered(moments)  # states, cases and trials meet the same seas
_MOMENTS = SPECTRAL.named("waves.spectral_moments", "Moments of the velocity spectrum", moments)


def seabed_flow(
    H_s: ArrayLike, T_p: ArrayLike, depth: ArrayLike, gamma: ArrayLike | None = None, height: ArrayLike = 0.0
) -> tuple[Array, Array]:
    """U_s and T_u of each sea state, long-crested. With no `gamma`, the peak factor follows from the steepness."""
    M_0, M_2 = moments(H_s, T_p, depth, gamma, height)
    return significant_velocity.on({"M_0": M_0}), crossing_period.on({"M_0": M_0, "M_2": M_2})


@dataclass(frozen=True)
class SeabedSteps:
    peak_factor: Term
    velocity: Term
    period: Term


def seabed_steps(
    H_s: Term, T_p: Term, depth: Term, gamma: Term | None = None, height: Term | None = None
) -> SeabedSteps:
    """U_s and T_u as steps that can be printed and replayed. `H_s` must be above zero."""
    gamma = gamma or peak_factor.of(phi=steepness_parameter.of(T_p=T_p, H_s=H_s))
    uses = (H_s, T_p, depth, gamma, *([height] if height else []))
    zeroth, second = _moments_again(*(term.value for term in uses))
    where = f"cosh `k``{height.symbol}`" if height else "1"
    how = (
        f"The integral over `ω` of `G`² `S`, by Gauss's rule at 112 frequencies. `S` is the JONSWAP spectrum, and "
        f"`G` is `ω` × {where} / sinh `kh`. The table samples them."
    )
    replayed: list[Array] = []  # a replay asks for the zeroth moment and then the second, of the same sea states

    def zeroth_of(*values: Any) -> Array:
        replayed[:] = _moments_again(*values)
        return replayed[0]

    first = Found(how, uses, _MOMENTS, lambda: _samples(*(term.value for term in uses)), recompute=zeroth_of)
    M_0 = Term("M_0", "Zeroth moment of the velocity spectrum", float(zeroth), VELOCITY_VARIANCE, first)
    other = Found("The same integral, of `ω`² `G`² `S`.", (M_0,), _MOMENTS, recompute=lambda _: replayed[1])
    M_2 = Term("M_2", "Second moment of the velocity spectrum", float(second), ACCELERATION_VARIANCE, other)
    return SeabedSteps(gamma, significant_velocity.of(M_0=M_0), crossing_period.of(M_0=M_0, M_2=M_2))


def _samples(H_s: float, T_p: float, depth: float, gamma: float, height: float = 0.0) -> Table:
    omega = angular_frequency(T_p) * np.array([0.7, 0.85, 1.0, 1.15, 1.5, 2.0])
    columns = (
        Column("Frequency", k.ANGULAR_FREQUENCY, "ω"),
        Column("Spectrum", WAVE_SPECTRUM, "S"),
        Column("Transfer", k.ANGULAR_FREQUENCY, "G"),
    )
    cells = np.array([omega, surface_spectrum(omega, H_s, T_p, gamma), velocity_transfer(omega, depth, height)])
    return Table("", columns, tuple(map(tuple, cells.T.tolist())))
