import pytest
from pytest import approx
from support import run
from support.spans import table

D, WALL, THERMAL = 0.508, 0.927 * 0.02062 - 0.003, 207e9 * 1.17e-5


def cycled(pressure, temperature, **origin):
    events = table("pressure_range [bar], temperature_range [K], cycles", (pressure, temperature, 100)) | origin
    limited = {"checks.operating_cycles.events": events, "checks.operating_cycles.cases": ["hydrotest"]}
    return run("operating_cycles", limited)["operating_cycles/platform/hydrotest/damage"].values["nominal_range"]


@pytest.mark.parametrize(("pressure", "temperature"), [(100, 0), (0, 60), (100, 10), (100, 60), (100, -60), (20, 90)])
def test_the_range_is_trescas_and_bounds_a_principal_range_in_any_order_of_events(pressure, temperature):
    hoop, heat = pressure * 1e5 * (D - WALL) / (2 * WALL), THERMAL * temperature
    principal = (hoop, 0.3 * hoop - heat, 0)
    found = cycled(pressure, temperature, note="The signs are meant")
    assert found.value == approx(max(principal) - min(principal))
    assert "Tresca" in found.label
    axial = [0.3 * hoop * pressed - heat * hot for pressed in (0, 1) for hot in (0, 1)]
    assert found.value >= max(hoop, max(axial) - min(axial)) - 1  # Pa, for rounding


def test_a_shutdown_written_as_a_fall_in_temperature_does_as_much_damage():
    assert cycled(100, -60).value == cycled(100, 60).value
