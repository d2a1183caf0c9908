"""What the basis says of a riser and spool, and the elements, clamps and soil that follow from it."""

from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np
from numpy.typing import NDArray

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import project_choice
from pipebasis.calc.terms import Input, Term
from pipebasis.codes.nen3656 import stability
from pipebasis.codes.nen3656.containment import LOAD_FACTORS
from pipebasis.methods.beam_model.load_combinations import BeamOptions
from pipebasis.methods.span import nen3656
from pipebasis.physics.beams.centreline import BadGeometry, Centreline, centreline
from pipebasis.physics.beams.frame import Array, Frame
from pipebasis.physics.beams.model import RIGID, Supports
from pipebasis.physics.sources import ENERSEA
from pipebasis.reading.containers import Named, SubTable
from pipebasis.reading.fields import Quantity, Text, factor
from pipebasis.reading.problems import suggest
from pipebasis.reading.specs import Model
from pipebasis.reading.tables import DataTable, Heading, Row, Rows
from pipebasis.situations.flow import WAVE_THEORY
from pipebasis.situations.situation import Situation
from pipebasis.situations.table_rows import refuse_rows

Flags = NDArray[np.bool_]

_SUPPORTS = ("none", "anchor", "guide", "pipeline")
_LONGEST = 2000.0  # m
_POINTS = DataTable(
    "Points of the riser and spool",
    (
        Heading("point", "Point", required=True),
        Heading("east", "East", k.LENGTH, "x", required=True),
        Heading("north", "North", k.LENGTH, "y", required=True),
        Heading("height", "Height above a pipe that lies on the seabed", k.LENGTH, "z", least=0, required=True),
        Heading("bend_radius", "Bend radius", k.LENGTH, "R", least=0, required=True),
        Heading("support", "Support", required=True),
        Heading("sway", "Share of the platform's deflection", k.PERCENT, "s", least=-2, most=2),
        Heading("weight", "Weight of flanges or valves, less buoyancy", k.FORCE, "W_p", least=0),
    ),
    identity=("point",),
)
_IN_GUIDES = project_choice(
    "A riser in a row of guides is taken to vibrate as if pinned at each.",
    None,
    ENERSEA.at("§7.2"),
    erratum="Enersea's 15.4 is for a span with one fixed end.",
)
_GROWTH = project_choice(
    "Marine growth is taken to reach 2 m above LAT, unless another height is specified.", None, ENERSEA.at("Table 3-12")
)
_SPAN = {name: spec for name, (_, spec) in nen3656.Options.specs().items()}


class CaseLoads(Model):
    end_expansion: Annotated[OptionalTerm, Quantity(k.SIZE, "Δ_e", "Expansion of the pipeline's end", "150 mm")] = None
    platform_deflection: Annotated[
        OptionalTerm, Quantity(k.SIZE, "Δ_pl", "Deflection of the platform in the storm", "100 mm", least=0)
    ] = None


