"""The fatigue life of a span over the phases of its life, as results."""

from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pipebasis.basis.sea import PROBABILITY
from pipebasis.calc import kinds as k
from pipebasis.calc.arithmetic import factored
from pipebasis.calc.citations import derived, unconfirmed
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.replay import Array
from pipebasis.calc.result import Status
from pipebasis.calc.searches import last_passing_of_each
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import Found, Input, Term
from pipebasis.codes.dnv_f105 import F105, loading
from pipebasis.methods import title_of_check
from pipebasis.methods.span import neighbours, span_listing
from pipebasis.methods.span.f105_model import length_search, shorter_spans
from pipebasis.methods.span.f105_model.beam import Buckled, at_any_length
from pipebasis.methods.span.f105_model.damage import AT_MOST, CRITERIA, SECOND_MODES, Cell, Exposed, Options, Phase
from pipebasis.methods.span.f105_model.history import Earlier, earlier_cases
from pipebasis.methods.span.f105_model.length_search import BEYOND, BUCKLED, BUCKLES, OUTSIDE, SOUND, SpansToCheck
from pipebasis.methods.span.f105_model.response import SECOND_MODE
from pipebasis.physics.publications import DNV_F105
from pipebasis.situations.situation import Situation

_WORSE_OF_TWO = unconfirmed(
    "Not checked against the text of DNV-RP-F105: that each sea state takes the greater of the in-line damage from "
    "VIV and from waves.",
    DNV_F105,
)
_NO_DAMAGE = 1e-40  # per second
_AT_REST = "No sea state and current moves the span in this direction."
_MOST_ROWS = 12

# How a span stands, from the harmless to the worst, with the status and the message of each.
PASSES, _UNKNOWN, _CROWDED, _HARMONICS, _SECOND_MODE, _OUTSIDE, _FAILS, _BUCKLES = range(8)
_STANDINGS: dict[int, tuple[Status, str]] = {
    _UNKNOWN: (
        "not_evaluated",
        "In an earlier case the span buckles or is out of range, so its damage is not known. Settle that case first.",
    ),
    _CROWDED: ("out_of_range", ""),
    _HARMONICS: (
        "out_of_range",
        "The life is enough with linearised drag, but not by the margin that the real drag and its harmonics can take "
        "away. Shorten it to the allowable span, or work it in the time domain and waive this result.",
    ),
    _SECOND_MODE: ("out_of_range", f"The fastest flows start the span's second mode. {SECOND_MODE}"),
    _OUTSIDE: ("out_of_range", OUTSIDE),
    _BUCKLES: ("fail", BUCKLES),
}


def found_allowable(value: float, source: Term | Input[Any], remark: str = "") -> Term | None:
    how = f"The span is lengthened until a factored life falls to the exposure, or the method's range ends. {remark}"
    return (
        Term("L_all", "Allowable span", value, k.LENGTH, Found(how.strip(), (source,), length_search.SEARCH))
        if value
        else None
    )


@dataclass(frozen=True)
class Assessed:
    own: shorter_spans.Worst
    earlier: dict[str, Array]  # the toll of each case
    damage: Array  # in all, by row and span
    standing: Any  # by criterion and span


