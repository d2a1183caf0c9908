"""A firm fills in the checklist, and the report follows it no further than it goes."""

import csv
import datetime
import io
import json
import re
from html import unescape

import openpyxl
import pytest
from support import N05A, command, overlay, problems
from support.pages import print_html
from support.pdfs import squeezed
from support.small import members, small_basis

import pipebasis
from pipebasis.basis.editions import code_key, same_edition
from pipebasis.calc.citations import NAMED, Source
from pipebasis.physics import sources

COLUMNS = ["id", "title", "fingerprint", "standard", "edition", "clause", "confirmed_by", "date"]
OPEN = "nen3656.containment.cold_range"  # no opened source confirms it
FACTOR = "nen3656.pressure_factor"
SIGNED = {
    "standard": "NEN 3656",
    "edition": "2015",
    "clause": "5.10",
    "confirmed_by": "A. Müller",
    "date": "2026-03-31",
}
NAMING = '[document]\nconfirmations = { file = "firm.csv" }\n'


def read(path):
    return {row["id"]: row for row in csv.DictReader(io.StringIO(path.read_text(encoding="utf-8-sig")))}


def write(path, rows, **dialect):
    with path.open("w", newline="", encoding=dialect.pop("encoding", "utf-8")) as file:
        writer = csv.DictWriter(file, list(rows[0]), **dialect)
        writer.writeheader()
        writer.writerows(rows)


def words(results):
    return " ".join(unescape(re.sub(r"<style.*?</style>|<[^>]+>", " ", print_html(results), flags=re.S)).split())


@pytest.fixture(scope="module")
def blank(tmp_path_factory):
    return read(pipebasis.formulas(pipebasis.run(N05A, ["wall"]), tmp_path_factory.mktemp("blank") / "blank.csv"))


@pytest.fixture
def wall(tmp_path):
    """The wall check, with these rows as its confirmations."""

    def run(*rows, text="", **dialect):
        write(tmp_path / "firm.csv", rows, **dialect)
        return pipebasis.run(overlay(tmp_path, NAMING + text), ["wall"])

    return run


def open_ids(results):
    """Of the two that these tests sign."""
    return [one["id"] for one in results.to_dict()["formulas"] if one["open"] and one["id"] in (OPEN, FACTOR)]


def code(results, name="NEN 3656"):
    return next(one for one in results.to_dict()["codes"] if one["name"] == name)


def test_the_checklist_has_its_columns_and_no_signature(blank):
    assert {OPEN, FACTOR, "axial.hoop_stress"} <= blank.keys()
    assert all(list(row) == COLUMNS and row["title"] and not any(map(row.get, SIGNED)) for row in blank.values())


def test_a_confirmed_step_and_factor_cite_the_clause_and_leave_the_open_items(wall, blank):
    before, after = wall(*blank.values()), wall(blank[OPEN] | SIGNED, blank[FACTOR] | SIGNED | {"clause": "Table 3"})
    count = len(before.open_formulas)
    assert open_ids(before) == [OPEN] and f"{count} formulas are to be confirmed." in words(before)
    text = words(after)
    assert open_ids(after) == [] and f"{count - 1} formulas are to be confirmed." in text and not after.warnings
    assert "NEN 3656 (2015), §5.10" in text and "NEN 3656 (2015), Table 3" in text
    assert "Confirmed against NEN 3656 (2015) by A. Müller, 2026-03-31." in text
    assert [(r.status, r.utilisation) for r in before] == [(r.status, r.utilisation) for r in after]


def test_a_report_names_no_source_and_no_erratum(wall, blank):
    text = words(wall(*blank.values(), text='[references]\nbod = "Basis of Design"\n'))
    appendix = text.rpartition("Origin of the formulas")[2]
    assert "a published Basis of Design" in appendix
    assert not [one.short for one in vars(sources).values() if isinstance(one, Source) and f" {one.short}" in appendix]
    assert not [one.erratum for one in NAMED.values() if one.erratum and one.erratum in text]


@pytest.mark.parametrize("name", [OPEN, FACTOR])
def test_a_confirmation_of_something_else_lapses_and_says_so(wall, blank, name):
    results = wall(blank[name] | SIGNED | {"fingerprint": blank["nen3656.material_factor"]["fingerprint"]})
    text = words(results)
    assert name in open_ids(results) and "has lapsed" in results.warnings[0].message
    assert "It has changed since A. Müller confirmed it on 2026-03-31." in text and "§5.10" not in text
    assert "confirmation lapsed" in pipebasis.explain(
        results.basis, "wall/platform/operation_corroded/" + ("hoop" if name == FACTOR else "ratcheting")
    )


