"""The N05-A line: weights, waves, stability and free spans."""

import math
from collections.abc import Iterator
from typing import Any

from pipebasis import api
from pipebasis.basis.usual import YEAR
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.terms import constant
from pipebasis.physics import waves
from pipebasis.physics.stream import solve_stream_wave
from pipebasis.resources import BASES
from pipebasis.validation.comparison import Case, Comparison, Tolerance, si
from pipebasis.validation.examples import by_criterion, design_value, run_enersea

_STREAM = Tolerance("1 %: the reference has three figures", relative=0.01)
_SECTIONS = {"platform": "platform", "tiein": "tie_in"}
_CASES = {"empty": "installation", "flooded": "flooded", "hydrotest": "hydrotest"}


def comparisons() -> Iterator[Comparison]:
    yield from _weights()
    for site, section in _SECTIONS.items():
        for storm in ("1yr", "100yr"):
            yield from _waves(Case("n05a", f"wave-{site}-{storm}", "stability.force-balance"))
        for suffix in ("", "-embedded"):
            yield from _stability(Case("n05a", f"stability-{site}{suffix}", "stability.force-balance"), section)
        yield from _static_span(Case("n05a", f"static-span-{site}", "span.nen3656"), section)
        yield from _vibration(Case("n05a", f"viv-span-{site}", "span.nen3656"), section)


def _weights() -> Iterator[Comparison]:
    case = Case("n05a", "weights", "stability.vertical")
    for n, given in enumerate(case.rows()):
        settings = {
            "concrete.thickness": given["concrete"],
            "marine_growth.thickness": given["marine_growth"],
            **{f"process.{end}_content_density": given["content_density"] for end in ("min", "max")},
        }
        result = by_criterion(run_enersea("vertical_stability", "platform", "operation_exposed", settings))["flotation"]
        assert result.capacity and result.demand
        ours = {name: result.values[name].value for name in ("total_diameter", "mass")}
        yield from case.compare(
            "computed", {**ours, "submerged_weight": result.capacity.value - result.demand.value / 1.1}, row=n
        )


def _waves(case: Case) -> Iterator[Comparison]:
    for n, given in enumerate(case.rows()):
        height, period, depth, z = (si(given[name]) for name in ("height", "period", "depth", "elevation"))
        omega = waves.angular_frequency.of(T=constant("T", "Period", period, k.PERIOD, derived()))
        number = waves.wave_number(omega, constant("h", "Depth", depth, k.LENGTH, derived())).value
        linear = {
            "airy_length": 2 * math.pi / number,
            "airy_velocity": waves.velocity_amplitude(omega.value, height, number, z, depth),
        }
        yield from case.compare("computed", linear, row=n)
        if case.data["computed"]["stream_velocity"][n] != "no solution":
            stream = solve_stream_wave(height, period, depth, number)
            ours = {
                "stream_velocity": float(stream.harmonics(z).sum()) if stream else None,
                "stream_crest": stream.crest if stream else None,
            }
            yield from case.compare("computed", ours, _STREAM, row=n)


def _situation(section: str, given: dict[str, Any], storm: tuple[str, str]) -> tuple[str, dict[str, Any]]:
    """The reference takes one depth, one storm at a time, and the heavier gas."""
    settings = {
        f"sections.{section}.max_depth": given["depth"],
        "cases.operation_exposed.storms": [{"waves": storm[0], "current": storm[1]}],
        "process.min_content_density": "96.1 kg/m3",
        "process.test_pressure": "144.43 bar",
    }
    return _CASES.get(given["condition"], "operation_exposed"), settings


def _near_bed_current(section: str) -> dict[str, Any]:
    """The reference takes it however thick the concrete, and one coat puts the pipe's centre above its height."""
    table = api.load(BASES / "n05a/rev-a.toml").inputs[f"metocean.{section}.currents"].value
    lowest = min(row.number("height") for row in table.rows)
    rows = [
        [row.number("return_period") / YEAR, row.cells["towards"], row.number("speed")]
        for row in table.rows
        if row.number("height") == lowest
    ]
    return {f"metocean.{section}.currents": {"columns": ["return_period [yr]", "towards", "speed [m/s]"], "rows": rows}}


def _stability(case: Case, section: str) -> Iterator[Comparison]:
    current = _near_bed_current(section)
    for n, given in enumerate(case.rows()):
        load_case, settings = _situation(section, given, ("100 yr", "100 yr"))
        settings |= {**current, "checks.stability.embedment": given["embedment"]}
        results = run_enersea("stability", section, load_case, settings)
        result = by_criterion(results)["lateral"]
        ours = {
            "weight_required": result.demand,
            "utilisation": result.utilisation,
            "concrete_required": design_value(results, "required_concrete"),
        }
        passive = {"passive": result.values["passive_resistance"]} if si(given["embedment"]) else {}
        yield from case.compare("computed", {**passive, **ours}, row=n)


def _static_span(case: Case, section: str) -> Iterator[Comparison]:
    for n, given in enumerate(case.rows()):
        storm = ("10 yr", "100 yr") if given["condition"] == "operation 2" else ("100 yr", "10 yr")
        values = by_criterion(run_enersea("span", section, *_situation(section, given, storm)))["static"].values
        ours = {name: values[name] for name in ("horizontal_load", "bending_allowed")}
        yield from case.compare(
            "computed", {**ours, "factored_load": values["load"], "span": values["span_without_compression"]}, row=n
        )


def _vibration(case: Case, section: str) -> Iterator[Comparison]:
    for n, given in enumerate(case.rows()):
        load_case, settings = _situation(section, given, ("100 yr", "100 yr"))
        found = by_criterion(run_enersea("span", section, load_case, settings))
        charted = by_criterion(
            run_enersea("span", section, load_case, {**settings, "checks.span.crossflow_onset": "reynolds"})
        )
        across, inline, stand_in = found["crossflow"].values, found["inline"].values, charted["crossflow"].values
        # The reference takes the whole flow for in-line motion; span goes as the inverse root of speed.
        to_whole_flow = math.sqrt(inline["velocity"].value / across["velocity"].value)
        # It also takes the span as clear of the seabed.
        to_clear = 1 / math.sqrt(across["proximity"].value)
        ours = {
            "wave_velocity": across["wave_velocity"].value,
            "effective_mass": across["effective_mass"].value,
            "Ks": across["K_s"].value,
            "inline_span": inline["span_without_compression"].value * to_whole_flow,
            "crossflow_span": across["span_without_compression"].value * to_clear,
            "standin_onset": stand_in["onset"].value,
            "standin_crossflow_span": stand_in["span_without_compression"].value * to_clear,
        }
        yield from case.compare("computed", ours, row=n)
