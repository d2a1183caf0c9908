"""A TOML file as a tree whose nodes know their file and line."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

import toml_rs

from pipebasis.reading.limits import DEEPEST_NESTING

_MARKS_A_VALUE = ("value", "file", "columns", "rows")
_LONGEST_INTEGER = 1000  # bits; Python refuses to print one that is much longer
_HEADER = re.compile(r"^[ \t]*\[([^\[\]\n]+)\][ \t]*(?:#.*)?$")


@dataclass(frozen=True)
class Entry:
    """What an overlay replaces whole: a value with its source, status and note, a data table, or an array."""

    data: Any
    file: str
    line: int | None
    items: tuple["Node", ...] = ()  # of an array, or the rows of an inline table
    over: "Node | None" = field(default=None, compare=False, repr=False)  # what it replaced


@dataclass
class Group:
    file: str
    line: int | None
    children: dict[str, "Node"] = field(default_factory=dict)
    removed: tuple[str, ...] = ()  # the children that a later file took out


Node = Entry | Group


def and_those_replaced(node: Node | None) -> Iterator[Node]:
    """The latest first."""
    while node:
        yield node
        node = node.over if isinstance(node, Entry) else None


def tree_of(data: dict[str, Any], text: str, file: str) -> Group:
    """Raises `ValueError`. `data` has the values of `text`; toml-rs only says where they are."""
    _vetted(data)
    try:
        marks = toml_rs.load_with_metadata(text).meta["nodes"]
    except ValueError:
        marks = {}
    headers = {
        tuple(part.strip().strip("\"'") for part in match[1].split(".")): number
        for number, line in enumerate(text.split("\n"), 1)
        if (match := _HEADER.match(line))
    }
    root = _Builder(file, headers).node(data, marks, (), 1)
    assert isinstance(root, Group)
    return root


def node_of(data: Any, file: str, path: tuple[str, ...]) -> Node:
    """A node for data that has no lines."""
    return _Builder(file, {}).node(_vetted(data), {}, path, None)


def _vetted(data: Any, depth: int = 0) -> Any:
    if depth > DEEPEST_NESTING or (isinstance(data, int) and data.bit_length() > _LONGEST_INTEGER):
        raise ValueError("too deep, or too long")
    for item in data.values() if isinstance(data, dict) else data if isinstance(data, list) else ():
        _vetted(item, depth + 1)
    return data


@dataclass(frozen=True)
class _Builder:
    file: str
    headers: dict[tuple[str, ...], int]

    def node(self, data: Any, mark: Any, path: tuple[str, ...], fallback: int | None) -> Node:
        node = self._node(data, mark, path, fallback)
        # A step may be written as its formula alone. A later file then changes the same key, whichever form it takes.
        is_step = len(path) == 4 and path[0] in ("checks", "calculations") and path[2] == "steps"
        return Group(node.file, node.line, {"formula": node}) if is_step and isinstance(node, Entry) else node

    def _node(self, data: Any, mark: Any, path: tuple[str, ...], fallback: int | None) -> Node:
        line = self.headers.get(path) or _first_line(mark) or fallback
        inner = mark.get("value") if _is_marked(mark) else mark
        if isinstance(data, list):
            marks = inner if isinstance(inner, list) and len(inner) == len(data) else [{}] * len(data)
            items = tuple(self.node(item, m, (*path, ""), line) for item, m in zip(data, marks, strict=True))
            return Entry(data, self.file, line, items)
        if not isinstance(data, dict):
            return Entry(data, self.file, line)
        inner = inner if isinstance(inner, dict) else {}
        children = {key: self.node(item, inner.get(key, {}), (*path, key), line) for key, item in data.items()}
        is_chapter = path[:-1] == ("text",)  # its file is one key among others
        if len(path) > 1 and not is_chapter and any(key in data for key in _MARKS_A_VALUE):
            rows = children.get("rows")
            return Entry(data, self.file, line, rows.items if isinstance(rows, Entry) else ())
        return Group(self.file, line if path else 1, children)


def _is_marked(mark: Any) -> bool:
    """Whether this describes one key or array item; a plain [table] has only its children's marks."""
    return isinstance(mark, dict) and any(
        isinstance(mark.get(name), int | tuple) for name in ("key_line", "value_line")
    )


def _first_line(mark: Any) -> int | None:
    if _is_marked(mark):
        line = mark.get("key_line") or mark["value_line"]
        return int(line[0] if isinstance(line, tuple) else line)
    lines = map(_first_line, mark.values()) if isinstance(mark, dict) else ()
    return min((line for line in lines if line), default=None)
