"""The rules of format 1: values, overlays, settings and errors."""

from pathlib import Path

import pytest
from support import N05A
from support.files import HEAD, load, refused, write

import pipebasis

BASE = f"""{HEAD}[pipe]
outer_diameter = "508 mm"
wall_thickness = {{ value = "20 mm", source = "bod", status = "Hold", note = "To be confirmed" }}
[metocean.sea]
waves = {{ file = "waves.csv", note = "Hindcast" }}
[cases.storm]
phase = "operation"
storms = [{{ waves = "100 yr", current = "10 yr" }}, {{ waves = "10 yr", current = "none" }}]
"""


@pytest.fixture
def folder(tmp_path):
    write(tmp_path, BASE, "base/base.toml")
    write(tmp_path, "return_period [yr],Hs [m]\n1,5.3\n10,7\n", "base/waves.csv")
    return tmp_path


def over(text=""):
    return f'extends = "base/base.toml"\n{text}'


def test_a_value_keeps_its_origin(folder):
    inputs = load(folder, over()).inputs
    wall = inputs["pipe.wall_thickness"]
    assert (wall.value, wall.written, wall.file, wall.line) == (0.02, "20 mm", "base/base.toml", 7)
    assert (wall.source, wall.status, wall.note) == ("bod", "hold", "To be confirmed")
    assert inputs["pipe.outer_diameter"].status == "confirmed"
    assert inputs["cases.storm.storms[2].current"].value == "none"


@pytest.mark.parametrize(
    ("text", "key", "words"),
    [
        ("pipe]\nouter_diameter = 508", "pipe.outer_diameter", ("found 508", "unit is missing", '"508 mm"')),
        ('pipe]\nouter_diameter = "5 bar"', "pipe.outer_diameter", ('"5 bar"', "unit of pressure")),
        ('pipe]\nouter_diameter = "-5 mm"', "pipe.outer_diameter", ("more than 0 mm",)),
        ('pipe]\nouter_diameter = "1e99 mm"', "pipe.outer_diameter", ("size that can be used",)),
        ('pipe]\nouter_diametre = "5 mm"', "pipe.outer_diametre", ('Did you mean "outer_diameter"?',)),
        ('pipe]\novality = { source = "x" }', "pipe.ovality", ("no value",)),
        ('pipe]\novality = { value = "1 %", status = "asumed" }', "pipe.ovality.status", ('"assumed"?',)),
        ('pipe]\novality = { value = "1 %", sorce = "x" }', "pipe.ovality.sorce", ('"source"?',)),
        ("material]\npoisson_ratio = nan", "material.poisson_ratio", ("found nan",)),
        ("material]\npoisson_ratio = true", "material.poisson_ratio", ("found true",)),
        ('process]\nfluid = "gaz"', "process.fluid", ('"gas"?',)),
        ('process]\ndesign_temperature = "50 Δ°F"', "process.design_temperature", ("temperature difference",)),
        ('sections.a]\nshoaling = "yes"', "sections.a.shoaling", ("true or false",)),
        ('sections.a]\nsoil = "mud"', "sections.a.soil", ("no [soils.mud]",)),
        ('sections]\n"a b" = { title = "x" }', "sections.a b", ("only letters, digits",)),
        ('metocean.a]\nwaves = "waves.csv"', "metocean.a.waves", ("a table is due",)),
        ('metocean.a]\nwaves = { file = "none.csv" }', "metocean.a.waves", ("cannot read", "none.csv")),
        ('report]\npaper = ["A4"]', "report.paper", ("found a list",)),
    ],
)
def test_an_error_has_its_file_line_and_key(tmp_path, text, key, words):
    (problem,) = refused(tmp_path, f"{HEAD}[{text}\n")
    assert (Path(problem.file).name, problem.line, problem.key) == ("basis.toml", 6, key)
    assert [word for word in words if word not in problem.message] == []


def test_one_run_reports_every_error_in_every_file(folder):
    write(folder, BASE.replace('"508 mm"', "508").replace('"10 yr", c', '"ten", c'), "base/base.toml")
    write(folder, "return_period [yr],Hs [m]\n1,5.3\n10,high\n", "base/waves.csv")
    inline = '[metocean.b.waves]\ncolumns = ["return_period [yr]"]\nrows = [\n  [1],\n  [-1],\n]'
    found = refused(folder, over(inline), {"pipe.ovality": "1 m"})
    assert {(Path(problem.file).name, problem.line, problem.key) for problem in found} == {
        ("--set", None, "pipe.ovality"),
        ("base.toml", 6, "pipe.outer_diameter"),
        ("base.toml", 12, "cases.storm.storms[2].waves"),
        ("waves.csv", 3, "metocean.sea.waves"),
        ("basis.toml", 6, "metocean.b.waves"),
    }


@pytest.mark.parametrize(
    ("first", "words"), [("", "missing"), ("format = 2", "only format = 1"), ('format = "1"', "only")]
)
def test_the_format_is_stated(tmp_path, first, words):
    (problem,) = refused(tmp_path, HEAD.replace("format = 1", first))
    assert (problem.key, words in problem.message) == ("format", True)


