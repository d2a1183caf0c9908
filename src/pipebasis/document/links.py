"""A shorter document lacks some of what the chapters link to. Such a link becomes its plain words."""

from collections.abc import Iterator
from dataclasses import fields, is_dataclass, replace
from typing import Any

from pipebasis.document.tree.document import Document
from pipebasis.document.tree.text import InlineMaths, Link


def without_dead_links(document: Document) -> Document:
    parts = [document.introduction, document.chapters]
    introduction, chapters = _mended(parts, set(_anchors(parts)))
    return replace(document, introduction=introduction, chapters=chapters)


def _parts(node: Any) -> dict[str, Any]:
    """Of any kind of node, so that a new kind needs no case here."""
    whole = not is_dataclass(node) or isinstance(node, InlineMaths)
    return {} if whole else {field.name: getattr(node, field.name) for field in fields(node) if field.init}


def _anchors(node: Any) -> Iterator[str]:
    if isinstance(anchor := getattr(node, "anchor", None), str) and not isinstance(node, Link):
        yield anchor
    for part in node if isinstance(node, list | tuple) else _parts(node).values():
        yield from _anchors(part)


def _mended(node: Any, present: set[str]) -> Any:
    if isinstance(node, Link) and node.anchor not in present:
        return _mended(node.content, present)
    if isinstance(node, list | tuple):
        return type(node)(_mended(part, present) for part in node)
    parts = _parts(node)
    return replace(node, **{name: _mended(part, present) for name, part in parts.items()}) if parts else node
