"""Bracelet anodes to DNV-RP-F103."""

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
from pipebasis.methods.cp import anodes
from pipebasis.methods.method import Method
from pipebasis.methods.option_lookups import sections_own
from pipebasis.reading.fields import Choice, Quantity
from pipebasis.reading.problems import suggest
from pipebasis.situations.facts import contradiction, vouched_for
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import is_steel

_MARGIN = unconfirmed(
    "The design factor of 1.1 on the current is from memory of DNV-RP-F103. digitalmodel's transcription has none. "
    "A project that it summarises applies 1.1, as a rule of the operator's."
)
# A name that could mean either of two rows takes the worse.
_SYNONYMS = {
    **dict.fromkeys(("hss", "shrink sleeve", "heat shrink sleeve", "tape"), "tape or mastic sleeve"),
    **dict.fromkeys(("none", "bare"), "bare steel under infill"),
    "multilayer": "fbe with pe or pp",
}


class Options(anodes.AnodeOptions):
    edition: Annotated[Input[str], Choice("Edition of DNV-RP-F103", tuple(f103.EDITIONS), "2019")]
    joint_length: Annotated[OptionalTerm, Quantity(k.LENGTH, "L_j", "Length of a pipe joint", "12.2 m", above=0)] = None
    field_joint_length: Annotated[
        OptionalTerm, Quantity(k.LENGTH, "L_fj", "Length of a field joint's coating: both cutbacks", "0.4 m", least=0)
    ] = None
    line_coating: Annotated[
        Input[str] | None, Choice("Row for the line pipe, if not coating.type", tuple(f103.LINE_COATINGS["2019"]))
    ] = None
    joint_coating: Annotated[
        Input[str] | None, Choice("Row for the joints, if not coating.field_joint", tuple(f103.JOINT_COATINGS["2019"]))
    ] = None
    design_factor: Annotated[Term, Quantity(k.NUMBER, "k", "Design factor on the current", 1.1, _MARGIN, least=1)]


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if s.phase != "operation":
        sheet.not_applicable("Anodes are sized for the life in operation.")
        return
    if not is_steel(sheet, s):
        return
    sheet.steered_by(options.edition, options.anode.alloy)
    whole, bare = s["pipe.joint_length"], _field_joint(s, options)
    if bare.value > whole.value:
        s.refuse(f"checks.{sheet.check}.field_joint_length", "it is longer than the joint_length.")
    _limit_thin_bracelet(sheet, options)
    if bare.value == 0 and not vouched_for(options.field_joint_length or s["coating.cutback"]):
        reason = "The field joints have no length, yet they draw most of the current. Give the field_joint_length."
        sheet.out_of_range(reason, "mass", "current", "attenuation")
    share = ratio.of("r_fj", "Share of the surface in field joints", x=bare, y=whole)
    line, joint = _line_constants(sheet, s, options), _joint_constants(s, options)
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


def _field_joint(s: Situation, options: Options) -> Term:
    """The check's own length may take in the overlaps, but cannot be less than the two cutbacks."""
    own = options.field_joint_length
    if own is None:
        return f103.field_joint_length.of(cutback=s["coating.cutback"])
    if (cutback := s.get("coating.cutback")) and own.value < 2 * cutback.value * (1 - 2e-3):
        raise contradiction(own, cutback)
    return own


def _limit_thin_bracelet(sheet: Sheet, options: Options) -> None:
    thin, u = options.anode.thickness.value < f103.THIN_BRACELET - 1e-9, options.anode.utilisation_factor
    meant = isinstance(u.origin, Input) and vouched_for(u)
    if thin and options.edition.value == "2019" and u.value > f103.THIN_UTILISATION and not meant:
        sheet.out_of_range(
            "DNV-RP-F103 (2019) gives its utilisation factor for bracelets at least 50 mm thick, and this one is "
            "thinner. Give the maker's anode.utilisation_factor with its source, or one of 0.7 or less.",
            "mass",
        )


