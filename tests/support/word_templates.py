"""Companies' Word templates, made in several ways."""

import io
import re
import zipfile

import docx
from docx.enum.section import WD_ORIENT, WD_SECTION
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from docx.shared import Mm, Pt, RGBColor

from support.word import parts


def saved(document):
    document.save(buffer := io.BytesIO())
    return buffer.getvalue()


def repacked(members):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return buffer.getvalue()


def edited(data, name, old, new):
    members = parts(data)
    assert old in members[name]
    return repacked(members | {name: members[name].replace(old, new)})


def of_paragraphs(*texts):
    """python-docx's own file, with these in it."""
    document = docx.Document()
    for text in texts:
        document.add_paragraph(text)
    return document


def add_field(paragraph, kind, code=""):
    if code:
        add_field(paragraph, "begin")
        paragraph._p.append(parse_xml(f"<w:r {nsdecls('w')}><w:instrText>{code}</w:instrText></w:r>"))
    paragraph._p.append(parse_xml(f'<w:r {nsdecls("w")}><w:fldChar w:fldCharType="{kind}"/></w:r>'))


def with_cover(*, marker=True, font="Arial"):
    """One section, whose first page is a cover with a header of its own."""
    document = of_paragraphs()
    document.styles["Normal"].font.name = font
    document.styles["Heading 1"].font.color.rgb = RGBColor(0x7A, 0x1F, 0x2B)
    section = document.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(25)
    section.different_first_page_header_footer = True
    section.first_page_header.paragraphs[0].text = "Acme Subsea, since 1974"
    section.header.paragraphs[0].text = "Acme | {{number}} | Rev. {{ Revision }}"
    section.footer.paragraphs[0].text = "Acme sheet "
    add_field(section.footer.paragraphs[0], "end", "PAGE")
    title = document.add_paragraph(style="Title")
    title.paragraph_format.space_before = Pt(160)
    for piece in ("{", "{ti", "tle}", "}"):  # as Word splits what is typed
        title.add_run(piece)
    for cell, text in zip(document.add_table(1, 2).rows[0].cells, ("For {{client}}", "{{date}}"), strict=True):
        cell.text = text
    document.add_page_break()
    if marker:
        document.add_paragraph("{{report}}")
        document.add_paragraph("Acme accepts no liability.")
    else:
        document.add_heading("Sample heading", 1)
        document.add_paragraph("Lorem ipsum.")
    return document


def dutch():
    """A `.dotx` with Dutch style ids, numbered headings and its own list of contents."""
    document = with_cover(font="Verdana")
    marker = next(one for one in document.paragraphs if one.text == "{{report}}")
    marker.insert_paragraph_before("Revisies")
    marker.insert_paragraph_before("{{revisions}}")
    marker.insert_paragraph_before("Inhoud")
    first = marker.insert_paragraph_before()
    add_field(first, "separate", r' TOC \o "1-2" \h ')
    first.add_run("Voorbeeldkop 3")
    add_field(marker.insert_paragraph_before("Tweede voorbeeld 4"), "end")
    numbering, levels = document.part.numbering_part.element, ""
    for level, form in enumerate(("Hoofdstuk %1", "%1.%2")):
        levels += (
            f'<w:lvl w:ilvl="{level}"><w:start w:val="1"/><w:numFmt w:val="upperRoman"/>'
            f'<w:pStyle w:val="Heading{level + 1}"/><w:lvlText w:val="{form}"/></w:lvl>'
        )
        counted = document.styles[f"Heading {level + 1}"].element.get_or_add_pPr().get_or_add_numPr()
        counted.get_or_add_ilvl().val, counted.get_or_add_numId().val = level, 90
    numbering.insert(0, parse_xml(f'<w:abstractNum {nsdecls("w")} w:abstractNumId="90">{levels}</w:abstractNum>'))
    numbering.append(parse_xml(f'<w:num {nsdecls("w")} w:numId="90"><w:abstractNumId w:val="90"/></w:num>'))
    members = parts(saved(document))
    for english, own in ((rb"Heading(\d)", rb"Kop\1"), (b"Normal", b"Standaard"), (b"Caption", b"Bijschrift")):
        for name in ("word/styles.xml", "word/document.xml", "word/numbering.xml"):
            members[name] = re.sub(rb'(?<!name w:val=)(?<!w:name=)"%s"' % english, b'"%s"' % own, members[name])
    return edited(repacked(members), "[Content_Types].xml", b"document.main+xml", b"template.main+xml")


def in_sections(*, marker=True):
    """A landscape cover with no header, upright pages with mirrored heads, and a landscape appendix."""
    document = of_paragraphs("Acme cover of {{title}}")
    document.settings.odd_and_even_pages_header_footer = True
    document.add_section(WD_SECTION.NEW_PAGE)
    document.add_paragraph("{{report}}") if marker else document.add_heading("Sample heading", 1)
    document.add_section(WD_SECTION.NEW_PAGE)
    document.add_paragraph("Acme drawings")
    for section, wide in zip(document.sections, (True, False, True), strict=True):
        section.orientation = WD_ORIENT.LANDSCAPE if wide else WD_ORIENT.PORTRAIT
        section.page_width, section.page_height = (Mm(297), Mm(210)) if wide else (Mm(210), Mm(297))
        section.left_margin = section.right_margin = Mm(20)
    for header, text in ((document.sections[1].header, "odd"), (document.sections[1].even_page_header, "even")):
        header.is_linked_to_previous = False
        header.paragraphs[0].text = f"Acme {text} {{{{number}}}}"
    return document


def style_ids(document):
    return {style.get(qn("w:styleId")) for style in document.styles.element.iter(qn("w:style"))}
