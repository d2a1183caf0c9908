"""Formulas as an author meets them, through a basis."""

import math
import re

import pytest

import pipebasis
from support import line, own
from support.pages import print_html

INPUTS = {
    **{"x": 0.5, "n": 30, "D": "500 mm", "t": "20 mm", "p": "100 barg", "p_a": "5 bara", "dp": "2 bar", "M": "10 lb"},
    **{"T": "60 °C", "T_0": "41 °F", "dT": "10 K", "phi": "30 deg", "beta": "0.5 rad", "ov": "2 %", "k": "40 1/m"},
    **{"f": "2 Hz", "omega": "3 rad/s", "F": "10 lbf", "flag": False, "grade": {"value": "b", "choices": ["a", "b"]}},
}
TABLES = {
    "c": {"columns": ["T [°F]", "y [ksi]"], "rows": [[212, 10], [32, 0], [122, 4]]},
    "d": {"columns": ["x", "T [°C]"], "rows": [[0, 0], [4, 40]]},
    "e": {"columns": ["x", "y"], "rows": [[0, 0], [1, 1], [1, 2]]},
}
# `checks.none` applies nowhere, so its results have no value and no dimension.
NONE = own.settings_of({"criteria": {"a": own.ONE_IN_TWO | {"applies": 'case.phase == "test"'}}}, "none")
HOT = own.settings_of({"steps": {"T": "70 [°C]"}}, "hot")
ABSENT = "checks.none.a.demand"
BITS = 1e-12  # the order of the operations differs


def written(formula, **more):
    """A check of the step y, with only what it uses; and the settings that it needs."""
    text = f"{formula} {more}"
    words, steps = set(re.findall(r"\w+", text)), {"y": formula} | more.pop("steps", {})
    check = {"inputs": {name: one for name, one in INPUTS.items() if name in words}, "steps": steps} | more
    check["tables"] = {name: one for name, one in TABLES.items() if f" {name}." in text}
    data = {"data.a.T": "80 °C", "data.a.rise": "15 K"}
    return check, (NONE if "none" in words else {}) | (HOT if "hot" in words else {}) | (
        data if "data" in words else {}
    )


def result(folder, formula, **more):
    return own.result(folder, *written(formula, **more))


def criterion(demand, capacity, **more):
    return {"criteria": {"limit": {"demand": demand, "capacity": capacity} | more}}


def empirical(formula, unit, **units):
    return {"formula": formula, "unit": unit, "empirical": units}


@pytest.mark.parametrize(
    ("formula", "value"),
    [
        *((f"{name}(x)", getattr(math, name)(0.5)) for name in ("sqrt", "exp", "log10", "sin", "cos", "tan", "asin")),
        *(
            (f"{name}(x)", getattr(math, name)(0.5))
            for name in ("acos", "atan", "sinh", "cosh", "tanh", "asinh", "atanh")
        ),
        *(("acosh(n)", math.acosh(30)), ("ln(x)", -math.log(2)), ("abs(-x)", 0.5), ("min(n, x, 2)", 0.5)),
        *(("max(x, n, 2)", 30), ("ceil(x)", 1), ("floor(-x)", -1), ("ceil(0.9/0.3)", 3), ("floor(0.3/0.1)", 3)),
        *(("sin(k*D)", math.sin(20)), ("sin(n*pi/180)", 0.5), ('sin(unit(n, "deg"))', 0.5), ("cos(3*phi)", 0)),
        *(("1 if not (x > 1 or flag) else 2", 1), ("1 if not 0 < x < 0.4 else 2", 1), ("1 if flag == false else 2", 1)),
        *(
            ("1 + (2 if grade != 'A' else 3)", 3),
            ("1 if x < 0.5 else 2", 2),
            ("1 if x > 1 and 1/(x - 0.5) > 0 else 2", 2),
        ),
        *(("interpolate(pi, d.x, d.T)", 273.15 + 10 * math.pi), ("interpolate(4, d.x, d.T)", 313.15)),
        ("interpolate(T, c.T, c.y)", 5.2 * 6894757.293168361),
        *(("root(u, u^2 == 2, 2, 0)", 2**0.5), ("root(u, u == x, 0.5, 1)", 0.5), ("root(u, 3*u == 0.3, 0, 0.1)", 0.1)),
        *(
            ("root(u, 1/u == n, 0, 1)", 1 / 30),
            ("root(u, u^3 == 0, -1, 2.1)", 0),
            ("root(u, u^2 == x, 0, 1e9)", 0.5**0.5),
        ),
        *(("root(n, n^2 == 2, 0, n)", 2**0.5), ("x + root(x, x^2 == 4, 0, 5)", 2.5), ("root(y, y^2 == 4, 0, 5)", 2)),
        ("root(u, u - T_0 == 2*dT, 0 [°C], T)", 298.15),
        (empirical("0.5*T + 32", "°F", T="°F"), (102 + 459.67) / 1.8),
        (empirical("T", "", T="K"), 333.15),
        (empirical("dT", "", dT="°F"), 18),
        (empirical("p", "", p="psia"), (1e7 + 101325) / 6894.757293168361),
        (empirical("ov + phi if D > 19 else 0", "mm", ov="%", phi="deg", D="in"), 0.032),
        (empirical('tan(unit(phi, "deg")) + sin(phi*pi/180)', "", phi="deg"), 3**-0.5 + 0.5),
    ],
    ids=str,
)
def test_a_value(tmp_path, formula, value):
    found = result(tmp_path, formula)
    assert found.status == "pass", found.message
    assert found.values["y"].value == pytest.approx(value, rel=BITS, abs=0)


