"""A checker confirms the author's formulas as any other."""

import csv

import pytest
from support import own
from support.document_text import all_said

import pipebasis
from pipebasis.document.checklist import checklist_note_of
from pipebasis.document.report import report_of

RULE = '2*x if kind == "a" else 3*x'


def run(folder, rule=RULE, *, title="Load", kind="a", demand="F", settings=None):
    check = {
        "inputs": {"x": 1, "kind": {"value": kind, "choices": ["a", "b"]}},
        "tables": {"t": {"columns": ["u", "v"], "rows": [[0, 0], [1, 2]]}},
        "steps": {"F": {"title": title, "formula": rule}, "f": "interpolate(x, t.u, t.v)", "g": "4 * x"},
        "criteria": {
            "limit": {"demand": demand, "capacity": "9 * f", "valid": "x < 2"},
            "never": {"demand": "g", "capacity": 9, "applies": "x > 5"},
        },
    }
    return own.run(folder, check, settings)


def fingerprints(results):
    return {used.id: used.fingerprint for used in results.formulas if used.is_authors}


def signed(folder, *ids):
    path = folder / "signed.csv"
    pipebasis.formulas(run(folder), path)
    with path.open(encoding="utf-8-sig", newline="") as file:
        rows = list(csv.DictReader(file))
    done = {"standard": "CP-12", "edition": "ed. 3", "clause": "§4", "confirmed_by": "A. Checker", "date": "2026-01-05"}
    with path.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]))
        writer.writeheader()
        writer.writerows(row | done if row["id"] in ids else row for row in rows)
    return {"document.confirmations": {"file": str(path)}}


def test_all_that_is_written_is_listed_whether_or_not_it_is_reached(tmp_path):
    results = run(tmp_path)
    ends = "F f g limit.valid.1 limit.demand limit.capacity never.applies.1 never.demand never.capacity"
    assert list(fingerprints(results)) == [f"own.c.{end}" for end in ends.split()]
    assert {(u.owner_name, u.is_mechanics) for u in results.formulas if u.is_authors} == {("The author's own", False)}
    assert not results.open_formulas
    printed = " ".join(one.text for one in all_said(checklist_note_of(results)))
    assert all(f"{name} · {mark}" in printed for name, mark in fingerprints(results).items())


@pytest.mark.parametrize(
    ("change", "moved"),
    [
        ({"rule": '2 * x  if kind=="a"  else 3 * x'}, set()),
        ({"title": "Another"}, set()),
        ({"kind": "b"}, set()),
        ({"rule": RULE.replace("3", "4")}, {"own.c.F"}),  # in the case that is not taken
        ({"demand": "f"}, {"own.c.limit.demand"}),
    ],
)
def test_a_fingerprint_moves_with_the_formula_alone(tmp_path, change, moved):
    before, after = fingerprints(run(tmp_path)), fingerprints(run(tmp_path, **change))
    assert {name for name in before if before[name] != after[name]} == moved


def test_a_confirmation_holds_for_its_own_step_until_that_changes(tmp_path):
    settings = signed(tmp_path, "own.c.F")
    results = run(tmp_path, settings=settings)
    assert [used.id for used in results.formulas if used.standing.state == "confirmed"] == ["own.c.F"]
    assert "Author's (confirmed against CP-12 (3), §4)" in [one.text for one in all_said(report_of(results, {}))]
    changed = run(tmp_path, RULE.replace("2", "1"), settings=settings)
    assert [(used.id, used.standing.state) for used in changed.open_formulas] == [("own.c.F", "lapsed")]


def test_a_row_of_another_projects_calculation_is_no_slip_and_one_of_a_lost_step_is(tmp_path):
    settings = signed(tmp_path, "own.c.F", "own.c.f", "own.c.g")
    path = tmp_path / "signed.csv"
    text = path.read_text(encoding="utf-8").replace("own.c.F", "own.other.F").replace("own.c.g", "own.c.h")
    path.write_text(text, encoding="utf-8")
    slips = [one.message for one in run(tmp_path, settings=settings).warnings if "confirmations" in one.message]
    assert len(slips) == 1 and "“own.c.h”" in slips[0]
