"""The author's formulas and conditions in symbols, with no numbers put in."""

import ast
import re
from collections.abc import Container, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from itertools import count
from typing import TYPE_CHECKING, Any

from pipebasis.calc import syntax
from pipebasis.calc.arithmetic import subscripted
from pipebasis.calc.entries import id_of
from pipebasis.calc.terms import Computed, Input, Term, trace
from pipebasis.document.branches import is_fixed
from pipebasis.document.citing import citation_words
from pipebasis.document.equations import stated_in_symbols
from pipebasis.document.notation import Notation
from pipebasis.document.tables import row, table_of
from pipebasis.document.tree import maths as m
from pipebasis.document.tree.blocks import Block, Prose, Step, Steps
from pipebasis.document.tree.text import InlineMaths, Styled, Text, inline, joined, strong, symbol
from pipebasis.document.wording.authors import is_authors, says_the_same, step_label
from pipebasis.engine.formulas import stand_in
from pipebasis.engine.standing import standing_of

if TYPE_CHECKING:
    from pipebasis.methods.own.statement import Piece, Statement


@dataclass
class Stated:
    """Sets out one calculation. A quantity of the line keeps the symbol that it has in every other chapter."""

    statement: "Statement"
    notation: Notation = field(default_factory=Notation)
    ends: Iterable[Term] = ()  # of the working that shares the notation
    check: str = ""  # its name, where a revision may bar its formulas
    _holders: dict[str, str] = field(default_factory=dict)  # the name that each symbol stands for
    _listed: set[str] = field(default_factory=set)  # the inputs, once a table has them
    _named: dict[str, str] = field(default_factory=dict)  # the symbols printed since the last legend, by name
    _worked_as: dict[str, dict[tuple[str, str], None]] = field(default_factory=dict)  # symbols and labels, by name
    _blurred: set[str] = field(default_factory=set)  # the ids of formulas in which two names are worked as one

    def __post_init__(self) -> None:
        statement, steps = self.statement, self.statement.calculation.steps
        worked = [node for node in trace(self.ends) if isinstance(node, Term) and is_authors(node)]
        for term in worked:
            if isinstance(term.origin, Computed):
                self._note_arguments(term, term.origin.arguments)
        for used in (used for term in worked for used in term.parents if isinstance(used, Term)):
            if not is_authors(used):
                self.notation.symbol(used.symbol, used.label)
        for name in (name for step in steps.values() for name in syntax.names_in(step.tree) if "." in name):
            if "#" not in name:
                self.notation.symbol(*statement.meaning(name))
        for name in (*statement.options.inputs, *statement.options.steps):
            self.notation.authors_symbol(*statement.meaning(name))

    def _note_arguments(self, term: Term, arguments: Mapping[str, Term]) -> None:
        if len({(one.symbol, one.label) for one in arguments.values()}) < len(arguments):
            self._blurred.add(id_of(term))
        for name, one in arguments.items():
            if name.startswith("situation."):
                self._worked_as.setdefault(name, {})[one.symbol, one.label] = None

    @cached_property
    def keys(self) -> dict[str, str]:
        """Where the basis holds each formula, by its id."""
        citations = self.statement.calculation.citations.items()
        return {one.entry.id: _keys_of(self.check, name) for name, one in citations if one.entry}

    def _about(self, piece: "Piece") -> str:
        assert piece.citation.entry
        return self.keys[piece.citation.entry.id]

    def inputs(self) -> Iterator[Term | Input[Any]]:
        """Under the symbols that the formulas print."""
        options = self.statement.options
        self._listed.update(options.inputs)
        for given in options.inputs.values():
            yield given.named(self.notation.symbol(given.symbol, given.label)) if isinstance(given, Term) else given
        yield from options.tables.values()

    def steps(self, pieces: Iterable["Piece"], anchor: str, series: str) -> Iterator[Block]:
        """Numbered from 1 in their `series`, and followed by what their symbols mean."""
        basis, steps, defined = self.statement.s.basis, list[Step](), set[str]()
        for piece in pieces:
            source = citation_words(standing_of(stand_in(piece.title, piece.citation), basis))
            for name, label, left, right in self.lines(piece):
                n = len(steps) + 1
                step = Step(f"{series}{n}", f"{anchor}.f{n}", label, source, left, [right], about=self._about(piece))
                steps.append(step)
                defined.add(name)
        if any(_has_overlapping_cases(step.lines[0]) for step in steps):
            yield Prose("Of the cases of a formula, the first that holds applies.", "lead")
        yield Steps([], steps)
        if meanings := self._meanings(but={*defined, *self._listed}):
            rows = (row(symbol(shown), words) for shown, words in meanings)
            yield table_of(None, ("Symbol", "Meaning"), rows, role="dense")

    def lines(self, piece: "Piece") -> Iterator[tuple[str, str, m.Symbol, m.Maths]]:
        """The name, label, symbol and formula of each of its parts, and then its own."""
        if not isinstance(stated := piece.stated, str):
            yield from self._parts(test := self._whole(stated.tree))
            yield "", piece.title, m.Symbol("where"), m.chain(m.Words("", after=1), self._test(test))
        elif self._is_formula(piece):
            yield from self._line(stated)
        else:
            side = self.notation.symbol("S_d" if piece.title.startswith("Demand") else "R_d", piece.title)
            yield "", piece.title, m.Symbol(side), m.EqualTo(m.Symbol(self._symbol(stated)))

    def not_shown_by(self, worked: Container[str]) -> Iterator["Piece"]:
        """`worked` has the ids of the formulas in a working. That shows only the case that a choice selects."""
        steps = self.statement.calculation.steps
        chosen = {step.citation for step in steps.values() if step.words}
        for piece in self.statement.pieces:
            assert piece.citation.entry
            if not isinstance(piece.stated, str):
                if any("#" in name for name in syntax.names_in(self._whole(piece.stated.tree))):
                    yield piece
            elif self._is_formula(piece) and not ("#" in piece.stated and is_fixed(steps[piece.stated].tree)):
                its = piece.citation.entry.id
                yield from [piece] * (piece.citation in chosen or its not in worked or its in self._blurred)

    def _is_formula(self, piece: "Piece") -> bool:
        """A side of a criterion may be only a name."""
        step = self.statement.calculation.steps.get(piece.stated) if isinstance(piece.stated, str) else None
        return step is not None and step.citation is piece.citation

    def legend(self, but: Iterable[str] = ()) -> Text:
        meanings = [inline(Styled("unbroken", symbol(shown)), ": ", words) for shown, words in self._meanings(but)]
        return inline(joined("; ", meanings), ".") if meanings else ""

    def _meanings(self, but: Iterable[str]) -> list[tuple[str, Text]]:
        """Of the symbols printed since they were last asked for."""
        known, self._named = self._named, {}
        titles = {name: self.statement.explained(name) for name in known.keys() - set(but)}
        return [
            (shown, inline(titles[name], self._in_the_working(name)))
            for name, shown in known.items()
            if name in titles and not says_the_same(titles[name], self.statement.meaning(name).symbol)
        ]

    def _in_the_working(self, name: str) -> Text:
        """A working prints the quantity that the name comes to in its situation."""
        symbols = dict.fromkeys(self.notation.symbol(*one) for one in self._worked_as.get(name, ()) if one[0])
        return inline(". In the working it is ", joined(" or ", map(symbol, symbols))) if symbols else ""

    def conditions(self) -> Iterator[Block]:
        """A table of them, if there are any."""
        tests: dict[tuple[str, str], list[Text]] = {}
        for piece in self.statement.pieces:
            if not isinstance(piece.stated, str):
                test = InlineMaths(self._test(self._whole(piece.stated.tree)))
                tests.setdefault((piece.title, self._about(piece)), []).append(test)
        rows = [row(strong(title), joined(";\u2002", own), about=about) for (title, about), own in tests.items()]
        if rows:
            yield table_of(None, ("", ""), rows, note=self.legend(), role="headless")

    def _whole(self, test: ast.expr) -> ast.expr:
        """With each side that is a plain formula in place of the step that works it."""
        if isinstance(test, ast.BoolOp):
            return ast.BoolOp(test.op, [*map(self._whole, test.values)])
        assert isinstance(test, ast.Compare)
        left, *rights = map(self._written_out, (test.left, *test.comparators))
        return ast.Compare(left, test.ops, rights)

    def _written_out(self, side: ast.expr) -> ast.expr:
        if not (isinstance(side, ast.Name) and "#" in side.id):
            return side
        tree = self.statement.calculation.steps[side.id].tree
        return side if isinstance(tree, ast.IfExp) or syntax.is_call(tree, "root", "interpolate") else tree

    def _parts(self, tree: ast.expr) -> Iterator[tuple[str, str, m.Symbol, m.Maths]]:
        for name in syntax.names_in(tree):
            yield from self._line(name) if "#" in name else ()

    def _line(self, name: str) -> Iterator[tuple[str, str, m.Symbol, m.Maths]]:
        step = self.statement.calculation.steps[name]
        yield from self._parts(step.tree)
        left = self._symbol(name)
        yield name, step_label(step.title, step.symbol), m.Symbol(left), m.EqualTo(self._formula(step.tree, left))

    def _symbol(self, name: str) -> str:
        """Two names whose titles start alike must not share one. Each criterion has its own demand and capacity."""
        first = shown = self.notation.symbol(*self.statement.meaning(name))
        if "#" not in name:
            numbered = (subscripted(first, str(n)) if n > 1 else first for n in count(1))
            shown = next(one for one in numbered if self._holders.setdefault(one, name) == name)
        self._named[name] = shown
        return shown

    def _formula(self, tree: ast.expr, own: str) -> m.Maths:
        match tree:
            case ast.IfExp():
                cases = syntax.cases(tree)
                return m.Cases([(self._maths(body), self._test(test) if test else None) for body, test in cases])
            case ast.Call(ast.Name("root"), [ast.Name(unknown), ast.BinOp(left, _, right), low, high]):
                sides = (self._maths(side, {unknown: own}) for side in (left, right))
                equation = m.Operation(next(sides), "=", next(sides), may_break=True)
                bounds = m.Words("between", 2, 1), self._maths(low), m.Words("and", 1, 1), self._maths(high)
                return m.chain(m.Words("the root of", after=2), equation, *bounds)
            case ast.Call(ast.Name("interpolate"), [at, ast.Name(x), ast.Name(y)]):
                across, down = (m.Symbol(self._symbol(column)) for column in (x, y))
                return m.chain(down, *_words(", interpolated at "), m.Operation(across, "=", self._maths(at)))
        return self._maths(tree)

    def _test(self, test: ast.expr) -> m.Maths:
        if isinstance(test, ast.BoolOp):
            word = m.Words("or" if isinstance(test.op, ast.Or) else "and", 1, 1)
            each = (m.Fence(self._test(one)) if isinstance(one, ast.BoolOp) else self._test(one) for one in test.values)
            return m.Chain([part for one in each for part in (word, one)][1:])
        words = self.statement.choice_tested(test)
        return m.chain(*_words(words)) if words else self._maths(test)

    def _maths(self, node: ast.expr, given: dict[str, str] | None = None) -> m.Maths:
        symbols = {name: (given or {}).get(name) or self._symbol(name) for name in syntax.names_in(node)}
        stated = stated_in_symbols(node, symbols, is_root=False)
        assert isinstance(stated, m.EqualTo)
        return stated.right


def _keys_of(check: str, name: str) -> str:
    """One to a line. `name` is a step's, or is dotted as `burst.demand`, `burst.valid.1` and `valid.1` are."""
    match name.split("."):
        case [step]:
            return "\n".join(f"checks.{check}.steps.{step}.{part}" for part in ("formula", "empirical", "unit"))
        case ["valid", number] if number.isdigit():
            return f"checks.{check}.valid"
        case parts:
            return f"checks.{check}.criteria.{parts[0]}.{parts[1]}"


def _has_overlapping_cases(line: m.Maths) -> bool:
    return isinstance(line, m.EqualTo) and isinstance(line.right, m.Cases) and len(line.right.cases) > 2


def _words(text: str) -> Iterator[m.Maths]:
    """One by one, so that a line can break between them."""
    return (m.Words(word) for word in re.findall(r"\S* |\S+", text))
