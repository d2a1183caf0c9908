"""The coated pipe in a situation: its diameter, and its weight with each of its possible contents."""

from dataclasses import dataclass, field
from functools import cached_property

from pipebasis.calc.arithmetic import difference, factored, total
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.physics import weight
from pipebasis.situations.following import layers_of
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.steel import Steel

_LAYERS = {"coating": ("a", "coating"), "concrete": ("c", "concrete"), "marine_growth": ("g", "marine growth")}
_FILLINGS = {
    "coating": ("fj", "field joint coating", "coating.field_joint_density"),
    "concrete": ("in", "field joint infill", "concrete.infill_density"),
}
_ATTACHED = {"piggyback": "a piggyback", "ballast": "ballast blocks"}


def require_alone(inputs: Inputs) -> None:
    for table, words in _ATTACHED.items():
        if inputs.has(table):
            raise CalculationError(
                f"this method does not allow for {words}. To check the pipe alone, extend this basis with one "
                f"that removes [{table}]"
            )


@dataclass(frozen=True)
class Weight:
    content_density: Term | None
    mass: Term
    in_air: Term
    buoyancy: Term
    submerged: Term


@dataclass
class Layers:
    """A layer whose table the basis leaves out is not there. What is attached to the pipe is the `Bundle`'s."""

    inputs: Inputs
    steel: Steel
    grown: bool
    _weights: dict[tuple[Term | None, bool], Weight] = field(default_factory=dict)

    def thickness(self, name: str) -> Term:
        given, share = self.inputs[f"{name}.thickness"], self.inputs.get("case.growth")
        if name == "marine_growth" and share and share.value < 1:
            return factored.of("t_g,c", "Marine growth in this case", factor=share, x=given)
        return given

    @cached_property
    def diameters(self) -> dict[str, Term]:
        """Over the steel and over each layer, from the inside out."""
        present = [
            name
            for name in _LAYERS
            if (self.inputs.has(name) or f"{name}.thickness" in self.inputs.trials)
            and (self.grown or name != "marine_growth")
            and self.inputs[f"{name}.thickness"].value > 0
        ]
        diameters = {"steel": self.steel.diameter}
        inner = self.steel.diameter
        for name in present:
            letter, words = _LAYERS[name]
            naming = ("D_t", "Total diameter") if name == present[-1] else (f"D_{letter}", f"Diameter over the {words}")
            inner = diameters[name] = weight.diameter_over.of(*naming, inner=inner, t=self.thickness(name))
        return diameters

    @property
    def diameter(self) -> Term:
        return list(self.diameters.values())[-1]

    @cached_property
    def masses(self) -> list[Term]:
        return [*self._wall_masses, *self.coat_masses]

    @cached_property
    def _wall_masses(self) -> list[Term]:
        steel = self.steel
        naming = ("m_s", "Mass of the pipe wall") if steel.is_plastic else ()
        rho = self.inputs["material.density"]
        masses = [weight.steel_mass.of(*naming, rho=rho, D=steel.diameter, t=steel.weighed_wall)]
        if steel.cladding:
            rho = self.inputs["cladding.density"]
            masses.append(weight.steel_mass.of("m_cl", "Mass of the cladding", rho=rho, **steel.cladding))
        return masses

    @cached_property
    def coat_masses(self) -> list[Term]:
        """Of all that lies outside the steel."""
        masses = []
        for inner, name in zip(self.diameters.values(), list(self.diameters)[1:], strict=False):
            if name == "coating" and (layers := layers_of(self.inputs)):
                masses += [self._mass_of_layers(layers), *self._filling(name, inner, self.thickness(name))]
                continue
            ring = self.ring_masses(name, self.inputs[f"{name}.density"], inner, self.thickness(name))
            masses += ring
            if name == "concrete" and (share := self._absorption):
                masses.append(factored.of("m_abs", "Mass of water in the concrete", factor=share, x=ring[0]))
        return masses

    def _mass_of_layers(self, layers: dict[str, Term]) -> Term:
        inner, masses = self.steel.diameter, []
        for n, (name, t) in enumerate(layers.items(), 1):
            rho = self.inputs[f"coating.layers.{name}.density"].named(f"ρ_a,{n}", f"Density of the {name} layer")
            masses.append(self._ring("coating", rho, inner, t, f"m_a,{n}", f"Mass of the {name} layer"))
            inner = weight.diameter_over.of(f"D_a,{n}", f"Diameter over the {name} layer", inner=inner, t=t)
        return total("m_a", "Mass of coating", masses)

    def ring_masses(self, name: str, rho: Term, inner: Term, t: Term, mark: str = "", where: str = "") -> list[Term]:
        """Of a layer, and then of what fills its cutbacks at the field joints."""
        letter, words = _LAYERS[name]
        ring = self._ring(name, rho, inner, t, f"m_{letter}{mark}", f"Mass of {words}{where}")
        return [ring, *self._filling(name, inner, t, mark, where)]

    def _ring(self, name: str, rho: Term, inner: Term, t: Term, *naming: str) -> Term:
        if name in self._cut_back:
            return weight.cut_layer_mass.of(*naming, rho=rho, inner=inner, t=t, f=self._cut_back[name])
        return weight.layer_mass.of(*naming, rho=rho, inner=inner, t=t)

    def _filling(self, name: str, inner: Term, t: Term, mark: str = "", where: str = "") -> list[Term]:
        if name not in self._cut_back:
            return []
        letters, filling, key = _FILLINGS[name]
        naming = f"m_{letters}{mark}", f"Mass of {filling}{where}"
        return [weight.filling_mass.of(*naming, rho=self.inputs[key], inner=inner, t=t, f=self._cut_back[name])]

    @cached_property
    def _cut_back(self) -> dict[str, Term]:
        return {
            name: weight.cutback_share.of(
                f"f_cut,{_LAYERS[name][0]}",
                f"Share of the length with no {name}",
                cutback=cutback,
                joint=self.inputs["pipe.joint_length"],
            )
            for name in _FILLINGS
            if (cutback := self.inputs.get(f"{name}.cutback")) and cutback.value > 0
        }

    @property
    def _absorption(self) -> Term | None:
        share, reached = self.inputs.get("concrete.water_absorption"), self.inputs.get("case.absorption")
        if share and reached:
            share = factored.of("f_abs,c", "Water absorbed in this case", factor=reached, x=share)
        return share if share and share.value > 0 else None

    @cached_property
    def buoyancy(self) -> Term:
        return weight.buoyancy.of(rho=self.inputs.density_around, g=weight.GRAVITY, D=self.diameter)

    def filled_with(self, density: Term | None, *, dry: bool = False) -> Weight:
        """`dry` leaves out the water that the concrete may absorb, unless the case says how much it has."""
        dry = dry and self._absorption is not None and not self.inputs.get("case.absorption")
        if (density, dry) not in self._weights:
            steel = self.steel
            around = steel.cladding or {"D": steel.diameter, "t": steel.weighed_wall}
            contents = [weight.content_mass.of(rho=density, **around)] if density else []
            layers = self._dry_masses if dry else self.masses
            mass = total("m", "Mass with contents" if density else "Mass, empty", [*layers, *contents])
            in_air = weight.weight_in_air.of(m=mass, g=weight.GRAVITY)
            submerged = difference.of("W_s", "Submerged weight", x=in_air, y=self.buoyancy)
            self._weights[density, dry] = Weight(density, mass, in_air, self.buoyancy, submerged)
        return self._weights[density, dry]

    @property
    def _dry_masses(self) -> list[Term]:
        return [mass for mass in self.masses if mass.symbol != "m_abs"]

    def as_laid(self, density: Term | None) -> Term:
        """The submerged weight before any corrosion or absorption, under symbols of its own."""
        pipe = {"D": self.steel.diameter, "t": self.steel.nominal_wall}
        masses = self._dry_masses
        if self.steel.weighed_wall is not self.steel.nominal_wall:
            masses[0] = weight.steel_mass.of(
                "m_s,0", "Mass of steel as laid", rho=self.inputs["material.density"], **pipe
            )
        if density:
            around = self.steel.cladding or pipe
            masses.append(weight.content_mass.of("m_i,0", "Mass of contents as laid", rho=density, **around))
        mass = total("m_0", "Mass as laid", masses)
        in_air = weight.weight_in_air.of("W_air,0", "Weight in air as laid", m=mass, g=weight.GRAVITY)
        return difference.of("w_0", "Submerged weight as laid", x=in_air, y=self.buoyancy)

    @property
    def lightest(self) -> Weight:
        return self.filled_with(self.content("process.min_content_density"), dry=True)

    @property
    def heaviest(self) -> Weight:
        return self.filled_with(self.content("process.max_content_density"))

    @property
    def extremes(self) -> list[Weight]:
        """For checks in which either the heavier or the lighter product may be the worse."""
        return [self.heaviest] if self.heaviest is self.lightest else [self.heaviest, self.lightest]

    def content(self, product_key: str) -> Term | None:
        """The density of the case's contents, or None if the pipe is empty."""
        content = self.inputs.word("case.content").value
        if content == "water":
            return weight.FRESH_WATER
        return None if content == "empty" else self.inputs["seawater.density" if content == "seawater" else product_key]
