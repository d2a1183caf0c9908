"""What the balances of force in the storm's highest wave share: finding the sea that governs."""

from collections.abc import Callable, Sequence

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.replay import Replay, replay
from pipebasis.calc.searches import SEARCH
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term, constant
from pipebasis.methods.stability.lateral import NO_FLOW
from pipebasis.situations.flow import Flow, flow_at
from pipebasis.situations.regular_seas import Sea
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import submerged

Steps = Callable[[Term, Term], Sequence[Term]]  # from velocity and acceleration; the last is the demand

_PHASE = constant("θ", "Wave phase", 0.0, k.ANGLE, SEARCH)
_VELOCITY = constant("V", "Flow", 0.0, k.SPEED, SEARCH)
_ACCELERATION = constant("a", "Acceleration", 0.0, k.ACCELERATION, SEARCH)
_PHASES = np.radians(np.arange(360.0))
_NEAR = 0.01  # far more than a peak can rise between two of those phases


def severest(sheet: Sheet, s: Situation, theory: Input[str], steps: Steps) -> list[tuple[Sea, Flow]]:
    """The seas that may ask most, found on arrays. One that has no result marks the sheet."""
    bundle, found = s.bundle, []
    for sea in s.seas("maximum", theory):
        with sheet.attempting():
            if sheet.within(submerged(sea, bundle.top)):
                found.append((sea, flow_at(sheet, sea, bundle.height, theory.value, bundle.clearance)))
        if sea.wave is None and sea.current.value == 0:
            sheet.warn(NO_FLOW)
    if len(found) < 2:
        return found
    velocity, acceleration = np.zeros((2, len(found), len(_PHASES)))
    for n, (_, flow) in enumerate(found):
        if flow.motion:
            u, a = flow.motion(_PHASE)
            moved = replay([u, a], _PHASE, _PHASES)
            velocity[n], acceleration[n] = moved[u], moved[a]
        velocity[n] += flow.current.value
    demand = steps(_VELOCITY, _ACCELERATION)[-1]
    each = Replay([demand], [_VELOCITY, _ACCELERATION])({_VELOCITY: velocity, _ACCELERATION: acceleration})
    peaks = each(demand).max(axis=1)
    beaten = peaks < peaks.max() - _NEAR * abs(peaks.max())
    return [one for one, lost in zip(found, beaten, strict=True) if not lost]
