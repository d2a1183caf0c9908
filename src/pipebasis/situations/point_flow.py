"""The sea at a point. No row is left out as being outdone, since a formula need not grow with the flow."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import total
from pipebasis.calc.citations import derived
from pipebasis.calc.searches import SEARCH, worst_phase
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term, Unsupported, constant
from pipebasis.situations.flow import Flow, centre_current, flow_at
from pipebasis.situations.points import Axis, Point, within
from pipebasis.situations.regular_seas import Approach, Sea, approaches, return_periods
from pipebasis.situations.shoaling import wave_at
from pipebasis.situations.situation import Situation
from pipebasis.situations.storm_extremes import StormCurrent, WaveMeasure
from pipebasis.situations.validity import submerged

DEPTH = "h_x", "Depth below LAT"
LESSER = ("current_share", "wave_share")  # the axes that lead from the storm down to a calm
ALONG_THE_WAVE = "wave_depth"
SEAS = ("sea", "sea_state")

_NO_WAVE = derived("there is no wave")
_SHELTERED = derived("the pipe is buried")
_SHARES = {"current_share": ("f_c", "Share of the storm's current"), "wave_share": ("f_w", "Share of the storm's wave")}
_PHASE = "θ", "Wave phase"
_CYCLE = [constant(*_PHASE, n * math.pi / 2, k.ANGLE, SEARCH) for n in range(5)]
_STILL = {
    "current": ("U_c", "Current at the pipe", 0.0, k.SPEED),
    "velocity": ("U_w", "Wave velocity at the pipe", 0.0, k.SPEED),
    "acceleration": ("a_w", "Wave acceleration at the pipe", 0.0, k.ACCELERATION),
    "height": ("H", "Wave height", 0.0, k.LENGTH),
}
_NONE = {(name, why): constant(*still, why) for name, still in _STILL.items() for why in (_NO_WAVE, _SHELTERED)}
_AT_THE_SHORE = (
    "The section reaches ground where waves break on the pipe or run up to it, and the flow given here does not hold "
    "there. Give that part a section of its own. Bury it, or show it by another analysis and waive this result."
)


@dataclass(frozen=True, eq=False)
class _Met:
    sea: Sea
    approach: Approach | None = None
    named: dict[str, Term] | None = None


_CALM = _Met(Sea(None, None, None, {}))


def _of_the_storms(s: Situation, measure: WaveMeasure | None) -> Iterator[_Met]:
    for storm in s.listed("case.storms"):
        found = approaches(s.wet, storm.waves, measure) if measure and isinstance(storm.waves, Term) else []
        current = StormCurrent(s.wet, storm.current) if isinstance(storm.current, Term) else None
        named = return_periods(storm) | (current.governing if current else {})
        if not found:
            yield _Met(Sea(None, None, current, named))
        for approach in found:
            for depth, wave in approach.waves.items():
                moving = wave if wave.height.value > 0 else None
                yield _Met(Sea(wave.depth, moving, current, approach.governing(depth, named)), approach, named)


def _likeness(sea: Sea) -> tuple[float, ...]:
    wave = sea.wave
    terms = (wave.height, wave.period, wave.depth, wave.share, wave.velocity) if wave else ()
    return sea.current.value, *(term.value if term else -1 for term in (*terms, sea.governing.get("depth")))


def _seas(s: Situation, measure: WaveMeasure | None) -> list[_Met]:
    """Every row at each depth that matters to it, and what the built-in methods add for steep waves."""
    if s.dry:
        return [_CALM]
    if measure is None:
        return list(_of_the_storms(s, None)) or [_CALM]
    severest = s.seas(measure)
    if (key := ("every sea", id(severest))) not in s.kept:
        distinct = {_likeness(one.sea): one for one in (*map(_Met, severest), *list(_of_the_storms(s, measure))[::-1])}
        s.kept[key] = severest, [distinct[like] for like in sorted(distinct, reverse=True)]
    found: list[_Met] = s.kept[key][1]
    return found


def sea_at(p: Point, measure: WaveMeasure | None = None) -> Sea:
    """In the measure of the calculation's waves. If it takes both, the sea state varies by itself."""
    apart = measure not in (None, p.among.waves)
    met = p.one_of(SEAS[apart], lambda: _seas(p.s, measure or p.among.waves))
    sea, approach = met.sea, met.approach
    if approach and not approach.tabulated.is_velocity:

        def ends() -> tuple[Term, Term]:
            return approach.inputs["section.min_depth"], approach.inputs["section.max_depth"]

        def moved() -> Sea:
            depth = ends()[1] if share == 1 else within(*ends(), share, DEPTH)
            wave = wave_at(approach.inputs, approach.tabulated, depth)
            named = approach.governing(depth, met.named or {})
            return Sea(wave.depth, wave if wave.height.value > 0 else None, met.sea.currents, named)

        if share := p.position(ALONG_THE_WAVE, lambda: Axis((0, 1), (0,), ends()[1].value > ends()[0].value)):
            sea = p.among.once((met, share), moved)
    p.governing |= {} if apart else sea.governing
    return sea


