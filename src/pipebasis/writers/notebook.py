"""Results as a table, and one result as its equations, for a notebook."""

from collections.abc import Sequence

from pipebasis.calc.result import Result
from pipebasis.calc.showable import Showable
from pipebasis.document.input_cells import leaves_table
from pipebasis.document.tables import bar, row, table_of, term_cell, utilisation
from pipebasis.document.tree.blocks import Block, Prose
from pipebasis.document.tree.document import COLOURS
from pipebasis.document.tree.text import (
    badge,
    spaced,
    strong,
)
from pipebasis.document.worked_result import result_blocks
from pipebasis.document.working import Identities, Leaves, Working
from pipebasis.engine.results import Results
from pipebasis.engine.tally import tally
from pipebasis.writers.html.fonts import maths_font_urls
from pipebasis.writers.html.templates import environment
from pipebasis.writers.html.view import block_views


def notebook_html(shown: Showable) -> str:
    assert isinstance(shown, Result | Results)
    return _result_html(shown) if isinstance(shown, Result) else _results_html(shown)


def _results_html(results: Results) -> str:
    show = results.basis.display
    governing = (
        result
        for run in results.checks.values()
        for result in run.governing.values()
        if result.status != "not_applicable"
    )
    rows = (
        row(r.id, term_cell(r.demand, show), term_cell(r.capacity, show), utilisation(r), bar(r), badge(r.status))
        for r in governing
    )
    verdict = spaced(strong(f"{results.verdict.capitalize()}."), tally(results))
    return _fragment(
        [Prose(verdict), table_of(None, ("Governing result", "Demand", "Capacity", "Utilisation", "", "Status"), rows)],
        maths=False,
    )


def _result_html(result: Result) -> str:
    leaves = Leaves(result.id, Identities())
    blocks = result_blocks(result, Working(result.show, leaves, result.id, "", {}))
    inputs = [leaves_table(None, leaves.found.values(), result.show)] if leaves.found else []
    return _fragment([Prose(result.id, "subheading"), *inputs, *blocks], maths=True)


def _fragment(blocks: Sequence[Block], *, maths: bool) -> str:
    templates = environment()
    body = templates.get_template("notebook.html").render(blocks=block_views(blocks), colours=COLOURS)
    if not maths:
        return body
    return f"<style>{templates.get_template('fonts.css').render(fonts=maths_font_urls(body))}</style>{body}"
