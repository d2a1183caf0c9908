"""An own calculation in waivers, packages, live values, the results file and the schema."""

import json
import tomllib

import jsonschema
import pytest
from support import command
from support.own_project import BURST, FIRM, PROJECT, burst, load, write
from support.small import SIGNED, members, packed, rehashed

import pipebasis
from pipebasis.document.live_text import live_text
from pipebasis.document.tree.plain_text import plain
from pipebasis.review.issuing import IssueRefused

SIGN = ('purpose = "First"', SIGNED)
HELD = ('formula = "d / pipe.wall_thickness"', 'formula = { value = "d / pipe.wall_thickness", status = "hold" }')
APPROVED = 'reason = "Agreed"\napprover = "A"\n'


def test_a_waiver_lapses_once_a_formula_takes_the_result_past_it(tmp_path):
    assert 1.6 < burst(factor=0.25) < 1.65
    more = f'[waivers.w]\nresult = "{BURST}"\nutilisation = 1.65\n{APPROVED}'
    weak = ("value = 0.5", "value = 0.25")
    assert pipebasis.run(load(tmp_path, weak, more=more))[BURST].status == "waived"
    results = pipebasis.run(load(tmp_path, weak, ("2*(pipe", "1.9*(pipe"), more=more))
    assert (results[BURST].status, results.waivers[0].state) == ("fail", "lapsed")


def test_a_waived_failure_does_not_pass_in_the_check_that_draws_on_it(tmp_path):
    more = f'[waivers.w]\nresult = "{BURST}"\nutilisation = 1.65\n{APPROVED}'
    assert pipebasis.run(load(tmp_path, ("value = 0.5", "value = 0.25"), more=more)).verdict == "fail"


def test_a_formula_on_hold_stops_issue_until_it_is_waived(tmp_path, quick_pdf):
    with pytest.raises(IssueRefused, match=r"on hold: checks\.shell\.steps\.x\.formula"):
        pipebasis.issue(write(tmp_path, SIGN, HELD), tmp_path / "a.zip")
    more = f'[waivers.w]\nhold = "checks.shell.steps.*"\n{APPROVED}'
    assert pipebasis.issue(write(tmp_path, SIGN, HELD, more=more), tmp_path / "a.zip").exists()


def test_a_package_holds_the_firms_files_and_shows_an_altered_formula(tmp_path, quick_pdf):
    path = pipebasis.issue(write(tmp_path / "a", SIGN), tmp_path / "a.zip")
    found, contents = pipebasis.verify(path), members(path)
    assert (found.intact, found.reproduced) == (True, True)
    (firm,) = (name for name in contents if name.endswith("firm.toml"))
    (table,) = (name for name in contents if name.endswith("loss.csv"))
    # The second moves no result, and the third is no formula at all.
    edits = (b"2*(pipe", b"3*(pipe"), (b"<= 0.8", b"<= 0.9"), (b"2*(pipe", b"open(x)*(pipe"), (b"90,100", b"90,10")
    for name, edit in zip((firm, firm, firm, table), edits, strict=True):
        altered = contents | {name: contents[name].replace(*edit)}
        for received in (altered, rehashed(altered)):
            assert command("verify", packed(tmp_path / "b.zip", received)).exit_code == 1
    moves = pipebasis.diff(path, write(tmp_path / "b", SIGN, ("2*(pipe", "3*(pipe"))).results
    assert {(cause.key, move.tool_version) for move in moves for cause in move.causes} == {
        ("checks.shell.steps.p_f.formula", 0)
    }


@pytest.mark.parametrize(
    ("name", "text"),
    [
        ("shell/burst", "0.810"),
        ("shell/burst/capacity", "123.5 barg"),
        ("shell/q", "120 W/m²"),
        *((f"shell/{place}p_f", "24.7 MPa") for place in ("", "a/", "a/op/", "burst/", "a/op/burst/")),
        ("shell/op/q", "120 W/m²"),
        ("shell/heat/p_f", "not found"),
        ("checks.shell.inputs.U", "3 W/(m²·K)"),
    ],
)
def test_live_values(tmp_path, name, text):
    assert plain(live_text(name, pipebasis.run(load(tmp_path)))[0]).replace("\xa0", " ") == text


def test_a_live_step_of_a_result_that_is_no_pass_says_so(tmp_path):
    for edit, status in ((("value = 0.5", "value = 0.25"), "fail"), (("<= 0.8", "<= 0.1"), "out of range")):
        assert status in plain(live_text("shell/p_f", pipebasis.run(load(tmp_path, edit)))[0]).lower()


@pytest.mark.parametrize(("name", "meant"), [("shell/p_ff", "p_f"), ("shell/F", "checks.shell.inputs.F")])
def test_a_live_value_that_is_no_step_is_refused_as_the_basis_is_read(tmp_path, name, meant):
    with pytest.raises(pipebasis.BasisError, match=f'Did you mean "{meant}"'):
        load(tmp_path, settings={"checks.shell.remarks": f"It is {{={name}}}."})


def test_the_results_file_marks_the_authors_results(tmp_path):
    more = '[checks.wall]\nmethod = "wall.dnv-st-f101"\nbending_moment = "50 kN.m"\n'
    results = pipebasis.run(load(tmp_path, more=more, settings={"checks.shell.source": "Barlow"}))
    stored = {one["id"]: one for one in json.loads(results.to_json())["results"]}
    assert [("own" in one) for one in stored.values()] == [one["method"] == "own" for one in stored.values()]
    said = {"source": "Barlow", "demand": "process.design_pressure", "capacity": "F * p_f"}
    assert stored[BURST]["own"] == {"calculation": None, "altered": [], **said}
    assert stored[BURST]["values"]["p_f"] == {"value": pytest.approx(2e6 * 10 * 400 / 323.9), "unit": "Pa"}


@pytest.fixture(scope="module")
def validator():
    return jsonschema.Draft7Validator(json.loads(command("schema").stdout))


OTHERS = """
[calculations.twice]
inputs.a = { title = "Any number", unit = "" }
steps.b = { value = "2*a", status = "hold" }
criteria.c = { demand = "b", capacity = 10, valid = "a < 3" }
examples.one = { source = "By hand", inputs = { a = 1, pipe.ovality = "1 %" }, expected.b = 2 }
[checks.trawl]
method = "external"
utilisation = 0.8
rests_on = { "pipe.outer_diameter" = "20 in" }
"""


@pytest.mark.parametrize("text", [FIRM, PROJECT, OTHERS], ids=["firm", "project", "others"])
def test_the_schema_accepts_own_and_external(validator, text):
    assert [error.message for error in validator.iter_errors(tomllib.loads(text))] == []


@pytest.mark.parametrize(
    "slip", [("capacity = ", "capcity = "), ('outcome = "minimum"', 'outcome = "least"'), ("choices", "options")]
)
def test_the_schema_finds_slips(validator, slip):
    assert not validator.is_valid(tomllib.loads(FIRM.replace(*slip)))


def test_methods_describes_own_and_external():
    listed = [line.partition(" ")[0] for line in command("methods").stdout.splitlines()]
    assert {"own", "external"} <= set(listed)
    assert "steps.NAME.formula" in command("methods", "own").stdout
    assert "rests_on" in command("methods", "external").stdout