@pytest.mark.parametrize(
    ("column", "cell", "lacks"),
    [
        ("confirmed_by", "", "a name"),
        ("confirmed_by", "TBC", "a name"),
        ("date", " ", "a date"),
        ("date", "2026-02-30", "a date"),
        ("clause", "?", "the clause"),
        ("edition", "n/a", "the edition"),
        ("standard", "-", "the standard"),
        ("fingerprint", "", "the fingerprint"),
    ],
)
def test_a_half_filled_row_closes_nothing(wall, blank, column, cell, lacks):
    results = wall(blank[OPEN] | SIGNED | {column: cell})
    assert open_ids(results) == [OPEN]
    assert [f"lacks {lacks} does not count" in one.message and "line 2" in one.message for one in results.warnings] == [
        True
    ]


def test_an_unknown_id_is_told_and_one_of_another_project_is_not(wall, blank):
    results = wall(*(blank[OPEN] | SIGNED | {"id": name} for name in ("hobbs.mode_constants", "nen3656.cold")))
    assert open_ids(results) == [OPEN]
    assert [one.message for one in results.warnings] == [
        "Line 3 of the confirmations does not count: no formula has the id “nen3656.cold”."
    ]


def test_two_rows_for_one_id_are_refused(tmp_path, blank):
    write(tmp_path / "firm.csv", [blank[OPEN] | SIGNED, blank[OPEN] | {"id": OPEN.upper()}])
    assert [(one.line, one.message) for one in problems(overlay(tmp_path, NAMING))] == [
        (3, "the row repeats the id of line 2.")
    ]


@pytest.mark.parametrize("other", [{"edition": "2022"}, {"edition": "2015+A1"}, {"standard": "NEN 3650"}])
def test_another_edition_or_standard_than_the_contracts_closes_nothing(wall, blank, other):
    row = blank[OPEN] | SIGNED | other
    results = wall(row, text='[codes]\nNEN-3656 = "2015"\n')
    assert open_ids(results) == [OPEN] and "which is not " in words(results)
    assert open_ids(wall(row)) == [OPEN] * ("standard" in other)


def test_another_edition_is_open_until_all_its_formulas_are_confirmed_for_it(wall, blank):
    contract = '[codes]\nnen_3656 = 2022\nISO-3183 = "2019"\n'
    own = [row | SIGNED | {"edition": "2022"} for row in blank.values() if row["title"].startswith("NEN 3656")]
    assert code(wall(*(row | SIGNED for row in own), text=contract))["pending"] == [row["id"] for row in own]
    nearly = wall(*own[1:], text=contract)
    assert (code(nearly)["state"], code(nearly)["pending"]) == ("open", [own[0]["id"]])
    assert "The contract names the edition 2022, and the calculation follows 2015." in words(nearly)
    assert "1 code edition is to be confirmed." in words(nearly)
    done = wall(*own, text=contract)
    assert (code(done)["state"], code(done, "ISO 3183")["state"]) == ("confirmed", "not_used")
    assert "No formula or edition is open." in words(done) and done.verdict == nearly.verdict
    assert code(wall(*own))["state"] == "not_named"


def test_an_edition_that_is_not_known_is_open():
    basis = pipebasis.load(N05A, {"codes.DNV-RP-F103": "2019"})
    assert code(pipebasis.run(basis, ["anodes"]), "DNV-RP-F103")["state"] == "open"


def test_an_overridden_value_takes_no_credit_from_the_confirmation_of_its_default(wall, blank):
    results = wall(blank[FACTOR] | SIGNED, text="[checks.wall]\npressure_factor = 1.0\n")
    assert FACTOR not in [one["id"] for one in results.to_dict()["formulas"]]
    text = words(results)
    assert text.count("§5.10") == 1 and "1 1.25 NEN 3656 (2015), §5.10" in text


@pytest.mark.parametrize(
    ("one", "other", "same"),
    [
        ("2021", "2021-09", True),
        ("September 2021", "2021-09", True),
        ("ed. 2015", "2015", True),
        ("2021-08", "Sep 2021", False),
        ("2017", "2017, amended 2021", False),
        ("2012", "2012-2015", False),
        ("", "", False),
    ],
)
def test_editions(one, other, same):
    assert same_edition(one, other) == same_edition(other, one) == same


def test_names_of_codes():
    assert len({*map(code_key, ("DNV-RP-F109", "dnvgl_rp_f109", "DNV F109", "RP-F109", "DNV-RP-F109:2017"))}) == 1
    assert len({*map(code_key, ("ISO 15589-1", "ISO 15589-2", "ASME B31.4", "ASME B31.8", "F101", "F109"))}) == 6


@pytest.mark.parametrize("date", ["31-3-2026", "3/31/2026", "31.03.2026", "31-Mar-26", "46112"])
def test_a_csv_as_excel_saves_it(wall, blank, date):
    row = blank[OPEN] | SIGNED | {"date": date, "clause": "§5.10", "confirmed_by": "AM"}
    found = wall(row, delimiter=";", encoding="cp1252").to_dict()["formulas"]
    assert [one["confirmation"] for one in found if one["id"] == OPEN] == [
        SIGNED | {"fingerprint": row["fingerprint"], "confirmed_by": "AM"}
    ]


