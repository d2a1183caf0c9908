"""The stress ranges that blocks of waves cause at the welds of a riser and spool."""

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Annotated

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.arithmetic import total
from pipebasis.calc.citations import owned_by
from pipebasis.calc.formula import formula
from pipebasis.calc.searches import SEARCH
from pipebasis.calc.terms import Found, Input, Term, Unsupported
from pipebasis.methods.beam_model.solution import from_model, peak
from pipebasis.methods.fatigue import miner_sum
from pipebasis.methods.girth_weld import Weld
from pipebasis.methods.model_cache import ModelCache
from pipebasis.methods.spool.loads import spool_for
from pipebasis.methods.spool.model import PHASES, Spool
from pipebasis.methods.spool.storms import BEARINGS, refracted, site_at
from pipebasis.physics.beams import stress
from pipebasis.physics.beams.frame import AXIAL, MOMENT_Y, MOMENT_Z, Array
from pipebasis.physics.kinematics import WaveField
from pipebasis.physics.sources import ENERSEA
from pipebasis.reading.fields import Quantity, Text
from pipebasis.reading.tables import OMNI, DataTable, Heading, Row, Rows
from pipebasis.situations.sectors import Sectors, bearings_in
from pipebasis.situations.shoaling import Wave, water_states, wave_at
from pipebasis.situations.situation import Situation
from pipebasis.situations.storm_extremes import TabulatedWave
from pipebasis.situations.table_rows import cell_term, refuse_rows

_PRACTICE = owned_by(None, "wave fatigue of a riser", ENERSEA.at("§5.4"))
_BLOCKS = DataTable(
    "Waves over the design life",
    (
        Heading("height", "Wave height", k.LENGTH, "H", least=0, required=True),
        Heading("period", "Wave period", k.PERIOD, "T", least=0.5, most=100, required=True),
        Heading("from", "From", direction=True),
        Heading("deflection", "Amplitude of the platform's deflection", k.SIZE, "Δ_pl", least=0, required=True),
        miner_sum.CYCLES,
    ),
)
_ROUND = np.radians(np.arange(0.0, 360, 15))  # a peak between two of these is missed by under 1 %


class Options(miner_sum.FatigueOptions):
    spool: Annotated[Input[str], Text("Riser and spool check that holds the model", "riser")]
    blocks: Annotated[Input[Rows], _BLOCKS]
    water_level: Annotated[Term, Quantity(k.LENGTH, "η_m", "Mean water level, above LAT", "1.4 m", least=0)]
    current: Annotated[
        Term,
        Quantity(
            k.SPEED,
            "U_c",
            "Current that runs with the waves",
            "0 m/s",
            _PRACTICE.named("wave_fatigue.current"),
            least=0,
        ),
    ]


@formula("Δσ", "Nominal stress range", _PRACTICE)
def combined_range(platform: q.Stress, wave: q.Stress) -> q.Stress:
    return 2 * abs(platform) + wave


