import json

import pytest
from support import command
from support.small import members, packed, rehashed, small_basis

import pipebasis
from pipebasis.writers.terminal.diff import diff_text

NAMED = '[document]\nconfirmations = { file = "confirmed.csv" }\n'


@pytest.fixture(scope="module")
def used(tmp_path_factory):
    formulas = pipebasis.run(small_basis(tmp_path_factory.mktemp("used"))).formulas
    return [one for one in formulas if one.id and not one.owner][:4]  # any standard may confirm these


def confirmed(folder, rows, more=""):
    basis = small_basis(folder, NAMED + more)
    lines = (
        f"{one.id},{fingerprint or one.fingerprint},XS-1,2020,{clause},AB,2026-01-05"
        for one, fingerprint, clause in rows
    )
    (folder / "confirmed.csv").write_text(
        "\n".join(["id,fingerprint,standard,edition,clause,confirmed_by,date", *lines])
    )
    return basis


def test_each_turn_is_told_by_title(tmp_path, used):
    a, b, c, d = used
    old = confirmed(tmp_path / "a", [(a, "", "A.1"), (b, "", "A.2"), (c, "", "A.3")])
    new = confirmed(tmp_path / "b", [(a, "abcdef", "A.1"), (c, "", "A.9"), (d, "", "A.4")])
    diff = pipebasis.diff(old, new)
    (change,) = diff.inputs
    assert change.details == (
        "1 lapsed; 1 withdrawn; 1 amended; 1 newly confirmed",
        f"lapsed: {a.title} (XS-1 (2020), A.1; AB, 2026-01-05)",
        f"withdrawn: {b.title} (XS-1 (2020), A.2; AB, 2026-01-05)",
        f"amended: {c.title} (XS-1 (2020), A.9; AB, 2026-01-05)",
        f"newly confirmed: {d.title} (XS-1 (2020), A.4; AB, 2026-01-05)",
    )
    assert (
        change.is_paperwork
        and not diff.results
        and "Confirmations of formulas: 1 lapsed" in " ".join(diff_text(diff).split())
    )


def test_another_edition_unseats_a_confirmation(tmp_path, used):
    old, new = (
        confirmed(tmp_path / year, [(used[0], "", "A.1")], f'[codes]\nXS-1 = "{year}"') for year in ("2020", "2024")
    )
    assert list(pipebasis.diff(old, new).confirmations) == ["for another standard or edition"]


@pytest.mark.slow
def test_a_confirmation_lapses_against_a_package_with_no_change_of_input(tmp_path, used):
    basis = confirmed(tmp_path, [(used[0], "", "A.1"), (used[1], "abcdef", "A.2")])
    assert command("issue", basis, "-o", tmp_path / "a.zip").exit_code == 0
    assert command("verify", tmp_path / "a.zip").exit_code == 0 and pipebasis.diff(tmp_path / "a.zip", basis).same
    contents = members(tmp_path / "a.zip")
    assert "basis/confirmed.csv" in contents
    # As a version would have written it in which the second formula had that fingerprint.
    stored = json.loads(contents["results.json"])
    next(one for one in stored["formulas"] if one["id"] == used[1].id)["state"] = "confirmed"
    earlier = packed(tmp_path / "earlier.zip", rehashed(contents | {"results.json": json.dumps(stored).encode()}))
    diff = pipebasis.diff(earlier, basis)
    assert not diff.same and list(diff.confirmations) == ["lapsed"]
