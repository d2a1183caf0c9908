"""Finds the concrete, or the spacing of ballast blocks, that makes the pipe stable."""

from collections.abc import Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.replay import Replay
from pipebasis.calc.result import Aim
from pipebasis.calc.searches import SEARCH
from pipebasis.calc.terms import Computed, Found, Input, Term
from pipebasis.methods.design_search import first_that_passes, fixed_inputs, least_passing
from pipebasis.methods.method import Worked

CONCRETE = Aim("required_concrete", "Required concrete thickness", k.SIZE, "least")
SPACING = Aim("required_block_spacing", "Maximum block spacing", k.LENGTH, "greatest")
THICKEST_CONCRETE = 1.0
WIDEST_SPACING = 100.0
FINE_STEP = 0.005  # for a method whose utilisation jumps and turns back as the concrete grows
_THICKNESS = "concrete.thickness"
_STEP = 0.025
_FINE_UP_TO = 0.25


def size_concrete(worked: Worked[Any], *criteria: str, step: float = _STEP) -> None:
    """Enters the least concrete with which the criteria pass, and says so where they fail."""
    sheet, situation = worked.sheet, worked.situation
    # Weight may yet settle a later criterion that has no result.
    if worked.worst(*criteria[:1]).status not in ("pass", "fail"):
        return
    given, aim = situation.get(_THICKNESS), replace(CONCRETE, criteria=criteria[:1])
    coarse = max(step, _STEP)
    trials = [n * coarse for n in range(round(THICKEST_CONCRETE / coarse) + 1)]
    if step < coarse:
        trials = [n * step for n in range(round(_FINE_UP_TO / step))] + [
            t for t in trials if t > _FINE_UP_TO - step / 2
        ]
    has_density = situation.get("concrete.density") is not None
    trials = trials if has_density else [0.0, 0.0]
    start = _last_too_thin(worked, trials, criteria[:1]) if has_density else 0
    found = least_passing(worked, _THICKNESS, trials[start:], "t_c,req", aim, *criteria)
    if start and found and found.value == trials[start]:  # the steps did not hold for that thickness
        found = least_passing(worked, _THICKNESS, trials, "t_c,req", aim, *criteria)
    if found and given and found.value < given.value and not worked.passes(*criteria):
        sheet.outcome(aim, found, given, "The thickness given is more than this, and yet fails.")
        sheet.remedy(
            f"Concrete of {sheet.show(found, 'up')} passes. A thicker coat need not, so check the one chosen.",
            *criteria,
        )
        return
    if found:
        # The search ends a hair above zero where only concrete's own friction lets the pipe pass.
        sheet.outcome(
            aim, found, given, "Any concrete passes, but bare pipe does not." if 0 < found.value < 1e-4 else None
        )
        sheet.remedy(f"Concrete of at least {sheet.show(found, 'up')}.", *criteria)
        return
    if has_density and worked.varied(_THICKNESS, THICKEST_CONCRETE).worst(*criteria).unfinished:
        reason = "No thickness of concrete passes within the method's limits."
    elif has_density:
        reason = f"No concrete up to {sheet.show.value(THICKEST_CONCRETE, k.SIZE)} thick passes."
    else:
        reason = "More weight is needed. Specify a concrete coating (concrete.density) to have its thickness found."
    sheet.outcome(aim, None, given, reason)
    sheet.remedy(reason, *criteria)


def _last_too_thin(worked: Worked[Any], trials: Sequence[float], criteria: Sequence[str]) -> int:
    """Where a search may start. What fails in the flow that governs now fails, and one replay shows it for all."""
    given = worked.situation.get(_THICKNESS)
    coated = worked if given and given.value > 0 else worked.varied(_THICKNESS, trials[1], criteria)
    thickness, result = coated.situation[_THICKNESS], coated.worst(*criteria)
    if not (result.demand and result.capacity):
        return 0
    ends, varied = (result.demand, result.capacity), dict[Term, Any]({thickness: np.array(trials)})
    for step in Replay(ends, varied).steps:
        if not (isinstance(step.origin, Computed) or getattr(step.origin, "recompute", None)):
            varied[step] = step.value  # such as the wave's phase
    demand, capacity = map(Replay(ends, varied)(varied), ends)
    too_thin = np.broadcast_to(demand > capacity, len(trials))
    return max(int(np.append(too_thin[:-1], False).argmin()) - 1, 0)


def size_ballast(worked: Worked[Any], *criteria: str) -> None:
    """Enters the widest spacing of the blocks with which the criteria pass."""
    sheet, given, aim = worked.sheet, worked.situation["ballast.spacing"], replace(SPACING, criteria=criteria[:1])
    if worked.worst(*criteria).status not in ("pass", "fail"):
        return
    trials = [WIDEST_SPACING / 1.2**n for n in range(39)]  # to 0.1 m
    found, tried = first_that_passes(worked, "ballast.spacing", trials, criteria)
    if found is None:
        reason = f"No spacing down to {sheet.show.value(0.1, k.LENGTH)} passes."
        sheet.outcome(aim, None, given, reason)
        sheet.remedy(reason, *criteria)
        return
    how = "The blocks are brought closer, by a sixth at a time, until the check passes. The last step is then halved."
    origin = Found(how, fixed_inputs(tried(found), "ballast.spacing", criteria), SEARCH)
    spacing = Term("s_b,req", SPACING.title, found, k.LENGTH, origin)
    sheet.outcome(aim, spacing, given, "The widest that is tried." if found == WIDEST_SPACING else None)
    sheet.remedy(f"One block for at most {sheet.show(spacing, 'down')} of pipe.", *criteria)


def size_weight(worked: Worked[Any], *criteria: str, step: float = _STEP) -> None:
    """By the blocks where the pipe has them, and otherwise by concrete."""
    if worked.situation.bundle.ballasted:
        size_ballast(worked, *criteria)
    else:
        size_concrete(worked, *criteria, step=step)
    s = worked.situation
    if s.phase == "installation" and worked.worst(*criteria).status == "fail":
        flooded: dict[str, Any] = {**s.trials, "case.content": Input("case.content", "Contents", "seawater")}
        trial = worked.method.work(worked.sheet.check, replace(s, trials=flooded, problems=[]), worked.options)
        if trial.passes():
            worked.sheet.add_to_remedies("With the pipe flooded instead, this case passes.", worked.results(*criteria))
