"""Galvanic anodes to DNV-RP-F103."""

from dataclasses import dataclass
from functools import partial
from typing import Annotated

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, ratio
from pipebasis.calc.citations import unconfirmed
from pipebasis.calc.maths import unit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term, looked_up
from pipebasis.codes import dnv_f103 as f103
from pipebasis.codes import iso15589 as iso
from pipebasis.methods.cp import anodes, claims
from pipebasis.methods.cp.coating_names import FIELD_JOINTS, LINE_PIPE, Coating, coating_named, f103_rows, may_mean
from pipebasis.methods.method import Method
from pipebasis.methods.option_lookups import sections_own
from pipebasis.physics.publications import DNV_F103
from pipebasis.physics.sources import DIGITALMODEL
from pipebasis.reading.fields import Choice, Quantity
from pipebasis.situations.facts import contradiction, quoted, vouched_for
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import is_steel

_MARGIN = unconfirmed(
    "Not checked against the text of DNV-RP-F103: that the current takes a design factor of 1.1.",
    DNV_F103,
    DIGITALMODEL,
    erratum=(
        "The factor is from memory. digitalmodel's transcription has none. A project that it summarises applies 1.1, "
        "as a rule of the operator's."
    ),
)
_SHORTEST_FIELD_JOINT = unit(50, "mm")  # a weld and the steel that it heats take more
_Constants = tuple[Term, Term]  # the initial breakdown, and its yearly rise
_CURRENT_DENSITIES = {
    edition: cited.named(
        f"dnv_f103.current_density_{edition}",
        "Design current density, by burial and temperature",
        partial(f103.current_density, edition),
    )
    for edition, cited in f103.EDITIONS.items()
}
_BREAKDOWNS = {
    edition: cited.named(
        f"dnv_f103.coating_breakdown_{edition}",
        "Breakdown of line pipe and field joint coatings",
        *(
            table[edition]
            for table in (f103.LINE_COATINGS, f103.JOINT_COATINGS, f103.FBE_UNDER_CONCRETE, f103.NEEDS_CONCRETE)
        ),
    )
    for edition, cited in f103.EDITIONS.items()
}


def _rows(title: str, table: dict[str, f103.Constants], names: tuple[Coating, ...]) -> Choice:
    return Choice(title, tuple(table["2019"] | table["2010"]), aliases=f103_rows(names))


def _initial(symbol: str, what: str, example: float) -> Quantity:
    return Quantity(k.NUMBER, symbol, f"Initial breakdown of {what}, in place of the table's", example, above=0, most=1)


def _yearly(symbol: str, what: str, example: str) -> Quantity:
    return Quantity(
        k.YEARLY_RATE, symbol, f"Yearly rise in breakdown of {what}, in place of the table's", example, least=0
    )


