"""Where the report goes in a company's template, and what of the template is kept."""

import copy
import re
from dataclasses import dataclass

from docx.oxml.ns import qn

from pipebasis.reading.word_templates import REPORT, instructions, marked, texts_of
from pipebasis.writers.word import markup as x
from pipebasis.writers.word.markup import Element

_PAPER = {"A4": (11906, 16838), "Letter": (12240, 15840)}  # twips
_MARGINS = x.tag("pgMar", top=1361, right=1021, bottom=1134, left=1247, header=680, footer=567, gutter=0)
_LEAST_TEXT = 4000
_P, _SECTION, _VALUE = qn("w:p"), qn("w:sectPr"), qn("w:val")
_SEEN = tuple(map(qn, ("w:drawing", "w:pict", "w:object", "w:tbl", "w:fldChar", "w:fldSimple")))
_LISTS_HEADINGS = re.compile(r"\s*TOC\b(?!.*\\[ac]\b)")  # and not figures or tables


@dataclass(frozen=True)
class Place:
    marker: Element  # an empty paragraph, which the report replaces
    section: Element
    follows_cover: bool
    starts_page: bool

    @property
    def text_size(self) -> tuple[int, int]:
        page = self.section
        across = (page.left_margin, page.right_margin, page.gutter)
        width = page.page_width.twips - sum(abs(side.twips) for side in across if side)
        height = page.page_height.twips - sum(abs(side.twips) for side in (page.top_margin, page.bottom_margin) if side)
        return max(width, _LEAST_TEXT), max(height, _LEAST_TEXT)


def place_in(body: Element, headings: set[str], paper: str, *, keep_pages: bool) -> Place:
    """Without `keep_pages`, only the paper, header and footer are left."""
    _complete_sections(body, paper)
    markers = marked(body, REPORT)
    marker = vacated(markers[0]) if markers else _in_place_of_the_sample(body, headings)
    section = next(one for one in sections(body) if one in marker.xpath("following::w:sectPr"))
    for columns in section.findall(qn("w:cols")):
        section.remove(columns)
    before = [block for block in marker.itersiblings(preceding=True) if block.tag != qn("w:bookmarkEnd")]
    has_cover = not all(map(is_blank, before))
    if not keep_pages:
        if has_cover and not any(sections(block) for block in before):
            section.titlePg_val = False  # that header and footer were the cover's
        body[:] = [marker, section]
    elif not has_cover:
        for block in before:
            body.remove(block)
    has_cover = has_cover and keep_pages
    return Place(marker, section, has_cover, not has_cover or _ends_page(before, section))


def sections(element: Element) -> list[Element]:
    return [one for one in element.iter(_SECTION) if one.getparent().tag != qn("w:sectPrChange")]


def is_blank(element: Element) -> bool:
    return next(element.iter(*_SEEN), None) is None and not any((t.text or "").strip() for t in element.iter(qn("w:t")))


def is_on(switch: Element) -> bool:
    return switch is not None and switch.get(_VALUE) not in ("0", "false", "off")


def _complete_sections(body: Element, paper: str) -> None:
    """Each gets the headers and footers that it inherits, so that any other can be changed or dropped."""
    if body.find(_SECTION) is None:
        body.extend(x.parsed(x.tag("sectPr", x.tag("pgSz", w=_PAPER[paper][0], h=_PAPER[paper][1]) + _MARGINS)))
    inherited: dict[tuple[str, str], Element] = {}
    for section in sections(body):
        references = section.iterchildren(qn("w:headerReference"), qn("w:footerReference"))
        own = {(one.tag, one.get(qn("w:type"))): one for one in references}
        section[:0] = [copy.deepcopy(one) for kind, one in inherited.items() if kind not in own]
        inherited |= own
        if not (section.page_width and section.page_height):
            section.page_width, section.page_height = (635 * side for side in _PAPER[paper])
        if section.pgMar is None:
            section.pgSz.addnext(*x.parsed(_MARGINS))


