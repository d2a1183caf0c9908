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
from pipebasis.methods.span.f105_model.beam import Buckled, at_any_length
from pipebasis.methods.span.f105_model.options import F105Options
from pipebasis.methods.span.span_listing import GAP, Spans
from pipebasis.situations.situation import Situation

SEARCH = derived("search")
BUCKLES = "The span buckles: its compression reaches the buckling load."
OUTSIDE = "The span is outside the range of the formulas. Shorten it to the allowable span."
ALL_OUTSIDE = "A span of any length is outside the range of the formulas here. The one that governs says why."
SOUND, BEYOND, BUCKLED = range(3)

_NONE_PASSES = "No span of any length passes."
_AT_ALLOWABLE = "The working is for the allowable span."
_SHORTEST = "Shortest span tried, of one diameter"
_MOST_GAPS = 48
_JUST_OVER = 1.0001  # the search closes in to a fifth of this step


@dataclass(frozen=True)
class SpansToCheck:
    """The one span of a check, which may have no length, or its many."""

    length: Term | None
    gap: Term | None
    spans: Spans | None

    @classmethod
    def of(cls, s: Situation, check: str, options: F105Options) -> "SpansToCheck":
        spans, key = span_listing.section_spans(s, check, options), f"checks.{check}.gap"
        span_listing.refuse_two_gaps(s, check, options, spans)
        if options.gap is None and (spans is None or spans.gaps is None):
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
    return constant("L", _SHORTEST, shortest.value, k.LENGTH, SEARCH), constant("e", GAP.title, gap, k.LENGTH, SEARCH)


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
    # Beyond these the steps leave out a load. They can still show a failure there, but not a pass.
    complete_within: tuple[Limit, ...] = ()

    @property
    def ends(self) -> list[Term]:
        limits = (*self.limits, *self.complete_within)
        return [self.demand, self.capacity, *(limit.term for limit in limits), *self.ratios]


class CriterionInSea:
    """A criterion for one sea and one content. Raises `Buckled` if even the shortest span does."""

    def __init__(self, steps: Callable[[Term, Term], Trial], governing: Mapping[str, Term], diameter: Term) -> None:
        self.steps, self.governing, self.diameter = steps, governing, diameter
        self._L, self._gap = placeholders(diameter, diameter.value)
        self.trial = trial = steps(self._L, self._gap)
        self._whole = Replay(trial.ends, (self._L, self._gap))
        self._validity = Replay([*(limit.term for limit in trial.limits), *trial.ratios], (self._L, self._gap))

    def at(self, lengths: Any, gaps: Any) -> Callable[[Term], Any]:
        return self._whole({self._L: lengths, self._gap: gaps})

    def states(self, lengths: Any, gaps: Any) -> Any:
        found = states(self._validity({self._L: lengths, self._gap: gaps}), self.trial.limits, self.trial.ratios)
        return np.broadcast_to(found, np.shape(lengths))

    def judged(self, lengths: Any, gaps: Any) -> tuple[Any, Any]:
        """Which pass, and which are known to fail. The rest buckle or are out of range."""
        value_of, trial = self.at(lengths, gaps), self.trial
        sound = states(value_of, trial.limits, trial.ratios) == SOUND
        within = value_of(trial.demand) <= value_of(trial.capacity)
        complete = states(value_of, trial.complete_within, ()) == SOUND
        passes, fails = sound & within & complete, sound & np.logical_not(within)
        return np.broadcast_to(passes, np.shape(lengths)), np.broadcast_to(fails, np.shape(lengths))

    def allowable(self, gaps: Array) -> Array:
        return last_passing_of_each(lambda L: self.judged(L, gaps[:, None])[0], self._scanned, len(gaps), 4)

    def passes_up_to(self, lengths: Array, gaps: Array) -> Any:
        tried = self._scanned[: np.searchsorted(self._scanned, lengths.max()) + 1]
        return self.judged(np.minimum(tried, lengths[:, None]), gaps[:, None])[0].all(axis=1)

    @cached_property
    def _scanned(self) -> Array:
        return scanned(self.diameter, 64)

    def allowable_term(self, value: float, gap: Term, label: str, printed: str) -> Term:
        trial = self.trial
        at_the_edge = not self.judged(np.array([value * _JUST_OVER]), gap.value)[1][0]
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


