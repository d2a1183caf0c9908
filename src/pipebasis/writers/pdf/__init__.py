"""A document as PDF: the same bytes every time, and nothing fetched."""

from pipebasis.document.tree.document import Document


def pdf_of(document: Document) -> bytes:
    """An engine is imported only when it is used: WeasyPrint needs a system library."""
    if document.look.pdf_engine == "weasyprint":
        from pipebasis.writers.pdf.through_html import weasyprint_pdf

        return weasyprint_pdf(document)
    from pipebasis.writers.pdf.through_typst import typst_pdf

    return typst_pdf(document)
