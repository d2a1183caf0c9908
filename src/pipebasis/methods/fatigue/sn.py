"""Fatigue of a girth weld under blocks of stress range, or a history of stress."""

from collections.abc import Iterator, Sequence
from itertools import pairwise
from typing import Annotated

import numpy as np

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.citations import owned_by
from pipebasis.calc.exhibits import Exhibit
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Found, Input, Term
from pipebasis.methods.fatigue import miner_sum
from pipebasis.methods.fatigue.same_weld import WithOtherChecks
from pipebasis.methods.method import Method, Worked
from pipebasis.physics.publications import ASTM_E1049
from pipebasis.physics.sources import RAINFLOW
from pipebasis.reading.fields import Quantity
from pipebasis.reading.tables import DataTable, Heading, Rows
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation
from pipebasis.situations.table_rows import cell_term

_RANGE = Heading("stress_range", "Nominal stress range", k.STRESS, "Δσ", least=0, required=True)
_HISTORY = DataTable(
    "History of nominal stress",
    (Heading("time", "Time", k.PERIOD, "t"), Heading("stress", "Nominal stress", k.STRESS, "σ", required=True)),
)
_REPEATS = Quantity(k.NUMBER, "n_h", "Times that the history occurs in the design life", 1000, above=0)


class Options(miner_sum.FatigueOptions):
    blocks: Annotated[
        Input[Rows] | None, DataTable("Stress ranges over the design life", (_RANGE, miner_sum.CYCLES))
    ] = None
    history: Annotated[Input[Rows] | None, _HISTORY] = None
    repeats: Annotated[OptionalTerm, _REPEATS] = None


def _blocks(s: Situation, check: str, options: Options) -> miner_sum.Blocks:
    table, key = options.blocks or options.history, f"checks.{check}"
    if table is None or (options.blocks and options.history):
        s.refuse(f"{key}.blocks", "give either blocks, a table of stress_range and cycles, or a history of stress.")
    if not table.value.rows:
        raise CannotGoOn
    if options.history:
        if options.repeats is None:
            s.refuse(f"{key}.repeats", _REPEATS.missing("repeats"))
        return _counted(s, table, options.repeats)
    if options.repeats:
        s.refuse(f"{key}.repeats", "it applies to a history. The cycles of blocks are for the whole design life.")
    ranges, cycles = (
        np.array([row.number(column) for row in table.value.rows]) for column in ("stress_range", "cycles")
    )
    return miner_sum.Blocks(
        ranges, cycles, lambda n: (cell_term(table, n, "stress_range"), cell_term(table, n, "cycles")), table
    )


def _counted(s: Situation, history: Input[Rows], repeats: Term) -> miner_sum.Blocks:
    import rainflow

    rows = history.value.rows
    if len(rows) < 2:
        s.refuse(history.key, "a history needs at least two rows.")
    if "time" in history.value.headings:
        for earlier, row in pairwise(rows):
            if row.number("time") <= earlier.number("time"):
                s.refuse(history.key, f"the time on line {row.line} is not later than that of the row before it.")
    stresses = [row.number("stress") for row in rows]
    how = "By rainflow counting of the history; what is left over counts as half cycles."
    if repeats.value > 1:
        # Half cycles of one pass close with the next, which counting from the peak round to itself takes in.
        peak = int(np.argmax(stresses))
        stresses = [*stresses[peak:], *stresses[: peak + 1]]
        how = "By rainflow counting of the history as a loop, from its highest stress round to that again."
    # The last stress is doubled because the library drops the end of a series of two.
    counted = rainflow.count_cycles([*stresses, stresses[-1]]) or [(0.0, 0.0)]
    ranges, once = np.array(counted, dtype=float).T

    def worked(n: int) -> tuple[Term, Term]:
        found = Term("Δσ", _RANGE.title, float(ranges[n]), k.STRESS, Found(how, (history,), _RAINFLOW))
        origin = Found("The count at this range.", (found,), _RAINFLOW, exact=True)
        count = Term("n_1", "Cycles in one pass of the history", float(once[n]), k.NUMBER, origin)
        return found, factored.of("n", miner_sum.CYCLES.title, factor=repeats, x=count)

    return miner_sum.Blocks(ranges, repeats.value * once, worked, history)


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    miner_sum.sum_damage(sheet, s, options, _blocks(s, sheet.check, options))


def illustrate(run: Sequence[Worked[Options]]) -> Iterator[Exhibit]:
    return miner_sum.illustrate_with(lambda s, options: _blocks(s, run[0].sheet.check, options))(run)


_RAINFLOW = owned_by(ASTM_E1049, "rainflow counting", RAINFLOW).named(
    "astm_e1049.rainflow", "Rainflow counting of a history of stress", _counted
)

METHOD = Method(
    name="fatigue.sn",
    title="Weld fatigue",
    purpose=(
        "A girth weld must outlast the stress cycles of the design life. Each block's nominal stress range is raised "
        "by the weld's stress concentration, and an S-N curve gives the cycles that the weld could stand at that "
        "range. Miner's sum of the shares used must stay within the allowable damage. No range is too small to count. "
        "A history of stress is first turned into blocks by rainflow counting. " + miner_sum.ADDED
    ),
    leaves_out="Finding the stress ranges from waves or vibration: they are inputs.",
    verification=(
        "Reproduces the stress range at ten million cycles of a published design calculation, and its concentration "
        "factors within 0.011. Damage agrees within 0.1 % with an independent recomputation. The two slopes of each "
        "curve meet at its knee."
    ),
    criteria=miner_sum.CRITERIA,
    options=Options,
    fill=WithOtherChecks(fill),
    design=miner_sum.design,
    illustrate=illustrate,
    lifelong=True,
)
