"""The styles. A template's own are kept, and are found by name: its "heading 1" may have the id `Kop1`."""

import re
from collections.abc import Mapping
from typing import NamedTuple

from docx.oxml.ns import qn

from pipebasis.writers.word import markup as x
from pipebasis.writers.word.maths import POINTS
from pipebasis.writers.word.package import WordPackage

CELL_MARGIN, STEP_INDENT, LIST_INDENT = 70, 720, 360  # twips
CODE_FONT = "Consolas"

DEFAULTS = x.tag(
    "docDefaults",
    x.tag("rPrDefault", x.tag("rPr", x.font("Calibri") + x.size(10) + x.tag("lang", val="en-GB")))
    + x.tag("pPrDefault"),
)
# The tree's column widths are for Source Sans, at this size in text of this many twips.
_TABLE_POINTS, _TABLE_WIDTH = 8.8, 9638
# How much wider a font's figures are. Any other is taken to be as wide as Arial.
_WIDER = {"calibri": 1.0, "carlito": 1.0, "source sans": 1.0, "times": 1.02, "liberation serif": 1.02}
_WIDER |= {"verdana": 1.28, "dejavu": 1.28, "georgia": 1.2, "lucida": 1.28, "montserrat": 1.28, "courier": 1.28}
_AS_ARIAL = 1.12


class _Style(NamedTuple):
    paragraph: tuple[str, ...] = ()
    run: x.Format = ()
    kind: str = "paragraph"
    table: str = ""


def table_points(package: WordPackage, width: int) -> float:
    """The size at which no number breaks across lines, in the document's font and on its page."""
    name = _body_font(package).lower()
    wider = next((factor for family, factor in _WIDER.items() if name.startswith(family)), _AS_ARIAL)
    return min(max(int(2 * _TABLE_POINTS * width / _TABLE_WIDTH / wider) / 2, 6), 9)


def _body_font(package: WordPackage) -> str:
    root = package.root("styles")
    for holder in (_by_name(root).get("normal"), root.find(qn("w:docDefaults"))):
        for fonts in () if holder is None else holder.iter(qn("w:rFonts")):
            if theme := fonts.get(qn("w:asciiTheme")):
                pattern = rf'{re.escape(theme[:5])}Font>\s*<\w+:latin typeface="([^"]*)"'
                return found[1] if (found := re.search(pattern, package.theme().decode(errors="replace"))) else ""
            if name := fonts.get(qn("w:ascii")):
                return str(name)
    return ""


def heading_colour(package: WordPackage) -> str | None:
    """Of the template's chapters, if it is dark enough to carry white text."""
    style = _by_name(package.root("styles")).get("heading 1")
    for given in () if style is None else style.iter(qn("w:color")):
        if re.fullmatch("[0-9A-Fa-f]{6}", value := given.get(qn("w:val"), "")):
            red, green, blue = bytes.fromhex(value)
            return f"#{value}" if 0.3 * red + 0.59 * green + 0.11 * blue < 128 else None
    return None


def _by_name(root: x.Element) -> dict[str, x.Element]:
    names = root.iterfind(f"{qn('w:style')}[@{qn('w:styleId')}]/{qn('w:name')}")
    return {name.get(qn("w:val"), "").lower(): name.getparent() for name in names}


def heading_ids(package: WordPackage) -> set[str]:
    styles = _by_name(package.root("styles"))
    return {style.get(qn("w:styleId")) for name, style in styles.items() if re.fullmatch(r"heading \d", name)}


def counts_headings(package: WordPackage) -> bool:
    """Whether the template numbers its headings itself."""
    by_id = {style.get(qn("w:styleId")): style for style in _by_name(package.root("styles")).values()}
    related = list(heading_ids(package))
    for name in related:
        bases = (base.get(qn("w:val")) for base in by_id[name].iter(qn("w:basedOn")))
        related += [base for base in bases if base in by_id and base not in related]
    return any(by_id[name].find(f".//{qn('w:numId')}") is not None for name in related)


def add_styles(package: WordPackage, colours: Mapping[str, str], width: int) -> dict[str, str]:
    """Adds those that the file lacks, and gives the id of each by its name."""
    root, ids = package.root("styles"), dict[str, str]()
    existing = _by_name(root)
    taken = {style.get(qn("w:styleId"), "").lower() for style in root.iter(qn("w:style"))}
    for name, style in _styles(colours, width, table_points(package, width)).items():
        if (own := existing.get(name.lower())) is not None:
            ids[name] = own.get(qn("w:styleId"))
            continue
        ids[name] = name.title().replace(" ", "").replace("Toc", "TOC")
        while ids[name].lower() in taken:
            ids[name] += "0"
        root.extend(x.parsed(_defined(name, style, ids)))
    return ids


def _defined(name: str, style: _Style, ids: Mapping[str, str]) -> str:
    inner = x.tag("name", val=name)
    if style.kind == "paragraph" and name != "Normal":
        inner += x.tag("basedOn", val=ids["Normal"])
    if name.startswith("heading"):
        inner += x.tag("next", val=ids["Body Text"])
    inner += x.tag("qFormat") + x.properties("pPr", *style.paragraph) + x.properties("rPr", *style.run) + style.table
    marks = {"default": 1} if name == "Normal" else {"customStyle": 1} if name.startswith("Report") else {}
    return x.tag("style", inner, type=style.kind, **marks, styleId=ids[name])


