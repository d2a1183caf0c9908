"""Reads a solved model into the working, or says why it has no solution."""

from typing import Any

import numpy as np

from pipebasis.calc.kinds import Kind
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Found, Input, Term
from pipebasis.methods.beam_model.load_combinations import LOADINGS, Loading
from pipebasis.physics.beams import stress
from pipebasis.physics.beams.frame import Array
from pipebasis.physics.beams.solver import NoEquilibrium


class ModelStopped(CalculationError):
    """A model found no equilibrium. If it is `unstable` the pipe has failed; if not, nothing is known."""

    def __init__(self, message: str, *, unstable: bool) -> None:
        super().__init__(message)
        self.unstable = unstable

    @classmethod
    def by(cls, fault: NoEquilibrium, step: str, loading: Loading, place: str) -> "ModelStopped":
        what = "the pipe buckles" if fault.unstable else "the model does not converge"
        when = f"{fault.share:.0%}".replace("%", " %")
        return cls(
            f"{what} near {place}, {when} through the load step “{step}” ({LOADINGS[loading]})", unstable=fault.unstable
        )

    def enter(self, sheet: Sheet, *criteria: str) -> None:
        for criterion in criteria:
            if self.unstable:
                sheet.no_capacity(criterion, f"There is no stable state: {self}.", None)
            else:
                sheet.not_evaluated(criterion, f"The calculation stopped: {self}.", None)


def from_model(symbol: str, label: str, value: float, kind: Kind, how: str, *uses: Term | Input[Any]) -> Term:
    """A value read from a model."""
    return Term(symbol, label, float(value), kind, Found(how, uses, stress.MODEL))


def peak(values: Array) -> tuple[int, ...]:
    """Where the greatest is: the first of near ties, so that machines agree."""
    return tuple(map(int, np.unravel_index(peaks(values.reshape(1, -1))[0], values.shape)))


def peaks(rows: Array) -> list[int]:
    """The `peak` of each row."""
    greatest = rows.max(axis=1, keepdims=True)
    return list(map(int, np.argmax(rows >= greatest - 1e-6 * abs(greatest), axis=1)))
