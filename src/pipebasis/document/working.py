"""Numbers the steps behind a result, prints each once, and links every number to its origin."""

from collections import Counter
from collections.abc import Collection, Hashable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Any

from pipebasis.basis.model import Basis
from pipebasis.basis.value_text import value_text
from pipebasis.calc.display import Display, Rounding
from pipebasis.calc.terms import Computed, Constant, Found, Input, Root, Term, trace
from pipebasis.document.citing import cited
from pipebasis.document.equations import lines_of
from pipebasis.document.notation import Notation, has_numeral
from pipebasis.document.tables import exhibit_table, num, row
from pipebasis.document.topics import Topics
from pipebasis.document.tree.blocks import Block, Cell, Prose, Step, Steps, Table
from pipebasis.document.tree.maths import Quantity, Relation, Symbol
from pipebasis.document.tree.plain_text import plain
from pipebasis.document.tree.text import (
    InlineMaths,
    Link,
    Run,
    Styled,
    Text,
    aside,
    inline,
    joined,
    spaced,
    split_at_symbols,
    strong,
    symbol,
)
from pipebasis.document.wording.authors import is_authors, step_label
from pipebasis.document.wording.messages import for_the_client
from pipebasis.document.wording.names import input_title

Node = Term | Input[Any]

_MOST_USES_NAMED = 6
_NUMERALS = "A Roman numeral in a subscript marks the same quantity in another condition."
_COPIES_HEAD = (Cell("Step"), Cell("Tabulated value"), Cell("Symbol"), Cell("Value", "num"), Cell("Taken from"))
_COPIES_WIDTHS = (7.0, 26.0, 8.0, 11.0, 48.0)
_ROOMY_WIDTHS, _LONGEST_SYMBOL = (7.0, 26.0, 24.0, 11.0, 32.0), 7  # an author's symbol may be words


@dataclass
class Identities:
    """Two terms are the same step if they put the same values into the same formula."""

    terms: list[Term] = field(default_factory=list)  # those of the chapters, under the symbols that are printed
    symbols: dict[str, str] = field(default_factory=dict)  # of their steps, by anchor
    _known: dict[Node, int] = field(default_factory=dict)
    _numbers: dict[Hashable, int] = field(default_factory=dict)

    def __call__(self, node: Node) -> int:
        if node not in self._known:
            for one in trace([node], self._known):
                self._known[one] = self._numbers.setdefault(self._signature(one), len(self._numbers))
        return self._known[node]

    def _signature(self, node: Node) -> Hashable:
        if isinstance(node, Input):
            return node.key, node.symbol
        origin = node.origin
        if isinstance(origin, Input):
            return origin.key, node.symbol
        maker = origin.formula if isinstance(origin, Computed | Root) else getattr(origin, "how", origin.citation)
        if is_authors(node):  # a check that draws on it has proved its formula afresh
            maker = node.citation
        uses = map(self._as_used if not isinstance(origin, Found) or _is_copy(node) else self, node.parents)
        return maker, node.symbol, node.label, node.value, tuple(uses)

    def _as_used(self, use: Node) -> Hashable:
        """Sections or cases that give the same value share what follows from it, unless it is less sure in one."""
        given = use.origin if isinstance(use, Term) else use
        if isinstance(given, Input) and isinstance(given.value, float | int | str):
            return use.symbol, given.title, given.value, given.status
        return self(use)


