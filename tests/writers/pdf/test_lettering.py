import pytest
from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from support import command, problems
from support.pdfs import fonts_of, squeezed
from support.small import members, small_basis

import pipebasis
from pipebasis.writers.pdf import lettering
from pipebasis.writers.saving import PdfUnavailable

KOREAN = '[document]\ntitle = "해저"\n[sections.field]\ntitle = "해저"\n[checks.flotation]\ntitle = "해저"\n'


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(lettering, "installed_fonts", list)


def font_with(letters, path):
    """Each letter is a triangle."""
    pen, names = TTGlyphPen(None), {ord(letter): f"uni{ord(letter):04X}" for letter in letters}
    pen.moveTo((0, 0)), pen.lineTo((400, 700)), pen.lineTo((800, 0)), pen.closePath()
    glyphs, builder = dict.fromkeys((".notdef", *names.values()), pen.glyph()), FontBuilder(1000)
    builder.setupGlyphOrder(list(glyphs))
    builder.setupCharacterMap(names)
    builder.setupGlyf(glyphs)
    builder.setupHorizontalMetrics(dict.fromkeys(glyphs, (900, 0)))
    builder.setupHorizontalHeader(ascent=800, descent=-200)
    builder.setupNameTable({"familyName": path.stem, "styleName": "Regular", "psName": path.stem})
    builder.setupOS2(fsType=0)
    builder.setupPost()
    builder.save(path)
    return path


def test_letters_with_no_font_are_named_and_the_other_files_written(tmp_path):
    result = command("build", small_basis(tmp_path, '[document]\ntitle = "해저 ท่อ पाइप"'), "-o", tmp_path / "out")
    assert result.exit_code == 3
    assert all(words in result.stderr for words in ("해 저 (Hangul", "Thai", "Devanagari", "fonts = ["))
    assert sorted(path.name for path in (tmp_path / "out").iterdir()) == ["report.html", "results.json"]


def test_only_what_has_no_glyph_is_named():
    with pytest.raises(PdfUnavailable, match=r"boxes: 해 \(Hangul, as U\+D574\)\.\n"):
        lettering.require_fonts("Wrocław, Ямал, Αθήνα, Việt\u200b\u00a0σ ≤ −1 해")


def test_a_font_of_the_system_serves_weasyprint_and_is_offered_to_typst(tmp_path, monkeypatch):
    (tmp_path / "damaged.ttf").write_text("no font")
    fonts = [tmp_path / "damaged.ttf", font_with("해", tmp_path / "Hangul.ttf")]
    monkeypatch.setattr(lettering, "installed_fonts", lambda: fonts)
    with pytest.raises(PdfUnavailable, match="boxes: 저 "):
        lettering.require_fonts("해저", or_installed=True)
    with pytest.raises(PdfUnavailable, match=r"(?s)boxes: 해 .* they are in \S*Hangul.ttf\.$"):
        lettering.require_fonts("해")


def test_the_fonts_of_a_basis_print_its_letters_and_travel_in_its_package(tmp_path):
    font_with("해", tmp_path / "First.ttf"), font_with("저", tmp_path / "Second.ttf")
    basis = small_basis(tmp_path, KOREAN + '[report]\nfonts = ["First.ttf", "Second.ttf"]')
    found = members(pipebasis.issue(basis, tmp_path / "a.zip", draft=True))
    assert squeezed(found["report.pdf"]).count("해저") > 5
    assert {"First", "Second"} <= set(fonts_of(found["report.pdf"]))
    assert "basis/First.ttf" in found and pipebasis.verify(tmp_path / "a.zip").reproduced


def test_a_font_that_lacks_some_of_the_letters_does_not_hide_them(tmp_path):
    font_with("해", tmp_path / "First.ttf")
    result = command("build", small_basis(tmp_path, KOREAN + '[report]\nfonts = "First.ttf"'), "-o", tmp_path / "out")
    assert (result.exit_code, "boxes: 저 (" in result.stderr) == (3, True)


def test_another_font_is_another_input(tmp_path):
    basis, hashes = small_basis(tmp_path, 'report.fonts = ["Font.ttf"]'), set()
    for letters in ("해", "저"):
        font_with(letters, tmp_path / "Font.ttf")
        hashes.add(pipebasis.load(basis).input_hash)
    assert len(hashes) == 2


@pytest.mark.parametrize(
    ("written", "words"),
    [
        ('["cut.ttf"]', "cut.ttf is not a whole"),
        ('["absent.ttf"]', "cannot read"),
        ("[]", "a file name"),
        ("3", "name"),
    ],
)
def test_what_is_no_font_is_refused(tmp_path, written, words):
    (tmp_path / "cut.ttf").write_bytes(font_with("해", tmp_path / "whole.ttf").read_bytes()[:-40])
    (problem,) = problems(small_basis(tmp_path, f"report.fonts = {written}"))
    assert (problem.key, words in problem.message) == ("report.fonts", True)
