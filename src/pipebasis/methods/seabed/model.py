"""A pipeline laid on a surveyed profile, and followed through its load history."""

import hashlib
import math
from collections.abc import Hashable, Iterator
from dataclasses import astuple, dataclass, field, replace
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Input, Term, inputs_behind
from pipebasis.methods.beam_model.load_combinations import LOADINGS, UNFACTORED, Combination, Loading
from pipebasis.methods.beam_model.soil_springs import Springs
from pipebasis.methods.beam_model.solution import ModelStopped, from_model
from pipebasis.methods.model_cache import ModelCache
from pipebasis.methods.seabed.mesh import Mesh
from pipebasis.methods.seabed.options import Options, history_of, runs_on
from pipebasis.physics.beams.bed import Bed
from pipebasis.physics.beams.frame import AXIAL, MOMENT_Y, Array
from pipebasis.physics.beams.model import RIGID, Actions, Model, Supports
from pipebasis.physics.beams.solver import NoEquilibrium, advanced, lowered
from pipebasis.situations.friction import alternated
from pipebasis.situations.situation import Situation
from pipebasis.situations.states import AXIAL_FRICTION, NEIGHBOURS
from pipebasis.situations.stretch import Stretch

_BEYOND = 1.0  # m; a wider gap between two sections is a tie-in
_STEPS = 2  # for a change of pressure or heat; the solver takes more where it must
_SLIGHT = 1e-5  # a change of strain that needs only one, as that of the head of a flooded line


@dataclass(frozen=True, eq=False)
class PipeShape:
    """The pipe at the end of one load step. Forces are by element and end; the rest is by node."""

    level: Array  # of its underside, above LAT
    slid: Array  # towards higher KP
    slope: Array
    lifted: Array  # since it was buried
    force: Array
    moment: Array


@dataclass(frozen=True, eq=False)
class _Reached:
    model: Model
    as_laid: Array  # the free strain that locks in the lay tension
    shape: PipeShape


# By the step before and every value that this one takes, so that states and loadings share the steps that they can.
_Solved = dict[Hashable, _Reached | tuple[NoEquilibrium, str]]


@dataclass(frozen=True)
class _Step:
    """One section in one case."""

    loads: Combination
    weight: Term
    springs: Springs

    @property
    def terms(self) -> list[Term]:
        s = self.loads.s
        return [self.weight, s.steel.stiffness, s.steel.area, s.lay_tension, self.loads.strain, *self.springs.terms]

    def strains(self, KP: Array) -> Array:
        """The printed strain is for the hottest point. The model follows the section's profiles."""
        s, strain = self.loads.s, self.loads.strain
        cooling = (s.temperature_profile or s.pressure_profile) and not self.loads.idle
        return Stretch(s).along(strain, KP) if cooling else np.full(len(KP), strain.value)


