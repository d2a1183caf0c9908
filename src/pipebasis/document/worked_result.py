"""One result, worked in full: where it is, its steps, its limits and its verdict."""

from pipebasis.calc.display import utilisation_text
from pipebasis.calc.result import Limit, Result
from pipebasis.document import anchors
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


def result_blocks(result: Result, working: Working) -> list[Block]:
    if result.status == "not_applicable":
        return [Prose(spaced(badge(result.status), result.message or ""))]
    steps = working.steps(result.ends)
    for choice in result.choices:
        if not choice.key.startswith("cases."):
            working.leaves.anchor(choice)
    item = f", {item_words(result)}" if result.item else ""
    conditions = [f"{term.label[0].lower()}{term.label[1:]} {working.show(term)}" for term in result.governing.values()]
    conditions += [f"the pipe {result.state}"] if result.state else []
    where = inline("Section ", strong(result.section), ", case ", strong(result.case), item)
    lines: list[Text] = [text for text in (result.message, result.remedy and f"To mend: {result.remedy}") if text]
    if result.waiver:
        was = STATUS_WORDS[result.waived_status or "fail"].lower()
        waiver = Link(anchors.WAIVERS, f"waiver {result.waiver}")
        lines.insert(0, inline(strong(f"Its own status is {was}."), " It is accepted under ", waiver, "."))
    if result.limits:
        lines.append(inline("Validity: ", joined("; ", (_limit(limit, working) for limit in result.limits)), "."))
    return [
        Prose(inline(where, f": {'; '.join(conditions)}." if conditions else "."), "lead"),
        steps,
        Banner(result.status, badge(result.status), lines, _comparison(result, working), about=result.id),
    ]


def _limit(limit: Limit, working: Working) -> Text:
    bounds = (
        f"{words} {working.show.value(bound, limit.term.kind, exact=True)}"
        for words, bound in (("at least", limit.low), ("at most", limit.high))
        if bound is not None
    )
    met = "within" if limit.met else "outside"
    return inline(working.stated(limit.term), f" is {met} its limit ({' and '.join(bounds)})")


def _comparison(result: Result, working: Working) -> m.Maths | Text:
    demand, capacity = result.demand, result.capacity
    if not (demand and capacity) or result.utilisation is None:
        return joined(", ", (working.stated(term) for term in (demand, capacity) if term))

    def ratio(above: m.Maths, below: m.Maths) -> m.Maths:
        fraction = m.Fraction(above, below)
        return m.Function("max", (fraction, m.Words("0"))) if demand.value < 0 else fraction

    line: m.Maths = m.Marked("word", m.Words("Utilisation"))
    for side in (
        ratio(m.Symbol(demand.symbol), m.Symbol(capacity.symbol)),
        m.Marked("substitution", ratio(working.quantity(demand), working.quantity(capacity))),
        m.Marked("answer", m.Words(utilisation_text(result.utilisation))),
    ):
        line = m.Relation(line, "=", side)
    return m.Relation(line, "≤" if result.utilisation <= 1 else ">", m.Words("1"))
