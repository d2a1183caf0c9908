import pytest
from support import BASES, EXAMPLES, N05A, problems, run

import pipebasis
from pipebasis.basis.editing import with_settings
from pipebasis.basis.plausibility import doubts
from pipebasis.reading import limits

FEW_WAVES = {"columns": ["height [m]", "period [s]", "deflection [mm]", "cycles"], "rows": [[1, 5, 2, 1e5]]}
LOW = {"columns": ["return_period [yr]", "height [m]", "speed [m/s]"], "rows": [[1, 0.001, 0.5]]}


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
        ({"concrete.density": "4500 kg/m3"}, "outside the usual"),
        ({"sections.midline.to": "7 km"}, "300 m of route between midline and tie_in is in no section"),
        ({"pipe.ovality": "0.0015 %"}, 'Did you mean "1.5 %"'),
        ({"pipe.lay_tension": "50 MN"}, 'Did you mean "50 kN"'),
        ({"process.installation_temperature": "-15 °C"}, "the other sign is usual"),
        ({"metocean.platform.currents": LOW}, "the largest height is 0.001"),
    ],
)
def test_a_doubtful_value_is_a_warning(settings, words):
    assert [words in notice.message for notice in run("bar_buckling", settings).warnings] == [True]


def test_a_note_settles_an_unusual_sign():
    cold = {"process.installation_temperature": {"value": "-15 °C", "note": "Laid from the ice"}}
    assert list(doubts(pipebasis.load(N05A, cold))) == []


def test_too_few_waves_for_the_design_life_are_doubted():
    basis = pipebasis.load(BASES / "n05a" / "detailed.toml")
    (name,) = (name for name, check in basis.checks.items() if check.method.value == "fatigue.wave")
    ((_, text),) = doubts(with_settings(basis, {f"checks.{name}.blocks": FEW_WAVES}))
    assert "those of the whole life" in text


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
