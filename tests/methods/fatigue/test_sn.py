import math

import pytest
from support import overlay, problems, run
from support.n05a import symbols
from support.spans import table

from pipebasis.codes import dnv_c203

CHECK = {"method": "fatigue.sn", "curve": "F", "environment": "free corrosion", "scf": 1, "cases": ["operation"]}
ASTM = [-20, 10, -30, 50, -10, 30, -40, 40, -20]  # the worked example of ASTM E1049, times ten


def history(stresses):
    return table("stress [MPa]", *([stress] for stress in stresses))


def damage(**options):
    return run("own", {"checks.own": CHECK | {"sections": ["platform"]} | options}).results[0].utilisation * 0.1


@pytest.mark.parametrize(
    ("stresses", "repeats", "counts"),
    [
        (ASTM, 1, {30: 0.5, 40: 1.5, 60: 0.5, 80: 1, 90: 0.5}),
        (ASTM, 1000, {30: 1000, 40: 1000, 70: 1000, 90: 1000}),
        ([0, 100], 1, {100: 0.5}),
        ([0, 50, 50, 100], 10, {100: 10}),
        ([70, 70, 70], 10, {}),
    ],
)
def test_a_history_does_the_damage_of_its_rainflow_count(stresses, repeats, counts):
    expected = sum(count * stress**3 for stress, count in counts.items()) / 10**11.378
    assert damage(history=history(stresses), repeats=repeats) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({}, "either blocks"),
        ({"history": history(ASTM), "blocks": table("stress_range [MPa], cycles", (1, 1))}, "either blocks"),
        ({"history": history(ASTM)}, "missing"),
        ({"blocks": table("stress_range [MPa], cycles", (1, 1)), "repeats": 2}, "applies to a history"),
        ({"history": history([1]), "repeats": 1}, "two rows"),
        ({"history": table("time [s], stress [MPa]", (0, 1), (2, 5), (1, 3)), "repeats": 1}, "not later"),
    ],
)
def test_bad_input_is_refused(options, words):
    [problem] = problems(settings={"checks.own": CHECK | options})
    assert words in problem.message


@pytest.mark.parametrize("curve", dnv_c203.CURVE_NAMES)
@pytest.mark.parametrize("environment", dnv_c203.ENVIRONMENTS[:2])
def test_the_two_slopes_of_each_curve_meet_at_its_knee(curve, environment):
    settings = {"checks.weld_fatigue.curve": curve, "checks.weld_fatigue.environment": environment}
    v = symbols(run("weld_fatigue", settings).results[0])
    # The intercepts have three decimals, so the two slopes can miss by 0.0015 in log N.
    assert v["A_2"] - 5 * math.log10(v["S_sw"] / 1e6) == pytest.approx(math.log10(v["N_sw"]), abs=0.0015)


def test_a_users_curve_and_the_thickness_correction(tmp_path):
    text = """remove = ["checks.weld_fatigue.curve", "checks.weld_fatigue.misalignment"]
    [pipe]
    wall_thickness = "50 mm"
    [checks.weld_fatigue]
    user_curve = { m_1 = 3, log_a_1 = 12 }
    thickness_exponent = 0.25
    scf = 1.0
    """
    expected = sum(n * (S * 2**0.25) ** 3 for S, n in ((10, 5e7), (30, 5e5), (80, 2000))) / 1e12
    assert run("weld_fatigue", basis=overlay(tmp_path, text)).results[0].demand.value == pytest.approx(expected)


@pytest.mark.parametrize(("stress", "status"), [(720, "pass"), (721, "out_of_range")])
def test_a_range_over_twice_the_yield_strength_is_beyond_an_sn_curve(stress, status):
    blocks = {"columns": ["stress_range [MPa]", "cycles"], "rows": [[stress, 1], [30, 5e5], [2000, 0]]}
    results = run("weld_fatigue", {"checks.weld_fatigue.blocks": blocks})  # of 360 MPa steel
    assert results["weld_fatigue/platform/operation_corroded/damage"].status == status