class Options(anodes.AnodeOptions):
    edition: Annotated[Input[str], Choice("Edition of DNV-RP-F103", tuple(f103.EDITIONS), "2019")]
    joint_length: Annotated[OptionalTerm, Quantity(k.LENGTH, "L_j", "Length of a pipe joint", "12.2 m", above=0)] = None
    field_joint_length: Annotated[
        OptionalTerm, Quantity(k.LENGTH, "L_fj", "Length of a field joint's coating: both cutbacks", "0.4 m", least=0)
    ] = None
    line_coating: Annotated[
        Input[str] | None, _rows("Row for the line pipe, if not that of its coating", f103.LINE_COATINGS, LINE_PIPE)
    ] = None
    joint_coating: Annotated[
        Input[str] | None, _rows("Row for the joints, if not that of their coating", f103.JOINT_COATINGS, FIELD_JOINTS)
    ] = None
    initial_breakdown: Annotated[OptionalTerm, _initial("a_lp", "the line pipe", 0.001)] = None
    yearly_breakdown: Annotated[OptionalTerm, _yearly("b_lp", "the line pipe", "0.0001 1/yr")] = None
    joint_initial_breakdown: Annotated[OptionalTerm, _initial("a_fj", "the joints", 0.03)] = None
    joint_yearly_breakdown: Annotated[OptionalTerm, _yearly("b_fj", "the joints", "0.003 1/yr")] = None
    design_factor: Annotated[
        Term,
        Quantity(k.NUMBER, "k", "Design factor on the current", 1.1, _MARGIN.named("dnv_f103.design_factor"), least=1),
    ]


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if s.phase != "operation":
        sheet.not_applicable("Anodes are sized for the life in operation.")
        return
    if not is_steel(sheet, s):
        return
    sheet.steered_by(options.edition, options.anode.alloy)
    line, joint = (surface.constants(sheet, s, options) for surface in (_LINE_PIPE, _JOINTS))
    claims.require_coating(sheet, s, line["f_i"])
    joints_are_worse = all(joint[name].value >= line[name].value for name in line)
    whole, (bare, stated) = s["pipe.joint_length"], _field_joint(s, options, joints_are_worse)
    if bare.value > whole.value:
        s.refuse(f"checks.{sheet.check}.field_joint_length", "it is longer than the joint_length.")
    if bare.value < _SHORTEST_FIELD_JOINT and not vouched_for(stated):
        reason = (
            f"{quoted(stated)} leaves the field joints too short for a weld, yet they draw most of the current. "
            "Give their whole field_joint_length."
        )
        sheet.out_of_range(reason, *claims.BY_CURRENT)
    share = ratio.of("r_fj", "Share of the surface in field joints", x=bare, y=whole)
    life = s["process.design_life"]
    mean, final = (
        f103.weighted_breakdown.of(
            aged.symbol,
            f"{aged.label}, by area",
            share=share,
            line=aged.of(f"{aged.symbol},lp", f"{aged.label}, line pipe", life=life, **line),
            joint=aged.of(f"{aged.symbol},fj", f"{aged.label}, field joints", life=life, **joint),
        )
        for aged in (iso.mean_breakdown, iso.final_breakdown)
    )
    density = options.current_density or _current_density(s, options.edition)
    density = factored.of("i_c,k", "Current density with the design factor", factor=options.design_factor, x=density)
    anodes.protect(sheet, s, options, anodes.Demand(density, mean, final), f103.ALLOYS[options.edition.value])
    _limit_thin_bracelet(sheet, options)


def _field_joint(s: Situation, options: Options, joints_are_worse: bool) -> tuple[Term, Term]:
    """Its length, and the input that gives it. The check's own may take in the overlaps."""
    own, cutback = options.field_joint_length, s.get("coating.cutback")
    if own and cutback and own.value < 2 * cutback.value * (1 - 2e-3):
        raise contradiction(own, cutback)
    if own:
        return own, own
    # Concrete stops short of the coating's end, so its cutback can only overstate the joint.
    cutback = cutback or (s.get("concrete.cutback") if joints_are_worse else None) or s["coating.cutback"]
    return f103.field_joint_length.of(cutback=cutback), cutback


def _limit_thin_bracelet(sheet: Sheet, options: Options) -> None:
    """A pass stands if it would with the lower factor too."""
    anode, mass = options.anode, sheet.results.get("mass")
    thin = anode.shape.value == "bracelet" and anode.thickness.value < f103.THIN_BRACELET - 1e-9
    u = anode.utilisation_factor
    if not thin or options.edition.value != "2019" or (isinstance(u.origin, Input) and vouched_for(u)):
        return
    if mass and mass.status == "pass" and (mass.utilisation or 0) * u.value / f103.THIN_UTILISATION > 1 + 1e-12:
        sheet.out_of_range(
            "DNV-RP-F103 (2019) gives its utilisation factor for bracelets at least 50 mm thick, and this one is "
            f"thinner. Give the maker's value of checks.{sheet.check}.anode.utilisation_factor with its source, or "
            "one of 0.7 or less.",
            "mass",
        )


def _current_density(s: Situation, edition: Input[str]) -> Term:
    hot = s.at_least_design("temperature")
    value = f103.current_density(edition.value, s.buried, hot.value)
    how = f"For {'buried' if s.buried else 'exposed'} pipe with contents at `{hot.symbol}`."
    return looked_up(
        "i_c", "Design current density", value, k.CURRENT_DENSITY, _CURRENT_DENSITIES[edition.value], how, hot
    )


