"""Stress in a riser and its tie-in spool, the loads on its clamps, and vortex shedding on its spans."""

from collections.abc import Iterator, Sequence

import numpy as np

from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Rule, Series, Table
from pipebasis.calc.result import Aim, Limit, worst
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.methods.beam_model.load_combinations import FACTORED, Loading
from pipebasis.methods.beam_model.solution import ModelStopped, from_model, peak
from pipebasis.methods.beam_model.spring_figures import spring_exhibits
from pipebasis.methods.beam_model.stated_depths import limit_depths
from pipebasis.methods.method import ABRUPT, Criterion, Method, Worked, governing
from pipebasis.methods.spool import riser_spans
from pipebasis.methods.spool.figures import drawings, load_tables
from pipebasis.methods.spool.layout import Options
from pipebasis.methods.spool.loads import found_in, points_of
from pipebasis.methods.spool.model import Spool, spool_of
from pipebasis.methods.spool.pipe import STRAIGHT
from pipebasis.methods.spool.sea_limits import limit_forces, limit_sea
from pipebasis.physics.beams import stress
from pipebasis.physics.beams.frame import AXIAL, MOMENT_Y, MOMENT_Z, TORQUE, Array, at_nodes
from pipebasis.physics.beams.model import GREATEST_SLOPE
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import is_steel, limit_hot_strength

_TURNS_TOO_FAR = "The model is for moderate rotations. Longer legs, more supports or less imposed movement lessen it."

RISER_SPAN = Aim("allowable_riser_span", "Longest span free of VIV", k.LENGTH, "greatest", riser_spans.CRITERIA)
CLAMP_FORCE = Aim("clamp_force", "Maximum force on a clamp, unfactored", k.FORCE, "least", ("stress",))
CLAMP_MOMENT = Aim("clamp_moment", "Maximum moment on an anchor, unfactored", k.MOMENT, "least", ("stress",))


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if not is_steel(sheet, s):
        return
    limit_hot_strength(sheet, s, "stress")
    spool = spool_of(s, sheet.check, options)
    checks = {"stress": _check_stress} | ({"uplift": _check_uplift} if s.buried and spool.soils else {})
    if "uplift" not in checks:
        sheet.not_applicable("No part of the pipe is buried.", "uplift")
    for criterion, check in checks.items():
        with sheet.attempting(criterion):
            try:
                for loading in FACTORED:
                    check(sheet, spool, loading)
            except ModelStopped as stop:
                stop.enter(sheet, criterion)
    limit_forces(sheet, spool, _of_this_spool(s, options), *checks)
    at_depth = ["stress"] if options.takes_criteria("stress") else [*checks, *riser_spans.CRITERIA]
    limit_depths(sheet, s, f"checks.{sheet.check}.depth", options.depth.value, options.depth.value, *at_depth)
    with sheet.attempting(*riser_spans.CRITERIA):
        riser_spans.check_shedding(sheet, spool)
    if any(result.item for result in sheet.results.values()):
        limit_sea(sheet, spool, *riser_spans.CRITERIA)
    if spool.meets_the_sea and not s.listed("case.storms"):
        sheet.warn("The case has no storm, so no wave or current loads the pipe.")


def _of_this_spool(s: Situation, options: Options) -> list[CheckOptions]:
    return [
        other
        for other in s.basis.checks.values()
        if points_of(other) == points_of(options) and other.as_wide_as(options)
    ]


def _stresses(spool: Spool, loading: Loading) -> Array:
    """By state, element and end."""
    return spool.equivalent(loading, np.array([state.forces for state in spool.states(loading)]))


