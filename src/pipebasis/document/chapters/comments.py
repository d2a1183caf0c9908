"""The resolution sheet: the client's comments, the replies, and what is still open."""

from pipebasis.basis.comments import Lines
from pipebasis.basis.model import Basis
from pipebasis.calc.phrases import counted, listed
from pipebasis.document.tables import row, table_of
from pipebasis.document.tree.blocks import Chapter, Prose
from pipebasis.document.tree.text import (
    Flag,
    aside,
    spaced,
    stacked,
)


def comments_of(basis: Basis) -> list[dict[str, str]]:
    """A comment is closed only if it says so and has a reply."""
    table, number = basis.document.comments, basis.document.number.value
    comments = []
    for n, line in enumerate(table.value.rows if table else (), 1):
        cells = dict.fromkeys(("number", "document", "reference", "raised_by", "reply", "status"), "")
        cells |= {name: text.as_typed if isinstance(text, Lines) else str(text) for name, text in line.cells.items()}
        if cells["comment"]:
            closed = cells["status"] == "closed" and cells["reply"]
            elsewhere = "" if cells["document"] == number else cells["document"]
            comments.append(
                cells
                | {"number": cells["number"] or str(n), "document": elsewhere, "status": "closed" if closed else "open"}
            )
    return comments


def comments_chapter(comments: list[dict[str, str]], chapter: Chapter) -> None:
    still_open = [comment["number"] for comment in comments if comment["status"] == "open"]
    standing = (
        f"Still open: {'no.' if len(still_open) == 1 else 'nos.'} {listed(still_open, 30)}."
        if still_open
        else "All are closed."
    )
    chapter.add(Prose(f"There {'is' if len(comments) == 1 else 'are'} {counted(len(comments), 'comment')}. {standing}"))

    rows = (
        row(
            comment["number"],
            spaced(comment["document"], comment["reference"]),
            spaced(
                stacked(*comment["comment"].splitlines()),
                aside(f"({comment['raised_by']})" if comment["raised_by"] else ""),
            ),
            stacked(*comment["reply"].splitlines()) or aside("No reply yet."),
            Flag("open") if comment["status"] == "open" else "✓ closed",
        )
        for comment in comments
    )
    chapter.add(table_of(None, ("No.", "Reference", "Comment", "Reply", "Status"), rows, role="wordy"))