@dataclass
class Leaves:
    """What the workings of one chapter share: its symbols, and its inputs and constants in the order of their use."""

    prefix: str
    identity: Identities
    basis: Basis | None = None  # gives the titles. Without it, names stay as the author typed them
    found: dict[tuple[int, str], tuple[str, Node]] = field(default_factory=dict)  # by identity and symbol
    symbols: dict[int, str] = field(default_factory=dict)
    constants: dict[str, Node] = field(default_factory=dict)  # by symbol
    notation: Notation = field(default_factory=Notation)
    _worded: dict[str, str] = field(default_factory=dict)

    @cached_property
    def topics(self) -> Topics:
        return Topics(self.identity)

    def anchor(self, node: Node, name: str) -> str:
        if (key := (self.identity(node), name)) not in self.found:
            self.found[key] = f"{self.prefix}.in{len(self.found) + 1}", _under(node, name)
        return self.found[key][0]

    def worded(self, text: str) -> str:
        """Text of the engine, for the client."""
        if text not in self._worded:
            self._worded[text] = for_the_client(text, self.basis) if self.basis else text
        return self._worded[text]

    def title(self, given: Input[Any]) -> str:
        own = given.key.startswith("checks.")
        return input_title(given, self.basis) if self.basis and not own else given.title

    def listed(self, but: Collection[tuple[int, str]] = ()) -> list[tuple[str, Node]]:
        """For a table. An input that several sections or cases give says whose it is."""
        uses = Counter((node.symbol, _origin_title(node)) for _, node in self.found.values())
        rows = (row for key, row in self.found.items() if key not in but)
        return [(at, self._whose(node) if uses[node.symbol, _origin_title(node)] > 1 else node) for at, node in rows]

    def _whose(self, node: Node) -> Node:
        if isinstance(node, Input):
            return replace(node, title=self.title(node))
        if isinstance(node.origin, Input):
            return replace(node, origin=replace(node.origin, title=self.title(node.origin)))
        return node


