"""Velocities at the seabed in place of waves. Linear theory is integrated here afresh, to give them."""

import math
from functools import cache

import pytest
from pytest import approx
from scipy.integrate import quad
from scipy.optimize import brentq
from support.specimens import Specimen, laid_over, specimen

from pipebasis.physics.stream import solve_stream_wave

G, DEPTH = 9.80665, 16.0
# Bearing, Hs, Tp, Hmax and THmax. The swell is lower than the sea, and comes nearly along the pipe.
SEAS = ((80, 2.4, 7.5, 4.4, 7.0), (35, 1.9, 14.0, 3.4, 13.0))
GROWTH = {1: 0.8, 10: 1.0, 100: 1.15}
STATED = {"peak_factor": 3.3}
INTEGRATED = 1e-4  # the program's rule has 112 frequencies, and ends at a finite one


def number(omega, h):
    return brentq(lambda k: G * k * math.tanh(k * h) - omega**2, 1e-7, 100, xtol=1e-14)


def amplitude(H, T, h=DEPTH):
    return math.pi * H / T / math.sinh(min(number(math.tau / T, h) * h, 300))


@cache
def significant(Hs, Tp, gamma=3.3):
    peak = math.tau / Tp

    def density(w, order):
        bump = gamma ** math.exp(-0.5 * ((w / peak - 1) / (0.07 if w <= peak else 0.09)) ** 2)
        S = (1 - 0.287 * math.log(gamma)) * 5 / 16 * Hs**2 * peak**4 / w**5 * math.exp(-1.25 * (peak / w) ** 4) * bump
        return w**order * amplitude(2, math.tau / w) ** 2 * S

    M_0, M_2 = (quad(density, 0.2 * peak, 5, (order,), points=[peak])[0] for order in (0, 2))
    return 2 * math.sqrt(M_0), math.tau * math.sqrt(M_0 / M_2)


def table(columns, rows):
    return {"columns": ["return_period [yr]", *columns.split(", ")], "rows": [list(row) for row in rows]}


def waves(seas=SEAS):
    rows = ((years, b, f * Hs, Tp, f * H, T) for years, f in GROWTH.items() for b, Hs, Tp, H, T in seas)
    return {"waves": table("from [deg], Hs [m], Tp [s], Hmax [m], THmax [s]", rows)}


def velocities(times=1.0, of_sea=significant, of_wave=amplitude, seas=SEAS):
    rows = (
        (years, b, times * f * of_sea(Hs, Tp)[0], of_sea(Hs, Tp)[1], times * of_wave(f * H, T), T)
        for years, f in GROWTH.items()
        for b, Hs, Tp, H, T in seas
    )
    return {"seabed_velocities": table("from [deg], Us [m/s], Tu [s], Umax [m/s], TUmax [s]", rows)}


def line(method, metocean, check=None, depths=(DEPTH, DEPTH), parts="water pinned", **section):
    levels = {"depth": f"{DEPTH} m", "waves": "-", "negative_surge": "-", "sector_width": "20 deg"}
    section = {"min_depth": f"{depths[0]} m", "max_depth": f"{depths[1]} m", "heading": "20 deg"} | section
    over = {
        "metocean": {"metocean": levels | {"other_directions": "calm"} | metocean},
        "sections": {"section": section},
        "checks": {"check": check or {}},
    }
    return Specimen(method, "", laid_over(specimen(method, parts).data, over))


def said(one):
    return str(one.refusal or " ".join(result.message or "" for result in one.results if result.unfinished))


@pytest.mark.parametrize(
    ("method", "parts", "check"),
    [
        ("stability.f109-absolute", "water pinned", STATED),
        ("stability.f109-generalised", "water pinned", STATED),
        ("stability.e305-simplified", "oil pinned", STATED),
        ("stability.e305-generalised", "oil pinned", STATED),
        ("stability.force-balance", "water pinned", {}),
        ("stability.scandinavian", "water pinned ballast", {}),
        ("stability.dynamic", "water pinned twice", STATED),
        ("stability.dynamic", "water pinned regular", {}),
        ("span.asme-b31", "water pinned", {"gap": "1.5 m"}),
        ("span.f105", "water lean", STATED | {"gap": "1 m"}),
    ],
)
def test_velocities_give_what_their_waves_give(method, parts, check):
    weak = {"currents": table("height [m], speed [m/s]", ((years, 2, 0.3 * f) for years, f in GROWTH.items()))}
    crests = {"waves": table("crest [m]", [(100, 3)])}
    of_waves = line(method, waves() | weak, check, parts=parts)
    of_waves = of_waves.changed({("metocean", "metocean", "waves"): with_crests(waves()["waves"])})
    of_velocities = line(method, velocities() | weak | crests, check, parts=parts)
    assert any(of_waves.utilisations.values())
    # A sliding pipe's movement grows some ten times as fast as the flow.
    assert of_velocities.utilisations == approx(of_waves.utilisations, rel=INTEGRATED * 10)


