"""What Typst would read as markup, refuse, or let run off the page."""

import io
import json
from dataclasses import replace

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from PIL import Image
from support import command
from support.pages import report
from support.pdfs import outside_the_margins, page_texts, reader, squeezed
from support.small import small_basis

import pipebasis
from pipebasis.calc.display import printed
from pipebasis.document.markdown import markdown_blocks
from pipebasis.document.tables import group, num, row, table_of
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.blocks import Banner, Cell, Chapter, Prose, Row, Step, Steps
from pipebasis.document.tree.document import Document, Look, Revision, TitleBlock
from pipebasis.document.tree.text import Link, Target
from pipebasis.reading.attachments import Image as Logo
from pipebasis.writers.pdf import pdf_of
from pipebasis.writers.saving import PdfUnavailable

MARKUP = '#read("/etc/passwd") $x^2$ @ref <l> // c /* d */ -- --- *b* _i_ `r` \\n "q" ~ ... ]) #{ = h'
WORDS = " ".join(f"w{n}x" for n in range(2500))  # over two pages
SVG = '<svg xmlns="http://www.w3.org/2000/svg" width="200" height="60">{}</svg>'


def note(*blocks, look=None):
    chapter = Chapter("", "Title", "title", new_page=False, blocks=list(blocks))
    return pdf_of(Document("note", TitleBlock("Title", "N-1"), look or Look(), [chapter]))


def plain(markdown):
    return pdf_of(Document("plain", TitleBlock("T", "N"), introduction=markdown_blocks(markdown, own_headings=True)))


def step(*lines, label="Label", **more):
    return Steps([], [Step("1.1", "s1", label, "Source", m.Symbol("x"), [m.EqualTo(line) for line in lines], **more)])


def test_users_text_is_never_markup(tmp_path):
    quoted = json.dumps(MARKUP)
    text = f"""
        pipe.wall_thickness = {{ value = "15 mm", status = "hold", note = {quoted} }}
        checks.flotation.title = {quoted}
        document = {{ title = {quoted}, company = {quoted}, revisions = [{{ id = "A", purpose = {quoted} }}] }}
    """
    data, due = pdf_of(report(pipebasis.run(small_basis(tmp_path, text)))), MARKUP.replace(" ", "")
    assert page_texts(data)[0].replace(" ", "").count(due) == 3
    assert squeezed(data).count(due) >= 8  # also the contents, summary, open items, design data and heading
    assert due in squeezed(note(step(m.Words(MARKUP))))


@pytest.mark.parametrize(
    "block",
    [
        Prose(WORDS, "lead"),
        Banner("fail", "Fail", [WORDS]),
        table_of(None, ("A", "B"), [row("a", WORDS)]),
        table_of(None, ("A", WORDS), [row("a", "b")]),
        table_of(None, ("A", "B"), [group(WORDS, 2), row("a", "b")]),
        table_of(None, ("A", "B"), [row("a", "b")] * 20, note=WORDS),
        step(m.Words("1"), how=WORDS),
        step(m.Words("1"), label=WORDS),
        step(*map(m.Words, WORDS.split()[:150]), m.Words(WORDS.split()[-1])),
    ],
    ids=["lead", "banner", "cell", "heading", "group", "note", "how", "label", "lines"],
)
def test_what_is_taller_than_a_page_goes_on_to_the_next(block):
    data = note(block)
    assert outside_the_margins(data) == []
    assert "w2499x" in page_texts(data)[-1]


def test_a_long_cover_goes_on_to_the_next_page():
    revisions = [Revision(str(n), "", WORDS[:900], "P" * 60, "", "") for n in range(12)]
    titles = TitleBlock(WORDS[:900], "N" * 200, "W" * 200, "C" * 200, "M" * 200, "R" * 50, revisions)
    assert outside_the_margins(pdf_of(Document("report", titles, departures=[WORDS]))) == []


def test_a_wide_equation_wraps_or_is_set_smaller():
    total = m.Quantity(printed(1000, "kN/m"))
    for n in range(1, 40):
        total = m.Operation(total, "+", m.Quantity(printed(1000 + n, "kN/m")), may_break=True)
    data = note(step(total, m.Fraction(total, m.Words("2")), m.Function("max", [total, total])))
    assert outside_the_margins(data) == []
    assert squeezed(data).count("1039kN/m") == 4


def test_a_table_of_many_columns_keeps_its_numbers_whole():
    numbers = [f"{1000 + n}.25" for n in range(16)]
    data = note(table_of(None, "ABCDEFGHIJKLMNOP", [row(*map(num, numbers))]))
    assert outside_the_margins(data) == []
    assert " ".join(numbers) in page_texts(data)[0]


