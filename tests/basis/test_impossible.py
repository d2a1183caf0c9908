import pytest
from support import BASES, EXAMPLES, N05A, STARTER
from support.files import HEAD, load, workbook, write

import pipebasis
from pipebasis.basis.editing import with_settings
from pipebasis.basis.impossible import flaws, tables
from pipebasis.basis.plausibility import doubts
from pipebasis.calc.terms import Input
from pipebasis.codes import dnv_c203

LINE = f"""{HEAD}
[pipe]
outer_diameter = "323.9 mm"
wall_thickness = "14.3 mm"
corrosion_allowance = "3 mm"
[material]
density = "7850 kg/m3"
youngs_modulus = "207 GPa"
poisson_ratio = 0.3
thermal_expansion = "1.17e-5 1/K"
[concrete]
thickness = "60 mm"
density = "3040 kg/m3"
[seawater]
density = "1025 kg/m3"
[soils.seabed]
type = "medium sand"
friction = 0.6
[sections.field]
from = "0 km"
to = "5 km"
soil = "seabed"
metocean = "field"
[cases.laid]
phase = "installation"
content = "empty"
storms = [{{ waves = "100 yr", current = "none" }}]
[metocean.field]
waves = {{ columns = ["return_period [yr]", "Hmax [m]", "THmax [s]"], rows = [[100, 9.3, 9.2]] }}
[checks.stability]
method = "stability.force-balance"
wave_theory = "airy"
"""
WAVES, CURRENTS, SCATTER = (f"metocean.field.{name}" for name in ("waves", "currents", "scatter"))
DEPTH, PROFILE, SPANS = "sections.field.depth", "checks.own.profile", "checks.own.spans"
AT_20_M = {"sections.field.min_depth": "20 m", "sections.field.max_depth": "20 m"}
SEAS, SPEEDS = "return_period [yr], from, Hs [m], Tp [s]", "return_period [yr], towards, height [m], speed [m/s]"
CLASSES = "Hs [m], Tp [s], probability [%]"


def table(columns, *rows):
    return {"columns": columns.split(", "), "rows": [list(row) for row in rows]}


def check(method, **options):
    return {"checks.own.method": method} | {f"checks.own.{key}": value for key, value in options.items()}


def seabed(*rows, unit="m"):
    profile = table(f"KP [{unit}], depth [m]", *rows)
    return check("seabed.roughness", profile=profile, end_stiffness="fixed", allowable_span="25 m")


def survey(unit, *kps):
    return check("span.nen3656", spans=table(f"KP [{unit}], length [m]", *((kp, 12) for kp in kps)))


def curve(**numbers):
    return check("fatigue.sn", **{f"user_curve.{key}": value for key, value in numbers.items()})


@pytest.fixture
def found(tmp_path):
    return lambda settings: flaws(load(tmp_path, LINE, settings))


@pytest.mark.parametrize(
    ("key", "value", "words"),
    [
        ("process.design_temperature", "90 K", 'Did you mean "90 °C"'),
        ("process.design_temperature", "-90 °C", "is its sign wrong"),
        ("cases.laid.temperature", "120 K", 'Did you mean "120 °C"'),
        ("process.installation_temperature", "283 °C", "no pipe is laid so hot"),
        ("material.thermal_expansion", "0 1/K", "never zero"),
        ("process.max_content_density", "0 kg/m3", "never zero"),
        ("concrete.density", "30400 kg/m3", "far outside the usual"),
        ("material.youngs_modulus", "207 MPa", "that of a metal"),
        ("pipe.lay_tension", "500 MN", "no force here is over"),
        ("soils.seabed.dry_unit_weight", "18000 kN/m3", 'Did you mean "18 kN/m³"'),
        ("sections.field.to", "5000 km", "Is it in metres"),
        ("checks.stability.safety_factor", 0.11, "at least 1"),
        ("checks.stability.drag_coefficient", 0, "never zero"),
        ("checks.stability.inertia_coefficient", 0.329, "most of the load"),
        (WAVES, table(SEAS, (100, "N", 12.4, 6.5)), "steeper than a sea can stand"),
        (WAVES, table("return_period [yr], Hmax [m], THmax [s]", (100, 30.5, 9.2)), "steeper"),
        (WAVES, table("return_period [yr], Tp [s], Tz [s]", (100, 9.9, 12.4)), "Tp is less than Tz"),
        (WAVES, table("return_period [yr], Hs [m], Hmax [m]", (100, 9.3, 5)), "Hmax is less than Hs"),
        (WAVES, table(SEAS, (100, "N", 0, 9)), "zero in every row"),
        (WAVES, table(SEAS, (100, "N", 0.005, 9)), "Is the column's unit right"),
        (WAVES, table(SEAS, (100, "N", 0.005, 9), (100, "S", 4, 9)), "point misplaced"),
        (WAVES, table(SEAS, (1, "N", 5, 9), (1, "S", 3, 8), (100, "N", 7, 11), (100, "S", 2, 8)), "Hs falls"),
        (WAVES, table(SEAS, (1, "omni", 5, 9), (100, "N", 4, 9), (100, "S", 3, 8)), "Hs falls"),
        (WAVES, table(SEAS, (1, "N", 5, 9), (1, "S", 3, 8), (100, "S", 6, 10)), "Add a row for N at 100 yr"),
        (CURRENTS, table(SPEEDS, (1, "E", 1, 0.6), (100, "E", 1, 0.4), (100, "E", 9, 0.9)), "speed falls"),
        (CURRENTS, table(SPEEDS, (1, "E", 1, 0.4), (1, "W", 1, 0.4), (100, "E", 1, 0.6)), "Add a row for W"),
        (CURRENTS, table(SPEEDS, (100, "E", 1, 60)), "never over 12 m/s"),
        (CURRENTS, table(SPEEDS, (100, "E", 1000, 0.6)), "above the seabed, in 20 m of water"),
        (SCATTER, table(CLASSES, (6, 1, 60), (8, 2, 39), (12, 1, 1)), "Are Hs and Tp swapped"),
        (SCATTER, table(CLASSES, (1, 6, 70.1), (2, 8, 26.4)), "add up to 96.5 %"),
        ("sections.field.temperature", table("KP [km], temperature [K]", (0, 90), (5, 80)), "Is K written for °C"),
        ("sections.field.temperature", table("KP [km], temperature [°C]", (0, 90), (5000, 20)), "Are these metres"),
    ],
)
def test_an_impossible_input_is_a_flaw_that_names_the_slip(found, key, value, words):
    (flaw,) = found(AT_20_M | {key: value})
    assert flaw.keys[0] == key and key in flaw.message and words in flaw.message


