"""Follows a model through a change of load, by Newton's method on a banded matrix.

The matrix of a stable pipe is positive definite. Where it stops being so, however small the step, the pipe buckles,
and the shape that has lost its stiffness says where.
"""

import math
from dataclasses import dataclass, replace
from functools import cached_property

import numpy as np

from pipebasis.physics.beams.bed import Curve
from pipebasis.physics.beams.frame import Array, Indices
from pipebasis.physics.beams.model import Actions, Model

TOLERANCE = 1e-7  # of the greatest force, left out of balance at any node
_ITERATIONS = 80
_FEW = 64  # loaded elements; with more, adding up their responses is slower than solving
_SOFT = 5e5  # N/m per m
_LEAST_STEP = 1 / 512
_GREATEST_TURN = 0.03  # rad in one step; more in the least step is a snap


class NoEquilibrium(ArithmeticError):
    """`share` of the change of load had been carried when it went wrong at `node`."""

    def __init__(self, node: int, *, unstable: bool) -> None:
        super().__init__("unstable" if unstable else "not converged")
        self.node, self.unstable, self.share = node, unstable, 0.0


@dataclass(frozen=True)
class _Trial:
    moved: Array
    unbalanced: Array
    greatest_force: float
    stiffnesses: Array
    stretching: Array
    springs: list[list[Array]]


class _Equations:
    def __init__(self, model: Model, withheld: Array | float = 0.0) -> None:
        self.model, self.elastic = model, model.elastic()
        self.applied = model.frame.nodal(model.actions.load) - withheld
        restrained = np.abs(model.actions.EA * model.actions.strain).max()
        self.greatest_load = max(float(np.abs(self.applied).max()), float(restrained))

    def at(self, moved: Array) -> _Trial:
        model, size = self.model, len(self.model.frame.shifts)
        stresses, stiffnesses, stretching = model.strained(moved, self.elastic)
        unbalanced = self.applied - model.frame.resisted(stresses)
        reactions = model.support_forces(moved, model.actions.imposed)
        np.add.at(unbalanced, model.supports.nodes, reactions[:, None] * model.support_directions)
        springs = []
        for bed in model.beds:
            force, *stiffness = bed.respond(moved[bed.nodes, :size])
            unbalanced[bed.nodes, :size] += force
            springs.append(stiffness)
        greatest = max(self.greatest_load, float(np.abs(stresses[:, :3]).max()))
        return _Trial(moved, unbalanced, greatest, stiffnesses, stretching, springs)

    def balanced(self, trial: _Trial) -> bool:
        stiffest = (self.elastic[:, 2] * 4 / self.model.frame.lengths**2).max()
        stiffest = self.model.supports.stiffnesses.max(initial=max(stiffest, self.elastic[:, 0].max()))
        rounding = 2e-15 * stiffest * np.abs(trial.moved).max()
        return bool(np.abs(trial.unbalanced).max() <= TOLERANCE * trial.greatest_force + rounding)

    def factor(self, trial: _Trial) -> Array:
        from scipy.linalg.lapack import dpbtrf

        model = self.model
        band = model.frame.band(trial.stiffnesses, trial.stretching)
        for bed, springs in zip(model.beds, trial.springs, strict=True):
            blocks = bed.blocks(*springs)
            for column in range(size := blocks.shape[1]):
                band[bed.nodes, column, : size - column] += blocks[:, column, column:]
        directions = model.support_directions
        for column in range(size := directions.shape[1]):
            entries = (model.supports.stiffnesses * directions[:, column])[:, None] * directions[:, column:]
            np.add.at(band[:, column, : size - column], model.supports.nodes, entries)
        factor, failed = dpbtrf(band.reshape(-1, 2 * size).T, lower=1, overwrite_ab=1)
        if failed:
            raise NoEquilibrium(_crest(factor, failed, size, len(model.frame.shifts)), unstable=True)
        return np.asarray(factor)

    def along(self, start: _Trial, step: Array) -> _Trial:
        """The whole step, unless it overshoots the least energy along its line."""
        push = float(np.vdot(start.unbalanced, step))
        low, high, share = (0.0, push), (1.0, 0.0), 1.0
        for _ in range(12):
            trial = self.at(start.moved + share * step)
            left = float(np.vdot(trial.unbalanced, step))
            if left >= -0.5 * push and (share == 1 or left <= 0.5 * push):
                break
            low, high = ((share, left), high) if left > 0 else (low, (share, left))
            share = low[0] + (high[0] - low[0]) * min(max(low[1] / (low[1] - high[1]), 0.1), 0.9)
        return trial


def _crest(factor: Array, failed: int, size: int, shifts: int) -> int:
    """The node that moves most in the shape that has lost its stiffness. The failing pivot lies beyond that."""
    from scipy.linalg.lapack import dtbtrs

    sound, push = factor[:, :failed].copy(), np.zeros((failed, 1))
    sound[0, -1] = push[-1] = 1.0
    shape = np.pad(dtbtrs(sound, push, uplo="L", trans="T")[0][:, 0], (0, -failed % size)).reshape(-1, size)
    return int(np.linalg.norm(shape[:, :shifts], axis=1).argmax())


