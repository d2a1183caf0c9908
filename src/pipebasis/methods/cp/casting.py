"""One anode: its net mass and its resistance when nearly spent, from its size or as its vendor states them."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pipebasis.basis.line import OptionalTerm, temperature_field
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import ratio
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.maths import unit
from pipebasis.calc.result import Limit
from pipebasis.calc.terms import Input, Term, constant
from pipebasis.codes import iso15589 as iso
from pipebasis.methods.option_lookups import needed_in
from pipebasis.reading.fields import Choice, Quantity
from pipebasis.reading.specs import Model
from pipebasis.situations.situation import Situation

_DENSEST = {"aluminium": 3000, "zinc": 7300}  # the metals have 2,700 and 7,140 kg/m3
_HEAVY_ALLOY = {"aluminium": 2800, "zinc": 7200}
_UNSTATED = project_choice("With no density stated, a vendor's mass is held against a heavy alloy of its kind.").named(
    "anode.heavy_alloy", "Density of an anode alloy, where none is specified", _HEAVY_ALLOY
)
_NO_GAP = constant("b_0", "Minimum gap", 0.0, k.SIZE, derived("none is given"))
_FULLEST, _EMPTIEST = 1.03, 0.6  # of the space: sizes are rounded, and tapers and inserts take some
_LOOSEST = 1.1
_THICK = 0.15  # m; only a small pipe has an anode thicker than its diameter
_MOST_FROM_ZINC = unit(820, "A·h/kg")  # by Faraday's law
_LONG = 4  # times its width and its thickness
_ALLOY_NAMES = {
    **dict.fromkeys(("aluminum", "Al", "Al-Zn-In", "AlZnIn", "aluminium alloy"), "aluminium"),
    **dict.fromkeys(("Zn", "zinc alloy"), "zinc"),
}


def _size(symbol: str, title: str, example: str) -> Quantity:
    return Quantity(k.SIZE, symbol, title, example, above=0)


class Anode(Model):
    alloy: Annotated[Input[str], Choice("Anode alloy", ("aluminium", "zinc"), aliases=_ALLOY_NAMES)]
    shape: Annotated[
        Input[str],
        Choice(
            "Shape of the anode",
            ("bracelet", "flush"),
            "bracelet",
            {"half shell": "bracelet", "flush mounted": "flush"},
        ),
    ]
    net_mass: Annotated[
        OptionalTerm, Quantity(k.MASS, "m_an", "Net mass of one anode, without its insert", "60 kg", above=0)
    ] = None
    density: Annotated[OptionalTerm, Quantity(k.DENSITY, "ρ_an", "Density of the alloy", "2700 kg/m3", above=0)] = None
    thickness: Annotated[Term, _size("s", "Thickness of the anode", "40 mm")]
    length: Annotated[Term, _size("l", "Length of the anode", "400 mm")]
    gap: Annotated[OptionalTerm, Quantity(k.SIZE, "b_an", "Gap between the half shells", "50 mm", least=0)] = None
    inner_diameter: Annotated[
        OptionalTerm, _size("D_an", "Inner diameter of the bracelet, if not that over the coating", "514 mm")
    ] = None
    width: Annotated[OptionalTerm, _size("w_an", "Width of a flush anode", "150 mm")] = None
    utilisation_factor: Annotated[
        Term,
        Quantity(
            k.NUMBER, "u", "Anode utilisation factor", 0.8, iso.ISO.named("anode.utilisation_factor"), above=0, most=1
        ),
    ]
    temperature: Annotated[
        OptionalTerm, temperature_field("T_an", "Anode temperature, if not the design temperature", "30 °C")
    ] = None
    capacity: Annotated[
        OptionalTerm,
        Quantity(k.ANODE_CAPACITY, "ε", "Electrochemical capacity, in place of the table's", "2000 Ah/kg", above=0),
    ] = None
    potential: Annotated[
        OptionalTerm,
        Quantity(k.POTENTIAL, "E_a", "Anode potential, in place of the table's", "-1.05 V", least=-2, below=0),
    ] = None


@dataclass(frozen=True)
class Casting:
    s: Situation
    anode: Anode
    key: str

    def __post_init__(self) -> None:
        for name in ("gap", "inner_diameter") if self._flush else ("width",):
            if getattr(self.anode, name):
                other = "bracelet" if self._flush else "flush"
                self.s.refuse(f"{self.key}.{name}", f'it is for shape = "{other}". Write that, or leave it out.')

    @property
    def mass(self) -> Term:
        return self.anode.net_mass or self._solid_mass

    @cached_property
    def final_area(self) -> Term:
        if self._flush:
            return iso.flush_final_area.of(l=self.anode.length, w=self._needed("width"))
        surface = iso.bracelet_final_area.of(u=self.anode.utilisation_factor, gap=self._gap, **self._ring)
        if surface.value <= 0:
            self.s.refuse(f"{self.key}.gap", "the two gaps take up the whole circumference of the bracelet.")
        return surface

    def resistance(self, resistivity: Term) -> Term:
        a = self.anode
        if self._flush and a.length.value >= _LONG * max(self._needed("width").value, a.thickness.value):
            return iso.long_anode_resistance.of(rho=resistivity, l=a.length, w=self._needed("width"))
        return iso.anode_resistance.of(rho=resistivity, A=self.final_area)

    @property
    def limits(self) -> tuple[Limit, ...]:
        """The stated mass and size must be those of one anode, which fits this pipe."""
        a, found = self.anode, []
        if a.density:
            found.append(Limit(a.density, high=_DENSEST[a.alloy.value], advice="Is it that of another alloy?"))
        if a.capacity and a.alloy.value == "zinc":
            found.append(Limit(a.capacity, high=_MOST_FROM_ZINC, advice="Is it that of aluminium?"))
        if a.inner_diameter:
            concrete = self.s.get("concrete.thickness")
            widest = _LOOSEST * (self._coated.value + 2 * (concrete.value if concrete else 0))
            advice = "The bracelet does not fit this pipe. Give each size of pipe a check with its own anode."
            found.append(Limit(a.inner_diameter, self.s.steel.diameter.value, widest, advice))
        found += [limit for limit in self._sizes if not limit.met]
        if a.net_mass:
            filled = ratio.of("r_an", "Net mass over that of solid alloy", x=a.net_mass, y=self._solid_mass)
            advice = (
                "The anode cannot hold so much alloy. Is its net_mass the gross mass, with the steel insert?"
                if filled.value > 1
                else "So little alloy would have less surface. Is its net_mass that of one half, or a size too large?"
            )
            found.append(Limit(filled, _EMPTIEST, _FULLEST, f"{advice} Correct {self.key}."))
        return tuple(found)

    @property
    def _sizes(self) -> list[Limit]:
        a, around = self.anode, self._coated.value
        advice = f"The anode is out of scale with this pipe. Check the units in {self.key}."
        sizes = [Limit(a.thickness, high=max(around, _THICK), advice=advice)]
        return sizes + ([Limit(a.width, high=math.pi * around, advice=advice)] if a.width else [])

    @property
    def _flush(self) -> bool:
        return self.anode.shape.value == "flush"

    @cached_property
    def _solid_mass(self) -> Term:
        a = self.anode
        naming = ("m_full", "Mass of solid alloy of that size") if a.net_mass else ()
        if self._flush:
            return iso.flush_mass.of(*naming, rho=self._density, l=a.length, w=self._needed("width"), s=a.thickness)
        gap = _NO_GAP if a.net_mass and not a.gap else self._gap
        return iso.bracelet_mass.of(*naming, rho=self._density, gap=gap, **self._ring)

    @cached_property
    def _density(self) -> Term:
        a = self.anode
        if a.density or not a.net_mass:
            return self._needed("density", ". Or give the vendor's net_mass.")
        return constant("ρ_an", "Density of the alloy, at most", _HEAVY_ALLOY[a.alloy.value], k.DENSITY, _UNSTATED)

    @cached_property
    def _gap(self) -> Term:
        a = self.anode
        if a.gap or not a.net_mass:
            return self._needed("gap")
        return iso.bracelet_gap.of(m=a.net_mass, rho=self._density, **self._ring)

    @cached_property
    def _ring(self) -> dict[str, Term]:
        return {"bore": self.anode.inner_diameter or self._coated, "s": self.anode.thickness, "l": self.anode.length}

    @cached_property
    def _coated(self) -> Term:
        s = self.s
        return (
            iso.over_coating.of(D=s.steel.diameter, t=s["coating.thickness"]) if s.has("coating") else s.steel.diameter
        )

    def _needed(self, name: str, otherwise: str = "") -> Term:
        return needed_in(self.s, self.anode, self.key, name, otherwise)
