"""Builds one tree from a file, the files that it extends, and `--set`."""

import datetime
from collections.abc import Iterator, Mapping
from dataclasses import replace
from typing import Any

import tomli

from pipebasis.reading import limits, pasted_text
from pipebasis.reading.extending import FORMAT, Layer, layers_of
from pipebasis.reading.files import Files
from pipebasis.reading.problems import BasisError, Problem, suggest
from pipebasis.reading.toml_files import TOO_DEEP, UNREADABLE
from pipebasis.reading.toml_tree import Entry, Group, node_of

SETTING = "--set"


def read_tree(files: Files, name: str, problems: list[Problem]) -> Group:
    """Raises `FileError` if `name` itself cannot be read."""
    first, *others = layers = layers_of(files, name)
    place, tree = files.store.locate, first.tree
    if not any(layer.has_format for layer in layers):
        problems.append(Problem(place(first.name), 1, "format", f"missing. Start the file with: format = {FORMAT}"))
    if first.remove:
        problems.append(Problem(place(first.name), first.remove.line, "remove", "there is no extends to remove from."))
    removed: list[tuple[str, Layer]] = []
    for layer in others:
        order = {table: list(group.children) for table, group in tree.children.items() if isinstance(group, Group)}
        if layer.remove:
            faults = _remove_listed(tree, layer, removed)
            problems.extend(Problem(place(layer.name), layer.remove.line, "remove", fault) for fault in faults)
        merge(tree, layer.tree)
        for table, names in order.items():
            # A check or section that is removed and written anew keeps its place in the report.
            if isinstance(group := tree.children.get(table), Group):
                group.children = {key: group.children[key] for key in names if key in group.children} | group.children
    return tree


def _remove_listed(tree: Group, layer: Layer, removed: list[tuple[str, Layer]]) -> Iterator[str]:
    """Gives the faults. It is none that a file which this one does not extend has removed the key already."""
    keys = layer.remove.data if isinstance(layer.remove, Entry) else None
    if not (isinstance(keys, list) and all(isinstance(key, str) for key in keys)):
        yield 'write a list of keys, such as remove = ["checks.stability"]'
        return
    elsewhere = tuple(f"{key}." for key, by in removed if by not in layer.behind)
    for key in keys:
        if not (fault := _remove(tree, key)):
            removed.append((key, layer))
        elif not f"{key}.".startswith(elsewhere):
            yield fault


def _remove(tree: Group, key: str) -> str | None:
    *parents, last = key.split(".")
    shared = None
    for part in (*parents, last):
        shared = tree.children.get("calculation", shared)
        if part not in tree.children:
            if isinstance(shared, Entry):
                return f'"{key}" is not in the check itself. If its calculation has it, remove it from that.'
            return f'"{key}" is not in the file extended. {suggest(part, tree.children)}'
        holder, child = tree, tree.children[part]
        tree = child if isinstance(child, Group) else Group(child.file, child.line)
    del holder.children[last]
    holder.removed += (last,)
    return None


def merge(base: Group, overlay: Group) -> None:
    for key, node in overlay.children.items():
        existing = base.children.get(key)
        if isinstance(node, Group) and isinstance(existing, Group):
            merge(existing, node)
        else:
            base.children[key] = replace(node, over=existing) if existing and isinstance(node, Entry) else node


def apply_settings(tree: Group, settings: Mapping[str, Any]) -> None:
    for key, value in settings.items():
        *parents, last = path = tuple(part.strip() for part in key.split("."))
        if len(path) > limits.DEEPEST_NESTING or (isinstance(value, str) and pasted_text.too_deep(value)):
            raise BasisError([Problem(SETTING, None, key[:60], TOO_DEEP)])
        try:
            overlay = Group(SETTING, None, {last: node_of(setting_value(last, value), SETTING, path)})
        except ValueError as error:
            raise BasisError([Problem(SETTING, None, key, UNREADABLE)]) from error
        for parent in reversed(parents):
            overlay = Group(SETTING, None, {parent: overlay})
        merge(tree, overlay)


def setting_value(name: str, value: Any) -> Any:
    """Text from a command line is a TOML value if it reads as one; otherwise it needs no quotes."""
    if not isinstance(value, str):
        return value
    key = "file" if name in ("file", "logo", "templates") else "value"  # a file's name keeps its backslashes
    try:
        document = tomli.loads(pasted_text.mended(f"{key} = {value}"))
    except ValueError:
        return value.strip()
    return document[key] if len(document) == 1 and not isinstance(document[key], datetime.time) else value
