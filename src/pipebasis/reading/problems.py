"""What is wrong with a basis, gathered so that one run reports it all."""

from collections.abc import Iterable
from dataclasses import dataclass

from pipebasis.reading.near_words import nearest


@dataclass(frozen=True)
class Problem:
    file: str
    line: int | None
    key: str
    message: str

    def __str__(self) -> str:
        place = f"{self.file}:{self.line}" if self.line else self.file
        return ": ".join(part for part in (place, self.key, self.message) if part)


class BasisError(ValueError):
    """The basis cannot be used. `problems` lists every cause found."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(sorted(dict.fromkeys(problems), key=lambda problem: (problem.file, problem.line or 0)))
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(map(str, self.problems))


class NoSuchName(LookupError):
    """A formula names what is not there. The message says why, and what may be meant."""


def suggest(word: str, known: Iterable[str]) -> str:
    """The nearest known word that does not mean the opposite, or else all of them."""
    names = list(dict.fromkeys(known))
    if near := nearest(word, names):
        return "Did you mean {}?".format(" or ".join(f'"{name}"' for name in near))
    return f"Write one of: {', '.join(names)}." if names else "None is defined."