def test_pressures_are_gauge_unless_written_otherwise(tmp_path):
    process = load(tmp_path, f'{HEAD}[process]\ndesign_pressure = "10 bar"\noperating_pressure = "10 bara"').process
    assert (process.design_pressure.value, process.operating_pressure.value) == (1e6, 1e6 - 101325)


def test_an_overlay_merges_tables_and_replaces_values_arrays_and_data_tables_whole(folder):
    basis = load(
        folder,
        over(
            'pipe.wall_thickness = "22 mm"\ncases.storm.storms = [{ waves = "1 yr", current = "1 yr" }]\n'
            'metocean.sea.waves = { columns = ["return_period [yr]"], rows = [[1]] }'
        ),
    )
    wall, waves = basis.inputs["pipe.wall_thickness"], basis.inputs["metocean.sea.waves"]
    assert basis.pipe.outer_diameter.value == 0.508
    assert (wall.value, wall.status, wall.source, wall.note, wall.file) == (0.022, "confirmed", "", "", "basis.toml")
    assert (len(basis.cases["storm"].storms), len(waves.value.rows), waves.note) == (1, 1, "")


def test_a_path_is_relative_to_the_file_that_holds_it(folder):
    assert load(folder, over()).metocean["sea"].waves.value.file == "base/waves.csv"


def test_remove_comes_before_the_overlay(folder):
    basis = load(folder, over('remove = ["pipe", "cases.storm"]\npipe.ovality = "1 %"'))
    assert (basis.pipe.outer_diameter, basis.pipe.ovality.value, basis.cases) == (None, 0.01, {})


@pytest.mark.parametrize(
    ("text", "key", "words"),
    [
        (over('remove = ["cases.strom"]'), "remove", 'Did you mean "storm"?'),
        (over('remove = "pipe"'), "remove", "a list of keys"),
        (f'remove = ["pipe"]\n{HEAD}', "remove", "no extends"),
        ('extends = "basis.toml"', "extends", "in a circle"),
        ('extends = "none.toml"', "extends", "cannot read"),
        ('extends = "base"', "extends", "not a file"),
        ("extends = 1", "extends", "write a file name"),
    ],
)
def test_a_bad_overlay(folder, text, key, words):
    (problem,) = refused(folder, text)
    assert (problem.key, words in problem.message) == (key, True)


@pytest.mark.parametrize(
    ("key", "written", "value", "status"),
    [
        ("pipe.wall_thickness", "22 mm", 0.022, "confirmed"),
        ("pipe.wall_thickness", '1"', 0.0254, "confirmed"),
        ("pipe.wall_thickness", "“22 mm”", 0.022, "confirmed"),
        ("pipe.wall_thickness", '{ value = "22 mm", status = "assumed" }', 0.022, "assumed"),
        ("material.poisson_ratio", "0.3", 0.3, "confirmed"),
        ("cases.storm.buried", "true", True, "confirmed"),
        ("sections.new.safety_class", "Normal", "medium", "confirmed"),
    ],
)
def test_a_setting_replaces_a_value_whole(folder, key, written, value, status):
    given = load(folder, over(), {key: written}).inputs[key]
    assert (given.value, given.status, given.note, given.file) == (value, status, "", "--set")


@pytest.mark.parametrize(
    ("key", "written"),
    [("pipe.wal_thickness", "2 mm"), ("pipe.wall_thickness", "1,5 mm"), ("pipe", "3"), ("pipe.ovality", "[" * 5000)],
    ids=range(4),
)
def test_a_bad_setting_is_blamed_on_the_command_line(folder, key, written):
    assert [(problem.file, problem.key) for problem in refused(folder, over(), {key: written})] == [("--set", key)]


def test_only_what_the_checks_need_is_required(tmp_path):
    lean = f'extends = "{N05A.as_posix()}"\nremove = ["checks", "marine_growth", "concrete", "pipe.bend_radius"]\n'
    check = '[checks.float]\nmethod = "stability.vertical"\ncases = ["flooded"]\n'
    assert pipebasis.run(load(tmp_path, lean + check)).verdict == "pass"
    with pytest.raises(pipebasis.BasisError, match=r"material\.density: missing .* density = "):
        pipebasis.run(load(tmp_path, lean.replace('"concrete"', '"material.density"') + check))


def test_a_section_overrides_the_line(tmp_path):
    text = f'extends = "{N05A.as_posix()}"\nsections.tie_in.pipe.wall_thickness = "25 mm"'
    results = pipebasis.run(load(tmp_path, text), ["wall"])
    hoop = {r.section: r for r in results if (r.criterion, r.case) == ("hoop", "operation_corroded")}
    assert "sections.tie_in.pipe.wall_thickness" in hoop["tie_in"].inputs
    assert "pipe.wall_thickness" in hoop["midline"].inputs
