"""The symbols of one chapter. Each has one meaning there, whatever the formulas and the basis call their terms."""

import re
from collections.abc import Container, Iterator
from dataclasses import dataclass, field
from functools import lru_cache
from itertools import count

from pipebasis.calc.arithmetic import subscripted

_IDLE_WORDS = frozenset(
    {"a", "an", "and", "at", "by", "for", "from", "in", "is", "its", "of", "on", "over", "per", "that", "the", "to"}
    | {"with", "case", "section", "interpolated"}
)
_LONGEST_WHOLE_WORD = 6
_NUMERALS = ((100, "C"), (90, "XC"), (50, "L"), (40, "XL"), (10, "X"), (9, "IX"), (5, "V"), (4, "IV"), (1, "I"))


def stem_of(label: str) -> str:
    """What follows a comma or a colon is a condition, or tells how the value was found, unless it ends a list."""
    return re.split(r": |, (?!(?!with|less|in |at |the )\w+(?: \w+)? and )", label)[0]


@lru_cache(4096)
def meaning_of(label: str) -> str:
    return stem_of(without_choices(label)).casefold()


def without_choices(label: str) -> str:
    """The choices that an author's step rests on follow its title in brackets, and make it no other quantity."""
    return re.sub(r" \([^:()]*: .*\)(?=,|$)", "", label)


@dataclass
class Notation:
    """The first quantity to use a symbol keeps it. A later one gains a subscript from its own label."""

    _labels: dict[str, str] = field(default_factory=dict)  # by the symbol that is printed
    _symbols: dict[tuple[str, str], str] = field(default_factory=dict)  # by the symbol asked for, and the meaning
    _passing: dict[str, str] = field(default_factory=dict)

    def symbol(self, wanted: str, label: str) -> str:
        key = wanted, meaning_of(label)
        if key not in self._symbols:
            self._symbols[key] = self._first_free(self._candidates(wanted, label), label, ())
        return self._symbols[key]

    def authors_symbol(self, wanted: str, label: str) -> None:
        """Settles it. Nothing can be read into an author's label, so one that gives way is only marked as theirs."""
        free = (subscripted(wanted, "own" + str(n) * (n > 1)) if n else wanted for n in count())
        if (key := (wanted, meaning_of(label))) not in self._symbols:
            self._symbols[key] = self._first_free(free, label, ())

    def another(self, symbol: str, label: str, other_label: str, taken: Container[str]) -> str:
        """For the quantity of `symbol` in a further condition: the word of its label that tells which, or a numeral."""
        return self._first_free(_marked(symbol, label, other_label), label, taken)

    def passing(self, letter: str, title: str) -> str:
        """For a letter that only the words of steps use, such as the variable of an integral."""
        return self.symbol(letter, self._passing.setdefault(letter, title or "auxiliary"))

    def _candidates(self, wanted: str, label: str) -> Iterator[str]:
        yield wanted
        yield from _marked(wanted, label, self._labels[wanted])

    def _first_free(self, candidates: Iterator[str], label: str, taken: Container[str]) -> str:
        return next(
            symbol
            for symbol in candidates
            if symbol not in taken and meaning_of(self._labels.setdefault(symbol, label)) == meaning_of(label)
        )


def _marked(symbol: str, label: str, other_label: str) -> Iterator[str]:
    shared = {*_words(other_label), *_IDLE_WORDS}
    for word in _words(label):
        if word not in shared:
            yield subscripted(symbol, _shortened(word))
    for n in count(2):
        yield subscripted(symbol, _roman(n))


def _shortened(word: str) -> str:
    """To its first syllable, and the consonants after it."""
    start = re.match("[^aeiou]*[aeiou]+[^aeiou]{1,2}", word)
    if not start or len(word) <= _LONGEST_WHOLE_WORD:
        return word
    return word[: max(start.end(), 3)]


def _words(label: str) -> list[str]:
    return re.findall(r"\d+(?:\.\d+)?|[a-z]{2,}", label.casefold())


def has_numeral(symbol: str) -> bool:
    return re.search("[_,][IVXLC]+$", symbol) is not None


def _roman(n: int) -> str:
    value, letters = next(numeral for numeral in _NUMERALS if numeral[0] <= n)
    return letters + (_roman(n - value) if n > value else "")
