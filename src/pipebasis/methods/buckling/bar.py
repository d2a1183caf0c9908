"""Buckling of a free span as a column."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Annotated

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, greater, lesser, total
from pipebasis.calc.exhibits import Axis, Chart, Exhibit, Rule, Series
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term, Unsupported, looked_up
from pipebasis.codes.nen3656 import span as nen
from pipebasis.methods.charts import evenly, given_rule
from pipebasis.methods.method import Criterion, Method, Worked, governing
from pipebasis.methods.span.allowable_span import OneSpan, compare_span, design_allowable, over_spans, with_survey
from pipebasis.methods.span.span_listing import SpanOptions
from pipebasis.methods.strength.nen3656 import CombinationOptions, Restrained
from pipebasis.physics import axial
from pipebasis.reading.fields import Choice
from pipebasis.situations.situation import Situation


class Options(SpanOptions, CombinationOptions):
    ends: Annotated[Input[str], Choice("Ends of the span", tuple(nen.END_FACTORS), "fixed")]


def fill(sheet: Sheet, s: Situation, options: Options, span: OneSpan) -> None:
    state, EI, ends = Restrained.of(s, options), s.steel.stiffness, options.ends
    # The wall force is for comparison: under pressure it is never the greater. So it asks for no tolerance.
    shown = s.get("pipe.wall_tolerance") or state.pressure.value < 0
    in_wall = nen.wall_force.of(A=s.steel.area, stress=state.stress, lay=s.lay_tension) if shown else None
    values = ({"wall_force": in_wall} if in_wall else {}) | {"effective_compression": state.compression}
    how = f"The ends are {ends.value}."
    C = looked_up("C", "Buckling factor for the ends", nen.END_FACTORS[ends.value], k.NUMBER, nen.END_FIXITY, how, ends)
    lengths = {}
    if in_wall and in_wall.value < 0:
        label = "Span that buckles under the wall force, for comparison"
        lengths["span_by_wall_force"] = axial.buckling_length.of("L_w", label, C=C, EI=EI, N=in_wall)
    if state.compression.value > 0:
        label = "Span that buckles under the effective force"
        lengths["span_by_effective_force"] = axial.buckling_length.of("L_e", label, C=C, EI=EI, N=state.compression)
    if s.has("piggyback") and (both := _with_piggyback(s, state, C, options)):
        lengths["span_with_piggyback"] = both
    if not lengths:
        sheet.unlimited("span", "The pipe is not in compression.", span.length, values=values)
        return
    first, *others = lengths.values()
    other = min(others, key=lambda length: length.value, default=None)
    allowable = lesser.of("L_all", "Allowable span", x=first, y=other) if other else first
    compare_span(sheet, "span", span.length, allowable, values={**values, **lengths})


def _with_piggyback(s: Situation, state: Restrained, C: Term, options: Options) -> Term | None:
    """Strapped lines buckle together. The small one adds more of its force than of its stiffness."""
    apart = replace(s, problems=[])
    small = apart.bundle.piggyback
    assert small
    pushing, stiffness = small.compression, small.stiffness
    if apart.problems:
        raise Unsupported(f"The piggyback pushes on the span too. {apart.problems[0].key}: {apart.problems[0].message}")
    if pushing is None:
        return None
    factors = options.combination_pressure_factor, options.temperature_factor
    gamma = greater.of("γ_pb", "Load factor on the piggyback, the greater", x=factors[0], y=factors[1])
    pushing = factored.of("N_pb,f", "Factored compression of the piggyback", factor=gamma, x=pushing)
    N = total("N_all", "Effective compression of both lines", [state.compression, pushing])
    EI = total("EI_all", "Bending stiffness of both lines, each about its own axis", [s.steel.stiffness, stiffness])
    label = "Span that buckles under the force of both lines"
    return axial.buckling_length.of("L_pb", label, C=C, EI=EI, N=N) if N.value > 0 else None


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    worked = governing(run)
    result = worked.worst()
    if result.capacity is None:
        return
    values, C = result.values, nen.END_FACTORS[worked.options.ends.value]
    forces = {
        "Effective compression": values["effective_compression"].value,
        "Compression in the wall": -values["wall_force"].value,
    }
    given = worked.options.span
    shortest = min(0.55 * result.capacity.value, 0.9 * given.value if given else result.capacity.value)
    lengths = evenly(shortest, 2 * result.capacity.value, 80)
    yield Chart(
        f"Buckling load against span: {worked.situation.place}",
        Axis("Span", k.LENGTH),
        Axis("Axial compression", k.FORCE, top=3 * max(forces.values())),
        (
            Series(
                "Buckling load",
                lengths,
                [axial.buckling_load(C, worked.situation.steel.stiffness.value, L) for L in lengths],
            ),
        ),
        (*(Rule(label, "y", force) for label, force in forces.items() if force > 0), *given_rule(given)),
        "The span buckles where the curve is below the effective compression.",
    )


METHOD = Method(
    name="buckling.bar",
    title="Bar buckling",
    purpose=(
        "A free span of a hot, pressurised line is a column in compression, and must be shorter than the length that "
        "buckles. The pipe is taken as fully restrained, with factored pressure and temperature. "
        "Buckling is driven by the effective force, which includes the pressure in the bore. "
        "The length that follows from the force in the steel wall alone is unsafe, and is shown only for comparison."
    ),
    leaves_out="Relief of the force as the span sags, and lateral buckling of pipe that rests on the seabed.",
    verification="Both lengths agree within 0.1 % with an independent recomputation of a published design.",
    criteria={"span": Criterion("Buckling of the span")},
    options=Options,
    fill=over_spans(fill),
    design=design_allowable,
    illustrate=with_survey(illustrate),
    tries_new_pipe=True,
)
