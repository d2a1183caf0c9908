"""Sizing, sweeps and studies of an own calculation, held to Barlow's formula in `own_project.burst`."""

import pickle
from concurrent.futures import ProcessPoolExecutor
from multiprocessing import get_context

import pytest
from support import command
from support.own_project import BURST, HEAT, ROOM, burst, load, write

import pipebasis
from pipebasis.study.fingerprint import fingerprint
from pipebasis.study.studies import run_studies

INPUTS = "checks.shell.inputs"
WALLS = '[sizing]\nwalls = ["11 mm", "12 mm", "12.5 mm", "13 mm", "13.5 mm", "16 mm"]\n'


def sizes(sized):
    return {size.title: (size.value, size.governing and size.governing.id) for size in sized.sizes}


def test_an_own_check_sizes_the_wall_itself_and_through_another(tmp_path):
    assert burst(wall=12) > 1 > burst(wall=12.5) and burst(wall=13) > 0.9 > burst(wall=13.5)
    basis = load(tmp_path, more=WALLS)
    assert sizes(pipebasis.size(basis, only="shell")) == {"Wall": ("12.5 mm", BURST)}
    assert sizes(pipebasis.size(basis)) == sizes(pipebasis.size(basis, only="margin")) == {"Wall": ("13.5 mm", ROOM)}


def test_an_own_check_sizes_concrete_and_cover(tmp_path):
    more = """
    [concrete]
    thickness = "40 mm"
    density = "3000 kg/m3"
    [checks.cover]
    method = "own"
    criteria.c = { demand = "0.62 [m]", capacity = "section.cover" }
    criteria.w = { demand = "440 [mm]", capacity = "situation.total_diameter" }
    """
    settings = {"cases.op.buried": True, "sections.a.cover": "1 m", "sizing.walls": ["14.3 mm"]}
    found = sizes(pipebasis.size(load(tmp_path, more=more, settings=settings), only="cover"))
    assert (found["Concrete"], found["Cover"]) == (("60 mm", "cover/a/op/w"), ("0.65 m", "cover/a/op/c"))


@pytest.mark.parametrize(
    ("vary", "value", "title"),
    [
        (f"{INPUTS}.d=0.1..0.4 in step 0.05", "0.2 in", "Depth of the flaw"),  # 5.3 mm is the most
        (f"{INPUTS}.U=0.1..2 Btu/(h·ft²·°F) step 0.1", "1.3 Btu/(h·ft²·°F)", "Heat transfer coefficient"),  # 7.5 W
        (f"{INPUTS}.T_sea=-100..40 °F step 15", "-55 °F", "Temperature of the sea"),  # −55 °C is −67 °F
        (f"{INPUTS}.grade=low,high", "high", "Grade"),
        ("data.flow.speed=1..20 ft/s step 1", "11 ft/s", "Speed of the flow"),  # 3.43 m/s
    ],
)
def test_any_input_is_sized_and_its_revision_opens(tmp_path, vary, value, title):
    sized, key = pipebasis.size(load(tmp_path), vary), vary.partition("=")[0]
    assert sized.settings == {key: value}
    again = pipebasis.run(pipebasis.write_revision(sized, tmp_path / "b.toml"))
    assert again.basis.inputs[key].title == title
    assert [one.utilisation for one in again] == [one.utilisation for one in sized.results]


@pytest.mark.parametrize(
    "vary",
    [
        f"{INPUTS}.U=1..3 kW/(m2*K):3",
        f"{INPUTS}.T_sea=32,50 °F",
        f"{INPUTS}.F=0.3..0.6:2",
        f"{INPUTS}.grade=low,high",
        "checks.shell.steps.gamma=1,2",
        "data.flow.speed=1..9 ft/s:2",
    ],
)
def test_each_point_is_what_the_setting_gives(tmp_path, vary):
    swept = pipebasis.sweep(load(tmp_path), vary, outcomes=True)
    for point in pickle.loads(pickle.dumps(swept.points)):
        fresh = pipebasis.run(load(tmp_path, settings={vary.partition("=")[0]: point.values[0]}))
        assert {f"{r.check}/{r.criterion}": r.utilisation for r in fresh}.items() <= point.utilisations.items()
        assert point.outcomes["shell", "q"] == fresh.outcomes[0].value
    assert swept.points[0].utilisations != swept.points[1].utilisations


