"""A riser and spool in one case: at rest under weight, pressure and heat, and then at the worst instants of a storm."""

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import cached_property

import numpy as np

from pipebasis.calc.terms import CalculationError
from pipebasis.methods.beam_model.load_combinations import UNFACTORED, Loading
from pipebasis.methods.beam_model.solution import ModelStopped, peaks
from pipebasis.methods.model_cache import ModelCache
from pipebasis.methods.spool.layout import Options
from pipebasis.methods.spool.pipe import SpoolPipe
from pipebasis.methods.spool.storms import Weather
from pipebasis.physics.beams.bed import Bed
from pipebasis.physics.beams.frame import AXIAL, MOMENT_Y, MOMENT_Z, SHEAR_Y, SHEAR_Z, TORQUE, Array
from pipebasis.physics.beams.model import GREATEST_SLOPE, Actions, Model
from pipebasis.physics.beams.solver import Linearised, NoEquilibrium, advanced
from pipebasis.situations.situation import Situation

PHASES = np.radians(np.arange(0.0, 360, 10))
_SENSES = (1, -1)
_DUST = 1.0  # N, N·m or Pa; a smaller gain is rounding, and would pick other instants on other machines

_Measure = tuple[str, object]  # what is measured, and where or from which side


@dataclass(frozen=True, eq=False)
class Instant:
    """An instant of a storm. A sense is 1 with the waves, and −1 against them."""

    weather: Weather
    phase: float
    current_sense: int
    sway_sense: int
    flow: Array  # unfactored force per length on each element


@dataclass(frozen=True, eq=False)
class State:
    loading: Loading
    instant: Instant | None  # None at rest
    forces: Array
    on_supports: Array
    shifted: Array
    turned: float  # the greatest rotation


