"""What the methods that load the pipe with an irregular sea share: their options, and the search of the stations."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Annotated

import numpy as np

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import ratio
from pipebasis.calc.replay import Array
from pipebasis.calc.result import Limit
from pipebasis.calc.searches import first_greatest
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term
from pipebasis.codes.dnv_f109 import absolute
from pipebasis.methods.stability.lateral import (
    STILL,
    StabilityOptions,
    afloat,
    exposed,
    lies_on_soil,
)
from pipebasis.physics import boundary_layer, spectrum
from pipebasis.reading.fields import Quantity
from pipebasis.situations.depths import high_water
from pipebasis.situations.irregular_seas import SLACKENINGS, BedFlow, BedWaves, Spectral, Stations
from pipebasis.situations.situation import Situation

_TOO_SHALLOW = "No method of stability holds for a pipe that is out of the water: bury it, or end the section sooner."
_IN_THE_WAVES = (
    "The pipe stands above the troughs of the waves, where they break on it. No method here gives that load: bury the "
    "pipe, or work that load elsewhere and waive this result."
)
_TOO_HIGH = "Tabulate the current at a height that is under water here, or use stability.force-balance."


class IrregularOptions(StabilityOptions):
    spreading_exponent: Annotated[
        Term | Input[str],
        Quantity(
            k.NUMBER,
            "s",
            "Spreading exponent",
            "worst",
            spectrum.USUAL_SPREADING.named("dnv_f109.spreading_exponent"),
            least=0,
            words=("worst", "none"),
        ),
    ]
    peak_factor: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "γ", "Peak factor of the spectrum, in place of the sea's own", 3.3, least=1, most=5),
    ] = None

    def stations(self, s: Situation) -> Stations:
        return s.stations(Spectral(self.spreading_exponent, self.peak_factor))


class StormOptions(IrregularOptions):
    storm_duration: Annotated[
        Term,
        Quantity(
            k.PERIOD,
            "T_st",
            "Duration of the storm",
            "3 h",
            absolute.OSCILLATION.named("dnv_f109.storm_duration"),
            least=600,
            most=72 * 3600,
        ),
    ]


@dataclass(frozen=True)
class Assessment:
    """One flow, worked by one method."""

    compared: Mapping[str, tuple[Term, Term]]  # demand and capacity, by criterion
    values: Mapping[str, Term]
    limits: tuple[Limit, ...]


Assess = Callable[[BedFlow], Assessment]


@dataclass(frozen=True)
class AllStations:
    """Every station, worked by one method. Its capacities must be positive."""

    utilisations: Mapping[str, Array]  # NaN outside the method's limits
    excess: Array  # how far the worst limit is broken, as a share of it; zero within all limits


def mean_current(s: Situation, flow: BedFlow) -> Term:
    if flow.current is None:
        return STILL
    reference = {"U_r": flow.current.speed, "z_r": flow.current.height, "z_0": s.roughness}
    if s.bundle.clearance:
        # No part of a raised pipe meets a faster current than its top does.
        return boundary_layer.current_at.of("V_c", "Current at the top of the pipe", z=s.bundle.top, **reference)
    return boundary_layer.mean_over_pipe.of("V_c", D=s.bundle.flow_diameter, **reference)


def wave_values(waves: BedWaves) -> dict[str, Term]:
    surface = {"Hs": waves.height, "Tp": waves.peak_period} if waves.peak_period else {}
    return {**surface, "Us": waves.significant, "Tu": waves.period, "Us_normal": waves.velocity}


def significant_numbers(s: Situation, waves: BedWaves, V: Term) -> tuple[Term, Term]:
    """K and M."""
    K = absolute.keulegan_carpenter.of(U=waves.velocity, T=waves.period, D=s.bundle.flow_diameter)
    return K, ratio.of("M", "Current over wave velocity", x=V, y=waves.velocity)


def under_water(s: Situation, flow: BedFlow) -> tuple[Limit, ...]:
    depth = flow.waves.depth if flow.waves else s.wet.get("section.min_depth")
    if depth is None:
        return ()
    limits = [Limit(depth, low=s.bundle.top.value, advice=_TOO_SHALLOW)]
    if flow.current and s.wet is s:  # towards a shore, the current keeps the profile that it has further out
        share = ratio.of("r_ref", "Height of the tabulated current over the depth", x=flow.current.height, y=depth)
        limits.append(Limit(share, high=1.0, advice=_TOO_HIGH))
    return tuple(limits)


def stations_of(sheet: Sheet, s: Situation, options: IrregularOptions) -> Stations:
    """Where the waves uncover the pipe, nothing can pass."""
    stations = options.stations(s)
    if isinstance(options.spreading_exponent, Input):
        sheet.steered_by(options.spreading_exponent)
    if not len(stations):
        return stations
    depth, height = stations.columns["depth"], stations.columns["height"]
    if (height < stations.columns["offered"]).any():
        sheet.warn("Part of the section is in the surf zone, where the significant height is limited by breaking.")
    top = s.bundle.top.value
    uncovered = (top <= depth) & (top - (s.trench[0].value if s.trench else 0) > depth - height / 2)
    if uncovered.any():
        sheet.out_of_range(_IN_THE_WAVES)
    return stations


def stations_on_soil(sheet: Sheet, s: Situation, options: IrregularOptions) -> Stations | None:
    """None, with the sheet marked, unless the pipe lies open on the soil and does not float."""
    if not exposed(sheet, s):
        return None
    stations = stations_of(sheet, s, options)
    return None if afloat(sheet, s) or not lies_on_soil(sheet, s) else stations


def assess_stations(stations: Stations, assess: Assess) -> AllStations:
    general = assess(stations.every_flow)
    pairs = [term for pair in general.compared.values() for term in pair]
    along = stations.along([*pairs, *(limit.term for limit in general.limits)])
    excess = np.zeros(len(stations))
    for limit in general.limits:
        values = along[limit.term]
        for bound, sign, furthest in ((limit.low, -1, values.argmin), (limit.high, 1, values.argmax)):
            if bound is not None and sign * (values[furthest()] - bound) > 0:
                beyond = sign * (values - bound)
                excess = np.maximum(excess, np.where(beyond > 1e-12 * np.abs(values), beyond / (abs(bound) or 1), 0))
    utilisations = {
        name: np.where(excess > 0, np.nan, along[demand] / along[capacity])
        for name, (demand, capacity) in general.compared.items()
    }
    return AllStations(utilisations, excess)


def enter_worst(sheet: Sheet, stations: Stations, assess: Assess, dip: float = 1.0) -> None:
    """Enters the station that governs each criterion, and the one furthest outside the limits.

    With some tables, a weaker current can give a utilisation up to `dip` times as high.
    """
    if not len(stations):
        return
    found = assess_stations(stations, assess)
    within = found.excess == 0
    picks = [first_greatest(values) for values in found.utilisations.values() if within.any()]
    for station in dict.fromkeys(picks if within.all() else [*picks, first_greatest(found.excess)]):
        enter(sheet, stations.flow(station), assess)
    if not within.all() and any(result.status == "fail" for result in sheet.results.values()):
        sheet.warn("Besides the failure, part of the section is outside the method's limits and has no result.")
    for criterion, values in found.utilisations.items():
        near = np.flatnonzero((values * dip > 1) & (stations.columns["speed"] > 0))
        if len(near) and sheet.results[criterion].status == "pass":
            _enter_slacker(sheet, stations, assess, criterion, near.astype(float))


def _enter_slacker(sheet: Sheet, stations: Stations, assess: Assess, criterion: str, among: Array) -> None:
    """Only if it fails, so that a pass is the standard's own number."""
    demand, capacity = stations.in_slacker_currents(among, lambda flow: assess(flow).compared[criterion])
    station, share = divmod(first_greatest((demand / capacity).ravel()), len(SLACKENINGS))
    if demand[station, share] > capacity[station, share]:
        flow = stations.flow(int(among[station])).slackened(float(SLACKENINGS[share]))
        found = assess(flow)
        sheet.compare(
            criterion, *found.compared[criterion], governing=flow.governing, values=found.values, limits=found.limits
        )


