"""What has changed in the author's own words: chapters, remarks, the introduction and the abbreviations."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass

from pipebasis.basis.authored import OwnChapter, documents_of
from pipebasis.basis.editing import within
from pipebasis.calc.phrases import listed
from pipebasis.calc.terms import Input
from pipebasis.document.text_as_read import AsRead, as_read, title_of_part
from pipebasis.document.tracked_text import beginning, tracked
from pipebasis.document.tree.text import Text
from pipebasis.document.wording.diff_titles import DiffTitles
from pipebasis.review.sides import Side

_INTRODUCTION, _ABBREVIATIONS = "document.introduction", "document.abbreviations"
_FIRST_WORDS = 30
_DOCUMENTS = {"calculation": "the calculation report", "summary": "the summary report", "basis": "the Basis of Design"}


@dataclass(frozen=True)
class TextChange:
    key: str
    title: str
    notes: list[str]  # on all that is not its words
    paragraphs: list[Text]


@dataclass(frozen=True)
class TextChanges:
    titles: DiffTitles
    beside_the_text: bool = False  # in the report, which prints a new text in full anyway

    def __iter__(self) -> Iterator[TextChange]:
        return (one for one in self._all() if one.notes or one.paragraphs)

    def _all(self) -> Iterator[TextChange]:
        old, new = self.titles.diff.old_renamed, self.titles.diff.new.basis
        yield self._of(_INTRODUCTION, "Introduction", old.document.introduction, new.document.introduction)
        for was, now in _paired(old.text, new.text):
            yield self._of_chapter(was, now)
        for name in new.checks | old.checks:
            before, after = (basis.checks[name].remarks if name in basis.checks else None for basis in (old, new))
            if before or after:
                yield self._of(f"checks.{name}.remarks", f"Remarks on “{self.titles.check(name)}”", before, after)
        meant, means = old.document.abbreviations, new.document.abbreviations
        lines = (
            line
            for name in sorted(meant | means, key=str.casefold)
            for line in tracked(*([f"{name}: {one[name].value}"] if name in one else [] for one in (meant, means)))
        )
        yield TextChange(_ABBREVIATIONS, "Abbreviations", self._remarks(_ABBREVIATIONS), list(lines))

    def _of_chapter(self, was: str | None, now: str | None) -> TextChange:
        diff = self.titles.diff
        old, new = diff.old.basis.text, diff.new.basis.text
        before, after = old.get(was or ""), new.get(now or "")
        name, chapter = now or was, after or before
        assert chapter
        notes = []
        if was and now and before and after:
            if before.title.value != after.title.value:
                notes.append(f"Its title was “{before.title.value}”.")
            if self._anchor(before) != self._anchor(after):
                notes.append(f"It stands {self._place(after, diff.new)}, and stood {self._place(before, diff.old)}.")
            documents = [sorted(_DOCUMENTS[one] for one in documents_of(*side)) for side in ((was, old), (now, new))]
            if documents[0] != documents[1]:
                notes.append(f"It is printed in {listed(documents[1])}, and was in {listed(documents[0])}.")
            if was != now:
                notes.append("Its name in the basis is changed.")
        else:
            notes.append(f"A new chapter, {self._place(after, diff.new)}." if after else "The chapter is removed.")
        texts = (one.markdown if one else None for one in (before, after))
        words = self._of(f"text.{name}", f"Chapter “{chapter.title.value}”", *texts)
        if not (notes or words.notes or words.paragraphs) and any(
            within(one.key, words.key) for one in self.titles.diff.inputs
        ):
            notes.append("It is written otherwise in the basis, and reads as it did.")
        return TextChange(words.key, words.title, [*notes, *words.notes], words.paragraphs)

    def _anchor(self, chapter: OwnChapter) -> tuple[bool, str]:
        renamed = {one.old: one.new for one in self.titles.diff.renames if one.table == "checks"}
        return bool(chapter.after), renamed.get(chapter.neighbour, chapter.neighbour)

    def _place(self, chapter: OwnChapter, side: Side) -> str:
        return f"{'after' if chapter.after else 'before'} “{title_of_part(chapter.neighbour, side.basis)}”"

    def _of(self, key: str, title: str, old: Input[str] | None, new: Input[str] | None) -> TextChange:
        diff = self.titles.diff
        was = as_read(old.value, diff.old) if old else AsRead()
        now = as_read(new.value, diff.new) if new else AsRead()
        if not old and self.beside_the_text:
            paragraphs = beginning(now.paragraphs, _FIRST_WORDS)
        else:
            paragraphs = tracked(was.paragraphs, now.paragraphs)
        captioned = {one[0]: one for one in was.pictures.values()}
        notes = [
            f"The picture “{caption}” is changed."
            for name, (caption, picture) in now.pictures.items()
            if (earlier := was.pictures.get(name) or captioned.get(caption)) and earlier[1] != picture
        ]
        if old and new and paragraphs and old.value == new.value:
            notes.append("The wording is the same, but a value or reference that it quotes has changed.")
        elif old and new and not (paragraphs or notes) and old.value != new.value:
            notes.append("Its formatting changes, and its words do not.")
        return TextChange(key, title, [*notes, *(self._remarks(key) if old and new else ())], paragraphs)

    def _remarks(self, key: str) -> list[str]:
        """Changes of status, source and note."""
        changes = (one for one in self.titles.diff.inputs if within(one.key, key) and (one.old or one.new))
        return [f"{text[0].upper()}{text[1:]}." for one in changes for text in one.details if ": " in text]


def _paired(old: Mapping[str, OwnChapter], new: Mapping[str, OwnChapter]) -> Iterator[tuple[str | None, str | None]]:
    """The names of each chapter, before and after. One that keeps its title under another name is the same."""
    gone = {name: chapter.title.value for name, chapter in old.items() if name not in new}
    for name, chapter in new.items():
        was = name if name in old else next((one for one, title in gone.items() if title == chapter.title.value), None)
        gone.pop(was or "", None)
        yield was, name
    yield from ((name, None) for name in gone)