@dataclass(frozen=True)
class _Surface:
    """The line pipe or the field joints: where the basis speaks of its coating, and where the standard does."""

    what: str
    suffix: str
    key: str
    option: str  # that names its row
    prefix: str  # of the options that give its constants
    tables: dict[str, f103.Constants]
    names: tuple[Coating, ...]

    def constants(self, sheet: Sheet, s: Situation, options: Options) -> dict[str, Term]:
        given = tuple(getattr(options, f"{self.prefix}{name}_breakdown") for name in ("initial", "yearly"))
        own, edition = sections_own(s, options, self.key), options.edition.value
        own = own if own and self._row(own.value, edition) else None
        if own or not all(given):
            tabulated = self._tabulated(sheet, s, edition, own or getattr(options, self.option) or s.word(self.key))
            # What a check gives for many sections does not outrank the coating that one of them states.
            given = tuple(
                term if term and not (own and term.value < row.value) else row
                for term, row in zip(given, tabulated, strict=True)
            )
            if not own and (named := getattr(options, self.option)):
                self._hold_to_the_line(sheet, s, edition, named)
        claims.limit_breakdown(sheet, given, self.tables[edition].values(), self.what)
        return dict(zip(("f_i", "rate"), given, strict=True))

    def _hold_to_the_line(self, sheet: Sheet, s: Situation, edition: str, named: Input[str]) -> None:
        """A check may say which row a loose name means, but not that the pipe has a better coating."""
        table, lines = self.tables[edition], s.find(self.key)
        coating = coating_named(lines.value, self.names, edition) if lines else None
        if not (lines and coating and coating.f103 in table) or vouched_for(named):
            return
        better = any(own < other for own, other in zip(table[named.value], table[coating.f103], strict=True))
        if better and not may_mean(coating, named.value, self.names):
            reason = (
                f"{quoted(named)} is a better coating than {quoted(lines)}. Correct one of them, or give the first a "
                "source or a note."
            )
            sheet.out_of_range(reason, *claims.BY_CURRENT)

    def _row(self, name: str, edition: str) -> str | None:
        coating = coating_named(name, self.names, edition)
        return coating.f103 if coating and coating.f103 in self.tables[edition] else None

    def _tabulated(self, sheet: Sheet, s: Situation, edition: str, given: Input[str]) -> _Constants:
        table, row = self.tables[edition], self._row(given.value, edition)
        if row is None:
            s.refuse(
                given.key,
                f'found "{given.value}", which is not in the tables of DNV-RP-F103 ({edition}). Name its row in the '
                f"check's {self.option}, as one of: {', '.join(table)}. Or give the check a value for "
                f"{self.prefix}initial_breakdown and for {self.prefix}yearly_breakdown.",
            )
        a, b = table[row]
        if self is _LINE_PIPE and (row == "FBE" or row in f103.NEEDS_CONCRETE[edition]):
            weighted = s.has("concrete") and s["concrete.thickness"].value > 0
            if row in f103.NEEDS_CONCRETE[edition] and not weighted:
                reason = (
                    f"The {edition} constants for {row} are for pipe with a concrete coating, and this pipe has none. "
                    "Give the check an initial_breakdown and a yearly_breakdown."
                )
                sheet.out_of_range(reason, *claims.BY_CURRENT)
            if row == "FBE" and weighted:
                (a, b), row = f103.FBE_UNDER_CONCRETE[edition], "FBE under concrete"
        origin, rate = (_BREAKDOWNS[edition], f"The row for {row}.", given), unit(b, "1/yr")
        return (
            looked_up(f"a_{self.suffix}", f"Initial breakdown, {self.what}", a, k.NUMBER, *origin),
            looked_up(f"b_{self.suffix}", f"Yearly rise in breakdown, {self.what}", rate, k.YEARLY_RATE, *origin),
        )


_LINE_PIPE = _Surface("line pipe", "lp", "coating.type", "line_coating", "", f103.LINE_COATINGS, LINE_PIPE)
_JOINTS = _Surface(
    "field joints", "fj", "coating.field_joint", "joint_coating", "joint_", f103.JOINT_COATINGS, FIELD_JOINTS
)

METHOD = Method(
    name="cp.dnv-f103",
    title="Cathodic protection to DNV-RP-F103",
    purpose=(
        "Anodes protect the steel wherever its coating breaks down. The current density follows from burial "
        "and the temperature of the contents. Line pipe and field joints break down at their own rates, and are "
        "weighted by area. Each section needs enough anode mass for the mean current and enough anodes for the final "
        "current, close enough to keep the pipe between them protected. Where no spacing is given, the check takes "
        "the widest spacing that meets all four criteria, in whole joints."
    ),
    leaves_out="Current drained by other structures, and the temperature limits of coatings.",
    verification=(
        "Current demand, mass and count agree with closed forms for both editions. "
        "Not checked against the text of DNV-RP-F103, or against a published calculation."
    ),
    criteria=anodes.CRITERIA,
    options=Options,
    fill=fill,
    design=anodes.design,
    take_off=anodes.take_off,
    illustrate=anodes.illustrate,
)