@pytest.mark.slow
def test_workers_give_the_same_sweep(tmp_path):
    basis, vary = load(tmp_path), [f"{INPUTS}.U=1..3 W/(m²·K):3", "data.flow.speed=1,2 m/s"]
    with ProcessPoolExecutor(1, get_context("spawn")) as pool:
        swept = pipebasis.sweep(basis, vary, outcomes=True, executor=pool)
    assert swept.rows() == pipebasis.sweep(basis, vary, outcomes=True).rows()
    assert list(swept.quantity("shell/q").m_as("W/m^2")) == pytest.approx([40, 40, 80, 80, 120, 120])


@pytest.mark.parametrize(
    ("vary", "said"),
    [
        (f"{INPUTS}.T_see=1,2 °C", 'Did you mean "T_sea"?'),
        ("data.flow.sped=1,2 m/s", 'Did you mean "speed"?'),
        (f"{INPUTS}.d=1..2 MPa", "not of a length"),
        (f"{INPUTS}.grade=low,medium", "not a choice"),
        ("data.flow.rise=10..20 °C", "Write K"),
        ("calculations.one.inputs.a=1,2", "Vary checks.c.inputs.a"),
    ],
)
def test_what_would_vary_nothing_or_something_else_is_refused(tmp_path, vary, said):
    more = '[calculations.one]\ninputs.a = 1\ncriteria.c = { demand = "a", capacity = "2" }\n'
    more += '[checks.c]\nmethod = "own"\ncalculation = "one"\n'
    with pytest.raises(pipebasis.BasisError) as raised:
        pipebasis.sweep(load(tmp_path, more=more, settings={"data.flow.rise": "10 K"}), vary)
    assert said in str(raised.value)


def test_a_tornado_varies_own_inputs_and_data(tmp_path):
    edits = [(f'title = "{title}', f'status = "assumed", title = "{title}') for title in ("Heat t", "Temp", "Speed")]
    edits += [('"5 °C",', '"41 °F", unit = "°F",'), ("300 [W", "125 [W")]
    results = pipebasis.run(load(tmp_path, *edits, more="[studies.t]\ntornado = true\n"))
    tornado = run_studies(results)["t"]
    swings, heat = tornado.swings["shell"], results[HEAT].utilisation
    assert not tornado.not_varied
    assert swings[f"{INPUTS}.U"] == pytest.approx((0.9 * heat, 1.1 * heat))
    assert swings[f"{INPUTS}.T_sea"] == pytest.approx((45 / 40 * heat, 35 / 40 * heat))  # by 5 K, and not by 10 %
    assert swings["data.flow.speed"] == pytest.approx((heat, heat))


def test_the_watch_works_a_study_again_after_any_change_to_the_calculation(tmp_path):
    edits = [("2*(pipe", "3*(pipe"), ('"2 m/s"', '"3 m/s"'), ("90,100", "90,99"), ("<= 0.8", "<= 0.7")]
    edits += [('"4.3 mm",', '"4.3 mm", unit = "cm",'), ("the flaw", "it")]
    assert len({fingerprint(load(tmp_path, *one)) for one in ([], [], *([edit] for edit in edits))}) == 1 + len(edits)


def test_only_and_set_reach_an_own_check(tmp_path):
    settings = {f"{INPUTS}.d": "6.3 mm", f"{INPUTS}.grade": "low"}
    results = pipebasis.run(load(tmp_path, settings=settings), "margin")
    assert {one.id: one.utilisation for one in results} == {ROOM: pytest.approx(2 * burst(flaw=6.3) / 0.9)}


def test_a_misspelt_setting_is_no_pass(tmp_path):
    result = command("check", write(tmp_path), "--set", f"{INPUTS}.T_see=-90 °C")
    assert result.exit_code == 2 and 'Did you mean "T_sea"?' in result.stderr
