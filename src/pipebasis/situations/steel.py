"""The walls and section properties of the steel pipe in a situation."""

from dataclasses import dataclass
from functools import cached_property

from pipebasis.calc.arithmetic import difference
from pipebasis.calc.kinds import PERCENT
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.physics import axial, section, sliding
from pipebasis.situations.following import cladding_of
from pipebasis.situations.idle_constants import thermal_expansion
from pipebasis.situations.inputs import Inputs


@dataclass
class Steel:
    inputs: Inputs

    @property
    def diameter(self) -> Term:
        return self.inputs["pipe.outer_diameter"]

    @property
    def is_plastic(self) -> bool:
        given = self.inputs.find("material.type")
        return bool(given and given.value != "steel")

    @property
    def nominal_wall(self) -> Term:
        return self.inputs["pipe.wall_thickness"]

    @cached_property
    def toleranced_wall(self) -> Term:
        tolerance = self.inputs["pipe.wall_tolerance"]
        if tolerance.kind is PERCENT:
            return section.wall_less_tolerance.of(t=self.nominal_wall, tolerance=tolerance)
        return difference.of("t_tol", "Wall thickness less tolerance", x=self.nominal_wall, y=tolerance.named("t_fab"))

    @cached_property
    def minimum_wall(self) -> Term:
        """Less the tolerance and the whole corrosion allowance, whatever the case."""
        return self._corroded("t_min", "Minimum wall thickness", self.toleranced_wall, None)

    @cached_property
    def wall(self) -> Term:
        """For section properties: the nominal wall less the corrosion of the case."""
        return self.in_case("t_cor", "Corroded wall thickness", self.nominal_wall, self.inputs.get("case.corrosion"))

    @cached_property
    def hoop_wall(self) -> Term:
        """For hoop stress in a span: less the tolerance too."""
        share = self.inputs.get("case.corrosion")
        if (share.value == 1) if share else self._in_operation:
            return self.minimum_wall
        return self.in_case("t_h", "Wall thickness for hoop stress", self.toleranced_wall, share)

    @cached_property
    def weighed_wall(self) -> Term:
        share = self.inputs.get("case.corrosion_in_weight")
        return self.in_case("t_w", "Wall thickness for weight", self.nominal_wall, share) if share else self.wall

    @cached_property
    def area(self) -> Term:
        return section.steel_area.of(D=self.diameter, t=self.wall)

    @cached_property
    def bore_area(self) -> Term:
        return section.bore_area.of(D=self.diameter, t=self.wall)

    @cached_property
    def second_moment(self) -> Term:
        return section.second_moment.of(D=self.diameter, t=self.wall)

    @cached_property
    def stiffness(self) -> Term:
        steel = {"E": self.inputs["material.youngs_modulus"], "I": self.second_moment}
        if self.cladding is None:
            return section.bending_stiffness.of(**steel)
        I_cl = section.second_moment.of("I_cl", "Second moment of area of the cladding", **self.cladding)
        return section.clad_bending_stiffness.of(**steel, E_cl=self.inputs["cladding.youngs_modulus"], I_cl=I_cl)

    @cached_property
    def cladding(self) -> dict[str, Term] | None:
        """Its outer diameter `D` and its thickness `t`. No stress or strength is worked with them."""
        if (t := cladding_of(self.inputs)) is None:
            return None
        return {"D": section.diameter_within.of(D=self.diameter, t=self.nominal_wall), "t": t}

    @cached_property
    def _axially(self) -> dict[str, Term]:
        steel = {"E": self.inputs["material.youngs_modulus"], "A": self.area}
        if self.cladding is None:
            return steel
        A_cl = section.steel_area.of("A_cl", "Area of the cladding", **self.cladding)
        return {**steel, "E_cl": self.inputs["cladding.youngs_modulus"], "A_cl": A_cl}

    @cached_property
    def axial_stiffness(self) -> Term:
        return (section.clad_axial_stiffness if self.cladding else sliding.axial_stiffness).of(**self._axially)

    @property
    def expansion(self) -> Term | None:
        """The coefficient of the pipe as a whole, if it is known."""
        alpha = self.inputs.get("material.thermal_expansion")
        if alpha is None or self.cladding is None:
            return alpha
        alpha_cl = self.inputs.get("cladding.thermal_expansion")
        return alpha_cl and section.clad_expansion.of(alpha=alpha, alpha_cl=alpha_cl, **self._axially)

    def thermal_compression(self, rise: Term) -> Term:
        heated = {**self._axially, "alpha": thermal_expansion(self.inputs, rise), "dT": rise}
        if self.cladding is None:
            return axial.thermal_compression.of(**heated)
        alpha_cl = thermal_expansion(self.inputs, rise, "cladding").named("α_cl")
        return section.clad_thermal_compression.of(**heated, alpha_cl=alpha_cl)

    @property
    def _in_operation(self) -> bool:
        return bool(self.inputs.word("case.phase").value == "operation")

    def in_case(self, symbol: str, label: str, wall: Term, share: Term | None, line: str = "pipe") -> Term:
        if (share.value == 0) if share else not self._in_operation:
            return wall
        return self._corroded(symbol, label, wall, share, line)

    def _corroded(self, symbol: str, label: str, wall: Term, share: Term | None, line: str = "pipe") -> Term:
        allowance = self.inputs[f"{line}.corrosion_allowance"]
        if share is None:
            left = difference.of(symbol, label, x=wall, y=allowance)
        else:
            left = section.corroded_wall.of(symbol, label, t=wall, share=share, allowance=allowance)
        if left.value <= 0:
            raise CalculationError("the allowances leave no steel in the wall")
        return left
