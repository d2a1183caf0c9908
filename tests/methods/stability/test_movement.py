"""Lateral movement adds up over the cases of a section."""

import pytest
from support.stability import load, storm, waves

import pipebasis

D, GENERALISED = 0.6, "stability.f109-generalised"
CASE = {"phase": "installation", "content": "empty", "storms": storm()["cases.laid.storms"]}
AGAIN = {"cases.again": CASE}
TOTAL = "c/a/again/total_displacement"


@pytest.fixture
def basis(tmp_path):
    return lambda settings=None, **options: load(
        tmp_path, GENERALISED, waves((90, 7.8, 10)) | (settings or {}), **options
    )


@pytest.fixture
def each(basis):
    moved = pipebasis.run(basis()).outcome("c", "a", "estimated_displacement").value
    assert 5 * D < moved < 10 * D
    return moved


def test_cases_that_each_pass_can_fail_together(basis, each):
    results = pipebasis.run(basis(AGAIN | {"cases.buried": CASE | {"buried": True}, "sections.a.cover": "1 m"}))
    assert [result.id for result in results if result.status == "fail"] == [TOTAL]
    assert results[TOTAL].utilisation == pytest.approx(2 * each / (10 * D))


def test_a_case_with_no_cover_moves_too(basis, each):
    assert pipebasis.run(basis({"cases.again": CASE | {"buried": True}}))[TOTAL].demand.value == pytest.approx(2 * each)


def test_splitting_the_check_changes_nothing_even_when_one_is_run_alone(basis, each):
    split = basis(AGAIN | {"checks.d": {"method": GENERALISED, "cases": ["again"]}}, cases=["laid"])
    for name in "cd":
        assert pipebasis.run(split, only=[name]).checks[name].headline.utilisation == pytest.approx(2 * each / (10 * D))
    assert "Displacement over all cases" in pipebasis.explain(split, "c")


def test_checks_of_one_case_are_alternatives(basis, each):
    twice = {"checks.d": {"method": GENERALISED}}
    assert pipebasis.run(basis(twice)).verdict == "pass"
    assert pipebasis.run(basis(twice | AGAIN))[TOTAL].demand.value == pytest.approx(2 * each)


def test_each_case_counts_in_its_own_worst_state(basis):
    run, operation = pipebasis.run, {"cases.laid.phase": "operation", "cases.laid.content": "product"}
    alone = [
        run(basis(operation | AGAIN, cases=[case])).outcome("c", "a", "estimated_displacement").value
        for case in ("laid", "again")
    ]
    assert run(basis(operation | AGAIN))[TOTAL].demand.value == pytest.approx(sum(alone))


def test_the_time_domain_counts_towards_the_sum(basis, each):
    sliding = {"method": "stability.dynamic", "cases": ["again"], "seeds": 2, "storm_duration": "20 min"}
    results = pipebasis.run(basis(AGAIN | {"checks.d": sliding}, cases=["laid"]), only=["c"])
    assert results["c/a/laid/total_displacement"].demand.value > each + D / 2


def test_a_case_that_moves_an_unknown_distance_leaves_the_sum_open(basis):
    old = {"method": "stability.e305-simplified", "cases": ["again"], "calibration_factor": 1.3}
    results = pipebasis.run(basis(AGAIN | {"checks.d": old}, cases=["laid"]))
    assert results["c/a/laid/total_displacement"].status == "not_evaluated"
    assert results.outcome("c", "a", "required_concrete").value < 0.05


def test_a_sum_that_fails_with_a_case_unknown_says_so(basis, each):
    old = {"cases.old": CASE, "checks.d": {"method": "stability.e305-simplified", "cases": ["old"]}}
    result = pipebasis.run(basis(AGAIN | old, cases=["laid", "again"]))[TOTAL]
    assert (result.status, result.demand.value) == ("fail", pytest.approx(2 * each))
    assert "lacking for “Old”" in result.demand.origin.how


def test_the_limit_of_the_sum_can_be_given(basis, each):
    result = pipebasis.run(basis(AGAIN, allowed_total_displacement="20 m"))[TOTAL]
    assert result.utilisation == pytest.approx(2 * each / 20)


def test_the_required_concrete_and_size_hold_the_sum(basis):
    least = pipebasis.run(basis(AGAIN)).outcome("c", "a", "required_concrete").value
    at = pipebasis.run(basis(AGAIN | {"concrete.thickness": f"{least} m"}))[TOTAL]
    assert at.utilisation == pytest.approx(1, abs=2e-3)  # the search ends within 0.01 mm
    sized = pipebasis.size(basis(AGAIN), vary=["concrete.thickness=50..80 mm step 5"])
    assert sized.passes
    assert sized.sizes[0].governing.id == TOTAL


def test_the_sum_can_be_redone_from_its_working(basis, each):
    whole = pipebasis.run(basis(AGAIN))[TOTAL].demand
    assert [(part.label, part.value) for part in whole.parents] == [
        ("Displacement, Laid", each),
        ("Displacement, Again", each),
    ]
    assert "Weight parameter for 10 diameters" in pipebasis.explain(basis(AGAIN), TOTAL)


def test_a_limit_that_is_given_holds_a_lone_case_too(basis, each):
    result = pipebasis.run(basis(allowed_total_displacement="1 m"))["c/a/laid/total_displacement"]
    assert (result.status, result.utilisation) == ("fail", pytest.approx(each))


def test_the_concrete_is_still_found_where_no_weight_can_settle_the_sum(basis):
    other = storm(waves="none") | {"checks.d": {"method": GENERALISED, "cases": ["laid"]}}
    both = pipebasis.run(basis(other | AGAIN, cases=["again"]))
    assert (both["d/a/laid/lateral"].status, both[TOTAL].status) == ("out_of_range", "not_evaluated")
    alone = pipebasis.run(basis()).outcome("c", "a", "required_concrete").value
    assert both.outcome("c", "a", "required_concrete").value == alone > 0


def test_sizing_one_check_holds_the_cases_of_another(basis):
    split = basis(AGAIN | {"checks.d": {"method": GENERALISED, "cases": ["again"]}}, cases=["laid"])
    sized = pipebasis.size(split, vary=["concrete.thickness=50..80 mm step 5"], only=["c"])
    assert sized.sizes[0].governing.id == "c/a/laid/total_displacement"
