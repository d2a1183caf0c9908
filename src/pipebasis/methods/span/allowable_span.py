"""What the methods that give an allowable span share."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any, TypeVar, Unpack

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Exhibit
from pipebasis.calc.replay import Array, Replay
from pipebasis.calc.result import Aim, Result
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.methods.method import Worked
from pipebasis.methods.span import neighbours, span_listing
from pipebasis.methods.span.listing_figures import supports_needed, survey_exhibits
from pipebasis.methods.span.new_pipe import also_when_new, try_new
from pipebasis.methods.span.span_listing import GapOptions, SpanOptions, Spans
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import is_steel

O = TypeVar("O", bound=SpanOptions)
Fill = Callable[[Sheet, Situation, O], None]
Illustrate = Callable[[Sequence[Worked[Any]]], Iterable[Exhibit]]

ALLOWABLE_SPAN = Aim("allowable_span", "Allowable span", k.LENGTH, "greatest")


@dataclass(frozen=True)
class OneSpan:
    length: Term | None
    gap: Term | None = None
    clearance: Term | None = None  # at which the flow is taken: the greatest gap of the section's spans


def compare_span(
    sheet: Sheet, criterion: str, span: Term | None, allowable: Term, **working: Unpack[ResultDetails]
) -> None:
    if span:
        sheet.compare(criterion, span, allowable, **working)
    else:
        reason = f"The check gives no span. The allowable span is {sheet.show(allowable, 'down')}."
        sheet.not_evaluated(criterion, reason, allowable, **working)


def _has_spans(sheet: Sheet, s: Situation, options: SpanOptions) -> bool:
    """If the situation has nothing that these methods can check, the sheet is marked so."""
    if s.buried:
        if names := span_listing.never_exposed(s, sheet.check, options):
            reason = (
                f"The table lists {span_listing.some(names)} here, but every case of the check buries this section. "
                "Give the check a case in which it lies open, or leave the section out if its spans are filled."
            )
            for criterion in sheet.criteria:
                sheet.not_evaluated(criterion, reason, None)
        else:
            sheet.not_applicable("The pipe is buried.")
        return False
    if not is_steel(sheet, s):
        return False
    sheet.steered_by(*filter(None, (options.spans_from, options.spans_case)))
    span_listing.account_for(sheet, s, options)
    spans = span_listing.section_spans(s, sheet.check, options)
    sheet.steered_by(*spans.behind if spans else ())
    if spans and not spans.names:
        modelled = f"The check “{spans.finder}” finds no span in this section." if spans.found_in else ""
        sheet.not_applicable(modelled or "No surveyed span lies in this section.")
        return False
    return True


def spans_of(worked: Worked[Any]) -> Spans | None:
    return span_listing.section_spans(worked.situation, worked.sheet.check, worked.options)


def lacks_spans(worked: Worked[Any], aim: Aim = ALLOWABLE_SPAN) -> bool:
    """Whether the model that should find the spans has no answer. If so, the allowable span is marked as unknown."""
    try:
        spans_of(worked)
    except CalculationError:
        worked.sheet.outcome(aim, None, None, worked.worst().message)
        return True
    return False


def where_spanning(fill: Fill[O]) -> Fill[O]:
    """What every span method does around its own steps."""

    def fill_all(sheet: Sheet, s: Situation, options: O) -> None:
        def fill_any(on: Sheet, pipe: Situation) -> None:
            if _has_spans(on, pipe, options):
                fill(on, pipe, options)

        if options.spans_from and not s.buried:  # the model finds the new pipe other spans
            fill_any(sheet, s)
            try_new(sheet, s, options, fill_any)
        elif _has_spans(sheet, s, options):
            fill(sheet, s, options)
            try_new(sheet, s, options, lambda other, new: fill(other, new, options))

    return fill_all


def over_spans(fill: Callable[[Sheet, Situation, O, OneSpan], None]) -> Fill[O]:
    """Lets a method whose allowable span has a closed form take a table of spans."""

    def fill_each(sheet: Sheet, s: Situation, options: O) -> None:
        spans, gap = span_listing.section_spans(s, sheet.check, options), None
        if isinstance(options, GapOptions):
            span_listing.refuse_two_gaps(s, sheet.check, options, spans)
            gap = options.gap
        if spans is None:
            fill(sheet, s, options, OneSpan(options.span, gap, gap))
            return

        def one(n: int) -> OneSpan:
            if spans.gaps is None:
                return OneSpan(spans.length(n), gap, gap)
            own, widest = spans.gap(n), spans.gap(int(spans.gaps.argmax()))
            return OneSpan(spans.length(n), own, widest.named("e_max", "Maximum gap of the section's spans"))

        _enter_each(sheet, spans, one, lambda other, span: fill(other, s, options, span))
        neighbours.hold_to_allowable(sheet, spans)

    return where_spanning(fill_each)


def _enter_each(
    sheet: Sheet, spans: Spans, one: Callable[[int], OneSpan], fill: Callable[[Sheet, OneSpan], None]
) -> None:
    @cache
    def alone(n: int) -> tuple[OneSpan, dict[str, Result]]:
        span, own = one(n), replace(sheet, results={})
        with own.attempting():
            fill(own, span)
        return span, own.results

    longest, results = alone(int(spans.lengths.argmax()))
    for criterion, result in results.items():
        if result.status not in ("pass", "fail"):
            sheet.results[criterion] = result
            continue
        entries = _like(result, longest.gap, spans)
        n = int(np.lexsort((spans.lengths, np.array([entry[1] or 0 for entry in entries])))[-1])
        n = n if result.utilisation else int(spans.lengths.argmax())
        in_full = replace(alone(n)[1][criterion], item=spans.names[n])
        sheet.results[in_full.key] = in_full
        # A failure hides a storm that has no result, which a span that does not fail must still show.
        passing = [m for m, entry in enumerate(entries) if entry[0] == "pass" and result.status == "fail"]
        if passing and (hidden := alone(passing[0])[1][criterion]).unfinished:
            unknown: span_listing.Entry = (hidden.status, None, None, None, hidden.message)
            entries = [unknown if entry[0] == "pass" else entry for entry in entries]
        span_listing.enter_others(sheet, criterion, spans, entries)


def _like(result: Result, gap: Term | None, spans: Spans) -> list[span_listing.Entry]:
    capacity = result.capacity
    if capacity is None or result.utilisation is None:
        return [(result.status, result.utilisation, span, None, result.message) for span in spans.light_lengths]
    lengths = (
        Replay([capacity], [gap])({gap: spans.gaps})(capacity) if gap and spans.gaps is not None else capacity.value
    )
    allowable = spans.light(capacity.symbol, capacity.label, np.broadcast_to(lengths, spans.kps.shape), capacity.kind)
    return list(map(span_listing.compared, spans.light_lengths, allowable))


def _limiting(worked: Worked[Any], criteria: Sequence[str]) -> list[Result]:
    return [r for r in worked.results(*criteria) if r.status not in ("pass", "not_applicable") or r.capacity]


def allowable_lengths(worked: Worked[Any], spans: Spans, criteria: Sequence[str] = ()) -> Array:
    """For each span, the least of all criteria: zero if no length passes, and NaN if that is not known."""
    least = dict.fromkeys(("", *spans.names), math.inf)
    for result in _limiting(worked, criteria):
        if result.capacity is None and result.unfinished:
            return np.full(len(spans.names), math.nan)
        least[result.item] = min(least[result.item], result.capacity.value if result.capacity else 0.0)
    whole, *each = least.values()
    return np.minimum(each, whole)


def no_span_passes(worked: Worked[Any]) -> str:
    forces = getattr(worked.options, "effective_force", None)
    assumed = forces is not None and worked.sheet.case not in forces and worked.situation.phase != "installation"
    relief = " If the pipe is not fully restrained, give the check an effective_force for this case." * assumed
    return f"No span of any length passes, so supports cannot help: it takes a stronger pipe or lighter loads.{relief}"


def design_span(worked: Worked[Any], aim: Aim = ALLOWABLE_SPAN) -> None:
    """The shortest allowable span of the aim's criteria, if each of them has one or sets no limit."""
    sheet, limiting = worked.sheet, _limiting(worked, aim.criteria)
    if not limiting or lacks_spans(worked, aim):
        return
    spans = spans_of(worked)
    given = spans.length(int(spans.lengths.argmax())) if spans else worked.options.span
    if unknown := [result for result in limiting if result.capacity is None]:
        sheet.outcome(aim, None, given, unknown[0].message)
        sheet.remedy(no_span_passes(worked), *(result.key for result in unknown))
        for result in limiting:
            if result.capacity:
                alone = f"For this criterion alone, spans no longer than {sheet.show(result.capacity, 'down')}."
                sheet.remedy(alone, result.key)
        return
    shortest = min((result.capacity for result in limiting if result.capacity), key=lambda term: round(term.value, 9))
    which = shortest.label.removeprefix(f"{aim.title}, ")
    sheet.outcome(aim, shortest, given, f"By {which}." if aim.criteria else None)
    if spans:
        remedy_with_supports(worked, spans, allowable_lengths(worked, spans, aim.criteria))
    else:
        sheet.remedy(f"Spans no longer than {sheet.show(shortest, 'down')}, by supports or seabed preparation.")


