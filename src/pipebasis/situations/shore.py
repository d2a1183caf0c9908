"""A section against the levels of the sea: the part that falls dry, and the part that waves and current reach."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.arithmetic import total
from pipebasis.calc.citations import derived, project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.maths import maximum
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.situations.inputs import Inputs
from pipebasis.situations.profiles import Profile
from pipebasis.situations.storm_extremes import VELOCITIES, WAVES, crest_bound

SURFACE = constant("h", "Depth", 0.0, k.LENGTH, derived("the pipe may reach the surface"))
AIR = constant("ρ_e", "Density around the pipe, out of the water", 0.0, k.DENSITY, derived("air gives no buoyancy"))
MOST_RISE = {"highest_tide": 10.0, "surge": 5.0}  # m, at all but the most extreme sites

_NO_PIPE_SO_TALL = 8.0  # m
_MOST_RUN_UP = 10.0  # m: larger seas break far from the beach
_STEP = 0.1  # m: so that one sea serves pipes of nearly the same height
_INCLUDED = constant("η_s", "Surge", 0.0, k.LENGTH, derived("it is in the rise above"))


@formula("h_w", "Depth of water, or none on dry ground", derived("definition"))
def water_over(h: q.Length) -> q.Length:
    return maximum(h, 0 * h)


@formula("η", "Rise of the water beyond the depth that covers the pipe", derived("definition"))
def rise_left(high: q.Length, h: q.Length) -> q.Length:
    return maximum(high, h) - h


def wetted(depth: Term) -> Term:
    """Ground above the water has none over it."""
    return water_over.of(h=depth) if depth.value < 0 else depth


@dataclass
class WetPart(Inputs):
    """A section as the sea meets it: nowhere shallower than the pipe is tall."""

    clipped: Profile | None = None

    @property
    def depth_profile(self) -> Profile | None:
        return self.clipped


@dataclass(frozen=True)
class Shore:
    """`top` is always the height of the pipe above the ground. A riser has depths of its own, and no shore."""

    inputs: Inputs

    @cached_property
    def low_water(self) -> float:
        """The least depth, in the negative surge. Infinite if the section gives no depth."""
        least = self.inputs.get("section.min_depth") or self.inputs.get("section.max_depth")
        if least is None or least is SURFACE:
            return math.inf
        drop = self.inputs.get("metocean.negative_surge")
        return least.value - (drop.value if drop else 0)

    @property
    def near(self) -> bool:
        """If not, the height of the pipe need not be worked out."""
        return self.low_water < _NO_PIPE_SO_TALL

    @cached_property
    def above_the_sea(self) -> bool:
        """No tide or surge reaches any of the section. One that is not stated may be as high as any."""
        return self._freeboard >= 0

    @property
    def run_up(self) -> float:
        """A choice of this program, and not a formula for any beach: half the highest wave, which is about Hs."""
        stormy = self.inputs.find(WAVES) or self.inputs.find(VELOCITIES)
        return min(crest_bound(self.inputs) / 2, _MOST_RUN_UP) if stormy else 0

    @property
    def within_run_up(self) -> bool:
        return 0 <= self._freeboard < self.run_up

    @cached_property
    def _freeboard(self) -> float:
        """Of the lowest ground, over the highest still water."""
        greatest = self.inputs.get("section.max_depth")
        if greatest is None or greatest.value > 0:
            return -math.inf
        rise = sum(self._levels[name].value if name in self._levels else most for name, most in MOST_RISE.items())
        return -(greatest.value + rise)

    def least_wet(self, top: float) -> float:
        return max(self.low_water, round(math.ceil(top / _STEP + 1e-9) * _STEP, 9)) if self.low_water < top else 0

    def wet_part(self, top: float) -> WetPart:
        inputs, profile, depth = self.inputs, self.inputs.depth_profile, self.least_wet(top)
        least, greatest = inputs["section.min_depth"], inputs["section.max_depth"]
        how = "The minimum depth that covers the pipe, to 0.1 m. The section reaches shallower water than this."
        origin = Found(how, (least, *filter(None, [inputs.get("metocean.negative_surge")])), _JUST_COVERED, exact=True)
        floor = Term("h_wet", "Minimum depth at which the pipe is under water", depth, k.LENGTH, origin)
        # Every depth from there to high water is tried, so the negative surge adds none.
        trials: dict[str, Any] = {"section.min_depth": floor, "metocean.negative_surge": None}
        if greatest.value < depth:
            trials |= {"section.max_depth": floor, **self._levels_above(floor)}
        place = inputs.basis, inputs.section, inputs.case, inputs.problems, {**inputs.trials, **trials}
        return WetPart(*place, inputs.state, inputs.watch, clipped=profile and replace(profile, floor=floor))

    def _levels_above(self, floor: Term) -> dict[str, Term]:
        """Tide and surge, less what they spend in flooding the ground to that depth."""
        high = total("h_hw,0", "Depth at high water", [self.inputs["section.max_depth"], *self._levels.values()])
        left = rise_left.of(high=high, h=floor), _INCLUDED
        return {f"metocean.{name}": term for name, term in zip(self._levels, left, strict=False)}

    @cached_property
    def _levels(self) -> dict[str, Term]:
        return {name: level for name in MOST_RISE if (level := self.inputs.get(f"metocean.{name}"))}


_JUST_COVERED = project_choice(
    "Towards the shore the waves are limited by the depth, and a pipe that stands out of the water weighs more and "
    "meets less flow. So the flow is worked from the depth that just covers the pipe."
).named("shore.wet_depth", "Depth that just covers the pipe", Shore.least_wet, _STEP)
