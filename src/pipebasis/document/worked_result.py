"""One result, worked in full: where it is, its steps, its limits and its verdict."""

import math
from collections.abc import Iterable

from pipebasis.basis.model import Basis
from pipebasis.calc.display import Display, utilisation_text
from pipebasis.calc.result import Limit, Result
from pipebasis.calc.terms import Term
from pipebasis.document import anchors
from pipebasis.document.branches import Bound, on_its_side
from pipebasis.document.topics import lowered
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.blocks import Banner, Block, Prose
from pipebasis.document.tree.text import (
    Link,
    Text,
    badge,
    inline,
    joined,
    spaced,
    strong,
)
from pipebasis.document.wording.results import STATUS_WORDS, item_words
from pipebasis.document.working import Working

_ROW = "_row"  # ends the name of a governing value that is only the number of a row
_INCLUSIVE, _STRICT = ("at least", "at most"), ("over", "under")


def worked_ends(result: Result) -> list[Term]:
    """The number of the row that governs is a condition, and no step."""
    rows = [term for name, term in result.governing.items() if name.endswith(_ROW)]
    return [term for term in result.ends if term not in rows]


def conditions_of(result: Result, show: Display) -> list[str]:
    """A row is known by its direction if it has one, as in “Waves from NW, in row”."""
    conditions = []
    for name, term in result.governing.items():
        what = term.label.removesuffix(", in row")
        conditions.append(what if name.endswith(_ROW) and " " in what != term.label else f"{term.label} {show(term)}")
    return list(dict.fromkeys(conditions))


def situation_words(section: str, case: str, basis: Basis | None) -> Text:
    """What follows the word “section”."""
    titles = basis.titles if basis else None
    section, case = (titles.section(section), titles.case(case)) if titles else (section, case)
    return inline(strong(section), ", case ", strong(case))


def result_blocks(result: Result, working: Working) -> list[Block]:
    worded, basis = working.leaves.worded, working.leaves.basis
    if result.status == "not_applicable":
        return [Prose(spaced(badge(result.status), worded(result.message or "")))]
    sides = [term for term in (result.demand, result.capacity) if term]
    steps = working.steps(worked_ends(result), sides=sides, limits=[limit.term for limit in result.limits])
    for choice in result.choices:
        if not choice.key.startswith("cases."):
            working.anchor(choice)
    item = f", {item_words(result)}" if result.item else ""
    conditions = [worded(lowered(condition)) for condition in conditions_of(result, working.show)]
    conditions += [f"the pipe {result.state}"] if result.state else []
    where = inline("Section ", situation_words(result.section, result.case, basis), item)
    messages = result.message, result.remedy and f"To mend: {result.remedy}"
    lines: list[Text] = [worded(text) for text in messages if text]
    if result.waiver:
        was = STATUS_WORDS[result.waived_status or "fail"].lower()
        title = basis.titles.of("waivers", result.waiver) if basis else result.waiver
        waiver = Link(anchors.WAIVERS, f"the waiver “{title}”")
        lines.insert(0, inline(strong(f"Its own status is {was}."), " It is accepted under ", waiver, "."))
    if result.limits:
        lines.append(
            inline("Validity: ", joined("; ", (_range(limits, working) for limits in _ranges(result.limits))), ".")
        )
    return [
        Prose(inline(where, f": {'; '.join(conditions)}." if conditions else "."), "lead"),
        *steps,
        Banner(result.status, badge(result.status), lines, _comparison(result, working), about=result.id),
    ]


def _ranges(limits: Iterable[Limit]) -> list[list[Limit]]:
    """A lower bound and the upper one that follows it are one range."""
    ranges: list[list[Limit]] = []
    for limit in limits:
        if ranges and (last := ranges[-1][-1]).term is limit.term and last.high is None and limit.low is None:
            ranges[-1].append(limit)
        else:
            ranges.append([limit])
    return ranges


def _range(limits: list[Limit], working: Working) -> Text:
    term, show = limits[0].term, working.show
    value, unmet = working.quantity(term), next((limit for limit in limits if not limit.met), None)
    bounds = (
        f"{words} {show.value(bound, term.kind, exact=True)}"
        for limit in limits
        for words, bound in zip(_STRICT if limit.strict else _INCLUSIVE, (limit.low, limit.high), strict=True)
        if bound is not None
    )
    if unmet and math.isfinite(term.value):
        low = unmet.low is not None and term.value < unmet.low
        broken = Bound("<" if low else ">", (unmet.low if low else unmet.high) or 0.0, fixed=True)
        value = m.Quantity(on_its_side(term.value, [broken], term.kind, show)[0], value.link)
    met = "outside" if unmet else "within"
    return inline(working.stated(term, value), f" is {met} its limit ({' and '.join(bounds)})")


def _comparison(result: Result, working: Working) -> m.Maths | Text:
    demand, capacity = result.demand, result.capacity
    if not (demand and capacity) or result.utilisation is None:
        return joined(", ", (working.stated(term) for term in (demand, capacity) if term))

    def ratio(above: m.Maths, below: m.Maths) -> m.Maths:
        fraction = m.Fraction(above, below)
        return m.Function("max", (fraction, m.Words("0"))) if demand.value < 0 else fraction

    line: m.Maths = m.Marked("word", m.Words("Utilisation"))
    for side in (
        ratio(m.Symbol(working.symbol(demand)), m.Symbol(working.symbol(capacity))),
        m.Marked("substitution", ratio(working.quantity(demand), working.quantity(capacity))),
        m.Marked("answer", m.Words(utilisation_text(result.utilisation))),
    ):
        line = m.Relation(line, "=", side)
    return m.Relation(line, "≤" if result.utilisation <= 1 else ">", m.Words("1"))
