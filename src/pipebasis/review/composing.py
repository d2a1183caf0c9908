"""The report with all its optional chapters."""

from functools import partial

from pipebasis.document.changes import changes_extra
from pipebasis.document.chapters.studies import studies_chapter
from pipebasis.document.report import Extra, Report
from pipebasis.engine.results import Results
from pipebasis.review.comparison import Diff


def full_report(results: Results, diff: Diff | None = None, *, draft: bool = False) -> Report:
    changes, revised = ([changes_extra(diff)], diff.revised) if diff else ([], frozenset())
    studies = [Extra("Studies", "studies", partial(studies_chapter, results))] if results.basis.studies else []
    return Report(results, changes, studies, revised, draft)
