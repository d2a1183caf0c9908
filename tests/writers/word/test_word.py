"""What the Word file says, and how it is built."""

import io
import re
from dataclasses import astuple, replace
from functools import cache

import pytest
from docx.oxml.ns import qn
from PIL import Image
from support import example_report, word
from support.word import body_words, fields, opened, parts

from pipebasis.document.markdown import markdown_blocks
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree import text as t
from pipebasis.document.tree.document import COLOURS, Document, Look, Revision, TitleBlock
from pipebasis.document.tree.plain_text import plain
from pipebasis.reading.attachments import Attachment
from pipebasis.writers.saving import OutputError
from pipebasis.writers.word import docx_of

TITLES = TitleBlock(
    "Export line", "P-1", "Field", "Client Ltd", "Firm", "B", [Revision("B", "2026-03-31", "For review", "P", "C", "A")]
)
MARKDOWN = """\
Some *slanted*, **heavy** and `coded` text, and [a site](https://example.com/a?b=1&c=2).

3. third
4. fourth
   - inner

> quoted

```
a = 1
  b = 2
```

| Left | Right |
|---|--:|
| x | 1 |
"""


@cache
def revision_a():
    report = example_report("n05a/rev-a.toml")
    return report, docx_of(report)


def note(*blocks, **more):
    return Document("note", TITLES, chapters=[b.Chapter("", "Change note", "changes", blocks=list(blocks))], **more)


def texts(block):
    """Each text that is printed, in order. Equations have tests of their own."""
    match block:
        case b.Chapter():
            yield from (block.number, block.title, block.tag, *(text for one in block.blocks for text in texts(one)))
        case b.Heading():
            yield from (block.number, block.title)
        case b.Prose():
            yield block.text
        case b.Banner():
            stated = [block.equation] * isinstance(block.equation, t.Text)
            yield from [block.label, *block.lines] if block.large else [*stated, *block.lines, block.label]
        case b.Table():
            yield from astuple(block.caption) if block.caption else ()
            yield from (cell.content for cell in block.head if block.role != "headless")
            yield from (*(cell.content for row in block.rows for cell in row.cells), block.note)
        case b.Figure():
            yield from (*astuple(block.caption), block.note)
        case b.Steps():
            yield from block.recalled
            for step in block.steps:
                yield from (f"({step.number})", step.label, step.source, step.how, *texts(step.table))


def test_it_says_all_that_is_printed_in_order():
    report, data = revision_a()
    front = [report.title_block.title, report.title_block.number, *astuple(report.title_block.revisions[-1])]
    wanted = front + [text for block in (*report.introduction, *report.chapters) for text in texts(block)]
    # A subscript is a run of its own, with no underscore.
    said, place = re.sub(r"[\s_]", "", body_words(data)), 0
    for text in wanted:
        letters = re.sub(r"[\s_]", "", plain(text))
        place = said.find(letters, place)
        assert place >= 0, plain(text)
        place += len(letters)
    assert len(wanted) > 3000


@pytest.mark.slow
def test_a_validator_finds_no_fault_in_a_whole_report(tmp_path):
    assert word.faults(revision_a()[1], tmp_path) == []


@pytest.mark.parametrize("form", ["report", "note", "plain"])
def test_a_validator_finds_no_fault_in_any_form(form, tmp_path):
    logo = Attachment("image/png", picture("PNG"))
    document = note(introduction=markdown_blocks(MARKDOWN), departures=["Only wall."], draft=True, look=Look(logo=logo))
    assert word.faults(docx_of(replace(document, form=form)), tmp_path) == []


def test_the_same_bytes_and_no_clock():
    report, data = revision_a()
    assert docx_of(report) == data
    properties = opened(docx_of(note())).core_properties
    assert (properties.title, properties.author, properties.identifier) == ("Change note: Export line", "Firm", "P-1")
    assert (properties.version, properties.modified.date().isoformat()) == ("B", "2026-03-31")


def test_headings_captions_and_contents_are_words_own():
    report, data = revision_a()
    document = opened(data)
    styled = [(one.style.name, word.words(one._p)) for one in document.paragraphs]
    chapters = [f"{chapter.number} {chapter.title}" for chapter in report.chapters]
    assert [text for style, text in styled if style == "Heading 1"] == chapters
    contents = document.element.body.find(qn("w:sdt"))
    assert [word.words(link) for link in contents.iter(qn("w:hyperlink"))] == chapters
    assert fields(data)[0] == r'TOC \o "1-1" \h \z'

    # Word counts on from the last field of the kind, unless \r sets the number.
    counts = {}
    captions = [text for style, text in styled if style == "Caption"]
    for text, code in zip(captions, (code.split() for code in fields(data) if code.startswith("SEQ")), strict=True):
        counts[code[1]] = int(code[-1]) if r"\r" in code else counts[code[1]] + 1
        assert re.match(rf"{code[1]} \d+-{counts[code[1]]} ", text)
    assert set(counts) == {"Table", "Figure"}


