"""The folds are most of a page, so the first page after a save holds back those that no reader is near."""

import re
from collections.abc import Collection
from dataclasses import replace
from html import unescape

from pipebasis.document.tree.blocks import Block, Chapter, Fold, Prose
from pipebasis.document.tree.document import Document

_FOLDED = re.compile(r'</summary><div id="([^"]+)">')  # a house template that sets them otherwise has none held back
_TO_COME = (Prose("This working follows in a moment.", "note"),)


def folded_in(html: str) -> frozenset[str]:
    return frozenset(map(unescape, _FOLDED.findall(html)))


def held_back(document: Document, folded: Collection[str], opened: Collection[str]) -> Document:
    """A chapter keeps all its folds or none, as they link to each other.

    Only its working tells whether a fold is empty, and so left out. The page keeps its shape with the `folded` ones.
    """

    def lightened(chapter: Chapter) -> Chapter:
        anchors = {block.anchor for block in chapter.blocks if isinstance(block, Fold)}
        if anchors.isdisjoint(folded) or not anchors.isdisjoint(opened):
            return chapter
        kept = (block for block in chapter.blocks if not isinstance(block, Fold) or block.anchor in folded)
        return replace(chapter, blocks=list(map(_emptied, kept)))

    return replace(document, chapters=list(map(lightened, document.chapters)))


def _emptied(block: Block) -> Block:
    return replace(block, blocks=lambda: _TO_COME) if isinstance(block, Fold) else block
