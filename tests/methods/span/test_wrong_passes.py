"""Small lines that pass if a length, a harmonic, a head or a row of waves is overlooked.

Each expected value was found apart from the envelope: with the governing length, pressure or row stated by hand.
"""

import pytest
from support.spans import FATIGUE, keyed, spanned, table

LINE = {
    "pipe.outer_diameter": "323.9 mm",
    "pipe.wall_thickness": "14.3 mm",
    "pipe.corrosion_allowance": "0 mm",
    "coating.thickness": "0 mm",
    "concrete.thickness": "0 mm",
    "material.grade": "API 5L X65",
    "material.yield_strength": "450 MPa",
    "material.tensile_strength": "535 MPa",
    "process.min_content_density": "850 kg/m3",
    "process.max_content_density": "850 kg/m3",
    "process.design_life": "20 yr",
    "seawater.density": "1025 kg/m3",
    "soils.seabed.type": "dense sand",
    "sections.zone1.metocean": "own",
}
LIFE = FATIGUE | {"gap": "0.5 m", "damping": None, "concrete_strength": None}


def line(depth, sea, pressure="0 barg", rise=0, storms=()):
    case = {"phase": "operation", "content": "product", "pressure": pressure, "temperature": f"{15 + rise} °C"}
    depths = {f"sections.zone1.{end}_depth": f"{depth} m" for end in ("min", "max")}
    return LINE | depths | {"metocean.own": sea, "cases.operation": case | {"storms": list(storms)}}


def long_term(seas, currents):
    distribution = {"height": "0.662 m", "histogram": table("speed [m/s], probability [%]", *currents)}
    return {"scatter": table("Hs [m], Tp [s], probability [%]", *seas), "current_distribution": distribution}


def test_a_span_past_resonance_has_the_life_of_the_worst_shorter_one():
    settings = line(100, long_term([(1, 6, 100)], [(0.05, 99.5), (0.5, 0.5)]))
    weld = {"curve": "F1", "environment": "seawater with cathodic protection", "scf": 1.2}
    results = spanned(LIFE, settings, span="43 m", **weld)
    result = keyed(results)["inline"]
    assert result.utilisation == pytest.approx(6.94, rel=0.01)  # read at the nearest whole metre
    assert result.governing["span"].value == pytest.approx(36, abs=0.5)
    assert results.outcome("own", "zone1", "allowable_span").value == pytest.approx(28.9, abs=0.1)


def test_a_span_near_the_third_harmonic_of_drag_does_not_pass():
    """The linearised drag gives 0.64, and a simulation with the real one about 1.1."""
    settings = line(20, long_term([(0, 7, 90), (2, 7, 10)], [(0.05, 100)]))
    options = {"ends": "pinned", "sag": False, "peak_factor": 3.3}
    results = spanned(LIFE, settings, span="33 m", **options)
    result = keyed(results)["inline"]
    assert (result.status, "harmonics" in result.message) == ("out_of_range", True)
    allowable = results.outcome("own", "zone1", "allowable_span").value
    assert spanned(LIFE, settings, span=f"{allowable} m", **options).verdict == "pass"


def test_the_head_of_the_contents_shortens_a_span_in_deep_water():
    sea = {"currents": table("return_period [yr], height [m], speed [m/s]", (100, 1, 0.2))}
    settings = line(1200, sea, "300 barg", 15, [{"waves": "none", "current": "100 yr"}])
    settings |= {f"process.{end}_content_density": "1025 kg/m3" for end in ("min", "max")}
    settings |= {"pipe.wall_thickness": "19.1 mm", "process.reference_elevation": "20 m"}
    [result] = spanned({"method": "span.asme-b31"}, settings, span="27 m")
    hoop = (30e6 + 1025 * 9.80665 * 20) * 323.9 / (2 * 19.1)  # 256 MPa: the sea balances the rest of the head
    assert result.values["hoop_stress"].value == pytest.approx(hoop)
    assert (result.status, result.capacity.value) == ("fail", pytest.approx(25.6, abs=0.05))


def test_a_lower_and_longer_swell_governs_screening():
    rows = (1, "N", 4.5, 8), (1, "W", 4.0, 14)
    sea = {
        "waves": table("return_period [yr], from, Hs [m], Tp [s]", *rows),
        "currents": table("return_period [yr], height [m], speed [m/s]", (1, 1, 0.3), (100, 1, 0.5)),
    }
    settings = line(55, sea, "50 barg", 10) | {"concrete.thickness": "40 mm", "soils.seabed.type": "fine sand"}
    settings |= {"soils.seabed.friction_angle": "29 deg"}
    settings |= {"pipe.corrosion_allowance": "3 mm", "cases.operation.corrosion": "100 %"}
    # The value is for the soil's formula at this pipe's mass ratio of 2.18. The check credits no more than 2.
    stiff, capped = (
        keyed(spanned({"method": "span.f105"}, settings, span="18 m", gap="0.3 m", **soil))["inline"].utilisation
        for soil in ({"lateral_stiffness": "13813 kN/m/m"}, {"soil_class": "loose sand"})
    )
    assert stiff == pytest.approx(1.105, abs=0.001)
    assert capped > stiff
