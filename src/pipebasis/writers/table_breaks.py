"""Where a page may end within a table."""

from pipebasis.document.tree.blocks import Table
from pipebasis.document.tree.plain_text import plain

_FEW_ROWS, _MOST_ROWS_KEPT_WHOLE = 8, 12
_MOST_LETTERS = 800  # of more than a few rows, or they could take half a page


def is_short(table: Table) -> bool:
    """Whether it stays on one page."""
    letters = (len(plain(cell.content)) for row in table.rows for cell in row.cells)
    return len(table.rows) <= _FEW_ROWS or (len(table.rows) <= _MOST_ROWS_KEPT_WHOLE and sum(letters) <= _MOST_LETTERS)


def rows_held(table: Table) -> list[bool]:
    """Whether each row stays on the page of the next, or the last on that of the note."""
    rows, last = table.rows, len(table.rows) - 1
    held, labelled, whole = [], 0, is_short(table)
    for n, following in enumerate(rows[1:]):
        # A row with a blank first cell is known only by the label above it, such as a return period.
        labelled = n + 1 if any(cell.content for cell in following.cells[:1]) else labelled
        under_label = 0 < n + 1 - labelled < _MOST_ROWS_KEPT_WHOLE
        held.append(whole or under_label or n in (0, last - 1) or rows[n].role == "group" or following.role == "remark")
    return [*held, bool(table.note)] if rows else []
