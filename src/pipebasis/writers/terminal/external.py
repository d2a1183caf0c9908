"""What `explain` gives for an outside analysis, in place of a working."""

from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.basis.value_text import value_text
from pipebasis.calc.result import Result
from pipebasis.calc.terms import Input
from pipebasis.document.wording.external import INPUT_HEADINGS, input_rows
from pipebasis.methods.external.comparing import Comparison
from pipebasis.methods.external.options import External
from pipebasis.writers.terminal.layout import aligned


def analysis_blocks(result: Result, options: External, basis: Basis) -> list[list[str]]:
    def origin(given: Input[Any]) -> tuple[str, str]:
        place = f"{given.file}:{given.line}" if given.line else given.file or "default"
        status = f" [{given.status}]" * (given.status != "confirmed")
        return f"{given.key} ({place}){status}", value_text(given, basis.display)

    place = result.section, result.case
    rows = ((one.key, one.analysed, one.now, one.standing) for one in input_rows(options, basis, [place]))
    inputs = options.source, options.reported, *Comparison.of(basis, options, *place).inputs
    return [
        ["Inputs", *aligned([*map(origin, inputs)], indent=2)],
        ["What the analysis rested on", *aligned([INPUT_HEADINGS, *rows], indent=2)],
    ]