@dataclass(eq=False)
class Spool(SpoolPipe):
    _rest: dict[Loading, Model] = field(default_factory=dict)
    _linear: dict[Loading, Linearised] = field(default_factory=dict)
    _states: dict[Loading, list[State] | ModelStopped] = field(default_factory=dict)

    def at_rest(self, loading: Loading) -> Model:
        if loading not in self._rest:
            self._rest[loading] = self._settled(loading)
        return self._rest[loading]

    def linearised(self, loading: Loading) -> Linearised:
        if loading not in self._linear:
            with self._step("waves", loading):
                self._linear[loading] = Linearised(self.at_rest(loading), self.exposed)
        return self._linear[loading]

    def states(self, loading: Loading) -> list[State]:
        if loading not in self._states:
            try:
                self._states[loading] = list(self._stormed(loading))
            except ModelStopped as stop:
                self._states[loading] = stop
        if isinstance(states := self._states[loading], ModelStopped):
            raise states
        return states

    @property
    def unfactored(self) -> list[State]:
        """With the heaviest contents and, if they differ, the lightest."""
        heavy, light = ([W.value for _, W in self.weights[loading]] for loading in UNFACTORED)
        return [state for loading in UNFACTORED[: 1 + (heavy != light)] for state in self.states(loading)]

    @staticmethod
    def require_small_turns(*turns: float) -> None:
        """For the checks that build on this one, and have no limit of their own to show."""
        if max(turns) > GREATEST_SLOPE:
            raise CalculationError("the spool turns further than its model is fit for")

    @contextmanager
    def _step(self, step: str, loading: Loading) -> Iterator[None]:
        try:
            yield
        except NoEquilibrium as fault:
            raise ModelStopped.by(
                fault, f"{self.s.case_title}, {step}", loading, self.layout.place(fault.node)
            ) from fault

    def _settled(self, loading: Loading) -> Model:
        o, layout, loads = self.options, self.layout, self.combinations[loading]
        each, expansion = np.ones(len(layout.frame.lengths)), self.movement(self.expansion, loading)
        fittings = {"heavy": o.weight_factor.value, "light": o.helpful_weight_factor.value}.get(loading, 1.0)
        weight = sum(share * W.value for share, W in self.weights[loading]) + fittings * layout.fittings
        working = Actions(
            EA=each * loads.axial_stiffness,
            EI=self.s.steel.stiffness.value / self.by_element(loading, "flexibility")[:, 0],
            GJ=each * self.torsion.value,
            strain=self.strains(loading),
            load=np.outer(weight, [0.0, 0.0, -1.0]),
            imposed=layout.expanding * (expansion.value if expansion else 0.0),
        )
        nodes = np.flatnonzero(layout.lying)
        beds = [Bed.under(layout.frame, nodes, springs.ground, -layout.gaps[nodes]) for springs in self.soils[:1]]
        model = Model.unloaded(layout.frame, layout.supports, beds, working)
        with self._step("weight", loading):
            model = advanced(model, replace(model.actions, load=working.load))
        with self._step("pressure, heat and expansion", loading):
            return advanced(model.on(springs.ground for springs in self.soils[-1:]), working, 4)

    def _stormed(self, loading: Loading) -> Iterator[State]:
        rest, factor = self.at_rest(loading), self.flow_factor(loading)
        yield self._state(loading, rest, None)
        for instant in self._instants[loading in UNFACTORED]:
            load = rest.actions.load + (factor.value if factor else 1.0) * instant.flow
            imposed = rest.actions.imposed + instant.sway_sense * self._swayed(instant.weather, loading)
            with self._step(f"storm from {self.s.basis.display(instant.weather.origin)}", loading):
                stormed = self.linearised(loading).advanced(replace(rest.actions, load=load, imposed=imposed))
            yield self._state(loading, stormed, instant)

    def _swayed(self, weather: Weather, loading: Loading) -> Array:
        deflection = self.movement(self.deflection, loading)
        return self.layout.swaying(weather.towards) * (deflection.value if deflection else 0.0)

    def _state(self, loading: Loading, model: Model, instant: Instant | None) -> State:
        return State(
            loading,
            instant,
            model.section_forces(),
            self.layout.on_supports(model.reactions()),
            model.shifted,
            model.greatest_turn,
        )

    @cached_property
    def _instants(self) -> tuple[list[Instant], list[Instant]]:
        """Every instant is tried on the linearised model.

        Those that are worst for stress or uplift are kept to be solved with factored loads, and then those that are
        worst for a load at a point, to be solved without.
        """
        if not self.weathers:
            return [], []
        rest, factor, layout = self.at_rest("heavy"), self.flow_factor("heavy"), self.layout
        assert factor
        linear, calm = self.linearised("heavy"), self._state("heavy", rest, None)
        cover = rest.beds[0] if self.s.buried and rest.beds else None
        worst: dict[_Measure, tuple[float, Instant]] = {}
        for weather in self.weathers:
            phases, current = PHASES if weather.wave else PHASES[:1], weather.current.at(layout.middles[:, 2])
            wave = weather.field(self.options.wave_theory.value)
            flows = self.flows(wave, weather.towards, phases, *(sense * current for sense in _SENSES))
            if not np.isfinite(flows).all():
                raise CalculationError("the load of the waves has no finite value")
            flows = flows.reshape(-1, *flows.shape[2:])
            imposed = np.zeros((len(flows) + 1, len(layout.expanding)))
            imposed[-1] = self._swayed(weather, "heavy")
            loads = np.concatenate([factor.value * flows, 0 * flows[:1]])
            forces, reactions = linear.response(loads, imposed)
            rises = linear.movement(loads, imposed)[:, cover.nodes, 2] if cover else None
            held = layout.on_supports(reactions)
            instants: dict[tuple[int, int], Instant] = {}
            for sense in _SENSES if imposed.any() else _SENSES[:1]:
                acting = calm.forces + forces[:-1] + sense * forces[-1]
                measures = list(self._measures(weather, flows, acting, calm.on_supports + held[:-1] + sense * held[-1]))
                if cover and rises is not None:
                    risen = rest.shifted[cover.nodes, 2] - cover.buried_at + rises[:-1] + sense * rises[-1]
                    measures.append((("uplift", ""), 1e6 * risen.max(axis=1)))  # in µm, to stand clear of _DUST
                values = np.array([each for _, each in measures])
                for (what, each), n in zip(measures, peaks(values), strict=True):
                    if what not in worst or each[n] > worst[what][0] + 1e-6 * abs(each[n]) + _DUST:
                        way, phase = divmod(n, len(phases))
                        instant = Instant(weather, phases[phase], _SENSES[way], sense, flows[n].copy())
                        worst[what] = each[n], instants.setdefault((n, sense), instant)
        for_stress = (instant for (name, _), (_, instant) in worst.items() if name in ("stress", "sliding", "uplift"))
        for_loads = (instant for (name, _), (_, instant) in worst.items() if name not in ("stress", "uplift"))
        return list(dict.fromkeys(for_stress)), list(dict.fromkeys(for_loads))

    def _measures(self, weather: Weather, flows: Array, forces: Array, held: Array) -> Iterator[tuple[_Measure, Array]]:
        layout, origin = self.layout, round(weather.origin.value / (np.pi / 4) + 1e-6) % 8  # by octant
        stresses = np.maximum(*self.equivalent("heavy", forces).transpose(2, 0, 1))  # of each element's two ends
        yield ("stress", origin), stresses.max(axis=1)
        if layout.grounded.any() and not self.s.buried:
            # Sliding is what the linearised model misses.
            pushed = np.linalg.norm(flows[..., :2], axis=-1) + self.soils[0].bare_friction.value * np.abs(flows[..., 2])
            yield ("sliding", origin), pushed @ (layout.grounded * layout.frame.lengths)
        nodes = np.array([point.node for point in layout.points])
        at = forces[:, np.maximum(nodes - 1, 0), np.minimum(nodes, 1)].T
        loads = {
            "bending": np.hypot(at[MOMENT_Y], at[MOMENT_Z]),
            "tension": at[AXIAL],
            "shear": np.hypot(at[SHEAR_Y], at[SHEAR_Z]),
            "torque": np.abs(at[TORQUE]),
        }
        for n, (point, following) in enumerate(zip(layout.points, [*layout.points[1:], None], strict=True)):
            yield from (((name, point.name), values[n]) for name, values in loads.items())
            if following and following.node > point.node:
                yield ("stress", point.name), stresses[:, point.node : following.node].max(axis=1)
        pushes, turns = (np.linalg.norm(part, axis=-1).T for part in (held[..., :3], held[..., 3:]))
        for point, push, turn in zip(layout.held, pushes, turns, strict=True):
            yield ("force", point.name), push
            if point.support != "guide":
                yield ("moment", point.name), turn


_SPOOLS: ModelCache[Spool] = ModelCache(128)


def spool_of(s: Situation, check: str, options: Options) -> Spool:
    return _SPOOLS.get(s, options, (check, s.section, s.case), lambda: Spool(s, check, options))
