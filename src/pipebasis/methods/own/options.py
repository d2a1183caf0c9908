"""The keys of a check whose method is `own`."""

from typing import Annotated, Any, Self

from pydantic import InstanceOf

from pipebasis.basis.calculations import Departures, OnACalculation
from pipebasis.basis.limit_states import LIMIT_STATE
from pipebasis.basis.route import CheckOptions
from pipebasis.calc.terms import Input, Term
from pipebasis.methods.own.example_fields import EXAMPLES, WorkedExample
from pipebasis.methods.own.fields import (
    Conditions,
    FormulaText,
    NamedInFormulas,
    OrItsFormula,
    OwnInput,
    UnitText,
)
from pipebasis.methods.own.table_field import OwnTable
from pipebasis.reading.containers import Named, SubTable
from pipebasis.reading.fields import Choice, Text, Title
from pipebasis.reading.specs import Model, Reading, Spec
from pipebasis.reading.tables import Rows
from pipebasis.reading.toml_tree import Group, Node

MOST_STEPS = 500

_Source = Annotated[Input[str] | None, Text("Source of the formulas", "Author, title, clause")]
_Valid = Annotated[Input[tuple[str, ...]] | None, Conditions("Conditions within which it holds", "x <= 0.8")]


class _UnitsByName(Named):
    """A dotted name may be written with quotes or without."""

    def read(self, node: Node, key: str, reading: Reading) -> dict[str, Any]:
        if not isinstance(node, Group):
            return super().read(node, key, reading)
        units: dict[str, Any] = {}
        for name, child in node.children.items():
            reading.places[f"{key}.{name}"] = child.file, child.line
            if isinstance(child, Group):
                units |= {f"{name}.{rest}": unit for rest, unit in self.read(child, f"{key}.{name}", reading).items()}
            else:
                units[name] = self.item.read(child, f"{key}.{name}", reading)
        return units


class OwnStep(Model):
    title: Title = None
    formula: Annotated[Input[str], FormulaText("Formula", "2 * t / D")]
    unit: Annotated[Input[str] | None, UnitText("Unit in which it is printed", "bar")] = None
    empirical: Annotated[
        dict[str, Input[str]], _UnitsByName("Units that an empirical formula is in, by name", UnitText("Unit", "in"))
    ]
    source: _Source = None
    outcome: Annotated[
        Input[str] | None,
        Choice("It is a design value: the minimum needed, or the maximum allowed", ("minimum", "maximum")),
    ] = None


class OwnCriterion(Model):
    title: Title = None
    demand: Annotated[Input[str], FormulaText("Demand", "process.design_pressure")]
    capacity: Annotated[Input[str], FormulaText("Capacity", "F * p_f")]
    valid: _Valid = None
    applies: Annotated[
        Input[str] | None, FormulaText("Condition without which it does not apply", "not situation.buried")
    ] = None
    source: _Source = None


class _Criteria(Named):
    def default_at(self, key: str) -> Any:
        return None

    def read(self, node: Node, key: str, reading: Reading) -> dict[str, Any]:
        if isinstance(node, Group) and not 0 < len(node.children) <= 50:
            reading.refuse(key, f"from 1 to 50 criteria are due. Write, for example: criteria = {self.sample()}")
            return {}
        return super().read(node, key, reading)


_STEP: Spec = OrItsFormula("Step", OwnStep)


class Options(CheckOptions):
    calculation: Annotated[Input[str] | None, Text("Calculation, by name", "b31g")] = None
    purpose: Annotated[Input[str] | None, Text("What is checked, and how", "A sentence or two.")] = None
    leaves_out: Annotated[Input[str] | None, Text("What is not covered", "A sentence or two.")] = None
    source: _Source = None
    limit_state: Annotated[Input[str] | None, LIMIT_STATE] = None
    valid: _Valid = None
    inputs: Annotated[dict[str, Term | Input[Any]], NamedInFormulas("Inputs", OwnInput(), MOST_STEPS)]
    tables: Annotated[dict[str, Input[Rows]], NamedInFormulas("Tables", OwnTable(), 50)]
    steps: Annotated[dict[str, OwnStep], NamedInFormulas("Steps, in any order", _STEP, MOST_STEPS)]
    # It takes the key from the list of criteria that a built-in check may give.
    criteria_: Annotated[dict[str, OwnCriterion], _Criteria("Criteria", SubTable("Criterion", OwnCriterion))]
    examples: Annotated[dict[str, Input[WorkedExample]], EXAMPLES]

    departures: InstanceOf[Departures] = Departures()

    @classmethod
    def read(cls, node: Node, key: str, reading: Reading, **extra: Any) -> Self:
        departures = node.departures if isinstance(node, OnACalculation) else Departures()
        return super().read(node, key, reading, departures=departures, **extra)