def test_running_heads_and_repeating_rows():
    document = opened(revision_a()[1])
    section = document.sections[0]
    assert word.words(section.footer._element) == "N05A-EXAMPLE-001, revision A Page 1 of 1"
    assert [code.text.strip() for code in section.footer._element.iter(qn("w:instrText"))] == ["PAGE", "NUMPAGES"]
    assert word.words(section.header._element).startswith("N05-A gas export pipeline")
    long = [table for table in document.tables if len(table.rows) > 20]
    assert long and all(table._tbl.xpath("w:tr[1]/w:trPr/w:tblHeader") for table in long)


def test_every_link_has_one_target():
    body = opened(revision_a()[1]).element.body
    names = [mark.get(qn("w:name")) for mark in body.iter(qn("w:bookmarkStart"))]
    links = {link.get(qn("w:anchor")) for link in body.iter(qn("w:hyperlink"))}
    assert len(names) == len(set(names)) and len(links) > 50 and links <= set(names)


def test_folds_and_links_into_them_are_left_out():
    fold = b.Fold("More", "fold", lambda: pytest.fail("a fold was built"))
    data = docx_of(note(fold, b.Prose(t.inline(t.Link("fold", "see", to_fold=True), t.Link("inside", " this")))))
    assert body_words(data) == "Firm Change note see this"
    assert b"hyperlink" not in parts(data)["word/document.xml"]


def test_a_figure_is_an_svg_with_a_png_and_its_description():
    report, data = revision_a()
    drawings = [one.drawing for chapter in report.chapters for one in chapter.blocks if isinstance(one, b.Figure)]
    document = opened(data)
    pictures = [one._inline for one in document.inline_shapes if one._inline.find(".//{*}svgBlip") is not None]
    assert [one.docPr.get("descr") for one in pictures] == [one.alternative_text for one in drawings]
    for one in pictures:
        png, svg = (document.part.rels[one.find(f".//{{*}}{tag}").get(qn("r:embed"))] for tag in ("blip", "svgBlip"))
        assert b"Calibri" in svg.target_part.blob
        image = Image.open(io.BytesIO(png.target_part.blob))
        assert image.width / image.height == pytest.approx(one.extent.cx / one.extent.cy, rel=0.01)  # whole pixels


def drawn(inside):
    svg = f'<svg {b.SVG_NAMESPACES} viewBox="0 0 100 100">{inside}</svg>'
    return media(docx_of(note(b.Figure(b.Caption("Figure", "1", "F"), b.Drawing(svg, 1, 1, "F")))))


def media(data):
    (only,) = (part for name, part in parts(data).items() if name.endswith((".png", ".jpeg")))
    return Image.open(io.BytesIO(only)).convert("RGBA")


def test_a_figures_png_has_its_text_and_keeps_lines_inside_the_axes():
    assert drawn("""<text style="font-size: 20px; font-family: 'Source Sans 3'" y="50">KP</text>""").getbbox()
    axes = '<defs><clipPath id="p1">\n<rect x="0" y="0" width="50" height="100"/></clipPath></defs>'
    image = drawn(f'<path d="M 10 50 \nL 90 50 \n" clip-path="url(#p1)" style="stroke: black"/>{axes}')
    assert image.getbbox()[2] == image.width / 2


