"""The examples that a calculation carries, in a check and under `validate`."""

import csv

import pytest
from support import command, firm
from support.firm import CHECK, EXAMPLE, FIRM

from pipebasis.calc import kinds as k
from pipebasis.methods.own.expected import compared

WHOLE = FIRM + EXAMPLE
WRONG = WHOLE.replace("100.0 MPa", "100.1 MPa")


@pytest.fixture
def validate(tmp_path, monkeypatch):
    monkeypatch.setattr("pipebasis.validation.case_modules", dict)

    def run(text, name="firm.toml", project=CHECK):
        firm.written(tmp_path, project, text)
        return command("validate", tmp_path / name, "-o", tmp_path / "out", "--format", "html,csv")

    return run


def test_they_are_an_exhibit_and_take_nothing_from_the_project(tmp_path):
    check = firm.run(tmp_path, CHECK + 'inputs.wall = "half"\ninputs.F = 0.9', WHOLE).checks["a"]
    given, found = check.exhibits
    assert check.headline.status == "pass"
    assert given.rows[0][1] == "Design manual, page 4" and "Pressure held: 100 bar" in given.rows[0][2]
    assert found.rows[0] == ("One", "Hoop stress", "100.0 MPa", "100 MPa", "± 0.05 MPa", "Yes")


def test_a_calculation_that_fails_its_example_is_not_evaluated(tmp_path):
    result = firm.run(tmp_path, firm=WRONG).checks["a"].headline
    assert result.status == "not_evaluated"
    assert "“Hoop stress” it gives 100 MPa, against 100.1 MPa ± 0.05 MPa" in result.message


def test_an_altered_check_is_held_to_the_firms_examples_unless_it_has_its_own(tmp_path):
    altered = CHECK + 'steps.S = "p * pipe.outer_diameter / (4 * t)"\n'
    assert firm.run(tmp_path, altered, WHOLE).checks["a"].headline.status == "not_evaluated"
    own = EXAMPLE.replace("calculations.hoop.examples.one", "checks.a.examples.two")
    own = own.replace("100.0 MPa", "50.0 MPa").replace("0.500", "0.250")
    assert firm.run(tmp_path, altered + own, WHOLE).checks["a"].headline.status == "pass"
    assert firm.run(tmp_path, CHECK + "[checks.a.examples]", WRONG).checks["a"].headline.status == "not_evaluated"


@pytest.mark.parametrize(
    ("old", "new", "key", "words"),
    [
        ("F = 0.5\n", "", "inputs", "F is missing"),
        ('"material.yield_strength" = "400 MPa"', "", "inputs", "material.yield_strength is missing"),
        ('p = "100 bar"', 'p = "100 mm"', "inputs.p", "is the unit of a length"),
        ('wall = "nominal"', 'wall = "thin"', "inputs.wall", "not a choice"),
        ("F = 0.5\n", "F = 0.5\nG = 1\n", "inputs.G", "does not use this name"),
        ("F = 0.5\n", 'F = 0.5\nS = "100 MPa"\n', "expected.S", "among the inputs too"),
        ("F = 0.5\n", "F = [1]\n", "inputs.F", "a value is due"),
        ("100.0 MPa", "100.0", "expected.S", "the unit is missing"),
        ("100.0 MPa", "1/2 in", "expected.S", "is the unit of a length"),
        ("stress.utilisation", "stress.usage", "expected.stress.usage", "no step"),
        ('utilisation = "0.500"', 'status = "good"', "expected.stress.status", "no status"),
        ("expected =", 'tolerance = "50 %"\nexpected =', "expected.S", "would show nothing"),
        ("expected =", "tolerance = 0.1\nexpected =", "tolerance", "a percentage is due"),
        ('source = "Design manual, page 4"', "", "source", "missing"),
        ('{ S = "100.0 MPa", stress.utilisation = "0.500" }', "{}", "expected", "values are due"),
    ],
)
def test_a_slip_in_an_example_is_an_error_at_its_line(tmp_path, old, new, key, words):
    [problem] = firm.problems(tmp_path, firm=FIRM + EXAMPLE.replace(old, new))
    assert problem.key == f"checks.a.examples.one.{key}" and words in problem.message
    assert problem.file.endswith("firm.toml") and problem.line > 12


