"""Bolt load and stresses of a flanged joint, by Appendix 2 of ASME VIII Division 1."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Series, Table
from pipebasis.calc.result import Aim
from pipebasis.calc.searches import first_passing
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Term, inputs_behind
from pipebasis.codes import asme_flange as asme
from pipebasis.methods.charts import LIMIT, evenly, given_rule
from pipebasis.methods.design_search import least_passing
from pipebasis.methods.flange.joint import Joint
from pipebasis.methods.flange.options import FlangeOptions
from pipebasis.methods.method import Criterion, Method, Worked, governing
from pipebasis.methods.spool.loads import flange_loads, points_of, spool_for
from pipebasis.methods.spool.sea_limits import limit_forces
from pipebasis.situations.facts import quoted
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation

_NOT_OF_THE_JOINT = (*CheckOptions.specs(), "type", "axial_force", "bending_moment", "spool")
_OF_THE_FLANGE = ("hub", "radial", "tangential", "combined", "rigidity")
_ROUNDED = 0.998  # one pressure, written twice in different units

THICKNESS = Aim("required_thickness", "Required flange thickness", k.SIZE, "least", _OF_THE_FLANGE)
MOMENT = Aim("allowable_moment", "Allowable bending moment", k.MOMENT, "greatest")


def _joint(s: Situation, options: FlangeOptions, check: str) -> Joint:
    if faults := list(options.faults()):
        s.problems.extend(s.basis.record.problem(f"checks.{check}.{name}", fault) for name, fault in faults)
        raise CannotGoOn
    if options.spool and options.spool_point:
        spool_for(s, options.spool.value, options.spool.key)  # so that a wrong name is reported at its own key
        loads = flange_loads(s, options.spool.value, options.spool_point.value, options.spool_point.key)
        return Joint(s, options, loads.axial, loads.bending)
    assert options.axial_force and options.bending_moment
    return Joint(s, options, options.axial_force, options.bending_moment)


def fill(sheet: Sheet, s: Situation, options: FlangeOptions) -> None:
    joint = _joint(s, options, sheet.check)
    sheet.steered_by(options.type, options.gasket.type, *filter(None, (options.spool, options.spool_point)))
    loads = {"axial_force": joint.force, "bending_moment": joint.moment, **joint.loads}
    sheet.compare("bolts", loads["A_m"], loads["A_b"], values=loads)
    widest = asme.widest_spacing(options.bolts.diameter.value, options.thickness.value, options.gasket.factor.value)
    if joint.spacing.value > widest:
        sheet.warn("The bolts are further apart than the code allows for lethal service. The moments allow for that.")
    if options.hub is None:
        sheet.not_applicable("A loose ring has no hub.", "hub", "radial", "combined")
    _limit_loads(sheet, s, options)
    if not sheet.within(joint.limits, *_OF_THE_FLANGE):
        return
    for condition in joint.conditions:
        shared = {**joint.moments, **joint.shape}  # stated with the first criterion only, to keep the others short
        for name, (demand, capacity) in joint.criteria(condition).items():
            sheet.compare(name, demand, capacity, values=shared, limits=joint.limits if shared else ())
            shared = {}


def _limit_loads(sheet: Sheet, s: Situation, options: FlangeOptions) -> None:
    criteria = ("bolts", *(_OF_THE_FLANGE if options.hub else ("tangential", "rigidity")))
    design = s.get("process.design_temperature")
    if design and (hot := s.temperature) and hot.value > design.value + 1e-9:
        sheet.out_of_range(
            f"The flange is at {sheet.show(hot)}, and its allowable stresses hold only up to {quoted(design)}. "
            "Give the design temperature and the allowable stresses for the hottest case.",
            *criteria,
        )
    parts = _of_this_flange(s, sheet.check)
    if full := _pressure_never_met(s, parts):
        named = f"the test pressure of {sheet.show(full)}" if full.is_step else quoted(full)
        sheet.out_of_range(
            f"The flange must hold {named}, but every such case of this check states less. Add a case in "
            f"the phase {s.phase} that has no pressure of its own.",
            *criteria,
        )
    if options.spool:
        if s.steel.is_plastic:
            sheet.out_of_range(
                "The pipe wall is plastic, and the model of the spool is for steel. Give axial_force and "
                "bending_moment in place of spool.",
                *criteria,
            )
        limit_forces(sheet, spool_for(s, options.spool.value, options.spool.key), parts, *criteria)


def _of_this_flange(s: Situation, check: str) -> list[CheckOptions]:
    """The check, and any that is split off it by case."""

    def identity(name: str, flange: FlangeOptions) -> list[object]:
        spool = s.basis.checks.get(flange.spool.value) if flange.spool else None
        prefix = f"checks.{name}."
        stated = {key.removeprefix(prefix): one.value for key, one in s.basis.inputs.items() if key.startswith(prefix)}
        joint = {key: value for key, value in stated.items() if key not in _NOT_OF_THE_JOINT}
        return [spool and points_of(spool), flange.type.value, joint]

    flanges = {name: other for name, other in s.basis.checks.items() if isinstance(other, FlangeOptions)}
    own = identity(check, flanges[check])
    return [one for name, one in flanges.items() if identity(name, one) == own and one.as_wide_as(flanges[check])]


def _pressure_never_met(s: Situation, parts: list[CheckOptions]) -> Term | None:
    """The design or test pressure, if each case of this phase that the flange is checked in has a lower one."""
    if s.phase == "installation" or not s.get("case.pressure"):
        return None
    if not (full := s.test_pressure if s.phase == "test" else s.get("process.design_pressure")):
        return None
    stated = (
        case.pressure or full
        for name, case in s.basis.cases.items()
        if case.phase.value == s.phase and any(one.takes_section(s.section) and one.takes_case(name) for one in parts)
    )
    return None if any(pressure.value >= _ROUNDED * full.value for pressure in stated) else full


def _with_loads_given(worked: Worked[FlangeOptions]) -> Worked[FlangeOptions]:
    """So that the moment can be varied, and no search solves the spool again."""
    loads = {name: worked.worst("bolts").values[name] for name in ("axial_force", "bending_moment")}
    return replace(worked, options=worked.options.model_copy(update={**loads, "spool": None, "spool_point": None}))


def _allowable_moment(worked: Worked[FlangeOptions]) -> Term | None:
    """Every demand grows with the moment, and the bolts alone are used up before the search ends."""
    loads, bolts = worked.worst("bolts").values, worked.options.bolts
    strongest = max(
        s.value for s in (bolts.allowable_stress, bolts.allowable_stress_cold, bolts.allowable_stress_test) if s
    )
    beyond = loads["A_b"].value * strongest * loads["G"].value
    found = first_passing(lambda moment: worked.varied("bending_moment", moment).passes(), (beyond, 0.0), 1e-6 * beyond)
    if found is None:
        return None
    uses = tuple(inputs_behind(end for result in worked.results() for end in result.ends))
    how = "The maximum moment with which every criterion passes, with the same pressure and tension, found by halving."
    return Term("M_all", MOMENT.title, found, k.MOMENT, Found(how, uses, derived("search")))


def design(worked: Worked[FlangeOptions]) -> None:
    sheet, given = worked.sheet, worked.options.thickness
    if (bolts := worked.worst("bolts")).demand:
        sheet.remedy(f"A bolt area of at least {sheet.show(bolts.demand, 'up')}.", "bolts")
    if any(result.unfinished for result in worked.results()):
        return
    worked = _with_loads_given(worked)
    moment = _allowable_moment(worked)
    sheet.outcome(MOMENT, moment, bolts.values["bending_moment"], None if moment else "It fails with no moment.")
    trials = [given.value * n / 10 for n in range(1, 41)]
    thickness = least_passing(worked, "thickness", trials, "t_f,req", THICKNESS, *_OF_THE_FLANGE)
    sheet.outcome(THICKNESS, thickness, given, None if thickness else "Four times the thickness is not enough.")
    lighter = f", or a moment of at most {sheet.show(moment, 'down')}" if moment else ""
    if bolts.demand:
        sheet.remedy(f"A bolt area of at least {sheet.show(bolts.demand, 'up')}{lighter}.", "bolts")
    stronger = f"A flange {sheet.show(thickness, 'up')} thick" if thickness else "A larger flange"
    sheet.remedy(f"{stronger}{lighter}.", *_OF_THE_FLANGE)


def illustrate(run: Sequence[Worked[FlangeOptions]]) -> Iterator[Exhibit]:
    finished = [worked for worked in run if not any(result.unfinished for result in worked.results())]
    if not finished:
        return
    worked = _with_loads_given(governing(finished).governing_state())
    loads, place = worked.worst("bolts").values, worked.situation.place
    joint = Joint(worked.situation, worked.options, loads["axial_force"], loads["bending_moment"])
    both = [joint.criteria(condition) for condition in joint.conditions]
    yield Table(
        f"Flange stresses, operating and at seating: {place}",
        (
            Column("Stress"),
            *(Column(title, k.STRESS) for title in ("Operating", "Allowable", "At seating", "Allowable")),
        ),
        tuple(
            (METHOD.criteria[name].title, *(term.value for criteria in both for term in criteria[name]))
            for name in both[0]
            if name != "rigidity"
        ),
    )
    allowable = _allowable_moment(worked)
    reach = max(abs(joint.moment.value), allowable.value if allowable else 0)
    moments = evenly(0, 1.3 * reach or 0.1 * loads["W_m1"].value * loads["G"].value or 1e3)
    trials = [worked.varied("bending_moment", moment) for moment in moments]
    yield Chart(
        f"Utilisation against external bending moment: {place}",
        Axis("Bending moment", k.MOMENT),
        Axis("Utilisation", k.NUMBER),
        tuple(
            Series(METHOD.criteria[n].title, moments, [t.utilisation(n) for t in trials]) for n in ("bolts", *both[0])
        ),
        (LIMIT, *given_rule(replace(joint.moment, value=abs(joint.moment.value)), "Applied")),
    )


METHOD: Method[FlangeOptions] = Method(
    name="flange.asme-viii",
    title="Flanged joint",
    purpose=(
        "The bolts must seat the gasket, and keep it tight against the pressure. The moment that they put on the "
        "flange must not overstress its hub or ring, or rotate it so far that it leaks. Appendix 2 of ASME VIII "
        "Division 1 checks this in operation and at seating; the worse of the two is reported. External tension and "
        "bending act as an equivalent pressure. No credit is taken for compression or for the sea's pressure. The "
        "head of the contents counts where it outweighs the sea's, at any height in the water."
    ),
    leaves_out=(
        "The bolt tension applied at make-up, crushing of the gasket, shear and torque, and the hub and shoulder of a "
        "swivel flange."
    ),
    verification=(
        "Reproduces the published bolt loads and arms of a weld neck flange, the moments and stress of a loose ring, "
        "and the shape and hub factors of example E4.16.1 of ASME PTB-4. To a thickening of 2, the hub factors are "
        "within 1 % of a direct solution of the tapered shell. The stresses of a weld neck flange are not compared "
        "with a published calculation."
    ),
    criteria={
        "bolts": Criterion("Bolt area"),
        "hub": Criterion("Hub stress"),
        "radial": Criterion("Radial stress"),
        "tangential": Criterion("Tangential stress"),
        "combined": Criterion("Combined stress"),
        "rigidity": Criterion("Rigidity"),
    },
    options=FlangeOptions,
    fill=fill,
    design=design,
    illustrate=illustrate,
)
