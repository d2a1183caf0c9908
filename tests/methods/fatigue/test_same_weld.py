"""Miner's sum over the checks of one weld."""

import pytest
from pytest import approx
from support import overlay, run
from support.spans import FATIGUE, WATER, settings_for, table

import pipebasis

ENDURANCE = 10**11.378 / 50**3  # of curve F in free corrosion, at 50 MPa


@pytest.fixture
def summed(tmp_path):
    basis = overlay(tmp_path, 'remove = ["checks.weld_fatigue", "checks.operating_cycles"]')

    def of_the_first(*checks):
        results = run("c0", {f"checks.c{n}": one for n, one in enumerate(checks)}, basis)
        return next((result for result in results if result.item == "all_checks"), None)

    return of_the_first


def check(damage, **options):
    blocks = table("stress_range [MPa], cycles", (50, damage * ENDURANCE))
    weld = {"curve": "F", "environment": "free corrosion", "scf": 1}
    return {"method": "fatigue.sn", "sections": ["platform"], "cases": ["operation"], "blocks": blocks} | weld | options


@pytest.mark.parametrize(
    ("others", "utilisation"),
    [
        ([check(0.07)], 1.3),
        ([check(0.06)], 1.2),  # a table split into equal halves
        ([check(0.01), check(0.02)], 0.9),
        ([check(0.07, cases=["hydrotest"])], 1.3),
        ([check(0.07, cases=["operation", "operation_corroded"])], 1.3),  # its cases are alternatives
        ([check(0.1, allowable_damage=0.2)], 1.1),
        ([check(0.03, weld="a"), check(0.05, weld="b")], 1.1),  # the first may be either, but is not both
    ],
)
def test_checks_that_each_pass_are_added_up(summed, others, utilisation):
    result = summed(check(0.06), *others)
    assert result.utilisation == approx(utilisation)
    assert result.status == ("pass" if utilisation < 1 else "fail")


@pytest.mark.parametrize(
    "other",
    [
        check(0.07, weld="another"),
        check(0.07, sections=["midline"]),
        check(0.06, cases=["operation_corroded"]),  # one check split by case
        check(0.06, root_width_ratio=0.5),  # the same cycles at the root
    ],
)
def test_another_weld_and_the_same_cycles_are_not_added(summed, other):
    assert summed(check(0.06, weld="tie-in"), other) is None


def test_one_weld_may_be_spelt_in_two_ways(summed):
    assert summed(check(0.06, weld="Tie-in weld 1"), check(0.07, weld="tie in weld1")).utilisation == approx(1.3)
    assert summed(check(0.06, weld="weld 1.12"), check(0.07, weld="weld 11.2")) is None


def test_a_damage_that_is_not_known_leaves_the_sum_unknown(summed):
    yielding = check(0, blocks=table("stress_range [MPa], cycles", (800, 1)))
    result = summed(check(0.06), yielding)
    assert result.status == "not_evaluated"
    assert "c1" in result.message


def test_the_sum_rests_on_the_inputs_of_both(summed):
    assert {"checks.c0.blocks", "checks.c1.blocks"} <= set(summed(check(0.06), check(0.07)).inputs)


def with_a_span(*checks, span="15 m", **options):
    own = check(0.099, sections=["zone1"], **options)
    settings = settings_for(FATIGUE, {"checks.blocks": own}, span=span)
    basis = pipebasis.load(WATER, {**settings, "checks.span_fatigue.sections": ["zone2"]})
    return [pipebasis.run(basis, [name]) for name in checks]


def test_the_damage_of_a_free_span_is_added_to_that_of_every_weld():
    blocks, span = with_a_span("blocks", "own")
    (alone,) = with_a_span("own")
    assert [result.utilisation for result in span] == [result.utilisation for result in alone]
    worst = max(result.utilisation for result in alone)
    assert 0.01 < worst < 1
    assert blocks["blocks/zone1/operation/damage/all_checks"].utilisation == approx(0.99 + worst)
    assert blocks.verdict == "fail"


def test_a_weld_with_a_name_is_not_in_a_span():
    (blocks,) = with_a_span("blocks", weld="tie-in")
    assert [result.key for result in blocks] == ["damage"]
