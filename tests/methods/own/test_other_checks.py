"""What an own calculation takes from other checks is what the engine says of them."""

import pytest
from pytest import approx
from support import line, own
from support.external import SECOND, analysis
from support.own_at_sea import criterion, ends, judged

import pipebasis
from pipebasis.engine.drawn_on import DrawnOn
from pipebasis.engine.running import run_checks

FLOAT = {"checks.v": {"method": "stability.vertical"}}
TAKEN = "checks.v.flotation.utilisation"
NEN = {"checks.w": {"method": "wall.nen3656"}, "material.yield_strength_hot": "430 MPa", "process.fluid": "oil"}
ANODE = {"alloy": "aluminium", "net_mass": "52 kg", "thickness": "50 mm", "length": "350 mm", "gap": "60 mm"}
ANODES = {"checks.cp": {"method": "cp.dnv-f103", "anode": ANODE}, "process.design_life": "25 yr"}
ANODES |= {"coating": {"type": "3LPP", "field_joint": "heat shrink sleeve", "cutback": "150 mm", "thickness": "3 mm"}}
ANODES["coating"] |= {"density": "930 kg/m3", "field_joint_density": "930 kg/m3"}
ANODES |= {"process.operating_temperature": "40 °C", "pipe.joint_length": "12.2 m", "seawater.resistivity": "0.3 ohm.m"}


def of_its_own(demand, capacity="2", **more):
    return {"method": "own"} | criterion(demand, capacity, **more)


def test_the_result_of_each_state_is_taken(tmp_path):
    each = [
        line.check(tmp_path, FLOAT | {"cases.op.corrosion": share}).checks["v"].governing["flotation"].utilisation
        for share in ("0 %", "100 %")
    ]
    assert ends(tmp_path, TAKEN, FLOAT) == approx(each)


def test_it_is_the_same_alone_and_in_a_scope(tmp_path):
    basis = line.load(tmp_path, FLOAT | SECOND | own.settings_of(criterion(TAKEN, "1")))
    whole = pipebasis.run(basis).checks["v"].headline.utilisation
    alone = run_checks(basis, ["c"], design=False, where=lambda section, _: section == "b")
    assert alone.checks["c"].headline.utilisation == whole


@pytest.mark.parametrize("name", [TAKEN, "checks.w.required_wall", "checks.cp.total_anode_mass"])
def test_a_study_sees_what_the_other_check_read(tmp_path, name):
    settings = FLOAT | NEN | ANODES | SECOND | {"checks.c": of_its_own("1", applies=f"{name} / {name} > 0")}
    for worked in run_checks(line.load(tmp_path, settings), ["c"]).checks["c"].worked:
        assert worked.worst().status == "pass", worked.worst().message
        assert "pipe.outer_diameter" in worked.seen.keys


def test_a_waiver_does_not_carry_over(tmp_path):
    light = FLOAT | {"process.min_content_density": "1 kg/m3", "pipe.wall_thickness": "13 mm"}
    light["waivers.w"] = {"result": "v/a/op/flotation", "reason": "Anchored", "approver": "TA", "utilisation": 2}
    found = own.run(tmp_path, criterion(TAKEN, "1"), light).checks
    assert (found["v"].headline.status, found["c"].headline.status) == ("waived", "fail")


@pytest.mark.parametrize(
    ("name", "settings"),
    [
        ("checks.v.sinking.utilisation", FLOAT),
        (TAKEN, FLOAT | {"material.density": "78500 kg/m3"}),
        ("checks.w.hoop.utilisation", NEN | {"cases.op.temperature": "90 °C"}),
        ("checks.o.limit.utilisation", {"checks.o": of_its_own("situation.water_depth", "51 [m]")}),
        ("checks.fe.utilisation", analysis({"pipe.wall_thickness": "15 mm"})),
    ],
    ids=["not applicable", "impossible", "out of range", "withdrawn", "stale"],
)
def test_no_result_there_is_no_result_here(tmp_path, name, settings):
    assert judged(tmp_path, name, "99", settings).status == "not_evaluated"


def test_own_on_own_on_an_outside_analysis(tmp_path):
    settings = analysis() | {"checks.o": of_its_own("checks.fe.utilisation")}
    assert judged(tmp_path, "checks.o.limit.utilisation", "0.5", settings).utilisation == approx(0.81)


def test_every_span_is_tried(tmp_path):
    spans = {"columns": ["KP [m]", "length [m]", "gap [m]"], "rows": [[600, 6, 0.2], [900, 11, 0.2]]}
    settings = {"checks.bar": {"method": "buckling.bar", "spans": spans}}
    assert ends(tmp_path, "checks.bar.span.demand", settings) == approx((6, 11))


def test_a_value_of_the_whole_line_works_each_section_once(tmp_path, monkeypatch):
    more = {f"sections.s{n}": SECOND["sections.b"] | {"from": f"{20 + n} km", "to": f"{21 + n} km"} for n in range(5)}
    basis = line.load(tmp_path, ANODES | more | {"checks.c": of_its_own("checks.cp.total_anode_mass", "99 [t]")})
    worked, real = [], DrawnOn._worked
    monkeypatch.setattr(DrawnOn, "_worked", lambda *args, **how: worked.append(args[2].section) or real(*args, **how))
    results = pipebasis.run(basis)
    (needed,) = (one.value for one in results.checks["cp"].outcomes if one.name == "total_anode_mass")
    assert {one.demand.value for one in results.checks["c"].results} == {needed}
    assert sorted(worked) == sorted(basis.sections)


@pytest.mark.parametrize(
    ("name", "settings", "said"),
    [
        ("checks.vv.flotation.utilisation", FLOAT, "there is no [checks.vv]"),
        ("checks.v.flotaton.utilisation", FLOAT, '"flotation"'),
        ("checks.v.flotation.utilization", FLOAT, '"utilisation"'),
        ("checks.v.flotation", FLOAT, "this is a criterion"),
        (TAKEN, FLOAT | {"checks.v.criteria": ["sinking"]}, "leaves this criterion out"),
        (TAKEN, FLOAT | SECOND | {"checks.v.sections": ["a"]}, "does not take section b"),
        (TAKEN, FLOAT | line.TEST | {"checks.v.cases": ["op"]}, "as in checks.v.op.flotation.utilisation"),
        ("checks.c.limit.utilisation", {}, "circle: c uses c"),
        ("checks.o.limit.demand", {"checks.o": of_its_own("checks.c.limit.demand")}, "circle"),
        ("soils.bad.friction", {}, "there is no [soils.bad]"),
    ],
)
def test_a_wrong_name_is_one_error_as_the_basis_is_read(tmp_path, name, settings, said):
    with pytest.raises(pipebasis.BasisError) as raised:
        line.load(tmp_path, settings | own.settings_of(criterion(name, "1")))
    (problem,) = raised.value.problems
    assert said in problem.message


def test_two_checks_may_share_their_inputs(tmp_path):
    other = {"checks.o": of_its_own("checks.c.inputs.x")}
    check = criterion("checks.o.limit.utilisation", "x") | {"inputs": {"x": 1.5}}
    assert own.result(tmp_path, check, other).utilisation == approx(0.5)


@pytest.mark.parametrize("name", ["concrete.density / 1 [kg/m3]", "situation.mass / 1 [kg/m]", TAKEN])
def test_a_missing_input_is_one_error(tmp_path, name):
    with pytest.raises(pipebasis.BasisError) as raised:
        judged(tmp_path, name, "1", FLOAT | SECOND | {"concrete.thickness": "40 mm"})
    assert [one.key for one in raised.value.problems] == ["concrete.density"]
