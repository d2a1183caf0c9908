import random
import subprocess

import pytest
from PIL import Image
from support import command
from support.small import members, small_basis
from support.tools import program

import pipebasis
from pipebasis.document.text_changes import TextChanges
from pipebasis.document.tracked_text import tracked
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.tree.text import Styled
from pipebasis.document.wording.diff_titles import DiffTitles

SCOPE = '[text.scope]\ntitle = "Scope"\nfile = "scope.md"\n'


def marked(old, new):
    return [plain(line) for line in tracked(old, new)]


def texts(diff):
    return {one.title: [*one.notes, *map(plain, one.paragraphs)] for one in TextChanges(DiffTitles(diff))}


def authored(folder, words, more="", colour="red", revisions="A"):
    basis = small_basis(folder, SCOPE + more, revisions=revisions)
    (folder / "scope.md").write_text(words, encoding="utf-8")
    Image.new("RGB", (40, 20), colour).save(folder / "field.png")
    return basis


def test_words_are_marked_and_long_stretches_elided():
    filler = " ".join(f"w{n}" for n in range(100))
    assert marked([f"{filler} is laid empty today."], [f"{filler} is laid flooded today."]) == [
        "[…] w92 w93 w94 w95 w96 w97 w98 w99 is laid [-empty-] {+flooded+} today."
    ]
    assert marked(["One.", "Three."], ["One.", "Two.", "Three."]) == ["One.", "{+Two.+}", "Three."]
    assert marked(["One. Two."], ["One.", "Two."]) == ["One. {+¶+}", "Two."]
    assert marked(["The same  words."], ["The same words."]) == []


@pytest.mark.parametrize("seed", range(20))
def test_the_marks_give_back_both_texts(seed, monkeypatch):
    monkeypatch.setattr("pipebasis.document.tracked_text._CONTEXT", 10**6)
    pick = random.Random(seed)
    words = ["the", "a", "pipe", "wall.", "is", "laid", "on", "sand.", "cover", "\n"]
    old = pick.choices(words, k=1500 if seed == 0 else 60)
    new = [one for word in old for one in pick.choices([[word], [], [word, pick.choice(words)]], [8, 1, 1])[0]]
    parts = [part for line in tracked(*(" ".join(one).split("\n") for one in (old, new))) for part in line.parts]
    for text, role in ((old, "deleted"), (new, "inserted")):
        kept = (p.content if isinstance(p, Styled) else p for p in parts if getattr(p, "role", role) == role)
        assert " ".join(kept).replace("¶", "").split() == " ".join(text).split()


def test_markdown_reads_as_prose(tmp_path):
    words = "## Limits\n\n- The **riser** is {}, see {{@summary}}.\n\n| Item | Size |\n|---|---|\n| Tee | {} in |\n"
    old, new = authored(tmp_path / "a", words.format("out", 8)), authored(tmp_path / "b", words.format("in", 10))
    assert texts(pipebasis.diff(old, new))["Chapter “Scope”"] == [
        *("Limits", "• The riser is [-out,-] {+in,+} see “Summary”."),
        *("Item | Size", "Tee | [-8-] {+10+} in"),
    ]


def test_a_live_value_changes_the_text(tmp_path):
    words = "The coat is {=concrete.thickness} thick."
    diff = pipebasis.diff(
        authored(tmp_path / "a", words), authored(tmp_path / "b", words, '[concrete]\nthickness = "75 mm"')
    )
    note, line = texts(diff)["Chapter “Scope”"]
    assert "wording is the same" in note and line == "The coat is [-60-] {+75+} mm thick."
    assert [cause.key for move in diff.results for cause in move.causes] == ["concrete.thickness"]


def test_title_place_formatting_remarks_and_abbreviations(tmp_path):
    old = authored(tmp_path / "a", "A line.", 'before = "summary"\n[document.abbreviations]\nKP = "Kilometre point"')
    more = 'after = "flotation"\n[document.abbreviations]\nKP = "Kilometre post"\n[checks.flotation]\nremarks = "Calm."'
    more += '\ntitle = "Flotation and sinking"'
    new = authored(tmp_path / "b", "A *line*.", more)
    new.write_text(new.read_text().replace('"Scope"', '"Extent"'))
    found = texts(pipebasis.diff(old, new))
    title, place, *_, formatting = found.pop("Chapter “Extent”")
    assert (title, place) == (
        "Its title was “Scope”.",
        "It stands after “Flotation and sinking”, and stood before “Summary”.",
    )
    assert "formatting" in formatting
    assert found == {
        "Remarks on “Flotation and sinking”": ["{+Calm.+}"],
        "Abbreviations": ["KP: Kilometre [-point-] {+post+}"],
    }


@pytest.mark.slow
def test_a_package_holds_the_text_and_a_diff_reads_it(tmp_path):
    old = authored(tmp_path / "a", "It is laid empty.\n\n![Layout](field.png)")
    new = authored(tmp_path / "b", "It is laid flooded.\n\n![Layout](field.png)", colour="blue", revisions="AB")
    assert command("issue", old, "-o", tmp_path / "a.zip").exit_code == 0
    assert {"basis/scope.md", "basis/field.png"} <= members(tmp_path / "a.zip").keys()
    assert command("verify", tmp_path / "a.zip").exit_code == 0 and pipebasis.diff(tmp_path / "a.zip", old).same
    assert texts(pipebasis.diff(tmp_path / "a.zip", new))["Chapter “Scope”"][:2] == [
        "The picture “Layout” is changed.",
        "It is laid [-empty.-] {+flooded.+}",
    ]


def test_a_git_revision_brings_its_text_and_pictures(tmp_path, monkeypatch):
    authored(tmp_path, "Laid empty. ![Layout](field.png)")
    for step in (["init"], ["add", "."], ["-c", "user.name=t", "-c", "user.email=t@example.org", "commit", "-m", "A"]):
        subprocess.run([program("git"), *step], cwd=tmp_path, check=True, capture_output=True)
    authored(tmp_path, "Laid wet. ![Layout](field.png)", colour="blue")
    monkeypatch.chdir(tmp_path)
    printed = command("diff", "HEAD:basis.toml", "basis.toml").stdout
    assert "Laid [-empty.-] {+wet.+}" in printed and "The picture “Layout” is changed." in printed
