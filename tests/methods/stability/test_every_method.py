"""What several stability methods must do alike."""

import math

import numpy as np
import pytest
from support import BASES, example, run
from support.stability import BALLAST, FRICTION, check, current, profile, storm, waves

READINGS = {
    "f109-generalised": {},
    "f109-absolute": {"climate": "north sea winter"},
    "e305-simplified": {"calibration_factor": 1.3},
    "e305-generalised": {"root_weight_parameter": 3},
    "dynamic": {"sea": "regular"},
}
MILD = waves((90, 2, 10)) | current(0.2)
BARE = {"concrete.thickness": "0 mm", "pipe.wall_thickness": "35 mm"}


def headline(folder, method, settings, **options):
    return check(folder, f"stability.{method}", settings, **READINGS.get(method, {}), **options).checks["c"].headline


@pytest.mark.parametrize("method", ["vertical", "f109-generalised"])
def test_absorbed_water_is_credited_only_where_the_case_has_it(tmp_path, method):
    soaked = {"concrete.water_absorption": "5 %"}
    dry, silent, stated = (
        headline(tmp_path, method, settings).utilisation
        for settings in ({}, soaked, soaked | {"cases.laid.absorption": "100 %"})
    )
    assert stated < silent == dry


@pytest.mark.parametrize("method", ["f109-generalised", "e305-generalised"])
def test_less_friction_than_the_tables_have_is_out_of_range_or_a_failure(tmp_path, method):
    smooth = {"soils.bed.friction": 0.3}
    assert headline(tmp_path, method, MILD | FRICTION).status == "pass"
    result = headline(tmp_path, method, MILD | smooth)
    assert (result.status, "stability.f109-absolute" in result.message) == ("out_of_range", True)
    assert headline(tmp_path, method, waves((90, 8, 11)) | smooth).status == "fail"


@pytest.mark.parametrize("method", READINGS)
def test_bare_pipe_does_not_pass_on_the_friction_of_concrete(tmp_path, method):
    result = headline(tmp_path, method, MILD | BARE)
    assert (result.status, "soils.bed.friction" in result.message) == ("not_evaluated", True)
    assert headline(tmp_path, method, MILD | BARE | FRICTION).status == "pass"
    assert headline(tmp_path, method, MILD).status == "pass"


def test_a_reading_of_friction_gives_no_more_than_the_soil_has(tmp_path):
    def utilisation(soil, read):
        return headline(tmp_path, "e305-simplified", {"soils.bed.friction": soil}, friction=read).utilisation

    assert utilisation(0.3, 0.7) == utilisation(0.3, 0.3) == utilisation(0.7, 0.3) > utilisation(0.7, 0.7)


@pytest.mark.parametrize("method", ["force-balance", "scandinavian", "f109-absolute"])
def test_blocks_are_loaded_as_a_coat_of_their_volume(tmp_path, method):
    coat = (math.sqrt(0.6**2 + 4 / math.pi * 1000 / 2400 / 5) - 0.6) / 2
    settings = BALLAST | FRICTION | storm(current="none") | {"ballast.clearance": "250 mm"}
    unloaded = settings | {"ballast.loaded_share": "0 %"}
    coated = unloaded | {"coating.thickness": f"{coat} m", "coating.density": "1025 kg/m3"}
    blocks, same, alone = (headline(tmp_path, method, one).demand.value for one in (settings, coated, unloaded))
    assert blocks == pytest.approx(same, rel=1e-3)  # the coat raises the pipe's centre by 40 mm
    assert blocks > 1.1 * alone


@pytest.mark.parametrize("method", ["force-balance", "scandinavian"])
def test_the_governing_sea_is_the_worst_of_those_worked_one_by_one(tmp_path, method):
    rows, settings = [(90, 5.5, 8), (90, 4.6, 11), (90, 3.9, 17)], BALLAST | FRICTION
    singly = [headline(tmp_path, method, settings | waves(row)).utilisation for row in rows]
    assert headline(tmp_path, method, settings | waves(*rows)).utilisation == max(singly)


def test_flooding_is_advised_only_where_it_passes(tmp_path):
    def advised(H_s, **case):
        settings = FRICTION | waves((90, H_s, 10)) | {f"cases.laid.{key}": value for key, value in case.items()}
        result = headline(tmp_path, "force-balance", settings)
        assert result.status == "fail"
        return "flooded" in result.remedy

    assert advised(4)
    assert headline(tmp_path, "force-balance", FRICTION | {"cases.laid.content": "seawater"}).status == "pass"
    assert not any([advised(8), advised(8, content="seawater"), advised(4, phase="operation")])


def test_flotation_keeps_its_design_value_when_sinking_has_no_result(tmp_path):
    results = check(tmp_path, "stability.vertical", BALLAST | {"soils.bed.type": "soft clay"})
    assert results["c/a/laid/sinking"].status == "out_of_range"
    assert results.outcome("c", "a", "required_block_spacing").value == 100


@pytest.mark.parametrize("method", ["force-balance", "f109-absolute", "f109-generalised", "e305-simplified"])
@pytest.mark.parametrize("given", ["0 mm", "20 mm", "200 mm"])
def test_the_required_concrete_is_the_least_whatever_is_given(tmp_path, method, given):
    sea = FRICTION | waves((90, 6, 10), (90, 4.5, 15)) | {"pipe.wall_thickness": "22 mm"}
    sea |= {"sections.a.shoaling": False}
    results = check(tmp_path, f"stability.{method}", sea | {"concrete.thickness": given}, **READINGS.get(method, {}))
    least = results.outcome("c", "a", "required_concrete").value
    at, under = (headline(tmp_path, method, sea | {"concrete.thickness": f"{t} m"}) for t in (least, least - 2e-5))
    assert (at.status, under.status) == ("pass", "fail")  # the search ends within 0.01 mm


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
    settings = profile("depth", "m", [[0, 34], [1, 24], [2, 30]]) | FRICTION
    if method in ("scandinavian", "dynamic"):
        settings |= BALLAST | {"concrete.thickness": "0 mm", "ballast.spacing": "20 m"}
    run = check(tmp_path, f"stability.{method}", settings, **options).checks["c"]
    chart = next(exhibit for exhibit in run.exhibits if exhibit.title == "Utilisation along the route")
    result = run.results[0]
    assert result.governing["kp"].value == 1000
    assert np.nanmax(chart.series[0].y) == pytest.approx(result.utilisation)


@pytest.mark.parametrize(
    ("method", "soil", "option"),
    [
        ("f109-absolute", "soft clay", {"permeability_factor": 0.7}),
        ("f109-absolute", "rock", {"permeability_factor": 0.7}),
        ("force-balance", "rock", {"embedment": "20 %"}),
        ("e305-simplified", "fine sand", {"friction": 1.2}),
    ],
)
def test_an_option_meant_for_another_soil_earns_no_credit(tmp_path, method, soil, option):
    settings = {"soils.bed.type": soil} | (FRICTION if method == "force-balance" else {})
    assert (
        headline(tmp_path, method, settings, **option).utilisation == headline(tmp_path, method, settings).utilisation
    )


def test_a_design_value_that_shoaling_would_undo_says_so(tmp_path):
    sea = FRICTION | waves((90, 4.5, 15))
    unsaid, said = (
        check(tmp_path, "stability.force-balance", sea | more) for more in ({}, {"sections.a.shoaling": False})
    )
    assert "sections.a.shoaling = true" in unsaid.outcome("c", "a", "required_concrete").message
    assert "sections.a.shoaling = true" in unsaid["c/a/laid/lateral"].remedy
    assert said.outcome("c", "a", "required_concrete").message is None
