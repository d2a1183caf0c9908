import pytest

from pipebasis.writers.html.page import html_of


@pytest.fixture
def quick_pdf(monkeypatch):
    """A package's PDFs as their print HTML, for the tests that are not about layout."""
    monkeypatch.setattr("pipebasis.writers.pdf.pdf_of", lambda document: html_of(document, screen=False).encode())
