"""The curves of the soil springs, and a table of their strengths."""

from collections.abc import Iterator

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Series, Table
from pipebasis.methods.beam_model.soil_springs import Springs


def spring_exhibits(found: list[Springs]) -> Iterator[Exhibit]:
    """The curves of the first exposed and the first buried pipe, and a table of all."""
    for one in {one.buried: one for one in reversed(found)}.values():
        curves = one.curves()
        reach = max(curve.movements[-1] for way, curve in curves.items() if way != "Bearing")
        reach = max(reach, 0.02 * one.diameter.value)
        corners = {way: np.append(c.movements[c.movements < reach], reach) for way, c in curves.items()}
        yield Chart(
            f"Soil springs of the {'buried' if one.buried else 'exposed'} pipe: {one.s.place}",
            Axis("Movement", k.SIZE),
            Axis("Resistance", k.LINE_LOAD),
            tuple(Series(way, x.tolist(), curves[way].at(x)[0].tolist()) for way, x in corners.items()),
            note=""
            if one.buried
            else "Friction is drawn for the pipe's own weight. In the model it follows the contact force.",
        )
    ways = [way for way in ("Axial", "Lateral", "Uplift") if any(way in one.curves() for one in found)]

    def cells(one: Springs) -> Iterator[float | None]:
        for curve in map(one.curves().get, ways):
            yield from (float(curve.forces[-2]), float(curve.movements[-2])) if curve else (None, None)

    columns = (column for way in ways for column in (Column(way, k.LINE_LOAD), Column("at", k.SIZE)))
    yield Table(
        "The full resistance of each soil spring, and the movement that mobilises it",
        (Column("Section"), Column("Case"), *columns),
        tuple((one.s.section_title, one.s.case_title, *cells(one)) for one in found),
    )
