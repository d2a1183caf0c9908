"""The report in a company's own Word file."""

from dataclasses import replace

import pytest
from docx.oxml.ns import nsdecls, qn
from docx.oxml.parser import parse_xml
from support import word
from support import word_templates as made
from support.small import small_basis
from support.word import body_words, opened, parts

import pipebasis
from pipebasis.document.markdown import markdown_blocks
from pipebasis.document.report import report_of
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree.document import Document, Look, Revision, TitleBlock, WordTemplate
from pipebasis.reading.word_templates import WordFile
from pipebasis.writers.word import docx_of

REVISIONS = [Revision("A", "2026-01-05", "First", "P", "C", "A"), Revision("B", "2026-03-31", "For review", *"QRS")]
REPORT = Document(
    "report",
    TitleBlock("Export <line> & {{client}}", "P-1", "Field", "Client Ltd", "Firm", "B", REVISIONS),
    chapters=[
        b.Chapter("1", "Summary", "summary", blocks=[b.Heading("1.1", "Outcomes", "o"), b.Prose("All is well.")])
    ],
    introduction=markdown_blocks("- one\n- two"),
    departures=["Only wall was run."],
)
TEMPLATES = {
    "python-docx's own": lambda: made.saved(made.of_paragraphs()),
    "a cover": lambda: made.saved(made.with_cover()),
    "a cover and sample text": lambda: made.saved(made.with_cover(marker=False)),
    "Dutch": made.dutch,
    "sections": lambda: made.saved(made.in_sections()),
    "sections and sample text": lambda: made.saved(made.in_sections(marker=False)),
}


def housed(template, **changes):
    data = template if isinstance(template, bytes) else made.saved(template)
    accepted = WordFile("", "").attachment(data)
    return docx_of(replace(REPORT, look=Look(word_template=WordTemplate(accepted.data, None)), **changes))


def assert_says_what_it_must(text):
    for words in ("Export <line> & {{client}}", "P-1", "Client Ltd", "2026-03-31 For review Q R S", "All is well."):
        assert words in text
    assert "departs from its basis. Only wall was run." in text and text.count("1 Summary") == 2


@pytest.mark.parametrize("name", TEMPLATES)
def test_nothing_is_lost_and_the_file_is_valid(name, tmp_path):
    template = TEMPLATES[name]()
    data = housed(template, draft=True)
    assert_says_what_it_must(body_words(data))
    assert housed(template, draft=True) == data
    document = opened(data)
    assert {style.get(qn("w:val")) for style in document.element.iter(qn("w:pStyle"))} <= made.style_ids(document)
    # The validator takes 0 for a list's id, but it is how Word itself turns off the numbering of a style.
    assert [fault for fault in word.faults(data, tmp_path) if "Numbering definition '0'" not in fault] == []


def test_what_stands_around_the_marker_is_kept_and_filled_in():
    document = opened(housed(made.with_cover()))
    text = word.words(document.element.body)
    assert text.startswith("Export <line> & {{client}} For Client Ltd 2026-03-31 Firm Calculation report")
    assert text.endswith("All is well. Acme accepts no liability.")
    (section,) = document.sections
    assert word.words(section.header._element) == "Acme | P-1 | Rev. B"
    assert word.words(section.first_page_header._element) == "Acme Subsea, since 1974"
    assert (round(section.left_margin.mm), document.styles["Normal"].font.name) == (25, "Arial")


def test_with_no_marker_the_cover_is_kept_and_the_sample_text_goes():
    text = body_words(housed(made.with_cover(marker=False)))
    assert "For Client Ltd" in text and "Sample heading" not in text and "Lorem" not in text
    document = opened(housed(made.in_sections(marker=False)))
    assert [round(section.page_width.mm) for section in document.sections] == [297, 210]
    assert word.words(document.sections[1].header._element) == "Acme odd P-1"
    assert body_words(housed(made.of_paragraphs("Acme", "{{number}}", ""))).startswith("Acme P-1 Firm")


