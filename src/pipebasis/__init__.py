"""Compiles a subsea pipeline's Basis of Design into a checked calculation report.

The names in `__all__` are the public API, which docs/python.md describes. Everything else may change.
"""

from pipebasis.api import diff, explain, formulas, issue, load, render, run, size, sweep, verify, write_revision
from pipebasis.basis.model import Basis
from pipebasis.calc.result import Outcome, Result
from pipebasis.engine.results import Results
from pipebasis.reading.problems import BasisError
from pipebasis.review.comparison import Diff
from pipebasis.review.issuing import IssueRefused
from pipebasis.study.sizing import Sized
from pipebasis.study.sweeping import Sweep
from pipebasis.version import __version__
from pipebasis.writers.saving import OutputError

__all__ = [
    "Basis",
    "BasisError",
    "Diff",
    "IssueRefused",
    "Outcome",
    "OutputError",
    "Result",
    "Results",
    "Sized",
    "Sweep",
    "__version__",
    "diff",
    "explain",
    "formulas",
    "issue",
    "load",
    "render",
    "run",
    "size",
    "sweep",
    "verify",
    "write_revision",
]
