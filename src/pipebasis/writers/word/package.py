"""The parts of a Word file, and the links between them."""

import hashlib
import io
import zipfile
from typing import Any

from docx.opc.constants import CONTENT_TYPE as TYPE
from docx.opc.constants import RELATIONSHIP_TYPE as LINK
from docx.opc.packuri import PackURI
from docx.opc.part import Part, XmlPart
from docx.oxml.parser import parse_xml
from docx.package import Package

from pipebasis.reading.word_templates import opened
from pipebasis.writers.saving import zipped
from pipebasis.writers.word.markup import NAMESPACES, Element

_KINDS = {  # the root element, the content type and the kind of link
    "styles": ("styles", TYPE.WML_STYLES, LINK.STYLES),
    "settings": ("settings", TYPE.WML_SETTINGS, LINK.SETTINGS),
    "numbering": ("numbering", TYPE.WML_NUMBERING, LINK.NUMBERING),
    "fontTable": ("fonts", TYPE.WML_FONT_TABLE, LINK.FONT_TABLE),
    "header": ("hdr", TYPE.WML_HEADER, LINK.HEADER),
    "footer": ("ftr", TYPE.WML_FOOTER, LINK.FOOTER),
}
_STALE = ("thumbnail", "stylesWithEffects", "attachedTemplate", "core-properties")
_FOR_THE_BODY = (LINK.IMAGE, LINK.HYPERLINK, LINK.HEADER, LINK.FOOTER, LINK.CHART, LINK.OLE_OBJECT, LINK.PACKAGE)


class WordPackage:
    def __init__(self, template: bytes | None) -> None:
        self._package: Any = opened(template) if template else _blank()
        self._main = self._package.main_document_part
        self._pictures: dict[bytes, str] = {}
        self.body: Element = self._main.element.body
        for owner in (self._package, *self._package.iter_parts()):
            for name, link in list(owner.rels.items()):
                if link.reltype.endswith(_STALE):
                    del owner.rels[name]

    def root(self, kind: str) -> Element:
        """Of the styles, settings or numbering. The part is made if there is none."""
        found = [name for name, link in self._main.rels.items() if link.reltype == _KINDS[kind][2]]
        return self.linked(found[0] if found else self.add(kind, ""))

    def linked(self, name: str) -> Element:
        return self._main.rels[name].target_part.element

    def stories(self) -> list[Element]:
        """The body, and each header and footer."""
        links = (name for name, link in self._main.rels.items() if link.reltype in (LINK.HEADER, LINK.FOOTER))
        return [self.body, *map(self.linked, links)]

    def theme(self) -> bytes:
        return next((link.target_part.blob for link in self._main.rels.values() if link.reltype == LINK.THEME), b"")

    def complete(self, theme: bytes) -> None:
        """With the parts that Word's own files always have."""
        links = {link.reltype for link in self._main.rels.values()}
        if LINK.THEME not in links:
            self._main.relate_to(Part(PackURI("/word/theme/theme1.xml"), TYPE.OFC_THEME, theme), LINK.THEME)
        if LINK.FONT_TABLE not in links:
            self.add("fontTable", "")

    def add(self, kind: str, content: str) -> str:
        """Gives the id of the link to the new part, as the next two do."""
        root, content_type, link = _KINDS[kind]
        is_one_of_many = kind in ("header", "footer")
        name = self._package.next_partname(f"/word/{kind}%d.xml") if is_one_of_many else PackURI(f"/word/{kind}.xml")
        element = parse_xml(f"<w:{root} {NAMESPACES}>{content}</w:{root}>")
        return str(self._main.relate_to(XmlPart(name, content_type, element, self._package), link))

    def picture(self, data: bytes, media_type: str) -> str:
        if data not in self._pictures:
            ending, taken = media_type.removeprefix("image/").removesuffix("+xml"), len(self._main.rels)
            name = PackURI(f"/word/media/{hashlib.sha256(data).hexdigest()[:12]}-{taken}.{ending}")
            self._pictures[data] = self._main.relate_to(Part(name, media_type, data, self._package), LINK.IMAGE)
        return self._pictures[data]

    def address(self, url: str) -> str:
        return str(self._main.relate_to(url, LINK.HYPERLINK, is_external=True))

    def drop_unused(self) -> None:
        """What only the deleted text of a template linked to."""
        used = {value for element in self._main.element.iter("{*}*") for value in element.values()}
        for name, link in list(self._main.rels.items()):
            if link.reltype in _FOR_THE_BODY and name not in used:
                del self._main.rels[name]

    def saved(self, core_properties: str) -> bytes:
        part = Part(PackURI("/docProps/core.xml"), TYPE.OPC_CORE_PROPERTIES, core_properties.encode(), self._package)
        self._package.relate_to(part, LINK.CORE_PROPERTIES)
        self._package.save(buffer := io.BytesIO())
        with zipfile.ZipFile(buffer) as dated:
            return zipped({name: dated.read(name) for name in dated.namelist()})


def _blank() -> Package:
    package, root = Package(), parse_xml(f"<w:document {NAMESPACES}><w:body/></w:document>")
    main = XmlPart(PackURI("/word/document.xml"), TYPE.WML_DOCUMENT_MAIN, root, package)
    package.relate_to(main, LINK.OFFICE_DOCUMENT)
    return package
