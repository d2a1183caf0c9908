import math

import pytest
from support.stability import BALLAST, EXACT, check, storm, waves

G, D = 9.80665, 0.6
LATERAL, MOVED = "c/a/laid/lateral", "c/a/laid/displacement"


def test_scandinavian_is_the_peak_of_drag_and_inertia_at_the_raised_centre(tmp_path):
    settings = BALLAST | EXACT | storm(current="none") | waves((30, 5, 12)) | {"sections.a.heading": "0 deg"}
    results = check(tmp_path, "stability.scandinavian", settings, wave_theory="airy")
    omega, number = 2 * math.pi / 12, 0.035
    for _ in range(200):
        number = math.sqrt(number * omega**2 / (G * math.tanh(30 * number)))
    U = 0.5 * omega * 9 / 2 * math.cosh(0.45 * number) / math.sinh(30 * number)
    area = math.pi / 4 * D**2 + 1000 / 2400 / 5  # with the blocks
    drag, inertia = 1025 / 2 * 0.7 * math.sqrt(4 / math.pi * area) * U**2, 1025 * 2 * area * omega * U
    peak = drag + inertia**2 / (4 * drag) if inertia < 2 * drag else inertia
    assert results[LATERAL].demand.value == pytest.approx(peak, rel=1e-5)


def test_a_pipe_that_takes_lift_cannot_pass(tmp_path):
    def status(settings):
        return check(tmp_path, "stability.scandinavian", settings)[LATERAL].status

    assert status(BALLAST) == "pass"
    assert status({}) == status(BALLAST | {"ballast.clearance": "140 mm"}) == "out_of_range"
    assert status(waves((90, 12, 13))) == "fail"


def test_the_friction_of_the_procedure_is_not_given_to_clay(tmp_path):
    result = check(tmp_path, "stability.scandinavian", BALLAST | {"soils.bed.type": "soft clay"})[LATERAL]
    assert (result.status, "soils.bed.friction" in result.message) == ("not_evaluated", True)


def test_the_option_for_friction_speaks_for_the_soil_and_may_not_contradict_it(tmp_path):
    other = BALLAST | {"checks.d": {"method": "stability.f109-absolute", "climate": "north sea winter"}}
    by_soil = check(tmp_path, "stability.scandinavian", other | {"soils.bed.friction": 0.4})
    by_option = check(tmp_path, "stability.scandinavian", other, friction=0.4)
    assert [result.utilisation for result in by_option] == [result.utilisation for result in by_soil]
    both = check(tmp_path, "stability.scandinavian", other | {"soils.bed.friction": 0.4}, friction=1)[LATERAL]
    assert both.status == "not_evaluated"
    assert "soils.bed.friction" in both.message
    assert "checks.c.friction" in both.message


def test_marine_growth_narrows_the_gap_and_the_message_says_what_clears_it(tmp_path):
    fouled = {"marine_growth.thickness": "100 mm", "marine_growth.density": "1325 kg/m3", "cases.laid.growth": "100 %"}
    narrow, wide = (
        check(tmp_path, "stability.scandinavian", BALLAST | fouled | {"ballast.clearance": gap})[LATERAL]
        for gap in ("210 mm", "300 mm")  # a quarter of 800 mm, under 100 mm of growth
    )
    assert (narrow.status, wide.status) == ("out_of_range", "pass")
    assert "ballast.clearance to 300 mm" in narrow.message
