import pytest
from support import command
from support.small import small_basis

from pipebasis.resources import TEMPLATES
from pipebasis.writers.pdf import lettering
from pipebasis.writers.saving import PdfUnavailable


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(lettering, "installed_fonts", list)


def test_letters_with_no_font_are_named_and_the_other_files_written(tmp_path):
    result = command("build", small_basis(tmp_path, '[document]\ntitle = "해저 ท่อ पाइप"'), "-o", tmp_path / "out")
    assert result.exit_code == 3
    assert all(words in result.stderr for words in ("해 저 (Hangul", "Thai", "Devanagari", "Install a font"))
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["report.html", "results.json"]


def test_only_what_has_no_glyph_is_named():
    with pytest.raises(PdfUnavailable, match=r"boxes: 해 \(Hangul, as U\+D574\)\.\n"):
        lettering.require_fonts("Wrocław, Ямал, Αθήνα, Việt\u200b\u00a0σ ≤ −1 해")


def test_a_font_of_the_system_serves_and_a_damaged_one_does_not(tmp_path, monkeypatch):
    (tmp_path / "damaged.ttf").write_text("no font")
    fonts = [tmp_path / "damaged.ttf", TEMPLATES / "fonts" / "STIXGeneral.ttf"]
    monkeypatch.setattr(lettering, "_own_letters", frozenset)
    monkeypatch.setattr(lettering, "installed_fonts", lambda: fonts)
    with pytest.raises(PdfUnavailable, match="boxes: 해 "):
        lettering.require_fonts("σ해")
