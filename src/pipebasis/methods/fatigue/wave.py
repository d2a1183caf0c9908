"""Fatigue of the welds of a riser and spool, from waves and the sway of the platform."""

from collections.abc import Iterator, Sequence

import numpy as np

from pipebasis.basis.usual import YEAR
from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Chart, Column, Exhibit, Rule, Series, Table
from pipebasis.calc.sheet import Sheet
from pipebasis.methods.beam_model.solution import ModelStopped, peak
from pipebasis.methods.fatigue import miner_sum
from pipebasis.methods.fatigue.riser_welds import Options, welds_of
from pipebasis.methods.fatigue.same_weld import WithOtherChecks
from pipebasis.methods.method import ABRUPT, Method, Worked, governing
from pipebasis.physics.beams.frame import at_nodes
from pipebasis.situations.flow import limit_breaking
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import is_steel


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    if not is_steel(sheet, s):
        return
    try:
        welds = welds_of(s, sheet.check, options)
        blocks = welds.blocks
    except ModelStopped as stop:
        stop.enter(sheet, "damage")
    else:
        miner_sum.sum_damage(sheet, s, options, blocks)
        for wave in (wave for row, n in zip(welds.arrivals, welds.cycles, strict=True) if n for wave, _ in row):
            limit_breaking(sheet, wave, welds.spool.layout.top, "damage")
        _doubt_one_year(sheet, s, options)


def _doubt_one_year(sheet: Sheet, s: Situation, options: Options) -> None:
    """Metocean reports count waves by the year, so such a table may have been copied as it stood."""
    table, life, used = options.blocks, s.get("process.design_life"), sheet.results["damage"].utilisation
    lasting = sum(row.number("cycles") * row.number("period") for row in table.value.rows)
    if table.note or not (life and used and YEAR / 2 < lasting < 1.5 * YEAR < life.value / 2):
        return
    if used * life.value / YEAR > 1:
        sheet.out_of_range(
            f"The waves of {table.key} last {sheet.show.value(lasting, life.kind)} in all, and the design life is "
            f"{sheet.show(life)}. If they are those of one year, the weld fails. Give the cycles for the whole life, "
            "or say that they are in a note on the table.",
            "damage",
        )


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    solved = [worked for worked in run if worked.sheet.results["damage"].utilisation]
    if not solved:
        return
    worked, check = governing(solved), run[0].sheet.check
    welds, allowed = welds_of(worked.situation, check, worked.options), worked.options.allowable_damage.value
    layout, place = welds.spool.layout, worked.situation.place
    damages, ranges = at_nodes(welds.damages.max(axis=-1)), at_nodes(welds.ranges[0].max(axis=(0, -1)))
    chainage, floor = layout.frame.chainage, 1e-6 * min(allowed, damages.max())
    yield Chart(
        f"Damage of a weld at each place along the pipe: {place}",
        Axis("Distance from the first point", k.LENGTH),
        Axis("Miner's sum", k.NUMBER, log=True),
        (Series("Damage", chainage.tolist(), np.maximum(damages, floor).tolist()),),
        (Rule("Allowable", "y", allowed),),
        "Where the curve is flat at its foot, the damage is less still.",
    )
    ends_of_bends = np.flatnonzero(np.diff(layout.line.bends)) + 1
    on_straights = (point.node for point in layout.points if not point.row.number("bend_radius"))
    worst = peak(damages)[0]
    nodes = sorted({*on_straights, *ends_of_bends.tolist(), worst})
    yield Table(
        f"Welds at the named points, at the ends of the bends and at the worst place: {place}",
        (
            Column("Weld"),
            Column("Distance", k.LENGTH, "s"),
            Column("Maximum nominal range", k.STRESS),
            Column("Utilisation", k.NUMBER),
        ),
        tuple(
            (layout.place(n), float(chainage[n]), round(float(ranges[n]), -4), float(damages[n]) / allowed)
            for n in nodes
        ),
        nodes.index(worst),
    )
    yield from miner_sum.illustrate_with(lambda s, options: welds_of(s, check, options).blocks)([worked])


METHOD = Method(
    name="fatigue.wave",
    title="Wave fatigue of the riser",
    purpose=(
        "Each block of waves loads the model of the riser and spool through a whole cycle, and sways the platform. "
        "The two stress ranges are added, whatever their phases. The weld's stress concentration and an S-N curve then "
        "give Miner's sum, which must stay within the allowable damage. Joints may fall anywhere, so a weld is taken "
        "at each end of every element. A block comes from whichever bearing of its sector is worst for each point, "
        "and is shoaled and refracted as the storms are. " + miner_sum.ADDED
    ),
    leaves_out=(
        "Dynamic amplification, slamming, VIV, the tide, and the higher harmonics of steep waves. "
        "The soil does not slide. One S-N curve serves above and below water."
    ),
    verification=(
        "Stress ranges and damage agree with closed forms for a clamped pile in a linear wave, "
        "and for a swaying clamp. "
        "Not compared with a published riser fatigue analysis."
    ),
    criteria=miner_sum.CRITERIA,
    options=Options,
    fill=WithOtherChecks(fill),
    design=miner_sum.design,
    illustrate=illustrate,
    wave_power=ABRUPT,  # damage sets in
    lifelong=True,
)
