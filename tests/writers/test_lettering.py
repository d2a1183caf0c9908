import pytest
from support import command, problems
from support.fonts import font_with as made_up
from support.pdfs import fonts_of, squeezed
from support.small import members, small_basis
from support.word import parts

import pipebasis
from pipebasis.document.tree.blocks import SVG_NAMESPACES, Caption, Chapter, Drawing, Figure, Prose
from pipebasis.document.tree.document import Document, Look, TitleBlock
from pipebasis.reading.attachments import Attachment
from pipebasis.writers import lettering
from pipebasis.writers.pdf import pdf_of
from pipebasis.writers.saving import OutputError, PdfUnavailable
from pipebasis.writers.word import docx_of

KOREAN = '[document]\ntitle = "해저"\n[sections.field]\ntitle = "해저"\n[checks.flotation]\ntitle = "해저"\n'


@pytest.fixture(autouse=True)
def no_system_fonts(monkeypatch):
    monkeypatch.setattr(lettering, "installed_fonts", list)


def font_with(letters, path):
    path.write_bytes(made_up(letters, path.stem))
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


def note(*blocks, **look):
    return Document("note", TitleBlock("T", "N"), Look(**look), [Chapter("", "T", "t", blocks=list(blocks))])


def svg_of(words):
    inside = f'<g id="图层_1"><title>图层</title><text y="50" font-size="40"><tspan>{words}</tspan></text></g>'
    return f'<svg {SVG_NAMESPACES} viewBox="0 0 100 100">{inside}</svg>'


def with_logo(words, **look):
    return note(logo=Attachment("image/svg+xml", svg_of(words).encode()), **look)


def with_figure(words, **look):
    return note(Figure(Caption("Figure", "1", "F"), Drawing(svg_of(words), 1, 1, "F")), **look)


@pytest.mark.parametrize("engine", ["typst", "weasyprint"])
def test_a_logo_needs_a_font_for_its_lettering_and_not_for_the_names_of_its_layers(engine):
    assert "Acme" in squeezed(pdf_of(with_logo("Acme", pdf_engine=engine)))
    with pytest.raises(PdfUnavailable, match="boxes: 해 "):
        pdf_of(with_logo("&#xD574;", pdf_engine=engine))


def test_a_sign_that_only_the_maths_font_has_is_printed():
    assert "60℃" in squeezed(pdf_of(note(Prose("60 ℃"))))


@pytest.mark.parametrize("document", [with_logo, with_figure])
def test_no_letter_of_a_picture_in_word_is_a_box(document, tmp_path, monkeypatch):
    def picture(**look):
        return [data for name, data in parts(docx_of(document("해", **look))).items() if name.endswith(".png")]

    with pytest.raises(OutputError, match=r"cannot be drawn for Word.* boxes: 해 "):
        picture()
    font = font_with("해", tmp_path / "Hangul.ttf")
    declared = picture(fonts=(Attachment("font/ttf", font.read_bytes()),))
    monkeypatch.setattr(lettering, "installed_fonts", lambda: [font])
    assert picture() == declared != []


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