def _styles(colours: Mapping[str, str], width: int, in_tables: float) -> dict[str, _Style]:
    primary, muted, white = x.colour(colours["primary"]), x.colour(colours["muted"]), x.colour("#ffffff")
    keep, to_the_right = x.KEEP_WITH_NEXT, x.tag("tabs", x.right_tab(width))

    def style(before: float, after: float, points: float, *run: str, own: tuple[str, ...] = ()) -> _Style:
        """Whatever the template's Normal says of indents and justifying."""
        flush = (x.tag("ind", left=0, firstLine=0), x.aligned("left"))
        return _Style((x.spacing(before, after), *flush, *own), (x.size(points), *run))

    def rule(side: str, points: float, name: str, space: int) -> str:
        return x.tag("pBdr", x.border(side, points, colours[name], space))

    def heading(level: int, before: float, after: float, points: float, *own: str) -> _Style:
        outline = x.tag("outlineLvl", val=level - 1)
        return style(before, after, points, x.BOLD, primary, own=(keep, x.tag("keepLines"), outline, *own))

    underlined, after_text = rule("bottom", 1.5, "primary", 4), x.tag("spacing", after=110)
    in_step = x.tag("ind", left=STEP_INDENT, firstLine=0)
    entry = x.tag("tabs", x.tag("tab", val="left", pos=480) + x.right_tab(width, "dot"))
    step = (keep, rule("top", 0.5, "rule", 3), to_the_right, x.tag("ind", left=STEP_INDENT, hanging=STEP_INDENT))
    return {
        "Normal": _Style((x.tag("spacing", line=259, lineRule="auto"),), (x.colour(colours["ink"]),)),
        "Body Text": _Style((after_text,)),
        "heading 1": heading(1, 14, 10, 19, underlined),
        "heading 2": heading(2, 14, 5, 13),
        "heading 3": heading(3, 16, 5, 12),
        **{f"heading {level}": heading(level, 10, 3, 10.5) for level in (4, 5, 6)},
        "TOC Heading": style(14, 10, 19, x.BOLD, primary, own=(keep, underlined)),
        "toc 1": style(3, 3, 10, own=(entry,)),
        "caption": style(8, 3, 9, x.BOLD, primary),
        "List Paragraph": _Style((after_text,)),
        "Quote": _Style((after_text, rule("left", 2.25, "rule", 8), x.tag("ind", left=LIST_INDENT)), (muted,)),
        "Hyperlink": _Style(run=(x.colour(colours["accent"]), x.tag("u", val="single")), kind="character"),
        "Report Running Head": style(0, 0, 8, muted, own=(to_the_right,)),
        "Report Letterhead": style(0, 0, 14, x.BOLD, primary),
        "Report Cover Kind": style(0, 8, 10.5, x.tag("caps"), x.tag("spacing", val=30), white),
        "Report Cover Title": style(0, 10, 27, x.BOLD, white),
        "Report Cover Project": style(0, 0, 14, white),
        "Report Fact": style(3, 3, 11.5),
        "Report Tag": style(0, 6, 9, muted, own=(keep,)),
        "Report Subheading": style(10, 3, 10.5, x.BOLD, primary, own=(keep,)),
        "Report Small": style(3, 5, 9),
        "Report Note": style(3, 9, 8.5, muted),
        "Report Gap": style(0, 0, 7),
        "Report Figure": style(8, 0, 10, own=(keep,)),
        "Report Recalled": style(0, 5, 9, muted, own=(keep,)),
        "Report Step": style(3, 1, 9, primary, own=step),
        "Report Equation": style(1, 4, POINTS, own=(in_step,)),
        "Report Explanation": style(0, 3, 8.5, muted, own=(in_step,)),
        "Report Verdict": style(2, 2, 16, x.BOLD),
        "Report Banner": style(1, 1, 9.5),
        "Report Code": style(2, 7, 8.5, x.font(CODE_FONT), own=(x.shade(colours["wash"]),)),
        "Report Table Text": style(2, 2, in_tables),
        "Report Table Dense": style(1, 1, in_tables),
        "Report Table Heading": style(2.5, 2.5, in_tables, x.BOLD, primary),
        "Report Table": _Style(kind="table", table=_table_look(colours)),
    }


def _table_look(colours: Mapping[str, str]) -> str:
    rules = x.tag("tblBorders", "".join(x.border(side, 0.5, colours["rule"]) for side in ("bottom", "insideH")))
    under_heading = x.tag("tcPr", x.tag("tcBorders", x.border("bottom", 1, colours["primary"])))
    padding = x.margins("tblCellMar", left=CELL_MARGIN, right=CELL_MARGIN)
    return x.tag("tblPr", rules + padding) + x.tag("tblStylePr", under_heading, type="firstRow")
