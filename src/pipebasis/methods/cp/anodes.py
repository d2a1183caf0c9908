"""The anodes that a section needs, whichever standard gives the demand."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated, Any

from pipebasis.basis.line import OptionalTerm
from pipebasis.basis.route import CheckOptions
from pipebasis.basis.titles import Titles
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, total
from pipebasis.calc.citations import derived
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Rule, Table
from pipebasis.calc.phrases import counted, listed
from pipebasis.calc.result import Aim, Limit, Outcome, Result
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Term, looked_up
from pipebasis.codes import iso15589 as iso
from pipebasis.codes.anode_alloys import AlloyTable
from pipebasis.methods.charts import LIMIT, evenly, utilisation_curves
from pipebasis.methods.cp import claims, layout
from pipebasis.methods.cp.casting import Anode, Casting
from pipebasis.methods.method import Criterion, Worked, governing
from pipebasis.reading.containers import SubTable
from pipebasis.reading.fields import Quantity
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
JOINTS = Aim("anode_joints", "Anode spacing, in joints", k.COUNT, "greatest")
_FOR = {"mass": "mass", "current": "final current", "spacing": "spacing", "attenuation": "attenuation"}
_MOST_SUMMED = 30  # sections; beyond that, those that are alike share a row
_TOTALS = {
    COUNT: Aim("total_anode_count", "Number of anodes, in all", k.COUNT, "least"),
    MASS: Aim("total_anode_mass", "Net mass of anodes, in all", k.MASS, "least"),
}
_PROTECTION = iso.PROTECTION.named(
    "anode.protection_potentials",
    "Protection potential, in seawater and in sediment",
    iso.SEAWATER_POTENTIAL,
    iso.SEDIMENT_POTENTIAL,
)


class AnodeOptions(CheckOptions):
    anode: Annotated[Anode, SubTable("Anode", Anode)]
    current_density: Annotated[
        OptionalTerm, Quantity(k.CURRENT_DENSITY, "i_c", "Design current density", "20 mA/m2", above=0)
    ] = None
    protection_potential: Annotated[
        OptionalTerm, Quantity(k.POTENTIAL, "E_c", "Protection potential", "-0.90 V", least=-2, below=0)
    ] = None
    spacing: Annotated[
        OptionalTerm,
        Quantity(k.LENGTH, "S", "Anode spacing, if it is not to be chosen", "200 m", above=0, also=layout.JOINTS),
    ] = None
    max_spacing: Annotated[
        Term, Quantity(k.LENGTH, "S_max", "Maximum anode spacing", "300 m", iso.ISO.named("anode.max_spacing"), above=0)
    ]
    steel_resistivity: Annotated[
        Term,
        Quantity(
            k.RESISTIVITY,
            "ρ_st",
            "Resistivity of the steel",
            "2e-7 ohm.m",
            iso.F103.named("anode.steel_resistivity"),
            above=0,
        ),
    ]


@dataclass(frozen=True)
class Demand:
    """What a standard asks of the anodes."""

    current_density: Term
    mean_breakdown: Term
    final_breakdown: Term
    limits: tuple[Limit, ...] = ()


def protect(sheet: Sheet, s: Situation, options: AnodeOptions, demand: Demand, alloys: AlloyTable) -> None:
    anode, casting = options.anode, Casting(s, options.anode, f"checks.{sheet.check}.anode")
    sheet.steered_by(*[anode.shape] * bool(anode.shape.file))
    hot = anode.temperature or s.at_least_design("temperature")
    limits = demand.limits
    if not (anode.capacity and anode.potential):
        advice = "Give the anode's own temperature, or its capacity and potential."
        limits += (Limit(hot, high=alloys.hottest(anode.alloy.value, s.buried), advice=advice),)
    fitting = casting.limits
    if not sheet.within((*limits, *fitting)):
        return
    if _burial_is_left_out(s, options):
        reason = (
            f"Section “{s.section_title}” has cover, but no check of anodes has a case with buried = true. Give it one."
        )
        for criterion in claims.BY_CURRENT:
            sheet.not_evaluated(criterion, reason, None)
    claims.limit_potentials(sheet, options.protection_potential, anode.potential)
    section = _Section(s, options, demand, casting, alloys, hot)
    if section.drive.value <= 0:
        for criterion in sheet.criteria:
            reason = "The anode is not more negative than the protection potential, so it drives no current."
            sheet.no_capacity(criterion, reason, None, values={"driving_voltage": section.drive})
        return
    section.enter(sheet, (*limits, *(fitting if anode.net_mass else ())))


@dataclass(frozen=True)
class _Section:
    s: Situation
    options: AnodeOptions
    demand: Demand
    casting: Casting
    alloys: AlloyTable
    hot: Term

    @cached_property
    def length(self) -> Term:
        return iso.section_length.of(end=self.s["section.to"], start=self.s["section.from"])

    @cached_property
    def area(self) -> Term:
        return iso.surface_area.of(D=self.s.steel.diameter, L=self.length)

    @cached_property
    def drive(self) -> Term:
        s, anode = self.s, self.options.anode
        return iso.driving_voltage.of(
            E_c=self.options.protection_potential or _protection_potential(s),
            E_a=anode.potential or self.alloys.potential(anode.alloy, s.buried, self.hot),
        )

    @cached_property
    def resistance(self) -> Term:
        return self.casting.resistance(self.s["backfill.resistivity" if self.s.buried else "seawater.resistivity"])

    @cached_property
    def for_mass(self) -> dict[str, Term]:
        s, anode, f = self.s, self.options.anode, self.demand.mean_breakdown
        mean = iso.current_demand.of("I_m", "Mean current demand", A=self.area, f=f, i_c=self.demand.current_density)
        capacity = anode.capacity or self.alloys.capacity(anode.alloy, s.buried, self.hot)
        mass = iso.required_mass.of(
            I=mean, life=s["process.design_life"], u=anode.utilisation_factor, capacity=capacity
        )
        values = {"length": self.length, "area": self.area, "f_mean": f, "mean_current": mean, "capacity": capacity}
        return values | {"mass_required": mass, "anode_mass": self.casting.mass}

    @cached_property
    def for_current(self) -> tuple[Term, Term]:
        """The final demand, and what one anode gives."""
        f, i_c = self.demand.final_breakdown, self.demand.current_density
        final = iso.current_demand.of("I_f", "Final current demand", A=self.area, f=f, i_c=i_c)
        return final, iso.anode_output.of(dE=self.drive, R_a=self.resistance)

    @cached_property
    def conductor(self) -> dict[str, Term]:
        """At the end of life."""
        D, wall = self.s.steel.diameter, self.s.in_state(USUAL).steel.wall
        return {
            "j": iso.line_current.of(D=D, f=self.demand.final_breakdown, i_c=self.demand.current_density),
            "r": iso.line_resistance.of(rho=self.options.steel_resistivity, D=D, t=wall),
        }

    @cached_property
    def shares(self) -> dict[str, tuple[Term, Term]]:
        """For each criterion that the check takes: the whole that it asks, and what one anode gives towards it."""
        takes, found = self.options.takes_criteria, {}
        if takes("mass"):
            found["mass"] = self.for_mass["mass_required"], self.for_mass["anode_mass"]
        if takes("current"):
            found["current"] = self.for_current
        if takes("spacing"):
            found["spacing"] = self.length, self.options.max_spacing
        if takes("attenuation"):
            reach = iso.attenuation_spacing.of(dE=self.drive, R_a=self.resistance, **self.conductor)
            found["attenuation"] = self.length, reach
        return found

    @cached_property
    def counts(self) -> dict[str, Term]:
        return {
            f"by_{name}": iso.anodes_needed.of(
                f"n_{name[0]}", f"Anodes needed for {_FOR[name]}", whole=whole, each=each
            )
            for name, (whole, each) in self.shares.items()
        }

    @cached_property
    def joint(self) -> Term | None:
        """Pipe that is made in lengths beyond the greatest spacing has its anodes anywhere."""
        if self.options.spacing and self.options.spacing.kind is layout.JOINTS:
            return self.s["pipe.joint_length"]
        joint = self.s.get("pipe.joint_length")
        return joint if joint and joint.value <= self.options.max_spacing.value else None

    def needed(self) -> layout.Layout:
        suffix = "_req" if self.options.spacing else ""
        if not self.joint:
            return layout.evenly_spread(self.counts, self.length, suffix)
        reaches = [
            each
            if whole is self.length
            else iso.length_served.of(
                f"S_{name[0]}", f"Spacing for {_FOR[name]}", L=self.length, each=each, whole=whole
            )
            for name, (whole, each) in self.shares.items()
            if whole.value > 0
        ]
        return layout.in_whole_joints(reaches or [self.length], self.length, self.joint, suffix)

    def built(self, sheet: Sheet, given: Term) -> layout.Layout:
        if given.kind is layout.JOINTS and not given.value.is_integer():
            self.s.refuse(f"checks.{sheet.check}.spacing", 'write a whole number of joints, such as "24 joints".')
        if given.kind is not layout.JOINTS and self.joint and (whole := layout.joints_within(given, self.joint)):
            sheet.warn(
                f"The anode spacing is not a whole number of joints of {sheet.show(self.joint)}, and is checked as "
                f'it is stated. Write spacing = "{whole} joints" to have the anodes counted as they will be fitted.'
            )
        return layout.stated(given, self.length, self.joint)

    def enter(self, sheet: Sheet, limits: tuple[Limit, ...]) -> None:
        needed, given = self.needed(), self.options.spacing
        built = self.built(sheet, given) if given else needed
        count, spacing = built.count, built.spacing
        if spacing.value < self.options.anode.length.value and self.options.anode.shape.value == "bracelet":
            sheet.out_of_range(
                f"At a spacing of {sheet.show(spacing)} the anodes overlap. Give a wider spacing, a thicker anode or a "
                "better coating."
            )
        steps = {f"count_{name}": term for name, term in self.counts.items()}
        if needed.joints:
            steps |= {"joints_needed": needed.joints, "spacing_needed": needed.spacing}
        steps |= {"count_needed": needed.count, "count": count}
        # The first criterion that is taken shows how the anodes were counted.
        shown: dict[str, dict[str, Term]] = {name: {} for name in self.shares}
        shown[next(iter(shown))] = {"length": self.length, "anode_mass": self.casting.mass} | steps
        if "mass" in shown:
            mass, each = self.shares["mass"]
            provided = factored.of("M_an", "Net anode mass provided", factor=count, x=each)
            sheet.compare("mass", mass, provided, values=self.for_mass | shown["mass"], limits=limits)
        if "current" in shown:
            final, output = self.for_current
            values = {"f_final": self.demand.final_breakdown, "anode_final_area": self.casting.final_area}
            values |= {"anode_resistance": self.resistance, "anode_output": output, **shown["current"]}
            provided = factored.of("I_an", "Final current provided", factor=count, x=output)
            sheet.compare("current", final, provided, values=values)
        if "spacing" in shown:
            sheet.compare("spacing", spacing, self.options.max_spacing, values=shown["spacing"])
        if "attenuation" in shown:
            drops = {
                "metal_drop": iso.metal_drop.of(S=spacing, **self.conductor),
                "anode_drop": iso.anode_drop.of(R_a=self.resistance, j=self.conductor["j"], S=spacing),
            }
            drop = total("ΔE_t", "Voltage drop, midway between anodes", list(drops.values()))
            values = {"max_spacing": self.shares["attenuation"][1]}
            values |= {"protected_length": iso.protected_length.of(**self.conductor), **drops, **shown["attenuation"]}
            sheet.compare("attenuation", drop, self.drive, values=values)


def _burial_is_left_out(s: Situation, options: AnodeOptions) -> bool:
    if s.meant_buried or not ((cover := s.get("section.cover")) and cover.value > 0):
        return False
    buried = [name for name, case in s.basis.cases.items() if case.buried.value and case.phase.value == "operation"]
    checks = (one for one in s.basis.checks.values() if isinstance(one, AnodeOptions) and one.as_wide_as(options))
    return not any(check.takes_section(s.section) and check.takes_case(case) for check in checks for case in buried)


def _protection_potential(s: Situation) -> Term:
    value, how = (iso.SEDIMENT_POTENTIAL, "In sediment.") if s.buried else (iso.SEAWATER_POTENTIAL, "In seawater.")
    return looked_up("E_c", "Protection potential", value, k.POTENTIAL, _PROTECTION, how, s.word("case.buried"))


def _counting(worked: Worked[Any]) -> Result:
    """The result that shows how the anodes were counted."""
    return worked.worst(next(iter(worked.method.checked)))


def _stated(worked: Worked[Any]) -> layout.Layout | None:
    given, length = worked.options.spacing, _counting(worked).values["length"]
    return layout.stated(given, length, worked.situation.get("pipe.joint_length")) if given else None


def design(worked: Worked[Any]) -> None:
    sheet, counting = worked.sheet, _counting(worked)
    if counting.capacity is None:
        for aim in (COUNT, SPACING, MASS):
            sheet.outcome(aim, None, None, counting.message)
        if "driving_voltage" in counting.values:
            sheet.remedy("An alloy that is more negative than the protection potential.")
        return
    values, given = counting.values, _stated(worked)
    needed, joints = values["count_needed"], values.get("joints_needed")
    if joints and joints.value == 1 and not worked.varied("spacing", _as_stated(worked, joints)).passes():
        reason = "An anode on every joint is not enough. Give a larger anode, or a better coating."
        for aim in (COUNT, SPACING, MASS):
            sheet.outcome(aim, None, None, reason)
        sheet.remedy(reason)
        return
    spacing = values.get("spacing_needed") or iso.even_spacing.of(
        "S_req" if given else "S", L=values["length"], n=needed
    )
    # A spacing that is given and passes is what will be built, so the take-off follows it.
    count = values["count"] if given and worked.passes() else needed
    sheet.outcome(COUNT, count, values["count"] if given else None)
    sheet.outcome(SPACING, spacing, given.spacing if given else None)
    if joints:
        sheet.outcome(JOINTS, joints, given.joints if given else None)
    provided = counting.capacity if counting.criterion == "mass" and count is values["count"] else None
    sheet.outcome(MASS, provided or factored.of("M_n", MASS.title, factor=count, x=values["anode_mass"]))
    apart = counted(round(joints.value), "joint") if joints else sheet.show(spacing, "down")
    sheet.remedy(f"{sheet.show(needed)} anodes, no more than {apart} apart.")


def _as_stated(worked: Worked[Any], joints: Term) -> float:
    """In the unit of the check's own spacing."""
    given = worked.options.spacing
    return joints.value * (1 if given and given.kind is layout.JOINTS else worked.situation["pipe.joint_length"].value)


