"""Lateral buckling, flanges and the route."""

from collections.abc import Iterator
from typing import Any

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Term, constant
from pipebasis.codes import hobbs
from pipebasis.physics import section
from pipebasis.validation.comparison import Case, Comparison, Ours, Tolerance, si
from pipebasis.validation.examples import by_criterion, run_example

_BY_HAND = Tolerance("0.05 %: the example carries values of four figures from step to step", relative=5e-4)
_FITTED = Tolerance("0.1 %: the code's equations for the hub, and its fits to them, differ by that much", relative=1e-3)
_TO_A_METRE = Tolerance("1 m: the coordinates and the KP are each rounded to a metre", absolute=1.0)
_ROUNDED_TWICE = {
    ("mode 1", "force"): "The example's own equations give 817.48 kN, which seems to have been rounded twice.",
    ("infinite mode", "length"): "The closed form gives 43.147 m, which seems to have been rounded twice.",
}


def comparisons() -> Iterator[Comparison]:
    yield from _buckles()
    yield from _flanges()
    yield from _crossings()


def _run(options: dict[str, Any], settings: dict[str, Any]) -> dict[str, Result]:
    settings = {"checks.example": options, **settings}
    return by_criterion(run_example("n05a/rev-a.toml", "example", "midline", "operation", settings))


def _buckles() -> Iterator[Comparison]:
    case = Case("digitalmodel_hobbs", "hobbs-modes", "buckling.lateral")
    D, t, E, weight, axial, lateral = map(si, case.inputs.values())
    given = (
        (E * section.second_moment(D, t), k.STIFFNESS),
        (E * section.steel_area(D, t), k.FORCE),
        *((friction * weight, k.LINE_LOAD) for friction in (axial, lateral)),
    )
    buckles = [hobbs.Buckle(mode, *(constant("", "", *pair, derived()) for pair in given)) for mode in hobbs.MODES]
    for row, buckle in enumerate(buckles):
        length = buckle.critical_length()
        amplitude, moment = buckle.shape(length.value)
        ours: dict[str, Ours] = {
            "length": length,
            "force": buckle.force(length),
            "amplitude": amplitude,
            "moment": moment,
        }
        for name, value in ours.items():
            yield from case.compare(
                "published", {name: value}, row=row, slip=_ROUNDED_TWICE.get((buckle.mode, name), "")
            )


def _flange(pressure: str, flange: dict[str, Any]) -> dict[str, Term | None]:
    options = {"method": "flange.asme-viii", "axial_force": "0 kN", "bending_moment": "0 kN.m", **flange}
    results = _run(options, {"cases.operation.pressure": pressure})
    values = {name: term for result in results.values() for name, term in result.values.items()}
    return {**values, "stress": results["tangential"].demand}


def _flanges() -> Iterator[Comparison]:
    neck, ring = (Case("holooly_flanges", name, "flange.asme-viii") for name in ("weld-neck", "loose-ring"))
    integral = Case("ptb4_flange", "E4.16.1", "flange.asme-viii")
    no_hub = {key: value for key, value in neck.inputs["flange"].items() if key != "hub"}
    for case, ours, tolerance in (
        (neck, _flange(**neck.inputs), _BY_HAND),
        (ring, _flange(neck.inputs["pressure"], no_hub | ring.inputs["flange"]), _BY_HAND),
        (integral, _flange(**integral.inputs), _FITTED),
    ):
        yield from case.compare("published", {key: ours[key] for key in case.data["published"]}, tolerance)


def _crossings() -> Iterator[Comparison]:
    case = Case("n05a_route", "crossings", "route.clearance")
    rows = [[f"X{n}", given["easting"], given["northing"]] for n, given in enumerate(case.rows())]
    columns = ["name", "easting [m]", "northing [m]"]
    options = {
        "method": "route.clearance",
        "route": {"columns": columns, "rows": [rows[0], rows[-1]]},
        "first_kp": case.inputs["first_kp"],
        "crossings": {"columns": columns, "rows": rows},
        "crossing_tolerance": "1 m",
    }
    results = _run(options, {"sections.midline.to": "10 km", "sections.tie_in.from": "10 km"})
    kps = [results[f"crossing/{name}"].values["kp"] for name, *_ in rows]
    yield from case.compare("published", {"kp": kps}, _TO_A_METRE)
