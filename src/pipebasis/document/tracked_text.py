"""Two versions of a text as one, with the words that were inserted and deleted marked."""

import re
from collections.abc import Iterator, Sequence
from difflib import SequenceMatcher
from itertools import chain, groupby
from typing import Literal

from pipebasis.document.tree.text import Styled, Text, aside, spaced

_Role = Literal["kept", "inserted", "deleted"]
_Stretch = tuple[_Role, list[str]]

_END = "\n"  # of a paragraph. It is compared as a word is
_CONTEXT = 10  # words kept on each side of a change
_LEAST_SHARED = 0.3  # of a passage's words. With fewer it was rewritten, and reads better as two wholes
_MOST_COMPARED = 1000  # words, or sentences. Above it difflib passes over the commonest, which would take it minutes
_SENTENCE_END = re.compile(r"[.!?;:]$|\n")


def tracked(old: Sequence[str], new: Sequence[str]) -> list[Text]:
    """Takes paragraphs and gives paragraphs, or none if the words are the same."""
    stretches = [
        (role, [word for _, words in same for word in words])
        for role, same in groupby((one for one in _stretches(old, new) if one[1]), key=lambda one: one[0])
    ]
    if all(role == "kept" for role, _ in stretches):
        return []
    paragraphs: list[list[Text]] = [[]]
    for n, (role, words) in enumerate(stretches):
        shown = _elided(words, first=n == 0, last=n == len(stretches) - 1) if role == "kept" else words
        for at, line in enumerate(" ".join(shown).split(_END)):
            paragraphs += [[]] * bool(at)
            if line := line.strip():
                paragraphs[-1].append(line if role == "kept" else Styled(role, line))
        if role != "kept" and set(words) == {_END}:
            paragraphs[-1 - len(words)].append(Styled(role, "¶"))
    return [spaced(*parts) for parts in paragraphs if parts]


def beginning(paragraphs: Sequence[str], most: int) -> list[Text]:
    """The first words of a text that is all new."""
    words = " ".join(paragraphs).split()
    if len(words) <= 2 * most:
        return tracked([], paragraphs)
    return [spaced(Styled("inserted", " ".join(words[:most])), aside(f"[… and {len(words) - most:,} more words]"))]


def _sentences(paragraphs: Sequence[str]) -> list[tuple[str, ...]]:
    sentences: list[list[str]] = [[]]
    for paragraph in filter(str.strip, paragraphs):
        for word in paragraph.split():
            sentences += [[]] * bool(sentences[-1] and _SENTENCE_END.search(sentences[-1][-1]))
            sentences[-1].append(word)
        sentences[-1].append(_END)
    return [tuple(words) for words in sentences if words]


def _matcher(old: Sequence[object], new: Sequence[object]) -> SequenceMatcher[object]:
    return SequenceMatcher(None, old, new, autojunk=len(new) > _MOST_COMPARED)


def _stretches(old: Sequence[str], new: Sequence[str]) -> Iterator[_Stretch]:
    """Sentences are matched first, and words only within those that differ, which keeps a long text quick."""
    before, after = _sentences(old), _sentences(new)
    for tag, a, b, c, d in _matcher(before, after).get_opcodes():
        was, now = list(chain(*before[a:b])), list(chain(*after[c:d]))
        if tag == "equal":
            yield "kept", now
        elif b - a == d - c and len(now) > _MOST_COMPARED:
            for one, other in zip(before[a:b], after[c:d], strict=True):
                yield from _by_word(list(one), list(other))
        else:
            yield from _by_word(was, now)


def _by_word(old: list[str], new: list[str]) -> Iterator[_Stretch]:
    end = [_END] if old[-1:] == new[-1:] == [_END] else []
    old, new = old[: len(old) - len(end)], new[: len(new) - len(end)]
    blocks = _matcher(old, new).get_matching_blocks()
    if sum(block.size for block in blocks) < _LEAST_SHARED * min(len(old), len(new)):
        blocks = blocks[-1:]
    a = b = 0
    for i, j, size in blocks:
        # One small word that two rewritten phrases happen to share would only break them up.
        if size == 1 and i > a and j > b and old[i].isalpha() and len(old[i]) < 4 and i + 1 < len(old):
            continue
        yield "deleted", old[a:i]
        yield "inserted", new[b:j]
        yield "kept", new[j : j + size]
        a, b = i + size, j + size
    yield "kept", end


def _elided(words: list[str], *, first: bool, last: bool) -> list[str]:
    head, tail = [] if first else words[:_CONTEXT], [] if last else words[-_CONTEXT:]
    if len(words) <= len(head) + len(tail) + _CONTEXT:
        return words
    apart = head and tail and _END in words[len(head) : -len(tail)]
    return [*head, "[…]", *([_END, "[…]"] if apart else ()), *tail]