@pytest.mark.parametrize(
    ("formula", "printed"),
    [
        *(
            ("T - T_0", "55 K"),
            ("dT + T", "70 °C"),
            ("T - dT", "50 °C"),
            ("min(T, T_0)", "5 °C"),
            ("-10 [°C]", "−10 °C"),
        ),
        *(("data.a.T - T", "20 K"), ("T + data.a.rise", "75 °C"), ("checks.hot.limit.T - T", "10 K")),
        *(("T if flag else T_0", "5 °C"), ("T + 0", "60 °C"), ({"formula": "T", "unit": "°F"}, "140 °F")),
        *(("p_a", "5 bara"), ("p_a + dp", "7 bara"), ("p - p_a", "96.01 bar"), ("gauge(absolute(p))", "100 barg")),
        *(
            ("absolute(p_a)", "0.5 MPa"),
            ("max(p_a, 1 [barg])", "5 bara"),
            ({"formula": "p", "unit": "bara"}, "101 bara"),
        ),
        *(
            ("phi/2 + pi/4", "60°"),
            ("1 - phi/pi", "0.8333"),
            ("2*beta", "57.3°"),
            ("asin(x)", "30°"),
            ("ov*D", "10 mm"),
        ),
        *(
            ("2*pi*f", "12.57 s⁻¹"),
            ("sqrt(F/M/D)", "4.429 s⁻¹"),
            ({"formula": "omega/(2*pi)", "unit": "Hz"}, "0.4775 Hz"),
        ),
        *(("0", "0"), ("0*D", "0 mm"), ("0^0*D", "500 mm"), ({"formula": "0", "unit": "kN"}, "0 kN")),
        *((f"{ABSENT} if flag else D", "500 mm"), (f"t + ({ABSENT} if flag else 0)", "20 mm")),
        (f"T + ({ABSENT} if flag else 0)", "60 °C"),
        (f"(T - {ABSENT})*2 if flag else dT", "10 K"),
    ],
    ids=str,
)
def test_it_is_printed_in_a_unit_that_suits_it(tmp_path, formula, printed):
    found = result(tmp_path, formula)
    assert str(found.show(found.values["y"])) == printed


