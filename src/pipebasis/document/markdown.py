"""An author's Markdown as blocks. HTML in it stays text."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass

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
from pipebasis.reading.marks import tokens_of

_BELOW_THE_REPORTS_HEADINGS = 4  # and so out of its bookmarks
_DEEPEST_EMPHASIS = 20

Tokens = Sequence[Token]
Part = tuple[Token, Tokens]


def markdown_blocks(text: str, *, own_headings: bool = False) -> list[AuthoredBlock]:
    """With no live values, references or pictures."""
    setting = Setting(lambda token, _: token.markup, None if own_headings else _BELOW_THE_REPORTS_HEADINGS)
    return setting.blocks(tokens_of(text, is_value=lambda _: False))


def parts_of(tokens: Tokens) -> Iterator[Part]:
    """Each outermost token, with those that it encloses."""
    start = depth = 0
    for n, token in enumerate(tokens):
        depth += token.nesting
        if depth == 0:
            yield tokens[start], tokens[start + 1 : n]
            start = n + 1


@dataclass(frozen=True)
class Setting:
    mark: Callable[[Token, bool], Text]  # a live value or a reference, and whether it stands inside a link
    heading_level: int | None = _BELOW_THE_REPORTS_HEADINGS

    def blocks(self, tokens: Tokens) -> list[AuthoredBlock]:
        return [self.block(token, inside) for token, inside in parts_of(tokens)]

    def block(self, token: Token, inside: Tokens) -> AuthoredBlock:
        match token.type:
            case "heading_open":
                return Subheading(self.heading_level or int(token.tag[1]), self.text(inside))
            case "bullet_list_open" | "ordered_list_open":
                items = [item for _, item in parts_of(inside)]
                start = int(token.attrs.get("start", 1)) if token.tag == "ol" else None
                tight = any(part.hidden for item in items for part, _ in parts_of(item))
                return ItemList([self.blocks(item) for item in items], start, tight)
            case "blockquote_open":
                return Quote(self.blocks(inside))
            case "fence" | "code_block":
                return Listing(token.content, "".join(unescapeAll(token.info).split()[:1]))
            case "hr":
                return Divider()
            case "table_open":
                head, *rows = (self._cells(row) for _, part in parts_of(inside) for _, row in parts_of(part))
                return table_of(None, head, map(Row, rows))
        return Prose(self.text(inside))

    def _cells(self, row: Tokens) -> list[Cell]:
        return [
            Cell(self.text(inside), align=str(token.attrs.get("style", "")).removeprefix("text-align:"))
            for token, inside in parts_of(row)
        ]

    def text(self, tokens: Tokens, depth: int = 0, in_link: bool = False) -> Run:
        if depth == _DEEPEST_EMPHASIS:  # more would not show, and a long row of asterisks would exhaust the stack
            tokens = [token for token in tokens if token.tag not in ("em", "strong")]
        return Run(tuple(self._inline(token, inside, depth + 1, in_link) for token, inside in parts_of(tokens)))

    def _inline(self, token: Token, inside: Tokens, depth: int, in_link: bool) -> Text:
        match token.type:
            case "inline":
                return self.text(token.children or (), depth)
            case "strong_open":
                return Styled("strong", self.text(inside, depth, in_link))
            case "em_open":
                return Styled("emphasis", self.text(inside, depth, in_link))
            case "code_inline":
                return Styled("code", token.content)
            case "link_open":
                words = self.text(inside, depth, in_link=True)
                return Url(str(token.attrs["href"]), words, str(token.attrs.get("title", "")))
            case "hardbreak":
                return BREAK
            case "softbreak":
                return "\n"
            case "value" | "reference":
                return self.mark(token, in_link)
            case "image" | "label":
                return ""  # the chapter places them
        return token.content
