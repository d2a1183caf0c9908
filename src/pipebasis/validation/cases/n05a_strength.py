"""The N05-A line: wall thickness and buckling."""

from collections.abc import Iterator

from pipebasis.calc.terms import Term, trace
from pipebasis.validation.comparison import RECOMPUTED, Case, Comparison, Tolerance
from pipebasis.validation.examples import by_criterion, design_value, run_enersea

_COVER = Tolerance(
    "0.1 % or 0.5 mm: cover follows from a small difference of loads, which g moves", RECOMPUTED.relative, 5e-4
)


def comparisons() -> Iterator[Comparison]:
    yield from _containment()
    yield from _implosion()
    yield from _bar_buckling()
    yield from _upheaval()


def _containment() -> Iterator[Comparison]:
    def case(name: str) -> Case:
        return Case("n05a", name, "wall.nen3656")

    results = run_enersea("wall", "platform", "operation_corroded")
    straight = run_enersea("wall", "platform", "operation_corroded", {"pipe.bend_radius": "100 m"})
    hoop, bend, ratcheting, screen = (
        by_criterion(results)[name] for name in ("hoop", "bend", "ratcheting", "local_buckling")
    )
    yield from case("section").compare("computed", {"t_min": hoop.values["t_min"]})
    yield from case("stress-limits").compare("published", {"installation": hoop.capacity})
    ours = {"resistance": hoop.capacity, "hoop": hoop.demand, "utilisation": hoop.utilisation}
    yield from case("containment").compare(
        "computed", {**ours, "t_nom_required": design_value(straight, "required_wall")}
    )
    yield from case("containment-bend").compare(
        "computed",
        {
            "factor_inside": bend.values["factor_inside"],
            "factor_outside": bend.values["factor_outside"],
            "hoop_inside": bend.demand,
            "utilisation": bend.utilisation,
            "t_nom_required": design_value(results, "required_wall"),
        },
    )
    ours = {"hoop": ratcheting.values["S_h"], "strain": ratcheting.demand, "strain_allowed": ratcheting.capacity}
    yield from case("ratcheting").compare("computed", {**ours, "utilisation": ratcheting.utilisation})
    assert screen.utilisation
    threshold = {"threshold_wall": screen.values["t_min"].value * screen.utilisation}
    yield from case("local-buckling-screen").compare(
        "computed", {"D_over_t": screen.demand, "utilisation": screen.utilisation, **threshold}
    )
    yield from case("local-buckling-screen").compare("published", threshold, slip="508 mm over 55 is 9.24 mm.")

    test = by_criterion(run_enersea("wall", "platform", "hydrotest", {"process.test_pressure": "144.43 bar"}))
    greatest = test["test_maximum"]
    ours = {
        "minimum": test["test_minimum"].demand,
        "maximum": greatest.capacity,
        "mill": greatest.values["mill_pressure"],
    }
    yield from case("hydrotest").compare("computed", {**ours, "utilisation": greatest.utilisation})


def _implosion() -> Iterator[Comparison]:
    for name, wall in (("implosion", "minimum"), ("implosion-nominal-wall", "nominal")):
        found = by_criterion(run_enersea("wall", "platform", "installation", {"checks.wall.implosion_wall": wall}))
        collapse, bending, combined = found["collapse"], found["bending"], found["combined"]
        yield from Case("n05a", name, "wall.nen3656").compare(
            "computed",
            {
                "elastic": collapse.values["p_el"],
                "plastic": collapse.values["p_p"],
                "collapse": collapse.values["p_c"],
                "pressure_allowed": collapse.capacity,
                "utilisation": collapse.utilisation,
                "plastic_moment": bending.values["M_c"],
                "moment_allowed": bending.capacity,
                "exponent": combined.values["exponent"],
                "moment_allowed_combined": combined.values["allowable_moment"],
                "combined_utilisation": combined.utilisation,
            },
        )


def _bar_buckling() -> Iterator[Comparison]:
    result = by_criterion(run_enersea("bar_buckling", "platform", "operation_exposed"))["span"]
    ours = {name: result.values[name] for name in ("wall_force", "effective_compression")}
    lengths = {"span": result.values["span_by_wall_force"], "span_effective": result.capacity}
    yield from Case("n05a", "bar-buckling", "buckling.bar").compare("computed", {**ours, **lengths})
    steps = {term.symbol: term for term in trace(result.ends) if isinstance(term, Term)}
    section = {"t_tol": steps["t_tol"], "t_cor": steps["t_cor"], "inertia_corroded": steps["I"]}
    yield from Case("n05a", "section", "buckling.bar").compare("computed", section)


def _upheaval() -> Iterator[Comparison]:
    for name in ("upheaval", "upheaval-no-concrete", "upheaval-given-length"):
        case = Case("n05a", name, "buckling.upheaval")
        for n, given in enumerate(case.rows()):
            settings = {
                "concrete.thickness": given["concrete"],
                "checks.upheaval.imperfection_height": given["imperfection_height"],
                "checks.upheaval.imperfection_length": given.get("imperfection_length", "worst"),
            }
            results = run_enersea("upheaval", "midline", "operation", settings)
            values = {**by_criterion(results)["download"].values}
            values["worst_length"] = values["imperfection_length"]
            varying = [key for key, value in case.data["computed"].items() if n == 0 or isinstance(value, list)]
            yield from case.compare("computed", {key: values[key] for key in varying if key != "cover"}, row=n)
            yield from case.compare("computed", {"cover": design_value(results, "required_cover")}, _COVER, row=n)
