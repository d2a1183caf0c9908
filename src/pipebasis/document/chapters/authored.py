"""The author's chapters, and the remarks on a check."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from difflib import SequenceMatcher
from functools import cached_property, partial
from itertools import takewhile

from markdown_it.token import Token

from pipebasis.basis.authored import documents_of
from pipebasis.calc.terms import Input
from pipebasis.document import anchors
from pipebasis.document.live_text import is_live, live_text
from pipebasis.document.markdown import Part, Setting, parts_of
from pipebasis.document.plan import Planned
from pipebasis.document.references import References, anchored, link_to
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.tree.text import Text, spaced, strong
from pipebasis.engine.live_values import NoSuchValue, named_by
from pipebasis.engine.results import Results
from pipebasis.reading.attachments import inches_of
from pipebasis.reading.authored_text import Markdown
from pipebasis.reading.marks import attributes_of, file_of, label_after, tokens_of

REWRITTEN = "rewritten text"  # what a block is about, if it is to have a revision bar

_NUMBERED_LEVELS = 2
_PAGE_WIDTH, _HIGHEST_PICTURE = 6.7, 7.5  # inches, which leaves room for a heading and the caption


@dataclass
class Voice:
    """Sets what the author wrote in one document. `references.settle` completes it."""

    results: Results
    previous: Results | None = None
    with_results: bool = True  # without them, there are no remarks, and only inputs are live

    @cached_property
    def references(self) -> References:
        return References(self.results)

    @cached_property
    def setting(self) -> Setting:
        return Setting(self._mark)

    def chapters(self) -> dict[str, Planned]:
        texts = self.results.basis.text
        return {
            name: Planned(name, text.title.value, f"text.{name}", partial(self._fill, name), documents_of(name, texts))
            for name, text in texts.items()
        }

    def with_remarks(self, planned: Planned) -> Planned:
        check = self.results.basis.checks.get(planned.name)
        if not (
            self.with_results and check and (remarks := check.remarks) and planned.anchor == anchors.check(planned.name)
        ):
            return planned

        def fill(chapter: b.Chapter) -> None:
            # They are set first, for their figures to be numbered first, and then follow the opening paragraphs.
            self._add(remarks, chapter, numbered=False)
            chapter.blocks[:1] = _headed(chapter.blocks[0]) if chapter.blocks else []
            count = len(chapter.blocks)
            planned.fill(chapter)
            opening = list(takewhile(lambda block: isinstance(block, b.Prose), chapter.blocks[count:]))
            chapter.blocks[: count + len(opening)] = [*opening, *chapter.blocks[:count]]

        return replace(planned, fill=fill)

    def introduction(self) -> list[b.AuthoredBlock]:
        """What is no live value stays as it is written, since it did so before there were any."""
        given = self.results.basis.document.introduction
        return self.setting.blocks(tokens_of(given.value, partial(is_live, results=self.results))) if given else []

    def _mark(self, token: Token, in_link: bool) -> Text:
        if token.type == "reference":
            return self.references.to(token.content, linked=not in_link)
        if not (self.with_results or isinstance(named_by(token.content, self.results.basis), Input)):
            return "(see the calculation report)"
        words, origins = live_text(token.content, self.results)
        return words if in_link else self.references.to_origin(words, origins)

    def _fill(self, name: str, chapter: b.Chapter) -> None:
        if given := self.results.basis.text[name].markdown:
            self._add(given, chapter, numbered=True)

    def _add(self, given: Input[Markdown], chapter: b.Chapter, *, numbered: bool) -> None:
        parts = _parts(given.value)
        changed = self._changed(given, parts)
        if parts and parts[0][0].tag == "h1" and parts[0][1][0].content.casefold() == chapter.title.casefold():
            self._label(parts.pop(0)[1], chapter)  # a file's own title
            changed.pop(0)
        levels = sorted({token.tag for token, _ in parts if token.type == "heading_open"})[
            : _NUMBERED_LEVELS * numbered
        ]
        is_due = False  # a heading hands its bar on to what follows it
        for (token, inside), is_changed in zip(parts, changed, strict=True):
            is_due |= is_changed
            about = REWRITTEN * is_due
            if token.type == "heading_open" and token.tag in levels:
                title = _on_one_line(self.setting.text(inside))
                self._label(inside, chapter.heading(title) if token.tag == levels[0] else chapter.minor_heading(title))
            else:
                self._add_block(token, inside, chapter, about)
                is_due &= token.type == "heading_open"
            inlines = [*filter(None, [token.meta.get("caption")]), *inside]
            chapter.add(*self._pictures(inlines, given.value, chapter, about))

    def _add_block(self, token: Token, inside: Sequence[Token], chapter: b.Chapter, about: str) -> None:
        match self.setting.block(token, inside):
            case b.Table() as table:
                rows = [replace(row, about=about) for row in table.rows]
                words = token.meta.get("caption")
                caption = words and anchored(chapter.caption("Table", _on_one_line(self.setting.text([words]))))
                self._label([words] if words else (), caption)
                chapter.add(replace(table, caption=caption, rows=rows, role="wordy"))
            case b.Subheading(_, text):
                self._label(inside, chapter)  # it has no number of its own
                chapter.add(b.Prose(text, "subheading"))
            case b.Prose(text) if not plain(text).strip():
                pass  # it held only a picture
            case block:
                chapter.add(b.Passage([block], about))

    def _pictures(self, inside: Sequence[Token], text: Markdown, chapter: b.Chapter, about: str) -> Iterator[b.Picture]:
        """Each follows the paragraph, list or table that names it."""
        for tokens in (inline.children or () for inline in inside):
            for n, token in enumerate(tokens):
                if token.type == "image":
                    label, picture = label_after(tokens, n), text.pictures[file_of(token)]
                    name, share = attributes_of(label) if label else ("", None)
                    title = _on_one_line(self.setting.text(token.children or ()))
                    caption = anchored(chapter.caption("Figure", title))
                    self.references.labelled[name] = link_to(caption)
                    width, height = inches_of(picture)
                    share = min(share or width / _PAGE_WIDTH, 1, _HIGHEST_PICTURE / _PAGE_WIDTH * width / height)
                    yield b.Picture(caption, picture, share, width / height, file_of(token), about)

    def _label(self, inlines: Sequence[Token], target: b.Chapter | b.Heading | b.Caption | None) -> None:
        for label in (token for inline in inlines for token in inline.children or () if token.type == "label"):
            if target:
                self.references.labelled[attributes_of(label)[0]] = link_to(target)

    def _changed(self, given: Input[Markdown], parts: Sequence[Part]) -> list[bool]:
        """For each part: whether its words, pictures or live values are new, or something before it has gone."""
        changed = [False] * len(parts)
        if self.previous is None or not parts:
            return changed
        earlier, title = self.previous.basis.inputs, given.key.replace(".markdown", ".title")
        old = earlier[given.key].value if given.key in earlier else Markdown()
        was = [_content(part, old, self.previous) for part in _parts(old)]
        now = [_content(part, given.value, self.results) for part in parts]
        for how, _, _, start, end in SequenceMatcher(None, was, now, autojunk=False).get_opcodes():
            for n in () if how == "equal" else range(start, end) or [min(start, len(parts) - 1)]:
                changed[n] = True
        if title != given.key and title in earlier:
            changed[0] |= earlier[title].value != self.results.basis.inputs[title].value
        return changed


def _headed(first: b.Block) -> list[b.Block]:
    """So that the author's words are not taken for the program's."""
    match first:
        case b.Passage([b.Prose(text)], about):
            return [b.Passage([b.Prose(spaced(strong("Remarks."), text))], about)]
    return [b.Prose(strong("Remarks."), "lead"), first]


def _parts(text: str) -> list[Part]:
    return list(parts_of(tokens_of(text)))


def _on_one_line(text: Text) -> str:
    return " ".join(plain(text).split())


def _content(part: Part, text: Markdown, results: Results) -> tuple[object, ...]:
    """All of a part that a reader would see change. How its lines are wrapped is not."""
    token, inside = part
    seen: list[object] = []
    for one in filter(None, (token, token.meta.get("caption"), *inside)):
        seen += [one.tag, *one.content.split()]
        for mark in one.children or ():
            if mark.type == "image":
                seen.append(text.pictures[file_of(mark)])
            elif mark.type == "value":
                with suppress(NoSuchValue):
                    seen.append(plain(live_text(mark.content, results)[0]))
    return tuple(seen)