@pytest.mark.parametrize(
    ("formula", "said"),
    [
        ("x*(D + p)", 'at character 3, "(D + p)": a length and a pressure or stress cannot be added'),
        *(("D - 5", "as in 25 [mm]"), ("F + M", "lb are masses"), ("p + 1 [lb/in^2]", "lb are masses")),
        *(("D if x > 0 else p", "one case gives a length"), ("1 if not flag else D + p", "cannot be added")),
        *(("1 if x > 0 or D > p else 2", "cannot be compared"), ("max(0, D, p)", 'character 11, "p"')),
        *(("exp(D)", "must be a pure number"), ("D^x", "would change with its exponent"), ("D^31", "power over 30")),
        *(("0^0 + D", "cannot be added"), ("0*D + p", "cannot be added"), ("exp(0) + D", "cannot be added")),
        (f"({ABSENT} if flag else 0) + dT + D", "cannot be added"),
        (f"({ABSENT} if flag else 0)^0 + D", "cannot be added"),
        (f"2*(T + ({ABSENT} if flag else 0))", "a temperature in °C"),
        *(
            (f"2*{hot}", "a temperature in °C")
            for hot in ("T", "data.a.T", "checks.hot.limit.T", "min(T, T_0)", "(T + dT)")
        ),
        *((f"2*{hot}", "a temperature in °C") for hot in ("(T if flag else T_0)", "interpolate(x, d.x, d.T)")),
        *(("T + T_0", "two temperatures"), ("dT - T", "only from another"), ("0 - T", "only from another")),
        *(
            ("-T", "negated"),
            ("abs(T)", "given to abs"),
            ("max(T, 0)", "which scale"),
            ("max(T, dT)", "difference in K"),
        ),
        *(
            ({"formula": "0", "unit": "°C"}, "which scale"),
            ("absolute(dT)", "absolute takes"),
            ("T + D", "a temperature and"),
        ),
        *(("2*p_a", "absolute(p) or gauge(p)"), ("p_a + p", "same zero"), ("max(p_a, dp)", "same zero")),
        *(
            ("max(absolute(p), p)", "same zero"),
            ("absolute(absolute(p))", "absolute already"),
            ("dp - p_a", "same zero"),
        ),
        *(('number_in(absolute(p), "psia")', "absolute already"), ("max(p_a, 0)", "which scale")),
        *(("tan(45 + phi/2)", "degrees or radians"), ("phi - 5", "degrees or radians"), ("min(phi, n)", "degrees or")),
        *(
            ("pi*D*phi/360", "no converting"),
            ("atan(x)*180/pi", "no converting"),
            ('unit(phi, "deg")', "angle already"),
        ),
        *(
            (empirical("tan(phi)", "", phi="deg"), "number of degrees"),
            ({"formula": "30", "unit": "deg"}, "in radians"),
        ),
        *(("D*ov/100", "a fraction already"), ("min(ov, 3)", "3 [%]")),
        *(
            ("f + omega", "2*pi times"),
            ('number_in(omega, "Hz")', "1 Hz is 2*pi"),
            ("max(1/(1 [s]), f, omega)", "2*pi"),
        ),
        *((empirical("D*t", "mm", D="in"), "needs its unit"), (empirical("D", "mm", D="psi"), "not of a length")),
        *((empirical("2", "mm", D="in"), "does not use this name"), ({"formula": "D", "unit": "bar"}, "does not suit")),
        *(
            ("x > 1", "this is a condition"),
            ("1 if x else 2", "a condition is due"),
            ("1 if x == 1 else 2", "only a choice"),
        ),
        *(
            ("2*flag", "a if flag else b"),
            ("1 if grade == 'c' else 2", 'one of "a", "b"'),
            ("1 if 1 < 2 else x", "two fixed"),
        ),
        *(
            ("2* c.y", "this is a column"),
            ("interpolate(x, d.x, c.y)", "one table"),
            ("interpolate(D, c.T, c.y)", "holds"),
        ),
        *(
            ("root(u, x == 1, 0, 1)", "u is not in"),
            ("root(u, u == D, 0, 1)", "one side is"),
            ("root(u, u - 1, 0, 2)", "equation"),
        ),
        *(("root(u, (u if u > 1 else 1) == 2, 0, 3)", "being solved for"), ("x/(2 - 2)", "divides by zero")),
        *(
            ("1/(0.3 - 0.1 - 0.2)", "divides by zero"),
            ("x*tan(90 [deg])", "no finite value"),
            ("phii", "no input or step"),
        ),
    ],
    ids=str,
)
def test_a_refusal(tmp_path, formula, said):
    assert said in own.refusal(tmp_path, *written(formula))


@pytest.mark.parametrize(
    ("formula", "said"),
    [
        *(
            ("1/(x - 0.5)", "divides by zero"),
            ("1/(0.6*x - 0.1 - 0.2)", "divides by zero"),
            ("1/floor(x)", "divides by zero"),
        ),
        *(("1/cos(3*phi)", "divides by zero"), ("max(sqrt(-x), 1)", "no finite"), ("1/exp(n^3)", "no finite")),
        *(("(-x)^x", "no finite"), ("1 if ln(-x) > 0 else 2", "no finite"), ("tan(n)", "takes 30 as an angle")),
        *(
            ("root(u, u^2 == -x, -1, 1)", "no root between −1 and 1"),
            ("root(u, u^2 == x, -1, 1)", "more than one root"),
        ),
        *(("root(u, (u - 0.3)^2 == 0, 0, 1)", "no root"), ("root(u, u == u, 0, 1)", "more than one root")),
        *(("root(u, floor(u) == 2.5, 0, 1e9)", "jumps"), ("root(u, 1/(u^2 - 2) == 0, 0, 3)", "jumps|divides by zero")),
        *(("root(u, sqrt(u) == x, -1, 1)", "no finite"), ("interpolate(x, e.x, e.y)", "Rows 2 and 3")),
        (f"{ABSENT} + D", "has no result here"),
    ],
)
def test_a_step_with_no_value_supports_no_pass(tmp_path, formula, said):
    found = result(tmp_path, formula)
    assert found.status == "not_evaluated"
    assert re.search(said, found.message), found.message


