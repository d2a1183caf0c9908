"""How a span vibrates in a flow, and the stress that waves put in it."""

import math
from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.remembering import remembered
from pipebasis.calc.terms import Found, Term, constant, looked_up
from pipebasis.codes.dnv_f105 import F105, F105_WAVES, loading, vortex
from pipebasis.methods.span.f105_model.beam import Mode, Span
from pipebasis.methods.span.f105_model.flow import Flow, Waves
from pipebasis.methods.span.f105_model.pipe import Pipe
from pipebasis.methods.strength.dnv_st_f101 import by_class
from pipebasis.physics import spectrum

SECOND_MODE = (
    "No method here covers higher modes. Shorten the span, or give the mode_ratio from a modal analysis of it."
)

_POWERS = {2: "²", 4: "⁴", 6: "⁶"}
_THIRDS = {n: constant("n_t", "Thirds that a full trench takes off", n, k.NUMBER, derived()) for n in (1.0, 2.0)}
_STABILITY = F105.named(
    "dnv_f105.stability_parameter_factors",
    "Safety factors on the stability parameter, by safety class",
    vortex.STABILITY_FACTORS,
)
_CONCRETE = F105_WAVES.named("dnv_f105.concrete_roughness")
_SURFACES = loading.ROUGHNESS.named("dnv_f105.surface_roughness", "Roughness of the pipe, by surface", loading.SURFACES)


@dataclass(frozen=True)
class Factors:
    stability: Term
    inline_onset: Term
    crossflow_onset: Term

    @classmethod
    def of(cls, pipe: Pipe) -> "Factors":
        o, naming = pipe.options, ("γ_k", "Safety factor on the stability parameter")
        stability = o.stability_factor or by_class(pipe.s, o, *naming, vortex.STABILITY_FACTORS, _STABILITY)
        return cls(stability, o.inline_onset_factor, o.crossflow_onset_factor)


@dataclass(frozen=True)
class Curves:
    """The two response models of a span, before any flow is chosen."""

    span: Span
    factors: Factors

    def _stability(self, mode: Mode) -> Term:
        pipe = self.span.pipe
        return vortex.stability_parameter.of(
            *mode.naming("K_sd", vortex.stability_parameter.label),
            m_e=self.span.mass,
            zeta=mode.damping,
            rho=pipe.s["seawater.density"],
            D=pipe.D,
            gamma_k=self.factors.stability,
        )

    @cached_property
    def K_sd(self) -> Term:
        return self._stability(self.span.inline)

    @cached_property
    def inline_onset(self) -> Term:
        return vortex.inline_onset.of(K_sd=self.K_sd, gamma=self.factors.inline_onset)

    @cached_property
    def crossflow_onset(self) -> Term:
        span = self.span
        psi = vortex.proximity.of(e=span.gap, D=span.pipe.D)
        psi = vortex.with_trench.of(psi=psi, trench=span.trench) if span.trench else psi
        return vortex.crossflow_onset.of(psi=psi, gamma=self.factors.crossflow_onset)

    @cached_property
    def inline(self) -> dict[str, Term]:
        """The corners of the in-line model."""
        a_2 = vortex.second_amplitude.of(K_sd=self.K_sd, I_c=self.span.pipe.options.turbulence)
        a_1, V_end = vortex.first_amplitude.of(K_sd=self.K_sd, a_2=a_2), vortex.inline_end.of(K_sd=self.K_sd)
        V_1, V_2 = vortex.inline_peak.of(V_on=self.inline_onset, a_1=a_1), vortex.inline_fall.of(V_end=V_end, a_2=a_2)
        return {"V_on": self.inline_onset, "V_1": V_1, "V_2": V_2, "V_end": V_end, "a_1": a_1, "a_2": a_2}

    @cached_property
    def steady_plateau(self) -> Term:
        return vortex.steady_plateau.of(modes=self.span.pipe.options.mode_ratio)

    def crossflow(self, a_z: Term) -> dict[str, Term]:
        V_on = self.crossflow_onset
        V_1, V_2 = vortex.crossflow_peak.of(V_on=V_on, a_z=a_z), vortex.crossflow_fall.of(a_z=a_z)
        return {"V_on": V_on, "V_1": V_1, "V_2": V_2, "a_z": a_z}

    def reduced_velocity(self, mode: Mode, flow: Flow, gamma_f: Term) -> Term:
        speeds, naming = {"U_c": flow.current, "U_w": flow.wave_velocity}, mode.naming("V_R", "Reduced velocity")
        return vortex.reduced_velocity.of(*naming, gamma_f=gamma_f, f=mode.frequency, D=self.span.pipe.D, **speeds)

    def second_modes(self, flow: Flow, gamma_f: Term) -> tuple[Term, Term]:
        """In line and across the flow, the flow over that at which the second mode starts.

        Sag does not stiffen that mode, and the soil is softest in line, so the in-line frequency serves for both.
        """
        pipe, first = self.span.pipe, self.span.inline
        f = vortex.second_frequency.of(modes=pipe.options.mode_ratio, f=first.frequency, r=first.axial_ratio)
        common = {"gamma_f": gamma_f, "U_c": flow.current, "U_w": flow.wave_velocity, "f": f, "D": pipe.D}
        return (
            vortex.second_inline.of(V_on=self.inline_onset, **common),
            vortex.second_crossflow.of(V_on=self.crossflow_onset, **common),
        )

    def ranges(self, a_Y: Term, psi: Term, a_Z: Term, gamma_s: Term) -> tuple[Term, Term]:
        """The stress ranges in line and across the flow, for these amplitudes."""
        inline, crossflow, label = self.span.inline, self.span.crossflow, vortex.stress_range.label
        R_k = vortex.damping_reduction.of(K_sd=self._stability(crossflow))
        S_IL, S_CF = (
            vortex.stress_range.of(*mode.naming("S", label), A=mode.unit_stress, a=a, reduction=by, gamma_s=gamma_s)
            for mode, a, by in ((inline, a_Y, psi), (crossflow, a_Z, R_k))
        )
        return vortex.induced_range.of(S_IL=S_IL, S_CF=S_CF, A_IL=inline.unit_stress, A_CF=crossflow.unit_stress), S_CF


