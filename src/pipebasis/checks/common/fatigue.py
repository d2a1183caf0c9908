"""The S-N curve of a girth weld, and Miner's sum over blocks of stress range."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

import numpy as np

from pipebasis.basis.line import Given
from pipebasis.basis.route import CheckOptions
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, ratio
from pipebasis.calc.citations import derived
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Series, Table
from pipebasis.calc.result import Limit
from pipebasis.calc.searches import Array, replay
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Found, Input, Term, constant, looked_up
from pipebasis.checks.common.method import Criterion, Worked, governing
from pipebasis.checks.common.steel_only import is_steel
from pipebasis.codes import dnv_c203 as c203
from pipebasis.reading.containers import SubTable
from pipebasis.reading.fields import Choice, Quantity
from pipebasis.reading.specs import Model
from pipebasis.reading.tables import Heading
from pipebasis.situations.situation import Situation

CRITERIA = {"damage": Criterion("Fatigue damage")}
CYCLES = Heading("cycles", "Number of cycles", k.NUMBER, "n", least=0, required=True)
TABLE_ENTRY = derived("table of the basis")

_MOST_ROWS = 30


def _number(symbol: str, title: str, example: float) -> Quantity:
    return Quantity(k.NUMBER, symbol, title, example, above=0)


def _offset(symbol: str, title: str, example: str) -> Quantity:
    return Quantity(k.SIZE, symbol, title, example, least=0)


class UserCurve(Model):
    m_1: Annotated[Term, _number("m_1", "Slope of the curve", 3)]
    log_a_1: Annotated[Term, _number("A_1", "Logarithm of the curve's intercept, for stress in MPa", 11.455)]
    knee: Annotated[Given, _number("N_sw", "Cycles at the knee of the curve", 1e6)] = None
    m_2: Annotated[Given, _number("m_2", "Slope beyond the knee", 5)] = None
    log_a_2: Annotated[Given, _number("A_2", "Logarithm of the intercept beyond the knee", 15.091)] = None


class WeldOptions(CheckOptions):
    curve: Annotated[Input[str] | None, Choice("S-N curve of DNV-RP-C203", c203.CURVE_NAMES)] = None
    environment: Annotated[Input[str] | None, Choice("Environment", c203.ENVIRONMENTS)] = None
    user_curve: Annotated[UserCurve | None, SubTable("S-N curve, in place of a tabulated one", UserCurve)] = None
    thickness_exponent: Annotated[Given, Quantity(k.NUMBER, "k", "Thickness exponent", 0.25, least=0, most=1)] = None
    reference_thickness: Annotated[
        Term, Quantity(k.SIZE, "t_ref", "Reference thickness", "25 mm", c203.REFERENCE_THICKNESS, above=0)
    ]
    scf: Annotated[Given, Quantity(k.NUMBER, "SCF", "Stress concentration factor", 1.25, least=1)] = None
    misalignment: Annotated[Given, _offset("δ_m", "Misalignment at the weld", "2 mm")] = None
    wall_misalignment: Annotated[Given, _offset("δ_t", "Misalignment from wall tolerance", "1.5 mm")] = None
    ovality_misalignment: Annotated[Given, _offset("δ_o", "Misalignment from ovality", "1.5 mm")] = None
    root_width_ratio: Annotated[
        Given,
        Quantity(k.NUMBER, "r_w", "Width of the weld's root over its cap, to check the root", 0.5, above=0, most=1),
    ] = None


class FatigueOptions(WeldOptions):
    allowable_damage: Annotated[Term, Quantity(k.NUMBER, "D_all", "Allowable damage", 0.1, c203.MINER, above=0, most=1)]


@dataclass(frozen=True)
class Blocks:
    """Nominal stress ranges with their cycles. `worked(i)` gives both as terms for one block."""

    ranges: Array
    cycles: Array
    worked: Callable[[int], tuple[Term, Term]]
    source: Input[Any]
    names: Sequence[str] = ()


@dataclass(frozen=True)
class Weld:
    check: str
    s: Situation
    options: WeldOptions

    @cached_property
    def curve(self) -> dict[str, Term]:
        """The arguments of the endurance formula, and the curve's own thickness exponent `k`."""
        o, key = self.options, f"checks.{self.check}"
        if (o.curve is None) == (o.user_curve is None):
            self.s.refuse(f"{key}.curve", 'give either a curve, such as curve = "F", or a user_curve table.')
        if own := o.user_curve:
            lower = {"N_sw": own.knee, "m_2": own.m_2, "log_a_2": own.log_a_2}
            if any(lower.values()) and not all(lower.values()):
                self.s.refuse(f"{key}.user_curve", "a second slope needs all of knee, m_2 and log_a_2.")
            if o.thickness_exponent is None:
                self.s.refuse(
                    f"{key}.thickness_exponent", "missing. A user_curve needs it; write 0 for no thickness effect."
                )
            return {"m_1": own.m_1, "log_a_1": own.log_a_1, **{name: term for name, term in lower.items() if term}}
        if o.environment is None:
            self.s.refuse(f"{key}.environment", f"missing. Write one of: {', '.join(c203.ENVIRONMENTS)}.")
        assert o.curve
        return c203.curve_terms(o.curve, o.environment)

    @cached_property
    def scf(self) -> Term:
        o, parts = self.options, (self.options.wall_misalignment, self.options.ovality_misalignment)
        if sum(map(bool, (o.scf, o.misalignment, any(parts)))) != 1 or any(parts) != all(parts):
            message = "give one of: scf; misalignment; or both wall_misalignment and ovality_misalignment."
            self.s.refuse(f"checks.{self.check}.misalignment", message)
        scf = o.scf
        if scf is None:
            offset = o.misalignment
            if parts[0] and parts[1]:
                offset = c203.misalignment.of(from_wall=parts[0], from_ovality=parts[1])
            assert offset
            scf = c203.girth_weld_scf.of(delta=offset, t=self.s.steel.wall, D=self.s.steel.diameter)
        return c203.root_scf.of(scf=scf, widths=o.root_width_ratio) if o.root_width_ratio else scf

    @cached_property
    def multiplier(self) -> Term:
        """From nominal stress to stress on the curve."""
        curve = self.curve
        exponent = self.options.thickness_exponent or curve["k"]
        if exponent.value == 0:
            return self.scf
        wall = self.s.steel.nominal_wall
        correction = c203.thickness_correction.of(t=wall, t_ref=self.options.reference_thickness, k=exponent)
        return factored.of("K", "Concentration with the thickness correction", factor=correction, x=self.scf)

    def endurance(self, S: Term) -> Term:
        c = self.curve
        if "N_sw" not in c:
            return c203.one_slope_endurance.of(S=S, log_a=c["log_a_1"], m=c["m_1"])
        knee = c203.knee_stress.of(log_a=c["log_a_1"], N=c["N_sw"], m=c["m_1"])
        slopes = {name: c[name] for name in ("log_a_1", "m_1", "log_a_2", "m_2")}
        return c203.two_slope_endurance.of(S=S, S_sw=knee, **slopes)

    def endurances(self, stresses: Array) -> Array:
        """Infinite for a range of zero."""
        trial = constant("S", "Stress range", 1e8, k.STRESS, c203.MINER)
        endurance = self.endurance(trial)
        return replay([endurance], trial, stresses)[endurance]


