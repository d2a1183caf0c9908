"""A line that is run beyond what it is designed for."""

from collections.abc import Iterator

from pipebasis.basis.impossible.flaw import Flaw, Inputs, flaw_at

_BELOW_DESIGN = (
    ("process.operating_pressure", "process.design_pressure"),
    ("process.operating_temperature", "process.design_temperature"),
)


def above_design(inputs: Inputs) -> Iterator[Flaw]:
    for pair in _BELOW_DESIGN:
        for prefix in dict.fromkeys(key[: key.rindex("process.")] for key in inputs if key.endswith(pair)):
            operating, design = (inputs.get(prefix + key) or inputs.get(key) for key in pair)
            if operating and design and operating.value > design.value * (1 + 1e-9):
                above = f'above {design.key} ("{design.written}")'
                yield flaw_at(operating, f'found "{operating.written}", which is {above}. Are the two swapped?', design)
