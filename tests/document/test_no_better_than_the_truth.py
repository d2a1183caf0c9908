"""Ways in which a document could read better than its results."""

import csv
import io

import openpyxl
import pytest
from support import N05A, STARTER, overlay
from support.small import small_basis

import pipebasis
from pipebasis.calc.citations import Evidence
from pipebasis.document.chapters.selected_design import design_table
from pipebasis.document.citing import cited
from pipebasis.document.stretches import joined_where_alike, sections_of
from pipebasis.document.tree.blocks import Chapter
from pipebasis.document.tree.plain_text import plain
from pipebasis.writers.sweep_files import sweep_rows
from pipebasis.writers.terminal.diff import diff_text

OPEN = "nen3656.containment.cold_range"
SIGNED = {"standard": "NEN 3656", "edition": "2015", "clause": "5.10", "confirmed_by": "AM", "date": "2026-03-31"}
FLOATS = '[concrete]\nthickness = "0 mm"\n[checks.flotation]\nsafety_factor = 9\n'


@pytest.fixture(scope="module")
def formulas():
    return {used.id: used for used in pipebasis.run(N05A, ["wall"]).formulas}


def confirmed(folder, used, text="", **cells):
    row = {"id": used.id, "fingerprint": used.fingerprint} | SIGNED | cells
    with (folder / "firm.csv").open("w", newline="") as file:
        csv.writer(file).writerows([row, row.values()])
    results = pipebasis.run(overlay(folder, '[document]\nconfirmations = { file = "firm.csv" }\n' + text), ["wall"])
    return next(one for one in results.formulas if one.id == used.id), results


def test_a_row_for_another_standard_neither_closes_nor_is_cited(tmp_path, formulas):
    used, results = confirmed(tmp_path, formulas[OPEN], standard="API RP 1111")
    assert used.standing.is_open and "API" not in plain(cited(used.term, results.basis))
    assert "against API RP 1111 does not count for a formula of NEN 3656" in results.warnings[0].message


@pytest.mark.parametrize(
    ("cells", "closes"),
    [
        ({"clause": "differs"}, False),
        ({"clause": "not in 2015"}, False),
        ({"edition": "latest"}, False),
        ({"confirmed_by": "To be checked"}, False),
        ({"clause": "Bijlage B"}, True),
    ],
)
def test_a_remark_is_no_confirmation(tmp_path, formulas, cells, closes):
    assert confirmed(tmp_path, formulas[OPEN], **cells)[0].standing.is_open != closes


@pytest.mark.parametrize(("contract", "marked"), [("3", False), ("4", True)])
def test_an_assumption_is_marked_until_it_is_confirmed_for_the_contract(tmp_path, formulas, contract, marked):
    assumed = next(one for one in formulas.values() if one.citation.evidence is Evidence.PROJECT)
    used, results = confirmed(tmp_path, assumed, f'[codes]\nCP-7 = "{contract}"\n', standard="CP-7", edition="3")
    assert plain(cited(used.term, results.basis)) == "CP-7 (3), §5.10" + " assumption" * marked


def design(folder, text, only):
    (folder / "starter.toml").write_bytes(STARTER.read_bytes())
    (folder / "basis.toml").write_text(f'extends = "starter.toml"\n{text}')
    results = pipebasis.run(folder / "basis.toml", only)
    stretches = joined_where_alike(sections_of(results))
    table = design_table(results, stretches, Chapter("1", "", "").caption("Table", "Design"))
    return results, " | ".join(plain(cell.content) for cell in table.rows[0].cells), plain(table.note)


def test_the_selected_design_shows_a_hold_and_a_waived_result_under_a_failure(tmp_path):
    text = FLOATS + (
        '[process]\ndesign_pressure = "400 barg"\n[pipe]\nwall_thickness = { value = "14 mm", status = "hold" }\n'
        '[waivers.afloat]\nresult = "flotation/*"\nutilisation = 99\nreason = "Ballasted"\napprover = "TA"\n'
    )
    results, row, _ = design(tmp_path, text, ["wall", "flotation"])
    assert "hold 14" in row and "Fail" in row
    assert f"{results.checks['flotation'].headline.utilisation:.3f} waived" in row


def test_the_needs_say_which_failing_check_they_leave_out(tmp_path):
    text = (
        '[checks.welds]\nmethod = "fatigue.sn"\ntitle = "Welds"\ncases = ["operation"]\ncurve = "F"\n'
        'environment = "air"\nallowable_damage = 0.1\nmisalignment = "1 mm"\n'
        'blocks = { columns = ["stress_range [MPa]", "cycles"], rows = [[100, 1e8]] }\n'
    )
    _, row, note = design(tmp_path, text, ["flotation", "welds"])
    assert "needs" in row and "“Welds” does not pass, and gives no size." in note


def opening(old, new):
    return " ".join(diff_text(pipebasis.diff(old, new)).split())


def test_the_change_note_tells_of_a_new_section_that_nothing_checks(tmp_path):
    text = '[checks.flotation]\nsections = ["field"]\n[sections.spur]\nmin_depth = "9 m"\nmax_depth = "9 m"\n'
    told = opening(small_basis(tmp_path), small_basis(tmp_path, text, "new.toml"))
    assert "still pass, but nothing is checked in 1 new section" in told and "Nothing is checked in “Spur”." in told


def test_the_change_note_tells_of_a_failure_that_loses_its_number(tmp_path):
    slip = FLOATS + '[sections.field]\nmin_depth = "0.03 m"\n'
    told = opening(small_basis(tmp_path, FLOATS), small_basis(tmp_path, slip, "new.toml"))
    assert "from fail to incomplete, but" in told and "A failure that is now undecided is not mended" in told


def test_the_change_note_tells_of_an_edition_that_opens_or_is_dropped(tmp_path):
    bare, named = small_basis(tmp_path), small_basis(tmp_path, '[codes]\nDNV-RP-F109 = "2099"\n', "new.toml")
    assert "Newly to be confirmed: the edition 2099 of DNV-RP-F109." in opening(bare, named)
    assert "The edition 2099 of DNV-RP-F109 is not confirmed, but no longer named." in opening(named, bare)


@pytest.mark.parametrize(
    ("settings", "unit", "value"), [({}, "MPa", 11.11), ({"report.display.pressure": "barg"}, "barg", 111.1)]
)
def test_tables_for_programs_change_their_unit_only_when_asked(tmp_path, settings, unit, value):
    basis = pipebasis.load(N05A, settings)  # it is written as 111.1 barg
    (path,) = pipebasis.render(pipebasis.run(basis, ["wall"]), tmp_path, "xlsx")
    inputs = {row[0]: row[2:4] for row in openpyxl.load_workbook(io.BytesIO(path.read_bytes()))["Inputs"].values}
    assert inputs["process.design_pressure"] == (value, unit)
    head, first, _ = sweep_rows(pipebasis.sweep(basis, ["process.design_pressure=111.1 barg,120 barg"], only=["wall"]))
    assert (head[0], first[0]) == (f"process.design_pressure [{unit}]", value)


def test_a_summary_leaves_the_results_file_of_the_calculation(tmp_path, quick_pdf):
    (kept := tmp_path / "results.json").write_text("of the whole run")
    pipebasis.render(pipebasis.run(small_basis(tmp_path)), tmp_path, document="summary")
    assert kept.read_text() == "of the whole run"
