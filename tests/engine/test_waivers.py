import json
import math

import pytest
from support import N05A, STARTER, command, problems, run
from support.markup import chapters, text_of
from support.pages import print_html
from support.small import small_basis

import pipebasis
from pipebasis.document.wording.names import place
from pipebasis.writers.terminal.diff import diff_text

LATERAL = "stability/tie_in/flooded/lateral"  # fails at 1.729
ONE = {"checks.stability.sections": ["tie_in"], "checks.stability.cases": ["flooded"]}


def waiver(**keys):
    return {"waivers.w": {"reason": "Two days, in forecast weather", "approver": "TA", **keys}}


def test_a_waived_result_passes_and_is_shown_on_the_summary():
    results = run("stability", ONE | waiver(result=LATERAL, utilisation=1.73))
    (stored,) = json.loads(results.to_json())["results"]
    assert (results.verdict, stored["status"], stored["waived_status"]) == ("pass", "waived", "fail")
    summary = text_of(chapters(print_html(results))["summary"])
    assert "Pass, with 1 waiver" in summary and "Two days, in forecast weather (Approved by TA.)" in summary


@pytest.mark.parametrize(
    "worse",
    [
        {"concrete.thickness": "39 mm"},
        {"checks.stability.embedment": "30 %"},
        {"material.density": "100 kg/m3", "concrete.density": "900 kg/m3"},
    ],
    ids=["higher", "out of range", "no capacity"],
)
def test_a_waiver_lapses_when_its_result_gets_worse(worse):
    results = run("stability", ONE | waiver(result=LATERAL, utilisation=1.73) | worse)
    assert results.verdict != "pass" and results.waivers[0].state == "lapsed"
    assert "Waiver lapsed" in text_of(chapters(print_html(results))["summary"])


def test_a_result_with_no_number_is_waived_only_as_what_it_is():
    accepted = ONE | waiver(result=LATERAL, utilisation="out_of_range")
    assert run("stability", accepted | {"checks.stability.embedment": "30 %"})[LATERAL].waived_status == "out_of_range"
    assert run("stability", accepted).verdict == "fail"


def test_a_waiver_of_a_passing_result_is_a_warning():
    results = run("stability", ONE | waiver(result=LATERAL, utilisation=1.8) | {"concrete.thickness": "200 mm"})
    assert results[LATERAL].status == "pass" and "no longer needed" in results.warnings[0].message


@pytest.mark.parametrize(
    ("keys", "key", "cause"),
    [
        ({"result": "stability/tie_in/flooded/laterl", "utilisation": 2}, "waivers.w.result", LATERAL),
        ({"result": "nothing/a/b/c", "utilisation": 2}, "waivers.w.result", "the id of no result"),
        ({"hold": "pipe.ovality"}, "waivers.w.hold", "not on hold"),
        ({"result": LATERAL}, "waivers.w.utilisation", "missing"),
        ({}, "waivers.w", "give either"),
        ({"hold": "pipe.wall_thickness", "reason": " "}, "waivers.w.reason", "empty"),
    ],
)
def test_a_waiver_that_matches_nothing_is_an_error(keys, key, cause):
    (problem,) = problems(N05A, waiver(**keys))
    assert problem.key == key and cause in problem.message


FLOODED = {"checks.stability.cases": ["flooded"]}
ANYWHERE = "stability/*/flooded/lateral"


def failing():
    return {one.id: one.utilisation for one in run("stability", FLOODED) if one.status == "fail"}


def test_a_wildcard_accepts_each_result_under_its_ceiling_and_lists_them():
    results = run("stability", FLOODED | waiver(result=ANYWHERE, utilisation=math.ceil(max(failing().values()))))
    (stored,) = json.loads(results.to_json())["waivers"]
    assert results.verdict == "pass" and stored["covers"] == list(failing()) and len(failing()) > 1
    items = text_of(chapters(print_html(results))["open-items"])
    assert all(place(results[one], results.basis) in items for one in failing())


def test_the_ceiling_of_a_wildcard_binds():
    worst = max(failing(), key=failing().get)
    results = run("stability", FLOODED | waiver(result=ANYWHERE, utilisation=failing()[worst] - 1e-3))
    assert [one.id for one in results if one.status == "fail"] == [worst]
    assert results.waivers[0].state == "in_force" and worst in results.warnings[0].message


def test_a_result_with_a_waiver_of_its_own_is_held_to_that():
    own = {"waivers.own": {"result": LATERAL, "utilisation": 1.1, "reason": "Brief", "approver": "TA"}}
    results = run("stability", FLOODED | waiver(result=ANYWHERE, utilisation=99) | own)
    assert [one.id for one in results if one.status == "fail"] == [LATERAL]


@pytest.mark.parametrize("pattern", ["stability/*", "*/tie*/*/lateral", "stability/t*_*n/flooded/*"])
def test_forms_of_a_wildcard(pattern):
    assert run("stability", ONE | waiver(result=pattern, utilisation=1.73)).verdict == "pass"


@pytest.mark.parametrize("pattern", ["stability/*/lateral", "stability/*/floded/lateral", "a*" * 30 + "b"])
def test_a_wildcard_that_matches_nothing_is_an_error(pattern):
    (problem,) = problems(N05A, waiver(result=pattern, utilisation=2))
    assert "matches the id of no result" in problem.message


def test_a_wildcard_for_a_check_that_is_not_run_is_passed_over():
    assert run("anodes", waiver(result=ANYWHERE, utilisation=2)).waivers == ()


def test_sizing_honours_a_wildcard():
    basis = pipebasis.load(N05A, ONE | waiver(result=ANYWHERE, utilisation=1.73))
    assert (
        pipebasis.size(basis, ["concrete.thickness=30 mm,40 mm,200 mm"], only=["stability"]).sizes[0].value == "40 mm"
    )


def test_a_wildcard_over_holds_lets_the_document_be_issued(tmp_path, quick_pdf):
    text = '[data.mill]\nheat = { value = "A", status = "hold" }\nbatch = { value = 2, status = "hold" }\n'
    refused = command("issue", small_basis(tmp_path, text), "-o", tmp_path / "a.zip")
    assert refused.exit_code and "data.mill.heat" in refused.output
    text += '[waivers.mill]\nhold = "data.*"\nreason = "Due with the order"\napprover = "TA"\n'
    assert command("issue", small_basis(tmp_path, text), "-o", tmp_path / "a.zip").exit_code == 0
    assert command("verify", tmp_path / "a.zip").exit_code == 0


def test_a_diff_says_what_an_unchanged_wildcard_newly_accepts():
    wild = ONE | waiver(result="stability/*/*/lateral", utilisation=9)
    old, new = run("stability", wild | {"checks.stability.sections": ["midline"]}), run("stability", wild)
    diff = pipebasis.diff(old, new)
    assert diff.widened_waivers == {"w": [LATERAL]}
    assert "The waiver “W” is unchanged, but now also accepts “" in " ".join(diff_text(diff).split())


def test_sizing_makes_no_new_failure_to_fit_under_a_wildcard():
    def least(settings):
        return [size.value for size in pipebasis.size(pipebasis.load(STARTER, settings), only=["wall"]).sizes]

    assert least(waiver(result="wall/*", utilisation=3)) == least({})
