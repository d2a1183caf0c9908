"""The allowable span of a criterion that has no closed form, and the results that follow from it."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Any

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.citations import derived
from pipebasis.calc.exhibits import Column, Table
from pipebasis.calc.replay import Array, Replay
from pipebasis.calc.result import Limit
from pipebasis.calc.searches import last_passing_of_each
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import Found, Term, constant
from pipebasis.codes.dnv_f105.structure import LONGEST
from pipebasis.methods.span import span_listing
from pipebasis.methods.span.allowable_span import compare_span
from pipebasis.methods.span.f105_model.beam import Buckled
from pipebasis.methods.span.f105_model.options import F105Options
from pipebasis.methods.span.span_listing import GAP, SPAN, Spans
from pipebasis.situations.situation import Situation

SEARCH = derived("search")
BUCKLES = "The span buckles: its compression reaches the buckling load."
OUTSIDE = "The span is outside the range of the formulas."
SOUND, BEYOND, BUCKLED = range(3)

_MOST_GAPS = 48


@dataclass(frozen=True)
class SpansToCheck:
    """The one span of a check, which may have no length, or its many."""

    length: Term | None
    gap: Term | None
    spans: Spans | None

    @classmethod
    def of(cls, s: Situation, check: str, options: F105Options) -> "SpansToCheck":
        spans, key = span_listing.section_spans(s, check, options), f"checks.{check}.gap"
        tabulated = spans is not None and spans.gaps is not None
        if tabulated and options.gap:
            s.refuse(
                key,
                f"{'the model' if options.spans_from else 'the table of spans'} gives each its own gap. "
                "Leave out one or the other.",
            )
        if not tabulated and options.gap is None:
            s.refuse(key, GAP.missing(key) + (", or add a column gap to the spans." if spans else ""))
        return cls(options.span, options.gap, spans)

    @cached_property
    def lengths(self) -> Array:
        return self.spans.lengths if self.spans else np.array([self.length.value if self.length else np.nan])

    @cached_property
    def gaps(self) -> Array:
        if self.gap:
            return np.full(len(self.lengths), self.gap.value)
        assert self.spans and self.spans.gaps is not None
        return self.spans.gaps

    def terms(self, n: int) -> tuple[Term | None, Term, str]:
        """The length, gap and name of one."""
        if self.spans:
            return self.spans.length(n), self.gap or self.spans.gap(n), self.spans.names[n]
        assert self.gap
        return self.length, self.gap, ""


def placeholders(shortest: Term, gap: float) -> tuple[Term, Term]:
    """A length and a gap to build steps on, which are then run for others."""
    return constant("L", SPAN.title, shortest.value, k.LENGTH, SEARCH), constant("e", GAP.title, gap, k.LENGTH, SEARCH)


def scanned(diameter: Term, count: int) -> Array:
    """From one diameter to just past the longest span that the formulas cover."""
    return np.geomspace(diameter.value, (LONGEST + 1) * diameter.value, count)


def states(value_of: Callable[[Term], Any], limits: Sequence[Limit], ratios: Sequence[Term]) -> Any:
    state: Any = SOUND
    for limit in limits:
        value = value_of(limit.term)
        low, high = -np.inf if limit.low is None else limit.low, np.inf if limit.high is None else limit.high
        dust = 1e-12 * np.abs(value)  # as Limit.met allows
        state = np.where((value >= low - dust) & (value <= high + dust), state, BEYOND)
    for term in ratios:
        state = np.where(value_of(term) <= -1, BUCKLED, state)
    return state


@dataclass(frozen=True)
class Trial:
    """A criterion's steps at one length. The span passes while `demand` is within `capacity`."""

    demand: Term
    capacity: Term
    values: dict[str, Term]
    limits: tuple[Limit, ...]
    ratios: tuple[Term, ...]  # of axial force to buckling load

    @property
    def ends(self) -> list[Term]:
        return [self.demand, self.capacity, *(limit.term for limit in self.limits), *self.ratios]


