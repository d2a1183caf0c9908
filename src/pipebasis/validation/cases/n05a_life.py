"""The N05-A line: fatigue and anodes."""

from collections.abc import Iterator
from functools import partial
from typing import Any

from pipebasis.calc.result import Result
from pipebasis.calc.terms import Term, trace
from pipebasis.codes import dnv_c203
from pipebasis.validation.comparison import EXACT, Case, Comparison, Tolerance, si
from pipebasis.validation.examples import by_criterion, run_example

_run = partial(run_example, "n05a/rev-a.toml")
_SCF = Tolerance("0.011: the corroded factor is 1.2998, and was cut to 1.29, not rounded", absolute=0.011)
_CURVE = Tolerance("0.01 MPa: the curve's constants are rounded", absolute=1e4)


def comparisons() -> Iterator[Comparison]:
    yield from _welds()
    yield from _damage()
    yield from _anodes()


def _weld(method: str, case: str, **options: Any) -> Result:
    common = {"method": method, "curve": "F", "environment": dnv_c203.PROTECTED, "thickness_exponent": 0}
    return by_criterion(_run("weld", "platform", case, {"checks.weld": common | options}))["damage"]


def _blocks(*rows: tuple[float, float]) -> dict[str, Any]:
    return {"columns": ["stress_range [Pa]", "cycles"], "rows": [list(row) for row in rows]}


def _steps(result: Result) -> dict[str, Term]:
    return {term.symbol: term for term in trace(result.ends) if isinstance(term, Term)}


def _welds() -> Iterator[Comparison]:
    case = Case("n05a", "girth-weld-scf", "fatigue.sn")
    offsets = {
        "wall_misalignment": case.inputs["thickness_misalignment"],
        "ovality_misalignment": case.inputs["ovality_misalignment"],
    }
    welds = [
        _weld("fatigue.sn", name, blocks=_blocks((3e7, 1)), **offsets) for name in ("operation", "operation_corroded")
    ]
    factors, offset = {"scf": [weld.values["scf"] for weld in welds]}, {"delta_m": _steps(welds[0])["δ_m"]}
    yield from case.compare("computed", {**offset, **factors})
    yield from case.compare("published", offset)
    yield from case.compare("published", factors, _SCF)

    case = Case("n05a", "sn-curve-f", "fatigue.sn")
    welds = [
        _weld("fatigue.sn", "operation", blocks=_blocks((si(given["stress_range"]), 1)), scf=1) for given in case.rows()
    ]
    steps = _steps(welds[0])
    limit = {"range_at_1e7": dnv_c203.knee_stress(steps["A_2"].value, 1e7, steps["m_2"].value)}
    yield from case.compare(
        "computed", {**limit, "range_at_1e6": steps["S_sw"], "cycles": [w.values["endurance"] for w in welds]}
    )
    yield from case.compare("published", limit, _CURVE)


def _damage() -> Iterator[Comparison]:
    case = Case("n05a", "miner-sum", "fatigue.sn")
    blocks = _blocks(*((si(given["stress_range"]), given["cycles"]) for given in case.rows()))
    result = _weld("fatigue.sn", "operation", blocks=blocks, scf=case.inputs["scf"])
    yield from case.compare("computed", {"damage": result.demand, "utilisation": result.utilisation})

    case = Case("n05a", "low-cycle", "fatigue.cycles")
    rows = [[si(given["pressure_range"]), si(given["temperature_range"]), given["cycles"]] for given in case.rows()]

    def cycled(rows: list[list[float]]) -> Result:
        events = {"columns": ["pressure_range [Pa]", "temperature_range [K]", "cycles"], "rows": rows}
        return _weld("fatigue.cycles", "operation_corroded", events=events, scf=case.inputs["scf"])

    ranges = [cycled([row]).values["nominal_range"] for row in rows]
    yield from case.compare("computed", {"stress_range": ranges, "damage": cycled(rows).demand})


def _anodes() -> Iterator[Comparison]:
    def whole_line(**options: Any) -> dict[str, Result]:
        settings = {"sections.tie_in.from": "14.6 km", "sections.tie_in.to": "29.2 km"}  # as long as the whole line
        return by_criterion(
            _run("anodes", "tie_in", "operation", settings | {f"checks.anodes.{k}": v for k, v in options.items()})
        )

    for name, uplift in (("anodes", False), ("anodes-warm", True)):
        case, found = Case("n05a", name, "cp.iso15589"), whole_line(temperature_uplift=uplift)
        values = {**found["mass"].values, **found["current"].values}
        ours = {**values, "final_current": found["current"].demand, "spacing": found["spacing"].demand}
        yield from case.compare("computed", {key: ours[key] for key in case.data["computed"] if key in ours})
        counts = {f"n_{need}": values[f"count_by_{need}"] for need in ("mass", "current", "spacing")}
        yield from case.compare("computed", {**counts, "n": values["count"]}, EXACT)

    case = Case("n05a", "attenuation", "cp.iso15589")
    result = whole_line(spacing=case.inputs["spacing"])["attenuation"]
    yield from case.compare("computed", {**result.values, "utilisation": result.utilisation})
