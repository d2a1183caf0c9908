"""Figures and tables of a pipeline on its seabed."""

import math
from collections.abc import Iterator, Sequence
from contextlib import suppress

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Cell, Chart, Column, Exhibit, Rule, Series, Table
from pipebasis.calc.terms import CalculationError
from pipebasis.methods.beam_model.load_combinations import LOADINGS, UNFACTORED
from pipebasis.methods.beam_model.solution import ModelStopped
from pipebasis.methods.beam_model.spring_figures import spring_exhibits
from pipebasis.methods.method import Worked, governing
from pipebasis.methods.seabed.found_spans import FoundSpan, runs
from pipebasis.methods.seabed.model import PipeShape, Route
from pipebasis.methods.seabed.options import Options
from pipebasis.methods.seabed.section import SectionShape
from pipebasis.physics.beams.frame import Array

_MOST_ROWS = 25
_MOST_POINTS = 700
_CLOSE_UP = 150.0  # m each side


def _envelope(x: Array, y: Array, pick: np.ufunc = np.maximum) -> tuple[list[float], list[float]]:
    """Few enough points to draw, with no peak lost."""
    starts = np.arange(0, len(x), math.ceil(len(x) / _MOST_POINTS))
    return x[starts].tolist(), pick.reduceat(y, starts).tolist()


def _along(
    label: str, sections: Sequence[SectionShape], values: Sequence[Array], pick: np.ufunc = np.maximum
) -> Series:
    """A curve through several sections, each in the state that `pick` picks, broken where one is left out."""
    by_start: dict[float, tuple[Array, Array]] = {}
    for section, value in zip(sections, values, strict=True):
        start = float(section.KP[0])
        by_start[start] = section.KP, pick(by_start[start][1], value) if start in by_start else value
    x, y = (np.concatenate(column) for column in zip(*(by_start[start] for start in sorted(by_start)), strict=True))
    y[:-1][np.diff(x) > 2 * sections[0].options.element_length.value] = np.nan
    return Series(label, *_envelope(x, y, pick))


def _close_up(worked: Worked[Options], criterion: str, what: str) -> Iterator[Chart]:
    section, at = SectionShape.of(worked), worked.worst(criterion).governing.get("KP")
    if at is None:
        return
    route, levels = section.route, {}
    near = np.abs(route.KP - at.value) <= _CLOSE_UP
    for case in dict.fromkeys((route.history[0], worked.sheet.case)):
        with suppress(ModelStopped):
            levels[worked.situation.basis.titles.case(case)] = route.lie(case, "unfactored").level
    yield Chart(
        f"The pipe on the seabed round the {what}: {worked.situation.section_title}",
        Axis("KP", k.POSITION),
        Axis("Depth below LAT", k.LENGTH, from_zero=False, downward=True),
        tuple(
            Series(name, route.KP[near].tolist(), (-level[near]).tolist())
            for name, level in {"Seabed": route.seabed, **levels}.items()
        ),
        (Rule(what.capitalize(), "x", at.value),),
        "The underside of the pipe in each case, under unfactored loads. It lies below the seabed where it sinks in.",
    )


def _work(sections: Sequence[SectionShape]) -> list[tuple[Cell, ...]]:
    """Each stretch that fails, once, in the case that is worst for it."""
    wanted: list[tuple[float, float, float, str, str, str]] = []
    for section in sections:
        o, case = section.options, section.s.case_title
        for criterion, work in (("stress", "Sweep"), ("moment", "Sweep"), ("upheaval", "Add cover, or sweep")):
            usage = section.utilisations(criterion)
            for first, beyond in runs(usage > 1):
                title = criterion.capitalize()
                wanted.append((usage[first:beyond].max(), section.KP[first], section.KP[beyond - 1], title, case, work))
        for span in section.spans:
            reach, count = (span.KP.value, span.KP.value + span.length.value), section.supports(span)
            if count:
                work = f"{count} support{'s' * (count > 1)}, or sweep the shoulders"
                wanted.append((span.length.value / o.allowable_span.value, *reach, "Span", case, work))
            if o.allowable_gap and span.gap.value > o.allowable_gap.value:
                wanted.append(
                    (span.gap.value / o.allowable_gap.value, *reach, "Gap", case, "Fill, or sweep the shoulders")
                )
    kept: list[tuple[float, float, float, str, str, str]] = []
    for one in sorted(wanted, reverse=True):
        if not any(other[3] == one[3] and other[1] <= one[2] and one[1] <= other[2] for other in kept):
            kept.append(one)
    return [
        (float(a), float(b), why, case, float(usage), work)
        for usage, a, b, why, case, work in sorted(kept, key=lambda one: one[1])
    ]


