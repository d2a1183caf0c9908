"""The peak period of a sea state that a scatter table gives by its zero-crossing period."""

from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.terms import Found, Term
from pipebasis.physics.sources import METOCEAN_STATS
from pipebasis.physics.spectrum import SPECTRAL, Array, peak_factors

_ROUNDS = 30  # each leaves under half of the error


@formula(
    "T_p", "Peak period, from the zero-crossing period", owned_by(None, "periods of a JONSWAP spectrum", METOCEAN_STATS)
)
def peak_from_crossing(T_z: q.Period, gamma: q.Number) -> q.Period:
    return T_z / (0.6673 + 0.05037 * gamma - 0.00623 * gamma**2 + 0.0003341 * gamma**3)


def _matching_factors(H_s: Any, T_z: Any) -> Array:
    gamma = np.ones(np.broadcast(H_s, T_z).shape)
    for _ in range(_ROUNDS):
        gamma = peak_factors(H_s, peak_from_crossing(T_z, gamma))  # type: ignore[arg-type]
    return gamma


_MATCHING = SPECTRAL.named(
    "waves.matching_peak_factor",
    "Peak factor of a sea that is given by its zero-crossing period",
    _matching_factors,
)


def peak_periods_of(H_s: Array, T_z: Array, gamma: Term | None) -> Array:
    """So that each spectrum has the table's own zero-crossing period. With no `gamma`, that follows the steepness."""
    factors = gamma.value if gamma else _matching_factors(H_s, T_z)
    return np.asarray(peak_from_crossing.on({"T_z": T_z, "gamma": factors}))


def peak_period_step(H_s: Term, T_z: Term, gamma: Term | None) -> Term:
    if gamma is None:
        how = "By iteration, the factor that `H_s` and the resulting `T_p` give by their steepness."
        found = Found(how, (H_s, T_z), _MATCHING, recompute=_matching_factors)
        value = float(_matching_factors(H_s.value, T_z.value))
        gamma = Term("γ_z", "Peak factor of the tabulated sea", value, k.NUMBER, found)
    return peak_from_crossing.of(T_z=T_z, gamma=gamma)
