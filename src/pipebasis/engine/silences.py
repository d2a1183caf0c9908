"""What holds where a case or a section says nothing, as the checks find it. The design data print these."""

from typing import Any

from pipebasis.basis.build import Build
from pipebasis.basis.line import Line
from pipebasis.basis.model import Basis
from pipebasis.calc.terms import Input, Term, Unsupported
from pipebasis.situations.implied import Implied, implied_by
from pipebasis.situations.inputs import CannotGoOn, Inputs
from pipebasis.situations.situation import Situation

__all__ = ["Implied", "implied_in", "inherited_by"]


def implied_in(basis: Basis, case: str) -> dict[str, list[Implied]]:
    """By key of the case: the answers that the sections give, each once."""
    found: dict[str, dict[Implied, None]] = {}
    for section in basis.sections:
        for key, one in implied_by(Situation(basis, section, case)).items():
            found.setdefault(key, {})[one] = None
    return {key: list(each) for key, each in found.items()}


def inherited_by(basis: Basis, section: str, key: str) -> Input[Any] | None:
    """The line's value, if it is the one that the section is worked with."""
    given = basis.inputs.get(key) if key.partition(".")[0] in Line.specs() else None
    build = Build(basis, section)
    if not (given and build.inherits(key)):
        return None
    if key.startswith("coating.layers"):
        return given if build.layers else None
    if key == "pipe.inner_diameter":
        return build.bore
    if key == "pipe.bend_radius":  # in diameters, it is worked out for each section
        return given
    try:
        found = Inputs(basis, section, "").find(key)
    except (Unsupported, CannotGoOn):
        return None
    return given if given is (found.origin if isinstance(found, Term) else found) else None
