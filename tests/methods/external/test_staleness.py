import pytest
from support import overlay
from support.external import ID, SECOND, WALL, analysis, digest, refusal
from support.line import BURIED, LATERAL, TEST, load

import pipebasis


def table(column, *rows):
    return {"columns": ["KP [km]", column], "rows": [*map(list, rows)]}


def layers(outer):
    both = {"fbe": "1 mm", "pp": outer}
    return {"coating.layers": {name: {"thickness": t, "density": "900 kg/m3"} for name, t in both.items()}}


HOT = {"route.temperature": table("temperature [°C]", (0, 45), (20, 20), (30, 10))}
FLOWING = {"route.pressure": table("pressure [barg]", (0, 90), (20, 60))}
BORE = {"sections.a.pipe.inner_diameter": "295.3 mm"}
STORM = {"cases.op.storms": [{"waves": "none", "current": "none"}]}
RANGE = {"soils.bed.friction": {"low": 0.4, "high": 0.8}}
CLAY = {"soils.clay": {"type": "clay", "friction": 0.3}, "sections.a.soil": "clay", "sections.a.backfill": "clay"}


@pytest.mark.parametrize(
    ("key", "value", "standing", "change", "said"),
    [
        (
            "pipe.wall_thickness",
            "1.43 cm",
            {},
            {"pipe.wall_thickness": "14.32 mm"},
            "14.3 mm in the analysis, and is now 14.32 mm",
        ),
        ("pipe.wall_thickness", "14.3 mm", {}, {"pipe.wall_thickness": "14.30003 mm"}, "now 14.30003 mm"),
        (
            "pipe.wall_thickness",
            "14.3 mm",
            {},
            {"sections.a.pipe.wall_thickness": "15 mm"},
            "sections.a.pipe.wall_thickness was",
        ),
        ("sections.a.pipe.wall_thickness", "14.3 mm", {}, {"pipe.wall_thickness": "15 mm"}, "now 15 mm"),
        (
            "pipe.outer_diameter",
            "20 in",
            {"pipe.outer_diameter": "508 mm"},
            {"pipe.outer_diameter": "508.1 mm"},
            "508.1",
        ),
        ("pipe.outer_diameter", "323.9 mm", BORE, {"pipe.wall_thickness": "15.3 mm"}, "now 325.9 mm"),
        ("pipe.inner_diameter", "295.3 mm", {}, {"pipe.wall_thickness": "15.3 mm"}, "now 293.3 mm"),
        ("pipe.wall_tolerance", "1 mm", {}, {"pipe.wall_tolerance": "0.1 %"}, "now 0.1 %"),
        ("pipe.bend_radius", "5 D", {"pipe.bend_radius": "5 D"}, {"pipe.bend_radius": "3 D"}, "now 3 D"),
        (
            "pipe.bend_radius",
            "1619.5 mm",
            {"pipe.bend_radius": "5 D"},
            {"pipe.outer_diameter": "400 mm"},
            "now 2000 mm",
        ),
        ("material.yield_strength", "450 MPa", {}, {"sections.a.material.grade": "L360"}, "now 360 MPa"),
        ("material.yield_strength", "450 MPa", {}, {"sections.a.material.grade": "Z9"}, "not settled"),
        ("material.grade", "L450", {"material.grade": "L450"}, {"material.yield_strength": "360 MPa"}, "overrides"),
        ("coating.thickness", "3 mm", layers("2 mm"), layers("4 mm"), "now 5 mm"),
        ("coating.layers.pp.thickness", "2 mm", layers("2 mm"), layers("4 mm"), "now 4 mm"),
        ("concrete.thickness", "not given", {}, {"concrete.thickness": "40 mm"}, "not given for the analysis"),
        ("process.design_temperature", "113 °F", {}, {"process.design_temperature": "46 °C"}, "now 46 °C"),
        ("process.design_temperature", "45 °C", {}, {"cases.op.temperature": "60 °C"}, "(60 °C) overrides"),
        ("process.design_temperature", "45 °C", {}, HOT, "route.temperature"),
        ("process.design_pressure", "10 MPa", {}, {"cases.op.pressure": "120 barg"}, "(120 barg) overrides"),
        ("process.design_pressure", "10 MPa", {}, FLOWING, "route.pressure"),
        ("sections.a.process.design_pressure", "10 MPa", {}, {"cases.op.pressure": "90 barg"}, "overrides"),
        ("case.pressure", "100 barg", {}, {"process.design_pressure": "110 barg"}, "now 110 barg"),
        ("case.pressure", "100 barg", {}, {"cases.op.phase": "test"}, "now 125 barg"),
        (
            "case.content",
            "Effluent",
            {},
            {"cases.op.content": "empty"},
            "“product” in the analysis, and is now “empty”",
        ),
        ("case.buried", False, {}, BURIED, "now “yes”"),
        ("section.cover", "1 m", BURIED, {"cases.op.buried": False}, "cases.op.buried (no) overrides"),
        ("section.safety_class", "normal", {}, {"sections.a.safety_class": "high"}, "now “high”"),
        ("soil.friction", 0.6, {}, CLAY, "soils.clay.friction was 0.6 in the analysis, and is now 0.3"),
        ("soil.friction", 0.6, {}, {"soils.bed.friction": 0.5}, "now 0.5"),
        ("soil.friction.low", 0.4, RANGE, {"soils.bed.friction": 0.4}, "no longer given"),
        ("soils.bed.friction", 0.6, {}, CLAY, "sections.a.soil (clay) overrides"),
        ("seawater.density", "1.025 t/m3", {}, {"seawater.density": "1030 kg/m3"}, "now 1030"),
        ("data.gear.mass", "4000 kg", {"data.gear.mass": "4 t"}, {"data.gear.mass": "4.5 t"}, "now 4500 kg"),
        ("data.gear.type", "otter", {"data.gear.type": "otter"}, {"data.gear.type": "beam"}, "now “beam”"),
        ("checks.lateral.storm_allowance", "10 %", LATERAL, {"checks.lateral.storm_allowance": "5 %"}, "now 5 %"),
        ("soil.friction", 0.6, {}, RANGE, "now sha256:"),
    ],
)
def test_it_holds_until_an_input_changes(line, key, value, standing, change, said):
    def result(settings):
        return line(standing | analysis({key: value}) | settings)[ID]

    assert (result({}).status, result({}).utilisation) == ("pass", 0.81)
    stale = result(change)
    assert (stale.status, stale.utilisation) == ("not_evaluated", None)
    assert said in stale.message