@pytest.mark.parametrize(("share", "status", "ink"), [(0.5, "pass", (0x5B, 0x9A, 0x7C)), (0.8, "fail", (179, 38, 30))])
def test_a_bar_is_filled_to_its_share(share, status, ink):
    image = media(docx_of(note(b.Table(None, [b.Cell("")], [b.Row([b.Cell(t.Bar(share, status), "bar")])], [20]))))
    filled = [x for x in range(image.width) if image.getpixel((x, image.height // 2))[:3] == ink]
    assert (max(filled) + 1) / image.width == share


def test_only_what_is_revised_has_a_bar():
    rows = [b.Row([b.Cell(name)], about=name) for name in ("moved", "same")]
    banners = [b.Banner("pass", "Pass", [name], about=name) for name in ("moved", "same")]
    body = opened(docx_of(note(b.Table(None, [b.Cell("")], rows, [100]), *banners, revised=frozenset({"moved"}))))
    barred = body.element.xpath(f"//w:tr[w:tc/w:tcPr/w:tcBorders/w:left/@w:color='{COLOURS['ink'][1:].upper()}']")
    assert list(map(word.words, barred)) == ["moved", "moved Pass"]


def test_a_row_taller_than_a_page_may_break():
    rows = [b.Row([b.Cell(text)]) for text in ("short", "long " * 3000)]
    (table,) = opened(docx_of(note(b.Table(None, [b.Cell("")], rows, [100])))).tables
    assert [bool(row._tr.xpath("w:trPr/w:cantSplit")) for row in table.rows[1:]] == [True, False]


def test_markdown_comes_back_from_pandoc():
    data = docx_of(Document("plain", TITLES, introduction=markdown_blocks(MARKDOWN)))
    html = re.sub(r"</?p>|\n", "", word.pandoc(data, "html"))
    assert "<em>slanted</em>, <strong>heavy</strong>" in html
    assert '<a href="https://example.com/a?b=1&amp;c=2">a site</a>' in html
    assert re.search(r'<ol start="3"[^>]*><li>third</li><li>fourth<ul><li>inner</li></ul></li></ol>', html)
    assert "<blockquote>quoted</blockquote>" in html and re.search(r"<th[^>]*>Right</th>", html)
    assert "a = 1\n  b = 2" in [one.text for one in opened(data).paragraphs if one.style.name == "Report Code"]


@pytest.mark.parametrize(("paper", "size"), [("A4", (210, 297)), ("Letter", (216, 279))])
def test_paper_and_colours(paper, size):
    document = opened(docx_of(note(look=Look(paper, COLOURS | {"primary": "#5a1730"}))))
    assert (round(document.sections[0].page_width.mm), round(document.sections[0].page_height.mm)) == size
    assert str(document.styles["Heading 1"].font.color.rgb) == "5A1730"


def test_text_stays_text(tmp_path):
    typed = '</w:t><w:fldSimple w:instr="TIME"/> & {{title}} \x13 DATE \x15\x00\ud800 ]]>'
    shown = re.sub("[\x13\x15\x00\ud800]", "\ufffd", typed)
    table = b.Table(b.Caption("Table", "1", typed), [b.Cell(typed)], [b.Row([b.Cell(typed)], anchor=typed)], [100])
    blocks = [b.Heading("1", typed, typed * 9), b.Prose(t.Link(typed, typed)), table]
    data = docx_of(replace(note(*blocks), form="report", title_block=TitleBlock(*[typed] * 6), departures=[typed]))
    assert body_words(data).count(shown) == 12  # six on the cover, its departure, and five in the chapter
    assert {code.split()[0] for code in fields(data)} == {"TOC", "PAGEREF", "SEQ"}
    assert word.faults(data, tmp_path) == []


@pytest.mark.parametrize("address", ["file:///C:/notes.txt", r"\\folder\notes", "notes.docx", "ms-word:x", "http://"])
def test_only_a_web_or_mail_address_is_a_link(address):
    data = docx_of(note(b.Prose(t.Url(address, "notes"))))
    assert body_words(data).endswith("notes") and b"External" not in parts(data)["word/_rels/document.xml.rels"]


def picture(kind, **options):
    Image.new("RGB", (40, 20), "red").save(buffer := io.BytesIO(), kind, **options)
    return buffer.getvalue()


def svg_logo(inside):
    return Attachment("image/svg+xml", f'<svg {b.SVG_NAMESPACES} width="40mm" height="20mm">{inside}</svg>'.encode())


def turned():
    exif = Image.Exif()
    exif[0x0112] = 6
    return picture("JPEG", exif=exif)


@pytest.mark.parametrize(
    ("logo", "size"),
    [
        (Attachment("image/png", picture("PNG")), (40, 20)),
        (Attachment("image/jpeg", picture("JPEG")), (40, 20)),
        (Attachment("image/jpeg", turned()), (10, 20)),
        (svg_logo('<rect width="100%" height="100%" fill="red"/>'), (40, 20)),
    ],
)
def test_a_logo_keeps_its_shape(logo, size):
    data = docx_of(note(look=Look(logo=logo)))
    (shape,) = opened(data).inline_shapes
    assert (round(shape.width.mm), round(shape.height.mm)) == size
    assert media(data).getpixel((5, 5))[0] > 250  # JPEG is not exact


def test_an_svg_logo_shows_what_it_holds_and_reads_no_file(tmp_path):
    from base64 import b64encode

    def showing(address):
        return f'<image width="40" height="20" xlink:href="{address}"/>'

    def shown(inside):
        return media(docx_of(note(look=Look(logo=svg_logo(inside))))).getbbox()

    (private := tmp_path / "private.png").write_bytes(picture("PNG"))
    nested = b64encode(svg_logo(showing(private)).data).decode()
    assert shown(showing(f"data:image/png;base64,{b64encode(picture('PNG')).decode()}"))
    assert not shown(showing(private))
    assert not shown(showing(f"data:image/svg+xml;base64,{nested}"))
    assert not shown(
        f'<filter id="f"><feImage href="{private}"/></filter><rect width="9" height="9" filter="url(#f)"/>'
    )


def test_a_logo_that_cannot_be_drawn_is_named():
    logo = Attachment("image/svg+xml", f'<svg {b.SVG_NAMESPACES} width="0" height="0"/>'.encode())
    with pytest.raises(OutputError, match="the logo cannot be drawn for Word"):
        docx_of(note(look=Look(logo=logo)))
