"""`[calculations.NAME]`, under the checks that name it."""

import csv

import pytest
from support import command, firm
from support.firm import CHECK, EXAMPLE, FIRM, HOOP

import pipebasis
from pipebasis.basis.editing import with_settings

SECOND = CHECK.replace("checks.a", "checks.b").replace("100 bar", "50 bar")


def test_one_calculation_serves_two_checks_with_one_id_and_its_own_lines(tmp_path):
    results = firm.run(tmp_path, CHECK + SECOND)
    assert [result.utilisation for result in results] == pytest.approx([HOOP / 324e6, HOOP / 648e6])
    assert {(r.demand.citation.entry.id, r.demand.citation.where) for r in results} == {("own.hoop.S", "Barlow")}
    given = results.basis.inputs
    assert (given["checks.b.steps.S.formula"].file, given["checks.b.steps.S.formula"].line) == ("firm.toml", 10)
    assert (given["checks.b.inputs.p"].file, given["checks.b.inputs.p"].title) == ("project.toml", "Pressure held")
    assert not results.warnings


def test_the_hash_follows_only_what_is_used(tmp_path):
    plain = firm.load(tmp_path).input_hash
    unused = '[calculations.other]\ncriteria.x = { demand = "1 +", capacity = "nothing" }\n'
    assert firm.load(tmp_path, firm=FIRM + unused).input_hash == plain
    assert firm.load(tmp_path, firm=FIRM.replace("(2 * t)", "(3 * t)")).input_hash != plain
    with_example = firm.load(tmp_path, firm=FIRM + EXAMPLE).input_hash
    assert len({plain, with_example, firm.load(tmp_path, firm=FIRM + EXAMPLE.replace("0.5", "0.6")).input_hash}) == 3


@pytest.mark.parametrize(
    ("project", "settings"),
    [
        (CHECK + "inputs.F = 0.5", {}),
        (CHECK + "[calculations.hoop]\ninputs.F = 0.5", {}),
        (CHECK, {"checks.a.inputs.F": "0.5"}),
        (CHECK, {"calculations.hoop.inputs.F": "0.5"}),
        (CHECK + "inputs.F = 0.6", {"checks.a.inputs.F": 0.5}),
    ],
)
def test_a_new_value_keeps_the_title_and_loses_the_remarks(tmp_path, project, settings):
    loaded = firm.load(tmp_path, project, settings=settings)
    for basis in (loaded, with_settings(firm.load(tmp_path, project), settings)):
        F = basis.inputs["checks.a.inputs.F"]
        assert (F.value, F.title, F.source, F.status, F.note) == (0.5, "Design factor", "", "confirmed", "")
    assert not pipebasis.run(loaded).warnings


def test_a_plain_checks_input_keeps_its_title_choices_and_dimension(tmp_path):
    plain = FIRM.replace("[calculations.hoop]", '[checks.a]\nmethod = "own"').replace('unit = "bar"', 'value = "9 bar"')
    results = firm.run(tmp_path, '[checks.a.inputs]\nwall = "Half"\np = "10 MPa"', plain)
    assert results.checks["a"].headline.demand.value == pytest.approx(2 * HOOP)
    assert results.basis.inputs["checks.a.inputs.p"].title == "Pressure held"
    assert "the unit is missing" in firm.problems(tmp_path, "checks.a.inputs.p = 100", plain)[0].message


@pytest.mark.parametrize(
    ("project", "settings", "key", "words"),
    [
        (CHECK.replace('inputs.p = "100 bar"', ""), {}, "checks.a.inputs.p", 'inputs.p = "<number> bar"'),
        (CHECK.replace("100 bar", "100 mm"), {}, "checks.a.inputs.p", "is the unit of a length"),
        (CHECK + 'inputs.wall = "thin"', {}, "checks.a.inputs.wall", "nominal, half"),
        (CHECK + "inputs.FF = 0.5", {}, "checks.a.inputs.FF", "no formula uses it"),
        (CHECK + "[calculations.hoop]\ninputs.f = 0.5", {}, "checks.a.inputs.f", '"F"'),
        (CHECK + "[calculations.hop]\ninputs.F = 0.5", {}, "calculations.hop", 'Did you mean "hoop"'),
        (CHECK.replace('"hoop"', '"hop"'), {}, "checks.a.calculation", 'Did you mean "hoop"'),
        ("", {"calculations.hoop.inputs.F": 0.5}, "calculations.hoop", "no check uses it"),
        (CHECK + '[checks.hoop]\nmethod = "own"\ncriteria.x = { demand = 1, capacity = 2 }', {}, "checks.hoop", "ids"),
        ("calculations = 3", {}, "calculations", "tables are due"),
    ],
)
def test_a_slip_gets_one_problem_in_the_projects_file(tmp_path, project, settings, key, words):
    [problem] = firm.problems(tmp_path, project, settings=settings)
    assert problem.key == key and words in problem.message
    assert problem.file.endswith("--set" if settings else "project.toml")


