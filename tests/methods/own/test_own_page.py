"""The examples of docs/own.md, and those that open the library's files, as a newcomer would follow them."""

import math
import re

import pytest
from support import ROOT, command

import pipebasis
from pipebasis.resources import LIBRARY

PAGE = (ROOT / "docs" / "own.md").read_text(encoding="utf-8")
FIRST, LIFT, FIRM, PROJECT, EXAMPLE = re.findall(r"```toml\n(.*?)```", PAGE, re.DOTALL)


@pytest.fixture
def basis(tmp_path):
    assert command("init", tmp_path).exit_code == 0
    return tmp_path / "basis.toml"


def add(path, text):
    path.write_text(f"{path.read_text(encoding='utf-8')}\n{text}", encoding="utf-8")


def test_a_first_check(basis):
    add(basis, FIRST)
    said = command("check", basis, "--only", "slenderness").stdout
    assert f"{323.9 / 15.9 / 45:.3f}" == "0.453" and "0.453" in said and "0.453" in PAGE


def test_inputs_and_steps(basis):
    add(basis, LIFT)
    assert "Tension in a sling" in command("explain", basis, "lift").stdout
    result = pipebasis.run(basis, ["lift"]).checks["lift"].headline
    assert result.status == "pass"
    assert result.demand.value == pytest.approx(1.3 * result.values["W"].value / math.sqrt(3))
    flat = pipebasis.load(basis, {"checks.lift.inputs.theta": "20 deg"})
    assert pipebasis.run(flat, ["lift"]).checks["lift"].headline.status == "out_of_range"
    with pytest.raises(pipebasis.BasisError, match=r'"W \+ L".*cannot be added'):
        pipebasis.load(basis, {"checks.lift.steps.T": "W + L"})


def test_a_firms_file_with_its_example(basis, monkeypatch):
    firm, project = basis.with_name("firm.toml"), basis.with_name("project.toml")
    firm.write_text(f"{FIRM}\n{EXAMPLE}", encoding="utf-8")
    project.write_text(PROJECT, encoding="utf-8")
    results = pipebasis.run(project, ["short_lift", "long_lift"])
    assert [result.status for result in results] == ["pass", "pass"]
    assert {result.demand.citation.entry.id for result in results} == {"own.lift.T"}
    monkeypatch.setattr("pipebasis.validation.case_modules", dict)
    assert command("validate", firm, "-o", basis.parent, "--format", "csv").exit_code == 0
    assert "Lifting manual, example 4.1" in basis.with_name("validation.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize("file", sorted(path.name for path in LIBRARY.iterdir()))
def test_the_library_is_copied_beside_a_basis_and_each_file_opens_with_a_check(basis, file):
    before = basis.read_bytes()
    assert f'"library/{file}"' in command("init", basis.parent, "--library").stdout
    assert basis.read_bytes() == before and command("init", basis.parent, "--library").exit_code == 2
    check = re.findall(r"(?m)^#   (.*)$", (basis.parent / "library" / file).read_text(encoding="utf-8"))
    lines = [f'extends = ["library/{file}", "basis.toml"]', 'pipe.bend_radius = "5 D"', *check]
    (project := basis.with_name("project.toml")).write_text("\n".join(lines), encoding="utf-8")
    name = check[0].removeprefix("[checks.").removesuffix("]")
    assert pipebasis.run(project, [name]).checks[name].headline.status == "pass"


def test_the_example_basis(tmp_path):
    assert command("init", tmp_path, "--example", "calculations").exit_code == 0
    assert (tmp_path / "library" / "b31g.toml").read_bytes().startswith(b"#:schema ../basis.schema.json")
    assert command("check", tmp_path / "basis.toml").exit_code == 0