def take_off(run: Sequence[Worked[Any]]) -> Iterator[Outcome]:
    for aim, whole in _TOTALS.items():
        entered = [worked.sheet.outcomes[aim.name] for worked in run if aim.name in worked.sheet.outcomes]
        if not entered:
            return
        basis = run[0].situation.basis
        by_section = {outcome.section: outcome for outcome in sorted(entered, key=lambda outcome: outcome.gravity)}
        terms = {name: found.term for name in basis.sections if (found := by_section.get(name)) and found.term}
        if len(terms) < len(by_section):
            yield Outcome(run[0].sheet.check, None, None, whole, None, None, "A section has no result.")
            continue
        left_out = [f"“{basis.titles.section(name)}”" for name in basis.sections if name not in terms]
        message = f"Without section{'s' * (len(left_out) > 1)} {listed(left_out)}." if left_out else None
        yield Outcome(run[0].sheet.check, None, None, whole, _sum_over(terms, aim, whole, basis.titles), None, message)


def _sum_over(terms: dict[str, Term], aim: Aim, whole: Aim, titles: Titles) -> Term:
    def table() -> Table:
        if len(terms) > _MOST_SUMMED:
            alike = sorted(Counter(term.value for term in terms.values()).items())
            columns = Column(aim.title, aim.kind), Column("Sections", k.COUNT), Column("Together", aim.kind)
            return Table("", columns, tuple((each, count, each * count) for each, count in alike))
        return Table(
            "",
            (Column("Section"), Column(aim.title, aim.kind)),
            tuple((titles.section(name), t.value) for name, t in terms.items()),
        )

    origin = Found("The sum over the sections, each in the case that needs most.", (), derived("sum"), table)
    return Term(
        "n_tot" if aim is COUNT else "M_tot", whole.title, sum(term.value for term in terms.values()), aim.kind, origin
    )


