import os
from functools import partial

import pytest
from hypothesis import settings
from support import line as plain_line

from pipebasis.writers.html.page import html_of

os.environ["PIPEBASIS_CORES"] = "1"  # the tests fill the cores already. Those of the workers set their own

settings.register_profile("seeded", derandomize=True, database=None, deadline=None, max_examples=40)
settings.load_profile("seeded")


@pytest.fixture
def quick_pdf(monkeypatch):
    """A package's PDFs as their print HTML, for the tests that are not about layout."""
    monkeypatch.setattr("pipebasis.writers.pdf.pdf_of", lambda document: html_of(document, screen=False).encode())


@pytest.fixture
def line(tmp_path):
    """Runs the plain line with these settings, which bring its checks."""
    return partial(plain_line.check, tmp_path)
