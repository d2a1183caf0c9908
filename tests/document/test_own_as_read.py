"""What a checker must be able to read off the pages of an own calculation or an outside analysis."""

import io
import re
import zipfile

import pytest
from support import own
from support.document_text import all_said

import pipebasis
from pipebasis.document.column_widths import column_widths
from pipebasis.document.report import report_of
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree.plain_text import plain, plain_maths
from pipebasis.writers.html.page import html_of
from pipebasis.writers.word import docx_of


def report(folder, check):
    return report_of(own.run(folder, check), {})


def words(document):
    return " ".join(one.text for one in all_said(document))


def blocks(document, kind, check="c"):
    chapter = next(one for one in document.chapters if one.anchor == f"check.{check}")
    return [block for block in chapter.blocks if isinstance(block, kind)]


def steps(document):
    return [step for block in blocks(document, b.Steps) for step in block.steps]


@pytest.mark.parametrize(
    ("valid", "said"),
    [
        ("0 < x <= 3", "within its limit (over 0 and at most 3)"),
        ("0 <= x < 3", "within its limit (at least 0 and under 3)"),
        ("0 < x < 1", "outside its limit (over 0 and under 1)"),
    ],
)
def test_a_strict_bound_reads_as_one(tmp_path, valid, said):
    assert said in words(report(tmp_path, {"inputs": {"x": 2}, "valid": [valid]}))


def test_a_fraction_over_a_bar_is_in_brackets(tmp_path):
    document = report(tmp_path, {"inputs": {"x": 2}, "steps": {"y": "(x + 1) / x / 3"}})
    step = next(one for one in steps(document) if one.symbol.name == "y")
    assert "Fraction(above=Fence(" in repr(step.lines)


def test_a_formula_whose_names_come_to_one_quantity_is_also_stated(tmp_path):
    document = report(tmp_path, {"steps": {"y": "pipe.outer_diameter - situation.outer_diameter"}})
    assert "outer" in plain_maths(steps(document)[-1].lines[0]) and ".F" in steps(document)[-1].number
    assert any(plain(row.cells[-1].content).endswith("it is D") for t in blocks(document, b.Table) for row in t.rows)


def test_a_choice_is_printed_as_it_is_typed(tmp_path):
    inputs = {"flow": {"value": "SMYS", "choices": ["SMYS", "SMTS", "Mean"]}}
    said = words(
        report(tmp_path, {"inputs": inputs, "steps": {"y": '1 if flow == "SMYS" else 2 if flow == "Mean" else 3'}})
    )
    assert "“SMYS”" in said and "smys" not in said and "the first that holds applies" in said


def test_the_open_items_do_not_vouch_for_the_authors_formulas(tmp_path):
    said = words(report(tmp_path, {"steps": {"y": {"formula": "2 * 3", "source": "A guess"}}}))
    assert "No formula or edition is open" not in said
    assert "No confirmation is recorded for 3 of the author's own formulas." in said  # y, the demand and the capacity


def test_an_outcome_with_no_title_is_set_as_a_symbol(tmp_path):
    document = report(tmp_path, {"steps": {"t_req": {"formula": "pipe.wall_thickness / 2", "outcome": "minimum"}}})
    tables = [one for one in all_said(document) if one.column == "Design value"]
    assert tables and not any("t_req" in one.text for one in tables)


def test_a_column_of_paragraphs_gets_most_of_the_room():
    columns = [[b.Cell("word " * n)] for n in (10, 15, 80)]
    assert column_widths([b.Cell("Title")] * 3, columns, stretch=True)[2] > 50


@pytest.fixture(scope="module")
def revised(tmp_path_factory):
    def results(factor, bound, wall):
        check = {
            "inputs": {"x": 2},
            "steps": {"y": f"{factor} * x", "z": "y + 1"},
            "valid": ["x > 0"],
            "criteria": {"limit": {"demand": "z", "capacity": "50", "valid": [f"x < {bound}"]}},
        }
        folder = tmp_path_factory.mktemp("revision")
        basis = own.run(folder, check).basis
        outside = {"method": "external", "title": "Trawl", "source": "A study", "utilisation": 0.8}
        outside |= {
            "sections": [*basis.sections],
            "cases": [*basis.cases],
            "rests_on": {"pipe.wall_thickness": "20 mm"},
        }
        return own.run(folder, check, {"checks.trawl": outside, "pipe.wall_thickness": wall})

    new = results(3, 8, "21 mm")
    return report_of(new, {}, pipebasis.diff(results(2, 9, "20 mm"), new))


def test_only_the_changed_formula_and_condition_have_a_bar(revised):
    assert [step.symbol.name for step in steps(revised) if step.about in revised.revised] == ["y"]
    assert [row.about in revised.revised for row in blocks(revised, b.Table)[0].rows] == [False, True]
    assert html_of(revised).count('class="step revised"') == 1
    body = zipfile.ZipFile(io.BytesIO(docx_of(revised))).read("word/document.xml").decode()
    assert len(re.findall(r'"ReportStep"/><w:pBdr>', body)) == 1


def test_a_change_note_names_the_analysis_that_it_puts_out_of_date(revised):
    assert "The outside analysis “Trawl” no longer counts" in words(revised)
    assert [row.about in revised.revised for row in blocks(revised, b.Table, "trawl")[1].rows] == [True]


def test_in_word_a_case_that_runs_on_is_indented(tmp_path):
    flag = {"value": True, "title": "The pipe is laid by a vessel that has a long name, " * 3}
    document = report(tmp_path, {"inputs": {"laid": flag}, "steps": {"y": "1 if laid else 2"}})
    body = zipfile.ZipFile(io.BytesIO(docx_of(document))).read("word/document.xml").decode()
    assert re.search(r">\s{10}</m:t>", body)
