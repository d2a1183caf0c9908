"""The rows of a table of the basis, as steps of a working or as the place of a fault."""

from collections.abc import Iterable
from typing import Any

from pipebasis.calc.citations import derived
from pipebasis.calc.terms import Input, Term, looked_up
from pipebasis.reading.tables import Row, Rows
from pipebasis.situations.inputs import CannotGoOn
from pipebasis.situations.situation import Situation

TABLE_ENTRY = derived("table of the basis")


def cell_term(blocks: Input[Any], index: int, column: str) -> Term:
    """One cell of a table of the basis."""
    heading, row = blocks.value.headings[column], blocks.value.rows[index]
    how = f"Row {index + 1} of the table."
    return looked_up(heading.symbol, heading.title, row.number(column), heading.kind, TABLE_ENTRY, how, blocks)


def refuse_rows(s: Situation, table: Input[Rows], faults: Iterable[tuple[Row, str]]) -> None:
    """Abandons the sheet if there are any faults, and names the line of each of the first few."""
    problems = [s.basis.record.problem_at(table.value.file, row.line, table.key, fault) for row, fault in faults]
    if problems or not table.value.rows:
        s.problems.extend(problems[:10])
        raise CannotGoOn
