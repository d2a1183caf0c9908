"""Holds the results file of a package against what this version makes of the same basis."""

from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pipebasis.calc.result import Verdict
from pipebasis.engine.results import Results
from pipebasis.engine.waiving import Ruling
from pipebasis.reading.problems import Problem
from pipebasis.review.causes import differ, moved
from pipebasis.review.sides import Standing, standings_of

NOT_PASSING = ("fail", "out_of_range", "not_evaluated")

# What names an item of each part, and its fields that are calculated. Wording is never compared.
_COMPARED = {
    "results": (("id",), ("status", "waived_status", "utilisation", "demand", "capacity", "governing", "values")),
    "outcomes": (("check", "section", "name"), ("value", "unit")),
    "open_items": (("key",), ("status",)),
    "waivers": (("name",), ("subject", "state", "accepted")),
}


@dataclass(frozen=True)
class Moved:
    id: str
    old: Standing
    new: Standing | None  # None for one that is gone

    @property
    def no_longer_passes(self) -> bool:
        return self.new is not None and self.new.status in NOT_PASSING and self.old.status not in NOT_PASSING


@dataclass(frozen=True)
class Added:
    """A result that the package's version did not give."""

    id: str
    new: Standing

    @property
    def passes(self) -> bool:
        return self.new.status not in NOT_PASSING


@dataclass(frozen=True)
class Difference:
    part: str  # of the results file
    subject: str
    detail: str


@dataclass(frozen=True)
class Reproduction:
    """One document, as it was issued and as this version computes it."""

    number: str
    old_verdict: Verdict
    new_verdict: Verdict | None = None  # None if this version cannot run the basis
    results: int = 0  # that were recomputed
    moved: tuple[Moved, ...] = ()
    added: tuple[Added, ...] = ()
    lapsed: tuple[Ruling, ...] = ()  # waivers that were in force
    differences: tuple[Difference, ...] = ()  # in all that is compared, so in the moved results too
    problems: tuple[Problem, ...] = ()  # why the basis does not run
    hash_checked: bool = True  # False if this version refuses the inputs, and so has no hash of them

    @property
    def reproduced(self) -> bool:
        """A new result counts only if it does not pass, which a verdict that already failed would hide."""
        unchanged = self.old_verdict == self.new_verdict and not (self.moved or self.differences)
        return unchanged and all(one.passes for one in self.added)


def reproduce(stored: dict[str, Any], results: Results, *, same_version: bool) -> Reproduction:
    old = {item["id"]: Standing(item["status"], item["utilisation"]) for item in stored["results"]}
    new = standings_of(results)
    moves = (Moved(name, was, new.get(name)) for name, was in old.items() if moved(was, new.get(name)))
    in_force = {item["name"] for item in stored["waivers"] if item.get("state") == "in_force"}
    return Reproduction(
        results.basis.document.number.value,
        stored["verdict"],
        results.verdict,
        len(new),
        tuple(sorted(moves, key=_rank)),
        tuple(Added(name, now) for name, now in new.items() if name not in old),
        tuple(ruling for ruling in results.waivers if ruling.state == "lapsed" and ruling.name in in_force),
        tuple(_differences(stored, results.to_dict(), same_version)),
    )


def repeating(stored: dict[str, Any]) -> list[str]:
    """The parts that list an item twice, where the second would hide the first."""
    return [part for part in _COMPARED if len(_items(stored, part)) < len(stored[part])]


def _rank(move: Moved) -> tuple[bool, bool, float]:
    """Those that no longer pass, then other changes of status, then the largest moves."""
    old, new = move.old, move.new
    if new and old.status == new.status:
        return True, True, -abs((new.utilisation or 0) - (old.utilisation or 0))
    return not move.no_longer_passes, False, 0


def _items(file: dict[str, Any], part: str) -> dict[str, dict[str, Any]]:
    return {"/".join(str(item[key]) for key in _COMPARED[part][0] if item[key]): item for item in file[part]}


def _differences(stored: dict[str, Any], ours: dict[str, Any], same_version: bool) -> Iterator[Difference]:
    """Between versions, only what was issued is compared, since a version may add fields and outcomes."""
    for part, (_, fields) in _COMPARED.items():
        theirs, mine = _items(stored, part), _items(ours, part)
        for name in mine | theirs if same_version else theirs:
            if name not in theirs:
                yield Difference(part, name, "it is not in the results file")
            elif name not in mine:
                yield Difference(part, name, "the basis does not give it")
            else:
                old, new = theirs[name], mine[name]
                compared = (field for field in fields if same_version or field in old)
                details = (text for field in compared for text in _contrasts(field, old.get(field), new.get(field)))
                if detail := next(details, None):
                    yield Difference(part, name, detail)


def _contrasts(field: str, stored: Any, ours: Any) -> Iterator[str]:
    if isinstance(stored, dict) and isinstance(ours, dict):
        for name, value in stored.items():
            yield from _contrasts(field if name == "value" else f"{field}.{name}", value, ours.get(name))
    elif differ(stored, ours) if isinstance(stored, int | float) and isinstance(ours, float) else stored != ours:
        yield f"{field}: issued {_shown(stored)}, recomputed {_shown(ours)}"


def _shown(value: Any) -> str:
    number = value.get("value", value) if isinstance(value, dict) else value
    return f"{number:.7g}" if isinstance(number, float) else "none" if number is None else str(number)
