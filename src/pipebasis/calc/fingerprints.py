"""A short digest of what a formula, table or procedure computes, whatever its wording and layout.

Firms store these. Whatever alters the outline of something unchanged lapses their confirmations of it.
"""

import ast
import hashlib
import inspect
import json
import sys
import textwrap
from collections.abc import Iterator, Mapping
from dataclasses import fields, is_dataclass
from enum import Enum
from functools import cache, partial
from numbers import Real
from types import FunctionType, MethodType, ModuleType
from typing import Any

import numpy as np

from pipebasis.calc.citations import Citation, Publication, Source
from pipebasis.calc.expression import Expression
from pipebasis.calc.kinds import Kind
from pipebasis.calc.terms import Computed, Root, Term

WORDING = ("symbol", "label", "title", "how", "remark", "note", "advice")  # fields and variables that hold only words

# Not `pipebasis.methods` itself, which finds methods and their titles.
_CALCULATING = ("pipebasis.codes.", "pipebasis.physics.", "pipebasis.methods.", "pipebasis.situations.")
_NAMING = ("of", "named", "Term", "constant", "looked_up", "total", "table_reader")  # a symbol and a label come first
_NOT_CONTENT = ("annotation", "returns", "decorator_list", "type_comment", "type_params", "ctx", "kind", "simple")
_DATA = (Expression, Term, Real, str, np.ndarray, Mapping, set, frozenset, list, tuple)
_WORDS_OF_A_SENTENCE = 4


def fingerprint(*content: object) -> str:
    """It starts with a letter, so that no spreadsheet takes it for a number."""
    return "f" + hashlib.sha256(json.dumps(_Outline().of(content)).encode()).hexdigest()[:12]


class _Outline:
    """Content as nested lists of strings. What it cannot see into is an error, and is never passed over."""

    def __init__(self) -> None:
        self._met: list[object] = []

    def of(self, part: Any) -> Any:
        match part:
            case Citation() | Publication() | Source():
                return None
            case Enum():
                return self.of(part.value)
            case None | bool() | str():
                return ascii(part)
            case Real():
                return f"{float(part) + 0.0:.11e}"  # the last bits of a computed entry differ between machines
            case np.ndarray() | np.generic():
                return self.of(part.tolist())
            case Kind():
                return [part.name, part.si]
            case Term():
                made = (part.origin.formula, part.parents) if isinstance(part.origin, Computed | Root) else ()
                return self.of((part.value, part.kind.si, *made))
            case Expression():
                return [_tree(part.expression), self.of(sorted(part.kinds.items())), self.of(part.result)]
            case Mapping():
                return ["mapping", *map(self.of, part.items())]
            case set() | frozenset():
                return sorted(map(self.of, part), key=json.dumps)
            case list() | tuple() | range():
                return [self.of(one) for one in part]
        return self._of_object(part)

    def _of_object(self, part: Any) -> Any:
        if isinstance(part, partial):
            return self.of((part.func, part.args, part.keywords))
        if isinstance(part, MethodType):
            return self.of((part.__func__, part.__self__))
        if isinstance(part := inspect.unwrap(part), FunctionType | type):
            return self._of_code(part)
        if is_dataclass(part):
            return self.of({one.name: getattr(part, one.name) for one in fields(part) if one.name not in WORDING})
        if isinstance(part, slice | complex):
            return repr(part)
        raise TypeError(f"a {type(part).__name__} has no fingerprint")

    def _of_code(self, code: FunctionType | type) -> Any:
        """With the constants that it reads and the functions that it calls, however deep."""
        if not _is_ours(code):
            return code.__name__
        if code in self._met:
            return ["again", self._met.index(code)]
        self._met.append(code)
        tree, paths = _source(code)
        scope = dict(vars(inspect.getmodule(code)))
        if isinstance(code, FunctionType):
            scope |= inspect.getclosurevars(code).nonlocals
            scope["self"] = scope.get(code.__qualname__.partition(".")[0]) if "." in code.__qualname__ else None
        reached = (*_read(paths, scope, code.__module__), *_properties_read(code, scope))
        return [tree, [self.of(found) for found in reached]]


def _is_ours(code: Any) -> bool:
    """Not a library's, which may be in any version."""
    file = getattr(inspect.getmodule(code), "__file__", None)
    library = code.__module__.partition(".")[0] in ("numpy", "scipy", "rainflow", "pydantic", *sys.stdlib_module_names)
    return bool(file) and not library