design_allowable = also_when_new(design_span)


def remedy_with_supports(worked: Worked[Any], spans: Spans, allowable: Array) -> None:
    counts = dict(zip(spans.names, supports_needed(spans.lengths, allowable).tolist(), strict=True))
    for result in worked.results():
        if result.status == "fail" and result.item:
            count = max(counts[result.item], 1)
            # Parts that a narrow support leaves would still act as one span.
            placed = "One support at mid-span," if count == 1 else f"{count:.0f} supports, evenly spaced and"
            supports = f"{placed} wide enough to isolate the parts."
            worked.sheet.remedy(supports if math.isfinite(count) else no_span_passes(worked), result.key)


def with_survey(
    illustrate: Illustrate, allowable: Callable[[Worked[Any], Spans], Array] = allowable_lengths
) -> Illustrate:
    """Puts the exhibits of a table of spans, if the check has one, before the method's own."""

    def illustrate_all(run: Sequence[Worked[Any]]) -> Iterator[Exhibit]:
        # A model finds other spans in each case, and in each state of it.
        each = [one for worked in run for one in worked.states if any(result.item for result in one.results())]
        found = [(one, spans, allowable(one, spans)) for one in each if (spans := spans_of(one))]
        for case in dict.fromkeys(spans.found_in for _, spans, _ in found):
            for exhibit in survey_exhibits([one for one in found if one[1].found_in == case]):
                yield replace(exhibit, title=f"{exhibit.title}, as found in “{case}”") if case else exhibit
        yield from illustrate(run)

    return illustrate_all