@dataclass(frozen=True)
class Life:
    """The spans of a check in one phase, with the damage that they bring into it.

    A span can change its length as the years pass, so each phase takes its own worst length up to the span's.
    """

    sheet: Sheet
    phase: Phase
    asked: SpansToCheck
    before: list[Earlier]

    @classmethod
    def of(cls, sheet: Sheet, s: Situation, options: Options) -> "Life":
        asked = SpansToCheck.of(s, sheet.check, options)
        return cls(sheet, Phase.of(sheet, s, options), asked, list(earlier_cases(sheet, s, options)))

    @cached_property
    def _inherited(self) -> dict[int, Array]:
        """From other checks, which have lengths of their own."""
        return {n: one.toll_on(self.asked) for n, one in enumerate(self.before) if one.spans}

    def assess(self, L: Array, gaps: Array, which: Any = None) -> Assessed:
        """`which` says which of the check's spans they are. Without it they inherit as much as any does."""
        own, earlier = self.phase.up_to(L, gaps), dict[str, Array]()
        for n, one in enumerate(self.before):
            if (toll := self._inherited.get(n)) is None:
                toll = one.toll(L, gaps)
            else:
                toll = np.tile(toll.max(axis=1, keepdims=True), len(L)) if which is None else toll[:, which]
            earlier[one.phase.s.case] = np.maximum(toll, earlier.get(one.phase.s.case, 0))
        tolls = np.array([np.zeros_like(own.values), *earlier.values()])
        damage = tolls[:, :SECOND_MODES].sum(axis=0) + own.values[:SECOND_MODES] * self.phase.exposure.value
        spent = damage > self.phase.allowable_damage.value
        found = {
            _BUCKLES: own.state == BUCKLED,
            _FAILS: spent[:AT_MOST],
            _OUTSIDE: own.state == BEYOND,
            _SECOND_MODE: own.values[SECOND_MODES:] > 1,
            _HARMONICS: spent[[AT_MOST, CRITERIA.index("crossflow")]],
            _UNKNOWN: tolls[:, SECOND_MODES:].max(axis=0) > 1,
        }
        return Assessed(own, earlier, damage, np.select(list(found.values()), list(found), PASSES))

    def allowable(self, gap: float) -> float:
        """The length at which the life first falls short or the method's range ends."""

        def passes(L: Array) -> Any:
            return (self.assess(L.ravel(), np.full(L.size, gap)).standing == PASSES).all(axis=0)

        tried = self.phase.diameter.value * shorter_spans.TRIED
        # Most spans fail well short of the longest, and each length is dear.
        count = next((n for n in range(20, len(tried), 6) if not passes(tried[:n]).all()), len(tried))
        return float(last_passing_of_each(passes, tried[:count], 1, 3)[0])

    def allowable_term(self, gap: Term) -> Term | None:
        return found_allowable(self.allowable(gap.value), gap)

    def allowables(self) -> Array:
        """For each span: the lesser of those at the two nearest of three gaps."""
        gaps = self.asked.gaps
        nodes = np.unique(np.quantile(gaps, (0, 0.5, 1), method="nearest"))
        at_nodes = np.array([self.allowable(gap) for gap in nodes.tolist()])
        below, above = np.searchsorted(nodes, gaps, "right") - 1, np.searchsorted(nodes, gaps)
        return np.asarray(np.minimum(at_nodes[below], at_nodes[above]))

    def enter(self) -> None:
        asked, spans = self.asked, self.asked.spans
        if spans is None and asked.length is None:
            self._enter_without_span(asked.terms(0)[1])
            return
        found = self.assess(asked.lengths, asked.gaps, slice(None))
        if spans and (near := np.flatnonzero(spans.joined > spans.lengths)).size:
            crowded = self.assess(spans.joined[near], asked.gaps[near], near).standing != PASSES
            found.standing[:, near] = np.maximum(found.standing[:, near], np.where(crowded, _CROWDED, PASSES))
        for c, criterion in enumerate(CRITERIA):
            n = int(np.lexsort((asked.lengths, found.damage[c], found.standing[c]))[-1])
            self._enter_in_full(c, found, n)
            if spans:
                span_listing.enter_others(self.sheet, criterion, spans, self._light(spans, found, c))

    @cached_property
    def _none_in_range(self) -> bool:
        return bool(self.phase.assess(np.array([self.phase.diameter.value]), self.asked.gaps[:1])[0][0] == BEYOND)

    def spent_elsewhere(self) -> bool:
        """Whether other checks are all that keeps the shortest span from passing."""
        alone = replace(self, before=[one for one in self.before if not one.spans])
        return bool(self._inherited) and alone.allowable(float(self.asked.gaps[0])) > 0

    def _withheld(self, standing: int, n: int) -> tuple[Status, str]:
        status, message = _STANDINGS[standing]
        spans = self.asked.spans
        if standing == _OUTSIDE and self._none_in_range:
            return status, length_search.ALL_OUTSIDE
        return status, neighbours.reason(self.sheet, spans, n) if spans and standing == _CROWDED else message

    def _light(self, spans: span_listing.Spans, found: Assessed, c: int) -> list[span_listing.Entry]:
        rates = found.own.values[c]
        life = 1 / np.maximum(rates, _NO_DAMAGE)
        exposures = spans.light("t_eq", "Equivalent exposure", found.damage[c] * life, k.LIFE)
        lives = spans.light("T_fat", "Factored fatigue life", self.phase.allowable_damage.value * life, k.LIFE)

        def entry(n: int, standing: int) -> span_listing.Entry:
            if standing in _STANDINGS:
                status, message = self._withheld(standing, n)
                return status, None, None, None if status == "fail" else self.phase.allowable_damage, message
            if rates[n] <= _NO_DAMAGE and not found.damage[c, n]:
                return "pass", 0.0, None, None, _AT_REST
            return span_listing.compared(exposures[n], lives[n])

        return [entry(n, standing) for n, standing in enumerate(found.standing[c].tolist())]

    def _enter_without_span(self, gap: Term) -> None:
        sheet, allowable = self.sheet, self.allowable_term(gap)
        for criterion in CRITERIA:
            shown = f"The allowable span is {sheet.show(allowable, 'down')}." if allowable else "No length passes."
            sheet.not_evaluated(criterion, f"The check gives no span. {shown}", allowable)

    def _enter_in_full(self, c: int, found: Assessed, n: int) -> None:
        sheet, criterion, standing = self.sheet, CRITERIA[c], int(found.standing[c, n])
        span, gap, item = self.asked.terms(n)
        assert span
        own = replace(sheet, results={})
        if standing in (_OUTSIDE, _BUCKLES) or (found.own.state[n] != SOUND and not found.own.values[:, n].any()):
            self._enter_unsound(own, criterion, span, gap, item)
        else:
            self._enter_life(own, c, _worst_length(span, found.own.lengths[c, n]), gap, item, found, n)
        [result] = own.results.values()
        if standing in _STANDINGS and standing != _BUCKLES:
            status, message = self._withheld(standing, n)
            # With a capacity it does not stop the allowable span, which is still known.
            said, eta = result.message if result.unfinished else message, self.phase.allowable_damage
            result = replace(result, status=status, utilisation=None, demand=None, capacity=eta, message=said)
        sheet.results[result.key] = result

    def _enter_life(self, sheet: Sheet, c: int, L: Term, gap: Term, item: str, found: Assessed, n: int) -> None:
        phase, criterion, at = self.phase, CRITERIA[c], (np.array([L.value]), np.array([gap.value]))
        variant = max(phase.variants, key=lambda variant: variant.values(*at)[c, 0])
        cell, rate = self._summed(variant, criterion, L, gap)
        values = {"span": L, **cell.values[criterion], "rate": rate}
        governing = {"depth": variant.depth, **variant.pipe.contents, "span": L}
        working: ResultDetails = {"governing": governing, "values": values, "limits": cell.limits, "item": item}
        earlier, eta = (
            self._earlier({case: toll[c, n] for case, toll in found.earlier.items()}, L, gap),
            phase.allowable_damage,
        )
        if rate.value > _NO_DAMAGE:
            values["life"] = life = loading.life.of(rate=rate)
            exposure = phase.exposure
            if earlier:
                values["earlier_damage"] = earlier
                exposure = loading.equivalent_exposure.of(t=exposure, earlier=earlier, T=life)
            sheet.compare(
                criterion, exposure, factored.of("T_fat", "Factored fatigue life", factor=eta, x=life), **working
            )
        elif earlier:
            sheet.compare(criterion, earlier, eta, **working)
        else:
            sheet.unlimited(criterion, _AT_REST, phase.exposure, **working)

    def _enter_unsound(self, sheet: Sheet, criterion: str, L: Term, gap: Term, item: str) -> None:
        phase = self.phase
        for variant in phase.variants:
            try:
                cell = variant.cell(L, gap, phase.scatter.terms(0, variant.depth), phase.currents.term(0))
            except Buckled as error:
                values = {"span": L, "axial_ratio": min(error.ratios, key=lambda term: term.value)}
                sheet.no_capacity(criterion, BUCKLES, None, governing={"span": L}, values=values, item=item)
                return
            sheet.within(at_any_length(cell.limits) if self._none_in_range else cell.limits, criterion, item=item)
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
        means, parts = _weighted(grids, currents.shares, scatter.shares)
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
        origin = Found(how, uses, _LONG_TERM[criterion], table if parts.any() else None)
        symbol, words = ("r_IL,sum", "in line") if criterion == "inline" else ("r_CF,sum", "cross-flow")
        return cell, Term(symbol, f"Long-term rate of damage, {words}", float(parts.sum()), k.YEARLY_RATE, origin)

    def _earlier(self, damages: dict[str, float], L: Term, gap: Term) -> Term | None:
        if not any(damages.values()):
            return None
        cases = {one.phase.s.case: one for one in self.before}

        def table() -> Table:
            rows = (
                (
                    one.phase.s.case_title,
                    title_of_check(one.check, one.phase.s.basis),
                    one.phase.exposure.value,
                    float(damages[case]),
                )
                for case, one in cases.items()
            )
            columns = (Column("Case"), Column("Check"), Column("Exposure", k.LIFE), Column("Damage", k.NUMBER))
            return Table("", columns, tuple(rows))

        how = (
            "The sum over the earlier cases of exposure over life, each at its own worst length and in its worst state."
        )
        others = [one.spans.spans.source if one.spans.spans else one.spans.length for one in self.before if one.spans]
        uses = dict.fromkeys((L, gap, *(one.phase.exposure for one in cases.values()), *filter(None, others)))
        origin = Found(how, tuple(uses), derived("Miner's sum"), table)
        return Term("D_0", "Damage from earlier phases", float(sum(damages.values())), k.NUMBER, origin)


def _worst_length(span: Term, length: float) -> Term:
    if length == span.value:
        return span
    how = f"Every length up to `{span.symbol}` is tried. This one has the maximum damage, and the steps are for it."
    return Term(
        "L_w", "Worst length up to the span's", float(length), k.LENGTH, Found(how, (span,), length_search.SEARCH)
    )


def _weighted(rates: list[Array], currents: Array, seas: Array) -> tuple[Array, Array]:
    """Each cause's mean over the currents, and each sea state's part of the sum, from its worst cause."""
    means = np.array([rate @ currents for rate in rates])
    return means, means.max(axis=0) * seas


_LONG_TERM = {
    "inline": _WORSE_OF_TWO.named("dnv_f105.long_term_inline_damage", "Long-term damage in line", _weighted),
    "crossflow": F105.named("dnv_f105.long_term_crossflow_damage", "Long-term damage across the flow", _weighted),
}
