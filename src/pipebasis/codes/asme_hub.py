"""The factors F, V and f of a tapered hub: the equations behind the charts of ASME VIII Division 1, Appendix 2."""

import numpy as np
from numpy.polynomial.polynomial import polyval

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import owned_by
from pipebasis.calc.terms import Found, Term
from pipebasis.physics.publications import ASME_VIII_1
from pipebasis.physics.sources import PRJFLANGE

# C1 to C15. Each is a polynomial in the taper A, plus another over C.
_COEFFICIENTS = (
    ((1 / 3, 1 / 12), (0,)),
    ((5 / 42, 17 / 336), (0,)),
    ((1 / 210, 1 / 360), (0,)),
    ((11 / 360, 59 / 5040), (1, 3)),
    ((1 / 90, 5 / 1008), (-1, -3, -3, -1)),
    ((1 / 120, 17 / 5040), (1,)),
    ((215 / 2772, 51 / 1232), (60 / 7, 225 / 14, 75 / 7, 5 / 2)),
    ((31 / 6930, 128 / 45045), (6 / 7, 15 / 7, 12 / 7, 5 / 11)),
    ((533 / 30240, 653 / 73920), (1 / 2, 33 / 14, 39 / 28, 25 / 84)),
    ((29 / 3780, 3 / 704), (-1 / 2, -33 / 14, -81 / 28, -13 / 12)),
    ((31 / 6048, 1763 / 665280), (1 / 2, 6 / 7, 15 / 28, 5 / 42)),
    ((1 / 2925, 71 / 300300), (8 / 35, 18 / 35, 156 / 385, 6 / 55)),
    ((761 / 831600, 937 / 1663200), (1 / 35, 6 / 35, 11 / 70, 3 / 70)),
    ((197 / 415800, 103 / 332640), (-1 / 35, -6 / 35, -17 / 70, -1 / 10)),
    ((233 / 831600, 97 / 554400), (1 / 35, 3 / 35, 1 / 14, 2 / 105)),
)
_UNIFORM = (0.908920, 0.550103, 1.0)


def factors(thickening: float, length: float) -> tuple[float, float, float]:
    """F, V and f, for g1/g0 and h/h0. The table's determinants are solved as the linear systems behind them."""
    if thickening == 1:
        return _UNIFORM
    A, C = thickening - 1, 43.68 * length**4
    c = np.array([np.nan, *(polyval(A, plain) + polyval(A, over) / C for plain, over in _COEFFICIENTS)])
    shapes = np.linalg.solve(c[[[1, 2, 3], [2, 7, 8], [3, 8, 12]]], c[[[4, 5, 6], [9, 10, 11], [13, 14, 15]]])  # C17-25
    # The small end joins a long pipe. Both conditions, and the shapes, are linear in (C36, 1, C37).
    beta = (C / 4) ** 0.25
    slope = shapes[1] - (1 + beta) * shapes[0] + np.array([-5 / 12 - 1 / (2 * beta), -1 / 12, -1 / 12])
    shear = beta**3 * shapes[0] + np.array([1.5 * A - beta / 2, 0, 1 / 2])
    C36, C37 = np.linalg.solve(np.array([slope, shear])[:, ::2], -np.array([slope[1], shear[1]]))
    E1, E2, E3 = shapes @ np.array([C36, 1, C37])
    E4 = 1 / 4 + C37 / 12 + C36 / 4 - E3 / 5 - 3 * E2 / 2 - E1
    E5 = E1 * (1 / 2 + A / 6) + E2 * (1 / 4 + 11 * A / 84) + E3 * (1 / 70 + A / 105)
    E6 = E5 - C36 * (7 / 120 + A / 36 + 3 * A / C) - 1 / 40 - A / 72 - C37 * (1 / 60 + A / 120 + 1 / C)
    scale = (C / 2.73) ** 0.25
    return (
        float(-E6 * C / (scale * thickening**3)),
        float(E4 * scale / thickening**3),
        max(1.0, float(C36) / thickening),
    )


_TABLE = owned_by(ASME_VIII_1, "Table 2-7.1", PRJFLANGE).named(
    "asme_flange.hub_factors", "Hub factors F, V and f", factors
)


def hub_factors(thickening: Term, length: Term) -> tuple[Term, ...]:
    names = (("F", "Hub factor F"), ("V", "Hub factor V"), ("f_h", "Hub stress correction factor f"))
    how = "By the equations that the code tabulates, and also draws as charts."
    return tuple(
        Term(*name, value, k.NUMBER, Found(how, (thickening, length), _TABLE))
        for name, value in zip(names, factors(thickening.value, length.value), strict=True)
    )
