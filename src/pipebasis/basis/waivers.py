"""The table that accepts a result which does not pass, or an input on hold."""

from dataclasses import dataclass
from typing import Annotated, Any

from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Input, Term
from pipebasis.reading.fields import Quantity, Text
from pipebasis.reading.specs import Model

NO_NUMBER = ("no_capacity", "out_of_range", "not_evaluated")


@dataclass(frozen=True)
class Statement(Text):
    def convert(self, data: Any, blank: Input[Any]) -> Input[Any]:
        if isinstance(data, str) and not data.strip():
            raise ValueError("it cannot be empty")
        return super().convert(data, blank)


class Waiver(Model):
    result: Annotated[
        Input[str] | None, Text("Id of the result accepted", "stability/midline/installation/lateral")
    ] = None
    hold: Annotated[Input[str] | None, Text("Key of the input whose hold is accepted", "pipe.wall_thickness")] = None
    utilisation: Annotated[
        Term | Input[str] | None, Quantity(k.NUMBER, "", "Highest utilisation accepted", 1.05, above=1, words=NO_NUMBER)
    ] = None
    reason: Annotated[Input[str], Statement("Reason for the waiver", "Lasts two days, in forecast weather")]
    approver: Annotated[Input[str], Statement("Who approved the waiver", "initials")]
