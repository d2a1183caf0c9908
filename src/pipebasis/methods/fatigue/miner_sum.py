"""Miner's sum over blocks of stress range."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Annotated, Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored, ratio
from pipebasis.calc.citations import owned_by
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Series, Table
from pipebasis.calc.replay import Array
from pipebasis.calc.result import Limit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import CalculationError, Found, Input, Term
from pipebasis.codes import dnv_c203 as c203
from pipebasis.methods.girth_weld import Weld, WeldOptions
from pipebasis.methods.method import Criterion, Worked, governing
from pipebasis.physics.publications import DNV_F101_2013
from pipebasis.physics.sources import ENERSEA
from pipebasis.reading.fields import Quantity, Text
from pipebasis.reading.tables import Heading
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import is_steel

CRITERIA = {"damage": Criterion("Fatigue damage")}
CYCLES = Heading("cycles", "Number of cycles", k.NUMBER, "n", least=0, required=True)
ALL_CHECKS = "all_checks"  # the item of the sum over the checks of one weld
ADDED = "The damage that other fatigue checks find in the same weld is added, each as a share of its own allowable."

_MOST_ROWS = 30
_ALLOWABLE = owned_by(DNV_F101_2013, "allowable damage", ENERSEA.at("§5.4")).named("fatigue.allowable_damage")


class FatigueOptions(WeldOptions):
    allowable_damage: Annotated[
        Term,
        Quantity(k.NUMBER, "D_all", "Allowable damage", 0.1, _ALLOWABLE, above=0, most=1),
    ]
    weld: Annotated[
        Input[str] | None, Text("Name of the weld. Checks that name different welds are not added up", "tie-in weld")
    ] = None


@dataclass(frozen=True)
class Blocks:
    """Nominal stress ranges with their cycles. `worked(i)` gives both as terms for one block."""

    ranges: Array
    cycles: Array
    worked: Callable[[int], tuple[Term, Term]]
    source: Input[Any]
    names: Sequence[str] = ()


def _damages(cycles: Array, endurances: Array) -> Array:
    with np.errstate(all="ignore"):
        return cycles / endurances


_SUM = c203.MINER.named("fatigue.miner_sum", "Miner's sum over the blocks", _damages)


def sum_damage(sheet: Sheet, s: Situation, options: FatigueOptions, blocks: Blocks) -> None:
    if not is_steel(sheet, s):
        return
    weld = Weld(sheet.check, s, options)
    if options.thickness_exponent and isinstance(options.thickness_exponent.origin, Input):
        sheet.steered_by(options.thickness_exponent.origin)
    stresses = weld.multiplier.value * blocks.ranges
    endurances = weld.endurances(stresses)
    damages = _damages(blocks.cycles, endurances)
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
    damage = Term("D_f", "Miner's sum", float(damages.sum()), k.NUMBER, Found(how, (share, blocks.source), _SUM, table))
    values = {"scf": weld.scf, "nominal_range": nominal, "stress_range": stress, "endurance": endurance}
    sheet.compare("damage", damage, options.allowable_damage, values=values)


def _limit_to_elastic(sheet: Sheet, s: Situation, blocks: Blocks) -> None:
    """Beyond twice the yield strength the whole wall yields in every cycle, and stress no longer measures strain."""
    greatest = int(np.where(blocks.cycles > 0, blocks.ranges, 0).argmax())
    if (R_e := s.get("material.yield_strength")) and blocks.ranges[greatest] > 2 * R_e.value:
        advice = "That is twice the yield strength. An S-N curve does not cover repeated yielding."
        sheet.within((Limit(blocks.worked(greatest)[0], high=2 * R_e.value, advice=advice),))


def design(worked: Worked[Any]) -> None:
    sheet = worked.sheet
    if (utilisation := sheet.results["damage"].utilisation) and utilisation > 1:
        share = sheet.show.value(1 / utilisation, k.PERCENT, rounding="down")
        sheet.remedy(f"No more than {share} of these cycles, or lower stress ranges, or a better weld.", "damage")
    sheet.remedy(
        "Less damage in any of these checks. If they are of different welds, give each its own name for the weld, as "
        f"in checks.{sheet.check}.weld.",
        f"damage/{ALL_CHECKS}",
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
            f"The blocks against the S-N curve: {worked.situation.place}",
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