def _surface(pipe: Pipe) -> dict[str, Term]:
    layers = pipe.s.layers.diameters
    name = "marine growth" if "marine_growth" in layers else "concrete" if "concrete" in layers else "coated steel"
    citation = _CONCRETE if name == "concrete" else _SURFACES
    tabulated = looked_up("k_s", "Roughness of the pipe", loading.SURFACES[name], k.SIZE, citation, f"For {name}.")
    return {"k": pipe.options.surface_roughness or tabulated, "D": pipe.D}


def _in_trench(span: Span, C: Term, thirds: float) -> Term:
    if span.trench is None:
        return C
    naming = f"{C.symbol},t", f"{C.label}, in the trench"
    return loading.sheltered.of(*naming, C=C, thirds=_THIRDS[thirds], trench=span.trench)


def steady_drag(span: Span, a_Z: Term) -> Term:
    C = _in_trench(span, loading.basic_drag.of(e=span.gap, **_surface(span.pipe)), 2)
    return loading.vibrating_drag.of(C=C, a_Z=a_Z)


@dataclass(frozen=True)
class WaveStress:
    """The spectrum of in-line stress from the waves' own drag and inertia."""

    span: Span
    current: Term
    waves: Waves
    C_D: Term  # in a steady current
    alpha: Term
    KC: Term
    gamma_f: Term

    @cached_property
    def omega(self) -> Term:
        return loading.design_frequency.of(f=self.span.inline.frequency, gamma_f=self.gamma_f)

    @cached_property
    def modal(self) -> dict[str, Term]:
        span, pipe, U_w = self.span, self.span.pipe, self.waves.velocity
        x = loading.current_ratio.of(U_c=self.current, U_w=U_w)
        how = "√(2π) [φ(`x_c`) + `x_c` (Φ(`x_c`) − ½)], where φ and Φ are the normal density and distribution."
        origin = Found(how, (x,), _CURRENT_EFFECT, recompute=_current_effect)
        g_c = Term(
            "g_c", "Effect of the current on the linearised drag", float(_current_effect(x.value)), k.NUMBER, origin
        )
        psi = _in_trench(span, loading.inertia_correction.of(e=span.gap, **_surface(pipe)), 1)
        C_M = loading.inertia_coefficient.of(f=loading.long_wave_inertia.of(alpha=self.alpha), KC=self.KC, psi=psi)
        C_D = loading.wave_drag.of(C=self.C_D, KC=self.KC, alpha=self.alpha)
        water = {"rho": pipe.s["seawater.density"], "D": pipe.D, "U_w": U_w}
        loads = {
            ("s_D", "drag"): loading.drag_load.of(g_c=g_c, C_D=C_D, **water),
            ("s_I", "inertia"): loading.inertia_load.of(C_M=C_M, omega=self.omega, **water),
        }
        beam = {"A": span.inline.unit_stress, "D": pipe.D, "m_e": span.mass, "omega": self.omega}
        return {
            symbol: loading.modal_stress.of(
                symbol, f"Modal stress from {words}", weighting=pipe.options.mode_weighting, load=load, **beam
            )
            for (symbol, words), load in loads.items()
        }

    @cached_property
    def integrals(self) -> dict[int, Term]:
        state, waves = self.waves.state, self.waves
        sea = (state.H_s, state.T_p, waves.steps.peak_factor, state.depth, waves.height)
        uses = (*sea, self.omega, self.span.inline.damping)
        integrate, terms = _Integrals(), {}
        values = [term.value for term in uses]
        for n in (0, 2, 4, 6):
            how = (
                f"The mean of {f'`ϱ`{_POWERS[n]}' if n else '1'} / [(1 − `ϱ`²)² + (2`ζ_T` `ϱ`)²], "
                "where `ϱ` is `ω`/`ω_0`, "
                "weighted by the velocity spectrum `G`² `S`."
            )
            origin = Found(how, uses, _INTEGRALS, recompute=lambda *v, n=n: integrate(*v)[n // 2])
            terms[n] = Term(f"J_{n}", "Response integral", float(integrate(*values)[n // 2]), k.NUMBER, origin)
        return terms

    def _root_moment(self, order: int, symbol: str, label: str) -> Term:
        J = self.integrals
        return loading.spectral_stress.of(symbol, label, J_D=J[order], J_I=J[order + 2], **self.modal)

    @cached_property
    def deviation(self) -> Term:
        return self._root_moment(0, "σ_S", "Standard deviation of the stress from waves")

    @cached_property
    def _second(self) -> Term:
        return self._root_moment(2, "σ_2", "Root of the stress spectrum's second moment")

    @cached_property
    def frequency(self) -> Term:
        return loading.cycle_frequency.of(omega=self.omega, sigma_2=self._second, sigma=self.deviation)

    @cached_property
    def bandwidth(self) -> Term:
        fourth = self._root_moment(4, "σ_4", "Root of the stress spectrum's fourth moment")
        return loading.bandwidth.of(sigma_2=self._second, sigma=self.deviation, sigma_4=fourth)


def _current_effect(x: Any) -> Any:
    from scipy.special import erf

    return np.exp(-(x**2) / 2) + math.sqrt(math.pi / 2) * x * erf(x / math.sqrt(2))


class _Integrals:
    """The four response integrals, which four steps in a row ask for with the same arguments."""

    def __init__(self) -> None:
        self._arguments: tuple[Any, ...] = ()
        self._found: list[Any] = []

    def __call__(self, *arguments: Any) -> list[Any]:
        if not (self._arguments and all(a is b for a, b in zip(arguments, self._arguments, strict=True))):
            self._arguments, self._found = arguments, self._integrate(*(np.asarray(a)[..., None] for a in arguments))
        return self._found

    @staticmethod
    def _integrate(H_s: Any, T_p: Any, gamma: Any, depth: Any, height: Any, omega_0: Any, zeta: Any) -> list[Any]:
        # A step of 0.7 ζ or less sums the resonant peak to 0.03 %.
        omega, weights = _velocity_weights(H_s, T_p, gamma, depth, height, min(0.7 * float(zeta.min()), 0.02))
        squared = (omega / omega_0) ** 2
        response = 1 / ((1 - squared) ** 2 + 4 * zeta**2 * squared)
        found = []
        for _ in range(4):
            found.append(np.einsum("...w,...w->...", weights, response))
            response = response * squared
        return found


@remembered
def _velocity_weights(H_s: Any, T_p: Any, gamma: Any, depth: Any, height: Any, step: Any) -> tuple[Any, Any]:
    """Frequencies that are even in the logarithm, and the share of the velocity's variance at each."""
    covered, _ = spectrum.frequencies(np.array([T_p.min(), T_p.max()]), depth.min())
    omega = np.exp(step * np.arange(math.floor(np.log(covered.min()) / step), np.log(covered.max()) / step))
    weights = omega * np.maximum(spectrum.velocity_spectrum(omega, H_s, T_p, gamma, depth, height), 1e-200)
    return omega, weights / weights.sum(axis=-1, keepdims=True)


_CURRENT_EFFECT = F105_WAVES.named(
    "dnv_f105.current_effect", "Effect of the current on the linearised drag", _current_effect
)
_INTEGRALS = loading.RESPONSE.named("dnv_f105.response_integrals", "Integrals of the response to waves", _Integrals)