class Options(BeamOptions):
    points: Annotated[Input[Rows], _POINTS]
    depth: Annotated[Term, Quantity(k.LENGTH, "h_s", "Depth of the seabed below LAT", "25 m", above=0)]
    loads: Annotated[
        dict[str, CaseLoads], Named("Imposed movements, by case", SubTable("Imposed movements", CaseLoads))
    ]
    expansion_check: Annotated[
        Input[str] | None,
        Text("End expansion check, for a case with no expansion of its own", "expansion"),
    ] = None
    concrete_thickness: Annotated[
        OptionalTerm, Quantity(k.SIZE, "t_c", "Concrete on the riser and spool, if not the section's", "0 mm", least=0)
    ] = None
    growth_level: Annotated[
        Term,
        Quantity(k.LENGTH, "η_g", "Top of the marine growth, above LAT", "2 m", _GROWTH.named("spool.growth_level")),
    ]
    clamp_stiffness: Annotated[
        OptionalTerm,
        Quantity(k.LINE_LOAD, "k_cl", "Stiffness of each clamp, if not rigid", "1e5 kN/m", above=0, most=RIGID),
    ] = None
    wave_theory: Annotated[Input[str], WAVE_THEORY]
    movement_factor: Annotated[
        Term, factor("γ_d", "Load factor on imposed movement", 1.1, LOAD_FACTORS.named("spool.movement_factor"))
    ]
    installation_flow_factor: Annotated[Term, _SPAN["installation_flow_factor"]]
    flow_factor: Annotated[Term, _SPAN["flow_factor"]]
    riser_drag_coefficient: Annotated[
        Term,
        factor(
            "C_D,r",
            "Drag coefficient off the seabed",
            1.0,
            stability.COEFFICIENTS.named("spool.riser_drag_coefficient"),
        ),
    ]
    riser_inertia_coefficient: Annotated[
        Term,
        factor(
            "C_I,r",
            "Inertia coefficient off the seabed",
            2.0,
            stability.COEFFICIENTS.named("spool.riser_inertia_coefficient"),
        ),
    ]
    drag_coefficient: Annotated[Term, _SPAN["drag_coefficient"]]
    inertia_coefficient: Annotated[Term, _SPAN["inertia_coefficient"]]
    lift_coefficient: Annotated[
        Term,
        factor("C_L", "Lift coefficient", stability.LIFT[0][1], stability.COEFFICIENTS.named("spool.lift_coefficient")),
    ]
    added_mass_coefficient: Annotated[Term, _SPAN["added_mass_coefficient"]]
    log_decrement: Annotated[Term, _SPAN["log_decrement"]]
    frequency_factor: Annotated[
        Term, factor("a_f", "Frequency factor for the span's ends", 9.87, _IN_GUIDES.named("spool.frequency_factor"))
    ]
    inline_onset: Annotated[Term | Input[str], _SPAN["inline_onset"]]
    crossflow_onset: Annotated[Term | Input[str], _SPAN["crossflow_onset"]]


@dataclass(frozen=True)
class Point:
    name: str
    node: int
    support: str
    row: Row


