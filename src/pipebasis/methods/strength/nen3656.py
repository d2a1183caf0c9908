"""The options and steps that the NEN 3656 methods share."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

from pipebasis.basis.route import CheckOptions
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term
from pipebasis.codes.nen3656 import implosion
from pipebasis.codes.nen3656.containment import LOAD_FACTORS, MATERIAL
from pipebasis.physics import axial, weight
from pipebasis.reading.fields import Choice, factor
from pipebasis.situations.pressures import highest_water
from pipebasis.situations.situation import Situation

_P, _M, _C = implosion.PRESSURE, implosion.BENDING, implosion.COMBINED


class CombinationOptions(CheckOptions):
    """Load combination 4: external loads with pressure and temperature."""

    combination_pressure_factor: Annotated[
        Term,
        factor(
            "γ_p,c",
            "Load factor on pressure, in combination",
            1.15,
            LOAD_FACTORS.named("nen3656.combination_pressure_factor"),
        ),
    ]
    temperature_factor: Annotated[
        Term, factor("γ_t", "Load factor on temperature", 1.1, LOAD_FACTORS.named("nen3656.temperature_factor"))
    ]


class StrengthOptions(CombinationOptions):
    material_factor: Annotated[Term, factor("γ_m", "Material factor", 1.1, MATERIAL.named("nen3656.material_factor"))]
    implosion_wall: Annotated[Input[str], Choice("Wall for collapse and bending", ("minimum", "nominal"), "minimum")]
    external_pressure_factor: Annotated[
        Term, factor("γ_g,p", "Load factor on external pressure", 1.05, _P.named("nen3656.external_pressure_factor"))
    ]
    model_factor: Annotated[Term, factor("γ_M", "Model factor for collapse", 0.93, _P.named("nen3656.model_factor"))]
    bending_load_factor: Annotated[
        Term, factor("γ_g,M", "Load factor on bending alone", 1.1, _M.named("nen3656.bending_load_factor"))
    ]
    bending_material_factor: Annotated[
        Term, factor("γ_m,M", "Material factor for bending alone", 1.3, _M.named("nen3656.bending_material_factor"))
    ]
    combined_pressure_material_factor: Annotated[
        Term,
        factor(
            "γ_m,pc",
            "Material factor for pressure, combined",
            1.25,
            _C.named("nen3656.combined_pressure_material_factor"),
        ),
    ]
    combined_bending_load_factor: Annotated[
        Term,
        factor("γ_g,Mc", "Load factor on bending, combined", 1.55, _C.named("nen3656.combined_bending_load_factor")),
    ]
    combined_bending_material_factor: Annotated[
        Term,
        factor(
            "γ_m,Mc",
            "Material factor for bending, combined",
            1.15,
            _C.named("nen3656.combined_bending_material_factor"),
        ),
    ]


@dataclass(frozen=True)
class Restrained:
    """The factored state of a pipe that cannot move along its axis."""

    situation: Situation
    pressure: Term
    rise: Term

    @classmethod
    def of(cls, situation: Situation, options: CombinationOptions) -> "Restrained":
        return cls(
            situation, *situation.factored_loads(options.combination_pressure_factor, options.temperature_factor)
        )

    @property
    def unloaded(self) -> bool:
        return self.pressure.value == 0 and self.rise.value == 0

    @cached_property
    def hoop(self) -> Term:
        steel = self.situation.steel
        return axial.hoop_stress.of("S_h", "Factored hoop stress", p=self.pressure, D=steel.diameter, t=steel.hoop_wall)

    @cached_property
    def stress(self) -> Term:
        return self.situation.restrained_stress(self.hoop, self.rise)

    @cached_property
    def compression(self) -> Term:
        return self.situation.effective_compression(self.pressure, self.rise)


@dataclass(frozen=True)
class Implosion:
    """The capacity of the empty pipe for external pressure and for bending."""

    sheet: Sheet
    situation: Situation
    options: StrengthOptions

    @cached_property
    def water_column(self) -> Term:
        return highest_water(self.sheet, self.situation)

    @cached_property
    def pressure(self) -> Term:
        return weight.water_pressure.of(rho=self.situation["seawater.density"], g=weight.GRAVITY, h=self.water_column)

    @cached_property
    def mean_diameter(self) -> Term:
        return implosion.mean_diameter.of(D=self.situation.steel.diameter, t=self.situation.steel.minimum_wall)

    @cached_property
    def ring(self) -> dict[str, Term]:
        steel = self.situation.steel
        self.sheet.steered_by(self.options.implosion_wall)
        if self.options.implosion_wall.value == "nominal":
            return {"t": steel.nominal_wall, "D": steel.diameter}
        return {"t": steel.minimum_wall, "D": self.mean_diameter}

    @cached_property
    def elastic(self) -> Term:
        s = self.situation
        return implosion.elastic_pressure.of(
            E=s["material.youngs_modulus"], nu=s["material.poisson_ratio"], **self.ring
        )

    @cached_property
    def plastic(self) -> Term:
        return implosion.plastic_pressure.of(R_e=self.situation["material.yield_strength"], **self.ring)

    @cached_property
    def collapse(self) -> Term:
        return implosion.collapse.solve(
            "p_c",
            0,
            min(self.elastic.value, self.plastic.value),
            p_el=self.elastic,
            p_p=self.plastic,
            delta=implosion.initial_deformation.of(ovality=self.situation["pipe.ovality"]),
            D=self.mean_diameter,
            t=self.ring["t"],
        )

    @cached_property
    def plastic_moment(self) -> Term:
        return implosion.plastic_moment.of(R_e=self.situation["material.yield_strength"], **self.ring)

    @cached_property
    def allowable_moment(self) -> Term:
        o = self.options
        return implosion.allowable_moment.of(
            M_c=self.plastic_moment, load=o.bending_load_factor, material=o.bending_material_factor
        )

    @cached_property
    def interaction_terms(self) -> dict[str, Term]:
        o = self.options
        pressure_term = implosion.pressure_term.of(
            load=o.external_pressure_factor,
            material=o.combined_pressure_material_factor,
            p=self.pressure,
            p_c=self.collapse,
        )
        return {
            "r_p": pressure_term,
            "n": implosion.interaction_exponent.of(**self.ring),
            "M_c": self.plastic_moment,
            "load": o.combined_bending_load_factor,
            "material": o.combined_bending_material_factor,
        }

    @cached_property
    def combined_moment(self) -> Term:
        return implosion.combined_moment.of(model=self.options.model_factor, **self.interaction_terms)
