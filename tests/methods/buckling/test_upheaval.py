import math

import pytest
from support import NO_HEAD, run
from support import line as plain
from support.stability import BURIED, PIGGYBACK, check, values


def test_upheaval_cover_depends_on_the_length_as_the_reference_has_it():
    chart, table = run("upheaval", NO_HEAD).checks["upheaval"].exhibits
    _, worst, short, *others = table.rows[table.marked]
    assert short == pytest.approx(0.16221, abs=5e-4)  # the reference's value on the flat branch, at its g
    assert all(cover < worst for cover in others) and len(set(others)) == len(others)
    assert len(chart.series) == 4


def test_no_depth_of_weak_clay_holds_the_pipe_down():
    weak = {
        "soils.backfill.type": "clay",
        "soils.backfill.undrained_strength": "1 kPa",
        "sections.midline.cover": "9 m",
    }
    results = run("upheaval", weak)
    assert results["upheaval/midline/operation/download"].status == "fail"
    assert results.outcome("upheaval", "midline", "required_cover").value is None


def test_upheaval_of_a_corroded_pipe_is_that_of_the_new_one_unless_the_case_says_otherwise(tmp_path):
    hot = BURIED | {"process.design_temperature": "110 °C"}
    unstated, new, corroded = (
        check(tmp_path, "buckling.upheaval", hot | stated, imperfection_height="0.5 m")["c/a/laid/download"]
        for stated in ({}, {"cases.laid.corrosion": "0 %"}, {"cases.laid.corrosion": "100 %"})
    )
    assert (unstated.utilisation, unstated.state) == (new.utilisation, "new")
    assert new.utilisation > corroded.utilisation


def test_a_hot_piggyback_adds_to_upheaval(tmp_path):
    def run(**options):
        settings = BURIED | PIGGYBACK | {"piggyback.design_temperature": "150 °C", "cases.laid.corrosion": "100 %"}
        return check(tmp_path, "buckling.upheaval", settings, imperfection_height="0.5 m", **options)[
            "c/a/laid/download"
        ]

    together, alone = run(), run(piggyback="separate")
    own = 0.4 * 20e6 * math.pi * 0.041**2 + 200e9 * 1.2e-5 * 140 * math.pi * 0.091 * 0.009
    assert values(together)["effective_compression"] - values(alone)["effective_compression"] == pytest.approx(own)
    assert together.utilisation > alone.utilisation


def test_a_separate_piggyback_must_be_held_down_too(tmp_path):
    settings = BURIED | PIGGYBACK | NO_HEAD | {"piggyback.design_temperature": "200 °C", "cases.laid.corrosion": "0 %"}
    results = check(tmp_path, "buckling.upheaval", settings, imperfection_height="0.3 m", piggyback="separate")
    small = results["c/a/laid/download/piggyback"]
    force = 0.4 * 20e6 * math.pi * 0.04**2 + 200e9 * 1.2e-5 * 190 * math.pi * 0.09 * 0.01
    assert values(small)["effective_compression"] == pytest.approx(force)
    assert values(small)["uplift_resistance"] == pytest.approx(9e3 * 1 * 0.1 * (1 + 0.3 * 1 / 0.1))
    assert (results["c/a/laid/download"].status, small.status) == ("pass", "fail")
    cover = {"sections.a.cover": f"{results.outcome('c', 'a', 'required_cover').value + 1e-6} m"}
    again = check(tmp_path, "buckling.upheaval", settings | cover, imperfection_height="0.3 m", piggyback="separate")
    assert again.verdict == "pass"


def test_a_pipe_that_is_flooded_before_burial_may_take_the_shorter_prop_length(line):
    prop = plain.BURIED | plain.UPHEAVAL | {"checks.upheaval.imperfection_length": "prop"}
    prop |= {"checks.upheaval.cases": ["op"], "process.design_temperature": "90 °C"}
    empty, flooded, tested, vouched = (
        line(prop | more)["upheaval/a/op/download"].utilisation
        for more in (
            {},
            {"checks.upheaval.laid": "flooded"},
            plain.TEST,
            plain.TEST | {"checks.upheaval.laid": {"value": "empty", "note": "It is on sleepers until buried"}},
        )
    )
    assert tested == flooded > empty == vouched


def test_clay_cover_holds_no_more_than_it_does_when_drained(line):
    clay = plain.BURIED | plain.UPHEAVAL | {"soils.bed.type": "stiff clay", "soils.bed.undrained_strength": "50 kPa"}
    found, as_sand = line(clay), line(plain.BURIED | plain.UPHEAVAL)
    resistance = found["upheaval/a/op/download"].values["uplift_resistance"].value
    assert resistance == pytest.approx(9e3 * 0.3239 * (1 + 0.5 / 0.3239))
    assert found.outcomes[0].value == as_sand.outcomes[0].value
