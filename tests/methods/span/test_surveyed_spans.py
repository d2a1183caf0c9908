import json
import math

import numpy as np
import pytest
from support import run
from support.pages import print_html
from support.spans import COLD, F105, FATIGUE, keyed, refused, spanned, survey, table, warnings

from pipebasis.calc.exhibits import Table

ROWS = [(600, 6, 0.1), (900, 13.9, 0.3), (1200, 17.5, 0.05), (1500, 21, 0.6), (1800, 37, 0.2), (2100, 1, 0)]
NEN = {"material.yield_strength_hot": "340 MPa"}
CHECKS = {
    "f105": F105,
    "fatigue": FATIGUE,
    "b31": {"method": "span.asme-b31", "wave_theory": "airy"},
    "nen": {"method": "span.nen3656", "wave_theory": "airy"},
    "bar": {"method": "buckling.bar"},
}
each_check = pytest.mark.parametrize("check", CHECKS.values(), ids=CHECKS)


def surveyed(check, rows=ROWS, settings=NEN, **options):
    return spanned(check, settings, gap=None, spans=survey(*rows), **options)


def tables(results):
    return {exhibit.title: exhibit for exhibit in results.checks["own"].exhibits if isinstance(exhibit, Table)}


@each_check
def test_each_span_has_the_result_that_it_has_alone(check):
    results = surveyed(check)
    found = keyed(results)
    for kp, length, gap in ROWS:
        alone = spanned(check, NEN, span=f"{length} m", gap=f"{gap} m" if "span." in check["method"] else None)
        for result in (result for result in alone if result.criterion != "wave_fatigue"):
            item = found[f"{result.criterion}/KP{kp / 1000:.3f}"]
            assert item.status == result.status
            if "gap" in check or "bar" in check["method"]:
                assert item.utilisation == pytest.approx(result.utilisation)
            else:  # the waves are taken at the greatest gap of all, and grow by under 1 % over 0.6 m
                assert 1 - 1e-12 < item.utilisation / result.utilisation < 1.01
    assert all(result.values or result.limits for result in results.checks["own"].governing.values() if result.item)
    assert "Spans that do not pass" in print_html(results)
    assert json.loads(results.to_json())["verdict"] == "fail"


def test_many_gaps_change_no_status_and_err_to_the_safe_side():
    chance = np.random.default_rng(2)
    rows = [(600 + 30 * n, chance.uniform(11, 13), chance.uniform(0, 1)) for n in range(110)]
    results = surveyed(F105, rows)
    exact = {key: r for n in range(0, 110, 40) for key, r in keyed(surveyed(F105, rows[n : n + 40])).items()}
    inline = [result for result in results if result.criterion == "inline"]
    assert {result.status for result in inline} == {"pass", "fail"}
    for result in inline:
        assert result.status == exact[result.key].status
        assert 1 - 1e-4 < result.utilisation / exact[result.key].utilisation < 1.02  # the change over 3 cm of gap
    governing = results.checks["own"].governing["inline"]
    assert governing.values
    assert governing.utilisation == max(exact[result.key].utilisation for result in inline)


def test_the_supports_leave_spans_that_pass():
    results = surveyed(CHECKS["b31"], cases=["design"])
    allowable = results.outcome("own", "zone1", "allowable_span").value
    listed = {row[0]: row[-1] for row in tables(results)["Spans that do not pass, and their supports"].rows}
    expected = {f"KP{kp / 1000:.3f}": math.ceil(L / allowable) - 1 for kp, L, _ in ROWS if allowable < L}
    assert listed == expected != {}
    assert keyed(results)["static/KP1.800"].remedy.startswith(f"{expected['KP1.800']} supports, evenly spaced")
    part = 37 / (1 + 1.5 * expected["KP1.800"])
    parts = [(1800 + 1.5 * part * n, part, 0.2) for n in range(expected["KP1.800"] + 1)]
    assert surveyed(CHECKS["b31"], parts, cases=["design"]).verdict == "pass"


@pytest.mark.parametrize(("start", "flagged"), [(614.9, True), (615, False), (605, True)])
def test_neighbours_are_listed_under_half_the_longer_span(start, flagged):
    results = surveyed(CHECKS["bar"], [(start, 4, 0.1), (600, 10, 0.1), (900, 5, 0.1)])
    assert ("Neighbours near enough to interact" in tables(results)) is flagged
    assert results.verdict == "pass"  # as one span of their whole length does


@each_check
def test_neighbours_pass_only_if_one_span_of_their_whole_length_would(check):
    def statuses(shoulder):
        rows = [(600 + n * (6 + shoulder), 6, 0.1) for n in range(6)]
        return {result.status for result in surveyed(check, rows) if result.item}

    assert statuses(3) == {"pass"}
    assert statuses(2.9) == statuses(-1) == {"out_of_range"}