def enter(sheet: Sheet, flow: BedFlow, assess: Assess) -> None:
    found = assess(flow)
    for criterion, (demand, capacity) in found.compared.items():
        sheet.compare(criterion, demand, capacity, governing=flow.governing, values=found.values, limits=found.limits)


def by_kp(stations: Stations, assess: Assess) -> tuple[Array, Mapping[str, Array]] | None:
    """The worst storm and direction at each KP of a profile."""
    profile = stations.inputs.depth_profile
    if profile is None or not len(stations):
        return None
    charted, inputs = stations.columns["charted"], stations.inputs
    # A break point belongs to one wave only, so it would be drawn as a dip where another wave governs.
    listed = np.isin(stations.kps, profile.kps)
    places = np.searchsorted(profile.kps, stations.kps[listed])
    tide = high_water(inputs, stations.columns["offered"].max()).value - inputs["section.max_depth"].value
    curves = {}
    for name, values in assess_stations(stations, assess).utilisations.items():
        curve = curves[name] = np.zeros(len(profile.kps))
        with np.errstate(invalid="ignore"):
            np.maximum.at(curve, places, values[listed])
        for station in np.flatnonzero(~np.isin(charted, profile.values)) if tide else ():
            rise = charted[station] - profile.values  # the tide that would bring the break point to each KP
            np.maximum(curve, values[station], out=curve, where=(rise >= 0) & (rise <= tide * (1 + 1e-9)))
    return profile.kps, curves


def strongest(stations: Stations, *measures: Array) -> list[list[int]]:
    """For each storm, the stations that no other beats on both of two measures, or the best on a single one."""
    fronts = []
    for storm in np.unique(stations.storms):
        among = np.flatnonzero(stations.storms == storm)
        ranked = among[np.argsort(-measures[0][among], kind="stable")]
        second = measures[-1][ranked]
        fronts.append(ranked[np.append(True, second[1:] > np.maximum.accumulate(second)[:-1])].tolist())
    return fronts


def enter_if_dry(sheet: Sheet, s: Situation, stations: Stations) -> None:
    """For a method that works only the strongest flows: the shallowest must be under water too."""
    for (station,) in strongest(stations, -stations.columns["depth"]):
        sheet.within(under_water(s, stations.flow(station)))
