"""An own calculation on the bare line."""

import pytest

import pipebasis
from support import line

ONE_IN_TWO = {"demand": "1", "capacity": "2"}


def settings_of(check, name="c"):
    return {f"checks.{name}": {"method": "own", "criteria": {"limit": ONE_IN_TWO}} | check}


def run(folder, check, settings=None):
    return line.check(folder, settings_of(check) | (settings or {}))


def result(folder, check, settings=None):
    return run(folder, check, settings).checks["c"].headline


def step(folder, formula, inputs=None, settings=None, **more):
    """The term of a step named y."""
    found = result(folder, {"inputs": inputs or {}, "steps": {"y": formula}} | more, settings)
    assert found.status == "pass", found.message
    return found.values["y"]


def refusal(folder, check, settings=None):
    """What is said as the basis is read."""
    with pytest.raises(pipebasis.BasisError) as raised:
        line.load(folder, settings_of(check) | (settings or {}))
    return str(raised.value)