def least_allowable(variants: Sequence[CriterionInSea], gaps: Array) -> tuple[Array, Any]:
    """For each gap, with the variant that sets it. One that passes up to the least so far needs no search."""
    least, setter = variants[0].allowable(gaps), np.zeros(len(gaps), int)
    for n, variant in enumerate(variants[1:], 1):
        if least.any() and (lower := (least > 0) & ~variant.passes_up_to(least, gaps)).any():
            least[lower], setter[lower] = np.minimum(variant.allowable(gaps[lower]), least[lower]), n
    return least, setter


def _allowables(variants: Sequence[CriterionInSea], spans: Spans, gaps: Array) -> Array:
    """For each span. With many gaps, a span whose result is not in doubt takes the lesser of two nearby gaps'."""

    def least(some: Array) -> Array:
        distinct, back = np.unique(some, return_inverse=True)
        chunks = np.array_split(distinct, -(-len(distinct) // _MOST_GAPS))
        return np.concatenate([least_allowable(variants, chunk)[0] for chunk in chunks])[back]

    lengths, distinct = spans.lengths, np.unique(gaps)
    if len(distinct) <= _MOST_GAPS:
        return least(gaps)
    nodes = distinct[np.linspace(0, len(distinct) - 1, _MOST_GAPS).round().astype(int)]
    at_nodes = least(nodes)
    sides = at_nodes[np.searchsorted(nodes, gaps, "right") - 1], at_nodes[np.searchsorted(nodes, gaps, "left")]
    low, high = np.minimum(*sides), np.maximum(*sides)
    with np.errstate(all="ignore"):
        # The margin covers a turning point between two gaps.
        could_govern = lengths / low >= 0.995 * np.max(lengths / high)
    near = [(length > 0.995 * low) & (length <= 1.005 * high) for length in (lengths, spans.joined)]
    doubtful = near[0] | near[1] | could_govern
    low[doubtful] = least(gaps[doubtful])
    return np.asarray(low)


def _standings(variants: Sequence[CriterionInSea], lengths: Array, gaps: Array, allowable: Array) -> Any:
    """Past its allowable length a span is `BEYOND` only if no length up to its own is known to fail."""
    standing, lengths = np.full(len(lengths), SOUND), np.maximum(lengths, variants[0].diameter.value)
    if not (over := lengths > allowable).any():
        return standing
    standing[over] = np.max([variant.states(lengths[over], gaps[over]) for variant in variants], axis=0)
    doubted = np.flatnonzero(over & (standing != BUCKLED))
    standing[doubted] = SOUND
    first = np.clip(allowable * _JUST_OVER, variants[0].diameter.value, lengths)
    for count in (1, 24):  # most fail at once
        if doubted.size:
            tried = np.geomspace(first[doubted], lengths[doubted], count, axis=1)
            passes, fails = np.stack([variant.judged(tried, gaps[doubted, None]) for variant in variants], axis=1)
            left = ~fails.any(axis=(0, 2))
            doubted = doubted[left & ~passes.all(axis=(0, 2)) if count > 1 else left]
    standing[doubted] = BEYOND
    return standing


def enter(sheet: Sheet, criterion: str, label: str, variants: Sequence[CriterionInSea], asked: SpansToCheck) -> None:
    """Enters a result for each span. The one that governs is worked in full."""
    lengths, gaps, spans = asked.lengths, asked.gaps, asked.spans
    if spans is None:
        _enter_in_full(sheet, criterion, label, variants, asked, 0)
        return
    allowable = _allowables(variants, spans, gaps)
    state = _standings(variants, lengths, gaps, allowable)
    with np.errstate(divide="ignore"):
        utilisation = lengths / allowable
    # In the order of Result.gravity: what fails, then what is out of range, then what passes.
    rank = np.where(state == BEYOND, 1, np.where(utilisation > 1, 2, 0))
    measure = np.where(state == BEYOND, -allowable, utilisation)
    if not rank.any() and (crowded := spans.joined > allowable).any():
        rank, measure = crowded, -allowable
    _enter_in_full(sheet, criterion, label, variants, asked, int(np.lexsort((measure, rank))[-1]))

    def entry(span: Term, limit: Term, standing: int) -> span_listing.Entry:
        if standing == BEYOND:
            return "out_of_range", None, None, limit if limit.value else None, OUTSIDE if limit.value else ALL_OUTSIDE
        if limit.value == 0:
            return "fail", None, span, None, BUCKLES if standing == BUCKLED else _NONE_PASSES
        status, share, *_ = span_listing.compared(span, limit)
        return status, share, span, limit, BUCKLES if standing == BUCKLED else None

    limits = spans.light("L_all", label, allowable, k.LENGTH)
    span_listing.enter_others(sheet, criterion, spans, map(entry, spans.light_lengths, limits, state.tolist()))


def _enter_in_full(
    sheet: Sheet, criterion: str, label: str, variants: Sequence[CriterionInSea], asked: SpansToCheck, n: int
) -> None:
    """The working is for the span itself where the formulas hold for it, and otherwise for the allowable span."""
    (span, gap, item), at = asked.terms(n), slice(n, n + 1)
    least, [setter] = least_allowable(variants, asked.gaps[at])
    variant, key = variants[setter], f"{criterion}/{item}" if item else criterion
    state = _standings(variants, asked.lengths[at], asked.gaps[at], least)[0] if span else SOUND
    if not least[0]:
        _enter_hopeless(sheet, criterion, variant, span, gap, item, state)
        return
    own = span is not None and variant.states(asked.lengths[at], asked.gaps[at])[0] == SOUND
    printed = "above, which are for the span given," if own else "that follow, which are for this length,"
    allowable = variant.allowable_term(float(least[0]), gap, label, printed)
    length = span if span and own else allowable
    trial = variant.steps(length, gap)
    working: ResultDetails = {"governing": {**variant.governing, "span": length}, "item": item}
    working["values"] = {"gap": gap, **trial.values}
    if span and state == BEYOND:
        broken = _broken(variants, span, gap) or _broken([variant], replace(span, value=least[0] * _JUST_OVER), gap)
        sheet.within(broken, criterion, item=item)
        # The allowable span is still known, and the design outcomes need it.
        message = f"{sheet.results[key].message} The allowable span is {sheet.show(allowable, 'down')}."
        sheet.results[key] = replace(sheet.results[key], capacity=allowable, message=message, **working)
        return
    working["limits"] = (*trial.limits, *(limit for limit in trial.complete_within if limit.met))
    compare_span(sheet, criterion, span, allowable, **working)
    if span and (state == BUCKLED or not own):
        why = BUCKLES if state == BUCKLED else "The span is beyond the formulas' range, and a shorter one fails."
        sheet.results[key] = replace(sheet.results[key], message=why if own else f"{why} {_AT_ALLOWABLE}")


def _broken(variants: Sequence[CriterionInSea], span: Term, gap: Term) -> tuple[Limit, ...]:
    """The limits that the span is outside, in the first variant where it is."""
    for variant in variants:
        if not np.any(variant.judged(np.array([span.value]), gap.value)):
            trial = variant.steps(span, gap)
            return tuple(limit for limit in (*trial.limits, *trial.complete_within) if not limit.met)
    return ()


def _enter_hopeless(
    sheet: Sheet, criterion: str, variant: CriterionInSea, span: Term | None, gap: Term, item: str, state: int
) -> None:
    """Where not even a span of one diameter passes."""
    shortest = variant.diameter.named("L", _SHORTEST)
    length = span if span and span.value > shortest.value else shortest
    try:
        trial = variant.steps(length, gap)
    except Buckled as error:
        _enter_buckled(sheet, criterion, error, span, item)
        return
    if state != BUCKLED and not (span and state == SOUND):
        if not sheet.within(at_any_length((*trial.limits, *trial.complete_within)), criterion, item=item):
            return
        if state == BEYOND:
            sheet.out_of_range(OUTSIDE, criterion, item=item)
            return
    reason, at = BUCKLES if state == BUCKLED else _NONE_PASSES, {**variant.governing, "span": length}
    sheet.no_capacity(criterion, reason, span, governing=at, values=trial.values, item=item)


def _enter_buckled(sheet: Sheet, criterion: str, error: Buckled, span: Term | None, item: str) -> None:
    values = {f"axial_ratio_{n}": term for n, term in enumerate(error.ratios, 1)}
    sheet.no_capacity(criterion, BUCKLES, span, governing={"span": error.span.L}, values=values, item=item)


def enter_buckled(sheet: Sheet, criterion: str, error: Buckled, asked: SpansToCheck) -> None:
    """Where not even the shortest span stands."""
    span, gap, item = asked.terms(int(np.argmax(np.nan_to_num(asked.lengths))))
    _enter_buckled(sheet, criterion, error.at(span, gap) if span else error, span, item)
    if spans := asked.spans:
        entries: list[span_listing.Entry] = [("fail", None, L, None, BUCKLES) for L in spans.light_lengths]
        span_listing.enter_others(sheet, criterion, spans, entries)
