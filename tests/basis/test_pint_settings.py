"""A pint quantity as a setting means what the same value does as text."""

import json
import multiprocessing
from concurrent.futures import ProcessPoolExecutor
from decimal import Decimal
from fractions import Fraction

import numpy as np
import pint
import pytest
from support import STARTER, problems

import pipebasis
from pipebasis.basis.pint_settings import without_quantities

UNITS = pint.UnitRegistry()
for definition in ("barg = bar; offset: 1.01325", "bara = bar", "psia = psi", "atm_abs = atm", "odd = bar; offset: 5"):
    UNITS.define(definition)
Q = UNITS.Quantity
WALL, PRESSURE, HOT = "pipe.wall_thickness", "process.design_pressure", "process.design_temperature"


def assert_same(given, text):
    ours, typed = pipebasis.load(STARTER, given), pipebasis.load(STARTER, text)
    assert ours.settings == text
    assert ours.input_hash == typed.input_hash


@pytest.mark.parametrize(
    ("key", "quantity", "text"),
    [
        ("pipe.outer_diameter", 20 * UNITS.inch, "20 in"),
        ("pipe.outer_diameter", Q(Fraction(51, 4), "inch"), "12.75 in"),
        ("pipe.outer_diameter", Q(0.5, "yard"), "457.2 mm"),
        (WALL, Q(np.float32(20.62), "mm"), "20.62 mm"),
        (WALL, Q(np.array(20.62), "mm"), "20.62 mm"),
        (WALL, Q(Decimal("20.62"), "mm"), "20.62 mm"),
        (WALL, Q(0.020620000000000003, "m"), "0.020620000000000003 m"),
        ("coating.thickness", Q(16, "thou"), "16 mil"),
        ("pipe.wall_tolerance", Q(12.5, "percent"), "12.5 %"),
        ("pipe.wall_tolerance", Q(0.073), "7.3 %"),
        ("pipe.wall_tolerance", Q(1, "mm") / Q(2, "cm"), "5 %"),
        ("pipe.wall_tolerance", Q(1, "mm"), "1 mm"),
        ("material.poisson_ratio", Q(30, "percent"), 0.3),
        ("material.yield_strength", Q(4150, "bar"), "415 MPa"),
        ("material.yield_strength", Q(4151, "barg") - Q(1, "barg"), "415 MPa"),
        ("material.density", Q(7.85, "g/cm**3"), "7.85 g/cm³"),
        ("material.thermal_expansion", Q(6.5e-6, "1/degF"), "6.5e-06 °F⁻¹"),
        (HOT, Q(60, "degC"), "60 °C"),
        (HOT, Q(140, "degF"), "140 °F"),
        (HOT, Q(333.15, "K"), "333.15 K"),
        (HOT, Q(599.67, "degR"), "333.15 K"),
        (PRESSURE, Q(111.1, "bar"), "111.1 bar"),
        (PRESSURE, Q(111.1, "barg"), "111.1 barg"),
        (PRESSURE, Q(111.1, "bara"), "111.1 bara"),
        (PRESSURE, Q(1500, "psia"), "1500 psia"),
        (PRESSURE, Q(100, "atm_abs"), "101.325 bara"),
        (PRESSURE, Q(100, "kgf/cm**2"), "100 kgf/cm²"),
        (PRESSURE, Q(100, "atm"), "10.1325 MPa"),
        ("process.design_life", Q(25, "year"), "25 yr"),
        ("sections.field.heading", Q(30, "degree"), "30 deg"),
        ("sections.field.heading", Q(0.25, "turn"), "90 °"),
        ("sections.field.to", Q(6, "km"), "6 km"),
        ("sections.field.concrete.thickness", Q(0.7, "dm"), "70 mm"),
        ("checks.wall.bending_moment", Q(90, "kN*m"), "90 kN·m"),
    ],
    ids=str,
)
def test_a_quantity_is_the_text_of_the_same_value(key, quantity, text):
    assert_same({key: quantity}, {key: text})


@pytest.mark.parametrize(
    "options", [{"system": "imperial"}, {"non_int_type": Decimal}, {"force_ndarray": True}], ids=str
)
def test_any_registry(options):
    make = pint.UnitRegistry(**options).Quantity
    given = {WALL: make(1, "inch"), HOT: make(140, "degF"), "material.yield_strength": make(4150, "bar")}
    assert_same(given, {WALL: "1 in", HOT: "140 °F", "material.yield_strength": "415 MPa"})


def test_inside_tables_and_lists():
    def settings(wall, strength, walls, period, low, speed):
        return {
            WALL: {"value": wall, "status": "assumed"},
            "material": {"yield_strength": strength},
            "sizing.walls": walls,
            "cases.operation.storms": [{"waves": period, "current": "1 yr"}],
            "soils.seabed.friction": {"low": low, "high": 0.8},
            "metocean.field.currents": {
                "columns": ["return_period [yr]", "height [m]", "speed [m/s]"],
                "rows": [[1, 1, speed]],
            },
        }

    given = settings(
        Q(16, "mm"), Q(4150, "bar"), tuple(Q([12, 14], "mm")), Q(1, "century"), Q(40, "percent"), Q(0.3, "m/s")
    )
    assert_same(given, settings("16 mm", "415 MPa", ["12 mm", "14 mm"], "100 yr", 0.4, "0.3 m/s"))
    assert given[WALL]["value"] == Q(16, "mm")


