"""The fatigue life of a span over the phases of its life, as results."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from pipebasis.basis.sea import PROBABILITY
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.citations import derived, unconfirmed
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.replay import Array
from pipebasis.calc.searches import last_passing_of_each
from pipebasis.calc.sheet import ResultDetails
from pipebasis.calc.terms import Found, Input, Term
from pipebasis.codes.dnv_f105 import F105, loading
from pipebasis.methods.span import span_listing
from pipebasis.methods.span.f105_model import length_search
from pipebasis.methods.span.f105_model.beam import Buckled
from pipebasis.methods.span.f105_model.damage import CRITERIA, Cell, Exposed, Phase
from pipebasis.methods.span.f105_model.length_search import BEYOND, BUCKLED, BUCKLES, OUTSIDE, SOUND, SpansToCheck

_WORSE_OF_TWO = unconfirmed(
    "Taking, in each sea state, the greater of the in-line damage from vibration and from waves was seen in no "
    "opened source."
)
_NO_DAMAGE = 1e-40  # per second
_AT_REST = "No sea state and current moves the span in this direction."
_EARLIER = "In an earlier case the span buckles or is outside the range of the formulas, so its damage is not known."
_MOST_ROWS = 12
_HARMONICS = 5  # drag has a strong third harmonic, and a sea has a spread of frequencies


def found_allowable(value: float, source: Term | Input[Any], remark: str = "") -> Term | None:
    how = f"The span is lengthened until a factored life falls to the exposure, or the formulas' range ends. {remark}"
    return (
        Term("L_all", "Allowable span", value, k.LENGTH, Found(how.strip(), (source,), length_search.SEARCH))
        if value
        else None
    )


@dataclass(frozen=True)
class Assessed:
    state: Any
    rates: Array  # by variant, criterion and span
    earlier: Array  # damage, by earlier phase, criterion and span
    known: Any  # whether the span was sound in all earlier phases
    damage: Array  # in all, by criterion and span


@dataclass(frozen=True)
class Life:
    """A phase, with the damage that the span brings into it."""

    phase: Phase

    @cached_property
    def before(self) -> list[Phase]:
        return list(self.phase.earlier())

    def assess(self, L: Array, gaps: Array) -> Assessed:
        state, rates = self.phase.assess(L, gaps)
        earlier, known = np.zeros((len(self.before), len(CRITERIA), len(L))), np.ones(len(L), bool)
        for n, phase in enumerate(self.before):
            its_state, its_rates = phase.assess(L, gaps)
            earlier[n], known = its_rates.max(axis=0) * phase.exposure.value, known & (its_state == SOUND)
        damage = earlier.sum(axis=0) + rates.max(axis=0) * self.phase.exposure.value
        return Assessed(state, rates, earlier, known, damage)

    def allowable(self, gaps: Array, *, coarse: bool = False) -> Array:
        """The length, for each gap, at which the life first falls short or the formulas' range ends."""

        def passes(L: Array) -> Any:
            found = self.assess(L.ravel(), np.repeat(gaps, L.shape[1]))
            within = found.damage.max(axis=0) <= self.phase.allowable_damage.value
            return (within & found.known & (found.state == SOUND)).reshape(L.shape)

        count, rounds = (20, 5) if coarse else (40, 7)
        return last_passing_of_each(
            passes, length_search.scanned(self.phase.s.steel.diameter, count), len(gaps), rounds, 3
        )

    def allowable_term(self, gap: Term) -> Term | None:
        return found_allowable(float(self.allowable(np.array([gap.value]))[0]), gap)

    def enter(self, asked: SpansToCheck) -> None:
        sheet, spans = self.phase.sheet, asked.spans
        if spans is None and asked.length is None:
            self._enter_without_span(asked.terms(0)[1])
            return
        found = self.assess(asked.lengths, asked.gaps)
        for c, criterion in enumerate(CRITERIA):
            utilisation = found.damage[c] / self.phase.allowable_damage.value
            sound, unknown = found.state == SOUND, ~found.known & (utilisation <= 1)
            ranks = ([found.state == BUCKLED, ~sound, utilisation > 1, unknown], [4, 2, 3, 1])
            n = int(np.lexsort((np.where(sound, utilisation, asked.lengths), np.select(*ranks)))[-1])
            L, gap, item = asked.terms(n)
            assert L
            self._enter_in_full(c, L, gap, item, found, n)
            if spans:
                span_listing.enter_others(sheet, criterion, spans, self._light(spans, found, c))

    def _light(self, spans: span_listing.Spans, found: Assessed, c: int) -> list[span_listing.Entry]:
        rates = found.rates[:, c].max(axis=0)
        life = 1 / np.maximum(rates, _NO_DAMAGE)
        exposures = spans.light("t_eq", "Equivalent exposure", found.damage[c] * life, k.LIFE)
        lives = spans.light("T_d", "Factored fatigue life", self.phase.allowable_damage.value * life, k.LIFE)
        entries: list[span_listing.Entry] = []
        for n, state in enumerate(found.state.tolist()):
            entry = span_listing.compared(exposures[n], lives[n])
            if state != SOUND:
                entry = (
                    ("fail", None, None, None, BUCKLES)
                    if state == BUCKLED
                    else ("out_of_range", None, None, None, OUTSIDE)
                )
            elif rates[n] <= _NO_DAMAGE and not found.damage[c, n]:
                entry = ("pass", 0.0, None, None, _AT_REST)
            if entry[0] == "pass" and not found.known[n]:
                entry = ("not_evaluated", None, None, None, _EARLIER)
            entries.append(entry)
        return entries

    def _enter_without_span(self, gap: Term) -> None:
        sheet, allowable = self.phase.sheet, self.allowable_term(gap)
        for criterion in CRITERIA:
            shown = f"The allowable span is {sheet.show(allowable, 'down')}." if allowable else "No length passes."
            sheet.not_evaluated(criterion, f"The check gives no span. {shown}", allowable)

    def _enter_in_full(self, c: int, L: Term, gap: Term, item: str, found: Assessed, n: int) -> None:
        phase, sheet, criterion = self.phase, self.phase.sheet, CRITERIA[c]
        if found.state[n] != SOUND:
            self._enter_unsound(criterion, L, gap, item, found.state[n])
            return
        variant = phase.variants[int(found.rates[:, c, n].argmax())]
        cell, rate = self._summed(variant, criterion, L, gap)
        if criterion == "inline":
            self._warn_of_harmonics(cell.values[criterion])
        values = {"span": L, **cell.values[criterion], "rate": rate}
        at = {"depth": variant.depth, **variant.pipe.contents}
        working: ResultDetails = {"governing": at, "values": values, "limits": cell.limits, "item": item}
        earlier, eta = self._earlier(found.earlier[:, c, n], L, gap), phase.allowable_damage
        if not found.known[n] and found.damage[c, n] <= eta.value:
            sheet.not_evaluated(criterion, _EARLIER, None, **working)
        elif rate.value > _NO_DAMAGE:
            values["life"] = life = loading.life.of(rate=rate)
            exposure = phase.exposure
            if earlier:
                values["earlier_damage"] = earlier
                exposure = loading.equivalent_exposure.of(t=exposure, earlier=earlier, T=life)
            sheet.compare(
                criterion, exposure, factored.of("T_d", "Factored fatigue life", factor=eta, x=life), **working
            )
        elif earlier:
            sheet.compare(criterion, earlier, eta, **working)
        else:
            sheet.unlimited(criterion, _AT_REST, phase.exposure, **working)

    def _warn_of_harmonics(self, values: dict[str, Term]) -> None:
        cycles = values["frequency"].value / self.phase.frequency_factor.value * values["wave_period"].value
        if cycles < _HARMONICS:
            self.phase.sheet.warn(
                f"The in-line frequency is under {_HARMONICS} times that of the waves. The harmonics of drag, which "
                "the stress spectrum leaves out, can then do more damage than is found here."
            )

    def _enter_unsound(self, criterion: str, L: Term, gap: Term, item: str, state: int) -> None:
        phase, sheet = self.phase, self.phase.sheet
        for variant in phase.variants:
            try:
                cell = variant.cell(L, gap, phase.scatter.terms(0, variant.depth), phase.currents.term(0))
            except Buckled as error:
                values = {"span": L, "axial_ratio": min(error.ratios, key=lambda term: term.value)}
                sheet.no_capacity(criterion, BUCKLES, None, values=values, item=item)
                return
            if state == BEYOND and not sheet.within(cell.limits, criterion, item=item):
                return
        sheet.out_of_range(OUTSIDE, criterion, item=item)

    def _summed(self, variant: Exposed, criterion: str, L: Term, gap: Term) -> tuple[Cell, Term]:
        """The steps for the sea state and current that do most damage, and the sum over all."""
        scatter, currents = self.phase.scatter, self.phase.currents
        causes = ("inline", "waves") if criterion == "inline" else ("crossflow",)
        *grids, V = (
            grid[0]
            for grid in variant.replayed(
                lambda cell: [*(cell.rates[name] for name in causes), cell.values[criterion]["reduced_velocity"]],
                L.value,
                gap.value,
            )
        )
        means = np.array([grid @ currents.shares for grid in grids])
        parts = means.max(axis=0) * scatter.shares
        if parts.any():
            j = int(parts.argmax())
            i = int((grids[int(means[:, j].argmax())][j] * currents.shares).argmax())
        else:
            j, i = map(int, np.unravel_index(V.argmax(), V.shape))
        cell = variant.cell(L, gap, scatter.terms(j, variant.depth), currents.term(i))

        def table() -> Table:
            shown = sorted(np.argsort(-parts, kind="stable")[:_MOST_ROWS].tolist())
            numbers = np.column_stack([scatter.heights, scatter.periods, scatter.shares, *means, parts])
            rows: list[tuple[Any, ...]] = [(str(scatter.rows[n] + 1), *numbers[n].tolist()) for n in shown]
            if rest := len(parts) - len(shown):
                others = (float(np.delete(column, shown).sum()) for column in (scatter.shares, parts))
                rows.append((f"{rest} others", None, None, next(others), *[None] * len(causes), next(others)))
            columns = (
                *(
                    Column("Row"),
                    Column("", k.LENGTH, "H_s"),
                    Column("", k.PERIOD, "T_p"),
                    Column("", PROBABILITY, "P"),
                ),
                *(Column("Mean", k.YEARLY_RATE, cell.rates[name].symbol) for name in causes),
                Column("Part of the sum", k.YEARLY_RATE),
            )
            return Table("", columns, tuple(rows), shown.index(j))

        greater = "The greater of the two is" if criterion == "inline" else "That is"
        how = (
            "The steps above are for the sea state and current that do most damage. In each sea state the rates are "
            f"averaged over the current. {greater} weighted by `P`, and summed."
        )
        uses = (*(cell.rates[name] for name in causes), scatter.source, *currents.sources)
        origin = Found(how, uses, _WORSE_OF_TWO if criterion == "inline" else F105, table if parts.any() else None)
        symbol, words = ("r_IL,sum", "in line") if criterion == "inline" else ("r_CF,sum", "cross-flow")
        return cell, Term(symbol, f"Long-term rate of damage, {words}", float(parts.sum()), k.YEARLY_RATE, origin)

    def _earlier(self, damages: Array, L: Term, gap: Term) -> Term | None:
        if not damages.any():
            return None

        def table() -> Table:
            rows = ((p.s.case, p.exposure.value, float(d)) for p, d in zip(self.before, damages, strict=True))
            return Table("", (Column("Case"), Column("Exposure", k.LIFE), Column("Damage", k.NUMBER)), tuple(rows))

        how = "The sum over the check's earlier cases of exposure over life, each worked as this one is."
        origin = Found(how, (L, gap, *(phase.exposure for phase in self.before)), derived("Miner's sum"), table)
        return Term("D_0", "Damage from earlier phases", float(damages.sum()), k.NUMBER, origin)
