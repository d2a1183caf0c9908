"""One result, worked in full: where it is, its steps, its limits and its verdict."""

from markupsafe import Markup

from pipebasis.calc.display import utilisation_text
from pipebasis.calc.result import Limit, Result
from pipebasis.document import anchors
from pipebasis.document.blocks import Banner, Block, Prose, badge, link, spaced
from pipebasis.document.wording.results import STATUS_WORDS
from pipebasis.document.working import Working
from pipebasis.writers.html import maths as t


def result_blocks(result: Result, working: Working) -> list[Block]:
    if result.status == "not_applicable":
        return [Prose(spaced(badge(result.status), result.message or ""))]
    steps = working.steps(result.ends)
    for choice in result.choices:
        if not choice.key.startswith("cases."):
            working.leaves.anchor(choice)
    item = f", {result.item}" if result.item else ""
    conditions = [f"{term.label[0].lower()}{term.label[1:]} {working.show(term)}" for term in result.governing.values()]
    where = Markup("Section <b>{}</b>, case <b>{}</b>{}").format(result.section, result.case, item)
    lines = [text for text in (result.message, result.remedy and f"To mend: {result.remedy}") if text]
    if result.waiver:
        was = STATUS_WORDS[result.waived_status or "fail"].lower()
        lines.insert(
            0,
            Markup("<b>Its own status is {}.</b> It is accepted under {}.").format(
                was, link(anchors.WAIVERS, f"waiver {result.waiver}")
            ),
        )
    if result.limits:
        lines.append(
            Markup("Validity: {}.").format(Markup("; ").join(_limit(limit, working) for limit in result.limits))
        )
    return [
        Prose(Markup("{}{}.").format(where, f": {'; '.join(conditions)}" if conditions else ""), "lead"),
        steps,
        Banner(result.status, badge(result.status), lines, _comparison(result, working), about=result.id),
    ]


def _limit(limit: Limit, working: Working) -> Markup:
    bounds = (
        f"{words} {working.show.value(bound, limit.term.kind, exact=True)}"
        for words, bound in (("at least", limit.low), ("at most", limit.high))
        if bound is not None
    )
    met = "within" if limit.met else "outside"
    return Markup("{} is {} its limit ({})").format(working.stated(limit.term), met, " and ".join(bounds))


def _comparison(result: Result, working: Working) -> Markup:
    demand, capacity = result.demand, result.capacity
    if not (demand and capacity) or result.utilisation is None:
        return Markup(", ").join(working.stated(term) for term in (demand, capacity) if term)
    symbols = t.fraction(t.symbol(demand.symbol), t.symbol(capacity.symbol))
    above, below = (t.quantity(working.show(term), working.anchor(term)) for term in (demand, capacity))
    numbers = t.fraction(above, below)
    if demand.value < 0:
        symbols, numbers = (
            t.row(t.text("max"), t.fenced(t.row(box, t.text(f",{t.NBSP}0")))) for box in (symbols, numbers)
        )
    figure, sign = t.text(utilisation_text(result.utilisation)).html, "≤" if result.utilisation <= 1 else "&gt;"
    return Markup(
        f'<span class="word">Utilisation</span> = {symbols.html} = <span class="sub">{numbers.html}</span> = <b '
        f'class="ans">{figure}</b> {sign} 1'
    )
