"""What an own calculation says, apart from any values: what its names mean, and its conditions in words."""

import ast
import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from itertools import pairwise
from typing import NamedTuple

from pipebasis.basis.titles import title_of, words_of
from pipebasis.calc import syntax
from pipebasis.calc.arithmetic import subscripted
from pipebasis.calc.citations import Citation
from pipebasis.calc.display import printed
from pipebasis.calc.written.proof import folded
from pipebasis.methods.own.calculation import Calculation, Condition, formulas_in, outside_names, step_title
from pipebasis.methods.own.called import Called, called_in
from pipebasis.methods.own.fields import symbol_of, untitled
from pipebasis.methods.own.options import Options
from pipebasis.situations.offered import OFFERED
from pipebasis.situations.situation import Situation

_IS: dict[type[ast.cmpop], str] = {ast.Lt: "under", ast.LtE: "at most", ast.Gt: "over", ast.GtE: "at least"}
_MIRRORED = {"under": "over", "at most": "at least", "over": "under", "at least": "at most"}
_FUNCTIONS = {"minimum": "min", "maximum": "max"}
_LONGEST_TITLE = 60


class Piece(NamedTuple):
    """What a checker confirms: a step, a side of a criterion, or a condition."""

    title: str
    citation: Citation
    stated: str | Condition  # a name, or a test


