"""Galvanic anodes to ISO 15589-2."""

from dataclasses import replace
from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.maths import unit
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term, looked_up
from pipebasis.codes import dnv_f103
from pipebasis.codes import iso15589 as iso
from pipebasis.methods.cp import anodes, claims
from pipebasis.methods.cp.coating_names import FIELD_JOINTS, LINE_PIPE, Coating, coating_named, plain
from pipebasis.methods.method import Method
from pipebasis.methods.option_lookups import sections_own
from pipebasis.reading.fields import Flag, Quantity
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import is_steel

_BURIED = iso.ISO.named("iso15589.buried_current_density")
_EXPOSED = iso.F103.named(
    "iso15589.exposed_current_density",
    "Design current density of exposed pipe, by temperature",
    dnv_f103.current_density,
)
_BREAKDOWN = iso.COATINGS.named(
    "iso15589.coating_breakdown", "Coating breakdown, by coating and field joint", iso.BREAKDOWN
)


class Options(anodes.AnodeOptions):
    temperature_uplift: Annotated[
        Input[bool] | None, Flag("The current density rises with temperature; if not given, where buried", None)
    ] = None
    initial_breakdown: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "f_i", "Initial coating breakdown, in place of the table's", 0.007, above=0, most=1),
    ] = None
    yearly_breakdown: Annotated[
        OptionalTerm,
        Quantity(k.YEARLY_RATE, "Δf", "Yearly rise in breakdown, in place of the table's", "0.0003 1/yr", least=0),
    ] = None


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if s.phase != "operation":
        sheet.not_applicable("Anodes are sized for the life in operation.")
        return
    if not is_steel(sheet, s):
        return
    uplift = options.temperature_uplift
    sheet.steered_by(*filter(None, [uplift]), options.anode.alloy)
    density = options.current_density or _current_density(s)
    due = s.buried and not options.current_density and s.at_least_design("temperature").value > iso.UPLIFT_FROM
    limits: tuple[Limit, ...] = ()
    if uplift.value if uplift else due:
        hot = s.at_least_design("temperature")
        limits = (
            Limit(hot, high=iso.HOTTEST_UPLIFT, advice="Give a current_density for that temperature, with no uplift."),
        )
        density = iso.warm_current_density.of(i_c=density, T=hot)
    elif due:
        sheet.out_of_range(
            "The current density of warm buried pipe is higher than the table's. "
            "Write temperature_uplift = true, or give a current_density.",
            *claims.BY_CURRENT,
        )
    f_i, rate = options.initial_breakdown, options.yearly_breakdown
    if any(sections_own(s, options, f"coating.{key}") for key in ("type", "field_joint")) and (f_i or rate):
        f_i, rate = _no_better_than_tabulated(s, f_i, rate)
    if not (f_i and rate):
        tabulated = _breakdown(s)
        _limit_to_like_joints(sheet, s)
        f_i, rate = f_i or tabulated[0], rate or tabulated[1]
    claims.limit_breakdown(sheet, (f_i, rate), dnv_f103.LINE_COATINGS["2019"].values(), "line pipe")
    claims.require_coating(sheet, s, f_i)
    ageing = {"f_i": f_i, "rate": rate, "life": s["process.design_life"]}
    demand = anodes.Demand(density, iso.mean_breakdown.of(**ageing), iso.final_breakdown.of(**ageing), limits)
    anodes.protect(sheet, s, options, demand, iso.ALLOYS)


def _current_density(s: Situation) -> Term:
    naming = ("i_c", "Design current density")
    if s.buried:
        return looked_up(
            *naming, iso.BURIED_CURRENT_DENSITY, k.CURRENT_DENSITY, _BURIED, "For buried pipe.", s.word("case.buried")
        )
    hot = s.at_least_design("temperature")
    value = dnv_f103.current_density("2019", False, hot.value)
    return looked_up(
        *naming, value, k.CURRENT_DENSITY, _EXPOSED, f"For exposed pipe with contents at `{hot.symbol}`.", hot
    )


def _no_better_than_tabulated(s: Situation, *given: Term | None) -> tuple[Term | None, ...]:
    try:
        tabulated = _breakdown(replace(s, problems=[]))
    except CannotGoOn:
        return given
    return tuple(own if own and own.value > row.value else row for own, row in zip(given, tabulated, strict=True))


def _breakdown(s: Situation) -> tuple[Term, Term]:
    coating = s.word("coating.type")
    joints = iso.BREAKDOWN[(row := _listed(s, coating, list(iso.BREAKDOWN), LINE_PIPE))]
    uses, how = [coating], f"The row for {row}."
    if None in joints:
        f_i, rate = joints[None]
    else:
        joint = s.word("coating.field_joint")
        column = _listed(s, joint, [name for name in joints if name], FIELD_JOINTS)
        f_i, rate = joints[column]
        uses, how = [coating, joint], f"The row for {row} with {column} field joints."
    return (
        looked_up("f_i", "Initial coating breakdown", f_i, k.NUMBER, _BREAKDOWN, how, *uses),
        looked_up("Δf", "Yearly rise in breakdown", unit(rate, "1/yr"), k.YEARLY_RATE, _BREAKDOWN, how, *uses),
    )


def _limit_to_like_joints(sheet: Sheet, s: Situation) -> None:
    """The rows for thick coatings are for joints that are coated as the pipe is."""
    row = _listed(s, s.word("coating.type"), list(iso.BREAKDOWN), LINE_PIPE)
    given = s.find("coating.field_joint") if None in iso.BREAKDOWN[row] else None
    joint = given and coating_named(given.value, FIELD_JOINTS)
    if given and joint and (joint.iso in ("HSS", "FBE") or joint.f103 == "tape or mastic sleeve"):
        reason = (
            f"The row for {row} is for field joints of the same kind, and these are {given.value}. Give the check an "
            "initial_breakdown and a yearly_breakdown, or use cp.dnv-f103."
        )
        sheet.out_of_range(reason, *claims.BY_CURRENT)


def _listed(s: Situation, given: Input[str], names: list[str], known: tuple[Coating, ...]) -> str:
    coating = coating_named(given.value, known)
    name = next(
        (name for name in names if plain(name) == plain(given.value) or (coating and coating.iso == name)), None
    )
    if name is None:
        s.refuse(
            given.key,
            f'found "{given.value}", which is not in the table of coating breakdown. Write one of: {", ".join(names)}. '
            "Or give the check an initial_breakdown and a yearly_breakdown.",
        )
    return name


METHOD = Method(
    name="cp.iso15589",
    title="Cathodic protection",
    purpose=(
        "Anodes protect the steel wherever its coating breaks down. Each section needs enough anode mass to "
        "deliver the mean current for the design life, and enough anodes to deliver the final current when they are "
        "nearly spent. They must be close enough to meet the limit on spacing and to keep the pipe midway between "
        "them protected. Where no spacing is given, the check takes the minimum number that meets all four, in "
        "whole joints if their length is known."
    ),
    leaves_out=(
        "Current drained by other structures, inserts unless a net mass is given, and the anodes' weight and drag."
    ),
    verification=(
        "Agrees within 0.1 %, and exactly in the counts, with an independent recomputation of a published design. "
        "Not checked against the text of ISO 15589-2: the formulas are those that a published Basis of Design quotes."
    ),
    criteria=anodes.CRITERIA,
    options=Options,
    fill=fill,
    design=anodes.design,
    take_off=anodes.take_off,
    illustrate=anodes.illustrate,
)
