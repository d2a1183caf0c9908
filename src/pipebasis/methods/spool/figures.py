"""Drawings of a riser and spool, and tables of its loads."""

import math
from collections.abc import Iterator, Sequence

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Cell, Chart, Column, Label, Series, Table
from pipebasis.methods.spool.layout import Layout
from pipebasis.methods.spool.loads import loads_at
from pipebasis.methods.spool.model import Spool
from pipebasis.physics.beams.frame import Array


def drawings(layout: Layout, utilisations: Array, what: str) -> Iterator[Chart]:
    """An isometric view, and a plan if the pipe is not all in one vertical line."""
    east, north, up = layout.frame.points.T
    shades = utilisations.tolist()

    def chart(title: str, x: Array, y: Array, axes: tuple[str, str], note: str) -> Chart:
        clamps = {
            kind: nodes
            for kind in ("anchor", "guide", "pipeline")
            if (nodes := [point.node for point in layout.held if point.support == kind])
        }
        labels: list[Label] = []
        for point in layout.points:
            here = float(x[point.node]), float(y[point.node])
            if all(math.dist(here, (other.x, other.y)) > 0.04 * max(np.ptp(x), np.ptp(y)) for other in labels):
                labels.append(Label(point.name, *here))
        return Chart(
            f"{title}, coloured by {what}",
            Axis(axes[0], k.LENGTH),
            Axis(axes[1], k.LENGTH),
            series=(
                Series("Pipe", x.tolist(), y.tolist(), utilisations=shades),
                *(Series(kind.capitalize(), x[n].tolist(), y[n].tolist(), "points") for kind, n in clamps.items()),
            ),
            note=note,
            labels=tuple(labels),
            to_scale=True,
        )

    # Of the four isometric views, the one in which the pipe is most spread out.
    views = {"south-east": (1, 1), "south-west": (1, -1), "north-west": (-1, -1), "north-east": (-1, 1)}

    def seen(a: int, b: int) -> tuple[Array, Array]:
        return (a * east + b * north) * math.sqrt(0.75), up + (a * north - b * east) / 2

    side = max(views, key=lambda name: round(float(np.prod(np.ptp(seen(*views[name]), axis=1))), 6))
    note = f"Seen from the {side}. Lengths east, north and up are to scale."
    yield chart("Isometric view", *seen(*views[side]), ("Across the view", "Up the view"), note)
    if np.ptp(east) + np.ptp(north) > 0:
        yield chart("Plan", east, north, ("East of the first point", "North of the first point"), "")


def load_tables(spools: Sequence[Spool]) -> Iterator[Table]:
    """For the cases of one section, each in all of its states."""
    layout, section = spools[0].layout, spools[0].s.section_title
    rows: list[tuple[Cell, ...]] = []
    for n, point in enumerate(layout.held):
        for case in dict.fromkeys(spool.s.case for spool in spools):
            loads = np.array([state.on_supports[n] for one in spools if one.s.case == case for state in one.unfactored])
            parts = (loads[:, :2], loads[:, 2:3], loads[:, 3:5], loads[:, 5:])
            greatest = (round(float(np.linalg.norm(part, axis=1).max()), -1) for part in parts)
            name = f"{point.name} ({point.support})" if case == spools[0].s.case else ""
            rows.append((name, spools[0].s.basis.titles.case(case), *greatest))
    yield Table(
        f"Loads on the clamps and the pipeline: {section}",
        (
            *(Column("Point"), Column("Case"), Column("Horizontal", k.FORCE), Column("Vertical", k.FORCE)),
            *(Column("Overturning", k.MOMENT), Column("About the vertical", k.MOMENT)),
        ),
        tuple(rows),
        note="Unfactored magnitudes. Each is the maximum of the case, so they need not act at one instant.",
    )
    rows = []
    for n, point in enumerate(layout.points):
        found = [loads_at(spool, spool.layout.points[n]) for spool in spools]
        greatest = (
            round(max(getattr(one, name).value for one in found), -1)
            for name in ("axial", "shear", "bending", "torque")
        )
        moved = max(
            np.linalg.norm(state.shifted[spool.layout.points[n].node]) for spool in spools for state in spool.unfactored
        )
        rows.append((point.name, *greatest, round(float(moved), 4)))
    yield Table(
        f"Loads in the pipe at each point, as on a flange there: {section}",
        (
            *(Column("Point"), Column("Tension", k.FORCE), Column("Shear", k.FORCE)),
            *(Column("Bending", k.MOMENT), Column("Torque", k.MOMENT), Column("Movement", k.SIZE)),
        ),
        tuple(rows),
        note=(
            "Unfactored, and the maximum of all cases. The tension is the effective force: "
            "it leaves out the pressure's thrust."
        ),
    )
