import math

import pytest
from support.stability import BALLAST, EXACT, check, storm, warned, waves

G, D = 9.80665, 0.6
LATERAL, MOVED = "c/a/laid/lateral", "c/a/laid/displacement"


def test_scandinavian_is_the_peak_of_drag_and_inertia_at_the_raised_centre(tmp_path):
    settings = BALLAST | EXACT | storm(current="none") | waves((30, 5, 12)) | {"sections.a.heading": "0 deg"}
    results = check(tmp_path, "stability.scandinavian", settings, wave_theory="airy")
    omega, number = 2 * math.pi / 12, 0.035
    for _ in range(200):
        number = math.sqrt(number * omega**2 / (G * math.tanh(30 * number)))
    U = 0.5 * omega * 9 / 2 * math.cosh(0.45 * number) / math.sinh(30 * number)
    drag, inertia = 1025 / 2 * 0.7 * D * U**2, 1025 * 2 * math.pi / 4 * D**2 * omega * U
    peak = drag + inertia**2 / (4 * drag) if inertia < 2 * drag else inertia
    assert results[LATERAL].demand.value == pytest.approx(peak, rel=1e-5)
    assert not warned(results, "Lift then matters")
    assert warned(check(tmp_path, "stability.scandinavian"), "Lift then matters")
