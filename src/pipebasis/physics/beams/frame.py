"""A chain of straight beam elements, described by their natural modes of deformation.

An element stretches, twists, and about each of its two cross axes bends evenly, bends in an S, and turns as a whole.
Those modes do not couple, so an element's stiffness is one number for each. Bending and turning also shorten the
chord, which is how axial force acts on bending and how a sagging span draws tension.
"""

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
Indices = NDArray[np.intp]

# The columns of section forces, in an element's own axes.
AXIAL, SHEAR_Y, SHEAR_Z, TORQUE, MOMENT_Y, MOMENT_Z = range(6)


class Frame:
    """A `plane` frame lies and moves in x and z. `normals` fix the z axis of elements; a zero row leaves it free."""

    def __init__(self, points: Array, *, plane: bool = False, normals: Array | None = None) -> None:
        self.points, self.plane = points, plane
        chords = np.diff(points, axis=0)
        self.lengths: Array = np.linalg.norm(chords, axis=1)
        self.axes = _axes(chords / self.lengths[:, None], plane, normals)
        self.shifts, self.turns = ([0, 2], [1]) if plane else ([0, 1, 2], [0, 1, 2])
        self.freedoms = [*self.shifts, *(3 + axis for axis in self.turns)]
        self.modes = self._modes()
        self._by_freedom = self.modes.transpose(1, 2, 0).copy()  # sums are quicker with the elements last
        L, none = self.lengths, np.zeros_like(self.lengths)
        self.bowing = self._by_mode(none, (L / 12, L / 20, L), none)  # chord lost is half of this times mode squared

    @property
    def chainage(self) -> Array:
        return np.concatenate([[0.0], np.cumsum(self.lengths)])

    @property
    def tributary(self) -> Array:
        """The length of pipe that each node stands for."""
        return np.convolve(self.lengths, [0.5, 0.5])

    @property
    def tangents(self) -> Array:
        along = self.axes[:, 0]
        summed = np.concatenate([along[:1], along[1:] + along[:-1], along[-1:]])
        tangents: Array = summed / np.linalg.norm(summed, axis=1, keepdims=True)
        return tangents

    def stiffnesses(self, EA: Array, EI: Array, GJ: Array) -> Array:
        L = self.lengths
        return self._by_mode(EA / L, (EI / L, 3 * EI / L, np.zeros_like(L)), GJ / L)

    def deformations(self, moved: Array) -> Array:
        """The modes of each element, from the movements of the nodes. Leading axes are load cases."""
        ends = np.concatenate([moved[..., :-1, :], moved[..., 1:, :]], axis=-1)
        found: Array = np.einsum("emf,...ef->...em", self.modes, ends, optimize=ends.ndim > 2)
        return found

    def resisted(self, stresses: Array) -> Array:
        """The nodal forces that hold the elements at these forces of their modes."""
        return self._gathered(np.einsum("emf,em->ef", self.modes, stresses))

    def nodal(self, load: Array) -> Array:
        """The nodal equivalent of a force per length on each element."""
        L = self.lengths[:, None]
        force = (load * L / 2)[..., self.shifts]
        moment = (np.cross(self.axes[:, 0], load) * L**2 / 12)[..., self.turns]
        return self._gathered(np.concatenate([force, moment, force, -moment], axis=-1))

    def band(self, stiffnesses: Array, stretching: Array) -> Array:
        """The stiffness matrix by node, freedom and distance below the diagonal.

        `stretching` is the gain in an element's length for a unit of each mode.
        """
        rows, stiff = self._by_freedom.copy(), stiffnesses.T.copy()
        rows[0] = np.einsum("mfe,me->fe", self._by_freedom, stretching.T.copy())
        count, size = len(self.lengths), len(self.freedoms)
        band = np.zeros((size, 2 * size, count + 1))
        for column in range(2 * size):
            node, freedom = divmod(column, size)
            entries = np.einsum("me,mfe->fe", stiff * rows[:, column], rows[:, column:])
            band[freedom, : 2 * size - column, node : node + count] += entries
        return band.transpose(2, 0, 1).copy()

    def section_forces(self, stresses: Array, load: Array) -> Array:
        """By element, end and column. Each is what the pipe ahead exerts on the pipe behind."""
        L = self.lengths
        local = np.einsum("eij,...ej->...ei", self.axes, load, optimize=load.ndim > 2)
        forces = np.zeros((*stresses.shape[:-1], 2, 6))
        for end, side in enumerate((-1, 1)):
            at = forces[..., end, :]
            at[..., :3] = -side * local * L[:, None] / 2
            at[..., AXIAL] += stresses[..., 0]
            at[..., SHEAR_Z] += 2 * stresses[..., 2] / L
            at[..., MOMENT_Y] = stresses[..., 1] + side * stresses[..., 2] - local[..., 2] * L**2 / 12
            if not self.plane:
                at[..., SHEAR_Y] -= 2 * stresses[..., 5] / L
                at[..., MOMENT_Z] = stresses[..., 4] + side * stresses[..., 5] + local[..., 1] * L**2 / 12
                at[..., TORQUE] = stresses[..., 7]
        return forces

    def _by_mode(self, stretch: Array, bending: tuple[Array, Array, Array], twist: Array) -> Array:
        return np.column_stack([stretch, *bending] if self.plane else [stretch, *bending, *bending, twist])

    def _gathered(self, ends: Array) -> Array:
        size = len(self.freedoms)
        nodal = np.zeros((*ends.shape[:-2], len(self.points), size))
        nodal[..., :-1, :] = ends[..., :size]
        nodal[..., 1:, :] += ends[..., size:]
        return nodal

    def _modes(self) -> Array:
        x, y, z = self.axes.transpose(1, 0, 2)
        none = np.zeros_like(x)

        def mode(parting: Array, first: Array, second: Array) -> Array:
            apart = parting[:, self.shifts]
            return np.hstack([-apart, first[:, self.turns], apart, second[:, self.turns]])

        rows = [mode(x, none, none)]
        for axis, across in ((y, -z), (z, y))[: 1 if self.plane else 2]:
            turn = across / self.lengths[:, None]
            rows += [mode(none, -axis, axis), mode(-2 * turn, axis, axis), mode(turn, none, none)]
        return np.stack(rows if self.plane else [*rows, mode(none, -x, x)], axis=1)


def at_nodes(by_end: Array) -> Array:
    """The greater of the two element ends that meet at each node, for values that are not negative."""
    return np.asarray(np.maximum(np.append(by_end[:, 0], 0), np.insert(by_end[:, 1], 0, 0)))


def _axes(along: Array, plane: bool, normals: Array | None) -> Array:
    if plane:
        z = np.cross(along, [0.0, 1.0, 0.0])
    else:
        hint = np.where(np.abs(along[:, 2:]) < 0.9, [0.0, 0.0, 1.0], [1.0, 0.0, 0.0])
        if normals is not None:
            hint = np.where(normals.any(axis=1, keepdims=True), normals, hint)
        z = hint - along * (hint * along).sum(axis=1, keepdims=True)
    z = z / np.linalg.norm(z, axis=1, keepdims=True)
    return np.stack([along, np.cross(z, along), z], axis=1)
