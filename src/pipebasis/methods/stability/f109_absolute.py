"""Absolute lateral static stability to DNV-RP-F109."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pipebasis.calc.display import utilisation_text
from pipebasis.calc.exhibits import Exhibit
from pipebasis.calc.searches import first_passing
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Term
from pipebasis.methods.kp_charts import against_kp
from pipebasis.methods.method import Criterion, Method, Worked
from pipebasis.methods.stability import irregular_sea, lateral
from pipebasis.methods.stability.f109_absolute_steps import Absolute, Options
from pipebasis.methods.stability.figures import utilisation_against_weighting
from pipebasis.methods.stability.soil_resistance import ask_for_friction
from pipebasis.methods.stability.weighting import FINE_STEP, size_weight
from pipebasis.situations.irregular_seas import Stations
from pipebasis.situations.situation import Situation

_DIP = 1.4  # in the tables, C (1 + M*)² falls by up to 1.36 times as M* grows


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if not lateral.exposed(sheet, s, credits_trench=True):
        return
    sheet.steered_by(s.word("soil.type"))
    pipe = Absolute(sheet, s, options, s.bundle.lightest.submerged)
    stations = irregular_sea.stations_of(sheet, s, options)
    if pipe.safety_factor and lateral.afloat(sheet, s):  # sizing a floating pipe needs the factor and the sea
        return
    _enter(sheet, pipe, stations)
    if pipe.extrapolates:
        _limit_extrapolation(sheet, pipe, stations)
    ask_for_friction(sheet, s, "lateral")


def _enter(sheet: Sheet, pipe: Absolute, stations: Stations) -> None:
    for flow in stations.calm:
        if flow.current is None:
            sheet.warn(lateral.NO_FLOW)
        irregular_sea.enter(sheet, flow, pipe.assess)
    irregular_sea.enter_worst(sheet, stations, pipe.assess, _DIP)


def _limit_extrapolation(sheet: Sheet, pipe: Absolute, stations: Stations) -> None:
    """Where the full credit passes, the result is that of the credit within the fits, or none if that is too little."""
    capped = replace(sheet, results={}, warnings=[])
    _enter(capped, replace(pipe, within_the_fits=True), stations)
    for criterion, result in capped.results.items():
        if sheet.results[criterion].status != "pass":
            continue
        if result.status == "pass":
            sheet.results[criterion] = result
            continue
        sheet.out_of_range(
            "The pipe passes only with a trench deeper than it is high, or a penetration of over half its diameter, "
            f"where the formulas are extrapolated. Without that, it has {utilisation_text(result.utilisation)}. Add "
            "weight. Only tests or an analysis of this trench can support extrapolate_trench = true; name them as "
            "its source.",
            criterion,
        )


def _pipe_of(worked: Worked[Options], weight: Term) -> Absolute:
    """On a sheet of its own, so that a trial leaves no warning behind."""
    sheet = replace(worked.sheet, warnings=[], choices=[])
    return Absolute(sheet, worked.situation, worked.options, weight, within_the_fits=worked.passes())


def required_weight(worked: Worked[Options]) -> float | None:
    """The least submerged weight that passes at every station, with the diameter kept as it is."""
    actual, stations = worked.situation.bundle.lightest.submerged, worked.options.stations(worked.situation)

    def passes(weight: float) -> bool:
        assess = _pipe_of(worked, replace(actual, value=weight)).assess
        calm = (
            demand.value <= capacity.value
            for flow in stations.calm
            for demand, capacity in assess(flow).compared.values()
        )
        found = irregular_sea.assess_stations(stations, assess).utilisations.values() if len(stations) else ()
        return all(calm) and all((values <= 1).all() for values in found)

    return first_passing(passes, (1.5**n for n in range(36)), 0.01)


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    yield from against_kp(
        [worked for worked in run if worked.worst().demand] or run,
        lambda worked: (
            irregular_sea.by_kp(
                worked.options.stations(worked.situation),
                _pipe_of(worked, worked.situation.bundle.lightest.submerged).assess,
            )
            if worked.worst().demand
            else None
        ),
    )
    yield from utilisation_against_weighting(run)


METHOD = Method(
    name="stability.f109-absolute",
    title="On-bottom stability to DNV-RP-F109, absolute method",
    purpose=(
        "The pipe must neither slide nor lift in the largest oscillation of the storm. The sea state is carried to the "
        "seabed as a JONSWAP spectrum, and the current through its boundary layer. Peak loads come from tables of "
        "measured coefficients, less the shelter of penetration and of an open trench. Friction and the soil's passive "
        "resistance hold the pipe, with its lightest contents. Every storm, direction and station is worked."
    ),
    leaves_out="Scour, liquefaction, a sloping seabed, and loads from breaking waves.",
    verification=(
        "Reproduces eight published stability calculations to their last digit, and an "
        "independent recomputation of their corrections within 0.1 %. Those are on clay, in shallow water. Sand, rock, "
        "oblique seas and deep water are held only to closed forms and to a separate calculation."
    ),
    criteria={"lateral": Criterion("Sliding"), "vertical": Criterion("Lift-off")},
    options=Options,
    fill=fill,
    design=lambda worked: size_weight(worked, step=FINE_STEP),
    searches=True,
    illustrate=illustrate,
)
