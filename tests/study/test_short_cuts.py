"""Each short cut gives exactly what the plain way gives."""

import pytest
from support import BASES, N05A, overlay, run

import pipebasis
from pipebasis.calc import searches
from pipebasis.codes.dnv_f109.lookup import Grid
from pipebasis.situations import inputs, situation, storm_extremes
from pipebasis.study.parcel import Parcel

REV_B = BASES / "n05a" / "rev-b.toml"
STORMIER = {"cases.hydrotest.storms": [{"waves": "1 yr", "current": "10 yr"}]}


@pytest.mark.parametrize(
    ("basis", "checks"),
    [(N05A, ["wall", "stability", "span"]), (REV_B, ["stability"])],
    ids=["regular seas", "irregular seas"],
)
def test_steps_that_are_remembered_change_no_result(monkeypatch, basis, checks):
    def results():
        return pipebasis.run(pipebasis.load(basis), checks).to_json()

    quick = results()
    remembered = (inputs, "_trial_of"), (searches, "_worst_phase"), (storm_extremes, "_read_from"), (Grid, "_at")
    for home, name in remembered:
        monkeypatch.setattr(home, name, getattr(home, name).__wrapped__)
    assert results() == quick


@pytest.mark.parametrize("settings", [{}, STORMIER], ids=["the same storms", "other storms"])
@pytest.mark.parametrize("vary", ["seawater.density=1000,1100 kg/m3", "sections.midline.min_depth=15,20 m"])
def test_cases_that_share_their_seas_change_no_point(vary, settings):
    checks, key = ["stability", "span"], vary.partition("=")[0]
    for point in pipebasis.sweep(pipebasis.load(REV_B, settings), vary, checks, outcomes=True).points:
        fresh = pipebasis.run(pipebasis.load(REV_B, {**settings, key: point.values[0]}), checks)
        assert point.verdict == fresh.verdict
        for name, made in fresh.checks.items():
            for criterion, result in made.governing.items():
                assert point.utilisations[f"{name}/{criterion}"] == result.utilisation
        for check, name in point.outcomes:
            alike = (one for one in fresh.outcomes if (one.check, one.name) == (check, name))
            assert point.outcomes[check, name] == max(alike, key=lambda one: one.gravity).value


@pytest.mark.parametrize("varied", [{}, {"sections.midline.min_depth": "15 m"}])
def test_only_cases_with_the_same_storms_share_a_sea(varied):
    def seas(basis):
        cases = ("installation", "flooded", "hydrotest")
        return [situation.Situation(basis, "midline", case).seas("significant") for case in cases]

    empty, flooded, tested = Parcel(pipebasis.load(N05A, STORMIER)).varied(varied, seas)
    assert empty is flooded
    assert tested[0].current.value > flooded[0].current.value


def test_a_storm_that_is_varied_in_one_case_is_not_shared():
    def currents(basis):
        cases = ("installation", "flooded", "hydrotest")
        return [situation.Situation(basis, "midline", case).seas("significant")[0].current.value for case in cases]

    assert Parcel(pipebasis.load(N05A)).varied(STORMIER, currents) == currents(pipebasis.load(N05A, STORMIER))


def test_sections_with_other_tables_share_no_row(tmp_path):
    def wave(basis, section):
        return situation.Situation(basis, section, "flooded").seas("significant")[0].wave.period.value

    waves = '{columns = ["return_period [yr]", "Hs [m]", "Tp [s]"], rows = [[1, 2, 7], [100, 3, 8]]}'
    basis = pipebasis.load(overlay(tmp_path, f"metocean.tie_in.waves = {waves}"))
    assert wave(basis, "platform") != wave(basis, "tie_in") == 7


def test_the_curves_of_weight_are_those_of_the_whole_check():
    made = run("stability", basis=REV_B).checks["stability"]
    chart = next(one for one in made.exhibits if "against concrete" in one.title)
    required, actual = chart.series[0], chart.series[-2:]
    cases = [worked for worked in made.worked if worked.sheet.section == made.governing["lateral"].section]
    for n in (0, 8, 16):
        plain = [worked.varied("concrete.thickness", required.x[n]).worst("lateral") for worked in cases]
        assert [one.y[n] for one in actual] == [one.capacity.value for one in plain]
        assert required.y[n] == plain[0].demand.value


def test_the_curve_of_cover_is_that_of_fresh_runs():
    narrow = {"checks.upheaval.sections": ["midline"], "checks.upheaval.cases": ["operation"]}
    chart = next(one for one in run("upheaval", narrow).checks["upheaval"].exhibits if hasattr(one, "series"))
    curve = chart.series[0]
    for n in (10, -1):
        fresh = run("upheaval", {**narrow, "checks.upheaval.imperfection_height": f"{curve.x[n]!r} m"})
        assert curve.y[n] == next(one.value for one in fresh.outcomes if one.name == "required_cover")


def test_what_a_check_read_cannot_be_added_to():
    """Checks that read the same hold the same sets."""
    seen = run("wall").checks["wall"].worked[0].seen
    assert "pipe.wall_thickness" in seen.keys
    with pytest.raises(AttributeError):
        seen.keys.add("pipe.ovality")


def test_a_trial_value_is_one_term_for_each_key():
    s = situation.Situation(pipebasis.load(N05A), "midline", "flooded")
    key = "concrete.thickness"
    assert s.varied(key, 0.05)[key] is s.at(case="hydrotest").varied(key, 0.05)[key]
    assert s.varied(key, 0.06)[key].value == 0.06
