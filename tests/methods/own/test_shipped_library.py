"""The library on a real line, against the same methods written out here in Python."""

import math

import pytest
from support import line

import pipebasis
from pipebasis.resources import LIBRARY
from pipebasis.validation.calculations import shipped

D, T, Y, U = 0.3239, 0.0113, 450e6, 535e6  # the wall has lost its allowance
HEAD, SEA = 850 * line.G * 50, 1025 * line.G * 50
DEFECT = {"d": "4 mm", "L": "200 mm"}
INPUTS = {
    "b31g": DEFECT | {"version": "modified", "F": 0.72},
    "f101_a": DEFECT | {"c": "100 mm", "sizing": "relative", "accuracy": "1.13 mm", "confidence": "80 %"},
    "f101_b": DEFECT | {"c": "100 mm", "F": 0.72},
    "bend": {"F": 0.72},
}
CORRODED = ("b31g", "f101_a", "f101_b")


@pytest.fixture
def run(tmp_path):
    def worked(calculation, settings=None, **inputs):
        files = ", ".join(f'"{path.as_posix()}"' for path in LIBRARY.iterdir())
        (tmp_path / "line.toml").write_text(f"extends = [{files}]\n{line.BASIS}", encoding="utf-8")
        check = {"method": "own", "calculation": calculation, "inputs": INPUTS[calculation] | inputs}
        basis = pipebasis.load(
            tmp_path / "line.toml", {"checks.c": check, "pipe.bend_radius": "3 D"} | (settings or {})
        )
        return pipebasis.run(basis).checks["c"].headline

    return worked


def test_every_calculation_has_examples_and_they_agree():
    found = shipped()
    assert sorted(one.key.partition(".")[2] for one in found) == sorted(INPUTS) and all(one.examples for one in found)
    assert all(value.agrees for one in found for example in one.examples for value in example.values)


@pytest.mark.parametrize(("flow", "stress"), [("1.1 SMYS", 1.1 * Y), ("SMYS + 69 MPa", Y + 69e6)])
def test_b31g_takes_the_head_the_sea_and_the_corroded_wall(run, flow, stress):
    z, x = 0.2**2 / (D * T), 0.004 / T
    failure = 2 * T / D * stress * (1 - 0.85 * x) / (1 - 0.85 * x / math.sqrt(1 + 0.6275 * z - 0.003375 * z**2))
    result = run("b31g", flow=flow)
    assert result.utilisation == pytest.approx((10e6 + HEAD - SEA) / (0.72 * failure))
    assert flow in result.values["S_flow"].label


def part_a(s, gamma_m, gamma_d, xi, hot=45, derating=0):
    f_u, r, Q = (U - derating) * 0.96, 0.004 / T, math.sqrt(1 + 0.31 * 0.2**2 / (D * T))
    x = gamma_d * (r + (-1.33 + 37.5 * s - 104.2 * s**2) * s * (s > 0.04))
    k, area, p = (1 - x) / (1 - x / Q), 1 - r * 0.1 / (math.pi * D), 11e6 + HEAD
    stress = -line.compression(T, p, hot - 10) / (math.pi * (D - T) * T)
    H = min((1 + stress / (xi * f_u * area)) / (1 - gamma_m * k / (2 * xi * area)), 1)
    return (p - SEA) / (gamma_m * 2 * T * f_u / (D - T) * k * H)


S = 0.1 / 1.2815516  # ± 10 % at 80 %. The library's quantile has six figures, hence the tolerance below
S_ABS, S_FINE = S * math.sqrt(2), 0.04 / 1.959964
FINE = {"accuracy": "0.452 mm", "confidence": "95 %"}


@pytest.mark.parametrize(
    ("safety_class", "inputs", "expected"),
    [
        ("low", {}, part_a(S, 0.90, 1 + 5.5 * S - 37.5 * S**2, 0.90)),
        ("low", FINE, part_a(S_FINE, 0.90, 1 + 4 * S_FINE, 0.90)),
        ("low", {"sizing": "absolute"}, part_a(S_ABS, 0.94, 1.2, 0.90)),
        ("medium", {}, part_a(S, 0.85, 1 + 4.6 * S - 13.9 * S**2, 0.85)),
        ("medium", {"sizing": "absolute"}, part_a(S_ABS, 0.88, 1 + 4.6 * S_ABS - 13.9 * S_ABS**2, 0.85)),
        ("high", {}, part_a(S, 0.80, 1 + 4.3 * S - 4.1 * S**2, 0.80)),
        ("high", {"sizing": "absolute"}, part_a(S_ABS, 0.82, 1 + 4.3 * S_ABS - 4.1 * S_ABS**2, 0.80)),
        ("low", {"very_high": True}, part_a(S, 0.76, 0.92 + 7.1 * S - 8.3 * S**2, 0.75)),
        ("low", {"very_high": True} | FINE, part_a(S_FINE, 0.76, 1 + 4 * S_FINE, 0.75)),
    ],
)
def test_part_a_takes_the_incidental_pressure_in_each_class(run, safety_class, inputs, expected):
    result = run("f101_a", {"sections.a.safety_class": safety_class}, **inputs)
    assert result.utilisation == pytest.approx(expected, rel=1e-5)


