"""The figure and the tables of a check on many spans."""

import math
from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Cell, Chart, Column, Exhibit, Series, Table
from pipebasis.calc.replay import Array
from pipebasis.calc.result import Result, worst
from pipebasis.methods.method import Worked
from pipebasis.methods.span.span_listing import Spans, route_spans

_MOST_ROWS = 300


def supports_needed(lengths: Array, allowable: Array) -> Array:
    """For spans that do not pass. Infinite where no length passes."""
    with np.errstate(divide="ignore"):
        return np.asarray(np.maximum(np.ceil(lengths / allowable) - 1, 1))


def survey_exhibits(found: Sequence[tuple[Worked[Any], Spans, Array]]) -> Iterator[Exhibit]:
    """From each situation, with its spans and their allowable lengths."""
    first = found[0][0]
    route = route_spans(first.situation, first.sheet.check, first.options)
    assert route
    place = {name: n for n, name in enumerate(route.names)}
    allowable, checked = np.full(len(place), math.inf), np.zeros(len(place), bool)
    troubles: dict[int, list[Result]] = {}
    for worked, spans, lengths in found:
        at = [place[name] for name in spans.names]
        allowable[at], checked[at] = np.minimum(allowable[at], lengths), True
        for result in worked.results():
            if result.item and result.status != "pass":
                troubles.setdefault(place[result.item], []).append(result)
    standing = {n: worst(results) for n, results in troubles.items()}
    yield _along_route(route, allowable, checked, standing)
    if standing:
        yield _to_mend(first, route, allowable, standing, int(checked.sum()))
    near = np.flatnonzero(route.interacting(first.options.interaction_ratio.value) & (checked | np.roll(checked, -1)))
    if near.size:
        yield _neighbours(route, near.tolist(), first.options.interaction_ratio.value)


def _along_route(route: Spans, allowable: Array, checked: Any, standing: dict[int, Result]) -> Chart:
    groups: dict[str, list[int]] = {"Within the allowable": [], "Fails": [], "Out of range": []}
    for n in np.flatnonzero(checked).tolist():
        status = standing[n].status if n in standing else "pass"
        groups[{"pass": "Within the allowable", "fail": "Fails"}.get(status, "Out of range")].append(n)
    *decided, undecided = (
        Series(label, route.kps[at].tolist(), route.lengths[at].tolist(), "points") for label, at in groups.items()
    )
    limit = Series("Allowable", route.kps[checked].tolist(), allowable[checked].tolist(), "dashed")
    return Chart(
        f"{'Spans' if route.found_in else 'Surveyed spans'} against the allowable length, along the route",
        Axis("KP", k.POSITION),
        Axis("Span", k.LENGTH),
        tuple(series for series in (*decided, limit, undecided) if series.x),
        note="Each span's allowable length is the least of all its criteria and cases. The line only joins them.",
    )


def _to_mend(first: Worked[Any], route: Spans, allowable: Array, standing: dict[int, Result], count: int) -> Table:
    supports = supports_needed(route.lengths, allowable)
    listed = sorted(sorted(standing, key=lambda n: standing[n].gravity, reverse=True)[:_MOST_ROWS])

    def row(n: int) -> tuple[Cell, ...]:
        result = standing[n]
        why = f"{first.method.criteria[result.criterion].title}, {result.case}"
        gap = None if route.gaps is None else float(route.gaps[n])
        sizes = float(route.kps[n]), float(route.lengths[n]), gap, float(allowable[n])
        verdict = result.utilisation if result.utilisation else result.status.replace("_", " ")
        return route.names[n], *sizes, why, verdict, float(supports[n]) if math.isfinite(supports[n]) else None

    needed = supports[list(standing)]
    note = f"{len(standing)} of {count} spans do not pass."
    note += f" Supports needed, in all: {needed.sum():.0f}." if np.isfinite(needed).all() else ""
    note += f" The worst {_MOST_ROWS} are listed; the results file has all." if len(standing) > _MOST_ROWS else ""
    columns = (
        *(Column("Span"), Column("KP", k.POSITION), Column("Length", k.LENGTH), Column("Gap", k.LENGTH)),
        *(Column("Allowable", k.LENGTH), Column("Worst result"), Column("Utilisation", k.NUMBER)),
        Column("Supports", k.COUNT),
    )
    note += " The allowable length is the least of all criteria and cases, so it may be that of another result."
    note += " Supports are evenly spaced, and each must hold the pipe as a shoulder does."
    return Table("Spans that do not pass, and their supports", columns, tuple(map(row, listed)), note=note)


def _neighbours(route: Spans, near: list[int], ratio: float) -> Table:
    shoulders = route.shoulders
    rows = tuple(
        (route.names[n], route.names[n + 1], float(route.lengths[n]), float(route.lengths[n + 1]), float(shoulders[n]))
        for n in near[:_MOST_ROWS]
    )
    cut = f" The first {_MOST_ROWS} of {len(near)} pairs are listed." if len(near) > _MOST_ROWS else ""
    return Table(
        "Neighbours near enough to interact",
        (Column("Span"), Column("Next span"), *(Column(title, k.LENGTH) for title in ("Length", "Next", "Shoulder"))),
        rows,
        note=f"The shoulder between them is under {ratio:g} of the longer span. Together they are more flexible than "
        f"either alone, which this check does not model.{cut}",
    )
