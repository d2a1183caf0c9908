"""What differs between the inputs of two bases. Units, order, comments and layout do not count."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import Any, Literal

from pipebasis.basis.authored import is_remarks
from pipebasis.basis.editing import part_at, within
from pipebasis.basis.line import Line
from pipebasis.basis.model import PAPERWORK, Basis, meaning_of
from pipebasis.basis.value_text import value_text
from pipebasis.calc.terms import Input, Term
from pipebasis.reading.containers import InOrder, Named, SubTable
from pipebasis.reading.estimates import Estimated
from pipebasis.reading.specs import Model, Spec
from pipebasis.reading.tables import DataTable, Heading, Rows
from pipebasis.review.own_formulas import inner, is_another_calculation, is_formula, meaning_in, own_at, step_of
from pipebasis.review.table_changes import rounded, table_changes

ChangeKind = Literal["changed", "added", "removed", "renamed", "annotated", "reordered"]

_PAPERWORK = (*PAPERWORK, "sizing")
_TEXTS = ("text", "document.introduction", "document.abbreviations")
_TITLE = re.compile(r"(?!checks\.[^.]+\.(inputs|tables|steps|criteria)\.title$).*\.title")  # not a part of that name
# What an own calculation says of itself. A step's unit is among them, unless its formula is empirical.
_SAID = re.compile(r"purpose|leaves_out|source|(steps|criteria)\.[^.]+\.(source|unit)")


@dataclass(frozen=True)
class Change:
    """`annotated` is a change of status, source or note alone."""

    key: str
    kind: ChangeKind
    title: str
    old: str = ""
    new: str = ""
    details: tuple[str, ...] = ()

    @property
    def is_paperwork(self) -> bool:
        return self.key.partition(".")[0] in _PAPERWORK or bool(_TITLE.fullmatch(self.key)) or self.is_text

    @property
    def is_text(self) -> bool:
        """The author's own words, which are shown as tracked text."""
        return is_remarks(self.key) or any(within(self.key, table) for table in _TEXTS)

    @property
    def may_move_results(self) -> bool:
        return self.kind not in ("annotated", "renamed") and not self.is_paperwork


