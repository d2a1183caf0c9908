"""The Markdown of a chapter or a remark: CommonMark with tables, and marks in braces.

`{=name}` is a live value, `{@name}` a reference, and `{#name}` labels a heading, a picture or a table.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Literal
from urllib.parse import unquote

if TYPE_CHECKING:
    from markdown_it.rules_inline import StateInline
    from markdown_it.token import Token

MarkKind = Literal["value", "reference", "label", "picture", "fault"]

_KINDS = {"=": "value", "@": "reference", "#": "label"}
_MARK = re.compile(r"\{([=@#])([^{}\n]{0,300})(\}?)")
_WIDTH_ALONE = re.compile(r"\{()(width *=[^{}\n]{0,300})(\})")
_ATTRIBUTES = re.compile(r"([\w-]*?) *(?:\bwidth *= *([1-9][0-9]?|100) *%)?")
_UNREAD_PICTURE = re.compile(r"!\[[^\[\]\n]{0,300}\]\(")
_CAPTION = "Table:"
LITERALLY = r"To print the braces, write \{, or \\{ between double quotes."


@dataclass(frozen=True)
class Mark:
    kind: MarkKind
    name: str  # of a fault, its message
    written: str
    line: int  # of the text, from 0
    title: str = ""  # of what a label stands on


def tokens_of(text: str, is_value: Callable[[str], bool] | None = None) -> list["Token"]:
    """With `is_value`, the values that it accepts are the only marks, and there are no pictures.

    A table's caption is the `caption` of its first token's `meta`.
    """
    from markdown_it import MarkdownIt

    parser = MarkdownIt("commonmark", {"html": False}).enable("table")
    parser.inline.ruler.after("image", "mark", _mark)
    if is_value:
        return parser.disable("image").parse(text, {"is_value": is_value})
    parser.inline.ruler.at("image", _picture)
    return _with_captions(parser.parse(text))


def _mark(state: "StateInline", silent: bool) -> bool:
    found = _MARK.match(state.src, state.pos, state.posMax) or _WIDTH_ALONE.match(state.src, state.pos, state.posMax)
    is_value = state.env.get("is_value")
    if not found or (is_value and not (found[1] == "=" and found[3] and is_value(found[2].strip()))):
        return False
    if not silent:
        kind, name = _KINDS.get(found[1], "label"), found[2].strip()
        if not found[3]:
            kind, name = "fault", f'"{found[0][:40]}" has no }} on its line. {LITERALLY}'
        _place(state.push(kind, "", 0), state, state.pos, found[0]).content = name
    state.pos = found.end()
    return True


def _picture(state: "StateInline", silent: bool) -> bool:
    from markdown_it.rules_inline import image

    start = state.pos
    if image(state, silent):
        if not silent:
            _place(state.tokens[-1], state, start, state.src[start : state.pos].partition("\n")[0])
        return True
    if not (found := _UNREAD_PICTURE.match(state.src, start, state.posMax)):
        return False
    if not silent:
        advice = "Name a file of the basis, between < and > if it has spaces: ![Layout](<field layout.png>)"
        _place(state.push("fault", "", 0), state, start, found[0]).content = f"this picture cannot be read. {advice}"
    state.pos = found.end()
    return True


def _place(token: "Token", state: "StateInline", start: int, written: str) -> "Token":
    token.markup, token.meta["lines down"] = written, state.src.count("\n", 0, start)
    return token


def _with_captions(tokens: list["Token"]) -> list["Token"]:
    """A paragraph that starts with "Table:" is the caption of the table below it, or else of the one above."""
    kept: list[Token] = []
    above = None
    for n, token in enumerate(tokens):
        kept.append(token)
        above = token if token.type == "table_open" else above
        if token.type == "paragraph_close" and token.level == 0 and tokens[n - 1].content.startswith(_CAPTION):
            below = next((one for one in tokens[n + 1 : n + 2] if one.type == "table_open"), None)
            table = below or (above if n > 2 and tokens[n - 3].type == "table_close" else None)
            if table and not table.meta and (words := tokens[n - 1].children):
                words[0].content = words[0].content.removeprefix(_CAPTION).lstrip()
                table.meta["caption"] = tokens[n - 1]
                del kept[-3:]
    return kept


def file_of(picture: "Token") -> str:
    return unquote(str(picture.attrs["src"]))


def attributes_of(label: "Token") -> tuple[str, float | None]:
    """Its name, and the share of the page's width that it asks for. Raises `ValueError`."""
    if not (found := _ATTRIBUTES.fullmatch(label.content)) or not label.content:
        raise ValueError(f'"{label.markup}" is no label. Write, for example: {{#layout}} or {{#layout width=60%}}')
    return found[1], int(found[2]) / 100 if found[2] else None


def label_after(tokens: Sequence["Token"], n: int) -> "Token | None":
    """That of the picture at `n`."""
    following = next((one for one in tokens[n + 1 : n + 3] if one.type != "text" or one.content.strip()), None)
    return following if following and following.type == "label" else None


def marks_in(tokens: Sequence["Token"]) -> Iterator[Mark]:
    line = 0
    for n, token in enumerate(tokens):
        if caption := token.meta.get("caption"):
            yield from _inline_marks(caption.children, caption.map[0], "caption")
        line = token.map[0] if token.map else line
        if token.type == "inline":
            opening = tokens[n - 1]
            place = "heading" if opening.type == "heading_open" and opening.level == 0 else ""
            yield from _inline_marks(token.children or (), line, place)


def _inline_marks(tokens: Sequence["Token"], first_line: int, place: str) -> Iterator[Mark]:
    """`place` is "heading" or "caption", which may have a label and hold no reference, or is empty."""
    of_pictures = {id(label_after(tokens, n)): one for n, one in enumerate(tokens) if one.type == "image"}
    for token in (token for token in tokens if "lines down" in token.meta):
        line = first_line + token.meta["lines down"]
        try:
            yield _read(token, line, of_pictures.get(id(token)), place, tokens)
        except ValueError as error:
            yield Mark("fault", str(error), token.markup, line)
        yield from _inline_marks(token.children or (), line, "caption")


def _read(token: "Token", line: int, picture: "Token | None", place: str, around: Sequence["Token"]) -> Mark:
    match token.type:
        case "value":
            return Mark("value", token.content, token.markup, line)
        case "reference" if place:
            raise ValueError(f'"{token.markup}" stands in a {place}, which holds no reference.')
        case "reference":
            return Mark("reference", token.content, token.markup, line)
        case "image" if not token.content.strip():
            raise ValueError(f"the picture has no caption. Write, for example: ![Field layout]({file_of(token)})")
        case "image":
            return Mark("picture", file_of(token), token.markup, line)
        case "label" if picture or place:
            name, width = attributes_of(token)
            if width and not picture:
                raise ValueError(f'"{token.markup}" gives a width, which only a picture has.')
            words = (picture.children or ()) if picture else around
            title = "".join(one.content for one in words if one.type in ("text", "code_inline"))
            return Mark("label", name, token.markup, line, " ".join(title.split()))
        case "label":
            raise ValueError(
                f'"{token.markup}" labels nothing. It follows a heading, a picture, or the caption of a table: '
                f'a paragraph above the table that starts with "{_CAPTION}". {LITERALLY}'
            )
    raise ValueError(token.content)
