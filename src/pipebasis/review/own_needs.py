"""Which changes to an own calculation can be made only together."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from pipebasis.basis.editing import part_at, within
from pipebasis.basis.model import Basis
from pipebasis.methods.own.calculation import names_used
from pipebasis.methods.own.examples import disagreement, faults_of_examples
from pipebasis.review.own_formulas import NAMED_IN_FORMULAS, WORKED, is_formula, own_at, step_of, texts_of


@dataclass(frozen=True)
class Needs:
    old: Basis
    new: Basis
    changed: Sequence[str]  # keys

    def of(self, keys: Iterable[str]) -> list[str]:
        """These, with the new inputs, tables and steps that their formulas use."""
        found = list(keys)
        for key in found:
            found += [one for one in self._direct.get(key, ()) if one not in found]
        return found

    def by_cause(self, together: dict[str, list[str]]) -> dict[str, list[str]]:
        """An empirical formula and its units are one cause, since its constants hold only in those units."""
        causes: dict[str, list[str]] = {}
        for key, keys in together.items():
            step = step_of(self.new, key)
            first = next(filter(together.get, (f"{step}.{one}" for one in WORKED))) if step else key
            causes.setdefault(first, []).extend(keys)
        return causes

    def only_serves(self, key: str) -> bool:
        """It is new, and acts through another change, which is the cause."""
        return any(key in needed for needed in self._direct.values()) and not self._displaced(key)

    def inseparable(self, keys: Sequence[str]) -> Iterator[list[str]]:
        """Of changes that cannot be made alone, as when an input takes another dimension: those of each check.

        A formula comes first, and stands for the rest.
        """
        by_check: dict[str, list[str]] = {}
        for key in sorted(keys, key=lambda key: not is_formula(self.new, key)):
            if own_at(self.old, key) and own_at(self.new, key) and part_at(self.new, key) is not None:
                by_check.setdefault(key.split(".")[1], []).append(key)
        return (group for group in by_check.values() if group[1:])

    @cached_property
    def _direct(self) -> dict[str, list[str]]:
        own = (key for key in self.changed if own_at(self.old, key) and own_at(self.new, key))
        return {key: [*self._displaced(key), *self._used(key)] for key in own}

    def _is_added(self, key: str) -> bool:
        return key in self.changed and part_at(self.old, key) is None

    def _displaced(self, key: str) -> list[str]:
        """What had its name, as when an input becomes a step."""
        names = key.split(".")
        if not (len(names) == 4 and names[2] in NAMED_IN_FORMULAS and self._is_added(key)):
            return []
        return [one for one in _parts_named(names[3], key) if part_at(self.old, one) is not None]

    def _used(self, key: str) -> list[str]:
        formulas = (given for one, given in self.new.inputs.items() if within(one, key) and is_formula(self.new, one))
        names = (name.partition(".")[0] for one in formulas for text in texts_of(one) for name in names_used(text))
        parts = (one for name in names for one in _parts_named(name, key))
        return [one for one in parts if self._is_added(one) and not self._displaced(one)]


def sound_examples(old: Basis, new: Basis) -> Iterator[str]:
    """The tables of worked examples that hold in both revisions, and so explain no move."""
    for key in (f"checks.{name}" for name in new.checks):
        was, now = own_at(old, key), own_at(new, key)
        # Under new names, the old examples cannot be worked at all.
        if was and now and not disagreement(now) and (faults_of_examples(was) or not disagreement(was)):
            yield f"{key}.examples"


def _parts_named(name: str, beside: str) -> list[str]:
    return [f"checks.{beside.split('.')[1]}.{table}.{name}" for table in NAMED_IN_FORMULAS]
