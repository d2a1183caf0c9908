import base64
import io
import re

import pdfplumber
import pytest
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont
from support import ROOT, example_report
from support.fonts import font_with
from support.pages import report
from support.small import small_basis
from support.tools import pango

import pipebasis
from pipebasis.document.change_note import change_note_of
from pipebasis.writers.html.fonts import COMMON, FACES, READY_MADE, WHOLE, ready_made_name, shipped_letters
from pipebasis.writers.html.page import html_file, html_of
from pipebasis.writers.pdf import pdf_of


def embedded(html):
    """The letters of each font in the page, by the font's own name."""
    fonts = (TTFont(io.BytesIO(base64.b64decode(data))) for data in re.findall(r'data:font/\w+;base64,([^"]*)', html))
    return {font["name"].getDebugName(1): set(map(chr, font.getBestCmap())) for font in fonts}


def small_report(folder, text):
    return report(pipebasis.run(small_basis(folder, text)))


def drawn(font):
    """The width and outline of each common letter."""
    glyphs, found = font.getGlyphSet(), {}
    for code, name in font.getBestCmap().items():
        if chr(code) in COMMON:
            glyphs[name].draw(pen := DecomposingRecordingPen(glyphs))
            found[code] = glyphs[name].width, pen.value
    return found


@pytest.mark.parametrize("face", FACES)
def test_a_ready_made_subset_matches_its_font_and_keeps_to_the_licence(face):
    """If not, run templates/fonts/web/make.py."""
    whole, cut = TTFont(WHOLE / f"{face}.ttf"), TTFont(READY_MADE / ready_made_name(face))
    assert drawn(cut) == drawn(whole)
    names = {record.nameID: str(record) for record in cut["name"].names}
    assert not re.search("Source|STIX|TM Math", " ".join(names.get(n, "") for n in (1, 3, 4, 6, 16, 18, 21)))
    assert (names[0], names[13]) == (whole["name"].getDebugName(0), whole["name"].getDebugName(13))


def test_no_sign_that_pipebasis_prints_needs_a_subset_of_its_own():
    folders = [ROOT / "src" / "pipebasis" / name for name in ("document", "methods", "codes", "physics", "situations")]
    files = [file for folder in folders for file in folder.rglob("*.py")] + list((ROOT / "templates").glob("*.*"))
    assert set("".join(file.read_text(encoding="utf-8") for file in files)) & shipped_letters() <= COMMON


def test_a_change_note_is_small(tmp_path):
    changes = pipebasis.diff(small_basis(tmp_path / "a"), small_basis(tmp_path / "b", 'concrete.thickness = "70 mm"'))
    assert len(html_file(change_note_of(changes))) < 250_000  # the whole fonts are ten times that


@pytest.mark.slow
def test_revision_b_is_under_three_megabytes():
    assert len(html_file(example_report("n05a/rev-b.toml"))) < 3_000_000


def test_other_letters_are_added_where_the_text_has_them(tmp_path):
    (tmp_path / "house").mkdir()
    (tmp_path / "house" / "house.css").write_text(r'h1::after { content: "\2192 \2190" }')
    (tmp_path / "house" / "running.html").write_text("&ccaron;")
    fonts = embedded(html_of(small_report(tmp_path, 'document.title = "ż ∮"\nreport.templates = "house"')))
    assert fonts["Pipebasis Sans Bold"] - COMMON == set("żŻčČ←")
    assert fonts["Pipebasis Maths"] - COMMON == {"∮"}


def test_a_declared_font_gives_only_the_letters_that_no_font_before_it_has(tmp_path):
    for name, letters in {"a": "해저관A", "b": "해배", "c": "설"}.items():
        (tmp_path / f"{name}.ttf").write_bytes(font_with(letters, name))
    document = small_report(tmp_path, 'document.title = "A 해저배"\nreport.fonts = ["a.ttf", "b.ttf", "c.ttf"]')
    html = html_of(document)
    declared = {name: letters - {" "} for name, letters in embedded(html).items() if name.startswith("Declared")}
    assert declared == {"Declared 1": set("해저"), "Declared 2": {"배"}}
    assert re.search("<text style=\"[^\"]*'Source Sans 3', 'Declared 1', 'Declared 2'", html)


def test_users_text_cannot_stand_for_a_font(tmp_path):
    (tmp_path / "a.ttf").write_bytes(font_with("해"))
    text = "해 <font STIXGeneral> 'Source Sans 3' font"
    html = html_of(small_report(tmp_path, f'document.introduction = "{text}"\nreport.fonts = "a.ttf"'))
    assert "해 &lt;font STIXGeneral&gt; 'Source Sans 3' font" in html


@pytest.mark.slow
def test_weasyprint_sets_letters_and_the_spaces_between_them_in_a_declared_font(tmp_path):
    pango()
    (tmp_path / "a.ttf").write_bytes(font_with("해저"))
    text = 'document.title = "해 저"\n[report]\nfonts = "a.ttf"\npdf_engine = "weasyprint"'
    with pdfplumber.open(io.BytesIO(pdf_of(small_report(tmp_path, text)))) as pdf:
        assert "".join(char["text"] for char in pdf.pages[0].chars if "Declared" in char["fontname"]) == "해 저"