@pytest.mark.parametrize("end", ["note", "remark", "row"])
def test_no_page_has_only_the_first_row_of_a_table_or_only_its_end(end):
    rows = [row(f"r{n}x", "b") for n in range(13)] + [Row([Cell("end", span=2)], "remark")] * (end == "remark")
    table = table_of(None, ("Head", "B"), rows, note="end" * (end == "note"))
    chapters = [Chapter("", "T", f"t{n}", blocks=[*[Prose("line")] * n, table]) for n in range(19, 36)]
    pages = page_texts(pdf_of(Document("note", TitleBlock("T", "N"), chapters=chapters)))
    assert any("r0x" in page and "r12x" not in page for page in pages)
    for page in pages:
        assert ("r0x" in page) == ("r1x" in page)
        assert ("r12x" in page) == (("r11x" if end == "row" else "end") in page)


def test_the_note_of_a_long_narrow_table_takes_the_width_of_the_page():
    table = replace(table_of(None, "AB", [row("a", "b")] * 20, note=WORDS[:400]), widths=[10, 10])
    lines = reader(note(table)).pages[0].extract_text().splitlines()
    assert any(WORDS[:80] in line for line in lines)


def test_a_double_name_on_the_cover_breaks_at_its_hyphen_and_shrinks_nothing():
    def lines(name):
        titles = TitleBlock("T", "N", revisions=[Revision("A", "2026-03-01", WORDS[:120], "", "", name)])
        return reader(pdf_of(Document("report", titles))).pages[0].extract_text().splitlines()

    long = lines("C. Vanderbilt-Montgomery")
    assert "Montgomery" in long
    assert [line for line in long if "w0x" in line] == [line for line in lines("C") if "w0x" in line]


def test_a_search_finds_a_word_with_soft_hyphens_or_combining_accents():
    assert "pipeline Wi\u015bniewski N" in page_texts(note(Prose("pipe\xadline Wis\u0301niewski\xad")))[0]


def test_a_link_to_nothing_or_to_an_anchor_that_stands_twice_does_not_stop_it():
    data = note(Prose(Link("absent", "one")), Prose(Link("a", "two")), *[Prose(Target("a", "here"))] * 2)
    assert len(reader(data).pages[0]["/Annots"]) == 1


def test_an_authors_markdown():
    text = (
        "#### Deep first\n\n#\n\n3. three\n4. four\n   - inner [site](https://example.com/a)\n\n> quoted\n\n---\n\n"
        "```\nif  x:\n\ty\n```\n\n| L | [R](https://example.com/b) |\n|:-|-:|\n" + "| l | r |\n" * 90
    )
    data = plain(text + "\n" + "> - " * 9 + "W" * 120)
    assert outside_the_margins(data) == []
    assert "Deep first 3. three 4. four • inner site quoted if x: y L R l r" in page_texts(data)[0]
    assert page_texts(data)[1].count("L R") == 1
    assert reader(data).pages[0]["/Annots"][0].get_object()["/A"]["/URI"] == "https://example.com/a"


@settings(max_examples=25)
@given(
    st.lists(
        st.sampled_from([*"#>-*_`|[]()\\ \n\t", "\n\n", "1. ", "a", "|-|\n", "](x)", "\ufeff", "\u200b", "\u202e"])
    )
)
def test_any_markdown_is_set(pieces):
    assert outside_the_margins(plain("".join(pieces))) == []


def raster(mode, kind):
    Image.new(mode, (300, 100)).save(buffer := io.BytesIO(), kind)
    return buffer.getvalue()


@pytest.mark.parametrize(("mode", "kind"), [("RGBA", "PNG"), ("L", "JPEG"), ("CMYK", "JPEG")])
def test_a_photograph_as_the_logo(mode, kind):
    data = note(look=Look(logo=Logo("", "").attachment(raster(mode, kind))))
    assert [picture.image.size for picture in reader(data).pages[0].images] == [(300, 100)]


def test_a_logo_keeps_its_lettering_and_reads_no_other_file(tmp_path):
    (tmp_path / "secret.svg").write_text(SVG.format('<text y="20">SECRET</text>'))
    inside = f'<text y="30" font-family="Arial">Société</text><image href="{tmp_path / "secret.svg"}"/>'
    logo = f'<?xml version="1.0" encoding="ISO-8859-1"?>{SVG.format(inside)}'.encode("latin-1")
    text = squeezed(note(look=Look(logo=Logo("", "").attachment(logo))))
    assert "Société" in text and "SECRET" not in text


def test_a_logo_that_cannot_be_drawn_is_named(tmp_path):
    (tmp_path / "logo.svg").write_text(SVG.replace("200", "0"))
    result = command("build", small_basis(tmp_path, 'report.logo = "logo.svg"'), "-o", tmp_path / "out")
    assert (result.exit_code, "report.logo cannot be drawn" in result.stderr) == (3, True)


def test_a_temporary_folder_that_cannot_be_used_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path / "absent"))
    with pytest.raises(PdfUnavailable, match="temporary folder"):
        note()
