"""A key of the basis as an own calculation reads it: as the built-in methods take it where the basis is silent."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term, constant
from pipebasis.situations import point_pipe as pipe
from pipebasis.situations.head import CONTENT_BY_PHASE
from pipebasis.situations.offered import OFFERED
from pipebasis.situations.points import Point, Points
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import limit_hot_strength

_BY_PHASE = derived("set by the phase")


def _share(key: str, symbol: str, label: str, p: Point, whole: bool) -> Term:
    return p.s.get(key) or constant(symbol, label, float(whole), k.PERCENT, _BY_PHASE)


def _corrosion(p: Point) -> Term:
    _ = p.s.steel  # the new pipe is then tried too
    return _share("case.corrosion", "c_cor", "Share of the corrosion allowance lost", p, p.s.phase == "operation")


def _growth(p: Point) -> Term:
    grown = replace(p.s, problems=[]).bundle.main.grown
    return _share("case.growth", "c_mg", "Share of the marine growth reached", p, grown)


def _said(key: str, title: str, p: Point, otherwise: str) -> Any:
    return p.s.find(key) or Input(key, title, otherwise, otherwise)


def _hot_strength(p: Point) -> Term:
    def limited(sheet: Sheet) -> Term:
        limit_hot_strength(sheet, p.s)
        return p.s["material.yield_strength_hot"]

    return p.doubting("hot strength", limited)


_TAKEN: dict[str, Callable[[Point], Any]] = {
    "case.buried": OFFERED["buried"].at,
    "case.trenched": OFFERED["trenched"].at,
    "case.content": lambda p: _said("case.content", "Contents", p, CONTENT_BY_PHASE[p.s.phase]),
    "case.pressure": pipe.stated_pressure,
    "case.temperature": pipe.temperature,
    "case.corrosion": _corrosion,
    "case.growth": _growth,
    "material.type": lambda p: _said("material.type", "Material of the pipe wall", p, "steel"),
    "material.steel": lambda p: p.s.steel_kind,
    "material.yield_strength_hot": _hot_strength,
}


def of_key(key: str, s: Situation, point: Point) -> Any:
    """`s` may be another section or case than the point's. What varies there then varies by itself."""
    if key not in _TAKEN:
        return s.word(key)
    if s is point.s:
        found = _TAKEN[key](point)
        return pipe.relieved(point, found) if key == "case.pressure" else found

    def each() -> list[tuple[Any, Point]]:
        return [(_TAKEN[key](other), other) for other in Points(s, point.among.sheet).every()]

    found, there = point.one_of(f"{s.section}/{s.case}/{key}", each)
    point.doubts |= there.doubts
    return found