class CriterionInSea:
    """A criterion for one sea and one content. Raises `Buckled` if even the shortest span does."""

    def __init__(self, steps: Callable[[Term, Term], Trial], governing: Mapping[str, Term], diameter: Term) -> None:
        self.steps, self.governing, self.diameter = steps, governing, diameter
        self._L, self._gap = placeholders(diameter, diameter.value)
        self.trial = trial = steps(self._L, self._gap)
        self._whole = Replay(trial.ends, (self._L, self._gap))
        self._validity = Replay(trial.ends[2:], (self._L, self._gap))

    def at(self, lengths: Any, gaps: Any) -> Callable[[Term], Any]:
        return self._whole({self._L: lengths, self._gap: gaps})

    def states(self, lengths: Any, gaps: Any) -> Any:
        found = states(self._validity({self._L: lengths, self._gap: gaps}), self.trial.limits, self.trial.ratios)
        return np.broadcast_to(found, np.shape(lengths))

    def allowable(self, gaps: Array) -> Array:
        def passes(lengths: Array) -> Any:
            value_of, trial = self.at(lengths, gaps[:, None]), self.trial
            sound = states(value_of, trial.limits, trial.ratios) == SOUND
            return sound & (value_of(trial.demand) <= value_of(trial.capacity))

        return last_passing_of_each(passes, scanned(self.diameter, 64), len(gaps), 4)

    def allowable_term(self, value: float, gap: Term, label: str, printed: str) -> Term:
        trial = self.trial
        at_the_edge = self.states(np.array([value * 1.0001]), gap.value)[0] != SOUND
        shown = (trial.demand, trial.capacity, min(trial.ratios, key=lambda term: term.value))

        def table() -> Table:
            lengths = value * np.array([0.6, 0.8, 1.0, 1.1])
            value_of = self.at(lengths, gap.value)
            cells = np.column_stack([lengths, *(np.broadcast_to(value_of(term), 4) for term in shown)])
            columns = (Column("", k.LENGTH, "L"), *(Column("", term.kind, term.symbol) for term in shown))
            return Table("", columns, tuple(map(tuple, cells.tolist())), 2)

        stop = (
            "the formulas' range ends" if at_the_edge else f"`{trial.demand.symbol}` passes `{trial.capacity.symbol}`"
        )
        how = f"The steps {printed} are repeated for ever longer spans. Here {stop}."
        label += ", where the formulas' range ends" if at_the_edge else ""
        return Term("L_all", label, value, k.LENGTH, Found(how, (gap, *self._whole.fixed), SEARCH, table))


