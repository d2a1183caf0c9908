"""An input in a table of the design data: its value, flags, mark of a note, anchor and line."""

import re
from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

from pipebasis.basis.model import PAPERWORK, Basis
from pipebasis.basis.project_data import as_written
from pipebasis.basis.value_text import value_text
from pipebasis.calc.terms import Input
from pipebasis.document import anchors
from pipebasis.document.input_cells import flags, note_letter, source_text, value_in_words
from pipebasis.document.provenance import file_name
from pipebasis.document.tree.blocks import Cell
from pipebasis.document.tree.text import Flag, Target, Text, aside, inline, joined, spaced, strong
from pipebasis.document.wording.authors import is_authors_text, is_authors_value
from pipebasis.reading.overlays import SETTING

Given = Input[Any]

_NUMBER = re.compile(r"[-+]?[0-9]*\.?[0-9]+(e[-+]?[0-9]+)?", re.IGNORECASE)
_PLAIN = str.maketrans("−⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "--0123456789")
_LONGEST_UNBROKEN = 14
_SIGNS = {"assumed": "*", "hold": "†", "not used": "#"}


def about(inputs: Iterable[Given]) -> str:
    """For a row that earns a revision bar if any of these changes."""
    return "\n".join(dict.fromkeys(given.key for given in inputs))


def targets(inputs: Iterable[Given]) -> Text:
    return inline(*(Target(anchors.given(given.key), "") for given in inputs))


def is_remarked(given: Given) -> bool:
    return bool(given.source or given.note or given.replaces or given.status != "confirmed" or given.file == SETTING)


@dataclass(frozen=True)
class Record:
    """The basis, and what all its tables share."""

    basis: Basis
    unused: Collection[str]

    @cached_property
    def _files(self) -> list[str]:
        """The one that gives the most values first. A file of calculations is not the basis, however long it is."""
        given = [one for one in self.basis.inputs.values() if one.key.partition(".")[0] not in PAPERWORK]
        values = Counter(one.file for one in given if not (is_authors_text(one.key) or is_authors_value(one.key)))
        files = dict.fromkeys(one.file for one in given if one.file and one.file != SETTING)
        return sorted(files, key=values.__getitem__, reverse=True)

    @property
    def key_to_lines(self) -> str:
        names = [file_name(file) for file in self._files]
        others = "".join(f"; after “{n}:”, of {name}" for n, name in enumerate(names[1:], 2))
        return f"Line numbers are those of {names[0]}{others}." if names else ""

    def lines(self, inputs: Iterable[Given]) -> str:
        """A run of lines is given by its first and last. So are an author's formulas, however they are spaced."""
        inputs = list(inputs)
        spaced_out = any(is_authors_text(given.key) for given in inputs)
        runs: list[tuple[str, int, int]] = []
        places = {(given.file or "", given.line or 0) for given in inputs}
        for file, line in sorted(places, key=lambda place: (place[0] not in self._files[:1], place)):
            if runs and runs[-1][0] == file and (spaced_out or runs[-1][2] + 1 == line):
                runs[-1] = file, runs[-1][1], line
            else:
                runs.append((file, line, line))
        return ", ".join(self._run(*run) for run in runs)

    def _run(self, file: str, first: int, last: int) -> str:
        if file not in self._files:
            return "set"
        number = self._files.index(file) + 1
        return f"{f'{number}:' * (number > 1)}{first}{f'–{last}' * (last > first)}"

    def trace(self, inputs: Iterable[Given], unseen: Iterable[Given] = (), *, right: bool = True) -> Cell:
        """It holds the anchors of the `unseen`: titles, which head a column or a group, and are repeated by page."""
        return Cell(inline(targets(unseen), self.lines(inputs)), "key num long" if right else "key")


@dataclass
class Entries:
    """The values of one table. Like notes are gathered under one letter."""

    record: Record
    signs: bool = False  # in place of flags, where a table has no room for words
    as_written: bool = True  # whether a converted value has what was written beside it
    _any_converted: bool = False
    _letters: dict[str, str] = field(default_factory=dict)
    _signed: set[str] = field(default_factory=set)

    def value(self, given: Given, *, bare: bool = False, words: str = "") -> Text:
        """A `bare` number has its unit in the heading."""
        text, marks = words or self.text(given, bare=bare), self.marks(given)
        return Target(anchors.given(given.key), spaced(text, marks) if marks else text)

    def text(self, given: Given, *, bare: bool = False) -> str:
        basis = self.record.basis
        if bare and given.kind:
            return basis.display.value(given.value, given.kind, exact=True).number
        text = value_in_words(given, basis.display, basis)
        return text.replace(" ", "\u00a0") if given.kind else text

    def marks(self, given: Given) -> Text:
        written = self._as_written(given) if self.as_written else ""
        if not (written or is_remarked(given) or given.key in self.record.unused):  # as nearly all of a long route is
            return ""
        return spaced(aside(written), self.flags(given), aside(self.mark(source_text(given, self.record.basis))))

    def flags(self, given: Given) -> Text:
        unused = given.key in self.record.unused
        if not self.signs:
            return spaced(flags(given), Flag("not used") if unused else "")
        words = [word for word in (given.status, "not used" * unused) if word in _SIGNS]
        self._signed.update(words)
        return spaced("".join(_SIGNS[word] for word in words), flags(given, but=_SIGNS))

    def mark(self, note: str) -> str:
        return f"({self._letters.setdefault(note, note_letter(len(self._letters)))})" if note else ""

    def _as_written(self, given: Given) -> str:
        """Where the unit was converted, what the checker will find in the file."""
        if not given.kind or as_written(given):
            return ""
        shown = value_text(given, self.record.basis.display)
        if _number_in(shown) == _number_in(given.written):
            return ""
        self._any_converted = True
        return f"({given.written})".replace(" ", "\u00a0", len(given.written) <= _LONGEST_UNBROKEN)

    def note(self, *opening: Text) -> Text:
        signs = "; ".join(f"{sign} {word}" for word, sign in _SIGNS.items() if word in self._signed)
        notes = (inline(strong(f"({letter})"), " ", _sentence(note)) for note, letter in self._letters.items())
        written = "A quantity in round brackets is the value as written." * self._any_converted
        return spaced(*opening, written, signs and f"{signs}.", joined(" ", notes))


def _number_in(text: str) -> float | None:
    found = _NUMBER.match(text.strip().replace("×10", "e").translate(_PLAIN))
    return float(found[0]) if found else None


def _sentence(note: str) -> str:
    return note if note.rstrip().endswith((".", "?", "!")) else f"{note}."


def in_parts(items: Sequence[Any], most: int) -> list[Sequence[Any]]:
    """As few as hold them, and of about one size."""
    count = -(-len(items) // most)
    size = -(-len(items) // count) if count else 1
    return [items[start : start + size] for start in range(0, len(items), size)]