def with_crests(given):
    return {"columns": [*given["columns"], "crest [m]"], "rows": [[*row, 2.5] for row in given["rows"]]}


def test_a_nen_span_takes_the_significant_velocity_for_that_of_the_significant_wave():
    regular = velocities(of_sea=lambda Hs, Tp: (amplitude(Hs, Tp), Tp)) | {"waves": table("crest [m]", [(100, 2.5)])}
    of_waves = line("span.nen3656", {"waves": with_crests(waves()["waves"])}, {"gap": "1 m"})
    assert len(of_waves.utilisations) == 4
    assert line("span.nen3656", regular, {"gap": "1 m"}).utilisations == approx(of_waves.utilisations, rel=1e-9)


def test_the_velocity_under_a_stream_function_crest_loads_the_pipe_no_less_than_its_wave():
    """A wide pipe in a long wave, whose acceleration is more than that of a sinusoid."""

    def crest(H, T):
        return float(solve_stream_wave(H, T, DEPTH, number(math.tau / T, DEPTH)).harmonics(0.0).sum())

    seas, wide = ((110, 3.5, 17.0, 6.0, 17.0),), {("pipe", "outer_diameter"): "1400 mm", ("pipe", "bend_radius"): None}
    inertia = {"drag_coefficient": 0.5, "lift_coefficient": 0.5, "inertia_coefficient": 3.29, "embedment": "-"}

    def demand(metocean, theory):
        one = line("stability.force-balance", metocean, inertia | {"wave_theory": theory}).changed(wide)
        return one.results[0].demand.value

    given = velocities(of_wave=crest, seas=seas)
    assert demand(given, "auto") == approx(demand(waves(seas), "stream"), rel=1e-5)  # the height is found to 1e-7
    assert demand(given, "airy") < 0.95 * demand(given, "auto")


@pytest.mark.parametrize(
    ("method", "spreading"), [("stability.f109-absolute", "spreading_exponent"), ("span.f105", "spreading")]
)
@pytest.mark.parametrize("heading", ["35 deg", "170 deg"])
def test_a_spreading_or_a_peak_factor_that_is_left_out_is_the_worst(method, spreading, heading):
    parts = "water lean"
    unknown = line(method, velocities(), {spreading: "-"}, parts=parts, heading=heading).utilisations
    for s, gamma in ((2, 2.0), (8, 5.0)):
        known = line(method, velocities(), {spreading: s, "peak_factor": gamma}, parts=parts, heading=heading)
        assert known.utilisations
        assert all(unknown[key] >= value for key, value in known.utilisations.items())


def test_a_velocity_square_to_the_pipe_is_taken_in_full_unless_the_spreading_is_stated():
    given = {"seabed_velocities": table("Us [m/s], Tu [s]", [(10, 0.8, 9)])}
    for spreading, expected in (("-", 0.8), (4, 0.8 * math.sqrt(5 / 6))):
        lateral = line("stability.f109-absolute", given, {"spreading_exponent": spreading}).results[0]
        assert lateral.values["Us_normal"].value == approx(expected)
        assert "Hs" not in lateral.values


FLOWS = ["stability.f109-absolute", "stability.force-balance", "span.asme-b31"]


@pytest.mark.parametrize("method", FLOWS)
@pytest.mark.parametrize("shoaling", ["-", True, False])
def test_a_shallower_section_has_no_result(method, shoaling):
    one = line(method, velocities(0.1), depths=(15, 20), shoaling=shoaling)
    assert {result.status for result in one.results} == {"not_evaluated"}
    assert "hold at 16 m, and section “Section” is as shallow as 15 m" in said(one)


@pytest.mark.parametrize("method", FLOWS)
def test_a_shallower_section_takes_the_waves_unless_the_velocities_outdo_them(method):
    shallow = {"depths": (12, 20), "shoaling": True}
    alone = line(method, waves(), **shallow).utilisations
    assert alone and line(method, waves() | velocities(0.9), **shallow).utilisations == alone
    outdone = line(method, waves() | velocities(1.3), **shallow)
    assert not outdone.utilisations and "Add the row of waves" in said(outdone)