def _solved(factor: Array, forces: Array) -> Array:
    from scipy.linalg.lapack import dpbtrs

    return np.asarray(dpbtrs(factor, forces.reshape(-1, factor.shape[1]).T, lower=1)[0]).T.reshape(forces.shape)


def _settled(model: Model, factor: Array, withheld: Array) -> tuple[Model, Array]:
    """Equilibrium under the model's actions, less `withheld` forces, starting with the last step's matrix."""
    equations = _Equations(model, withheld)
    trial = equations.at(model.moved)
    for _ in range(_ITERATIONS):
        if equations.balanced(trial):
            break
        trial = equations.along(trial, _solved(factor, trial.unbalanced))
        factor = equations.factor(trial)
    else:
        raise NoEquilibrium(int(np.abs(trial.unbalanced).max(axis=1).argmax()), unstable=False)
    reached = replace(model, moved=trial.moved)
    turn = np.abs(reached.turned - model.turned).max(axis=1)
    if model.bending_tension is None and turn.max() > _GREATEST_TURN:
        raise NoEquilibrium(int(turn.argmax()), unstable=True)
    return replace(reached, beds=tuple(bed.slid(reached.shifted[bed.nodes]) for bed in model.beds)), factor


def advanced(model: Model, actions: Actions, steps: int = 1) -> Model:
    """The model in equilibrium under new actions, reached in at least `steps` equal steps."""
    return Linearised(model).advanced(actions, steps)


def _stepped(model: Model, factor: Array, unbalanced: Array, actions: Actions, steps: int) -> Model:
    """What is out of balance at the start, as when the soil has just changed, is let go by steps too."""
    start, done, stride = model.actions, 0.0, 1 / steps
    while done < 1:
        share = 1.0 if done + stride > 1 - 1e-9 else done + stride
        try:
            with np.errstate(all="ignore"):
                tried = replace(model, actions=start.towards(actions, share))
                model, factor = _settled(tried, factor, (1 - share) * unbalanced)
        except NoEquilibrium as fault:
            if stride <= _LEAST_STEP:
                fault.share = done
                raise
            stride /= 2
        else:
            done, stride = share, min(2 * stride, 1 / steps)
    return model


def lowered(model: Model, actions: Actions) -> Model:
    """The pipe let down onto its beds. Stiff soil is met soft and hardened by steps.

    On stiff soil each iteration frees only one node at the edge of a span, so a direct solution can take hundreds.
    """
    grounds = [bed.ground for bed in model.beds]
    stiffest = max(ground.bearing.forces[1] / ground.bearing.movements[1] for ground in grounds)
    for softening in range(max(math.ceil(math.log10(stiffest / _SOFT)), 0), -1, -1):
        softer = (replace(g, bearing=Curve(g.bearing.movements, g.bearing.forces / 10**softening)) for g in grounds)
        beds = tuple(replace(bed, ground=ground) for bed, ground in zip(model.beds, softer, strict=True))
        model = advanced(replace(model, beds=beds), actions)
    return model


class Linearised:
    """Small changes about an equilibrium, with the soil sticking. Many load cases share one factorisation.

    If loads act only on a few elements, named in `loaded`, they share the responses to unit loads too.
    """

    def __init__(self, model: Model, loaded: Indices | None = None) -> None:
        equations = _Equations(model)
        self.model, self._trial = model, equations.at(model.moved)
        self._factor = equations.factor(self._trial)
        self._loaded = loaded if loaded is not None and len(loaded) <= _FEW else None

    def advanced(self, actions: Actions, steps: int = 1) -> Model:
        """A change of any size, solved in full."""
        return _stepped(self.model, self._factor, self._trial.unbalanced, actions, steps)

    def response(self, loads: Array, imposed: Array) -> tuple[Array, Array]:
        """The change in section forces and in reactions, for each of these changes in load and imposed movement."""
        if self._loaded is None:
            return self._direct(loads, imposed)
        amounts = np.hstack([loads[:, self._loaded].reshape(len(loads), 3 * len(self._loaded)), imposed])
        forces, reactions = self._units
        return np.tensordot(amounts, forces, 1), amounts @ reactions

    @cached_property
    def _units(self) -> tuple[Array, Array]:
        assert self._loaded is not None
        count = 3 * len(self._loaded)
        units = np.eye(count + len(self.model.supports.nodes))
        loads = np.zeros((len(units), *self.model.actions.load.shape))
        loads[:, self._loaded] = units[:, :count].reshape(len(units), len(self._loaded), 3)
        return self._direct(loads, units[:, count:])

    def movement(self, loads: Array, imposed: Array) -> Array:
        """The change at each node, for each of these changes in load and imposed movement."""
        model = self.model
        forces = model.frame.nodal(loads)
        pulls = (model.supports.stiffnesses * imposed)[..., None] * model.support_directions
        np.add.at(forces.swapaxes(0, 1), model.supports.nodes, pulls.swapaxes(0, 1))
        return _solved(self._factor, forces)

    def _direct(self, loads: Array, imposed: Array) -> tuple[Array, Array]:
        model, frame, moved = self.model, self.model.frame, self.movement(loads, imposed)
        modes = frame.deformations(moved)
        modes[..., 0] = (modes * self._trial.stretching).sum(axis=-1)
        return frame.section_forces(modes * self._trial.stiffnesses, loads), model.support_forces(moved, imposed)
