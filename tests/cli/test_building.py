import builtins
import json
import sys

import pytest
from support import N05A, STARTER, command, example, overlay

QUICK = ("--only", "bar_buckling")


def test_check_exits_by_the_verdict():
    assert [command("check", basis).exit_code for basis in (STARTER, N05A)] == [0, 1]
    assert command("check", N05A, "--only", "stability", "--set", 'checks.stability.cases=["operation"]').exit_code == 1


def test_check_prints_the_results_file():
    assert command("check", N05A, "--json").stdout == example("n05a/rev-a.toml").to_json()


def test_build_exits_0_for_a_failing_design_unless_strict(tmp_path):
    arguments = ("build", N05A, "-o", tmp_path, "--format", "json")
    assert [command(*arguments, *more).exit_code for more in ((), ("--strict",))] == [0, 1]
    assert [path.name for path in tmp_path.iterdir()] == ["results.json"]


def test_only_and_set_are_stated_on_the_cover_and_in_the_results(tmp_path):
    command("build", N05A, "-o", tmp_path, "--format", "html,json", *QUICK, "--set", "pipe.wall_thickness=22 mm")
    cover = (
        (tmp_path / "report.html").read_text(encoding="utf-8").partition('class="cover"')[2].partition("</section>")[0]
    )
    assert "Nominal wall thickness = 22 mm" in cover and "Only these checks were run: Bar buckling" in cover
    results = json.loads((tmp_path / "results.json").read_text(encoding="utf-8"))
    assert (results["only"], results["settings"]) == (["bar_buckling"], {"pipe.wall_thickness": "22 mm"})


def test_all_errors_come_in_one_run_and_earlier_outputs_stay(tmp_path):
    basis = overlay(
        tmp_path,
        'remove = ["material.poisson_ratio"]\n[pipe]\nwall_thickness = 20\nouter_diametre = "1 '
        'm"\n[process]\ndesign_life = "3 kg"\n',
    )
    (tmp_path / "report.html").write_text("earlier")
    result = command("build", basis, "-o", tmp_path)
    assert (result.exit_code, result.stdout) == (2, "")
    for expected in (
        ":4: pipe.wall_thickness",
        ":5: pipe.outer_diametre",
        ":7: process.design_life",
        "material.poisson_ratio: missing",
    ):
        assert expected in result.stderr
    assert "4 problems" in result.stderr
    assert (tmp_path / "report.html").read_text() == "earlier"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("check", "absent.toml"), "cannot read absent.toml"),
        (("check", N05A, "--only", "wal"), 'Did you mean "wall"'),
        (("check", N05A, "--set", "pipe.ovality"), "KEY=VALUE"),
        (("build", N05A, "--format", "doc"), '"doc" is not a format'),
        (("methods", "wall.nen"), "wall.nen3656"),
        (("init", "unused", "--example", "n05"), 'Did you mean "n05a"'),
    ],
)
def test_bad_arguments_exit_2(arguments, cause):
    result = command(*arguments)
    assert (result.exit_code, result.stdout) == (2, "")
    assert cause in result.stderr


@pytest.mark.parametrize(
    ("platform", "advice"), [("linux", "apt install"), ("darwin", "brew install"), ("win32", "MSYS2")]
)
def test_without_pango_the_other_outputs_are_written(tmp_path, monkeypatch, platform, advice):
    real_import = builtins.__import__

    def without_pango(name, *arguments, **keywords):
        if name == "weasyprint":
            monkeypatch.setattr(sys, "platform", platform)
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real_import(name, *arguments, **keywords)

    monkeypatch.setattr(builtins, "__import__", without_pango)
    (tmp_path / "report.pdf").write_text("earlier")
    result = command("build", N05A, *QUICK, "--set", "report.pdf_engine=weasyprint", "-o", tmp_path)
    assert result.exit_code == 3
    assert advice in result.stderr and "from an earlier build" in result.stderr
    assert sorted(path.name for path in tmp_path.iterdir()) == ["report.html", "report.pdf", "results.json"]


def test_init_starts_a_basis_that_passes_and_never_overwrites(tmp_path):
    assert command("init", tmp_path / "new").exit_code == 0
    basis = tmp_path / "new" / "basis.toml"
    assert command("check", basis).exit_code == 0
    basis.write_text("mine")
    assert command("init", tmp_path / "new").exit_code == 2
    assert basis.read_text() == "mine"


def test_init_wires_the_schema_up(tmp_path):
    command("init", tmp_path, "--example", "n05a")
    assert (tmp_path / "rev-a.toml").read_text(encoding="utf-8").startswith("#:schema ./basis.schema.json\n")
    assert (tmp_path / "basis.schema.json").read_text(encoding="utf-8") == command("schema").stdout