def vacated(paragraph: Element) -> Element:
    """An empty paragraph in place of a marker. A picture that hangs on it, or the end of a section, is kept."""
    (marker,) = x.parsed("<w:p/>")
    for text in texts_of(paragraph):
        text.getparent().remove(text)
    if sections(paragraph):
        paragraph.addprevious(marker)
    elif is_blank(paragraph):
        paragraph.getparent().replace(paragraph, marker)
    else:
        paragraph.addnext(marker)
    return marker


def _in_place_of_the_sample(body: Element, headings: set[str]) -> Element:
    """The sample starts on the page of the first heading or list of contents after the cover."""
    blocks = body[:-1]
    breaks = [end for n, block in enumerate(blocks) if (end := _break_at(block, n)) is not None]
    first = next((n for n in range(min(breaks, default=0), len(blocks)) if _is_sample(blocks[n], headings)), None)
    if first is None:
        start = max((n + 1 for n, block in enumerate(blocks) if not is_blank(block) or sections(block)), default=0)
    else:
        start = max((end for end in breaks if end <= first), default=first)
    section = next(one for block in body[start:] for one in sections(block))
    (marker,) = x.parsed("<w:p/>")
    body[start:] = [marker, section]
    return marker


def _break_at(block: Element, place: int) -> int | None:
    """The place of the first block of the new page, if this one breaks the page."""
    breaks = [one.get(qn("w:type")) == "page" for one in block.iter(qn("w:br"), qn("w:t"))]
    if place and block.tag == _P and breaks[:1] == [True] and not breaks[-1]:
        return place  # its text comes after the break
    if sections(block) or any(breaks):
        return place + 1
    return place if place and is_on(block.find(f"{qn('w:pPr')}/{qn('w:pageBreakBefore')}")) else None


def _is_sample(block: Element, headings: set[str]) -> bool:
    style = block.find(f"{qn('w:pPr')}/{qn('w:pStyle')}")
    return (style is not None and style.get(_VALUE) in headings) or any(map(_LISTS_HEADINGS.match, instructions(block)))


def _ends_page(nearest_first: list[Element], section: Element) -> bool:
    for block in nearest_first:
        if sections(block):
            kind = section.find(qn("w:type"))
            return kind is None or kind.get(_VALUE) != "continuous"
        for last in reversed(list(block.iter(qn("w:br"), qn("w:t"), *_SEEN))):
            return bool(last.get(qn("w:type")) == "page")
    return False


def take_contents(body: Element) -> tuple[Element, str] | None:
    """Empties the template's own list of contents. Gives an empty paragraph in its place, and its instruction."""
    for first in body.iter(_P):
        instruction = next(filter(_LISTS_HEADINGS.match, instructions(first)), None)
        if instruction is None or next(first.iter(qn("w:fldChar")), None) is None:
            continue
        depth, inside = 0, []
        for paragraph in (first, *first.itersiblings(_P)):
            for child in paragraph:
                kinds = [mark.get(qn("w:fldCharType")) for mark in child.iter(qn("w:fldChar"))]
                if (depth or "begin" in kinds) and child.tag != qn("w:pPr"):
                    inside.append(child)
                depth += kinds.count("begin") - kinds.count("end")
            if not depth:
                for child in inside:
                    holder = child.getparent()
                    holder.remove(child)
                    if holder is not paragraph and all(one.tag == qn("w:pPr") for one in holder):
                        holder.getparent().remove(holder)
                paragraph.addprevious(marker := x.parsed("<w:p/>")[0])
                return marker, instruction.strip()
    return None


def drop_broken_ranges(body: Element) -> None:
    """Bookmarks of which one end went with the sample text."""
    ends = list(body.iter(qn("w:bookmarkStart"), qn("w:bookmarkEnd")))
    ids = [end.get(qn("w:id")) for end in ends]
    for end in ends:
        if ids.count(end.get(qn("w:id"))) == 1:
            end.getparent().remove(end)
