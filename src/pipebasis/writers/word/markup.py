"""WordprocessingML as strings. Every text and every attribute is escaped here."""

from functools import lru_cache
from typing import Any

from docx.oxml.parser import parse_xml

Element = Any  # of lxml
Format = tuple[str, ...]  # the properties of a run

_OFFICE = "http://schemas.openxmlformats.org"
NAMESPACES = (
    f'xmlns:w="{_OFFICE}/wordprocessingml/2006/main" xmlns:m="{_OFFICE}/officeDocument/2006/math" '
    f'xmlns:r="{_OFFICE}/officeDocument/2006/relationships" '
    f'xmlns:wp="{_OFFICE}/drawingml/2006/wordprocessingDrawing"'
)
TAB, LINE_BREAK = "<w:r><w:tab/></w:r>", "<w:r><w:br/></w:r>"
BOLD, ITALIC, NOT_BOLD = "<w:b/>", "<w:i/>", '<w:b w:val="0"/>'
KEEP_WITH_NEXT, NEW_PAGE = "<w:keepNext/>", "<w:pageBreakBefore/>"

# Word refuses a file whose properties are out of the schema's order.
_ORDER = {
    "pPr": "pStyle keepNext keepLines pageBreakBefore numPr pBdr shd tabs spacing ind contextualSpacing jc outlineLvl",
    "rPr": "rStyle rFonts b i caps strike noProof color spacing sz u shd vertAlign",
    "tcPr": "tcW gridSpan tcBorders shd tcMar vAlign",
    "trPr": "cantSplit trHeight tblHeader",
}
# XML cannot hold a control character, and Word marks its own fields with some. They print as in the PDF.
_ESCAPES = {
    **dict.fromkeys((*range(0x20), *range(0x7F, 0xA0), *range(0xD800, 0xE000), 0xFFFE, 0xFFFF), "\ufffd"),
    **dict.fromkeys(map(ord, "\t\n\r\x0b\x0c\x85\u2028\u2029"), " "),
    **str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;"}),
}


def escaped(text: str) -> str:
    return text.translate(_ESCAPES)


def tag(element: str, inner: str = "", /, **attributes: str | int) -> str:
    written = "".join(f' w:{name}="{escaped(str(value))}"' for name, value in attributes.items())
    return f"<w:{element}{written}>{inner}</w:{element}>" if inner else f"<w:{element}{written}/>"


@lru_cache(2048)
def properties(kind: str, *elements: str) -> str:
    """Of two with one name, the later holds."""
    named = {element[3:].replace("/", " ").replace(">", " ").split()[0]: element for element in elements if element}
    return tag(kind, "".join(named[name] for name in sorted(named, key=_ORDER[kind].split().index))) if named else ""


def run(text: str, *form: str) -> str:
    return f'<w:r>{properties("rPr", *form)}<w:t xml:space="preserve">{escaped(text)}</w:t></w:r>' if text else ""


def field_start(instruction: str, *form: str) -> str:
    """No instruction may hold a user's text."""
    code = f'<w:instrText xml:space="preserve"> {escaped(instruction)} </w:instrText>'
    parts = (tag("fldChar", fldCharType="begin"), code, tag("fldChar", fldCharType="separate"))
    return "".join(tag("r", properties("rPr", *form) + part) for part in parts)


FIELD_END = tag("r", tag("fldChar", fldCharType="end"))


def field(instruction: str, shown: str, *form: str) -> str:
    return field_start(instruction, *form) + run(shown, *form) + FIELD_END


def colour(value: str) -> str:
    return tag("color", val=value[1:].upper())


def shade(value: str) -> str:
    return tag("shd", val="clear", color="auto", fill=value[1:].upper())


def size(points: float) -> str:
    return tag("sz", val=int(2 * points))


def font(name: str) -> str:
    return tag("rFonts", ascii=name, hAnsi=name, cs=name)


def border(side: str, points: float, value: str, space: int = 0) -> str:
    return tag(side, val="single", sz=round(8 * points), space=space, color=value[1:].upper())


def spacing(before: float, after: float) -> str:
    """In points, with single lines."""
    return tag("spacing", before=round(20 * before), after=round(20 * after), line=240, lineRule="auto")


def aligned(side: str) -> str:
    return tag("jc", val=side)


def right_tab(position: int, leader: str = "none") -> str:
    return tag("tab", val="right", leader=leader, pos=position)


def margins(kind: str, **sides: int) -> str:
    ordered = (side for side in ("top", "left", "bottom", "right") if side in sides)
    return tag(kind, "".join(tag(side, w=sides[side], type="dxa") for side in ordered))


def parsed(markup: str) -> list[Element]:
    return list(parse_xml(f"<w:body {NAMESPACES}>{markup}</w:body>"))