def _check_stress(sheet: Sheet, spool: Spool, loading: Loading) -> None:
    n, element, end = peak(_stresses(spool, loading))
    states, layout, loads = spool.states(loading), spool.layout, spool.combinations[loading]
    state, bend = states[n], spool.bends[loading].get(layout.line.bends[element])
    where = (
        f"The equivalent stress is at its maximum here, {'in the bend' if bend else 'in straight pipe'}: "
        f"{layout.place(element + end)}."
    )
    distance = float(layout.frame.chainage[element + end])
    at = Term("s", "Distance along the pipe", distance, k.LENGTH, found_in(spool, state, where))

    def force(symbol: str, label: str, column: int) -> Term:
        value = state.forces[element, end, column]
        kind = k.FORCE if column == AXIAL else k.MOMENT
        return from_model(symbol, label, round(value if column == AXIAL else abs(value)), kind, "From the model.", at)

    planes = ("in the plane of the bend", "out of that plane") if bend else ("about one axis", "about the other")
    values = {
        "effective_force": force("N", "Effective axial force, tension positive", AXIAL),
        "torque": force("T", "Torque", TORQUE),
        "moment": stress.intensified_moment.of(
            i_i=bend.in_plane if bend else STRAIGHT,
            M_i=force("M_i", f"Bending moment, {planes[0]}", MOMENT_Z),
            i_o=bend.out_of_plane if bend else STRAIGHT,
            M_o=force("M_o", f"Bending moment, {planes[1]}", MOMENT_Y),
        ),
    }
    values |= loads.stresses(
        values["effective_force"], values["moment"], bend.hoop if bend else loads.hoop, values["torque"]
    )
    turn = from_model(
        "θ_max",
        "Maximum rotation of the pipe",
        max(one.turned for one in states),
        k.ANGLE,
        "At any instant solved.",
        at,
    )
    sheet.compare(
        "stress",
        values["equivalent_stress"],
        loads.limit,
        governing={**(state.instant.weather.governing if state.instant else {}), "distance": at},
        values=values,
        limits=(Limit(turn, high=GREATEST_SLOPE, advice=_TURNS_TOO_FAR),),
    )


def _check_uplift(sheet: Sheet, spool: Spool, loading: Loading) -> None:
    bed, states = spool.at_rest(loading).beds[0], spool.states(loading)
    assert bed.buried_at is not None
    lifted = np.array([state.shifted[bed.nodes, 2] - bed.buried_at for state in states])
    n, node = peak(lifted)
    origin = found_in(spool, states[n], f"It is at its maximum here: {spool.layout.place(int(bed.nodes[node]))}.")
    rise = Term("δ_r", "Rise of the pipe since it was buried", round(float(lifted[n, node]), 6), k.SIZE, origin)
    sheet.compare("uplift", rise, spool.soils[-1].uplift.mobilisation)


def _spool(worked: Worked[Options]) -> Spool:
    return spool_of(worked.situation, worked.sheet.check, worked.options)


def _ways_to_lower_stress(spool: Spool) -> str:
    loads = spool.combinations["heavy"]
    at_rest = np.zeros((len(spool.layout.middles), 2, 6))
    if spool.equivalent("heavy", at_rest).max() > loads.limit.value:
        return "A thicker wall or a stronger steel. The pressure alone is too much."
    legs = "Longer legs to take up the expansion, supports" if spool.expansion or not loads.unloaded else "Supports"
    return f"{legs} placed otherwise, or a stronger steel."


def design(worked: Worked[Options]) -> None:
    sheet = worked.sheet
    if sheet.results["stress"].status == "fail":
        sheet.remedy(_ways_to_lower_stress(_spool(worked)), "stress")
    sheet.remedy("More cover or weight at the place named, or less movement imposed there.", "uplift")
    spans = worked.results(*riser_spans.CRITERIA)
    for result in spans:
        if result.capacity:
            sheet.outcome(RISER_SPAN, result.capacity)
            sheet.remedy(
                f"Another guide or support, so that no span here is longer than {sheet.show(result.capacity, 'down')}.",
                result.key,
            )
    if worked.worst("stress").utilisation is None:
        return
    spool = _spool(worked)
    states = spool.unfactored
    for aim, symbol, columns, supports in (
        (CLAMP_FORCE, "F_cl", slice(3), ("anchor", "guide")),
        (CLAMP_MOMENT, "M_cl", slice(3, 6), ("anchor",)),
    ):
        clamps = [n for n, point in enumerate(spool.layout.held) if point.support in supports]
        if clamps:
            loads = np.linalg.norm([state.on_supports[clamps, columns] for state in states], axis=-1)
            n, clamp = peak(loads)
            name = spool.layout.held[clamps[clamp]].name
            origin = found_in(spool, states[n], f"The maximum is at {name}.")
            sheet.outcome(aim, Term(symbol, aim.title, float(loads[n, clamp]), aim.kind, origin), message=f"At {name}.")


