"""Spans that overlap, or lie near enough to interact.

No method here models them together. The shoulder between them can only stiffen the pipe, so they pass if one span of
their whole length would, and are otherwise out of range.
"""

from dataclasses import replace

import numpy as np

from pipebasis.calc import kinds as k
from pipebasis.calc.sheet import Sheet
from pipebasis.methods.span.span_listing import Spans


def reason(sheet: Sheet, spans: Spans, n: int) -> str:
    whole = sheet.show.value(float(spans.joined[n]), k.LENGTH)
    return (
        f"The span overlaps a neighbour or is near enough to interact with one, and as one span of {whole} they do "
        f"not pass. Support or fill one of them, or lower checks.{sheet.check}.interaction_ratio if an analysis shows "
        "them to be isolated."
    )


def hold_to_allowable(sheet: Sheet, spans: Spans | None) -> None:
    """For the results whose capacity is an allowable length. They keep it, for the design values."""
    if spans is None:
        return
    for n in np.flatnonzero(spans.joined > spans.lengths).tolist():
        for key in (f"{criterion}/{spans.names[n]}" for criterion in sheet.criteria):
            result = sheet.results.get(key)
            if result and result.status == "pass" and result.capacity and spans.joined[n] > result.capacity.value:
                why = reason(sheet, spans, n)
                sheet.results[key] = replace(result, status="out_of_range", utilisation=None, demand=None, message=why)
