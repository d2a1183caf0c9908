import json

import pytest
from support import STARTER, command, problems, run
from support.line import STRESS, WALL
from support.markup import chapters, text_of
from support.pages import print_html
from support.specimens import names, specimen, written

import pipebasis
from pipebasis.document.transmittal import index_of
from pipebasis.engine.running import run_checks
from pipebasis.methods import methods
from pipebasis.writers.formats import document_file
from pipebasis.writers.terminal.diff import diff_text


def cell(results, state):
    return next(one for one in results.coverage if one.limit_state == state)


def narrowed(*criteria):
    return WALL | {"checks.wall.criteria": list(criteria)}


def _cases():
    for name, method in methods().items():
        heavy = written()["methods"][name].get("slow") or name.startswith(("span.f105", "stability.dynamic"))
        if len(method.criteria) > 1:
            yield pytest.param(name, marks=[pytest.mark.slow] * bool(heavy))


@pytest.mark.parametrize("method", list(_cases()))
def test_a_criterion_alone_comes_to_what_it_does_among_the_others(method):
    whole = specimen(method, names(method, "main")[0])
    for criterion in methods()[method].criteria:
        results = run_checks(whole.changed({("checks", "check", "criteria"): [criterion]}).basis, ["check"])
        expected = {r.id: (r.status, r.utilisation) for r in whole.results if r.criterion == criterion}
        assert {r.id: (r.status, r.utilisation) for r in results} == expected
        assert all(exhibit is not None for exhibit in results.checks["check"].exhibits)


def test_a_limit_state_that_lacks_one_criterion_is_not_checked(line):
    results = line(narrowed("collapse", "combined"))
    assert results.verdict == "pass" and {one.criterion for one in results} == {"collapse", "combined"}
    found = [cell(results, name) for name in ("collapse", "containment", "combined_loading")]
    assert [one.status for one in found] == ["not_checked", "not_checked", "checked"]
    assert found[0].left_out == ("wall/propagation",) and "wall/burst" in found[1].left_out


def test_another_check_makes_good_what_one_leaves_out(line):
    rest = {"checks.rest": WALL["checks.wall"] | {"criteria": ["propagation"]}}
    collapse = cell(line(narrowed("collapse") | rest), "collapse")
    assert (collapse.status, collapse.left_out) == ("checked", ())
    containment = cell(line(narrowed("burst") | STRESS), "containment")
    assert (containment.status, containment.checks) == ("checked", ("stress",))


def test_a_criterion_that_does_not_apply_is_not_missed():
    results = run("wall", {"checks.wall.cases": ["installation"], "checks.wall.criteria": ["collapse"]}, STARTER)
    assert "collapse" not in results.checks["wall"].left_out
    assert not {"hoop", "burst"} & set(results.checks["wall"].left_out)


def test_a_range_limit_still_voids_what_is_kept(line):
    for spoiled in ({"material.type": "HDPE"}, {"process.design_temperature": "250 °C"}):
        assert {one.status for one in line(narrowed("collapse") | spoiled)} == {"out_of_range"}


def test_a_check_of_criteria_that_apply_nowhere_is_incomplete(line):
    assert line(narrowed("burst") | {"cases.op.phase": "installation"}).verdict == "incomplete"


def test_an_input_of_the_criteria_left_out_is_not_demanded(line):
    vertical = {"checks.v": {"method": "stability.vertical"}, "soils.bed.type": "soft clay"}
    with pytest.raises(pipebasis.BasisError, match="undrained_strength"):
        line(vertical)
    assert line(vertical | {"checks.v.criteria": ["flotation"]}).verdict == "pass"


def test_design_values_are_for_the_criteria_kept_and_say_so(line):
    results, whole = line(narrowed("collapse")), line(WALL)
    assert {one.name for one in results.outcomes} == {"required_wall_collapse", "required_wall_all_criteria"}
    found = results.outcome("wall", "a", "required_wall_all_criteria")
    # The search ends within 0.01 mm.
    assert found.value == pytest.approx(whole.outcome("wall", "a", "required_wall_collapse").value, abs=2e-5)
    assert "“Burst”" in found.message


def test_every_output_lists_what_is_left_out(line):
    results = line(WALL | {"checks.wall.criteria": {"value": ["burst", "collapse"], "note": "See report 12"}})
    summary = text_of(chapters(print_html(results))["summary"])
    assert "5 criteria are left out" in summary and "Propagation; Combined" in summary and "See report 12" in summary
    assert ["wall/propagation"] in [one["left_out"] for one in json.loads(results.to_json())["coverage"]]
    said = command("check", STARTER, "--only", "wall", "--set", 'checks.wall.criteria=["collapse"]').stdout
    assert "Left out of wall" in said.partition("Not checked")[2]


def test_an_unknown_criterion_is_refused():
    (problem,) = problems(STARTER, {"checks.wall.criteria": ["colapse"]})
    assert problem.key == "checks.wall.criteria" and 'Did you mean "collapse"?' in problem.message


def test_one_wave_shows_no_displacement_even_if_the_sum_is_left_out():
    check = {"method": "stability.dynamic", "sea": "regular", "sections": ["tie_in"], "cases": ["flooded"]}
    blocks = {"block_mass": "2000 kg", "density": "2400 kg/m3", "spacing": "40 m", "clearance": "700 mm"}
    line = {"concrete.thickness": "10 mm", "ballast": blocks | {"loaded_share": "100 %"}}
    whole, alone = (run("own", line | {"checks.own": check | more}) for more in ({}, {"criteria": ["displacement"]}))
    assert [one.status for one in whole] == ["pass", "not_evaluated"]
    assert [one.status for one in alone] == ["not_evaluated"]


def test_a_diff_and_a_transmittal_say_that_a_check_is_narrowed(line):
    new = line(narrowed("burst"))
    text = " ".join(diff_text(pipebasis.diff(line(WALL), new)).split())
    assert "criteria are left out." in text and "” leaves out “" in text
    assert "for all criteria → Wall thickness required for the criteria checked" in text
    sheet = document_file("index.html", index_of({"": new}, draft=False)).decode()
    assert "criteria are left out" in text_of(sheet)