@dataclass(eq=False)
class Route:
    """All sections that the profile reaches are one model, so that no false end is put between two of them."""

    s: Situation
    check: str
    options: Options
    _lies: dict[Loading, dict[str, PipeShape | ModelStopped]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        self._mesh, self._solved = _MESHES.for_all_states(
            self.s, self.options, self.check, lambda: (Mesh.of(self.s, self.options), {})
        )
        mesh = self._mesh
        self.reaches, self.KP, self.seabed, self.elements = mesh.reaches, mesh.KP, mesh.seabed, mesh.elements
        self.history = history_of(self.s, self.check, self.options)
        situations = {(name, case): self._at(name, case) for name in self.reaches for case in self.history}
        self.stretches = {
            (*place, loading): self._stretch(s, loading) for place, s in situations.items() for loading in LOADINGS
        }
        # Asking for every input now finds all that is missing before anything is solved.
        self._inputs = {place: inputs_behind(stretch.terms) for place, stretch in self.stretches.items()}
        for stretch in self.stretches.values():
            stretch.loads.ask_for_strength()
        # A smooth section feeds pipe in towards a rough one, which holds the force.
        if len(self.reaches) > 1 and AXIAL_FRICTION in (variations := self.s.watch.seen.variations):
            variations.add(NEIGHBOURS)

    def nodes(self, section: str) -> slice:
        return slice(self.elements[section].start, self.elements[section].stop + 1)

    def place(self, node: int) -> str:
        return f"KP {self.s.basis.display.value(round(float(self.KP[node])), k.POSITION, exact=True)}"

    def require(self, s: Situation) -> None:
        """Refuses a situation that the model does not wholly cover."""
        if s.case not in self.history:
            s.refuse(f"checks.{self.check}.history", f'the case "{s.case}" is checked, but is not in the load history.')
        start, end = s["section.from"], s["section.to"]
        reach = self.reaches.get(s.section, (math.inf, -math.inf))
        if reach[0] > start.value + 1e-6 or reach[1] < end.value - 1e-6:
            extent = f"KP {s.basis.display(start)} to {s.basis.display(end)}"
            s.refuse(
                self.options.profile.key,
                f'it does not cover section "{s.section}", {extent}. Extend it, or list the sections to check.',
            )

    def lie(self, case: str, loading: Loading) -> PipeShape:
        if loading not in self._lies:
            lies = self._lies[loading] = {}
            try:
                lies.update(self._followed(loading))
            except ModelStopped as stop:
                lies.update({name: stop for name in self.history if name not in lies})
        lie = self._lies[loading][case]
        if isinstance(lie, ModelStopped):
            raise lie
        return lie

    def gaps(self, case: str) -> Array:
        """Under the pipe at each node: the greater with either contents, and none where cover has filled them."""
        gaps: Array = np.max([self.lie(case, loading).level for loading in UNFACTORED], axis=0) - self.seabed
        for name in self.reaches:
            if self.stretches[name, case, "unfactored"].springs.buried:
                gaps[self.nodes(name)] = 0.0
        return gaps

    def uses(self, section: str, case: str, loading: Loading) -> list[Term | Input[Any]]:
        """The working of this step, and the inputs of the other sections and of the steps before."""
        o, so_far = self.options, self.history[: self.history.index(case) + 1]
        others = (given for name in self.reaches for step in so_far for given in self._inputs[name, step, loading])
        own = self.stretches[section, case, loading].terms
        return [*own, o.element_length, o.end_stiffness, o.profile, *filter(None, [o.history]), *dict.fromkeys(others)]

    def _at(self, section: str, case: str) -> Situation:
        """As deep as the section says, or as its deepest sounding."""
        s, deepest = alternated(self.s.at(section, case)), -self.seabed[self.nodes(section)].min()
        stated, least = s.get("section.max_depth"), -self.seabed[self.nodes(section)].max()
        if not s.get("section.min_depth"):  # which decides whether the pipe falls dry
            how = "The shallowest of the profile in this section."
            depth = from_model("h_min", "Minimum depth", least, k.LENGTH, how, self.options.profile)
            s = replace(s, trials={**s.trials, "section.min_depth": depth})
        if stated and stated.value >= deepest - 1e-9:
            return s
        how, uses = "The deepest of the profile in this section.", [stated] if stated else []
        depth = from_model(
            "h_max,p", "Maximum depth of the profile", deepest, k.LENGTH, how, self.options.profile, *uses
        )
        return replace(s, trials={**s.trials, "section.max_depth": depth})

    def _stretch(self, s: Situation, loading: Loading) -> _Step:
        loads = Combination(s, self.options, loading)
        springs = Springs(
            s, self.check, self.options.springs, s.layers.diameter, s.layers.heaviest.submerged, s.buried, plane=True
        )
        return _Step(loads, loads.weight(s.layers), springs)

    def _spread(self, values: Iterator[float]) -> Array:
        return self._mesh.spread(list(values))

    def _actions(self, stretches: list[_Step]) -> Actions:
        EI = self._spread(one.loads.s.steel.stiffness.value for one in stretches)
        middles = (self.KP[:-1] + self.KP[1:]) / 2
        return Actions(
            EA=self._spread(one.loads.axial_stiffness for one in stretches),
            EI=EI,
            GJ=EI,
            strain=np.concatenate(
                [one.strains(middles[part]) for one, part in zip(stretches, self.elements.values(), strict=True)]
            ),
            load=np.outer(self._spread(one.weight.value for one in stretches), [0.0, 0.0, -1.0]),
            imposed=np.zeros(4),
        )

    def _laid(self, stretches: list[_Step]) -> Model:
        """Pressed into the seabed from end to end, then let go under its lay tension. The ends stay pinned to it."""
        frame, last = self._mesh.frame, len(self.KP) - 1
        floor, beds = self.seabed - self.seabed.mean(), []
        moved = np.zeros((last + 1, 3))
        for elements, one in zip(self.elements.values(), stretches, strict=True):
            nodes, ground = np.arange(elements.start, elements.stop + (elements.stop == last)), one.springs.ground
            beds.append(Bed.under(frame, nodes, ground, floor[nodes]))
            moved[nodes, 1] = floor[nodes] - np.interp(
                one.weight.value, ground.bearing.forces, ground.bearing.movements
            )
        given = self.options.end_stiffness
        axial = given.value if isinstance(given, Term) else {"free": 0.0, "fixed": RIGID}[given.value]
        along, _, up, *_ = np.eye(6)
        # Where the line runs on, it pushes back as hard as it is pushed.
        holds = [RIGID if runs_on(self.s, KP) else axial for KP in (self.KP[0] - _BEYOND, self.KP[-1] + _BEYOND)]
        supports = Supports.of(
            [(0, up, RIGID / 100), (last, up, RIGID / 100), (0, along, holds[0]), (last, along, holds[1])]
        )
        actions = self._actions(stretches)
        actions = replace(actions, strain=0 * actions.strain, imposed=np.array([moved[0, 1], moved[-1, 1], 0.0, 0.0]))
        tension = self._spread(one.loads.s.lay_tension.value for one in stretches)
        return lowered(Model(frame, supports, tuple(beds), actions, moved, tension), actions).locked()

    def _followed(self, loading: Loading) -> Iterator[tuple[str, PipeShape]]:
        before: _Reached | None = None
        for case in self.history:
            stretches = [self.stretches[name, case, loading] for name in self.reaches]
            for name, one in zip(self.reaches, stretches, strict=True):
                if one.weight.value <= 0 and not one.springs.buried:
                    step = self.s.basis.titles.case(case)
                    where = f"from {self.place(self.elements[name].start)}, in the load step “{step}”"
                    raise ModelStopped(f"the pipe floats {where} ({LOADINGS[loading]})", unstable=True)
            actions = self._actions(stretches)
            key = before, case, _digest(actions, stretches)
            if key not in self._solved:
                self._solved[key] = self._taken(before, case, stretches, actions)
            reached = self._solved[key]
            if isinstance(reached, tuple):
                fault, step = reached
                raise ModelStopped.by(fault, step, loading, self.place(fault.node)) from fault
            before = reached
            yield case, reached.shape

    def _taken(
        self, before: _Reached | None, case: str, stretches: list[_Step], actions: Actions
    ) -> _Reached | tuple[NoEquilibrium, str]:
        step = title = self.s.basis.titles.case(case)
        try:
            model = before.model if before else self._laid(stretches)
            as_laid = before.as_laid if before else model.actions.strain
            if [one.springs.buried for one in stretches] != [bed.buried_at is not None for bed in model.beds]:
                step = f"{title}, letting down before the cover changes"
                model, step = advanced(model, replace(model.actions, strain=as_laid)), title
            actions = replace(actions, strain=actions.strain + as_laid, imposed=model.actions.imposed)
            steps = 1 if np.allclose(actions.strain, model.actions.strain, rtol=0, atol=_SLIGHT) else _STEPS
            model = advanced(model.on(one.springs.ground for one in stretches), actions, steps)
        except NoEquilibrium as fault:
            return fault, step
        return _Reached(model, as_laid, self._lie(model))

    def _lie(self, model: Model) -> PipeShape:
        slid, rise, slope = model.moved.T
        buried_at = [rise[bed.nodes] if bed.buried_at is None else bed.buried_at for bed in model.beds]
        forces = model.section_forces()
        level, lifted = rise + self.seabed.mean(), rise - np.concatenate(buried_at)
        return PipeShape(
            level, slid.copy(), np.abs(slope), lifted, forces[..., AXIAL].copy(), np.abs(forces[..., MOMENT_Y])
        )


def _digest(actions: Actions, stretches: list[_Step]) -> bytes:
    arrays = [actions.EA, actions.EI, actions.strain, actions.load]
    for one in stretches:
        ground = one.springs.ground
        arrays += [points for curve in (ground.bearing, ground.uplift) if curve for points in astuple(curve)]
        arrays += [np.array([astuple(friction) for friction in ground.frictions])]
        arrays += [np.array([one.loads.s.lay_tension.value, one.springs.buried])]
    return hashlib.sha256(b"".join(array.tobytes() for array in arrays)).digest()


_MESHES: ModelCache[tuple[Mesh, _Solved]] = ModelCache(2)
_ROUTES: ModelCache[Route] = ModelCache(64)


def route_of(s: Situation, check: str, options: Options) -> Route:
    whole = alternated(s)  # in the state of the first section, so that all sections share one model
    route = _ROUTES.get(whole, options, check, lambda: Route(whole, check, options))
    route.require(s)
    return route
