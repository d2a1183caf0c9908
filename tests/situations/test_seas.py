"""Which row, bearing and water level of the sea governs."""

import math

import pytest
from pytest import approx
from scipy.optimize import brentq
from support.spans import FATIGUE, spanned, steps, table
from support.stability import BALLAST, EXACT, FRICTION, TIDELESS, check, depth, storm, waves
from support.stability import load as load_check

import pipebasis
from pipebasis.physics.spectrum import seabed_flow
from pipebasis.situations.situation import Situation

LINE = """
format = 1
document = { title = "Seas", number = "T-1" }
pipe = { outer_diameter = "323.9 mm", wall_thickness = "14.3 mm", corrosion_allowance = "3 mm" }
material.density = "7850 kg/m3"
process = { min_content_density = "850 kg/m3", max_content_density = "850 kg/m3" }
seawater.density = "1025 kg/m3"
metocean.sea.title = "Sea"
soils.sand = { type = "fine sand", submerged_unit_weight = "9 kN/m3", friction = 0.6 }
sections.a = { min_depth = "55 m", max_depth = "55 m", metocean = "sea", soil = "sand", safety_class = "medium" }
cases.op = { phase = "operation", content = "product", storms = [{ waves = "none", current = "100 yr" }] }
checks.c = { method = "stability.f109-absolute", climate = "north sea winter" }
"""
ROSE = {"N": 1.02, "NE": 1.7, "E": 0.85, "SE": 0.68, "S": 1.02, "SW": 1.7, "W": 0.85, "NW": 0.68}
NORTHWARD = {"sections.a.heading": "0 deg"}
CALM = {"metocean.sea.other_directions": "calm"}


def wide(degrees):
    return {"metocean.sea.sector_width": f"{degrees} deg"}


def currents(**speeds):
    rows = ([100, name, 1, speed] for name, speed in speeds.items())
    return {"metocean.sea.currents": table("return_period [yr], towards, height [m], speed [m/s]", *rows)}


def sine(degrees):
    return math.sin(math.radians(degrees))


@pytest.fixture
def basis(tmp_path):
    (tmp_path / "line.toml").write_text(LINE, encoding="utf-8")
    return lambda settings: pipebasis.load(tmp_path / "line.toml", settings)


@pytest.fixture
def sliding(basis):
    return lambda settings: pipebasis.run(basis(settings))["c/a/op/lateral"]


def swell(*rows):
    return currents(omni=0.3) | {
        "metocean.sea.waves": table("return_period [yr], from, Hs [m], Tp [s]", *([100, *row] for row in rows)),
        "cases.op.storms": [{"waves": "100 yr", "current": "100 yr"}],
        "concrete": {"thickness": "40 mm", "density": "3040 kg/m3"},
    }


def test_a_lower_and_longer_swell_governs_and_is_named(basis, sliding):
    """The values are those of each row alone, to three decimals."""
    both = swell(("N", 7.0, 9.5), ("W", 6.5, 16.0))
    assert sliding(swell(("N", 7.0, 9.5))).utilisation == approx(0.675, abs=5e-4)
    assert sliding(both).utilisation == approx(1.449, abs=5e-4)
    assert "Waves from W" in " ".join(pipebasis.explain(basis(both), "c/a/op/lateral").split())


def test_a_row_acts_from_the_edge_of_its_sector_and_the_bearing_is_named(basis, sliding):
    """The value is that of 1.7 m/s towards ENE, to three decimals."""
    settings = NORTHWARD | currents(**ROSE, omni=1.7)
    assert sliding(settings).utilisation == approx(1.138, abs=5e-4)
    heading = " ".join(pipebasis.explain(basis(settings), "c/a/op/lateral").partition("Inputs")[0].split())
    assert "Currents towards NE" in heading and "Bearing of the current 67.5°" in heading


def test_a_lone_row_along_the_pipe_stands_for_every_direction(sliding):
    """The value is that of 1.7 m/s square to the pipe, to three decimals."""
    assert sliding(NORTHWARD | currents(N=1.7)).utilisation == approx(1.334, abs=5e-4)


