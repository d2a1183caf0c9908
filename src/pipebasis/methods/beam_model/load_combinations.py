"""The load combinations of NEN 3656 for a finite-element model, and the stresses that follow from its forces."""

from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Literal

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.arithmetic import difference, divided, factored, total
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import minimum
from pipebasis.calc.terms import Term, constant
from pipebasis.codes.nen3656.containment import LOAD_FACTORS, MATERIAL
from pipebasis.codes.nen3656.span import combined_stress_limit
from pipebasis.methods.beam_model.soil_springs import SpringOptions
from pipebasis.methods.strength.nen3656 import CombinationOptions
from pipebasis.physics import axial, weight
from pipebasis.physics.beams import stress
from pipebasis.physics.beams.frame import Array
from pipebasis.reading.containers import SubTable
from pipebasis.reading.fields import Quantity, factor
from pipebasis.situations.layers import Layers
from pipebasis.situations.pressures import outside
from pipebasis.situations.shoaling import rises
from pipebasis.situations.situation import Situation

Loading = Literal["heavy", "light", "unfactored", "lightest"]

FACTORED: tuple[Loading, ...] = ("heavy", "light")
UNFACTORED: tuple[Loading, ...] = ("unfactored", "lightest")
LOADINGS: dict[Loading, str] = {
    "heavy": "factored loads, the pipe heavy",
    "light": "factored loads, the pipe light",
    "unfactored": "unfactored loads",
    "lightest": "unfactored loads and the lightest contents",
}
NO_SHEAR = constant("τ", "Shear stress from torsion", 0.0, k.STRESS, derived("the model is plane"))
_NO_STRAIN = constant("ε_0", "Strain of the pipe if it were free", 0.0, k.NUMBER, derived("no pressure or heat"))
_MESH = project_choice(
    "Elements are no longer than 1 m. In a trial model, halving them changed the stresses by less than 1 %."
)
_WEIGHTS = project_choice(
    "Weight may harm or help, so the model is run twice: heavy, with each mass factored and buoyancy not; "
    "and light, with the factor for a helpful load on the whole submerged weight."
)


class BeamOptions(CombinationOptions):
    element_length: Annotated[
        Term,
        Quantity(
            k.LENGTH, "L_e", "Longest element", "1 m", _MESH.named("beam_model.element_length"), least=0.1, most=1
        ),
    ]
    springs: Annotated[SpringOptions, SubTable("Soil springs", SpringOptions, implied=True)]
    material_factor: Annotated[
        Term, factor("γ_m", "Material factor", 1.1, MATERIAL.named("beam_model.material_factor"))
    ]
    weight_factor: Annotated[
        Term, factor("γ_wt", "Load factor on steel and contents", 1.1, LOAD_FACTORS.named("beam_model.weight_factor"))
    ]
    coating_weight_factor: Annotated[
        Term,
        factor(
            "γ_C", "Load factor on coatings and growth", 1.2, LOAD_FACTORS.named("beam_model.coating_weight_factor")
        ),
    ]
    helpful_weight_factor: Annotated[
        Term,
        factor(
            "γ_wt,h", "Load factor on weight that helps", 0.9, LOAD_FACTORS.named("beam_model.helpful_weight_factor")
        ),
    ]
    hydrostatic_factor: Annotated[
        Term,
        factor("γ_e", "Load factor on the sea's pressure", 1.1, LOAD_FACTORS.named("beam_model.hydrostatic_factor")),
    ]


@formula("W_air,f", "Factored weight in air, the pipe heavy", _WEIGHTS)
def heavy_weight(
    g: q.Acceleration, gamma_W: q.Number, m: q.LineMass, coats: q.LineMass, gamma_C: q.Number
) -> q.LineLoad:
    return g * (gamma_W * (m - coats) + gamma_C * coats)


@formula("W_f", "Factored weight, the pipe light", _WEIGHTS)
def light_weight(helpful: q.Number, W: q.LineLoad, gamma_W: q.Number) -> q.LineLoad:
    return minimum(helpful * W, gamma_W * W)


@formula("p_n", "Internal less external pressure, factored", LOAD_FACTORS)
def net_pressure(p: q.Pressure, gamma_e: q.Number, p_e: q.Pressure) -> q.Pressure:
    return p - gamma_e * p_e


