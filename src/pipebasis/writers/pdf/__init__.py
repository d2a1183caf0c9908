"""A document as PDF: the same bytes every time, and nothing fetched."""

from pipebasis.document.tree.document import Document


def pdf_of(document: Document) -> bytes:
    from pipebasis.writers.pdf.through_html import weasyprint_pdf

    return weasyprint_pdf(document)