def test_a_fault_of_a_used_formula_is_shown_in_the_firms_file(tmp_path):
    [problem] = firm.problems(tmp_path, firm=FIRM.replace("(2 * t)", "(2 + t)"))
    assert problem.file.endswith("firm.toml") and problem.line == 10


@pytest.mark.parametrize(
    ("project", "settings"),
    [
        (CHECK + 'steps.S = "p"', {}),
        (CHECK + 'steps.S.formula = "p"', {}),
        (CHECK + '[calculations.hoop]\nsteps.S = "p"', {}),
        (f'remove = ["calculations.hoop.steps.S"]\n{CHECK}steps.S = {{ title = "Hoop stress", formula = "p" }}', {}),
        (CHECK, {"checks.a.steps.S": "p"}),
    ],
)
def test_an_altered_formula_does_not_pass_as_the_firms(tmp_path, project, settings):
    results = firm.run(tmp_path, project, settings=settings)
    result = results.checks["a"].headline
    assert (result.demand.label, result.demand.value) == ("Hoop stress", 10e6)
    assert (result.demand.citation.entry.id, result.demand.citation.where) == (
        "own.hoop.a.S",
        "Altered for this project",
    )
    assert (result.capacity.citation.entry.id, result.capacity.citation.where) == (
        "own.hoop.stress.capacity",
        "Design manual",
    )
    assert "“Hoop stress”. So the results are not those of Design manual" in str(results.warnings)


@pytest.mark.parametrize(
    "project",
    [
        CHECK + 'valid = ["F < 5"]',
        f'remove = ["calculations.hoop.valid"]\n{CHECK}',
        CHECK + 'criteria.stress.applies = "F < 0.9"',
        CHECK + 'steps.t.empirical = { "pipe.wall_thickness" = "mm" }\nsteps.t.unit = "in"',
    ],
)
def test_so_is_any_other_change_to_what_decides(tmp_path, project):
    assert "The calculation is altered" in str(firm.run(tmp_path, project).warnings)


def test_what_a_check_adds_is_its_own_and_alters_nothing(tmp_path):
    more = 'steps.S.unit = "ksi"\ninputs.most = "200 bar"\ncriteria.cap = { demand = "p", capacity = "2 * most" }\n'
    results = firm.run(tmp_path, CHECK + more + SECOND)
    cited = results["a/a/op/cap"].capacity.citation
    assert (cited.entry.id, cited.where) == ("own.hoop.a.cap.capacity", "")
    assert not results.warnings and list(results.checks["b"].method.criteria) == ["stress"]


def test_a_confirmation_serves_every_check_but_one_that_alters_the_formula(tmp_path):
    project = firm.written(tmp_path, CHECK + SECOND)
    assert command("formulas", project, "-o", tmp_path / "list.csv").exit_code == 0
    with (tmp_path / "list.csv").open(encoding="utf-8-sig", newline="") as file:
        [row] = [row for row in csv.DictReader(file) if row["title"] == "Hoop stress"]
    row |= {"standard": "Manual", "edition": "2020", "clause": "4.1", "confirmed_by": "AB", "date": "2026-01-31"}
    table = {"document.confirmations": {"columns": list(row), "rows": [list(row.values())]}}
    results = firm.run(tmp_path, CHECK + SECOND + CHECK.replace("checks.a", "checks.c") + 'steps.S = "p"', FIRM, table)
    assert [used.checks for used in results.formulas if used.standing.state == "confirmed"] == [("a", "b")]


def test_a_calculation_may_name_its_limit_state(tmp_path):
    results = firm.run(tmp_path, firm=FIRM + 'limit_state = "containment"')
    assert [tuple(one.checks) for one in results.coverage if one.limit_state == "containment"] == [("a",)]
