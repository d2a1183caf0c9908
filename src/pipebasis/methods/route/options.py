"""What the user gives for a route: its turning points, the survey's tables, and the clearances."""

import math
from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.terms import Input, Term
from pipebasis.reading.containers import Named
from pipebasis.reading.fields import Quantity
from pipebasis.reading.tables import DataTable, Heading, Rows

GRID = k.declare_kind(
    "grid coordinate",
    "m",
    ("m", "m"),
    {"m|mE|mN": 1, "km": 1000, "ft": k.LENGTH.shown["US"].factor},
)

_POSITION = (
    Heading("easting", "Easting", GRID, required=True, aliases=("E", "X", "east"), in_full=True),
    Heading("northing", "Northing", GRID, required=True, aliases=("N", "Y", "north"), in_full=True),
)
_ROUTE = DataTable(
    "Turning points of the route",
    (
        Heading("point", "Point", required=True, aliases=("name", "id")),
        *_POSITION,
        Heading("radius", "Radius of the curve", k.LENGTH, "R_c", least=0, blank=0.0),
    ),
    identity=("point",),
)
_CONTACTS = DataTable(
    "Survey contacts",
    (
        Heading("id", "Contact", required=True, aliases=("contact id", "name")),
        Heading("type", "Type", aliases=("contact type",), blank=""),
        *_POSITION,
        *(
            Heading(name, f"{name.capitalize()}, or 0 if not measured", k.LENGTH, f"{name[0]}_c", least=0, blank=0.0)
            for name in ("length", "width", "height")
        ),
    ),
)
_CROSSINGS = DataTable(
    "Crossings",
    (
        Heading("name", "Cable or pipeline", required=True, aliases=("id", "infrastructure name")),
        *_POSITION,
        Heading("KP", "Stated position", k.POSITION, "KP"),
        Heading("heading", "Heading of what is crossed", k.ANGLE, "ψ_x", least=0, most=2 * math.pi),
    ),
)


class RouteOptions(CheckOptions):
    route: Annotated[Input[Rows], _ROUTE]
    first_kp: Annotated[
        Term, Quantity(k.POSITION, "KP_0", "KP of the route's first point", "0 km", derived("by definition"))
    ]
    contacts: Annotated[Input[Rows] | None, _CONTACTS] = None
    clearance: Annotated[OptionalTerm, Quantity(k.LENGTH, "c_req", "Required clearance", "10 m", above=0)] = None
    clearance_by_type: Annotated[
        dict[str, Term],
        Named("Clearances by type", Quantity(k.LENGTH, "c_req", "Required clearance, for one type", "100 m", above=0)),
    ]
    lay_tolerance: Annotated[
        OptionalTerm, Quantity(k.LENGTH, "e_lay", "Lay tolerance, to each side", "5 m", least=0)
    ] = None
    crossings: Annotated[Input[Rows] | None, _CROSSINGS] = None
    crossing_tolerance: Annotated[
        OptionalTerm, Quantity(k.LENGTH, "e_x", "How far a crossing may lie from the route", "5 m", above=0)
    ] = None
    least_crossing_angle: Annotated[
        OptionalTerm, Quantity(k.ANGLE, "θ_req", "Minimum angle of a crossing", "30 deg", above=0, most=math.pi / 2)
    ] = None
