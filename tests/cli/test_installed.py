"""The package, installed away from the checkout. It borrows the dependencies of this environment."""

import os
import shutil
import subprocess
import sys
import sysconfig
from pathlib import Path

import pytest
from support import ROOT

pytestmark = pytest.mark.slow


def call(*arguments, cwd=None):
    environment = {name: value for name, value in os.environ.items() if name != "PYTHONPATH"}
    done = subprocess.run(list(map(str, arguments)), cwd=cwd, env=environment, capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.mark.parametrize("source", ["wheel", "git"])
def test_init_and_build(tmp_path, source):
    copy, home, work = tmp_path / "copy", tmp_path / "venv", tmp_path / "work"
    for name in ("src", "templates", "bases"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE"):
        shutil.copy(ROOT / name, copy)
    call(sys.executable, "-m", "venv", "--without-pip", home)
    paths = sysconfig.get_paths(vars={"base": home, "platbase": home})
    (Path(paths["purelib"]) / "dependencies.pth").write_text(sysconfig.get_path("purelib"))
    python = Path(paths["scripts"]) / "python"
    offline = ("--no-deps", "--no-build-isolation", "--no-index", "--disable-pip-version-check")
    if source == "wheel":
        call(python, "-m", "pip", "wheel", *offline, "-w", tmp_path, copy)
        requirement = next(tmp_path.glob("*.whl"))
    else:
        for step in (
            ["init"],
            ["add", "."],
            ["-c", "user.name=test", "-c", "user.email=test@example.org", "commit", "-m", "All"],
        ):
            call("git", *step, cwd=copy)
        requirement = f"git+{copy.as_uri()}"
    call(python, "-m", "pip", "install", *offline, "--ignore-installed", requirement)
    shutil.rmtree(copy)

    work.mkdir()
    assert str(home) in call(python, "-c", "from pipebasis.resources import TEMPLATES; print(TEMPLATES)", cwd=work)
    call(python, "-c", "from pipebasis.validation.influence import table; table()", cwd=work)
    call(python.with_name("pipebasis"), "init", "line", cwd=work)
    call(python.with_name("pipebasis"), "build", "line/basis.toml", "--strict", "--only", "flotation", cwd=work)
    assert sorted(path.name for path in (work / "outputs").iterdir()) == ["report.html", "report.pdf", "results.json"]