@pytest.mark.parametrize(
    ("key", "standing", "harmless", "change"),
    [
        ("route.temperature", HOT, {"route.temperature": table("temperature [°F]", (0, 113), (20, 68), (30, 50))},
         {"route.temperature": table("temperature [°C]", (0, 45), (20, 21), (30, 10))}),
        ("route.temperature", HOT, {}, {"sections.a.temperature": table("temperature [°C]", (0, 40), (20, 20))}),
        ("section.temperature", HOT, {"route.temperature": table("temperature [°C]", (0, 45), (20, 20), (30, 15))},
         {"sections.a.to": "19 km"}),
        ("case.storms", STORM, {}, {"cases.op.storms": [{"waves": "1 yr", "current": "none"}]}),
        ("soil.friction", RANGE, {}, {"soils.bed.friction.high": 0.9}),
        ("soil", {}, {"soils.bed.title": "Sand"}, {"soils.bed.resistivity": "1 ohm.m"}),
        ("pipe", {}, {"sections.a.pipe.ovality": "1 %"}, {"sections.a.pipe.ovality": "2 %"}),
        ("process", {}, {}, {"cases.op.pressure": "120 barg"}),
        ("coating", layers("2 mm"), {}, {"coating.layers.pp.density": "950 kg/m3"}),
        ("section", {}, {}, {"pipe.ovality": "2 %"}),
        ("cases.op", {}, {}, {"cases.op.growth": "0 %"}),
        ("checks.lateral", LATERAL, {"checks.lateral.title": "Snaking"}, {"checks.lateral.storm_allowance": "5 %"}),
        ("data.gear", {"data.gear.mass": "4 t"}, {"data.gear.mass": "4000 kg"}, {"data.gear.speed": "2 m/s"}),
    ],
)  # fmt: skip
def test_more_than_one_value_is_held_by_its_digest(line, tmp_path, key, standing, harmless, change):
    recorded = standing | analysis({key: digest(tmp_path, key, standing)})
    assert line(recorded | harmless)[ID].status == "pass"
    assert line(recorded | change)[ID].status == "not_evaluated"


def test_a_digest_keeps_its_form(tmp_path):
    # printf '[{"current": "none", "waves": "none"}]' | sha256sum
    assert digest(tmp_path, "case.storms", STORM) == "sha256:77f8aada29715d4f"


def test_what_overrides_an_input_may_be_recorded_too(line):
    rests_on = {"process.design_pressure": "100 barg", "case.pressure": "90 barg"}
    assert line({"cases.op.pressure": "90 barg"} | analysis(rests_on))[ID].status == "pass"


def test_each_section_stands_by_itself(line):
    results = line(SECOND | analysis(sections=["a", "b"]) | {"sections.b.pipe.wall_thickness": "15 mm"})
    assert [one.status for one in results] == ["pass", "not_evaluated"]
    assert results.verdict == "incomplete"


@pytest.mark.parametrize("key", ["section.cover", "data.gear.mass", "checks.lateral.storm_allowance", "metocean.surge"])
def test_an_input_that_is_gone_is_named(line, key):
    result = line(analysis({key: "1 m"}))[ID]
    assert result.status == "not_evaluated"
    assert "is no longer given" in result.message


def test_impossible_input_supports_no_pass_even_if_it_is_as_analysed(line):
    result = line({"material.poisson_ratio": 0} | analysis({"material.poisson_ratio": 0}))[ID]
    assert result.status == "not_evaluated"
    assert "never zero" in result.message