@pytest.mark.parametrize("method", FLOWS[:2])
@pytest.mark.parametrize("times", [0.7, 1.3])
def test_of_waves_and_velocities_the_worse_governs(method, times):
    each = [line(method, given).worst for given in (waves(), velocities(times))]
    assert each[0] != each[1]
    assert line(method, waves() | velocities(times)).worst == {key: max(one[key] for one in each) for key in each[0]}


@pytest.mark.parametrize("depths", [(20, 30), (1200, 1300)])
def test_a_deeper_section_takes_the_velocities_unreduced(depths):
    assert line(FLOWS[0], velocities(), depths=depths).worst == approx(line(FLOWS[0], velocities()).worst)


def test_a_velocity_that_the_depth_limits_grows_in_deeper_water():
    given = {"seabed_velocities": table("Us [m/s], Tu [s]", [(10, 2.6, 13)])}
    assert line(FLOWS[0], given, depths=(16, 25)).results[0].values["Us"].value == approx(2.6 * 5 / 4)


def test_a_pipe_above_the_trough_of_the_implied_wave_is_out_of_range():
    given = {"depth": "2 m", "seabed_velocities": table("Umax [m/s], TUmax [s]", [(10, 1.5, 9)])}
    assert "above its trough" in said(line("span.asme-b31", given, {"gap": "1.2 m"}, depths=(2, 2)))


@pytest.mark.parametrize(
    ("method", "columns", "words"),
    [
        ("stability.force-balance", "Us [m/s], Tu [s]", "Umax and TUmax, or a table of waves with Hmax and THmax"),
        ("stability.f109-absolute", "Umax [m/s], TUmax [s]", "Us and Tu, or a table of waves with Hs and Tp"),
        ("stability.f109-absolute", "Us [m/s], TUmax [s]", "the columns Tu"),
    ],
)
@pytest.mark.parametrize("depths", [(16, 16), (1200, 1300)])
def test_a_column_that_is_lacking_is_never_a_calm(method, columns, words, depths):
    assert words in said(line(method, {"seabed_velocities": table(columns, [(10, 0.8, 9)])}, depths=depths))


def test_the_depth_of_the_velocities_is_needed():
    assert "metocean.metocean.depth: missing" in said(line(FLOWS[0], velocities() | {"depth": "-"}))


def test_a_riser_needs_waves_that_the_velocities_do_not_outdo():
    riser, home = specimen("spool.stress", "water lean buried"), ("metocean", "metocean")
    fast = {(*home, "seabed_velocities"): table("Umax [m/s], TUmax [s]", [(10, 1.5, 9)])}
    assert "Give the metocean waves with Hmax and THmax" in said(riser.changed(fast | {(*home, "waves"): None}))
    assert "Add the row of waves" in said(riser.changed(fast))


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ([(10, 0.8, 9, 0.7, 9)], "Umax is less than Us"),
        ([(10, 0.08, 9, 1.5, 9)], "Umax is over 4 times Us"),
        ([(1, 0.8, 9, 1.5, 9), (10, 0.6, 9, 1.6, 9)], "Us falls as the return period grows"),
        ([(1, 0.8, 9, 1.5, 9), (10, 0.9, 9, 1.2, 9)], "Umax falls as the return period grows"),
        ([(10, 0.8, 3, 1.5, 9)], "no wave gives Us of 0.8 m/s with Tu of 3 s in 16 m"),
        ([(10, 0.8, 90, 1.5, 9)], "Is the column's unit right?"),
        ([(10, 0, 9, 0, 9)], "zero in every row"),
    ],
)
def test_impossible_velocities_support_no_result(rows, words):
    one = line(FLOWS[0], {"seabed_velocities": table("Us [m/s], Tu [s], Umax [m/s], TUmax [s]", rows)})
    assert not one.utilisations and words in said(one)


@pytest.mark.parametrize("method", [*FLOWS, "span.f105"])
def test_a_sheltered_direction_and_a_trace_in_deep_water_are_sound(method):
    rows = [(years, side, U, 14, 2 * U, 15) for years in GROWTH for side, U in (("E", 0.02), ("N", 0))]
    given = {"depth": "300 m", "seabed_velocities": table("from, Us [m/s], Tu [s], Umax [m/s], TUmax [s]", rows)}
    one = line(method, given, depths=(300, 320), parts="water lean")
    assert one.utilisations, said(one)
