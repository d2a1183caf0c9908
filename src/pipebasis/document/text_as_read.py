"""An author's Markdown as the words that its reader sees, with the live values of one revision."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial

from markdown_it.token import Token

from pipebasis.basis.model import Basis
from pipebasis.basis.titles import title_of
from pipebasis.calc.display import utilisation_text
from pipebasis.calc.result import Outcome, Result
from pipebasis.document.live_text import is_live, live_text
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.wording.diff import standing_text
from pipebasis.document.wording.results import NOT_FOUND, outcome_text
from pipebasis.engine.live_values import Address, NoSuchValue, authored_texts, found_at, named_by
from pipebasis.methods import title_of_check
from pipebasis.reading.attachments import Attachment
from pipebasis.reading.authored_text import Markdown
from pipebasis.reading.marks import file_of, tokens_of
from pipebasis.review.causes import differ, moved
from pipebasis.review.sides import Side


@dataclass(frozen=True)
class AsRead:
    paragraphs: list[str] = field(default_factory=list)  # a heading, an item and a table's row are one each
    pictures: dict[str, tuple[str, Attachment]] = field(default_factory=dict)  # with their captions, by file


def title_of_part(name: str, basis: Basis) -> str:
    """Of a chapter, or of what the author has labelled."""
    if name in basis.text:
        return basis.text[name].title.value
    if name in basis.checks:
        return title_of_check(name, basis)
    labels = (mark for text in authored_texts(basis) for mark in text.value.marks if mark.kind == "label")
    return next((mark.title for mark in labels if mark.name == name), title_of(name.replace("-", " ")))


def as_read(text: str, side: Side) -> AsRead:
    reader = _Reader(text, side)
    # The introduction is no `Markdown`: it has no marks but the live values that exist.
    tokens = tokens_of(text, None if isinstance(text, Markdown) else partial(is_live, results=side.results))
    return AsRead(list(reader.paragraphs(tokens)), reader.pictures)


@dataclass
class _Reader:
    text: str
    side: Side
    pictures: dict[str, tuple[str, Attachment]] = field(default_factory=dict)

    def paragraphs(self, tokens: Sequence[Token]) -> Iterator[str]:
        lead = ""
        cells: list[str] | None = None
        for token in tokens:
            match token.type:
                case "list_item_open":
                    lead = f"{token.info}. " if token.info else "• "
                case "table_open" if caption := token.meta.get("caption"):
                    yield f"Table: {self._words(caption.children)}"
                case "tr_open":
                    cells = []
                case "tr_close":
                    yield " | ".join(cells or ())
                    cells = None
                case "inline" if cells is not None:
                    cells.append(self._words(token.children))
                case "inline":
                    yield lead + self._words(token.children)
                    lead = ""
                case "fence" | "code_block":
                    yield from token.content.splitlines()

    def _words(self, tokens: Sequence[Token] | None) -> str:
        words, address = [], ""
        for token in tokens or ():
            match token.type:
                case "softbreak" | "hardbreak":
                    words.append(" ")
                case "link_open":
                    address = "" if token.markup == "autolink" else f" ({token.attrs['href']})"
                case "link_close":
                    words.append(address)
                case "value":
                    words.append(self._value(token.content))
                case "reference":
                    words.append(f"“{self._referred_to(token.content)}”")
                case "image" if isinstance(self.text, Markdown):
                    caption = self._words(token.children)
                    self.pictures[file_of(token)] = caption, self.text.pictures[file_of(token)]
                    words.append(f"[Picture: {caption}]")
                case "text" | "code_inline":
                    words.append(token.content)
        return "".join(words)

    def _referred_to(self, name: str) -> str:
        """By title, since a change note has no such numbers."""
        chapter, _, words = name.partition(":")
        check, _, criterion = chapter.strip().partition("/")
        run = self.side.results.checks.get(check)
        within = run.method.criteria[criterion].title if run and criterion in run.method.criteria else ""
        return words.strip() or within or title_of_part(check, self.side.basis)

    def _value(self, name: str) -> str:
        try:
            return self._as_issued(name) or plain(live_text(name, self.side.results)[0])
        except NoSuchValue:
            return f"({NOT_FOUND})"

    def _as_issued(self, name: str) -> str:
        """What a package said, where this version no longer gives it."""
        side = self.side
        if not side.stored:
            return ""
        named = named_by(name, side.basis)
        if named is None:
            return title_of(side.verdict) * (side.verdict != side.results.verdict)
        if not (isinstance(named, Address) and named.check in side.results.checks):
            return ""
        found = found_at(named, side.results.checks[named.check])
        if isinstance(found, Result) and not named.aspect:
            issued = side.standings.get(found.id)
            if issued and moved(issued, side.recomputed[found.id]):
                return utilisation_text(issued.utilisation) if issued.status == "pass" else standing_text(issued)
        if isinstance(found, Outcome) and found.term:
            value = side.outcomes.get((found.check, found.section, found.name), found.value)
            if differ(value, found.value):
                return outcome_text(
                    replace(found, term=replace(found.term, value=value) if value is not None else None),
                    side.basis.display,
                )
        return ""