def test_our_running_heads_stay_off_its_cover():
    (section,) = opened(housed(made.of_paragraphs("Acme", "{{report}}"))).sections
    assert word.words(section.footer._element).startswith("P-1, revision B Page")
    assert section.different_first_page_header_footer and section.first_page_footer.is_linked_to_previous


def test_the_templates_own_styles_contents_and_revisions_are_used():
    data = housed(made.dutch())
    document = opened(data)
    (chapter,) = (one._p for one in document.paragraphs if one.style.name == "Heading 1")
    assert (chapter.style, chapter.pPr.numPr.numId.val) == ("Kop1", 0)
    text = body_words(data)
    assert "Revisies Rev. Date" in text and text.count("Purpose of issue") == 1
    assert "Inhoud 1 Summary" in text and "oorbeeld" not in text and "Contents" not in text
    assert [code for code in word.fields(data) if code.startswith("TOC")] == [r'TOC \o "1-2" \h']
    assert b"template.main" not in parts(data)["[Content_Types].xml"]


def test_a_placeholder_in_a_bound_control_in_a_text_box():
    template = made.of_paragraphs("{{report}}")
    template.paragraphs[0]._p.append(
        parse_xml(
            f'<w:r {nsdecls("w")} xmlns:v="urn:schemas-microsoft-com:vml"><w:pict><v:rect><v:textbox><w:txbxContent>'
            '<w:sdt><w:sdtPr><w:showingPlcHdr/><w:dataBinding w:xpath="/title" w:storeItemID="1"/></w:sdtPr>'
            "<w:sdtContent><w:p><w:r><w:t>No. {{num</w:t></w:r><w:r><w:t>ber}}/{{revision}}</w:t></w:r></w:p>"
            "</w:sdtContent></w:sdt></w:txbxContent></v:textbox></v:rect></w:pict></w:r>"
        )
    )
    data = housed(template)
    assert body_words(data).startswith("No. P-1/B Firm") and b"dataBinding" not in parts(data)["word/document.xml"]


@pytest.mark.parametrize(("name", "header"), [("a cover", "Acme | P-1 | Rev. B"), ("sections", "Acme odd P-1")])
def test_a_note_takes_the_paper_and_heads_but_not_the_cover(name, header):
    document = opened(housed(TEMPLATES[name](), form="note"))
    assert word.words(document.element.body) == "Firm 1 Summary 1.1 Outcomes All is well."
    (section,) = document.sections
    assert (word.words(section.header._element), round(section.page_width.mm)) == (header, 210)
    assert not section.different_first_page_header_footer


@pytest.mark.slow
@pytest.mark.parametrize("name", ["a cover", "Dutch", "sections", "LibreOffice"])
def test_laid_out_with_a_cover_of_its_own_and_a_draft_mark_on_every_page(name, tmp_path):
    (tmp_path / "house.docx").write_bytes(TEMPLATES.get(name, TEMPLATES["a cover and sample text"])())
    if name == "LibreOffice":
        (tmp_path / "house.dotx").write_bytes(word.converted(tmp_path / "house.docx", "dotx", tmp_path))
    basis = small_basis(tmp_path, f'[report]\nword_template = "house.{"dotx" if name == "LibreOffice" else "docx"}"')
    report = report_of(pipebasis.run(basis), {}, draft=True)
    with word.laid_out(docx_of(report), tmp_path) as pdf:
        pages = [" ".join(page.extract_text().split()) for page in pdf.pages]
        assert all(letter["x1"] <= page.width - 20 * 72 / 25.4 + 4 for page in pdf.pages for letter in page.chars)
    assert "Acme" in pages[0] and "Calculation report" not in pages[0]
    assert all("DRAFT" in page and "{{" not in page and "¿" not in page and "Hoofdstuk" not in page for page in pages)
    assert all("PRJ-CAL-001" in page for page in pages[1:])