@pytest.mark.parametrize(
    ("settings", "across"),
    [
        (currents(**ROSE), 1.7 * sine(67.5)),
        (currents(**ROSE) | wide(60), 1.7 * sine(75)),
        (currents(**ROSE) | wide(0), 1.7 * sine(45)),
        (currents(**ROSE) | wide(30), 1.7 * sine(75)),  # it fills the gaps too, up to the sector of E
        (currents(**ROSE) | wide(30) | CALM, 1.7 * sine(60)),
        (currents(**ROSE, omni=2.0), 1.7 * sine(67.5)),
        (currents(N=1.7) | CALM, 1.7 * sine(45)),
        (currents(N=1.7) | CALM | wide(20), 1.7 * sine(10)),
        (currents(N=1.7) | wide(0), 1.7),
        (currents(N=1.0, omni=1.2), 1.2),
        (currents(N=1.0, omni=1.2) | CALM, 1.2),
        (currents(N=1.7, omni=1.2), 1.7),
    ],
)
def test_the_current_across_a_northward_pipe(basis, settings, across):
    (sea,) = Situation(basis(NORTHWARD | settings), "a", "op").seas("maximum")
    assert sea.current.value == approx(across)


def test_a_faster_current_never_turns_a_failure_into_a_pass(sliding):
    """Near K* = 45, F109's coefficients fall faster than the flow grows, up to M* = 0.2."""

    def at(speed, concrete):
        return sliding(swell(("W", 6.5, 16.0)) | currents(omni=speed) | {"concrete.thickness": f"{concrete} mm"})

    slack, running = at(0.02, 105), at(0.3, 105)
    assert (slack.status, running.status) == ("fail", "fail") and running.governing["current_share"].value < 1
    # The slower current is one of those within the faster, which are tried in steps of 0.0075 m/s.
    assert running.utilisation >= slack.utilisation * 0.999
    slack, running = at(0.02, 120), at(0.3, 120)
    assert running.utilisation < slack.utilisation < 1 and "current_share" not in running.governing


def test_a_return_period_with_fewer_directions_keeps_the_tables_sectors(basis):
    """At 100 years the omni row stands for NE and its kin, up to 67.5°. Sectors of 90° would leave it nothing."""
    rows = [[1, name, 1, 0.2] for name in ROSE] + [[100, name, 1, 0.5] for name in "NESW"] + [[100, "omni", 1, 1.7]]
    settings = {"metocean.sea.currents": table("return_period [yr], towards, height [m], speed [m/s]", *rows)}
    (sea,) = Situation(basis(NORTHWARD | settings), "a", "op").seas("maximum")
    assert sea.current.value == approx(1.7 * sine(67.5))


@pytest.mark.parametrize(
    ("rows", "clearance", "speed"),
    [
        ([(1, 0.5), (9, 0.9)], 0.2, 0.5),
        ([(1, 0.5), (9, 0.9)], 2.7, 0.7),  # halfway, on the logarithm of height
        ([(0.1, 0.3), (1, 0.5)], 0.7, 0.5),
        ([(1, 0.5), (2, 0.3), (9, 0.9)], 2.7, 0.7),
        ([(1, 0.5)], 2.7, 0.5 * math.log(1 + 3 / 4e-5) / math.log(1 + 1 / 4e-5)),  # over medium sand
    ],
)
def test_a_raised_pipe_meets_the_current_of_its_own_height(tmp_path, rows, clearance, speed):
    """The pipe is 0.6 m across."""
    profile = table("return_period [yr], height [m], speed [m/s]", *([1, *row] for row in rows))
    settings = FRICTION | BALLAST | {"ballast.clearance": f"{clearance} m", "metocean.sea.currents": profile}
    (result,) = check(tmp_path, "stability.force-balance", settings)
    assert result.values["current"].value == approx(speed)


