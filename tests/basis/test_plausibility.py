import pytest
from support import BASES, EXAMPLES, N05A, problems, run

import pipebasis
from pipebasis.basis.plausibility import doubts
from pipebasis.reading import limits

SWAPPED = {
    "columns": ["return_period [yr]", "Hs [m]", "Tp [s]", "Tz [s]"],
    "rows": [[1, 6.5, 9.9, 12.4], [100, 9.9, 14.9, 12.3]],
}
FALLING = {"columns": ["return_period [yr]", "Hs [m]"], "rows": [[100, 6.5], [1, 9.9]]}


@pytest.mark.parametrize(
    ("key", "written", "meant"),
    [
        ("pipe.wall_thickness", "20.62 m", '"20.62 mm"'),
        ("material.density", "7.85 kg/m3", '"7850 kg/m³"'),
        ("material.youngs_modulus", "207 kPa", '"207 GPa"'),
        ("sections.midline.concrete.thickness", "40 m", '"40 mm"'),
        ("checks.span.span", "15 mm", '"15 m"'),
    ],
)
def test_a_value_far_outside_practice_is_an_error_that_names_the_likely_slip(key, written, meant):
    (problem,) = problems(N05A, {key: written})
    assert problem.key == key and f"Did you mean {meant}" in problem.message


@pytest.mark.parametrize(
    ("settings", "words"),
    [
        ({"material.yield_strength_hot": "360 psi"}, 'Did you mean "360 MPa"'),
        ({"process.operating_pressure": "120 barg"}, "above process.design_pressure"),
        ({"sections.midline.process.design_temperature": "40 °C"}, "above sections.midline.process.design_temperature"),
        ({"metocean.platform.waves": SWAPPED}, "Tp is less than Tz"),
        ({"metocean.platform.waves": FALLING}, "Hs falls as the return period grows"),
        ({"sections.midline.to": "7 km"}, "300 m of route between midline and tie_in is in no section"),
        ({"sections.midline.from": "0.4 km"}, "midline overlaps platform by 100 m"),
    ],
)
def test_a_doubtful_value_is_a_warning(settings, words):
    assert [words in notice.message for notice in run("bar_buckling", settings).warnings] == [True]


@pytest.mark.parametrize("name", EXAMPLES)
def test_real_designs_raise_no_doubt(name):
    assert list(doubts(pipebasis.load(BASES / name))) == []


@pytest.mark.parametrize(("limit", "words"), [("MOST_SECTIONS", "there are 3"), ("MOST_SITUATIONS", "46 situations")])
def test_too_large_a_basis_is_refused_before_any_check_runs(monkeypatch, limit, words):
    monkeypatch.setattr(limits, limit, 2)
    monkeypatch.setattr("pipebasis.methods.method.Method.work", lambda *_: pytest.fail("a check ran"))
    (problem,) = problems()
    assert words in problem.message


def test_a_wall_thinner_than_its_allowances_is_refused():
    (problem,) = problems(settings={"pipe.wall_thickness": "3.2 mm"})
    assert problem.key == "pipe.wall_thickness" and "leaves no steel" in problem.message