def _utilisations(spool: Spool) -> Array:
    greatest = np.max([_stresses(spool, loading).max(axis=0) for loading in FACTORED], axis=0)
    return at_nodes(greatest) / spool.combinations["heavy"].limit.value


def _solved(worked: Worked[Options]) -> bool:
    try:
        return worked.worst("stress").utilisation is not None and bool(_spool(worked).unfactored)
    except CalculationError:
        return False


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    s = governing(run, "stress").situation
    here, section = [worked for worked in run if worked.sheet.section == s.section], s.section_title
    if spools := [_spool(worked) for whole in here for worked in whole.states if _solved(worked)]:
        usage, layout = dict[str, Array](), spools[0].layout
        for spool in spools:
            usage[spool.s.case_title] = np.maximum(usage.get(spool.s.case_title, 0), _utilisations(spool))
        yield from drawings(
            layout,
            np.max(list(usage.values()), axis=0),
            f"the utilisation of stress in the worst case: {section}",
        )
        yield Chart(
            f"Equivalent stress along the pipe: {section}",
            Axis("Distance from the first point", k.LENGTH),
            Axis("Utilisation", k.NUMBER),
            tuple(Series(case, layout.frame.chainage.tolist(), u.tolist()) for case, u in usage.items()),
            (Rule("Limit", "y", 1),),
        )
        yield from load_tables(spools)
    spans = [
        result
        for worked in here
        for result in worked.results(*riser_spans.CRITERIA)
        if result.demand and result.capacity
    ]
    if spans:
        worst_of = [
            worst(result for result in spans if result.item == name) for name in dict.fromkeys(r.item for r in spans)
        ]
        yield Table(
            f"VIV screening of each span in the water: {section}",
            (
                Column("Span"),
                Column("Case"),
                Column("Motion"),
                Column("Length", k.LENGTH),
                Column("Allowable", k.LENGTH),
                Column("Utilisation", k.NUMBER),
            ),
            tuple(
                (
                    r.item.replace("_to_", " to "),
                    s.basis.titles.case(r.case),
                    METHOD.criteria[r.criterion].title.split()[0],
                    r.demand.value,
                    r.capacity.value,
                    r.utilisation,
                )
                for r in worst_of
                if r.demand and r.capacity
            ),
        )
    if springs := [spool.soils[-1] for spool in map(_spool, filter(_solved, here)) if spool.soils]:
        yield from spring_exhibits(springs)


METHOD = Method(
    name="spool.stress",
    title="Riser and spool",
    purpose=(
        "The riser and spool are beam elements in three dimensions, with flexible bends, on clamps and soil springs. "
        "In each case they settle under their weight, are buried if the case is, and then take pressure, heat and the "
        "expansion of the pipeline. Each storm then comes from each direction, at low and at high water, with the "
        "current and the platform's deflection both with the waves and against them. Every 10° of the wave is tried "
        "on a linearised model, and the instants that are worst for any part are solved in full, with the pipe both "
        "heavy and light. The equivalent stress must stay within the limit of NEN 3656 for load combination 1 or 4. "
        "A buried part must not rise so far that its cover gives way. "
        "Each span must be too stiff for vortex-induced vibration (VIV) in the significant wave and the current."
    ),
    leaves_out=(
        "Dynamic amplification, slamming, wind, ice, earthquake and impact; the jacket's effect on the flow; gaps and "
        "friction in guides; misfit at tie-in; settlement; yielding and the moment capacity of the section; "
        "thinning of bends; and sliding that builds up over many waves. The seabed is flat. "
        "A span with a bend in it is taken as a straight span of the same length."
    ),
    verification=(
        "The beam model agrees with closed forms for an expansion loop and a curved cantilever, and within 1 % with "
        "an independent finite-element program on a riser and spool. The bend factors reproduce published values "
        "from a commercial pipe stress program. Wave loads agree with the closed form for a pile. Not compared with "
        "a published riser analysis."
    ),
    criteria={
        "stress": Criterion("Equivalent stress"),
        "uplift": Criterion("Rise in the cover"),
        "inline": Criterion("In-line VIV"),
        "crossflow": Criterion("Cross-flow VIV"),
    },
    options=Options,
    fill=fill,
    design=design,
    illustrate=illustrate,
    wave_power=ABRUPT,  # a wave may break on the riser
)