@dataclass(frozen=True)
class InputChanges:
    """Worded for the author, by name and key. Its public methods are there to be worded otherwise."""

    old: Basis
    new: Basis

    def __iter__(self) -> Iterator[Change]:
        return self._of_tables("", self.old, self.new)

    def label(self, given: Input[Any], table: str) -> str:
        return given.key[len(table) + 1 :]

    def text(self, given: Input[Any]) -> str:
        return value_text(given, self.new.display)

    def name_in_formula(self, name: str, key: str) -> str:
        return name

    def is_listed(self, basis: Basis, key: str) -> bool:
        """Among the details of a whole table."""
        return not is_remarks(key)

    def column(self, heading: Heading) -> str:
        return heading.name

    def _of_tables(self, prefix: str, old: Model, new: Model) -> Iterator[Change]:
        for name, (attribute, spec) in new.specs().items():
            yield from self._of(prefix + name, spec, getattr(old, attribute), getattr(new, attribute))

    def _of(self, key: str, spec: Spec, old: Any, new: Any) -> Iterator[Change]:
        if key.endswith(".empirical") and step_of(self.new, key):
            yield from self._of_units(key, old, new)
        elif isinstance(spec, Named) and old is not None and new is not None:
            for name in old | new:
                yield from self._of(f"{key}.{name}", spec.item, old.get(name), new.get(name))
            kept = [name for name in old if name in new]
            if isinstance(spec, InOrder) and kept != list(new)[: len(kept)]:
                yield Change(key, "changed", spec.title, ", ".join(old), ", ".join(new))
        elif isinstance(old, Model) and type(old) is type(new) and not is_another_calculation(self.old, self.new, key):
            yield from self._of_tables(f"{key}.", old, new)
        elif isinstance(spec, SubTable) and self._overrides(key):
            yield from self._of_tables(f"{key}.", old or spec.stand_in(key), new or spec.stand_in(key))
        elif isinstance(old, Model | dict) or isinstance(new, Model | dict):
            yield from self._of_whole(key, spec, old, new)
        elif isinstance(old, tuple) or isinstance(new, tuple):
            yield from self._of_list(key, spec, old, new)
        else:
            yield from map(self._as_said, self._of_value(key, spec))

    def _of_units(self, key: str, old: dict[str, Input[str]], new: dict[str, Input[str]]) -> Iterator[Change]:
        """As one change, since their names may hold dots."""
        before, after = (
            "; ".join(f"{self.name_in_formula(name, key)} in {units[name].value}" for name in sorted(units))
            for units in (old, new)
        )
        title = "Units of the empirical formula"
        remarks = tuple(text for name in new for text in _remarks(old.get(name), new[name]))
        if before != after:
            yield Change(
                key, "changed" if old and new else "added" if new else "removed", title, before, after, remarks
            )
        elif remarks:
            yield Change(key, "annotated", title, before, after, remarks)

    def _as_said(self, change: Change) -> Change:
        key = change.key
        if not (own_at(self.new, key) and _SAID.fullmatch(inner(key))) or change.kind == "annotated":
            return change
        step = step_of(self.new, key)
        if step and any(part_at(basis, f"{step}.empirical") for basis in (self.old, self.new)):
            return replace(change, title="Unit of the empirical formula's result")
        was = f"was “{change.old}”" if change.old else "newly stated"
        return replace(change, kind="annotated", new=change.new or "none", details=(was, *change.details))

    def _overrides(self, key: str) -> str:
        """The key of the whole line that a section's key stands in for, if both bases have its table."""
        rest = key.split(".")[2:]
        inherited = within(key, "sections") and rest and rest[0] in Line.specs()
        table = ".".join(rest[: 3 if "layers" in rest else 1])
        return ".".join(rest) if inherited and part_at(self.old, table) and part_at(self.new, table) else ""

    def _of_whole(self, key: str, spec: Spec, old: Model | None, new: Model | None) -> Iterator[Change]:
        """A table added or removed, a check by another method or calculation, or a value that becomes estimates."""
        before, after = self._stated(self.old, key), self._stated(self.new, key)
        if old is not None and new is not None and isinstance(spec, Estimated):
            yield Change(key, "changed", spec.title, ", ".join(before), ", ".join(after))
        elif old is not None and new is not None:
            named = f"{key}.{'calculation' if type(old) is type(new) else 'method'}"
            was, now = self.old.inputs[named], self.new.inputs[named]
            details = (*_remarks(was, now), *self._options(key, named))
            yield Change(key, "changed", was.title, self.text(was), self.text(now), details)
            yield from self._of_value(f"{key}.remarks", new.specs()["remarks"][1])
        elif any(within(one, key) and not is_remarks(one) for one in (self.old if new is None else self.new).inputs):
            yield Change(key, "removed" if new is None else "added", spec.title, details=tuple(before or after))

    def _of_list(
        self, key: str, spec: Spec, old: tuple[Model, ...] | None, new: tuple[Model, ...] | None
    ) -> Iterator[Change]:
        def items(basis: Basis, count: int) -> list[str]:
            return [", ".join(self._stated(basis, f"{key}[{n}]")) for n in range(1, count + 1)]

        before, after = items(self.old, len(old or ())), items(self.new, len(new or ()))
        gone, come = Counter(before) - Counter(after), Counter(after) - Counter(before)
        details = (*(f"removed: {text}" for text in gone.elements()), *(f"added: {text}" for text in come.elements()))
        remarks = _remarks(self.old.inputs.get(key), self.new.inputs.get(key))
        if details or (old is None) != (new is None):
            yield Change(key, "changed", spec.title, details=(*details, *remarks))
        elif remarks:
            yield Change(key, "annotated", spec.title, details=remarks)
        if before != after and not details:
            yield Change(key, "reordered", spec.title)

    def _options(self, check: str, named: str) -> Iterator[str]:
        """Those that differ between a check's two methods."""
        before, after = self._values(self.old, check), self._values(self.new, check)
        for key in before | after:
            if key not in after:
                yield f"removed: {' '.join(before[key])}"
            elif key not in before:
                yield f"added: {' '.join(after[key])}"
            elif before[key][1] != after[key][1] and key != named:
                yield f"{' '.join(before[key])} → {after[key][1]}"

    def _stated(self, basis: Basis, table: str) -> list[str]:
        return [" ".join(words).strip() for words in self._values(basis, table).values()]

    def _values(self, basis: Basis, table: str) -> dict[str, tuple[str, str]]:
        """Each value under a key, with its label. They are in the new report's units, so that equal ones read alike."""
        return {
            key: (self.label(given, table), self._text(given) + _remarked(given))
            for key, given in basis.inputs.items()
            if within(key, table) and self.is_listed(basis, key)
        }

    def _text(self, given: Input[Any] | None, *, in_full: bool = False) -> str:
        if given is None:
            return ""
        return given.written if in_full and given.kind else self.text(given)

    def _default(self, key: str, spec: Spec) -> str:
        default = spec.default_at(key)
        text = str(self.new.display(default)) if isinstance(default, Term) else self._text(default)
        return f"{text} (default)" if text else ""

    def _of_value(self, key: str, spec: Spec) -> Iterator[Change]:
        old, new = self.old.inputs.get(key), self.new.inputs.get(key)
        if (old is None) != (new is None) and (line := self._overrides(key)):
            old, new = old or self.old.inputs.get(line), new or self.new.inputs.get(line)
            if old and new and rounded(meaning_of(old.value)) == rounded(meaning_of(new.value)):
                old, new = self.old.inputs.get(key), self.new.inputs.get(key)
        if old is None or new is None:
            if given := old or new:
                details, default = _remarks(old, new) if new else (), self._default(key, spec)
                yield Change(
                    key,
                    "added" if new else "removed",
                    given.title,
                    self._text(old) or default,
                    self._text(new) or default,
                    details,
                )
            return
        remarks = _remarks(old, new)
        if isinstance(old.value, Rows):
            identity = spec.identity if isinstance(spec, DataTable) else ()
            rows = tuple(table_changes(old.value, new.value, identity, self.new.display, self.column))
            if rows or remarks:
                yield Change(key, "changed" if rows else "annotated", new.title, details=(*rows, *remarks))
            if not rows and meaning_of(old.value) != meaning_of(new.value):
                yield Change(key, "reordered", new.title)
        elif (rounded(meaning_in(self.old, old)), old.kind and old.kind.si) != (
            rounded(meaning_in(self.new, new)),
            new.kind and new.kind.si,
        ):
            alike = self._text(old) == self._text(new)  # to the figures printed, or in name
            texts = self._text(old, in_full=alike), self._text(new, in_full=alike)
            yield Change(
                key,
                "changed",
                new.title,
                *texts,
                (
                    *(["the contents differ"] if texts[0] == texts[1] and not is_formula(self.new, key) else ()),
                    *remarks,
                ),
            )
        elif remarks:
            yield Change(key, "annotated", new.title, self._text(old), self._text(new), remarks)


def _remarked(given: Input[Any]) -> str:
    remarks = [text for text in (given.status.replace("confirmed", ""), given.source, given.note) if text]
    return f" ({'; '.join(remarks)})" if remarks else ""


def _remarks(old: Input[Any] | None, new: Input[Any] | None) -> tuple[str, ...]:
    blank = Input("", "", None)
    changes = []
    for name in ("status", "source", "note", *(["title"] if old and new else [])):
        before, after = getattr(old or blank, name), getattr(new or blank, name)
        if before != after and name == "status":
            changes.append(f"status: {before} → {after}" if old else f"status: {after}")
        elif before != after:
            changes.append(
                f"{name}: “{after}”" + (f" (was “{before}”)" if before else "")
                if after
                else f"{name} removed: “{before}”"
            )
    return tuple(changes)
