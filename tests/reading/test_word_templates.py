"""A Word file that cannot serve is refused when the basis is read, at the line that names it."""

import pytest
from docx.opc.constants import RELATIONSHIP_TYPE as LINK
from docx.shared import Mm
from support import problems
from support import word_templates as made
from support.small import small_basis
from support.word import parts

import pipebasis
from pipebasis.document.report import report_of
from pipebasis.writers.word import docx_of

OLD_CONTAINER = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(504)
TYPES, BODY = "[Content_Types].xml", "word/document.xml"


def plain(*texts):
    return made.saved(made.of_paragraphs(*texts))


def changed(change):
    change(document := made.of_paragraphs())
    return made.saved(document)


REFUSED = {
    "not a Word document": lambda: b"{\\rtf1 Acme}",
    "not a Word document or template": lambda: made.repacked({TYPES: "spreadsheetml"}),
    "Word 97-2003": lambda: OLD_CONTAINER + "WordDocument".encode("utf-16-le"),
    "encrypted": lambda: OLD_CONTAINER + "EncryptedPackage".encode("utf-16-le"),
    "macro-enabled": lambda: made.edited(
        plain(),
        TYPES,
        b"openxmlformats-officedocument.wordprocessingml.document.main",
        b"ms-word.template.macroEnabledTemplate.main",
    ),
    "Strict Open XML": lambda: made.edited(
        plain(), "_rels/.rels", b"schemas.openxmlformats.org/officeDocument/2006", b"purl.oclc.org/ooxml/officeDocument"
    ),
    "damaged": lambda: plain()[:5000],
    "is damaged": lambda: made.edited(plain(), BODY, b"</w:body>", b""),
    "file is damaged": lambda: made.edited(plain(), BODY, b"<w:document", b'<!DOCTYPE d [<!ENTITY a "b">]><w:document'),
    "Word file is damaged": lambda: made.edited(plain(), BODY, b'w:top="1440"', b'w:top="high"'),
    "unpacks to more than 100 MB": lambda: made.repacked(parts(plain()) | {"word/media/big.bin": bytes(101 * 10**6)}),
    "has {{titel}}, which is not one of the placeholders: {{title}}, ": lambda: plain("{{titel}}"),
    "{{report}} more than once": lambda: plain("{{report}}", "{{ report }}"),
    "{{report}} must be a paragraph of its own": lambda: plain("Here: {{report}}"),
    "outside any table": lambda: changed(lambda one: one.add_table(1, 1).cell(0, 0).add_paragraph("{{revisions}}")),
    'links to "logo.png"': lambda: changed(lambda one: one.part.relate_to("logo.png", LINK.IMAGE, is_external=True)),
    "the field INCLUDETEXT": lambda: changed(lambda one: made.add_field(one.add_paragraph(), "end", "includetext a")),
    "less than 100 mm": lambda: changed(lambda one: setattr(one.sections[0], "left_margin", Mm(100))),
}


def basis_with(folder, data):
    (folder / "house.docx").write_bytes(data)
    return small_basis(folder, '[report]\nword_template = "house.docx"')


@pytest.mark.parametrize("words", REFUSED)
def test_refused_with_its_cause_and_line(words, tmp_path):
    (problem,) = problems(basis_with(tmp_path, REFUSED[words]()))
    assert words in problem.message
    assert (problem.line, problem.key) == (3, "report.word_template")


def test_the_template_that_it_was_made_from_is_forgotten(tmp_path):
    def attach(document):
        settings = document.part.part_related_by(LINK.SETTINGS)
        settings.relate_to("file:///C:/Acme/Normal.dotm", LINK.STYLES.replace("styles", "attachedTemplate"), True)

    data = docx_of(report_of(pipebasis.run(basis_with(tmp_path, changed(attach))), {}))
    assert not any(b"Acme" in part for part in parts(data).values())