def test_a_hot_restrained_line(run):
    hot = {"process.design_temperature": "110 °C"}
    result = run("f101_a", hot)
    assert result.values["H_1"].value < 0.8
    assert result.utilisation == pytest.approx(part_a(S, 0.85, 1 + 4.6 * S - 13.9 * S**2, 0.85, 110, 34e6), rel=1e-5)
    assert run("f101_b", hot).utilisation > 1.1 * run("f101_b", hot, restrained=False).utilisation
    assert (run("b31g", hot).status, run("b31g", hot, restrained=False).status) == ("out_of_range", "pass")
    assert run("f101_b", sigma_b="300 MPa").utilisation > 1.5 * run("f101_b").utilisation


def test_part_b(run):
    r = 0.004 / T
    failure = 2 * T * U / (D - T) * (1 - r) / (1 - r / math.sqrt(1 + 0.31 * 0.2**2 / (D * T)))
    assert run("f101_b").utilisation == pytest.approx((10e6 + HEAD - SEA) / (0.9 * 0.72 * failure))


@pytest.mark.parametrize("name", INPUTS)
def test_what_no_calculation_may_pass(run, name):
    free = {"restrained": False} if name in CORRODED else {}
    assert run(name, {"cases.op.pressure": "260 barg"}, **free).status == "fail"
    assert run(name, {"cases.op.pressure": "1 barg", "process.design_pressure": "260 barg"}, **free).status == "fail"
    assert run(name, {"process.design_temperature": "150 °C"}, **free).status == "out_of_range"
    assert run(name, {"material.steel": "duplex"}, **free).status == "out_of_range"


@pytest.mark.parametrize(
    ("name", "intact"),
    [
        ("b31g", 0.72 * 2 * T * Y / D),
        ("f101_b", 0.72 * 2 * T * Y / D),
        ("f101_a", 2 * 0.0103 / (D - 0.0103) * 0.96 * Y * 2 / math.sqrt(3) / (1.15 * 1.138)),
    ],
)
def test_a_slight_defect_is_allowed_no_more_than_the_intact_pipe(run, name, intact):
    assert run(name, d="0.1 mm", L="10 mm").capacity.value == pytest.approx(intact)


@pytest.mark.parametrize(
    ("name", "inputs"),
    [
        ("b31g", {"d": "9.1 mm", "L": "10 mm"}),
        ("f101_a", {"d": "9.7 mm", "L": "10 mm"}),
        ("f101_b", {"d": "9.7 mm", "L": "10 mm"}),
        *((name, {"d": {"value": "-1 mm", "note": "Meant"}}) for name in CORRODED),
        *((name, {"F": 72}) for name in ("b31g", "f101_b", "bend")),
        ("f101_a", {"accuracy": "2.4 mm"}),
        ("f101_a", {"accuracy": "0 mm"}),
        ("f101_b", {"d": "8 mm", "L": "10 mm", "c": "1000 mm"}),
        ("f101_b", {"c": "1100 mm"}),
        ("bend", {"f_g": "80 %"}),
    ],
)
def test_outside_its_range(run, name, inputs):
    assert run(name, **inputs).status == "out_of_range"


def test_part_a_fails_once_the_factored_depth_is_through_the_wall(run):
    assert run("f101_a", d="8.5 mm").status == "fail"


@pytest.mark.parametrize(("given", "factor", "wall"), [(0, 6.5 / 7, 13.3 * 6 / 7 - 3), (0.02, 5.5 / 5, 10.3)])
def test_a_bend_is_thinned_before_it_corrodes(run, given, factor, wall):
    expected = factor * (10e6 + HEAD - SEA) * 323.9 / (2 * wall) / (0.72 * Y)
    assert run("bend", f_g=f"{100 * given} %").utilisation == pytest.approx(expected)
