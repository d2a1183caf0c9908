"""Numbers the steps behind a result, prints each once, and links every number to its origin."""

from collections.abc import Hashable, Iterable, Sequence
from dataclasses import dataclass, field
from typing import Any

from pipebasis.calc.citations import Citation, Evidence
from pipebasis.calc.display import Display, Rounding
from pipebasis.calc.terms import Computed, Found, Input, Root, Term
from pipebasis.document.equations import lines_of
from pipebasis.document.tables import exhibit_table
from pipebasis.document.tree.blocks import Step, Steps
from pipebasis.document.tree.maths import Quantity, Relation, Symbol
from pipebasis.document.tree.text import (
    Flag,
    InlineMaths,
    Link,
    Run,
    Styled,
    Text,
    inline,
    joined,
    spaced,
    with_symbols,
)

Node = Term | Input[Any]

_MOST_USES_NAMED = 6


@dataclass
class Identities:
    """Two terms are the same step if they come from the same formula and the same origins."""

    _known: dict[Node, int] = field(default_factory=dict)
    _numbers: dict[Hashable, int] = field(default_factory=dict)

    def __call__(self, node: Node) -> int:
        if node not in self._known:
            self._known[node] = self._numbers.setdefault(self._signature(node), len(self._numbers))
        return self._known[node]

    @property
    def terms(self) -> list[Term]:
        return [node for node in self._known if isinstance(node, Term)]

    def _signature(self, node: Node) -> Hashable:
        if isinstance(node, Input):
            return node.key, node.symbol
        origin = node.origin
        if isinstance(origin, Input):
            return origin.key, node.symbol
        maker = origin.formula if isinstance(origin, Computed | Root) else getattr(origin, "how", origin.citation)
        return maker, node.symbol, node.label, node.value, tuple(map(self, node.parents))


@dataclass
class Leaves:
    """The inputs and constants of one chapter, in the order in which it uses them."""

    prefix: str
    identity: Identities
    found: dict[int, tuple[str, Node]] = field(default_factory=dict)

    def anchor(self, node: Node) -> str:
        return self.found.setdefault(self.identity(node), (f"{self.prefix}.in{len(self.found) + 1}", node))[0]


@dataclass
class Working:
    show: Display
    leaves: Leaves
    prefix: str  # of anchors
    series: str  # of step numbers
    printed: dict[int, tuple[str, str]]  # number and anchor of each step so far; chapters share this
    count: int = 0

    def anchor(self, term: Term) -> str:
        return self.printed[self.leaves.identity(term)][1] if term.is_step else self.leaves.anchor(term)

    def steps(self, ends: Iterable[Term], rounding: Rounding = "nearest") -> Steps:
        """The steps that `ends` need and that are not yet printed."""
        earlier = set(self.printed)
        recalled: dict[int, Text] = {}
        steps: list[Step] = []
        for end in ends:
            self._visit(end, rounding, earlier, recalled, steps)
        return Steps(list(recalled.values()), steps)

    def _visit(
        self, term: Term, rounding: Rounding, earlier: set[int], recalled: dict[int, Text], steps: list[Step]
    ) -> None:
        """A closure that called itself would be a cycle, and keep every fold in memory until the next collection."""
        identity = self.leaves.identity(term)
        if not term.is_step:
            self.leaves.anchor(term)
        elif identity in earlier:
            if identity not in recalled:
                recalled[identity] = self._recall(term)
        elif identity not in self.printed:
            for parent in term.parents:
                if isinstance(parent, Term):
                    self._visit(parent, "nearest", earlier, recalled, steps)
            steps.append(self._step(term, rounding))

    def quantity(self, term: Term) -> Quantity:
        """Its value, linked to where that comes from."""
        return Quantity(self.show(term), self.anchor(term))

    def stated(self, term: Term) -> Text:
        return InlineMaths(Relation(Symbol(term.symbol), "=", self.quantity(term)))

    def _recall(self, term: Term) -> Text:
        number, anchor = self.printed[self.leaves.identity(term)]
        return Styled("unbroken", spaced(self.stated(term), Link(anchor, f"({number})")))

    def _step(self, term: Term, rounding: Rounding) -> Step:
        self.count += 1
        number, anchor = f"{self.series}{self.count}", f"{self.prefix}.s{self.count}"
        self.printed[self.leaves.identity(term)] = number, anchor
        lines = lines_of(term, self.show, self.anchor, rounding)
        how, table = Run(), None
        if isinstance(term.origin, Found):
            how = spaced(with_symbols(term.origin.how), self._uses(term.origin.uses))
            table = exhibit_table(term.origin.table(), self.show) if term.origin.table else None
        assert term.citation
        return Step(number, anchor, term.label, cited(term.citation), Symbol(term.symbol), lines, how, table)

    def _uses(self, uses: Sequence[Node]) -> Text:
        if not uses or len(uses) > _MOST_USES_NAMED:
            return Run()
        named = (
            self.stated(use) if isinstance(use, Term) else Link(self.leaves.anchor(use), _brief(use.key))
            for use in uses
        )
        return inline("[", joined(", ", named), "]")


def _brief(key: str) -> str:
    return key.partition(".")[2] if key.count(".") > 1 else key


def cited(citation: Citation) -> Text:
    doubtful = citation.evidence in (Evidence.PROJECT, Evidence.UNCONFIRMED)
    return spaced(citation.label, Flag(citation.evidence.value) if doubtful else "")