def test_a_pass_that_shoaling_would_undo_is_not_evaluated_until_the_section_says(tmp_path):
    def sliding(height, **said):
        settings = FRICTION | TIDELESS | depth(15) | waves((90, height, 16))
        settings |= {f"sections.a.{key}": value for key, value in said.items()}
        return check(tmp_path, "stability.f109-absolute", settings, climate="north sea winter")["c/a/laid/lateral"]

    assert (sliding(1.6, shoaling=False).status, sliding(1.6, shoaling=True).status) == ("pass", "fail")
    assert sliding(1.6).status == "not_evaluated" and "sections.a.shoaling = true" in sliding(1.6).message
    assert sliding(1).status == "pass"


def test_size_chooses_no_coat_whose_pass_would_be_withdrawn(tmp_path):
    def sized(**said):
        settings = FRICTION | TIDELESS | depth(15) | waves((90, 2, 16)) | {"sizing.walls": ["20 mm"]}
        settings |= {f"sections.a.{key}": value for key, value in said.items()}
        return pipebasis.size(load_check(tmp_path, "stability.f109-absolute", settings, climate="north sea winter"))

    unshoaled, unsaid = sized(shoaling=False), sized()
    assert unsaid.results.verdict == "pass" and unshoaled.settings != unsaid.settings == sized(shoaling=True).settings


def test_pruning_keeps_the_breaking_wave_whose_trough_is_lowest(tmp_path):
    """The short wave is the highest offshore. Only the long one breaks at 0.78 of the depth."""
    basis = load_check(tmp_path, "stability.force-balance", waves((90, 3, 4.5), (90, 2.5, 14)) | depth(2, 12))
    found = Situation(basis, "a", "laid").seas("significant")
    assert min(sea.depth.value - sea.wave.height.value / 2 for sea in found) == approx(2 - 0.78 * 2 / 2)


def number(period, h):
    return brentq(lambda k: (2 * math.pi / period) ** 2 - 9.80665 * k * math.tanh(k * h), 1e-4, 5)


def test_a_scatter_and_a_storm_arrive_as_the_same_sea(tmp_path):
    """Shoaling and Snell's law by hand, for 2 m and 12 s from deep water at 40° to the shore normal, in 15 m."""
    kh, deep = 15 * number(12, 15), number(12, 2000)
    turned = math.asin(deep / (kh / 15) * sine(40))
    shoaled = 2 / math.sqrt((1 + 2 * kh / math.sinh(2 * kh)) * math.tanh(kh))
    expected = shoaled * math.sqrt(math.cos(math.radians(40)) / math.cos(turned))
    site = {"min_depth": "15 m", "max_depth": "15 m", "heading": "0 deg", "shoaling": True, "shore_normal": "0 deg"}
    sea = {"depth": "2000 m", "sector_width": "0 deg", "other_directions": "calm"}

    def at(section, metocean):
        return {f"sections.{section}.{key}": value for key, value in site.items()} | {
            f"metocean.{metocean}.{key}": value for key, value in sea.items()
        }

    basis = load_check(tmp_path, "stability.force-balance", waves((40, 2, 12)) | at("a", "sea"))
    (stormy,) = Situation(basis, "a", "laid").seas("significant")
    assert (stormy.wave.height.value, stormy.wave.share.value) == approx((expected, math.sin(turned)))

    scatter = {"metocean.own.scatter": table("from [deg], Hs [m], Tp [s], probability [%]", (40, 2, 12, 100))}
    found = steps(next(iter(spanned(FATIGUE, OWN_SEA | at("zone1", "own") | scatter, span="12 m"))))
    assert (found["H_rf"], found["n_w"]) == approx((expected, math.sin(turned)))


OWN_SEA = {
    "sections.zone1.metocean": "own",
    "metocean.own.current_distribution": {"height": "1 m", "weibull": {"scale": "0.2 m/s", "shape": 2.0}},
}


def test_the_greatest_sea_hardly_stirs_water_that_needs_no_table_of_waves():
    assert seabed_flow(18, 20, 1000)[0] < 0.005