def illustrate(run: Sequence[Worked[Any]]) -> Iterator[Exhibit]:
    solved = [worked for worked in run if _counting(worked).capacity]
    if not solved:
        return
    names = [f"by_{name}" for name in run[0].method.checked]
    keys = ("length", *(f"count_{name}" for name in names), "count")
    yield Table(
        "Anodes needed and provided, by section",
        (
            *(Column("Section"), Column("Case"), Column("Length", k.LENGTH)),
            *(Column(name.replace("_", " ").capitalize(), k.COUNT) for name in names),
            Column("Provided", k.COUNT),
        ),
        tuple(
            (w.situation.section_title, w.situation.case_title, *(_counting(w).values[key].value for key in keys))
            for w in solved
        ),
    )
    worked = governing(solved, "mass", "current", "attenuation")
    values, stated, limit = _counting(worked).values, _stated(worked), worked.options.max_spacing
    given = stated.spacing if stated else None
    chosen = (
        values["spacing_needed"].value if "spacing_needed" in values else values["length"].value / values["count"].value
    )
    spacing = given.value if given else chosen
    spacings = evenly(0.3 * spacing, 1.6 * max(spacing, limit.value), 60)
    in_metres = replace(worked, options=worked.options.model_copy(update={"spacing": given}))
    yield Chart(
        f"Utilisation against anode spacing: {worked.situation.place}",
        Axis("Anode spacing", k.LENGTH),
        Axis("Utilisation", k.NUMBER, top=1.6),
        tuple(utilisation_curves([in_metres], "spacing", spacings, CRITERIA)),
        (LIMIT, Rule("Given" if given else "Chosen", "x", spacing)),
        "Mass and current rise in steps, because anodes come in whole numbers.",
    )
