"""Running text as runs."""

import re

from pipebasis.document.tree import maths as m
from pipebasis.document.tree import text as t
from pipebasis.document.tree.plain_text import plain_maths
from pipebasis.writers.tints import flag_ink_and_ground, status_ink
from pipebasis.writers.word import markup as x
from pipebasis.writers.word.maths import EM, equation
from pipebasis.writers.word.styles import CODE_FONT
from pipebasis.writers.word.writing import Writing, bookmark_name

_NBSP, _MAY_BREAK = "\u00a0", "\u200b"
_SERIF, _SUBSCRIPT = x.font("Cambria"), x.tag("vertAlign", val="subscript")
# Any other address could open a file or start a program, so it is no link.
_WEB_ADDRESS = re.compile(
    r"(https?://[\w.-]+(:\d{1,5})?([/?#][!-~]{0,1800})?|mailto:[!-~]{1,1800})", re.IGNORECASE | re.ASCII
)


def runs(w: Writing, text: t.Text, *form: str) -> str:
    match text:
        case str():
            return x.run(text, *form)
        case t.Run(parts):
            return "".join(runs(w, part, *form) for part in parts)
        case t.Styled("unbroken", str() as words):
            return x.run(words.replace(" ", _NBSP), *form)
        case t.Styled(role, content):
            return runs(w, content, *form, *_styled(w, role))
        case t.Link(anchor, content, to_fold):
            inner = runs(w, content, *form)
            is_link = inner and not to_fold and "<w:hyperlink" not in inner
            return x.tag("hyperlink", inner, anchor=bookmark_name(anchor)) if is_link else inner
        case t.Url(address, content, title) if _WEB_ADDRESS.fullmatch(address):
            inner = runs(w, content, *form, x.tag("rStyle", val=w.styles["Hyperlink"]))
            tip = f' w:tooltip="{x.escaped(title[:255])}"' if title else ""
            return f'<w:hyperlink r:id="{w.package.address(address)}"{tip}>{inner}</w:hyperlink>'
        case t.Url():
            return runs(w, text.content, *form)
        case t.Target(anchor, content):
            return w.bookmarked(anchor, runs(w, content, *form))
        case t.Tinted("pass", words):
            return x.run(words, *form)
        case t.Badge(status, words) | t.Tinted(status, words):
            weight = x.NOT_BOLD if status == "not_applicable" else x.BOLD
            return x.run(words, *form, weight, x.colour(w.colours[status_ink(status)]))
        case t.Flag(words):
            ink, ground = flag_ink_and_ground(words)
            return x.run(words.replace(" ", _NBSP), *form, x.BOLD, x.colour(w.colours[ink]), x.shade(ground))
        case t.Key(parts):
            return x.run(_MAY_BREAK.join(parts), *form)
        case t.Break():
            return x.LINE_BREAK
        case t.Bar():
            return ""  # its table draws it, to the width of the column
        case t.InlineMaths(maths):
            return _maths(w, maths, (*form, _SERIF))


def _styled(w: Writing, role: str) -> x.Format:
    match role:
        case "strong":
            return (x.BOLD,)
        case "emphasis":
            return (x.ITALIC,)
        case "code":
            return x.font(CODE_FONT), x.shade(w.colours["wash"])
        case "aside":
            return x.NOT_BOLD, x.colour(w.colours["muted"])
        case "inserted":
            return x.colour(w.colours["good"]), x.tag("u", val="single")
        case "deleted":
            return x.colour(w.colours["bad"]), x.tag("strike")
    return ()


def _maths(w: Writing, node: m.Maths, form: x.Format) -> str:
    """A symbol or its value, in a sentence or a cell, is text: so it takes their size, and keeps its link."""
    match node:
        case m.Symbol():
            upright, italic, subscript = node.parts
            return x.run(upright, *form) + x.run(italic, *form, x.ITALIC) + x.run(subscript, *form, _SUBSCRIPT)
        case m.Relation(left, sign, right):
            return _maths(w, left, form) + x.run(f"{_NBSP}{sign}{_NBSP}", *form) + _maths(w, right, form)
        case m.Quantity(_, link):
            words = plain_maths(node).replace(" ", _NBSP)
            return runs(w, t.Link(link, words) if link else words, *form)
    return equation(node, w.width / EM, w.colours["muted"])