@dataclass
class Working:
    show: Display
    leaves: Leaves
    prefix: str  # of anchors
    series: str  # of step numbers
    printed: dict[int, tuple[str, str]]  # number and anchor of each step so far; chapters share this
    keys: Mapping[str, str] = field(default_factory=dict)  # of the author's formulas, by their ids
    count: int = 0
    _kept: dict[int, str] = field(default_factory=dict)  # the symbol that each step first had here
    _numerals_explained: bool = False
    _shown: dict[int, Node] = field(default_factory=dict)  # all that the latest steps show
    _symbols: dict[int, str] = field(default_factory=dict)  # and their symbols

    def symbol(self, node: Node) -> str:
        known = self._symbols.get(self.leaves.identity(node))
        return known or (node.symbol and self.leaves.notation.symbol(node.symbol, _label(node)))

    def anchor(self, node: Node) -> str:
        if isinstance(node, Term) and node.is_step:
            return self.printed[self.leaves.identity(node)][1]
        return self.leaves.anchor(node, self.symbol(node))

    def quantity(self, term: Term) -> Quantity:
        """Its value, linked to where that comes from."""
        return Quantity(self.show(term), self.anchor(term))

    def stated(self, term: Term, value: Quantity | None = None) -> Text:
        return InlineMaths(Relation(Symbol(self.symbol(term)), "=", value or self.quantity(term)))

    def steps(
        self,
        ends: Sequence[Term],
        rounding: Rounding = "nearest",
        *,
        sides: Sequence[Term] = (),
        limits: Collection[Term] = (),
    ) -> list[Block]:
        """What `ends` need: values from above, values from tables, and then the new steps under their headings."""
        shown = self._shown = {}
        if len(sides) > 1:  # a value that is only reported, and stands above, need not be recalled
            ends = [e for e in ends if e in sides or e in limits or self.leaves.identity(e) not in self.printed]
        self._gather(ends, shown)
        numerals = self._settle_symbols(shown)
        steps = {n: node for n, node in shown.items() if isinstance(node, Term) and node.is_step}
        for n, node in shown.items():
            if isinstance(node, Term) and n not in steps:
                self.anchor(node)
        recalled = [self._recall(term) for n, term in steps.items() if n in self.printed]
        new = {n: term for n, term in steps.items() if n not in self.printed}
        blocks: list[Block] = [Steps(recalled, [])] if recalled else []
        if numerals and not self._numerals_explained:
            blocks.append(Prose(aside(_NUMERALS), "lead small"))
            self._numerals_explained = True
        if len(copies := self._copies(new)) > 1:
            blocks.append(self._table([new.pop(n) for n in copies]))
        last = {self.leaves.identity(end) for end in ends}
        for title, members in self.leaves.topics.groups(new, sides or ends[-1:], limits) if new else ():
            blocks += [Prose(strong(self.leaves.worded(title)), "lead small")] if title else []
            blocks.append(Steps([], [self._step(new[n], rounding if n in last else "nearest") for n in members]))
        return blocks

    def _gather(self, nodes: Iterable[Node], shown: dict[int, Node]) -> None:
        """Each after what it uses, and nothing from behind a step that is already printed."""
        for node in nodes:
            if (n := self.leaves.identity(node)) not in shown:
                if isinstance(node, Term) and n not in self.printed:
                    self._gather(node.parents, shown)
                shown[n] = node

    def _settle_symbols(self, shown: Mapping[int, Node]) -> bool:
        """Within one working a symbol has one value. Says whether that took a numeral."""
        leaves, self._symbols = self.leaves, {}
        # Nothing but its symbol tells one constant from another in the table of inputs.
        holders: dict[str, Node] = dict(leaves.constants)
        # What has been printed keeps its symbol if it can.
        for n in sorted(shown, key=lambda n: n not in self._kept and n not in leaves.symbols):
            if not (node := shown[n]).symbol:
                continue
            kept = self._kept if isinstance(node, Term) and node.is_step else leaves.symbols
            name = kept.get(n) or leaves.notation.symbol(node.symbol, _label(node))
            if (holder := holders.get(name, node)).value != node.value:
                taken = {other for other, its in holders.items() if its.value != node.value}
                name = leaves.notation.another(name, _label(node), _label(holder), taken)
            holders[name], self._symbols[n] = node, name
            if n not in kept and self.series and isinstance(node, Term):
                leaves.identity.terms.append(node.named(name))
            if isinstance(node, Term) and isinstance(node.origin, Constant):
                leaves.constants.setdefault(name, node)
            kept.setdefault(n, name)
        return any(name != shown[n].symbol and has_numeral(name) for n, name in self._symbols.items())

    def _copies(self, new: Mapping[int, Term]) -> list[int]:
        """Those that need none of the other new steps, and so can stand before them."""
        copies: list[int] = []
        for n, term in new.items():
            if _is_copy(term) and all(
                use in copies or use not in new for use in map(self.leaves.identity, term.parents)
            ):
                copies.append(n)
        return copies

    def _recall(self, term: Term) -> Text:
        n = self.leaves.identity(term)
        number, anchor = self.printed[n]
        there = self.leaves.identity.symbols.get(anchor) or self._kept[n]
        place = f"({number})" if there == self.symbol(term) else inline("(", symbol(there), f" in {number})")
        return Styled("unbroken", spaced(self.stated(term), Link(anchor, place)))

    def _numbered(self, term: Term) -> tuple[str, str, str]:
        """Its number, anchor and symbol."""
        self.count += 1
        number, anchor = f"{self.series}{self.count}", f"{self.prefix}.s{self.count}"
        self.printed[self.leaves.identity(term)] = number, anchor
        if self.series:
            self.leaves.identity.symbols[anchor] = self.symbol(term)
        return number, anchor, self.symbol(term)

    def _step(self, term: Term, rounding: Rounding) -> Step:
        number, anchor, name = self._numbered(term)
        lines = lines_of(term, self.show, self.anchor, rounding, self.symbol)
        source = cited(term, self.leaves.basis)
        how: Text = Run()
        table = None
        if isinstance(term.origin, Found):
            given = term.origin.table() if term.origin.table else None
            titles = {column.symbol: column.title for column in given.columns} if given else {}
            how = self._how(term, term.origin, titles)
            if given:
                columns = tuple(replace(c, symbol=self._meant(c.symbol, term, titles)) for c in given.columns)
                table = exhibit_table(replace(given, columns=columns), self.show)
        is_theirs = is_authors(term) or _is_from_authors_table(term)
        label = step_label(term.label, term.symbol) if is_theirs else self.leaves.worded(term.label)
        return Step(number, anchor, label, source, Symbol(name), lines, how, table, self._about(term))

    def _about(self, term: Term) -> str:
        return self.keys.get(term.citation.entry.id, "") if self.keys and term.citation and term.citation.entry else ""

    def _table(self, copies: Sequence[Term]) -> Table:
        rows, above, widths = [], "", _COPIES_WIDTHS
        for term in copies:
            assert isinstance(term.origin, Found)
            number, anchor, name = self._numbered(term)
            # A table that no standard owns must still lead somewhere.
            source = cited(term, self.leaves.basis) or "See the references" * bool(term.origin.citation.seen)
            where = joined(". ", filter(None, (source, self._how(term, term.origin, {}))))
            where, above = (inline("As above.") if plain(where) == above else where), plain(where)
            is_theirs = _is_from_authors_table(term)
            label = step_label(term.label, term.symbol, "Value") if is_theirs else self.leaves.worded(term.label)
            widths = _ROOMY_WIDTHS if is_theirs and len(name) > _LONGEST_SYMBOL else widths
            cells = aside(f"({number})"), label, symbol(name), num(self.show(term))
            rows.append(row(*cells, aside(where), anchor=anchor))
        return Table(None, _COPIES_HEAD, rows, widths, role="dense")

    def _how(self, term: Term, origin: Found, columns: Mapping[str, str]) -> Text:
        parts = split_at_symbols(origin.how)
        told = [
            symbol(self._meant(part, term, columns)) if n % 2 else self.leaves.worded(part)
            for n, part in enumerate(parts)
        ]
        if not origin.uses or len(origin.uses) > _MOST_USES_NAMED:
            return inline(*told)
        named = (self.stated(use) if isinstance(use, Term) else self._chosen(use) for use in origin.uses)
        return spaced(inline(*told), inline("[", joined(", ", named), "]"))

    def _chosen(self, given: Input[Any]) -> Text:
        """The title of a yes or no is a statement, which alone would read as true."""
        answer = f": {value_text(given, self.show)}" if isinstance(given.value, bool) else ""
        return Link(self.anchor(given), self.leaves.title(given) + answer)

    def _meant(self, name: str, term: Term, columns: Mapping[str, str]) -> str:
        """A symbol in the words or the table of a step. `columns` has the titles of that table, by symbol."""
        if not name:
            return name
        # A lone letter that is not behind the step is its own, unless it heads a column with no more said.
        own = len(name) == 1 and columns.get(name) != ""
        for node in _nearest_first(term, () if own else self._shown.values()):
            if node.symbol == name:
                return self.symbol(node)
        return self.leaves.notation.passing(name, columns.get(name, "")) if len(name) == 1 else name


def _nearest_first(term: Term, others: Iterable[Node]) -> Iterator[Node]:
    yield from (term, *term.parents)
    yield from reversed(trace(term.parents))
    yield from others


def _is_from_authors_table(term: Term) -> bool:
    return _is_copy(term) and any(isinstance(use, Input) and is_authors(use) for use in term.parents)


def _is_copy(term: Term) -> bool:
    return isinstance(term.origin, Found) and term.origin.exact and not term.origin.table


def _label(node: Node) -> str:
    return node.label if isinstance(node, Term) else node.title


def _origin_title(node: Node) -> str:
    return _label(node.origin if isinstance(node, Term) and isinstance(node.origin, Input) else node)


def _under(node: Node, name: str) -> Node:
    return node if name == node.symbol else replace(node, symbol=name)
