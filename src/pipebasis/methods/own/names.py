"""What a dotted name stands for in a situation: a key of the basis, what the situation offers, or another's result."""

from dataclasses import dataclass
from typing import Any

from pipebasis.basis.editing import part_at
from pipebasis.basis.model import Basis
from pipebasis.calc.terms import CalculationError, Input, OutOfRange, Term, Unsupported
from pipebasis.calc.written.proof import Column, Sort, Words
from pipebasis.methods.method import Others
from pipebasis.methods.own.options import Options
from pipebasis.reading.containers import Named, SubTable
from pipebasis.reading.estimates import Estimates, estimates_of
from pipebasis.reading.fields import Choice, Flag, Quantity, Text
from pipebasis.reading.problems import NoSuchName, suggest
from pipebasis.reading.specs import Spec
from pipebasis.reading.tables import DataTable, Rows
from pipebasis.situations.inputs import MODELS
from pipebasis.situations.offered import OFFERED
from pipebasis.situations.points import Point
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import hot_strength_doubt

_WHOLE = ("data", "route", "soils")  # tables that are the same for every section and case


def sort_of(name: str, s: Situation, others: Others) -> Sort:
    """Raises `NoSuchName`."""
    table, _, rest = name.partition(".")
    if table == "situation":
        if rest not in OFFERED:
            raise NoSuchName(f"the situation has no such quantity. {suggest(rest, OFFERED)}")
        return OFFERED[rest].kind or Words((True, False))
    if table == "checks":
        try:
            return others(name, s).kind
        except CalculationError:
            return None
    if table == "data":
        if not isinstance(datum := part_at(s.basis, name), Term | Input):
            raise NoSuchName(
                f"there is no such item. {suggest(name, (n for n in s.basis.inputs if n.startswith('data.')))}"
            )
        return datum.kind or Words((True, False) if isinstance(datum.value, bool) else ())
    there, key = _placed(name, s)
    return _sort_of_key(key, there)


def _placed(name: str, s: Situation) -> tuple[Situation, str]:
    """A key may be that of another section or case, as in `cases.hydrotest.pressure`."""
    table, _, rest = name.partition(".")
    if table in ("sections", "cases"):
        which, _, rest = rest.partition(".")
        if which not in getattr(s.basis, table):
            raise NoSuchName(f"there is no [{table}.{which}]. {suggest(which, getattr(s.basis, table))}")
        s, table = (s.at(section=which), "section") if table == "sections" else (s.at(case=which), "case")
    is_the_lines = table == "section" and "." in rest and rest.partition(".")[0] in MODELS
    return s, rest if is_the_lines else f"{table}.{rest}"


def _sort_of_key(key: str, s: Situation) -> Sort:
    table, *names = key.split(".")
    if table not in (*MODELS, *_WHOLE):
        raise NoSuchName(f"this is no key of the basis. {suggest(table, [*MODELS, *_WHOLE, 'situation', 'checks'])}")
    spec: Spec = SubTable("", MODELS[table]) if table in MODELS else Basis.specs()[table][1]
    for n, name in enumerate(names):
        if isinstance(spec, DataTable) and n == len(names) - 1:
            columns = {heading.name: heading.kind for heading in spec.headings if heading.kind}
            if name in columns:
                return Column(columns[name])
            raise NoSuchName(f"the table has no such column of numbers. {suggest(name, columns)}")
        if isinstance(spec, Named):
            spec = spec.item
        elif isinstance(spec, SubTable) and name in spec.model.specs():
            spec = spec.model.specs()[name][1]
        else:
            known = suggest(name, spec.model.specs()) if isinstance(spec, SubTable) else ""
            raise NoSuchName(f"this is no key of the basis. {known}".strip())
    if isinstance(spec, Quantity):
        try:
            given = _found(key, s) if spec.also else None
        except CalculationError:
            return None
        return given.kind if isinstance(given, Term) else spec.kind
    if isinstance(spec, Choice | Flag | Text):
        return Words(spec.options if isinstance(spec, Choice) else (True, False) if isinstance(spec, Flag) else ())
    raise NoSuchName("this is no single value. Name a key within it, or a column.")


def _found(key: str, s: Situation) -> Any:
    return part_at(s.basis, key) if key.partition(".")[0] in _WHOLE else s.find(key)


@dataclass
class InSituation:
    """The values of the names, at one point."""

    point: Point
    options: Options
    others: Others

    def term(self, name: str) -> Term:
        found = self._value(name)
        if isinstance(found, Estimates):
            return self.point.one_of(name, lambda: estimates_of(found))
        if not isinstance(found, Term):
            raise Unsupported(f"{found.key} is “{found.written}”, where the calculation needs a number.")
        s = self.point.s
        if name == "material.yield_strength_hot" and (doubt := hot_strength_doubt(s, s.temperature)):
            raise OutOfRange(doubt)
        return found

    def word(self, name: str) -> Input[Any]:
        given: Input[Any] = self._value(name)
        if given.file:
            self.point.among.sheet.steered_by(given)
        return given

    def table(self, name: str) -> Input[Rows]:
        table: Input[Rows] = self.options.tables.get(name) or self._value(name)
        return table

    def _value(self, name: str) -> Any:
        table, dot, rest = name.partition(".")
        if not dot:
            return self.options.inputs[name]
        if table == "situation":
            return OFFERED[rest].at(self.point)
        if table == "checks":
            return self.others(name, self.point.s)
        s, key = _placed(name, self.point.s)
        if table not in _WHOLE:
            return s.word(key)
        if (found := _found(key, s)) is None:
            s.refuse(key, f"missing. The check {self.point.among.sheet.check} uses it.")
        s.watch.seen.places.add(key)
        return found
