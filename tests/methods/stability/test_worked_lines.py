"""Lines that were worked apart from the program, each with a load or a case that is easy to leave out."""

import pytest
from support.stability import FRICTION, TIDELESS, check, depth

OIL_LINE = TIDELESS | {
    "pipe.outer_diameter": "323.9 mm",
    "pipe.wall_thickness": "14.3 mm",
    "pipe.corrosion_allowance": "3 mm",
    "concrete.thickness": "40 mm",
    "concrete.density": "3040 kg/m3",
    "process.min_content_density": "850 kg/m3",
    "process.max_content_density": "850 kg/m3",
    "soils.bed.type": "fine sand",
    "sections.a.safety_class": "medium",
    "cases.op": {"phase": "operation", "content": "product", "storms": [{"waves": "100 yr", "current": "100 yr"}]},
}
ABSOLUTE = {"method": "stability.f109-absolute", "climate": "north sea winter"}


def sea(*rows):
    """Each row is a return period, Hs, Tp and the current 1 m above the seabed."""
    return {
        "metocean.sea.waves": {"columns": ["return_period [yr]", "Hs [m]", "Tp [s]"], "rows": [[*r[:3]] for r in rows]},
        "metocean.sea.currents": {
            "columns": ["return_period [yr]", "height [m]", "speed [m/s]"],
            "rows": [[row[0], 1, row[3]] for row in rows],
        },
    }


def test_two_cases_of_nine_diameters_fail_together(tmp_path):
    results = check(tmp_path, "stability.f109-generalised", OIL_LINE | sea((1, 7.65, 11, 0.4), (100, 8.2, 12, 0.5)))
    assert [result.id for result in results if result.status == "fail"] == ["c/a/op/total_displacement"]
    assert results.checks["c"].headline.utilisation == pytest.approx(1.84, abs=0.005)  # known to three figures


def test_a_buried_case_with_no_cover_lies_open_to_the_storm(tmp_path):
    settings = OIL_LINE | FRICTION | sea((1, 2, 7, 0.2), (100, 7, 12, 0.5))
    settings["cases.op"] = settings["cases.op"] | {"buried": True, "corrosion": "0 %"}
    result = check(tmp_path, settings=settings, **ABSOLUTE)["c/a/op/lateral"]
    assert result.utilisation == pytest.approx(2.92, abs=0.005)  # known to three figures


def test_blocks_take_no_less_load_than_round_collars(tmp_path):
    outfall = {
        "pipe.outer_diameter": "900 mm",
        "pipe.wall_thickness": "40 mm",
        "pipe.corrosion_allowance": "0 mm",
        "material": {"type": "HDPE", "density": "955 kg/m3"},
        "concrete.thickness": "0 mm",
        "process.min_content_density": "1000 kg/m3",
        "process.max_content_density": "1000 kg/m3",
        "sections.a.safety_class": "low",
        "ballast": {"block_mass": "2185 kg", "density": "2400 kg/m3", "spacing": "3 m", "clearance": "225 mm"},
    }
    settings = OIL_LINE | outfall | FRICTION | depth(20) | sea((100, 1.95, 10, 0.3))

    def utilisation(more):
        return check(tmp_path, settings=settings | more, cases=["op"], **ABSOLUTE)["c/a/op/lateral"].utilisation

    # Collars show the flow as much area as a weightless coat of 86 mm. Their volume, spread evenly, makes 97 mm.
    collars = utilisation({"ballast.loaded_share": "0 %", "coating": {"thickness": "86 mm", "density": "1025 kg/m3"}})
    assert collars == pytest.approx(1.24, abs=0.005)  # known to three figures
    assert collars < utilisation({}) < collars * (1094 / 1072) ** 2  # no load grows faster than the diameter squared
