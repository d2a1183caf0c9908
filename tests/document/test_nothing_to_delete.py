"""A report holds nothing that the firm would delete."""

from dataclasses import fields, is_dataclass

import pytest
from support import EXAMPLES, example, example_report, with_example
from support.document_text import Said, all_said
from support.firm_would_delete import faults_in, own_words_of
from support.pages import report
from support.small import small_basis

import pipebasis
from pipebasis.basis.model import Basis
from pipebasis.calc.citations import NAMED
from pipebasis.document.change_note import change_note_of
from pipebasis.document.report import report_of
from pipebasis.methods import methods
from pipebasis.reading.specs import Model

TROUBLED = """
[checks.flotation]
safety_factor = 0.11
[checks.stays_down]
method = "stability.vertical"
safety_factor = { value = 3, status = "hold" }
[cases.shut_in]
phase = "operation"
content = "product"
temperature = "-30 degC"
[waivers.too_light]
result = "stays_down/*/*/flotation"
utilisation = 1.01
reason = "Ballasted"
approver = "A"
"""


def faults(document, *bases):
    found = faults_in(all_said(document), own_words_of(*bases))
    return sorted({f"{kind}, {letters}, in {said.chapter}: {said.text[:200]}" for kind, letters, said in found})


@pytest.mark.parametrize("name", [*map(with_example, EXAMPLES)])
def test_the_three_documents_of_an_example(name):
    results = example(name)
    assert faults(example_report(name), results.basis) == []
    for document in ("summary", "basis"):
        assert faults(report_of(results, {}, document=document), results.basis) == []


@pytest.mark.slow
@pytest.mark.parametrize("later", ["n05a/rev-b.toml", "n05a/dnv.toml"])
def test_a_change_note(later):
    old, new = example("n05a/rev-a.toml"), example(later)
    assert faults(change_note_of(pipebasis.diff(old, new)), old.basis, new.basis) == []


def test_a_report_with_impossible_input_a_warning_and_a_lapsed_waiver(tmp_path):
    results = pipebasis.run(small_basis(tmp_path, TROUBLED))
    assert results.warnings and results.waivers and any(result.unfinished for result in results)
    assert faults(report(results), results.basis) == []


def _titles(spec):
    if isinstance(spec, type) and issubclass(spec, Model):
        for _, inner in spec.specs().values():
            yield from _titles(inner)
    elif isinstance(spec, tuple):
        for inner in spec:
            yield from _titles(inner)
    elif is_dataclass(spec):
        yield getattr(spec, "title", "")
        for name in {"item", "model", "headings"} & {one.name for one in fields(spec)}:
            yield from _titles(getattr(spec, name))


def test_the_titles_and_remarks_that_no_example_prints():
    words = [title for method in methods().values() for title in (*_titles(method.options), method.verification)]
    words += [title for table, (_, spec) in Basis.specs().items() if table != "report" for title in _titles(spec)]
    words += [text for citation in NAMED.values() for text in (citation.label, citation.remark, citation.entry.title)]
    assert len(words) > 1000
    assert sorted({said.text for *_, said in faults_in(Said("", text=text) for text in words)}) == []


@pytest.mark.parametrize(
    "text",
    [
        "In tie_in.",
        "Use span.f105.",
        "See wall/field/test/hoop.",
        'With sea = "irregular".',
        "Give [concrete].",
        "Give checks.{name}.",
        "After Khoza.",
        "From a thesis.",
        "It is from memory.",
        "A script agrees.",
    ],
)
def test_the_scan_finds_each_kind(text):
    assert list(faults_in([Said("summary", text=text)]))
