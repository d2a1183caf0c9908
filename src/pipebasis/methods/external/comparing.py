"""Holds what an analysis rested on against the basis."""

import json
import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

from pipebasis.basis.editing import part_at
from pipebasis.basis.line import DIAMETERS
from pipebasis.basis.model import Basis, meaning_of
from pipebasis.basis.project_data import Datum, as_written
from pipebasis.basis.value_text import display_for, value_text
from pipebasis.calc.kinds import COUNT, NUMBER
from pipebasis.calc.result import BETWEEN_MACHINES
from pipebasis.calc.terms import Input, Term, Unsupported
from pipebasis.methods.external.digests import digest_of
from pipebasis.methods.external.displaced import in_place_of, of_another_section
from pipebasis.methods.external.keys import field_at
from pipebasis.methods.external.options import AS_ANALYSED, NOT_GIVEN, External, Record
from pipebasis.methods.external.present import Present, inputs_in
from pipebasis.reading.attachments import Attachment
from pipebasis.reading.authored_text import Markdown
from pipebasis.reading.fields import Single
from pipebasis.reading.tables import Rows

_FIGURES = 8  # enough that a value copied from a message is the same value


@dataclass(frozen=True)
class Compared:
    """One input, in one section and case. Its values are in the report's units."""

    key: str  # as the analysis records it
    place: str  # as the basis has it
    title: str
    analysed: str
    now: str
    same: bool
    doubt: str = ""  # why the basis gives no one value


@dataclass(frozen=True)
class Comparison:
    present: Present
    options: External

    @classmethod
    def of(cls, basis: Basis, options: External, section: str, case: str) -> "Comparison":
        return cls(Present(basis, section, case), options)

    @cached_property
    def _found(self) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for record in self.options.rests_on:
            try:
                found[record.key] = self.present.at(record.key)
            except Unsupported as error:
                found[record.key] = error
        return found

    @cached_property
    def inputs(self) -> list[Input[Any]]:
        """Those of the basis that were compared, or that a value compared follows from."""
        return list(dict.fromkeys(inputs_in(self._found)))

    def keys_read(self) -> list[tuple[str, str]]:
        """Each with its section."""
        asked = self.present.asked if self._found else ()
        return [(s.section, key) for s in asked for key in sorted(s.watch.seen.keys)]

    @cached_property
    def compared(self) -> list[Compared]:
        return [self._compared(record) for record in self.options.rests_on]

    @cached_property
    def displaced(self) -> list[tuple[Compared, Input[Any]]]:
        """Each input that acts in place of one that is recorded, and is not recorded itself."""
        s, recorded = self.present.situation(), {given.key for given in self.inputs}
        return [
            (one, other)
            for one in self.compared
            if one.same
            for other in (
                *in_place_of(one.key, self._found[one.key], s, self._found),
                *of_another_section(one.key, self._found[one.key], self.present, self.options.sections.value),
            )
            if other.key not in recorded
        ]

    def to_write(self, record: Record) -> str:
        """In TOML, what the basis now has. Raises `Unsupported`."""
        now = self._like(record.given, self.present.at(record.key))
        if isinstance(now.value, bool | tuple) or now.kind in (NUMBER, COUNT):
            return json.dumps(now.value, ensure_ascii=False)
        return json.dumps(
            now.written if now.kind and now.written else _in_full(now, self.present.basis), ensure_ascii=False
        )

    def _compared(self, record: Record) -> Compared:
        basis, found = self.present.basis, self._found[record.key]
        try:
            analysed = as_analysed(record, basis)
        except ValueError:
            analysed = record.given
        now = None if isinstance(found, Unsupported) else self._like(analysed, found)
        single = isinstance(found, Input) and record.key.startswith(("checks.", "data."))
        origin = found.origin if isinstance(found, Term) else found if single else None
        title = origin.title if isinstance(origin, Input) else record.given.title.removesuffix(AS_ANALYSED)
        place = self.present.place_of(record.key)
        if now is None:
            return Compared(record.key, place, title, text_of(analysed, basis), "not settled", False, str(found))
        same, (then, today) = _same(analysed, now), (text_of(one, basis) for one in (analysed, now))
        if then == today and not same:
            then, today = (_in_full(one, basis) for one in (analysed, now))
        return Compared(record.key, place, title, then, today, same)

    def _like(self, analysed: Input[Any], found: Any) -> Input[Any]:
        """In a form that can be compared with what was analysed."""
        blank = Input("", "", NOT_GIVEN)
        if found is None:
            return blank
        if not _is_single(found):
            return replace(blank, value=digest_of(found))
        if isinstance(found, Input):
            return found
        if analysed.kind is DIAMETERS and (radius := found.parents[:1]):  # a bend, as the basis states it
            return replace(blank, value=radius[0].value, kind=DIAMETERS)
        return found.origin if isinstance(found.origin, Input) else replace(blank, value=found.value, kind=found.kind)


def _is_single(found: Any) -> bool:
    """All else is recorded by its digest."""
    if not isinstance(found, Input):
        return isinstance(found, Term)
    parts = found.value if isinstance(found.value, tuple) else [found.value]
    return not any(isinstance(part, Rows | Attachment | Markdown) for part in parts)


def as_analysed(record: Record, basis: Basis) -> Input[Any]:
    """An option of another check can be read only once that check is. Raises `ValueError`."""
    found = part_at(basis, record.key) if record.key.startswith("checks.") and record.is_a_value else None
    if not isinstance(found, Term | Input) or isinstance(found.value, bool):
        return record.given
    given = basis.inputs.get(record.key)
    field = (given and given.spec) or field_at(record.key, basis.checks)  # an own input's value tells what it is
    if not isinstance(field, Single):
        return record.given
    return field.convert(record.data, replace(record.given, kind=None, spec=None))


def _same(analysed: Input[Any], now: Input[Any]) -> bool:
    if analysed.kind and now.kind:
        alike = math.isclose(analysed.value, now.value, rel_tol=BETWEEN_MACHINES, abs_tol=1e-12)
        return alike and analysed.kind.si == now.kind.si
    return not (analysed.kind or now.kind) and bool(meaning_of(analysed.value) == meaning_of(now.value))


def text_of(given: Input[Any], basis: Basis) -> str:
    return value_text(given, basis.display)


def _in_full(given: Input[Any], basis: Basis) -> str:
    """With as many figures as tell it from any value that is not the same."""
    text = text_of(given, basis)
    if not given.kind or (isinstance(given.spec, Datum) and as_written(given)):
        return text
    show = display_for(given, basis.display)
    number, printed = show.convert(given.value, given.kind), show.value(given.value, given.kind, exact=True)
    shown = float(printed.digits.replace("−", "-")) * 10.0 ** (printed.exponent or 0)
    return text if math.isclose(shown, number, rel_tol=1e-8) else f"{number:.{_FIGURES}g}{printed.suffix}"
