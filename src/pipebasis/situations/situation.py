"""One route section in one load case."""

from collections.abc import Hashable
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, Self

from pipebasis.basis.soils import SOIL_FAMILY
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.citations import derived
from pipebasis.calc.terms import Input, Term, constant
from pipebasis.physics import axial
from pipebasis.physics.boundary_layer import roughness_of
from pipebasis.situations.bundle import Bundle
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.irregular_seas import Spectral, Stations
from pipebasis.situations.layers import Layers, require_alone
from pipebasis.situations.profiles import Profile
from pipebasis.situations.regular_seas import Sea, seas_of
from pipebasis.situations.steel import Steel
from pipebasis.situations.storm_extremes import WaveMeasure

_BY_PHASE = derived("set by the phase")
_NO_PRESSURE = constant("p", "Internal pressure", 0.0, k.PRESSURE, _BY_PHASE)
_NO_RISE = constant("ΔT", "Temperature rise since laying", 0.0, k.TEMPERATURE_RANGE, _BY_PHASE)
_NO_TENSION = constant("N_lay", "Residual lay tension", 0.0, k.FORCE, derived("none is given"))
_LEAVE_THE_SEA_ALONE = (
    "pipe.",
    "material.",
    "coating.",
    "concrete.",
    "marine_growth.",
    "piggyback.",
    "ballast.",
    "section.cover",
)


@dataclass
class Situation(Inputs):
    """All that is true of one section of the route in one load case, whichever check asks.

    `s["pipe.wall_thickness"]` gives an input as a `Term`, with the section's overrides applied. One that is missing is
    recorded for the user and replaced by a stand-in, so that one run reports them all. What follows from the inputs
    (`steel`, `layers`, `pressure`, `seas`) is worked once here, as terms too, and shared by every `Method`. A search
    asks for a `varied` copy, and never changes the situation itself.
    """

    _seas: dict[tuple[WaveMeasure, bool], list[Sea]] = field(default_factory=dict)
    _stations: dict[Hashable, Stations] = field(default_factory=dict)

    @property
    def phase(self) -> str:
        return str(self.word("case.phase").value)

    @property
    def buried(self) -> bool:
        return bool(self.word("case.buried").value)

    @property
    def choices(self) -> list[Input[Any]]:
        """The inputs of the case that pick formulas without appearing in one."""
        keys = ("phase", "content", "buried", "trenched", "corrosion", "corrosion_in_weight")
        return [given for key in keys if (given := self.basis.inputs.get(f"cases.{self.case}.{key}"))]

    def soil_family(self, soil: str) -> str:
        """Sand, clay or rock, for `soil` or `backfill`."""
        return SOIL_FAMILY[self.word(f"{soil}.type").value]

    @cached_property
    def steel(self) -> Steel:
        return Steel(self)

    @cached_property
    def bundle(self) -> Bundle:
        """For a method that allows for a piggyback and for ballast blocks."""
        return Bundle(self, Layers(self, self.steel, grown=self.phase == "operation" and not self.buried, bundled=True))

    @property
    def layers(self) -> Layers:
        """For a method that takes the pipe alone. It gives no result for a pipe with something attached."""
        require_alone(self)
        return self.bundle.main

    @property
    def trench(self) -> tuple[Term, Term] | None:
        """The depth and slope of the open trench, if the pipe lies in one."""
        depth = self.get("section.trench_depth")
        if not (self.word("case.trenched").value and depth and depth.value > 0):
            return None
        return depth, self["section.trench_slope"]

    @property
    def pressure(self) -> Term:
        by_phase = {"test": "process.test_pressure", "operation": "process.design_pressure"}.get(self.phase)
        return self.get("case.pressure") or (self[by_phase] if by_phase else _NO_PRESSURE)

    @property
    def temperature(self) -> Term | None:
        """The hottest in the section. None where the pipe stays at the temperature at which it was laid."""
        if profile := self.temperature_profile:
            return profile.greatest
        return self.get("case.temperature") or (
            self["process.design_temperature"] if self.phase == "operation" else None
        )

    @property
    def temperature_profile(self) -> Profile | None:
        """The section's, if it holds in this case: in operation, where the case has no temperature of its own."""
        replaced = self.get("case.temperature") or "process.design_temperature" in self.trials
        return self.profile("temperature") if self.phase == "operation" and not replaced else None

    @property
    def roughness(self) -> Term:
        return self.get("soil.roughness") or roughness_of(self.word("soil.type"))

    def at_least_design(self, quantity: str) -> Term:
        """The design `pressure` or `temperature`, or the case's own or the section's hottest if that is higher."""
        key = f"process.design_{quantity}"
        profile = self.profile("temperature") if quantity == "temperature" and key not in self.trials else None
        given = (self[key], self.get(f"case.{quantity}"), profile.greatest if profile else None)
        return max(filter(None, given), key=lambda term: term.value)

    @cached_property
    def temperature_rise(self) -> Term:
        hot = self.temperature
        return axial.temperature_rise.of(T=hot, T_i=self["process.installation_temperature"]) if hot else _NO_RISE

    @property
    def lay_tension(self) -> Term:
        return self.get("pipe.lay_tension") or _NO_TENSION

    def factored_loads(self, pressure_factor: Term, temperature_factor: Term) -> tuple[Term, Term]:
        return (
            factored.of("p_f", "Factored pressure", factor=pressure_factor, x=self.pressure),
            factored.of("ΔT_f", "Factored temperature rise", factor=temperature_factor, x=self.temperature_rise),
        )

    def restrained_stress(self, hoop: Term, rise: Term, *naming: str) -> Term:
        E, nu, alpha = self._elastic_constants()
        return axial.restrained_stress.of(*naming, nu=nu, hoop=hoop, E=E, alpha=alpha, dT=rise)

    def effective_compression(self, pressure: Term, rise: Term) -> Term:
        E, nu, alpha = self._elastic_constants()
        return axial.effective_compression.of(
            N_p=axial.pressure_compression.of(nu=nu, p=pressure, bore=self.steel.bore_area),
            N_T=axial.thermal_compression.of(E=E, A=self.steel.area, alpha=alpha, dT=rise),
            lay=self.lay_tension,
        )

    def seas(self, measure: WaveMeasure, theory: Input[str] | None = None) -> list[Sea]:
        """Linear theory spares the search for the depth at which a stream-function wave is fastest."""
        key = measure, measure == "maximum" and not (theory and theory.value == "airy")
        if key not in self._seas:
            self._seas[key] = seas_of(self, measure, nonlinear=key[1])
        return self._seas[key]

    def stations(self, spectral: Spectral) -> Stations:
        spreading = spectral.spreading
        key = spreading if isinstance(spreading, Term) else spreading.value, spectral.peak_factor
        if key not in self._stations:
            self._stations[key] = Stations(self, spectral, lambda: self.roughness)
        return self._stations[key]

    def varied(self, key: str, value: float) -> Self:
        other = super().varied(key, value)
        if not key.startswith(_LEAVE_THE_SEA_ALONE):
            other._seas, other._stations = {}, {}
        return other

    def _elastic_constants(self) -> tuple[Term, Term, Term]:
        return self["material.youngs_modulus"], self["material.poisson_ratio"], self["material.thermal_expansion"]
