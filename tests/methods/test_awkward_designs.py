"""Designs at which a formula could divide by zero, or a solver fail."""

import json

import pytest
from support import N05A, NO_HEAD, run
from support.n05a import BUOYANT, CALM, UNLOADED
from support.pages import print_html

import pipebasis

AWKWARD = {
    "buoyant": BUOYANT,
    "unloaded": UNLOADED,
    "calm": CALM,
    "breaking": {"sections.tie_in.min_depth": "1.5 m", "checks.stability.wave_theory": "auto"},
    "awash": {"sections.tie_in.min_depth": "0.3 m"},
    "no stream solution": {"checks.span.wave_theory": "stream"},
    "overloaded": {"process.design_pressure": "900 barg", "process.design_temperature": "300 °C"},
    "abyssal": {"sections.platform.max_depth": "3000 m", "sections.platform.min_depth": "2900 m"},
    "cold": {
        "process.design_temperature": "-15 °C",
        "process.operating_temperature": "-18 °C",
        "pipe.lay_tension": "900 kN",
    },
    "round": {"pipe.ovality": "0 %", "pipe.wall_tolerance": "1 mm", "coating.thickness": "0 mm"},
    "dead anode": {"checks.anodes.protection_potential": "-1.1 V"},
}


@pytest.mark.slow
@pytest.mark.parametrize("name", AWKWARD)
def test_awkward_designs_give_finite_results_and_a_report(name):
    results = pipebasis.run(pipebasis.load(N05A, AWKWARD[name]))
    for result in json.loads(results.to_json())["results"]:
        assert (result["status"] == "pass") == (result["utilisation"] is not None and result["utilisation"] <= 1)
    troubled = [result for result in results if result.status == "fail" or result.unfinished]
    assert {r.id.rpartition("/")[0] for r in troubled} == {
        r.id.rpartition("/")[0] for r in troubled if r.message or r.remedy
    }
    html = print_html(results)
    assert ">nan" not in html.lower() and "None" not in html


def test_no_load_is_a_utilisation_of_zero():
    assert run("wall", UNLOADED)["wall/platform/operation_corroded/hoop"].utilisation == 0
    assert {r.utilisation for check in ("upheaval", "bar_buckling") for r in run(check, UNLOADED | NO_HEAD)} == {0}
    calm = run("stability", CALM)
    assert {r.utilisation for r in calm} == {0}
    assert "no waves and no current" in calm.warnings[0].message
