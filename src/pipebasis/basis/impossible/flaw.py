"""One impossibility, and where it is written."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

from pipebasis.calc.terms import Input
from pipebasis.reading.problems import Problem
from pipebasis.reading.tables import Row, Rows

Inputs = Mapping[str, Input[Any]]


@dataclass(frozen=True)
class Flaw:
    keys: tuple[str, ...]  # of every input that it taints
    message: str


def flaw_at(given: Input[Any], text: str, *others: Input[Any]) -> Flaw:
    keys = tuple(one.key for one in (given, *others))
    return Flaw(keys, str(Problem(given.file or "", given.line, given.key, text)))


def flaw_in(table: Input[Rows], row: Row, text: str) -> Flaw:
    return Flaw((table.key,), str(Problem(table.value.file, row.line, table.key, text)))
