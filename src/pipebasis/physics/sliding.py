"""A pipe that slides along its axis from a free end, against friction. Compression is positive here."""

from dataclasses import dataclass
from itertools import combinations

import numpy as np
from numpy.typing import NDArray

from pipebasis.calc import quantities as q
from pipebasis.calc.citations import derived
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import sqrt

Array = NDArray[np.float64]

STATICS = derived("statics")


@formula("EA", "Axial stiffness, steel only", derived("geometry"))
def axial_stiffness(E: q.Stress, A: q.SectionArea) -> q.Force:
    return E * A


@formula("N_f", "Force that friction builds up from the free end", STATICS)
def built_up(N: q.Force, f: q.LineLoad, L: q.Length) -> q.Force:
    return N + f * L


@formula("N_j", "Compression where two sections meet", STATICS)
def at_junction(N_1: q.Force, N_2: q.Force, f_1: q.LineLoad, f_2: q.LineLoad, EA_1: q.Force, EA_2: q.Force) -> q.Force:
    """The first slides into the second, until what one gains in length the other loses."""
    return N_2 + (N_1 - N_2) / (1 + sqrt(f_1 * EA_1 / (f_2 * EA_2)))


@formula("ε", "Axial strain of the sliding pipe", STATICS)
def sliding_strain(restrained: q.Force, held: q.Force, EA: q.Force) -> q.Number:
    return (restrained - held) / EA


@dataclass(frozen=True)
class Stations:
    """Points from a free end inwards. All is linear between them, and a step is two points at one distance."""

    distance: Array
    restrained: Array  # the force if the pipe could not move
    held: Array  # the force that friction and the end's resistance can build up
    stiffness: Array

    def at(self, places: Array) -> "Stations":
        """`places` count stations from 0, and may lie between them."""
        counted = np.arange(len(self.distance))
        return Stations(*(np.interp(places, counted, values) for values in vars(self).values()))


@dataclass(frozen=True)
class Slide:
    """From the free end to the virtual anchor, which is the last station."""

    places: Array
    stations: Stations  # `held` has the sign of the movement
    strain: Array
    movement: Array  # outwards, summed from the end
    meets_other_end: bool


def slide(line: Stations, meeting_force: float = np.inf) -> Slide:
    """Beyond `meeting_force`, friction acts the other way: the pipe there slides towards its other end."""
    return max((_slide(line, meeting_force, sense) for sense in (1, -1)), key=lambda found: abs(found.movement[-1]))


def _slide(line: Stations, meeting_force: float, sense: int) -> Slide:
    count = len(line.distance)
    last = min([count - 1, *_zeros(line.held - meeting_force)])
    places = np.unique([*range(count), *_zeros(sense * line.restrained - line.held), last]).astype(float)
    places = places[places <= last]
    signed = Stations(line.distance, line.restrained, sense * line.held, line.stiffness)
    points = signed.at(places)
    strain = sliding_strain.on({"restrained": points.restrained, "held": points.held, "EA": points.stiffness})
    movement = sum_along(points.distance, strain)
    # The first balance of forces is not always the anchor: a hotter stretch beyond it can push through.
    kept = int(np.argmax(sense * movement)) + 1
    meets = bool(places[kept - 1] == last and np.isfinite(meeting_force))
    return Slide(places[:kept], signed.at(places[:kept]), strain[:kept], movement[:kept], meets)


def sum_along(positions: Array, strain: Array) -> Array:
    return np.concatenate([[0.0], np.cumsum(abs(np.diff(positions)) * (strain[:-1] + strain[1:]) / 2)])


def peak_of_least(positions: Array, curves: list[Array]) -> tuple[float, float]:
    """Where the least of some piecewise linear curves is greatest, and its value there."""
    counted = np.arange(len(positions))
    places: Array = np.unique(np.concatenate([counted, *(_zeros(a - b) for a, b in combinations(curves, 2))])).astype(
        float
    )
    least = np.min([np.interp(places, counted, curve) for curve in curves], axis=0)
    peak = int(np.argmax(least >= least.max() - 1e-12 * abs(least.max())))
    return float(np.interp(places[peak], counted, positions)), float(least[peak])


def _zeros(values: Array) -> Array:
    before = np.flatnonzero((values[:-1] < 0) != (values[1:] < 0))
    return np.asarray(before + values[before] / (values[before] - values[before + 1]), dtype=float)
