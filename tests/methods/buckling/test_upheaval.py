import math

import pytest
from support import example, run
from support.stability import BURIED, PIGGYBACK, check, values, warned


def test_upheaval_cover_depends_on_the_length_as_the_reference_has_it():
    chart, table = example("n05a/rev-a.toml").checks["upheaval"].exhibits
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


def test_upheaval_of_a_corroded_pipe_alone_points_to_the_full_wall(tmp_path):
    hot = BURIED | {"process.design_temperature": "110 °C"}
    new = {"cases.new": {"phase": "operation", "content": "empty", "buried": True, "corrosion": "0 %"}}
    corroded, both = (
        check(tmp_path, "buckling.upheaval", hot | more, imperfection_height="0.5 m") for more in ({}, new)
    )
    assert both["c/a/new/download"].utilisation > both["c/a/laid/download"].utilisation
    assert warned(corroded, "Before it corrodes")
    assert not warned(both, "Before it corrodes")


def test_a_hot_piggyback_adds_to_upheaval(tmp_path):
    def run(**options):
        settings = BURIED | PIGGYBACK | {"piggyback.design_temperature": "150 °C"}
        return check(tmp_path, "buckling.upheaval", settings, imperfection_height="0.5 m", **options)[
            "c/a/laid/download"
        ]

    together, alone = run(), run(piggyback="separate")
    own = 0.4 * 20e6 * math.pi * 0.041**2 + 200e9 * 1.2e-5 * 140 * math.pi * 0.091 * 0.009
    assert values(together)["effective_compression"] - values(alone)["effective_compression"] == pytest.approx(own)
    assert together.utilisation > alone.utilisation
