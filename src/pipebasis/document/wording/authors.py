"""Tells what the author wrote from what is built in, and says what the report calls it."""

import re
from typing import Any

from pipebasis.calc.citations import Evidence
from pipebasis.calc.terms import Input, Term

WHOSE = (
    "The formulas, and the sources named for them, are the author's. The program proves their dimensions and does the "
    "arithmetic, and has not compared them with any standard."
)
AS_PRINTED = "as set out with the check"

_VALUE = re.compile(r"checks\.[^.]+\.(?:inputs|tables)\.")
_TEXT = re.compile(r"checks\.[^.]+\.(?:(?:steps|criteria|examples)[.\[]|(?:calculation|valid|purpose|leaves_out)$)")
_FORMULA = re.compile(r"\.(?:formula|demand|capacity|valid|applies)$")


def is_authors_value(key: str) -> bool:
    """An input or a table of an own calculation."""
    return _VALUE.match(key) is not None


def is_authors_text(key: str) -> bool:
    """A part of an own calculation that its chapter sets out, and the design data do not."""
    return _TEXT.match(key) is not None


def is_formula(key: str) -> bool:
    return is_authors_text(key) and _FORMULA.search(key) is not None


def is_authors(node: Term | Input[Any]) -> bool:
    origin = node.origin if isinstance(node, Term) else node
    if isinstance(origin, Input):
        return is_authors_value(origin.key)
    return isinstance(node, Term) and node.citation is not None and node.citation.evidence is Evidence.AUTHORS


def untitled_part(label: str, symbol: str) -> str:
    """What has no title goes by its symbol. This is that start of the label, or nothing."""
    start = re.split(r", | \(", label)[0]
    return start if symbol == start or (symbol.startswith((f"{start}_", f"{start},")) and " " not in start) else ""


def step_label(label: str, symbol: str, untitled: str = "Intermediate value") -> str:
    """The symbol stands on the next line, so it is not said twice."""
    if label.startswith("The value of “") and re.match(r"v_\d", symbol):
        return "Quantity that is limited"
    start = untitled_part(label, symbol)
    return untitled + re.sub(r"^, part \d+", "", label.removeprefix(start)) if start else label


def input_label(given: Input[Any]) -> str:
    return "Input" if is_authors_value(given.key) and given.title == given.symbol else given.title


def says_the_same(title: str, symbol: str) -> bool:
    """As “Wall loss” does of the symbol that `wall_loss` is given."""
    return title == symbol or (len(title) > 3 and title.casefold() == re.sub("[\u00a0_]", " ", symbol).casefold())
