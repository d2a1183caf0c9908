"""The figure and the tables of a check on many spans."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Cell, Chart, Column, Exhibit, Series, Table
from pipebasis.calc.replay import Array
from pipebasis.calc.result import Result, worst
from pipebasis.methods.method import Worked
from pipebasis.methods.span.span_listing import Spans

_MOST_ROWS = 300


def supports_needed(lengths: Array, allowable: Array) -> Array:
    """Infinite where no length passes."""
    with np.errstate(divide="ignore"):
        return np.asarray(np.maximum(np.ceil(lengths / allowable) - 1, 0))


def survey_exhibits(found: Sequence[tuple[Worked[Any], Spans, Array]]) -> Iterator[Exhibit]:
    """From each situation, with its spans and their allowable lengths."""
    first, route = found[0][0], _together([spans for _, spans, _ in found])
    place = {name: n for n, name in enumerate(route.names)}
    allowable = np.full(len(place), math.inf)
    troubles: dict[int, list[Result]] = {}
    for worked, spans, lengths in found:
        at = [place[name] for name in spans.names]
        allowable[at] = np.minimum(allowable[at], lengths)
        for result in worked.results():
            if result.item in place and result.status != "pass":
                troubles.setdefault(place[result.item], []).append(result)
    standing = {n: worst(results) for n, results in troubles.items()}
    yield _along_route(route, allowable, standing)
    if standing:
        yield _to_mend(first, route, allowable, standing)
    if (route.joined > route.lengths).any():
        yield _neighbours(route, allowable, first.options.interaction_ratio.value)


def _together(lists: Sequence[Spans]) -> Spans:
    """Each span once, at its longest, in order along the route."""
    rows = sorted(
        (length, name, kp, joined, math.nan if spans.gaps is None else spans.gaps[n])
        for spans in lists
        for n, (name, kp, length, joined) in enumerate(
            zip(spans.names, spans.kps, spans.lengths, spans.joined, strict=True)
        )
    )
    lengths, names, kps, joined, gaps = zip(
        *sorted({row[1]: row for row in rows}.values(), key=lambda row: row[2]), strict=True
    )
    spans = replace(lists[0], names=names, kps=np.array(kps), lengths=np.array(lengths), joined=np.array(joined))
    return spans if spans.gaps is None else replace(spans, gaps=np.array(gaps))


def _along_route(route: Spans, allowable: Array, standing: dict[int, Result]) -> Chart:
    groups: dict[str, list[int]] = {"Within the allowable": [], "Fails": [], "Out of range": []}
    for n in range(len(route.names)):
        status = standing[n].status if n in standing else "pass"
        groups[{"pass": "Within the allowable", "fail": "Fails"}.get(status, "Out of range")].append(n)
    spans = [
        Series(label, route.kps[at].tolist(), route.lengths[at].tolist(), "points")
        for label, at in groups.items()
        if at
    ]
    limit = Series("Allowable", route.kps.tolist(), allowable.tolist(), "dashed")
    return Chart(
        f"{'Spans' if route.found_in else 'Surveyed spans'} against the allowable length, along the route",
        Axis("KP", k.POSITION),
        Axis("Span", k.LENGTH),
        (*spans[:2], limit, *spans[2:]),  # the third colour is green, which would read as a pass
        note="Each span's allowable length is the minimum of all its criteria and cases. The line only joins them.",
    )


def _to_mend(first: Worked[Any], route: Spans, allowable: Array, standing: dict[int, Result]) -> Table:
    supports = supports_needed(route.lengths, allowable)
    listed = sorted(sorted(standing, key=lambda n: standing[n].gravity, reverse=True)[:_MOST_ROWS])

    def row(n: int) -> tuple[Cell, ...]:
        result = standing[n]
        why = f"{first.method.criteria[result.criterion].title}; {first.situation.basis.titles.case(result.case)}"
        gap = None if route.gaps is None else float(route.gaps[n])
        sizes = float(route.kps[n]), float(route.lengths[n]), gap, float(allowable[n])
        verdict = result.utilisation if result.utilisation else result.status.replace("_", " ")
        return route.names[n], *sizes, why, verdict, float(supports[n]) if 0 < supports[n] < math.inf else None

    needed = supports[list(standing)]
    note = f"{len(standing)} of {len(route.names)} spans do not pass."
    note += f" Supports needed, in all: {needed.sum():.0f}." if np.isfinite(needed).all() else ""
    note += f" The worst {_MOST_ROWS} are listed; the results file has all." if len(standing) > _MOST_ROWS else ""
    columns = (
        *(Column("Span"), Column("KP", k.POSITION), Column("Length", k.LENGTH), Column("Gap", k.LENGTH)),
        *(Column("Allowable", k.LENGTH), Column("Worst result"), Column("Utilisation", k.NUMBER)),
        Column("Supports", k.COUNT),
    )
    note += " The allowable length is the minimum of all criteria and cases, so it may be that of another result."
    note += " Supports are evenly spaced, and each must hold the pipe as a shoulder does."
    return Table("Spans that do not pass, and their supports", columns, tuple(map(row, listed)), note=note)


def _neighbours(route: Spans, allowable: Array, ratio: float) -> Table:
    near = np.flatnonzero(route.joined > route.lengths).tolist()
    sizes = np.column_stack([route.kps, route.lengths, route.joined, allowable])
    cut = f" The first {_MOST_ROWS} of {len(near)} are listed." if len(near) > _MOST_ROWS else ""
    lengths = (Column(title, k.LENGTH) for title in ("Length", "With neighbours", "Allowable"))
    return Table(
        "Neighbours near enough to interact",
        (Column("Span"), Column("KP", k.POSITION), *lengths),
        tuple((route.names[n], *sizes[n].tolist()) for n in near[:_MOST_ROWS]),
        note=f"The shoulder between them is under {ratio:g} of the longer span. Together they are more flexible than "
        f"either alone, so they pass only if one span of their whole length would.{cut}",
    )