def _current_density(s: Situation, edition: Input[str]) -> Term:
    hot = s.at_least_design("temperature")
    value = f103.current_density(edition.value, s.buried, hot.value)
    how = f"For {'buried' if s.buried else 'exposed'} pipe with contents at `{hot.symbol}`."
    return looked_up("i_c", "Design current density", value, k.CURRENT_DENSITY, f103.EDITIONS[edition.value], how, hot)


def _line_constants(sheet: Sheet, s: Situation, options: Options) -> dict[str, Term]:
    edition = options.edition.value
    given, row = _row(s, options, "coating.type", f103.LINE_COATINGS[edition], "line_coating")
    constants, weighted = f103.LINE_COATINGS[edition][row], "concrete" in s.layers.diameters
    if row in f103.NEEDS_CONCRETE[edition] and not weighted:
        reason = (
            f"The {edition} constants for {row} are for pipe with a concrete coating, and this pipe has none. "
            "Use cp.iso15589, which takes an initial_breakdown and a yearly_breakdown."
        )
        sheet.out_of_range(reason, "mass", "current", "attenuation")
    if row == "FBE" and weighted:
        constants, row = f103.FBE_UNDER_CONCRETE[edition], "FBE under concrete"
    return _terms(constants, "lp", "line pipe", row, given, edition)


def _joint_constants(s: Situation, options: Options) -> dict[str, Term]:
    edition = options.edition.value
    given, row = _row(s, options, "coating.field_joint", f103.JOINT_COATINGS[edition], "joint_coating")
    return _terms(f103.JOINT_COATINGS[edition][row], "fj", "field joints", row, given, edition)


def _row(s: Situation, options: Options, key: str, table: f103.Constants, option: str) -> tuple[Input[str], str]:
    def row_of(given: Input[str]) -> str | None:
        word = " ".join(given.value.lower().replace("-", " ").split())
        return next((row for row in table if row.lower() == _SYNONYMS.get(word, word)), None)

    own = sections_own(s, options, key)
    given = own if own and row_of(own) else getattr(options, option) or s.word(key)
    if (row := row_of(given)) is None:
        s.refuse(
            given.key,
            f'found "{given.value}", which is not in the tables of DNV-RP-F103. {suggest(given.value, table)} '
            f"Or name the row in the check's {option}.",
        )
    return given, row


def _terms(
    constants: tuple[float, float], suffix: str, what: str, row: str, given: Input[str], edition: str
) -> dict[str, Term]:
    origin, (a, b) = (f103.EDITIONS[edition], f"The row for {row}.", given), constants
    return {
        "f_i": looked_up(f"a_{suffix}", f"Initial breakdown, {what}", a, k.NUMBER, *origin),
        "rate": looked_up(f"b_{suffix}", f"Yearly rise in breakdown, {what}", unit(b, "1/yr"), k.YEARLY_RATE, *origin),
    }


METHOD = Method(
    name="cp.dnv-f103",
    title="Cathodic protection to DNV-RP-F103",
    purpose=(
        "Bracelet anodes protect the steel wherever its coating breaks down. The current density follows from burial "
        "and the temperature of the contents. Line pipe and field joints break down at their own rates, and are "
        "weighted by area. Each section needs enough anode mass for the mean current and enough anodes for the final "
        "current, close enough to keep the pipe between them protected. Where no spacing is given, the check takes "
        "the least number that meets all four criteria."
    ),
    leaves_out="Current drained by other structures, and the temperature limits of coatings.",
    verification=(
        "Current demand, mass and count agree with closed forms for both editions. "
        "DNV-RP-F103 itself was not opened, and no published calculation was compared."
    ),
    criteria=anodes.CRITERIA,
    options=Options,
    fill=fill,
    design=anodes.design,
    take_off=anodes.take_off,
    illustrate=anodes.illustrate,
)
