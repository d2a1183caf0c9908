"""How far a free end of the line moves, for `expansion.ends` and for the checks that take that movement."""

from contextlib import suppress
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated

import numpy as np

from pipebasis.basis.line import OptionalTerm
from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.replay import Array
from pipebasis.calc.terms import CalculationError, Found, Input, Term, Unsupported
from pipebasis.methods.option_lookups import needed
from pipebasis.methods.sliding_line import (
    ENDS,
    FREE_ENDS,
    LineOptions,
    axial_friction,
    buckles_of,
    lateral_resistance,
    line_of,
    overstated_friction,
    seabed_friction,
)
from pipebasis.physics import axial_soil, sliding
from pipebasis.reading.fields import Choice, Quantity
from pipebasis.reading.problems import suggest
from pipebasis.situations.clay import Clay, Measure
from pipebasis.situations.friction import Friction
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation
from pipebasis.situations.stretch import Stretch, stretches

_MOST_ROWS = 24


class ExpansionOptions(LineOptions):
    allowable_movement: Annotated[Term, Quantity(k.SIZE, "δ_all", "Movement that an end can take", "500 mm", above=0)]
    free_ends: Annotated[Input[str], Choice("Ends that are free to move", ("both", *ENDS), "both")]
    coating_factor: Annotated[
        OptionalTerm,
        Quantity(k.NUMBER, "f_c", "Friction angle on the coating over that of the cover", 0.6, above=0, most=1),
    ] = None
    adhesion_factor: Annotated[
        OptionalTerm, Quantity(k.NUMBER, "α_c", "Adhesion of clay cover", 0.5, above=0, most=1)
    ] = None


def end_movement(s: Situation, check: str, key: str, end: str | None = None) -> Term:
    """The unfactored movement, outwards along the line, that the check named gives in the case of `s`.

    `key` is where the basis names that check. `end` is "start" or "end"; without it, it is the free end that lies in
    the section of `s`, or the one that moves more if both do.
    """
    known = {name: options for name, options in s.basis.checks.items() if isinstance(options, ExpansionOptions)}
    if check not in known:
        s.refuse(key, f'found "{check}", which is not a check by expansion.ends. {suggest(check, known)}')
    ends = free_ends(s, known[check], check)
    found = [free for free in ends if (free.name == end if end else free.section == s.section)]
    if not found:
        where = f"at the {end} of the line" if end else f"in section {s.section}"
        s.refuse(key, f'check "{check}" has no free end {where}.')
    return max((free.movement for free in found), key=lambda movement: abs(movement.value))


def found_movements(s: Situation) -> dict[str, Term]:
    """By check, for those that cover `s` and have a free end in its section: the greater if there are two."""
    found = {}
    for check, options in s.basis.checks.items():
        if isinstance(options, ExpansionOptions) and options.takes_section(s.section) and options.takes_case(s.case):
            # What that check lacks or reads is its own affair, so it has a situation of its own.
            own = Situation(s.basis, s.section, s.case, [], s.trials, s.state)
            with suppress(CannotGoOn, CalculationError):
                moved = [end.movement for end in free_ends(own, options, check) if end.section == s.section]
                if moved and not own.problems:
                    found[check] = max(moved, key=lambda movement: movement.value)
    return found


def free_ends(s: Situation, options: ExpansionOptions, check: str) -> list["FreeEnd"]:
    line = list(stretches(s, line_of(s, options, check)))
    return [
        FreeEnd(name, line if name == "start" else line[::-1], options, check)
        for name in FREE_ENDS[options.free_ends.value]
    ]


