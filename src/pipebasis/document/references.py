"""Links from the author's text. Each is left open until every chapter has its numbers and anchors."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property

from pipebasis.calc.phrases import listed
from pipebasis.document import anchors
from pipebasis.document.tree import blocks as b
from pipebasis.document.tree import text as t
from pipebasis.document.tree.plain_text import plain
from pipebasis.engine.live_values import authored_texts
from pipebasis.engine.results import Results
from pipebasis.methods import title_of_check
from pipebasis.reading.authored_text import problem_at
from pipebasis.reading.problems import BasisError

_AS_WIDE_AS_A_REFERENCE = "Figure 00-0"
_MOST_OFFERED = 12


@dataclass
class References:
    results: Results
    labelled: dict[str, t.Link] = field(default_factory=dict)  # the author's headings, figures and tables
    _chapters: Mapping[str, b.Chapter] = field(default_factory=dict)
    _open: list[tuple[list[t.Text], Callable[[], t.Text]]] = field(default_factory=list)
    _is_whole: bool = True

    def to(self, name: str, *, linked: bool) -> t.Text:
        def final() -> t.Text:
            reference = self._reference(name)
            return reference if linked else plain(reference)

        return self._later(_AS_WIDE_AS_A_REFERENCE, final)

    def to_origin(self, words: t.Text, origins: Sequence[str]) -> t.Text:
        def linked() -> t.Text:
            return next((t.Link(self._printed[one], words) for one in origins if one in self._printed), words)

        return self._later(words, linked)

    def settle(self, chapters: Mapping[str, b.Chapter], *, is_whole: bool) -> None:
        """`chapters` are by name. In a report that `is_whole`, a title that is not found raises `BasisError`."""
        self._chapters, self._is_whole = chapters, is_whole
        for parts, final in self._open:
            parts[:] = [final()]

    def _later(self, meanwhile: t.Text, final: Callable[[], t.Text]) -> t.Text:
        self._open.append((parts := [meanwhile], final))
        return t.Run(parts)

    @cached_property
    def _printed(self) -> dict[str, str]:
        """Where to find each anchor. A fold is not on paper, so it is found at its heading."""
        found = {}
        for chapter in self._chapters.values():
            found[chapter.anchor] = heading = chapter.anchor
            for block in chapter.blocks:
                if isinstance(block, b.Heading):
                    found[block.anchor] = heading = block.anchor
                elif isinstance(block, b.Fold):
                    found[block.anchor] = heading
                elif isinstance(block, b.Table):
                    found |= {anchor: anchor for anchor in _anchors_in(block) if anchor}
        return found

    def _reference(self, name: str) -> t.Text:
        holder, by_title, words = (part.strip() for part in name.partition(":"))
        check, _, criterion = name.partition("/")
        if name in self.labelled:
            return self.labelled[name]
        if chapter := self._chapters.get(holder if by_title else check):
            if by_title:
                return self._titled(chapter, words, name)
            anchor = anchors.criterion(check, criterion)
            heading = next((one for one in chapter.blocks if isinstance(one, b.Heading) and one.anchor == anchor), None)
            return link_to(heading or chapter)
        return _absent(words or self._title(check))

    def _title(self, name: str) -> str:
        basis = self.results.basis
        if name in basis.checks:
            return title_of_check(name, basis)
        if name in basis.text:
            return basis.text[name].title.value
        labels = (mark for text in authored_texts(basis) for mark in text.value.marks if mark.kind == "label")
        return next((mark.title for mark in labels if mark.name == name), name.replace("-", " ").capitalize())

    def _titled(self, chapter: b.Chapter, words: str, name: str) -> t.Text:
        """The heading, figure or table whose title is these words, or else the only one that holds them."""
        titles = {n: title for n, block in enumerate(chapter.blocks) if (title := _title_of(block))}
        holding = [n for n, title in titles.items() if words.casefold() in title.casefold()]
        found = [n for n in holding if titles[n].casefold() == words.casefold()][:1] or holding
        if len(found) == 1:
            return link_to(_anchored(chapter, found[0]))
        if not (found or self._is_whole):
            return _absent(words)
        offered = listed([f'"{titles[n]}"' for n in found or titles], _MOST_OFFERED)
        fault = f"several titles hold these words: {offered}." if found else f"no title holds these words: {offered}."
        basis = self.results.basis
        raise BasisError(
            problem_at(mark, given, basis.record, f"{mark.written}: in that chapter, {fault}")
            for given in authored_texts(basis)
            for mark in given.value.marks
            if (mark.kind, mark.name) == ("reference", name)
        )


def link_to(target: b.Chapter | b.Heading | b.Caption) -> t.Link:
    kind = target.kind if isinstance(target, b.Caption) else "Section" if isinstance(target, b.Heading) else "Chapter"
    return t.Link(target.anchor, t.Styled("unbroken", f"{kind} {target.number}"))


def _absent(title: str) -> str:
    return f"“{title}” (not in this document)"


def _title_of(block: b.Block) -> str:
    if isinstance(block, b.Heading):
        return block.title
    return block.caption.title if isinstance(block, b.Table | b.Figure | b.Picture) and block.caption else ""


def _anchored(chapter: b.Chapter, n: int) -> b.Heading | b.Caption:
    block = chapter.blocks[n]
    if isinstance(block, b.Heading):
        return block
    assert isinstance(block, b.Table | b.Figure | b.Picture) and block.caption
    caption = anchored(block.caption)
    chapter.blocks[n] = replace(block, caption=caption)
    return caption


def anchored(caption: b.Caption) -> b.Caption:
    return replace(caption, anchor=f"{caption.kind.lower()}.{caption.number}")


def _anchors_in(table: b.Table) -> Iterator[str]:
    yield table.anchor
    yield from _targets(t.Run([table.note, *(cell.content for cell in table.head)]))
    for row in table.rows:
        yield row.anchor
        yield from (anchor for cell in row.cells for anchor in _targets(cell.content))


def _targets(text: t.Text) -> Iterator[str]:
    if isinstance(text, t.Target):
        yield text.anchor
    if not isinstance(text, t.Atom):
        for part in text.parts if isinstance(text, t.Run) else (text.content,):
            yield from _targets(part)
