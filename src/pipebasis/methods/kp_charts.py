"""Utilisation against KP, for a route that has a profile of depth, temperature or pressure."""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Chart, Series
from pipebasis.calc.replay import Array
from pipebasis.methods.charts import LIMIT
from pipebasis.methods.design_search import at_depth
from pipebasis.methods.method import Worked, governing
from pipebasis.situations.profiles import Profile

# The KPs of a situation and each criterion's utilisation there, or None if the situation is the same throughout.
Curves = Callable[[Worked[Any]], tuple[Array, Mapping[str, Array]] | None]

_SAMPLES = 24


def resampled(worked: Worked[Any], quantity: str = "depth") -> tuple[Array, Mapping[str, Array]] | None:
    """For a method too slow to work at every station: it is worked over the profile's range, and interpolated."""
    s = worked.situation
    if quantity != "depth" and s.pressure_profile:
        return _with_pressure(worked, s.pressure_profile)
    profile = s.wet.depth_profile if quantity == "depth" else s.temperature_profile
    if profile is None:
        return None
    low, high = profile.least.value, profile.greatest.value
    worst = [term.value for result in worked.results() if (term := result.governing.get(quantity))]
    samples = np.unique([*np.geomspace(low, high, _SAMPLES), *np.clip(worst, low, high)])
    trials = [
        at_depth(worked, value) if quantity == "depth" else worked.varied("process.design_temperature", value)
        for value in samples.tolist()
    ]
    kps = np.union1d(profile.kps, [*np.linspace(profile.kps[0], profile.kps[-1], 100), *map(profile.nearest, worst)])
    along = profile.along(kps)
    return kps, {
        name: np.interp(along, samples, [t.utilisation(name) for t in trials]) for name in worked.method.criteria
    }


def _with_pressure(worked: Worked[Any], pressures: Profile) -> tuple[Array, Mapping[str, Array]]:
    """Two quantities vary, so it is worked at points along the section, among them those where each is greatest."""
    profiles = {"pressure": pressures} | ({"temperature": hot} if (hot := worked.situation.temperature_profile) else {})
    peaks = [profile.nearest(profile.greatest.value) for profile in profiles.values()]
    kps, trials = np.union1d(np.linspace(pressures.kps[0], pressures.kps[-1], _SAMPLES), peaks), []
    for kp in kps:
        here = {f"process.design_{name}": profile.at(kp) for name, profile in profiles.items()}
        there = replace(worked.situation, trials={**worked.situation.trials, **here}, problems=[])
        trials.append(worked.method.work(worked.sheet.check, there, worked.options))
    return kps, {name: np.array([trial.utilisation(name) for trial in trials]) for name in worked.method.criteria}


def against_kp(run: Sequence[Worked[Any]], curves: Curves) -> Iterator[Chart]:
    """One line for each case: its worst criterion, through all the sections."""
    found = {worked: curves(worked) for worked in run}
    if not any(found.values()):
        return
    lines: dict[str, tuple[list[float], list[float]]] = {}
    for worked, curve in found.items():
        ends = [end.value for key in ("section.from", "section.to") if (end := worked.situation.get(key))]
        x, y = lines.setdefault(worked.situation.case_title, ([], []))
        if curve:
            x += [*curve[0].tolist(), math.nan]
            y += [*np.fmax.reduce(list(curve[1].values())).tolist(), math.nan]
        elif len(ends) == 2:
            x += [*ends, math.nan]
            y += [worked.utilisation(), worked.utilisation(), math.nan]
    series = [Series(case, x, y) for case, (x, y) in lines.items()]
    worst = governing(run).worst()
    if worst.utilisation and (kp := worst.governing.get("kp")):
        series.append(Series("Governing", [kp.value], [worst.utilisation], "points"))
    yield Chart(
        "Utilisation along the route",
        Axis("KP", k.POSITION),
        Axis("Utilisation", k.NUMBER),
        tuple(series),
        (LIMIT,),
        "Each case is shown by its worst criterion. A section with no profile shows its worst value throughout. "
        "A gap within a section is outside the method's limits, or has no capacity.",
    )
