"""Withdraws a pass that shoaling would undo, where a section is shallower than its waves' depth and says nothing."""

from dataclasses import replace
from typing import Any

from pipebasis.calc.terms import Input
from pipebasis.engine.retrying import as_it_stands
from pipebasis.methods.counterparts import holds
from pipebasis.methods.method import ABRUPT, Worked
from pipebasis.situations.shoaling import greatest_gain

_SWASH = 0.1  # m: no sea is worked in less
_NEGLIGIBLE = 1.005  # a hundredth of the load
_STEEPEST = 30  # the power of so small a gain that covers even what sets in abruptly


def doubt(worked: Worked[Any]) -> None:
    s = worked.situation.at()
    key, origin, least = f"sections.{s.section}.shoaling", s.get("metocean.depth"), s.get("section.min_depth")
    if key in s.basis.inputs or not (origin and least and least.value < origin.value) or s.shore.above_the_sea:
        return
    tables = [table for name in ("waves", "scatter") if (table := s.find(f"metocean.{name}"))]
    gain = max((greatest_gain(table, origin.value, max(least.value, _SWASH)) for table in tables), default=1)
    settle = f"Write {key} = true, or false if the tables hold here."
    if gain > _NEGLIGIBLE:
        _qualify(worked, f"That is for waves that are not shoaled. {settle}")
    power = min(worked.method.wave_power, _STEEPEST)
    if gain > _NEGLIGIBLE:
        power = ABRUPT if _unbounded(worked, tables) else worked.method.wave_power
    near = [one for one in worked.near_their_limits(gain, power) if one.status == "pass"]
    near += [one for one in worked.results() if worked.method.written and one.status == "not_applicable"]
    loaded = {name for name in {one.criterion for one in near} if _rests_on(worked, name, tables)}
    if not (near := [one for one in near if one.criterion in loaded]):
        return
    trials: dict[str, Any] = {"section.shoaling": Input(key, "Waves are shoaled", True, "true")}
    show = worked.sheet.show
    for result, shoaled in worked.again_in(replace(s, trials=trials), near):
        if holds(shoaled):
            continue
        reason = (
            f"{as_it_stands(result)} if the waves grow as they shoal from {show(origin)} to {show(least)}. {settle}"
        )
        worked.sheet.not_evaluated(result.criterion, reason, None, item=result.item)


def _unbounded(worked: Worked[Any], tables: list[Input[Any]]) -> bool:
    """A utilisation does not show how near listed spans are to failing as one, nor what waves do once they turn."""
    turning = worked.situation.get("section.heading") and any("from" in table.value.headings for table in tables)
    return bool(turning) or any(one.item for one in worked.results())


def _rests_on(worked: Worked[Any], criterion: str, tables: list[Input[Any]]) -> bool:
    """Of many spans, only the one that governs shows its working."""
    return any(table.key in one.inputs for one in worked.results(criterion) for table in tables)


def _qualify(worked: Worked[Any], words: str) -> None:
    """A design value is at the limit, so its own pass would be withdrawn."""
    sheet = worked.sheet
    if not any(outcome.value for outcome in sheet.outcomes.values()):
        return
    loaded = [one for one in worked.results() if "wave_return_period" in one.governing]
    sheet.qualify_outcomes(words, loaded)
    sheet.add_to_remedies(words, (one for one in loaded if one.remedy))
