"""A basis at a git revision, and a checkout with Windows' line ends."""

import hashlib
import subprocess

import pytest
from support import command
from support.small import members, packed, small_basis
from support.tools import program

import pipebasis
from pipebasis.basis.model import meaning_of
from pipebasis.reading.attachments import Attachment
from pipebasis.review.git import names_a_revision
from pipebasis.writers.word import rasters  # noqa: F401  # or it would first be imported under a patched name

SVG = b'<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9">\n<rect width="9" height="9"/>\n</svg>\n'


def commit(*tag):
    identity = ["-c", "user.name=t", "-c", "user.email=t@example.org"]
    for step in (["init"], ["add", "."], [*identity, "commit", "-m", "A"], ["tag", *tag]):
        subprocess.run([program("git"), *step], check=True, capture_output=True)


def refusal(old):
    result = command("diff", old, "basis.toml")
    assert result.exit_code == 2
    return result.stderr


@pytest.fixture
def folder(tmp_path, monkeypatch):
    folder = small_basis(tmp_path / "line", '[report]\nlogo = "LOGO.svg"').parent
    (folder / "logo.svg").write_bytes(SVG)
    monkeypatch.chdir(folder)
    monkeypatch.setenv("GIT_CEILING_DIRECTORIES", str(tmp_path))
    return folder


def to_crlf(folder):
    for path in (*folder.glob("*.toml"), folder / "logo.svg"):
        path.write_bytes(path.read_bytes().replace(b"\n", b"\r\n"))


def test_a_crlf_checkout_equals_its_one_letter_tag(folder):
    before = pipebasis.load("basis.toml")
    assert meaning_of(before.report.logo.value) == hashlib.sha256(SVG).hexdigest()
    commit("A")
    to_crlf(folder)
    assert pipebasis.load("basis.toml").input_hash == before.input_hash
    for old in ("A:basis.toml", r"A:.\Basis.toml"):
        assert pipebasis.diff(old, "basis.toml").same
    assert "Its latest tags are A" in refusal("B:basis.toml")


@pytest.mark.parametrize("path", [r"C:\line\basis.toml", "C:/line/basis.toml", r"\\?\C:\basis.toml", "basis.toml"])
def test_a_drive_is_no_tag(path):
    assert not names_a_revision(path)


def test_each_cause_is_named(folder, monkeypatch):
    program("git")
    assert "is not in a git repository" in refusal("HEAD:basis.toml")
    small_basis(folder.parent / "company")
    (folder / "outside.toml").write_text('extends = ["../company/basis.toml"]')
    (folder / "large.toml").write_text("version https://git-lfs.github.com/spec/v1\n")
    commit("A")
    assert "outside the repository" in refusal("A:outside.toml")
    assert "Git LFS" in refusal("A:large.toml")
    assert "not read from git" in refusal("A:a.zip")
    monkeypatch.setenv("GIT_TEST_ASSUME_DIFFERENT_OWNER", "1")
    monkeypatch.setenv("GIT_CONFIG_GLOBAL", str(folder / "none"))
    monkeypatch.setenv("GIT_CONFIG_NOSYSTEM", "1")
    assert "dubious ownership" in (said := refusal("A:basis.toml")) and "--add safe.directory" in said
    monkeypatch.setenv("PATH", "")
    assert "git is needed" in refusal("A:basis.toml")


def test_a_package_whose_logo_was_hashed_with_crlf_is_intact(folder, quick_pdf, monkeypatch):
    to_crlf(folder)
    with monkeypatch.context() as earlier:
        earlier.setattr(
            "pipebasis.reading.attachments.Attachment", lambda kind, _, saved: Attachment(kind, saved, saved)
        )
        earlier_hash = pipebasis.load("basis.toml").input_hash
        pipebasis.issue("basis.toml", "a.zip")
    assert pipebasis.load("basis.toml").input_hash != earlier_hash
    assert command("verify", "a.zip").exit_code == 0


def test_a_package_that_went_through_a_checkout_says_so(folder, quick_pdf):
    contents = members(pipebasis.issue("basis.toml", "a.zip"))
    contents["results.json"] = contents["results.json"].replace(b"\n", b"\r\n")
    (finding,) = pipebasis.verify(packed(folder / "b.zip", contents)).findings
    assert (finding.kind, "line ends" in finding.detail) == ("altered", True)