@dataclass(frozen=True)
class Layout:
    """East and north are from the first point, and heights are those of the centreline above the seabed."""

    s: Situation
    options: Options
    diameter: float  # of the pipe where it lies on the seabed

    @cached_property
    def line(self) -> Centreline:
        table = self.options.points
        refuse_rows(self.s, table, self._faults())
        rows = table.value.rows
        corners = np.array([[row.number(name) for name in ("east", "north", "height")] for row in rows])
        corners += [-corners[0, 0], -corners[0, 1], self.diameter / 2]
        radii = np.array([row.number("bend_radius") for row in rows])
        try:
            if (far := np.cumsum(np.linalg.norm(np.diff(corners, axis=0), axis=1)) > _LONGEST).any():
                raise BadGeometry(int(far.argmax()) + 1, "is over 2 km along the pipe. Check the units")
            return centreline(corners, radii, self.options.element_length.value)
        except BadGeometry as fault:
            row = rows[fault.corner]
            refuse_rows(self.s, table, [(row, f'point "{row.cells["point"]}" {fault}.')])
            raise

    @property
    def frame(self) -> Frame:
        return self.line.frame

    @cached_property
    def points(self) -> list[Point]:
        pairs = zip(self.line.nodes, self.options.points.value.rows, strict=True)
        return [Point(str(row.cells["point"]), int(node), _support(row), row) for node, row in pairs]

    @property
    def held(self) -> list[Point]:
        return [point for point in self.points if point.support != "none"]

    @property
    def top(self) -> float:
        return float(self.frame.points[:, 2].max())

    @cached_property
    def middles(self) -> Array:
        return (self.frame.points[:-1] + self.frame.points[1:]) / 2

    @cached_property
    def rises(self) -> Array:
        return np.maximum(np.abs(np.diff(self.frame.points[:, 2])), self.diameter)

    def below(self, height: float) -> Array:
        """The share of each element."""
        return np.clip((height - self.middles[:, 2]) / self.rises + 0.5, 0, 1)

    @cached_property
    def gaps(self) -> Array:
        return np.maximum(self.frame.points[:, 2] - self.diameter / 2, 0)

    @cached_property
    def lying(self) -> Flags:
        """The nodes that the seabed could bear: flatter than 45°, and less than a diameter above it."""
        return np.less(self.frame.tangents[:, 2] ** 2, 0.5) & (self.gaps < self.diameter)

    @cached_property
    def grounded(self) -> Flags:
        """The elements between such nodes. They take the seabed's flow coefficients, or are buried."""
        return self.lying[:-1] & self.lying[1:]

    @cached_property
    def _springs(self) -> list[tuple[Point, Array, float]]:
        springs, given = [], self.options.clamp_stiffness
        for point in self.held:
            inward = -1 if point.node else 1
            along, *across = self.frame.axes[min(point.node, len(self.frame.lengths) - 1)]
            shifts = {
                "anchor": list(np.eye(3)),
                "guide": across,
                "pipeline": [inward * along, *(across[:1] if self.lying[point.node] else across)],
            }[point.support]
            stiffness = given.value if given and point.support != "pipeline" else RIGID
            springs += [(point, np.pad(way, (0, 3)), stiffness) for way in shifts]
            springs += [(point, way, RIGID) for way in np.eye(6)[3:] if point.support != "guide"]
        return springs

    @cached_property
    def supports(self) -> Supports:
        return Supports.of((point.node, way, stiffness) for point, way, stiffness in self._springs)

    @cached_property
    def expanding(self) -> Array:
        """The movement of each support for a unit of expansion."""
        ends = [point.node if point.support == "pipeline" else -1 for point, _, _ in self._springs]
        return np.array([float(node >= 0 and ends.index(node) == n) for n, node in enumerate(ends)])

    def swaying(self, towards: float) -> Array:
        """The movement of each support for a unit of the platform's deflection towards a bearing."""
        shares = np.array([_sway(point.row) for point, _, _ in self._springs])
        moved: Array = shares * (self.supports.directions[:, :2] @ [np.sin(towards), np.cos(towards)])
        return moved

    @property
    def sways(self) -> bool:
        return any(_sway(point.row) for point in self.points)

    def on_supports(self, reactions: Array) -> Array:
        """Force and moment on each held point's support, in east, north and up."""
        owners = self.supports.nodes == np.array([point.node for point in self.held])[:, None]
        loads: Array = -(reactions[..., None, :] * owners) @ self.supports.directions
        return loads

    @cached_property
    def fittings(self) -> Array:
        """Their weight per length, spread over the elements on each side of their points."""
        spread = np.zeros(len(self.frame.points))
        np.add.at(spread, self.line.nodes, [point.row.cells.get("weight", 0.0) for point in self.points])
        spread /= 2 * self.frame.tributary
        return spread[:-1] + spread[1:]

    def place(self, node: int) -> str:
        chainage, show = self.frame.chainage, self.s.basis.display
        nearest = min(self.points, key=lambda point: round(abs(chainage[point.node] - chainage[node]), 6))
        beyond = chainage[node] - chainage[nearest.node]
        distance = f"{show.value(round(abs(beyond), 1), k.LENGTH)} {'after' if beyond > 0 else 'before'} "
        return f"{distance * (nearest.node != node)}{nearest.name}"

    def _faults(self) -> Iterator[tuple[Row, str]]:
        rows, D = self.options.points.value.rows, self.s.steel.diameter.value
        for row in rows:
            name, support, radius = f'point "{row.cells["point"]}"', _support(row), row.number("bend_radius")
            at_end = row is rows[0] or row is rows[-1]
            if support not in _SUPPORTS:
                yield row, f'{name} has the support "{row.cells["support"]}". {suggest(support, _SUPPORTS)}'
            elif at_end and support == "none":
                yield row, f"{name} is an end, so it needs a support: anchor, guide or pipeline."
            elif support == "pipeline" and not at_end:
                yield row, f"{name} joins the pipeline, so it must be the first or the last."
            elif radius and support != "none":
                yield row, f"{name} has both a bend and a support. Put the support at a point on a straight."
            elif _sway(row) and support in ("none", "pipeline"):
                yield row, f"{name} has no clamp, so it cannot sway with the platform. Write 0."
            elif "sway" not in row.cells and support in ("anchor", "guide") and row.number("height") > 0:
                yield row, f'{name} is held above the seabed. Give its "sway [%]": 0 if it is on no platform.'
            if 0 < radius < D:
                yield row, f"{name} has a bend radius of less than the pipe's diameter."
        if len(rows) == 1:
            yield rows[0], "at least two points are needed."
        if rows and not any(_support(row) in ("anchor", "pipeline") for row in rows):
            yield rows[0], "nothing holds the pipe along its axis. Make one of its supports an anchor."


def _sway(row: Row) -> float:
    return row.number("sway") if "sway" in row.cells else 0.0


def _support(row: Row) -> str:
    return str(row.cells["support"]).lower()
