"""The rate of fatigue damage of a span: in one sea state and current, and summed over all of them."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Annotated, Any

import numpy as np

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, ratio, total
from pipebasis.calc.citations import derived
from pipebasis.calc.replay import Array, Replay
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Found, Input, Term, constant
from pipebasis.codes import dnv_c203
from pipebasis.codes.dnv_f105 import F105, loading, vortex
from pipebasis.methods.girth_weld import Weld, WeldOptions
from pipebasis.methods.model_cache import ModelCache
from pipebasis.methods.span.f105_model import length_search, shorter_spans
from pipebasis.methods.span.f105_model.beam import Buckled, Span
from pipebasis.methods.span.f105_model.climate import Currents, Scatter, sea_state
from pipebasis.methods.span.f105_model.flow import Flow, Waves, current_at
from pipebasis.methods.span.f105_model.options import F105Options
from pipebasis.methods.span.f105_model.pipe import Pipe
from pipebasis.methods.span.f105_model.response import Curves, Factors, WaveStress, steady_drag
from pipebasis.methods.strength.dnv_st_f101 import by_class, in_place_of
from pipebasis.reading.containers import Named
from pipebasis.reading.fields import Choice, Quantity, factor
from pipebasis.situations import pressures
from pipebasis.situations.situation import Situation

EXPOSURE = Quantity(k.LIFE, "t_exp", "Time for which the span is exposed", "30 d", above=0)
CRITERIA = ("inline", "crossflow")
# The rows of a phase's values: the rate of damage of each criterion, the most that the in-line rate can be, and from
# SECOND_MODES on, for each criterion, the fastest flow over that which starts a second mode.
AT_MOST, SECOND_MODES = 2, 3

# Drag is linearised, which loses its harmonics and its peaks. By the slope of the S-N curve, this is more than
# simulations with the real drag add to the stress from waves. It decides only whether a pass can be trusted.
REAL_DRAG = {3: 1.3, 5: 1.4}

_ANY_KNEE = constant("N_sw", "Cycles at which a single slope is split", 1e7, k.NUMBER, derived("any value serves"))
_FAR_KNEE = 50  # the chance of a range above such a knee is under 10⁻²¹
_MOST_CELLS = 30_000  # of the arrays of one pass, which keeps them in the processor's cache
_PHASES: ModelCache["Phase"] = ModelCache(64)
_FREQUENCY = vortex.FREQUENCY_FACTOR.named(
    "dnv_f105.frequency_factors",
    "Safety factors on frequency, by safety class and definition of the span",
    vortex.FREQUENCY_FACTORS,
)
_ALLOWABLE = F105.named("dnv_f105.allowable_damage", "Allowable damage, by safety class", vortex.ALLOWABLE_DAMAGE)


class Options(F105Options, WeldOptions):
    exposure: Annotated[dict[str, Term], Named("Exposure by case; the design life in operation", EXPOSURE)]
    definition: Annotated[
        Input[str], Choice("How well the span is known", tuple(vortex.FREQUENCY_FACTORS), "not well defined")
    ]
    frequency_factor: Annotated[OptionalTerm, in_place_of("γ_f", "Safety factor on frequency", 1.1)] = None
    stress_factor: Annotated[
        Term, factor("γ_s", "Safety factor on stress range", 1.3, F105.named("dnv_f105.stress_factor"))
    ]
    allowable_damage: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "η", "Allowable damage, in place of the table's", 0.5, above=0, most=1)
    ] = None


@dataclass(frozen=True)
class Cell:
    """The steps for one span in one sea state and one current."""

    rates: dict[str, Term]  # crossflow, inline and waves
    values: dict[str, dict[str, Term]]  # for each criterion
    second_modes: tuple[Term, Term]
    limits: tuple[Limit, ...]
    ratios: tuple[Term, ...]


@dataclass(frozen=True, eq=False)
class Exposed:
    """The pipe with one content, at one depth."""

    phase: "Phase"
    pipe: Pipe
    depth: Term

    def cell(self, L: Term, gap: Term, sea: dict[str, Term], speed: Term) -> Cell:
        phase, pipe, span = self.phase, self.pipe, Span(self.pipe, L, gap)
        modes = {"inline": span.inline, "crossflow": span.crossflow}
        ratios = span.standing(*modes.values())
        waves = Waves(pipe, sea_state(pipe.s, sea, self.depth), gap)
        flow, curves = Flow(current_at(pipe, speed, phase.currents.height, gap), waves), Curves(span, Factors.of(pipe))
        alpha = vortex.flow_ratio.of(U_c=flow.current, U_w=waves.velocity)
        KC = vortex.keulegan_carpenter.of(U_w=waves.velocity, T_u=waves.steps.period, D=pipe.D)
        V = {name: curves.reduced_velocity(mode, flow, phase.frequency_factor) for name, mode in modes.items()}
        a_z = vortex.crossflow_plateau.of(alpha=alpha, steady=curves.steady_plateau, KC=KC)
        a = {
            "inline": vortex.inline_amplitude.of(V=V["inline"], **curves.inline),
            "crossflow": vortex.crossflow_amplitude.of(V=V["crossflow"], **curves.crossflow(a_z)),
        }
        psi = vortex.wave_reduction.of(alpha=alpha)
        ranges = curves.ranges(a["inline"], psi, a["crossflow"], phase.options.stress_factor)
        rates, values = {}, {}
        for (name, mode), nominal in zip(modes.items(), ranges, strict=True):
            S = factored.of(*mode.naming("S_w", "Stress range at the weld"), factor=phase.weld.multiplier, x=nominal)
            naming = mode.naming("r_V", "Rate of damage from VIV")
            rates[name] = loading.damage_rate.of(*naming, f=mode.frequency, S=S, **phase.curve)
            values[name] = {"gap": gap, "current": flow.current, "wave_velocity": waves.velocity}
            values[name] |= {"frequency": mode.frequency, "reduced_velocity": V[name], "amplitude": a[name]}
            values[name] |= {"stress_range": S, "vibration_rate": rates[name]}
        stress = WaveStress(
            span, flow.current, waves, steady_drag(span, a["crossflow"]), alpha, KC, phase.frequency_factor
        )
        rates["waves"] = self._wave_rate(stress)
        values["inline"] |= {
            "wave_period": waves.steps.period,
            "wave_stress": stress.deviation,
            "wave_rate": rates["waves"],
        }
        under_water = Limit(
            ratio.of("r_h", "Height of the span's top over the depth", x=waves.height, y=waves.state.depth), high=1
        )
        second_modes = curves.second_modes(flow, phase.frequency_factor)
        return Cell(rates, values, second_modes, (*span.limits(*modes.values()), under_water), ratios)

    def _wave_rate(self, stress: WaveStress) -> Term:
        phase, curve = self.phase, self.phase.curve
        S = loading.range_scale.of(sigma=stress.deviation, gamma_s=phase.options.stress_factor, K=phase.weld.multiplier)
        x, parts = loading.knee_ratio.of(S_sw=curve["S_sw"], S=S), []
        for n, side in ((1, "upper"), (2, "lower")):
            m, part = curve[f"m_{n}"], partial(_incomplete_gamma, upper=side == "upper")
            how = f"The {side} incomplete gamma function of 1 + `{m.symbol}`/2, at `x_sw`."
            origin = Found(how, (m, x), _GAMMA, recompute=part)
            G = Term(
                f"Γ_{n}", f"Share of the ranges' moment, slope {n}", float(part(m.value, x.value)), k.NUMBER, origin
            )
            floor = loading.rainflow_floor.of(f"a_κ{n}", m=m)
            kappa = loading.rainflow_factor.of(f"κ_{n}", a=floor, epsilon=stress.bandwidth, m=m)
            naming, log_a = (f"r_w,{n}", f"Rate of damage from waves, slope {n}"), curve[f"log_a_{n}"]
            parts.append(loading.slope_rate.of(*naming, f=stress.frequency, kappa=kappa, S=S, m=m, G=G, log_a=log_a))
        return total("r_FM", "Rate of damage from waves", parts)

    @cached_property
    def template(self) -> tuple[Cell, tuple[Term, Term], dict[Term, Array]]:
        phase, s = self.phase, self.pipe.s
        shape = length_search.placeholders(s.steel.diameter, s.steel.diameter.value)
        sea, speed = phase.scatter.terms(0, self.depth), phase.currents.term(0)
        climate = {sea[name]: column[:, None] for name, column in phase.scatter.columns(self.depth).items()}
        return self.cell(*shape, sea, speed), shape, {**climate, speed: phase.currents.speeds}

    @cached_property
    def _replays(self) -> tuple[Replay, Replay]:
        """Of all the steps, and of those that the limits need."""
        cell, shape, climate = self.template
        limited = [*(limit.term for limit in cell.limits), *cell.ratios]
        return Replay([*cell.rates.values(), *cell.second_modes], [*climate, *shape]), Replay(limited, shape)

    def replayed(self, ends: Callable[[Cell], list[Term]], L: Any, gap: Any) -> list[Array]:
        """Steps on the way to the rates, each by span, sea state and current."""
        cell, shape, climate = self.template
        gaps = np.reshape(gap, (-1, 1, 1))
        # Spans with one gap share the flow, which is the dearest part.
        varied = {**climate, shape[0]: np.reshape(L, (-1, 1, 1)), shape[1]: gaps if np.ptp(gaps) else gaps[:1]}
        value_of = self._replays[0](varied)
        size = (np.size(L), len(self.phase.scatter.shares), len(self.phase.currents.shares))
        return [np.broadcast_to(value_of(term), size) for term in ends(cell)]

    def states(self, L: Array, gaps: Array) -> Any:
        cell, shape, _ = self.template
        value_of = self._replays[1](dict(zip(shape, (L, gaps), strict=True)))
        return np.broadcast_to(length_search.states(value_of, cell.limits, cell.ratios), L.shape)

    def values(self, L: Array, gaps: Array) -> Array:
        """By row and span."""
        count = max(_MOST_CELLS // (len(self.phase.scatter.shares) * len(self.phase.currents.shares)), 1)
        return np.hstack([self._values(L[n : n + count], gaps[n : n + count]) for n in range(0, len(L), count)])

    def _values(self, L: Array, gaps: Array) -> Array:
        def ends(cell: Cell) -> list[Term]:
            return [*(cell.rates[name] for name in ("crossflow", "inline", "waves")), *cell.second_modes]

        phase = self.phase
        *rates, second_inline, second_crossflow = self.replayed(ends, L, gaps)
        across, along, waves = (rate @ phase.currents.shares for rate in rates)
        slope = max(phase.curve["m_1"].value, phase.curve["m_2"].value)
        most = waves * np.interp(slope, list(REAL_DRAG), list(REAL_DRAG.values())) ** slope
        summed = np.array([np.maximum(along, waves), across, np.maximum(along, most)]) @ phase.scatter.shares
        # Cross-flow motion induces motion in line.
        crossflow = second_crossflow.max(axis=(1, 2))
        return np.vstack([summed, np.maximum(second_inline.max(axis=(1, 2)), crossflow), crossflow])


@dataclass(frozen=True, eq=False)
class Phase:
    """One case of the check, in one section and one state."""

    sheet: Sheet  # of its own, for what is amiss with the climate
    s: Situation
    options: Options
    _known: dict[tuple[float, float], list[float]] = field(default_factory=dict)  # by length and gap

    @classmethod
    def of(cls, sheet: Sheet, s: Situation, options: Options) -> "Phase":
        """Later cases, the search for a length and the figures all ask for it again."""

        def build() -> Phase:
            phase = cls(replace(sheet, case=s.case, results={}, warnings=[], choices=[]), s, options)
            # All inputs are read now, so that the cache knows what the phase rests on.
            _ = phase.exposure, phase.allowable_damage
            for variant in phase.variants:
                with suppress(Buckled):
                    _ = variant.template
            return phase

        return _PHASES.get(s, options, (sheet.check, s.section, s.case), build)

    @cached_property
    def scatter(self) -> Scatter:
        return Scatter.of(self.sheet, self.s, self.options.spreading, self.options.peak_factor)

    @cached_property
    def currents(self) -> Currents:
        return Currents.of(self.sheet, self.s)

    @cached_property
    def weld(self) -> Weld:
        return Weld(self.sheet.check, self.s, self.options)

    @cached_property
    def curve(self) -> dict[str, Term]:
        given = self.weld.curve
        first = {name: given[name] for name in ("log_a_1", "m_1")}
        second = {f"{name}_2": given.get(f"{name}_2", given[f"{name}_1"]) for name in ("log_a", "m")}
        knee = dnv_c203.knee_stress.of(log_a=given["log_a_1"], N=given.get("N_sw", _ANY_KNEE), m=given["m_1"])
        return {"S_sw": knee, **first, **second}

    @cached_property
    def frequency_factor(self) -> Term:
        o = self.options
        naming = ("γ_f", f"Safety factor on frequency, for a span that is {o.definition.value}")
        table = vortex.FREQUENCY_FACTORS[o.definition.value]
        return o.frequency_factor or by_class(self.s, o, *naming, table, _FREQUENCY)

    @cached_property
    def allowable_damage(self) -> Term:
        o = self.options
        return o.allowable_damage or by_class(self.s, o, "η", "Allowable damage", vortex.ALLOWABLE_DAMAGE, _ALLOWABLE)

    @cached_property
    def exposure(self) -> Term:
        s, key = self.s, f"checks.{self.sheet.check}.exposure"
        given = pressures.for_case(s, key, self.options.exposure)
        if given is None and s.phase != "operation":
            s.refuse(f"{key}.{s.case}", f'missing. Write, for example: exposure = {{ {s.case} = "30 d" }}')
        return given or s["process.design_life"]

    @cached_property
    def variants(self) -> list[Exposed]:
        pipes = Pipe.each(self.s, self.sheet.check, self.options, for_stress=True)
        return [Exposed(self, pipe, depth) for pipe in pipes for depth in self.scatter.depths]

    @cached_property
    def diameter(self) -> Term:
        return self.s["pipe.outer_diameter"]

    def up_to(self, L: Array, gaps: Array) -> shorter_spans.Worst:
        return shorter_spans.worst_up_to(self.assess, self.diameter.value, L, gaps)

    def assess(self, L: Array, gaps: Array) -> tuple[Any, Array]:
        """At these very lengths: the state of each span, and its values by row, or zeros if it is not sound."""
        spans = list(zip(L.tolist(), gaps.tolist(), strict=True))
        if new := [span for span in dict.fromkeys(spans) if span not in self._known]:
            self._known.update(zip(new, self._assess(*np.array(new).T).T.tolist(), strict=True))
        state, *values = np.array([self._known[span] for span in spans]).T
        return state.astype(int), np.array(values)

    def _assess(self, L: Array, gaps: Array) -> Array:
        values = np.zeros((SECOND_MODES + len(CRITERIA), len(L)))
        try:
            state = np.max([variant.states(L, gaps) for variant in self.variants], axis=0)
        except Buckled:
            state = np.full(len(L), length_search.BUCKLED)
        if (sound := state == length_search.SOUND).any():
            values[:, sound] = np.max([variant.values(L[sound], gaps[sound]) for variant in self.variants], axis=0)
        if not np.isfinite(values).all():
            raise CalculationError("a sea state gives no finite rate of damage")
        return np.vstack([state, values])


def _incomplete_gamma(m: Any, x: Any, *, upper: bool) -> Any:
    from scipy import special

    x = np.asarray(x)
    share, near = np.full(x.shape, float(not upper)), ~(x > _FAR_KNEE)
    share[near] = (special.gammaincc if upper else special.gammainc)(1 + m / 2, x[near])
    return special.gamma(1 + m / 2) * share


_GAMMA = loading.SPECTRAL_DAMAGE.named(
    "dnv_f105.incomplete_gamma", "Share of the damage from waves on each slope of the S-N curve", _incomplete_gamma
)