@dataclass(frozen=True)
class FreeEnd:
    name: str
    line: list[Stretch]  # from this end
    options: ExpansionOptions
    check: str

    @property
    def section(self) -> str:
        return self.line[0].s.section

    @cached_property
    def frictions(self) -> list[Term]:
        """The least, which lets this end move furthest."""
        return [stretch.own(self._friction(stretch.s, "least")) for stretch in self.line]

    @cached_property
    def far_frictions(self) -> list[Term]:
        """The greatest. Where the pipe slides towards its other end, that puts the anchor furthest from this one."""
        most = (self._friction(stretch.s, "greatest") for stretch in self.line)
        return [
            stretch.own(high.named("T_u,max", f"{high.label}, at its maximum")) if high.value > low.value else low
            for stretch, low, high in zip(self.line, self.frictions, most, strict=True)
        ]

    def _friction(self, s: Situation, measure: Measure) -> Term:
        if reason := overstated_friction(s, self.options):
            raise Unsupported(reason)
        if not s.buried:
            axial = axial_friction(s, self.options)
            return seabed_friction(s, self.options, axial.low if measure == "least" else axial.high)
        D, cover = s.layers.diameter, s["section.cover"]
        if s.soil_family("backfill") == "clay":
            alpha = needed(s, self.options, self.check, "adhesion_factor")
            return axial_soil.in_clay.of(D=D, alpha=alpha, s_u=Clay(s, "backfill").round_the_pipe(measure, cover, D))
        friction = axial_soil.in_sand.of(
            D=D,
            H=cover,
            gamma=s["backfill.submerged_unit_weight"],
            phi=s["backfill.friction_angle"],
            f=needed(s, self.options, self.check, "coating_factor"),
        )
        if friction.value <= 0:
            raise CalculationError(f"the cover of section “{s.section_title}” has no friction")
        return friction

    @cached_property
    def _columns(self) -> Array:
        """For each station: its stretch, KP, temperature rise, and the forces and stiffness of `Stations`."""
        blocks, force = [], self.options.end_resistance.value
        for n, (stretch, friction) in enumerate(zip(self.line, self.frictions, strict=True)):
            kps = stretch.kps if self.name == "start" else stretch.kps[::-1]
            held = sliding.built_up.on({"N": force, "f": friction.value, "L": abs(kps - kps[0])})
            forces = stretch.along(stretch.restrained, kps), held, stretch.stiffness.value
            blocks.append(np.broadcast_arrays(float(n), kps, stretch.rises(kps), *forces))
            force = held[-1]
        return np.concatenate(blocks, axis=1)

    @property
    def kps(self) -> Array:
        return np.asarray(self._columns[1])

    @cached_property
    def stations(self) -> sliding.Stations:
        return sliding.Stations(abs(self.kps - self.kps[0]), *self._columns[3:])

    @cached_property
    def slide(self) -> sliding.Slide:
        return sliding.slide(self.stations, self._meeting_force if self.options.free_ends.value == "both" else np.inf)

    @property
    def _meeting_force(self) -> float:
        """Where the force built up from this end equals that from the other."""
        held, far = self.stations.held, np.array([friction.value for friction in self.far_frictions])
        if self.far_frictions == self.frictions:
            return float(held[0] + held[-1]) / 2
        gains = np.diff(self.stations.distance) * far[self._columns[0, 1:].astype(int)]
        opposed = held[0] + np.append(np.cumsum(gains[::-1])[::-1], 0.0)
        return float(np.interp(0, held - opposed, held))

    @cached_property
    def route(self) -> Array:
        """The stretch, KP and temperature rise at each station of the slide."""
        return np.array([np.interp(self.slide.places, np.arange(len(row)), row) for row in self._columns[:3]])

    def buckles_first(self) -> bool:
        """Whether an exposed stretch that slides is pressed harder than Hobbs's least force."""
        for n, stretch in enumerate(self.line):
            forces, s = self.slide.stations.held[self.route[0] == n], stretch.s
            if len(forces) and not s.buried and (lateral := Friction(s, "lateral")).known:
                buckles = buckles_of(s, self.options, lateral_resistance(s, lateral.low))
                if forces.max() > min(buckle.force(buckle.critical_length()).value for buckle in buckles):
                    return True
        return False

    @cached_property
    def anchor_length(self) -> Term:
        if self.slide.meets_other_end:
            how = "The line is too short to be restrained. The anchor is where the friction from its two ends is equal."
        elif self.slide.places[-1] == len(self.kps) - 1:
            how = "The whole line slides, as far as its fixed end."
        else:
            how = (
                "From the free end, the force `N_f` starts at `R_0` and grows by `T_u` for each unit of length. The "
                "pipe slides until `N_f` reaches `N_0`, which follows the temperature along the line."
            )
        crossed = len(self.line) if self.slide.meets_other_end else int(self.route[0, -1]) + 1
        uses: list[Term | Input[object]] = [self.options.end_resistance, self.options.free_ends]
        for stretch, friction in zip(self.line[:crossed], self.frictions, strict=False):
            uses += [stretch.length, friction, stretch.restrained, stretch.stiffness]
        if self.slide.meets_other_end and (rougher := [one for one in self.far_frictions if one not in self.frictions]):
            how += " It is `T_u` on this side of the anchor, and `T_u,max` beyond it."
            uses += rougher
        length = float(self.slide.stations.distance[-1])
        label = f"Anchor length at the {self.name} of the line"
        return Term("L_a", label, length, k.LENGTH, Found(how, tuple(uses), sliding.STATICS))

    @cached_property
    def movement(self) -> Term:
        how = (
            "The strain `ε` is `N_0` less `N_f`, over `EA`. It is linear between stations, and is summed by trapezia "
            "from the free end to the anchor. Outward movement is positive."
        )
        origin = Found(how, (self.anchor_length,), sliding.STATICS, self._table)
        return Term("δ_e", f"Movement of the {self.name} of the line", float(self.slide.movement[-1]), k.SIZE, origin)

    def _table(self) -> Table:
        slide, points = self.slide, self.slide.stations
        stretch, kps, rises = self.route
        strain = np.where(abs(slide.strain) > 1e-12, slide.strain, 0.0)  # dust, at the anchor
        numbers = np.array([kps, points.distance, rises, points.restrained, points.held, strain, slide.movement])
        shown = np.unique(np.linspace(0, len(kps) - 1, min(len(kps), _MOST_ROWS)).round().astype(int))
        columns = (
            *(Column("Section"), Column("", k.POSITION, "KP"), Column("From the end", k.LENGTH)),
            *(Column("", k.TEMPERATURE_RANGE, "ΔT"), Column("", k.FORCE, "N_0"), Column("", k.FORCE, "N_f")),
            *(Column("", k.NUMBER, "ε"), Column("Sum so far", k.SIZE)),
        )
        sections = [one.s.basis.titles.section(one.s.section) for one in self.line]
        rows = tuple((sections[int(stretch[n])], *numbers[:, n].tolist()) for n in shown)
        note = f"{len(shown)} of the {len(kps)} stations are shown." if len(shown) < len(kps) else ""
        return Table("", columns, rows, len(rows) - 1, note)