def _allowables(variants: Sequence[CriterionInSea], lengths: Array, gaps: Array) -> Array:
    """For each span. With many gaps, a span whose result is not in doubt takes the lesser of two nearby gaps'."""

    def least(some: Array) -> Array:
        distinct, back = np.unique(some, return_inverse=True)
        chunks = np.array_split(distinct, -(-len(distinct) // _MOST_GAPS))
        return np.concatenate([np.min([variant.allowable(c) for variant in variants], axis=0) for c in chunks])[back]

    distinct = np.unique(gaps)
    if len(distinct) <= _MOST_GAPS:
        return least(gaps)
    nodes = distinct[np.linspace(0, len(distinct) - 1, _MOST_GAPS).round().astype(int)]
    at_nodes = least(nodes)
    sides = at_nodes[np.searchsorted(nodes, gaps, "right") - 1], at_nodes[np.searchsorted(nodes, gaps, "left")]
    low, high = np.minimum(*sides), np.maximum(*sides)
    with np.errstate(all="ignore"):
        # The margin covers a turning point between two gaps.
        could_govern = lengths / low >= 0.995 * np.max(lengths / high)
    doubtful = ((lengths > 0.995 * low) & (lengths <= 1.005 * high)) | could_govern
    low[doubtful] = least(gaps[doubtful])
    return np.asarray(low)


def enter(sheet: Sheet, criterion: str, label: str, variants: Sequence[CriterionInSea], asked: SpansToCheck) -> None:
    """Enters a result for each span. The one that governs is worked in full."""
    lengths, gaps, spans = asked.lengths, asked.gaps, asked.spans
    allowable = _allowables(variants, lengths, gaps)
    state = np.max([variant.states(lengths, gaps) for variant in variants], axis=0)
    state = np.where(lengths > allowable, state, SOUND)
    with np.errstate(divide="ignore"):
        utilisation = lengths / allowable
    # In the order of Result.gravity: what fails, then what is out of range, then what passes.
    rank = np.where(state == BEYOND, 1, np.where(utilisation > 1, 2, 0))
    n = int(np.lexsort((np.where(state == BEYOND, -allowable, utilisation), rank))[-1]) if spans else 0
    _enter_in_full(sheet, criterion, label, variants, asked, n)
    if spans is None:
        return

    def entry(span: Term, limit: Term, standing: int) -> span_listing.Entry:
        if standing == BEYOND:
            return "out_of_range", None, None, limit if limit.value else None, OUTSIDE
        if limit.value == 0:
            return "fail", None, span, None, BUCKLES if standing == BUCKLED else "No span of any length passes."
        status, share, *_ = span_listing.compared(span, limit)
        return status, share, span, limit, BUCKLES if standing == BUCKLED else None

    limits = spans.light("L_all", label, allowable, k.LENGTH)
    span_listing.enter_others(sheet, criterion, spans, map(entry, spans.light_lengths, limits, state.tolist()))


def _enter_in_full(
    sheet: Sheet, criterion: str, label: str, variants: Sequence[CriterionInSea], asked: SpansToCheck, n: int
) -> None:
    (span, gap, item), at = asked.terms(n), slice(n, n + 1)
    lengths = [float(variant.allowable(asked.gaps[at])[0]) for variant in variants]
    standings = [int(variant.states(asked.lengths[at], asked.gaps[at])[0]) if span else SOUND for variant in variants]
    shortest = min(lengths)
    state = max(standings) if span and span.value > shortest else SOUND
    variant = variants[int(np.argmin(np.round(lengths, 9)))]
    working: ResultDetails = {"governing": variant.governing, "item": item}
    key = f"{criterion}/{item}" if item else criterion
    if shortest == 0:
        trial = variant.steps(variant.diameter.named("L", "Shortest span tried"), gap)
        if state == BUCKLED or sheet.within(trial.limits, criterion, item=item):
            reason = BUCKLES if state == BUCKLED else "No span of any length passes."
            working["values"] = trial.values
            sheet.no_capacity(criterion, reason, span, **working)
        return

    own = span is not None and span.value >= variant.diameter.value and state == SOUND
    printed = "above, which are for the span given," if own else "that follow"
    allowable = variant.allowable_term(shortest, gap, label, printed)
    trial = variant.steps(span if span and own else allowable, gap)
    working["values"] = {"gap": gap, **trial.values}
    if state == BEYOND:
        assert span
        beyond = variants[standings.index(BEYOND)].steps(span, gap)
        sheet.within(tuple(limit for limit in beyond.limits if not limit.met), criterion, item=item)
        # The allowable span is still known, and the design outcomes need it.
        message = f"{sheet.results[key].message} The allowable span is {sheet.show(allowable, 'down')}."
        sheet.results[key] = replace(sheet.results[key], capacity=allowable, message=message, **working)
        return
    working["limits"] = trial.limits
    compare_span(sheet, criterion, span, allowable, **working)
    if state == BUCKLED:
        sheet.results[key] = replace(sheet.results[key], message=BUCKLES)


def enter_buckled(sheet: Sheet, criterion: str, error: Buckled, asked: SpansToCheck) -> None:
    """Where not even the shortest span stands."""
    span, _, item = asked.terms(0)
    values = {f"axial_ratio_{n}": term for n, term in enumerate(error.ratios, 1)}
    sheet.no_capacity(criterion, BUCKLES, span, values=values, item=item)
    if spans := asked.spans:
        span_listing.enter_others(
            sheet, criterion, spans, (("fail", None, L, None, BUCKLES) for L in spans.light_lengths)
        )