def test_a_workbook_keeps_what_is_typed_and_refuses_what_excel_has_altered(tmp_path):
    path = pipebasis.formulas(pipebasis.run(N05A, ["wall"]), tmp_path / "firm.xlsx")
    book, basis = openpyxl.load_workbook(path), overlay(tmp_path, NAMING.replace("csv", "xlsx"))
    cells = next(row for row in book.active if row[0].value == OPEN)
    assert {cell.number_format for cell in cells[2:6]} == {"@"}
    for cell, value in zip(cells[3:], ("NEN 3656", 2015, "5.10", "AM", datetime.datetime(2026, 3, 31)), strict=True):
        cell.value = value
    book.save(path)
    assert open_ids(pipebasis.run(basis, ["wall"])) == []
    cells[5].value = 5.1
    book.save(path)
    assert "5.10 would read as 5.1" in problems(basis)[0].message


def test_writing_again_keeps_all_that_was_filled_in(tmp_path, wall, blank):
    results, path = wall(blank[OPEN] | SIGNED | {"confirmed_by": "=A1", "edition": "2015-08"}), tmp_path / "new.csv"
    elsewhere = blank[OPEN] | SIGNED | {"id": "hobbs.mode_constants", "clause": "Table 1"}
    write(path, [elsewhere, blank[FACTOR] | SIGNED | {"fingerprint": "f0"}])
    rows = read(pipebasis.formulas(results, path))
    assert rows.keys() == {*blank, elsewhere["id"]} and rows[elsewhere["id"]] == elsewhere
    assert [rows[OPEN][name] for name in ("edition", "clause", "confirmed_by")] == ["ed. 2015-08", "§5.10", "'=A1"]
    assert rows[FACTOR]["fingerprint"] == "f0" and blank[FACTOR]["fingerprint"] in rows[FACTOR]["title"]
    assert open_ids(wall(*rows.values())) == [FACTOR]
    before = path.read_bytes()
    assert pipebasis.formulas(results, path).read_bytes() == before


@pytest.mark.parametrize(
    ("name", "why"), [("notes.csv", "columns of its own"), ("other.csv", "cannot be read"), ("scan.pdf", "written on")]
)
def test_a_file_that_holds_more_is_left_alone(tmp_path, blank, name, why):
    write(tmp_path / name, [blank[OPEN] | {"our notes": "Ask Piet"} if name == "notes.csv" else {"KP": 1, "depth": 2}])
    before, done = (tmp_path / name).read_bytes(), command("formulas", small_basis(tmp_path), "-o", tmp_path / name)
    assert done.exit_code == 3 and why in done.output and (tmp_path / name).read_bytes() == before


def test_another_ending_is_refused(tmp_path):
    done = command("formulas", N05A, "-o", tmp_path / "list.docx")
    assert done.exit_code == 2 and ".csv, .xlsx or .pdf" in done.output


@pytest.mark.slow
def test_the_pdf_sets_out_equations_tables_and_defaults(tmp_path):
    results = pipebasis.run(N05A, ["anodes"])
    text = squeezed(pipebasis.formulas(results, tmp_path / "list.pdf").read_bytes())
    assert all(used.id in text and used.fingerprint in text for used in results.formulas)
    assert "zinc" in text and "Resistivityofthesteel" in text and "Confirmedby" in text
    pipebasis.formulas(results, tmp_path / "list.pdf")  # its own file, not written on


@pytest.mark.usefixtures("quick_pdf")
def test_confirmations_are_packaged_verified_and_diffed(tmp_path):
    bases = []
    for folder, edition in ((tmp_path / "a", "2010"), (tmp_path / "b", "2021")):
        row = next(iter(read(pipebasis.formulas(small_basis(folder), folder / "firm.csv")).values()))
        write(folder / "firm.csv", [row | SIGNED | {"standard": "DNV-RP-F109", "edition": edition}])
        bases.append(small_basis(folder, NAMING + '[codes]\nDNV-RP-F109 = "2021"\n'))
    package = pipebasis.issue(bases[0], tmp_path / "a.zip")  # though the edition is open
    assert members(package)["basis/firm.csv"] == (tmp_path / "a" / "firm.csv").read_bytes()
    assert "open" in [one["state"] for one in json.loads(members(package)["results.json"])["codes"]]
    assert pipebasis.verify(package).intact and pipebasis.verify(package).reproduced
    (change,) = pipebasis.diff(package, bases[1]).inputs
    assert change.key == "document.confirmations" and "2021" in " ".join(change.details)
