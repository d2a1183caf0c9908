"""The tabulated current, carried up to a span that stands higher."""

from dataclasses import replace

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.terms import Term, constant, looked_up
from pipebasis.physics import boundary_layer, waves
from pipebasis.situations.regular_seas import Sea
from pipebasis.situations.situation import Situation

_ROUGHEST = constant(
    "z_0",
    "Roughness of the seabed",
    max(boundary_layer.ROUGHNESS.values()),
    k.SIZE,
    project_choice("With no soil, the seabed is taken as the roughest, over which the current grows most with height."),
)


def tabulated_height(s: Situation) -> Term | None:
    table = s.table("metocean.currents")
    if "height" not in table.value.headings:
        return None
    lowest = min(row.number("height") for row in table.value.rows)
    naming, how = ("z_r", "Height of the tabulated current"), "The lowest in the table."
    return looked_up(*naming, lowest, k.LENGTH, derived("metocean table"), how, table)


def raised_to_span(s: Situation, sea: Sea, gap: Term | None) -> Sea:
    """For the methods that take no credit for the slower current near the seabed."""
    if not (gap and sea.current.value and (z_r := tabulated_height(s))):
        return sea
    z = waves.raised_centre_height.of(clearance=gap, D=s.layers.diameter)
    if z.value <= z_r.value:
        return sea
    z_0 = s.roughness if s.find("section.soil") else _ROUGHEST
    naming = "U_c,z", "Current at the span"
    return replace(sea, current=boundary_layer.current_at.of(*naming, U_r=sea.current, z=z, z_r=z_r, z_0=z_0))
