"""What the tests share."""

from functools import cache
from pathlib import Path

import pytest
from typer.testing import CliRunner

import pipebasis
from pipebasis.cli import app

ROOT = Path(__file__).parents[2]
BASES = ROOT / "bases"
N05A = BASES / "n05a" / "rev-a.toml"
STARTER = BASES / "starter" / "basis.toml"
NO_HEAD = {"process.reference_elevation": "pipe", "process.test_reference_elevation": "pipe"}
EXAMPLES = sorted(path.relative_to(BASES).as_posix() for path in BASES.glob("*/*.toml"))
_QUICK_EXAMPLES = ("n05a/rev-a.toml", "richards-bay/basis.toml", "starter/basis.toml")


def with_example(name, *values):
    """A parameter for a test that runs a whole example, which is slow if the example is large."""
    return pytest.param(name, *values, marks=() if name in _QUICK_EXAMPLES else pytest.mark.slow)


@cache
def example(name, units="SI"):
    return pipebasis.run(pipebasis.load(BASES / name, {"report.units": units} if units != "SI" else {}))


@cache
def example_report(name, units="SI"):
    from support.pages import report

    return report(example(name, units))


def run(check, settings=None, basis=N05A):
    """One check of a basis, with some values replaced."""
    return pipebasis.run(pipebasis.load(basis, settings), [check])


def problems(basis=N05A, settings=None):
    """The problems of a basis that must be refused."""
    try:
        pipebasis.run(pipebasis.load(basis, settings))
    except pipebasis.BasisError as error:
        return error.problems
    raise AssertionError("the basis was accepted")


def overlay(folder, text, extends=N05A, name="basis.toml"):
    path = folder / name
    path.write_text(f'extends = "{extends.as_posix()}"\n{text}', encoding="utf-8")
    return path


def command(*arguments):
    return CliRunner().invoke(app, [str(argument) for argument in arguments], catch_exceptions=False)
