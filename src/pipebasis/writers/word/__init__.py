"""A document as a Word file: the same bytes every time, and nothing fetched."""

from pipebasis.document.tree.document import Document


def docx_of(document: Document) -> bytes:
    from pipebasis.writers.word.assembly import assembled

    return assembled(document)
