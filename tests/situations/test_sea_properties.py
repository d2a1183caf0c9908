"""What must hold of the envelope of any sea. The seas are random, and seeded."""

import math
import os
import random

import numpy as np
import pytest
from support.spans import table
from support.stability import FRICTION, TIDELESS, current, load

from pipebasis.engine.running import run_checks
from pipebasis.methods.stability import f109_absolute
from pipebasis.situations import dominance

SEEDS = range(int(os.environ.get("FUZZ", 4)))
WAVES = "return_period [yr], from [deg], Hs [m], Tp [s], Hmax [m], THmax [s]"
CURRENTS = "return_period [yr], towards [deg], height [m], speed [m/s]"
PIPE = FRICTION | {
    "concrete.thickness": "120 mm",
    "material.tensile_strength": "535 MPa",
    "pipe.wall_tolerance": "1 mm",
    "pipe.ovality": "1 %",
    "pipe.fabrication": "seamless",
}
SPAN = {"span": "12 m", "soil_class": "loose sand", "concrete_strength": "28 MPa", "wave_return_period": "1 yr"}
METHODS = {
    "airy": ("stability.force-balance", {"wave_theory": "airy"}),
    "stream": ("stability.force-balance", {}),
    "absolute": ("stability.f109-absolute", {"climate": "north sea winter"}),
    "low span": ("span.f105", SPAN | {"gap": "0.3 m", "current_return_period": "1 yr"}),
    "high span": ("span.f105", SPAN | {"gap": "6 m", "current_return_period": "1 yr"}),
}
DUST = 1 + 1e-9
# F109's tabulated loads dip as the current grows. These hold the current, and test_seas.py tries weaker ones.
ONE_CURRENT = {"absolute": current(0.4)}


def wave(chance, bearing):
    """From a young wind sea to a long swell."""
    H_s = chance.uniform(2.5, 5)
    T_p = chance.uniform(4, 9) * math.sqrt(H_s)
    return [1, bearing, H_s, T_p, 1.8 * H_s, 0.9 * T_p]


def sea(chance, shallowest=9):
    bearings, least = chance.sample(range(0, 360, 45), chance.randint(2, 4)), chance.uniform(shallowest, 35)
    settings = {
        "metocean.sea.waves": table(WAVES, *(wave(chance, bearing) for bearing in bearings)),
        "metocean.sea.currents": table(CURRENTS, *([1, bearing, 2, chance.uniform(0.2, 0.9)] for bearing in bearings)),
        "sections.a.min_depth": f"{least} m",
        "sections.a.max_depth": f"{least + chance.uniform(0, 10)} m",
        "sections.a.heading": f"{chance.uniform(0, 360)} deg",
        "sections.a.shoaling": chance.random() < 0.6,
    }
    if settings["sections.a.shoaling"] and chance.random() < 0.6:
        settings["sections.a.shore_normal"] = f"{chance.uniform(0, 360)} deg"
    return PIPE | TIDELESS | settings


def rows(settings, name):
    return settings[f"metocean.sea.{name}"]["rows"]


