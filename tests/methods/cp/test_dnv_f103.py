import math

import pytest
from support import problems, run
from support.spans import keyed, steps, warnings

ANODE = {"alloy": "aluminium", "density": "2700 kg/m3", "thickness": "40 mm", "length": "400 mm", "gap": "50 mm"}
CHECK = {
    **{"method": "cp.dnv-f103", "sections": ["midline"], "cases": ["operation"]},
    **{"joint_length": "12.5 m", "field_joint_length": "0.5 m", "anode": ANODE | {"temperature": "25 °C"}},
}


def protected(settings=None, **options):
    return run("own", {**(settings or {}), "checks.own": CHECK | options})


@pytest.mark.parametrize(
    ("edition", "density", "line", "joint"),
    [(2019, 0.030, (0.03, 3e-4), (0.1, 0.01)), (2010, 0.020, (0.01, 3e-4), (0.03, 3e-3))],
)
def test_demand_mass_and_count_follow_the_closed_form(edition, density, line, joint):
    found = keyed(protected({"coating.type": "FBE", "coating.field_joint": "FBE"}, edition=edition))
    mean, final = (
        math.pi * 0.508 * 6800 * density * (0.96 * (line[0] + line[1] * t) + 0.04 * (joint[0] + joint[1] * t))
        for t in (12.5, 25)
    )
    mass = mean * 8760 * 25 / (0.8 * 1500)
    assert (found["mass"].demand.value, found["current"].demand.value) == pytest.approx((mass, final))
    assert found["mass"].values["count_by_mass"].value == math.ceil(
        mass / (2700 * (math.pi * 0.554 - 0.1) * 0.04 * 0.4)
    )


@pytest.mark.parametrize(
    ("edition", "case", "celsius", "milliamps"),
    [
        (2019, "operation", 50, 30),
        (2019, "operation", 51, 40),
        (2019, "operation_exposed", 121, 130),
        (2010, "operation_exposed", 80, 60),
    ],
)
def test_current_density_by_edition_burial_and_temperature(edition, case, celsius, milliamps):
    settings = {"process.design_temperature": f"{celsius} °C", "seawater.resistivity": "0.3 ohm.m"}
    assert steps(keyed(protected(settings, edition=edition, cases=[case]))["mass"])["i_c"] == milliamps / 1000


def test_a_sleeve_of_no_stated_kind_takes_the_worse_row():
    assert steps(keyed(protected())["mass"])["a_fj"] == 0.1
    assert steps(keyed(protected(joint_coating="sleeve on liquid epoxy"))["mass"])["a_fj"] == 0.03


def test_fbe_with_no_concrete_ages_faster_or_is_warned_of():
    bare = {"coating.type": "FBE", "concrete.thickness": "0 mm"}
    assert steps(keyed(protected(bare))["mass"])["f_m,lp"] == pytest.approx(0.03 + 0.001 * 12.5)
    assert "with a concrete coating" in warnings(protected(bare, edition=2010))


def test_too_wide_a_spacing_fails():
    assert keyed(protected(spacing="3000 m"))["attenuation"].status == "fail"


def test_bad_input_is_refused():
    assert any(
        "line_coating" in p.message for p in problems(settings={"checks.own": CHECK, "coating.type": "elastomer"})
    )
    [problem] = problems(settings={"checks.own": CHECK | {"field_joint_length": "13 m"}})
    assert problem.key == "checks.own.field_joint_length"
