"""What the user gives for a flanged joint."""

import math
from collections.abc import Iterator
from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Input, Term
from pipebasis.reading.containers import SubTable
from pipebasis.reading.fields import Choice, Quantity, Text
from pipebasis.reading.specs import Model

WELD_NECK = "weld neck"


def _size(symbol: str, title: str, example: str) -> Quantity:
    return Quantity(k.SIZE, symbol, title, example, above=0)


def _stress(symbol: str, title: str, example: str) -> Quantity:
    return Quantity(k.STRESS, symbol, title, example, above=0)


class Hub(Model):
    length: Annotated[Term, _size("h", "Length of the hub", "170 mm")]
    small_end: Annotated[Term, _size("g_0,n", "New thickness of the hub at the weld", "20.62 mm")]
    large_end: Annotated[Term, _size("g_1,n", "New thickness of the hub at the ring", "87 mm")]
    pipe_allowable_stress: Annotated[Term, _stress("S_n", "Allowable stress of the pipe at the hub", "240 MPa")]


class Gasket(Model):
    type: Annotated[Input[str], Choice("Gasket", ("ring joint", "flat"), aliases={"rtj": "ring joint"})]
    outer_diameter: Annotated[Term, _size("G_o", "Outer diameter of the gasket's contact", "616 mm")]
    width: Annotated[Term, _size("N", "Width of the gasket's contact, or of the ring", "32 mm")]
    basic_width: Annotated[OptionalTerm, _size("b_0", "Basic seating width, for another facing", "5 mm")] = None
    factor: Annotated[Term, Quantity(k.NUMBER, "m", "Gasket factor", 5.5, least=0, most=20)]
    seating_stress: Annotated[Term, Quantity(k.STRESS, "y", "Seating stress of the gasket", "124 MPa", least=0)]


class Bolts(Model):
    count: Annotated[Term, Quantity(k.COUNT, "n", "Number of bolts", 16, least=4)]
    diameter: Annotated[Term, _size("a", "Nominal diameter of a bolt", "76 mm")]
    root_area: Annotated[Term, Quantity(k.SECTION_AREA, "A_r", "Root area of a bolt", "4000 mm2", above=0)]
    circle: Annotated[Term, _size("C", "Diameter of the bolt circle", "832 mm")]
    allowable_stress: Annotated[Term, _stress("S_b", "Allowable bolt stress at design temperature", "172 MPa")]
    allowable_stress_cold: Annotated[Term, _stress("S_a", "Allowable bolt stress, cold", "172 MPa")]
    allowable_stress_test: Annotated[OptionalTerm, _stress("S_b,t", "Allowable bolt stress in the test", "220 MPa")] = (
        None
    )


class FlangeOptions(CheckOptions):
    type: Annotated[Input[str], Choice("Flange", (WELD_NECK, "loose ring"), WELD_NECK, {"integral": WELD_NECK})]
    outer_diameter: Annotated[Term, _size("A", "Outer diameter of the flange", "985 mm")]
    bore: Annotated[Term, _size("B_n", "New bore of the flange", "467 mm")]
    thickness: Annotated[Term, _size("t_f", "Thickness of the flange's ring", "178 mm")]
    allowable_stress: Annotated[Term, _stress("S_f", "Allowable flange stress at design temperature", "160 MPa")]
    allowable_stress_cold: Annotated[OptionalTerm, _stress("S_f,a", "Allowable flange stress, cold", "160 MPa")] = None
    allowable_stress_test: Annotated[
        OptionalTerm, _stress("S_f,t", "Allowable flange stress in the test", "210 MPa")
    ] = None
    youngs_modulus: Annotated[
        OptionalTerm, Quantity(k.MODULUS, "E_f", "Young's modulus of the flange, if not the pipe's", "200 GPa", above=0)
    ] = None
    axial_force: Annotated[
        OptionalTerm, Quantity(k.FORCE, "F_e", "External tension, without pressure thrust", "100 kN")
    ] = None
    bending_moment: Annotated[OptionalTerm, Quantity(k.MOMENT, "M_e", "External bending moment", "300 kN.m")] = None
    spool: Annotated[Input[str] | None, Text("Spool check that gives the external loads", "riser")] = None
    spool_point: Annotated[Input[str] | None, Text("Point of that spool", "flange")] = None
    hub: Annotated[Hub | None, SubTable("Hub", Hub)] = None
    gasket: Annotated[Gasket, SubTable("Gasket", Gasket)]
    bolts: Annotated[Bolts, SubTable("Bolts", Bolts)]

    def faults(self) -> Iterator[tuple[str, str]]:
        """Each option that does not fit with the others, and why."""
        yield from self._load_faults()
        hub, gasket, bolts = self.hub, self.gasket, self.bolts
        circle, bolt = bolts.circle.value, bolts.diameter.value
        if self.type.value == WELD_NECK and hub is None:
            yield "hub", f"missing. A weld neck flange needs: hub = {self.specs()['hub'][1].sample()}"
        if self.type.value != WELD_NECK and hub:
            yield "hub", "a loose ring has no hub. Leave it out."
        if hub and hub.large_end.value < hub.small_end.value:
            yield "hub.large_end", "it is thinner than the small end. Are the two swapped?"
        if circle - bolt < self.bore.value + 2 * (hub.large_end.value if hub else 0):
            yield "bolts.circle", "the bolts would cut into the hub or the bore."
        if circle + bolt > self.outer_diameter.value:
            yield "bolts.circle", "the bolts would cut through the rim of the flange."
        if bolts.count.value * bolt >= math.pi * circle:
            yield "bolts.count", "so many bolts do not fit on the bolt circle."
        if bolts.root_area.value > math.pi / 4 * bolt**2:
            yield "bolts.root_area", "it is more than the area of the whole bolt. Give the root area of one bolt."
        if gasket.outer_diameter.value > circle - bolt:
            yield "gasket.outer_diameter", "the gasket must lie inside the bolt holes."
        if gasket.outer_diameter.value - gasket.width.value < self.bore.value:
            yield "gasket.outer_diameter", "the middle of the gasket lies inside the bore."
        if gasket.basic_width and gasket.basic_width.value > gasket.width.value:
            yield "gasket.basic_width", "it is more than the width of the gasket."

    def _load_faults(self) -> Iterator[tuple[str, str]]:
        given, linked = ("axial_force", "bending_moment"), ("spool", "spool_point")
        due, barred = (linked, given) if self.spool or self.spool_point else (given, ())
        for name in (name for name in due if getattr(self, name) is None):
            yield name, self.specs()[name][1].missing(name)
        for name in (name for name in barred if getattr(self, name)):
            yield name, "the loads come from the spool. Leave out one or the other."
