"""An operating pipe is new as well as corroded, and the worse governs."""

import pytest
from pytest import approx
from support import NO_HEAD
from support.line import BURIED, ENDS, LATERAL, STRESS, TEST, UPHEAVAL, WALL, compression, utilisations
from support.stability import depth

HOT = BURIED | depth(30) | {"process.design_temperature": "90 °C", "process.installation_temperature": "5 °C"}
FOULED = {"marine_growth.thickness": "40 mm", "marine_growth.density": "1300 kg/m3"}


def test_the_new_wall_pushes_hardest(line):
    results = line(HOT | NO_HEAD | ENDS | UPHEAVAL)
    assert [round(run.headline.utilisation, 3) for run in results.checks.values()] == [1.099, 1.137]
    download = results["upheaval/a/op/download"]
    assert download.values["effective_compression"].value == approx(compression(0.0143, 10e6, 85))
    assert download.state == "new"


def test_a_case_that_states_its_corrosion_has_only_that_state(line):
    download = line(HOT | NO_HEAD | UPHEAVAL | {"cases.op.corrosion": "100 %", "sections.a.cover": "2 m"})[
        "upheaval/a/op/download"
    ]
    assert download.values["effective_compression"].value == approx(compression(0.0113, 10e6, 85))
    assert not download.state


def test_combined_loading_takes_its_force_from_the_nominal_wall(line):
    bent = WALL | TEST | {"checks.wall.reference_elevation": "20 m", "checks.wall.bending_moment": "265 kN.m"}
    assert round(line(bent)["wall/a/op/combined"].utilisation, 3) == 1.079


@pytest.mark.parametrize("checks", [WALL | TEST, STRESS, LATERAL, ENDS, UPHEAVAL | BURIED])
def test_the_envelope_is_the_worst_of_the_states_stated_one_by_one(line, checks):
    shares = ("0 %", "100 %")
    stated = [
        utilisations(line(checks | FOULED | {"cases.op.corrosion": corrosion, "cases.op.growth": growth}))
        for corrosion in shares
        for growth in shares
    ]
    found = {key: value for key, value in utilisations(line(checks | FOULED)).items() if value is not None}
    assert found and found == approx({key: max(one[key] for one in stated) for key in found})


def test_the_required_cover_holds_the_new_pipe_too(line):
    cover = line(HOT | UPHEAVAL).outcome("upheaval", "a", "required_cover").value
    verdicts = [
        line(HOT | UPHEAVAL | {"cases.op.corrosion": "0 %", "sections.a.cover": f"{cover + more} m"}).verdict
        for more in (1e-6, -1e-3)
    ]
    assert verdicts == ["pass", "fail"]


@pytest.mark.parametrize(("checks", "when_new"), [(UPHEAVAL, "1.137"), (ENDS, "1.099")])
def test_a_check_of_only_the_corroded_pipe_cannot_pass_if_the_new_one_fails(line, checks, when_new):
    corroded = HOT | NO_HEAD | checks | {"cases.op.corrosion": "100 %"}
    (run,) = line(corroded).checks.values()
    assert run.headline.status == "not_evaluated" and f"fails at {when_new} while it is new" in run.headline.message
    new = {"cases.new": {"phase": "operation", "content": "product", "buried": True, "corrosion": "0 %"}}
    assert {(r.case, r.status) for r in line(corroded | new)} == {("op", "pass"), ("new", "fail")}
    assert line(corroded | {"process.design_temperature": "70 °C"}).verdict == "pass"
