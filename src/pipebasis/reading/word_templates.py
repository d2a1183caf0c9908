"""A company's own Word file, which gives the report its cover, styles, header and footer."""

import io
import re
import zipfile
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from pipebasis.reading.attachments import Attached, Attachment
from pipebasis.reading.files import FileError
from pipebasis.reading.limits import MEGABYTE

WORD = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
PLACEHOLDER = re.compile(r"\{\{\s*([^{}]{1,60}?)\s*\}\}")
PLACEHOLDERS = (
    *("title", "number", "revision", "project", "client", "company"),
    *("date", "purpose", "prepared", "checked", "approved"),  # of the latest revision
)
REPORT, REVISIONS = "report", "revisions"  # each stands alone in a paragraph, which it replaces

_W = "{http://schemas.openxmlformats.org/wordprocessingml/2006/main}"
_LINK_ID = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_LARGEST_UNPACKED, _LARGEST_XML, _MOST_PARTS = 100 * MEGABYTE, 20 * MEGABYTE, 2000
_NARROWEST_TEXT, _A4_WIDTH = 100, 210  # mm
_OLD_CONTAINER = bytes.fromhex("d0cf11e0a1b11ae1")
_FETCHING_FIELD = re.compile(r"\s*(INCLUDETEXT|INCLUDEPICTURE|INCLUDE|IMPORT|LINK|DDEAUTO|DDE|DATABASE|RD)\b", re.I)
_SAVE_AS = "Open it in Word, and save it as a Word Document (.docx) or Word Template (.dotx)"


@dataclass(frozen=True)
class WordFile(Attached):
    def attachment(self, data: bytes) -> Attachment:
        _require_zip(data)
        try:
            package = opened(data)
            _require_self_contained(package)
            _require_usable(package.main_document_part)
        except FileError:
            raise
        except Exception as error:  # python-docx passes on whatever its zip and XML readers raise
            raise FileError(f"the Word file is damaged. {_SAVE_AS}") from error
        return Attachment(WORD, data)


def opened(data: bytes) -> Any:
    """As a package of python-docx, which takes a `.dotx` only if it is called a document."""
    from docx.package import Package

    with zipfile.ZipFile(io.BytesIO(data)) as given, zipfile.ZipFile(renamed := io.BytesIO(), "w") as copy:
        for name, part in _parts(given).items():
            is_index = name == "[Content_Types].xml"
            copy.writestr(name, part.replace(b"template.main+xml", b"document.main+xml") if is_index else part)
    return Package.open(renamed)


def texts_of(paragraph: Any) -> list[Any]:
    """Without those of a text box that is anchored in it."""
    return [text for text in paragraph.iter(f"{_W}t") if next(text.iterancestors(f"{_W}p")) is paragraph]


def marked(root: Any, name: str) -> list[Any]:
    """The paragraphs that hold this placeholder."""
    return [one for one in root.iter(f"{_W}p") if name in map(str.lower, PLACEHOLDER.findall(_words(one)))]


def instructions(element: Any) -> Iterator[str]:
    """Of each field in it."""
    code = ""
    for part in element.iter(f"{_W}fldSimple", f"{_W}instrText", f"{_W}fldChar"):
        if part.tag == f"{_W}instrText":
            code += part.text or ""
        else:
            yield from filter(None, (code, part.get(f"{_W}instr")))
            code = ""


def _words(paragraph: Any) -> str:
    return "".join(text.text or "" for text in texts_of(paragraph))


def _require_zip(data: bytes) -> None:
    if data.startswith(_OLD_CONTAINER):
        if "EncryptedPackage".encode("utf-16-le") in data:
            raise FileError("the Word file is encrypted. Save a copy with no password and no protecting label")
        raise FileError(f"the file is in the format of Word 97-2003 (.doc or .dot). {_SAVE_AS}")
    if not data.startswith(b"PK"):
        raise FileError("the file is not a Word document or template (.docx or .dotx)")


