"""The file's settings and properties."""

from contextlib import suppress
from datetime import date

from docx.oxml.ns import qn

from pipebasis.document.front_matter import WORDS, words_of
from pipebasis.document.tree.document import Document
from pipebasis.writers.word import markup as x

# What the schema puts after `compat`, and between that and `updateFields`.
_AFTER_COMPAT = (
    "docVars rsids mathPr attachedSchema themeFontLang clrSchemeMapping doNotIncludeSubdocsInStats "
    "doNotAutoCompressPictures forceUpgrade captions readModeInkLockDown smartTagType schemaLibrary shapeDefaults "
    "doNotEmbedSmartTags decimalSymbol listSeparator"
)
_AFTER_UPDATE = f"hdrShapeDefaults footnotePr endnotePr compat {_AFTER_COMPAT}"
_CORE = (
    '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<cp:coreProperties '
    'xmlns:cp="http://schemas.openxmlformats.org/package/2006/metadata/core-properties" '
    'xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:dcterms="http://purl.org/dc/terms/" '
    'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance">{}</cp:coreProperties>'
)
_LONGEST_PROPERTY = 255


def adjust_settings(root: x.Element, *, update_fields: bool) -> None:
    for name in ("w:attachedTemplate", "w:linkStyles", "w:updateFields"):
        for old in root.findall(qn(name)):
            root.remove(old)
    if update_fields:
        _insert(root, x.tag("updateFields", val="true"), _AFTER_UPDATE)
    if root.find(qn("w:compat")) is None:
        _insert(root, x.tag("compat"), _AFTER_COMPAT)
    # In the mode of an earlier Word, tables lie further to the left.
    compatibility = root.find(qn("w:compat"))
    for old in compatibility.findall(f"*[@{qn('w:name')}='compatibilityMode']"):
        compatibility.remove(old)
    mode = x.tag("compatSetting", name="compatibilityMode", uri="http://schemas.microsoft.com/office/word", val=15)
    compatibility.extend(x.parsed(mode))


def _insert(root: x.Element, setting: str, later: str) -> None:
    names = (str(child.tag).removeprefix(qn("w:")) for child in root)
    place = next((n for n, name in enumerate(names) if name in later.split() or "}" in name), len(root))
    root.insert(place, *x.parsed(setting))


def core_properties(document: Document) -> str:
    """The date is the revision's, so the clock changes no byte."""
    block = document.title_block
    latest = block.revisions[-1] if block.revisions else None
    kind = {"report": words_of(document)["report"], "note": next((one.title for one in document.chapters), "")}.get(
        document.form
    )
    given = {
        "dc:title": f"{kind}: {block.title}" if document.form == "note" else block.title,
        "dc:subject": block.project,
        "dc:creator": block.company or (latest.prepared if latest else ""),
        "dc:identifier": block.number,
        "dc:language": "en-GB",
        "cp:version": block.revision,
        "cp:category": kind,
        "cp:contentStatus": WORDS["draft"] * document.draft,
    }
    written = [f"<{name}>{x.escaped(value[:_LONGEST_PROPERTY])}</{name}>" for name, value in given.items() if value]
    with suppress(ValueError):  # it has no date
        day = date.fromisoformat(latest.date if latest else "")
        for name in ("dcterms:created", "dcterms:modified"):
            written.append(f'<{name} xsi:type="dcterms:W3CDTF">{day}T12:00:00Z</{name}>')
    return _CORE.format("".join(written))
