"""What the names in a calculation stand for, where there is no project to say."""

import ast
from collections.abc import Iterator, Mapping
from functools import cache
from typing import Any, NoReturn

from pipebasis.basis.from_files import read_basis
from pipebasis.basis.titles import title_of
from pipebasis.calc.parsing import QuantityError
from pipebasis.calc.terms import Input, Term, Unsupported
from pipebasis.calc.written import dimensions as d
from pipebasis.calc.written.grammar import parsed
from pipebasis.calc.written.proof import Sort, Words
from pipebasis.methods.own.calculation import formulas_in, outside_names
from pipebasis.methods.own.example_fields import Written
from pipebasis.methods.own.fields import OwnChoice
from pipebasis.methods.own.names import sort_of
from pipebasis.methods.own.options import Options
from pipebasis.reading.files import InMemory
from pipebasis.reading.problems import NoSuchName
from pipebasis.situations.inputs import MODELS
from pipebasis.situations.situation import Situation

_YES_OR_NO = Words((True, False))
_ANY_PLACE = b'format = 1\nsections.any = {}\ncases.any.phase = "operation"'


@cache
def _nowhere() -> Situation:
    return Situation(read_basis(InMemory({"": _ANY_PLACE}), "", {}, {}), "any", "any")


def _no_others(name: str, s: Situation) -> NoReturn:
    raise Unsupported(name)


def _unplaced(name: str) -> str:
    table, *rest = name.split(".")
    return ".".join((table[:-1], *rest[1:])) if table in ("sections", "cases") else name


def outside_sorts(options: Options, given: Mapping[str, Written]) -> dict[str, Sort | NoSuchName]:
    """Of the dotted names, with no project. What only a project could settle is told by its use or its value."""
    sorts: dict[str, Sort | NoSuchName] = {}
    words = dict(_tested_as_words(options))
    for name in outside_names(options):
        try:
            if name.startswith(("data.", "checks.")):
                sorts[name] = words.get(name) or (d.quantity_of(str(given[name]))[1] if name in given else None)
            else:
                sorts[name] = sort_of(_unplaced(name), _nowhere(), _no_others)
        except NoSuchName as error:
            sorts[name] = error
        except QuantityError:  # it is reported as the example's value is read
            sorts[name] = None
    return sorts


def _tested_as_words(options: Options) -> Iterator[tuple[str, Words]]:
    for holder, text in formulas_in(options):
        tests: list[ast.expr] = [parsed(text)] * holder.key.endswith((".valid", ".applies"))
        for node in ast.walk(parsed(text)):
            match node:
                case ast.IfExp(test=test) | ast.UnaryOp(op=ast.Not(), operand=test):
                    tests.append(test)
                case ast.BoolOp(values=values):
                    tests += values
                case ast.Compare(left=ast.Name(id=name), comparators=[ast.Constant(value=str() | bool() as word)]):
                    yield name, _YES_OR_NO if isinstance(word, bool) else Words()
        yield from ((test.id, _YES_OR_NO) for test in tests if isinstance(test, ast.Name))


def outside_title(name: str) -> str:
    table, *rest = _unplaced(name).split(".")
    if table in MODELS and (found := MODELS[table].specs().get(rest[0])) and not rest[1:]:
        return found[1].title
    return ", ".join(map(title_of, rest))


def own_sort(given: Term | Input[Any]) -> Sort:
    if isinstance(given, Term):
        return given.kind
    return Words(given.spec.options) if isinstance(given.spec, OwnChoice) else _YES_OR_NO