def sum_damage(sheet: Sheet, s: Situation, options: FatigueOptions, blocks: Blocks) -> None:
    if not is_steel(sheet, s):
        return
    weld = Weld(sheet.check, s, options)
    if options.thickness_exponent and isinstance(options.thickness_exponent.origin, Input):
        sheet.steered_by(options.thickness_exponent.origin)
    stresses = weld.multiplier.value * blocks.ranges
    endurances = weld.endurances(stresses)
    with np.errstate(all="ignore"):
        damages = blocks.cycles / endurances
    if not np.isfinite(damages).all():
        raise CalculationError("a block has no finite damage")
    if not damages.any():
        sheet.steered_by(blocks.source)
        sheet.unlimited("damage", "No block has both a stress range and cycles.", None, values={"scf": weld.scf})
        return

    _limit_to_elastic(sheet, s, blocks)
    worst = int(damages.argmax())
    nominal, cycles = blocks.worked(worst)
    stress = factored.of("S", "Stress range at the weld", factor=weld.multiplier, x=nominal)
    endurance = weld.endurance(stress)
    share = ratio.of("D_i", "Damage of this block", x=cycles, y=endurance)

    def table() -> Table:
        shown = sorted(int(n) for n in np.argsort(-damages, kind="stable")[:_MOST_ROWS])
        numbers = np.column_stack([blocks.ranges, stresses, blocks.cycles, endurances, damages])
        rows: list[tuple[Any, ...]] = [
            (blocks.names[n] if blocks.names else str(n + 1), *numbers[n].tolist()) for n in shown
        ]
        if rest := len(damages) - len(shown):
            rows.append((f"{rest} others", None, None, None, None, float(np.delete(damages, shown).sum())))
        columns = (Column("", term.kind, term.symbol) for term in (nominal, stress, cycles, endurance, share))
        return Table("", (Column("Block"), *columns), tuple(rows), shown.index(worst))

    how = "The steps above are for the block that does most damage. Each block is worked alike, and `D_i` is summed."
    damage = Term(
        "D_f", "Miner's sum", float(damages.sum()), k.NUMBER, Found(how, (share, blocks.source), c203.MINER, table)
    )
    values = {"scf": weld.scf, "nominal_range": nominal, "stress_range": stress, "endurance": endurance}
    sheet.compare("damage", damage, options.allowable_damage, values=values)