def _solved(section: SectionShape) -> bool:
    try:
        return all(section.lie(loading) for loading in LOADINGS)
    except CalculationError:
        return False


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    everywhere = [SectionShape.of(state) for worked in run for state in worked.states]
    route, KP = everywhere[0].route, Axis("KP", k.POSITION)
    depth = Axis("Depth below LAT", k.LENGTH, from_zero=False, downward=True)
    yield Chart("The seabed along the route", KP, depth, (Series("Seabed", *_envelope(route.KP, -route.seabed)),))
    for criterion, what in (("span", "longest span"), ("moment", "maximum moment"), ("upheaval", "worst upheaval")):
        yield from _close_up(governing(run, criterion), criterion, what)

    sections = list(filter(_solved, everywhere))
    by_case = ([one for one in sections if one.s.case == case] for case in route.history)
    cases = {those[0].s.case_title: those for those in by_case if those}
    if cases:
        note = "With factored loads. Each point is the worst of the stretch that it stands for."
        stresses = (_along(case, those, [one.utilisations("stress") for one in those]) for case, those in cases.items())
        yield Chart(
            "Equivalent stress along the route",
            KP,
            Axis("Utilisation", k.NUMBER),
            tuple(stresses),
            (Rule("Limit", "y", 1),),
            note,
        )
        forces = (
            _along(
                case,
                those,
                [np.pad(one.lie("unfactored").force[one.elements, 0], (0, 1), "edge") for one in those],
                np.minimum,
            )
            for case, those in cases.items()
        )
        yield Chart(
            "Effective axial force along the route",
            KP,
            Axis("Force", k.FORCE),
            tuple(forces),
            note="With unfactored loads. Tension is positive.",
        )
        yield from _tables(sections, cases)
    shapes = map(SectionShape.of, run)
    yield from spring_exhibits([one.route.stretches[one.s.section, one.s.case, "unfactored"].springs for one in shapes])


def _distinct(sections: Sequence[SectionShape]) -> list[FoundSpan]:
    """Each span of one case once, from the state in which it is longest."""
    kept: list[FoundSpan] = []
    for span in sorted((span for one in sections for span in one.spans), key=lambda span: span.KP.value):
        if (
            kept
            and span.KP.value < kept[-1].KP.value + kept[-1].length.value - sections[0].options.element_length.value
        ):
            kept[-1] = max(kept[-1], span, key=lambda one: one.length.value)
        else:
            kept.append(span)
    return kept


def _tables(sections: Sequence[SectionShape], cases: dict[str, list[SectionShape]]) -> Iterator[Table]:
    route = sections[0].route
    if spans := [(case, span) for case, those in cases.items() for span in _distinct(those)]:
        longest = sorted(spans, key=lambda pair: -round(pair[1].length.value, 6))[:_MOST_ROWS]
        counts = ", ".join(
            f"{count} in “{case}”" for case in cases if (count := sum(name == case for name, _ in spans))
        )
        yield Table(
            "The longest spans found",
            (
                Column("Start, KP", k.LENGTH),
                Column("Case"),
                Column("Length", k.LENGTH, "L"),
                Column("Gap", k.LENGTH, "e"),
            ),
            tuple((_metres(route, span.KP.value), case, span.length.value, span.gap.value) for case, span in longest),
            note=f"In all there are {counts}.",
        )
    if work := _work(sections):
        yield Table(
            "Seabed work: where the route needs sweeping, supports or cover",
            (
                Column("From KP", k.LENGTH),
                Column("To KP", k.LENGTH),
                Column("Reason"),
                Column("Case"),
                Column("Utilisation", k.NUMBER),
                Column("Work"),
            ),
            tuple((_metres(route, a), _metres(route, b), *rest) for a, b, *rest in work),
            note="The work changes how the pipe lies. Run the check again on the corrected profile.",
        )
    lies = {case: [one.lie(loading) for one in those for loading in UNFACTORED] for case, those in cases.items()}
    yield Table(
        "Loads on the tie-ins at the two ends of the model",
        (
            Column("Case"),
            *(
                Column(f"{what}, {end}", kind)
                for end in ("start", "end")
                for what, kind in (("Force", k.FORCE), ("Movement", k.SIZE))
            ),
        ),
        tuple(
            (case, *(max(column, key=abs) for column in zip(*map(_at_the_ends, shapes), strict=True)))
            for case, shapes in lies.items()
        ),
        note=(
            "With unfactored loads, and the maximum of any state. The force is the effective force, tension "
            "positive. Outward movement is positive."
        ),
    )


def _at_the_ends(lie: PipeShape) -> tuple[float, ...]:
    return round(lie.force[0, 0], -2), round(-lie.slid[0], 4), round(lie.force[-1, 1], -2), round(lie.slid[-1], 4)


def _metres(route: Route, KP: Cell) -> str:
    """A position to the nearest metre or foot, which four figures would not give."""
    assert isinstance(KP, float)
    return f"{route.s.basis.display.convert(KP, k.LENGTH):.0f}"