def test_a_line_beyond_the_waves_needs_no_table_of_them(basis, sliding):
    stormy = currents(omni=0.5) | {"cases.op.storms": [{"waves": "100 yr", "current": "100 yr"}]}
    assert sliding(stormy | depth(1000)).utilisation == sliding(currents(omni=0.5) | depth(1000)).utilisation > 0
    with pytest.raises(pipebasis.BasisError, match=r"metocean\.sea\.waves"):
        sliding(stormy | depth(900, 1500))


def test_a_span_beyond_the_waves_needs_no_scatter():
    deep = OWN_SEA | {"sections.zone1.min_depth": "1200 m", "sections.zone1.max_depth": "1200 m"}
    calm = {"metocean.own.scatter": table("Hs [m], Tp [s], probability [%]", (0, 10, 100))}
    without, stated = ([one.utilisation for one in spanned(FATIGUE, deep | more, span="14 m")] for more in ({}, calm))
    assert without == stated and any(without)


WALL = {
    "pipe.wall_tolerance": "1 mm",
    "pipe.ovality": "1 %",
    "pipe.fabrication": "seamless",
    "material.tensile_strength": "535 MPa",
    "process.fluid": "oil",
    "metocean.sea.waves": table("return_period [yr], crest [m]", (1, 1)),
    **FRICTION,
    **storm("none", "none"),
}


def test_a_pass_that_an_unstated_surge_could_undo_is_not_evaluated(tmp_path):
    def propagation(h, **levels):
        settings = WALL | depth(h) | {f"metocean.sea.{key}": value for key, value in levels.items()}
        return check(tmp_path, "wall.dnv-st-f101", settings)["c/a/laid/propagation"]

    # The utilisation is in proportion to the column of water, which has a tide of 2 m and a crest of 1 m.
    limit = 103 / propagation(100, surge="0 m").utilisation - 3
    assert propagation(limit - 1, surge="0 m").status == "pass"
    assert propagation(limit - 1).status == "not_evaluated" and "surge" in propagation(limit - 1).message
    assert (propagation(limit - 6).status, propagation(limit + 1).status) == ("pass", "fail")


@pytest.mark.parametrize(("upper", "read"), [(1, (1, 0.9)), (25, (0.05, 0.3))])
def test_a_slow_row_at_the_seabed_hides_no_current_at_the_pipe_and_lets_in_none_from_the_surface(tmp_path, upper, read):
    rows = table("return_period [yr], height [m], speed [m/s]", (1, 0.05, 0.3), (1, upper, 0.9))
    result = check(tmp_path, "stability.f109-generalised", {"metocean.sea.currents": rows})["c/a/laid/lateral"]
    (height, speed), z_0, D = read, 4e-5, 0.6
    mean = speed * ((1 + z_0 / D) * math.log(1 + D / z_0) - 1) / math.log(1 + height / z_0)
    assert result.values["V"].value == approx(mean)


@pytest.mark.parametrize(
    ("method", "options", "heading", "wave"),
    [
        ("force-balance", {"wave_theory": "airy"}, 25, (50, 2, 8)),
        ("force-balance", {"wave_theory": "stream"}, 15, (70, 2, 14)),
        ("e305-simplified", {"calibration_factor": 1.3, "spreading_exponent": "none"}, 25, (50, 2, 8)),
    ],
)
def test_a_wave_that_refracts_into_line_with_the_pipe_is_met_at_its_worst_depth(
    tmp_path, method, options, heading, wave
):
    shore = {"sections.a.heading": f"{heading} deg", "sections.a.shoaling": True, "sections.a.shore_normal": "0 deg"}
    settings = FRICTION | EXACT | TIDELESS | waves(wave) | storm(current="none") | shore

    def used(*depths):
        return (
            check(tmp_path, f"stability.{method}", settings | depth(*depths), **options)
            .checks["c"]
            .headline.utilisation
        )

    # Both searches go by steps, which miss a smooth peak by about 1 %. The ends alone give over 10 % less.
    assert used(6, 30) == approx(max(used(h) for h in range(6, 31, 2)), rel=0.015)
