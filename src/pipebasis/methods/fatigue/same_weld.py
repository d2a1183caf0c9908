"""Adds up the damage that several checks find in one weld."""

import re
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, TypeVar

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import ratio, total
from pipebasis.calc.citations import derived
from pipebasis.calc.phrases import listed
from pipebasis.calc.result import Result, worst
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Input, Term, constant, inputs_behind
from pipebasis.methods import method_named, title_of_check
from pipebasis.methods.fatigue.miner_sum import ALL_CHECKS, FatigueOptions
from pipebasis.methods.girth_weld import WeldOptions
from pipebasis.methods.model_cache import ModelCache
from pipebasis.reading.tables import Rows
from pipebasis.situations.situation import Situation

O = TypeVar("O", bound=FatigueOptions)

_WHOLE = constant("U_all", "The whole of the allowable damage", 1.0, k.NUMBER, derived("definition"))
_PLACE = ("weld", "spool")
_DETAIL = ("curve", "environment", "root_width_ratio", "scf", "misalignment", "wall_misalignment")
_ALONE: ModelCache[Result] = ModelCache(64)


@dataclass(frozen=True)
class WithOtherChecks(Generic[O]):
    """A method's `fill`: its own damage, and then the sum with the other checks of the section."""

    alone: Callable[[Sheet, Situation, O], None]

    def __call__(self, sheet: Sheet, s: Situation, options: O) -> None:
        self.alone(sheet, s, options)
        own = sheet.results["damage"]
        if not (own.demand and own.capacity):
            return
        others = [
            (other, _worst_alone(s, name, other))
            for name, other in s.basis.checks.items()
            if isinstance(other, WeldOptions)
            and name != sheet.check
            and other.takes_section(s.section)
            and _add_up(s, options, other)
        ]
        if added := _greatest_sum(s, [pair for pair in others if pair[1].utilisation]):
            shares = [ratio.of("U_1", "Share of the allowable damage, this check", x=own.demand, y=own.capacity)]
            shares += [_share(s, n, result) for n, result in enumerate(added, 2)]
            used = total("U", "Share of the allowable damage, all checks of this weld", shares)
            sheet.compare("damage", used, _WHOLE, item=ALL_CHECKS)
        if unknown := [one.check for _, one in others if one.utilisation is None and one.status != "not_applicable"]:
            checks = listed([f"“{title_of_check(name, s.basis)}”" for name in unknown])
            reason = f"The damage of {checks} is not known, and adds to this. Settle that check first."
            sheet.not_evaluated("damage", reason, None, item=ALL_CHECKS)


def _share(s: Situation, n: int, result: Result) -> Term:
    assert result.utilisation
    check = title_of_check(result.check, s.basis)
    origin = Found(
        f"The utilisation of “{check}” in its worst case, “{s.basis.titles.case(result.case)}”.",
        tuple(inputs_behind(result.ends)),
        derived("the result of another check"),
    )
    return Term(f"U_{n}", f"Share of the allowable damage, {check}", result.utilisation, k.NUMBER, origin)


def _worst_alone(s: Situation, check: str, options: WeldOptions) -> Result:
    """Cycles are for the whole life, and a span's damage includes that of earlier cases. So cases are not added."""
    method = method_named(options.method.value)
    alone = replace(method, fill=method.fill.alone) if isinstance(method.fill, WithOtherChecks) else method

    def in_case(case: str) -> Result:
        # What that check lacks or reads is its own affair, so it has a situation of its own.
        there = Situation(s.basis, s.section, case, [], s.trials)
        result = alone.work(check, there, options).worst()
        return replace(result, status="not_evaluated", utilisation=None) if there.problems else result

    return _ALONE.for_all_states(
        s, options, s.section, lambda: worst(in_case(case) for case in s.basis.cases if options.takes_case(case))
    )


def _greatest_sum(s: Situation, checks: Sequence[tuple[WeldOptions, Result]]) -> list[Result]:
    """Of the sets of checks that all add up with each other, that which does most damage."""
    if not checks:
        return []
    (first, result), *rest = checks
    beside = [pair for pair in rest if _add_up(s, first, pair[0])]
    sets = [[result, *_greatest_sum(s, beside)], *([_greatest_sum(s, rest)] if len(beside) < len(rest) else [])]
    return max(sets, key=lambda results: sum(one.utilisation or 0 for one in results))


def _add_up(s: Situation, one: WeldOptions, other: WeldOptions) -> bool:
    if not (isinstance(one, FatigueOptions) and isinstance(other, FatigueOptions)):
        return _of_every_weld(one) or _of_every_weld(other)  # the other is of a free span
    for name in _PLACE:
        if None not in (names := {_place(one, name), _place(other, name)}) and len(names) > 1:
            return False
    if _cycles(one) != _cycles(other):
        return True
    # The same cycles, on another side of the weld or in other cases, are not more cycles.
    together = any(one.takes_case(case) and other.takes_case(case) for case in s.basis.cases)
    return together and all(_value(one, name) == _value(other, name) for name in _DETAIL)


def _of_every_weld(options: WeldOptions) -> bool:
    return isinstance(options, FatigueOptions) and not any(_value(options, name) for name in _PLACE)


def _place(options: FatigueOptions, name: str) -> object:
    """The name of a weld is free text, so only its letters and digits tell two apart."""
    given = _value(options, name)
    return tuple(re.findall(r"[^\W\d_]|\d+", str(given).casefold())) if given and name == "weld" else given


def _value(options: FatigueOptions, name: str) -> object:
    return given.value if (given := getattr(options, name, None)) else None


def _cycles(options: FatigueOptions) -> list[object]:
    tables = (given.value for _, given in options if isinstance(given, Input) and isinstance(given.value, Rows))
    return [_value(options, "repeats"), *(row.cells for table in tables for row in table.rows)]
