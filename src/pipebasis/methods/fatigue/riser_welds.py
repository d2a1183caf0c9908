"""The stress ranges that blocks of waves cause at the welds of a riser and spool."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc import quantities as q
from pipebasis.calc.arithmetic import total
from pipebasis.calc.formula import formula
from pipebasis.calc.terms import Input, Term
from pipebasis.codes.dnv_c203 import MINER
from pipebasis.methods.beam_model.solution import from_model, peak
from pipebasis.methods.fatigue import miner_sum
from pipebasis.methods.girth_weld import Weld
from pipebasis.methods.model_cache import ModelCache
from pipebasis.methods.spool.loads import spool_for
from pipebasis.methods.spool.model import PHASES, Spool
from pipebasis.methods.spool.storms import BEARINGS, everyday_wave
from pipebasis.physics.beams import stress
from pipebasis.physics.beams.frame import AXIAL, MOMENT_Y, MOMENT_Z, Array
from pipebasis.physics.kinematics import WaveField
from pipebasis.reading.fields import Quantity, Text
from pipebasis.reading.tables import OMNI, DataTable, Heading, Row, Rows
from pipebasis.situations.sectors import Sectors, bearings_in
from pipebasis.situations.shoaling import Wave
from pipebasis.situations.situation import Situation
from pipebasis.situations.table_rows import cell_term, refuse_rows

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
    spool: Annotated[Input[str], Text("The spool.stress check that holds the model", "riser")]
    blocks: Annotated[Input[Rows], _BLOCKS]
    water_level: Annotated[Term, Quantity(k.LENGTH, "η_m", "Mean water level, above LAT", "1.4 m", least=0)]
    current: Annotated[Term, Quantity(k.SPEED, "U_c", "Current that runs with the waves", "0 m/s", MINER, least=0)]


@formula("Δσ", "Nominal stress range", MINER)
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
    def cycles(self) -> Array:
        return np.array([row.number("cycles") for row in self.options.blocks.value.rows])

    @cached_property
    def ranges(self) -> tuple[Array, Array]:
        """By block, element, end and point round the wall; and the bearing that gives each."""
        ranges, origins = [], []
        for n in range(len(self.cycles)):
            tried = self._origins(n)
            each = np.array([self._range(self._forces(n, origin)) for origin in tried])
            ranges.append(each.max(axis=0))
            origins.append(np.array(tried)[np.argmax(each >= ranges[-1] * (1 - 1e-9), axis=0)])
        return np.array(ranges), np.array(origins)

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

    def _wave(self, n: int, origin: float) -> tuple[Wave, Term]:
        height, period = (cell_term(self.options.blocks, n, name) for name in ("height", "period"))
        return everyday_wave(self.s, height, period, origin, self.depth)

    def faults(self) -> Iterator[tuple[Row, str]]:
        for n, row in enumerate(self.options.blocks.value.rows):
            wave = self._wave(n, 0.0)[0]
            # One that is shoaled may well break on its way, and is limited as a storm's is.
            if wave.broken and not self.s.word("section.shoaling").value:
                yield (
                    row,
                    f"the wave of row {n + 1} breaks: "
                    f"at its period it is at most {self.s.basis.display.value(wave.height.value, k.LENGTH)} high.",
                )
            if row.number("deflection") and not self.spool.layout.sways:
                yield row, f"row {n + 1} has a deflection, but no clamp of the spool has a sway."

    def _origins(self, n: int) -> list[float]:
        names = [str(row.cells.get("from", OMNI)) for row in self.options.blocks.value.rows]
        return bearings_in(Sectors.of(self.s, names).reach_of_share(names[n]), BEARINGS)

    def _forces(self, n: int, origin: float) -> Array:
        """The change in section forces at each phase of the wave and, last, from the platform's deflection."""
        wave, bearing = self._wave(n, origin)
        layout, towards = self.spool.layout, bearing.value + math.pi
        field = WaveField.linear(wave.height.value, wave.omega.value, wave.number.value, wave.depth.value)
        current = np.full(len(layout.middles), self.options.current.value)
        (flows,) = self.spool.exposure.loads(field, towards, PHASES, current)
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

    def _stresses(self, forces: Array) -> Array:
        section = {name: term.value for name, term in self._section.items()}
        stresses: Array = stress.fibre_stress.on({"N": forces[..., AXIAL, None], "M": self._moments(forces), **section})
        return stresses

    def _range(self, forces: Array) -> Array:
        stresses = self._stresses(forces)
        ranges: Array = combined_range.on({"platform": stresses[-1], "wave": np.ptp(stresses[:-1], axis=0)})
        return ranges

    def _worked(self, n: int, element: int, end: int, clock: int) -> tuple[Term, Term]:
        o, spool, show = self.options, self.spool, self.s.basis.display
        origin = float(self.ranges[1][n, element, end, clock])
        forces = self._forces(n, origin)
        N, M = forces[:, element, end, AXIAL], self._moments(forces)[:, element, end, clock]
        cycle = self._stresses(forces)[:-1, element, end, clock]
        high, low = int(cycle.argmax()), int(cycle.argmin())
        bend = spool.bends["unfactored"].get(spool.layout.line.bends[element])
        how = (
            "The model of the spool is linearised about its state in calm water. Damage is summed at 24 points round "
            f"each end of each element, and is greatest here: {spool.layout.place(element + end)}. "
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
        at_site, bearing = self._wave(n, origin)
        how = f"Between the two worst phases of a linear wave from {show(bearing)}, with Morison's loads."
        dN = from_model(
            "ΔN",
            "Change in axial force over the wave",
            N[high] - N[low],
            k.FORCE,
            how,
            at,
            at_site.height,
            at_site.period,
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


_WELDS: ModelCache[Welds] = ModelCache(8)


def welds_of(s: Situation, check: str, options: Options) -> Welds:
    def build() -> Welds:
        welds = Welds(s, check, options, spool_for(s, options.spool.value, f"checks.{check}.spool"))
        refuse_rows(s, options.blocks, welds.faults())
        return welds

    return _WELDS.get(s, options, (s.section, s.case), build)
