"""A tornado study as bars: the few inputs that move each check most."""

import math
from collections.abc import Iterator, Mapping

from pipebasis.basis.model import Basis
from pipebasis.basis.studies import Study
from pipebasis.calc import kinds as k
from pipebasis.calc.exhibits import Axis, Bars, Column, Exhibit, Rule, Table
from pipebasis.calc.phrases import shortened
from pipebasis.document.wording.names import holder_title, input_title
from pipebasis.engine.results import Results
from pipebasis.study.tornado import Ends, Tornado

_MOST_BARS = 6
_NOTICEABLE = 5e-4
_LONGEST_LABEL, _LONGEST_HOLDER = 46, 20  # letters


def tornado_exhibits(tornado: Tornado, study: Study, results: Results) -> Iterator[Exhibit]:
    show = results.basis.display
    note = (
        f"Each input is varied alone, by {show(study.variation)} of its value; "
        f"a temperature by {show(study.temperature_variation)}."
    )
    for name, swings in tornado.swings.items():
        run = results.checks[name]
        base = run.headline.utilisation
        if base is None or not (keys := _farthest_reaching(swings, base)):
            continue
        series = {label: [swings[key][n] for key in keys] for n, label in enumerate(("Input lower", "Input higher"))}
        near = any(end > 0.9 for ends in series.values() for end in ends) and base < 1.5
        title, rules = f"{run.title}: what moves the governing utilisation", (Rule("Limit", "x", 1),) if near else ()
        yield Bars(
            title,
            Axis("Utilisation", k.NUMBER),
            [_label(key, name, results.basis) for key in keys],
            series,
            base,
            rules,
            note,
        )
        note = ""
    if tornado.not_varied:
        rows = (
            (
                input_title(given, results.basis),
                "It is zero." if given.kind and not given.value else "It is not a single quantity.",
            )
            for given in tornado.not_varied
        )
        yield Table("Open items that were not varied", (Column("Input"), Column("Why")), tuple(rows))


def _label(key: str, check: str, basis: Basis) -> str:
    """A long title gives way to what holds the input, since two bars may differ only in that."""
    holder = "" if key.startswith(f"checks.{check}.") else holder_title(key, basis)
    where = f" ({shortened(holder, _LONGEST_HOLDER)})" if holder else ""
    return shortened(basis.inputs[key].title, _LONGEST_LABEL - len(where)) + where


def _farthest_reaching(swings: Mapping[str, Ends], base: float) -> list[str]:
    reach = {
        key: max((abs(end - base) for end in ends if not math.isnan(end)), default=0) for key, ends in swings.items()
    }
    noticeable = (key for key in reach if reach[key] >= _NOTICEABLE)
    return sorted(noticeable, key=lambda key: -round(reach[key], 9))[:_MOST_BARS]
