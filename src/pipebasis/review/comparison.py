"""Two revisions compared: inputs, results with their causes, and design outcomes."""

import json
from collections.abc import Iterator
from dataclasses import asdict, dataclass, field
from functools import cached_property
from typing import Any

from pipebasis.basis.editing import within
from pipebasis.basis.model import Basis
from pipebasis.calc.result import Aim
from pipebasis.calc.to_pint import PintQuantity, to_pint
from pipebasis.review.causes import Cause, differ, find_causes, moved
from pipebasis.review.confirmation_changes import confirmation_turns, with_confirmations_told
from pipebasis.review.input_changes import Change, InputChanges
from pipebasis.review.own_formulas import is_another_calculation
from pipebasis.review.renames import Rename, new_id, new_key, new_name, renamed_like
from pipebasis.review.sides import Side, Source, Standing, is_package, side_of

FORMAT = 1


@dataclass(frozen=True)
class Move:
    """A result that is not as it was. Its causes, `tool_version` and `interaction` add up to its change."""

    id: str
    old: Standing | None  # None if the result is new
    new: Standing | None
    causes: tuple[Cause, ...] = ()
    tool_version: float | None = 0.0  # what no input explains, against a package; None if that is not a number

    @property
    def change(self) -> float | None:
        if not (self.old and self.new) or self.old.utilisation is None or self.new.utilisation is None:
            return None
        return self.new.utilisation - self.old.utilisation

    @property
    def interaction(self) -> float | None:
        if self.change is None:
            return None
        rest = self.change - (self.tool_version or 0) - sum(cause.change or 0 for cause in self.causes)
        return rest if abs(rest) > 1e-9 * max(abs(self.change), 1) else 0.0

    @property
    def status_changed(self) -> bool:
        return bool(self.old and self.new and self.old.status != self.new.status)

    @property
    def weight(self) -> tuple[int, float]:
        """Changed verdicts first, and among them what no longer passes; then results that come or go."""
        passing = [side is None or side.status in ("pass", "not_applicable") for side in (self.old, self.new)]
        if self.status_changed:
            rank = 4 if passing[1] else 5
        else:
            rank = 2 if self.old and self.new else 1 if all(passing) else 3
        return rank, round(abs(self.change or 0), 9)


@dataclass(frozen=True)
class OutcomeMove:
    check: str
    section: str | None
    aim: Aim = field(repr=False)
    old: float | None
    new: float | None

    @property
    def name(self) -> str:
        return self.aim.name

    @property
    def old_quantity(self) -> "PintQuantity | None":
        return None if self.old is None else to_pint(self.old, self.aim.kind)

    @property
    def new_quantity(self) -> "PintQuantity | None":
        return None if self.new is None else to_pint(self.new, self.aim.kind)


@dataclass(frozen=True)
class Diff:
    old: Side
    new: Side
    renames: list[Rename] = field(repr=False)
    inputs: tuple[Change, ...]
    results: tuple[Move, ...]

    @property
    def same(self) -> bool:
        return not (self.inputs or self.results or self.outcomes)

    @cached_property
    def old_renamed(self) -> Basis:
        """The old basis, under the names that the keys and ids of the diff use."""
        return renamed_like(self.old.basis, self.new.basis)[0]

    @cached_property
    def confirmations(self) -> dict[str, list[str]]:
        return confirmation_turns(self.old, self.new)

    @cached_property
    def other_method(self) -> frozenset[str]:
        """The checks that both revisions have, each by a method of its own."""
        old, new = self.old_renamed, self.new.basis
        return frozenset(
            name
            for name in old.checks.keys() & new.checks.keys()
            if old.checks[name].method.value != new.checks[name].method.value
            or is_another_calculation(old, new, f"checks.{name}")
        )

    @cached_property
    def outcomes(self) -> tuple[OutcomeMove, ...]:
        """Those that both revisions have, with different values."""
        before = {
            (
                new_name(self.renames, "checks", check),
                section and new_name(self.renames, "sections", section),
                self.new_outcome(check, name),
            ): value
            for (check, section, name), value in self.old.outcomes.items()
        }
        after = self.new.outcomes
        places = {(outcome.check, outcome.section, outcome.name): outcome.aim for outcome in self.new.results.outcomes}
        return tuple(
            OutcomeMove(*place[:2], aim, before[place], after[place])
            for place, aim in places.items()
            if place in before and place in after and differ(before[place], after[place])
        )

    @cached_property
    def widened_waivers(self) -> dict[str, list[str]]:
        """By each waiver that is written as it was: the results or holds that it accepts now, and did not before."""
        unwaived = {key for key, standing in self.old.standings.items() if standing.status != "waived"}
        before = {
            (ruling.name, new_key(self.renames, one) if ruling.accepted == "hold" else new_id(self.renames, one))
            for ruling in self.old.results.waivers
            for one in ruling.covers
            if one not in unwaived
        }
        return {
            ruling.name: gained
            for ruling in self.new.results.waivers
            if ruling.is_wild and not any(within(change.key, f"waivers.{ruling.name}") for change in self.inputs)
            if (gained := [one for one in ruling.covers if (ruling.name, one) not in before])
        }

    def new_outcome(self, check: str, name: str) -> str:
        """What an outcome of the old revision is named now. An own calculation names it after its step."""
        return new_name(self.renames, f"checks.{new_name(self.renames, 'checks', check)}.steps", name)

    @cached_property
    def revised(self) -> frozenset[str]:
        """What a revision bar stands beside: keys and their tables' contents, results, situations and checks."""
        changed = [change.key for change in self.inputs if change.kind != "renamed"]
        keys = {key for key in self.new.basis.inputs if any(within(key, table) for table in changed)}
        named = {".".join(key.split(".")[:2]) for key in keys if key.startswith(("waivers.", "sections."))}
        ids = [move.id.split("/") for move in self.results]
        return frozenset({*keys, *named, *("/".join(parts[:n]) for parts in ids for n in (1, 3, len(parts)))})

    def to_dict(self) -> dict[str, Any]:
        return {
            "format": FORMAT,
            "same": self.same,
            "old": _side(self.old),
            "new": _side(self.new),
            "inputs": [asdict(change) for change in self.inputs],
            "results": [
                asdict(move) | {"change": move.change, "interaction": move.interaction} for move in self.results
            ],
            "outcomes": [
                {
                    "check": o.check,
                    "section": o.section,
                    "name": o.name,
                    "old": o.old,
                    "new": o.new,
                    "unit": o.aim.kind.si,
                }
                for o in self.outcomes
            ],
        }

    def to_json(self) -> str:
        return json.dumps(self.to_dict(), indent=1, ensure_ascii=False, allow_nan=False) + "\n"


