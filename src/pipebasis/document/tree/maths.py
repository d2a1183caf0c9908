"""Mathematics as a tree that a writer can set in any format.

Brackets are nodes like any other, so a writer need know nothing of precedence. Nodes compare by identity, which
makes them cheap keys for the caches of their size and their typeset form.
"""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

from pipebasis.calc.display import Printed

UPRIGHT = {"SCF", "CA", "KP", "Re", "KC"}
_WORDS = re.compile("\u00a0|^[a-z]{4,}$|^[A-Z][a-z]{4,}$")  # as an author may name a quantity


@dataclass(slots=True, eq=False)
class Words:
    """Upright text, with a gap of so many spaces on either side. A line cannot break in a gap."""

    text: str
    before: int = 0
    after: int = 0

    def padded(self, space: str = " ") -> str:
        return space * self.before + self.text + space * self.after


@dataclass(slots=True, eq=False)
class Symbol:
    """`Δσ_h,d` is an upright Δ, an italic σ and the upright subscript h,d."""

    name: str

    @property
    def parts(self) -> tuple[str, str, str]:
        """What is upright, what is italic, and the subscript."""
        base, _, subscript = self.name.partition("_")
        upright = base if base in UPRIGHT or _WORDS.search(base) else "Δ" * base.startswith("Δ")
        return upright, base.removeprefix(upright), subscript


@dataclass(slots=True, eq=False)
class Quantity:
    number: Printed
    link: str = ""  # the anchor of its origin


@dataclass(slots=True, eq=False)
class Unit:
    label: str


@dataclass(slots=True, eq=False)
class Operation:
    """A line may break before the operator, never after it."""

    left: "Maths"
    operator: str
    right: "Maths"
    may_break: bool = False


@dataclass(slots=True, eq=False)
class Relation:
    """A statement that reads like a sentence, and may break wherever one may."""

    left: "Maths"
    sign: str
    right: "Maths"


@dataclass(slots=True, eq=False)
class EqualTo:
    """An equals sign and its right side. The left side is the step's symbol, or the line above."""

    right: "Maths"


@dataclass(slots=True, eq=False)
class Negation:
    operand: "Maths"


@dataclass(slots=True, eq=False)
class Fraction:
    above: "Maths"
    below: "Maths"
    stacked: bool = True  # or else with a slash, as in an exponent


@dataclass(slots=True, eq=False)
class Power:
    base: "Maths"
    exponent: "Maths"


@dataclass(slots=True, eq=False)
class Fence:
    inner: "Maths"
    pair: Literal["()", "||", "⌈⌉", "⌊⌋"] = "()"


@dataclass(slots=True, eq=False)
class SquareRoot:
    inner: "Maths"


@dataclass(slots=True, eq=False)
class Function:
    name: str
    arguments: Sequence["Maths"]
    base: str = ""  # of a logarithm


@dataclass(slots=True, eq=False)
class Cases:
    """Each value with its test. The last has none."""

    cases: Sequence[tuple["Maths", "Maths | None"]]


@dataclass(slots=True, eq=False)
class Marked:
    """A part that a checker looks for. A `side` is the value of one side of a solved equation."""

    role: Literal["substitution", "answer", "side", "remark", "word"]
    inner: "Maths"


@dataclass(slots=True, eq=False)
class Chain:
    """One part after another."""

    parts: Sequence["Maths"]


Maths = (
    Words
    | Symbol
    | Quantity
    | Unit
    | Operation
    | Relation
    | EqualTo
    | Negation
    | Fraction
    | Power
    | Fence
    | SquareRoot
    | Function
    | Cases
    | Marked
    | Chain
)


def chain(*parts: Maths) -> Chain:
    return Chain(parts)


def bracketed_arguments(function: Function) -> Fence:
    first, *rest = function.arguments
    return Fence(chain(first, *(part for argument in rest for part in (Words(",", after=1), argument))))


def case_lines(cases: Cases) -> list[Chain]:
    """For a writer that has no layout of its own for cases."""
    return [
        chain(value, Words("if", before=5, after=1), test) if test else chain(value, Words("otherwise", before=5))
        for value, test in cases.cases
    ]