@dataclass(frozen=True)
class Combination:
    """Combination 1 in installation and 4 afterwards, or the loads as they are."""

    s: Situation
    options: BeamOptions
    loading: Loading

    @cached_property
    def _process(self) -> tuple[Term, Term]:
        s, o = self.s, self.options
        if self.loading in UNFACTORED or self.idle:
            return s.pressure, s.temperature_rise
        return s.factored_loads(o.combination_pressure_factor, o.temperature_factor)

    @property
    def idle(self) -> bool:
        return self.s.pressure.value == 0 and self.s.temperature_rise.value == 0

    @property
    def unloaded(self) -> bool:
        """No pressure is applied, and no heat. The contents may still have a head."""
        return self.s.stated_pressure.value == 0 and self.s.temperature_rise.value == 0

    @cached_property
    def pressure(self) -> Term:
        """Across the wall. The sea earns no credit, and counts where it presses harder than the contents."""
        s, o = self.s, self.options
        outward = s.head.across_wall(s.stated_pressure)
        if self.loading in UNFACTORED:
            return outward
        if outward.value:
            outward = factored.of(
                "Δp_f", "Factored pressure across the wall", factor=o.combination_pressure_factor, x=outward
            )
        if s.word("case.content").value in ("water", "seawater"):
            return outward
        column = total("h_hw", "Depth at high water", [s["section.max_depth"], *rises(s)])
        p_e = outside(s, column, label="External pressure, at high water")
        inward = net_pressure.of(p=s.pressure, gamma_e=o.hydrostatic_factor, p_e=p_e)
        return max(outward, inward, key=lambda pressure: abs(pressure.value))

    @cached_property
    def strain(self) -> Term:
        if self.idle:
            return _NO_STRAIN
        s, (p, rise) = self.s, self._process
        N_p = axial.pressure_compression.of(nu=s["material.poisson_ratio"], p=p, bore=s.steel.bore_area)
        return stress.free_strain.of(N_p=N_p, N_T=s.steel.thermal_compression(rise), EA=s.steel.axial_stiffness)

    @property
    def axial_stiffness(self) -> float:
        return self.s.steel.axial_stiffness.value

    def weight(self, layers: Layers, *, submerged: bool = True) -> Term:
        o = self.options
        plain = layers.lightest if self.loading in ("light", "lightest") else layers.heaviest
        W = plain.submerged if submerged else plain.in_air
        if self.loading != "heavy":
            light = self.loading == "light"
            return light_weight.of(helpful=o.helpful_weight_factor, W=W, gamma_W=o.weight_factor) if light else W
        if layers.coat_masses:
            coats = total("m_ct", "Mass of all coatings", layers.coat_masses)
            in_air = heavy_weight.of(
                g=weight.GRAVITY, gamma_W=o.weight_factor, m=plain.mass, coats=coats, gamma_C=o.coating_weight_factor
            )
        else:
            in_air = factored.of("W_air,f", heavy_weight.label, factor=o.weight_factor, x=plain.in_air)
        label = "Factored submerged weight, the pipe heavy"
        return difference.of("W_f", label, x=in_air, y=plain.buoyancy) if submerged else in_air

    @cached_property
    def hoop(self) -> Term:
        steel = self.s.steel
        return axial.hoop_stress.of("S_h", "Factored hoop stress", p=self.pressure, D=steel.diameter, t=steel.hoop_wall)

    @cached_property
    def limit(self) -> Term:
        """The higher limit is for combination 4 alone, which has pressure or heat."""
        s, material = self.s, self.options.material_factor
        hot = s["material.yield_strength_hot"]
        if s.phase == "installation" or self.unloaded:
            return divided.of("S", "Limit on equivalent stress, with no pressure or heat", x=hot, factor=material)
        return combined_stress_limit.of(R_e=s["material.yield_strength"], R_hot=hot, material=material)

    def ask_for_strength(self) -> None:
        """A model outlives the run that built it, so all that the basis lacks must come out while it is built."""
        _ = self.hoop, self.limit, self.s.steel.bore_area

    def stresses(self, N: Term, M: Term, hoop: Term, T: Term | None = None) -> dict[str, Term]:
        steel = self.s.steel
        ring = {"D": steel.diameter, "I": steel.second_moment}
        parts = {
            "axial": stress.axial_stress.of(N=N, p=self.pressure, bore=steel.bore_area, A=steel.area),
            "hoop": hoop,
            "bending": stress.bending_stress.of(M=M, **ring),
            "shear": stress.torsional_stress.of(T=T, **ring) if T else NO_SHEAR,
        }
        return {
            f"{name}_stress": term
            for name, term in (parts | {"equivalent": stress.equivalent_stress.of(**parts)}).items()
        }

    def equivalent(self, N: Array, M: Array, hoop: Array | float, T: Array | float = 0.0) -> Array:
        """The last of those steps, for every element."""
        steel = self.s.steel
        ring = {"D": steel.diameter.value, "I": steel.second_moment.value}
        wall = {"p": self.pressure.value, "bore": steel.bore_area.value, "A": steel.area.value}
        parts = {
            "axial": stress.axial_stress.on({"N": N, **wall}),
            "bending": stress.bending_stress.on({"M": M, **ring}),
            "shear": stress.torsional_stress.on({"T": T, **ring}),
        }
        from_model: Array = stress.equivalent_stress.on({"hoop": hoop, **parts})
        return from_model
