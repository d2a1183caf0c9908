import json

import pytest
from support import N05A, problems, run
from support.markup import chapters, text_of
from support.pages import print_html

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
