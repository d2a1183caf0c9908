"""The peak periods that a sea may have, where only its zero-crossing period is given."""

import math
from functools import cache

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.citations import project_choice
from pipebasis.calc.terms import Found, Term
from pipebasis.physics.spectrum import surface_spectrum


@cache
def peak_ratios() -> tuple[Term, ...]:
    omega, ratios = np.geomspace(0.2, 2000, 20_000), []
    for gamma in (1, 2, 5):
        weights = omega * surface_spectrum(omega, 1.0, math.tau, gamma)
        how = f"From the zeroth and second moments of a JONSWAP spectrum with a peak factor of {gamma}."
        value = math.sqrt(np.sum(weights * omega**2) / np.sum(weights))
        ratios.append(Term("r_T", "Ratio of peak to zero-crossing period", value, k.NUMBER, Found(how, (), _JONSWAP)))
    return tuple(ratios)


_JONSWAP = project_choice(
    "Where the waves have Tz and no Tp, the peak periods of JONSWAP spectra with peak factors of 1, 2 and "
    "5 are tried. A sea with a separate swell can have a longer one, and needs its Tp."
).named("waves.peak_period_ratios", "Peak periods tried for a zero-crossing period", peak_ratios)


def peak_periods(T_z: Term) -> list[Term]:
    return [factored.of("T_p", "Peak period", factor=ratio, x=T_z) for ratio in peak_ratios()]
