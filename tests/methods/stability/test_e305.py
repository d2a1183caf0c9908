import numpy as np
import pytest
from pytest import approx
from support.stability import check, current, depth, storm, values, warned, waves

from pipebasis import BasisError

G, D = 9.80665, 0.6
LATERAL, MOVED = "c/a/laid/lateral", "c/a/laid/displacement"
CLAY = {"soils.bed.type": "soft clay"}


def test_e305_simplified_is_the_peak_of_the_balance_over_a_cycle(tmp_path):
    result = check(tmp_path, "stability.e305-simplified", calibration_factor=1.3)[LATERAL]
    U, T, V = (values(result)[name] for name in ("Us_normal", "Tu", "V"))
    theta = np.linspace(0, 2 * np.pi, 100_001)
    u = U * np.cos(theta) + V
    horizontal = 1025 * D * (0.35 * u * abs(u) - np.pi / 4 * D * 3.29 * 2 * np.pi * U / T * np.sin(theta))
    assert result.demand.value == pytest.approx(1.3 * (abs(horizontal) / 0.7 + 1025 * D * 0.45 * u**2).max(), rel=1e-5)


def test_a_slow_steady_flow_takes_the_subcritical_drag(tmp_path):
    for speed, C_D in ((0.3, 1.2), (1.0, 0.7)):
        found = values(
            check(tmp_path, "stability.e305-simplified", storm("none") | current(speed), calibration_factor=1.2)[
                LATERAL
            ]
        )
        assert found["drag"] == pytest.approx(1025 / 2 * D * C_D * found["V"] ** 2)


@pytest.mark.parametrize(
    ("method", "settings", "options", "words"),
    [
        ("simplified", {}, {}, ["calibration_factor", "chart of F_w", "K = ", "M = "]),
        ("simplified", CLAY, {"calibration_factor": 1.3}, ["friction", "S = "]),
        ("generalised", {}, {}, ["root_weight_parameter", "K = ", "M = ", "δ_y = 33.33", "τ = ", "G = "]),
        ("generalised", CLAY, {}, ["critical weight", "S = "]),
    ],
)
def test_a_missing_reading_says_where_to_take_it(tmp_path, method, settings, options, words):
    results = check(tmp_path, f"stability.e305-{method}", settings, **options)
    assert results[LATERAL].status == "not_evaluated"
    assert [word for word in words if word not in results[LATERAL].message] == []
    assert results.checks["c"].exhibits[0].title == "Where the charts are to be read"


def test_a_calibration_factor_is_refused_below_one_and_queried_above_the_chart(tmp_path):
    with pytest.raises(BasisError, match="at least 1"):
        check(tmp_path, "stability.e305-simplified", calibration_factor=0.7)
    assert warned(check(tmp_path, "stability.e305-simplified", calibration_factor=1.7), "above 1.6")


@pytest.mark.parametrize(("settings", "factor"), [({}, 1.2), (CLAY, 1.1)])
def test_e305_generalised_turns_the_reading_into_a_weight(tmp_path, settings, factor):
    results = check(tmp_path, "stability.e305-generalised", settings, root_weight_parameter=3, density_correction=1.2)
    result = results[LATERAL]
    assert result.demand.value == pytest.approx(factor * 9 * 1025 / 2 * D * values(result)["Us_normal"] ** 2)
    assert "Read the chart again" in results.outcome("c", "a", "required_concrete").message


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"pipe.outer_diameter": "250 mm"}, "limit of 400 mm"),
        (waves((90, 10, 15)), "limit of 40"),
        (waves((90, 1, 9)) | current(0.01), "limit of 4."),
        (current(1.5), "limit of 0.8"),
        ({"soils.bed.submerged_unit_weight": "12 kN/m3"}, "Relative weight of the sand"),
        (CLAY | {"soils.bed.undrained_strength": "200 kPa"}, "limit of 0.05"),
    ],
)
def test_the_limits_of_e305_generalised(tmp_path, settings, words):
    result = check(tmp_path, "stability.e305-generalised", settings, root_weight_parameter=3)[LATERAL]
    assert result.status == "out_of_range"
    assert words in result.message


def test_the_jump_in_drag_just_beyond_the_strongest_flow_is_worked(tmp_path):
    def utilisation(*depths):
        sea = waves((90, 2.18, 11.46)) | current(0.275) | depth(*depths)
        return check(tmp_path, "stability.e305-simplified", sea, calibration_factor=1.4).results[0].utilisation

    scanned = [utilisation(h) for h in (35, 36, 36.4, 37, 45, 65)]
    assert scanned[2] > 1.05 * scanned[0]
    # The scan misses the jump by a few centimetres, and the period changes a little with depth.
    assert max(scanned) <= utilisation(35, 65) < 1.01 * max(scanned)
    assert utilisation(35, 36) == scanned[0]


@pytest.mark.parametrize(("speed", "least", "number", "at_the_jump"), [(0.275, 35, "M", 0.8), (0.35, 30, "Re", 3e5)])
def test_the_jump_in_drag_lies_where_the_first_of_its_two_conditions_ends(tmp_path, speed, least, number, at_the_jump):
    def worked(*depths):
        sea = waves((90, 2.18, 11.46)) | current(speed) | depth(*depths)
        return check(tmp_path, "stability.e305-simplified", sea, calibration_factor=1.4).results[0]

    found = {name: term.value for name, term in worked(least, 65).values.items()}
    found["Re"] = (found["Us_normal"] + found["V"]) * 0.6 / 1.2e-6  # the basis's diameter and viscosity
    assert found[number] == approx(at_the_jump)
    assert worked(20, 25).utilisation == worked(20).utilisation  # no wave there is weak enough
