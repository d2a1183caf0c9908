"""Two values of the line that cannot both be true."""

import re
from collections.abc import Iterator
from typing import Any

from pipebasis.basis.impossible.flaw import Flaw, Inputs, flaw_at
from pipebasis.calc.terms import Input

_BELOW_DESIGN = (
    ("process.operating_pressure", "process.design_pressure"),
    ("process.operating_temperature", "process.design_temperature"),
)
_GRADE = re.compile(r"\b(?:L([2-8]\d\d)|X-?([4-9]\d))(?!\d)")
_METAL_DENSITY, _METAL_MODULUS = 4000, 5e10  # the least of each, in SI


def flaws_among(inputs: Inputs) -> Iterator[Flaw]:
    inputs = {key: given for key, given in inputs.items() if "process." in key or "material." in key}
    for pair in _BELOW_DESIGN:
        for operating, design in _together(inputs, pair):
            if operating.value > design.value * (1 + 1e-9):
                above = f'above {design.key} ("{design.written}")'
                yield flaw_at(operating, f'found "{operating.written}", which is {above}. Are the two swapped?', design)
    for modulus, density in _together(inputs, ("material.youngs_modulus", "material.density")):
        if density.value > _METAL_DENSITY and modulus.value < _METAL_MODULUS:
            metal = f'{density.key} ("{density.written}") is that of a metal'
            yield flaw_at(modulus, f'found "{modulus.written}", but {metal}. Is MPa written for GPa?', density)
    for grade, strength in _together(inputs, ("material.grade", "material.yield_strength")):
        if (named := _strength_of(grade.value)) and strength.value > 1.03 * named and not strength.note:
            weaker = f'but {grade.key} is "{grade.written}", which is weaker'
            yield flaw_at(strength, f'found "{strength.written}", {weaker}. Correct one, or say why in a note.', grade)


def _strength_of(grade: str) -> float | None:
    """L450 is named in MPa, and X65 in ksi. A name with both gives the greater."""
    found = [1e6 * int(mpa) if mpa else 6.895e6 * int(ksi) for mpa, ksi in _GRADE.findall(grade)]
    return max(found, default=None)


def _together(inputs: Inputs, pair: tuple[str, str]) -> Iterator[tuple[Input[Any], Input[Any]]]:
    """For the whole line, and for each section that has its own value of either."""
    table = pair[0].partition(".")[0]
    for prefix in dict.fromkeys(key[: key.rindex(f"{table}.")] for key in inputs if key.endswith(pair)):
        first, second = (inputs.get(prefix + key) or inputs.get(key) for key in pair)
        if first and second:
            yield first, second
