"""The options and the steps of the absolute method of DNV-RP-F109, for one pipe in one flow."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.basis.route import SAFETY_CLASS
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import difference, factored, lesser, ratio, total
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Input, Term, Unsupported, constant, inputs_behind, looked_up
from pipebasis.codes.dnv_f109 import absolute, soil
from pipebasis.methods.stability import irregular_sea, lateral
from pipebasis.methods.stability.irregular_sea import Assessment, StormOptions
from pipebasis.methods.stability.soil_resistance import as_depth, f109_friction, initial_penetration, passive_resistance
from pipebasis.physics.weight import GRAVITY
from pipebasis.reading.fields import Choice, Flag, Quantity
from pipebasis.situations.facts import contradiction, quoted, vouched_for
from pipebasis.situations.irregular_seas import BedFlow
from pipebasis.situations.situation import Situation

_UNLESS_GIVEN = project_choice("No penetration from laying or from movement is credited unless it is given.")
_FIT = project_choice("No pass rests on a penetration of more than half the diameter.").named(
    "dnv_f109.deepest_penetration"
)
_NO_PASSIVE = constant("F_R", "Passive resistance", 0.0, k.LINE_LOAD, derived("the pipe does not dig in"))
_HALF = constant("r_max", "Deepest penetration that the formulas hold for", 0.5, k.PERCENT, _FIT)
_NO_SHELTER = constant("r", "Reduction of load", 1.0, k.NUMBER, derived("there is no shelter"))
_STEADY = tuple(
    constant(symbol, f"{words} load coefficient, steady flow", grid.values[-1][-1], k.NUMBER, grid.citation)
    for symbol, words, grid in (("C_Y", "Horizontal", absolute.HORIZONTAL), ("C_Z", "Vertical", absolute.VERTICAL))
)
_FACTORS = absolute.FACTORS.named(
    "dnv_f109.safety_factors", "Safety factors by region, soil and safety class", absolute.safety_factor
)
_PERMEABLE = soil.PERMEABLE.named("dnv_f109.permeable_seabed")


def _penetration(id: str, symbol: str, cause: str) -> Quantity:
    return Quantity(
        k.PERCENT, symbol, f"Penetration from {cause}", "0 %", _UNLESS_GIVEN.named(id), also=k.SIZE, least=0, most=1
    )


class Options(StormOptions):
    climate: Annotated[Input[str] | None, Choice("Climate, for the safety factor", tuple(absolute.SAFETY_FACTORS))] = (
        None
    )
    safety_class: Annotated[Input[str] | None, replace(SAFETY_CLASS, title="Safety class, in every case")] = None
    safety_factor: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "γ_SC", "Safety factor, in place of the table's", 1.32, above=0)
    ] = None
    initial_penetration: Annotated[
        Term | Input[str],
        Quantity(
            k.PERCENT,
            "z_pi",
            "Initial penetration",
            "calculated",
            absolute.METHOD.named("dnv_f109.initial_penetration"),
            also=k.SIZE,
            least=0,
            most=1,
            words=("calculated", "flooded"),
        ),
    ]
    laying_penetration: Annotated[Term, _penetration("dnv_f109.laying_penetration", "z_pl", "laying")]
    movement_penetration: Annotated[Term, _penetration("dnv_f109.movement_penetration", "z_pm", "movement")]
    extrapolate_trench: Annotated[Input[bool], Flag("A trench deeper than the pipe is high is credited in full")]
    permeability_factor: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "r_perm", "Factor on lift for a permeable seabed", 0.7, above=0, most=1)
    ] = None


@dataclass
class Absolute:
    """What does not change along the section, and the steps for one flow."""

    sheet: Sheet
    s: Situation
    options: Options
    weight: Term
    within_the_fits: bool = False  # credits no deeper trench or penetration than the formulas were fitted to

    @cached_property
    def safety_factor(self) -> Term:
        s, options = self.s, self.options
        line = s.find("section.safety_class") if s.phase == "operation" else None
        if options.safety_factor:
            if line:
                self._hold_to_class(options.safety_factor, line)
            return options.safety_factor
        if options.climate is None:
            key, spec = f"checks.{self.sheet.check}.climate", Options.specs()["climate"][1]
            s.refuse(key, spec.missing(key))
        own = options.safety_class
        if own and line and SAFETY_CLASS.options.index(own.value) < SAFETY_CLASS.options.index(line.value):
            raise contradiction(own, line)
        chosen = own or s.word("section.safety_class" if s.phase == "operation" else "case.phase")
        level = chosen.value if chosen.value in SAFETY_CLASS.options else "low"
        family = s.soil_family("soil")
        value = absolute.safety_factor(options.climate.value, family, level)
        how = f"Safety class {level}, on {family}, for the climate “{options.climate.value}”."
        uses = options.climate, chosen, s.word("soil.type")
        return looked_up("γ_SC", "Safety factor", value, k.NUMBER, _FACTORS, how, *uses)

    def _hold_to_class(self, given: Term, line: Input[str]) -> None:
        """With no climate, to the mildest."""
        climates = [self.options.climate.value] if self.options.climate else absolute.SAFETY_FACTORS
        least = min(absolute.safety_factor(climate, self.s.soil_family("soil"), line.value) for climate in climates)
        if given.value < least and not vouched_for(given):
            raise Unsupported(
                f"{quoted(given)} is under the {least:g} that {quoted(line)} calls for. Give a climate in its place, "
                "or give it a source or a note."
            )

    @cached_property
    def friction(self) -> Term:
        return f109_friction(self.s)

    @cached_property
    def penetration(self) -> Term | None:
        s, options, D = self.s, self.options, self.s.bundle.diameter
        initial = options.initial_penetration
        given = [
            term
            for term in (initial, options.laying_penetration, options.movement_penetration)
            if isinstance(term, Term)
        ]
        parts = [as_depth(term, D) for term in given if term.value > 0]
        if not self._digs_in:
            if parts:
                self.sheet.warn(
                    "No penetration is credited on rock, or to a pipe that blocks hold clear of the seabed."
                )
            return None
        if isinstance(initial, Input):
            self.sheet.steered_by(initial)
            load = self._once_flooded() if initial.value == "flooded" else self.weight
            parts[:0] = filter(None, [initial_penetration(s, load) if load.value > 0 else None])
        found = total("z_p", "Total penetration", parts) if parts else None
        if found and self.within_the_fits and found.value > D.value / 2:
            half = factored.of("z_max", "Half the diameter", factor=_HALF, x=D)
            return lesser.of("z_p,f", "Penetration, within the fits", x=found, y=half)
        return found

    @cached_property
    def trench(self) -> dict[str, Term] | None:
        """The depth and slope that are credited."""
        if self.s.trench is None:
            return None
        (depth, slope), bundle = self.s.trench, self.s.bundle
        if bundle.clearance:
            self.sheet.warn("No shelter from the trench is credited to a pipe that blocks hold clear of its floor.")
            return None
        slope = soil.credited_slope.of(slope=slope)
        depth = soil.credited_depth.of(z_t=depth, D=bundle.diameter, slope=slope)
        if self.options.extrapolate_trench.value:
            self.sheet.steered_by(self.options.extrapolate_trench)
        elif self.within_the_fits and depth.value > bundle.height.value:
            depth = lesser.of("z_t,f", "Depth of the trench, within the fits", x=depth, y=bundle.height)
        return {"z_t": depth, "slope": slope}

    @cached_property
    def resisting_depth(self) -> Term | None:
        if not (self.trench and self._digs_in):
            return self.penetration
        z_p = self.penetration or constant("z_p", "Total penetration", 0.0, k.SIZE, derived("none is credited"))
        return soil.trench_penetration.of(z_p=z_p, D=self.s.bundle.diameter, **self.trench)

    @cached_property
    def shelter(self) -> tuple[Term, Term]:
        """The reductions of the horizontal load and of lift."""
        D, z = self.s.bundle.flow_diameter, self.penetration
        sideways, upward = [], list(filter(None, [self._permeability()]))
        if z:
            sideways.append(soil.horizontal_shelter.of(z=z, D=D))
            upward.append(soil.vertical_shelter.of(z=z, D=D))
        if self.trench:
            sideways.append(soil.horizontal_trench_shelter.of(D=D, **self.trench))
            upward.append(soil.vertical_trench_shelter.of(D=D, **self.trench))
        return _product("r_y", "Reduction of horizontal load", sideways), _product("r_z", "Reduction of lift", upward)

    def assess(self, flow: BedFlow) -> Assessment:
        s, W, mu, gamma = self.s, self.weight, self.friction, self.safety_factor
        values = lateral.pipe_values(s) | self._oscillation(flow)
        V = total("V_max", "Peak flow", [values[name] for name in ("U_star", "V_star") if name in values])
        (r_y, r_z), loaded = self.shelter, {"rho": s["seawater.density"], "D": s.bundle.flow_diameter, "V": V}
        F_Y = absolute.peak_load.of("F_Y", "Peak horizontal load", r=r_y, C=values["C_Y"], **loaded)
        F_Z = absolute.peak_load.of("F_Z", "Peak lift", r=r_z, C=values["C_Z"], **loaded)
        values |= {"penetration": self.penetration} if self.penetration else {}
        values |= {"r_y": r_y, "r_z": r_z, "F_Y": F_Y, "F_Z": F_Z}
        F_R = _NO_PASSIVE
        if self.resisting_depth:
            values["F_C"] = difference.of("F_C", "Contact force at peak lift", x=W, y=F_Z)
            F_R = passive_resistance(s, self.resisting_depth, values["F_C"])
        compared = {
            "lateral": (
                absolute.lateral_load.of(gamma=gamma, F_Y=F_Y, mu=mu, F_Z=F_Z),
                absolute.lateral_resistance.of(mu=mu, W=W, F_R=F_R),
            ),
            "vertical": (factored.of("F_vert", "Factored lift", factor=gamma, x=F_Z), W),
        }
        return Assessment(compared, values | {"F_R": F_R, "safety_factor": gamma}, irregular_sea.under_water(s, flow))

    @property
    def extrapolates(self) -> bool:
        bundle, z, trench = self.s.bundle, self.penetration, self.trench
        deep = trench and trench["z_t"].value > bundle.height.value and not self.options.extrapolate_trench.value
        return bool(deep or (z and z.value > bundle.diameter.value / 2))

    def _once_flooded(self) -> Term:
        """The weight that made the penetration. The flooding comes after installation, and before any marine growth."""
        s = self.s
        if s.phase == "installation":
            self.sheet.warn("No penetration from a later flooding is credited during installation.")
            return self.weight
        flooded = s.bundle.flooded.submerged
        if "marine_growth" in s.bundle.main.diameters:
            clean = s.varied("case.growth", 0.0).bundle.flooded.submerged
            origin = Found("With no marine growth.", tuple(inputs_behind([clean])), derived("statics"))
            flooded = Term("W_fl", "Submerged weight when it was flooded", clean.value, clean.kind, origin)
        return max(flooded, self.weight, key=lambda weight: weight.value)

    @property
    def _digs_in(self) -> bool:
        return self.s.soil_family("soil") != "rock" and not self.s.bundle.clearance

    def _permeability(self) -> Term | None:
        given = self.options.permeability_factor
        if self.s.soil_family("soil") != "sand":
            if given and given.value < 1:
                self.sheet.warn("No reduction of lift for a permeable seabed is credited on clay or rock.")
            return None
        if given:
            return given
        label, soil_type = "Factor on lift for a permeable seabed", self.s.word("soil.type")
        return looked_up("r_perm", label, soil.SAND_PERMEABILITY, k.NUMBER, _PERMEABLE, "On sand.", soil_type)

    def _oscillation(self, flow: BedFlow) -> dict[str, Term]:
        """The single design oscillation, and its load coefficients."""
        V, waves = irregular_sea.mean_current(self.s, flow), flow.waves
        if waves is None:
            return {"V_star": V, "C_Y": _STEADY[0], "C_Z": _STEADY[1]}
        tau = absolute.oscillations.of(duration=self.options.storm_duration, T_u=waves.period)
        k_U, T_n = absolute.velocity_ratio.of(tau=tau), absolute.reference_period.of(h=waves.depth, g=GRAVITY)
        k_T = absolute.period_ratio.of(
            k_t=absolute.period_constant.of(gamma=waves.peak_factor), T_n=T_n, T_u=waves.period
        )
        U = factored.of("U*", "Velocity of the design oscillation", factor=k_U, x=waves.velocity)
        T = factored.of("T*", "Period of the design oscillation", factor=k_T, x=waves.period)
        K = absolute.keulegan_carpenter.of("K*", U=U, T=T, D=self.s.bundle.flow_diameter)
        M = ratio.of("M*", "Current over wave velocity", x=V, y=U)
        C_Y = absolute.HORIZONTAL.read("C_Y", "Peak horizontal load coefficient", M, K)
        if flow.stands_for_all or K.value < absolute.HORIZONTAL.columns[0]:
            C_Y = absolute.low_k_coefficient.of(C=C_Y.named("C_Y,2.5"), K=K, M=M)
        C_Z = absolute.VERTICAL.read("C_Z", "Peak vertical load coefficient", M, K)
        ratios = {"tau": tau, "k_U": k_U, "U_star": U, "T_n": T_n, "k_T": k_T, "T_star": T, "V_star": V}
        return irregular_sea.wave_values(waves) | ratios | {"K_star": K, "M_star": M, "C_Y": C_Y, "C_Z": C_Z}


def _product(symbol: str, label: str, factors: Sequence[Term]) -> Term:
    if len(factors) < 2:
        return factors[0] if factors else _NO_SHELTER.named(symbol, label)
    *first, last = factors
    return factored.of(symbol, label, factor=_product(f"{symbol}′", f"{label}, first part", first), x=last)
