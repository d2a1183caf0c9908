"""What the methods that give an allowable span share."""

import math
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from typing import Any, TypeVar, Unpack

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Exhibit
from pipebasis.calc.replay import Array
from pipebasis.calc.result import Aim, Result
from pipebasis.calc.sheet import ResultDetails, Sheet
from pipebasis.calc.terms import CalculationError, Term
from pipebasis.methods.method import Worked
from pipebasis.methods.span import span_listing
from pipebasis.methods.span.listing_figures import supports_needed, survey_exhibits
from pipebasis.methods.span.span_listing import SPAN, SpanOptions, Spans
from pipebasis.situations.situation import Situation
from pipebasis.situations.validity import is_steel

__all__ = ["ALLOWABLE_SPAN", "SPAN", "SpanOptions", "compare_span", "design_span", "over_spans", "with_survey"]

O = TypeVar("O", bound=SpanOptions)
Illustrate = Callable[[Sequence[Worked[Any]]], Iterable[Exhibit]]

ALLOWABLE_SPAN = Aim("allowable_span", "Allowable span", k.LENGTH, "greatest")
NO_SPAN_PASSES = "No span of any length passes: the pipe needs continuous support, or a stronger wall."


def compare_span(
    sheet: Sheet, criterion: str, span: Term | None, allowable: Term, **working: Unpack[ResultDetails]
) -> None:
    if span:
        sheet.compare(criterion, span, allowable, **working)
    else:
        reason = f"The check gives no span. The allowable span is {sheet.show(allowable, 'down')}."
        sheet.not_evaluated(criterion, reason, allowable, **working)


def has_spans(sheet: Sheet, s: Situation, options: SpanOptions) -> bool:
    """If the situation has nothing that these methods can check, the sheet is marked so."""
    if s.buried:
        sheet.not_applicable("The pipe is buried.")
        return False
    if not is_steel(sheet, s):
        return False
    sheet.steered_by(*filter(None, (options.spans_from, options.spans_case)))
    span_listing.account_for(sheet, s, options)
    spans = span_listing.section_spans(s, sheet.check, options)
    sheet.steered_by(*spans.behind if spans else ())
    if spans and not spans.names:
        modelled = f"The check “{spans.source.value}” finds no span in this section." if spans.found_in else ""
        sheet.not_applicable(modelled or "No surveyed span lies in this section.")
        return False
    return True


def spans_of(worked: Worked[Any]) -> Spans | None:
    return span_listing.section_spans(worked.situation, worked.sheet.check, worked.options)


def lacks_spans(worked: Worked[Any]) -> bool:
    """Whether the model that should find the spans has no answer. If so, the allowable span is marked as unknown."""
    try:
        spans_of(worked)
    except CalculationError:
        worked.sheet.outcome(ALLOWABLE_SPAN, None, None, worked.worst().message)
        return True
    return False


def over_spans(fill: Callable[[Sheet, Situation, O], None]) -> Callable[[Sheet, Situation, O], None]:
    """Lets a method whose allowable span does not depend on the gap take a table of spans."""

    def fill_all(sheet: Sheet, s: Situation, options: O) -> None:
        if not has_spans(sheet, s, options):
            return
        spans = span_listing.section_spans(s, sheet.check, options)
        if spans is None:
            fill(sheet, s, options)
            return
        longest = int(spans.lengths.argmax())
        fill(sheet, s, options.model_copy(update={"span": spans.length(longest)}))
        # A failure hides a storm that has no result, which a span that does not fail must still show.
        shortest = replace(sheet, results={})
        if any(result.status == "fail" for result in sheet.results.values()):
            fill(shortest, s, options.model_copy(update={"span": spans.length(int(spans.lengths.argmin()))}))
        for criterion, result in list(sheet.results.items()):
            if result.status in ("pass", "fail"):
                del sheet.results[criterion]
                worked_in_full = replace(result, item=spans.names[longest])
                sheet.results[worked_in_full.key] = worked_in_full
                entries = _like(result, spans)
                if (hidden := shortest.results.get(criterion)) and hidden.unfinished:
                    unknown: span_listing.Entry = (hidden.status, None, None, None, hidden.message)
                    entries = (unknown if entry[0] == "pass" else entry for entry in entries)
                span_listing.enter_others(sheet, criterion, spans, entries)

    return fill_all


def _like(result: Result, spans: Spans) -> Iterator[span_listing.Entry]:
    capacity = result.capacity
    if capacity is None or result.utilisation is None:
        return ((result.status, result.utilisation, span, None, result.message) for span in spans.light_lengths)
    [allowable] = spans.light(capacity.symbol, capacity.label, np.array([capacity.value]), capacity.kind)
    return (span_listing.compared(span, allowable) for span in spans.light_lengths)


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


def design_span(worked: Worked[Any], criteria: Sequence[str] = ()) -> None:
    """The shortest allowable span of the criteria, if each of them has one or sets no limit."""
    sheet, limiting = worked.sheet, _limiting(worked, criteria)
    if not limiting or lacks_spans(worked):
        return
    spans = spans_of(worked)
    given = spans.length(int(spans.lengths.argmax())) if spans else worked.options.span
    if unknown := [result for result in limiting if result.capacity is None]:
        sheet.outcome(ALLOWABLE_SPAN, None, given, unknown[0].message)
        sheet.remedy(NO_SPAN_PASSES, *(result.key for result in unknown))
        for result in limiting:
            if result.capacity:
                alone = f"For this criterion alone, spans no longer than {sheet.show(result.capacity, 'down')}."
                sheet.remedy(alone, result.key)
        return
    shortest = min((result.capacity for result in limiting if result.capacity), key=lambda term: round(term.value, 9))
    which = shortest.label.removeprefix(f"{ALLOWABLE_SPAN.title}, ")
    sheet.outcome(ALLOWABLE_SPAN, shortest, given, f"By {which}." if criteria else None)
    if spans:
        remedy_with_supports(worked, spans, allowable_lengths(worked, spans, criteria))
    else:
        sheet.remedy(f"Spans no longer than {sheet.show(shortest, 'down')}, by supports or seabed preparation.")


def remedy_with_supports(worked: Worked[Any], spans: Spans, allowable: Array) -> None:
    counts = dict(zip(spans.names, supports_needed(spans.lengths, allowable).tolist(), strict=True))
    for result in worked.results():
        if result.status == "fail" and result.item:
            count = counts[result.item]
            supports = "One support, at mid-span." if count == 1 else f"{count:.0f} supports, evenly spaced."
            worked.sheet.remedy(supports if math.isfinite(count) else NO_SPAN_PASSES, result.key)


def with_survey(
    illustrate: Illustrate, allowable: Callable[[Worked[Any], Spans], Array] = allowable_lengths
) -> Illustrate:
    """Puts the exhibits of a table of spans, if the check has one, before the method's own."""

    def illustrate_all(run: Sequence[Worked[Any]]) -> Iterator[Exhibit]:
        found = [(worked, spans, allowable(worked, spans)) for worked in run if (spans := spans_of(worked))]
        # A model finds other spans in each case.
        for case in dict.fromkeys(spans.found_in for _, spans, _ in found):
            for exhibit in survey_exhibits([one for one in found if one[1].found_in == case]):
                yield replace(exhibit, title=f"{exhibit.title}, as found in case {case}") if case else exhibit
        yield from illustrate(run)

    return illustrate_all