def _limit_at_the_shore(p: Point) -> None:
    def limited(sheet: Sheet) -> None:
        if p.s.meets_waves and (p.s.awash if p.s.dry else p.s.wet is not p.s):
            sheet.out_of_range(_AT_THE_SHORE)

    p.doubting("shore", limited)


def _flow(p: Point) -> Flow:
    sea = sea_at(p)

    def work(sheet: Sheet) -> Flow:
        bundle = p.s.bundle
        sheet.within(submerged(sea, bundle.top))
        return flow_at(sheet, sea, bundle.height, "auto", bundle.clearance)

    _limit_at_the_shore(p)
    return p.doubting(("flow", id(sea)), work)


def _lessened(p: Point, axis: str, term: Term) -> Term:
    return p.lessened(axis, _SHARES[axis], term, "in a lesser sea")


def current(p: Point) -> Term:
    if p.s.buried:
        return _NONE["current", _SHELTERED]
    sea = sea_at(p)
    _limit_at_the_shore(p)
    found = p.among.once(id(sea.currents), lambda: centre_current(sea, p.s.bundle.height, p.s.bundle.clearance))
    return _lessened(p, "current_share", found)


def _of_the_wave(p: Point, what: str, *, instant: bool = False) -> Term:
    if p.s.buried:
        return _NONE[what, _SHELTERED]
    flow = _flow(p)
    if (motion := flow.motion) is None:
        return _NONE[what, _NO_WAVE]
    if instant:
        p.governing["phase"] = phase = p.between("phase", _PHASE, lambda: _CYCLE, 6)
        term = p.among.once((id(flow), phase), lambda: motion(phase))[what == "acceleration"]
    elif what == "velocity":
        term = flow.values["wave_velocity"]
    else:
        term = p.among.once(("peak", id(flow)), lambda: worst_phase(lambda phase: motion(phase)[1:])[1][0])
    return _lessened(p, "wave_share", term)


def wave_velocity(p: Point) -> Term:
    return _of_the_wave(p, "velocity")


def wave_acceleration(p: Point) -> Term:
    return _of_the_wave(p, "acceleration")


def flow_velocity(p: Point) -> Term:
    return total("V_max", "Current and wave velocity at the pipe", [current(p), wave_velocity(p)])


def instant_velocity(p: Point) -> Term:
    return total("V", "Flow at this phase", [current(p), _of_the_wave(p, "velocity", instant=True)])


def instant_acceleration(p: Point) -> Term:
    return _of_the_wave(p, "acceleration", instant=True)


def wave_height(p: Point, measure: WaveMeasure) -> Term:
    wave = sea_at(p, measure).wave
    return _lessened(p, "wave_share", wave.height) if wave else _NONE["height", _NO_WAVE]


def wave_period(p: Point, measure: WaveMeasure) -> Term:
    if (wave := sea_at(p, measure).wave) is None:
        raise Unsupported("The calculation needs a wave period, and no wave reaches the pipe here.")
    return wave.period