@pytest.mark.parametrize(
    ("settings", "keys", "words"),
    [
        (
            {"process.design_pressure": "95 barg", "sections.field.process.operating_pressure": "100 barg"},
            ["sections.field.process.operating_pressure", "process.design_pressure"],
            "Are the two swapped",
        ),
        (
            {"sections.next.from": "4.9 km", "sections.next.to": "6 km"},
            ["sections.next.from", "sections.field.to"],
            "next overlaps field by 100 m",
        ),
        (seabed((0, -40), (5, -39.2), (10, -40)), [PROFILE], "Is it an elevation"),
        (seabed((0, 40), (5, -40), (10, 40)), [PROFILE], "Is it an elevation"),
        (seabed((0, 40), (0.005, 39), (0.01, 40)), [PROFILE], "Are these kilometres"),
        (seabed((0, 1.5), (5, 1.4), (10, 1.5)) | {"sections.field.min_depth": "1400 m"}, [PROFILE], "min_depth"),
        (survey("m", 0.12, 1.38, 3.77), [SPANS], "Are these kilometres"),
        (survey("km", 120, 1380, 1975), [SPANS], "Are these metres"),
        (check("stress.asme-b31", hoop_factor=1.39), ["checks.own.hoop_factor"], "Is it inverted"),
        (check("span.nen3656", frequency_factor=154), ["checks.own.frequency_factor"], "usual value is 15.4"),
        (check("span.f105", system_environmental_factor=0.07), ["checks.own.system_environmental_factor"], "load"),
        (curve(m_1=3, log_a_1=20.7), ["checks.own.user_curve.log_a_1", "checks.own.user_curve.m_1"], "in MPa"),
        (curve(m_1=0.333, log_a_1=11.7), ["checks.own.user_curve.m_1"], "Is it inverted"),
        (
            curve(m_1=3, log_a_1=11.455, knee=1e6, m_2=5, log_a_2=19.051),
            [f"checks.own.user_curve.{name}" for name in ("log_a_2", "m_2", "knee")],
            "They meet with 15.09",  # curve F of DNV-RP-C203 has 15.091
        ),
    ],
)
def test_inputs_that_cannot_all_be_true_are_a_flaw(found, settings, keys, words):
    (flaw,) = found(settings)
    assert list(flaw.keys) == keys and words in flaw.message


