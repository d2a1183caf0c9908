"""Generalised lateral stability: the weight that keeps movement within half a diameter, or within ten."""

from itertools import product
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import Citation, derived, owned_by, project_choice, unconfirmed
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import ln, log10, maximum, minimum, power, sqrt
from pipebasis.calc.terms import Found, Term
from pipebasis.codes.dnv_f109 import design_points as points
from pipebasis.codes.dnv_f109.lookup import Grid, bracket
from pipebasis.physics.publications import DNV_F109
from pipebasis.physics.sources import KHOZA, UNATTRIBUTED

METHOD = owned_by(DNV_F109, "generalised stability", KHOZA)
_CLAY_TABLES = owned_by(
    DNV_F109,
    "weight tables for clay",
    KHOZA.at("Tables 2-4 to 2-9"),
    UNATTRIBUTED,
    remark="For G_c = 0.111, low N and M = 0.6, copies of the table differ, and the safer C1 of 0.2 is taken.",
    erratum="That C1 is 0.1 in Khoza and 0.2 in one program.",
)
_CLAY_STABLE = unconfirmed(
    "Not checked against the text of DNV-RP-F109: the arrangement of the formula for a virtually stable "
    "pipe on clay, its exponent 1.1 and the base of its logarithm.",
    DNV_F109,
    UNATTRIBUTED,
    erratum="A public program confirms the constants. The rest is from memory of the standard.",
)
_BETWEEN = unconfirmed(
    "Not checked against the text of DNV-RP-F109: that weight and displacement are interpolated on "
    "logarithmic axes between the virtually stable weight, at 0.5 diameters, and the weight for 10 "
    "diameters, at 0.01 τ; and that no safety factor applies. Nothing is extrapolated.",
    DNV_F109,
    erratum="From memory of the standard.",
)

GREATEST_N = {"sand": 0.048, "clay": 0.024}
GREATEST_STRENGTH = 2.78
LEAST_STRENGTH = min(points.CLAY_TEN)
SPECIFIC_GRAVITY = (1.05, 3.0)
FEWEST_WAVES = 51


def _sand_table(number: str, erratum: str = "") -> Citation:
    return owned_by(DNV_F109, "weight tables for sand", KHOZA.at(f"Table {number}"), UNATTRIBUTED, erratum=erratum)


_BY_K = Grid.named(
    _sand_table("2-1", "At M = 0.6 and K = 15, Khoza's 2.55 repeats the row below. Two public programs have 2.35."),
    "dnv_f109.sand_stable_by_k",
    "Minimum weight for a virtually stable pipe on sand, K from 10",
    points.M,
    points.SAND_STABLE_K,
    points.SAND_STABLE_BY_K,
)
_BY_N = Grid.named(
    _sand_table("2-2"),
    "dnv_f109.sand_stable_by_n",
    "Minimum weight for a virtually stable pipe on sand, K up to 5",
    points.M,
    points.SAND_STABLE_N,
    points.SAND_STABLE_BY_N,
)
_SAND_TEN = Grid.named(
    _sand_table(
        "2-3", "At M = 0.5 and K = 100, 1.00 breaks its row's trend, but two copies have it and it is the safe side."
    ),
    "dnv_f109.sand_ten_diameters",
    "Minimum weight for a displacement of 10 diameters on sand",
    points.M,
    points.SAND_TEN_K,
    points.SAND_TEN,
)
_STRENGTHS = list(points.CLAY_TEN)
_CLAY = np.array(list(points.CLAY_TEN.values()))


@formula("N", "Acceleration parameter", METHOD)
def acceleration_parameter(U: q.Speed, g: q.Acceleration, T: q.Period) -> q.Number:
    return U / (g * T)


@formula("L", "Weight parameter", METHOD)
def from_table(entry: q.Number, M: q.Number) -> q.Number:
    return entry * (2 + M) ** 2


@formula(
    "l_st",
    "Weight coefficient for a virtually stable pipe",
    project_choice("Between K = 5 and 10, the two tables for sand are blended linearly.", DNV_F109),
)
def blended(low: q.Number, high: q.Number, K: q.Number) -> q.Number:
    return low + (high - low) * minimum(maximum((K - 5) / 5, 0), 1)


@formula("l_10", "Weight coefficient for 10 diameters on clay", _CLAY_TABLES)
def clay_entry(C_1: q.Number, C_2: q.Number, C_3: q.Number, K_b: q.Number, K: q.Number) -> q.Number:
    return C_1 + C_2 / power(maximum(K, K_b), C_3)


@formula("f_M", "Factor for the current on clay", _CLAY_STABLE)
def current_factor(M: q.Number) -> q.Number:
    """It has reached its cap of 1 well before M falls to 0.01, so the floor changes nothing but M = 0."""
    return minimum((0.58 * log10(maximum(M, 0.01)) ** 2 + 0.6 * log10(maximum(M, 0.01)) + 0.47) ** 1.1, 1)


@formula("L_st", "Weight parameter for a virtually stable pipe", _CLAY_STABLE)
def clay_stable(G_c: q.Number, N: q.Number, K: q.Number, f: q.Number) -> q.Number:
    return 90 * sqrt(G_c / (N**0.67 * K)) * f