def test_a_bare_angle_is_followed_through_steps(tmp_path):
    assert "as an angle" in result(tmp_path, "tan(half)", steps={"half": "45 + n/2"}).message
    assert result(tmp_path, "cos(phase)", steps={"phase": "k*D"}).values["y"].value == pytest.approx(math.cos(20), BITS)


def test_a_table_is_not_read_beyond_its_rows(tmp_path):
    found = result(tmp_path, "interpolate(T + 5*dT, c.T, c.y)")
    assert found.status == "out_of_range"
    assert "110 °C" in found.message


def test_a_step_may_have_the_name_of_an_unknown(tmp_path):
    assert result(tmp_path, "u + root(u, u == x, 0, 1)", steps={"u": "2*x"}).values["y"].value == pytest.approx(
        1.5, BITS
    )


def test_a_step_of_zero_is_a_pure_number(tmp_path):
    assert "cannot be added" in own.refusal(tmp_path, *written("z*D + p", steps={"z": "0"}))


def test_a_circle_is_named(tmp_path):
    said = own.refusal(tmp_path, *written("1 + a", steps={"a": "2*b", "b": "x + y"}))
    assert re.search(r'at character \d, "\w": the steps go in a circle: (\w) uses \w uses \w uses \1', said)


@pytest.mark.parametrize(
    ("valid", "holds"),
    {
        **{
            "x <= 0.5": True,
            "x < 0.5": False,
            "0.6*x <= 0.1 + 0.2": True,
            "0.6*x < 0.1 + 0.2": False,
            "x - 0.5 > 0": False,
        },
        **{
            "0 < x < 0.4": False,
            "x > 1 or t < D": True,
            "x > 1 or flag": False,
            "not x >= 0.5": False,
            "T > T_0": True,
        },
        **{"phi < pi/4": True, "ov <= 0.01": False, "1 [in] <= t": False},
    }.items(),
)
def test_leaving_valid_is_never_a_pass(tmp_path, valid, holds):
    found = result(tmp_path, "1", valid=[valid])
    assert found.status == ("pass" if holds else "out_of_range")
    assert "10⁻" not in (found.message or "")


@pytest.mark.parametrize(
    ("demand", "capacity", "utilisation"),
    [
        ("T_0", "T", 278.15 / 333.15),
        ("-5 [°C]", "T_0", 268.15 / 278.15),
        ("0.5 [bara]", "p_a", 0.1),
        ("t", "2 [cm]", 1),
    ],
)
def test_a_ratio_is_taken_from_the_true_zero(tmp_path, demand, capacity, utilisation):
    assert result(tmp_path, "1", **criterion(demand, capacity)).utilisation == pytest.approx(utilisation, BITS)


@pytest.mark.parametrize(
    ("demand", "capacity", "said"),
    [
        ("D", "p", 'capacity: at character 1, "p": this is a pressure or stress, and the demand is a length'),
        *(("T", "dT", "difference in K"), ("T", "0", "which scale"), ("phi", "45", "degrees or radians")),
        *(("n", "phi", 'demand: at character 1, "n"'), ("ov", "3", "3 [%]"), ("f", "omega", "2*pi")),
        *(("absolute(p)", "p_a", "same zero"), ("0", "D", "could never fail")),
    ],
)
def test_a_criterion_compares_like_with_like(tmp_path, demand, capacity, said):
    assert said in own.refusal(tmp_path, *written("1", **criterion(demand, capacity)))


def test_rounding_does_not_pick_the_case(tmp_path):
    assert 0.3 / 0.1 < 3
    check = {"inputs": {"D": "300 mm", "t": "100 mm"}, "steps": {"r": "D/t", "y": "7 if 3 <= r < 9 else 1"}}
    basis = line.load(tmp_path, own.settings_of(check))
    assert pipebasis.run(basis).checks["c"].headline.values["y"].value == 7
    assert "r = 3 is 3 or more" in pipebasis.explain(basis, "c")


def test_bars_within_bars_are_not_printed(tmp_path):
    basis = line.load(tmp_path, own.settings_of(written("abs(x*abs(n)*x)")[0]))
    assert re.search(r"abs\(x ?· ?\|n\| ?· ?x\)", pipebasis.explain(basis, "c"))


def test_a_constant_is_printed_with_all_its_figures(tmp_path):
    check, _ = written("1.23456789*x + 0.0000123456789 [m]/D")
    basis = line.load(tmp_path, own.settings_of(check))
    for text in (pipebasis.explain(basis, "c"), print_html(pipebasis.run(basis))):
        assert "1.23456789" in text
        assert "1.23456789×10" in text
