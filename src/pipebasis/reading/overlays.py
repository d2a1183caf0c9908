"""Builds one tree from a file, the files that it extends, and `--set`."""

import re
import tomllib
from collections.abc import Mapping
from typing import Any

from pipebasis.reading import limits, pasted_text
from pipebasis.reading.files import FileError, Files, beside
from pipebasis.reading.problems import BasisError, Problem, suggest
from pipebasis.reading.toml_tree import Entry, Group, node_of, parse

FORMAT = 1
SETTING = "--set"

_TOO_DEEP = f"tables or lists are nested more than {limits.DEEPEST_NESTING} deep, which is the limit."
_UNREADABLE = f"a number is too long to read, or {_TOO_DEEP}"
_ENCODING = re.compile(rb"""^[ \t]*encoding[ \t]*=[ \t]*["'\x93]([\w-]+)""", re.MULTILINE)


def read_tree(files: Files, name: str, problems: list[Problem], extenders: tuple[str, ...] = ()) -> Group:
    """Raises `FileError` if `name` itself cannot be read."""
    place = files.store.locate(name)
    tree = _parsed(files, name)
    version, extends, remove = (tree.children.pop(key, None) for key in ("format", "extends", "remove"))
    if version is None and extends is None:
        problems.append(Problem(place, 1, "format", f"missing. Start the file with: format = {FORMAT}"))
    elif version and not (isinstance(version, Entry) and type(version.data) is int and version.data == FORMAT):
        message = f"this version of pipebasis reads only format = {FORMAT}, written without quotes."
        raise BasisError([Problem(place, version.line, "format", message)])
    if extends is None:
        if remove:
            problems.append(Problem(place, remove.line, "remove", "there is no extends to remove from."))
        return tree

    try:
        if not (isinstance(extends, Entry) and isinstance(extends.data, str)):
            raise FileError('write a file name, such as extends = "rev-a.toml"')
        parent, chain = beside(name, extends.data), (*extenders, name)
        if len(chain) > limits.DEEPEST_EXTENDS:
            raise FileError(f"more than {limits.DEEPEST_EXTENDS} files extend each other, which is the limit")
        if parent in chain:
            raise FileError(f"these files extend each other in a circle: {' → '.join((*chain[-5:], parent))}")
        base = read_tree(files, parent, problems, chain)
    except FileError as error:
        raise BasisError([*problems, Problem(place, extends.line, "extends", f"{error}.")]) from error
    order = _order(base)
    if remove:
        keys = remove.data if isinstance(remove, Entry) else None
        if isinstance(keys, list) and all(isinstance(key, str) for key in keys):
            faults = [fault for key in keys if (fault := _remove(base, key))]
        else:
            faults = ['write a list of keys, such as remove = ["checks.stability"]']
        problems.extend(Problem(place, remove.line, "remove", fault) for fault in faults)
    _merge(base, tree)
    for table, names in order.items():
        # A check or section that is removed and written anew keeps its place in the report.
        if isinstance(group := base.children.get(table), Group):
            group.children = {name: group.children[name] for name in names if name in group.children} | group.children
    return base


def _order(tree: Group) -> dict[str, list[str]]:
    return {table: list(group.children) for table, group in tree.children.items() if isinstance(group, Group)}


def _parsed(files: Files, name: str) -> Group:
    before_tables = re.split(rb"(?m)^[ \t]*\[", files.read(name, limits.LARGEST_BASIS), maxsplit=1)[0]
    declared = _ENCODING.search(before_tables)
    text = pasted_text.mended(files.text(name, declared[1].decode() if declared else None))
    place = files.store.locate(name)
    if line := pasted_text.too_deep(text):
        raise BasisError([Problem(place, line, "", _TOO_DEEP)])
    try:
        tree = parse(text, name)
    except tomllib.TOMLDecodeError as error:
        at = re.search(r" \(at line (\d+), column (\d+)\)", str(error))
        reason = str(error).replace(at[0], f" at column {at[2]}") if at else str(error)
        line = int(at[1]) if at else text.rstrip().count("\n") + 1
        advice = pasted_text.hint(text.split("\n")[line - 1])
        raise BasisError([Problem(place, line, "", f"this is not TOML: {reason}. {advice}".strip())]) from error
    except ValueError as error:
        raise BasisError([Problem(place, None, "", _UNREADABLE)]) from error
    if declared:
        tree.children.pop("encoding", None)
    return tree


def _remove(tree: Group, key: str) -> str | None:
    *parents, last = key.split(".")
    for part in (*parents, last):
        if part not in tree.children:
            return f'"{key}" is not in the file extended. {suggest(part, tree.children)}'
        holder, child = tree, tree.children[part]
        tree = child if isinstance(child, Group) else Group(child.file, child.line)
    del holder.children[last]
    return None


def _merge(base: Group, overlay: Group) -> None:
    for key, node in overlay.children.items():
        existing = base.children.get(key)
        if isinstance(node, Group) and isinstance(existing, Group):
            _merge(existing, node)
        else:
            base.children[key] = node


def apply_settings(tree: Group, settings: Mapping[str, Any]) -> None:
    for key, value in settings.items():
        *parents, last = path = tuple(part.strip() for part in key.split("."))
        if len(path) > limits.DEEPEST_NESTING or (isinstance(value, str) and pasted_text.too_deep(value)):
            raise BasisError([Problem(SETTING, None, key[:60], _TOO_DEEP)])
        try:
            overlay = Group(SETTING, None, {last: node_of(_as_toml(last, value), SETTING, path)})
        except ValueError as error:
            raise BasisError([Problem(SETTING, None, key, _UNREADABLE)]) from error
        for parent in reversed(parents):
            overlay = Group(SETTING, None, {parent: overlay})
        _merge(tree, overlay)


def _as_toml(name: str, value: Any) -> Any:
    """Text from a command line is a TOML value if it reads as one; otherwise it needs no quotes."""
    if not isinstance(value, str):
        return value
    key = "file" if name in ("file", "logo") else "value"  # a file's name keeps its backslashes
    try:
        document = tomllib.loads(pasted_text.mended(f"{key} = {value}"))
    except ValueError:
        return value.strip()
    return document[key] if len(document) == 1 else value
