"""What several stability methods must do alike."""

import numpy as np
import pytest
from support import BASES, example, run
from support.stability import BURIED, FRICTION, check, profile, warned


@pytest.mark.parametrize(
    ("method", "more", "options"),
    [
        ("stability.vertical", {}, {}),
        ("stability.f109-generalised", {}, {}),
        ("buckling.upheaval", BURIED, {"imperfection_height": "0.5 m"}),
    ],
)
def test_absorbed_water_is_not_credited_in_silence(tmp_path, method, more, options):
    soaked = more | {"concrete.water_absorption": "5 %"}
    assert warned(check(tmp_path, method, soaked, **options), "water absorption")
    assert not warned(
        check(tmp_path, method, soaked | {"cases.laid.absorption": "100 %"}, **options), "water absorption"
    )


@pytest.mark.parametrize("method", ["stability.f109-generalised", "stability.e305-generalised"])
def test_a_low_friction_is_not_ignored_in_silence(tmp_path, method):
    assert warned(check(tmp_path, method, {"soils.bed.friction": 0.3}), "friction of 0.3 is not used")
    assert not warned(check(tmp_path, method, FRICTION), "is not used")


@pytest.mark.parametrize("name", ["scandinavian", "force_balance", "f109_absolute", "flotation"])
def test_the_block_spacing_is_where_the_check_just_passes(name):
    spacing = example("richards-bay/basis.toml").outcome(name, "ch4000", "required_block_spacing").value
    results = run(name, {"ballast.spacing": f"{spacing} m"}, BASES / "richards-bay" / "basis.toml")
    assert results.checks[name].headline.utilisation == pytest.approx(1, abs=1e-4)


@pytest.mark.parametrize("method", ["force-balance", "scandinavian", "e305-simplified", "e305-generalised", "dynamic"])
def test_every_method_finds_and_plots_the_governing_kp(tmp_path, method):
    options = {
        "e305-simplified": {"calibration_factor": 1.3},
        "e305-generalised": {"root_weight_parameter": 3},
    }.get(method, {"wave_theory": "airy"} | ({"sea": "regular"} if method == "dynamic" else {}))
    settings = profile("depth", "m", [[0, 34], [1, 24], [2, 30]]) | {"soils.bed.friction": 0.6}
    run = check(tmp_path, f"stability.{method}", settings, **options).checks["c"]
    chart = next(exhibit for exhibit in run.exhibits if exhibit.title == "Utilisation along the route")
    assert run.headline.governing["kp"].value == 1000
    assert np.nanmax(chart.series[0].y) == pytest.approx(run.headline.utilisation)
