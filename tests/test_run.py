"""run.py, in the clone of a stand-in project that has no dependencies, so that pip needs no network."""

import json
import os
import runpy
import shutil
import subprocess
import sys
import sysconfig

import pytest
from support import ROOT

PROJECT = """
[build-system]
requires = []
build-backend = "backend"
backend-path = ["."]

[project]
name = "pipebasis"
version = "1"
dependencies = []
optional-dependencies.dev = []

[tool.hatch.build]
dev-mode-dirs = ["src"]
"""
BACKEND = (
    f"import sys\nsys.path.append({sysconfig.get_path('purelib')!a})\nfrom hatchling.build import build_editable\n"
)
ECHO = "import json, os, sys\nprint(json.dumps([__file__, os.getcwd(), *sys.argv[1:]]))\nsys.exit(len(sys.argv) - 1)\n"
SET_UP_FAILED = 10


@pytest.fixture
def clone(tmp_path):
    folder = tmp_path / "Łukasz's clone"  # code page 1252 cannot decode the UTF-8 of Ł
    (folder / "src" / "pipebasis").mkdir(parents=True)
    files = {"pyproject.toml": PROJECT, "backend.py": BACKEND, "src/pytest.py": ECHO}
    for name, text in (files | {"src/pipebasis/__init__.py": "", "src/pipebasis/__main__.py": ECHO}).items():
        (folder / name).write_text(text, encoding="utf-8")
    shutil.copy(ROOT / "run.py", folder)
    return folder


def start(clone, *arguments):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"} | {"PIP_NO_INDEX": "1"}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True, "errors": "replace"}
    return subprocess.Popen([sys.executable, clone / "run.py", *arguments], cwd=clone.parent, env=environment, **pipes)


def finish(process):
    printed, said = process.communicate()
    return process.returncode, printed and json.loads(printed), said


def run(clone, *arguments):
    return finish(start(clone, *arguments))


def edit(clone, old, new):
    path = clone / "pyproject.toml"
    path.write_text(path.read_text(encoding="utf-8").replace(old, new), encoding="utf-8")


def refusal(clone, capsys):
    assert runpy.run_path(str(clone / "run.py"))["main"](["check"]) == SET_UP_FAILED
    return capsys.readouterr().err


@pytest.mark.slow
def test_it_installs_only_when_something_has_changed(clone):
    arguments = ["check", "--set", 'title=a "b" & c']
    expected = [str(clone / "src" / "pipebasis" / "__main__.py"), str(clone.parent), *arguments]
    (clone.parent / "json.py").write_text("raise SystemExit('a file of the user was imported')", encoding="utf-8")
    together = [finish(process) for process in [start(clone, *arguments), start(clone, *arguments)]]
    assert [(status, printed) for status, printed, _ in together] == [(3, expected)] * 2
    assert sum(said.count("Installing pipebasis into") for *_, said in together) == 1
    assert [path.read_bytes().isascii() for path in (clone / ".venv").rglob("*pipebasis*.pth")] == [True]

    edit(clone, "[tool.hatch.build]", "[tool.ruff]\n[tool.hatch.build]")
    assert run(clone, *arguments) == (3, expected, "")

    status, printed, said = run(clone, "test", "-q")
    assert (status, printed) == (1, [str(clone / "src" / "pytest.py"), str(clone), "-q"])
    assert "Installing the tools" in said and "Making" not in said
    assert run(clone, "test")[2] == run(clone, "check")[2] == ""

    edit(clone, "dependencies = []", 'dependencies = ["not-to-be-had"]')
    status, printed, said = run(clone, "check")
    assert (status, printed) == (SET_UP_FAILED, "") and "needs the network" in said and "Traceback" not in said
    edit(clone, '["not-to-be-had"]', "[]")
    assert run(clone, *arguments) == (3, expected, "")


@pytest.mark.slow
def test_a_half_made_environment_and_a_moved_one_are_made_anew(clone):
    (clone / ".venv" / "lib").mkdir(parents=True)
    assert run(clone, "check")[0] == 1
    moved = clone.rename(clone.with_name("moved"))
    status, printed, said = run(moved, "check")
    assert (status, printed[0]) == (1, str(moved / "src" / "pipebasis" / "__main__.py")) and "Making" in said


@pytest.mark.slow
def test_an_environment_made_by_hand_is_kept(clone):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", clone / ".venv"], check=True)
    (clone / ".venv" / "mine").touch()
    assert run(clone, "check")[0] == 1 and (clone / ".venv" / "mine").exists()


def test_a_folder_that_is_no_environment_is_not_cleared(clone, capsys):
    (clone / ".venv").mkdir()
    (clone / ".venv" / "basis.toml").touch()
    assert "Move it away" in refusal(clone, capsys) and (clone / ".venv" / "basis.toml").exists()


def test_an_old_python_is_told_so(clone, capsys, monkeypatch):
    with monkeypatch.context() as old:
        old.setattr(sys, "version_info", (3, 9, 18, "final", 0))
        said = refusal(clone, capsys)
    assert "needs Python 3.11 or later, and this is 3.9" in said and not (clone / ".venv").exists()


def test_a_python_with_no_way_to_pip_names_debians_package(clone, capsys, monkeypatch):
    monkeypatch.setitem(sys.modules, "ensurepip", None)
    monkeypatch.setattr(subprocess, "run", lambda command, **_: subprocess.CompletedProcess(command, 1, "", "no pip"))
    assert f"sudo apt install python3.{sys.version_info.minor}-venv" in refusal(clone, capsys)
