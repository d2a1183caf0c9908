"""The forces that a `spool.stress` check finds, as steps of a working: in the pipe, at a flange and on a clamp."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.terms import Found, Input, Term
from pipebasis.methods.beam_model.load_combinations import LOADINGS
from pipebasis.methods.beam_model.solution import from_model, peak
from pipebasis.methods.option_lookups import options_of
from pipebasis.methods.spool.layout import Options, Point
from pipebasis.methods.spool.model import Spool, State, spool_of
from pipebasis.physics.beams.frame import AXIAL, MOMENT_Y, MOMENT_Z, SHEAR_Y, SHEAR_Z, TORQUE, Array
from pipebasis.physics.beams.stress import MODEL
from pipebasis.reading.problems import suggest
from pipebasis.situations.situation import Situation


@dataclass(frozen=True)
class FlangeLoads:
    """Unfactored. Each is the maximum of the case, so they need not act at one instant."""

    axial: Term  # tension positive; the effective force, so the thrust of the pressure is not in it
    bending: Term
    shear: Term
    torque: Term


def flange_loads(s: Situation, check: str, point: str, key: str = "") -> FlangeLoads:
    """At a named point of a `spool.stress` check, in the situation's section and case.

    `key` is where the basis names the check or the point, for the message if either is not there.
    Raises `CalculationError` if the model found no equilibrium, or turned further than it is fit for.
    """
    spool = spool_for(s, check, key)
    points = {one.name: one for one in spool.layout.points}
    if point not in points:
        s.refuse(
            key or spool.options.points.key, f'the check "{check}" has no point "{point}". {suggest(point, points)}'
        )
    spool.require_small_turns(*(state.turned for state in spool.unfactored))
    return loads_at(spool, points[point])


def spool_for(s: Situation, check: str, key: str) -> Spool:
    """The model of another check, which must be one for this section."""
    options = options_of(s, check, Options, "spool.stress", key)
    if options.sections and s.section not in options.sections.value:
        listed = ", ".join(options.sections.value)
        s.refuse(
            key or f"checks.{check}.sections",
            f'the spool of "{check}" is in {listed}, not in {s.section}. List the same sections.',
        )
    return spool_of(s, check, options)


def points_of(check: CheckOptions) -> list[object]:
    """Checks with the same points are of one spool, split by case."""
    return [row.cells for row in check.points.value.rows] if isinstance(check, Options) else []


def loads_at(spool: Spool, point: Point) -> FlangeLoads:
    states = spool.unfactored
    # At a clamp the two sides differ, and either may be the worse.
    sides = [
        (element, end)
        for element, end in ((point.node - 1, 1), (point.node, 0))
        if 0 <= element < len(states[0].forces)
    ]
    forces = np.array([[state.forces[side] for side in sides] for state in states])

    def greatest(symbol: str, what: str, kind: k.Kind, values: Array) -> Term:
        n = peak(values)[0]
        origin = found_in(spool, states[n], "It is the maximum of the case.")
        return Term(symbol, f"{what} at {point.name}", float(round(values[n].max())), kind, origin)

    return FlangeLoads(
        greatest("F_e", "Effective tension", k.FORCE, forces[..., AXIAL]),
        greatest("M_e", "Bending moment", k.MOMENT, np.hypot(forces[..., MOMENT_Y], forces[..., MOMENT_Z])),
        greatest("V_e", "Shear force", k.FORCE, np.hypot(forces[..., SHEAR_Y], forces[..., SHEAR_Z])),
        greatest("T_e", "Torque", k.MOMENT, np.abs(forces[..., TORQUE])),
    )


def found_in(spool: Spool, state: State, ending: str) -> Found:
    """How a state was reached, in words, and all that it rests on."""
    instant, loading, show = state.instant, state.loading, spool.s.basis.display
    uses = spool.terms[loading]
    if instant is None:
        return Found(f"The model is solved with {LOADINGS[loading]}, in calm water. {ending}", tuple(uses), MODEL)
    weather, ways = instant.weather, {1: "with", -1: "against"}
    parts = [f"the storm from {show(weather.origin)}"]
    parts += [f"a wave phase of {show.value(instant.phase, k.ANGLE)} at the first point"] * bool(weather.wave)
    parts += [f"the current {ways[instant.current_sense]} it"] * bool(weather.current.speeds)
    parts += [f"the platform leaning {ways[instant.sway_sense]} it"] * bool(spool.deflection)
    how = (
        "Morison's drag and inertia, with lift on the seabed, from the flow normal to each element. "
        "This is the maximum on any."
    )
    flow: tuple[Term | Input[Any], ...] = (
        *weather.terms,
        *spool.flow_coefficients,
        spool.grown.diameter,
        spool.s["seawater.density"],
        spool.options.wave_theory,
    )
    load = from_model(
        "q_H",
        "Maximum unfactored load of the flow",
        np.linalg.norm(instant.flow, axis=1).max(),
        k.LINE_LOAD,
        how,
        *flow,
    )
    factors = filter(None, (spool.flow_factor(loading), spool.movement(spool.deflection, loading)))
    how = f"The model is solved with {LOADINGS[loading]}, and {', '.join(parts)}. {ending}"
    return Found(how, (*uses, load, *factors), MODEL)
