"""Results as a report, and as its HTML."""

from pipebasis.document.report import report_of
from pipebasis.study.studies import run_studies
from pipebasis.writers.html.page import html_of


def report(results, **options):
    return report_of(results, run_studies(results), **options)


def print_html(results):
    """Without the studies, which would run the checks again."""
    return html_of(report_of(results, {}), screen=False)
