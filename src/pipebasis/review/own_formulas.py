"""The formulas of an own calculation, as a diff sees them: by what they mean, and not by how they are typed."""

import ast
import re
from collections.abc import Callable, Iterator
from itertools import pairwise
from typing import Any, NamedTuple

from pipebasis.basis.editing import within
from pipebasis.basis.model import Basis, meaning_of
from pipebasis.calc import syntax
from pipebasis.calc.terms import Input
from pipebasis.calc.written.grammar import parsed
from pipebasis.methods.own.options import Options

NAMED_IN_FORMULAS = ("inputs", "tables", "steps")
CONDITIONS = ("valid", "applies")
WORKED = ("formula", "empirical", "unit")  # what a step's value rests on

_FORMULA = re.compile(r"valid|steps\.[^.]+\.formula|criteria\.[^.]+\.(demand|capacity|valid|applies)")
_PLAIN_NAME = re.compile(r"[^\W\d]\w*(\.\w+)*")


def own_at(basis: Basis, key: str) -> Options | None:
    """The own calculation that a key lies in, or is."""
    table, check, *_ = *key.split("."), ""
    return options if table == "checks" and isinstance(options := basis.checks.get(check), Options) else None


def inner(key: str) -> str:
    """What follows the name of its check."""
    return ".".join(key.split(".")[2:])


def is_formula(basis: Basis, key: str) -> bool:
    return bool(own_at(basis, key) and _FORMULA.fullmatch(inner(key)))


def step_of(basis: Basis, key: str) -> str:
    """The key of a step, if this is its formula or its units."""
    step, _, last = key.rpartition(".")
    return step if last in WORKED and own_at(basis, key) and re.fullmatch(r"steps\.[^.]+", inner(step)) else ""


def texts_of(given: Input[Any] | None) -> tuple[str, ...]:
    return () if given is None else (given.value,) if isinstance(given.value, str) else given.value


def meaning_in(basis: Basis, given: Input[Any]) -> Any:
    """Of any input. Spacing, idle brackets, `**` for `^` and the order of conditions are no part of it."""
    if not is_formula(basis, given.key):
        return meaning_of(given.value)
    return sorted({ast.dump(part) for text in texts_of(given) for part in _each_of(parsed(text))})


def is_another_calculation(old: Basis, new: Basis, key: str) -> bool:
    """Of a check that names another of `[calculations]`, and not the same one under a new name."""
    names = {given.value if (given := basis.inputs.get(f"{key}.calculation")) else None for basis in (old, new)}
    if None in names or len(names) == 1 or not (own_at(old, key) and own_at(new, key)):
        return False
    was, now = (
        {
            one: meaning_in(basis, given)
            for one, given in basis.inputs.items()
            if within(one, key) and is_formula(basis, one)
        }
        for basis in (old, new)
    )
    return was != now


def _each_of(tree: ast.expr) -> Iterator[ast.expr]:
    """The conditions that must all hold, each with one sign."""
    if isinstance(tree, ast.BoolOp) and isinstance(tree.op, ast.And):
        yield from (one for part in tree.values for one in _each_of(part))
    elif isinstance(tree, ast.Compare):
        links = zip(pairwise([tree.left, *tree.comparators]), tree.ops, strict=True)
        yield from (ast.Compare(left, [sign], [right]) for (left, right), sign in links)
    else:
        yield tree


class _Bound(NamedTuple):
    subject: tuple[str, bool]  # what is limited, and whether from above
    reach: tuple[float, bool]  # the greater, the more it admits


def _bound(test: ast.expr) -> _Bound | None:
    if not (isinstance(test, ast.Compare) and isinstance(sign := test.ops[0], ast.Lt | ast.LtE | ast.Gt | ast.GtE)):
        return None
    left, right = test.left, test.comparators[0]
    subject, limit = (left, right) if syntax.names_in(left) else (right, left)
    if syntax.names_in(limit):
        return None
    try:
        value = syntax.evaluate(limit, {})
    except KeyError:  # a function that only a proved formula can work
        return None
    upper = isinstance(sign, ast.Lt | ast.LtE) == (subject is left)
    return _Bound((ast.dump(subject), upper), (value if upper else -value, isinstance(sign, ast.LtE | ast.GtE)))


def follows(conditions: tuple[str, ...], premises: tuple[str, ...]) -> bool:
    """Whether the conditions plainly hold wherever the premises do. In doubt, they do not."""
    known = [part for text in premises for part in _each_of(parsed(text))]
    same, bounds = set(map(ast.dump, known)), list(filter(None, map(_bound, known)))

    def holds(test: ast.expr) -> bool:
        due = _bound(test)
        tighter = due and any(one.subject == due.subject and one.reach <= due.reach for one in bounds)
        return bool(tighter or ast.dump(test) in same)

    return all(holds(part) for text in conditions for part in _each_of(parsed(text)))


def bounds_named(text: str) -> Iterator[str]:
    """The names that a condition holds something else against, as `x_max` in `x <= x_max`."""
    for test in (node for node in ast.walk(parsed(text)) if isinstance(node, ast.Compare)):
        sides = [test.left, *test.comparators]
        if syntax.names_in(sides.pop(1 if sides[2:] else 0)):
            yield from (name for side in sides for name in syntax.names_in(side))


def with_names(text: str, renamed: Callable[[str], str]) -> str:
    """The same formula, in other names."""
    nodes = list(ast.walk(parsed(text)))
    functions = {node.func for node in nodes if isinstance(node, ast.Call)}
    names = (node for node in nodes if isinstance(node, ast.Name) and node not in functions)
    for node in sorted(names, key=lambda one: -one.col_offset):
        if (name := renamed(node.id)) != node.id:
            start, end = node.col_offset, node.end_col_offset
            written = name if _PLAIN_NAME.fullmatch(name) else f"`{name}`"
            text = text[:start] + text[start:end].replace("`", "").replace(node.id, written) + text[end:]
    return text