@pytest.mark.parametrize(
    ("F", "expected", "agrees"),
    [
        (0.5, 'stress = { demand = "1000 bar", capacity = "29.0 ksi", status = "pass" }', True),
        (0.2, 'stress.status = "fail", stress.utilisation = 1.25', True),
        (0.2, 'stress.status = "pass"', False),
        (1.2, 'stress.status = "out of range"', True),
        (1.2, "stress.utilisation = 0.208", False),
        (0.5, 'S = { value = "101 MPa", tolerance = "1.1 MPa" }', True),
    ],
)
def test_what_may_be_expected(tmp_path, F, expected, agrees):
    example = EXAMPLE.replace("F = 0.5", f"F = {F}").replace('S = "100.0 MPa", stress.utilisation = "0.500"', expected)
    assert (firm.run(tmp_path, firm=FIRM + example).checks["a"].headline.status == "pass") == agrees


@pytest.mark.parametrize(
    ("expected", "tolerance", "kind", "inside", "outside"),
    [
        ("1.30", "", k.NUMBER, 1.305, 1.3051),
        ("1.3e3", "", k.NUMBER, 1349, 1351),
        ("9 %", "", k.NUMBER, 0.0949, 0.0951),
        ("−2.0 in", "", k.SIZE, -0.052, -0.0521),
        ("50 °C", "", k.TEMPERATURE, 323.6, 323.7),
        ("212 °F", "2 K", k.TEMPERATURE, 375.1, 375.2),
        ("200 mm", "0.1 %", k.SIZE, 0.2002, 0.20021),
    ],
)
def test_tolerances(expected, tolerance, kind, inside, outside):
    found = [compared("", expected, tolerance, kind, value).agrees for value in (inside, outside, None)]
    assert found == [True, False, False]


TABLED = """format = 1
[calculations.hoop]
inputs.p = { title = "Pressure held", unit = "bar" }
tables.curve.title = "Rating"
criteria.rated = { demand = "p", capacity = "interpolate(situation.temperature, curve.T, curve.p)" }
[calculations.hoop.examples.one]
source = "Catalogue"
inputs = { situation.temperature = "50 °C" }
expected = { rated.capacity = "150 bar" }
"""
CURVE = 'tables.curve = { columns = ["T [°C]", "p [bar]"], rows = [[0, 200], [100, 100]] }\n'


def test_a_table_of_the_project_does_not_serve_an_example(tmp_path, validate):
    assert "curve is missing" in firm.problems(tmp_path, CHECK + CURVE, TABLED)[0].message
    results = firm.run(tmp_path, CHECK + CURVE.replace("200", "100"), TABLED + CURVE)
    assert results.checks["a"].headline.utilisation == pytest.approx(1) and not results.warnings
    assert validate(TABLED + CURVE).exit_code == 0


@pytest.mark.parametrize("name", ["firm.toml", "project.toml"])
def test_validate_records_them_beside_the_librarys_and_can_fail(tmp_path, validate, name):
    assert validate(WHOLE, name).exit_code == 0
    done = validate(WRONG, name)
    assert done.exit_code == 1 and "firm.toml, calculations.hoop, One, Hoop stress: it gives 100 MPa" in done.stdout
    record = (tmp_path / "out" / "validation.html").read_text(encoding="utf-8")
    assert "1 DO NOT AGREE" in record and "ASME B31G" in record and "Design manual, page 4" in record


def test_validate_works_a_checks_own_examples(validate):
    own = EXAMPLE.replace("calculations.hoop", "checks.a").replace("100.0 MPa", "99.0 MPa")
    done = validate(FIRM, "project.toml", CHECK + own)
    assert done.exit_code == 1 and "checks.a, One" in done.stdout and "no example: calculations.hoop" in done.stdout


@pytest.mark.parametrize("formula", ["pipe.wall_thickness + 1", "pipe.wall_thikness"])
def test_validate_proves_a_calculation_that_nothing_uses(tmp_path, validate, formula):
    done = validate(f'{WHOLE}[calculations.idle]\ncriteria.x = {{ demand = "{formula}", capacity = "1 [m]" }}')
    assert done.exit_code == 2 and "calculations.idle.criteria.x.demand" in done.stderr
    assert not (tmp_path / "out").exists()


def test_validate_refuses_a_file_with_nothing_to_validate(validate):
    assert validate(FIRM, "line.toml").exit_code == validate(FIRM, "absent.toml").exit_code == 2


def test_an_authors_text_stays_text_in_the_record(tmp_path, validate):
    validate(WHOLE.replace("Design manual, page 4", "=1+1 <b>x</b> [a](http://a.example) *c* | `d`"))
    record = (tmp_path / "out" / "validation.html").read_text(encoding="utf-8")
    assert "&lt;b&gt;x&lt;/b&gt; [a](http://a.example) *c* | `d`" in record
    with (tmp_path / "out" / "validation.csv").open(encoding="utf-8", newline="") as file:
        assert list(csv.reader(file))[-1][0].startswith("'=1+1")