def test_a_span_that_passes_only_when_corroded_is_not_evaluated():
    def result(corrosion, **options):
        settings = {"cases.operation.corrosion": corrosion, "cases.operation.pressure": "0 MPa"}
        [only] = spanned(CHECKS["bar"], settings | {"cases.operation.temperature": "110 °C"}, **options)
        return only

    new, corroded = (result(corrosion).capacity.value for corrosion in ("0 %", "100 %"))
    assert new < corroded
    between = result("100 %", span=f"{(new + corroded) / 2} m")
    assert (between.status, "new" in between.message) == ("not_evaluated", True)
    assert result("100 %", span=f"{0.99 * new} m").status == "pass"


@each_check
def test_the_allowable_span_passes_both_corroded_and_new(check):
    settings = NEN | {"cases.operation.pressure": "0 MPa", "cases.operation.temperature": "45 °C"}
    settings |= {"cases.operation.corrosion": "100 %"}
    allowable = spanned(check, settings).outcome("own", "zone1", "allowable_span").value
    at, over = (
        {r.status for r in spanned(check, settings, span=f"{allowable * f} m") if r.criterion != "wave_fatigue"}
        for f in (0.9999, 1.002)
    )
    assert at == {"pass"} != over


def test_spans_go_to_their_sections_and_one_on_a_boundary_to_both():
    rows = [(100, 5, 0.1), (495, 10, 0.1), (4100, 5, 0.1)]
    results = surveyed(CHECKS["bar"], rows, sections=None)
    assert sorted((r.section, r.item) for r in results) == [
        *(("zone1", "KP0.495"), ("zone1", "KP4.100"), ("zone2", "KP0.100"), ("zone2", "KP0.495"))
    ]
    assert "sections that the check does not take" in warnings(surveyed(CHECKS["bar"], rows))


@each_check
def test_a_section_with_no_span_is_not_applicable(check):
    assert {result.status for result in surveyed(check, [(100, 5, 0.1)])} == {"not_applicable"}


def test_spans_with_no_limit_pass_and_spans_with_no_capacity_fail():
    assert {(r.status, r.utilisation) for r in surveyed(CHECKS["bar"], settings=COLD)} == {("pass", 0)}
    results = surveyed(CHECKS["b31"], settings={"cases.operation.pressure": "40 MPa"})
    assert [(r.status, "supports cannot help" in r.remedy) for r in results] == [("fail", True)] * len(ROWS)


def test_a_table_with_no_gaps_takes_that_of_the_check():
    spans = table("name, KP [km], length [m]", ("A", 1, 9), ("B", 2, 14))
    found = keyed(spanned(F105, spans=spans))
    assert found["inline/B"].utilisation == pytest.approx(keyed(spanned(F105, span="14 m"))["inline"].utilisation)


def test_a_buried_pipe_has_no_spans():
    check = {"method": "buckling.bar", "cases": ["operation"], "span": "5 m"}
    assert {result.status for result in run("own", {"checks.own": check})} == {"not_applicable"}


@pytest.mark.parametrize(
    ("options", "words"),
    [
        ({"spans": survey((600, 5, 0.1)), "gap": None, "span": "5 m"}, "not both"),
        ({"spans": survey((600, 5, 0.1))}, "its own gap"),
        ({"spans": table("KP [m], length [m]", (600, 5)), "gap": None}, "add a column gap"),
        ({"spans": survey((600_000, 5, 0.1)), "gap": None}, "no section of the route holds span KP600.000"),
        ({"spans": survey((600, 0, 0.1)), "gap": None}, "more than 0"),
        ({"spans": survey((600, 5, 0.1), (600, 6, 0.1)), "gap": None}, "repeats the KP"),
        ({"spans": table("name, KP [m], length [m]", ("A", 600, 5), ("A", 700, 5))}, "same name"),
    ],
)
def test_bad_input_is_refused(options, words):
    assert words in refused(F105, **options)[1]


@pytest.mark.parametrize("spans", [{"span": "40 m"}, {"spans": survey((600, 40, 0.1), (900, 39, 0.1))}])
def test_a_criterion_with_no_capacity_leaves_the_others_their_remedies(spans):
    results = spanned(CHECKS["nen"], NEN | {"cases.operation.pressure": "70 MPa"}, **spans)
    assert {result.status for result in results} == {"fail"}
    for result in results:
        assert ("supports cannot help" if result.criterion == "static" else "no longer than") in result.remedy


def test_a_span_that_fails_does_not_hide_a_storm_with_no_result_from_the_others():
    dry_in_a_trough = {
        "sections.zone1.min_depth": "0.3 m",
        "cases.operation.storms": [{"waves": "1 yr", "current": "1 yr"}],
    }
    alone = [keyed(spanned(CHECKS["b31"], dry_in_a_trough, span=f"{L} m"))["static"].status for L in (3, 60)]
    assert alone == ["out_of_range", "fail"]
    found = keyed(surveyed(CHECKS["b31"], [(600, 3, 0.1), (900, 60, 0.1)], dry_in_a_trough))
    assert [found[f"static/{name}"].status for name in ("KP0.600", "KP0.900")] == alone