@dataclass(frozen=True, eq=False)
class Statement:
    options: Options
    calculation: Calculation
    s: Situation  # any of the check's

    @cached_property
    def pieces(self) -> list[Piece]:
        """The steps come each after those that it uses, and else in the order in which they are written."""
        made, ordered = self.calculation, dict[str, None]()
        for name in self.options.steps:
            ordered |= dict.fromkeys(self._leading_to(name, ordered))
        steps = [Piece(made.steps[n].title, made.steps[n].citation, n) for n in ordered if n in self.options.steps]
        named: list[tuple[str, str, str | Condition]] = []
        named += [(f"valid.{n}", "Range of validity", one) for n, one in enumerate(made.valid, 1)]
        for name, one in made.criteria.items():
            of = f", for “{step_title(name, self.options.criteria_[name])}”"
            named += [(f"{name}.applies.1", f"Where it applies{of}", one.applies)] if one.applies else []
            named += [(f"{name}.valid.{n}", f"Range of validity{of}", test) for n, test in enumerate(one.valid, 1)]
            named += [
                (f"{name}.demand", f"Demand{of}", one.demand),
                (f"{name}.capacity", f"Capacity{of}", one.capacity),
            ]
        return steps + [Piece(title, made.citations[name], stated) for name, title, stated in named]

    def _leading_to(self, name: str, done: dict[str, None]) -> Iterator[str]:
        steps, stack, met = self.calculation.steps, [name], set(done)
        while stack:
            if waiting := [n for n in syntax.names_in(steps[stack[-1]].tree) if n in steps and n not in met]:
                stack.append(waiting[0])
            else:
                met.add(stack[-1])
                yield stack.pop()

    def meaning(self, name: str) -> Called:
        if step := self.calculation.steps.get(name):
            return Called(step.symbol, step.title)
        table, _, rest = name.partition(".")
        if table == "situation" and table not in self.options.tables and rest in OFFERED:
            return Called(symbol_of(rest), untitled(rest) if OFFERED[rest].kind else OFFERED[rest].meaning)
        symbol, title = called_in(self.s.basis, self.options, name)
        return Called(symbol or symbol_of(name.rpartition(".")[2]), title or title_of(name))

    def explained(self, name: str) -> str:
        """For a legend. The name of what the situation offers does not say all that it takes in."""
        table, _, rest = name.partition(".")
        if table == "situation" and table not in self.options.tables:
            return re.sub(r"`(\w+)`", lambda found: f"the {words_of(found[1])}", OFFERED[rest].meaning)
        return self.meaning(name).title

    def put_in_words(self) -> None:
        """Rewrites the text of each condition, which messages quote, for a reader who never sees the basis."""
        made = self.calculation
        if not made.faults:
            made.valid = tuple(map(self._worded, made.valid))
            for name, one in made.criteria.items():
                valid, applies = tuple(map(self._worded, one.valid)), one.applies and self._worded(one.applies)
                made.criteria[name] = replace(one, valid=valid, applies=applies)

    def _worded(self, condition: Condition) -> Condition:
        """A side that is worked out is a step which the author has not named, so a short one goes by its formula."""
        steps = self.calculation.steps
        for name in (name for name in syntax.names_in(condition.tree) if "#" in name):
            if len(words := self._on_one_line(steps[name].tree)) <= _LONGEST_TITLE:
                steps[name] = replace(steps[name], title=f"The value of “{words}”")
        return replace(condition, text=self._in_words(condition.tree))

    def choice_tested(self, test: ast.expr) -> str:
        """In words. Empty if it compares numbers."""
        match test:
            case ast.Compare(ast.Name(name), [ast.Eq() | ast.NotEq() as sign], [ast.Constant(word)]):
                title, same = self.meaning(name).title, isinstance(sign, ast.Eq)
                if isinstance(word, bool):
                    return f"“{title}” {'holds' if word == same else 'does not hold'}"
                return f"“{title}” is {'' if same else 'not '}“{self._as_typed(name, word)}”"
        return ""

    def _as_typed(self, name: str, word: object) -> object:
        """The proof has put it in small letters."""
        texts = (text for _, text in formulas_in(self.options) if name in text)
        quoted = (found[2] for text in texts for found in re.finditer(r"([\"'])(.*?)\1", text))
        return next((one for one in quoted if folded(one) == word), word)

    def _in_words(self, test: ast.expr) -> str:
        if isinstance(test, ast.BoolOp):
            each = (f"({self._in_words(t)})" if isinstance(t, ast.BoolOp) else self._in_words(t) for t in test.values)
            return (", or " if isinstance(test.op, ast.Or) else " and ").join(each)
        assert isinstance(test, ast.Compare)
        return self.choice_tested(test) or " and ".join(self._compared(test))

    def _compared(self, test: ast.Compare) -> Iterator[str]:
        before = None
        for (left, right), sign in zip(pairwise([test.left, *test.comparators]), test.ops, strict=True):
            words = _IS[type(sign)]
            if not syntax.names_in(left):
                left, words, right = right, _MIRRORED[words], left
            yield f"{self._side(left)} is " * (left is not before) + f"{words} {self._side(right)}"
            before = left

    def _side(self, node: ast.expr) -> str:
        if not syntax.names_in(node):
            return self._on_one_line(node)
        assert isinstance(node, ast.Name)
        return f"“{self._on_one_line(node) if '#' in node.id else self.meaning(node.id).title}”"

    def _on_one_line(self, node: ast.expr) -> str:
        return ast.unparse(self._spelt(node)).replace(" ** ", "^").replace(" * ", "·").replace("-", "−")

    @cached_property
    def _taken(self) -> set[str]:
        return {self.meaning(name).symbol for name in outside_names(self.options)}

    def _spelt(self, node: ast.expr) -> ast.expr:
        """With its symbols, numbers and units as they are printed."""
        match node:
            case ast.Name("pi"):
                return ast.Name("π")
            case ast.Name(name) if "#" in name:
                return self._spelt(self.calculation.steps[name].tree)
            case ast.Name(name):
                symbol = self.meaning(name).symbol
                return ast.Name(subscripted(symbol, "own") if "." not in name and symbol in self._taken else symbol)
            case ast.Constant(float(value)):
                return ast.Name(str(printed(value, exact=True)))
            case ast.Call(ast.Name("unit"), [ast.Constant(float(value)), ast.Constant(str(unit))]):
                return ast.Name(str(printed(value, unit, exact=True)))
            case ast.Call(ast.Name("unit" | "number_in" as how), [inner, ast.Constant(str(unit))]):
                return ast.BinOp(self._spelt(inner), ast.Mult() if how == "unit" else ast.Div(), ast.Name(f"({unit})"))
            case ast.Call(ast.Name(function), arguments):
                return ast.Call(ast.Name(_FUNCTIONS.get(function, function)), [*map(self._spelt, arguments)], [])
            case ast.BinOp(left, sign, right):
                return ast.BinOp(self._spelt(left), sign, self._spelt(right))
            case ast.UnaryOp(sign, operand):
                return ast.UnaryOp(sign, self._spelt(operand))
            case ast.IfExp(test, body, rest):
                return ast.IfExp(self._spelt(test), self._spelt(body), self._spelt(rest))
            case ast.BoolOp(sign, parts):
                return ast.BoolOp(sign, [*map(self._spelt, parts)])
            case ast.Compare(left, signs, rights) if not self.choice_tested(node):
                return ast.Compare(self._spelt(left), signs, [*map(self._spelt, rights)])
        return ast.Name(self.choice_tested(node))
