"""What a dotted name stands for in a situation: a key of the basis, what the situation offers, or another's result."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from operator import itemgetter
from typing import Any

import numpy as np

from pipebasis.basis.editing import part_at
from pipebasis.basis.model import Basis
from pipebasis.basis.sea import Metocean
from pipebasis.calc import kinds as k
from pipebasis.calc.display import Display
from pipebasis.calc.terms import CalculationError, Input, Term, Unsupported
from pipebasis.calc.written.dimensions import is_in_absolute_unit
from pipebasis.calc.written.proof import Column, Sort, Words
from pipebasis.methods.method import Others
from pipebasis.methods.own.options import Options
from pipebasis.reading.containers import Named, SubTable
from pipebasis.reading.estimates import Estimates, estimates_of
from pipebasis.reading.fields import Choice, Flag, Quantity, Text
from pipebasis.reading.problems import NoSuchName, suggest
from pipebasis.reading.specs import Spec
from pipebasis.reading.tables import DataTable, Rows
from pipebasis.situations.facts import vouched_for
from pipebasis.situations.inputs import MODELS, CannotGoOn
from pipebasis.situations.offered import OFFERED
from pipebasis.situations.point_keys import of_key
from pipebasis.situations.points import Place, Point, Points
from pipebasis.situations.situation import Situation

_WHOLE = ("data", "route", "soils")  # tables that are the same for every section and case
_SELDOM_NEGATIVE = {
    kind.name for kind in (k.SIZE, k.SECTION_AREA, k.AREA, k.MASS, k.LINE_MASS, k.DENSITY, k.PERIOD, k.LIFE)
}


def sort_of(name: str, s: Situation, others: Others) -> Sort:
    """Raises `NoSuchName`."""
    table, _, rest = name.partition(".")
    if table == "situation":
        if rest not in OFFERED:
            raise NoSuchName(f"the situation has no such quantity. {suggest(rest, OFFERED)}")
        return OFFERED[rest].kind or Words((True, False))
    if table == "checks":
        try:
            return others(name, s)[0].kind
        except (CalculationError, CannotGoOn):  # its value is asked for again, if it is needed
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
    spec: Spec = Basis.specs()[table][1] if _is_whole(key, s) else SubTable("", MODELS[table])
    for n, name in enumerate(names):
        if isinstance(spec, DataTable) and n == len(names) - 1:
            columns = {heading.name: heading.kind for heading in spec.headings if heading.kind}
            if name in columns:
                return Column(columns[name])
            raise NoSuchName(f"the table has no such column of numbers. {suggest(name, columns)}")
        if isinstance(spec, Named):
            if table == "soils" and name not in s.basis.soils:
                raise NoSuchName(f"there is no [soils.{name}]. {suggest(name, s.basis.soils)}")
            spec = spec.item
        elif isinstance(spec, SubTable) and name in spec.model.specs():
            spec = spec.model.specs()[name][1]
        else:
            also = s.basis.metocean if table == "metocean" and n == 0 else ()
            known = suggest(name, [*spec.model.specs(), *also]) if isinstance(spec, SubTable) else ""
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


def _is_whole(key: str, s: Situation) -> bool:
    """Whether it names its table in full, and so is the same for every section and case."""
    table, name, *rest = (*key.split("."), "")
    named = name in s.basis.metocean and len(rest) > 1 and (name not in Metocean.specs() or rest[0] in Metocean.specs())
    return table in _WHOLE or (table == "metocean" and named)


def _found(key: str, s: Situation) -> Any:
    return part_at(s.basis, key) if _is_whole(key, s) else s.find(key)


def _possible(given: Any, show: Display) -> Any:
    """Of an input or an item of data, which no other rule looks at. A pit of negative depth would add to the wall."""
    if not isinstance(given, Term):
        return given
    said = f"“{given.label}” is {show(given)}"
    if k.is_temperature(given.kind) and given.value <= 0:
        raise Unsupported(f"{said}, which is not above absolute zero.")
    if is_in_absolute_unit(given.kind) and given.kind.shown["SI"].from_si(given.value) < 0:
        raise Unsupported(f"{said}, which is below a vacuum.")
    if given.value < 0 and given.kind.name in _SELDOM_NEGATIVE and not vouched_for(given):
        raise Unsupported(
            f"{said}, and such a quantity is seldom negative. Correct it or, if it is meant, give it a note."
        )
    return given


@dataclass(frozen=True)
class _Taken:
    value: Term | CalculationError
    point: Point


@dataclass
class Outside:
    """The values of the names that are no steps, at each point of one state."""

    points: Points
    options: Options
    others: Others
    _axes: dict[str, tuple[str, ...]] = field(default_factory=dict)
    _taken: dict[str, dict[tuple[float, ...], _Taken]] = field(default_factory=dict)

    def axes_of(self, name: str) -> tuple[str, ...]:
        """Those on which it varies."""
        if name not in self._axes:
            every, known = [self._take(name, point) for point in self.points.every()], self.points.axes
            asked = dict.fromkeys(axis for one in every for axis in one.point.asked)
            axes = self._axes[name] = tuple(one for one in asked if known[one].is_range or known[one].first[1:])
            self._taken[name] = {tuple(one.point.place.get(axis, 0) for axis in axes): one for one in every}
        return self._axes[name]

    def at(self, name: str, place: Place) -> _Taken:
        return self._at(name, tuple(place.get(axis, 0) for axis in self.axes_of(name)))

    def along(self, name: str, axes: tuple[str, ...], rows: Sequence[tuple[float, ...]]) -> tuple[Any, Any]:
        """Its value in each row of positions, and whether there is a doubt of it."""
        own = [axes.index(axis) for axis in self.axes_of(name)]
        keys = list(zip(*(map(itemgetter(n), rows) for n in own), strict=True)) or [()]
        distinct = {key: n for n, key in enumerate(dict.fromkeys(keys))}
        taken = [self._at(name, key) for key in distinct]
        values = np.array([one.value.value if isinstance(one.value, Term) else np.nan for one in taken])
        back = list(map(distinct.__getitem__, keys)) if own else 0
        return values[back], np.array([bool(one.point.doubts) for one in taken])[back]

    def _at(self, name: str, positions: tuple[float, ...]) -> _Taken:
        if positions not in (taken := self._taken[name]):
            taken[positions] = self._take(name, Point(self.points, dict(zip(self._axes[name], positions, strict=True))))
        return taken[positions]

    def _take(self, name: str, point: Point) -> _Taken:
        try:
            found = self.value(name, point)
            if isinstance(found, Estimates):
                point.governing[name.rpartition(".")[2]] = found = point.one_of(name, lambda: estimates_of(found))
            if not isinstance(found, Term):
                raise Unsupported(f"{found.key} is “{found.written}”, where the calculation needs a number.")
        except CalculationError as error:
            return _Taken(error, point)
        return _Taken(found, point)

    def value(self, name: str, point: Point) -> Any:
        table, dot, rest = name.partition(".")
        if not dot:
            return _possible(self.options.inputs[name], self.points.sheet.show)
        if table == "situation":
            return OFFERED[rest].at(point)
        if table == "checks":  # the values of one span belong together
            each = self.points.once(name, lambda: self.others(name, point.s))
            return each[point.one_of(name.rpartition(".")[0] if each[1:] else name, lambda: range(len(each)))]
        s, key = _placed(name, point.s)
        if not _is_whole(key, s):
            return of_key(key, s, point)
        if (found := _found(key, s)) is None:
            s.refuse(key, f"missing. The check {self.points.sheet.check} uses it.")
        s.watch.seen.places.add(key)
        s.watch.seen.keys.add(key)
        return _possible(found, self.points.sheet.show) if table == "data" else found


@dataclass
class AtPoint:
    """The source of one evaluation. It gathers what names the point, and the doubts of what was taken there."""

    outside: Outside
    place: Place
    governing: dict[str, Term] = field(default_factory=dict)
    doubts: dict[str, None] = field(default_factory=dict)

    def term(self, name: str) -> Term:
        taken = self.outside.at(name, self.place)
        self.governing |= taken.point.governing
        self.doubts |= taken.point.doubts
        if isinstance(taken.value, CalculationError):
            raise taken.value.with_traceback(None)
        return taken.value

    def word(self, name: str) -> Input[Any]:
        points = self.outside.points

        def said() -> Input[Any]:
            point = Point(points, {})
            given: Input[Any] = self.outside.value(name, point)
            points.sheet.steered_by(*[given] * bool(given.file))
            return given

        return points.once(("word", name), said)

    def table(self, name: str) -> Input[Rows]:
        table: Input[Rows] = self.outside.options.tables.get(name) or self.outside.value(
            name, Point(self.outside.points, {})
        )
        return table