@pytest.mark.parametrize(
    "settings",
    [
        {"process.design_temperature": "363 K", "process.min_design_temperature": "-80 °C"},
        {"cases.laid.temperature": "-78 °C", "process.design_pressure": "0 barg"},
        {"sections.field.cover": "30 m", "seawater.resistivity": "50 ohm.m", "concrete.thickness": "1 mm"},
        {"checks.stability.safety_factor": 1.0, "checks.stability.lift_coefficient": 0},
        {"checks.stability.safety_factor": 5},
        check("span.f105", system_environmental_factor=1.3),
        check("span.nen3656", frequency_factor=22.4, log_decrement=0.03),
        {WAVES: table(SEAS, (1, "N", 5, 9), (1, "S", 0, 8), (100, "omni", 7, 11))},
        {WAVES: table(SEAS.replace("from", "from [deg]"), (1, "N", 5, 9), (100, 360, 7, 11))},
        {SCATTER: table(CLASSES, (0.5, 1.5, 40), (1, 3, 30), (1.5, 4, 30))},  # a fjord, in coarse classes
        {SCATTER: table(CLASSES, (1, 6, 70), (2, 8, 29.9), (4, 3, 0.1))},
        {SCATTER: table(CLASSES, *((1, period, 7) for period in range(4, 18)))},  # 98 %, in whole per cent
        seabed((0, -2), (50, -0.5), (100, 1), (200, 4), (300, 8)),  # a beach
        seabed(*((kp / 100, 40) for kp in range(100)), (1100, 40), unit="km"),  # the start of a long survey
        survey("m", 0, 15),
    ],
)
def test_what_is_merely_unusual_is_no_flaw(found, settings):
    assert found(settings) == ()


# From the NORA hindcast, in the documentation of MET Norway's metocean-stats: the steepest rows of each table.
@pytest.mark.parametrize(
    "settings",
    [
        {
            WAVES: table(
                SEAS.replace("from", "from [deg]"),
                *((1, 60, 3.39, 10.75), (10, 60, 4.55, 11.37), (100, 60, 5.61, 10.55), (1000, 60, 6.59, 7.95)),
                *((1, 150, 10.59, 13.41), (10, 150, 12.57, 14.43), (100, 150, 14.37, 15.31), (1000, 150, 16.04, 16.13)),
            )
        },
        {
            WAVES: table(
                "return_period [yr], Hs [m], Hmax [m], crest [m], THmax [s]",
                *((1, 11.09, 21.6, 13.25, 10.85), (10000, 18.86, 36.16, 22.41, 14.44)),
            )
        },
    ],
)
def test_published_extremes_are_possible(tmp_path, settings):
    basis = load(tmp_path, LINE, settings)
    assert flaws(basis) == () and list(doubts(basis)) == []


def test_every_curve_of_the_standard_is_one_that_steel_has(found):
    for name in dnv_c203.CURVE_NAMES:
        for environment in dnv_c203.ENVIRONMENTS:
            terms = dnv_c203.curve_terms(*(Input("", "", word) for word in (name, environment)))
            numbers = {key.replace("N_sw", "knee"): term.value for key, term in terms.items() if key != "k"}
            assert found(curve(**numbers)) == ()


@pytest.mark.parametrize("name", EXAMPLES)
def test_real_designs_have_no_flaw(name):
    assert flaws(pipebasis.load(BASES / name)) == ()


def test_a_flaw_names_the_line_of_its_file(tmp_path):
    write(tmp_path, "KP [km],depth [m]\n0,60\n2500,40\n5000,15\n", "seabed.csv")
    text = LINE.replace("friction = 0.6", 'friction = 0.6\ndry_unit_weight = "180 kN/m3"')
    value, rows = flaws(load(tmp_path, text, {DEPTH: {"file": "seabed.csv"}}))
    assert value.message.startswith(f"basis.toml:{text[: text.index('dry_unit')].count(chr(10)) + 1}: ")
    assert rows.message.startswith(f"seabed.csv:4: {DEPTH}: KP runs to 5000 km, and the route to 5 km.")


@pytest.mark.parametrize("shown", ['0"+"000', "0\\+000.00", '"KP "#+000'])
@pytest.mark.parametrize("unit", ["km", "m"])
def test_a_cell_that_shows_a_chainage_is_read_as_shown(tmp_path, shown, unit):
    rows = [[f"KP [{unit}]", "depth [m]"], [0, 60], [2500, 40], [5000, 15]]
    write(tmp_path, workbook(dict.fromkeys(("A2", "A3", "A4"), shown), Data=rows), "seabed.xlsx")
    results = pipebasis.run(load(tmp_path, LINE, {DEPTH: {"file": "seabed.xlsx"}}))
    # As with the same profile typed as 0+000, 2+500 and 5+000, to the three decimals that are printed.
    assert results["stability/field/laid/lateral"].utilisation == pytest.approx(2.641, abs=5e-4)


def test_a_changed_copy_has_its_own_flaws_and_reads_no_table_again(monkeypatch):
    basis = pipebasis.load(N05A)
    assert flaws(basis) == ()
    monkeypatch.setattr(tables, "beyond_nature", lambda *_: pytest.fail("a table was read again"))
    (flaw,) = flaws(with_settings(basis, {"process.operating_pressure": "120 barg"}))
    assert "process.design_pressure" in flaw.keys and flaws(basis) == ()