def _limit_to_elastic(sheet: Sheet, s: Situation, blocks: Blocks) -> None:
    """Beyond twice the yield strength the whole wall yields in every cycle, and stress no longer measures strain."""
    greatest = int(np.where(blocks.cycles > 0, blocks.ranges, 0).argmax())
    if (R_e := s.get("material.yield_strength")) and blocks.ranges[greatest] > 2 * R_e.value:
        advice = "That is twice the yield strength. An S-N curve does not cover repeated yielding."
        sheet.within((Limit(blocks.worked(greatest)[0], high=2 * R_e.value, advice=advice),))


def entry(blocks: Input[Any], index: int, column: str) -> Term:
    """One cell of a table of the basis."""
    heading, row = blocks.value.headings[column], blocks.value.rows[index]
    how = f"Row {index + 1} of the table."
    return looked_up(heading.symbol, heading.title, row.number(column), heading.kind, TABLE_ENTRY, how, blocks)


def design(worked: Worked[Any]) -> None:
    if (utilisation := worked.worst().utilisation) and utilisation > 1:
        share = worked.sheet.show.value(1 / utilisation, k.PERCENT, rounding="down")
        worked.sheet.remedy(
            f"No more than {share} of these cycles, or lower stress ranges, less misalignment or a better weld."
        )


def illustrate_with(
    blocks_of: Callable[[Situation, Any], Blocks],
) -> Callable[[Sequence[Worked[Any]]], Iterator[Exhibit]]:
    def illustrate(run: Sequence[Worked[Any]]) -> Iterator[Exhibit]:
        worked = governing(run)
        weld, blocks = (
            Weld(worked.sheet.check, worked.situation, worked.options),
            blocks_of(worked.situation, worked.options),
        )
        acting = (blocks.ranges > 0) & (blocks.cycles > 0)
        if not acting.any():
            return
        stresses = weld.multiplier.value * blocks.ranges[acting]
        span = np.geomspace(0.7 * stresses.min(), 2.5 * stresses.max(), 120)
        endurances = weld.endurances(span)
        yield Chart(
            f"The blocks against the S-N curve, section {worked.sheet.section}, case {worked.sheet.case}",
            Axis("Cycles", k.NUMBER, log=True),
            Axis("Stress range at the weld", k.STRESS, log=True),
            (
                Series("S-N curve", endurances.tolist(), span.tolist(), group="curve"),
                Series(
                    "At the allowable damage",
                    (worked.options.allowable_damage.value * endurances).tolist(),
                    span.tolist(),
                    "dashed",
                    "curve",
                ),
                Series("Blocks", blocks.cycles[acting].tolist(), stresses.tolist(), "points"),
            ),
            note="A block on the dashed line would use up the allowable damage by itself.",
        )

    return illustrate
