import runpy
from functools import cache

import pytest
from support import EXAMPLES, ROOT, command, example, with_example

from pipebasis import __version__
from pipebasis.calc.citations import NAMED, Source
from pipebasis.calc.formula import FORMULAS
from pipebasis.methods import methods
from pipebasis.physics import sources
from pipebasis.validation import case_modules
from pipebasis.validation.comparison import AS_PRINTED, RECOMPUTED, Comparison
from pipebasis.validation.manual import manual
from pipebasis.validation.reachable_citations import citations_of


@cache
def comparisons_of(name):
    return list(case_modules()[name]())


@pytest.mark.xdist_group("validation")
@pytest.mark.parametrize("name", case_modules())
def test_values_agree_with_the_references(name):
    comparisons = comparisons_of(name)
    assert comparisons and {c.method for c in comparisons} <= methods().keys()
    assert [f"{c.case}: {c.quantity} is {c.ours}, not {c.written}" for c in comparisons if not c.holds] == []


@pytest.mark.xdist_group("validation")
def test_the_generated_pages_are_current():
    generate = runpy.run_path(str(ROOT / "docs" / "generate.py"))
    pages = generate["pages"]([comparison for name in case_modules() for comparison in comparisons_of(name)])
    stale = [path for path, text in pages.items() if (ROOT / "docs" / path).read_text(encoding="utf-8") != text]
    assert stale == [], "run: python docs/generate.py"


@pytest.mark.parametrize("name", [*map(with_example, EXAMPLES)])
def test_the_manual_lists_all_that_a_report_marks_unconfirmed(name):
    results = example(name)
    for used in results.open_formulas:
        assert all(used.citation in citations_of(results.checks[check].method) for check in used.checks), used.id


def test_the_manual_has_every_source_and_erratum_and_no_doubt_where_it_cannot_arise():
    text = manual([])
    assert all(one.full in text for one in vars(sources).values() if isinstance(one, Source))
    assert all(one.citation.erratum in text.replace("\\", "") for one in FORMULAS)
    reached = [name for name, method in methods().items() if NAMED["waves.narrowest_spreading"] in citations_of(method)]
    assert "stability.f109-absolute" in reached and not [name for name in reached if name.startswith(("buck", "wall"))]


@pytest.mark.parametrize(("ours", "status", "verdict"), [(0.01524, 0, "All hold."), (0.016, 1, "1 DO NOT HOLD.")])
def test_validate_writes_its_record_and_can_fail(tmp_path, monkeypatch, ours, status, verdict):
    comparison = Comparison("Author", "case", "wall.nen3656", "wall", "published", "15.24 mm", ours, AS_PRINTED)
    monkeypatch.setattr("pipebasis.validation.case_modules", lambda: {"one": lambda: [comparison]})
    assert command("validate", "-o", tmp_path).exit_code == status
    record = (tmp_path / "validation.html").read_text(encoding="utf-8")
    assert verdict in record and f"pipebasis {__version__}" in record
    assert "15.24" in (tmp_path / "validation.csv").read_text(encoding="utf-8")


@pytest.mark.parametrize(
    ("ours", "tolerance", "slip", "holds"),
    [
        (0.015249, RECOMPUTED, "", True),
        (0.015260, RECOMPUTED, "", False),
        (0.015244, AS_PRINTED, "", True),
        (0.015246, AS_PRINTED, "", False),
        (float("nan"), RECOMPUTED, "", False),
        (0.015240, AS_PRINTED, "misprint", False),
        (0.016000, AS_PRINTED, "misprint", True),
    ],
)
def test_a_comparison_can_fail(ours, tolerance, slip, holds):
    assert Comparison("", "", "", "", "published", "15.24 mm", ours, tolerance, slip).holds is holds
