"""What an own calculation can name as `situation.*`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import total
from pipebasis.calc.terms import Input, Term
from pipebasis.situations import pressures
from pipebasis.situations.flow import Flow, flow_at
from pipebasis.situations.layers import Weight
from pipebasis.situations.points import Point


@dataclass(frozen=True)
class Offered:
    """With no kind, it is a flag."""

    title: str
    kind: k.Kind | None
    at: Callable[[Point], Term | Input[Any]]


def _weight(p: Point) -> Weight:
    return p.one_of("contents", lambda: [p.s.bundle.heaviest, p.s.bundle.lightest])


def _depth(p: Point) -> Term:
    p.governing["depth"] = depth = p.one_of("depth", lambda: pressures.depths(p.s))
    return depth


def _flow(p: Point) -> Flow:
    sea = p.one_of("sea", lambda: p.s.seas("maximum"))
    p.governing.update(sea.governing)
    return flow_at(p.sheet, sea, p.s.bundle.height, "auto", p.s.bundle.clearance)


def _velocity(p: Point) -> Term:
    values = _flow(p).values
    return total("V", "Flow at the pipe", [values[name] for name in ("current", "wave_velocity") if name in values])


OFFERED = {
    "submerged_weight": Offered("Submerged weight", k.LINE_LOAD, lambda p: _weight(p).submerged),
    "weight_in_air": Offered("Weight in air", k.LINE_LOAD, lambda p: _weight(p).in_air),
    "wall": Offered("Wall less the corrosion of the case", k.SIZE, lambda p: p.s.steel.wall),
    "depth": Offered("Depth below LAT", k.LENGTH, _depth),
    "internal_pressure": Offered("Internal pressure at the pipe", k.PRESSURE, lambda p: p.s.pressure_at(_depth(p))),
    "flow_velocity": Offered("Current and wave velocity at the pipe", k.SPEED, _velocity),
    "buried": Offered("The pipe is buried", None, lambda p: Input("case.buried", "Buried", p.s.buried)),
}
