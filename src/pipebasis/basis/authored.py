"""The author's own words: chapters, and abbreviations."""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import dataclass
from typing import Annotated, Any, Self

from pipebasis.calc.terms import Input
from pipebasis.reading.authored_text import Authored, Markdown
from pipebasis.reading.containers import Named
from pipebasis.reading.fields import Names, Text
from pipebasis.reading.problems import suggest
from pipebasis.reading.specs import Model, Reading, children_of
from pipebasis.reading.toml_tree import Node

DOCUMENTS = ("calculation", "summary", "basis")
# The report's own chapters, on either side of the checks.
OPENING = ("summary", "results", "changes", "comments", "open-items", "design-data")
CLOSING = ("studies", "references")

_OF_THE_BASIS = ("open-items", "design-data")  # a text beside any other chapter may speak of results
_TEXT = Authored("Its text, in Markdown", "This report covers the line.")
_LONGEST_ABBREVIATION = 24


class OwnChapter(Model):
    title: Annotated[Input[str], Text("Title of the chapter", "Scope")]
    before: Annotated[Input[str] | None, Text("Chapter that it stands before", "design-data")] = None
    after: Annotated[Input[str] | None, Text("Chapter that it follows", "summary")] = None
    markdown: Annotated[Input[Markdown] | None, _TEXT] = None
    file: Annotated[Input[str] | None, Text("File that holds its Markdown", "scope.md")] = None
    encoding: Annotated[Input[str] | None, Text("Code page of that file, if it is not Unicode", "windows-1252")] = None
    documents: Annotated[
        Input[tuple[str, ...]] | None, Names(f"Documents in which it stands: {', '.join(DOCUMENTS)}", "summary")
    ] = None

    @classmethod
    def read(cls, node: Node, key: str, reading: Reading, **extra: Any) -> Self:
        """A file's text becomes `markdown`. Its name and its code page are no inputs."""
        chapter = super().read(node, key, reading, **extra)
        file, encoding = (reading.inputs.pop(f"{key}.{name}", None) for name in ("file", "encoding"))
        for one, other in (("before", "after"), ("markdown", "file")):
            if f"{key}.{one}" in reading.places and f"{key}.{other}" in reading.places:
                advice = f'Delete one or, in a file that extends another, write remove = ["{key}.{one}"]'
                reading.refuse(f"{key}.{other}", f"{one} is given too. {advice}")
        if not (chapter.markdown or chapter.file):
            reading.refuse(key, 'it has no text. Write markdown = "..." or, for example, file = "scope.md"')
        if f"{key}.title" in reading.inputs and not chapter.title.value:
            reading.refuse(f"{key}.title", "a chapter needs a title.")
        for name in chapter.documents.value if chapter.documents else ():
            if name not in DOCUMENTS:
                reading.refuse(f"{key}.documents", f'found "{name}", which is no document. {suggest(name, DOCUMENTS)}')
        text = chapter.markdown
        if file and not text:
            text = _TEXT.read_file(file, encoding.value if encoding else None, f"{key}.markdown", reading)
        return chapter.model_copy(update={"markdown": text, "file": None, "encoding": None})

    @property
    def neighbour(self) -> str:
        """With no place given, it stands before the references."""
        return given.value if (given := self.after or self.before) else "references"


def _chain(name: str, texts: Mapping[str, OwnChapter]) -> list[str]:
    """From a text to its neighbour, and on to one of the report's own chapters, or until it comes round."""
    chain = [name]
    while chain[-1] in texts and chain[-1] not in chain[:-1]:
        chain.append(texts[chain[-1]].neighbour)
    return chain


def documents_of(name: str, texts: Mapping[str, OwnChapter]) -> tuple[str, ...]:
    """Those that it names, or else those of the chapter that it is beside."""
    *through, own = _chain(name, texts)
    stated = next((given.value for one in through if (given := texts[one].documents)), None)
    return stated or (DOCUMENTS if own in _OF_THE_BASIS else DOCUMENTS[:2])


def misplaced(texts: Mapping[str, OwnChapter], checks: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each key at fault, with the reason."""
    own = (*OPENING, *checks, *CLOSING)
    for name, text in texts.items():
        given = text.after or text.before
        if name in own:
            yield f"text.{name}", f'"{name}" is the name of another chapter. Give this one a name of its own.'
        elif given and given.file and given.value not in (*own, *texts):
            others = (*own, *(other for other in texts if other != name))
            yield given.key, f'found "{given.value}", which is not a chapter. {suggest(given.value, others)}'
        elif given and (chain := _chain(name, texts))[-1] == name:
            advice = "Place one of them by another chapter, such as summary or design-data."
            yield given.key, f"the chapters are placed in a circle: {', '.join(chain)}. {advice}"


def is_remarks(key: str) -> bool:
    """They stand among a check's options, but are paperwork."""
    return key.split(".")[::2] == ["checks", "remarks"] and key.count(".") == 2


@dataclass(frozen=True)
class Abbreviations(Named):
    """Unlike other names, these are printed as they are, and may hold any sign: U/C, CO₂."""

    def read(self, node: Node, key: str, reading: Reading) -> dict[str, Any]:
        meanings = {}
        for name, child in children_of(node, key, reading).items():
            if name.strip() and name.isprintable() and len(name) <= _LONGEST_ABBREVIATION:
                meanings[name] = self.item.read(child, f"{key}.{name}", reading)
            else:
                reading.refuse(key, f"found {name[:40]!r}. An abbreviation has 1 to {_LONGEST_ABBREVIATION} signs.")
        return meanings


ABBREVIATIONS = Abbreviations("Abbreviations", Text("Meaning", "Concrete weight coating"))
