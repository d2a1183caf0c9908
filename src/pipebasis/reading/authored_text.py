"""A field that holds an author's Markdown, with the pictures that it names."""

import re
import textwrap
from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace
from typing import Any

from pipebasis.calc.terms import Input
from pipebasis.reading.attachments import Attachment, inches_of, picture_of
from pipebasis.reading.decoding import decode
from pipebasis.reading.fields import Text, plain_text
from pipebasis.reading.files import FileError, beside
from pipebasis.reading.limits import LARGEST_BASIS
from pipebasis.reading.marks import Mark, marks_in, tokens_of
from pipebasis.reading.problems import Problem
from pipebasis.reading.specs import Reading
from pipebasis.reading.toml_tree import Entry, Node

_ELSEWHERE = re.compile(r"[A-Za-z][A-Za-z0-9+.-]*:|[/\\]")  # an address, a drive, a share, or the root


class Markdown(str):
    """The text. Its pictures are part of what it means, and so of the input hash."""

    marks: Sequence[Mark] = ()
    pictures: Mapping[str, Attachment] = {}  # by their names as written


@dataclass(frozen=True)
class Authored(Text):
    def convert(self, data: Any, blank: Input[Any]) -> Input[Any]:
        # Text that is indented to suit the TOML around it would be taken for code.
        given = super().convert(textwrap.dedent(data) if isinstance(data, str) else data, blank)
        return replace(given, value=Markdown(given.value))

    def stand_in(self, key: str) -> Input[Any]:
        return Input(key, self.title, Markdown())

    def read(self, node: Node, key: str, reading: Reading) -> Input[Markdown]:
        given: Input[Markdown] = super().read(node, key, reading)
        text, pictures = given.value, {}
        text.marks = tuple(marks_in(tokens_of(text))) if re.search(r"\{|!\[", text) else ()
        for mark in text.marks:
            if mark.kind == "fault":
                reading.problems.append(problem_at(mark, given, reading, mark.name))
            elif mark.kind == "picture" and mark.name not in pictures:
                try:
                    pictures[mark.name] = _picture(mark.name, node.file, reading)
                except FileError as error:
                    reading.problems.append(problem_at(mark, given, reading, f'picture "{mark.name}": {error}.'))
        text.pictures = pictures
        return given

    def read_file(self, named: Input[str], encoding: str | None, key: str, reading: Reading) -> Input[Markdown]:
        """As if the file's text stood at `key`, so that to move a text into a file changes nothing."""
        name = beside(named.file or "", named.value)
        try:
            reading.files.read(name, LARGEST_BASIS)
            text = reading.files.text(name, encoding)
        except FileError as error:
            reading.refuse(named.key, f"{error}.")
            return self.stand_in(key)
        for number, line in enumerate(text.split("\n"), 1):
            try:
                plain_text(line)
            except ValueError:
                reading.problems.append(reading.problem_at(name, number, key, "this line holds a control character."))
                return self.stand_in(key)
        reading.places[key] = name, 1
        remarks = {part: words for part in ("source", "status", "note") if (words := getattr(named, part))}
        return self.read(Entry({"value": text, **remarks}, name, 1), key, reading)


def _picture(name: str, holder: str, reading: Reading) -> Attachment:
    if _ELSEWHERE.match(name.strip()):
        raise FileError("a report fetches nothing. Save it beside the basis, and name it from the folder of this file")
    picture = picture_of(reading.files.read(beside(holder, name)))
    inches_of(picture)
    return picture


def problem_at(mark: Mark, given: Input[Markdown], reading: Reading, message: str) -> Problem:
    return reading.problem_at(given.file or "", given.line and _line_of(mark, given, reading), given.key, message)


def _line_of(mark: Mark, given: Input[Markdown], reading: Reading) -> int:
    """It is looked for in the file, since TOML's escapes add lines to a text and take them away."""
    first = given.line or 1
    written = mark.written.replace("\\", "")
    earlier = "\n".join(given.value.split("\n")[: mark.line]).replace("\\", "").count(written)
    with suppress(ValueError):
        lines = decode(reading.files.contents[given.file or ""], "latin-1").replace("\\", "").split("\n")
        for number, line in enumerate(lines[first - 1 :], first):
            if (earlier := earlier - line.count(written)) < 0:
                return number
    return first
