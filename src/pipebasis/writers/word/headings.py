"""Headings, in the styles of the template."""

from pipebasis.writers.word import markup as x
from pipebasis.writers.word.writing import Writing

_UNNUMBERED = x.tag("numPr", x.tag("ilvl", val=0) + x.tag("numId", val=0))


def heading(w: Writing, level: int, title: str, *own: str, number: str = "", anchor: str = "") -> str:
    """The number is text. A template's own count could disagree with the steps and captions, and with the PDF."""
    is_housed = w.document.look.word_template is not None
    hanging = 680 if number else 0
    if number:
        title = x.run(number, "" if is_housed else x.colour(w.colours["accent"])) + x.TAB + title
    indent = x.tag("ind", left=hanging, hanging=hanging) if number or w.counts_headings else ""
    return w.paragraph(f"heading {level}", w.bookmarked(anchor, title), _UNNUMBERED * w.counts_headings, indent, *own)