@pytest.fixture
def utilisations(tmp_path, monkeypatch):
    monkeypatch.setattr(f109_absolute, "_DIP", 1)

    def of(name, settings):
        method, options = METHODS[name]
        found = run_checks(load(tmp_path, method, settings | ONE_CURRENT.get(name, {}), **options), design=False)
        # The screen for fatigue is the current's share of the flow, which a slower current rightly makes worse.
        results = [one for one in found if one.criterion != "wave_fatigue"]
        return np.array([math.inf if one.utilisation is None else one.utilisation for one in results])

    return of


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["airy", "stream", "low span", "high span"])
def test_pruning_never_loses_the_worst_wave(utilisations, monkeypatch, name, seed):
    settings = sea(random.Random(seed))
    pruned = utilisations(name, settings)
    for step in ("unbeaten", "in_reach"):
        monkeypatch.setattr(dominance, step, lambda rivals: list(range(len(rivals))))
    assert np.isfinite(pruned).any() and pruned == pytest.approx(utilisations(name, settings), rel=1e-9)


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["airy", "absolute"])
def test_no_single_row_bearing_and_depth_is_worse_than_the_envelope(utilisations, name, seed):
    chance = random.Random(seed)
    settings = sea(chance, shallowest=6) | {
        "metocean.sea.sector_width": "45 deg",
        "metocean.sea.other_directions": "calm",
    }
    envelope = utilisations(name, settings)
    least, greatest = (float(settings[f"sections.a.{end}_depth"].split()[0]) for end in ("min", "max"))
    for row in rows(settings, "waves"):
        for off in (-22.5, chance.uniform(-22.5, 22.5), 22.5):
            depth = f"{chance.choice([least, chance.uniform(least, greatest)])} m"
            one = {
                "metocean.sea.waves": table(WAVES, [1, (row[1] + off) % 360, *row[2:]]),
                "metocean.sea.sector_width": "0 deg",
                "sections.a.min_depth": depth,
                "sections.a.max_depth": depth,
            }
            # A peak between two of the depths or bearings that are tried can be missed by about 0.5 %.
            assert (utilisations(name, settings | one) <= 1.005 * envelope).all()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["airy", "absolute", "low span"])
def test_another_row_for_a_listed_direction_never_lowers_a_utilisation(utilisations, name, seed):
    chance = random.Random(seed)
    settings = sea(chance)
    more = table(WAVES, *rows(settings, "waves"), wave(chance, rows(settings, "waves")[0][1]))
    assert (utilisations(name, settings) <= DUST * utilisations(name, settings | {"metocean.sea.waves": more})).all()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("stated", ["no heading", "sectors"])
@pytest.mark.parametrize("name", ["airy", "absolute"])
def test_another_direction_never_lowers_a_utilisation_if_it_replaces_no_assumption(utilisations, name, stated, seed):
    """By default a new direction narrows the sectors, or fills a gap in which the worst row stood."""
    chance = random.Random(seed)
    settings = sea(chance) | {"metocean.sea.sector_width": "45 deg", "metocean.sea.other_directions": "calm"}
    if stated == "no heading":
        settings = {key: value for key, value in sea(chance).items() if not key.endswith(("heading", "shore_normal"))}
    bearing = chance.uniform(0, 360)
    more = {
        "metocean.sea.waves": table(WAVES, *rows(settings, "waves"), wave(chance, bearing)),
        "metocean.sea.currents": table(CURRENTS, *rows(settings, "currents"), [1, bearing, 2, chance.uniform(0.2, 1)]),
    }
    assert (utilisations(name, settings) <= DUST * utilisations(name, settings | more)).all()


@pytest.mark.parametrize("seed", SEEDS)
@pytest.mark.parametrize("name", ["airy", "stream", "absolute", "low span"])
def test_a_stated_heading_never_exceeds_no_heading(utilisations, name, seed):
    chance = random.Random(seed)
    settings = sea(chance) | {"metocean.sea.other_directions": chance.choice(["calm", "worst"])}
    without = {key: value for key, value in settings.items() if not key.endswith(("heading", "shore_normal"))}
    assert (utilisations(name, settings) <= DUST * utilisations(name, without)).all()


def test_leaving_out_the_tide_never_relieves_a_refracted_sea_that_breaks(utilisations):
    """Where every wave is broken the squarest bearing is the worst, but at the break point the highest may be."""
    shore = {"min_depth": "3.6 m", "max_depth": "4 m", "heading": "40 deg", "shoaling": True, "shore_normal": "10 deg"}
    settings = PIPE | {f"sections.a.{key}": value for key, value in shore.items()}
    settings |= {"metocean.sea.waves": table(WAVES, [1, 315, 4.5, 12, 8, 11]), "metocean.sea.highest_tide": "0 m"}
    settings |= {"metocean.sea.sector_width": "20 deg", "metocean.sea.other_directions": "calm"}
    # A peak between two of the bearings that are tried can be missed by about 0.5 %.
    stated = utilisations("absolute", settings | {"metocean.sea.surge": "3 m"})
    assert np.isfinite(stated).all() and (stated <= 1.005 * utilisations("absolute", settings)).all()
