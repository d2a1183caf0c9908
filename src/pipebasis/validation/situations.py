"""One situation of a worked example, for a validation case that must reach inside a method."""

from collections.abc import Mapping
from typing import Any

from pipebasis import api
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.terms import Term, constant
from pipebasis.methods import methods
from pipebasis.methods.method import Worked
from pipebasis.resources import BASES
from pipebasis.situations.situation import Situation


def work(file: str, check: str, section: str, case: str, settings: Mapping[str, Any] | None = None) -> Worked[Any]:
    """With no search for design values."""
    basis = api.load(BASES / file, settings)
    options = basis.checks[check]
    return methods()[options.method.value].work(check, Situation(basis, section, case), options)


def given(value: float, kind: k.Kind = k.NUMBER) -> Term:
    return constant("x", "Given", value, kind, derived())
