"""Fatigue of a girth weld under cycles of pressure and temperature."""

from typing import Annotated

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.citations import project_choice
from pipebasis.calc.formula import formula
from pipebasis.calc.sheet import Sheet
from pipebasis.calc.terms import Input, Term
from pipebasis.codes import dnv_c203
from pipebasis.methods.fatigue import miner_sum
from pipebasis.methods.fatigue.same_weld import WithOtherChecks
from pipebasis.methods.method import Method
from pipebasis.physics import axial
from pipebasis.reading.tables import DataTable, Heading, Rows
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation
from pipebasis.situations.table_rows import cell_term

_WORSE_SIGN = project_choice("A shutdown cools as its pressure falls, whatever sign its range is written with.")
_EVENTS = DataTable(
    "Cycles of pressure and temperature over the design life",
    (
        Heading("event", "Event"),
        Heading("pressure_range", "Pressure range", k.PRESSURE_RANGE, "Δp", least=0, required=True),
        Heading("temperature_range", "Temperature range", k.TEMPERATURE_RANGE, "ΔT_r", required=True),
        miner_sum.CYCLES,
    ),
)


class Options(miner_sum.FatigueOptions):
    events: Annotated[Input[Rows], _EVENTS]


@formula("ΔT_+", "Temperature range, taken to rise with the pressure", _WORSE_SIGN)
def as_a_rise(dT: q.TemperatureRange) -> q.TemperatureRange:
    return abs(dT)


def _blocks(s: Situation, options: Options) -> miner_sum.Blocks:
    table = options.events
    if not table.value.rows:
        raise CannotGoOn

    def worked(n: int) -> tuple[Term, Term]:
        pressure, temperature, cycles = (
            cell_term(table, n, c) for c in ("pressure_range", "temperature_range", "cycles")
        )
        if temperature.value < 0 and not table.note:
            temperature = as_a_rise.of(dT=temperature)
        hoop = axial.hoop_stress.of(
            "Δσ_h", "Range of hoop stress", p=pressure, D=s.steel.diameter, t=s.steel.minimum_wall
        )
        along = s.restrained_stress(hoop, temperature, "Δσ_a", "Range of axial stress")
        return dnv_c203.tresca_range.of(hoop=hoop, axial=along), cycles

    ranges, cycles = np.array([[term.value for term in worked(n)] for n in range(len(table.value.rows))]).T
    names = [str(row.cells["event"]) for row in table.value.rows if "event" in row.cells]
    return miner_sum.Blocks(ranges, cycles, worked, table, names)


def fill(sheet: Sheet, s: Situation, options: Options) -> None:
    miner_sum.sum_damage(sheet, s, options, _blocks(s, options))


METHOD = Method(
    name="fatigue.cycles",
    title="Fatigue from operating cycles",
    purpose=(
        (
            "Tests and shutdowns are few, but each is a large cycle of stress. Their ranges of pressure and "
            "temperature give the hoop and axial ranges in a restrained pipe of minimum wall thickness. The range of "
            "Tresca stress, which is the maximum of those two and their difference, is raised by the weld's stress "
            "concentration and goes into the S-N curve and Miner's sum. This is used in place of figure K.8 of NEN "
            "3656. "
        )
        + miner_sum.ADDED
    ),
    leaves_out="The change in bending at spans and crests, and plastic strain.",
    verification=(
        "Agrees within 0.1 % with an independent recomputation of the cycles of a published design. Not compared "
        "with figure K.8."
    ),
    criteria=miner_sum.CRITERIA,
    options=Options,
    fill=WithOtherChecks(fill),
    design=miner_sum.design,
    illustrate=miner_sum.illustrate_with(_blocks),
    lifelong=True,
)