@pytest.mark.parametrize("utilisation", [0.999, 1.2])
def test_the_engines_trials_leave_it_alone(line, tmp_path, utilisation):
    waves = {"columns": ["return_period [yr]", "Hs [m]", "Tp [s]"], "rows": [[1, 4, 14]]}
    sea = {"metocean.sea": {"depth": "200 m", "waves": waves}, "sections.a.metocean": "sea"}
    standing = FLOWING | sea | {"cases.op.corrosion": "100 %", "sections.a.min_depth": "9 m"}
    rests_on = {key: digest(tmp_path, key, standing) for key in ("section.pressure", "metocean.waves")}
    rests_on |= WALL | {"case.corrosion": "100 %", "section.shoaling": False, "case.pressure": "90 barg"}
    result = line(standing | analysis(rests_on, utilisation=utilisation))[ID]
    assert (result.status, result.utilisation) == ("pass" if utilisation < 1 else "fail", utilisation)


@pytest.mark.parametrize(
    ("reported", "accepted", "wall", "verdict"),
    [
        (1.2, 1.2, "14.3 mm", "pass"),
        (1.2, 1.1, "14.3 mm", "fail"),
        (1.2, 1.2, "15 mm", "incomplete"),
        (1.2, "not_evaluated", "15 mm", "incomplete"),
        (0.8, "not_evaluated", "15 mm", "pass"),
    ],
)
def test_a_stale_failure_cannot_be_waived(line, reported, accepted, wall, verdict):
    waiver = {"waivers.w": {"result": "fe/*", "utilisation": accepted, "reason": "Agreed", "approver": "A"}}
    assert line(analysis(utilisation=reported) | waiver | {"pipe.wall_thickness": wall}).verdict == verdict


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ({"sections": None}, "checks.fe.sections: missing"),
        ({"cases": None}, "checks.fe.cases: missing"),
        ({"source": " "}, "cannot be empty"),
        ({"rests_on": None}, "checks.fe.rests_on: missing"),
        ({"rests_on": {}}, "it is empty"),
        ({"rests_on": ["pipe.wall_thickness"]}, "a table of keys is due"),
        ({"utilisation": -0.5}, "more than 0"),
        ({"utilisation": 0}, "more than 0"),
        ({"utilisation": float("nan")}, "checks.fe.utilisation: found nan"),
        ({"utilisation": "0.81 %"}, "0.81 for 81 %"),
        ({"limit_state": "trawl load"}, 'Did you mean "trawl_loads"?'),
        ({"rests_on": {"pipe.wall_thicknes": "14.3 mm"}}, 'Did you mean "wall_thickness"?'),
        ({"rests_on": {"pip.wall_thickness": "14.3 mm"}}, 'Did you mean "pipe"?'),
        ({"rests_on": {"data.gear.bord_mass": "4 t"}}, 'Did you mean "board_mass"?'),
        ({"rests_on": {"metocean.wavs": "1 m"}}, 'Did you mean "waves"?'),
        ({"rests_on": {"checks.lateral.storm_alowance": "1 %"}}, 'Did you mean "storm_allowance"?'),
        ({"rests_on": {"checks.lateral.storm_allowance": "1 m"}}, "not of percentage"),
        ({"rests_on": {"checks.fe.utilisation": 0.81}}, "its own record"),
        ({"rests_on": {"case.storms[1].waves": "1 yr"}}, 'Write "case.storms"'),
        ({"rests_on": {"pipe.wall_thickness": 14.3}}, "the unit is missing"),
        ({"rests_on": {"pipe.wall_thickness": "1 bar"}}, "not of size"),
        ({"rests_on": {"pipe.wall_thickness": "?"}}, 'write "14.3 mm"'),
        ({"rests_on": {"soil": "sand"}}, "recorded by its digest"),
        ({"rests_on": {"": "1 m"}}, "not a table of design data"),
    ],
)
def test_a_bad_record_is_refused_when_the_basis_is_read(tmp_path, options, said):
    assert said in refusal(tmp_path, TEST | LATERAL | {"data.gear.board_mass": "4 t"} | analysis(**options))


def test_a_key_needs_no_quotes_and_units_and_order_leave_the_hash_alone(tmp_path):
    quoted = load(tmp_path, analysis(WALL | {"pipe.outer_diameter": "323.9 mm"}))
    text = """[checks.fe]
    method = "external"
    sections = ["a"]
    cases = ["op"]
    source = "FE-014 rev 1"
    utilisation = 0.81
    rests_on = { pipe.outer_diameter = "0.3239 m", pipe.wall_thickness = "14.3 mm" }"""
    path = overlay(tmp_path, text, tmp_path / "line.toml")
    assert pipebasis.load(path).input_hash == quoted.input_hash
    assert pipebasis.run(pipebasis.load(path, {"pipe.wall_thickness": "15 mm"})).verdict == "incomplete"
    twice = overlay(tmp_path, '[checks.fe.rests_on]\n"pipe.wall_thickness" = "15 mm"', path, "twice.toml")
    with pytest.raises(pipebasis.BasisError, match="with quotes and without"):
        pipebasis.load(twice)
