"""A term is a number that knows its origin. Terms link into a graph, from which the working is printed."""

from __future__ import annotations

from collections.abc import Callable, Container, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, ClassVar, Generic, Literal, TypeVar

from pipebasis.calc.citations import Citation
from pipebasis.calc.exhibits import Table
from pipebasis.calc.expression import Expression
from pipebasis.calc.kinds import Kind
from pipebasis.calc.to_pint import PintQuantity, to_pint

T_co = TypeVar("T_co", covariant=True)
InputStatus = Literal["confirmed", "assumed", "hold"]


class CalculationError(ArithmeticError):
    """A step has no answer. The criteria that need it are reported as not evaluated."""


class Unsupported(CalculationError):
    """The basis does not settle something that a step needs. The message is whole, and says what would settle it."""


class OutOfRange(Unsupported):
    """A step lies outside the range in which it holds. The message is whole."""


@dataclass(frozen=True, eq=False)
class Input(Generic[T_co]):
    """One value of the basis. A default has no file."""

    key: str
    title: str
    value: T_co
    written: str = ""
    file: str | None = None
    line: int | None = None
    status: InputStatus = "confirmed"
    source: str = ""
    note: str = ""
    kind: Kind | None = None
    symbol: str = ""
    replaces: Term | None = field(default=None, repr=False)  # the method's own value, where this overrides it
    spec: object = field(default=None, repr=False)  # the field that read it, where it is a quantity
    uses: ClassVar[tuple[()]] = ()

    @property
    def quantity(self) -> PintQuantity | None:
        """None for text, a choice or a table."""
        return to_pint(self.value, self.kind) if self.kind else None


@dataclass(frozen=True, eq=False)
class Constant:
    """A value that a standard or physics fixes, or a method's default."""

    citation: Citation
    uses: ClassVar[tuple[()]] = ()


@dataclass(eq=False, slots=True)  # never changed. A run makes millions, and a frozen one takes four times as long
class Computed:
    formula: Expression
    uses: tuple[Term, ...]  # in the formula's order

    @property
    def arguments(self) -> dict[str, Term]:
        return dict(zip(self.formula.kinds, self.uses, strict=True))


@dataclass(frozen=True, eq=False)
class Root:
    """The value of `unknown` that balances an equation written as `left - right`."""

    formula: Expression
    arguments: Mapping[str, Term]
    unknown: str

    @property
    def uses(self) -> tuple[Term, ...]:
        return tuple(self.arguments.values())


@dataclass(frozen=True, eq=False)
class Found:
    """A value from a look-up, a search or a sum, told in words. `how` marks symbols with backticks."""

    how: str
    uses: tuple[Term | Input[Any], ...]
    citation: Citation
    table: Callable[[], Table] | None = None  # built only if it is printed
    exact: bool = False
    recompute: Callable[..., Any] | None = None  # the value from those of `uses`, for a search through this step


Origin = Input[float] | Constant | Computed | Root | Found


@dataclass(eq=False, slots=True)  # never changed, as for `Computed`
class Term:
    """A number in SI, with its symbol, its kind of quantity and its origin.

    The origin is a line of the basis (`Input`), a cited `Constant`, a `Formula` applied to other terms (`Computed` or
    `Root`), or a look-up or search told in words (`Found`). Terms therefore form a graph whose leaves are inputs and
    constants. A `Situation` hands out terms, formulas make more, and a `Sheet` keeps the last two as demand and
    capacity. The printed working, `explain` and a result's list of inputs are all walks back through that graph.
    Terms compare by identity, so a step that two checks share is one object.
    """

    symbol: str
    label: str
    value: float
    kind: Kind = field(repr=False)
    origin: Origin = field(repr=False)

    @property
    def unit(self) -> str:
        """The SI unit of `value`."""
        return self.kind.si

    @property
    def quantity(self) -> PintQuantity:
        return to_pint(self.value, self.kind)

    @property
    def is_step(self) -> bool:
        return isinstance(self.origin, Computed | Root | Found)

    @property
    def is_exact(self) -> bool:
        return not self.is_step or (isinstance(self.origin, Found) and self.origin.exact)

    @property
    def citation(self) -> Citation | None:
        if isinstance(self.origin, Computed | Root):
            return self.origin.formula.citation
        return None if isinstance(self.origin, Input) else self.origin.citation

    @property
    def parents(self) -> tuple[Term | Input[Any], ...]:
        return self.origin.uses

    def named(self, symbol: str, label: str | None = None) -> Term:
        return Term(symbol, label or self.label, self.value, self.kind, self.origin)


def constant(symbol: str, label: str, value: float, kind: Kind, citation: Citation) -> Term:
    return Term(symbol, label, value, kind, Constant(citation))


def looked_up(
    symbol: str, label: str, value: float, kind: Kind, citation: Citation, how: str, *uses: Term | Input[Any]
) -> Term:
    """An entry of a table; `how` names the row."""
    return Term(symbol, label, value, kind, Found(how, uses, citation, exact=True))


def trace(ends: Iterable[Term | Input[Any]], known: Container[object] = ()) -> list[Term | Input[Any]]:
    """All that `ends` rest on, and `ends` too, each once and after what it uses. It stops short of what is `known`."""
    ordered: dict[Term | Input[Any], None] = {}
    above, pending = [], iter(ends)  # an author's chain of steps may be deeper than Python's stack
    while True:
        for node in pending:
            if node not in ordered and node not in known:
                if isinstance(node, Term) and (uses := node.origin.uses):
                    above.append((node, pending))
                    pending = iter(uses)
                    break
                ordered[node] = None
        else:
            if not above:
                return list(ordered)
            node, pending = above.pop()
            ordered[node] = None


def inputs_behind(ends: Iterable[Term | Input[Any]]) -> list[Input[Any]]:
    """The values written in the basis that `ends` rest on."""
    origins = (node.origin if isinstance(node, Term) else node for node in trace(ends))
    return list(dict.fromkeys(origin for origin in origins if isinstance(origin, Input) and origin.file))
