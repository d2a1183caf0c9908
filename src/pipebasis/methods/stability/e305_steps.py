"""What the two methods of DNV-RP-E305 share. Both rest on charts that the user must read."""

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Column, Exhibit, Table
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term
from pipebasis.codes import dnv_e305
from pipebasis.methods.method import Worked
from pipebasis.methods.stability import irregular_sea
from pipebasis.methods.stability.figures import weight_exhibits
from pipebasis.methods.stability.weighting import CONCRETE, SPACING, size_weight
from pipebasis.situations.clay import Clay
from pipebasis.situations.irregular_seas import BedFlow
from pipebasis.situations.situation import Situation

USE_F109 = "Use stability.f109-absolute."
_COORDINATES = ("K", "M", "S", "G", "delta", "tau")


def limits(s: Situation, flow: BedFlow) -> tuple[Limit, ...]:
    least = Limit(s.bundle.diameter, low=dnv_e305.LEAST_DIAMETER, advice=USE_F109)
    return (least, *irregular_sea.under_water(s, flow))


def clay_parameter(s: Situation) -> Term:
    D = s.bundle.diameter
    return dnv_e305.clay_parameter.of(W=s.bundle.lightest.submerged, D=D, s_u=Clay(s).against_penetration(D))


def coordinates(sheet: Sheet, values: Mapping[str, Term], *names: str) -> str:
    return ", ".join(f"{values[name].symbol} = {sheet.show(values[name])}" for name in names if name in values)


def design(worked: Worked[Any]) -> None:
    size_weight(worked)
    for aim in (CONCRETE, SPACING):
        if (found := worked.sheet.outcomes.get(aim.name)) and found.term:
            del worked.sheet.outcomes[aim.name]
            worked.sheet.outcome(aim, found.term, found.provided, "With the reading as given. Read the chart again.")


def _where_to_read(run: Sequence[Worked[Any]]) -> Iterator[Table]:
    found = [(worked.situation, worked.worst().values) for worked in run]
    heads = {name: values[name] for name in _COORDINATES for _, values in found if name in values}
    if heads:
        yield Table(
            "Where the charts are to be read",
            (Column("Section"), Column("Case"), *(Column("", k.NUMBER, term.symbol) for term in heads.values())),
            tuple(
                (s.section_title, s.case_title, *(values[name].value if name in values else None for name in heads))
                for s, values in found
            ),
            note=(
                "These are for the governing sea of each situation. The reading is an input to the check. One "
                "reading serves all rows, so it must be the worst of them."
            ),
        )


def illustrate(run: Sequence[Worked[Any]]) -> Iterator[Exhibit]:
    yield from _where_to_read(run)
    if decided := [worked for worked in run if worked.worst().demand]:
        yield from weight_exhibits(decided)
