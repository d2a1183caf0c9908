"""The examples in the docs run, and their links lead somewhere."""

import re
import runpy
import shlex
import tomllib

import pytest
import typer
from support import N05A, ROOT, command

import pipebasis
from pipebasis.calc.formula import FORMULAS
from pipebasis.cli import app
from pipebasis.methods import methods
from pipebasis.situations.situation import Situation

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
README_COMMANDS = re.findall(r"python run\.py ([^`\n]+)", (ROOT / "README.md").read_text(encoding="utf-8"))


def blocks(page, language):
    return re.findall(rf"```{language}\n(.*?)```", page.read_text(encoding="utf-8"), re.DOTALL)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_and_toml(page):
    prose = re.sub(r"```markdown\n.*?```", "", page.read_text(encoding="utf-8"), flags=re.DOTALL)
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", prose)
    assert [target for target in targets if not (page.parent / target).exists()] == []
    assert all(tomllib.loads(text.replace("\\", "/")) for text in blocks(page, "toml"))


def test_the_readme_counts_the_methods():
    assert f"{len(methods())} methods" in (ROOT / "README.md").read_text(encoding="utf-8")


@pytest.mark.parametrize("line", README_COMMANDS)
def test_the_readmes_commands_are_understood_in_every_shell(line, monkeypatch):
    assert not set(line) & set("#&;$'\\~*"), "cmd, PowerShell and sh read these differently"
    name, *arguments = shlex.split(line)
    if name == "test":
        assert f"python3 run.py {line}" in (ROOT / ".ci" / "run").read_text(encoding="utf-8").splitlines()
        return
    monkeypatch.chdir(ROOT)
    typer.main.get_command(app).commands[name].make_context(name, list(arguments))
    assert [path for path in arguments if path.startswith("bases/") and not (ROOT / path).is_file()] == []


def test_the_smallest_basis(tmp_path):
    (tmp_path / "basis.toml").write_text(blocks(ROOT / "docs" / "basis.md", "toml")[0], encoding="utf-8")
    assert command("check", tmp_path / "basis.toml").exit_code == 0


def test_the_new_method(tmp_path, monkeypatch):
    monkeypatch.setattr("pipebasis.calc.formula.FORMULAS", list(FORMULAS))
    (tmp_path / "new.py").write_text(blocks(ROOT / "docs" / "developing.md", "python")[0], encoding="utf-8")
    method = runpy.run_path(str(tmp_path / "new.py"))["METHOD"]
    worked = method.work("c", Situation(pipebasis.load(N05A), "midline", "operation"), method.options.stand_in("c"))
    assert worked.utilisation() == pytest.approx(25 * 0.1 / 3)
