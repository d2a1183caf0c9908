"""A bracelet anode, and the number of them that a section needs, whichever standard gives the demand."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

from pipebasis.basis.line import OptionalTerm, temperature_field
from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, total
from pipebasis.calc.citations import derived
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Rule, Table
from pipebasis.calc.result import Aim, Limit, Outcome
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Input, Term, looked_up
from pipebasis.codes import iso15589 as iso
from pipebasis.codes.anode_alloys import AlloyTable
from pipebasis.methods.charts import LIMIT, evenly, utilisation_curves
from pipebasis.methods.method import Criterion, Worked, governing
from pipebasis.reading.containers import SubTable
from pipebasis.reading.fields import Choice, Quantity
from pipebasis.reading.specs import Model
from pipebasis.situations.situation import Situation
from pipebasis.situations.states import USUAL

CRITERIA = {
    "mass": Criterion("Anode mass", expected=True),
    "current": Criterion("Final current"),
    "spacing": Criterion("Spacing", headline=False),
    "attenuation": Criterion("Attenuation"),
}
COUNT = Aim("anode_count", "Number of anodes", k.COUNT, "least")
SPACING = Aim("anode_spacing", "Anode spacing", k.LENGTH, "greatest")
MASS = Aim("anode_mass", "Net mass of anodes", k.MASS, "least")
_DENSEST = {"aluminium": 3000, "zinc": 7300}  # the metals have 2,700 and 7,140 kg/m3
_MOST_SUMMED = 30  # sections; beyond that, those that are alike share a row
_TOTALS = {
    COUNT: Aim("total_anode_count", "Number of anodes, in all", k.COUNT, "least"),
    MASS: Aim("total_anode_mass", "Net mass of anodes, in all", k.MASS, "least"),
}


class Anode(Model):
    alloy: Annotated[Input[str], Choice("Anode alloy", ("aluminium", "zinc"), aliases={"aluminum": "aluminium"})]
    density: Annotated[Term, Quantity(k.DENSITY, "ρ_an", "Density of the alloy", "2700 kg/m3", above=0)]
    thickness: Annotated[Term, Quantity(k.SIZE, "s", "Thickness of the bracelet", "40 mm", above=0)]
    length: Annotated[Term, Quantity(k.SIZE, "l", "Length of the bracelet", "400 mm", above=0)]
    gap: Annotated[Term, Quantity(k.SIZE, "b_an", "Gap between the half shells", "50 mm", least=0)]
    utilisation_factor: Annotated[
        Term, Quantity(k.NUMBER, "u", "Anode utilisation factor", 0.8, iso.ISO, above=0, most=1)
    ]
    temperature: Annotated[
        OptionalTerm, temperature_field("T_an", "Anode temperature, if not the design temperature", "30 °C")
    ] = None
    capacity: Annotated[
        OptionalTerm,
        Quantity(k.ANODE_CAPACITY, "ε", "Electrochemical capacity, in place of the table's", "2000 Ah/kg", above=0),
    ] = None
    potential: Annotated[
        OptionalTerm,
        Quantity(k.POTENTIAL, "E_a", "Anode potential, in place of the table's", "-1.05 V", least=-2, below=0),
    ] = None


class AnodeOptions(CheckOptions):
    anode: Annotated[Anode, SubTable("Bracelet anode", Anode)]
    current_density: Annotated[
        OptionalTerm, Quantity(k.CURRENT_DENSITY, "i_c", "Design current density", "20 mA/m2", above=0)
    ] = None
    protection_potential: Annotated[
        OptionalTerm, Quantity(k.POTENTIAL, "E_c", "Protection potential", "-0.90 V", least=-2, below=0)
    ] = None
    spacing: Annotated[
        OptionalTerm, Quantity(k.LENGTH, "S", "Anode spacing, if it is not to be chosen", "200 m", above=0)
    ] = None
    max_spacing: Annotated[Term, Quantity(k.LENGTH, "S_max", "Greatest anode spacing", "300 m", iso.ISO, above=0)]
    steel_resistivity: Annotated[
        Term, Quantity(k.RESISTIVITY, "ρ_st", "Resistivity of the steel", "2e-7 ohm.m", iso.F103, above=0)
    ]


@dataclass(frozen=True)
class Demand:
    """What a standard asks of the anodes."""

    current_density: Term
    mean_breakdown: Term
    final_breakdown: Term
    limits: tuple[Limit, ...] = ()


def protect(sheet: Sheet, s: Situation, options: AnodeOptions, demand: Demand, alloys: AlloyTable) -> None:
    anode, D = options.anode, s.steel.diameter
    hot = anode.temperature or s.at_least_design("temperature")
    limits = demand.limits
    if not (anode.capacity and anode.potential):
        advice = "Give the anode's own temperature, or its capacity and potential."
        limits += (Limit(hot, high=alloys.hottest(anode.alloy.value, s.buried), advice=advice),)
    densest = Limit(anode.density, high=_DENSEST[anode.alloy.value], advice="Is it that of another alloy?")
    if not sheet.within((*limits, densest)):
        return
    if _burial_is_left_out(s):
        reason = f"Section {s.section} has cover, but no check of anodes has a case with buried = true. Give it one."
        for criterion in ("mass", "current", "attenuation"):
            sheet.not_evaluated(criterion, reason, None)
    capacity = anode.capacity or alloys.capacity(anode.alloy, s.buried, hot)
    length = iso.section_length.of(end=s["section.to"], start=s["section.from"])
    area, i_c = iso.surface_area.of(D=D, L=length), demand.current_density
    mean = iso.current_demand.of("I_m", "Mean current demand", A=area, f=demand.mean_breakdown, i_c=i_c)
    final = iso.current_demand.of("I_f", "Final current demand", A=area, f=demand.final_breakdown, i_c=i_c)
    mass = iso.required_mass.of(I=mean, life=s["process.design_life"], u=anode.utilisation_factor, capacity=capacity)
    each, surface = _bracelet(sheet, s, anode)
    R_a = iso.anode_resistance.of(rho=s["backfill.resistivity" if s.buried else "seawater.resistivity"], A=surface)
    drive = iso.driving_voltage.of(
        E_c=options.protection_potential or _protection_potential(s),
        E_a=anode.potential or alloys.potential(anode.alloy, s.buried, hot),
    )
    if drive.value <= 0:
        for criterion in sheet.criteria:
            reason = "The anode is not more negative than the protection potential, so it drives no current."
            sheet.no_capacity(criterion, reason, None, values={"driving_voltage": drive})
        return
    output = iso.anode_output.of(dE=drive, R_a=R_a)
    j = iso.line_current.of(D=D, f=demand.final_breakdown, i_c=i_c)
    r = iso.line_resistance.of(rho=options.steel_resistivity, D=D, t=s.in_state(USUAL).steel.wall)  # at the end of life
    reach = iso.attenuation_spacing.of(dE=drive, j=j, R_a=R_a, r=r)
    counts = {
        "by_mass": iso.anodes_needed.of("n_m", "Anodes needed for mass", whole=mass, each=each),
        "by_current": iso.anodes_needed.of("n_c", "Anodes needed for final current", whole=final, each=output),
        "by_spacing": iso.anodes_needed.of("n_s", "Anodes needed for spacing", whole=length, each=options.max_spacing),
        "by_attenuation": iso.anodes_needed.of("n_a", "Anodes needed for attenuation", whole=length, each=reach),
    }
    needed = iso.anode_count.of("n_req" if options.spacing else "n", "Anodes needed", **counts)
    if spacing := options.spacing:
        count = iso.anodes_needed.of("n", "Number of anodes", whole=length, each=spacing)
    else:
        count, spacing = needed, iso.even_spacing.of(L=length, n=needed)

    provided = factored.of("M_an", "Net anode mass provided", factor=count, x=each)
    values = {
        "length": length,
        "area": area,
        "f_mean": demand.mean_breakdown,
        "mean_current": mean,
        "capacity": capacity,
    }
    values |= {"mass_required": mass, "anode_mass": each, **{f"count_{name}": n for name, n in counts.items()}}
    sheet.compare("mass", mass, provided, values={**values, "count_needed": needed, "count": count}, limits=limits)
    values = {
        "f_final": demand.final_breakdown,
        "anode_final_area": surface,
        "anode_resistance": R_a,
        "anode_output": output,
    }
    sheet.compare(
        "current", final, factored.of("I_an", "Final current provided", factor=count, x=output), values=values
    )
    sheet.compare("spacing", spacing, options.max_spacing)
    drops = {
        "metal_drop": iso.metal_drop.of(r=r, j=j, S=spacing),
        "anode_drop": iso.anode_drop.of(R_a=R_a, j=j, S=spacing),
    }
    drop = total("ΔE_t", "Voltage drop, midway between anodes", list(drops.values()))
    values = {"max_spacing": reach, "protected_length": iso.protected_length.of(r=r, j=j), **drops}
    sheet.compare("attenuation", drop, drive, values=values)


def _burial_is_left_out(s: Situation) -> bool:
    if s.meant_buried or not ((cover := s.get("section.cover")) and cover.value > 0):
        return False
    buried = [name for name, case in s.basis.cases.items() if case.buried.value and case.phase.value == "operation"]
    checks = (check for check in s.basis.checks.values() if isinstance(check, AnodeOptions))
    return not any(check.takes_section(s.section) and check.takes_case(case) for check in checks for case in buried)


def _bracelet(sheet: Sheet, s: Situation, anode: Anode) -> tuple[Term, Term]:
    """Its net mass, and its surface at the end of life."""
    diameters = s.layers.diameters
    shape = {
        "bore": diameters.get("coating", diameters["steel"]),
        "s": anode.thickness,
        "gap": anode.gap,
        "l": anode.length,
    }
    surface = iso.bracelet_final_area.of(u=anode.utilisation_factor, **shape)
    if surface.value <= 0:
        s.refuse(f"checks.{sheet.check}.anode.gap", "the two gaps take up the whole circumference of the bracelet.")
    return iso.bracelet_mass.of(rho=anode.density, **shape), surface


def _protection_potential(s: Situation) -> Term:
    value, how = (iso.SEDIMENT_POTENTIAL, "In sediment.") if s.buried else (iso.SEAWATER_POTENTIAL, "In seawater.")
    return looked_up("E_c", "Protection potential", value, k.POTENTIAL, iso.PROTECTION, how, s.word("case.buried"))


def design(worked: Worked[Any]) -> None:
    sheet, mass = worked.sheet, worked.worst("mass")
    if mass.capacity is None:
        for aim in (COUNT, SPACING, MASS):
            sheet.outcome(aim, None, None, mass.message)
        sheet.remedy("An alloy that is more negative than the protection potential.")
        return
    values, given = mass.values, worked.options.spacing
    needed = values["count_needed"]
    spacing = iso.even_spacing.of("S_req" if given else "S", L=values["length"], n=needed)
    # A spacing that is given and passes is what will be built, so the take-off follows it.
    built = given and worked.passes()
    count = values["count"] if built else needed
    sheet.outcome(COUNT, count, values["count"] if given else None)
    sheet.outcome(SPACING, spacing, given)
    net = (
        mass.capacity
        if count is values["count"]
        else factored.of("M_n", MASS.title, factor=count, x=values["anode_mass"])
    )
    sheet.outcome(MASS, net)
    sheet.remedy(f"{sheet.show(needed)} anodes, no more than {sheet.show(spacing, 'down')} apart.")


def take_off(run: Sequence[Worked[Any]]) -> Iterator[Outcome]:
    for aim, whole in _TOTALS.items():
        entered = [worked.sheet.outcomes[aim.name] for worked in run if aim.name in worked.sheet.outcomes]
        if not entered:
            return
        by_section = {outcome.section: outcome for outcome in sorted(entered, key=lambda outcome: outcome.gravity)}
        terms = {
            name: found.term
            for name in run[0].situation.basis.sections
            if (found := by_section.get(name)) and found.term
        }
        if len(terms) < len(by_section):
            yield Outcome(run[0].sheet.check, None, None, whole, None, None, "A section has no result.")
            continue
        left_out = [name for name in run[0].situation.basis.sections if name not in terms]
        message = f"Without {', '.join(left_out)}." if left_out else None
        yield Outcome(run[0].sheet.check, None, None, whole, _sum_over(terms, aim, whole), None, message)


def _sum_over(terms: dict[str, Term], aim: Aim, whole: Aim) -> Term:
    def table() -> Table:
        if len(terms) > _MOST_SUMMED:
            alike = sorted(Counter(term.value for term in terms.values()).items())
            columns = Column(aim.title, aim.kind), Column("Sections", k.COUNT), Column("Together", aim.kind)
            return Table("", columns, tuple((each, count, each * count) for each, count in alike))
        return Table(
            "", (Column("Section"), Column(aim.title, aim.kind)), tuple((name, t.value) for name, t in terms.items())
        )

    origin = Found("The sum over the sections, each in the case that needs most.", (), derived("sum"), table)
    return Term(
        "n_tot" if aim is COUNT else "M_tot", whole.title, sum(term.value for term in terms.values()), aim.kind, origin
    )


def illustrate(run: Sequence[Worked[Any]]) -> Iterator[Exhibit]:
    counted = [worked for worked in run if worked.worst("mass").capacity]
    if not counted:
        return
    names = ("by_mass", "by_current", "by_spacing", "by_attenuation")
    yield Table(
        "Anodes needed and provided, by section",
        (
            *(Column("Section"), Column("Case"), Column("Length", k.LENGTH)),
            *(Column(name.replace("_", " ").capitalize(), k.COUNT) for name in names),
            Column("Provided", k.COUNT),
        ),
        tuple(
            (
                w.sheet.section,
                w.sheet.case,
                *(w.worst("mass").values[key].value for key in ("length", *(f"count_{n}" for n in names), "count")),
            )
            for w in counted
        ),
    )
    worked = governing(counted, "mass", "current", "attenuation")
    spacing, limit = worked.worst("spacing").demand, worked.options.max_spacing
    assert spacing
    spacings = evenly(0.3 * spacing.value, 1.6 * max(spacing.value, limit.value), 60)
    yield Chart(
        f"Utilisation against anode spacing, section {worked.sheet.section}, case {worked.sheet.case}",
        Axis("Anode spacing", k.LENGTH),
        Axis("Utilisation", k.NUMBER, top=1.6),
        tuple(utilisation_curves([worked], "spacing", spacings, CRITERIA)),
        (LIMIT, Rule("Given" if worked.options.spacing else "Chosen", "x", spacing.value)),
        "Mass and current rise in steps, because anodes come in whole numbers.",
    )
