"""Puts a document into a company's template, or into an empty file."""

import itertools

from docx.oxml.ns import qn

from pipebasis.document.tree.document import COLOURS, Document
from pipebasis.reading.word_templates import REVISIONS, marked
from pipebasis.writers.word import front
from pipebasis.writers.word import markup as x
from pipebasis.writers.word.authored import authored
from pipebasis.writers.word.blocks import chapter
from pipebasis.writers.word.headings import heading
from pipebasis.writers.word.package import WordPackage
from pipebasis.writers.word.placeholders import fill_placeholders
from pipebasis.writers.word.running import add_running_heads, mark_draft, watermark
from pipebasis.writers.word.settings import adjust_settings, core_properties
from pipebasis.writers.word.styles import (
    DEFAULTS,
    add_styles,
    counts_headings,
    heading_colour,
    heading_ids,
    table_points,
)
from pipebasis.writers.word.template import Place, drop_broken_ranges, place_in, take_contents, vacated
from pipebasis.writers.word.theme import theme_of
from pipebasis.writers.word.writing import Writing


def assembled(document: Document) -> bytes:
    look, is_report = document.look, document.form == "report"
    package = WordPackage(look.word_template.data if look.word_template else None)
    if not len(package.root("styles")):
        package.root("styles").extend(x.parsed(DEFAULTS))
    # A report's cover would pass a change note off as the report.
    place = place_in(package.body, heading_ids(package), look.paper, keep_pages=is_report)
    revisions = [vacated(marker) for marker in marked(package.body, REVISIONS)]
    w = _writing(document, package, place)
    add_running_heads(w, place.section, follows_cover=place.follows_cover)
    package.drop_unused()
    for root in package.stories():
        fill_placeholders(root, document)
    if document.draft:
        mark_draft(w)
        if place.follows_cover:  # a picture on the cover would hide what is in the header
            next(package.body.iter(qn("w:p"))).extend(x.parsed(watermark(w, "DraftOnTheCover", 251659264)))

    for marker in revisions:
        _put(w.gap() + front.revisions(w), marker)
    if own_contents := take_contents(package.body):
        marker, instruction = own_contents
        _put(front.contents(w, instruction), marker)
    drop_broken_ranges(package.body)
    opening = _opening(w, place, with_revisions=not revisions, with_contents=not own_contents)
    _put(opening + "".join(chapter(w, one) for one in document.chapters), place.marker)
    _unlink_strays(package.body)
    adjust_settings(package.root("settings"), update_fields=is_report)
    package.complete(theme_of(w.colours))
    return package.saved(core_properties(document))


def _writing(document: Document, package: WordPackage, place: Place) -> Writing:
    (width, height), colours = place.text_size, dict(document.look.colours)
    if colours["primary"] == COLOURS["primary"]:
        colours["primary"] = heading_colour(package) or colours["primary"]
    numbered = (one for root in package.stories() for one in root.iter(qn("w:bookmarkStart"), qn("wp:docPr")))
    taken = {one.get(qn("w:id")) or one.get("id") for one in numbered}
    ids = (number for number in itertools.count(1) if str(number) not in taken)
    styles = add_styles(package, colours, width)
    key_points = table_points(package, width) - 0.5
    return Writing(document, package, width, height, colours, styles, ids, key_points, counts_headings(package))


def _opening(w: Writing, place: Place, *, with_revisions: bool, with_contents: bool) -> str:
    block = w.document.title_block
    match w.document.form:
        case "report":
            first = front.title_block if place.follows_cover else front.cover
            new_page = "" if place.starts_page else w.gap(x.NEW_PAGE)
            return (
                new_page + first(w, with_revisions=with_revisions) + front.opening_page(w, with_contents=with_contents)
            )
        case "note":
            return front.letterhead(w, block.company or block.project)
        case "plain":
            return heading(w, 1, x.run(block.title)) + authored(w, w.document.introduction)


def _put(markup: str, marker: x.Element) -> None:
    for element in x.parsed(markup):
        marker.addprevious(element)
    marker.getparent().remove(marker)


def _unlink_strays(body: x.Element) -> None:
    """A link into a fold, or into a template's sample text, has nowhere to lead."""
    names = {mark.get(qn("w:name")) for mark in body.iter(qn("w:bookmarkStart"))}
    for link in list(body.iter(qn("w:hyperlink"))):
        if link.get(qn("r:id")) is None and link.get(qn("w:anchor")) not in names:
            for child in list(link):
                link.addprevious(child)
            link.getparent().remove(link)
