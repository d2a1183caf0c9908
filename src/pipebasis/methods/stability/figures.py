"""Figures of stability: along the route, and against the concrete or ballast."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Chart, Exhibit, Series
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Term
from pipebasis.methods.charts import LIMIT, evenly, given_rule
from pipebasis.methods.kp_charts import Curves, against_kp, resampled
from pipebasis.methods.method import Worked, governing
from pipebasis.methods.stability.weighting import CONCRETE, SPACING


def weight_against_concrete(run: Sequence[Worked[Any]], criterion: str) -> Iterable[Chart]:
    """For a criterion that sets required against actual weight: the first by section, the second by case."""
    worst = governing(run, criterion)
    if worst.situation.get("concrete.density") is None:
        return
    given = worst.situation.get("concrete.thickness")
    needed = (worked.sheet.outcomes.get(CONCRETE.name) for worked in run)
    thickest = max([0.08, given.value if given else 0, *(found.value or 0 for found in needed if found)])
    thicknesses = evenly(0, 1.2 * thickest, 17)

    @cache
    def tried(worked: Worked[Any]) -> list[Result]:
        return [worked.varied("concrete.thickness", value, [criterion]).worst(criterion) for value in thicknesses]

    def curve(worked: Worked[Any], side: Callable[[Result], Term | None]) -> list[float]:
        return [term.value if term else math.nan for term in map(side, tried(worked))]

    sections = [governing((w for w in run if w.sheet.section == name), criterion) for name in most_used(run, criterion)]
    required = [
        Series(f"Required: {w.situation.section_title}", thicknesses, curve(w, lambda r: r.demand)) for w in sections
    ]
    cases = [worked for worked in run if worked.sheet.section == worst.sheet.section]
    actual = [
        Series(f"Actual: {w.situation.case_title}", thicknesses, curve(w, lambda r: r.capacity), "dashed")
        for w in cases
    ]
    yield Chart(
        "Submerged weight, required and actual, against concrete thickness",
        Axis("Concrete thickness", k.SIZE),
        Axis("Submerged weight", k.LINE_LOAD),
        (*required, *actual),
        given_rule(given),
        "The pipe is stable where a dashed line is above a solid one. Actual weights are those of section "
        f"“{worst.situation.section_title}”; each required weight is for the section's governing case.",
    )


def most_used(run: Sequence[Worked[Any]], *criteria: str, count: int = 5) -> list[str]:
    """The sections with the highest utilisation: few enough to tell apart in a figure."""
    ranked = sorted(run, key=lambda worked: worked.worst(*criteria).gravity, reverse=True)
    return list(dict.fromkeys(worked.sheet.section for worked in ranked))[:count]


def weight_exhibits(run: Sequence[Worked[Any]], curves: Curves = resampled) -> Iterator[Exhibit]:
    """For a method that sets the weight required against the actual."""
    yield from against_kp(run, curves)
    if governing(run).situation.bundle.ballasted:
        yield from utilisation_against_weighting(run)
    elif governing(run, "lateral").worst("lateral").demand:
        yield from weight_against_concrete(run, "lateral")


def utilisation_against_weighting(run: Sequence[Worked[Any]]) -> Iterator[Chart]:
    """Against the spacing of the blocks, or the thickness of the concrete."""
    s = governing(run).situation
    if s.bundle.ballasted:
        key, aim, axis = "ballast.spacing", SPACING, Axis("Block spacing", k.LENGTH)
    elif s.get("concrete.density"):
        key, aim, axis = "concrete.thickness", CONCRETE, Axis("Concrete thickness", k.SIZE)
    else:
        return
    alike = [worked for worked in run if worked.situation.bundle.ballasted == s.bundle.ballasted]
    shown = [governing(w for w in alike if w.sheet.section == name) for name in most_used(alike)]
    terms = [w.situation.get(key) for w in shown] + [
        found.term for w in shown if (found := w.sheet.outcomes.get(aim.name))
    ]
    marks = [term.value for term in terms if term]
    values = evenly(0.5 * min(marks), 1.3 * max(marks)) if aim is SPACING else evenly(0, 1.3 * max([0.08, *marks]), 33)
    series = tuple(
        Series(w.situation.section_title, values, [w.varied(key, value).utilisation() for value in values])
        for w in shown
    )
    yield Chart(
        f"Utilisation against {axis.title.lower()}",
        axis,
        Axis("Utilisation", k.NUMBER, log=any(y > 3 for one in series for y in one.y)),
        series,
        (LIMIT, *given_rule(s.get(key), f"Given in {s.section_title}")),
        "Each section is shown in its governing case, by its worst criterion.",
    )