def _read(paths: tuple[tuple[str, ...], ...], scope: Mapping[str, Any], home: str) -> Iterator[Any]:
    for first, *rest in paths:
        found = scope.get(first)
        if first == "self":
            found = inspect.getattr_static(found, rest[0], None) if found and rest else None
            found = getattr(found, "fget", None) or getattr(found, "func", found)
        while rest and isinstance(found, ModuleType) and found.__name__.startswith("pipebasis"):
            found = getattr(found, rest.pop(0), None)
        module = getattr(found, "__module__", None) or ""
        if isinstance(found, _DATA) or module == home or module.startswith(_CALCULATING):
            yield found


def _properties_read(code: FunctionType | type, scope: Mapping[str, Any]) -> Iterator[Any]:
    """What it has an argument work out, such as the steepness of a wave. An argument's annotation gives its class."""
    definition = _definition(code)
    arguments = (node for node in ast.walk(definition) if isinstance(node, ast.arg))
    classes = {one.arg: scope.get(one.annotation.id) for one in arguments if isinstance(one.annotation, ast.Name)}
    for first, *rest in dict.fromkeys(path[:2] for path in _paths(definition)):
        holder = classes.get(first)
        if rest and isinstance(holder, type) and holder.__module__.startswith((*_CALCULATING, code.__module__)):
            found = inspect.getattr_static(holder, rest[0], None)
            if work := getattr(found, "fget", None) or getattr(found, "func", None):
                yield work


@cache
def _definition(code: FunctionType | type) -> Any:
    definition = _Wordless().visit(ast.parse(textwrap.dedent(inspect.getsource(code))).body[0])
    definition.name = ""
    return definition


@cache
def _source(code: FunctionType | type) -> tuple[Any, tuple[tuple[str, ...], ...]]:
    """Its outline, and the dotted names in it."""
    definition = _definition(code)
    nodes = list(ast.walk(definition))
    local = {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    local |= {node.arg for node in nodes if isinstance(node, ast.arg)} - {"self"}
    return _tree(definition), tuple(path for path in dict.fromkeys(_paths(definition)) if path[0] not in local)


def _parts(node: ast.AST) -> list[tuple[str, Any]]:
    """Without empty fields, which is how each version of Python adds its own."""
    named = ((name, value) for name, value in ast.iter_fields(node) if name not in _NOT_CONTENT)
    return sorted((name, value) for name, value in named if value is not None and value != [])


def _tree(node: Any) -> Any:
    if isinstance(node, ast.AST):
        return [type(node).__name__, *([name, _tree(value)] for name, value in _parts(node))]
    if isinstance(node, list):
        return [_tree(one) for one in node]
    return repr(float(node)) if type(node) in (int, float) else ascii(node)


def _paths(node: Any) -> Iterator[tuple[str, ...]]:
    if isinstance(node, ast.Name | ast.Attribute) and all(map(str.isidentifier, path := ast.unparse(node).split("."))):
        yield tuple(path)
    elif isinstance(node, ast.AST | list):
        for inner in node if isinstance(node, list) else (value for _, value in _parts(node)):
            yield from _paths(inner)


class _Wordless(ast.NodeTransformer):
    """Blanks docstrings, symbols, labels and sentences. A string that is compared or looked up is content."""

    def visit(self, node: ast.AST) -> Any:
        match node:
            case ast.Expr(value=ast.Constant()):
                return None
            case ast.Compare() | ast.MatchValue() | ast.Subscript(slice=ast.Constant()) if not _has_format(node):
                return node
            case ast.Raise():
                return ast.Raise()
            case ast.Assign(targets=[ast.Name(id=name)], value=ast.Constant(value=str())) if name in WORDING:
                node.value = ast.Constant("")
            case ast.Call(func=ast.Name(id=name) | ast.Attribute(attr=name)) if name in _NAMING:
                node.args[:2] = [one for one in node.args[:2] if not _is_text(one)]
            case ast.Call(func=ast.Name(id="Found"), args=[_, *_]):
                node.args[0] = ast.Constant("")
            case ast.Constant(value=str(text)) if len(text.split()) >= _WORDS_OF_A_SENTENCE:
                return ast.Constant("")
            case ast.JoinedStr(values=pieces):
                text = "".join(str(one.value) for one in pieces if isinstance(one, ast.Constant))
                return ast.Constant("" if " " in text else text)
        return self.generic_visit(node)


def _is_text(node: ast.AST) -> bool:
    return isinstance(node, ast.JoinedStr) or (isinstance(node, ast.Constant) and isinstance(node.value, str))


def _has_format(node: ast.AST) -> bool:
    """Versions of Python parse an f-string differently."""
    return any(isinstance(inner, ast.JoinedStr) for inner in ast.walk(node))
