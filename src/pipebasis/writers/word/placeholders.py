"""Fills in {{title}} and its kin, on a template's pages and in its headers and footers."""

from dataclasses import asdict
from html import unescape

from docx.oxml.ns import qn

from pipebasis.document.tree.document import Document
from pipebasis.reading.word_templates import PLACEHOLDER, PLACEHOLDERS, texts_of
from pipebasis.writers.word.markup import Element, escaped


def fill_placeholders(root: Element, document: Document) -> None:
    block = document.title_block
    facts = asdict(block) | (asdict(block.revisions[-1]) if block.revisions else {})
    for paragraph in root.iter(qn("w:p")):
        texts = texts_of(paragraph)
        for found in reversed(list(PLACEHOLDER.finditer("".join(text.text or "" for text in texts)))):
            if (name := found[1].lower()) in PLACEHOLDERS:
                _replace(texts, found.start(), found.end(), unescape(escaped(facts.get(name, ""))))


def _replace(texts: list[Element], start: int, end: int, value: str) -> None:
    """Word splits what was typed into runs at will. The value takes the look of the first."""
    for text in texts:
        old = text.text or ""
        if start < len(old) and end > 0:
            text.text = old[: max(start, 0)] + value + old[end:]
            text.set(qn("xml:space"), "preserve")
            value = ""
            _unbind(text)
        start, end = start - len(old), end - len(old)


def _unbind(text: Element) -> None:
    """Or Word would put a property of the file, or its own prompt, back into a content control."""
    for control in text.iterancestors(qn("w:sdt")):
        for setting in control.findall(f"{qn('w:sdtPr')}/*"):
            if setting.tag.endswith(("}dataBinding", "}showingPlcHdr")):
                setting.getparent().remove(setting)