@dataclass(frozen=True)
class Welds:
    """A weld is taken at each end of every element, and is checked at each of 24 points round it."""

    s: Situation
    check: str
    options: Options
    spool: Spool

    @cached_property
    def depth(self) -> Term:
        return total("h", "Depth at mean water", [self.spool.options.depth, self.options.water_level])

    @cached_property
    def arrivals(self) -> list[list[tuple[Wave, Term]]]:
        """For each block, its wave at the riser from each bearing that it can have there."""
        o = self.options
        return _ARRIVALS.for_all_states(
            self.s, o, self.s.section, lambda: [list(self._arrivals(n)) for n in range(len(o.blocks.value.rows))]
        )

    @cached_property
    def cycles(self) -> Array:
        return np.array([row.number("cycles") for row in self.options.blocks.value.rows])

    @cached_property
    def ranges(self) -> tuple[Array, Array]:
        """By block, element, end and point round the wall; and which arrival gives each."""
        ranges, chosen = [], []
        for n, tried in enumerate(self.arrivals):
            each = np.array([self._range(self._forces(n, *arrival)) for arrival in tried])
            ranges.append(each.max(axis=0))
            chosen.append(np.argmax(each >= ranges[-1] * (1 - 1e-9), axis=0))
        return np.array(ranges), np.array(chosen)

    @cached_property
    def damages(self) -> Array:
        weld = Weld(self.check, self.s, self.options)
        stresses = np.maximum(weld.multiplier.value * self.ranges[0], 1e-6)
        return np.tensordot(self.cycles, 1 / weld.endurances(stresses.ravel()).reshape(stresses.shape), axes=1)

    @cached_property
    def blocks(self) -> miner_sum.Blocks:
        """At the worst point of the worst weld."""
        self.spool.require_small_turns(self.spool.at_rest("unfactored").greatest_turn)
        element, end, clock = peak(self.damages)
        show, rows = self.s.basis.display, self.options.blocks.value.rows
        names = [
            f"{show.value(row.number('height'), k.LENGTH)}, {show.value(row.number('period'), k.PERIOD)}, "
            f"{row.cells.get('from', OMNI)}"
            for row in rows
        ]
        ranges = self.ranges[0][:, element, end, clock]
        return miner_sum.Blocks(
            ranges, self.cycles, lambda n: self._worked(n, element, end, clock), self.options.blocks, names
        )

    def faults(self) -> Iterator[tuple[Row, str]]:
        for n, row in enumerate(self.options.blocks.value.rows):
            wave = self.arrivals[n][0][0]
            if wave.broken and not self.s.word("section.shoaling").value:
                yield (
                    row,
                    f"the wave of row {n + 1} breaks: "
                    f"at its period it is at most {self.s.basis.display.value(wave.height.value, k.LENGTH)} high.",
                )
            if row.number("deflection") and not self.spool.layout.sways:
                yield row, f"row {n + 1} has a deflection, but no clamp of the spool has a sway."

    def _arrivals(self, n: int) -> Iterator[tuple[Wave, Term]]:
        s, table = self.s, self.options.blocks
        site = water_states(site_at(s, self.spool.options.depth))[-1]  # a negative surge is for storms
        if (shoaled := s.word("section.shoaling").value) and not s.get("metocean.depth"):
            raise Unsupported("The section's waves are shoaled. Give its metocean the depth at which they hold.")
        names = [str(row.cells.get("from", OMNI)) for row in table.value.rows]
        given = TabulatedWave(cell_term(table, n, "height"), cell_term(table, n, "period"))
        normal, unturned = s.get("section.shore_normal"), wave_at(site, given, self.depth)
        for angle in bearings_in(Sectors.of(s, names).reach_of_share(names[n]), BEARINGS):
            how = Found("Of those in the block's sector, the worst for this point.", (table,), SEARCH)
            origin = Term("β_w", "Bearing of the waves", angle, k.ANGLE, how)
            if shoaled and normal:
                wave = wave_at(site, replace(given, direction=origin), self.depth)
                yield wave, refracted(wave, origin, normal)
            else:
                yield unturned, origin

    def _forces(self, n: int, wave: Wave, origin: Term) -> Array:
        """The change in section forces at each phase of the wave and, last, from the platform's deflection."""
        layout, towards = self.spool.layout, origin.value + math.pi
        field = WaveField.linear(wave.height.value, wave.omega.value, wave.number.value, wave.depth.value)
        current = np.full(len(layout.middles), self.options.current.value)
        (flows,) = self.spool.flows(field, towards, PHASES, current)
        imposed = np.zeros((len(flows) + 1, len(layout.expanding)))
        imposed[-1] = layout.swaying(towards) * self.options.blocks.value.rows[n].number("deflection")
        return self.spool.linearised("unfactored").response(np.concatenate([flows, 0 * flows[:1]]), imposed)[0]

    @cached_property
    def _levers(self) -> Array:
        """The share of each bending moment that stresses each point round the wall, with a bend's intensification."""
        i_o, i_i = (self.spool.by_element("unfactored", name) for name in ("out_of_plane", "in_plane"))
        return np.stack([i_o * np.cos(_ROUND), i_i * np.sin(_ROUND)], axis=1)

    def _moments(self, forces: Array) -> Array:
        return forces[..., [MOMENT_Y, MOMENT_Z]] @ self._levers

    @property
    def _section(self) -> dict[str, Term]:
        steel = self.s.steel
        return {"A": steel.area, "D": steel.diameter, "I": steel.second_moment}

    @cached_property
    def _unit_stresses(self) -> Array:
        """At each point round the wall, for a unit of axial force and of each moment."""
        section = {name: term.value for name, term in self._section.items()}
        direct = stress.fibre_stress.on({"N": np.ones_like(self._levers[:, :1]), "M": 0.0, **section})
        return np.concatenate([direct, stress.fibre_stress.on({"N": 0.0, "M": self._levers, **section})], axis=1)

    def _stresses(self, forces: Array) -> Array:
        """By element, phase, end and point round the wall."""
        acting = forces[..., [AXIAL, MOMENT_Y, MOMENT_Z]].swapaxes(0, 1)
        return (acting.reshape(len(acting), -1, 3) @ self._unit_stresses).reshape(*acting.shape[:-1], -1)

    def _range(self, forces: Array) -> Array:
        stresses = self._stresses(forces)
        ranges: Array = combined_range.on({"platform": stresses[:, -1], "wave": np.ptp(stresses[:, :-1], axis=1)})
        return ranges

    def _worked(self, n: int, element: int, end: int, clock: int) -> tuple[Term, Term]:
        o, spool, show = self.options, self.spool, self.s.basis.display
        arriving, origin = self.arrivals[n][int(self.ranges[1][n, element, end, clock])]
        forces = self._forces(n, arriving, origin)
        N, M = forces[:, element, end, AXIAL], self._moments(forces)[:, element, end, clock]
        cycle = self._stresses(forces)[element, :-1, end, clock]
        high, low = int(cycle.argmax()), int(cycle.argmin())
        bend = spool.bends["unfactored"].get(spool.layout.line.bends[element])
        how = (
            "The model of the spool is linearised about its state in calm water. Damage is summed at 24 points round "
            f"each end of each element, and is at its maximum here: {spool.layout.place(element + end)}. "
            "The moments below are about the axis that stresses that "
            f"point{', and are intensified for the bend' * bool(bend)}."
        )
        uses = (*spool.terms["unfactored"], *((bend.in_plane, bend.out_of_plane) if bend else ()), o.spool)
        at = from_model(
            "s",
            "Distance of the worst weld along the pipe",
            spool.layout.frame.chainage[element + end],
            k.LENGTH,
            how,
            *uses,
        )
        sway, cycles = (cell_term(o.blocks, n, name) for name in ("deflection", "cycles"))
        how = f"Between the two worst phases of a linear wave from {show(origin)}, with Morison's loads."
        dN = from_model(
            "ΔN",
            "Change in axial force over the wave",
            N[high] - N[low],
            k.FORCE,
            how,
            at,
            arriving.offered,
            arriving.period,
            self.depth,
            o.current,
            *spool.flow_coefficients,
        )
        dM = from_model(
            "ΔM", "Change in bending moment over the wave", M[high] - M[low], k.MOMENT, "Between the same phases.", dN
        )
        N_p = from_model(
            "N_pl",
            "Axial force from the platform's deflection",
            N[-1],
            k.FORCE,
            "In the direction of the wave.",
            at,
            sway,
        )
        M_p = from_model(
            "M_pl", "Bending moment from the platform's deflection", M[-1], k.MOMENT, "Likewise.", at, sway
        )
        wave = stress.fibre_stress.of("Δσ_w", "Stress range from the wave", N=dN, M=dM, **self._section)
        platform = stress.fibre_stress.of("σ_pl", "Stress amplitude from the platform", N=N_p, M=M_p, **self._section)
        return combined_range.of(platform=platform, wave=wave), cycles


_ARRIVALS: ModelCache[list[list[tuple[Wave, Term]]]] = ModelCache(8)
_WELDS: ModelCache[Welds] = ModelCache(64)


def welds_of(s: Situation, check: str, options: Options) -> Welds:
    def build() -> Welds:
        welds = Welds(s, check, options, spool_for(s, options.spool.value, f"checks.{check}.spool"))
        refuse_rows(s, options.blocks, welds.faults())
        _ = Weld(check, s, options).multiplier  # the model outlives this run, so what the basis lacks must come out now
        return welds

    return _WELDS.get(s, options, (s.section, s.case), build)
