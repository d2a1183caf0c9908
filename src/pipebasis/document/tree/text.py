"""Running text. A `str` is always literal, whoever wrote it, and the nodes say what else a piece of text is."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from pipebasis.calc.result import Status, Verdict
from pipebasis.document.tree.maths import Maths, Symbol
from pipebasis.document.wording.results import STATUS_WORDS

_MARKS: dict[Status, str] = {"pass": "✓", "fail": "✗", "out_of_range": "▲", "not_evaluated": "▲", "waived": "●"}
_LONGEST_WHOLE_KEY = 28


@dataclass(frozen=True, slots=True)
class Run:
    """One piece after another. Like a string, it is false when empty."""

    parts: Sequence["Text"] = ()

    def __bool__(self) -> bool:
        return any(self.parts)


@dataclass(frozen=True, slots=True)
class Styled:
    """An `aside` is quieter than its surroundings. What is `unbroken` stays on one line.

    Tracked text is `inserted` or `deleted`.
    """

    role: Literal["strong", "emphasis", "code", "aside", "unbroken", "inserted", "deleted"]
    content: "Text"


@dataclass(frozen=True, slots=True)
class Link:
    anchor: str
    content: "Text"
    to_fold: bool = False  # then it leads nowhere in print


@dataclass(frozen=True, slots=True)
class Url:
    """A link out of the document."""

    address: str
    content: "Text"
    title: str = ""


@dataclass(frozen=True, slots=True)
class Target:
    """Text that a link can lead to."""

    anchor: str
    content: "Text"


@dataclass(frozen=True, slots=True)
class Badge:
    status: Status | Verdict
    words: str


@dataclass(frozen=True, slots=True)
class Tinted:
    """A number in the colour of its status."""

    status: Status
    words: str


@dataclass(frozen=True, slots=True)
class Flag:
    """Marks an input as held, assumed or overriding, or a formula as unconfirmed."""

    words: str


@dataclass(frozen=True, slots=True)
class Key:
    """A long dotted key, which may break between its parts and nowhere else."""

    parts: Sequence[str]


@dataclass(frozen=True, slots=True)
class Break:
    pass


@dataclass(frozen=True, slots=True)
class Bar:
    share: float  # of the full length. At 1 or more, the bar runs off its scale
    status: Status


@dataclass(frozen=True, slots=True)
class InlineMaths:
    maths: Maths


Atom = str | Badge | Tinted | Flag | Key | Break | Bar | InlineMaths
Text = Atom | Run | Styled | Link | Url | Target

BREAK = Break()


def inline(*parts: Text) -> Run:
    return Run(parts)


def joined(separator: Text, parts: Iterable[Text]) -> Run:
    return Run(tuple(piece for part in parts for piece in (separator, part))[1:])


def stacked(*lines: Text) -> Run:
    return joined(BREAK, lines)


def spaced(*parts: Text) -> Run:
    return joined(" ", filter(None, parts))


def strong(content: Text) -> Styled:
    return Styled("strong", content)


def aside(content: Text) -> Text:
    return Styled("aside", content) if content else Run()


def badge(status: Status) -> Badge:
    """In a mark and a word, as well as a colour."""
    mark = f"{_MARKS[status]}\u00a0" if status in _MARKS else ""
    return Badge(status, mark + STATUS_WORDS[status])


def breakable(key: str) -> Text:
    return inline(key) if len(key) <= _LONGEST_WHOLE_KEY else Key(tuple(re.split(r"(?<=\.)", key)))


def symbol(name: str) -> Text:
    return InlineMaths(Symbol(name)) if name else Run()


def with_symbols(text: str) -> Run:
    """Sets what stands between backticks as symbols."""
    return Run(tuple(symbol(part) if n % 2 else part for n, part in enumerate(split_at_symbols(text))))


def split_at_symbols(text: str) -> list[str]:
    """Words and symbols by turns. What is in quotation marks is a title, whatever it holds."""
    parts, start = [], 0
    for found in re.finditer(r"“[^”]*”|`([^`]*)`", text):
        if found[1] is not None:
            parts += [text[start : found.start()], found[1]]
            start = found.end()
    return [*parts, text[start:]]