def _side(side: Side) -> dict[str, Any]:
    document = side.basis.document
    return {
        "source": side.label,
        "number": document.number.value,
        "revision": document.revision,
        "verdict": side.verdict,
        "input_hash": side.basis.input_hash,
        "tool_version": side.version,
    }


def compare(old: Source, new: Source) -> Diff:
    # The side that is not a package says which document of a package is meant.
    if is_package(new) and (not is_package(old) or "#" in str(old)):
        first = side_of(old)
        return compare_sides(first, side_of(new, first.basis.document.number.value))
    second = side_of(new)
    return compare_sides(side_of(old, second.basis.document.number.value), second)


def compare_sides(old: Side, new: Side) -> Diff:
    like_new, renames = renamed_like(old.basis, new.basis)
    changes = list(InputChanges(like_new, new.basis))
    issued, recomputed = (
        {new_id(renames, key): value for key, value in found.items()} for found in (old.standings, old.recomputed)
    )
    if new.results.only:
        issued = {key: value for key, value in issued.items() if key.partition("/")[0] in new.results.only}
    ids = [key for key in new.standings | issued if moved(issued.get(key), new.standings.get(key))]
    traced = {
        key: recomputed[key]
        for key in ids
        if key in recomputed and key in new.recomputed and moved(recomputed[key], new.recomputed[key])
    }
    causes = find_causes(like_new, new.basis, changes, traced) if traced else {}

    moves = [
        Move(
            key,
            issued.get(key),
            new.standings.get(key),
            (*causes.get(key, ()), *_waiver_causes(changes, old, new, key)),
            _drift((issued.get(key), recomputed.get(key)), (new.recomputed.get(key), new.standings.get(key))),
        )
        for key in ids
    ]
    blamed = {cause.key for move in moves for cause in move.causes}
    inputs = [Change(f"{r.table}.{r.new}", "renamed", r.noun.capitalize(), r.old, r.new) for r in renames]
    inputs += [change for change in changes if change.kind != "reordered" or change.key in blamed]
    inputs = list(with_confirmations_told(inputs, confirmation_turns(old, new)))
    return Diff(
        old,
        new,
        renames,
        tuple(sorted(inputs, key=lambda change: change.is_paperwork)),
        tuple(sorted(moves, key=lambda move: move.weight, reverse=True)),
    )


def _waiver_causes(changes: list[Change], old: Side, new: Side, result_id: str) -> Iterator[Cause]:
    before, after = old.standings.get(result_id), new.standings.get(result_id)
    if before and after and (before.status == "waived") != (after.status == "waived"):
        names = {one.name for side in (old, new) for one in side.results.waivers if result_id in one.covers}
        keys = (
            c.key for c in changes if c.kind != "annotated" and any(within(c.key, f"waivers.{name}") for name in names)
        )
        yield from (Cause(key, None, after.status) for key in keys)


def _drift(*pairs: tuple[Standing | None, Standing | None]) -> float | None:
    """How far results move, in each pair, though their inputs are the same."""
    steps = [Move("", *pair).change for pair in pairs if moved(*pair)]
    return None if None in steps else sum(step or 0.0 for step in steps) + 0.0