def _parts(archive: zipfile.ZipFile) -> dict[str, bytes]:
    entries = archive.infolist()
    if len(entries) > _MOST_PARTS or sum(entry.file_size for entry in entries) > _LARGEST_UNPACKED:
        most = f"{_LARGEST_UNPACKED // MEGABYTE} MB or {_MOST_PARTS:,} parts"
        raise FileError(f"the Word file unpacks to more than {most}, which is the limit")
    if any(entry.flag_bits & 1 for entry in entries):
        raise FileError("the Word file is encrypted. Save a copy with no password")
    if any(entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) for entry in entries):
        raise zipfile.BadZipFile
    parts = {}
    for entry in entries:
        with archive.open(entry) as file:
            parts[entry.filename] = file.read(entry.file_size)  # no more, whatever it truly holds
    kinds = parts.get("[Content_Types].xml", b"")
    if b"wordprocessingml" not in kinds:
        raise FileError("the file is not a Word document or template (.docx or .dotx)")
    if re.search(rb"macroEnabled(Template)?\.main|vbaProject", kinds):
        raise FileError(f"the Word file is macro-enabled (.docm or .dotm), and a report carries no macros. {_SAVE_AS}")
    if b"purl.oclc.org/ooxml" in parts.get("_rels/.rels", b""):
        raise FileError(f"the file is a Strict Open XML document. {_SAVE_AS}")
    if sum(len(part) for name, part in parts.items() if name.endswith((".xml", ".rels"))) > _LARGEST_XML:
        raise FileError(f"the Word file holds more than {_LARGEST_XML // MEGABYTE} MB of text, which is the limit")
    return parts


def _require_self_contained(package: Any) -> None:
    from docx.oxml.parser import parse_xml

    for part in package.iter_parts():
        for link in part.rels.values():
            if link.is_external and not link.reltype.endswith(("/hyperlink", "/attachedTemplate")):
                raise FileError(
                    f'the Word file links to "{link.target_ref}", and a report fetches nothing. '
                    "In Word, break the link under File > Info > Edit Links to Files"
                )
        if "wordprocessingml" in part.content_type and part.content_type.endswith("+xml"):
            root = parse_xml(part.blob) if not hasattr(part, "element") else part.element
            if root.getroottree().docinfo.doctype:
                raise ValueError("Word writes no document type, and opens none")
            for found in filter(None, map(_FETCHING_FIELD.match, instructions(root))):
                raise FileError(
                    f"the Word file has the field {found[1].upper()}, and a report fetches nothing. "
                    "In Word, select it and press Ctrl+Shift+F9 to keep only what it shows"
                )


def _require_usable(main: Any) -> None:
    body = main.element.body
    references = body.iter(f"{_W}headerReference", f"{_W}footerReference")
    margins = [main.rels[reference.get(_LINK_ID)].target_part.element for reference in references]
    for root in (body, *margins):
        for paragraph in root.iter(f"{_W}p"):
            for found in PLACEHOLDER.finditer(_words(paragraph)):
                _require_known(found, paragraph, body)
    if len(markers := marked(body, REPORT)) > 1:
        raise FileError("the Word file has {{report}} more than once. Keep the one where the report goes")
    widths = {page: _text_width(page) for page in body.iter(f"{_W}sectPr")}
    for page in markers[0].xpath("following::w:sectPr[1]") if markers else body.findall(f"{_W}sectPr"):
        if widths[page] < _NARROWEST_TEXT:
            raise FileError(f"the Word file leaves less than {_NARROWEST_TEXT} mm between its margins")


def _text_width(page: Any) -> float:
    """In mm. Raises `ValueError` if any size of the page is no length."""
    sizes = (page.page_width, page.left_margin, page.right_margin, page.gutter)
    whole, left, right, gutter, *_ = (
        abs(size.mm) if size else 0 for size in (*sizes, page.page_height, page.top_margin, page.bottom_margin)
    )
    return (whole or _A4_WIDTH) - left - right - gutter


def _require_known(found: re.Match[str], paragraph: Any, body: Any) -> None:
    name, known = found[1].lower(), (*PLACEHOLDERS, REPORT, REVISIONS)
    if name not in known:
        listing = ", ".join(f"{{{{{one}}}}}" for one in known)
        raise FileError(f"the Word file has {found[0]}, which is not one of the placeholders: {listing}")
    if name in (REPORT, REVISIONS) and (paragraph.getparent() is not body or found.string.strip() != found[0]):
        raise FileError(
            f"in the Word file, {found[0]} must be a paragraph of its own, "
            "outside any table, text box, content control, header or footer"
        )
