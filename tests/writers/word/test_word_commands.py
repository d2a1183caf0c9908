"""Word files from the commands."""

import pytest
from support import command
from support.small import members, small_basis
from support.word import body_words, parts

import pipebasis


def revisions(folder):
    return small_basis(folder), small_basis(folder, '[concrete]\nthickness = "71 mm"', "b.toml", "AB")


def test_build_and_diff_write_word_when_asked(tmp_path):
    old, new = revisions(tmp_path)
    assert command("build", new, "--format", "docx", "-o", tmp_path / "out").exit_code == 0
    assert command("diff", old, new, "--format", "docx", "-o", tmp_path / "out").exit_code == 1
    written = {path.name: body_words(path.read_bytes()) for path in (tmp_path / "out").iterdir()}
    assert written.keys() == {"report.docx", "changes.docx"}
    assert "Calculation report" in written["report.docx"] and "Change note" in written["changes.docx"]
    assert all("71 mm" in text for text in written.values())


@pytest.mark.slow
def test_a_package_holds_both_with_the_draft_mark_and_verifies(tmp_path, quick_pdf):
    old, new = revisions(tmp_path)
    package = pipebasis.issue(new, tmp_path / "b.zip", old, draft=True)
    for name in ("report.docx", "changes.docx"):
        footers = [data for part, data in parts(members(package)[name]).items() if part.startswith("word/footer")]
        assert footers and all(b"DRAFT" in footer for footer in footers)
    assert pipebasis.verify(package).intact