@pytest.mark.parametrize("times", [-1, 1000, 0.001])
def test_no_slip_of_sign_or_scale_in_the_starter_is_silent(times):
    basis = pipebasis.load(STARTER)
    for key, given in basis.inputs.items():
        number, _, unit = given.written.partition(" ")
        if given.kind and number != "KP" and float(number):
            try:
                slipped = with_settings(basis, {key: f"{float(number) * times:g} {unit}"})
                heard = {key for flaw in flaws(slipped) for key in flaw.keys} | dict(doubts(slipped)).keys()
                if key not in heard:
                    pipebasis.run(slipped)
            except pipebasis.BasisError:
                continue
            assert key in heard


BURIED = {
    "process.design_pressure": "100 barg",
    "process.installation_temperature": "10 °C",
    "process.min_content_density": "90 kg/m3",
    "process.max_content_density": "100 kg/m3",
    "soils.seabed.submerged_unit_weight": "8.5 kN/m3",
    "soils.seabed.uplift_factor": 0.1,
    "sections.field.backfill": "seabed",
    "sections.field.cover": "0.5 m",
    "cases.hot.phase": "operation",
    "cases.hot.content": "product",
    "cases.hot.buried": True,
} | check("buckling.upheaval", imperfection_height="0.5 m", cases=["hot"])
WAVES_ONLY = check("stability.force-balance", wave_theory="airy")
BY_DIRECTION = "return_period [yr], from, Hmax [m], THmax [s]"
ROWS = (1, "N", 5.6, 7.5), (1, "S", 3.0, 6.0), (100, "S", 5.7, 7.0), (100, "N", 9.3, 9.2)
BLOCKS = table("stress_range [MPa], cycles", (30, 1e7), (90, 1e5))
WELD = check("fatigue.sn", scf=1.0, thickness_exponent=0, blocks=BLOCKS, **{"user_curve.m_1": 3})


def own_results(folder, settings, basis=None):
    loaded = pipebasis.load(basis, settings) if basis else load(folder, LINE, settings)
    return [result for result in pipebasis.run(loaded, ["own"]) if result.status != "not_applicable"]


@pytest.mark.parametrize(
    ("settings", "key", "slipped", "meant"),
    [
        (
            WAVES_ONLY,
            DEPTH,
            table("KP [km], depth [m]", (0, 60), (2500, 40), (5000, 15)),
            table("KP [km], depth [m]", (0, 60), (2.5, 40), (5, 15)),
        ),
        (WAVES_ONLY | AT_20_M, WAVES, table(BY_DIRECTION, *ROWS[:3]), table(BY_DIRECTION, *ROWS)),
        (BURIED | AT_20_M, "process.design_temperature", "90 K", "90 °C"),
        (
            check("stability.vertical") | AT_20_M | {"pipe.wall_thickness": "8 mm", "concrete.thickness": "0 mm"},
            "checks.own.safety_factor",
            0.11,
            1.1,
        ),
        (WELD | AT_20_M, "checks.own.user_curve.log_a_1", 20.7, 11.7),
    ],
    ids=["profile in metres", "direction missing", "kelvin for celsius", "factor below one", "curve for kPa"],
)
def test_a_slip_that_would_hide_a_failure_supports_no_pass(tmp_path, settings, key, slipped, meant):
    assert "fail" in {result.status for result in own_results(tmp_path, settings | {key: meant})}
    results = own_results(tmp_path, settings | {key: slipped})
    assert results and all(result.status == "not_evaluated" and key in result.message for result in results)


def test_elevations_for_depths_support_no_pass(tmp_path):
    crest = [(5 * n, -39.2 if n == 10 else -40) for n in range(101)]
    settings = seabed(*crest) | {"checks.own.cases": ["installation"], "checks.own.sections": ["platform"]}
    results = own_results(tmp_path, settings, BASES / "n05a" / "detailed.toml")
    assert results and all(result.status == "not_evaluated" and "elevation" in result.message for result in results)


def test_a_transposed_scatter_stops_the_check_that_reads_it_and_no_other():
    scatter = table(CLASSES, (6, 1, 38), (8, 2, 41), (10, 3, 17), (12, 4, 4))
    basis = pipebasis.load(BASES / "n05a" / "dnv.toml", {"metocean.platform.scatter": scatter})
    fatigue, wall = (
        next(name for name, options in basis.checks.items() if options.method.value == method)
        for method in ("span.f105-fatigue", "wall.dnv-st-f101")
    )
    stopped = {result.check for result in pipebasis.run(basis, [fatigue, wall]) if "steeper" in (result.message or "")}
    statuses = {result.status for result in pipebasis.run(basis, [fatigue]) if result.section == "platform"}
    assert stopped == {fatigue} and statuses <= {"not_evaluated", "not_applicable"}
