"""Where a page may end within a table."""

from pipebasis.document.tree.blocks import Table

MOST_ROWS_KEPT_WHOLE = 8


def rows_held(table: Table) -> list[bool]:
    """Whether each row stays on the page of the next, or the last on that of the note."""
    rows, last = table.rows, len(table.rows) - 1
    held = [
        last < MOST_ROWS_KEPT_WHOLE or n in (0, last - 1) or rows[n].role == "group" or rows[n + 1].role == "remark"
        for n in range(last)
    ]
    return [*held, bool(table.note)] if rows else []
