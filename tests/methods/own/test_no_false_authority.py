"""What an author writes claims no more than it shows."""

import pytest
from support import firm, line, own
from support.external import analysis
from support.firm import CHECK, EXAMPLE, FIRM

import pipebasis
from pipebasis.calc import kinds as k
from pipebasis.calc.parsing import QuantityError
from pipebasis.methods.own.expected import compared
from pipebasis.resources import LIBRARY

LAY = {"cases.lay": {"phase": "installation", "content": "empty"}}
WRONG = FIRM + EXAMPLE.replace("100.0 MPa", "90.0 MPa")


def row(results, name):
    return {cell.case: cell.status for cell in results.coverage if cell.limit_state == name}


@pytest.mark.parametrize(("case", "in_service"), [("lay", "not_checked"), ("op", "checked")])
def test_fatigue_in_laying_is_not_that_of_the_whole_life(tmp_path, case, in_service):
    results = line.check(tmp_path, LAY | analysis(limit_state="fatigue", cases=[case]))
    assert row(results, "fatigue") == {"lay": "checked", "op": in_service}


def test_a_formula_that_does_not_apply_excuses_only_its_own_row(tmp_path):
    check = {"criteria": {"limit": own.ONE_IN_TWO | {"applies": "situation.buried"}}}
    assert row(own.run(tmp_path, check | {"limit_state": "collapse"}), "collapse") == {"op": "not_checked"}
    assert row(own.run(tmp_path, check), "checks.c") == {"op": "not_applicable"}


@pytest.mark.parametrize(("expected", "inside", "outside"), [("1 m", 1.09, 1.4), ("0 km", 0.4, 400), ("0e9 m", 0, 1)])
def test_few_figures_do_not_make_an_example_agree(expected, inside, outside):
    assert [compared("", expected, "", k.LENGTH, value).agrees for value in (inside, outside)] == [True, False]


def test_a_tolerance_with_a_unit_is_no_wider_than_one_in_per_cent():
    assert compared("", "50 m", "5 m", k.LENGTH, 54).agrees
    with pytest.raises(QuantityError, match="would show nothing"):
        compared("", "50 m", "1 km", k.LENGTH, 1)


@pytest.mark.parametrize("table", ["checks.a", "calculations.hoop"])
def test_an_edited_example_does_not_keep_the_firms_source(tmp_path, table):
    found = firm.problems(tmp_path, f'{CHECK}[{table}.examples.one]\nexpected.S = "100.0 MPa"', WRONG)
    assert "checks.a.examples.one.source" in [problem.key for problem in found]


@pytest.mark.parametrize(("key", "words"), [("examples", "its examples"), ("examples.one", "the worked example “One”")])
def test_removing_an_example_alters_the_calculation(tmp_path, key, words):
    results = firm.run(tmp_path, f'remove = ["calculations.hoop.{key}"]\n{CHECK}', WRONG)
    assert f"altered for this project, in {words}." in str(results.warnings)


def test_a_new_choice_needs_a_formula_that_provides_for_it(tmp_path):
    wider = CHECK + 'inputs.wall = { value = "tenth", choices = ["nominal", "half", "tenth"] }\n'
    assert "no formula provides for" in firm.problems(tmp_path, wider)[0].message
    provided = wider + "steps.t = 'pipe.wall_thickness / 10 if wall == \"tenth\" else pipe.wall_thickness'"
    assert firm.run(tmp_path, provided).checks["a"].headline.demand.value == pytest.approx(10 * firm.HOOP)


DEFECT = {"d": "4 mm", "L": "200 mm"}


@pytest.mark.parametrize(
    ("calculation", "inputs", "allowing"),
    [
        ("b31g", DEFECT | {"version": "modified", "F": 0.8}, {"F": 0.72}),
        ("f101_b", DEFECT | {"c": "100 mm", "F": 0.8}, {"F": 0.72}),
        ("bend", {"F": 0.8}, {"F": 0.72}),
        (
            "f101_a",
            DEFECT | {"c": "100 mm", "sizing": "relative", "accuracy": "1 mm", "confidence": "80 %"},
            {"gamma_inc": 1.3},
        ),
    ],
)
def test_the_library_heeds_the_incidental_pressure_of_the_walls_check(tmp_path, calculation, inputs, allowing):
    files = ", ".join(f'"{path.as_posix()}"' for path in LIBRARY.iterdir())
    (tmp_path / "line.toml").write_text(f"extends = [{files}]\n{line.BASIS}", encoding="utf-8")

    def status(given):
        settings = line.WALL | {"checks.wall.incidental_ratio": 1.3, "pipe.bend_radius": "3 D"}
        settings["checks.c"] = {"method": "own", "calculation": calculation, "inputs": given}
        return pipebasis.run(pipebasis.load(tmp_path / "line.toml", settings), only=["c"]).checks["c"].headline.status

    assert (status(inputs), status(inputs | allowing)) == ("out_of_range", "pass")


def test_the_report_names_the_steps_that_no_example_tests(tmp_path):
    def note(example):
        return firm.run(tmp_path, firm=FIRM + example).checks["a"].exhibits[1].note

    assert not note(EXAMPLE) and not note(EXAMPLE.replace('S = "100.0 MPa", ', ""))
    assert note(EXAMPLE.replace("F = 0.5", 'F = 0.5\nt = "20 mm"')) == "No example tests “t”."
