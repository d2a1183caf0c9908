"""An author's formula, typeset as it stands in the basis, with no situation to work it in."""

import ast
from collections import Counter
from collections.abc import Iterable, Mapping

from pipebasis.calc import syntax
from pipebasis.calc.arithmetic import subscripted
from pipebasis.calc.units import measure
from pipebasis.calc.written.grammar import parsed
from pipebasis.document.equations import ATOM, SUM, Piece, Setter
from pipebasis.document.tree import maths as m
from pipebasis.methods.own.called import Called


def kept_apart(called: Mapping[str, Called], taken: Iterable[str] = ()) -> dict[str, Called]:
    """Two names with one symbol would hide a change from one to the other."""
    uses = Counter([*taken, *(one.symbol for one in called.values())])
    seen: Counter[str] = Counter()
    apart = {}
    for name, one in called.items():
        seen[one.symbol] += 1
        is_shared = one.symbol and uses[one.symbol] > 1
        apart[name] = one._replace(symbol=subscripted(one.symbol, str(seen[one.symbol]))) if is_shared else one
    return apart


def typeset(text: str, called: Mapping[str, Called]) -> m.Maths:
    """`called` has every name in it, the unknown of a root included."""

    def name(key: str) -> Piece:
        symbol, title = called[key]
        return Piece(m.Symbol(symbol) if symbol else m.Words(f"[{title}]"), ATOM)

    setter, cases = _AsWritten(name), syntax.cases(parsed(text))
    branches = [(setter.maths(body), setter.maths(test) if test else None) for body, test in cases]
    return m.Cases(branches) if cases[1:] else branches[0][0]


def _word(text: str) -> m.Words:
    return m.Words(text, 1, 1)


class _AsWritten(Setter):
    """It also sets what a proof would first have made into steps of their own."""

    def piece(self, node: ast.expr) -> Piece:
        match node:
            case ast.Constant(value=bool() as flag):
                return Piece(m.Words("yes" if flag else "no"), ATOM)
            case ast.Constant(value=str() as word):
                return Piece(m.Words(f"“{word}”"), ATOM)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                return Piece(m.chain(m.Words("not", after=1), self.within(operand, ATOM)), SUM)
            case ast.Compare(left=left, ops=[ast.Eq() | ast.NotEq() as sign], comparators=[right]):
                equals = "=" if isinstance(sign, ast.Eq) else "≠"
                return Piece(m.Operation(self.maths(left), equals, self.maths(right), may_break=True), SUM)
            case ast.IfExp(test=test, body=body, orelse=rest):
                parts = self.maths(body), _word("if"), self.maths(test), m.Words(", otherwise", after=1)
                return Piece(m.Fence(m.chain(*parts, self.maths(rest))), ATOM)
            case ast.Call(func=ast.Name(id="root"), args=arguments):
                unknown, equation, low, high = map(self.maths, arguments)
                span = m.Words(", between", after=1), low, _word("and"), high
                return Piece(m.chain(m.Words("the", after=1), unknown, _word("at which"), equation, *span), SUM)
            case ast.Call(func=ast.Name(id="interpolate"), args=[at, x, y]):
                place = m.Operation(self.maths(x), "=", self.maths(at))
                return Piece(m.chain(self.maths(y), _word("interpolated at"), place), SUM)
            case ast.Call(func=ast.Name(id="unit" | "number_in") as function, args=[number, ast.Constant(str(unit))]):
                if not (label := measure(unit).unit.label):
                    return self.piece(number)
                return super().piece(ast.Call(function, [number, ast.Constant(label)], []))
        return super().piece(node)