def test_the_options_of_a_check_that_the_settings_add():
    def check(moment):
        return {"checks.new": {"method": "wall.nen3656", "bending_moment": moment}}

    assert_same(check(Q(90, "kJ")), check("90 kN·m"))


@pytest.mark.parametrize(
    ("quantity", "text"),
    [
        (Q(45, "W/(m*K)"), "45 W/(m*K)"),
        (Q(45, "W/m**2/delta_degC"), "45 W/(m^2*K)"),
        (Q(0.1, "mm/year"), "0.1 mm/yr"),
        (Q(60, "MPa*m**0.5"), "60 MPa*m^0.5"),
        (Q(2, "poise"), "0.2 kg/(m*s)"),
        (Q(1, "oil_barrel/s"), "0.158987294928 m^3/s"),
        (Q(2, "yard"), "1828.8 mm"),
        (Q(10, "delta_degC"), "10 Δ°C"),
        (Q(10, "delta_degF"), "10 Δ°F"),
        (Q(10, "degC"), "10 °C"),
        (Q(10, "K"), "10 K"),
        (Q(5, "bara"), "5 bara"),
        (Q(5, "percent"), "5 %"),
        (Q(3, "count"), 3),
        (Q(0.72), 0.72),
    ],
    ids=str,
)
def test_a_key_of_no_set_kind_keeps_the_unit_or_has_si(quantity, text):
    assert_same({"data.extra.item": quantity}, {"data.extra.item": text})


class Uncertain(float):
    std_dev = 0.1


@pytest.mark.parametrize(
    ("key", "quantity", "words"),
    [
        (WALL, Q(20, "bar"), 'found "20 bar": its unit is one of pressure, not of size'),
        (WALL, Q(20), "it is a pure number"),
        (WALL, Q(20, "mil"), "one of angle"),
        (WALL, Q([20, 22], "mm"), "it is an array"),
        (WALL, Q(float("nan"), "mm"), "not a finite number"),
        (WALL, Q(float("inf"), "mm"), "not a finite number"),
        (WALL, Q(10**400, "mm"), "not a finite number"),
        (WALL, Q(1e-200, "mm"), "of a size that can be used"),
        (WALL, Q(1, "km**400"), "of a size that can be used"),
        (WALL, Q(2j, "mm"), "not a real number"),
        (WALL, Q(Uncertain(20), "mm"), "an uncertainty"),
        (WALL, {"value": Q(20, "kg")}, "one of mass"),
        (WALL, Q(-20, "mm"), "must be more than"),
        (HOT, Q(60, "delta_degC"), "Use degC, degF or kelvin"),
        (PRESSURE, Q(100, "kg/cm**2"), "the forces are kgf and lbf"),
        (PRESSURE, Q(100, "odd"), "not an atmosphere"),
        ("material.yield_strength", Q(4150, "barg"), "one of gauge pressure, not of stress"),
        ("material.poisson_ratio", Q(0.3, "radian"), "one of angle"),
        ("material.poisson_ratio", Q(3, "dB"), "logarithmic"),
        ("sections.field.heading", Q(30), "it is a pure number"),
        ("checks.anodes.spacing", Q(12), "it is a pure number"),
        ("data.extra.item", Q(1, "mol"), "no unit for mole"),
        ("pipe.wall_thicknes", Q(20, "mm"), "unknown key"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_what_is_refused(key, quantity, words):
    (problem,) = problems(STARTER, {key: quantity})
    assert problem.key == key
    assert words in problem.message


def test_every_bad_quantity_is_named_at_once():
    found = problems(STARTER, {WALL: Q(1, "s"), "cases.operation.storms": [{"waves": Q(1, "m"), "current": "1 yr"}]})
    assert [problem.key for problem in found] == [WALL, "cases.operation.storms[1].waves"]


def test_settings_that_hold_themselves():
    endless = [Q(1, "mm")]
    endless.append(endless)
    assert [problem.key for problem in problems(STARTER, {"sizing.walls": endless})] == ["sizing.walls"]


def test_the_files_hold_text(tmp_path):
    basis = pipebasis.load(STARTER, {"pipe.outer_diameter": 12.75 * UNITS.inch})
    assert json.loads(pipebasis.run(basis, ["wall"]).to_json())["settings"] == {"pipe.outer_diameter": "12.75 in"}
    sized = pipebasis.size(basis, [f"{WALL}=8..16 mm step 2"], ["wall"])
    assert 'outer_diameter = "12.75 in"' in pipebasis.write_revision(sized, tmp_path / "b.toml").read_text("utf-8")


@pytest.mark.slow
def test_another_process_needs_no_registry():
    arguments = pipebasis.load(STARTER, {PRESSURE: Q(90, "barg")}), [f"{WALL}=12,14 mm"], ["wall"]
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        there = pipebasis.sweep(*arguments, outcomes=True, executor=pool)
    assert there.rows() == pipebasis.sweep(*arguments, outcomes=True).rows()


def test_what_an_analysis_rested_on_is_read_as_the_key_that_it_names():
    def settings(strength):
        key = "material.yield_strength"
        return {"checks.one.rests_on": {key: {"value": strength}}, f"checks.other.rests_on.{key}": strength}

    assert without_quantities(settings(Q(4150, "bar")), lambda _: pipebasis.load(STARTER)) == settings("415 MPa")