@formula("x_Y", "Interpolation factor, from virtually stable to 10 diameters", _BETWEEN)
def displacement_share(Y: q.Number, tau: q.Number) -> q.Number:
    return minimum(ln(Y / 0.5) / ln(0.02 * tau), 1)


@formula("L_Y", "Weight parameter for the allowable displacement", _BETWEEN)
def for_displacement(L_st: q.Number, L_10: q.Number, p: q.Number) -> q.Number:
    return maximum(L_st * power(L_10 / L_st, p), L_10)


@formula("y", "Estimated lateral displacement", _BETWEEN)
def displacement(D: q.Size, tau: q.Number, L: q.Number, L_st: q.Number, L_10: q.Number) -> q.Length:
    """For L of at least L_10. Half a diameter is all that is known of a stable pipe."""
    return 0.5 * D if L_st <= L else 0.5 * D * power(0.02 * tau, ln(L / L_st) / ln(L_10 / L_st))


@formula("W_req", "Submerged weight required", METHOD)
def weight_from(L: q.Number, rho: q.Density, D: q.Size, U: q.Speed) -> q.LineLoad:
    return L * (1 / 2) * rho * D * U**2


@formula("L", "Weight parameter of the pipe", METHOD)
def weight_parameter(W: q.LineLoad, rho: q.Density, D: q.Size, U: q.Speed) -> q.Number:
    return W / (1 / 2 * rho * D * U**2)


@formula("y_all", "Allowable displacement", derived("definition"))
def in_metres(Y: q.Number, D: q.Size) -> q.Length:
    return Y * D


def on_sand(K: Term, M: Term, N: Term) -> tuple[Term, Term]:
    """The weight parameters for a stable pipe and for 10 diameters."""
    low = _BY_N.read("l_N", "Weight coefficient for a virtually stable pipe, K up to 5", M, N)
    high = _BY_K.read("l_K", "Weight coefficient for a virtually stable pipe, K from 10", M, K)
    stable = from_table.of(
        "L_st", "Weight parameter for a virtually stable pipe", entry=blended.of(low=low, high=high, K=K), M=M
    )
    return stable, _ten(_SAND_TEN.read("l_10", "Weight coefficient for 10 diameters", M, K), M)


def on_clay(K: Term, M: Term, N: Term, G_c: Term) -> tuple[Term, Term]:
    def table() -> Table:
        corners = _clay_corners(K.value, M.value, N.value, G_c.value)
        rows = tuple(
            (
                f"{_STRENGTHS[g]:g}",
                ("low", "high")[n],
                f"{points.M[m]:g}",
                *(f"{c:g}" for c in _CLAY[g, n, :, m]),
                float(entry),
                float(share),
            )
            for g, n, m, entry, share in corners
            if share > 0
        )
        columns = (Column("", None, symbol) for symbol in ("G_c", "N", "M", "C_1", "C_2", "C_3", "K_b"))
        return Table("", (*columns, Column("Coefficient", k.NUMBER), Column("Share", k.NUMBER)), rows)

    def entry(*point: Any) -> Any:
        return sum(value * share for *_, value, share in _clay_corners(*point))

    how = (
        "Each coefficient is `C_1` + `C_2` / max(`K`, `K_b`) to the power `C_3`. They are added in these shares, "
        "which are linear in `M`, in `N` from 0.003 to 0.006, and in the root of `G_c`."
    )
    uses = (K, M, N, G_c)
    value = float(entry(*(term.value for term in uses)))
    read = Term(
        "l_10",
        "Weight coefficient for 10 diameters",
        value,
        k.NUMBER,
        Found(how, uses, _CLAY_LOOK_UP, table, recompute=entry),
    )
    return clay_stable.of(G_c=G_c, N=N, K=K, f=current_factor.of(M=M)), _ten(read, M)


def _ten(entry: Term, M: Term) -> Term:
    return from_table.of("L_10", "Weight parameter for 10 diameters in 1000 waves", entry=entry, M=M)


def _clay_corners(K: Any, M: Any, N: Any, G_c: Any) -> list[tuple[Any, ...]]:
    """The eight nodes around a point: their indices, entry and share."""
    brackets = bracket(np.sqrt(_STRENGTHS).tolist(), np.sqrt(G_c)), bracket(points.CLAY_N, N), bracket(points.M, M)
    sides = (((below, 1 - share), (below + 1, share)) for below, share in brackets)
    return [
        (g, n, m, clay_entry(_CLAY[g, n, 0, m], _CLAY[g, n, 1, m], _CLAY[g, n, 2, m], _CLAY[g, n, 3, m], K), a * b * c)
        for (g, a), (n, b), (m, c) in product(*sides)
    ]


_CLAY_LOOK_UP = _CLAY_TABLES.named(
    "dnv_f109.clay_ten_diameters",
    "Minimum weight for a displacement of 10 diameters on clay",
    points.M,
    points.CLAY_N,
    points.CLAY_TEN,
    _clay_corners,
)
