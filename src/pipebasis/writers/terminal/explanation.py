"""One result's working as plain text, down to the lines of the basis."""

from collections.abc import Iterator

from pipebasis.basis.model import Basis
from pipebasis.basis.value_text import value_text
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Found, Input, Term, trace
from pipebasis.document.citing import cited
from pipebasis.document.equations import flat_forms
from pipebasis.document.tables import exhibit_table
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.wording.results import STATUS_WORDS
from pipebasis.document.worked_result import conditions_of, worked_ends
from pipebasis.methods.external.options import External
from pipebasis.writers.terminal.external import analysis_blocks
from pipebasis.writers.terminal.layout import aligned, paragraph, width_of


def explanation(result: Result, basis: Basis, title: str) -> str:
    show = basis.display
    nodes = trace([*worked_ends(result), *result.choices])
    steps = [node for node in nodes if isinstance(node, Term) and node.is_step]
    conditions = "; ".join(conditions_of(result, show))
    leaves = list(dict.fromkeys(_leaf(node, basis) for node in nodes if not (isinstance(node, Term) and node.is_step)))
    blocks = [
        [f"{result.id}: {title}, by {result.method}", *([paragraph(conditions)] if conditions else ())],
        ["Inputs", *aligned(leaves, indent=2)] if leaves else [],
        *([*_step(n, step, basis)] for n, step in enumerate(steps, 1)),
        list(_verdict(result, basis)),
    ]
    if isinstance(options := basis.checks[result.check], External):
        blocks[1:-1] = analysis_blocks(result, options, basis)
    return "\n\n".join("\n".join(block) for block in blocks if block)


def _leaf(node: Term | Input[object], basis: Basis) -> tuple[str, str, str]:
    origin, name = (node.origin, node.symbol) if isinstance(node, Term) else (node, "")
    if not isinstance(origin, Input):
        assert isinstance(node, Term) and node.citation
        return name, str(basis.display(node)), f"{node.label} ({plain(cited(node, basis)) or 'no standard'})"
    place = f"{origin.file}:{origin.line}" if origin.line else origin.file or "default"
    return (
        name,
        value_text(origin, basis.display),
        f"{origin.key} ({place})" + f" [{origin.status}]" * (origin.status != "confirmed"),
    )


def _step(number: int, term: Term, basis: Basis) -> Iterator[str]:
    show, source = basis.display, plain(cited(term, basis))
    yield f"({number}) {term.label}" + (f"  [{source}]" if source else "")
    if not isinstance(term.origin, Found):
        (first, *rest), why = flat_forms(term, show)
        yield f"    {term.symbol} {first}"
        yield from (f"    {' ' * width_of(term.symbol)} {line}" for line in rest)
        yield from [paragraph(why, 4)] if why else []
        return
    yield f"    {term.symbol} = {show(term)}"
    yield paragraph(term.origin.how.replace("`", ""), 4)
    if term.origin.table:
        shown = exhibit_table(term.origin.table(), show)
        rows = [
            [*(plain(cell.content) for cell in cells), ""]
            for cells in (shown.head, *(line.cells for line in shown.rows))
        ]
        yield from aligned(rows, right=range(len(shown.head)), indent=6)


def _verdict(result: Result, basis: Basis) -> Iterator[str]:
    show, demand, capacity = basis.display, result.demand, result.capacity
    status = STATUS_WORDS[result.status].upper()
    if result.utilisation is not None and isinstance(basis.checks[result.check], External):
        yield f"Utilisation reported = {utilisation_text(result.utilisation)}: {status}"
    elif demand and capacity and result.utilisation is not None:
        ratio = f"{demand.symbol} / {capacity.symbol} = {show(demand)} / {show(capacity)}"
        yield f"Utilisation = {ratio} = {utilisation_text(result.utilisation)}: {status}"
    else:
        yield status
    waiver = f"It is accepted under waiver {result.waiver}." if result.waiver else ""
    yield from (
        paragraph(text) for text in (result.message, waiver, result.remedy and f"To mend: {result.remedy}") if text
    )
