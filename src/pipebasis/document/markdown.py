"""An author's Markdown as blocks. HTML in it stays text, and it can load no picture."""

from collections.abc import Iterator, Sequence

from markdown_it import MarkdownIt
from markdown_it.common.utils import unescapeAll
from markdown_it.token import Token

from pipebasis.document.tables import table_of
from pipebasis.document.tree.blocks import (
    AuthoredBlock,
    Cell,
    Divider,
    ItemList,
    Listing,
    Prose,
    Quote,
    Row,
    Subheading,
)
from pipebasis.document.tree.text import BREAK, Run, Styled, Text, Url

_BELOW_THE_REPORTS_HEADINGS = 4  # and so out of its bookmarks
_DEEPEST_EMPHASIS = 20

Tokens = Sequence[Token]


def markdown_blocks(text: str, *, own_headings: bool = False) -> list[AuthoredBlock]:
    tokens = MarkdownIt("commonmark", {"html": False}).enable("table").disable("image").parse(text)
    return _blocks(tokens, None if own_headings else _BELOW_THE_REPORTS_HEADINGS)


def _nodes(tokens: Tokens) -> Iterator[tuple[Token, Tokens]]:
    """Each outermost token, with those that it encloses."""
    start = depth = 0
    for n, token in enumerate(tokens):
        depth += token.nesting
        if depth == 0:
            yield tokens[start], tokens[start + 1 : n]
            start = n + 1


def _blocks(tokens: Tokens, heading_level: int | None) -> list[AuthoredBlock]:
    return [_block(token, inside, heading_level) for token, inside in _nodes(tokens)]


def _block(token: Token, inside: Tokens, heading_level: int | None) -> AuthoredBlock:
    match token.type:
        case "heading_open":
            return Subheading(heading_level or int(token.tag[1]), _text(inside))
        case "bullet_list_open" | "ordered_list_open":
            items = [item for _, item in _nodes(inside)]
            start = int(token.attrs.get("start", 1)) if token.tag == "ol" else None
            tight = any(part.hidden for item in items for part, _ in _nodes(item))
            return ItemList([_blocks(item, heading_level) for item in items], start, tight)
        case "blockquote_open":
            return Quote(_blocks(inside, heading_level))
        case "fence" | "code_block":
            return Listing(token.content, "".join(unescapeAll(token.info).split()[:1]))
        case "hr":
            return Divider()
        case "table_open":
            head, *rows = (_cells(row) for _, part in _nodes(inside) for _, row in _nodes(part))
            return table_of(None, head, map(Row, rows))
    return Prose(_text(inside))


def _cells(row: Tokens) -> list[Cell]:
    return [
        Cell(_text(inside), align=str(token.attrs.get("style", "")).removeprefix("text-align:"))
        for token, inside in _nodes(row)
    ]


def _text(tokens: Tokens, depth: int = 0) -> Run:
    if depth == _DEEPEST_EMPHASIS:  # more would not show, and a long row of asterisks would exhaust the stack
        tokens = [token for token in tokens if token.tag not in ("em", "strong")]
    return Run(tuple(_inline(token, inside, depth + 1) for token, inside in _nodes(tokens)))


def _inline(token: Token, inside: Tokens, depth: int) -> Text:
    match token.type:
        case "inline":
            return _text(token.children or (), depth)
        case "strong_open":
            return Styled("strong", _text(inside, depth))
        case "em_open":
            return Styled("emphasis", _text(inside, depth))
        case "code_inline":
            return Styled("code", token.content)
        case "link_open":
            return Url(str(token.attrs["href"]), _text(inside, depth), str(token.attrs.get("title", "")))
        case "hardbreak":
            return BREAK
        case "softbreak":
            return "\n"
    return token.content
