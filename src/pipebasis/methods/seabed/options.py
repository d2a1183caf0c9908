"""What the basis says of a roughness analysis: the profile, the sections that it crosses, and the load history."""

from collections.abc import Iterator
from itertools import pairwise
from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import project_choice
from pipebasis.calc.terms import Input, Term
from pipebasis.methods.beam_model.load_combinations import BeamOptions
from pipebasis.methods.strength.nen3656 import StrengthOptions
from pipebasis.physics.beams.model import RIGID
from pipebasis.reading.fields import Names, Quantity
from pipebasis.reading.problems import suggest
from pipebasis.reading.tables import DataTable, Heading, Row, Rows
from pipebasis.situations.situation import Situation

_PROFILE = DataTable(
    "Seabed profile",
    (
        Heading("KP", "Position", k.POSITION, "KP", required=True),
        Heading("depth", "Depth below LAT", k.LENGTH, "h", required=True),
    ),
)
_SURVEY = project_choice("The seabed is taken as straight between soundings, so a wider gap could hide a span.")
_SHALLOW = project_choice("A pipe that is nowhere this far off the seabed is taken to rest on it.")


class Options(BeamOptions, StrengthOptions):
    profile: Annotated[Input[Rows], _PROFILE]
    history: Annotated[
        Input[tuple[str, ...]] | None, Names("Cases in the order of the pipe's life", "installation")
    ] = None
    end_stiffness: Annotated[
        Term | Input[str],
        Quantity(
            k.LINE_LOAD,
            "k_end",
            "Axial stiffness of each end",
            "500 kN/m",
            above=0,
            most=RIGID,
            words=("free", "fixed"),
        ),
    ]
    allowable_span: Annotated[Term, Quantity(k.LENGTH, "L_all", "Allowable span", "20 m", above=0)]
    allowable_gap: Annotated[
        OptionalTerm, Quantity(k.LENGTH, "e_all", "Allowable gap under a span", "0.5 m", above=0)
    ] = None
    least_gap: Annotated[
        Term,
        Quantity(
            k.SIZE, "e_min", "Minimum gap that makes a span", "10 mm", _SHALLOW.named("seabed.least_gap"), least=0
        ),
    ]
    survey_spacing: Annotated[
        Term,
        Quantity(
            k.LENGTH, "Δ_KP", "Widest gap between soundings", "10 m", _SURVEY.named("seabed.survey_spacing"), above=0
        ),
    ]


def profile_faults(s: Situation, options: Options) -> Iterator[tuple[Row, str]]:
    rows, widest, show = options.profile.value.rows, options.survey_spacing, s.basis.display
    if len(rows) == 1:
        yield rows[0], "a profile needs at least two rows."
    for n, (before, row) in enumerate(pairwise(rows), 2):
        step = row.number("KP") - before.number("KP")
        if step <= 0:
            yield row, f"KP must rise from row to row, but row {n} {'goes back' if step else 'repeats it'}."
        elif step > widest.value * (1 + 1e-6):
            gap = f"row {n} is {show.value(step, k.LENGTH)} beyond the one before"
            yield row, f"{gap}, and survey_spacing allows {show(widest)}. Fill the gap, or allow it."


def reaches_of(s: Situation, options: Options, first: float, last: float) -> dict[str, tuple[float, float]]:
    """The part of each section that the profile covers, in order of KP."""
    reaches = {}
    for name in s.basis.sections:
        one = s.at(name)
        if name == s.section or (one.get("section.from") and one.get("section.to")):
            start, end = max(one["section.from"].value, first), min(one["section.to"].value, last)
            if end - start >= options.element_length.value:
                reaches[name] = (start, end)
    if not reaches:
        s.refuse(options.profile.key, "it lies outside every section of the route. Check the unit of KP.")
    ordered = sorted(reaches, key=lambda name: reaches[name])
    for before, name in pairwise(ordered):
        if abs(reaches[name][0] - reaches[before][1]) > 1e-6:
            s.refuse(
                f"sections.{name}.from",
                f'a seabed profile runs through here, so this must be where "{before}" ends.',
            )
    return {name: reaches[name] for name in ordered}


def runs_on(s: Situation, KP: float) -> bool:
    """Whether any section has pipe there."""
    return any(one.from_.value <= KP <= one.to.value for one in s.basis.sections.values() if one.from_ and one.to)


def history_of(s: Situation, check: str, options: Options) -> list[str]:
    o, cases, key = options, s.basis.cases, f"checks.{check}.history"
    history = list(o.history.value) if o.history else [name for name in cases if o.takes_case(name)]
    for name in history:
        if name not in cases:
            s.refuse(key, f'there is no case "{name}". {suggest(name, cases)}')
    laid = s.at(case=history[0])
    if laid.phase != "installation" or laid.meant_buried:
        s.refuse(
            key,
            f'the history starts with "{history[0]}". List the cases in order, '
            "from one in which the pipe is laid: in installation, and not buried.",
        )
    return history
