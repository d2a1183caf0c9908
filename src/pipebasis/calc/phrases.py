"""Counts and lists in plain English."""

from collections.abc import Sequence


def counted(number: int, noun: str, plural: str = "") -> str:
    return f"{number} {noun if number == 1 else plural or noun + 's'}"


def listed(words: Sequence[str], most: int = 6) -> str:
    words = [*words[: most - 1], f"{len(words) - most + 1} others"] if len(words) > most else words
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


def shortened(label: str, most: int = 34) -> str:
    return label if len(label) <= most else f"{label[: most - 1]}…"
