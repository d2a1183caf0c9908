"""A small line strapped on top of the main one, of the same material and in the same joint lengths."""

from dataclasses import dataclass
from functools import cached_property

from pipebasis.calc.arithmetic import total
from pipebasis.calc.terms import Term
from pipebasis.physics import axial, section, weight
from pipebasis.situations.head import Head
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.layers import Layers


@dataclass
class Piggyback:
    inputs: Inputs
    main: Layers

    @property
    def steel_diameter(self) -> Term:
        return self.inputs["piggyback.outer_diameter"]

    @cached_property
    def wall(self) -> Term:
        return self._wall("t_pb,cor", self.inputs.get("case.corrosion"))

    @cached_property
    def weighed_wall(self) -> Term:
        share = self.inputs.get("case.corrosion_in_weight")
        return self._wall("t_pb,w", share) if share else self.wall

    @cached_property
    def area(self) -> Term:
        return section.steel_area.of("A_s,pb", "Area of steel of the piggyback", D=self.steel_diameter, t=self.wall)

    @cached_property
    def stiffness(self) -> Term:
        label = "Second moment of area of the piggyback"
        I = section.second_moment.of("I_pb", label, D=self.steel_diameter, t=self.wall)
        E = self.inputs["material.youngs_modulus"]
        return section.bending_stiffness.of("EI_pb", "Bending stiffness of the piggyback", E=E, I=I)

    @cached_property
    def coated_diameter(self) -> Term:
        t = self.inputs["piggyback.coating_thickness"]
        return weight.diameter_over.of("D_pb,a", "Diameter of the coated piggyback", inner=self.steel_diameter, t=t)

    @cached_property
    def diameter(self) -> Term:
        if "marine_growth" not in self.main.diameters:
            return self.coated_diameter
        t = self.main.thickness("marine_growth")
        return weight.diameter_over.of("D_pb,t", "Total diameter of the piggyback", inner=self.coated_diameter, t=t)

    @cached_property
    def buoyancy(self) -> Term:
        rho = self.inputs.density_around
        return weight.buoyancy.of("b_pb", "Buoyancy of the piggyback", rho=rho, g=weight.GRAVITY, D=self.diameter)

    def mass(self, content_density: Term | None, *, as_laid: bool = False) -> Term:
        mark = "pb,0" if as_laid else "pb"
        pipe = {
            "D": self.steel_diameter,
            "t": self.inputs["piggyback.wall_thickness"] if as_laid else self.weighed_wall,
        }
        rho = self.inputs["material.density"]
        masses = [weight.steel_mass.of(f"m_s,{mark}", "Mass of the piggyback's wall", rho=rho, **pipe), *self._layers]
        if content_density:
            label = "Mass of the piggyback's contents"
            masses.append(weight.content_mass.of(f"m_i,{mark}", label, rho=content_density, **pipe))
        return total(f"m_{mark}", "Mass of the piggyback", masses)

    @cached_property
    def head(self) -> Head:
        return Head.of_case(self.inputs, "piggyback")

    @property
    def stated_pressure(self) -> Term | None:
        key = {"test": "piggyback.test_pressure", "operation": "piggyback.design_pressure"}.get(self._phase)
        return self.inputs.get("case.piggyback_pressure") or (self.inputs[key] if key else None)

    @property
    def temperature(self) -> Term | None:
        return self.inputs.get("case.piggyback_temperature") or (
            self.inputs["piggyback.design_temperature"] if self._phase == "operation" else None
        )

    @cached_property
    def temperature_rise(self) -> Term | None:
        if (hot := self.temperature) is None:
            return None
        laid = self.inputs["process.installation_temperature"]
        return axial.temperature_rise.of("ΔT_pb", "Temperature rise of the piggyback", T=hot, T_i=laid)

    @cached_property
    def compression(self) -> Term | None:
        """Fully restrained, with no lay tension. None with neither pressure nor heat."""
        inputs, parts = self.inputs, []
        if stated := self.stated_pressure:
            p = self.head.greatest(stated, "p_i,pb", "Internal pressure of the piggyback, at the pipe")
            bore = section.bore_area.of("A_i,pb", "Area of the piggyback's bore", D=self.steel_diameter, t=self.wall)
            label, nu = "Compression of the piggyback from pressure", inputs["material.poisson_ratio"]
            parts.append(axial.pressure_compression.of("N_p,pb", label, nu=nu, p=p, bore=bore))
        if rise := self.temperature_rise:
            E, alpha = inputs["material.youngs_modulus"], inputs["material.thermal_expansion"]
            label = "Compression of the piggyback from temperature"
            parts.append(axial.thermal_compression.of("N_T,pb", label, E=E, A=self.area, alpha=alpha, dT=rise))
        return total("N_pb", "Effective compression of the piggyback", parts) if parts else None

    @cached_property
    def _layers(self) -> list[Term]:
        inputs, masses = self.inputs, []
        if (t := inputs["piggyback.coating_thickness"]).value > 0:
            density = inputs["piggyback.coating_density"]
            masses += self.main.ring_masses("coating", density, self.steel_diameter, t, ",pb", " on the piggyback")
        if "marine_growth" in self.main.diameters:
            density, t = inputs["marine_growth.density"], self.main.thickness("marine_growth")
            masses += self.main.ring_masses(
                "marine_growth", density, self.coated_diameter, t, ",pb", " on the piggyback"
            )
        return masses

    @property
    def _phase(self) -> str:
        return str(self.inputs.word("case.phase").value)

    def _wall(self, symbol: str, share: Term | None) -> Term:
        nominal = self.inputs["piggyback.wall_thickness"]
        return self.main.steel.in_case(symbol, "Corroded wall thickness of the piggyback", nominal, share, "piggyback")
