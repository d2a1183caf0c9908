"""A pipeline laid on a surveyed profile, and followed through its load history."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cached_property
from itertools import pairwise
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Input, Term, inputs_behind
from pipebasis.methods.beam_model.load_combinations import LOADINGS, Combination, Loading
from pipebasis.methods.beam_model.soil_springs import Springs
from pipebasis.methods.beam_model.solution import ModelStopped
from pipebasis.methods.model_cache import ModelCache
from pipebasis.methods.seabed.options import Options, history_of, profile_faults, reaches_of
from pipebasis.physics.beams.bed import Bed
from pipebasis.physics.beams.frame import AXIAL, MOMENT_Y, Array, Frame
from pipebasis.physics.beams.model import RIGID, Actions, Model, Supports
from pipebasis.physics.beams.solver import NoEquilibrium, advanced, lowered
from pipebasis.situations.situation import Situation
from pipebasis.situations.stretch import Stretch
from pipebasis.situations.table_rows import refuse_rows

_MOST_ELEMENTS = 1_000_000
_STEPS = 2  # for a change of pressure or heat; the solver takes more where it must


@dataclass(frozen=True, eq=False)
class PipeShape:
    """The pipe at the end of one load step. Forces are by element and end; the rest is by node."""

    level: Array  # of its underside, above LAT
    slid: Array  # towards higher KP
    slope: Array
    lifted: Array  # since it was buried
    force: Array
    moment: Array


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
        """The printed strain is for the hottest point. The model follows the section's temperature profile."""
        s, strain = self.loads.s, self.loads.strain
        cooling = s.temperature_profile and not self.loads.idle
        return Stretch(s).along(strain, KP) if cooling else np.full(len(KP), strain.value)


@dataclass(eq=False)
class Route:
    """All sections that the profile reaches are one model, so that no false end is put between two of them."""

    s: Situation
    check: str
    options: Options
    _lies: dict[Loading, dict[str, PipeShape | ModelStopped]] = field(default_factory=dict)

    def __post_init__(self) -> None:
        rows = self.options.profile.value.rows
        refuse_rows(self.s, self.options.profile, profile_faults(self.s, self.options))
        surveyed, depths = (np.array([row.number(name) for row in rows]) for name in ("KP", "depth"))
        self.reaches = reaches_of(self.s, self.options, surveyed[0], surveyed[-1])
        counts = [
            math.ceil((end - start) / self.options.element_length.value - 1e-9) for start, end in self.reaches.values()
        ]
        if sum(counts) > _MOST_ELEMENTS:
            self.s.refuse(
                self.options.profile.key, f"the model would need over {_MOST_ELEMENTS} elements. Check the unit of KP."
            )
        pieces = [np.linspace(*reach, count + 1) for reach, count in zip(self.reaches.values(), counts, strict=True)]
        self.KP: Array = np.concatenate([pieces[0][:1], *(piece[1:] for piece in pieces)])
        self.seabed: Array = -np.interp(self.KP, surveyed, depths)
        self.elements = {
            name: slice(*ends)
            for name, ends in zip(self.reaches, pairwise(np.cumsum([0, *counts]).tolist()), strict=True)
        }
        self._counts = counts
        self.history = history_of(self.s, self.check, self.options)
        situations = {(name, case): self.s.at(name, case) for name in self.reaches for case in self.history}
        self.stretches = {
            (*place, loading): self._stretch(s, loading) for place, s in situations.items() for loading in LOADINGS
        }
        # Asking for every input now finds all that is missing before anything is solved.
        self._inputs = {place: inputs_behind(stretch.terms) for place, stretch in self.stretches.items()}
        for stretch in self.stretches.values():
            stretch.loads.ask_for_strength()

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

    def uses(self, section: str, case: str, loading: Loading) -> list[Term | Input[Any]]:
        """The working of this step, and the inputs of the other sections and of the steps before."""
        o, so_far = self.options, self.history[: self.history.index(case) + 1]
        others = (given for name in self.reaches for step in so_far for given in self._inputs[name, step, loading])
        own = self.stretches[section, case, loading].terms
        return [*own, o.element_length, o.end_stiffness, o.profile, *filter(None, [o.history]), *dict.fromkeys(others)]

    def _stretch(self, s: Situation, loading: Loading) -> _Step:
        loads = Combination(s, self.options, loading)
        springs = Springs(
            s, self.check, self.options.springs, s.layers.diameter, s.layers.heaviest.submerged, s.buried, plane=True
        )
        return _Step(loads, loads.weight(s.layers), springs)

    @cached_property
    def _frame(self) -> Frame:
        return Frame(np.outer(self.KP, [1.0, 0.0, 0.0]), plane=True)

    def _spread(self, values: Iterator[float]) -> Array:
        return np.repeat(list(values), self._counts)

    def _actions(self, stretches: list[_Step], imposed: Array) -> Actions:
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
            imposed=imposed,
        )

    def _laid(self, stretches: list[_Step]) -> Model:
        """Pressed into the seabed from end to end, then let go under its lay tension. The ends stay pinned to it."""
        frame, last = self._frame, len(self.KP) - 1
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
        supports = Supports.of(
            (end, way, held) for way, held in ((up, RIGID / 100), (along, axial)) for end in (0, last)
        )
        actions = self._actions(stretches, np.array([moved[0, 1], moved[-1, 1], 0.0, 0.0]))
        actions = replace(actions, strain=0 * actions.strain)
        tension = self._spread(one.loads.s.lay_tension.value for one in stretches)
        return lowered(Model(frame, supports, tuple(beds), actions, moved, tension), actions).locked()

    def _followed(self, loading: Loading) -> Iterator[tuple[str, PipeShape]]:
        model, as_laid = None, np.zeros(0)
        for case in self.history:
            stretches, step = [self.stretches[name, case, loading] for name in self.reaches], case
            for name, one in zip(self.reaches, stretches, strict=True):
                if one.weight.value <= 0 and not one.springs.buried:
                    where = f"from {self.place(self.elements[name].start)}, in the load step “{case}”"
                    raise ModelStopped(f"the pipe floats {where} ({LOADINGS[loading]})", unstable=True)
            try:
                if model is None:
                    model = self._laid(stretches)
                    as_laid = model.actions.strain
                if stretches[0].springs.buried == (model.beds[0].buried_at is None):
                    step = f"{case}, letting down before the cover changes"
                    model, step = advanced(model, replace(model.actions, strain=as_laid)), case
                actions = self._actions(stretches, model.actions.imposed)
                actions = replace(actions, strain=actions.strain + as_laid)
                steps = 1 if np.array_equal(actions.strain, model.actions.strain) else _STEPS
                model = advanced(model.on(one.springs.ground for one in stretches), actions, steps)
            except NoEquilibrium as fault:
                raise ModelStopped.by(fault, step, loading, self.place(fault.node)) from fault
            yield case, self._lie(model)

    def _lie(self, model: Model) -> PipeShape:
        slid, rise, slope = model.moved.T
        buried_at = [rise[bed.nodes] if bed.buried_at is None else bed.buried_at for bed in model.beds]
        forces = model.section_forces()
        level, lifted = rise + self.seabed.mean(), rise - np.concatenate(buried_at)
        return PipeShape(
            level, slid.copy(), np.abs(slope), lifted, forces[..., AXIAL].copy(), np.abs(forces[..., MOMENT_Y])
        )


_ROUTES: ModelCache[Route] = ModelCache(16)


def route_of(s: Situation, check: str, options: Options) -> Route:
    route = _ROUTES.get(s, options, check, lambda: Route(s, check, options))
    route.require(s)
    return route
